"""A tracing in the making, on one page of a paper. Its places are shares of the page before it is turned."""

from dataclasses import dataclass, field
from itertools import pairwise

from PIL.Image import Image

from seemp_studio.errors import InputError
from seemp_studio.model.citation import AxisMark, Box, Trace
from seemp_studio.model.design import CurvePoint
from seemp_studio.model.numbers import plain
from seemp_studio.model.values import enter
from seemp_studio.papers import boxes
from seemp_studio.papers.boxes import Point
from seemp_studio.papers.tracing.axes import Axes, Pixel
from seemp_studio.papers.tracing.curve import snap_axes, trace

# The page is traced from a picture of this length.
PICTURE_PX = 2000
_ROOM = 0.03


@dataclass
class Sketch:
    """`marks` and `values` are two for speed, then two for power, in kn and kW. `picture` is the turned page."""

    picture: Image
    angle: int
    marks: list[Point] = field(default_factory=list)
    values: list[float | None] = field(default_factory=lambda: [None] * 4)
    clicks: list[Point] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)
    by_hand: bool = False
    followed: bool = False

    @property
    def is_marked(self) -> bool:
        return len(self.marks) == 4

    def _pixel(self, at: Point) -> Pixel:
        x, y = boxes.turned_point(at, self.angle)
        return x * self.picture.width - 0.5, y * self.picture.height - 0.5

    def _place(self, pixel: Pixel) -> Point:
        x, y = (min(max((float(at) + 0.5) / side, 0.0), 1.0) for at, side in zip(pixel, self.picture.size, strict=True))
        return boxes.turned_point((x, y), -self.angle)

    def axes(self, values: list[float | None] | None = None) -> Axes:
        known = [value for value in values or self.values if value is not None]
        if not self.is_marked or len(known) < 4:
            raise InputError("Give the value at each of the four marks.")
        first, second, third, fourth = zip(map(self._pixel, self.marks), known, strict=True)
        return Axes((first, second), (third, fourth))

    def snap_marks(self, slip: float) -> None:
        """`slip` is how far a click may have missed, as a share of the page's width. The values are not needed yet."""
        axes = snap_axes(self.picture, self.axes([0, 1, 0, 1]), slip * self.picture.width)
        self.marks[:] = [self._place(at) for at, _ in (*axes.speed, *axes.power)]

    def follow(self, slip: float) -> str:
        """Gives a remark for the user, if there is one."""
        self.points[:], self.followed = [], False
        clicks = [self._pixel(at) for at in self.clicks]
        traced = trace(self.picture, self.axes(), clicks, snap=False, slip_px=slip * self.picture.width)
        self.points[:] = [self._place((x, y)) for x, y in traced.axes.pixels(traced.points)]
        self.followed = True
        return traced.remark

    def rows(self) -> tuple[CurvePoint, ...]:
        if len(self.points) < 2:
            raise InputError("A curve needs two points or more.")
        rows = []
        for speed, power in sorted(map(tuple, self.axes().values([self._pixel(at) for at in self.points]))):
            row = enter(enter(CurvePoint(), "speed_kn", f"{speed:.2f}"), "power_kw", plain(round(power)))
            if row.unread:
                raise InputError(f"{speed:.2f} kn at {power:,.0f} kW is no ship's. Check the values and the unit.")
            rows.append(row)
        for one, other in pairwise(rows):
            if (one.speed_kn or 0) >= (other.speed_kn or 0) or (one.power_kw or 0) >= (other.power_kw or 0):
                raise InputError(f"The curve does not rise after {one.speed_kn:g} kn. Move or remove that point.")
        return tuple(rows)

    def record(self) -> tuple[Box, Trace]:
        first, second, third, fourth = (
            AxisMark(at=(round(x, 5), round(y, 5)), value=value or 0)
            for (x, y), value in zip(self.marks, self.values, strict=True)
        )
        # Its outline must not lie on the axes.
        near = (boxes.spanning((x - _ROOM, y - _ROOM), (x + _ROOM, y + _ROOM)) for x, y in (*self.marks, *self.points))
        box = boxes.around(near)
        return box, Trace(speed_marks=(first, second), power_marks=(third, fourth), followed=self.followed)
