"""Charts in the window. Only a visible one is drawn, and only after the figures have been shown."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, QSize, Qt, QTimer, Signal
from PySide6.QtGui import (
    QEnterEvent,
    QFocusEvent,
    QGuiApplication,
    QImage,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QDialog, QSizePolicy, QTabBar, QVBoxLayout, QWidget

from seemp_studio.charts.drawn import WHOLE, NothingToDrawError, Plot, Reading, Zoom
from seemp_studio.errors import InputError
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.panels._chart_picture import paint_reading, picture_of, png_of
from seemp_studio.gui.widgets import (
    IconButton,
    as_card,
    ask,
    button,
    hint,
    is_busy,
    is_enter,
    main_button,
    offer_commands,
    row,
    show_if,
    size_for_screen,
    theme,
    tone_colour,
)

_DELAY_MS = 4
# With this as its greatest height, a chart fills the room that it has.
_FILLS = 470
_ZOOM_STEP, _LEAST_DRAG = 1.4, 8
# A picture to copy or save has this many dots to each of the window's pixels.
_SHARPNESS = 2
_HOW = "Drag over a part to zoom in, and double-click to see it all."


class ChartView(QWidget):
    drawn = Signal()

    def __init__(self, name: str, subject: Callable[[], object]) -> None:
        super().__init__()
        self.name, self._subject = name, subject
        self.image: QImage | None = None
        self.message, self.draws = "", 0
        self.plot, self.zoom = Plot(), WHOLE
        self.reading: Reading | None = None
        self._stale, self._place = True, -1
        self._dragged: QRectF | None = None
        self._tools: QWidget | None = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._draw)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(280, 220)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAccessibleName("Chart")
        offer_commands(
            self,
            ("Enlarge", "", self.enlarge),
            ("Zoom in", "+", lambda: self.show_part(self.zoom.scaled(_ZOOM_STEP))),
            ("Zoom out", "-", lambda: self.show_part(self.zoom.scaled(1 / _ZOOM_STEP))),
            ("Show it all", "0", lambda: self.show_part(WHOLE)),
            ("Copy as a picture", "Ctrl+C", self.copy),
            ("Save as a picture…", "", self.save),
        )

    def sizeHint(self) -> QSize:
        return QSize(480, 320)

    @property
    def is_current(self) -> bool:
        return not self._stale

    def refresh(self) -> None:
        self._stale = True
        if self.isVisible():
            self._timer.start(_DELAY_MS)

    def show_chart(self, name: str) -> None:
        self.name = name
        self.show_part(WHOLE)

    def show_part(self, zoom: Zoom) -> None:
        self.zoom = zoom
        self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.refresh()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.DevicePixelRatioChange):
            self.refresh()

    def _draw(self) -> None:
        if not self.isVisible():
            return
        # matplotlib is left to the thread that is exporting.
        if is_busy():
            self._timer.start(200)
            return
        self.image, self.plot, self.reading, self.message, self._stale = None, Plot(), None, "", False
        self.update()
        try:
            self.image, self.plot = picture_of(
                self.name, self._subject(), self.size(), self.devicePixelRatioF(), theme.is_dark(), self.zoom
            )
        except NothingToDrawError as nothing:
            self.message = str(nothing)
        self.draws += 1
        self._show_tools(self.underMouse())
        self.repaint()
        self.drawn.emit()

    def picture(self) -> QImage | None:
        """As it is in view, but sharper, and on white whatever the window's colours."""
        if self.image is None:
            return None
        return picture_of(self.name, self._subject(), self.size(), _SHARPNESS, False, self.zoom)[0]

    def copy(self) -> None:
        if picture := self.picture():
            QGuiApplication.clipboard().setImage(picture)

    def save(self) -> None:
        from seemp_studio.files import write_file

        picture = self.picture()
        if picture and (path := ask.file_to_save(self, "Save the chart", "chart.png", ("Picture", ".png"))):
            try:
                write_file(path, png_of(picture))
            except InputError as error:
                ask.complain(self, str(error))

    def enlarge(self) -> None:
        if self.image and not isinstance(self.window(), ChartDialog):
            ChartDialog(self, self._subject).open()

    def _show_tools(self, wanted: bool) -> None:
        """They lie over the chart while the pointer does. The keys reach the same through the context menu."""
        if self._tools is None and wanted and not isinstance(self.window(), ChartDialog):
            self._tools = QWidget(self)
            as_card(self._tools)
            tools = (
                IconButton("reset", f"Show it all. {_HOW}", lambda: self.show_part(WHOLE)),
                IconButton("enlarge", "Enlarge", self.enlarge),
                IconButton("copy", "Copy as a picture", self.copy),
                IconButton("save", "Save as a picture…", self.save),
            )
            line = row(*tools, spacing=0)
            line.setContentsMargins(2, 2, 2, 2)
            self._tools.setLayout(line)
            self._tools.setCursor(Qt.CursorShape.ArrowCursor)
            for tool in tools:
                tool.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        if self._tools:
            self._tools.adjustSize()
            self._tools.move(self.width() - self._tools.width(), 0)
            show_if(self._tools, wanted and self.image)

    def _read(self, reading: Reading | None) -> None:
        if reading != self.reading:
            self.reading = reading
            self.setAccessibleDescription(", ".join(reading.lines) if reading else "")
            self.update()

    def _shares(self, at: QPointF) -> tuple[float, float]:
        left, top, right, bottom = self.plot.frame or (0, 0, self.width(), self.height())
        x, y = (at.x() - left) / max(right - left, 1), (bottom - at.y()) / max(bottom - top, 1)
        return min(max(x, 0), 1), min(max(y, 0), 1)

    def enterEvent(self, event: QEnterEvent) -> None:
        self._show_tools(True)

    def leaveEvent(self, event: QEvent) -> None:
        self._show_tools(False)
        self._read(None)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self._read(None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.LeftButton and self.plot.frame:
            self._dragged = QRectF(event.position(), event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._dragged is None:
            self._read(self.plot.reading_near(event.position().x(), event.position().y()))
        else:
            self._dragged.setBottomRight(event.position())
            self.reading = None
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._dragged is None:
            return
        part, self._dragged = QRectF(self._dragged.topLeft(), event.position()).normalized(), None
        (left, bottom), (right, top) = self._shares(part.bottomLeft()), self._shares(part.topRight())
        if part.width() >= _LEAST_DRAG:
            # A drag along the chart picks a stretch of it, at its full height.
            upwards = (bottom, top) if part.height() >= _LEAST_DRAG else (0, 1)
            self.show_part(self.zoom.into(Zoom(left, right, *upwards)))
        self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.zoom == WHOLE:
            self.enlarge()
        else:
            self.show_part(WHOLE)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """In a page, the wheel alone scrolls the page."""
        zooms = event.modifiers() & Qt.KeyboardModifier.ControlModifier or isinstance(self.window(), ChartDialog)
        if zooms and self.plot.frame:
            self.show_part(
                self.zoom.scaled(_ZOOM_STEP ** (event.angleDelta().y() / 120), *self._shares(event.position()))
            )
        else:
            event.ignore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {int(Qt.Key.Key_Right): 1, int(Qt.Key.Key_Left): -1}.get(event.key())
        if step and (places := self.plot.places()):
            self._place = (self._place + step) % len(places) if self.reading else 0
            series, number = places[self._place]
            self._read(series.reading(number))
        elif is_enter(event):
            self.enlarge()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        if self.image:
            painter.drawImage(QPoint(), self.image)
        elif self.message:
            middle = self.rect().center()
            painter.drawPixmap(middle.x() - 18, middle.y() - 48, theme.icon("curve", "disabled", 36))
            painter.setPen(tone_colour("note"))
            room = QRect(24, middle.y(), self.width() - 48, self.height() // 2)
            painter.drawText(room, Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap, self.message)
        painter.setPen(theme.colour("accent"))
        if self.hasFocus() and self.window().testAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange):
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))
        if self._dragged is not None:
            painter.drawRect(self._dragged.normalized())
        if self.reading:
            paint_reading(painter, QRectF(self.rect()), self.reading)


