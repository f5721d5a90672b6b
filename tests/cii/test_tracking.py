"""A year's CII against its target, and the targets that are kept when the plan rolls on."""

from datetime import date

import pytest

from seemp_studio.cii.planning._plan import roll_forward
from seemp_studio.cii.planning._tracking import TrackedMonth, tracked
from tests.cii.test_corrections import HFO, totals
from tests.cii.test_questions import BASE, TOTALS, plan, saving
from tests.ships import daily_log, ship


@pytest.mark.parametrize(
    ("actual", "missed", "off_pct"), [(4.0004, False, 0.01), (4.0006, True, 0.015), (3, False, -25)]
)
def test_a_target_is_missed_as_printed(actual, missed, off_pct):
    month = TrackedMonth(date(2026, 1, 31), None, actual, 4)
    assert (month.missed, month.off_pct) == (missed, pytest.approx(off_pct))


def test_each_month_has_its_own_cii_and_that_of_the_year_so_far():
    log = daily_log(date(2026, 1, 31), [{"distance": 200, HFO: tonnes} for tonnes in (21, 77, *[21] * 27, 42)])
    (year,) = tracked(plan(operation={**TOTALS, "log": log}, first_year=2026))
    assert [month.end for month in year.months] == [date(2026, 1, 31), date(2026, 2, 28), date(2026, 3, 1)]
    assert [month.alone / BASE for month in year.months] == pytest.approx([1, 23 / 21, 2])
    assert year.months[-1].actual == pytest.approx(BASE * (30 * 21 + 56 + 21) / (30 * 21))


@pytest.mark.parametrize(
    ("operation", "months"),
    [
        ({"years": totals()}, 0),
        ({"years": totals(last_day="2026-01-31") + totals(first_day="2026-02-01")}, 2),
        ({"log": daily_log(date(2026, 1, 5), [{"distance": 200, HFO: 21}])}, 1),
    ],
)
def test_one_row_of_totals_has_no_months(operation, months):
    (year,) = tracked(plan(operation=operation, earlier_targets=[{"year": 2026, "target": 4}]))
    assert len(year.months) == months


def test_a_whole_year_is_held_to_the_whole_years_target():
    years = TOTALS["years"] + totals(last_day="2026-12-28")
    (year,) = tracked(plan(saving(10, "2026-07-01"), operation={"years": years}, first_year=2026))
    assert year.target == pytest.approx(BASE * (1 - 0.1 * 184 / 365), rel=1e-9)


@pytest.mark.parametrize(
    "about",
    [
        {"first_year": 2025},
        {"earlier_targets": [{"year": 2025}]},
        {"first_year": 2025, "baseline_year": 2023},
    ],
)
def test_a_year_with_no_target_but_its_own_data_is_not_tracked(about):
    assert tracked(plan(**about)) == []


def test_a_plan_with_no_years_does_not_roll_and_one_with_no_targets_keeps_none():
    assert roll_forward(ship()) == ship()
    rolled = roll_forward(ship(part1={"reviews": [{}]}, part3={"first_year": 2026}))
    assert (rolled.part3.first_year, rolled.part3.earlier_targets, len(rolled.part1.reviews)) == (2027, (), 1)


def test_a_plan_does_not_roll_beyond_what_its_fields_can_hold():
    rolled = roll_forward(ship(part1={"period_until": "2199-12-31"}, part3={"first_year": 2097}), date(2150, 1, 1))
    assert (rolled.part3.first_year, rolled.part1.period_until) == (2098, date(2199, 12, 31))
