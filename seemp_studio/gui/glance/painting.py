"""Painting bands and lines that are labelled in place."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from seemp_studio.charts.drawn import Plot, Point, Series, Zoom
from seemp_studio.gui.glance.figures import Glance, Trace
from seemp_studio.gui.widgets import theme
from seemp_studio.model.numbers import figure

_Align = Qt.AlignmentFlag
_LINE = 18


def _ticks(low: float, high: float, most: int, least_step: float = 0) -> list[float]:
    """Round values between the two."""
    rough = max((high - low) / max(most, 1), least_step, 1e-9)
    power = 10 ** math.floor(math.log10(rough))
    step = next(size * power for size in (1, 2, 5, 10) if size * power >= rough)
    return [round(number * step, 9) for number in range(math.ceil(low / step), math.floor(high / step) + 1)]


class _Sheet:
    def __init__(self, painter: QPainter, glance: Glance, size: QSize, dark: bool, zoom: Zoom) -> None:
        self._painter, self._glance, self._dark = painter, glance, dark
        self._across, self._upwards = zoom.across(*glance.across), zoom.upwards(*glance.upwards)
        below = _LINE * (2 if glance.across_title else 1) + 4
        self.frame = QRectF(36, _LINE + 2, size.width() - 36 - 22, size.height() - _LINE - 2 - below)
        self._labelled: list[QRectF] = []

    def _colour(self, name: str) -> QColor:
        return theme.colour(name, self._dark)

    def at(self, point: Point) -> QPointF:
        (left, right), (low, high), frame = self._across, self._upwards, self.frame
        x, y = (point[0] - left) / (right - left), (point[1] - low) / (high - low)
        return QPointF(frame.left() + x * frame.width(), frame.bottom() - y * frame.height())

    def _write(
        self, room: QRectF, align: Qt.AlignmentFlag, text: str, colour: str = "muted", bold: bool = False
    ) -> None:
        self._painter.setFont(theme.font(0.88, bold))
        self._painter.setPen(self._colour(colour))
        self._painter.drawText(room, align | _Align.AlignVCenter, text)

    def _line(self, points: Sequence[Point], colour: str, width: float, dashed: bool) -> None:
        pen = QPen(self._colour(colour), width)
        if dashed:
            pen.setDashPattern([2.5, 2.5])
        self._painter.setPen(pen)
        self._painter.drawPolyline(list(map(self.at, points)))

    def paint_axes(self) -> None:
        frame, glance = self.frame, self._glance
        self._write(QRectF(frame.left(), 0, 200, _LINE), _Align.AlignLeft, glance.unit)
        for value in _ticks(*self._upwards, int(frame.height() / 50)):
            y = self.at((0, value)).y()
            self._write(QRectF(0, y - 9, frame.left() - 7, _LINE), _Align.AlignRight, figure(value))
        for value in _ticks(*self._across, int(frame.width() / (38 if glance.by_year else 80)), glance.by_year):
            x, text = self.at((value, 0)).x(), str(round(value)) if glance.by_year else figure(value)
            self._write(QRectF(x - 40, frame.bottom() + 3, 80, _LINE), _Align.AlignHCenter, text)
        title = QRectF(frame.left(), frame.bottom() + 3 + _LINE, frame.width(), _LINE)
        self._write(title, _Align.AlignHCenter, glance.across_title)
        for band in glance.bands:
            edge = min(range(len(band.over)), key=lambda at: abs(band.over[at][0] - self._across[1] + 1e-6))
            top, bottom = (
                max(self.at(band.over[edge]).y(), frame.top()),
                min(self.at(band.under[edge]).y(), frame.bottom()),
            )
            if bottom - top > 9:
                room = QRectF(frame.right() + 7, (top + bottom) / 2 - 9, 15, _LINE)
                self._write(room, _Align.AlignLeft, band.letter, bold=True)

    def paint_plot(self) -> None:
        painter, glance = self._painter, self._glance
        painter.setClipRect(self.frame)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not glance.by_year)
        for band in glance.bands:
            painter.setBrush(self._colour(band.colour))
            painter.drawPolygon([self.at(point) for point in (*band.under, *reversed(band.over))])
        for level in glance.levels:
            self._line(level, "muted", 1, dashed=True)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for trace in glance.traces:
            self._line([*filter(None, [trace.start]), *trace.points], trace.colour, 1.8, trace.dashed)
        for trace in glance.traces:
            painter.setPen(QPen(self._colour(trace.colour), 1.8))
            radius = 3.4 if glance.by_year else 5.5
            for point in trace.points if trace.marks else ():
                painter.setBrush(self._colour("card" if point[0] in trace.hollow else trace.colour))
                painter.drawEllipse(self.at(point), radius, radius)
        for trace in reversed(glance.traces):
            self._label(trace)

    def _label(self, trace: Trace) -> None:
        """Over or under the middle point; at the start of a line without marks."""
        self._painter.setFont(theme.font(0.88, bold=True))
        width = self._painter.fontMetrics().horizontalAdvance(trace.label) + 4
        at = self.at(trace.points[len(trace.points) // (2 if trace.marks else 8)])
        if not self.frame.contains(at):
            return
        left = at.x() - width / 2 if trace.marks else at.x() + 6
        left = min(max(left, self.frame.left() + 2), self.frame.right() - width)
        below, above = (QRectF(left, at.y() + offset, width, _LINE) for offset in (8, -8 - _LINE))
        rooms = (below, above) if trace.label_below else (above, below)
        room = next((room for room in rooms if not any(map(room.intersects, self._labelled))), rooms[0])
        self._labelled.append(room)
        self._write(room, _Align.AlignHCenter, trace.label, trace.colour, bold=True)


def _described(glance: Glance, trace: Trace, x: float, y: float) -> tuple[str, ...]:
    return ", ".join(filter(None, (trace.label, trace.marks.get(x)))), *glance.describe(x, y)


def draw_glance(glance: Glance, size: QSize, ratio: float, dark: bool, zoom: Zoom) -> tuple[QImage, Plot]:
    image = QImage(size * ratio, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(ratio)
    image.fill(theme.colour("card", dark))
    with QPainter(image) as painter:
        sheet = _Sheet(painter, glance, size, dark, zoom)
        sheet.paint_axes()
        sheet.paint_plot()
    series = [
        Series(
            "",
            [(at.x(), at.y()) for at in map(sheet.at, trace.points)],
            trace.points,
            partial(_described, glance, trace),
            joined=not trace.marks,
        )
        for trace in reversed(glance.traces)
    ]
    frame = sheet.frame
    return image, Plot((frame.left(), frame.top(), frame.right(), frame.bottom()), series)
