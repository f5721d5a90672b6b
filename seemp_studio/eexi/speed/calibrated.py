"""Curves corrected by a sea trial or by comparative tests of a device (IACS Rec. 172 4.4, 4.7, 4.8)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.curve import SpeedCurve, read_curve
from seemp_studio.eexi.speed.direct import refuse_eedi_ship
from seemp_studio.eexi.speed.evidence import (
    MODEL_SOURCES,
    accepted,
    cube_law,
    curve_speed,
    curves,
    model_findings,
    usable_curve,
)
from seemp_studio.eexi.speed.law import Basis, Speed, SpeedLaw, insist
from seemp_studio.eexi.speed.loading import Loading, curve_loading, curves_at, same_loading, unconfirmed
from seemp_studio.eexi.speed.measured import Measured, Ratio, mean_ratio, sea_trial
from seemp_studio.eexi.speed.transfer import Loaded, transfer
from seemp_studio.model.design import Comparison, Curve, CurveSource, Device, Draught, Runs, Trial, TrialData
from seemp_studio.working import Check, phrase
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity

_CALIBRATION = "IACS Rec. 172 4.4"
_RETROFIT = "IACS Rec. 172 4.8"
BySpeed = Callable[[Quantity], Quantity]

_SISTER_CALIBRATED_BY_ONE_DOUBLE_RUN = Check(
    "sister-calibrated-by-one-double-run",
    Severity.ERROR,
    "A sister ship's model curve may not be calibrated by a single double run.{hint}",
    _CALIBRATION,
)
_CALIBRATION_LACKS_EVIDENCE = Check(
    "calibration-lacks-evidence",
    Severity.ERROR,
    "This needs a sea trial, a model curve at the trial's draught and one at the EEXI or design draught.",
    _CALIBRATION,
)
_APPROVED_CURVE_NOT_CALIBRATED = Check(
    "approved-curve-not-calibrated",
    Severity.ERROR,
    "An approved curve already holds the sea trial's result and is not calibrated again. Calibration needs the model "
    "curves at both draughts.",
    _CALIBRATION,
)
_SEVERAL_CURVES_AT_TRIAL_DRAUGHT = Check(
    "several-curves-at-trial-draught",
    Severity.ERROR,
    "Several model curves could be at the trial's draught. Enter the trial's draughts or displacement.",
    _CALIBRATION,
)
_NO_CURVE_AT_TRIAL_DRAUGHT = Check(
    "no-curve-at-trial-draught",
    Severity.ERROR,
    "The trial was run at {loading}, and no model curve is at that draught.",
    _CALIBRATION,
)
_CALIBRATION_ACROSS_SOURCES = Check(
    "calibration-across-sources",
    Severity.WARNING,
    "The ratio is taken against a {model_source:lower} and applied to a {target_source:lower}. It holds only if both "
    "predictions err alike.",
    _CALIBRATION,
)
_NO_DEVICE = Check("no-device", Severity.ERROR, "No energy-saving device is entered.")
_COATING_NEEDS_TRIAL = Check(
    "coating-needs-trial",
    Severity.ERROR,
    "A low-friction coating may be credited only by a new sea trial.",
    "IACS Rec. 172 4.10",
)
_DEVICE_CREDIT_NEEDS_APPROVAL = Check(
    "device-credit-needs-approval", Severity.NOTE, "The device is credited {how}. That needs the verifier's approval."
)
_DEVICE_CREDITED_TWICE = Check(
    "device-credited-twice",
    Severity.ERROR,
    "The trial of {held_on} was run with the device, so it cannot be credited again.",
    _RETROFIT,
)
_DEVICE_MAYBE_CREDITED_TWICE = Check(
    "device-maybe-credited-twice",
    Severity.WARNING,
    "If the new trial was run with the device, its saving now counts twice. [[Enter both dates.]]",
    _RETROFIT,
)
_SAVING_WITHOUT_BASELINE = Check(
    "saving-without-baseline",
    Severity.ERROR,
    "The saving needs a curve or a sea trial without the device.",
    _CALIBRATION,
)
_NO_COMPARATIVE_CURVES = Check(
    "no-comparative-curves",
    Severity.ERROR,
    "Enter the comparative curves with and without the device, at the EEXI or design draught.",
    _RETROFIT,
)
_NO_COMPARATIVE_CURVE_IN_BALLAST = Check(
    "no-comparative-curve-in-ballast",
    Severity.ERROR,
    "The sea trial was in ballast, so the comparative curve without the device at that same draught is needed.",
    _RETROFIT,
)
_NO_COMPARATIVE_CURVE_WITHOUT_DEVICE = Check(
    "no-comparative-curve-without-device",
    Severity.ERROR,
    "Enter the comparative curve without the device at the same draught.",
    _RETROFIT,
)


@dataclass(frozen=True)
class _Evidence:
    """The ship's own power by speed at one draught: a curve that came from a trial, or the trial itself."""

    basis: Basis
    loading: Loading
    source: Entry[Curve] | Measured

    @property
    def path(self) -> str:
        return self.source.path

    @property
    def trial(self) -> Trial:
        """For a curve, the trial at its draught says how it was run."""
        trial: Trial = getattr(self.basis.project.speed, f"trial_{self.loading.draught}")
        return trial

    @property
    def loaded(self) -> Loaded | None:
        if self.loading.draught is not Draught.DESIGN:
            return None
        if isinstance(self.source, Entry):
            return self.source
        return Entry(self.basis.project.speed.trial_design, self.path, self.source.entry.title)

    def power_at(self) -> BySpeed:
        """Through one point alone it is a cubic (IACS Rec. 172 4.1)."""
        if isinstance(self.source, Entry):
            return usable_curve(self.basis, self.source).power_at
        findings, points = accepted(self.basis, self.source), self.source.points()
        if len(points) == 1:
            return lambda at: (points[0].power * (at / points[0].speed) ** 3).noting(*findings)
        curve = self.source.curve(points)
        return lambda at: curve.power_at(at).noting(*findings)


