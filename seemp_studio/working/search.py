"""The highest whole value of an input at which an expression stays under a ceiling.

The expression need not be monotonic. Interval arithmetic bounds it over a range of the input, so a range is dropped
only when no value in it can pass.
"""

import math
from bisect import bisect_right
from collections.abc import Callable

from seemp_studio.working.quantity import Quantity

Interval = tuple[float, float]
Bounds = Callable[[], Interval]

_EVERYTHING = (-math.inf, math.inf)
_JUST_POSITIVE = 1e-300


class _NoValueError(Exception):
    """The expression has no value anywhere in the range."""


def highest_passing(result: Quantity, variable: Quantity, ceiling: float, top: int) -> int | None:
    """The highest whole value from 1 to `top` of `variable` with `result` at or under `ceiling`."""
    program = _Program(variable)
    bounds = program.compile(result)
    ranges = [(1, top)] if top >= 1 else []
    while ranges:
        low, high = ranges.pop()
        program.range = (low, high)
        program.seen.clear()
        try:
            lowest = bounds()[0]
        except _NoValueError:
            continue
        if lowest > ceiling:
            continue
        if low == high:
            if lowest > -math.inf:
                return low
            continue
        middle = (low + high) // 2
        ranges += [(low, middle), (middle + 1, high)]
    return None


class _Program:
    """The expression as closures over the current range. Parts that do not depend on it are constants."""

    def __init__(self, variable: Quantity) -> None:
        self.range: Interval = (0, 0)
        self.seen: dict[Quantity, Interval] = {}
        self._varying: dict[Quantity, Bounds | None] = {variable: lambda: self.range}

    def compile(self, node: Quantity) -> Bounds:
        return self._if_varying(node) or _fixed(node.value)

    def _if_varying(self, node: Quantity) -> Bounds | None:
        if node not in self._varying:
            varies = any([self._if_varying(arg) for arg in node.args])  # noqa: C419 (every argument is compiled)
            self._varying[node] = self._operation(node) if varies else None
        return self._varying[node]

    def _operation(self, node: Quantity) -> Bounds:
        args = [self.compile(arg) for arg in node.args]
        first = args[0]
        if node.op == "same":
            return first
        if node.op == "step":
            return self._remembered(node, first)
        if node.op == "select":
            return lambda: _select(first(), node.edges, args[1:])
        if node.op in _UNARY:
            unary = _UNARY[node.op]
            return lambda: unary(first())
        binary, second = _BINARY[node.op], args[1]
        return lambda: binary(first(), second())

    def _remembered(self, node: Quantity, bounds: Bounds) -> Bounds:
        seen = self.seen

        def once() -> Interval:
            if node not in seen:
                seen[node] = bounds()
            return seen[node]

        return once


def _fixed(value: float) -> Bounds:
    def nowhere() -> Interval:
        raise _NoValueError

    point = (value, value)
    return nowhere if math.isnan(value) else lambda: point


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
