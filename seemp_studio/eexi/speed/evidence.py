"""Picking and reading the curves and trials that a route rests on."""

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.machinery import PowerPoint
from seemp_studio.eexi.speed.curve import SpeedCurve, read_curve
from seemp_studio.eexi.speed.law import Basis, Speed
from seemp_studio.eexi.speed.loading import eexi_loading
from seemp_studio.eexi.speed.measured import Measured
from seemp_studio.eexi.speed.transfer import distance_from_eexi_draught
from seemp_studio.model.design import Comparison, Corrections, Curve, CurveSource, Device, Draught, Runs, Trial
from seemp_studio.working import Check
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import THIRD, Quantity

_PREFERENCE = list(CurveSource)
MODEL_SOURCES = (CurveSource.APPROVED, CurveSource.MODEL_TEST, CurveSource.NUMERICAL)

_NO_SEA_TRIAL = Check("no-sea-trial", Severity.ERROR, "No sea trial is entered at this draught.")
_TRIAL_WITHOUT_DOUBLE_RUNS = Check(
    "trial-without-double-runs", Severity.ERROR, "A sea trial counts only if it had double runs.", "IACS Rec. 172 4.5"
)
_TRIAL_NOT_AT_EEXI_DRAUGHT = Check(
    "trial-not-at-eexi-draught",
    Severity.ERROR,
    "The trial was run at {loading}, but the EEXI draught is at {eexi_loading}. Enter it as a trial at another "
    "draught.",
    "MEPC.350(78) 2.2.3.3",
)
_BUILDERS_TRIAL_CORRECTED_AFRESH = Check(
    "builders-trial-corrected-afresh",
    Severity.WARNING,
    "A builder's trial may not be corrected for weather afresh. [[Enter the corrections of its own report.]]",
    "IACS Rec. 172 4.5",
)
_TRIAL_OF_ONE_POINT = Check(
    "trial-of-one-point",
    Severity.NOTE,
    "The formula starts from {speed} kn at {power} kW, since the trial gives that point alone. The cube law moves it "
    "to the power of the index.",
)
_TRIAL_READ_FROM_OWN_CURVE = Check(
    "trial-read-from-own-curve",
    Severity.NOTE,
    "The formula starts from the point of the trial's own curve at the power of the index, so its cube law changes "
    "nothing. With {points:d} points measured, the curve is preferred to a cubic through one of them.",
)
_TRIAL_BEFORE_CROPPING = Check(
    "trial-before-cropping",
    Severity.ERROR,
    "The propeller's blades were cropped, so the original sea trial no longer holds.",
    "IACS Rec. 172 4.9",
)
_CURVE_OF_CROPPED_PROPELLER = Check(
    "curve-of-cropped-propeller",
    Severity.WARNING,
    "The blades were cropped: the curve must come from tests or calculation of the cropped propeller.",
    "IACS Rec. 172 4.9",
)
_COATING_IN_MODEL_CURVE = Check(
    "coating-in-model-curve",
    Severity.WARNING,
    "A low-friction coating may be credited only by sea trials. This curve must not include its effect.",
    "IACS Rec. 172 4.10",
)


def curves(
    basis: Basis, draught: Draught, comparison: Comparison = Comparison.NONE, sources: tuple[CurveSource, ...] = ()
) -> list[Entry[Curve]]:
    """The matching curves, nearest to the EEXI draught first, then by the standing of their source."""
    found = [
        curve
        for curve in entries(basis.project.speed.curves, "speed.curves", "Curve")
        if curve.data.draught is draught
        and curve.data.comparison is comparison
        and (not sources or curve.data.source in sources)
    ]
    distance = distance_from_eexi_draught if draught is Draught.DESIGN else lambda *_: 0.0
    return sorted(found, key=lambda curve: (distance(basis, curve), _PREFERENCE.index(curve.data.source)))


def curve_speed(curve: SpeedCurve, *findings: Finding) -> Speed:
    return lambda point: curve.speed_at(point.shaft).noting(*findings)