def _evidence(basis: Basis, draught: Draught, sources: tuple[CurveSource, ...]) -> list[_Evidence]:
    """Curves come before a single point, as Rec. 172 4.1 prefers; a trial of several settings comes first of all."""
    project, trial = basis.project, sea_trial(basis.project, draught)
    found = [
        _Evidence(basis, curve_loading(project, curve.data), curve) for curve in curves(basis, draught, sources=sources)
    ]
    if trial.entered:
        found.insert(
            len(found) if trial.holds is TrialData.SERVICE_POINT else 0, _Evidence(basis, trial.loading, trial)
        )
    return found


def _everywhere(basis: Basis, comparison: Comparison, sources: tuple[CurveSource, ...] = ()) -> list[Entry[Curve]]:
    return [curve for draught in Draught for curve in curves(basis, draught, comparison, sources)]


def _refuse_single_double_run(basis: Basis, trial: Measured) -> None:
    if not basis.project.speed.sister_ship:
        return
    assert isinstance(trial.data, Trial)
    if trial.holds is TrialData.RUNS:
        if len(trial.analysed.runs) == 2:
            raise RouteClosedError(_SISTER_CALIBRATED_BY_ONE_DOUBLE_RUN.at(trial.field, hint=phrase("")))
    elif trial.data.runs is not Runs.SEVERAL:
        ask = "" if trial.data.runs else " Say how many were sailed."
        raise RouteClosedError(_SISTER_CALIBRATED_BY_ONE_DOUBLE_RUN.at(trial.entry.field("runs"), hint=phrase(ask)))


def _deviation(evidence: _Evidence, model: Entry[Curve], clause: str) -> tuple[BySpeed, list[Ratio]]:
    """Trial power over model power at the same draught."""
    basis, trial = evidence.basis, evidence.source
    doubts = unconfirmed(basis.project, evidence.loading, model)
    if isinstance(trial, Entry):
        measured, predicted = evidence.power_at(), read_curve(model)
        return lambda speed: (measured(speed) / predicted.power_at(speed)).noting(*doubts), []
    doubts += (*accepted(basis, trial), *trial.uncorrected_displacement(trial.displacement_of(model)))
    _refuse_single_double_run(basis, trial)
    ratios = trial.ratios(model, clause)
    factor = mean_ratio(ratios, clause).noting(*doubts)
    return lambda _: factor, ratios


def _at_eexi_draught(basis: Basis, curve: SpeedCurve, loaded: Loaded | None, clause: str, *sources: str) -> SpeedLaw:
    speed = curve_speed(curve)
    return SpeedLaw(transfer(basis, loaded, speed).moved(speed) if loaded else speed, clause, sources)


def _if_loaded(curve: Entry[Curve]) -> Loaded | None:
    return curve if curve.data.draught is Draught.DESIGN else None


@dataclass(frozen=True)
class Calibration:
    """`model` is at the trial's draught. `curve` is `target` times the factor. A trial's curve has no `ratios`."""

    trial_path: str
    model: Entry[Curve]
    target: Entry[Curve]
    ratios: list[Ratio]
    curve: SpeedCurve


