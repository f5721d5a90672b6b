"""What one measure is worth to a ship that burns 6,300 t of heavy fuel oil at 500 a tonne."""

import math

import pytest

from seemp_studio.cii.advice._worth import Standing, own_cost, worths
from seemp_studio.model.paperwork import Measure
from tests.cii.test_corrections import totals
from tests.cii.test_fuel_change import LNG, change
from tests.cii.test_plan import slower
from tests.cii.test_questions import PRICES, TOTALS, plan, saving
from tests.cii.test_targets import by_per_cent

NO_HOURS = {"years": totals(60_000, 6300, 2025)}


def worth(measure, economics=PRICES, **about):
    return worths(plan(measure, economics=economics, **about))[0]


@pytest.mark.parametrize(
    ("measure", "standing", "pct"),
    [
        ({"name": "Training", "effect": "none"}, Standing.NO_EFFECT, None),
        (saving(10, "2024-01-01"), Standing.IN_BASELINE, None),
        (saving(10, "2026-01-01", end="2026-12-31"), Standing.OUTSIDE_THE_PLAN, None),
        (saving(10, "2026-01-01", end="2027-01-01"), Standing.COUNTED, 10),
        (saving(10, "2029-12-31"), Standing.COUNTED, 10),
        (saving(10, "2030-01-01"), Standing.OUTSIDE_THE_PLAN, None),
        (saving(10, None), Standing.LEFT_OUT, 10),
        # The baseline holds 184 days of it.
        (saving(10, "2025-07-01"), Standing.COUNTED, 100 - 90 / (1 - 0.1 * 184 / 365)),
    ],
)
def test_a_measure_that_acts_in_the_plan_is_taken_for_a_full_year(measure, standing, pct):
    found = worth(measure)
    assert (found.standing, found.pct) == (standing, pytest.approx(pct))
    assert (found.fuel_t, found.co2_t) == pytest.approx((pct and 63 * pct, pct and 63 * 3.114 * pct))


def test_a_change_of_fuel_saves_no_fuel_but_co2_at_a_price():
    found = worth(change(50), operation={"years": totals(60_000, 6300, 2025, mgo_t=100)})
    co2, cost = 3150 * (3.114 - 2.75 * LNG), 3150 * (700 * LNG - 500)
    assert (found.fuel_t, found.co2_t, found.net_cost, found.cost_a_tonne) == pytest.approx(
        (None, co2, cost, cost / co2)
    )


@pytest.mark.parametrize(
    ("measure", "about", "lacks"),
    [
        (saving(10, investment=0), {"operation": {}, "baseline_cii": 4}, "a year of fuel data"),
        (saving(10, investment=0), {"operation": {"years": totals(None)}}, "a year of fuel data"),
        (saving(None, investment=0), {}, "its size"),
        (slower(11), {"main_pct": None}, "the fuel shares"),
        (saving(10, investment=0, unread={"life_years": "long"}), {}, "its cost"),
        (saving(10, investment=0), {"economics": {"prices": [{"fuel": "HFO"}]}}, "the price of Heavy fuel oil"),
        (by_per_cent(10), {"operation": NO_HOURS}, "the baseline speed"),
        (slower(11), {"economics": PRICES | {"day_cost": None}}, "the cost of a day at sea"),
    ],
)
def test_what_a_measure_cannot_be_priced_without(measure, about, lacks):
    found = worth(measure, **about)
    assert (found.lacks, found.net_cost, found.cost_a_tonne, found.payback_words) == (lacks, None, None, "–")


@pytest.mark.parametrize(
    ("costs", "net_cost", "payback_years", "words"),
    [
        ({"investment": 630_000}, 210_000 - 315_000, 2, "2.0 years"),
        ({"yearly_cost": 15_000}, -300_000, 0, "At once"),
        ({"investment": 3000, "yearly_cost": 315_001}, 1001, math.inf, "Never"),
    ],
)
def test_a_saving_is_priced_without_a_speed_or_the_cost_of_a_day(costs, net_cost, payback_years, words):
    found = worth(saving(10, **costs), PRICES | {"day_cost": None}, operation=NO_HOURS)
    assert (found.net_cost, found.payback_years) == pytest.approx((net_cost, payback_years), abs=1e-6)
    assert found.payback_words == words


def test_a_measure_that_adds_co2_has_no_cost_for_a_tonne_avoided():
    assert worth(slower(13)).cost_a_tonne is worth(saving(0, investment=9)).cost_a_tonne is None


def test_the_further_days_at_sea_are_those_of_a_whole_year():
    half = {"years": [TOTALS["years"][0] | {"last_day": "2025-06-30"}]}
    assert worth(slower(10), operation=half).further_days == pytest.approx(365 / 181 * 1000 / 24)


def test_an_investment_is_spread_over_its_life():
    assert own_cost(Measure(**saving(5, investment=1000, life_years=5, yearly_cost=30))) == 230


def test_candidates_are_weighed_only_when_asked_for():
    found = plan(economics={"candidates": [saving(5, name="")]})
    assert (worths(found), [one.measure.title for one in worths(found, with_candidates=True)]) == ([], ["Candidate"])


def test_a_measure_is_judged_by_the_rules_of_the_plans_last_year():
    assert worth(saving(10)).year == 2029
