"""The pieces of a PDF page that reportlab does not have."""

from copy import copy
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.platypus import Flowable

from seemp_studio.documents.layout import EQUATION_INDENT_PT, EQUATION_PT, Page, pdf_fonts, plain_page
from seemp_studio.documents.layout.tree import ALERT, INK, MUTED, RULE, Document, Equation, Heading, Run, text_of
from seemp_studio.working.layout import Box, lay_out

_LINE_GAP_PT = 4.5
CONTENTS_LINE_PT = (20, 15, 12.5)


def colour(code: str) -> Any:
    return HexColor(f"#{code}")


def draw_text(canvas: Any, x: float, y: float, text: str, font: str, size: float) -> None:
    for piece, name in pdf_fonts.by_font(text, font):
        canvas.setFont(name, size)
        canvas.drawString(x, y, piece)
        x += pdf_fonts.width(piece, name, size)


def fitted(text: str, font: str, size: float, room: float) -> str:
    text = " ".join(text.split())[:300]
    while len(text) > 1 and pdf_fonts.width(text, font, size) > room:
        text = text[:-2] + "…"
    return text


class EquationBox(Flowable):  # type: ignore[misc]
    """Broken to the page's width. A very long one goes on over the page."""

    def __init__(self, equation: Equation, page: Page | None = None, stretch: float = 1) -> None:
        super().__init__()
        lines, self._indent = (page or plain_page("a4")).lines_of(equation)
        self._lines = [lay_out(line, EQUATION_PT, pdf_fonts.measure) for line in lines]
        self._is_continued, self._stretch = False, stretch
        self.spaceAfter = 5

    def _stacked(self, lines: list[Box]) -> Box:
        box = Box()
        for number, line in enumerate(lines):
            below = -box.descent - _LINE_GAP_PT - line.ascent if number else 0
            box.place(line, self._indent * bool(number or self._is_continued), below)
        return box

    def _height(self, count: int) -> float:
        return self._stretch * (
            sum(line.ascent + line.descent + _LINE_GAP_PT for line in self._lines[:count]) - _LINE_GAP_PT + 2
        )

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        return width, self._height(len(self._lines))

    def split(self, width: float, height: float) -> list["EquationBox"]:
        count = sum(self._height(count) <= height for count in range(1, len(self._lines)))
        if not count:
            return []
        first, rest = copy(self), copy(self)
        first._lines, rest._lines, rest._is_continued = self._lines[:count], self._lines[count:], True
        for part in (first, rest):
            part.__dict__.pop("_postponed", None)
        return [first, rest]

    def draw(self) -> None:
        canvas, box = self.canv, self._stacked(self._lines)
        canvas.translate(EQUATION_INDENT_PT, box.descent)
        canvas.setFillColor(colour(INK))
        canvas.setStrokeColor(colour(INK))
        canvas.setLineWidth(0.5)
        for run in box.glyphs:
            draw_text(canvas, run.x, run.y, run.text, pdf_fonts.face(italic=run.italic), run.size)
        for stroke in box.strokes:
            path = canvas.beginPath()
            path.moveTo(*stroke[0])
            for point in stroke[1:]:
                path.lineTo(*point)
            canvas.drawPath(path)


class ContentsLine(Flowable):  # type: ignore[misc]
    """Its page number is a form that is filled in once the heading has been placed, so one pass is enough."""

    def __init__(self, heading: Heading) -> None:
        super().__init__()
        self._heading, self._width = heading, 0.0

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self._width = width
        return width, CONTENTS_LINE_PT[self._heading.level]

    def draw(self) -> None:
        canvas, heading = self.canv, self._heading
        font, left = pdf_fonts.face(bold=heading.level == 0), (0, 0, 24)[heading.level]
        indent = left + (0, 24, 28)[heading.level]
        title = fitted(text_of(heading.runs), font, 9.5, self._width - indent - 30)
        canvas.setFillColor(colour(INK))
        draw_text(canvas, left, 2, heading.number, font, 9.5)
        end = self._draw_title(indent, title, font)
        canvas.setStrokeColor(colour(RULE))
        canvas.setDash(0.8, 2.2)
        canvas.line(end + 4, 2.5, self._width - 18, 2.5)
        canvas.linkRect("", heading.anchor, (0, 0, self._width, 12), relative=1, thickness=0)
        canvas.translate(self._width, 2)
        canvas.doForm(heading.anchor)

    def _draw_title(self, x: float, title: str, font: str) -> float:
        """With its subscripts, unless it was shortened. Where it ends is returned."""
        runs = self._heading.runs if text_of(self._heading.runs) == title else [Run(title)]
        for run in runs:
            size, y = {"sub": (7, 0), "sup": (7, 5)}.get(run.script, (9.5, 2))
            draw_text(self.canv, x, y, run.text, font, size)
            x += pdf_fonts.width(run.text, font, size)
        return x


def header_and_footer(canvas: Any, document: Document, page: Page) -> None:
    font, right, top = pdf_fonts.face(), page.width - page.right, page.height - page.top + 26
    canvas.setStrokeColor(colour(RULE))
    canvas.setLineWidth(0.5)
    canvas.line(page.left, top - 5, right, top - 5)
    canvas.setFillColor(colour(MUTED))
    draw_text(canvas, page.left, top, fitted(document.header, font, 8, 0.45 * page.text_width), font, 8)
    draw_text(canvas, right - pdf_fonts.width(document.title, font, 8), top, document.title, font, 8)
    _draft_mark(canvas, document, page.width / 2 - 14, top)
    _footer(canvas, page, document.footer, page.bottom - 28, 80)


def own_line(canvas: Any, document: Document, page: Page) -> None:
    """On a letterhead, one line under the text says which document and page this is."""
    _draft_mark(canvas, document, page.width - page.right - 100, page.bottom - 17)
    _footer(canvas, page, f"{document.header} · {document.footer}", page.bottom - 17, 110)


def _draft_mark(canvas: Any, document: Document, x: float, y: float) -> None:
    if document.draft:
        canvas.setFillColor(colour(ALERT))
        draw_text(canvas, x, y, "DRAFT", pdf_fonts.face(bold=True), 9)


def _footer(canvas: Any, page: Page, words: str, y: float, kept_free: float) -> None:
    font, right = pdf_fonts.face(), page.width - page.right
    canvas.setFillColor(colour(MUTED))
    draw_text(canvas, page.left, y, fitted(words, font, 8, page.text_width - kept_free), font, 8)
    canvas.setFont(font, 8)
    canvas.drawRightString(right - 10, y, f"Page {canvas.getPageNumber()} of ")
    canvas.translate(right - 10, y)
    canvas.doForm("total")
