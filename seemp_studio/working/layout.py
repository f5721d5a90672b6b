"""Placing an equation's glyphs and rules, for any surface that can measure and draw text."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from seemp_studio.working.notation import Math

# The width of a text at a size, upright or italic.
Measure = Callable[[str, float, bool], float]

_SCRIPT = 0.72
_AXIS = 0.3


class Glyphs(NamedTuple):
    x: float
    y: float
    text: str
    size: float
    italic: bool


@dataclass
class Box:
    """Measured from the left end of the baseline, with y upwards. Strokes are lines through their points."""

    width: float = 0
    ascent: float = 0
    descent: float = 0
    glyphs: list[Glyphs] = field(default_factory=list)
    strokes: list[list[tuple[float, float]]] = field(default_factory=list)

    def place(self, other: "Box", x: float, y: float = 0) -> None:
        self.glyphs += [run._replace(x=run.x + x, y=run.y + y) for run in other.glyphs]
        self.strokes += [[(left + x, up + y) for left, up in stroke] for stroke in other.strokes]
        self.width = max(self.width, x + other.width)
        self.ascent = max(self.ascent, other.ascent + y)
        self.descent = max(self.descent, other.descent - y)


def lay_out(math: Math, size: float, measure: Measure) -> Box:
    if not math.children:
        italic = math.tag == "mi"
        gap = 0.28 * size if math.tag == "mo" else 0
        width = measure(math.text, size, italic) + 2 * gap + (0.06 * size if italic else 0)
        return Box(width, 0.76 * size, 0.22 * size, [Glyphs(gap, 0, math.text, size, italic)])
    box = Box()
    first = lay_out(math.children[0], size, measure)
    if math.tag == "mfrac":
        below = lay_out(math.children[1], size, measure)
        width, axis, gap = max(first.width, below.width) + 0.4 * size, _AXIS * size, 0.16 * size
        box.place(first, (width - first.width) / 2, axis + gap + first.descent)
        box.place(below, (width - below.width) / 2, axis - gap - below.ascent)
        box.strokes.append([(0.08 * size, axis), (width - 0.08 * size, axis)])
        box.width = width
    elif math.tag in ("msub", "msup"):
        script = lay_out(math.children[1], _SCRIPT * size, measure)
        box.place(first, 0)
        box.place(script, first.width, -0.2 * size if math.tag == "msub" else first.ascent - 0.4 * size)
    elif math.tag == "mfenced":
        box.place(_bracket(first, size, opening=True), 0)
        box.place(first, box.width)
        box.place(_bracket(first, size, opening=False), box.width)
    else:
        box.place(first, 0)
        for child in math.children[1:]:
            box.place(lay_out(child, size, measure), box.width)
    return box


def _bracket(inside: Box, size: float, opening: bool) -> Box:
    """Drawn as a curve, because a font's bracket cannot grow with a fraction."""
    top, bottom = inside.ascent + 0.05 * size, -inside.descent - 0.05 * size
    bulge = min(0.36 * size, 0.16 * (top - bottom))
    width = bulge + 0.22 * size
    points = []
    for step in range(13):
        along = step / 12
        x = 0.12 * size + bulge * (2 * along - 1) ** 2
        points.append((x if opening else width - x, bottom + along * (top - bottom)))
    return Box(width, top, -bottom, strokes=[points])


def lay_out_lines(lines: list[Math], size: float, measure: Measure) -> Box:
    """Lines one under another, the later ones indented to the first one's equals sign."""
    box = lay_out(lines[0], size, measure)
    indent = lay_out(lines[0].children[0], size, measure).width if lines[0].tag == "mrow" else 0
    for line in lines[1:]:
        below = lay_out(line, size, measure)
        box.place(below, indent, -box.descent - 0.45 * size - below.ascent)
    return box
