"""The list of pages: in groups, each with its icon and the count of its open findings."""

from collections.abc import Sequence
from time import monotonic

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QFont, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from seemp_studio.gui.pages.catalogue import PageKind
from seemp_studio.gui.widgets import SIGNS, theme

_Index = QModelIndex | QPersistentModelIndex
_EDGE = 8
_COUNT_COLOURS = {"error": "nav_error", "warning": "nav_warning", "blank": "nav_muted"}
_WORD_PAUSE_S = 1


class _Entry(QStyledItemDelegate):
    """A group's name is painted above its first page, so that each row of the list is a page."""

    def __init__(self, pages: "Navigation") -> None:
        super().__init__(pages)
        self._pages = pages

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(0, self._pages.line_height + self._pages.room_above(index.row()))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        pages, row = self._pages, index.row()
        kind, above, current = pages.kinds[row], pages.room_above(row), row == pages.currentRow()
        line = option.rect.adjusted(_EDGE, above, -_EDGE, -1)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if above > _EDGE:
            self._paint_group(painter, QRect(line.left() + 10, line.top() - 20, line.width(), 18), kind.group)
        if current or option.state & QStyle.StateFlag.State_MouseOver:
            painter.setPen(QPen(theme.colour("nav_ink")) if current and pages.shows_focus else Qt.PenStyle.NoPen)
            painter.setBrush(theme.colour("primary" if current else "nav_hover"))
            painter.drawRoundedRect(QRectF(line).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
        ink = "on_primary" if current else "nav_ink"
        painter.drawPixmap(line.left() + 10, line.center().y() - 7, theme.icon(kind.icon, ink))
        painter.setFont(theme.font())
        painter.setPen(theme.colour(ink))
        painter.drawText(line.adjusted(35, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, kind.title)
        count, worst = pages.counts[row]
        if count:
            painter.setFont(theme.font(0.85))
            painter.setPen(theme.colour("on_primary" if current else _COUNT_COLOURS[worst]))
            text = str(count) if worst == "blank" else f"{SIGNS[worst]} {count}"
            painter.drawText(
                line.adjusted(0, 0, -9, 0), Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight, text
            )
        painter.restore()

    def _paint_group(self, painter: QPainter, room: QRect, name: str) -> None:
        font = theme.font(0.82, bold=True)
        font.setLetterSpacing(QFont.SpacingType.AbsoluteSpacing, 0.6)
        painter.setFont(font)
        painter.setPen(theme.colour("nav_muted"))
        painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, name.upper())


class Navigation(QListWidget):
    def __init__(self, kinds: Sequence[PageKind]) -> None:
        super().__init__()
        self.setObjectName("navigation")
        self.kinds, self.counts = kinds, [(0, "")] * len(kinds)
        self._typed, self._typed_at = "", 0.0
        self.line_height = self.fontMetrics().height() + 12
        self.setAccessibleName("Pages")
        self.setItemDelegate(_Entry(self))
        self.addItems([kind.title for kind in kinds])
        self.setMouseTracking(True)
        self.setFixedWidth(max(self.fontMetrics().horizontalAdvance(kind.title) for kind in kinds) + 96)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)

    @property
    def shows_focus(self) -> bool:
        return self.hasFocus() and self.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)

    def room_above(self, row: int) -> int:
        before = next((self.kinds[other] for other in reversed(range(row)) if not self.isRowHidden(other)), None)
        if before is None:
            return _EDGE
        return self.line_height + 2 if before.group != self.kinds[row].group else 0

    def show_entry(self, row: int, shown: bool, count: int, worst: str) -> None:
        if shown == self.isRowHidden(row):
            self.setRowHidden(row, not shown)
        if (count, worst) != self.counts[row]:
            self.counts[row] = count, worst
            self.item(row).setData(Qt.ItemDataRole.AccessibleDescriptionRole, f"{count} open" if count else "")
            self.viewport().update()

    def keyboardSearch(self, letters: str) -> None:
        """Qt's own search counts the time that a page takes to open as a pause, and so forgets the word."""
        word = (self._typed if monotonic() - self._typed_at < _WORD_PAUSE_S else "") + letters.casefold()
        # One letter, also if repeated, steps on through the pages that start with it.
        steps_on = len(set(word)) == 1
        for step in range(self.count()):
            row = (self.currentRow() + steps_on + step) % self.count()
            if not self.isRowHidden(row) and self.kinds[row].title.casefold().startswith(word[0] if steps_on else word):
                self.setCurrentRow(row)
                break
        self._typed, self._typed_at = word, monotonic()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.window().setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange, False)
        super().mousePressEvent(event)