def usable_curve(basis: Basis, curve: Entry[Curve]) -> SpeedCurve:
    if curve.data.source is CurveSource.SEA_TRIAL:
        _refuse_cropped(basis)
    return read_curve(curve)


def trial_entry(basis: Basis, draught: Draught) -> Entry[Trial]:
    return Entry(getattr(basis.project.speed, f"trial_{draught}"), f"speed.trial_{draught}", "Sea trial")


def trial_point(basis: Basis, trial: Entry[Trial]) -> tuple[Quantity, Quantity]:
    """The speed and power of a trial's service point, or of its highest setting, if the rules accept the trial."""
    measured = Measured(basis.project, trial, Draught.DESIGN)
    accepted(basis, measured)
    point = max(measured.points(), key=lambda point: point.power.value)
    return point.speed, point.power


def accepted(basis: Basis, trial: Measured) -> tuple[Finding, ...]:
    """Close the route unless the rules accept this sea trial. What remains in doubt is returned."""
    data, field = trial.data, trial.entry.field
    assert isinstance(data, Trial)
    if not data.entered:
        raise RouteClosedError(_NO_SEA_TRIAL.at(trial.field))
    if not data.new_trial:
        _refuse_cropped(basis)
    if data.runs is Runs.SINGLE and not data.has_runs:
        raise RouteClosedError(_TRIAL_WITHOUT_DOUBLE_RUNS.at(field("runs")))
    if trial.draught is Draught.EEXI and not trial.is_at_eexi_draught():
        where = field("displacement_t" if data.displacement_t else "draught_fore_m")
        raise RouteClosedError(
            _TRIAL_NOT_AT_EEXI_DRAUGHT.at(
                where, loading=trial.loading.words, eexi_loading=eexi_loading(basis.project).words
            )
        )
    is_old = not (data.new_trial or basis.project.eedi.prepare)
    if is_old and data.has_runs and data.analysis.corrections is Corrections.CALCULATED:
        return (*trial.findings, _BUILDERS_TRIAL_CORRECTED_AFRESH.at(field("new_trial")))
    return trial.findings


def trial_speed(basis: Basis, trial: Measured, clause: str) -> Speed:
    """The speed at the trial's own draught, with a note of the point that the clause's formula starts from."""
    displacement = trial.displacement_of(None)
    findings, points = accepted(basis, trial), trial.points(displacement)
    if trial.draught is Draught.EEXI:
        findings += trial.uncorrected_displacement(displacement)
    if len(points) == 1:
        speed, power = points[0].speed, points[0].power
        return cube_law(
            speed.noting(
                _TRIAL_OF_ONE_POINT.at(trial.field, clause=clause, speed=speed.text, power=power.text), *findings
            ),
            power,
        )
    curve = trial.curve(points)
    findings += (_TRIAL_READ_FROM_OWN_CURVE.at(trial.field, clause=f"{clause}; IACS Rec. 172 4.1", points=len(points)),)
    return lambda point: curve.speed_at(point.shaft).noting(*findings)


def cube_law(speed: Quantity, power: Quantity) -> Speed:
    def at(point: PowerPoint) -> Quantity:
        return speed * (point.shaft / power) ** THIRD

    return at


def _refuse_cropped(basis: Basis) -> None:
    if basis.project.propeller.cropped:
        raise RouteClosedError(_TRIAL_BEFORE_CROPPING.at("propeller.cropped"))


def model_findings(basis: Basis, curve: Entry[Curve]) -> tuple[Finding, ...]:
    """Doubts about a curve that predates a change to the ship."""
    found = []
    if basis.project.propeller.cropped:
        found.append(_CURVE_OF_CROPPED_PROPELLER.at(curve.field("name")))
    if basis.project.speed.retrofit.device is Device.COATING and curve.data.source is not CurveSource.SEA_TRIAL:
        found.append(_COATING_IN_MODEL_CURVE.at(curve.field("source")))
    return tuple(found)
