"""A short table to read, whose cells can be chips, links and bars. For more than some thirty lines, use a Listing."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QSizePolicy, QWidget

from seemp_studio.gui.widgets import theme
from seemp_studio.gui.widgets._blocks import Chip, paint_bar
from seemp_studio.gui.widgets._look import Button, label, plain_symbols, set_style, set_tone, show_if, sized, tooltip

_LEFT, _RIGHT = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight
_MIDDLE = Qt.AlignmentFlag.AlignVCenter
_BAR_WIDTH = 100


class Cell(NamedTuple):
    """Text in a tone; or a chip; or, with an action, a link; or, with a share from 0 to 1, a bar."""

    text: str = ""
    tone: str = ""
    chip: bool = False
    action: Callable[[], object] | None = None
    share: float | None = None
    tip: str = ""

    @property
    def kind(self) -> str:
        return "chip" if self.chip else "link" if self.action else "text" if self.share is None else "bar"


class ShortenedLink(Button):
    """A link that ends in dots where it lacks room. Its action can change."""

    def __init__(self) -> None:
        super().__init__(autoDefault=False)
        self.action: Callable[[], object] | None = None
        set_style(self, "kind", "link")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: self.action and self.action())

    @property
    def words(self) -> str:
        return self.text().replace("&&", "&")

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance(self.words) + 2, self.fontMetrics().height() + 4)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint().boundedTo(QSize(90, 100))

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, font = QPainter(self), self.font()
        font.setUnderline(self.underMouse() or self.hasFocus())
        if self.hasFocus():
            painter.fillRect(self.rect(), theme.colour("selected"))
        painter.setFont(font)
        painter.setPen(self.palette().buttonText().color())
        fitted = self.fontMetrics().elidedText(self.words, Qt.TextElideMode.ElideRight, self.width())
        painter.drawText(self.rect(), _MIDDLE, fitted)


class _Bar(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.share = 0.0
        self.setMinimumWidth(_BAR_WIDTH + 60)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        end = paint_bar(painter, QRectF(0, 0, _BAR_WIDTH, self.height()), self.share)
        painter.drawText(self.rect().adjusted(int(end) + 6, 0, 0, 0), _MIDDLE, self.text())


class RowTable(QWidget):
    """`right` are the columns of figures. `stretch` takes the spare width, and its text wraps.

    With all the titles empty there is no header.
    """

    def __init__(self, name: str, titles: Sequence[str], right: Sequence[int] = (), stretch: int = 0) -> None:
        super().__init__()
        self.rows: list[list[Cell]] = []
        self._right, self._stretch, self._current = right, stretch, -1
        self._widgets: dict[tuple[int, int, str], QWidget] = {}
        self.setAccessibleName(name)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(8, 0, 8, 1)
        self._grid.setHorizontalSpacing(18)
        self._grid.setVerticalSpacing(0)
        self._grid.setColumnStretch(stretch, 1)
        self._has_header = any(titles)
        for column, title in enumerate(titles if self._has_header else ()):
            made = set_style(sized(label(title, wrap=False), theme.SMALL, bold=True), "tone", "note")
            made.setMinimumHeight(26)
            self._grid.addWidget(made, 0, column, _RIGHT if column in right else _LEFT)

    def spread(self, *shares: int) -> None:
        """Share the spare width between the columns."""
        for column, share in enumerate(shares):
            self._grid.setColumnStretch(column, share)

    def widget_at(self, row: int, column: int) -> QWidget:
        return self._widgets[row, column, self.rows[row][column].kind]

    def show_rows(self, rows: Sequence[Sequence[Cell | str]], current: int = -1) -> None:
        """The current row is washed with the accent."""
        before = len(self.rows)
        self.rows = [[Cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows]
        cells = {(r, c, cell.kind): cell for r, row in enumerate(self.rows) for c, cell in enumerate(row)}
        for key, cell in cells.items():
            self._fill(self._widgets.get(key) or self._make(*key), cell)
        for key, widget in self._widgets.items():
            show_if(widget, key in cells and cells[key].text)
        if (before, self._current) != (len(rows), current):
            for row in range(max(before, len(rows))):
                self._grid.setRowMinimumHeight(row + 1, (self.fontMetrics().height() + 15) * (row < len(rows)))
            self._current = current
            self.update()

    def _make(self, row: int, column: int, kind: str) -> QWidget:
        side = _RIGHT if column in self._right else _LEFT
        made: QWidget
        if kind == "text":
            made = label(wrap=column == self._stretch)
            made.setAlignment(side | _MIDDLE)
            made.setContentsMargins(0, 4, 0, 4)
            self._grid.addWidget(made, row + 1, column)
        else:
            made = Chip() if kind == "chip" else ShortenedLink() if kind == "link" else _Bar()
            self._grid.addWidget(made, row + 1, column, side | _MIDDLE)
        self._widgets[row, column, kind] = made
        return made

    def _fill(self, widget: QWidget, cell: Cell) -> None:
        text = plain_symbols(cell.text)
        widget.setToolTip(tooltip(cell.tip or (text if cell.action and len(text) > 30 else "")))
        if isinstance(widget, Chip):
            widget.show_state(text, cell.tone)
            return
        set_tone(widget, cell.tone)
        if isinstance(widget, ShortenedLink):
            widget.action = cell.action
            widget.setText(text.replace("&", "&&"))
        elif isinstance(widget, QLabel):
            widget.setText(text)
        if isinstance(widget, _Bar) and widget.share != cell.share:
            widget.share = cell.share or 0
            widget.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        for row in range(not self._has_header, len(self.rows) + 1):
            line = self._grid.cellRect(row, 0)
            if row and row - 1 == self._current:
                painter.fillRect(0, line.top(), self.width(), line.height(), theme.colour("selected"))
            painter.fillRect(0, line.bottom(), self.width(), 1, theme.colour("rule" if row else "line"))
