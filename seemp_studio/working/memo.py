"""Reusing a result while its immutable arguments stay the same objects."""

from collections.abc import Callable, Sequence
from functools import wraps
from itertools import compress, count
from operator import is_, is_not
from typing import TypeVar, TypeVarTuple

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")
Row = TypeVar("Row")

_KEPT = 4


def same_objects(function: Callable[[*Arguments], Result]) -> Callable[[*Arguments], Result]:
    """Cache a pure function by identity. An edit shares all it leaves alone, so a long table is not read again."""
    recent: list[tuple[tuple[*Arguments], Result]] = []

    @wraps(function)
    def remembered(*arguments: *Arguments) -> Result:
        for earlier, result in tuple(recent):
            if all(map(is_, earlier, arguments)):
                return result
        result = function(*arguments)
        recent[:] = [(arguments, result), *recent[: _KEPT - 1]]
        return result

    return remembered


def row_by_row(function: Callable[[int, Row], Result]) -> Callable[[Sequence[Row]], list[Result]]:
    """Map a pure function over numbered rows, calling it only for those that are new since the last time."""
    last: tuple[Sequence[Row], list[Result]] = ((), [])

    def mapped(rows: Sequence[Row]) -> list[Result]:
        nonlocal last
        before, known = last
        results = known[: len(rows)]
        for number in compress(count(), map(is_not, before, rows)):
            results[number] = function(number, rows[number])
        results += map(function, count(len(results)), rows[len(results) :])
        last = rows, results
        return results

    return mapped
