"""Finding a row again after others have been added, removed or moved.

A row that something points at carries a key, which goes wherever the row goes. A log's report is known by its time.
"""

from collections.abc import Iterable, Iterator, Sequence
from hashlib import sha256
from typing import TypeVar, cast

from seemp_studio.model.fields import Section, specs
from seemp_studio.model.log import Log
from seemp_studio.model.paths import get, join, put

S = TypeVar("S", bound=Section)
T = TypeVar("T")


def key_for(row_path: str) -> str:
    """From the row's place when it is keyed, so that a file and its snapshots migrate to the same keys."""
    return sha256(row_path.encode(errors="replace")).hexdigest()[:8]


def _rows_along(path: str) -> Iterator[tuple[str, int]]:
    """The table and the number of each row that a path goes through, from the outermost."""
    steps = path.split(".")
    return ((".".join(steps[:depth]), int(step)) for depth, step in enumerate(steps) if step.isdecimal())


def _keys_of(table: Log | Sequence[Section]) -> list[str]:
    return [str(minute) for minute in table.end] if isinstance(table, Log) else [row.row_key for row in table]


def keys_along(root: Section, path: str) -> tuple[str, ...]:
    return tuple(_keys_of(get(root, table))[number] for table, number in _rows_along(path))


def present_path(root: Section, path: str, keys: Sequence[str]) -> str | None:
    """Where a path with these keys leads now, or None if a row of it is gone. With no keys, rows go by number."""
    steps, wanted = path.split("."), iter(keys)
    for depth, step in enumerate(steps):
        if not step.isdecimal():
            continue
        try:
            held = _keys_of(get(root, ".".join(steps[:depth])))
            key = next(wanted, None) or held[int(step)]
            # A copy of a row has its key too, so the row that has not moved comes first.
            steps[depth] = step if held[int(step) : int(step) + 1] == [key] else str(held.index(key))
        except (AttributeError, IndexError, TypeError, ValueError):
            return None
    return ".".join(steps)


def with_keys(root: S, paths: Iterable[str]) -> S:
    """With a key on each row that the paths go through, and on no other."""
    root = without_keys(root)
    for path in paths:
        for table, number in _rows_along(path):
            if not isinstance(get(root, table), Log):
                row = join(table, number)
                root = put(root, join(row, "row_key"), key_for(row))
    return root


def without_keys(value: T) -> T:
    """A section or a table as it was entered, for comparing it. Whatever holds no key stays the same object."""
    if isinstance(value, tuple):
        rows = tuple(map(without_keys, value))
        return value if all(new is old for new, old in zip(rows, value, strict=True)) else cast(T, rows)
    if not isinstance(value, Section):
        return value
    changes: dict[str, object] = {"row_key": ""} if value.row_key else {}
    for name, spec in specs(type(value)).items():
        if spec.section and (inner := without_keys(getattr(value, name))) is not getattr(value, name):
            changes[name] = inner
    return value.model_copy(update=changes) if changes else value
