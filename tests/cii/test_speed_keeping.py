"""The ship's own curve of fuel by speed, and the speed that keeps a rating."""

import math
from datetime import date

import pytest

from seemp_studio.cii.advice import _owner_answers as answers
from seemp_studio.cii.advice._speed_curve import Report, speed_curve
from seemp_studio.cii.advice._speed_keeping import SpeedKeeping
from tests.cii.test_corrections import HFO, cii, totals
from tests.cii.test_fuel_change import LNG, change
from tests.cii.test_periods import reports
from tests.cii.test_plan import slower
from tests.cii.test_questions import BASE, REQUIRED, TOTALS, left_at, plan, saving
from tests.ships import daily_log

MAIN = "burnt:main:hfo"
DAY = {"distance": 240, "hours": 20, MAIN: 25}


@pytest.mark.parametrize(
    ("hours", "row", "tonnes_a_day"),
    [
        (24, {"burnt:auxiliary:hfo": 3}, 30),
        (24, {MAIN: 0, "burnt:main:lng": 25 * LNG}, 30),
        (24, {MAIN: 5, HFO: 20}, 30),
        (24, {"hours": 19.2, "distance": 230.4}, 31.25),
        (24, {"hours": 19.1}, None),
        (0, {"hours": 19.1}, None),
        (48, {}, 30),
        (1, {"hours": 0.8, "distance": 9.6, MAIN: 1}, 30),
        *[(24, {key: 0}, None) for key in ("hours", "distance", MAIN)],
        *[(24, {key: None}, None) for key in ("hours", "distance")],
        *[(24, {mark: 1}, None) for mark in ("ice", "exceptional")],
    ],
)
def test_a_report_counts_if_the_ship_sailed_steadily_in_ordinary_conditions(hours, row, tonnes_a_day):
    figures = {key: value for key, value in (DAY | row).items() if value is not None}
    log = reports(("2026-03-01 00:00", f"2026-03-{1 + hours // 24:02} {hours % 24:02}:00", figures))
    expected = [Report(pytest.approx(12), pytest.approx(tonnes_a_day), False)] if tonnes_a_day else []
    assert list(speed_curve(cii(log=log)).reports) == expected


def test_only_the_last_two_years_count():
    log = daily_log(date(2024, 12, 30), [DAY] * 5).followed_by(daily_log(date(2026, 1, 1), [DAY | {"ice": 1}, DAY]))
    assert len(speed_curve(cii(log=log)).reports) == 4


def days(exponent, count=40, step=0.1, column=MAIN, scatter=0.0, at_12=24, **more):
    """Speeds rise from 10 kn. Every other day burns `scatter` more, and the others that much less."""
    speeds = [10 + step * day for day in range(count)]
    return [
        {
            "distance": 24 * knots,
            "hours": 24,
            column: at_12 * (knots / 12) ** exponent * math.exp(scatter * (-1) ** day),
            **more,
        }
        for day, knots in enumerate(speeds)
    ]


def curve_of(rows):
    return speed_curve(cii(log=daily_log(date(2026, 1, 1), rows)))


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        (days(3, 30), ""),
        (days(3, 29), "fewer than 30"),
        (days(3, step=0.033), "same speed"),
        (days(3, step=0.036), ""),
        (days(3, scatter=0.17), ""),
        (days(3, scatter=0.19), "scatter"),
        *[(days(exponent), "no hull") for exponent in (1.99, 4.51)],
        *[(days(exponent), "") for exponent in (2.01, 4.49)],
        *[(days(exponent, column=HFO), "no hull") for exponent in (1.49, 4.51)],
        (days(1.51, column=HFO), ""),
    ],
)
def test_when_the_log_supports_a_curve(rows, doubt):
    found = curve_of(rows)
    assert doubt in found.doubt and (found.exponent is None) is bool(doubt)


def test_laden_and_ballast_share_an_exponent_and_have_a_level_each():
    found = curve_of(days(3.5, 20, 0.2, cargo=9) + days(2.5, 20, 0.2, cargo=0, at_12=18))
    middle = math.prod(10 + 0.2 * day for day in range(20)) ** (1 / 20)
    assert (found.exponent, found.speeds) == (pytest.approx(3), pytest.approx((10.2, 13.6)))
    assert [found.tonnes_a_day(middle, ballast) for ballast in (False, True)] == pytest.approx(
        [24 * (middle / 12) ** 3.5, 18 * (middle / 12) ** 2.5]
    )


def highest(limit, cii_at):
    return next(tenth / 10 for tenth in range(120, 60, -1) if cii_at(tenth / 10) <= limit)


