"""A trial's corrected points in brake power, whichever way they were entered, and their ratios to a curve."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from statistics import fmean

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.curve import SpeedCurve, efficiency_of, read_curve
from seemp_studio.eexi.speed.fit import FittedCurve
from seemp_studio.eexi.speed.law import insist
from seemp_studio.eexi.speed.loading import Loading, curves_at, eexi_loading, same_loading, trial_loading
from seemp_studio.eexi.trial.analysis import analyse
from seemp_studio.eexi.trial.conditions import beyond_limits
from seemp_studio.eexi.trial.corrections import CLAUSE, Prediction
from seemp_studio.eexi.trial.result import Analysed
from seemp_studio.eexi.trial.sailed import Measurement, runs_field
from seemp_studio.model.design import Comparison, Corrections, Curve, CurveSource, Draught, InService, Trial, TrialData
from seemp_studio.model.fields import is_untouched
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Ship
from seemp_studio.rules import rule
from seemp_studio.working import Check, cached_property
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.memo import same_objects
from seemp_studio.working.quantity import Quantity, constant, given, ratio, total

IN_SERVICE, REFERENCE = "speed.in_service", "speed.in_service.reference"
# Where a workbook or a table of inputs says that a figure comes from.
ANALYSED = "Result of the speed trial analysis, taken as an input"
_STANDING = (CurveSource.MODEL_TEST, CurveSource.NUMERICAL, CurveSource.APPROVED, CurveSource.SEA_TRIAL)

_RUNS_NOT_CORRECTED_FOR_DISPLACEMENT = Check(
    "runs-not-corrected-for-displacement",
    Severity.NOTE,
    "The runs are not corrected for displacement: the trial's and the one to correct to are both needed.",
    CLAUSE,
)


@dataclass(frozen=True)
class MeasuredPoint:
    """`field` is the cell to look at if the point seems wrong, and `tag` marks its symbols."""

    title: str
    tag: str
    field: str
    speed: Quantity
    power: Quantity


@dataclass(frozen=True)
class Ratio:
    point: MeasuredPoint
    predicted: Quantity
    value: Quantity


class Measured:
    """One trial or in-service measurement of a project."""

    def __init__(self, project: Project, entry: Measurement, draught: Draught) -> None:
        self.project, self.entry, self.draught = project, entry, draught
        self.data: Trial | InService = entry.data
        self.path = entry.path

    @cached_property
    def loading(self) -> Loading:
        return trial_loading(self.data, self.draught)

    @property
    def entered(self) -> bool:
        return self.data.has_runs if isinstance(self.data, InService) else self.data.entered

    @property
    def holds(self) -> TrialData:
        return TrialData.RUNS if isinstance(self.data, InService) else self.data.holds

    @property
    def field(self) -> str:
        if self.holds is TrialData.RUNS:
            return runs_field(self.entry)
        return self.entry.field("points" if self.holds is TrialData.POINTS else "speed_kn")

    @cached_property
    def prediction(self) -> Entry[Curve] | None:
        """The ship's curve at this draught. For a sea trial, one that came from a sea trial is no prediction."""
        sources = _STANDING if self.path.startswith(IN_SERVICE) else _STANDING[:-1]
        curves = [
            curve
            for curve in entries(self.project.speed.curves, "speed.curves", "Curve")
            if curve.data.source in sources and curve.data.comparison is not Comparison.WITH
        ]
        curves.sort(key=lambda curve: _STANDING.index(curve.data.source))
        return next(iter(curves_at(self.project, self.loading, curves)), None)

    @cached_property
    def analysed(self) -> Analysed:
        ship, curve = self.project.ship, self.prediction
        arguments = (self.data, curve.data if curve else None, ship.lpp_m, ship.loa_m, ship.breadth_m)
        return _remembered(self.path)(*arguments)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Of the raw runs: what the analysis doubts, and the conditions beyond their limits."""
        if self.holds is not TrialData.RUNS:
            return ()
        left_out = {row.path for row, _ in self.analysed.left_out}
        return (*self.analysed.findings, *beyond_limits(self.entry, self.project.ship, left_out))

    def points(self, displacement: Quantity | None = None) -> list[MeasuredPoint]:
        """Raw runs are brought to the displacement, if one is given. A report's own points are taken as they are."""
        efficiency = efficiency_of(self.entry)
        found = self._from_runs(displacement) if self.holds is TrialData.RUNS else self._as_entered()
        insist(*(value for point in found for value in (point.speed, point.power)))
        if efficiency is None or efficiency.value == 1:
            return found
        insist(efficiency)
        return [
            MeasuredPoint(
                point.title,
                point.tag,
                point.field,
                point.speed,
                (point.power / efficiency).named(f"P_SB{point.tag}", f"Brake power, {point.title}", "kW", CLAUSE, 1),
            )
            for point in found
        ]

    def _as_entered(self) -> list[MeasuredPoint]:
        assert isinstance(self.data, Trial)
        rows = entries(self.data.points, self.field, "Trial point") if self.holds is TrialData.POINTS else [self.entry]
        return [
            MeasuredPoint(
                f"point {row.index}" if row.index else "the trial's point",
                f"({row.index})" if row.index else "",
                row.field("speed_kn"),
                row.number("speed_kn", "V_S"),
                row.number("power_kw", "P_S"),
            )
            for row in rows
        ]

    def _from_runs(self, displacement: Quantity | None) -> list[MeasuredPoint]:
        if refusal := self.analysed.refusal:
            raise RouteClosedError(refusal)
        factor, found = self.displacement_factor(displacement), []
        for point in self.analysed.points:
            tag = f"({point.title.split()[-1]})"
            speed = given(point.speed_kn, f"V_S{tag}", f"Corrected speed, {point.title}", "kn", ANALYSED, 3)
            power = given(point.power_kw, f"P_S{tag}", f"Corrected power, {point.title}", "kW", ANALYSED, 1)
            if factor:
                label = f"Power at the reference displacement, {point.title}"
                power = (factor * power).named(f"P_ref{tag}", label, "kW", CLAUSE, 1)
            found.append(MeasuredPoint(point.title, tag, point.runs[0].row.field("gps_kn"), speed, power))
        return found

    def displacement_factor(self, displacement: Quantity | None) -> Quantity | None:
        """By volumes, since the water's density has its own correction."""
        if displacement is None or not self.data.has("displacement_t"):
            return None
        booklet, own = rule("trial_ideal")["booklet_t_m3"], self.entry.number("displacement_t", "Δ_run")
        density = self.entry.optional("sea_density", "ρ_run")
        share = displacement / own if density is None else (displacement / booklet) / (own / density)
        factor = (share ** ratio(2, 3)).named("f_Δ", "Displacement factor", "", CLAUSE, 5)
        insist(factor)
        return factor

    def displacement_of(self, curve: Entry[Curve] | None) -> Quantity | None:
        """That of a curve, or of the EEXI draught if there is none and the trial was meant to be at it."""
        if curve and curve.data.draught is not Draught.EEXI:
            return curve.optional("displacement_t", "Δ_ref")
        if curve or self.draught is Draught.EEXI:
            return Entry(self.project.speed, "speed").optional("eexi_displacement_t", "Δ_EEXI")
        return None

    @property
    def reference_displacement(self) -> Quantity | None:
        """That which the runs are shown at. Runs in service with entered corrections are moved by their speed."""
        if self.path == IN_SERVICE and self.data.analysis.corrections is Corrections.ENTERED:
            return None
        return self.displacement_of(self.prediction)

    def uncorrected_displacement(self, displacement: Quantity | None) -> tuple[Finding, ...]:
        if self.holds is not TrialData.RUNS or self.displacement_factor(displacement):
            return ()
        return (_RUNS_NOT_CORRECTED_FOR_DISPLACEMENT.at(self.entry.field("displacement_t")),)

    def curve(self, points: Sequence[MeasuredPoint]) -> SpeedCurve | FittedCurve:
        """Runs scatter, so a law is fitted to them. A report's corrected points are joined like those of any curve."""
        pairs = [(point.speed, point.power) for point in points]
        if self.holds is TrialData.RUNS:
            return FittedCurve(pairs, self.field, "MEPC.1/Circ.901" if self.path == IN_SERVICE else CLAUSE)
        return SpeedCurve(pairs, "The trial's curve", "S", self.field)

    def ratios(self, curve: Entry[Curve], clause: str = "IACS Rec. 172 4.4") -> list[Ratio]:
        """Each point's power over the curve's at the same speed."""
        model, found = read_curve(curve), []
        for point in self.points(self.displacement_of(curve)):
            where = f", {point.title}" if point.tag else ""
            predicted = model.power_at(point.speed).named(
                f"P_model{point.tag}", f"Model power at the trial speed{where}", "kW", clause, 1
            )
            value = (point.power / predicted).named(
                f"α_P{point.tag}", f"Trial power over model power{where}", "", clause, 5
            )
            found.append(Ratio(point, predicted, value))
        return found

    def predicted_kw(self, knots: float) -> float:
        assert self.prediction is not None
        return read_curve(self.prediction).power_at(constant(knots)).value

    def setting_powers(self) -> dict[int, float]:
        """The mean brake power that was measured at each setting of the raw runs."""
        efficiency, runs = efficiency_of(self.entry) or constant(1), [one.run for one in self.analysed.runs]
        return {
            setting: fmean(run.power_kw for run in runs if run.setting == setting) / efficiency.value
            for setting in dict.fromkeys(run.setting for run in runs)
        }

    def is_at_eexi_draught(self) -> bool:
        return same_loading(self.loading, eexi_loading(self.project))


