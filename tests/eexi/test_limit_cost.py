"""The speeds, fuel and lost hours that are printed as a limit's cost."""

from datetime import date

import pytest

from seemp_studio.eexi.cost import limit_cost
from seemp_studio.eexi.speed.ballast import ballast_speed
from seemp_studio.working.quantity import constant
from tests.eexi.test_plant_rules import BALANCE, DUAL
from tests.eexi.test_speed import cubic, point
from tests.ships import daily_log, eexi, trial
from tests.trial.test_calibration import points

# 14 kn at 10,000 kW, and so at the limit.
SPEED = trial(14, 10_000)
LIMITED = {"engine": {"mcr_lim_kw": 10_000}, "limitation": {"kind": "epl"}}


def cost(kind="bulk_carrier", speed=SPEED, **sections):
    return limit_cost(eexi(kind, speed=speed, **LIMITED | sections), advised=False)


@pytest.mark.parametrize(("kind", "gains"), [("bulk_carrier", [1, 1.05]), ("containership", [1])])
def test_top_speeds_laden_and_in_ballast_with_a_sea_margin_of_15_per_cent(kind, gains):
    laden = (14 * 1.5 ** (1 / 3), 14, 14 / 1.15 ** (1 / 3), 14 * 1.5 ** (1 / 3) - 14)
    assert [(one.before_kn, one.after_kn, one.at_sea_kn, one.loss_kn) for one in cost(kind).speeds] == [
        pytest.approx([gain * speed for speed in laden]) for gain in gains
    ]


def test_a_measured_ballast_speed_is_not_assumed():
    found = cost(speed=SPEED | {"trial_ballast": point(15)})
    assert (found.ballast.before_kn, found.ballast.at_sea_kn) == pytest.approx(
        (15 * 1.5 ** (1 / 3), 15 / 1.15 ** (1 / 3))
    )
    assert "assumed" not in " ".join(found.assumptions)


BALLAST = {"draught": "ballast"}


@pytest.mark.parametrize(
    ("speed", "at_10_000"),
    [
        ({"curves": [cubic(15, **BALLAST)]}, 15),
        ({"curves": [cubic(15.3, comparison="with", **BALLAST)]}, 15.3),
        ({"trial_ballast": point(14.7)}, 14.7),
        ({"curves": [cubic(15, **BALLAST)], "trial_ballast": point(14.7)}, 14.7),
        ({"curves": [cubic(15, source="sea_trial", **BALLAST)], "trial_ballast": point(14.7)}, 15),
        ({"curves": [cubic(15, **BALLAST)], "trial_ballast": point(14.7, runs="single")}, 15),
        ({"trial_ballast": points(15, (1.2, 1.1, 1))}, 15),
    ],
)
def test_the_ballast_speed_is_the_curves_drawn_through_the_trials_highest_point(speed, at_10_000):
    assert ballast_speed(eexi(speed=speed).basis)(constant(8000)).value == pytest.approx(at_10_000 * 0.8 ** (1 / 3))


def test_the_speed_of_the_engine_that_is_limited():
    found = cost(
        main_engines=[
            {"mcr_kw": 5000, "rpm": 500, "sfc": 190},
            {"mcr_kw": 8000, "mcr_lim_kw": 1000, "rpm": 80, "sfc": 170},
        ]
    )
    assert (found.before.rpm, found.after.rpm) == (500, pytest.approx(40))
    assert cost(engine={"mcr_lim_kw": 10_000, "rpm_lim": 66}).after.rpm == 66


def electric(efficiency):
    return {
        "particulars": {"propulsion": "diesel_electric", "cargo_volume_m3": 100_000},
        "motors": [{"mpp_kw": 14_000, "count": 2, "mpp_lim_kw": 12_000, "efficiency": efficiency}],
        "generators": [{"efficiency": 0.96}],
        "auxiliary_engines": [{"mcr_kw": 9000, "sfc": sfc, **DUAL} for sfc in (180, 190)],
    }


