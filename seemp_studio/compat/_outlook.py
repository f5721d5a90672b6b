"""Released names for what `Ahead` gives."""

from seemp_studio.cii.planning._ahead import Ahead
from seemp_studio.cii.planning._plan import PlanYear
from seemp_studio.cii.rating._result import CorrectiveDuty
from seemp_studio.review.assessment import Assessment


def outlook(assessment: Assessment) -> list[PlanYear]:
    return Ahead(assessment.cii).years


def corrective_ahead(assessment: Assessment) -> CorrectiveDuty | None:
    return Ahead(assessment.cii).next_duty
