"""Joining two sets of edits that were made to the same entries."""

from collections.abc import Mapping
from typing import Any, TypeVar

from seemp_studio.model.fields import Section, specs

S = TypeVar("S", bound=Section)

_ABSENT = object()
# The first of these that a row has tells it from the others in its table.
_ROW_KEYS = ("key", "name", "fuel", "document")
_Words = tuple[str, ...]


def merged(before: S, mine: S, theirs: S, mine_wins: bool) -> tuple[S, list[str]]:
    """With the edits of both, and the names of the entries that each has changed in another way."""
    merge = _Merge(mine_wins)
    return merge.value(before, mine, theirs, ()), list(dict.fromkeys(merge.clashes))


def _by_key(rows: tuple[Any, ...]) -> dict[str, Any] | None:
    """None unless each row has a name of its own."""
    found = {next((getattr(row, key) for key in _ROW_KEYS if hasattr(row, key)), ""): row for row in rows}
    return found if len(found) == len(rows) and all(isinstance(row, Section) for row in rows) else None


class _Merge:
    def __init__(self, mine_wins: bool) -> None:
        self._mine_wins = mine_wins
        self.clashes: list[str] = []

    def value(self, before: Any, mine: Any, theirs: Any, words: _Words) -> Any:
        if mine in (before, theirs):
            return theirs
        if theirs == before:
            return mine
        if isinstance(mine, Section) and isinstance(theirs, Section):
            # Where both have added it, each has edited a blank one.
            return self._fields(before if isinstance(before, Section) else mine.model_construct(), mine, theirs, words)
        if isinstance(mine, dict) and isinstance(theirs, dict):
            return self._items(before if isinstance(before, dict) else {}, mine, theirs, words)
        if all(isinstance(rows, tuple) for rows in (before, mine, theirs)):
            old, own, other = map(_by_key, (before, mine, theirs))
            if old is not None and own is not None and other is not None:
                return tuple(self._items(old, own, other, words).values())
        self.clashes.append(", ".join(words))
        return mine if self._mine_wins else theirs

    def _fields(self, before: Section, mine: Section, theirs: Section, words: _Words) -> Section:
        declared, fields = specs(type(mine)), {}
        for name in type(mine).model_fields:
            called = declared[name].label if name in declared else name.replace("_", " ").capitalize()
            old, own, other = (getattr(one, name, _ABSENT) for one in (before, mine, theirs))
            fields[name] = self.value(old, own, other, (*words, called))
        return theirs.model_copy(update=fields)

    def _items(
        self, before: Mapping[str, Any], mine: Mapping[str, Any], theirs: Mapping[str, Any], words: _Words
    ) -> dict[str, Any]:
        i_reordered = [key for key in mine if key in before] != [key for key in before if key in mine]
        items = {}
        for key in {**mine, **theirs} if i_reordered else {**theirs, **mine}:
            old, own, other = (one.get(key, _ABSENT) for one in (before, mine, theirs))
            items[key] = self.value(old, own, other, (*words, f"“{key[:60]}”"))
        return {key: item for key, item in items.items() if item is not _ABSENT}
