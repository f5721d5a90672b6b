"""A diagram of the propulsion and electric plant, drawn from the ship's machinery."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Ellipse, Rectangle

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.style import Theme
from seemp_studio.model.numbers import figure as written
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion
from seemp_studio.review.assessment import Assessment

_WIDTH, _BUS = 100.0, 62.0
_PITCH = 9.0
_UNIT_IN = 0.055
# Beyond this many, identical sets are drawn once with their number.
_DRAWN_SETS = 4


def _sets(rows: Sequence[Any], name: str, power: str) -> list[str]:
    rows = [row for row in rows if not row.is_blank()]
    singly = sum(row.count or 1 for row in rows) <= _DRAWN_SETS
    labels = []
    for row in rows:
        rating = f"{written(getattr(row, power))} kW" if getattr(row, power) else ""
        count = row.count or 1
        labels += [f"{name}\n{rating}"] * count if singly else [f"{name}\n{count} × {rating}".rstrip(" ×")]
    return labels


class _Drawing:
    def __init__(self, axes: Axes, theme: Theme, font_pt: float) -> None:
        self.axes, self.theme, self._font_pt = axes, theme, font_pt

    def text(self, x: float, y: float, words: str, align: str = "center") -> None:
        self.axes.text(x, y, words.strip(), ha=align, va="center", fontsize=self._font_pt, color=self.theme.ink)

    def box(self, left: float, y: float, width: float, words: str) -> None:
        self.axes.add_patch(
            Rectangle(
                (left, y - 3.3),
                width,
                6.6,
                facecolor=self.theme.grid,
                edgecolor=self.theme.ink,
                linewidth=0.8,
                zorder=2,
            )
        )
        self.text(left + width / 2, y, words)

    def machine(self, x: float, y: float, letter: str) -> None:
        self.axes.add_patch(
            Circle((x, y), 2.6, facecolor=self.theme.paper, edgecolor=self.theme.ink, linewidth=0.8, zorder=2.5)
        )
        self.text(x, y, letter)

    def shaft(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        self.axes.plot(xs, ys, color=self.theme.ink, linewidth=2.2, zorder=1, solid_capstyle="projecting")

    def cable(self, xs: Sequence[float], ys: Sequence[float], width: float = 1) -> None:
        self.axes.plot(xs, ys, color=self.theme.accent, linewidth=width, zorder=1)

    def propeller(self, y: float) -> None:
        for side in (-1.9, 1.9):
            self.axes.add_patch(
                Ellipse(
                    (5, y + side), 1.7, 3.8, facecolor=self.theme.others[0], edgecolor=self.theme.ink, linewidth=0.6
                )
            )


def _machinery(project: Project) -> tuple[list[str], list[tuple[str, str]], list[str]]:
    """The labels of the generating sets, of the shaft machines with their letters, and of what drives the ship."""
    electric, steam = (project.ship.propulsion is kind for kind in (Propulsion.DIESEL_ELECTRIC, Propulsion.STEAM))
    gensets = _sets(project.auxiliary_engines, "Engine" if electric else "Auxiliary engine", "mcr_kw")
    if electric:
        return gensets, [], _sets(project.motors, "Motor", "mpp_kw")
    machines = [(label, "M") for label in _sets(project.shaft_motors, "Shaft motor", "consumption_kw")]
    if steam:
        gensets = gensets or _sets(project.generators, "Turbo-generator", "output_kw")
    else:
        machines += [(label, "G") for label in _sets(project.shaft_generators, "Shaft generator", "output_kw")]
    return gensets, machines, _sets(project.main_engines, "Turbine" if steam else "Main engine", "mcr_kw")


def _height(project: Project) -> float:
    gensets, machines, drives = _machinery(project)
    return _PITCH * max(len(gensets) + len(machines) + len(drives) - 1, 1) + 20


def plant_height_in(assessment: Assessment) -> float:
    """The height at which the diagram's text has its full size."""
    return _height(assessment.project) * _UNIT_IN


def plant_diagram(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    project = assessment.project
    electric, steam = (project.ship.propulsion is kind for kind in (Propulsion.DIESEL_ELECTRIC, Propulsion.STEAM))
    gensets, machines, drives = _machinery(project)
    if not drives:
        raise NothingToDrawError("Enter the main engines to see the plant.")
    width_in, height_in = figure.get_size_inches()
    scale = min(width_in / _WIDTH, height_in / _height(project)) / _UNIT_IN
    axes = figure.add_axes((0.01, 0.01, 0.98, 0.98))
    axes.set_axis_off()
    draw = _Drawing(axes, theme, max(7.8 * min(scale, 1.15), 1))

    for row, label in enumerate(gensets):
        y = -_PITCH * row
        draw.box(24, y, 20, label)
        draw.shaft([44, 50], [y, y])
        draw.machine(51, y, "G")
        draw.cable([51, _BUS], [y, y])
    rows = len(gensets)
    machine_ys = [-_PITCH * (rows + row) for row in range(len(machines))]
    drive_ys = [-_PITCH * (rows + len(machines) + row) - 2 for row in range(len(drives))]
    for y, (label, letter) in zip(machine_ys, machines, strict=True):
        draw.shaft([19, 19, 29], [drive_ys[0], y, y])
        draw.machine(29, y, letter)
        draw.cable([29, _BUS], [y, y])
        draw.text(46, y + 1.7, label.replace("\n", " "))
    screws = project.propeller.count or 1
    for y, label in zip(drive_ys, drives, strict=True):
        draw.box(24, y, 20, label)
        draw.shaft([5 if screws == len(drives) else 14, 24], [y, y])
        if screws == len(drives):
            draw.propeller(y)
        if electric:
            draw.cable([44, _BUS], [y, y])
    middle = sum(drive_ys) / len(drive_ys)
    if screws != len(drives):
        # Which engine turns which shaft is not entered, so they meet in one gear.
        screw_ys = [
            middle + _PITCH * (screw - (screws - 1) / 2) * min(1, len(drives) / screws) for screw in range(screws)
        ]
        draw.shaft([14, 14], [max(drive_ys[0], *screw_ys), min(drive_ys[-1], *screw_ys)])
        for y in screw_ys:
            draw.shaft([5, 14], [y, y])
            draw.propeller(y)
    if steam:
        for y in drive_ys:
            axes.plot([44, 48, 48, 50], [y, y, middle, middle], "--", color=theme.ink, linewidth=0.9)
        draw.box(50, middle, 11, "Boilers")
    draw.text(
        1,
        drive_ys[-1] - 6,
        ("Propeller" if screws == 1 else "Propellers")
        + ("" if screws == len(drives) else ", with the gearing in outline"),
        "left",
    )

    lowest = min(drive_ys[-1] if electric else machine_ys[-1] if machines else -_PITCH * (rows - 1), -_PITCH) - 3
    draw.cable([_BUS, _BUS], [4, lowest], 4)
    draw.text(_BUS, 6.5, "Main switchboard")
    for y, label in ((0, "Machinery and\nship services"), (-_PITCH, "Accommodation\nand other loads")):
        draw.cable([_BUS, 72], [y, y])
        draw.box(72, y, 22, label)
    last = min(drive_ys[-1], -_PITCH)
    letters = {letter for _, letter in machines} | ({"G"} if gensets else set())
    draw.text(72, last - 6, "   ".join(words for words in ("G: generator", "M: motor") if words[0] in letters), "left")
    axes.set(xlim=(0, _WIDTH), ylim=(last - 9, 9), aspect="equal")
