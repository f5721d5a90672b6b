from datetime import date

import pytest

from seemp_studio.model.design._speed import Route
from seemp_studio.model.paths import type_in
from seemp_studio.review.assessment import Assessment
from tests.ships import curve, edited, eexi, example, messages, ship

P_ME = 11_250
DESIGN = {"draught": "design", "dwt": 135_000}
# MEPC.350(78) 2.2.3.4 for the test ship, from 135,000 t.
MOVED = 0.97 ** (1 / 3) * 0.9 ** (2 / 9)


def cubic(speed_at_10000, **about):
    return curve([(speed, 10_000 * (speed / speed_at_10000) ** 3) for speed in (10, 12, 14, 16, 18)], **about)


def at_p_me(speed_at_10000, power_factor=1.0):
    return speed_at_10000 * (P_ME / 10_000 / power_factor) ** (1 / 3)


def point(speed, **about):
    return {"speed_kn": speed, "power_kw": 10_000, **about}


def vref(route, *arguments, options=None, **speed):
    result = eexi(*arguments, speed={"route": route, **speed}, **(options or {}))
    return result.index.vref.number or result.chosen.obstacle.message


@pytest.mark.parametrize(
    ("kind", "dwt", "share", "k"),
    [
        ("bulk_carrier", 200_000, 0.9, 0.97),
        ("bulk_carrier", 200_001, 0.9, 1),
        ("tanker", 100_000, 0.9, 0.97),
        ("tanker", 100_001, 0.9, 1),
        ("containership", 120_000, 0.99, 0.95),
        ("containership", 120_001, 0.99, 0.93),
        ("containership", 120_000, 1, None),
        ("containership", 120_000, 1.08, None),
        ("containership", 120_000, 1.081, 0.95),
        ("containership", 120_001, 1.12, None),
        ("containership", 120_001, 1.121, 0.93),
    ],
)
def test_scale_coefficient_and_containership_bands(kind, dwt, share, k):
    capacity = dwt * (0.7 if kind == "containership" else 1)
    factor = k ** (1 / 3) * share ** (2 / 9) if k else 1
    assert vref("trial_design", kind, dwt, trial_design=point(14, dwt=share * capacity)) == pytest.approx(
        factor * at_p_me(14)
    )


def test_the_nearest_loaded_curve_is_the_one_moved():
    curves = [
        cubic(15, draught="design", dwt=100_000),
        cubic(14, **DESIGN),
        cubic(13, draught="design", dwt=149_000, trimmed=True),
    ]
    assert vref("curve_design", curves=curves) == pytest.approx(MOVED * at_p_me(14))


def test_admiralty_case_a():
    curves = [cubic(14, draught="design", displacement_t=24_000)]
    assert vref("curve_design", "gas_carrier", curves=curves, eexi_displacement_t=26_000) == pytest.approx(
        (24 / 26) ** (2 / 9) * at_p_me(14)
    )


def test_a_model_curve_is_calibrated_by_the_ballast_trial():
    found = vref("calibrated", curves=[cubic(14), cubic(15, draught="ballast")], trial_ballast=point(14.7))
    assert found == pytest.approx(at_p_me(14, (15 / 14.7) ** 3))


PAIRS = {
    draught: [cubic(speed, comparison="without", **about), cubic(speed * 1.02, comparison="with", **about)]
    for draught, speed, about in (("eexi", 14, {}), ("design", 14.5, DESIGN), ("ballast", 15.5, {"draught": "ballast"}))
}
DESIGN_TRIAL, BALLAST_TRIAL = {"trial_design": point(14.2, dwt=135_000)}, {"trial_ballast": point(15.2)}


@pytest.mark.parametrize(
    ("case", "pairs", "trials", "expected"),
    [
        ("1a", "eexi", DESIGN_TRIAL, MOVED * 14.2),
        ("1b", "eexi", DESIGN_TRIAL, MOVED * 14.2),
        ("2a", "design", DESIGN_TRIAL, MOVED * 14.2),
        ("2b", "design", DESIGN_TRIAL, MOVED * 14.2),
        ("3", "design eexi", DESIGN_TRIAL, 14 * 14.2 / 14.5),
        ("4", "ballast design", BALLAST_TRIAL, MOVED * 14.5 * 15.2 / 15.5),
        ("5", "ballast eexi", BALLAST_TRIAL, 14 * 15.2 / 15.5),
        ("6", "design", {}, MOVED * 14.5),
        ("7", "eexi", {}, 14),
    ],
)
def test_retrofit_cases_of_rec_172(case, pairs, trials, expected):
    curves = [one for draught in pairs.split() for one in PAIRS[draught]]
    result = eexi(
        speed={
            "route": "retrofit",
            "curves": curves,
            "retrofit": {"device": "propulsion", "saving_first": case.endswith("b")},
            **trials,
        }
    )
    assert result.index.vref.value == pytest.approx(at_p_me(1.02 * expected))
    assert f"case {case} " in messages(result.findings)


def test_a_sisters_saving_applies_to_the_ships_own_trial():
    found = vref("retrofit", retrofit={"device": "propulsion", "saving_pct": 5}, **DESIGN_TRIAL)
    assert found == pytest.approx(MOVED * at_p_me(14.2, 0.95))


EEDI_SHIP = {"particulars": {"delivery_date": date(2018, 1, 1)}}


