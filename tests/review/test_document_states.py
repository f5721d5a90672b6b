"""What makes a document a draft, to check or ready, and whether it is still the one that was issued."""

from datetime import date

import pytest

from seemp_studio.review.answers import answered
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import _revisions as revisions
from seemp_studio.review.issuing._standing import Issued, on_cover, standing
from tests.ships import edited, ship

TWO_YEARS = {"years": [{"year": year, "distance_nm": 60_000, "hfo_t": 8000} for year in (2024, 2025)]}


def findings_at(project, field):
    return [finding for finding in Assessment(project).findings if finding.field == field]


def test_an_answer_lapses_when_its_entry_changes_though_the_warning_reads_the_same():
    # Too few points are warned of in the same words, whatever the points are.
    field = "lng.heat_balance"
    points = [{"power_kw": 9000, "sfc": 350}, {"power_kw": 18_000, "sfc": 296}]
    project = ship("lng_carrier", 76_000, 18_000, {"propulsion": "steam"}, lng={"heat_balance": points})
    (warning,) = findings_at(project, field)
    project = answered(project, warning, "The maker gave two points only.")
    elsewhere = edited(project, ship__name="Renamed")
    assert [(one.severity, one.answer) for one in findings_at(elsewhere, field)] == [
        ("note", "The maker gave two points only.")
    ]
    assert findings_at(edited(project, lng__heat_balance__0__sfc=340), field) == [warning]


@pytest.mark.parametrize("judged", [standing, on_cover])
def test_an_annual_report_is_issued_for_its_own_year_only(judged):
    project = revisions.issue(ship(operation=TWO_YEARS), "A", date(2026, 3, 1), {}, "", "", year=2024)
    assert [judged(Assessment(project, year), "annual").kind for year in (2024, 2025, None)] == [
        Issued.AS_IT_IS,
        Issued.CHANGED,
        Issued.CHANGED,
    ]
    assert judged(Assessment(project, 2025), "seemp3").kind is Issued.AS_IT_IS
