"""Picking and reading the curves and trials that a route rests on."""

from seemp_studio.eexi.plant import PowerPoint
from seemp_studio.eexi.speed.curve import SpeedCurve, read_curve
from seemp_studio.eexi.speed.law import Basis, RouteClosedError, Speed, insist
from seemp_studio.eexi.speed.transfer import distance_from_eexi_draught
from seemp_studio.model.speed import Comparison, Curve, CurveSource, Device, Draught, Runs, Trial
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, warning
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
    """The trial's speed and power, if the rules accept the trial."""
    if not trial.data.entered:
        raise RouteClosedError("No sea trial is entered at this draught.", trial.field("speed_kn"))
    if not trial.data.new_trial:
        _refuse_cropped(basis)
    if trial.data.runs is Runs.SINGLE:
        raise RouteClosedError(
            "A sea trial counts only if it had double runs.", trial.field("runs"), "IACS Rec. 172 4.5"
        )
    point = trial.number("speed_kn", "V_S"), trial.number("power_kw", "P_S")
    insist(*point)
    return point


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
