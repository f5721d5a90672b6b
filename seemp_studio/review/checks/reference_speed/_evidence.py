"""Whatever a project says of the ship's speed, in one plain form that the checks can compare."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.curve import efficiency_of
from seemp_studio.eexi.speed.loading import Loading, curve_loading, eexi_loading
from seemp_studio.eexi.speed.measured import Measured, measurements
from seemp_studio.eexi.speed.shape import Spot, Stray, power_on, rises, spots, strays
from seemp_studio.model.design import Comparison, Curve, CurvePoint, Trial, TrialData, TrialPoint
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.working import Phrase, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.memo import same_objects

_LIMITS = thresholds("reference_speed")


@dataclass(frozen=True)
class Evidence:
    """Brake power by speed at one loading, without its stray points. `cells` are the fields of its points."""

    name: str
    path: str
    field: str
    loading: Loading
    points: Sequence[Spot]
    cells: Sequence[str] = ()
    curve: Curve | None = None
    measured: Measured | None = None

    @property
    def is_curve(self) -> bool:
        return self.curve is not None and rises(self.points)

    @property
    def called(self) -> Phrase:
        """A curve's name changes with its place, so an answer rests on `marks` instead."""
        return phrase(self.name)

    @property
    def opening(self) -> Phrase:
        """The name at the start of a sentence."""
        return phrase(self.name[:1].upper() + self.name[1:])

    @property
    def marks(self) -> tuple[object, ...]:
        """What tells it from the other evidence, wherever its row stands."""
        loading = self.loading
        points = (size for spot in self.points for size in (spot.speed, spot.power))
        sizes = (loading.draught_m, loading.dwt, loading.displacement_t, *points)
        source = (self.curve.source, self.comparison) if self.curve else self.path
        return source, loading.draught, [round(size or 0, 2) for size in sizes]

    @property
    def comparison(self) -> Comparison:
        return self.curve.comparison if self.curve else Comparison.NONE

    def ratios(self, other: "Evidence") -> dict[Spot, float]:
        """Its power over the other's at each of its speeds that the other covers. One point stands for a cubic."""
        ends = other.points[0], other.points[-1]
        within = [
            spot
            for spot in self.points
            if ends[0].speed / _LIMITS["reach_beyond_curve_ratio"]
            <= spot.speed
            <= ends[1].speed * _LIMITS["reach_beyond_curve_ratio"]
        ]
        if rises(other.points):
            return {spot: spot.power / power_on(other.points, spot.speed) for spot in within}
        constant = fmean(spot.power / spot.speed**3 for spot in other.points)
        return {spot: spot.power / (constant * spot.speed**3) for spot in within}

    def ratio(self, other: "Evidence") -> float | None:
        ratios = self.ratios(other)
        if not ratios and self.curve is None and other.is_curve:
            ratios = {spot: spot.power / power_on(other.points, spot.speed) for spot in self.points}
        return fmean(ratios.values()) if ratios else None


@same_objects
def _shapes(_: object) -> dict[int, tuple[list[Stray], list[Spot]]]:
    return {}


def shape_of(holder: object, points: Sequence[CurvePoint | TrialPoint]) -> tuple[list[Stray], list[Spot]]:
    """Kept while `holder`, which holds the points, stays the same object."""
    known = _shapes(holder)
    if id(points) not in known:
        known[id(points)] = strays(spots(points))
    return known[id(points)]


def _as_brake(entry: Entry[Curve | Trial], points: Sequence[Spot]) -> list[Spot]:
    efficiency = efficiency_of(entry)
    divisor = efficiency.value if efficiency and efficiency.known else 1
    return [spot._replace(power=spot.power / divisor) for spot in points]


def _curves(project: Project) -> Iterator[Evidence]:
    for curve in entries(project.speed.curves, "speed.curves", "Curve"):
        points = _as_brake(curve, shape_of(project.speed, curve.data.points)[1])
        loading = curve_loading(project, curve.data)
        if len(points) > 1:
            yield Evidence(curve.title.lower(), curve.path, curve.field("points"), loading, points, curve=curve.data)


def _trial_name(measured: Measured) -> str:
    return {
        "speed.trial_eexi": "the sea trial at the EEXI draught",
        "speed.trial_design": "the sea trial at the design draught",
        "speed.trial_ballast": "the sea trial in ballast",
        "speed.in_service": "the in-service measurement",
    }.get(measured.path, "the reference measurement")


def _trials(project: Project) -> Iterator[Evidence]:
    for measured in measurements(project):
        try:
            own = measured.points(measured.reference_displacement)
        except RouteClosedError:
            continue
        cells = [point.field for point in own]
        points = sorted(Spot(point.speed.value, point.power.value, row) for row, point in enumerate(own))
        if isinstance(measured.data, Trial) and measured.holds is TrialData.POINTS:
            bad = {stray.spot.speed for stray in shape_of(project.speed, measured.data.points)[0]}
            points = [spot for spot in points if spot.speed not in bad] or points
        yield Evidence(
            _trial_name(measured), measured.path, measured.field, measured.loading, points, cells, None, measured
        )


def _stated(figures: Figures) -> Iterator[Evidence]:
    project = figures.project
    stated, loading = project.speed.stated, eexi_loading(project)
    if stated.speed_kn and stated.power_kw:
        point = Spot(stated.speed_kn, stated.power_kw, 0)
        yield Evidence("the stated speed", "speed.stated", "speed.stated.speed_kn", loading, [point])
    if figures.eedi and project.eedi.vref_kn and (power := figures.eedi.plant.point.shaft.number):
        yield Evidence("Vref for the EEDI", "eedi", "eedi.vref_kn", loading, [Spot(project.eedi.vref_kn, power, 0)])


def all_evidence(figures: Figures) -> list[Evidence]:
    """Stated speeds, then trials, then curves: of two that disagree, the earlier is the likelier to be wrong."""
    return [*_stated(figures), *_trials(figures.project), *_curves(figures.project)]
