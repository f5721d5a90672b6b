"""Small marks beside fields, such as that of a paper which a value is cited from."""

from collections.abc import Callable
from typing import Any, NamedTuple

from seemp_studio.gui.forms.source_line import source_of
from seemp_studio.gui.session import Editing


class Mark(NamedTuple):
    """`icon` is one of resources/icons."""

    icon: str
    tip: str
    action: Callable[[], object]


def _citation(editing: Editing[Any], path: str) -> Mark | None:
    source = source_of(editing, path)
    if source is None:
        return None
    if source.edited:
        return Mark("amended", f"Changed since it was cited to {source.words}. Show that place", source.show)
    return Mark("paper", f"Show its source: {source.words}", source.show)


# Each is asked about every field on show at every edit, so it has to be quick.
MARKERS: list[Callable[[Editing[Any], str], Mark | None]] = [_citation]


def mark_for(editing: Editing[Any], path: str) -> Mark | None:
    return next(filter(None, (marker(editing, path) for marker in MARKERS)), None)
