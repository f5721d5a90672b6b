"""The ratings, dates and shortfalls in the answers to an owner."""

from datetime import date

import pytest

from seemp_studio.cii.advice import _owner_answers as answers
from seemp_studio.model.paperwork import MetDeadline
from seemp_studio.review.assessment import Assessment
from tests.cii.test_corrections import cii, totals
from tests.cii.test_periods import rated
from tests.cii.test_questions import plan, saving


@pytest.mark.parametrize(
    ("result", "answer"),
    [
        (
            rated("CCCE"),
            "The CII rating for 2026 is E. As the ship is rated E for 2026, a plan of corrective actions is due by "
            "30 April 2027. Reaching the required CII of 2026 takes 28.6 % less CO₂ per mile.",
        ),
        (
            rated("CDE", last_day="06-30"),
            "The CII rating for 2024 is D and for 2025 is E (part year). 2025 heads for an E. If it ends so, a plan of "
            "corrective actions is due by 30 April 2026. Reaching the required CII of 2024 takes 16.7 % less CO₂ per "
            "mile.",
        ),
        (
            rated("CCD"),
            "The CII rating for 2025 is D. If nothing changes, it will be rated D for 2025, 2026 and 2027, and "
            "corrective actions fall due in 2028. Reaching the required CII of 2025 takes 16.7 % less CO₂ per mile.",
        ),
        (
            cii(years=totals(hfo=2000, year=2025) + totals(None, last_day="2026-03-01")),
            "The CII rating for 2025 is A. At this performance no corrective actions fall due up to 2030.",
        ),
        (cii(years=totals(hfo=2000, year=2030)), "The CII rating for 2030 is A (provisional)."),
        (cii(particulars={"gt": 4999}, years=totals()), "The CII does not apply."),
    ],
)
def test_the_answer_about_the_rating(result, answer):
    assert answers.rating_answer(result) == answer


@pytest.mark.parametrize(("met", "overdue"), [([], True), ([2024], True), ([2024, 2026], False)])
def test_a_plan_past_its_date_is_overdue_unless_that_deadline_was_met(met, overdue):
    done = tuple(MetDeadline(task="Plan", due=date(year, 4, 30), on=date(year, 4, 1)) for year in met)
    answer = answers.corrective_answer(Assessment(rated("CCE").project.but(deadlines_met=done)).cii)
    assert "was due by 30 April 2026" in answer and ("overdue" in answer) is overdue


def test_a_duty_that_rests_on_a_late_delivery_is_told_as_unconfirmed():
    assert answers.corrective_answer(rated("E", "2023-10-01")).endswith(
        "If they do, a plan of corrective actions is due by 30 April 2024."
    )


@pytest.mark.parametrize(
    ("found", "ending"),
    [
        (plan(first_year=None), "has been drawn up."),
        (plan(operation={}), "for lack of data."),
        (plan(saving(16)), "in every year, with the ratings B, C and C."),
        # 3.543 against 3.511 and 3.401.
        (plan(saving(12)), "in 2028 by 1.0 % and 2029 by 4.1 %."),
    ],
)
def test_the_answer_about_the_plan(found, ending):
    assert answers.plan_answer(found).endswith(ending)
