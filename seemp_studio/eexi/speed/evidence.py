"""Picking and reading the curves and trials that a route rests on."""

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.machinery import PowerPoint
from seemp_studio.eexi.speed.curve import SpeedCurve, read_curve
from seemp_studio.eexi.speed.law import Basis, Speed
from seemp_studio.eexi.speed.loading import eexi_loading
from seemp_studio.eexi.speed.measured import Measured
from seemp_studio.eexi.speed.transfer import distance_from_eexi_draught
from seemp_studio.model.design import Comparison, Corrections, Curve, CurveSource, Device, Draught, Runs, Trial
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, note, warning
from seemp_studio.working.quantity import THIRD, Quantity

_PREFERENCE = list(CurveSource)
MODEL_SOURCES = (CurveSource.APPROVED, CurveSource.MODEL_TEST, CurveSource.NUMERICAL)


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
        raise RouteClosedError("No sea trial is entered at this draught.", trial.field)
    if not data.new_trial:
        _refuse_cropped(basis)
    if data.runs is Runs.SINGLE and not data.has_runs:
        raise RouteClosedError("A sea trial counts only if it had double runs.", field("runs"), "IACS Rec. 172 4.5")
    if trial.draught is Draught.EEXI and not trial.is_at_eexi_draught():
        message = (
            f"The trial was run at {trial.loading.words}, but the EEXI draught is at "
            f"{eexi_loading(basis.project).words}. Enter it as a trial at another draught."
        )
        where = field("displacement_t" if data.displacement_t else "draught_fore_m")
        raise RouteClosedError(message, where, "MEPC.350(78) 2.2.3.3")
    is_old = not (data.new_trial or basis.project.eedi.prepare)
    if is_old and data.has_runs and data.analysis.corrections is Corrections.CALCULATED:
        message = "A builder's trial may not be corrected for weather afresh. Enter the corrections of its own report."
        return (*trial.findings, warning(message, field("new_trial"), "IACS Rec. 172 4.5"))
    return trial.findings


def trial_speed(basis: Basis, trial: Measured, clause: str) -> Speed:
    """The speed at the trial's own draught, with a note of the point that the clause's formula starts from."""
    displacement = trial.displacement_of(None)
    findings, points = accepted(basis, trial), trial.points(displacement)
    if trial.draught is Draught.EEXI:
        findings += trial.uncorrected_displacement(displacement)
    if len(points) == 1:
        speed, power = points[0].speed, points[0].power
        message = (
            f"The formula starts from {speed.text} kn at {power.text} kW, since the trial gives that point alone. "
            "The cube law moves it to the power of the index."
        )
        return cube_law(speed.noting(note(message, trial.field, clause), *findings), power)
    curve = trial.curve(points)
    message = (
        f"The formula starts from the point of the trial's own curve at the power of the index, so its cube law "
        f"changes nothing. With {len(points)} points measured, the curve is preferred to a cubic through one of them."
    )
    findings += (note(message, trial.field, f"{clause}; IACS Rec. 172 4.1"),)
    return lambda point: curve.speed_at(point.shaft).noting(*findings)


def cube_law(speed: Quantity, power: Quantity) -> Speed:
    def at(point: PowerPoint) -> Quantity:
        return speed * (point.shaft / power) ** THIRD

    return at


def _refuse_cropped(basis: Basis) -> None:
    if basis.project.propeller.cropped:
        message = "The propeller's blades were cropped, so the original sea trial no longer holds."
        raise RouteClosedError(message, "propeller.cropped", "IACS Rec. 172 4.9")


def model_findings(basis: Basis, curve: Entry[Curve]) -> tuple[Finding, ...]:
    """Doubts about a curve that predates a change to the ship."""
    found = []
    if basis.project.propeller.cropped:
        message = "The blades were cropped: the curve must come from tests or calculation of the cropped propeller."
        found.append(warning(message, curve.field("name"), "IACS Rec. 172 4.9"))
    if basis.project.speed.retrofit.device is Device.COATING and curve.data.source is not CurveSource.SEA_TRIAL:
        message = "A low-friction coating may be credited only by sea trials. This curve must not include its effect."
        found.append(warning(message, curve.field("source"), "IACS Rec. 172 4.10"))
    return tuple(found)