class ChartDialog(QDialog):
    def __init__(self, source: ChartView, subject: Callable[[], object]) -> None:
        super().__init__(source.window())
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(source.accessibleName())
        size_for_screen(self, source.window().width() - 80, source.window().height() - 60)
        self.view = ChartView(source.name, subject)
        self.view.zoom = source.zoom
        how = hint(_HOW)
        how.setWordWrap(False)
        layout = QVBoxLayout(self)
        layout.addWidget(self.view, 1)
        commands = button("Copy", self.view.copy), button("Save…", self.view.save), main_button("Close", self.accept)
        layout.addLayout(row(how, None, *commands))


class Charts(Part):
    """One chart at a time, picked by its tab. With an empty title, there is no tab."""

    def __init__(self, titles: Mapping[str, str], subject: Callable[[], object], tallest: int = 470) -> None:
        super().__init__()
        self._titles, self.tabs, self.grows = titles, QTabBar(expanding=False), True
        self.tabs.setFont(theme.font(bold=True))
        self.view = ChartView(next(iter(titles)), subject)
        if tallest != _FILLS:
            self.view.setMaximumHeight(tallest)
        self.wanted: Callable[[], bool] = lambda: True
        self._subject = subject
        self._shown: object = None
        self.tabs.setAccessibleName("Charts")
        for title in titles.values():
            self.tabs.addTab(title)
        self.tabs.currentChanged.connect(self._picked)
        self.view.setAccessibleName(f"Chart: {self.tabs.tabText(0)}".removesuffix(": "))
        self.box.addWidget(self.tabs)
        self.box.addWidget(self.view, 100)
        self.box.addStretch(1)
        show_if(self.tabs, any(titles.values()))

    def _picked(self, tab: int) -> None:
        self.view.setAccessibleName(f"Chart: {self.tabs.tabText(tab)}")
        self.view.show_chart(list(self._titles)[tab])

    def refresh(self) -> None:
        show_if(self, self.wanted())
        if (subject := self._subject()) is not self._shown:
            self._shown = subject
            self.view.refresh()
