"""Finding the points that spoil a speed-power curve."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from seemp_studio.model.design import CurvePoint, Trial, TrialPoint
from seemp_studio.working import thresholds

_LIMITS = thresholds("speed_routes")
_TINY = 1e-6


class Spot(NamedTuple):
    speed: float
    power: float
    row: int


class Stray(NamedTuple):
    """`column` is the cell to suspect, and `expected` what the other points suggest for it."""

    spot: Spot
    column: str
    expected: float


def spots(points: Sequence[CurvePoint | TrialPoint | Trial]) -> list[Spot]:
    """The rows that hold both figures, each once, by rising speed."""
    whole = {(one.speed_kn, one.power_kw): row for row, one in enumerate(points) if one.speed_kn and one.power_kw}
    return sorted(Spot(speed, power, row) for (speed, power), row in whole.items())


def exponent(low: Spot, high: Spot) -> float:
    return math.log(high.power / low.power) / max(math.log(high.speed / low.speed), _TINY)


def _around(curve: Sequence[Spot], place: int) -> tuple[Spot, float]:
    """The point to read from and the exponent there. Beyond the ends, the end segment's holds."""
    upper = min(max(place, 1), len(curve) - 1)
    return curve[upper - 1], exponent(curve[upper - 1], curve[upper])


def power_on(curve: Sequence[Spot], speed: float) -> float:
    start, slope = _around(curve, sum(spot.speed < speed for spot in curve))
    return start.power * math.pow(speed / start.speed, slope)


def speed_on(curve: Sequence[Spot], power: float) -> float:
    start, slope = _around(curve, sum(spot.power < power for spot in curve))
    return start.speed * math.pow(power / start.power, 1 / slope)


def rises(curve: Sequence[Spot]) -> bool:
    """Steeply enough to be read, and not so steeply that reading it overflows."""
    flattest, steepest = _LIMITS["readable_exponent"]
    return len(curve) > 1 and all(flattest < exponent(low, high) < steepest for low, high in pairwise(curve))


def _is_rough(curve: Sequence[Spot]) -> bool:
    slopes = [exponent(*pair) for pair in pairwise(curve)]
    if min(slopes) <= 0 or any(low.speed == high.speed for low, high in pairwise(curve)):
        return True
    kinks = [after - before for before, after in pairwise(slopes)]
    off = [abs(math.log(middle.power / _chord(low, high, middle.speed))) for low, middle, high in _threes(curve)]
    low, high = _LIMITS["local_exponent"]
    for place, kink in enumerate(kinks):
        # A sound curve steepens with speed, and flattens only gently behind a hump.
        swing = max((abs(kink - near) for near in kinks[max(place - 1, 0) : place + 2] if near * kink < 0), default=0)
        bend = max(-kink * _LIMITS["flattening_weight"], kink * _LIMITS["steepening_weight"])
        sharp = max(swing, bend) > _LIMITS["exponent_zigzag"]
        wild = not all(low < slope < high for slope in slopes[place : place + 2])
        if (sharp or wild) and off[place] > _LIMITS["stray_power_share"]:
            return True
    return False


def _threes(curve: Sequence[Spot]) -> list[tuple[Spot, Spot, Spot]]:
    return list(zip(curve, curve[1:], curve[2:], strict=False))


def _chord(low: Spot, high: Spot, speed: float) -> float:
    return low.power * math.pow(speed / low.speed, exponent(low, high))


def _roughness(curve: Sequence[Spot]) -> float:
    slopes, usual = [exponent(*pair) for pair in pairwise(curve)], _LIMITS["usual_exponent"]
    bends = sum(abs(after - before) for before, after in pairwise(slopes))
    return float(bends + 0.5 * sum(abs(slope - usual) for slope in slopes) / len(slopes))


def strays(curve: Sequence[Spot]) -> tuple[list[Stray], list[Spot]]:
    """The points without which the curve is smooth, and the curve that is left."""
    left = list(curve)
    found: list[Spot] = []
    while (
        2 < len(left) <= _LIMITS["most_points_searched"]
        and len(found) < _LIMITS["most_stray_points"]
        and _is_rough(left)
    ):
        worst = min(left, key=lambda spot: _roughness([other for other in left if other is not spot]))
        left.remove(worst)
        found.append(worst)
    return [_blame(spot, left) for spot in found], left


def _blame(spot: Spot, sound: Sequence[Spot]) -> Stray:
    """Tables are mostly made in even steps of speed, so a speed off those steps is the likelier slip."""
    if not rises(sound):
        return Stray(spot, "power_kw", math.nan)
    rows = {other.row: other.speed for other in sound}
    before, after, second, last = (rows.get(spot.row + step) for step in (-1, 1, 2, -2))
    if before and after:
        in_step = (before + after) / 2
    else:
        in_step = 2 * after - second if after and second else 2 * before - last if before and last else spot.speed
    by_power, by_speed = speed_on(sound, spot.power), power_on(sound, spot.speed)
    if abs(by_power - in_step) < abs(spot.speed - in_step) / 2:
        return Stray(spot, "speed_kn", by_power)
    return Stray(spot, "power_kw", by_speed)
