"""The small things that pages are made of: chips, figures, bars and empty states. All show text as text."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QBoxLayout, QFrame, QHBoxLayout, QLabel, QSizePolicy, QVBoxLayout, QWidget

from seemp_studio.gui.widgets import theme
from seemp_studio.gui.widgets._look import Button, hint, label, plain_symbols, set_tone, show_if, sized, tooltip

CHIP_HEIGHT = 24
_CHIP_PADDING = 11
_RATINGS = ("A", "B", "C", "D", "E")
_Action = Callable[[], object]


def _chip_colours(tone: str) -> tuple[QColor, QColor]:
    if tone in _RATINGS:
        return theme.colour("on_rating"), theme.colour(f"rating_{tone.lower()}")
    if tone == "primary":
        return theme.colour("on_primary"), theme.colour("primary")
    name = {"": "note", "blank": "warning"}.get(tone, tone)
    return theme.colour(name), theme.colour(f"{name}_wash")


def chip_size(text: str) -> QSize:
    metrics = QFontMetrics(theme.font(theme.SMALL, bold=True))
    height = max(CHIP_HEIGHT, metrics.height() + 6)
    return QSize(height if text in _RATINGS else metrics.horizontalAdvance(text) + 2 * _CHIP_PADDING, height)


def paint_chip(painter: QPainter, room: QRectF, text: str, tone: str) -> None:
    """At the left of the room, for a table's delegate. A rating's letter is a tone too."""
    size, (ink, fill) = chip_size(text), _chip_colours(tone)
    shape = QRectF(room.left(), room.center().y() - size.height() / 2, min(size.width(), room.width()), size.height())
    radius = 6 if text in _RATINGS else shape.height() / 2
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(fill)
    painter.drawRoundedRect(shape, radius, radius)
    painter.setPen(ink)
    painter.setFont(theme.font(theme.SMALL, bold=True))
    fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(shape.width()) - 8)
    painter.drawText(shape, Qt.AlignmentFlag.AlignCenter, fitted)
    painter.restore()


def paint_bar(painter: QPainter, room: QRectF, share: float, tint: str = "primary") -> float:
    """A rounded bar over a share of the room's width. Gives where it ends."""
    bar = QRectF(room.left(), room.center().y() - 4, max(8, room.width() * min(max(share, 0), 1)), 8)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour(tint))
    painter.drawRoundedRect(bar, 4, 4)
    painter.restore()
    return bar.right()


def paint_titled(painter: QPainter, room: QRectF, title: str, about: str) -> None:
    """A title with a quieter line under it, both ending in dots where they lack room."""
    upper = QRectF(room.left(), room.top(), room.width(), room.height() / 2)
    for text, font, colour, place, align in (
        (title, theme.font(bold=True), "ink", upper, Qt.AlignmentFlag.AlignBottom),
        (about, theme.font(theme.SMALL), "muted", upper.translated(0, upper.height() + 1), Qt.AlignmentFlag.AlignTop),
    ):
        painter.setFont(font)
        painter.setPen(theme.colour(colour))
        fitted = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(room.width()))
        painter.drawText(place, align, fitted)


class Chip(QLabel):
    """A state in a word or two, on the wash of its tone. Hidden while it has no text."""

    def __init__(self, text: str = "", tone: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.tone = tone
        self.setText(text)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        if not text:
            self.hide()

    def show_state(self, text: str, tone: str = "") -> None:
        if (text, tone) != (self.text(), self.tone):
            self.tone = tone
            self.setText(text)
            self.update()
        if self.parentWidget():
            show_if(self, text)

    def sizeHint(self) -> QSize:
        return chip_size(self.text())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        paint_chip(QPainter(self), QRectF(self.rect()), self.text(), self.tone)


class ChipButton(Button):
    """A chip that can be pressed. While it is checked, it is filled."""

    def __init__(self, text: str, action: _Action, tip: str = "") -> None:
        super().__init__(autoDefault=False)
        self.tone, self.shown = "", ""
        self.show_state(text)
        self.setToolTip(tooltip(tip))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: action())

    def show_state(self, text: str, tone: str = "", in_full: str = "") -> None:
        """`in_full` is what a screen reader says."""
        if (text, tone) != (self.shown, self.tone):
            self.tone, self.shown = tone, text
            self.updateGeometry()
            self.update()
        self.setText((in_full or text).replace("&", "&&"))

    def sizeHint(self) -> QSize:
        return chip_size(self.shown) + QSize(4, 4)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, room = QPainter(self), QRectF(self.rect())
        paint_chip(painter, room.adjusted(2, 0, -2, 0), self.shown, "primary" if self.isChecked() else self.tone)
        if self.hasFocus():
            radius = 8 if self.shown in _RATINGS else room.height() / 2 - 1
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(theme.colour("accent"), 1.5))
            painter.drawRoundedRect(room.adjusted(1, 1, -1, -1), radius, radius)


class Pills(QWidget):
    """One of a few, such as a curve or a year."""

    picked = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name, self.buttons, self._row = name, list[ChipButton](), QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(4)
        self._row.addStretch()

    def show_choices(self, titles: Sequence[str], current: int, tones: Sequence[str] = ()) -> None:
        while len(self.buttons) < len(titles):
            self._add(len(self.buttons))
        for number, pill in enumerate(self.buttons):
            if number < len(titles):
                pill.show_state(titles[number], tones[number] if tones else "")
                pill.setAccessibleName(f"{self._name}: {titles[number]}")
            pill.setChecked(number == current)
            show_if(pill, number < len(titles))

    def _add(self, number: int) -> None:
        def pick() -> None:
            for pill in self.buttons:
                pill.setChecked(pill is self.buttons[number])
            self.picked.emit(number)

        self.buttons.append(ChipButton("", pick))
        self.buttons[number].setCheckable(True)
        self._row.insertWidget(number, self.buttons[number])


