"""A whole trial, generated from a ship that needs 1.03 times its predicted power in a known tide."""

import pytest

from seemp_studio.eexi.speed.calibrated import calibration
from seemp_studio.eexi.speed.measured import sea_trial
from seemp_studio.eexi.trial import current
from seemp_studio.eexi.trial.conditions import run_conditions
from seemp_studio.eexi.trial.hull import KNOT
from seemp_studio.eexi.trial.sailed import start_time
from seemp_studio.errors import InputError
from seemp_studio.model.design._in_service import Run
from seemp_studio.model.design._speed import Route
from seemp_studio.model.design._trial import Draught, TrialRun
from seemp_studio.review.assessment import Assessment
from seemp_studio.tables.files._sheets import sheet_from_text
from seemp_studio.tables.lists._headings import read_heading
from seemp_studio.tables.lists._records import find_layout, read_records
from tests.ships import edited, printed
from tests.trial.trials import TRIAL, analysed, changed, doubts, vref, worked

# Mean true wind and its direction, the relative wind at 10 m and its direction, C_AA, and R_AA, R_AW, R_AS in kN.
RESISTANCES = """
9.007 55.2 12.772 15.1 0.8680 44.12 32.70 -1.60
9.007 55.2 3.954 237.4 -0.2853 -9.27 0.00 -1.97
8.970 54.6 14.136 13.3 0.8676 50.68 32.70 -2.82
8.970 54.6 3.302 260.0 -0.0342 -13.28 0.00 -3.25
8.996 54.9 14.392 13.2 0.8675 51.99 32.70 -3.37
8.996 54.9 3.303 274.9 0.1163 -16.36 0.00 -3.83
8.993 55.0 14.556 13.1 0.8675 52.77 32.70 -3.89
8.993 55.0 3.432 285.7 0.2625 -18.71 0.00 -4.36
"""
# Current, speed through the water, ideal, deep-water and reference power, and the ratio.
POWERS = """
0.701 9.479 2081.7 2004.0 2015.4 1.0290
0.770 10.420 2767.4 2663.7 2678.8 1.0295
0.671 12.279 4533.3 4361.6 4386.5 1.0302
0.430 13.110 5520.7 5310.3 5340.6 1.0304
0.107 13.323 5794.3 5573.0 5604.8 1.0303
-0.219 14.131 6912.4 6646.2 6684.1 1.0300
-0.466 14.236 7068.6 6796.2 6834.9 1.0299
-0.573 15.017 8298.3 7975.7 8021.1 1.0298
"""
ANALYSIS, RUNS = f"{TRIAL}.analysis", f"{TRIAL}.raw_runs"


def table(text):
    return [[printed(value) for value in line.split()] for line in text.strip().splitlines()]


def test_each_resistance_of_each_run():
    result = analysed(worked())
    same = result.constants
    assert [same.air_density, same.water.viscosity * 1e6, same.height_factor, same.head_coefficient] == table(
        "1.1980 0.95912 0.87006 0.8314"
    )[0]
    assert [
        [
            *run.wind.mean,
            *run.wind.relative,
            run.wind.coefficient,
            *(force / 1000 for force in (run.wind_resistance, run.wave_resistance, run.water_resistance)),
        ]
        for run in result.runs
    ] == table(RESISTANCES)


def test_the_current_the_powers_and_the_calibration():
    eexi, result = Assessment(worked()).eexi, analysed(worked())
    assert [constant / KNOT for constant in result.tide.constants] == table("0.595 0.299 -0.026 0.106")[0]
    assert result.tide.rounds == 10
    assert [
        [
            result.tide.at(run.run.seconds) / KNOT,
            run.speed_kn,
            run.ideal_kw,
            run.deep_kw,
            0.99 * ratio.point.power.value,
            ratio.value.value,
        ]
        for run, ratio in zip(result.runs, calibration(eexi.basis).ratios, strict=True)
    ] == table(POWERS)
    assert f"{eexi.index.vref.value:.3f}" == "14.130"
    assert doubts(worked()) == {}


def test_plain_means_flatter_the_ship_and_say_so():
    project = worked(current="means")
    assert vref(project).value == printed("14.210")
    assert "overstates the speed" in doubts(project)[f"{ANALYSIS}.current"]


