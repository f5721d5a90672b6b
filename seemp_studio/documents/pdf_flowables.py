"""The pieces of a PDF page that reportlab does not have."""

from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.platypus import Flowable

from seemp_studio.documents import pdf_fonts
from seemp_studio.documents.tree import INK, RULE, Equation, Heading, text_of
from seemp_studio.working.layout import lay_out_lines

_EQUATION_PT, _INDENT_PT = 9.5, 14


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
    def __init__(self, equation: Equation) -> None:
        super().__init__()
        self._box = lay_out_lines(
            equation.lines,
            _EQUATION_PT,
            lambda text, size, italic: pdf_fonts.width(text, pdf_fonts.face(italic=italic), size),
        )
        self._scale = 1.0
        self.spaceAfter = 5

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        tall = self._box.ascent + self._box.descent
        self._scale = min(1, (width - _INDENT_PT) / self._box.width, 560 / tall)
        return width, self._scale * tall + 2

    def draw(self) -> None:
        canvas = self.canv
        canvas.translate(_INDENT_PT, self._scale * self._box.descent)
        canvas.scale(self._scale, self._scale)
        canvas.setFillColor(colour(INK))
        canvas.setStrokeColor(colour(INK))
        canvas.setLineWidth(0.5)
        for run in self._box.glyphs:
            draw_text(canvas, run.x, run.y, run.text, pdf_fonts.face(italic=run.italic), run.size)
        for stroke in self._box.strokes:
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
        return width, (20, 15, 12.5)[self._heading.level]

    def draw(self) -> None:
        canvas, heading = self.canv, self._heading
        font, left = pdf_fonts.face(bold=heading.level == 0), (0, 0, 24)[heading.level]
        indent = left + (0, 24, 28)[heading.level]
        title = fitted(text_of(heading.runs), font, 9.5, self._width - indent - 30)
        canvas.setFillColor(colour(INK))
        draw_text(canvas, left, 2, heading.number, font, 9.5)
        draw_text(canvas, indent, 2, title, font, 9.5)
        canvas.setStrokeColor(colour(RULE))
        canvas.setDash(0.8, 2.2)
        canvas.line(indent + pdf_fonts.width(title, font, 9.5) + 4, 2.5, self._width - 18, 2.5)
        canvas.linkRect("", heading.anchor, (0, 0, self._width, 12), relative=1, thickness=0)
        canvas.translate(self._width, 2)
        canvas.doForm(heading.anchor)
