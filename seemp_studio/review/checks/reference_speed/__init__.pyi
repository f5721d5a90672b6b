from ._comparison import check_speed as check_speed