def test_without_a_model_curve_the_points_are_fitted():
    project = edited(worked(), speed__curves=(), speed__route=Route.TRIAL_EEXI)
    assert vref(project).value == pytest.approx(14.129, abs=0.005)
    assert "the trial's own curve at the power of the index" in doubts(project, "note")[RUNS]


def test_the_2015_edition_has_its_own_wind_profile_friction_and_shallow_water():
    new, old = analysed(worked()), analysed(worked(edition="iso_2015", midship_m2=350))
    assert old.constants.height_factor == pytest.approx((10 / 35) ** (1 / 7))
    assert old.runs[0].water_resistance < 1.2 * new.runs[0].water_resistance < 0
    assert old.runs[0].deep_kw == old.runs[0].ideal_kw
    assert old.runs[0].deep_speed / old.runs[0].speed == pytest.approx(1 + 0.1242 * (350 / 45**2 - 0.05))


def test_entered_corrections_take_the_place_of_the_calculation():
    added = {
        number: {"correction_kw": run.run.power_kw - run.deep_kw / 0.99}
        for number, run in enumerate(analysed(worked()).runs, 1)
    }
    assert vref(worked(runs=added, corrections="entered", edition=None)).value == pytest.approx(14.130, abs=0.003)


@pytest.mark.parametrize(
    ("project", "field", "words"),
    [
        (worked(bow_length_m=None), f"{ANALYSIS}.bow_length_m", "STAWAVE-1 needs “Length of the bow”"),
        (worked(slight_motions=False), f"{ANALYSIS}.slight_motions", "heave and pitch"),
        (worked(house_area_m2=None), f"{ANALYSIS}.house_area_m2", "Fujiwara's regression needs"),
        (worked(waterplane_m2=None), f"{ANALYSIS}.waterplane_m2", "Raven's"),
        (worked(edition="iso_2015"), f"{ANALYSIS}.midship_m2", "Lackenby's"),
        (worked(waves="snnm", gyradius=0.25), f"{ANALYSIS}.entrance_m", "SNNM needs"),
        (worked(wind="table"), f"{ANALYSIS}.coefficients", "from 0° to 180°"),
        (worked(wind=None), f"{ANALYSIS}.wind", "needs “Wind by”"),
        (worked(runs={3: {"wind_ms": None}}), f"{RUNS}.2.wind_ms", "“Relative wind” of run 3"),
        (worked(runs={3: {"start": "soon"}}), f"{RUNS}.2.start", "08:30"),
        (worked(runs={2: {"heading": 30}}), f"{RUNS}.1.heading", "no double run"),
        (worked(runs={1: {"wind_ms": 45}}), f"{RUNS}.0.power_kw", "direct power method"),
        (worked(runs={1: {"left_out": "Helm"}}), f"{ANALYSIS}.current", "needs 8 runs"),
        (worked(runs={"all": {"start": "08:00"}}), f"{ANALYSIS}.current", "does not settle"),
        (worked({"water_depth_m": 10}), f"{TRIAL}.water_depth_m", "No shallow-water method"),
        (worked({"draught_fore_m": 8, "draught_aft_m": 8}), "speed.curves", "no model curve is at that draught"),
        (
            edited(worked(waves="stawave_2", gyradius=0.25), ship__breadth_m=46.0),
            f"{ANALYSIS}.waves",
            "Lpp/B from 4 to 9",
        ),
    ],
    ids=range(17),
)
def test_what_cannot_be_analysed_gives_no_speed_and_names_the_cause(project, field, words):
    assert not vref(project).known
    assert words in doubts(project, "error")[field]


def test_an_iteration_that_is_still_moving_is_an_error(monkeypatch):
    monkeypatch.setattr(current, "_MOST_ROUNDS", 3)
    assert "still moving after 3 rounds" in analysed(worked()).refusal.message


def test_a_run_left_out_takes_its_partner_along_unless_it_was_repeated():
    result = analysed(worked(runs={1: {"left_out": "Helm put over"}}, current="means"))
    assert [(row.index, reason[:8]) for row, reason in result.left_out] == [("1", "Helm put"), ("2", "The othe")]
    assert [point.title for point in result.points] == ["setting 2", "setting 3", "setting 4"]
    runs = worked().speed.trial_eexi.raw_runs
    aborted = runs[0].but(start="07:30", gps_kn=3.0, wave_m=9.0, left_out="Traffic")
    repeated = edited(worked(), speed__trial_eexi__raw_runs=(aborted, *runs))
    assert vref(repeated).value == printed("14.130")
    assert doubts(repeated) == {}


