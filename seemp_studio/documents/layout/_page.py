"""The page that a document is set on, and its equations broken to that page's width."""

from functools import partial
from typing import NamedTuple

from seemp_studio.documents.layout import pdf_fonts
from seemp_studio.documents.layout.tree import (
    BOTTOM_PT,
    LOOKS,
    PAPER_PT,
    SIDE_PT,
    TOP_PT,
    Equation,
    Picture,
    Table,
    text_of,
)
from seemp_studio.working.breaking import broken, indent
from seemp_studio.working.layout import lay_out
from seemp_studio.working.notation import Math

EQUATION_PT, EQUATION_INDENT_PT = LOOKS[""].size, 14
LEADING = 1.32
# Word and LibreOffice set an equation in wider fonts than the PDF does, and both files break it alike.
_WIDER_IN_WORD = 1.16
_CAPTION_ROOM_PT = 90


class Page(NamedTuple):
    """In points. `cover_top` and `cover_bottom` are the margins of the first page."""

    width: float
    height: float
    left: float = SIDE_PT
    right: float = SIDE_PT
    top: float = TOP_PT
    bottom: float = BOTTOM_PT
    cover_top: float = TOP_PT
    cover_bottom: float = BOTTOM_PT

    @property
    def text_width(self) -> float:
        return self.width - self.left - self.right

    @property
    def text_height(self) -> float:
        return self.height - self.top - self.bottom

    @property
    def has_room(self) -> bool:
        """For the widest tables, and for a cover."""
        return self.text_width >= 360 and min(self.text_height, self.height - self.cover_top - self.cover_bottom) >= 420

    def size_of(self, picture: Picture) -> tuple[float, float]:
        scale = min(1, self.text_width / picture.width_pt, (self.text_height - _CAPTION_ROOM_PT) / picture.height_pt)
        return scale * picture.width_pt, scale * picture.height_pt

    def lines_of(self, equation: Equation) -> tuple[list[Math], float]:
        """And the indent of all but the first."""
        room = (self.text_width - EQUATION_INDENT_PT) / _WIDER_IN_WORD
        width = partial(_width, {})
        lines = broken(equation.lines, room, width)
        return lines, indent(lines[0], room, width)


def _width(known: dict[int, tuple[Math, float]], math: Math) -> float:
    if math.tag == "mrow":
        return sum(_width(known, child) for child in math.children)
    if id(math) not in known:
        known[id(math)] = math, lay_out(math, EQUATION_PT, pdf_fonts.measure).width
    return known[id(math)][1]


def plain_page(paper: str) -> Page:
    return Page(*PAPER_PT[paper])


def is_kept_whole(table: Table) -> bool:
    """One rule for both kinds of file, so that their pages turn at the same places."""
    if len(table.rows) > 10:
        return False
    longest = (max((text_of(cell.runs) for cell in row), key=len, default="") for row in table.rows)
    return sum(len(text) + 30 * text.count("\n") for text in longest) < 700