@pytest.mark.parametrize(
    ("route", "speed", "options", "reason"),
    [
        ("stated", {"stated": point(14)}, {}, "holds at 10,000 kW, but Vref is needed at 11,250"),
        ("curve", {"curves": [cubic(14)]}, EEDI_SHIP, "approved curve"),
        ("curve", {"curves": [curve([(12, 6000)])]}, {}, "at least two points"),
        ("curve", {"curves": [curve([(12, 6000), (13, 5000)])]}, {}, "must rise"),
        ("trial_eexi", {"trial_eexi": point(14)}, EEDI_SHIP, "EEDI ship"),
        ("approximate", {}, EEDI_SHIP, "EEDI ship"),
        ("trial_eexi", {"trial_eexi": point(14, runs="single")}, {}, "double runs"),
        ("trial_eexi", {"trial_eexi": point(14)}, {"propeller": {"cropped": True}}, "cropped"),
        ("trial_design", {"trial_design": point(14, dwt=90_000, trimmed=True)}, {}, "trimmed"),
        ("curve_design", {"curves": [cubic(15, draught="ballast")]}, {}, "ballast curve cannot"),
        (
            "calibrated",
            {"sister_ship": True, "curves": [cubic(14)], "trial_eexi": point(14, runs="one")},
            {},
            "single double run",
        ),
        ("retrofit", {"retrofit": {"device": "coating"}}, {}, "only by a new sea trial"),
    ],
)
def test_a_closed_route_says_why(route, speed, options, reason):
    assert reason in vref(route, options=options, **speed)


def test_a_new_witnessed_trial_is_open_to_an_eedi_ship():
    assert vref("trial_eexi", options=EEDI_SHIP, trial_eexi=point(14, new_trial=True)) == pytest.approx(at_p_me(14))


@pytest.mark.parametrize(
    ("kind", "a", "c", "d", "f"),
    [
        ("gas_carrier", 7.4462, 0.07604, 21.4704, 0.59522),
        ("general_cargo", 2.4538, 0.18832, 0.8816, 0.92050),
        ("refrigerated_cargo", 1.06, 0.31518, 0.0272, 1.38634),
        ("combination_carrier", 8.1391, 0.05378, 22.8536, 0.55820),
        ("bulk_carrier", 10.6585, 0.02706, 23.7510, 0.54087),
        ("roro_cargo", 8.0793, 0.09123, 37.7708, 0.63450),
        ("roro_passenger", 4.114, 0.19863, 9.1338, 0.91116),
    ],
)
def test_approximate_speed(kind, a, c, d, f):
    mean = a * 12_000**c
    assert vref("approximate", kind, 12_000) == pytest.approx(
        (mean - min(0.05 * mean, 1)) * (15_000 / (d * 12_000**f)) ** (1 / 3)
    )


def test_approximate_speed_of_an_electric_ship_goes_by_its_motors():
    mean = 5.124 * 160_000**0.12714
    option = Assessment(example("cruise-diesel-electric")).eexi.option(Route.APPROXIMATE)
    assert option.index.vref.value == pytest.approx((mean - 1) * (40_000 / (1.355 * 160_000**0.88664)) ** (1 / 3))


def runs(loads=(30, 60, 75, 90), currents=(0.1, -0.1)):
    """A ship that needs 10,000 kW at 14 kn, by a law with exponent 3.5, in a wind that costs 200 kW."""
    return [
        {
            "setting": number,
            "minutes": 10,
            "power_kw": 150 * load,
            "correction_kw": 200,
            "gps_kn": speed + current,
            "log_kn": speed,
        }
        for number, load in enumerate(loads, 1)
        for speed in [14 * ((150 * load - 200) / 10_000) ** (1 / 3.5)]
        for current in currents
    ]


def measured(rows, displacement=170_000, **about):
    return {"eexi_displacement_t": 170_000, "in_service": {"runs": rows, "displacement_t": displacement, **about}}


def test_in_service_runs_are_averaged_corrected_and_fitted():
    expected = 14 * (P_ME / 10_000) ** (1 / 3.5)
    assert vref("in_service", **measured(runs())) == pytest.approx(expected)
    assert vref("in_service", **measured(runs(), 166_600)) == pytest.approx(expected * 0.98 ** (2 / 9))
    # The mean of means cancels a current that changes steadily, which a plain mean would not.
    assert vref("in_service", **measured(runs(currents=(0.05, -0.1, 0.15, -0.2)))) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("speed", "reason"),
    [
        (measured(runs(), 166_000), "More than 2 %"),
        (measured(runs((30, 60, 75, 84))), "90 % of MCR"),
        (measured(runs()[:-1]), "complete double runs"),
        (measured([run | {"minutes": 9} for run in runs()]), "at least 10 minutes"),
    ],
)
def test_in_service_checks(speed, reason):
    assert reason in vref("in_service", **speed)


def test_a_strong_current_is_pointed_out():
    result = eexi(speed={"route": "in_service", **measured(runs(currents=(0.3, -0.3)))})
    assert "GPS and log speed differ by 0.30" in messages(result.findings, "warning")


def test_a_mistyped_limit_is_never_taken_for_no_limit():
    result = Assessment(type_in(edited(example(), speed__route=Route.CURVE), "main_engines.0.mcr_lim_kw", "9940x")).eexi
    assert result.attained.number is None
    assert [finding.field for finding in result.findings if finding.severity == "error"] == [
        "main_engines.0.mcr_lim_kw"
    ]


def test_an_empty_ship_names_what_is_missing():
    fields = {finding.field for finding in Assessment(edited(ship(mcr=None), ship__dwt=None)).eexi.findings}
    assert {"ship.dwt", "main_engines.0.mcr_kw"} <= fields