@pytest.mark.parametrize(
    "starts",
    [
        "21:00 22:00 23:00 0:00 01:00 02.00 0300 4h00",
        "2026-09-15T22:00 23:00 00:00 2026-09-16T01:00 02:00 03:00 04:00 05:00",
    ],
)
def test_a_trial_may_run_past_midnight(starts):
    runs = {number: {"start": start} for number, start in enumerate(starts.split(), 1)}
    assert vref(worked(runs=runs)).value == printed("14.130")


def test_conditions_stand_against_their_limits():
    project = worked()
    run = run_conditions(sea_trial(project, Draught.EEXI).entry, project.ship)[0]
    assert (run.wind.limit, run.waves.limit, run.depth.limit) == (13.8, pytest.approx(1.5 * 1.8**0.5), 27.5)
    assert all(condition.met for condition in (run.duration, run.wind, run.waves, run.depth))


@pytest.mark.parametrize(
    ("project", "field", "words"),
    [
        (worked(runs={8: {"wave_m": 2.1}}), f"{RUNS}.7.wave_m", "above 2.0 m"),
        (worked(runs={8: {"minutes": 6}}), f"{RUNS}.7.minutes", "6 minutes"),
        (worked(runs={7: {"wind_ms": 25}}), f"{RUNS}.6.wind_ms", "Beaufort 7"),
        (worked({"water_depth_m": 25}), f"{TRIAL}.water_depth_m", "too shallow"),
        (worked({"new_trial": False}), f"{TRIAL}.new_trial", "afresh"),
        (worked(runs={5: {"gps_kn": 14.43}}), f"{RUNS}.4.gps_kn", ""),
        (worked(runs={5: {"rpm": 89}}), f"{RUNS}.4.rpm", "about 100 rpm"),
        (worked(runs={6: {"power_kw": 7650}}), f"{RUNS}.5.power_kw", "at one setting"),
        (worked(waves="stawave_2", gyradius=0.25), f"{ANALYSIS}.waves", "not known to be a method of"),
        (
            worked(runs={"all": {"wave_from": 75}}, waves="snnm", gyradius=0.25, entrance_m=35, run_m=50),
            f"{ANALYSIS}.waves",
            "quarter on run 2, 4",
        ),
    ],
    ids=range(10),
)
def test_doubtful_runs_are_marked(project, field, words):
    assert words in doubts(project)[field]


def test_the_analysis_runs_again_only_when_its_inputs_change():
    project = worked()
    first = analysed(project)
    assert analysed(edited(project, ship__name="Renamed", speed__estimation="Other words")) is first
    assert analysed(changed(project, TRIAL, sea_c=20)) is not first
    assert analysed(edited(project, ship__lpp_m=181.0)) is not first


@pytest.mark.parametrize(
    ("section", "wind", "expected"), [(TrialRun, "wind_ms", 20 * 1852 / 3600), (Run, "wind_kn", 20)]
)
def test_runs_are_read_under_a_reports_own_headings_and_units(section, wind, expected):
    headings = "Power setting;Time;Heading (deg);Shaft power (kW);Speed over ground;Rel. wind speed (kn);Rel. wind dir."
    sheet = sheet_from_text(f"{headings}\n1;1:05 PM;30;2700;10.2;20;16\n")
    run = read_records(sheet, find_layout(sheet, section), section).rows[0]
    assert (run.setting, run.heading, run.gps_kn, run.wind_from) == (1, 30, 10.2, 16)
    assert (start_time(run.start), getattr(run, wind)) == ((None, 13 * 3600 + 300), pytest.approx(expected))


@pytest.mark.parametrize(
    ("heading", "unit"),
    [("Supply (m3)", "l"), ("LCV (MJ/kg)", "kJ/kg"), ("Density (t/m3)", "kg/m³"), ("Period (min)", "s")],
)
def test_a_unit_with_no_known_factor_is_never_taken_for_the_fields_own(heading, unit):
    assert read_heading(f"Figure ({unit})").scale_to(unit) == 1
    with pytest.raises(InputError, match="cannot be converted"):
        read_heading(heading).scale_to(unit)