def calibration(basis: Basis) -> Calibration:
    models = _everywhere(basis, Comparison.NONE, MODEL_SOURCES)
    targets = [curve for curve in models if curve.data.draught is not Draught.BALLAST]
    trials = [one for draught in Draught for one in _evidence(basis, draught, (CurveSource.SEA_TRIAL,))]
    if not (trials and targets):
        raise RouteClosedError(_CALIBRATION_LACKS_EVIDENCE.at("speed.curves"))
    # A new trial shows the ship as it is today.
    for trial in sorted(trials, key=lambda one: not one.trial.new_trial):
        if pair := _of_one_series(curves_at(basis.project, trial.loading, models), targets):
            return _calibrated_by(trial, *pair)
    raise RouteClosedError(_why_unmatched(basis, trials, models))


def _of_one_series(
    models: Sequence[Entry[Curve]], targets: Sequence[Entry[Curve]]
) -> tuple[Entry[Curve], Entry[Curve]] | None:
    """An approved curve already holds a trial's result, so its ratio is taken only against another approved one."""
    pairs = [
        (model, target)
        for target in targets
        for model in models
        if (model.data.source is CurveSource.APPROVED) == (target.data.source is CurveSource.APPROVED)
    ]
    return min(
        pairs,
        key=lambda pair: (pair[1].data.draught is not Draught.EEXI, pair[0].data.source is not pair[1].data.source),
        default=None,
    )


def _why_unmatched(basis: Basis, trials: Sequence[_Evidence], models: Sequence[Entry[Curve]]) -> Finding:
    project, loading = basis.project, trials[0].loading
    if any(curves_at(project, trial.loading, models) for trial in trials):
        return _APPROVED_CURVE_NOT_CALIBRATED.at("speed.curves")
    if any(same_loading(loading, curve_loading(project, curve.data)) for curve in models):
        return _SEVERAL_CURVES_AT_TRIAL_DRAUGHT.at("speed.curves")
    return _NO_CURVE_AT_TRIAL_DRAUGHT.at("speed.curves", loading=loading.words)


def _calibrated_by(trial: _Evidence, model: Entry[Curve], target: Entry[Curve]) -> Calibration:
    basis = trial.basis
    refuse_eedi_ship(basis, trial.trial.new_trial or basis.project.eedi.prepare)
    factor, ratios = _deviation(trial, model, _CALIBRATION)
    doubts = model_findings(basis, target)
    if model.data.source is not target.data.source:
        doubts += (
            _CALIBRATION_ACROSS_SOURCES.at(
                target.field("source"), model_source=model.data.source, target_source=target.data.source
            ),
        )
    curve = read_curve(target).scaled(lambda at: factor(at).noting(*doubts), "Calibrated curve", "cal", _CALIBRATION)
    return Calibration(trial.path, model, target, ratios, curve)


def calibrated(basis: Basis) -> SpeedLaw:
    found = calibration(basis)
    sources = (found.trial_path, found.model.path, found.target.path)
    return _at_eexi_draught(basis, found.curve, _if_loaded(found.target), _CALIBRATION, *sources)


def retrofit(basis: Basis) -> SpeedLaw:
    entry = Entry(basis.project.speed.retrofit, "speed.retrofit")
    if entry.data.device is Device.NONE:
        raise RouteClosedError(_NO_DEVICE.at(entry.field("device")))
    if entry.data.device is Device.COATING:
        raise RouteClosedError(_COATING_NEEDS_TRIAL.at(entry.field("device")))
    saving = entry.optional("saving_pct", "s", "Device's power saving")
    law, case = (_with_saving(basis, saving), "") if saving else _comparative(basis)
    how = phrase("by case {case} of the recommendation", case=case) if case else phrase("as a share of power")
    approval = _DEVICE_CREDIT_NEEDS_APPROVAL.at(entry.field("device"), clause=law.clause, how=how)
    findings = (approval, *_credited_twice(basis, law.sources))
    return SpeedLaw(lambda point: law.speed(point).noting(*findings), law.clause, (*law.sources, entry.path))


def _credited_twice(basis: Basis, sources: Sequence[str]) -> list[Finding]:
    fitted_on = basis.project.speed.retrofit.fitted_on
    for trial in (sea_trial(basis.project, draught) for draught in Draught):
        held_on = trial.data.held_on
        if trial.path not in sources:
            continue
        if held_on and fitted_on and held_on >= fitted_on:
            raise RouteClosedError(_DEVICE_CREDITED_TWICE.at("speed.retrofit.fitted_on", held_on=held_on))
        if isinstance(trial.data, Trial) and trial.data.new_trial and not (held_on and fitted_on):
            return [_DEVICE_MAYBE_CREDITED_TWICE.at("speed.retrofit.fitted_on", held_on=held_on)]
    return []


