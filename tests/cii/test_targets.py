"""The plan's baseline, the days on which a measure counts, and the verdict on each target (MEPC.346(78) 12)."""

from datetime import date

import pytest

from seemp_studio.cii.planning._ahead import Ahead
from seemp_studio.cii.planning._plan import roll_forward, suggested_first_year
from seemp_studio.review.assessment import Assessment
from tests.cii.test_corrections import totals
from tests.cii.test_periods import rated
from tests.cii.test_plan import AT_TWELVE, BASE, at, plan, saving, slower
from tests.ships import daily_log, flagged, ship


def by_per_cent(pct, start="2027-01-01"):
    return {"effect": "speed", "speed_pct": pct, "start": start}


def part(year):
    return totals(year=year, last_day=f"{year}-06-30")


@pytest.mark.parametrize(
    ("years", "part3", "baseline", "doubts"),
    [
        (totals(year=2025) + totals() + totals(year=2027), {}, 2026, []),
        (totals(year=2025) + part(2026), {}, 2025, []),
        (part(2025) + part(2026) + totals(year=2027), {}, 2026, ["note"]),
        (totals(year=2027), {}, 2027, []),
        (totals(year=2025) + part(2026), {"first_year": None}, 2025, []),
        (totals(year=2025) + totals(), {"baseline_year": 2025}, 2025, []),
        (totals(), {"baseline_year": 2025}, None, ["error"]),
    ],
)
def test_the_baseline_is_the_last_whole_year_before_the_plan(years, part3, baseline, doubts):
    found = plan(operation={"years": years}, **part3)
    assert (found.baseline.year and found.baseline.year.year) == baseline
    assert [finding.severity for finding in found.findings if finding.field == "part3.baseline_year"] == doubts


@pytest.mark.parametrize(
    ("first_year", "baseline_cii", "each", "all_years"),
    [
        # The required value is 3.6214, 3.5114 and 3.4013 for 2027 to 2029.
        (2027, 3.4014, [True, True, True], True),
        (2027, 3.4016, [True, True, False], False),
        (2029, 3, [True, True, None], None),
        (2027, None, [None] * 3, None),
        (None, 3, [], None),
    ],
)
def test_a_target_is_judged_to_three_decimals(first_year, baseline_cii, each, all_years):
    found = plan(operation={}, first_year=first_year, baseline_cii=baseline_cii)
    assert ([year.meets for year in found.years], found.meets) == (each, all_years)
    assert [year.more_saving_pct for year in found.years] == [0.1 if meets is False else None for meets in each]
    assert bool(flagged(found.findings, "error")) is (bool(each) and not all_years)


@pytest.mark.parametrize(
    ("measures", "targets"),
    [
        ([saving(10, end="2028-01-31")], [0.9 * BASE, (1 - 3.1 / 366) * BASE, BASE]),
        ([{"name": "Training", "effect": "none"}, saving(10), saving(None, "2029-01-01")], [0.9 * BASE] * 3),
        ([slower(10, "2028-01-01"), slower(11)], [at(11), at(10), at(10)]),
        ([slower(11), slower(10, "2028-01-01", end="2028-12-31")], [at(11), at(10), at(11)]),
        # The baseline's 12 kn already hold an order that was in force throughout.
        ([slower(11, "2025-01-01")], [BASE] * 3),
        ([saving(10, speed_kn=9)], [0.9 * BASE] * 3),
        ([slower(9) | {"effect": "none"}], [BASE] * 3),
    ],
)
def test_a_measure_counts_on_its_own_days(measures, targets):
    found = plan(*measures, operation=AT_TWELVE, main_pct=85)
    assert [year.target.value for year in found.years] == pytest.approx(targets)


@pytest.mark.parametrize(
    ("delivered", "saved"), [("2027-07-01", 92 / 184), ("2027-12-31", 1), ("2028-01-01", 92 / 365)]
)
def test_a_new_ships_first_year_runs_from_its_delivery(delivered, saved):
    sections = {"measures": [saving(10, "2027-10-01")], "part3": {"first_year": 2027, "baseline_cii": 4}}
    found = Assessment(ship(particulars={"delivery_date": delivered}, **sections)).plan
    assert found.years[0].target.value == pytest.approx(4 * (1 - 0.1 * saved))
    assert ("part3.first_year" in flagged(found.findings, "note")) is (delivered != "2027-07-01")


