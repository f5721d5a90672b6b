"""The conditions of a measurement in service (MEPC.1/Circ.901), on a ship that needs 10,000 kW at 14 kn."""

import pytest

from seemp_studio.eexi.speed.fit import FittedCurve
from seemp_studio.eexi.speed.in_service import analysed_settings
from seemp_studio.eexi.speed.measured import measurements
from seemp_studio.eexi.trial.sailed import Sailed
from seemp_studio.model.design import Run
from seemp_studio.working.entries import Entry
from seemp_studio.working.quantity import constant
from tests.eexi.test_speed import EEDI_SHIP, cubic, measured, runs
from tests.ships import coded, codes, eexi
from tests.trial.test_calibration import points


def result(speed, **ship):
    return eexi(speed={"route": "in_service", **speed}, **ship)


def limited(kind, limit_kw=9000):
    return {"engine": {"mcr_lim_kw": limit_kw}, "limitation": {"kind": kind}}


def each(**changes):
    return [run | changes for run in runs()]


def at(*powers_kw):
    return runs([power / 150 for power in powers_kw])


SETTINGS, DURATIONS = "in-service-settings-missing", "in-service-run-durations"
BALLAST_CURVE = {"curves": [cubic(15, draught="ballast")]}


@pytest.mark.parametrize(
    ("speed", "ship", "code"),
    [
        # 30, 60, 75 and 90 % of MCR, each within 5 points; or 30, 60, 75 and 83 % of a limit.
        (measured(runs((25, 65, 75, 95))), {}, None),
        (measured(runs((30, 60, 75, 95.1))), {}, SETTINGS),
        (measured(runs((30, 60)), eedi_settings=True), {}, None),
        (measured(runs()), limited("epl"), None),
        (measured(runs()), limited("derating"), None),
        (measured(at(2700, 5400, 6750, 7470, 8100)), limited("epl"), None),
        (measured(at(2700, 5400, 6750, 7830)), limited("epl"), SETTINGS),
        (measured(runs()), {"mcr": None}, "entry-missing"),
        (measured(each(minutes=None)), {}, "entry-missing"),
        (measured([*runs()[:-1], runs()[-1] | {"minutes": 11}]), {}, DURATIONS),
        (measured(runs(), None), {}, "entry-missing"),
        (measured(runs()), EEDI_SHIP, "eedi-ship-off-approved-curve"),
        (measured(runs()) | {"draught_changed": True}, EEDI_SHIP, None),
        (measured(runs()) | {"retrofit": {"device": "coating"}}, EEDI_SHIP, None),
        (measured(each(gps_kn=12)), {}, "runs-at-one-speed"),
        (measured([run | {"gps_kn": 12 + run["setting"] / 100} for run in runs()]), {}, "runs-give-no-curve"),
        (measured(runs(), reference=points(15)), {}, "no-curve-at-reference-draught"),
    ],
)
def test_when_the_runs_are_accepted(speed, ship, code):
    refusal = result(speed, **ship).chosen.law.refusal
    assert (refusal and refusal.code) == code


def test_a_power_measured_at_the_shaft_is_brought_to_the_engine():
    found = result(measured(runs((27, 54, 67.5, 81)), efficiency=0.9)).index.vref
    assert found.value == pytest.approx(14 * (1.125 * 0.9) ** (1 / 3.5))


def test_the_iterative_method_removes_a_rising_current_and_the_displacement_counts_once():
    rows = [
        run | {
            "start": f"{hour:02}:00", "heading": 180 * (hour % 2),
            "gps_kn": 14 * ((run["power_kw"] - 200) / 10_000) ** (1 / 3) + 0.1 * hour * (-1) ** hour,
        }
        for hour, run in enumerate(runs())
    ]  # fmt: skip
    found = result(measured(rows, 166_600, analysis={"current": "iterative", "corrections": "entered"})).index.vref
    assert found.value == pytest.approx(14 * 1.125 ** (1 / 3) * 0.98 ** (2 / 9))


def test_calculated_runs_ignore_an_entered_correction_and_are_moved_by_their_power():
    analysis = {
        "corrections": "calculated", "edition": "iso_2015", "eta_d": 0.7, "eta_s": 1, "xi_p": 0,
        "wind": "none", "waves": "none", "skip_water": True, "skip_depth": True,
    }  # fmt: skip
    rows = [run | {"power_kw": run["power_kw"] - 200} for run in runs()]
    speed = measured(rows, 166_600, analysis=analysis, draught_fore_m=17, draught_aft_m=17, sea_density=1.025)
    found = result(speed, particulars={"lpp_m": 270, "breadth_m": 45}).index.vref
    assert found.value == pytest.approx(14 * (1.125 * 0.98 ** (2 / 3)) ** (1 / 3.5))