class IconButton(Button):
    """Its name is its tip, and what a screen reader says."""

    def __init__(self, icon: str, name: str, action: _Action) -> None:
        super().__init__(flat=True, autoDefault=False)
        self._icon = icon
        self.setAccessibleName(name)
        self.setToolTip(tooltip(name))
        self.setFixedSize(26, 26)
        self.show_icon(icon)
        self.clicked.connect(lambda: action())

    def show_icon(self, icon: str) -> None:
        self._icon = icon
        self.setIcon(theme.icon(icon))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() is QEvent.Type.StyleChange:
            self.show_icon(self._icon)


class Stat(QWidget):
    """A figure under its caption, with a remark after it. With an action, the figure can be pressed."""

    def __init__(self, caption: str = "", action: _Action | None = None, scale: float = theme.TITLE) -> None:
        super().__init__()
        self.caption, self.remark = hint(caption), hint()
        self.figure = sized(_FigureButton(action) if action else label(wrap=False), scale, bold=True)
        self.caption.setWordWrap(False)
        self.remark.setWordWrap(scale > theme.LARGE)
        self._name = caption
        layout, line = QVBoxLayout(self), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        line.setSpacing(10 if scale > theme.LARGE else 5)
        line.addWidget(self.figure)
        line.addWidget(self.remark, 1)
        layout.addWidget(self.caption)
        layout.addLayout(line)
        show_if(self.caption, caption)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)

    def show_figure(self, figure: str, remark: str = "", tone: str = "") -> None:
        self.figure.setText(figure)
        self.figure.setAccessibleName(plain_symbols(f"{self._name} {figure} {remark}".strip()))
        self.remark.setText(plain_symbols(remark))
        set_tone(self.figure, tone)


class BigFigure(Stat):
    """The one thing on a page that the eye lands on."""

    def __init__(self, action: _Action | None = None, caption: str = "") -> None:
        super().__init__(caption, action, theme.HUGE)


class _FigureButton(Button):
    def __init__(self, action: _Action) -> None:
        super().__init__(flat=True, autoDefault=False)
        self.setProperty("kind", "figure")
        self.setToolTip("Show the working")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.clicked.connect(lambda: action())

    def sizeHint(self) -> QSize:
        return QSize(self.fontMetrics().horizontalAdvance(self.text()) + 4, self.fontMetrics().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()


class Gauge(QWidget):
    """A value against the most that is allowed: green up to it, red beyond."""

    # The bar runs from this share of the limit below it to half as much above it.
    _SPAN = 0.4

    def __init__(self) -> None:
        super().__init__()
        self._share: float | None = None
        self._complies = True
        self.setFixedHeight(26)

    def show_value(self, value: float | None, limit: float | None, complies: bool | None = None) -> None:
        """`complies` is for a verdict that is reached on rounded figures."""
        self._share = value / limit if value is not None and limit else None
        self._complies = complies if complies is not None else self._share is None or self._share <= 1
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, room = QPainter(self), QRectF(self.rect())
        if self._share is None:
            paint_bar(painter, room, 1, "note_wash")
            return
        limit = room.width() * 2 / 3
        paint_bar(painter, room, 1, "bar_error")
        paint_bar(painter, room, 2 / 3, "bar_good")
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(theme.colour("muted"), 1.5))
        painter.drawLine(QPointF(limit, 2), QPointF(limit, room.height() - 2))
        at = min(max(limit * (1 + (self._share - 1) / self._SPAN), 8), room.width() - 8)
        painter.setPen(QPen(theme.colour("card"), 1.5))
        painter.setBrush(theme.colour("good" if self._complies else "error"))
        painter.drawEllipse(QPointF(at, room.center().y()), 7.5, 7.5)


class EmptyState(QWidget):
    """What stands where there is nothing yet: what belongs here, and the way to begin."""

    def __init__(self, icon: str, title: str, about: str, *buttons: QWidget) -> None:
        super().__init__()
        self._icon, self._picture = icon, QLabel()
        self.title, self.about = sized(label(title), theme.TITLE, bold=True), hint(about)
        self._picture.setPixmap(theme.icon(icon, "disabled", 36))
        layout = self._lines = QVBoxLayout(self)
        layout.setContentsMargins(24, 18, 24, 18)
        layout.addStretch()
        for line in (self._picture, self.title, self.about):
            line.setAlignment(Qt.AlignmentFlag.AlignCenter)
            layout.addWidget(line)
        layout.addSpacing(4)
        layout.addLayout(row(None, *buttons, None))
        layout.addStretch()

    def add_line(self, line: QBoxLayout) -> None:
        self._lines.insertSpacing(self._lines.count() - 1, theme.GAP)
        self._lines.insertLayout(self._lines.count() - 1, line)


def row(*widgets: QWidget | None, spacing: int = 8) -> QBoxLayout:
    """Widgets side by side. None takes the spare width."""
    made = QHBoxLayout()
    made.setSpacing(spacing)
    for widget in widgets:
        if widget is None:
            made.addStretch(1)
        else:
            made.addWidget(widget)
    return made


def rule() -> QWidget:
    """A hairline across."""
    made = QFrame()
    made.setObjectName("rule")
    made.setFixedHeight(1)
    return made


def as_card(widget: QWidget, name: str = "card") -> None:
    """Give a widget of any class the look of a card, or of the darker "well" that pages of paper lie in."""
    widget.setObjectName(name)
    widget.setAttribute(Qt.WidgetAttribute.WA_StyledBackground)
