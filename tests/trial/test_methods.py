"""Each choice of method in an analysis, and the input that it refuses, on the worked trial."""

from math import log
from statistics import linear_regression

import pytest

from seemp_studio.eexi.speed.measured import sea_trial
from seemp_studio.eexi.trial.hull import KNOT
from seemp_studio.model.design import Draught
from tests.ships import coded, codes, edited, printed
from tests.trial.trials import analysed, changed, vref, worked

MEANS = {"current": "means"}
NOTHING = MEANS | {"wind": "none", "waves": "none", "skip_water": True, "skip_depth": True}
SPECTRAL = MEANS | {"waves": "stawave_2", "gyradius": 0.25}
SNNM = SPECTRAL | {"waves": "snnm", "entrance_m": 35, "run_m": 50}
ENTERED = MEANS | {"corrections": "entered"}


IDEAL_KW = (2081.7, 2767.4, 4533.3, 5520.7, 5794.3, 6912.4, 7068.6, 8298.3)


def table(*rows):
    return {"wind": "table", "coefficients": [{"angle": angle, "coefficient": value} for angle, value in rows]}


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"edition": None}, "analysis-lacks-entry"),
        ({"waves": None}, "analysis-lacks-entry"),
        ({"eta_d": None, "unread": {"eta_d": "high"}}, "entry-unreadable"),
        ({"runs": {"all": {"setting": 1}}}, "too-few-runs-to-iterate"),
        ({"runs": {3: {"start": ""}}}, "analysis-lacks-entry"),
        ({"runs": {3: {"heading": 51}}}, "run-off-track"),
        ({"runs": {4: {"heading": 189.5}}}, "run-off-track"),
        ({"runs": {3: {"heading": 50}, 4: {"heading": 190}}}, None),
        ({"runs": {6: {"heading": 30}}}, "run-on-same-heading"),
        (
            {"runs": {"all": {"power_kw": 6000, "correction_kw": 0}}, "corrections": "entered"},
            "current-does-not-settle",
        ),
        ({"trial": {"displacement_t": 65_000}}, "trial-block-coefficient-impossible"),
        ({"trial": {"displacement_t": 19_000}}, "trial-block-coefficient-impossible"),
        ({"runs": {"all": {"correction_kw": 2700}}, **ENTERED}, "run-correction-exceeds-power"),
        ({"runs": {"all": {"correction_kw": 2699.5}}, **ENTERED}, None),
        (table((0, 0.8), (170, -0.6)), "wind-coefficients-incomplete"),
        (table((0, 0.8), (0, 0.7), (180, -0.6)), "wind-coefficients-incomplete"),
        (table((0, 0), (180, 0.6)), "wind-coefficients-sign"),
        ({"runs": {1: {"wave_s": 0.9}}, **SPECTRAL}, "analysis-lacks-entry"),
        ({"runs": {1: {"wave_s": 1}, 2: {"wave_m": 0, "wave_s": None}}, **SPECTRAL}, None),
        ({"runs": {"all": {"wave_s": None}}}, None),
        # The keel touches at either end; and 14.7 kn is the critical speed in 5.8 m.
        *[
            (
                {"trial": {"draught_fore_m": fore, "draught_aft_m": 22 - fore, "water_depth_m": 12}},
                "no-shallow-water-method",
            )
            for fore in (10, 12)
        ],
        (
            {
                "trial": {"draught_fore_m": 4, "draught_aft_m": 4, "displacement_t": 18_000, "water_depth_m": 5.7},
                **MEANS,
            },
            "no-shallow-water-method",
        ),
    ],
)
def test_what_an_analysis_refuses(changes, code):
    refusal = analysed(worked(**changes)).refusal
    assert (refusal and refusal.code) == code


def test_with_every_correction_left_out_the_delivered_power_stands_and_each_is_named():
    result = analysed(worked(**NOTHING))
    assert [run.deep_kw for run in result.runs] == pytest.approx(
        [0.99 * run.run.power_kw for run in result.runs], rel=1e-12
    )
    assert (set(result.runs[0].shares(1).values()), result.constants.water) == ({0}, None)
    skipped = [one.field.rpartition(".")[2] for one in result.findings if one.code != "current-biases-mean"]
    assert skipped == ["wind", "waves", "skip_water", "skip_depth"]


def test_sea_and_swell_are_calculated_apart_and_added():
    # The ship of the single formulas, at 14 kn: a sea of 1.5 m and 5 s gives 45.36 kN, a swell of 1 m and 9 s 36.54.
    seas = {"gps_kn": 14, "wave_m": 1.5, "wave_s": 5, "swell_m": 1, "swell_s": 9, "swell_from": 30}
    project = worked({"sea_density": 1.025, "displacement_t": 1.025 * 50_688}, {3: seas, 4: seas}, **SPECTRAL)
    assert [run.wave_resistance / 1000 for run in analysed(project).runs[2:4]] == [pytest.approx(81.90, abs=0.01), 0]


