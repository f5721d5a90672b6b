"""One page of a paper, to zoom, scroll and point at. Places are shares of the page before it is turned."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, QTimer, Signal
from PySide6.QtGui import QImage, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from seemp_studio.gui.papers.background import Background
from seemp_studio.gui.widgets import theme
from seemp_studio.model.citation import Box
from seemp_studio.papers import boxes
from seemp_studio.papers.boxes import Point
from seemp_studio.papers.reader import Reader, Word

if TYPE_CHECKING:
    from PIL.Image import Image

_MARGIN, _LINE_STEP = 8, 40
_LEAST_ZOOM, _MOST_ZOOM = 0.3, 8.0
_LONGEST_PX = 5000
_SETTLE_MS = 120
# So much of the wheel past the end of a page turns it: two notches.
_TURNING_WHEEL = 240


def as_qimage(picture: "Image") -> QImage:
    pixels = picture.tobytes()
    image = QImage(pixels, picture.width, picture.height, 3 * picture.width, QImage.Format.Format_RGB888)
    return image.convertToFormat(QImage.Format.Format_RGB32)


def _rendered(reader: Reader, page: int, longest_px: float, angle: int) -> tuple[QImage, list[Word]]:
    return as_qimage(reader.picture(page, longest_px, angle)), reader.words(page)


class Tool:
    """What the pointer does on the page, and what is drawn over it."""

    def press(self, at: Point, secondary: bool) -> None:
        """`secondary` is for the right button."""

    def move(self, at: Point, pressed: bool) -> None:
        """Also while no button is down."""

    def release(self, at: Point) -> None:
        """Of the left button."""

    def paint(self, painter: QPainter) -> None:
        """In the viewport's pixels."""


