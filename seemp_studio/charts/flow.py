"""The flow chart of how Vref was reached: stages down the right, and what enters each on its left."""

import textwrap

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.style import Theme, shortened
from seemp_studio.eexi.flow import Stage, vref_stages
from seemp_studio.review.assessment import Assessment

# In inches.
_WIDTH, _BOX, _LINE, _PADDING, _GAP = 6.3, 2.85, 0.15, 0.14, 0.24
_LETTERS = 44


def _lines(text: str) -> list[str]:
    return textwrap.wrap(shortened(text, 3 * _LETTERS - 10), _LETTERS)


def _height(text: str) -> float:
    return _LINE * len(_lines(text)) + _PADDING


def _row_height(stage: Stage) -> float:
    return max(_height(stage.action), sum(_height(text) + 0.06 for text in stage.inputs) - 0.06)


def flow_height_in(stages: list[Stage]) -> float:
    return sum(_row_height(stage) + _GAP for stage in stages) - _GAP + 0.1


def stages_of(assessment: Assessment, name: str) -> list[Stage]:
    if name == "EEDI":
        eedi = assessment.eedi
        return vref_stages(assessment.project, eedi.index, eedi.law, name) if eedi else []
    eexi = assessment.eexi
    return vref_stages(assessment.project, eexi.index, eexi.chosen.law, name) if eexi and eexi.chosen else []


def _box(axes: Axes, left: float, top: float, height: float, text: str, look: tuple[str, str, str]) -> None:
    fill, edge, ink = look
    shape = FancyBboxPatch((left, top), _BOX, height, "round,pad=0,rounding_size=0.05", fc=fill, ec=edge, lw=0.8)
    axes.add_patch(shape)
    weight = "bold" if fill == edge else "normal"
    words = "\n".join(_lines(text))
    axes.text(left + _BOX / 2, top + height / 2, words, ha="center", va="center", size=8.5, color=ink, weight=weight)


def _arrow(axes: Axes, theme: Theme, start: tuple[float, float], end: tuple[float, float]) -> None:
    style = {"arrowstyle": "-|>", "color": theme.ink, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0}
    axes.annotate("", end, start, arrowprops=style)


def _draw(figure: Figure, theme: Theme, stages: list[Stage]) -> None:
    if not stages:
        raise NothingToDrawError("The flow chart is drawn once there is a Vref.")
    figure.clear()
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, _WIDTH), ylim=(flow_height_in(stages), 0))
    axes.set_axis_off()
    top, right = 0.05, _WIDTH - _BOX - 0.05
    for stage in stages:
        height, last = _row_height(stage), stage is stages[-1]
        look = (theme.accent, theme.accent, theme.paper) if last else (theme.grid, theme.ink, theme.ink)
        _box(axes, right, top, height, stage.action, look)
        at = top + (height - sum(_height(text) + 0.06 for text in stage.inputs) + 0.06) / 2
        for text in stage.inputs:
            _box(axes, 0.05, at, _height(text), text, (theme.paper, theme.others[0], theme.ink))
            _arrow(axes, theme, (0.05 + _BOX, at + _height(text) / 2), (right, at + _height(text) / 2))
            at += _height(text) + 0.06
        top += height + _GAP
        if not last:
            _arrow(axes, theme, (right + _BOX / 2, top - _GAP), (right + _BOX / 2, top))


def vref_flow(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    _draw(figure, theme, stages_of(assessment, "EEXI"))


def eedi_vref_flow(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    _draw(figure, theme, stages_of(assessment, "EEDI"))
