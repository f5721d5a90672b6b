from ._cheapest import Cheapest as Cheapest, adopted as adopted, cheapest as cheapest
from ._owner_answers import (
    MONTHS_ASSUMED as MONTHS_ASSUMED,
    corrective_answer as corrective_answer,
    listed as listed,
    money as money,
    rating_answer as rating_answer,
)
from ._speed_curve import speed_curve as speed_curve
from ._speed_keeping import KeptSpeed as KeptSpeed, SpeedKeeping as SpeedKeeping
from ._worth import PLAN_YEARS as PLAN_YEARS, Prices as Prices, Standing as Standing, Worth as Worth, worths as worths
