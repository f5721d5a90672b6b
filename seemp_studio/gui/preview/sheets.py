"""A document's pages, one under another. It shows the pictures that it is given, and says which it lacks."""

from bisect import bisect_right
from itertools import accumulate

from PySide6.QtCore import QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QImage, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from seemp_studio.gui.preview.finding import Place
from seemp_studio.gui.widgets import theme

_GAP = 10
# At 100 %, a page is as large as on paper on an ordinary screen.
_PIXELS_A_POINT = 96 / 72
_ZOOMS = (0.3, 0.4, 0.5, 0.6, 0.75, 0.9, 1, 1.25, 1.5, 2, 3)
_KEPT_PAGES = 3


class Sheets(QAbstractScrollArea):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.sizes: list[tuple[float, float]] = []
        self.pictures: dict[int, QImage] = {}
        self.message = ""
        self.marked: Place | None = None
        # With none, the pages fit the width.
        self._zoom: float | None = None
        self._fresh: dict[int, int] = {}
        self._tops = [_GAP]
        self.setAccessibleName("Pages of the document")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(40)
        self.horizontalScrollBar().setSingleStep(40)

    @property
    def zoom(self) -> float:
        # By the first page: one that lies on its side is made smaller to fit.
        width = self.sizes[0][0] if self.sizes else 595
        return self._zoom or max(self.viewport().width() - 2 * _GAP, 50) / width / _PIXELS_A_POINT

    def _size(self, page: int) -> tuple[int, int]:
        width, height = self.sizes[page]
        scale = self.zoom * _PIXELS_A_POINT * (1 if self._zoom else min(self.sizes[0][0] / width, 1))
        return round(width * scale), round(height * scale)

    def _room(self, page: int) -> QRect:
        width, height = self._size(page)
        whole = self.viewport().width() + self.horizontalScrollBar().maximum()
        left = (whole - width) // 2 - self.horizontalScrollBar().value()
        return QRect(left, self._tops[page] - self.verticalScrollBar().value(), width, height)

    def _place_at(self, y: int) -> Place:
        y += self.verticalScrollBar().value()
        page = min(max(bisect_right(self._tops, y) - 1, 0), len(self._tops) - 2)
        return Place(page, (y - self._tops[page]) / (self._tops[page + 1] - self._tops[page]))

    @property
    def current(self) -> Place | None:
        return self._place_at(self.viewport().height() // 3) if self.sizes else None

    def _arrange(self) -> None:
        top = self._place_at(0) if len(self._tops) > 1 else None
        sizes = [self._size(page) for page in range(len(self.sizes))]
        self._tops = list(accumulate((height + _GAP for _, height in sizes), initial=_GAP))
        view, across = self.viewport(), max((width for width, _ in sizes), default=0) + 2 * _GAP
        self.verticalScrollBar().setRange(0, max(self._tops[-1] - view.height(), 0))
        self.verticalScrollBar().setPageStep(view.height())
        self.horizontalScrollBar().setRange(0, max(across - view.width(), 0) if self._zoom else 0)
        self.horizontalScrollBar().setPageStep(view.width())
        if top and top.page < len(sizes):
            pitch = self._tops[top.page + 1] - self._tops[top.page]
            self.verticalScrollBar().setValue(self._tops[top.page] + round(top.down * pitch))
        view.update()
        self.moved.emit()

    def show_layout(self, sizes: list[tuple[float, float]]) -> None:
        """The old pictures stay until the new ones come, so that nothing flashes."""
        self.sizes, self._fresh, self.message = sizes, {}, ""
        self._arrange()

    def show_message(self, message: str) -> None:
        self.sizes, self.pictures, self.marked, self.message = [], {}, None, message
        self._arrange()

    def set_zoom(self, zoom: float | None) -> None:
        self._zoom = zoom
        self._arrange()
        self.horizontalScrollBar().setValue(self.horizontalScrollBar().maximum() // 2)

    def zoom_by(self, step: int) -> None:
        further = [zoom for zoom in _ZOOMS[::step] if (zoom - self.zoom) * step > 0.02]
        if further:
            self.set_zoom(further[0])

    def go_to(self, place: Place, mark: bool = False) -> None:
        """A place that is marked and well in view already is left where it is."""
        if place.page >= len(self.sizes):
            return
        room, height = self._room(place.page), self.viewport().height()
        y = room.top() + round(place.down * room.height())
        self.marked = place if mark else None
        if not (mark and 0.05 * height < y < 0.75 * height):
            self.verticalScrollBar().setValue(self.verticalScrollBar().value() + y - (height // 4 if mark else _GAP))
        self.viewport().update()

    def in_view(self) -> range:
        if not self.sizes:
            return range(0)
        return range(self._place_at(0).page, self._place_at(self.viewport().height()).page + 1)

    def wanted(self) -> tuple[int, int] | None:
        """The next page to picture, and its width in dots: those in view first, then their neighbours."""
        shown, current = self.in_view(), self.current
        for page in (current.page, *shown, shown.stop, shown.start - 1) if current else ():
            if 0 <= page < len(self.sizes):
                dots = round(self._size(page)[0] * self.devicePixelRatioF())
                if self._fresh.get(page) != dots:
                    return page, dots
        return None

    def take(self, page: int, dots: int, image: QImage) -> None:
        shown = self.in_view()
        near = range(shown.start - _KEPT_PAGES, shown.stop + _KEPT_PAGES)
        self.pictures = {number: kept for number, kept in self.pictures.items() if number in near} | {page: image}
        self._fresh = {number: width for number, width in self._fresh.items() if number in near} | {page: dots}
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.viewport().update()
        self.moved.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier and event.angleDelta().y():
            self.zoom_by(1 if event.angleDelta().y() > 0 else -1)
        else:
            super().wheelEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, whole = QPainter(self.viewport()), self.viewport().rect()
        painter.fillRect(whole, theme.colour("well"))
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.setPen(theme.colour("muted"))
        painter.drawText(
            whole.adjusted(24, 0, -24, 0), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.message
        )
        for page in self.in_view():
            room = self._room(page)
            painter.fillRect(room.adjusted(-1, 0, 1, 2), QColor(0, 0, 0, 36))
            painter.fillRect(room, Qt.GlobalColor.white)
            if page in self.pictures:
                painter.drawImage(room, self.pictures[page])
            if self.marked and self.marked.page == page:
                top = room.top() + self.marked.down * room.height()
                bar = QRectF(room.left() + 0.045 * room.width(), top, 3, 0.024 * room.height())
                painter.fillRect(bar, theme.colour("primary"))
        if self.hasFocus():
            painter.setPen(theme.colour("accent"))
            painter.drawRect(whole.adjusted(0, 0, -1, -1))
