"""What an owner asks: which speed, which measures, and whether the plan works."""

import random
from datetime import date
from itertools import combinations

import pytest

from seemp_studio.cii.advice import _owner_answers as answers
from seemp_studio.cii.advice._cheapest import adopted, cheapest
from seemp_studio.cii.advice._speed_keeping import SpeedKeeping
from seemp_studio.cii.advice._worth import Standing, worths
from seemp_studio.cii.planning import _reach as reach
from seemp_studio.cii.planning._ahead import Ahead, why_it_differs
from seemp_studio.cii.planning._measure_sizes import size_sentence, size_words
from seemp_studio.cii.planning._tracking import tracked
from seemp_studio.errors import InputError
from seemp_studio.model.operation import Rating
from seemp_studio.model.paperwork._seemp import Effect, Measure
from seemp_studio.review.figures import Figures
from tests.ships import daily_log, example, ship

BASE = 6300 * 3.114e6 / (81_200 * 60_000)
REQUIRED = {
    year: (1 - cut / 100) * 4745 * 81_200**-0.622 for year, cut in ((2027, 13.625), (2028, 16.25), (2029, 18.875))
}
TOTALS = {"years": [{"year": 2025, "distance_nm": 60_000, "hours": 5000, "hfo_t": 6300}]}
PRICES = {
    "currency": "USD",
    "day_cost": 15_000,
    "prices": [{"fuel": "HFO", "price": 500}, {"fuel": "LNG", "price": 700}],
}


def plan(*measures, operation=TOTALS, economics=None, **part3):
    part3 = {"first_year": 2027, "main_pct": 85, **part3}
    return Figures(
        ship(dwt=81_200, operation=operation, measures=measures, part3=part3, economics=economics or {})
    ).plan


def saving(pct, start="2027-01-01", **more):
    return {"name": f"Saves {pct}", "effect": "saving", "saving_pct": pct, "start": start, **more}


def left_at(knots, exponent=3):
    return 0.85 * (knots / 12) ** (exponent - 1) + 0.15 * 12 / knots


def test_one_search_finds_the_highest_speed_that_is_enough():
    found = reach.by_speed(plan(), Rating.C, Measure(effect=Effect.SPEED))
    (measure,) = found.project.measures
    assert BASE * left_at(measure.speed_kn) <= REQUIRED[2029] < BASE * left_at(measure.speed_kn + 0.1)
    assert measure.start == date(2027, 1, 1)
    better = reach.by_speed(Figures(found.project).plan, Rating.B, Measure(effect=Effect.SPEED)).project
    (measure,) = better.measures
    assert BASE * left_at(measure.speed_kn) <= 0.94 * REQUIRED[2029] < BASE * left_at(measure.speed_kn + 0.1)


def test_a_speed_that_is_found_prints_as_less_than_the_present_one():
    # At 12.04 kn, a saving that leaves the plan 0.1 % short: 12.0 kn would do, and read as no change.
    totals = {"years": [{**TOTALS["years"][0], "hours": 60_000 / 12.04}]}
    nearly = saving(round(100 * (1 - 1.001 * REQUIRED[2029] / BASE), 2))
    found = reach.by_speed(plan(nearly, operation=totals), Rating.C, Measure(effect=Effect.SPEED))
    assert found.project.measures[1].speed_kn == 11.9


def test_an_order_that_a_later_one_replaces_is_worth_nothing_more():
    def standings(later):
        orders = ({"effect": "speed", "speed_kn": kn, "start": on} for kn, on in ((11.5, "2026-03-01"), (11, later)))
        return [worth.standing for worth in worths(plan(*orders))]

    assert standings("2027-01-01") == [Standing.OUTSIDE_THE_PLAN, Standing.COUNTED]
    assert standings("2027-07-01") == [Standing.COUNTED, Standing.COUNTED]


def test_a_speed_that_starts_too_late_is_brought_forward():
    late = plan({"effect": "speed", "speed_pct": 3, "start": "2028-06-01"})
    found = reach.by_speed(late, Rating.C, Measure(effect=Effect.SPEED))
    assert found.brought_forward
    assert Figures(found.project).plan.meets


def test_a_search_says_why_it_finds_nothing():
    speed = Measure(effect=Effect.SPEED)
    for short, words in (
        (plan(main_pct=None), "share"),
        (plan(main_pct=40), "No speed"),
        (plan(saving(20)), "without"),
    ):
        with pytest.raises(InputError, match=words):
            reach.by_speed(short, Rating.C, speed)


