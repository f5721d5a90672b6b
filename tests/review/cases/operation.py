from datetime import date

from seemp_studio.model.paperwork._seemp import Passage
from tests.review.cases import BULK, STEAM, TANKER

CASES = {
    "seemp3: Particulars and review log": (BULK, "part3.reviews"),
    "seemp3: Calculation method and reporting": (BULK, "part3.methodology", Passage()),
    "seemp3: Every correction claimed is described": (
        TANKER,
        "part3.methodology",
        Passage(own="Rescue periods are left out."),
    ),
    "seemp3: Required CII for three years": (BULK, "part3.first_year", 2029),
    "seemp3: Measures with time and method": (BULK, "measures.1.start"),
    "seemp3: The measures reach the required CII": (BULK, "measures", BULK.measures[:1]),
    "seemp3: Responsible personnel": (BULK, "part3.responsible"),
    "seemp3: Impediments and contingencies": (BULK, "measures.1.contingency"),
    "seemp3: Realistic timelines": (BULK, "measures.1.due", date(2028, 1, 1)),
    "seemp3: Self-evaluation and improvement": (BULK, "part3.evaluation", Passage()),
    "seemp3: Corrective actions: causes": (TANKER, "part3.corrective.causes"),
    "seemp3: Corrective actions: past measures": (TANKER, "part3.corrective.measures"),
    "seemp3: Corrective actions: added measures": (TANKER, "measures", TANKER.measures[:1]),
    "seemp3: Corrective actions: owner and confirmation": (TANKER, "part3.corrective.able", False),
    "seemp3: Corrective actions: effect": (TANKER, "measures.1.speed_pct", 1.0),
    "annual: Particulars and method": (BULK, "part2.methods"),
    "annual: Fuel, distance, hours and the finer data": (BULK, "operation.years.2.hours"),
    "annual: A whole calendar year": (STEAM, "operation.years.0.last_day", date(2025, 9, 30)),
}
