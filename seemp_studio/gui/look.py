"""Colours, and the small widgets that every page uses. All of them show text as text."""

from collections.abc import Callable
from html import escape
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import (
    QAction,
    QColor,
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

W = TypeVar("W", bound=QWidget)
_Role = QPalette.ColorRole
# Each colour for a light and for a dark window.
_PALETTE = {
    _Role.Window: ("#f4f6f8", "#23272e"),
    _Role.WindowText: ("#1f2933", "#e4e7eb"),
    # Lighter than a dark window, or an empty check box could not be seen.
    _Role.Base: ("#ffffff", "#3b424d"),
    _Role.AlternateBase: ("#f4f6f8", "#333943"),
    _Role.Text: ("#1f2933", "#e4e7eb"),
    _Role.Button: ("#f4f6f8", "#2b3038"),
    _Role.ButtonText: ("#1f2933", "#e4e7eb"),
    _Role.Highlight: ("#2b6cb0", "#3f7cc4"),
    _Role.HighlightedText: ("#ffffff", "#ffffff"),
    _Role.Link: ("#1f4e79", "#8ab8f0"),
    _Role.PlaceholderText: ("#5f6b76", "#aeb7c2"),
    _Role.ToolTipBase: ("#ffffff", "#353b45"),
    _Role.ToolTipText: ("#1f2933", "#e4e7eb"),
}
_TONES = {
    "": _PALETTE[_Role.WindowText],
    "error": ("#b3261e", "#ff8a80"),
    "warning": ("#8a5a00", "#e6b85c"),
    "blank": ("#8a5a00", "#e6b85c"),
    "note": _PALETTE[_Role.PlaceholderText],
    "good": ("#1e6b3a", "#7fd09a"),
    "accent": _PALETTE[_Role.Link],
}
_WASHES = {"error": ("#fde3e1", "#5a2a28"), "warning": ("#fdf1d0", "#4d4020"), "blank": ("#fdf1d0", "#4d4020")}
SIGNS = {"error": "✖", "warning": "▲", "blank": "○", "note": "ⓘ", "good": "✔", "": ""}
APPEARANCES = ("system", "light", "dark")


def apply_appearance(appearance: str) -> None:
    dark = appearance == "dark" or (
        appearance == "system" and QGuiApplication.styleHints().colorScheme() is Qt.ColorScheme.Dark
    )
    palette = QPalette(QColor(_PALETTE[_Role.Button][dark]), QColor(_PALETTE[_Role.Window][dark]))
    for role, colours in _PALETTE.items():
        palette.setColor(role, QColor(colours[dark]))
    for role in (_Role.Text, _Role.ButtonText, _Role.WindowText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#7b8794"))
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")
    QApplication.setPalette(palette)


def is_dark() -> bool:
    return QGuiApplication.palette().window().color().lightness() < 128


def tone_colour(tone: str) -> QColor:
    return QColor(_TONES[tone][is_dark()])


def verdict_tone(complies: bool | None) -> str:
    return "" if complies is None else "good" if complies else "error"


def wash(tone: str) -> QColor | None:
    return QColor(_WASHES[tone][is_dark()]) if tone in _WASHES else None


def set_tone(widget: QWidget, tone: str) -> None:
    state = f"{tone}{is_dark()}"
    if widget.property("tone") != state:
        widget.setProperty("tone", state)
        palette = QPalette()
        for role in (_Role.WindowText, _Role.ButtonText):
            palette.setColor(role, tone_colour(tone))
        widget.setPalette(palette)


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
    font.setBold(bold)
    widget.setFont(font)
    return widget


def label(text: str = "", wrap: bool = True, role: QPalette.ColorRole | None = None) -> QLabel:
    made = QLabel(plain_symbols(text), textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    if role is not None:
        made.setForegroundRole(role)
    return made


def hint(text: str = "") -> QLabel:
    return label(text, role=_Role.PlaceholderText)


def heading(text: str, scale: float = 1.15) -> QLabel:
    return sized(label(text, role=_Role.Link), scale, bold=True)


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


def main_button(text: str, action: Callable[[], object]) -> QPushButton:
    """The one that Enter presses in a dialog."""
    made = button(text, action)
    made.setDefault(True)
    return made


def strip(*widgets: QWidget) -> QBoxLayout:
    """Widgets side by side, at the left."""
    row = QHBoxLayout()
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

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()