def test_a_measures_impact_is_that_of_a_whole_year_alone():
    measures = [saving(10, "2029-12-01"), slower(11, "2025-01-01"), {"name": "Training", "effect": "none"}]
    found = plan(*measures, operation=AT_TWELVE, main_pct=85)
    assert list(map(found.impact_pct, found.measures)) == pytest.approx([-10, 100 * (at(11) / BASE - 1), None])


@pytest.mark.parametrize(
    ("measures", "always", "ratio"),
    [
        ([by_per_cent(10)], False, 0.9),
        ([by_per_cent(10, "2027-07-01")], False, 1 / (181 / 365 + 184 / 365 / 0.9)),
        ([by_per_cent(10, "2027-07-01")], True, 0.9),
        ([by_per_cent(10, "2026-07-01")], False, 0.9 * (181 / 365 + 184 / 365 / 0.9)),
        ([slower(9, "2029-01-01"), slower(11)], True, 0.75),
    ],
)
def test_the_mean_speed_follows_the_time_taken(measures, always, ratio):
    found = plan(*measures, operation=AT_TWELVE, main_pct=85)
    assert found.baseline.speed_ratio(found.measures, 2027, always) == pytest.approx(ratio)


def test_an_entered_baseline_speed_goes_before_the_years_mean():
    found = plan(slower(11), operation=AT_TWELVE, main_pct=85, baseline_speed_kn=13.2)
    assert found.years[0].target.value == pytest.approx(at(10))


@pytest.mark.parametrize(("always", "left"), [(False, 1 - 0.1 * 184 / 365), (True, 0.9)])
def test_a_part_years_fuel_is_scaled_to_a_whole_year(always, left):
    found = plan(saving(10, "2027-07-01"), operation={"years": part(2026)})
    assert found.baseline.fuel_a_year(found.measures, 2027, always) == pytest.approx({"hfo": left * 6000 * 365 / 181})


BY_CONSUMER = {"distance": 300, "burnt:main:hfo": 27, "burnt:auxiliary:mgo": 3}
MAIN = 27 * 3.114 / (27 * 3.114 + 3 * 3.206)


@pytest.mark.parametrize(
    ("day", "years", "entered", "shares"),
    [
        (BY_CONSUMER, [], {}, {"main": MAIN, "auxiliary": 1 - MAIN, "boiler": 0}),
        (BY_CONSUMER, [], {"main_pct": 80}, {"main": 0.8, "other": 0.2}),
        (BY_CONSUMER, [], {"main_pct": 80, "boiler_pct": 20}, {"main": 0.8, "boiler": 0.2}),
        (BY_CONSUMER, [], {"main_pct": 80, "boiler_pct": 21}, {"main": 0.8, "boiler": 0.21, "other": None}),
        (BY_CONSUMER | {"burnt:all:hfo": 0.1}, [], {}, {"main": None, "other": None}),
        (BY_CONSUMER, totals(first_day="2026-02-01"), {}, {"main": None, "other": None}),
        (
            {"distance": 300, "burnt:main:hfo": 27, "burnt:other:hfo": 3}, [], {},
            {"main": 0.9, "auxiliary": 0, "boiler": 0, "other": 0.1},
        ),
    ],
)  # fmt: skip
def test_each_consumers_share_of_the_co2(day, years, entered, shares):
    found = plan(operation={"log": daily_log(date(2026, 1, 1), [day] * 3), "years": years}, **entered).baseline.shares
    assert {consumer: share.number for consumer, share in found.items()} == pytest.approx(shares)


