from datetime import date

import pytest

from seemp_studio.cii.planning._plan import roll_forward, suggested_first_year
from seemp_studio.review.assessment import Assessment
from tests.ships import daily_log, messages, printed, ship

BASE = 6300 * 3.114e6 / (81_200 * 60_000)


def plan(*measures, operation=None, **part3):
    operation = {"years": [{"year": 2026, "distance_nm": 60_000, "hfo_t": 6300}]} if operation is None else operation
    return Assessment(
        ship(dwt=81_200, operation=operation, measures=measures, part3={"first_year": 2027, **part3})
    ).plan


def saving(pct, start="2027-01-01", **more):
    return {"effect": "saving", "saving_pct": pct, "start": start, **more}


def test_three_year_plan():
    bare = plan().years
    assert [(year.target.value, year.bands.required.value, year.rating) for year in bare] == [
        (printed("4.027"), printed(required), rating)
        for required, rating in (("3.621", "D"), ("3.511", "D"), ("3.401", "E"))
    ]
    first, second, _ = plan(saving(4, "2027-07-01"), saving(10, "2028-01-01")).years
    assert (first.target.value, second.target.value) == (printed("3.946"), printed("3.479"))


def test_a_measure_acts_only_on_its_consumers():
    found = plan(saving(10, consumers=["main"]), saving(20, consumers=["main", "boiler"]), main_pct=80, boiler_pct=5)
    assert found.years[0].target.value == pytest.approx(BASE * (0.8 * 0.9 * 0.8 + 0.05 * 0.8 + 0.15))
    assert "part3.auxiliary_pct" in [
        finding.field for finding in plan(saving(5, consumers=["auxiliary"]), main_pct=80).findings
    ]


def test_shares_come_from_a_log_that_names_consumers():
    log = daily_log(date(2026, 1, 1), [{"distance": 300, "burnt:main:hfo": 27, "burnt:auxiliary:hfo": 3}] * 365)
    year = plan(saving(50, consumers=["auxiliary"]), operation={"log": log}).years[0]
    assert year.target.value / year.unchanged.value == pytest.approx(0.95)


def test_what_the_baseline_already_holds_is_not_counted_again():
    assert plan(saving(10, "2025-01-01")).years[0].target.value == pytest.approx(BASE)
    assert plan(saving(10, "2026-07-01")).years[0].target.value == pytest.approx(BASE * 0.9 / (1 - 0.1 * 184 / 365))
    assert plan(saving(10, "2025-01-01", end="2026-12-31")).years[0].target.value == pytest.approx(BASE / 0.9)


def test_speed_reduction():
    found = plan({"effect": "speed", "speed_pct": 10, "start": "2027-01-01"}, main_pct=85)
    assert found.years[0].target.value == pytest.approx(BASE * (0.85 * 0.81 + 0.15 / 0.9))


def test_a_change_of_fuel_keeps_the_energy():
    found = plan({"effect": "fuel", "old_fuel": "HFO", "new_fuel": "LNG", "share_pct": 50, "start": "2027-01-01"})
    co2 = 3150 * 3.114 + 3150 * 40_200 / 48_000 * 2.75
    assert found.years[0].target.value == pytest.approx(co2 * 1e6 / (81_200 * 60_000))


def test_the_shortfall_that_is_printed_is_just_enough():
    short = plan(saving(3), main_pct=85)
    year = short.years[2]
    more, slower = year.more_saving_pct, short.slower_pct(year)
    assert f"{more} %, or {slower} % less speed" in messages(short.findings)
    for less, enough in ((0, True), (0.2, False)):
        assert plan(saving(3), saving(more - less)).years[2].meets is enough
        assert (
            plan(saving(3), {"effect": "speed", "speed_pct": slower - less, "start": "2027-01-01"}, main_pct=85)
            .years[2]
            .meets
            is enough
        )


def test_a_ship_with_no_data_plans_from_an_estimate():
    assert plan(saving(10), operation={}, baseline_cii=4).years[0].target.value == pytest.approx(3.6)


def test_rolling_forward_and_the_first_year():
    assert roll_forward(ship(part3={"first_year": 2027, "baseline_year": 2025})).part3.model_dump(
        exclude_defaults=True
    ) == {"first_year": 2028}
    delivered = [ship(particulars={"delivery_date": day}) for day in ("2027-09-30", "2027-10-01")]
    assert [suggested_first_year(project, date(2027, 2, 1)) for project in delivered] == [2027, 2028]


def slower(knots, start="2027-01-01", **more):
    return {"effect": "speed", "speed_kn": knots, "start": start, **more}


AT_TWELVE = {"years": [{"year": 2026, "distance_nm": 60_000, "hours": 5000, "hfo_t": 6300}]}


def at(knots):
    return BASE * (0.85 * (knots / 12) ** 2 + 0.15 * 12 / knots)


def test_speeds_in_knots_follow_each_other_and_do_not_multiply():
    found = plan(slower(11), slower(10, "2028-07-02"), operation=AT_TWELVE, main_pct=85)
    assert [year.target.value for year in found.years] == pytest.approx([at(11), (at(11) + at(10)) / 2, at(10)])


def test_a_measure_without_date_or_size_is_left_out_and_named():
    found = plan(saving(10), saving(5, None), saving(None))
    assert found.years[0].target.value == pytest.approx(BASE * 0.9)
    assert {"measures.1.start", "measures.2.saving_pct"} <= {finding.field for finding in found.findings}


def test_rolling_forward_moves_part_one_keeps_the_target_and_logs_both_parts():
    log = [{"on": "2026-01-05", "parts": "First issue", "developed_by": "Manager", "implemented_by": "Master"}]
    dates = {"period_from": "2026-01-01", "period_until": "2028-12-31", "next_evaluation": "2026-11-30"}
    project = ship(
        dwt=81_200,
        operation={"years": [{"year": 2025, "distance_nm": 60_000, "hfo_t": 6300}]},
        part1={**dates, "reviews": log},
        part3={"first_year": 2026, "reviews": log},
    )
    rolled = roll_forward(project)
    assert [getattr(rolled.part1, name) for name in dates] == [date(2027, 1, 1), date(2029, 12, 31), date(2027, 11, 30)]
    assert [(row.year, row.target) for row in rolled.part3.earlier_targets] == [(2026, 4.027)]
    for part in (rolled.part1, rolled.part3):
        assert (part.reviews[1].on, part.reviews[1].developed_by) == (date(2026, 12, 20), "Manager")
        assert "2027 to 2029" in part.reviews[1].parts
