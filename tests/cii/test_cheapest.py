"""Choosing among measures for a ship that must save 10.1, 12.8 and 15.6 % in its plan's years."""

import pytest

from seemp_studio.cii.advice import _owner_answers as answers
from seemp_studio.cii.advice._cheapest import adopted, cheapest
from tests.cii.test_fuel_change import LNG, change
from tests.cii.test_plan import slower
from tests.cii.test_questions import BASE, PRICES, REQUIRED, left_at, plan, saving

BILL = 6300 * 500


def offered(planned, candidates, **about):
    return plan(*planned, economics=PRICES | {"candidates": candidates}, **about)


def priced(name, pct, yearly_cost, start="2027-01-01", **more):
    return saving(pct, start, name=name, yearly_cost=yearly_cost, **more)


def titles(measures):
    return [measure.title for measure in measures]


def test_what_has_begun_or_has_no_price_is_kept_and_the_rest_is_weighed():
    planned = [
        priced("Begun", 5, 9e6, "2026-12-20"),
        saving(5, name="Unpriced"),
        priced("Dear", 10, 9e6, "2026-12-21"),
        priced("Undated", 4, 2e5, None),
        priced("Later", 9, 0, "2030-01-01"),
    ]
    short = offered(planned, [priced("Cheap", 4, 2e5, "2026-06-01"), priced("Spare", 4, 9e6)])
    found = cheapest(short)
    assert (titles(found.chosen), titles(found.dropped)) == (["Undated", "Cheap"], ["Dear", "Spare"])
    assert (titles(found.kept), titles(one.measure for one in found.unpriced)) == (
        ["Begun", "Unpriced", "Later"],
        ["Unpriced"],
    )
    left = 0.95**2
    assert (found.cost, found.plan_cost) == pytest.approx(
        (3 * (4e5 - BILL * left * (1 - 0.96**2)), 3 * (9.2e6 - BILL * left * (1 - 0.9 * 0.96))), rel=1e-9
    )
    assert [year.target.value for year in found.years] == pytest.approx([BASE * left * 0.96**2] * 3)
    taken = adopted(short.cii.project, found)
    assert [one.name for one in taken.measures] == ["Begun", "Unpriced", "Undated", "Later", "Cheap"]
    assert [one.name for one in taken.economics.candidates] == ["Spare", "Dear"]
    assumed = " ".join(answers.cost_assumptions(short, found)).replace("\u00a0", " ")
    for words in (
        "in USD a tonne: Heavy fuel oil 500",
        "trade of 2025",
        "over 3 years",
        "costs 15,000 USD",
        "“Begun”, “Unpriced” and “Later”",
    ):
        assert words in assumed


@pytest.mark.parametrize(
    ("planned", "candidates", "chosen", "ending"),
    [
        ([priced("Own", 20, 1e6)], [priced("Other", 20, 2e6)], ["Own"], "That is the plan as it stands."),
        # 20 % of the bill is 630,000 a year.
        ([priced("Own", 20, 1e6)], [priced("Other", 20, 3e4)], ["Other"], "as it stands costs 1,110,000 USD."),
        ([priced("Own", 9, 0)], [priced("Other", 9, 1e6)], ["Own", "Other"], ", and falls short."),
        ([saving(20), priced("Own", 1, 1e6)], [priced("Other", 1, 1e6)], [], "USD."),
    ],
)
def test_the_set_against_the_plan_as_it_stands(planned, candidates, chosen, ending):
    short = offered(planned, candidates)
    found = cheapest(short)
    answer = answers.cheapest_answer(short, found).replace("\u00a0", " ")
    assert (titles(found.chosen), answer.endswith(ending)) == (chosen, True)
    assert ("without any of the priced measures" in answer) is not bool(chosen)


@pytest.mark.parametrize("cheaper", [True, False])
@pytest.mark.parametrize(
    ("measure", "cost"),
    [
        (slower(10.3, yearly_cost=1e5), 1e5 + 15_000 * 2500 * (1 / 10.3 - 1 / 12) - BILL * (1 - left_at(10.3))),
        (change(60), 0.6 * 6300 * (700 * LNG - 500)),
    ],
)
def test_a_change_of_speed_or_fuel_is_weighed_with_all_its_costs(measure, cost, cheaper):
    rival = priced("Rival", 16, cost + 0.16 * BILL + (100 if cheaper else -100))
    found = cheapest(offered([], [measure | {"name": "Change"}, rival]))
    assert (titles(found.chosen), found.cost) == (
        ["Change" if cheaper else "Rival"],
        pytest.approx(3 * (cost - 100 * (not cheaper))),
    )


def test_a_measure_counts_and_costs_only_in_its_own_years():
    late = priced("Late", 3, 2e5, "2029-01-01")
    found = cheapest(offered([saving(14)], [late, priced("Early", 3, 1e5, end="2028-12-31")], main_pct=None))
    assert (titles(found.chosen), found.cost) == (["Late"], pytest.approx(2e5 - 0.86 * 0.03 * BILL))


@pytest.mark.parametrize(("target", "enough"), [(3.40149, True), (3.40151, False)])
def test_a_set_is_enough_if_its_target_prints_as_the_required_cii(target, enough):
    assert round(REQUIRED[2029], 3) == 3.401
    on_main = priced("Only", 100 * (1 - target / BASE) / 0.85, 0, consumers=["main"])
    assert bool(cheapest(offered([], [on_main])).chosen) is enough


@pytest.mark.parametrize(
    ("candidates", "about", "words"),
    [
        ([priced("One", 20, 0)], {"first_year": None}, "It needs"),
        ([priced("One", 20, 0)], {"operation": {}, "baseline_cii": 4}, "It needs"),
        ([saving(20)], {}, "No measure"),
        ([priced("One", 2, 0)] * 15, {}, "At most 14"),
        ([slower(11)] * 7, {}, "At most 14"),
    ],
)
def test_why_no_set_is_sought(candidates, about, words):
    short = offered([], candidates, **about)
    assert answers.cheapest_answer(short, cheapest(short)).startswith(f"The cheapest set is not known. {words}")


def test_a_measure_that_starts_in_july_costs_by_its_days():
    found = cheapest(offered([saving(15)], [priced("July", 3, 365_000, "2029-07-01")]))
    assert found.cost == pytest.approx(184_000 - 0.85 * 0.03 * BILL * 184 / 365)
