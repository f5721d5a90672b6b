"""Charts of a fleet."""

import math
from collections import Counter
from collections.abc import Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.style import Theme, dress, finish, new_axes, shortened
from seemp_studio.charts.technical import reference_lines
from seemp_studio.fleet.members import Member
from seemp_studio.fleet.outline import FAILS, Outline
from seemp_studio.model.operation import Rating
from seemp_studio.model.ship import RATED_TYPES, ShipType

_NAMED_SHIPS = 4


def _size(ship: Outline) -> float:
    return (ship.gt if ship.ship_type is ShipType.CRUISE_PASSENGER else ship.dwt) or 0


def fleet_against_reference(figure: Figure, theme: Theme, members: Sequence[Member]) -> None:
    by_type: dict[ShipType, list[Outline]] = {}
    for ship in (member.outline for member in members):
        if ship.ship_type in RATED_TYPES and ship.attained_eexi and _size(ship):
            by_type.setdefault(ship.ship_type, []).append(ship)
    if not by_type:
        raise NothingToDrawError("No ship of the fleet has an attained EEXI.")
    width, height = figure.get_size_inches()
    columns = min(len(by_type), max(1, round(math.sqrt(len(by_type) * width / height / 1.2))))
    rows = math.ceil(len(by_type) / columns)
    figure.subplots_adjust(0.35 / width, 0.5 / height, 1 - 0.25 / width, 1 - 0.25 / height, 0.28, 0.5)
    legend: dict[str, Artist] = {}
    for number, (ship_type, ships) in enumerate(by_type.items(), 1):
        axes = dress(figure.add_subplot(rows, columns, number), theme, "", "")
        unit = "GT" if ship_type is ShipType.CRUISE_PASSENGER else "DWT"
        axes.set_title(
            f"{ship_type.label.replace('Ro-ro cargo ship (v', 'V').rstrip(')')}, {unit}",
            fontsize=8.5,
            color=theme.ink,
            pad=3,
        )
        points = [(_size(ship), ship.attained_eexi or 0) for ship in ships]
        ratio = ships[0].dwt / ships[0].gt if ships[0].dwt and ships[0].gt else math.nan
        reference_lines(axes, theme, ship_type, 0.6 * min(points)[0], 1.4 * max(points)[0], ratio)
        for fails, marker, colour, label in (
            (False, "o", theme.good, "Complies or exempt"),
            (True, "X", theme.alert, "Does not comply"),
        ):
            chosen = [at for at, ship in zip(points, ships, strict=True) if (ship.eexi_verdict == FAILS) == fails]
            if chosen:
                axes.plot(*zip(*chosen, strict=True), marker, color=colour, markersize=6, label=label)
        axes.set_ylim(0, axes.get_ylim()[1] * 1.15)
        if len(ships) <= _NAMED_SHIPS:
            _name_points(axes, theme, [ship.name for ship in ships], points)
        axes.xaxis.set_major_locator(MaxNLocator(3))
        axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        axes.tick_params(labelsize=7.5)
        handles, labels = axes.get_legend_handles_labels()
        legend.update(zip(labels, handles, strict=True))
    figure.legend(
        legend.values(),
        legend.keys(),
        loc="lower center",
        ncols=4,
        frameon=False,
        labelcolor=theme.ink,
        fontsize=8,
        borderaxespad=0.1,
    )


def _name_points(axes: Axes, theme: Theme, names: Sequence[str], points: Sequence[tuple[float, float]]) -> None:
    """Above its point, or else below; a name that would cover another is left out."""
    taken: list[Bbox] = []
    middle = sum(axes.get_xlim()) / 2
    for name, point in zip(names, points, strict=True):
        right = point[0] > middle
        for rise in (5, -10):
            label = axes.annotate(
                shortened(name, 18),
                point,
                (-4 if right else 4, rise),
                textcoords="offset points",
                ha="right" if right else "left",
                fontsize=7,
                bbox={"facecolor": theme.paper, "edgecolor": "none", "alpha": 0.8, "pad": 0.5},
                color=theme.ink,
            )
            if not (box := label.get_window_extent()).count_overlaps(taken):
                taken.append(box)
                break
            label.remove()


def ratings_by_year(figure: Figure, theme: Theme, members: Sequence[Member]) -> None:
    rated = [(number, year) for member in members for number, year in member.outline.years.items() if year.rating]
    counts = Counter((number, year.rating) for number, year in rated)
    open_ended = Counter(number for number, year in rated if year.mark)
    years = sorted({year for year, _ in counts})
    if not years:
        raise NothingToDrawError("No ship of the fleet has a CII rating.")
    axes = new_axes(figure, theme, "", "Ships")
    stacked = [0] * len(years)
    # A label needs a bar about as high as its letters.
    tallest = max(Counter(number for number, _ in rated).values())
    least_labelled = 0.11 * tallest / max(figure.get_size_inches()[1] - 0.9, 0.5)
    for rating, colour in zip(Rating, theme.ratings, strict=True):
        ships = [counts[year, rating] for year in years]
        bars = axes.bar(years, ships, 0.6, stacked, color=colour, edgecolor=theme.paper, label=rating.value)
        axes.bar_label(
            bars,
            [f"{rating}: {count}" if count >= least_labelled else "" for count in ships],
            label_type="center",
            color=theme.ink,
            fontsize=8,
        )
        stacked = [below + count for below, count in zip(stacked, ships, strict=True)]
    axes.set_xticks(years, [f"{year}" + f"\n{open_ended[year]} not final" * (year in open_ended) for year in years])
    axes.set(xlim=(years[0] - 0.8, years[-1] + 0.8), ylim=(0, 1.08 * max(stacked)))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.grid(visible=False, axis="x")
    finish(axes, theme, below_in=0.48 if open_ended else 0.34)