def on_steam(balance):
    return {
        "particulars": {"propulsion": "steam", "cargo_volume_m3": 50_000},
        "mcr": 18_000,
        "lng": {"heat_balance": balance},
    }


@pytest.mark.parametrize(
    ("kind", "sections", "grams_an_hour"),
    [
        ("lng_carrier", on_steam(BALANCE), 10_000 * (350 - 35 * 1000 / 4500)),
        ("lng_carrier", on_steam(BALANCE[1:3]), 10_000 * (350 - 35 * 1000 / 4500)),
        ("lng_carrier", electric(0.95), 24_000 / 0.95 * 185),
        ("lng_carrier", electric(None), 24_000 / 0.913 * 185),
        ("cruise_passenger", electric(0.95), 24_000 / (0.95 * 0.96) * 185),
        ("cruise_passenger", electric(0.95) | {"auxiliary_engines": []}, None),
        ("tanker", {"engine": {"mcr_lim_kw": 10_000, "sfc": None}}, None),
    ],
)
def test_the_fuel_a_day_of_each_kind_of_plant(kind, sections, grams_an_hour):
    expected = grams_an_hour and pytest.approx(24e-6 * grams_an_hour)
    assert cost(kind, {"route": "trial_eexi", "trial_eexi": point(14)}, **sections).after.fuel_t_day == expected


def logged(kind, *rows):
    return cost(kind, operation={"log": daily_log(date(2025, 1, 1), rows)})


def run(knots, hours=24, **more):
    return {"distance": knots * hours, "hours": hours, **more}


def test_only_reports_of_six_hours_at_a_possible_speed_are_held_against_the_limit():
    found = logged(
        "tanker", run(21, 6), run(21, 5.9), run(0.5, 18), run(45), run(0), run(-1), {"hours": 9}, {"distance": 9}
    )
    assert (found.logged.reports, found.logged.highest_kn, found.logged.share_pct) == (2, 21, 25)
    assert "in 1 of the log's 2 reports at sea, 25.0 % of their hours" in found.log_sentence
    assert "3.0 hours longer" in found.log_sentence


@pytest.mark.parametrize(
    ("kind", "loading", "faster", "unknown"),
    [
        ("tanker", {}, 1, True),
        ("tanker", {"laden": 0}, 0, False),
        ("containership", {"cargo": 0}, 1, False),
        ("containership", {}, 1, False),
    ],
)
def test_a_run_is_held_to_the_ballast_speed_only_where_it_is_known_to_be_in_ballast(kind, loading, faster, unknown):
    found = logged(kind, run(14.5, **loading))
    assert (found.logged.faster, "In none" in found.log_sentence) == (faster, not faster)
    assert "over the ground" in found.assumptions[-1] and ("does not say" in found.assumptions[-1]) is unknown


@pytest.mark.parametrize(
    ("speed", "words"),
    [(SPEED, []), ({"route": "approximate"}, ["cautious"]), ({"route": "stated", "stated": point(14)}, ["cube law"])],
)
def test_the_cost_says_what_its_speeds_rest_on(speed, words):
    calm, fuel, *others = cost("containership", speed).assumptions
    assert "15 % on power" in calm and "propulsion alone" in fuel
    assert len(others) == len(words) and all(word in other for word, other in zip(words, others, strict=True))


def test_an_approximate_top_speed_follows_the_cube_law_from_vref():
    result = eexi(**LIMITED)
    assert limit_cost(result, advised=False).laden.after_kn == pytest.approx(result.index.vref.value / 0.83 ** (1 / 3))


def test_there_is_no_cost_without_a_speed_or_a_limit_that_helps():
    assert cost(speed={"route": "curve"}) is None
    assert limit_cost(eexi(speed=trial(5, 11_250))) is None
    assert limit_cost(eexi(speed=trial(13, 11_250)), advised=False) is None
