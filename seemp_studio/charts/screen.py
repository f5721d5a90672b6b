"""Drawing for the window, where nearly every text is the same as in the last drawing."""

import math
from functools import lru_cache
from typing import Any

import numpy
from matplotlib.backends.backend_agg import RendererAgg

_Agg: Any = RendererAgg


@lru_cache(maxsize=300)
def _lettering(text: str, font: Any, colour: tuple[float, ...], dpi: float) -> tuple[Any, int]:
    """The text as a picture, bottom row first, and the margin to the left of it and under its baseline."""
    margin = math.ceil(font.get_size_in_points() * dpi / 72 / 2)
    width = _Agg(1, 1, dpi).get_text_width_height_descent(text, font, False)[0]
    canvas = _Agg(math.ceil(width) + 2 * margin, 4 * margin, dpi)
    pen = canvas.new_gc()
    pen.set_foreground(colour, isRGBA=True)
    canvas.draw_text(pen, margin, 3 * margin, text, font, 0)
    return numpy.asarray(canvas.buffer_rgba())[::-1].copy(), margin


class _Renderer(_Agg):  # type: ignore[misc]
    def draw_text(
        self, gc: Any, x: float, y: float, s: str, prop: Any, angle: float, ismath: Any = False, mtext: Any = None
    ) -> None:
        if angle or ismath:
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
        elif abs(x) + abs(y) < 1e6:
            picture, margin = _lettering(s, prop.copy(), tuple(gc.get_rgb()), self.dpi)
            self.draw_image(gc, round(x) - margin, round(self.height - y) - margin, picture)


# Kept from one drawing to the next, since matplotlib remembers the sizes of texts by renderer.
screen_renderer = lru_cache(maxsize=1)(_Renderer)