class PageView(QAbstractScrollArea):
    """At zoom 1 the page is as wide as the view. A click does not take the focus, so the field in use stays in use."""

    turn_wanted = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.reader: Reader | None = None
        self.page, self.angle, self.zoom, self.tool, self.notice = 1, 0, 1.0, Tool(), ""
        # None until the page has been read.
        self.words: list[Word] | None = None
        self._image: QImage | None = None
        self._panned_from: QPointF | None = None
        self._wheel_beyond = 0
        self._renderer = Background(self)
        self._renderer.failed.connect(self.show_notice)
        self._settle = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settle.timeout.connect(self._render)
        self.setAccessibleName("The paper's page")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.viewport().setMouseTracking(True)
        self.setMinimumHeight(160)

    @property
    def is_current(self) -> bool:
        return not (self._renderer.is_busy or self._settle.isActive())

    def show_notice(self, notice: str) -> None:
        """In place of a page."""
        self._renderer.drop()
        self.reader, self.words, self._image, self.notice = None, None, None, notice
        self._lay_out()

    def show_page(self, reader: Reader, page: int, angle: int) -> None:
        if (reader, page, angle) != (self.reader, self.page, self.angle):
            self.reader, self.page, self.angle, self.words, self._image = reader, page, angle, None, None
            self._lay_out()
            self.verticalScrollBar().setValue(0)
            self._render()

    def _size(self) -> QSizeF:
        width, height = self.reader.size(self.page, self.angle) if self.reader else (1, 0)
        shown = max(self.viewport().width() - 2 * _MARGIN, 50) * self.zoom
        return QSizeF(shown, min(shown * height / width, 1e6))

    def sheet(self) -> QRectF:
        size, room = self._size(), self.viewport().size()
        left = max(_MARGIN, (room.width() - size.width()) / 2) - self.horizontalScrollBar().value()
        return QRectF(QPointF(left, _MARGIN - self.verticalScrollBar().value()), size)

    def pixel(self, at: Point) -> QPointF:
        (x, y), sheet = boxes.turned_point(at, self.angle), self.sheet()
        return QPointF(sheet.left() + x * sheet.width(), sheet.top() + y * sheet.height())

    def rectangle(self, box: Box) -> QRectF:
        return QRectF(self.pixel((box.left, box.top)), self.pixel((box.right, box.bottom))).normalized()

    def place(self, pixel: QPointF) -> Point:
        sheet = self.sheet()
        x, y = (pixel.x() - sheet.left()) / sheet.width(), (pixel.y() - sheet.top()) / max(sheet.height(), 1)
        return boxes.turned_point((min(max(x, 0), 1), min(max(y, 0), 1)), -self.angle)

    def _lay_out(self) -> None:
        size, room = self._size(), self.viewport().size()
        bars = (self.horizontalScrollBar(), self.verticalScrollBar())
        for bar, length, seen in zip(bars, (size.width(), size.height()), (room.width(), room.height()), strict=True):
            bar.setRange(0, max(0, int(length) + 2 * _MARGIN - seen) if self.reader else 0)
            bar.setPageStep(seen)
            bar.setSingleStep(_LINE_STEP)
        self.viewport().update()

    def _render(self) -> None:
        self._settle.stop()
        if self.reader:
            size = self._size()
            longest = min(max(size.width(), size.height()) * self.devicePixelRatioF(), _LONGEST_PX)
            self._renderer.start(partial(_rendered, self.reader, self.page, longest, self.angle), self._take)

    def _take(self, rendered: tuple[QImage, list[Word]]) -> None:
        self._image, self.words = rendered
        self.viewport().update()

    def _scroll_by(self, shift: QPointF) -> None:
        for bar, distance in ((self.horizontalScrollBar(), shift.x()), (self.verticalScrollBar(), shift.y())):
            bar.setValue(bar.value() + round(distance))

    def set_zoom(self, zoom: float, about: QPointF | None = None) -> None:
        about = QRectF(self.viewport().rect()).center() if about is None else about
        held, self.zoom = self.place(about), min(max(zoom, _LEAST_ZOOM), _MOST_ZOOM)
        self._lay_out()
        self._scroll_by(self.pixel(held) - about)
        self._settle.start()

    def zoom_by(self, factor: float) -> None:
        self.set_zoom(self.zoom * factor)

    def fit(self, whole: bool | None = None) -> None:
        """To the width or the whole page; by default, whichever it is not fitted to now."""
        size = self._size()
        all_of_it = min(1, self.zoom * (self.viewport().height() - 2 * _MARGIN) / max(size.height(), 1))
        self.set_zoom(all_of_it if (self.zoom == 1 if whole is None else whole) else 1)

    def bring_into_view(self, box: Box) -> None:
        shown, room = self.rectangle(box), QRectF(self.viewport().rect())
        if not room.contains(shown):
            self._scroll_by(shown.center() - room.center())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()
        if event.size().width() != event.oldSize().width():
            self._settle.start()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self.viewport())
        painter.fillRect(self.viewport().rect(), theme.colour("well"))
        if self.reader is None:
            painter.setPen(theme.colour("muted"))
            room = self.viewport().rect().adjusted(24, 24, -24, -24)
            painter.drawText(room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.notice)
            return
        painter.setRenderHints(QPainter.RenderHint.SmoothPixmapTransform | QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.sheet(), Qt.GlobalColor.white)
        if self._image is not None:
            painter.drawImage(self.sheet(), self._image)
        self.tool.paint(painter)

    def _to_tool(self, event: QMouseEvent, action: Callable[[Point], object]) -> None:
        if self.words is not None:
            action(self.place(event.position()))
            self.viewport().update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.MiddleButton:
            self._panned_from = event.position()
        elif self.sheet().contains(event.position()):
            self._to_tool(event, lambda at: self.tool.press(at, event.button() is Qt.MouseButton.RightButton))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Its first click has done the work."""

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._panned_from is not None:
            self._scroll_by(self._panned_from - event.position())
            self._panned_from = event.position()
        else:
            self._to_tool(event, lambda at: self.tool.move(at, bool(event.buttons() & Qt.MouseButton.LeftButton)))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._panned_from = None
        if event.button() is Qt.MouseButton.LeftButton:
            self._to_tool(event, self.tool.release)

    def wheelEvent(self, event: QWheelEvent) -> None:
        turned, bar = event.angleDelta().y(), self.verticalScrollBar()
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.set_zoom(self.zoom * 1.2 ** (turned / 120), event.position())
        elif turned and bar.value() == (bar.minimum() if turned > 0 else bar.maximum()):
            self._wheel_beyond += turned
            if abs(self._wheel_beyond) >= _TURNING_WHEEL:
                self._wheel_beyond = 0
                self.turn_wanted.emit(-1 if turned > 0 else 1)
        else:
            self._wheel_beyond = 0
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        keys: dict[int, Callable[[], object]] = {
            Qt.Key.Key_PageUp: partial(self.turn_wanted.emit, -1),
            Qt.Key.Key_PageDown: partial(self.turn_wanted.emit, 1),
            Qt.Key.Key_Plus: partial(self.zoom_by, 1.25),
            Qt.Key.Key_Minus: partial(self.zoom_by, 0.8),
        }
        keys.get(event.key(), partial(super().keyPressEvent, event))()
