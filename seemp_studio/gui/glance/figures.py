"""What the Overview's charts show, in the ship's own figures."""

from collections.abc import Callable
from dataclasses import dataclass, field

from seemp_studio.charts.drawn import NothingToDrawError, Point, in_figures
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.eexi.required import required_eexi
from seemp_studio.model.numbers import figure
from seemp_studio.model.ship import ShipType
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import first_rated_year, last_set_year

_SIZES = 40


@dataclass(frozen=True)
class Trace:
    """`colour` is a name of resources/window.toml. A trace with `marks` has a dot and a remark at each point."""

    label: str
    points: list[Point]
    colour: str
    dashed: bool = False
    marks: dict[float, str] = field(default_factory=dict)
    # It is drawn on from here, though the point is not its own.
    start: Point | None = None
    label_below: bool = False
    hollow: tuple[float, ...] = ()


@dataclass(frozen=True)
class Band:
    """The area between two lines, lettered at its right."""

    letter: str
    colour: str
    under: list[Point]
    over: list[Point]


@dataclass(frozen=True)
class Glance:
    """`levels` are thin dashed lines without a label."""

    across: Point
    upwards: Point
    unit: str
    describe: Callable[[float, float], tuple[str, ...]]
    traces: list[Trace]
    bands: list[Band]
    levels: list[list[Point]] = field(default_factory=list)
    by_year: bool = False
    across_title: str = ""


def _rated(rating: object) -> str:
    return f"rating {rating}" if rating else ""


def _paths(assessment: Assessment) -> list[Trace]:
    years = [year for year in assessment.cii.years.values() if year.attained.known and year.year >= first_rated_year()]
    attained: list[Point] = [(year.year, year.attained.value) for year in years]
    marks: dict[float, str] = {year.year: _rated(year.marked_rating) for year in years}
    traces = [Trace("Attained", attained, "ink", marks=marks, hollow=tuple(y.year for y in years if not y.is_whole))]
    plan = [year for year in assessment.plan.years if year.unchanged.known] if "seemp3" in assessment.documents else []
    if plan:
        start = next((point for point in reversed(attained) if point[0] == plan[0].year - 1), None)
        unchanged: list[Point] = [(year.year, year.unchanged.value) for year in plan]
        marks = {year.year: _rated(year.unchanged_rating) for year in plan}
        traces.append(Trace("No measures", unchanged, "muted", True, marks, start))
        targets: list[Point] = [(year.year, year.target.value) for year in plan if year.target.known]
        if targets != unchanged:
            marks = {year.year: _rated(year.rating) for year in plan}
            traces.append(Trace("With the plan", targets, "accent", False, marks, start, label_below=True))
    return [trace for trace in reversed(traces) if trace.points]


def rating_bands(assessment: Assessment) -> Glance:
    cii, traces = assessment.cii, _paths(assessment)
    last = int(max([last_set_year(), *(x for trace in traces for x, _ in trace.points)]))
    years = [
        bands for year in range(first_rated_year(), last + 1) if (bands := cii.capacities.bands(year)).required.known
    ]
    if not cii.applies.possible:
        raise NothingToDrawError(cii.applies.reason)
    if not years:
        raise NothingToDrawError("Enter the ship's type and size to see its rating bands.")

    def steps(values: list[float]) -> list[Point]:
        return [(bands.year + side, value) for bands, value in zip(years, values, strict=True) for side in (-0.5, 0.5)]

    fences = [steps([bands.boundaries[level].value for bands in years]) for level in range(4)]
    values = [y for line in (*fences, *(trace.points for trace in traces)) for _, y in line]
    spare = 0.16 * (max(values) - min(values))
    low, high = max(min(values) - spare, 0), max(values) + spare
    fences = [steps([low] * len(years)), *fences, steps([high] * len(years))]
    required = {bands.year: bands.required.value for bands in years}

    def describe(year: float, value: float) -> tuple[str, ...]:
        against = [f"Required {figure(required[round(year)], 3)}"] if round(year) in required else []
        return f"{round(year)}: {figure(value, 3)} {cii.unit}", *against

    return Glance(
        (years[0].year - 0.5, years[-1].year + 0.5),
        (low, high),
        cii.unit,
        describe,
        traces,
        [Band(letter, f"band_{letter.lower()}", *fences[at : at + 2]) for at, letter in enumerate("ABCDE")],
        [[(year - 0.5, value), (year + 0.5, value)] for year, value in required.items()],
        by_year=True,
    )


def required_by_size(assessment: Assessment) -> Glance:
    project, verdict = assessment.project, assessment.eexi_verdict
    ship = project.ship
    by_tonnage = ship.ship_type is ShipType.CRUISE_PASSENGER
    size = ship.gt if by_tonnage else ship.dwt
    if not assessment.applies.eexi.possible:
        raise NothingToDrawError(assessment.applies.eexi.reason)
    line: list[Point] = []
    for scale in (0.4 + 1.4 * step / _SIZES for step in range(_SIZES + 1)) if size else ():
        scaled = ship.but(dwt=ship.dwt and ship.dwt * scale, gt=ship.gt and ship.gt * scale)
        if (value := required_eexi(Particulars(project.but(ship=scaled))).value.number) is not None:
            line.append(((size or 0) * scale, value))
    if size is None or len(line) < 2:
        raise NothingToDrawError("The required EEXI is drawn here once the ship's type and size call for one.")
    unit, title = Particulars(project).index_unit, "Gross tonnage" if by_tonnage else "Deadweight (t)"
    traces = [Trace("Required EEXI", line, "muted")]
    if verdict.attained is not None:
        words, colour = {True: ("complies", "good"), False: ("does not comply", "error"), None: ("", "ink")}[
            verdict.compliant
        ]
        at = [(size, verdict.attained)]
        traces.append(Trace("This ship", at, colour, marks={size: words}, label_below=bool(verdict.compliant)))
    values = [y for trace in traces for _, y in trace.points]
    low, high = 0.6 * min(values), 1.12 * max(values)
    floor, ceiling = ([(x, y) for x, _ in line] for y in (low, high))
    return Glance(
        (min(line[0][0], 0.95 * size), line[-1][0]),
        (low, high),
        unit,
        lambda x, y: (f"{title}: {in_figures(x)}", f"{figure(y, 2)} {unit}"),
        traces,
        [Band("", "good_wash", floor, line), Band("", "error_wash", line, ceiling)],
        across_title=title,
    )


GLANCES: dict[str, Callable[[Assessment], Glance]] = {"cii_glance": rating_bands, "eexi_glance": required_by_size}
