"""The recent ships. What the welcome page says of one is noted while it is open, so no file is read at the start."""

import json
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from seemp_studio.gui.widgets import ask

_KEY = "recent_states"
_KEPT = 10


class Glimpse(NamedTuple):
    """`chips` are pairs of a text and its tone."""

    name: str
    about: str = ""
    chips: tuple[tuple[str, str], ...] = ()


def recent_paths() -> list[Path]:
    return [Path(line) for line in str(ask.settings().value("recent", "")).splitlines()]


def remember_path(path: Path) -> None:
    paths = list(dict.fromkeys([path.resolve(), *recent_paths()]))[:_KEPT]
    ask.settings().setValue("recent", "\n".join(map(str, paths)))


def _noted() -> dict[str, object]:
    with suppress(ValueError):
        if isinstance(found := json.loads(str(ask.settings().value(_KEY, "{}"))), dict):
            return found
    return {}


def _stamp(path: Path) -> int | None:
    with suppress(OSError):
        return path.stat().st_mtime_ns
    return None


def note_state(path: Path, glimpse: Glimpse, kept: list[Path]) -> None:
    noted = _noted() | {str(path): [_stamp(path), *glimpse]}
    ask.settings().setValue(_KEY, json.dumps({str(one): noted[str(one)] for one in kept if str(one) in noted}))


def glimpses(paths: list[Path]) -> list[Glimpse]:
    """A file that has changed since loses its state. Namesakes are told apart by their files."""
    noted, found = _noted(), []
    for path in paths:
        stamp = _stamp(path)
        match noted.get(str(path)):
            case [then, str(name), str(about), list(chips)] if all(map(_is_chip, chips)):
                states = tuple(map(tuple, chips)) if then == stamp else (("Changed elsewhere", ""),)
            case _:
                name, about, states = path.stem, "", ()
        found.append(Glimpse(name, about, states if stamp is not None else (("Not found", "warning"),)))
    names = [ship.name for ship in found]
    return [
        ship._replace(about=str(path)) if names.count(ship.name) > 1 or not ship.about else ship
        for ship, path in zip(found, paths, strict=True)
    ]


def _is_chip(chip: object) -> bool:
    match chip:
        case [str(), "" | "good" | "warning" | "error"]:
            return True
    return False
