"""Colours, and the small widgets that every page uses. All of them show text as text."""

from collections.abc import Callable
from html import escape
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QAction,
    QColor,
    QFont,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QPalette,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QWidget,
)

from seemp_studio.gui.widgets import theme

W = TypeVar("W", bound=QWidget)
_TONE_COLOURS = {"": "ink", "blank": "warning"}
SIGNS = {"error": "✖", "warning": "▲", "blank": "○", "note": "ⓘ", "good": "✓", "": ""}
APPEARANCES = ("system", "light", "dark")


def apply_appearance(appearance: str) -> None:
    system_is_dark = QGuiApplication.styleHints().colorScheme() is Qt.ColorScheme.Dark
    theme.apply_theme(appearance == "dark" or (appearance == "system" and system_is_dark))


def tone_colour(tone: str) -> QColor:
    return theme.colour(_TONE_COLOURS.get(tone, tone))


def margin_words(compliant: bool, margin_pct: float) -> str:
    by = f"{abs(margin_pct):.1f} %" if abs(margin_pct) >= 0.05 else "under 0.1 %"
    return f"Complies by {by}" if compliant else f"Does not comply: {by} over"


def verdict_tone(complies: bool | None) -> str:
    return "" if complies is None else "good" if complies else "error"


def wash(tone: str) -> QColor | None:
    """Behind a cell that has a finding."""
    return theme.colour(f"{_TONE_COLOURS.get(tone, tone)}_wash") if tone in ("error", "warning", "blank") else None


def set_style(widget: W, name: str, value: str) -> W:
    """Set a property by which resources/window.qss picks the widget's look."""
    if (widget.property(name) or "") != value:
        widget.setProperty(name, value)
        if widget.testAttribute(Qt.WidgetAttribute.WA_WState_Polished):
            QApplication.style().unpolish(widget)
            QApplication.style().polish(widget)
            widget.update()
    return widget


def set_tone(widget: QWidget, tone: str) -> None:
    set_style(widget, "tone", tone)


def tooltip(*paragraphs: str) -> str:
    return "".join(f"<p>{escape(paragraph)}</p>" for paragraph in paragraphs if paragraph)


def plain_symbols(text: str) -> str:
    """P_ME as PME, for widgets that cannot set a subscript."""
    for symbol in ("P_ME", "P_AE", "P_PT", "P_eff", "f_eff"):
        text = text.replace(symbol, symbol.replace("_", ""))
    return text.replace("EEDI_weather", "EEDI weather")


def sized(widget: W, scale: float = 1, bold: bool = False) -> W:
    font = widget.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    widget.setFont(font)
    return widget


def label(text: str = "", wrap: bool = True, role: QPalette.ColorRole | None = None) -> QLabel:
    made = QLabel(plain_symbols(text), textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    if role is not None:
        made.setForegroundRole(role)
    return made


def hint(text: str = "") -> QLabel:
    return set_style(label(text), "tone", "note")


def heading(text: str, scale: float = 1.15) -> QLabel:
    return sized(label(text), min(scale, theme.TITLE) if scale < theme.LARGE else scale, bold=True)


def is_enter(event: QKeyEvent) -> bool:
    return event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Button(QPushButton):
    """Enter presses the button that has the focus. Qt would press a dialog's main one, even from Cancel."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event):
            self.click()
        else:
            super().keyPressEvent(event)


def button(text: str, action: Callable[[], object], tip: str = "") -> QPushButton:
    made = Button(text, autoDefault=False)
    made.setToolTip(tooltip(tip))
    made.clicked.connect(lambda: action())
    return made


def primary_button(text: str, action: Callable[[], object], tip: str = "") -> QPushButton:
    """At most one to a page."""
    return set_style(button(text, action, tip), "kind", "primary")


def link(text: str, action: Callable[[], object], tip: str = "") -> QPushButton:
    made = set_style(button(text, action, tip), "kind", "link")
    made.setCursor(Qt.CursorShape.PointingHandCursor)
    made.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
    return made


def main_button(text: str, action: Callable[[], object]) -> QPushButton:
    """The one that Enter presses in a dialog."""
    made = primary_button(text, action)
    made.setDefault(True)
    return made


def strip(*widgets: QWidget) -> QBoxLayout:
    """Widgets side by side, at the left."""
    row = QHBoxLayout()
    row.setSpacing(6)
    for widget in widgets:
        row.addWidget(widget)
    row.addStretch()
    return row


def offer_commands(
    widget: QWidget, *commands: tuple[str, str | QKeySequence.StandardKey, Callable[[], object]]
) -> None:
    """Each title goes in the widget's context menu, and its keys work while the widget has the focus."""
    widget.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
    for title, keys, command in commands:
        made = QAction(title, widget)
        made.setShortcut(QKeySequence(keys))
        made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        made.triggered.connect(lambda *_, command=command: command())
        widget.addAction(made)


class PlainScrollArea(QScrollArea):
    """It has no frame and is no stop for the Tab key."""

    def __init__(self, content: QWidget) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWidget(content)
        content.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)


def size_for_screen(dialog: QWidget, width: int, height: int) -> None:
    """At 200 %, a full HD screen is only 960 by 540. The title bar needs room too."""
    room = dialog.screen().availableGeometry()
    dialog.resize(min(width, room.width() - 20), min(height, room.height() - 40))


class ShortenedLabel(QLabel):
    """One line that ends in dots where it lacks room."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        QPainter(self).drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, text)


def show_if(widget: QWidget, visible: object) -> None:
    if widget.isHidden() == bool(visible) or not widget.testAttribute(Qt.WidgetAttribute.WA_WState_ExplicitShowHide):
        widget.setVisible(bool(visible))


class ComboBox(QComboBox):
    """The wheel scrolls the page and never changes the choice."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(10)
        self.setMaxVisibleItems(18)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()