def test_the_speed_for_the_required_cii_alone_and_with_the_plans_other_measures():
    last = SpeedKeeping(plan(saving(4), change(10), slower(11))).years[2]
    others = 0.96 * (1 - 0.1 * (1 - 2.75 * LNG / 3.114))
    assert (last.for_required.knots, last.with_measures.knots) == (
        highest(REQUIRED[2029], lambda knots: BASE * left_at(knots)),
        highest(REQUIRED[2029], lambda knots: others * BASE * left_at(knots)),
    )


def test_a_curve_of_the_whole_ships_fuel_leaves_the_fuel_in_port_as_it_is():
    rows = [*days(3.6, column=HFO, at_12=36), *[{"distance": 0, "hours": 0, HFO: 10}] * 10]
    keeping = SpeedKeeping(plan(operation={"log": daily_log(date(2025, 1, 1), rows)}, main_pct=None))
    at_sea, work = sum(row[HFO] for row in rows) - 100, 81_200 * 24 * 40 * 11.95
    found = keeping.years[2].for_required
    assert found.knots == highest(
        REQUIRED[2029], lambda knots: (at_sea * (knots / 11.95) ** 2.6 + 100) * 3.114e6 / work
    )
    assert found.knots < 10.2 and str(found).endswith("kn*")
    assert str(keeping.years[0].for_c) == f"{keeping.years[0].for_c.knots}\u00a0kn"
    assumed = " ".join(keeping.assumptions)
    assert all(words in assumed for words in ("power of 3.60", "from 10.2 to 13.7 kn", "in port stays", "marked *"))


def test_a_curve_of_the_whole_ships_fuel_is_not_used_for_a_baseline_of_totals():
    operation = TOTALS | {"log": daily_log(date(2026, 1, 1), days(3.6, column=HFO))}
    keeping = SpeedKeeping(plan(operation=operation))
    assert keeping.years[2].for_required.knots == highest(REQUIRED[2029], lambda knots: BASE * left_at(knots))
    assert "does not cover the baseline year" in keeping.assumptions[1] and len(keeping.assumptions) == 3


@pytest.mark.parametrize(("first_year", "first"), [(2024, 2026), (2026, 2026), (2027, 2027), (2029, 2027)])
def test_the_years_run_from_the_present_or_the_plan_as_far_as_the_required_cii_is_known(first_year, first):
    assert [year.year for year in SpeedKeeping(plan(first_year=first_year)).years] == list(range(first, 2031))


def burning(cii_value, **part3):
    return {"operation": {}, "baseline_cii": cii_value, "baseline_speed_kn": 12, **part3}


@pytest.mark.parametrize(
    ("about", "answer"),
    [
        # A C ends at 3.838, 3.722, 3.605 and 3.488 in 2027 to 2030. With all fuel on the main engine it goes by V².
        (burning(3.4884), "Today's 12.0 kn keeps a C or better up to 2030."),
        (
            burning(3.7, main_pct=100),
            "Today's 12.0 kn keeps a C up to 2028. By speed alone, a C takes 11.8 kn in 2029 and 11.6 kn in 2030.",
        ),
        (
            burning(14.3, main_pct=100),
            "By speed alone, a C takes 6.2 kn in 2027 and 6.1 kn in 2028, against 12.0 kn today. "
            "From 2029 no speed keeps a C without other measures.",
        ),
        (burning(20), "From 2027 no speed keeps a C without other measures."),
        (
            {"operation": {"years": totals()}},
            "Not known: it needs the baseline speed, or the baseline year's hours under way.",
        ),
    ],
)
def test_the_answer_about_speed(about, answer):
    assert answers.speed_answer(SpeedKeeping(plan(**about))) == answer


def test_a_curve_of_the_main_engine_lets_the_other_fuel_rise_with_the_time_taken():
    rows = days(3.6, at_12=32, **{"burnt:auxiliary:hfo": 3})
    keeping = SpeedKeeping(plan(operation={"log": daily_log(date(2025, 1, 1), rows)}, main_pct=None))
    main, work = sum(row[MAIN] for row in rows), 81_200 * 24 * 40 * 11.95
    assert keeping.years[2].for_required.knots == highest(
        REQUIRED[2029], lambda knots: (main * (knots / 11.95) ** 2.6 + 120 * 11.95 / knots) * 3.114e6 / work
    )


def test_a_plan_beyond_the_years_that_are_set_has_its_speeds_by_the_assumption():
    operation = TOTALS | {"assumptions": [{"year": year, "reduction_pct": 60} for year in (2031, 2032)]}
    last = SpeedKeeping(plan(operation=operation, first_year=2029)).years[-1]
    assert (last.year, str(last.for_c)) == (2031, "None is enough")
