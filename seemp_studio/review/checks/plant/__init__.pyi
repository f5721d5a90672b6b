from ._machinery import check_machinery as check_machinery
