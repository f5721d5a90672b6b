"""Curves corrected by a sea trial or by comparative tests of a device (IACS Rec. 172 4.4, 4.7, 4.8)."""

from collections.abc import Callable
from dataclasses import dataclass

from seemp_studio.eexi.speed.curve import SpeedCurve, read_curve
from seemp_studio.eexi.speed.direct import refuse_eedi_ship
from seemp_studio.eexi.speed.evidence import (
    MODEL_SOURCES,
    cube_law,
    curve_speed,
    curves,
    model_findings,
    trial_entry,
    trial_point,
    usable_curve,
)
from seemp_studio.eexi.speed.law import Basis, RouteClosedError, SpeedLaw, insist
from seemp_studio.eexi.speed.transfer import Loaded, transfer
from seemp_studio.model.speed import Comparison, Curve, CurveSource, Device, Draught, Runs
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import note
from seemp_studio.working.quantity import Quantity

_CALIBRATION = "IACS Rec. 172 4.4"
_RETROFIT = "IACS Rec. 172 4.8"
BySpeed = Callable[[Quantity], Quantity]


@dataclass(frozen=True)
class _Measured:
    """The ship's power by speed at one draught. `only_speed` is set where one trial point is all there is."""

    power_at: BySpeed
    path: str
    loaded: Loaded | None
    only_speed: Quantity | None = None


def _measured(basis: Basis, draught: Draught, sources: tuple[CurveSource, ...]) -> _Measured | None:
    """A curve if there is one, as Rec. 172 4.1 prefers; else a cubic through the trial point."""
    for curve in curves(basis, draught, sources=sources):
        return _Measured(usable_curve(basis, curve).power_at, curve.path, curve if draught is Draught.DESIGN else None)
    trial = trial_entry(basis, draught)
    if not trial.data.entered:
        return None
    speed, power = trial_point(basis, trial)
    loaded = Entry(basis.project.speed.trial_design, trial.path, trial.title) if draught is Draught.DESIGN else None
    return _Measured(lambda at: power if at is speed else power * (at / speed) ** 3, trial.path, loaded, speed)


def _deviation(basis: Basis, draught: Draught, trial: _Measured, model: SpeedCurve, clause: str) -> BySpeed:
    """Trial power over model power at the same draught."""
    entry = trial_entry(basis, draught)
    if trial.only_speed is None:
        return lambda speed: trial.power_at(speed) / model.power_at(speed)
    if basis.project.speed.sister_ship and entry.data.runs is Runs.ONE:
        message = "A sister ship's model curve may not be calibrated by a single double run."
        raise RouteClosedError(message, entry.field("runs"), _CALIBRATION)
    predicted = model.power_at(trial.only_speed).named("P_model", "Model power at the trial speed", "kW", clause, 1)
    factor = (trial.power_at(trial.only_speed) / predicted).named("α_P", "Trial power over model power", "", clause, 5)
    return lambda _: factor


def _at_eexi_draught(basis: Basis, curve: SpeedCurve, loaded: Loaded | None, clause: str, *sources: str) -> SpeedLaw:
    speed = curve_speed(curve)
    return SpeedLaw(transfer(basis, loaded, speed).moved(speed) if loaded else speed, clause, sources)


def _if_loaded(curve: Entry[Curve]) -> Loaded | None:
    return curve if curve.data.draught is Draught.DESIGN else None


def calibrated(basis: Basis) -> SpeedLaw:
    targets = curves(basis, Draught.EEXI, sources=MODEL_SOURCES) or curves(basis, Draught.DESIGN, sources=MODEL_SOURCES)
    for draught in Draught:
        models = curves(basis, draught, sources=MODEL_SOURCES)
        trial = _measured(basis, draught, (CurveSource.SEA_TRIAL,)) if models and targets else None
        if trial:
            return _calibrated_at(basis, draught, trial, models[0], targets[0])
    message = "This needs a sea trial, a model curve at the trial's draught and one at the EEXI or design draught."
    raise RouteClosedError(message, "speed.curves", _CALIBRATION)


def _calibrated_at(
    basis: Basis, draught: Draught, trial: _Measured, model: Entry[Curve], target: Entry[Curve]
) -> SpeedLaw:
    refuse_eedi_ship(basis, trial_entry(basis, draught).data.new_trial or basis.project.eedi.prepare)
    factor = _deviation(basis, draught, trial, read_curve(model), _CALIBRATION)
    doubts = model_findings(basis, target)
    curve = read_curve(target).scaled(
        lambda speed: factor(speed).noting(*doubts), "Calibrated curve", "cal", _CALIBRATION
    )
    return _at_eexi_draught(basis, curve, _if_loaded(target), _CALIBRATION, trial.path, model.path, target.path)


