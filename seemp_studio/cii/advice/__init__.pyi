from ._cheapest import Cheapest as Cheapest, adopted as adopted, cheapest as cheapest
from ._owner_answers import (
    MONTHS_ASSUMED as MONTHS_ASSUMED,
    cheapest_answer as cheapest_answer,
    corrective_answer as corrective_answer,
    cost_assumptions as cost_assumptions,
    money as money,
    plan_answer as plan_answer,
    progress_answer as progress_answer,
    rating_answer as rating_answer,
    speed_answer as speed_answer,
)
from ._speed_curve import speed_curve as speed_curve
from ._speed_keeping import KeptSpeed as KeptSpeed, SpeedKeeping as SpeedKeeping
from ._worth import PLAN_YEARS as PLAN_YEARS, Prices as Prices, Standing as Standing, Worth as Worth, worths as worths