def _with_saving(basis: Basis, saving: Quantity) -> SpeedLaw:
    """A sister ship's verified percentage, applied to this ship's own curve or trial."""
    insist(saving)
    left = 1 - saving / 100
    for draught in (Draught.EEXI, Draught.DESIGN):
        for curve in curves(basis, draught):
            improved = usable_curve(basis, curve).scaled(lambda _: left, "Curve with the device", "dev", _CALIBRATION)
            return _at_eexi_draught(basis, improved, _if_loaded(curve), _CALIBRATION, curve.path)
        trial = sea_trial(basis.project, draught)
        if trial.entered:
            speed, loaded = _trial_with_saving(basis, trial, left), _Evidence(basis, trial.loading, trial).loaded
            return SpeedLaw(
                transfer(basis, loaded, speed).moved(speed) if loaded else speed, _CALIBRATION, (trial.path,)
            )
    raise RouteClosedError(_SAVING_WITHOUT_BASELINE.at("speed.curves"))


def _trial_with_saving(basis: Basis, trial: Measured, left: Quantity) -> Speed:
    findings, points = accepted(basis, trial), trial.points(trial.displacement_of(None))
    if len(points) > 1:
        curve = trial.curve(points)
        return lambda point: curve.speed_at(point.shaft / left).noting(*findings)
    power = (points[0].power * left).named("P_dev", "Trial power with the device", "kW", _CALIBRATION, 1)
    return cube_law(points[0].speed.noting(*findings), power)


def _comparative(basis: Basis) -> tuple[SpeedLaw, str]:
    project = basis.project
    fitted = curves(basis, Draught.EEXI, Comparison.WITH) or curves(basis, Draught.DESIGN, Comparison.WITH)
    if not fitted:
        raise RouteClosedError(_NO_COMPARATIVE_CURVES.at("speed.curves"))
    target, loaded, without = fitted[0], _if_loaded(fitted[0]), _everywhere(basis, Comparison.WITHOUT)
    with_device = read_curve(target)
    original = (CurveSource.APPROVED, CurveSource.SEA_TRIAL)
    trials = [trial for draught in Draught for trial in _evidence(basis, draught, original)]
    for trial in trials:
        draught, models = trial.loading.draught, curves_at(project, trial.loading, without)
        if (
            models
            and draught is not Draught.EEXI
            and not same_loading(trial.loading, curve_loading(project, target.data))
        ):
            factor, _ = _deviation(trial, models[0], _RETROFIT)
            curve = with_device.scaled(factor, "Calibrated curve with the device", "dev", _RETROFIT)
            case = "3" if draught is Draught.DESIGN else "4" if loaded else "5"
            return _at_eexi_draught(basis, curve, loaded, _RETROFIT, trial.path, models[0].path, target.path), case
    base = next((trial for trial in trials if trial.loading.draught is not Draught.BALLAST), None)
    if base is None:
        if trials:
            raise RouteClosedError(_NO_COMPARATIVE_CURVE_IN_BALLAST.at("speed.curves"))
        return _at_eexi_draught(basis, with_device, loaded, _RETROFIT, target.path), "6" if loaded else "7"
    pair = curves_at(project, curve_loading(project, target.data), without)
    if not pair:
        raise RouteClosedError(_NO_COMPARATIVE_CURVE_WITHOUT_DEVICE.at("speed.curves"))
    return _savings_on_trial(base, pair[0], target)


def _savings_on_trial(base: _Evidence, plain: Entry[Curve], target: Entry[Curve]) -> tuple[SpeedLaw, str]:
    """Cases 1 and 2: the tests' saving at each speed, applied to the original trial."""
    basis, measured, without, with_device = base.basis, base.power_at(), read_curve(plain), read_curve(target)
    case, sources = "2" if _if_loaded(target) else "1", (base.path, plain.path, target.path)
    title = "Trial curve with the device"
    if base.loaded is None or basis.project.speed.retrofit.saving_first:
        curve = with_device.scaled(lambda speed: measured(speed) / without.power_at(speed), title, "dev", _RETROFIT)
        return _at_eexi_draught(basis, curve, base.loaded, _RETROFIT, *sources), case + ("b" if base.loaded else "")
    before = with_device.scaled(lambda at: measured(at) / with_device.power_at(at), "Trial curve", "S", _RETROFIT)
    factor = transfer(basis, base.loaded, curve_speed(before)).factor
    curve = with_device.scaled(lambda at: measured(at / factor) / without.power_at(at), title, "dev", _RETROFIT)
    return SpeedLaw(curve_speed(curve), _RETROFIT, sources), case + "a"