def test_the_ideal_speed_of_rotation_needs_the_runs_own_and_the_coefficient():
    first, second, *_ = analysed(worked(runs={2: {"rpm": None}}, xi_n=0.2)).runs
    assert (first.ideal_rpm, second.ideal_rpm) == (
        pytest.approx(73.3 / (1 + 0.2 * (2673 / 2081.7 - 1)), rel=1e-4),
        None,
    )


@pytest.mark.parametrize(
    ("depth", "missing", "corrected"),
    [
        # Deep water begins at 2.75 V²/g = 15.9 m, or at 3 √(B T) = 56.3 m.
        (57, {"waterplane_m2": None}, False),
        (57, {"wetted_m2": None, "skip_water": True}, False),
        (57, {}, True),
        (84, {"edition": "iso_2015"}, False),
    ],
)
def test_deep_water_needs_no_data_for_its_correction(depth, missing, corrected):
    run = analysed(worked({"water_depth_m": depth}, **missing)).runs[0]
    assert (run.deep_kw < run.ideal_kw, run.deep_speed) == (corrected, run.speed)


def test_a_speed_gained_in_deep_water_counts_cubed_among_the_shares():
    run = analysed(worked(edition="iso_2015", midship_m2=350, **MEANS)).runs[0]
    gain = 1 + 0.1242 * (350 / 45**2 - 0.05)
    assert (run.deep_speed_kn, run.current_kn) == pytest.approx((gain * (10.18 + 9.65) / 2, (10.18 - 9.65) / 2))
    assert run.shares(1)["Shallow water"] == pytest.approx(run.ideal_kw / 2673 * (gain**-3 - 1))
    assert run.shares(1)["Waves"] < 0


def test_an_entered_correction_is_one_share():
    run = analysed(worked(runs={"all": {"correction_kw": 270}}, **ENTERED)).runs[0]
    assert run.shares(1) == pytest.approx({"Entered correction": -0.1, "Shallow water": 0, "Displacement": 0})


@pytest.mark.parametrize(
    ("changes", "code", "found"),
    [
        ({"runs": {"all": {"correction_kw": 811}}, **ENTERED}, "run-correction-too-large", True),
        ({"runs": {"all": {"correction_kw": -811}}, **ENTERED}, "run-correction-too-large", True),
        ({"runs": {"all": {"correction_kw": 809}}, **ENTERED}, "run-correction-too-large", False),
        ({"runs": {4: {"wind_ms": 11}}}, "true-winds-differ", True),
        ({"runs": {5: {"gps_kn": 12.6}}}, "run-off-fitted-tide", True),
        ({"runs": {"all": {"wave_from": 120}}}, "no-waves-from-ahead", True),
        ({"runs": {"all": {"wave_from": 120}}, **SNNM}, "no-waves-from-ahead", False),
        ({"runs": {"all": {"wave_from": 120}}, **SNNM}, "quartering-waves", False),
        ({"runs": {"all": {"wave_from": 30}}, **SNNM}, "quartering-waves", False),
        ({"runs": {"all": {"wave_from": 121}}, **SNNM}, "quartering-waves", True),
        ({"runs": {"all": {"wave_m": 0}}}, "no-waves-from-ahead", False),
        ({}, "no-waves-from-ahead", False),
        ({}, "correction-skipped", False),
        ({}, "water-correction-without-curve", False),
        ({"trial": {"displacement_t": 59_000}, "range_accepted": True, **SPECTRAL}, "wave-method-range-accepted", True),
    ],
)
def test_when_an_analysis_doubts_itself(changes, code, found):
    result = analysed(worked(**changes))
    assert (result.refusal, code in codes(result.findings)) == (None, found)


@pytest.mark.parametrize("skip_water", [False, True])
def test_the_water_correction_says_when_it_has_no_curve(skip_water):
    result = analysed(edited(worked(skip_water=skip_water), speed__curves=()))
    assert ("water-correction-without-curve" in codes(result.findings)) is not skip_water


@pytest.mark.parametrize(("tide_kn", "strong"), [(2.2, False), (2.4, True)])
def test_a_steady_current_changes_no_speed_but_a_strong_one_is_doubted(tide_kn, strong):
    # The trial's own tide reaches 0.77 kn.
    rows = worked().speed.trial_eexi.raw_runs
    runs = {
        n: {"gps_kn": run.gps_kn + tide_kn * (-1) ** (n + 1), "correction_kw": run.power_kw - ideal}
        for n, (run, ideal) in enumerate(zip(rows, IDEAL_KW, strict=True), 1)
    }
    result = analysed(worked(runs=runs, corrections="entered"))
    assert result.runs[0].speed_kn == pytest.approx(9.479, abs=0.002)
    assert ("fitted-current-too-strong" in codes(result.findings)) is strong


