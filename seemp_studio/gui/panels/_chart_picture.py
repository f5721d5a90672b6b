"""A chart as a picture for the window, and the box that reads a point of it."""

from typing import Any

from PySide6.QtCore import QBuffer, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QFontMetricsF, QImage, QPainter, QPen

from seemp_studio.charts.drawn import Plot, Reading, Zoom
from seemp_studio.gui.glance.figures import GLANCES
from seemp_studio.gui.glance.painting import draw_glance
from seemp_studio.gui.widgets import theme

_DOTS_AN_INCH = 100
_PADDING, _AWAY = 8, 12


def picture_of(name: str, subject: Any, size: QSize, ratio: float, dark: bool, zoom: Zoom) -> tuple[QImage, Plot]:
    """Raises NothingToDrawError while the data for the chart is missing."""
    if name in GLANCES:
        return draw_glance(GLANCES[name](subject), size, ratio, dark, zoom)
    from seemp_studio.charts import catalogue, probing, style

    inches = size.width() / _DOTS_AN_INCH, size.height() / _DOTS_AN_INCH
    figure = catalogue.on_screen(name, subject, *inches, _DOTS_AN_INCH * ratio, style.DARK if dark else style.LIGHT)
    if zoom != Zoom():
        probing.zoom_in(figure, zoom)
    pixels, width, height = style.rgba(figure, on_screen=True)
    image = QImage(pixels, width, height, QImage.Format.Format_RGBA8888).copy()
    image.setDevicePixelRatio(ratio)
    return image, probing.plot_of(figure, ratio)


def png_of(image: QImage) -> bytes:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    image.save(buffer, "PNG")  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def paint_reading(painter: QPainter, room: QRectF, reading: Reading) -> None:
    fonts = [theme.font(theme.SMALL, bold=number == 0) for number in range(len(reading.lines))]
    pitch, at = QFontMetricsF(fonts[0]).height() + 2, QPointF(*reading.at)
    width = max(QFontMetricsF(font).horizontalAdvance(line) for font, line in zip(fonts, reading.lines, strict=True))
    box = QRectF(0, 0, width + 2 * _PADDING, pitch * len(fonts) + _PADDING)
    left = at.x() + _AWAY if at.x() + _AWAY + box.width() < room.right() else at.x() - _AWAY - box.width()
    top = at.y() - _AWAY - box.height() if at.y() - _AWAY - box.height() > 0 else at.y() + _AWAY
    box.moveTo(max(left, 0), top)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(theme.colour("ink"), 1.6))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(at, 6, 6)
    painter.setPen(theme.colour("edge"))
    painter.setBrush(theme.colour("card"))
    painter.drawRoundedRect(box, 5, 5)
    painter.setPen(theme.colour("ink"))
    for number, (font, line) in enumerate(zip(fonts, reading.lines, strict=True)):
        painter.setFont(font)
        place = QRectF(box.left() + _PADDING, box.top() + _PADDING / 2 + number * pitch, width + 2, pitch)
        painter.drawText(place, Qt.AlignmentFlag.AlignVCenter, line)
