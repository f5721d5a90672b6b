"""The log day by day, with the days that want a second look marked."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from matplotlib.axes import Axes
from matplotlib.dates import date2num
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, FuncFormatter

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.style import Theme, dress, finish
from seemp_studio.cii.records import LogYear, ordered, queried_rows
from seemp_studio.model.dates import month_name
from seemp_studio.model.numbers import figure as written
from seemp_studio.review.assessment import Assessment

# The axis ends this far above the usual days, so that one wild figure does not flatten the rest.
_HEADROOM = 1.6
_NAMED_DAYS = 4


def _year_of(subject: Assessment | LogYear) -> LogYear:
    if isinstance(subject, LogYear):
        return subject
    log = subject.project.operation.log
    return LogYear(log, max(ordered(log).years, default=2000), queried_rows(subject.cii.findings))


def fuel_by_day(figure: Figure, theme: Theme, subject: Assessment | LogYear) -> None:
    year = _year_of(subject)
    _draw(figure, theme, year, year.tonnes, "Fuel (t a day)")


def distance_by_day(figure: Figure, theme: Theme, subject: Assessment | LogYear) -> None:
    year = _year_of(subject)
    _draw(figure, theme, year, year.miles, "Distance (nm a day)")


def _draw(figure: Figure, theme: Theme, year: LogYear, values: Sequence[float | None], title: str) -> None:
    known = {day: value for day, value in enumerate(values) if value is not None}
    if not known:
        raise NothingToDrawError("The log has no reports for this year.")
    # Axes with dates on them cannot serve another chart afterwards.
    figure.clear()
    axes = dress(figure.add_subplot(), theme, "", title)
    axes.xaxis.axis_date()
    first = float(date2num(date(year.year, 1, 1)))  # type: ignore[no-untyped-call]
    sizes = sorted(filter(None, known.values())) or [1.0]
    top = max(min(1.22 * sizes[-1], _HEADROOM * sizes[int(0.9 * (len(sizes) - 1))]), 0.1)
    edges = [first + day - 0.5 for day in range(year.length + 1)]
    for label, colour, is_moving in (("_At sea", theme.accent, True), ("_Not sailing", theme.others[0], False)):
        own = {day: value for day, value in known.items() if bool(year.miles[day]) == is_moving}
        axes.stairs([own.get(day, 0) for day in range(year.length)], edges, fill=True, color=colour, alpha=0.45, lw=0)
        # These are what the pointer reads.
        days = sorted(own.keys() - set(year.queried_days))
        axes.scatter([first + day for day in days], [own[day] for day in days], s=0, label=label)
    if missing := [first + day for day in range(min(known), max(known)) if day not in known]:
        axes.scatter(
            missing,
            [0] * len(missing),
            s=16,
            marker="s",
            color=theme.others[2],
            label="No report",
            zorder=4,
            clip_on=False,
        )
    _mark(axes, theme, year, known, first, top)
    months = [first + (date(year.year, month, 1) - date(year.year, 1, 1)).days for month in range(1, 13)]
    letters = 3 if figure.get_figwidth() > 5 else 1
    axes.xaxis.set_major_locator(FixedLocator(months))
    axes.xaxis.set_major_formatter(
        FuncFormatter(lambda at, _: month_name(months.index(at) + 1)[:letters] if at in months else "")
    )
    axes.set(xlim=(first - 1, first + year.length), ylim=(0, top))
    finish(axes, theme, left_in=0.62, right_in=0.1, below_in=0.3)


def _mark(axes: Axes, theme: Theme, year: LogYear, known: dict[int, float], first: float, top: float) -> None:
    """A day with a finding, or off the chart, has a bar and a mark of its own; the first few have their date."""
    days = sorted({*year.queried_days, *(day for day, value in known.items() if value > top)})
    if not days:
        return
    places, heights = [first + day for day in days], [known.get(day, 0) for day in days]
    axes.vlines(places, 0, heights, colors=theme.alert, linewidth=1.6, zorder=4)
    axes.scatter(places, heights, s=34, color=theme.alert, edgecolors=theme.paper, label="To check", zorder=5)
    last = -1000
    for day, place, height in zip(days, places, heights, strict=True):
        if height > top:
            axes.text(place, top, "▲", color=theme.alert, ha="center", va="center", zorder=5)
        if len(days) <= _NAMED_DAYS and day - last > year.length / 4:
            last, on = day, date(year.year, 1, 1) + timedelta(days=day)
            words = f"{on.day} {month_name(on.month)[:3]}" + (f": {written(height, 0)}" if height > top else "")
            side = -1 if day > 0.75 * year.length else 1
            box: dict[str, Any] = {"facecolor": theme.paper, "edgecolor": "none", "pad": 1.2}
            at = (place, min(max(height, 0.06 * top), 0.92 * top))
            axes.annotate(
                words,
                at,
                (6 * side, 0),
                textcoords="offset points",
                color=theme.alert,
                fontweight="bold",
                bbox=box,
                ha="left" if side > 0 else "right",
                va="center",
                zorder=6,
            )
