"""Replacing a fuel by another of the same energy, also where the baseline has already replaced some."""

import pytest

from tests.cii.test_corrections import totals
from tests.cii.test_plan import plan
from tests.ships import flagged

CF = {"hfo": 3.114, "mgo": 3.206, "lng": 2.75, "methanol": 1.375}
# Tonnes for the energy of one tonne of heavy fuel oil.
LNG, METHANOL = 40_200 / 48_000, 40_200 / 19_900
# Of the baseline year, from 1 July.
LATE = 184 / 365


def change(pct, start="2027-01-01", old="HFO", new="LNG", **more):
    return {"effect": "fuel", "old_fuel": old, "new_fuel": new, "share_pct": pct, "start": start, **more}


def ended(pct):
    return change(pct, "2025-01-01", end="2026-12-31")


def planned(measures, **tonnes):
    return plan(*measures, operation={"years": totals(60_000, **tonnes)})


@pytest.mark.parametrize(
    ("measures", "burnt", "expected"),
    [
        ([change(50)], {}, {"hfo": 3000, "lng": 3000 * LNG}),
        ([change(50)], {"lng_t": 100, "mgo_t": 500}, {"hfo": 3000, "mgo": 500, "lng": 100 + 3000 * LNG}),
        ([change(50, "2027-07-01")], {}, {"hfo": 6000 - 3000 * LATE, "lng": 3000 * LATE * LNG}),
        ([change(60), change(40, new="Methanol")], {}, {"hfo": 0, "lng": 3600 * LNG, "methanol": 2400 * METHANOL}),
        (
            [change(100), change(100, old="MGO")], {"mgo_t": 480},
            {"hfo": 0, "mgo": 0, "lng": 6000 * LNG + 427},
        ),
        # The baseline's 6,000 t are what was left of 8,000 t.
        ([change(25, "2025-01-01"), change(25)], {"lng_t": 2000 * LNG}, {"hfo": 4000, "lng": 4000 * LNG}),
        ([ended(25)], {"lng_t": 2000 * LNG}, {"hfo": 8000, "lng": 0}),
        # LNG beyond what the measure explains had another use, and less than it claims is taken as it was.
        ([ended(25)], {"lng_t": 2500 * LNG}, {"hfo": 8000, "lng": 500 * LNG}),
        ([ended(25)], {"lng_t": 1000 * LNG}, {"hfo": 7000, "lng": 0}),
        ([ended(100)], {"hfo": None, "lng_t": 4800 * LNG}, {"hfo": 4800, "lng": 0}),
        (
            [change(50, "2026-07-01")], {"hfo": 8000 - 4000 * LATE, "lng_t": 4000 * LATE * LNG},
            {"hfo": 4000, "lng": 4000 * LNG},
        ),
        (
            [ended(20), change(20, "2025-01-01", new="Methanol"), change(100, old="MGO")],
            {"lng_t": 2500 * LNG, "methanol_t": 2000 * METHANOL, "mgo_t": 480},
            {"hfo": 8000, "mgo": 0, "lng": 500 * LNG + 427, "methanol": 2000 * METHANOL},
        ),
    ],
)  # fmt: skip
def test_the_planned_tonnes_and_the_target_follow_from_the_energy(measures, burnt, expected):
    found = planned(measures, **burnt)
    assert found.baseline.fuel_a_year(found.measures, 2027) == pytest.approx(expected, abs=1e-6)
    co2 = sum(CF[fuel] * tonnes for fuel, tonnes in expected.items())
    assert found.years[0].target.value == pytest.approx(co2 * 1e6 / (81_200 * 60_000), rel=1e-6)


@pytest.mark.parametrize(
    ("measures", "field"),
    [
        ([change(50, old="")], "measures.0.old_fuel"),
        ([change(50, new="")], "measures.0.new_fuel"),
        ([change(None)], "measures.0.share_pct"),
        ([change(50, old="MGO")], "measures.0.old_fuel"),
        ([change(50, new="Unheard of")], "operation.fuels"),
        ([change(60), change(41, new="Methanol")], "measures.0.share_pct"),
    ],
)
def test_a_change_that_cannot_be_worked_out_is_an_error(measures, field):
    assert flagged(planned(measures).findings, "error") - {"measures"} == {field}


def test_an_estimated_baseline_has_no_fuel_to_change():
    found = plan(change(50), operation={}, baseline_cii=3)
    assert (flagged(found.findings), found.baseline.fuel_a_year([], 2027)) == ({"measures.0.old_fuel"}, None)


def test_all_of_a_fuel_of_the_users_own_is_put_down_to_the_measure():
    own = {"name": "E1", "cf": 1, "lcv_mj_kg": 40.2}
    measure = change(25, "2025-01-01", new="E1", end="2026-12-31")
    found = plan(measure, operation={"years": totals(other_fuel="E1", other_t=2500), "fuels": [own]})
    assert found.baseline.fuel_a_year(found.measures, 2027) == pytest.approx({"hfo": 8500, "E1": 0}, abs=1e-6)


def test_a_change_that_the_baseline_holds_in_full_moves_nothing_though_less_was_burnt():
    found = planned([change(25, "2025-01-01"), change(100, old="MGO")], lng_t=100, mgo_t=480)
    assert found.baseline.fuel_a_year(found.measures, 2027) == pytest.approx({"hfo": 6000, "mgo": 0, "lng": 527})
    assert found.years[0].target.value == pytest.approx((6000 * 3.114 + 527 * 2.75) * 1e6 / (81_200 * 60_000))