def test_the_least_share_of_a_fuel_that_is_enough():
    cleaner = 1 - 2.75 * 40_200 / (3.114 * 48_000)
    found = reach.by_fuel(plan(), Rating.C, Measure(effect=Effect.FUEL, old_fuel="HFO", new_fuel="LNG"))
    assert found.project.measures[0].share_pct == -(-100 * (1 - REQUIRED[2029] / BASE) / cleaner // 1)


def test_a_measure_is_priced_from_the_owners_figures_and_from_no_others():
    coating = saving(10, consumers=["main"], investment=400_000, yearly_cost=10_000, life_years=5)
    slower = {"effect": "speed", "speed_kn": 11, "start": "2027-01-01"}
    first, second, third = worths(plan(coating, slower, saving(2), economics=PRICES))
    assert (first.pct, first.fuel_t, first.co2_t) == pytest.approx((8.5, 535.5, 535.5 * 3.114))
    assert first.payback_years == pytest.approx(400_000 / (535.5 * 500 - 10_000))
    assert first.cost_a_tonne == pytest.approx((80_000 + 10_000 - 535.5 * 500) / (535.5 * 3.114))
    days = 60_000 / 24 * (1 / 11 - 1 / 12)
    assert second.net_cost == pytest.approx(days * 15_000 - 6300 * (1 - left_at(11)) * 500)
    assert (third.lacks, third.net_cost) == ("its cost", None)
    assert [worth.lacks for worth in worths(plan(coating))] == ["the price of Heavy fuel oil"]


def test_each_measure_has_its_standing_and_its_size_in_words():
    found = plan(
        saving(2, "2024-01-01"),
        saving(3, None),
        saving(4, "2031-01-01"),
        {"effect": "speed", "speed_pct": 11, "start": "2027-01-01"},
    )
    assert [worth.standing for worth in worths(found)] == [
        Standing.IN_BASELINE,
        Standing.LEFT_OUT,
        Standing.OUTSIDE_THE_PLAN,
        Standing.COUNTED,
    ]
    slower = found.measures[3].data
    # 10.68 kn: the speed that is printed must not miss the target.
    assert size_words(found, slower) == "12.0 to 10.6\u00a0kn"
    assert size_sentence(found, slower).endswith("falls by 11\u00a0%, from 12.0 to 10.6\u00a0kn, from 1 January 2027.")


@pytest.mark.parametrize("seed", range(4))
def test_the_cheapest_set_is_that_of_trying_every_set_by_hand(seed):
    dice = random.Random(seed)
    offers = [(dice.randint(2, 9), dice.random() < 0.5, dice.randint(100, 600) * 1000) for _ in range(7)]
    candidates = [
        saving(pct, name=str(place), consumers=["main"] * on_main, yearly_cost=cost)
        for place, (pct, on_main, cost) in enumerate(offers)
    ]
    candidates.append({"name": "7", "effect": "speed", "speed_kn": 11.5})

    def tried(chosen):
        main, other = ((11.5 / 12) ** 2, 12 / 11.5) if 7 in chosen else (1, 1)
        cost = 60_000 / 24 * (1 / 11.5 - 1 / 12) * 15_000 * (7 in chosen)
        for pct, on_main, price in (offers[place] for place in chosen if place < 7):
            main, other, cost = main * (1 - pct / 100), other * (1 - pct / 100 * (not on_main)), cost + price
        left = 0.85 * main + 0.15 * other
        return 3 * (cost - 6300 * 500 * (1 - left)) if round(BASE * left, 3) <= round(REQUIRED[2029], 3) else 1e99

    best = min((chosen for size in range(9) for chosen in combinations(range(8), size)), key=tried)
    short = plan(economics={**PRICES, "candidates": candidates})
    found = cheapest(short)
    assert ([int(measure.title) for measure in found.chosen], found.cost) == (list(best), pytest.approx(tried(best)))
    taken = Figures(adopted(short.cii.project, found)).plan
    assert taken.meets
    assert not cheapest(taken).changes_the_plan


def test_no_set_is_named_where_none_is_enough():
    found = cheapest(plan(economics={**PRICES, "candidates": [saving(1, investment=0)]}))
    assert (found.chosen, "No set" in found.obstacle) == ((), True)


def sailed(exponent, spread):
    dice, days = random.Random(1), []
    for day in range(365):
        knots, laden = 12 + spread * dice.uniform(-1, 1) + 0.8 * (day % 2), not day % 2
        main = (27 if laden else 19) * (knots / 12) ** exponent * dice.gauss(1, 0.03)
        cargo = {"cargo": 70_000 * laden, "burnt:auxiliary:hfo": 4}
        days.append({"distance": 24 * knots, "hours": 24, "burnt:main:hfo": main, **cargo})
    return SpeedKeeping(plan(operation={"log": daily_log(date(2025, 1, 1), days)}, main_pct=None))


def test_the_speed_for_a_c_follows_the_ships_own_curve_where_the_log_supports_one():
    own = sailed(3.6, 1.5)
    assert (own.from_log, own.curve.exponent, own.curve.scatter_pct) == (
        True,
        pytest.approx(3.6, abs=0.06),
        pytest.approx(3, abs=0.4),
    )
    assert not sailed(3.6, 0.1).from_log
    assert "power of 0.5" in " ".join(sailed(0.5, 1.5).assumptions)


def test_without_a_log_the_speed_follows_the_stated_law():
    keeping = SpeedKeeping(plan())
    knots = keeping.years[2].for_c.knots
    assert BASE * left_at(knots) <= 1.06 * REQUIRED[2029] < BASE * left_at(knots + 0.1)
    assert "cube" in " ".join(keeping.assumptions)
    assert answers.speed_answer(SpeedKeeping(plan(main_pct=None))).startswith("Not known: it needs the main engines'")


def test_a_month_is_held_only_to_the_measures_that_had_begun():
    log = daily_log(date(2026, 1, 1), [{"distance": 200, "burnt:all:hfo": 21}] * 273)
    found = plan(saving(10, "2026-07-01"), operation={**TOTALS, "log": log}, first_year=2026)
    (result,) = tracked(found)
    assert [month.missed for month in result.months] == [False] * 6 + [True] * 3
    assert result.target == pytest.approx(BASE * (1 - 0.1 * 92 / 273))
    assert answers.progress_answer(found).startswith("No. The CII of 2026 so far is 4.027")


def test_no_data_is_not_known_and_no_year_has_two_figures():
    empty = plan(operation={})
    assert "not known" in answers.rating_answer(empty.cii)
    assert answers.progress_answer(empty).startswith("Not known")
    ahead = Ahead(Figures(example("tanker-with-log")).cii)
    assert ahead.years[0].year == 2027
    assert "may be deducted falls each year" in why_it_differs(ahead.base, ahead.years[0])