def mean_ratio(ratios: Sequence[Ratio], clause: str) -> Quantity:
    if len(ratios) == 1:
        return ratios[0].value
    mean = total(one.value for one in ratios) / len(ratios)
    return mean.named("α_P", "Mean of trial power over model power", "", clause, 5)


def sea_trial(project: Project, draught: Draught) -> Measured:
    entry = Entry(getattr(project.speed, f"trial_{draught}"), f"speed.trial_{draught}", "Sea trial")
    return Measured(project, entry, draught)


def in_service_runs(project: Project) -> Measured:
    return Measured(project, Entry(project.speed.in_service, IN_SERVICE, "Measurement"), Draught.EEXI)


def reference_runs(project: Project) -> Measured:
    reference = project.speed.in_service.reference
    return Measured(project, Entry(reference, REFERENCE, "Reference runs"), reference.draught)


def _every(project: Project) -> tuple[Measured, ...]:
    return (*(sea_trial(project, draught) for draught in Draught), in_service_runs(project), reference_runs(project))


def measurement_at(project: Project, path: str) -> Measured:
    return next(measured for measured in _every(project) if measured.path == path)


def measurements(project: Project) -> list[Measured]:
    """All that hold something."""
    speed = project.speed
    if all(map(is_untouched, (speed.trial_eexi, speed.trial_design, speed.trial_ballast, speed.in_service))):
        return []
    return [measured for measured in _every(project) if measured.entered]


def with_runs(project: Project) -> list[Measured]:
    return [measured for measured in measurements(project) if measured.holds is TrialData.RUNS]


@cache
def _remembered(path: str) -> Callable[..., Analysed]:
    """An analysis takes longer than a frame, so it runs again only when one of its own inputs is another object."""

    @same_objects
    def analysed(
        data: Trial | InService, curve: Curve | None, lpp_m: float | None, loa_m: float | None, breadth_m: float | None
    ) -> Analysed:
        entry = Entry(data, path)
        ship = Ship().but(lpp_m=lpp_m, loa_m=loa_m, breadth_m=breadth_m)
        return analyse(entry, ship, _prediction(entry, curve))

    return analysed


def _prediction(entry: Measurement, curve: Curve | None) -> Prediction | None:
    efficiency = efficiency_of(entry) or constant(1)
    if curve is None or not efficiency.known:
        return None
    try:
        model = read_curve(Entry(curve, "speed.curves"))
    except RouteClosedError:
        return None
    return lambda knots: model.power_at(constant(knots)).value * efficiency.value
