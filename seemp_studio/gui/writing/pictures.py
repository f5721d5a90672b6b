"""What a text shows as a picture: its live fields, and its real pictures with their captions."""

import base64
import textwrap
from hashlib import sha256

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QFontMetrics, QImage, QPainter

from seemp_studio.authoring.text import Figure
from seemp_studio.gui.widgets import theme

_PADDING, _WIDEST_FIELD = 5, 320
_CELL_LETTERS = 15
_LARGEST_PICTURE = QSize(380, 260)


def _canvas(size: QSize, ratio: float) -> tuple[QImage, QPainter]:
    image = QImage(size * ratio, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(ratio)
    image.fill(Qt.GlobalColor.transparent)
    painter = QPainter(image)
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
    return image, painter


def field_image(words: str, known: bool, bold: bool, ratio: float, in_cell: bool = False) -> QImage:
    """Qt cannot wrap a picture, so in a table's cell a long value is drawn on several lines."""
    font, tone = theme.font(bold=bold), "accent" if known else "warning"
    metrics = QFontMetrics(font)
    words = metrics.elidedText(words, Qt.TextElideMode.ElideRight, _WIDEST_FIELD)
    lines = textwrap.wrap(words, _CELL_LETTERS, break_long_words=False) if in_cell else [words]
    widest = max(map(metrics.horizontalAdvance, lines), default=0)
    size = QSize(widest + 2 * _PADDING, max(len(lines), 1) * metrics.height())
    image, painter = _canvas(size, ratio)
    room = QRectF(0, 0, size.width(), size.height())
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour(f"{tone}_wash"))
    painter.drawRoundedRect(room, 6, 6)
    painter.setPen(theme.colour(tone))
    painter.setFont(font)
    painter.drawText(room.adjusted(_PADDING, 0, 0, 0), Qt.AlignmentFlag.AlignVCenter, "\n".join(lines))
    painter.end()
    return image


def figure_key(figure: Figure) -> str:
    return sha256(f"{figure.caption}\n{figure.content}".encode("utf-8", "replace")).hexdigest()[:16]


def figure_image(figure: Figure, ratio: float) -> QImage:
    try:
        source = QImage.fromData(base64.b64decode(figure.content))
    except ValueError:
        source = QImage()
    shown = source.size().boundedTo(source.size().scaled(_LARGEST_PICTURE, Qt.AspectRatioMode.KeepAspectRatio))
    caption = "This picture is damaged" if source.isNull() else figure.caption or "Double-click to give it a caption"
    font = theme.font(theme.SMALL)
    metrics = QFontMetrics(font)
    size = QSize(_LARGEST_PICTURE.width(), shown.height() + metrics.height() + 6)
    image, painter = _canvas(size, ratio)
    if not source.isNull():
        mode = Qt.AspectRatioMode.IgnoreAspectRatio, Qt.TransformationMode.SmoothTransformation
        painter.drawImage(QRectF(0, 0, shown.width(), shown.height()), source.scaled(shown * ratio, *mode))
    painter.setPen(theme.colour("muted"))
    painter.setFont(font)
    words = metrics.elidedText(caption, Qt.TextElideMode.ElideRight, size.width())
    painter.drawText(0, shown.height() + 3 + metrics.ascent(), words)
    painter.end()
    return image
