from ._consumers import can_burn as can_burn
from ._operation import check_operation as check_operation
from ._plan import TARGET_MISSED as TARGET_MISSED
