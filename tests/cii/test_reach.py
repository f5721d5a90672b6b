"""Which measure a search for a speed or a share of fuel changes, and how far it goes."""

from datetime import date

import pytest

from seemp_studio.cii.planning import _reach as reach
from seemp_studio.errors import InputError
from seemp_studio.model.operation import Rating
from seemp_studio.model.paperwork import Effect, Measure
from tests.cii.test_corrections import totals
from tests.cii.test_fuel_change import change
from tests.cii.test_plan import slower
from tests.cii.test_questions import BASE, REQUIRED, left_at, plan, saving

SPEED, FUEL = Measure(effect=Effect.SPEED), Measure(effect=Effect.FUEL, old_fuel="HFO", new_fuel="LNG")


@pytest.mark.parametrize(
    ("orders", "first_year", "row"),
    [
        # Today is 20 December 2026, and the baseline is 2025.
        ([slower(11, "2026-12-20")], 2027, 0),
        ([slower(11, "2026-12-19")], 2027, None),
        ([slower(11, "2026-01-01")], 2026, 0),
        ([slower(11, "2025-07-01")], 2025, None),
        ([slower(11, end="2029-12-31")], 2027, 0),
        ([slower(11, end="2029-12-30")], 2027, None),
        ([slower(11, "2028-01-01"), slower(11)], 2027, 1),
        ([slower(11), slower(11, None)], 2027, 1),
    ],
)
def test_a_search_changes_the_first_order_that_is_not_history_and_lasts(orders, first_year, row):
    found = plan(*orders, first_year=first_year)
    assert reach.adjustable(found, Effect.SPEED) is (None if row is None else found.measures[row])


@pytest.mark.parametrize(
    ("start", "after", "brought_forward"),
    [
        ("2026-12-25", "2026-12-25", False),
        ("2027-02-01", "2027-02-01", False),
        (None, "2027-01-01", False),
        ("2028-01-01", "2027-01-01", True),
    ],
)
def test_the_order_that_is_sized_keeps_its_row_and_a_start_that_is_early_enough(start, after, brought_forward):
    before = plan(saving(0.1), slower(8, start, speed_pct=30), saving(0.2))
    found = reach.by_speed(before, Rating.C, SPEED)
    first, sized, last = found.project.measures
    assert (first, last, found.row) == (before.measures[0].data, before.measures[2].data, 1)
    assert (sized.start, sized.speed_pct, found.brought_forward) == (date.fromisoformat(after), None, brought_forward)
    left = 0.999 * 0.998 * BASE
    assert left * left_at(sized.speed_kn) <= REQUIRED[2029] < left * left_at(sized.speed_kn + 0.1)


def needing(left, **part3):
    """A ship whose fuel all goes to propulsion, and must fall to this share."""
    return plan(operation={}, baseline_cii=REQUIRED[2029] / left, main_pct=100, **part3)


@pytest.mark.parametrize(
    ("left", "speed", "size"),
    [(0.2501, 12, 6), (0.2501, None, 50), (0.995, None, 0.5), (0.82, None, 9.5), (0.3601, 5, 3)],
)
def test_the_speed_is_sought_down_to_half_in_knots_or_else_in_per_cent(left, speed, size):
    (measure,) = reach.by_speed(needing(left, baseline_speed_kn=speed), Rating.C, SPEED).project.measures
    assert (measure.speed_kn, measure.speed_pct) == ((size, None) if speed else (None, size))


@pytest.mark.parametrize(("left", "speed"), [(0.249, 12), (0.249, None), (0.359, 5)])
def test_no_speed_below_half_or_below_three_knots_is_offered(left, speed):
    with pytest.raises(InputError, match="No speed"):
        reach.by_speed(needing(left, baseline_speed_kn=speed), Rating.C, SPEED)


@pytest.mark.parametrize(("search", "new"), [(reach.by_speed, SPEED), (reach.by_fuel, FUEL)])
@pytest.mark.parametrize(
    ("about", "field"),
    [
        ({"first_year": None}, "part3.first_year"),
        ({"first_year": 2029}, "operation.assumptions"),
        ({"operation": {"years": totals(None)}}, "operation.years.0.distance_nm"),
    ],
)
def test_a_search_names_the_entry_that_it_lacks(search, new, about, field):
    with pytest.raises(reach.LackingError, match="Enter") as raised:
        search(plan(**about), Rating.C, new)
    assert raised.value.field == field


def test_a_change_of_fuel_that_the_plan_has_is_the_one_that_is_sized():
    with pytest.raises(InputError, match="Even with Methanol for all of the Heavy fuel oil"):
        reach.by_fuel(plan(change(5, new="Methanol")), Rating.C, FUEL)
    with pytest.raises(reach.LackingError) as raised:
        reach.by_fuel(plan(change(5, old="MGO")), Rating.C, FUEL)
    assert raised.value.field == "measures.0.old_fuel"


def test_no_change_of_fuel_is_sought_for_a_plan_that_needs_none():
    with pytest.raises(InputError, match="without a change of fuel"):
        reach.by_fuel(plan(saving(20)), Rating.C, FUEL)


def test_the_least_share_is_one_per_cent():
    nearly = saving(100 * (1 - 1.001 * REQUIRED[2029] / BASE))
    assert reach.by_fuel(plan(nearly), Rating.C, FUEL).project.measures[1].share_pct == 1
