from seemp_studio.model.paperwork._seemp import Passage
from tests.review.cases import BULK, STEAM

CASES = {
    "seemp1: Ship, period and review log": (BULK, "part1.reviews"),
    "seemp1: Purpose, trade, policy and responsibilities": (BULK, "part1.policy", Passage()),
    "seemp1: Measures, each with an owner and a date": (BULK, "measures.1.responsible"),
    "seemp1: Company measures and training": (BULK, "part1.training", Passage()),
    "seemp1: Monitoring": (BULK, "part1.monitoring", Passage()),
    "seemp1: Goal": (BULK, "part3.first_year"),
    "seemp1: Self-evaluation": (BULK, "part1.evaluation", Passage()),
    "seemp2: Particulars and review log": (BULK, "ship.nt"),
    "seemp2: Attained EEXI": (STEAM, "approved.attained"),
    "seemp2: Consumers and their fuels": (BULK, "main_engines.0.service_fuels"),
    "seemp2: Every fuel in the data is listed": (BULK, "operation.years.0.lng_t", 5.0),
    "seemp2: Method to measure fuel": (STEAM, "part2.methods", (STEAM.part2.methods[0],)),
    "seemp2: Method for each consumer": (BULK, "part2.boiler_method"),
    "seemp2: Distance and hours under way": (BULK, "part2.hours", Passage()),
    "seemp2: Reporting process": (BULK, "part2.reporting", Passage()),
    "seemp2: Data quality": (BULK, "part2.quality", Passage()),
}
