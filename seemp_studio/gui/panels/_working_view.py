"""A result's working: its inputs, and each step's formula, numbers and clause."""

from collections.abc import Callable, Sequence
from functools import cached_property

from PySide6.QtCore import QModelIndex, QPointF, QSize, Qt
from PySide6.QtGui import QFocusEvent, QFont, QFontMetricsF, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QDialog, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from seemp_studio.gui.forms.pane_requests import PANE, ShowSource
from seemp_studio.gui.forms.part import Messages
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    Button,
    Line,
    Listing,
    heading,
    hint,
    label,
    main_button,
    plain_symbols,
    set_tone,
    size_for_screen,
    sized,
    strip,
    tone_colour,
)
from seemp_studio.papers.citing import citation_at
from seemp_studio.papers.sources import place_words
from seemp_studio.working import notation
from seemp_studio.working.findings import ranked
from seemp_studio.working.layout import Box, lay_out_lines
from seemp_studio.working.quantity import Quantity, working

# Text is measured at this size and scaled, which keeps fractional sizes exact.
_REFERENCE_PIXELS = 100
_SOURCE = 3


class EquationView(QWidget):
    def __init__(self, step: Quantity) -> None:
        super().__init__()
        self._lines = notation.equation(step)
        self.setAccessibleName(" ".join(map(notation.linear, self._lines)))
        self.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)

    def _font(self, italic: bool) -> QFont:
        font = QFont(self.font())
        font.setPixelSize(_REFERENCE_PIXELS)
        font.setItalic(italic)
        return font

    @cached_property
    def _box(self) -> Box:
        metrics = [QFontMetricsF(self._font(italic)) for italic in (False, True)]
        return lay_out_lines(
            self._lines,
            1.08 * self.fontInfo().pixelSize(),
            lambda text, size, italic: metrics[italic].horizontalAdvance(text) * size / _REFERENCE_PIXELS,
        )

    def sizeHint(self) -> QSize:
        return QSize(int(self._box.width) + 20, int(self._box.ascent + self._box.descent) + 12)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(16, self._box.ascent + 2)
        painter.setPen(QPen(self.palette().windowText().color(), 1))
        for stroke in self._box.strokes:
            painter.drawPolyline([QPointF(x, -y) for x, y in stroke])
        for run in self._box.glyphs:
            painter.save()
            painter.translate(run.x, -run.y)
            painter.scale(run.size / _REFERENCE_PIXELS, run.size / _REFERENCE_PIXELS)
            painter.setFont(self._font(run.italic))
            painter.drawText(QPointF(0, 0), run.text)
            painter.restore()


class WorkingDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session, results: Sequence[Quantity]) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Working")
        size_for_screen(self, 900, 640)
        nodes, content = working(*results), QWidget()
        column = QVBoxLayout(content)
        for result in results:
            if result.name:
                column.addWidget(heading(f"{result.name.label}: {notation.with_unit(result)}"))
        messages = Messages(most=12)
        messages.show_findings(ranked(finding for result in results for finding in result.findings))
        column.addWidget(messages)
        column.addWidget(
            hint("Inputs. Double-click one of the ship's own to go to its field, or click its source to see the page.")
        )
        inputs = Listing("Inputs", ("Input", "Symbol", "Value", "Source"), most_rows=40, stretch=0)
        inputs.show_lines(
            [
                Line(
                    (
                        _capital(node.name.label),
                        node.name.symbol.replace("_", " "),
                        notation.with_unit(node),
                        _source_words(session, node.name.field) or node.name.clause or "Entered",
                    ),
                    node.name.field,
                )
                for node in nodes
                if node.name and not node.args
            ]
        )
        inputs.chosen.connect(lambda _: self.accept())
        inputs.chosen.connect(session.field_wanted)
        self._link_sources(inputs, session)
        column.addWidget(inputs)
        for node in nodes:
            if node.name and node.args:
                column.addLayout(
                    strip(
                        sized(label(_capital(node.name.label), wrap=False), bold=True),
                        label(node.name.clause, wrap=False),
                    )
                )
                column.addWidget(EquationView(node))
        column.addStretch()
        area = QScrollArea(widgetResizable=True)
        area.setWidget(content)
        layout = QVBoxLayout(self)
        layout.addWidget(area)
        layout.addLayout(strip(main_button("Close", self.accept)))

    def _link_sources(self, inputs: Listing, session: Session) -> None:
        cited = [line.target if _source_words(session, line.target) else "" for line in inputs.lines]
        for row, path in enumerate(cited):
            if path and (item := inputs.topLevelItem(row)):
                item.setForeground(_SOURCE, tone_colour("accent"))
        inputs.resizeColumnToContents(_SOURCE)
        inputs.setColumnWidth(_SOURCE, min(inputs.columnWidth(_SOURCE) + 10, self.width() // 2))

        def show(place: QModelIndex) -> None:
            if place.column() == _SOURCE and (path := cited[place.row()]):
                self.accept()
                session.field_wanted.emit(path)
                session.pane_wanted.emit(PANE, ShowSource(path))

        inputs.clicked.connect(show)


def _source_words(session: Session, path: str) -> str:
    cited = citation_at(session.project, path)
    return f"{'Changed since: ' * cited.edited}{place_words(cited)}" if cited else ""


def _capital(text: str) -> str:
    return plain_symbols(text[:1].upper() + text[1:])


class ResultButton(Button):
    """A figure that opens its working."""

    def __init__(self, session: Session, name: str, results: Callable[[], Sequence[Quantity | None]]) -> None:
        super().__init__(flat=True)
        self._name = name
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setToolTip("Show the working")
        font = self.font()
        font.setUnderline(True)
        self.setFont(font)
        self.clicked.connect(lambda: show_working(self, session, results()))

    def focusInEvent(self, event: QFocusEvent) -> None:
        """A flat button does not show that it has the focus."""
        super().focusInEvent(event)
        self.setFlat(False)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.setFlat(True)

    def show_figure(self, text: str, tone: str = "accent") -> None:
        if text != self.text():
            self.setText(text)
            self.setAccessibleName(f"{self._name}: {text}")
            self.setMinimumWidth(self.fontMetrics().horizontalAdvance(text) + 10)
        set_tone(self, tone)


def show_working(parent: QWidget, session: Session, results: Sequence[Quantity | None]) -> None:
    if present := [result for result in results if result is not None]:
        WorkingDialog(parent.window(), session, present).open()
