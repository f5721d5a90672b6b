"""Charts of the CII."""

import math
from collections.abc import Sequence
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.style import Theme, finish, new_axes
from seemp_studio.cii.planning import Ahead
from seemp_studio.cii.rating import Bands, Year, by_month, outlook
from seemp_studio.model.dates import month_name
from seemp_studio.model.numbers import figure as written
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import first_rated_year, last_set_year

_Point = tuple[float, float]


def label_at(
    axes: Axes, theme: Theme, text: str, point: _Point, offset: _Point, side: str = "center", colour: str = ""
) -> None:
    axes.annotate(
        text,
        point,
        offset,
        textcoords="offset points",
        ha=side,
        va="center",
        fontsize=8.5,
        weight="bold" if colour else "normal",
        color=colour or theme.ink,
    )


def paint_bands(
    axes: Axes,
    theme: Theme,
    spans: Sequence[tuple[float, float, Bands]],
    points: Sequence[_Point],
    with_required: bool = True,
) -> None:
    """A to E behind the plot, each lettered at the right so that colour is not the only signal."""
    edges, values = [edge for left, right, _ in spans for edge in (left, right)], [value for _, value in points]
    levels = [[bands.boundaries[level].value for _, _, bands in spans for _ in range(2)] for level in range(4)]
    low, high = min(*levels[0], *values), max(*levels[3], *values)
    low, high = max(low - 0.14 * (high - low), 0), high + 0.16 * (high - low)
    fences = [[low] * len(edges), *levels, [high] * len(edges)]
    for letter, colour, under, over in zip("ABCDE", theme.ratings, fences, fences[1:], strict=False):
        axes.fill_between(edges, under, over, color=colour, linewidth=0)
        label_at(axes, theme, letter, (edges[-1], (under[-1] + over[-1]) / 2), (6, 0), "left", theme.ink)
    if with_required:
        _required_line(axes, theme, spans, points, high - low)
    axes.set(xlim=(edges[0], edges[-1]), ylim=(low, high))
    axes.grid(visible=False)


def _required_line(
    axes: Axes, theme: Theme, spans: Sequence[tuple[float, float, Bands]], points: Sequence[_Point], height: float
) -> None:
    steps = [
        point
        for left, right, bands in spans
        for point in ((left, bands.required.value), (right, bands.required.value), (right, math.nan))
    ]
    axes.plot(*zip(*steps, strict=True), color=theme.ink, linewidth=0.8, dashes=(3, 2), label="_Required CII")

    def room(place: tuple[float, float, int]) -> float:
        x, y, side = place
        near = [abs(value - y - 0.04 * side * height) for at, value in points if abs(at - x) <= 1]
        return min([*near, 0.25 * height])

    # It is named where the ship's own lines leave the most room.
    places = [
        (left + step + 0.5, bands.required.value, side)
        for left, right, bands in spans
        for step in range(round(right - left))
        for side in (-1, 1)
    ]
    x, y, side = max(places, key=room)
    at_left = x < spans[0][0] + 1
    label_at(
        axes,
        theme,
        "Required",
        (spans[0][0] if at_left else x, y),
        (3 * at_left, 7 * side),
        "left" if at_left else "center",
    )


def _name_line(axes: Axes, theme: Theme, name: str, path: Sequence[_Point], above: bool, colour: str) -> None:
    """Clear of the line: beyond the highest, or lowest, of the points that the name spans."""
    middle = len(path) // 2
    near = [value for _, value in path[max(middle - 1, 0) : middle + 2]]
    own = path[middle][1]
    level = (own + (max(near) if above else min(near))) / 2
    label_at(axes, theme, name, (path[middle][0], level), (0, 11 if above else -12), colour=colour)


