from ._ahead import Ahead as Ahead, why_it_differs as why_it_differs
from ._baseline import Baseline as Baseline, in_knots as in_knots, share_of_year as share_of_year
from ._measure_sizes import (
    fuel_acted_on as fuel_acted_on,
    fuel_name as fuel_name,
    ordered_speed as ordered_speed,
    size_sentence as size_sentence,
    size_words as size_words,
    speeds_kn as speeds_kn,
)
from ._plan import (
    Plan as Plan,
    PlanYear as PlanYear,
    roll_forward as roll_forward,
    suggested_first_year as suggested_first_year,
)
from ._reach import LackingError as LackingError, adjustable as adjustable, by_fuel as by_fuel, by_speed as by_speed
from ._speed_law import CUBE as CUBE, SLOWEST as SLOWEST, fuel_per_mile as fuel_per_mile
from ._tracking import Tracked as Tracked, tracked as tracked