def test_the_circulars_form_logs_where_the_waves_go_to():
    sailed = Sailed(Entry(Run(heading=30, wave_to=220), "run"), 1, None, 5000, 6)
    assert sailed.wave_angle("wave", "") == pytest.approx(10)


@pytest.mark.parametrize(("minutes", "code"), [(10, None), (9, DURATIONS)])
def test_reference_runs_last_ten_minutes_too_and_may_be_held_to_a_trials_curve(minutes, code):
    run = {"setting": 1, "minutes": minutes, "power_kw": 10_000, "correction_kw": 0, "gps_kn": 15}
    reference = {"raw_runs": [run] * 2, "analysis": {"corrections": "entered", "current": "means"}}
    curves = [cubic(15, draught="ballast", source="sea_trial")]
    found = result(measured(runs(), reference=reference) | {"curves": curves})
    assert (found.chosen.law.refusal and found.chosen.law.refusal.code) == code
    assert [one.path for one in measurements(found.project)] == ["speed.in_service", "speed.in_service.reference"]


@pytest.mark.parametrize(
    ("share", "code"),
    [
        (0.8, "in-service-displacement-accepted"),
        (0.79, "in-service-displacement-beyond-margin"),
        (1.24, "in-service-displacement-accepted"),
        (1.25, "in-service-displacement-beyond-margin"),
    ],
)
def test_an_accepted_displacement_warns_once_it_moves_the_speed_by_5_per_cent(share, code):
    found = result(measured(runs(), 170_000 * share, displacement_accepted=True)).index.vref
    (finding,) = coded(found.findings, code)
    assert finding.figures["off"] == pytest.approx(100 * abs(share - 1))
    assert found.value == pytest.approx(14 * 1.125 ** (1 / 3.5) * share ** (2 / 9))


@pytest.mark.parametrize(
    ("lpp_m", "fore", "aft", "warned"),
    [
        (250, 18, 18.24, False),
        (250, 18, 18.25, True),
        (None, 18, 19, False),
        (250, None, 19, False),
        (250, 18, None, False),
    ],
)
def test_the_keel_is_even_below_a_thousandth_of_the_length(lpp_m, fore, aft, warned):
    found = result(measured(runs(), draught_fore_m=fore, draught_aft_m=aft), particulars={"lpp_m": lpp_m}).index.vref
    assert [one.figures["share"] for one in coded(found.findings, "in-service-trim")] == [0.1] * warned


@pytest.mark.parametrize(
    ("factor", "code"),
    [(1.04, "reference-runs-raise-vref"), (1.0004, "reference-runs-lower-vref"), (0.97, "reference-runs-lower-vref")],
)
def test_the_reference_runs_say_by_how_much_they_move_the_power(factor, code):
    found = result(measured(runs(), reference=points(15, (factor,) * 3)) | BALLAST_CURVE)
    (finding,) = coded(found.index.vref.findings, code)
    assert finding.figures["share"] == pytest.approx(100 * abs(factor - 1))
    assert found.chosen.law.sources == ("speed.in_service", "speed.curves.0")


def test_each_setting_has_its_mean_speed_and_power():
    found = analysed_settings(result(measured(runs())).project)
    assert [(one.number, one.power.value, one.measured_kw, one.speed.value) for one in found] == [
        pytest.approx((number, power - 200, power, 14 * ((power - 200) / 10_000) ** (1 / 3.5)))
        for number, power in enumerate((4500, 9000, 11_250, 13_500), 1)
    ]


@pytest.mark.parametrize(("power_kw", "beyond"), [(999, True), (1000, False), (8000, False), (8001, True)])
def test_a_fitted_curve_is_read_both_ways_and_warns_beyond_its_runs(power_kw, beyond):
    fitted = FittedCurve([(constant(10), constant(1000)), (constant(20), constant(8000))], "", "")
    speed = fitted.speed_at(constant(power_kw))
    assert (speed.value, fitted.power_at(speed).value) == pytest.approx((power_kw ** (1 / 3), power_kw))
    assert codes(speed.findings) == ({"fitted-curve-extrapolated"} if beyond else set())
