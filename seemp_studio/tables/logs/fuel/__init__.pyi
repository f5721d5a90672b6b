from ._checks import (
    check_enough_fuel as check_enough_fuel,
    check_hours as check_hours,
    check_speed as check_speed,
    check_total_rows as check_total_rows,
)
from ._long_layout import (
    EACH as EACH,
    LAST as LAST,
    ONCE as ONCE,
    joined as joined,
    keeps_the_last as keeps_the_last,
    reports_of as reports_of,
)
from ._parts import added as added, density_in as density_in, known_fuel as known_fuel, steps_of as steps_of
from ._questions import ADDS as ADDS, INCLUDES as INCLUDES, what_column as what_column, which_fuel as which_fuel
from ._stock import FROM_LOG as FROM_LOG, stocks_of as stocks_of
from ._tonnes import fuel_masses as fuel_masses
