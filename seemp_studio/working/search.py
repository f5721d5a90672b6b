"""The highest whole value of an input at which an expression stays under a ceiling.

The expression need not be monotonic. Interval arithmetic bounds it over a range of the input, so a range is dropped
only when no value in it can pass.
"""

import math
from bisect import bisect_right
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from seemp_studio.working.quantity import Quantity

Interval = tuple[float, float]
Bounds = Callable[[], Interval]

_EVERYTHING = (-math.inf, math.inf)
_JUST_POSITIVE = 1e-300
_GUESSES = 5


class _NoValueError(Exception):
    """The expression has no value anywhere in the range."""


class Search:
    """Expressions as closures over a range of one input. Parts that do not depend on it are constants."""

    def __init__(self, variable: Quantity) -> None:
        # No closure may hold the search itself, or each ship's working would be left for the garbage collector.
        self._variable = variable
        self._seen: dict[Quantity, Interval] = {}
        self._varying: dict[Quantity, Bounds | None] = {variable: partial(self._seen.__getitem__, variable)}

    def highest_passing(self, result: Quantity, ceiling: float, top: int) -> int | None:
        """The highest whole value of the input, from 1 to `top`, with `result` at or under `ceiling`."""
        bounds = self._compile(result)
        ranges = _around(self._guess(bounds, ceiling, top), top) if top >= 1 else []
        while ranges:
            low, high = ranges.pop()
            lowest = self._lowest(bounds, low, high)
            if lowest is None or lowest > ceiling:
                continue
            if low < high:
                middle = (low + high) // 2
                ranges += [(low, middle), (middle + 1, high)]
            elif lowest > -math.inf:
                return low
        return None

    def value_at(self, result: Quantity, point: float) -> float | None:
        return self._lowest(self._compile(result), point, point)

    def _lowest(self, bounds: Bounds, low: float, high: float) -> float | None:
        self._seen.clear()
        self._seen[self._variable] = (low, high)
        try:
            return bounds()[0]
        except _NoValueError:
            return None

    def _guess(self, bounds: Bounds, ceiling: float, top: int) -> int:
        """Secant steps on logarithms. A poor guess costs time, never the answer."""
        point, slope, before = 0.8 * top, 2 / 3, None
        with suppress(ArithmeticError, ValueError):
            for _ in range(_GUESSES):
                here = math.log(point), math.log((self._lowest(bounds, point, point) or 0) / ceiling)
                slope = (here[1] - before[1]) / (here[0] - before[0]) if before else slope
                previous, point, before = point, min(max(point * math.exp(-here[1] / slope), 1), top), here
                if abs(point - previous) < 2:
                    break
        return max(int(point), 1) if math.isfinite(point) else top

    def _compile(self, node: Quantity) -> Bounds:
        return self._if_varying(node) or _fixed(node.value)

    def _if_varying(self, node: Quantity) -> Bounds | None:
        varying = self._varying
        if node in varying:
            return varying[node]
        args = []
        for arg in node.args:
            args.append(self._if_varying(arg) if arg.args else varying.get(arg))
        bounds = varying[node] = self._operation(node, args) if any(args) else None
        return bounds

    def _operation(self, node: Quantity, varying: list[Bounds | None]) -> Bounds:
        """`varying` has the bounds of each argument that depends on the input."""
        op = node.op
        if op in ("*", "/"):
            left, right = varying
            if left and not right and node.args[1].value > 0:
                return _scaled(left, node.args[1].value, op)
            if op == "*" and right and not left and node.args[0].value > 0:
                return _scaled(right, node.args[0].value, op)
        first, *others = [bounds or _fixed(arg.value) for bounds, arg in zip(varying, node.args, strict=True)]
        if op == "same":
            return first
        if op == "step":
            return first if node.args[0].op == "step" else self._remembered(node, first)
        if op == "select":
            return lambda: _select(first(), node.edges, others)
        if op in _UNARY:
            unary = _UNARY[op]
            return lambda: unary(first())
        binary, second = _BINARY[op], others[0]
        return lambda: binary(first(), second())

    def _remembered(self, node: Quantity, bounds: Bounds) -> Bounds:
        seen = self._seen

        def once() -> Interval:
            if node not in seen:
                seen[node] = bounds()
            return seen[node]

        return once


