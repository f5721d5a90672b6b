"""The conditions of a measurement in service (MEPC.1/Circ.901), on a ship that needs 10,000 kW at 14 kn."""

import pytest

from seemp_studio.eexi.speed.fit import FittedCurve
from seemp_studio.eexi.speed.in_service import analysed_settings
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


@pytest.mark.parametrize(("current", "efficiency"), [("means", 0.96), ("iterative", 0.96)])
def test_a_power_measured_at_the_shaft_is_brought_to_the_engine(current, efficiency):
    rows = [
        run | {"start": f"{hour:02}:00", "heading": 180 * (hour % 2)}
        for hour, run in enumerate(runs((28.8, 57.6, 72, 86.4), (0, 0)))
    ]
    found = result(
        measured(rows, efficiency=efficiency, analysis={"current": current, "corrections": "entered"})
    ).index.vref
    assert found.value == pytest.approx(14 * (1.125 * efficiency) ** (1 / 3.5), rel=1e-3)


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
