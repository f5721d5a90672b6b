"""The one set of colours, type sizes, spacings and icons, for a light and for a dark window."""

import sys
import tomllib
from functools import cache
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QFontInfo, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtWidgets import QApplication

from seemp_studio.bundled import RESOURCES

# Type sizes, as multiples of the body's.
SMALL, TITLE, LARGE, HUGE = 0.92, 1.1, 1.25, 2.6
# Spacings in pixels: round a page and inside a card, between cards, and between the lines of a card.
MARGIN, GAP, LINE_GAP = 16, 14, 6
ICON = 16

_BODY_PIXELS = 13
_STYLE = "Fusion"
_ICONS = RESOURCES / "icons"
_Role = QPalette.ColorRole
_ROLES = {
    _Role.Window: "page",
    _Role.WindowText: "ink",
    _Role.Base: "card",
    _Role.AlternateBase: "hover",
    _Role.Text: "ink",
    _Role.Button: "card",
    _Role.ButtonText: "ink",
    _Role.Highlight: "primary",
    _Role.HighlightedText: "on_primary",
    _Role.Link: "accent",
    _Role.PlaceholderText: "muted",
    _Role.ToolTipBase: "card",
    _Role.ToolTipText: "ink",
    _Role.Mid: "line",
}


@cache
def _colours(dark: bool) -> dict[str, str]:
    pairs = tomllib.loads((RESOURCES / "window.toml").read_text(encoding="utf-8"))["colours"]
    return {name: pair[dark] for name, pair in pairs.items()}


def is_dark() -> bool:
    return QGuiApplication.palette().window().color().lightness() < 128


def colour(name: str, dark: bool | None = None) -> QColor:
    """One of resources/window.toml. Ask for it when painting, so that a switch takes effect at once."""
    return QColor(_colours(is_dark() if dark is None else dark)[name])


@cache
def _body_font() -> QFont:
    """No smaller than the size that the user has set for the system."""
    for face in ("Regular", "SemiBold"):
        QFontDatabase.addApplicationFont(str(RESOURCES / "fonts" / "window" / f"Inter-{face}.otf"))
    pixels = max(QFontInfo(QApplication.font()).pixelSize(), _BODY_PIXELS)
    font = QFont("Inter")
    font.setPointSizeF(pixels * 72 / QGuiApplication.primaryScreen().logicalDotsPerInchY())
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font


def font(scale: float = 1, bold: bool = False) -> QFont:
    made = QFont(_body_font())
    made.setPointSizeF(made.pointSizeF() * scale)
    made.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    return made


def _palette(colours: dict[str, str]) -> QPalette:
    palette = QPalette(QColor(colours["card"]), QColor(colours["page"]))
    for role, name in _ROLES.items():
        palette.setColor(role, QColor(colours[name]))
    for role in (_Role.Text, _Role.ButtonText, _Role.WindowText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor(colours["disabled"]))
    return palette


def _styled_application() -> QApplication:
    """Setting the style later makes PySide build all of QStyle's enums, which delays the start by 10 ms."""
    application = QApplication([*sys.argv[:1], "-style", _STYLE])
    application.setProperty(_STYLE, True)
    return application


def apply_theme(dark: bool) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    if not application.styleSheet():
        QApplication.setAttribute(Qt.ApplicationAttribute.AA_UseStyleSheetPropagationInWidgetStyles)
        if not application.property(_STYLE):
            QApplication.setStyle(_STYLE)
        QApplication.setFont(_body_font())
    template = Template((RESOURCES / "window.qss").read_text(encoding="utf-8").partition("*/")[2])
    sheet = template.substitute(_colours(dark), icons=_ICONS.as_posix(), small=f"{font(SMALL).pointSizeF():.2f}")
    if sheet != application.styleSheet():
        QApplication.setPalette(_palette(_colours(dark)))
        application.setStyleSheet(sheet)


@cache
def _tinted(name: str, rgb: int, size: int, ratio: float) -> QPixmap:
    picture = QIcon(str(_ICONS / f"{name}.svg")).pixmap(round(size * ratio))
    painter = QPainter(picture)
    painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_SourceIn)
    painter.fillRect(picture.rect(), QColor(rgb))
    painter.end()
    picture.setDevicePixelRatio(picture.width() / size)
    return picture


def icon(name: str, tint: str = "muted", size: int = ICON) -> QPixmap:
    """A picture of resources/icons in one of the colours."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    return _tinted(name, colour(tint).rgb(), size, max(application.devicePixelRatio(), 1))