def _attained(axes: Axes, theme: Theme, years: Sequence[Year]) -> None:
    points = [(year.year, year.attained.value) for year in years]
    axes.plot(*zip(*points, strict=True), "-", color=theme.ink, linewidth=1.6, label="_Attained")
    for year, point in zip(years, points, strict=True):
        face = theme.ratings["ABCDE".index(year.rating)] if year.rating else theme.paper
        box = {"boxstyle": "circle,pad=0.22", "facecolor": face, "edgecolor": theme.ink, "linewidth": 1.2}
        axes.annotate(
            year.rating or "–",
            point,
            ha="center",
            va="center",
            fontsize=7.5,
            weight="bold",
            color=theme.ink,
            bbox=box | ({"linestyle": (0, (2, 1.2))} if year.mark else {}),
            zorder=5,
        )
    named = max((len(years) - 1) // 2 - bool(years[(len(years) - 1) // 2].mark), 0)
    name = "Attained" + f", {years[named].mark}" * bool(years[named].mark)
    label_at(axes, theme, name, points[named], (0, 16), colour=theme.ink)
    for place, (year, point) in enumerate(zip(years, points, strict=True)):
        if year.mark and place != named:
            label_at(axes, theme, year.mark, point, (0, 15))


def _years_chart(figure: Figure, theme: Theme, assessment: Assessment, paths: dict[str, list[_Point]]) -> None:
    """`paths` are the ship without measures and with them."""
    cii = assessment.cii
    years = [year for number, year in cii.years.items() if year.attained.known and number >= first_rated_year()]
    last = int(max([last_set_year(), *cii.years, *(year for path in paths.values() for year, _ in path)]))
    every = [cii.capacities.bands(year) for year in range(first_rated_year(), last + 1)]
    spans = [(bands.year - 0.5, bands.year + 0.5, bands) for bands in every if bands.required.known]
    if not cii.applies.possible or not spans:
        raise NothingToDrawError(
            "Enter the ship's type and size to see its rating bands." if cii.applies.possible else cii.applies.reason
        )
    axes = new_axes(figure, theme, "", f"CII ({cii.unit})")
    attained: list[_Point] = [(year.year, year.attained.value) for year in years]
    paint_bands(axes, theme, spans, [*attained, *(point for path in paths.values() for point in path)])
    without, planned = [*paths.values(), [], []][:2]
    plan_is_lower = not (without and planned) or planned[len(planned) // 2][1] <= without[len(without) // 2][1]
    for (name, path), is_plan in zip(paths.items(), (False, True), strict=False):
        if not path or (is_plan and set(path) <= set(without)):
            continue
        colour, line = (theme.accent, "-") if is_plan else (theme.others[0], "--")
        joined = [point for point in attained if point[0] < path[0][0]][-1:]
        axes.plot(*zip(*joined, *path[:1], strict=True), line, color=colour, linewidth=1.2, label=f"_{name}")
        axes.plot(*zip(*path, strict=True), f"o{line}", color=colour, markersize=5, linewidth=1.6, label=f"_{name}")
        _name_line(axes, theme, name, path, is_plan != plan_is_lower, colour if is_plan else theme.ink)
    if years:
        _attained(axes, theme, years)
    numbers = [bands.year for _, _, bands in spans][:: 1 + len(spans) // 13]
    axes.set_xticks(numbers, [str(number) for number in numbers])
    finish(axes, theme, left_in=0.62, right_in=0.3, below_in=0.3)


def rating_bands(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    _years_chart(figure, theme, assessment, {})


def plan_path(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    years = assessment.plan.years
    paths: dict[str, list[_Point]] = {
        "No measures": [(year.year, year.unchanged.value) for year in years if year.unchanged.known],
        "With the plan": [(year.year, year.target.value) for year in years if year.target.known],
    }
    _years_chart(figure, theme, assessment, paths)


def outlook_path(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    plan = assessment.plan
    acts = any(year.target.value != year.unchanged.value for year in plan.years)
    paths: dict[str, list[_Point]] = {
        "If nothing changes": [(year.year, year.target.value) for year in Ahead(plan.cii).years if year.target.known],
        "With the plan": [(year.year, year.target.value) for year in plan.years if year.target.known and acts],
    }
    _years_chart(figure, theme, assessment, paths)


def _report_year(assessment: Assessment) -> Year:
    year = assessment.report_year
    if year is None:
        raise NothingToDrawError("Enter a year's fuel and distance to see this chart.")
    if not year.attained.known:
        raise NothingToDrawError(f"The CII of {year.year} is not known until its entries are complete.")
    return year


def waterfall(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    year = _report_year(assessment)
    steps = year.calculation.waterfall
    if not steps:
        raise NothingToDrawError(f"No correction is claimed for {year.year}.")
    axes = new_axes(figure, theme, "", f"CII of {year.year} ({assessment.cii.unit})")
    values = [year.uncorrected.value, *(value for _, value in steps)]
    spread = max(max(values) - min(values), 0.01 * max(values), 0.001)
    floor = max(min(values) - 0.8 * spread, 0)
    bottoms = [floor, *map(min, values, values[1:]), floor]
    tops = [values[0], *map(max, values, values[1:]), values[-1]]
    labels = [
        written(values[0], 3),
        *("+" * (after > before) + written(after - before, 3) for before, after in pairwise(values)),
        written(values[-1], 3),
    ]
    colours = [theme.others[0], *[theme.others[1]] * len(steps), theme.accent]
    bars = axes.bar(
        range(len(tops)), [top - bottom for top, bottom in zip(tops, bottoms, strict=True)], 0.6, bottoms, color=colours
    )
    axes.bar_label(bars, labels, padding=3, color=theme.ink)
    names = ["Before any\ncorrection", *(name.replace(" ", "\n", 1) for name, _ in steps), "Attained"]
    axes.set_xticks(range(len(names)), names, fontsize=8)
    axes.set_ylim(floor, max(values) + 0.2 * spread)
    axes.grid(visible=False, axis="x")
    finish(axes, theme)


def month_axis(axes: Axes) -> None:
    axes.set_xticks(range(1, 13), [month_name(month)[:3] for month in range(1, 13)], fontsize=8)


def _months_of(figure: Figure, theme: Theme, year: Year) -> None:
    has_months = year.ledger.sums.rows and year.required.known
    points: list[_Point] = [(day.month, value) for day, value in by_month(year)] if has_months else []
    if not points:
        raise NothingToDrawError(f"A log for {year.year} shows the CII month by month.")
    axes = new_axes(figure, theme, "", f"CII of {year.year}, from 1 January")
    ahead: list[_Point] = (
        [(month, year.attained.value) for month in range(int(points[-1][0]), 13)] if outlook(year) else []
    )
    paint_bands(axes, theme, [(0.5, 12.5, year.bands)], [*points, *ahead])
    axes.plot(*zip(*points, strict=True), "o-", color=theme.ink, markersize=4.5, label="_To the end of the month")
    if ahead:
        axes.plot(*zip(ahead[0], ahead[-1], strict=True), "--o", color=theme.accent, markevery=[1], label="_Projection")
        label_at(axes, theme, f"Heads for {year.attained.text}", ahead[-1], (6, 12), "right", theme.accent)
    month_axis(axes)
    finish(axes, theme, left_in=0.62, right_in=0.3, below_in=0.3)


def months(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    _months_of(figure, theme, _report_year(assessment))


def year_in_progress(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    year = assessment.cii.latest
    if year is None or outlook(year) is None:
        raise NothingToDrawError("No year is in progress.")
    _months_of(figure, theme, year)
