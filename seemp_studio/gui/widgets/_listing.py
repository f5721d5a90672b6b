"""A read-only list with columns, whose lines can lead somewhere."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from seemp_studio.gui.widgets._keyboard import follow_current_row
from seemp_studio.gui.widgets._look import tone_colour, tooltip
from seemp_studio.gui.widgets.theme import is_dark


class Line(NamedTuple):
    """`target` is what is announced when the line is chosen. `tone` colours its first cell."""

    cells: tuple[str, ...]
    target: Any = None
    tone: str = ""


class Listing(QTreeWidget):
    """With `most_rows` it is as tall as its lines; without, it takes the room there is."""

    chosen = Signal(object)

    def __init__(
        self, name: str, titles: Sequence[str], most_rows: int = 0, stretch: int = -1, on_click: bool = False
    ) -> None:
        super().__init__()
        self.lines: list[Line] = []
        self._most_rows, self._stretch, self._dark = most_rows, stretch % len(titles), is_dark()
        self.setAccessibleName(name)
        self.setHeaderLabels(list(titles))
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setAlternatingRowColors(True)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(self._stretch, QHeaderView.ResizeMode.Stretch)
        follow_current_row(self)
        self.itemActivated.connect(self._announce)
        if on_click:
            self.itemClicked.connect(self._announce)

    def _announce(self, item: QTreeWidgetItem) -> None:
        target = self.lines[self.indexOfTopLevelItem(item)].target
        if target is not None and target != "":
            self.chosen.emit(target)

    @property
    def current_target(self) -> Any:
        row = self.currentIndex().row()
        return self.lines[row].target if 0 <= row < len(self.lines) else None

    def show_lines(self, lines: Sequence[Line]) -> None:
        if list(lines) == self.lines and self._dark == is_dark() and lines:
            return
        before = self.lines if self._dark == is_dark() else []
        self.lines, self._dark = list(lines), is_dark()
        while self.topLevelItemCount() > len(lines):
            self.takeTopLevelItem(self.topLevelItemCount() - 1)
        for row, line in enumerate(lines):
            item = self.topLevelItem(row) or QTreeWidgetItem(self)
            for column, text in enumerate(line.cells):
                if row < len(before) and before[row].cells[column : column + 1] == (text,):
                    continue
                item.setText(column, " ".join(text.split())[:400])
                item.setToolTip(column, tooltip(text[:1500]) if len(text) > 24 else "")
            if row < len(before) and before[row].tone == line.tone:
                continue
            item.setData(0, Qt.ItemDataRole.ForegroundRole, tone_colour(line.tone) if line.tone else None)
        if not before or _lengths(before) != _lengths(lines):
            self._fit()

    def _fit(self) -> None:
        for column in range(self.columnCount()):
            if column != self._stretch:
                self.resizeColumnToContents(column)
                self.setColumnWidth(
                    column, min(self.columnWidth(column) + 10, 40 * self.fontMetrics().averageCharWidth())
                )
        if self._most_rows:
            height = max(self.sizeHintForRow(0), self.fontMetrics().height())
            self.setFixedHeight(
                height * max(min(len(self.lines), self._most_rows), 1) + self.header().sizeHint().height() + 6
            )


def _lengths(lines: Sequence[Line]) -> list[list[int]]:
    return [list(map(len, line.cells)) for line in lines]
