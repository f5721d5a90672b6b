"""Reusing a result while its immutable arguments stay the same objects."""

from collections.abc import Callable
from functools import wraps
from operator import is_
from typing import TypeVar, TypeVarTuple

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")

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
