"""The list of a document's sections, each with what is still open in it."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from seemp_studio.gui.widgets import theme

_Index = QModelIndex | QPersistentModelIndex
_INDENT, _MARK_WIDTH = 10, 26


class Entry(NamedTuple):
    """A heading has no key, and cannot be chosen."""

    title: str
    key: str = ""
    open_points: int = 0
    tone: str = ""
    left_out: bool = False

    @property
    def state(self) -> str:
        return "left out" if self.left_out else f"{self.open_points} open" if self.open_points else "complete"


class _Delegate(QStyledItemDelegate):
    def __init__(self, outline: "Outline") -> None:
        super().__init__(outline)
        self._outline = outline

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(100, self._outline.fontMetrics().height() + 8)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        entry, room = self._outline.entries[index.row()], option.rect
        chosen = index.row() == self._outline.currentRow()
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if chosen or (entry.key and option.state & QStyle.StateFlag.State_MouseOver):
            painter.setPen(theme.colour("accent") if chosen and self._outline.hasFocus() else Qt.PenStyle.NoPen)
            painter.setBrush(theme.colour("selected" if chosen else "hover"))
            painter.drawRoundedRect(room.adjusted(1, 1, -1, -1), 5, 5)
        painter.setFont(theme.font(bold=chosen or not entry.key))
        painter.setPen(theme.colour("disabled" if entry.left_out else "ink"))
        words = room.adjusted(6 + _INDENT * bool(entry.key), 0, -_MARK_WIDTH, 0)
        title = painter.fontMetrics().elidedText(entry.title, Qt.TextElideMode.ElideRight, words.width())
        painter.drawText(words, Qt.AlignmentFlag.AlignVCenter, title)
        mark = QRect(words.right(), room.top(), _MARK_WIDTH - 4, room.height())
        if entry.open_points or entry.left_out:
            painter.setPen(theme.colour("error" if entry.tone == "error" else "warning" if entry.tone else "disabled"))
            painter.drawText(mark, Qt.AlignmentFlag.AlignCenter, str(entry.open_points or "–"))
        else:
            painter.drawPixmap(mark.center().x() - 6, mark.center().y() - 6, theme.icon("tick", "good", 13))
        painter.restore()


class Outline(QListWidget):
    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.entries: list[Entry] = []
        self.setAccessibleName("Outline")
        self.setProperty("kind", "outline")
        self.setItemDelegate(_Delegate(self))
        self.setMouseTracking(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.currentRowChanged.connect(self._announce)

    def _announce(self, row: int) -> None:
        if row >= 0 and self.entries[row].key:
            self.chosen.emit(self.entries[row].key)

    def show_entries(self, entries: Sequence[Entry], current: str) -> None:
        self.blockSignals(True)
        if list(entries) != self.entries:
            self.entries = list(entries)
            while self.count() > len(entries):
                self.takeItem(self.count() - 1)
            self.addItems([""] * (len(entries) - self.count()))
            for row, entry in enumerate(entries):
                item = self.item(row)
                item.setText(entry.title)
                item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, entry.state)
                usable = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
                item.setFlags(usable if entry.key else Qt.ItemFlag.NoItemFlags)
            self.viewport().update()
        row = next((row for row, entry in enumerate(entries) if entry.key == current), -1)
        if row != self.currentRow():
            self.setCurrentRow(row)
        self.blockSignals(False)