def _around(guess: int, top: int) -> list[tuple[int, int]]:
    """1 to `top` in ranges that widen above the guess, where the bounds can afford to be looser."""
    ranges, width = [*([(1, guess - 1)] if guess > 1 else []), (guess, guess)], 1
    while (low := ranges[-1][1] + 1) <= top:
        ranges.append((low, min(low + width - 1, top)))
        width = math.ceil(1.5 * (ranges[-1][1] - guess))
    return ranges


def _fixed(value: float) -> Bounds:
    def nowhere() -> Interval:
        raise _NoValueError

    point = (value, value)
    return nowhere if math.isnan(value) else lambda: point


def _scaled(bounds: Bounds, factor: float, op: str) -> Bounds:
    """Most steps multiply by a constant, and many of those by 1."""

    def times() -> Interval:
        low, high = bounds()
        return low * factor, high * factor

    def over() -> Interval:
        low, high = bounds()
        return low / factor, high / factor

    return bounds if factor == 1 else times if op == "*" else over


def _select(selector: Interval, edges: tuple[float, ...], options: list[Bounds]) -> Interval:
    low, high = math.inf, -math.inf
    for option in options[bisect_right(edges, selector[0]) : bisect_right(edges, selector[1]) + 1]:
        try:
            bounds = option()
        except _NoValueError:
            continue
        low, high = min(low, bounds[0]), max(high, bounds[1])
    if low > high:
        raise _NoValueError
    return low, high


def _span(a: float, b: float, c: float, d: float) -> Interval:
    return _EVERYTHING if math.isnan(a + b + c + d) else (min(a, b, c, d), max(a, b, c, d))


def _times(a: Interval, b: Interval) -> Interval:
    if a[0] > 0 and b[0] > 0:
        return a[0] * b[0], a[1] * b[1]
    return _span(a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1])


def _over(a: Interval, b: Interval) -> Interval:
    if a[0] > 0 and b[0] > 0 and b[1] < math.inf:
        return a[0] / b[1], a[1] / b[0]
    if b[0] <= 0 <= b[1]:
        return _EVERYTHING
    return _span(a[0] / b[0], a[0] / b[1], a[1] / b[0], a[1] / b[1])


def _power(a: Interval, b: Interval) -> Interval:
    try:
        if b[0] == b[1]:
            first, last = math.pow(a[0], b[0]), math.pow(a[1], b[0])
            return _EVERYTHING if a[0] < 0 else (first, last) if first <= last else (last, first)
        return _span(*(math.pow(base, exponent) for base in a for exponent in b)) if a[0] > 0 else _EVERYTHING
    except (ArithmeticError, ValueError):
        return _EVERYTHING


def _positive(a: Interval) -> Interval:
    if a[1] <= 0:
        raise _NoValueError
    return max(a[0], _JUST_POSITIVE), a[1]


def _ln(a: Interval) -> Interval:
    low, high = _positive(a)
    return math.log(low), math.log(high)


def _exp(a: Interval) -> Interval:
    return math.exp(min(a[0], 700)), math.exp(a[1]) if a[1] < 700 else math.inf


_UNARY: dict[str, Callable[[Interval], Interval]] = {"positive": _positive, "ln": _ln, "exp": _exp}
_BINARY: dict[str, Callable[[Interval, Interval], Interval]] = {
    "+": lambda a, b: (a[0] + b[0], a[1] + b[1]),
    "-": lambda a, b: (a[0] - b[1], a[1] - b[0]),
    "*": _times,
    "/": _over,
    "^": _power,
    "min": lambda a, b: (min(a[0], b[0]), min(a[1], b[1])),
    "max": lambda a, b: (max(a[0], b[0]), max(a[1], b[1])),
}
