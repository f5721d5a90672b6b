"""Where a ship's CII is heading if nothing changes."""

from seemp_studio.cii.planning import Ahead, Baseline, PlanYear
from seemp_studio.cii.rating import FIRST_YEAR, LAST_SET_YEAR, CorrectiveDuty
from seemp_studio.review.assessment import Assessment


def outlook(assessment: Assessment) -> list[PlanYear]:
    """Each later year to 2030, if the ship trades as in its latest year."""
    cii = assessment.cii
    base = next((year for year in reversed(cii.years.values()) if year.is_whole), cii.latest)
    if base is None or not (cii.applies.possible and base.attained.known):
        return []
    baseline = Baseline(cii, base)
    years = range(max(base.year + base.is_whole, FIRST_YEAR), LAST_SET_YEAR + 1)
    return [PlanYear(year, cii.capacities.bands(year), (value := baseline.unchanged(year)), value) for year in years]


def corrective_ahead(assessment: Assessment) -> CorrectiveDuty | None:
    """The corrective plan that is due, or that the year heads for, or else the first if nothing changes."""
    return assessment.cii.corrective or assessment.cii.looming or Ahead(assessment.cii).duty