@pytest.mark.parametrize(
    ("measures", "severities"),
    [
        ([saving(10, end="2027-01-01")], []),
        ([saving(10, end="2026-12-31")], ["error"]),
        ([saving(10, "2025-01-01", end="2027-06-30")], []),
        ([slower(11, end="2027-06-30")], []),
        ([saving(10, None, end="2027-06-30"), slower(11, "2025-01-01")], []),
        # An order that slowed the baseline ends within the plan, and nothing says what follows.
        ([slower(11, "2025-01-01", end="2029-12-30"), saving(10)], ["warning"]),
        ([slower(11, "2025-01-01", end="2029-12-31")], []),
        ([slower(11, "2025-01-01", end="2027-06-30"), slower(12, "2027-07-01")], []),
    ],
)
def test_the_end_of_a_measure(measures, severities):
    found = plan(*measures, operation=AT_TWELVE, main_pct=85).findings
    assert [finding.severity for finding in found if finding.field == "measures.0.end"] == severities


@pytest.mark.parametrize(
    ("first", "later", "superseded"),
    [
        (slower(11, "2026-01-01"), slower(10, end="2029-12-31"), True),
        (slower(11, "2026-01-01"), slower(10, end="2029-12-30"), False),
        (slower(11, "2026-01-01"), slower(10, "2027-01-02"), False),
        (slower(11, "2026-01-01"), saving(10), False),
        (saving(10, "2026-01-01"), slower(10), False),
    ],
)
def test_an_order_is_superseded_by_one_that_covers_the_whole_plan(first, later, superseded):
    found = plan(first, later, operation=AT_TWELVE, main_pct=85)
    assert found.is_superseded(found.measures[0]) is superseded


@pytest.mark.parametrize(
    ("delivered", "today", "first"),
    [
        (None, date(2026, 9, 30), 2026),
        ("2010-11-01", date(2026, 10, 1), 2027),
        ("2026-03-01", date(2026, 11, 1), 2026),
        ("2028-03-01", date(2026, 11, 1), 2028),
        (None, date(2021, 1, 1), 2023),
    ],
)
def test_the_first_year_to_suggest(delivered, today, first):
    assert suggested_first_year(ship(particulars={"delivery_date": delivered}), today) == first


def test_a_plan_left_for_years_rolls_to_the_present_and_keeps_each_earlier_target_once():
    earlier = [{"year": 2023, "target": 5}, {"year": 2024, "target": 9}]
    part3 = {"first_year": 2024, "baseline_cii": 4, "earlier_targets": earlier}
    rolled = roll_forward(ship(part1={"next_evaluation": "2024-02-29"}, part3=part3), date(2026, 5, 1))
    assert (rolled.part3.first_year, rolled.part1.next_evaluation) == (2026, date(2026, 2, 28))
    assert [(row.year, row.target) for row in rolled.part3.earlier_targets] == [(2023, 5), (2024, 4), (2025, 4)]


@pytest.mark.parametrize(
    ("measure", "lacking"),
    [
        (saving(None, None), {"start", "saving_pct"}),
        ({"effect": "speed", "start": "2027-01-01"}, {"speed_kn"}),
        (saving(None, "2030-01-01"), set()),
        ({"name": "Training", "effect": "none"}, set()),
    ],
)
def test_what_keeps_a_measure_out_of_the_targets(measure, lacking):
    found = plan(measure, saving(None), operation=AT_TWELVE, main_pct=85)
    assert flagged(found.left_out(found.measures[0])) == {f"measures.0.{name}" for name in lacking}


def test_without_a_baseline_no_measure_is_blamed():
    found = plan(saving(10), operation={"years": totals(None)})
    assert (found.counted, flagged(found.findings)) == (found.measures, {"operation.years.0.distance_nm"})


def test_savings_on_two_consumers_need_the_share_of_each():
    found = plan(saving(10, consumers=["main"]), saving(10, consumers=["boiler"]), main_pct=80)
    assert "part3.boiler_pct" in flagged(found.findings, "error")
    assert plan(saving(10, consumers=["other"]), main_pct=80).years[0].target.value == pytest.approx(0.98 * BASE)


def test_a_saving_that_still_holds_a_speed_is_no_order():
    found = plan(saving(10, speed_kn=9, consumers=["main"]), operation=AT_TWELVE, main_pct=85)
    assert found.years[0].target.value == pytest.approx(0.915 * BASE)
    assert found.baseline.propulsion_share(found.measures, 2027) == pytest.approx(0.765 / 0.915)


