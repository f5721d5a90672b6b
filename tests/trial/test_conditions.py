"""Wind, waves, depth and current of each run against their limits."""

import math

import pytest

from seemp_studio.eexi.trial.conditions import beyond_limits, run_conditions
from seemp_studio.eexi.trial.hull import GRAVITY, KNOT
from seemp_studio.model.design import InService, Trial
from seemp_studio.model.ship import Ship
from seemp_studio.working.entries import Entry

SHIP = {"lpp_m": 144, "breadth_m": 20}
TRIAL = {"draught_fore_m": 4, "draught_aft_m": 6}
# Into a true wind of 10 m/s.
WINDY = {"gps_kn": 10, "wind_from": 0, "wind_ms": 10 + 10 * KNOT}


def sea_trial(run, ship=None, analysis=None, **trial):
    data = Trial.model_validate(TRIAL | {"holds": "runs", "raw_runs": [run], "analysis": analysis or {}} | trial)
    return Entry(data, "trial"), Ship(**SHIP | (ship or {}))


def in_service(run, **analysis):
    return Entry(InService.model_validate({"runs": [run], "analysis": analysis}), "trial"), Ship(**SHIP)


def conditions(measurement):
    (run,) = run_conditions(*measurement)
    return run


@pytest.mark.parametrize(
    ("measurement", "true_ms"),
    [
        (sea_trial(WINDY), 10),
        (sea_trial(WINDY, anemometer_m=35), 10 * (10 / 35) ** (1 / 7)),
        (sea_trial(WINDY, analysis={"edition": "iso_2025"}, anemometer_m=35), 10 * (10 / 35) ** (1 / 9)),
        (in_service({"gps_kn": 10, "wind_from": 0, "wind_kn": 30}), 20 * KNOT),
        (sea_trial(WINDY | {"wind_from": None}), None),
        (sea_trial(WINDY | {"gps_kn": None}), None),
    ],
)
def test_the_true_wind_at_ten_metres(measurement, true_ms):
    assert conditions(measurement).wind.value == pytest.approx(true_ms)


@pytest.mark.parametrize(("lpp_m", "limit", "met"), [(100, 10.7, True), (101, 13.8, True), (None, None, None)])
def test_a_ship_above_100_m_may_have_beaufort_6(lpp_m, limit, met):
    wind = conditions(sea_trial(WINDY, {"lpp_m": lpp_m})).wind
    assert (wind.limit, wind.met) == (limit, met)


@pytest.mark.parametrize(
    ("run", "measured", "height", "limit"),
    [({"wave_m": 1.5, "swell_m": 2}, False, 2.5, 1.8), ({"wave_m": 1.5}, True, 1.5, 2.7)],
)
def test_sea_and_swell_add_by_their_squares(run, measured, height, limit):
    waves = conditions(sea_trial(run, analysis={"waves_measured": measured})).waves
    assert (waves.value, waves.limit) == pytest.approx((height, limit))


UNCORRECTED = {"analysis": {"skip_depth": True}}


@pytest.mark.parametrize(
    ("knots", "about", "least_m"),
    [
        (10, {}, 2.5 * 5),
        (20, {}, 2.4 * (20 * KNOT) ** 2 / GRAVITY),
        (10, UNCORRECTED, 3 * math.sqrt(20 * 5)),
        (25, UNCORRECTED, 2.75 * (25 * KNOT) ** 2 / GRAVITY),
        (None, {"analysis": {"corrections": "entered"}}, 30),
        (10, {"draught_fore_m": None}, None),
        (10, {"draught_aft_m": None}, None),
        (10, {"ship": {"breadth_m": None}}, None),
    ],
)
def test_the_least_depth_with_a_correction_and_without(knots, about, least_m):
    assert conditions(sea_trial({"gps_kn": knots, "minutes": 10}, **about)).depth.limit == pytest.approx(least_m)


@pytest.mark.parametrize(
    ("measurement", "found"),
    [
        (sea_trial(WINDY, beaufort=6), []),
        (sea_trial(WINDY, beaufort=7), ["trial-wind-too-strong"]),
        (sea_trial(WINDY, {"lpp_m": 50}), []),
        (sea_trial(WINDY, {"lpp_m": 500}), []),
        (sea_trial(WINDY, {"lpp_m": None}), []),
        (sea_trial(WINDY, {"lpp_m": 49}), ["ship-outside-trial-methods"]),
        (sea_trial(WINDY, {"lpp_m": 49}, {"corrections": "entered"}), []),
        (sea_trial(WINDY, water_depth_m=30, **UNCORRECTED), []),
        (sea_trial(WINDY, water_depth_m=29, **UNCORRECTED), ["shallow-water-uncorrected"]),
        (in_service({"gps_kn": 12, "log_kn": 12.29}), []),
        (in_service({"gps_kn": 12, "log_kn": 12.3}), ["run-current-too-strong"]),
        (in_service({"gps_kn": 12}), ["run-without-log-speed"]),
        (in_service({"log_kn": 12}), ["run-without-log-speed"]),
        (in_service({"gps_kn": 12}, current="iterative"), []),
    ],
)
def test_what_is_beyond_its_limit(measurement, found):
    assert [finding.code for finding in beyond_limits(*measurement, set())] == found


@pytest.mark.parametrize(("analysis", "factor"), [({}, 2.4), ({"skip_depth": True}, 2.75)])
def test_shallow_water_is_named_with_the_depth_that_the_fastest_run_needs(analysis, factor):
    measurement = sea_trial({}, analysis=analysis, water_depth_m=9, raw_runs=[{"gps_kn": 25}, {"gps_kn": 10}])
    (finding,) = beyond_limits(*measurement, set())
    assert finding.figures["depth"] == pytest.approx(factor * (25 * KNOT) ** 2 / GRAVITY)