def test_the_displacement_is_corrected_by_weight_where_no_density_is_given():
    project = worked({"sea_density": None}, {"all": {"correction_kw": 0}}, **ENTERED)
    trial = sea_trial(project, Draught.EEXI)
    assert trial.displacement_factor(trial.reference_displacement).value == pytest.approx(
        (52_400 / 51_879.2) ** (2 / 3)
    )


@pytest.mark.parametrize("route", ["calibrated", "trial_eexi"])
@pytest.mark.parametrize(("displacement_t", "noted"), [(51_879.2, False), (None, True)])
def test_runs_with_no_displacement_are_noted_as_uncorrected(route, displacement_t, noted):
    project = changed(
        worked({"displacement_t": displacement_t}, {"all": {"correction_kw": 0}}, **ENTERED), "speed", route=route
    )
    assert ("runs-not-corrected-for-displacement" in codes(vref(project).findings)) is noted


def test_a_ballast_trial_is_brought_to_its_own_curves_displacement():
    trial, curve = worked().speed.trial_eexi.model_dump(), worked().speed.curves[0].model_dump()
    curves = [curve, curve | {"draught": "ballast", "displacement_t": 52_400}]
    project = changed(worked(), "speed", trial_eexi={}, trial_ballast=trial, curves=curves, eexi_displacement_t=70_000)
    assert vref(project).value == printed("14.130")


@pytest.mark.parametrize(
    ("others", "row"),
    [
        ([{"source": "sea_trial"}], None),
        ([{"comparison": "with"}], None),
        ([{"source": "approved"}], 0),
        ([{"source": "approved"}, {"source": "model_test"}], 1),
    ],
)
def test_a_trials_prediction_is_a_model_curve_without_the_device(others, row):
    curve = worked().speed.curves[0].model_dump()
    found = sea_trial(changed(worked(), "speed", curves=[curve | other for other in others]), Draught.EEXI).prediction
    assert (found and found.path) == (None if row is None else f"speed.curves.{row}")


def test_the_prediction_is_taken_in_the_kind_of_power_that_was_measured():
    # R_AS moves by the change in R_T0 = P η_S η_D / V, times ρ / 1026 - 1.
    whole, less = (analysed(worked({"efficiency": share}, **MEANS)).runs[0] for share in (1, 0.9))
    total = 2.30e3 * 9.915**3 * 0.7 / (9.915 * KNOT)
    assert analysed(worked({"power_kind": "brake"}, **MEANS)).runs[0].water_resistance == whole.water_resistance
    assert less.water_resistance - whole.water_resistance == pytest.approx(-0.1 * total * (1023.5 / 1026 - 1), rel=5e-4)


@pytest.mark.parametrize(("left_out", "known"), [(range(3, 9), False), (range(5, 9), True)])
def test_a_sisters_curve_needs_more_than_one_double_run(left_out, known):
    project = worked(runs={number: {"left_out": "Fog"} for number in left_out}, **MEANS)
    assert vref(edited(project, speed__sister_ship=True)).known is known


@pytest.mark.parametrize(
    ("new_trial", "changes", "warned"),
    [(False, {}, True), (True, {}, False), (False, {"runs": {"all": {"correction_kw": 0}}, **ENTERED}, False)],
)
def test_only_a_builders_trial_may_not_be_corrected_afresh(new_trial, changes, warned):
    found = vref(worked({"new_trial": new_trial, "runs": "single"}, **changes))
    assert found.known and ("builders-trial-corrected-afresh" in codes(found.findings)) is warned


def test_a_correction_for_waves_alone_by_the_direct_power_method():
    run = analysed(worked(**NOTHING | {"waves": "stawave_1", "xi_p": 0})).runs[0]
    kilonewtons = 1.0235 * 9.80665 * 1.2**2 * 32 * (32 / 25) ** 0.5 / 16
    assert run.ideal_kw == pytest.approx(0.99 * 2700 - kilonewtons * 9.915 * KNOT / 0.7, rel=1e-9)


def test_a_large_correction_is_given_as_its_share_of_the_power():
    found = analysed(worked(runs={"all": {"correction_kw": -1080}}, **ENTERED)).findings
    assert [one.figures["share"] for one in coded(found, "run-correction-too-large")] == pytest.approx([40, 40])


def test_raw_runs_are_fitted_by_one_power_law_and_not_joined():
    project = changed(
        worked(runs={"all": {"correction_kw": 0}}, **ENTERED), "speed", route="trial_eexi", eexi_displacement_t=None
    )
    speeds, powers = (9.915, 12.815, 13.89, 14.68), (2700, 5400, 6750, 8100)
    slope, level = linear_regression([log(speed) for speed in speeds], [log(power) for power in powers])
    assert log(vref(project).value) == pytest.approx((log(6750) - level) / slope)


def test_the_doubts_about_a_builders_runs_stay_beside_the_one_about_correcting_them():
    found = vref(worked({"new_trial": False}, {8: {"minutes": 6}})).findings
    assert {"run-too-short", "builders-trial-corrected-afresh"} <= codes(found)