def test_a_plan_spans_its_own_years_or_else_the_coming_ones():
    assert [plan(first_year=first).span for first in (2024, None)] == [range(2024, 2027), range(2027, 2030)]


@pytest.mark.parametrize(
    ("letters", "options", "duty"),
    [
        ("CCC", {}, 2030),
        ("CCD", {}, 2027),
        ("CCE", {}, 2025),
        ("CCE", {"last_day": "06-30"}, 2025),
        ("CCDD", {"last_day": "06-30"}, 2027),
    ],
)
def test_the_next_plan_of_corrective_actions_if_nothing_changes(letters, options, duty):
    # A C of 2025 is a D from 2028 (0.91 / 0.8375 > 1.08). A D of 2025 stays a D, as 1.2 x 0.91 / 0.86375 < 1.28.
    assert Ahead(rated(letters, **options)).next_duty.year == duty


@pytest.mark.parametrize(("particulars", "years"), [({"gt": 4999}, totals()), ({}, totals(None))])
def test_no_years_lie_ahead_of_a_ship_with_no_rating(particulars, years):
    assert Ahead(Assessment(ship(particulars=particulars, operation={"years": years})).cii).years == []


@pytest.mark.parametrize(
    ("measure", "expected"),
    [(slower(11, speed_pct=30), at(11)), (by_per_cent(10) | {"saving_pct": 50, "consumers": ["boiler"]}, at(10.8))],
)
def test_a_speed_in_knots_goes_before_one_in_per_cent_and_other_sizes_are_ignored(measure, expected):
    assert plan(measure, operation=AT_TWELVE, main_pct=85).years[0].target.value == pytest.approx(expected)


def test_a_ship_with_no_delivery_date_plans_whole_years():
    sections = {"measures": [saving(10, "2027-10-01")], "part3": {"first_year": 2027, "baseline_cii": 2}}
    found = Assessment(ship(particulars={"delivery_date": None}, **sections)).plan
    assert (found.years[0].target.value, found.findings) == (pytest.approx(2 * (1 - 0.1 * 92 / 365)), ())


def test_a_plan_with_no_years_judges_nothing():
    found = plan(
        slower(11, "2025-01-01", end="2026-03-01"), slower(10, None), operation={"years": part(2026)}, first_year=None
    )
    assert (found.findings, found.impact_pct(found.measures[0])) == ((), None)
    assert not any(map(found.is_superseded, found.measures))


def test_no_slowing_is_sought_for_a_year_that_meets_its_target():
    found = plan(saving(20), main_pct=85)
    assert found.slower_pct(found.years[0]) is None


def test_cargo_burnt_hides_the_consumers_shares():
    operation = {
        "log": daily_log(date(2026, 1, 1), [BY_CONSUMER]),
        "cargo_burnt": [{"on": "2026-01-01", "volume_m3": 9, "nitrogen_pct": 0}],
    }
    assert Assessment(ship("lng_carrier", operation=operation)).plan.baseline.logged_shares == {}


def test_a_required_value_that_rounds_up_is_met_by_a_target_that_prints_the_same():
    assumed = {"year": 2031, "reduction_pct": 100 * (1 - 3.0006 / (4745 * 81_200**-0.622))}
    assert plan(operation={"assumptions": [assumed]}, first_year=2031, baseline_cii=3.0014).years[0].meets is True


@pytest.mark.parametrize(("unassigned_t", "main_share"), [(0.02, 0.8), (0.03, None)])
def test_the_log_gives_the_shares_only_if_all_but_a_thousandth_has_its_consumer(unassigned_t, main_share):
    day = {"distance": 280, "burnt:main:hfo": 20, "burnt:auxiliary:hfo": 5, "burnt:all:hfo": unassigned_t}
    project = ship(dwt=81_200, operation={"log": daily_log(date(2025, 1, 1), [day] * 365)}, part3={"first_year": 2027})
    shares = Assessment(project).plan.baseline.logged_shares
    assert (shares["main"].value if shares else None) == pytest.approx(main_share, abs=0.001)
