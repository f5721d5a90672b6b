from ._attained import Attained as Attained
from ._deductions import BOILER as BOILER, ELECTRICAL as ELECTRICAL, STS as STS, Deductions as Deductions
from ._observed import Observed as Observed, as_heavy_fuel as as_heavy_fuel, observe as observe
from ._required import (
    FIRST_YEAR as FIRST_YEAR,
    LAST_SET_YEAR as LAST_SET_YEAR,
    Bands as Bands,
    by_tonnage as by_tonnage,
    rated_ship as rated_ship,
    reduction_factor as reduction_factor,
)
from ._result import Cii as Cii, CorrectiveDuty as CorrectiveDuty, corrective_duty as corrective_duty
from ._year import Year as Year
from ._year_in_progress import by_month as by_month, outlook as outlook
