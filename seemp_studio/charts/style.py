"""The look that all charts share."""

import logging
import warnings
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator
from matplotlib.transforms import blended_transform_factory

from seemp_studio.bundled import RESOURCES
from seemp_studio.charts.screen import screen_renderer
from seemp_studio.fonts import east_asian_files
from seemp_studio.model.numbers import figure as written

for _face in ("Regular", "Bold"):
    font_manager.fontManager.addfont(RESOURCES / "fonts" / f"LiberationSans-{_face}.ttf")


def _added(path: Path) -> list[str]:
    """The family of a font of the system's, once matplotlib knows it. Nothing for one that it cannot read."""
    try:
        font_manager.fontManager.addfont(path)
        return [font_manager.get_font(str(path)).family_name]
    except (OSError, RuntimeError, ValueError):
        return []


# Set once and never changed, so that two threads can draw. With no mathtext, a name like $x_1$ stays text.
matplotlib.rcParams.update(
    {
        "font.family": [
            "Liberation Sans",
            "DejaVu Sans",
            *(name for path in east_asian_files() for name in _added(path)),
        ],
        "font.size": 9,
        "text.parse_math": False,
        "text.hinting": "no_hinting",
        "axes.titley": 1.0,
    }
)
# The documents warn of letters that no font has, in words that a user can act on.
warnings.filterwarnings("ignore", message="Glyph .* missing from")
# Many East Asian fonts have no bold face, and matplotlib would say so in every run, whatever the text.
logging.getLogger("matplotlib.font_manager").addFilter(lambda record: "font weight" not in str(record.msg))

THOUSANDS = FuncFormatter(lambda value, _: written(round(value, 6)))
_REUSABLE = "reusable"
_LEGEND_ROW_IN = 0.19
_LETTER_IN = 0.054


@dataclass(frozen=True)
class Theme:
    paper: str
    ink: str
    grid: str
    accent: str
    alert: str
    others: tuple[str, ...]
    ratings: tuple[str, ...]
    good: str = "#17663a"


LIGHT = Theme(
    "#ffffff", "#1b2635", "#e6eaef", "#1f5fa8", "#b0231c",
    ("#75828f", "#2e7d6b", "#b7791f", "#7a5195"), ("#b4dfc1", "#d6eabb", "#fbf1bb", "#f9d8b6", "#f5bab5"),
)  # fmt: skip
DARK = Theme(
    "#1e242c", "#e5e9ef", "#303945", "#86b7f3", "#ff9a91",
    ("#9fabba", "#66c2a5", "#e6b85c", "#c39bd3"), ("#28503a", "#3f5431", "#5a552a", "#644428", "#633230"),
    "#7fd6a0",
)  # fmt: skip


def dress(axes: Axes, theme: Theme, x_label: str, y_label: str) -> Axes:
    axes.set_facecolor(theme.paper)
    axes.set_xlabel(x_label, color=theme.ink)
    axes.set_ylabel(y_label, color=theme.ink)
    axes.tick_params(colors=theme.ink, length=0, pad=4)
    axes.grid(color=theme.grid, linewidth=0.6)
    axes.set_axisbelow(True)
    for side, spine in axes.spines.items():
        spine.set(visible=side in ("left", "bottom"), color=theme.others[0])
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(THOUSANDS)
    return axes


def new_axes(figure: Figure, theme: Theme, x_label: str, y_label: str) -> Axes:
    """The axes that an earlier drawing left on the figure are used again: making them is a third of the time."""
    return dress(figure.axes[0] if figure.axes else figure.add_subplot(label=_REUSABLE), theme, x_label, y_label)


def wipe(figure: Figure) -> None:
    """Take everything off a figure but the emptied axes that new_axes made."""
    if [axes.get_label() for axes in figure.axes] != [_REUSABLE] or figure.texts:
        figure.clear()
        return
    axes = figure.axes[0]
    for artist in (*figure.legends, *axes.lines, *axes.collections, *axes.patches, *axes.texts):
        artist.remove()
    axes.containers.clear()
    axes.relim()
    axes.set(xlim=(0, 1), ylim=(0, 1), autoscale_on=True)


def finish(axes: Axes, theme: Theme, left_in: float = 0.72, right_in: float = 0.2, below_in: float = 0.5) -> None:
    """Legend under the plot, and margins in inches. Automatic layout would double the time to draw."""
    figure = axes.get_figure(root=True)
    assert figure is not None
    width, height = figure.get_size_inches()
    handles, labels = axes.get_legend_handles_labels()
    rows = 0
    if labels:
        columns = max(1, min(len(labels), int((width - 0.2) / (0.5 + _LETTER_IN * max(map(len, labels))))))
        rows = -(-len(labels) // columns)
        figure.legend(
            handles,
            labels,
            loc="lower center",
            ncols=columns,
            frameon=False,
            labelcolor=theme.ink,
            fontsize=8.5,
            columnspacing=1.2,
            borderaxespad=0.1,
        )
    bottom = min((below_in + rows * _LEGEND_ROW_IN) / height, 0.65)
    tall = max(1 - 0.14 / height - bottom, 0.01) * height
    axes.xaxis.set_label_coords(0.5, -0.24 / tall)
    axes.yaxis.set_label_coords(0.22 / width, 0.5, blended_transform_factory(figure.transFigure, axes.transAxes))
    figure.subplots_adjust(
        left=min(left_in / width, 0.6), right=1 - right_in / width, bottom=bottom, top=1 - 0.14 / height
    )


def shortened(name: str, length: int = 34) -> str:
    name = " ".join(name.split())
    return name if len(name) <= length else name[: length - 1] + "…"


def new_figure(width_in: float, height_in: float, dpi: float, theme: Theme) -> Figure:
    figure = Figure((width_in, height_in), dpi, facecolor=theme.paper)
    FigureCanvasAgg(figure)
    return figure


def rgba(figure: Figure, on_screen: bool = False) -> tuple[bytes, int, int]:
    """The figure's pixels, width and height. `on_screen` is for the window's thread alone."""
    width, height = figure.canvas.get_width_height(physical=True)
    renderer: Any = (screen_renderer if on_screen else RendererAgg)(width, height, figure.dpi)
    renderer.clear()
    figure.draw(renderer)
    return bytes(renderer.buffer_rgba()), width, height


def png(figure: Figure) -> bytes:
    from PIL import Image

    pixels, *size = rgba(figure)
    output = BytesIO()
    Image.frombytes("RGBA", (size[0], size[1]), pixels).convert("RGB").save(output, "PNG", compress_level=3)
    return output.getvalue()
