"""Charts of the CII."""

from collections.abc import Sequence
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seemp_studio.charts.style import NothingToDrawError, Theme, finish, new_axes
from seemp_studio.cii.outlook import by_month, outlook
from seemp_studio.cii.required import FIRST_YEAR, LAST_SET_YEAR, Bands
from seemp_studio.cii.year import Year
from seemp_studio.fleet.members import outlook as years_ahead
from seemp_studio.model.dates import month_name
from seemp_studio.model.numbers import figure as written
from seemp_studio.review.assessment import Assessment


def _paint_bands(
    axes: Axes, theme: Theme, spans: Sequence[tuple[float, float, Bands]], values: Sequence[float]
) -> None:
    """A to E behind the plot, each lettered at the right so that colour is not the only signal."""
    edges = [edge for left, right, _ in spans for edge in (left, right)]
    levels = [[bands.boundaries[level].value for _, _, bands in spans for _ in range(2)] for level in range(4)]
    low, high = min(*levels[0], *values), max(*levels[3], *values)
    low, high = max(low - 0.14 * (high - low), 0), high + 0.14 * (high - low)
    fences = [[low] * len(edges), *levels, [high] * len(edges)]
    for letter, colour, under, over in zip("ABCDE", theme.ratings, fences, fences[1:], strict=False):
        axes.fill_between(edges, under, over, color=colour, linewidth=0)
        axes.annotate(
            letter,
            (edges[-1], (under[-1] + over[-1]) / 2),
            (5, 0),
            textcoords="offset points",
            va="center",
            weight="bold",
            color=theme.ink,
        )
    axes.plot(
        edges,
        [bands.required.value for _, _, bands in spans for _ in range(2)],
        "--",
        color=theme.ink,
        linewidth=0.9,
        label="Required CII",
    )
    axes.set(xlim=(edges[0], edges[-1]), ylim=(low, high))
    axes.grid(visible=False)


def _years_chart(
    figure: Figure, theme: Theme, assessment: Assessment, paths: dict[str, list[tuple[int, float]]]
) -> None:
    cii = assessment.cii
    attained = [(number, year) for number, year in cii.years.items() if year.attained.known and number >= FIRST_YEAR]
    last = max([LAST_SET_YEAR, *cii.years, *(year for path in paths.values() for year, _ in path)])
    every = [cii.capacities.bands(year) for year in range(FIRST_YEAR, last + 1)]
    spans = [(bands.year - 0.5, bands.year + 0.5, bands) for bands in every if bands.required.known]
    if not cii.applies.possible or not spans:
        raise NothingToDrawError(
            "Enter the ship's type and size to see its rating bands." if cii.applies.possible else cii.applies.reason
        )
    axes = new_axes(figure, theme, "", f"CII ({cii.unit})")
    _paint_bands(
        axes,
        theme,
        spans,
        [*(year.attained.value for _, year in attained), *(value for path in paths.values() for _, value in path)],
    )
    for (label, path), line, colour in zip(paths.items(), ("s:", "D-"), (theme.ink, theme.accent), strict=False):
        if path:
            axes.plot(*zip(*path, strict=True), line, color=colour, markersize=4.5, linewidth=1.3, label=label)
    for whole, label, face in ((True, "Attained", theme.ink), (False, "Attained, part year", theme.paper)):
        points = [(number, year.attained.value) for number, year in attained if year.is_whole == whole]
        if points:
            axes.plot(*zip(*points, strict=True), "o", color=theme.ink, markerfacecolor=face, markersize=7, label=label)
    for number, year in attained:
        axes.annotate(
            year.rating or "",
            (number, year.attained.value),
            (0, 7),
            textcoords="offset points",
            ha="center",
            weight="bold",
            color=theme.ink,
        )
    years = [bands.year for _, _, bands in spans][:: 1 + len(spans) // 13]
    axes.set_xticks(years, [str(year) for year in years])
    finish(axes, theme, right_in=0.3, below_in=0.34)


def rating_bands(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    _years_chart(figure, theme, assessment, {})


def plan_path(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    years = assessment.plan.years
    paths = {
        "Without the measures": [(year.year, year.unchanged.value) for year in years if year.unchanged.known],
        "With the measures": [(year.year, year.target.value) for year in years if year.target.known],
    }
    _years_chart(figure, theme, assessment, paths)


def to_2030(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    ahead = [(year.year, year.target.value) for year in years_ahead(assessment) if year.target.known]
    planned = [(year.year, year.target.value) for year in assessment.plan.years if year.target.known]
    _years_chart(figure, theme, assessment, {"If nothing changes": ahead, "With the plan's measures": planned})


def _report_year(assessment: Assessment) -> Year:
    year = assessment.report_year
    if year is None or not year.attained.known:
        raise NothingToDrawError("Enter a year's fuel and distance to see this chart.")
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
        *(written(after - before, 3) for before, after in pairwise(values)),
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


def months(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    year = _report_year(assessment)
    points = (
        [(day.month, value) for day, value in by_month(year)] if year.ledger.sums.rows and year.required.known else []
    )
    if not points:
        raise NothingToDrawError(f"A log for {year.year} shows the CII month by month.")
    axes = new_axes(figure, theme, "", f"CII of {year.year} to date")
    _paint_bands(axes, theme, [(0.5, 12.5, year.bands)], [year.attained.value, *(value for _, value in points)])
    axes.plot(*zip(*points, strict=True), "o-", color=theme.ink, markersize=4.5, label="To the end of each month")
    if outlook(year):
        axes.plot(
            [points[-1][0], 12],
            [year.attained.value] * 2,
            ":D",
            color=theme.accent,
            markevery=[1],
            label=f"Projection {year.attained.text}",
        )
    axes.set_xticks(range(1, 13), [month_name(month)[:3] for month in range(1, 13)], fontsize=8)
    finish(axes, theme, right_in=0.3, below_in=0.34)