def retrofit(basis: Basis) -> SpeedLaw:
    entry = Entry(basis.project.speed.retrofit, "speed.retrofit")
    if entry.data.device is Device.NONE:
        raise RouteClosedError("No energy-saving device is entered.", entry.field("device"))
    if entry.data.device is Device.COATING:
        message = "A low-friction coating may be credited only by a new sea trial."
        raise RouteClosedError(message, entry.field("device"), "IACS Rec. 172 4.10")
    saving = entry.optional("saving_pct", "s", "Device's power saving")
    law, case = (_with_saving(basis, saving), "") if saving else _comparative(basis)
    how = f"by case {case} of the recommendation" if case else "as a share of power"
    approval = note(
        f"The device is credited {how}. That needs the verifier's approval.", entry.field("device"), law.clause
    )
    return SpeedLaw(lambda point: law.speed(point).noting(approval), law.clause, law.sources)


def _with_saving(basis: Basis, saving: Quantity) -> SpeedLaw:
    """A sister ship's verified percentage, applied to this ship's own curve or trial."""
    insist(saving)
    left = 1 - saving / 100
    for draught in (Draught.EEXI, Draught.DESIGN):
        for curve in curves(basis, draught):
            improved = usable_curve(basis, curve).scaled(lambda _: left, "Curve with the device", "dev", _CALIBRATION)
            return _at_eexi_draught(basis, improved, _if_loaded(curve), _CALIBRATION, curve.path)
        trial = _measured(basis, draught, ())
        if trial and trial.only_speed:
            power = (trial.power_at(trial.only_speed) * left).named(
                "P_dev", "Trial power with the device", "kW", _CALIBRATION, 1
            )
            speed = cube_law(trial.only_speed, power)
            return SpeedLaw(
                transfer(basis, trial.loaded, speed).moved(speed) if trial.loaded else speed,
                _CALIBRATION,
                (trial.path,),
            )
    raise RouteClosedError("The saving needs a curve or a sea trial without the device.", "speed.curves", _CALIBRATION)


def _comparative(basis: Basis) -> tuple[SpeedLaw, str]:
    fitted = curves(basis, Draught.EEXI, Comparison.WITH) or curves(basis, Draught.DESIGN, Comparison.WITH)
    if not fitted:
        message = "Enter the comparative curves with and without the device, at the EEXI or design draught."
        raise RouteClosedError(message, "speed.curves", _RETROFIT)
    target, loaded = fitted[0], _if_loaded(fitted[0])
    with_device = read_curve(target)
    original = (CurveSource.APPROVED, CurveSource.SEA_TRIAL)
    trials = {draught: trial for draught in Draught if (trial := _measured(basis, draught, original))}
    for draught, trial in trials.items():
        models = curves(basis, draught, Comparison.WITHOUT)
        if models and draught is not target.data.draught and draught is not Draught.EEXI:
            factor = _deviation(basis, draught, trial, read_curve(models[0]), _RETROFIT)
            curve = with_device.scaled(factor, "Calibrated curve with the device", "dev", _RETROFIT)
            case = "3" if draught is Draught.DESIGN else "4" if loaded else "5"
            return _at_eexi_draught(basis, curve, loaded, _RETROFIT, trial.path, models[0].path, target.path), case
    base = trials.get(Draught.EEXI) or trials.get(Draught.DESIGN)
    if base is None:
        if trials:
            message = "The sea trial was in ballast, so the comparative curve in ballast without the device is needed."
            raise RouteClosedError(message, "speed.curves", _RETROFIT)
        return _at_eexi_draught(basis, with_device, loaded, _RETROFIT, target.path), "6" if loaded else "7"
    return _savings_on_trial(basis, base, target, with_device)


def _savings_on_trial(
    basis: Basis, base: _Measured, target: Entry[Curve], with_device: SpeedCurve
) -> tuple[SpeedLaw, str]:
    """Cases 1 and 2: the tests' saving at each speed, applied to the original trial."""
    pair = curves(basis, target.data.draught, Comparison.WITHOUT)
    if not pair:
        raise RouteClosedError(
            "Enter the comparative curve without the device at the same draught.", "speed.curves", _RETROFIT
        )
    without = read_curve(pair[0])
    case, sources = "2" if _if_loaded(target) else "1", (base.path, pair[0].path, target.path)
    title = "Trial curve with the device"
    if base.loaded is None or basis.project.speed.retrofit.saving_first:
        curve = with_device.scaled(
            lambda speed: base.power_at(speed) / without.power_at(speed), title, "dev", _RETROFIT
        )
        return _at_eexi_draught(basis, curve, base.loaded, _RETROFIT, *sources), case + ("b" if base.loaded else "")
    before = with_device.scaled(
        lambda speed: base.power_at(speed) / with_device.power_at(speed), "Trial curve", "S", _RETROFIT
    )
    factor = transfer(basis, base.loaded, curve_speed(before)).factor
    curve = with_device.scaled(
        lambda speed: base.power_at(speed / factor) / without.power_at(speed), title, "dev", _RETROFIT
    )
    return SpeedLaw(curve_speed(curve), _RETROFIT, sources), case + "a"
