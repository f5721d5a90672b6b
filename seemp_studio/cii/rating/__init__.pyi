from ._attained import Attained as Attained
from ._deductions import (
    BOILER as BOILER,
    ELECTRICAL as ELECTRICAL,
    STS as STS,
    STS_ALONE as STS_ALONE,
    Deductions as Deductions,
)
from ._observed import Observed as Observed, as_heavy_fuel as as_heavy_fuel, observe as observe
from ._required import (
    DISPUTED_CONSTANT as DISPUTED_CONSTANT,
    FIXED_CAPACITY as FIXED_CAPACITY,
    Bands as Bands,
    by_tonnage as by_tonnage,
    rated_ship as rated_ship,
    reduction_factor as reduction_factor,
)
from ._result import (
    Cii as Cii,
    CorrectiveDuty as CorrectiveDuty,
    corrective_duty as corrective_duty,
    late_delivery_from as late_delivery_from,
)
from ._rule_words import rule_words as rule_words, sts_voyage as sts_voyage
from ._year import Year as Year
from ._year_in_progress import by_month as by_month, outlook as outlook
