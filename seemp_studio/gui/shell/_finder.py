"""Ctrl+K: any field, page or command by its words."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPoint, QSize, Qt
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QFrame,
    QLineEdit,
    QListWidget,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from seemp_studio.gui.shell._search import Hit, best_hits
from seemp_studio.gui.widgets import hint, is_enter, show_if, sized, theme

_Index = QModelIndex | QPersistentModelIndex
_WIDTH, _LINES = 720, 12
_MOVES = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class _HitLine(QStyledItemDelegate):
    def __init__(self, finder: "Finder") -> None:
        super().__init__(finder)
        self._finder = finder

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(0, option.fontMetrics.height() + 15)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        hit, room, metrics = self._finder.shown[index.row()], option.rect.adjusted(34, 0, -10, 0), option.fontMetrics
        if option.state & (QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_MouseOver):
            painter.fillRect(
                option.rect, theme.colour("selected" if option.state & QStyle.StateFlag.State_Selected else "hover")
            )
        painter.drawPixmap(option.rect.left() + 9, room.center().y() - 7, theme.icon(hit.icon))
        value = metrics.elidedText(hit.value.strip(), Qt.TextElideMode.ElideRight, room.width() // 4)
        painter.setPen(theme.colour("muted"))
        painter.drawText(room, Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight, value)
        room.setRight(room.right() - metrics.horizontalAdvance(value) - 12)
        for text, colour in ((hit.title, "ink"), (hit.where, "muted")):
            painter.setPen(theme.colour(colour))
            fitted = metrics.elidedText(text, Qt.TextElideMode.ElideRight, room.width())
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, fitted)
            room.setLeft(room.left() + metrics.horizontalAdvance(fitted) + 12)


class Finder(QFrame):
    def __init__(self, window: QWidget, hits: Sequence[Hit]) -> None:
        super().__init__(window, Qt.WindowType.Popup)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setObjectName("finder")
        self._hits, self.shown = hits, list[Hit]()
        self.words, self.list = sized(QLineEdit(), theme.TITLE), QListWidget()
        self._nothing = hint("Nothing has these words. Only the fields that apply to this ship are found.")
        self.words.setPlaceholderText("Find a field, page or command")
        self.words.setAccessibleName("Find a field, page or command")
        self.words.textChanged.connect(self._search)
        self.list.setAccessibleName("Found")
        self.list.setItemDelegate(_HitLine(self))
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setMouseTracking(True)
        self.list.clicked.connect(lambda _: self._go())
        layout = QVBoxLayout(self)
        layout.setContentsMargins(10, 10, 10, 10)
        for widget in (self.words, self.list, self._nothing):
            layout.addWidget(widget)
        layout.addStretch()
        self.setFixedWidth(min(_WIDTH, window.width() - 40))
        self.move(window.mapToGlobal(QPoint((window.width() - self.width()) // 2, 30)))
        self._search("")
        self.show()
        self.words.setFocus()

    def _search(self, typed: str) -> None:
        self.list.clear()
        self.shown = best_hits(self._hits, typed)
        self.list.addItems([f"{hit.title}, {hit.where}" for hit in self.shown])
        self.list.setCurrentRow(0)
        self.list.setFixedHeight(min(len(self.shown), _LINES) * (self.fontMetrics().height() + 15) + 2)
        show_if(self.list, self.shown)
        show_if(self._nothing, not self.shown)
        self.setFixedHeight(self.words.sizeHint().height() + 30 + (self.list.height() if self.shown else 24))

    def _go(self) -> None:
        if self.shown:
            hit = self.shown[max(self.list.currentRow(), 0)]
            self.close()
            hit.go()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event):
            self._go()
        elif event.key() in _MOVES:
            self.list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)
