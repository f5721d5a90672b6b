"""The fleets that were open last. A consultant has one for each client."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QBoxLayout

from seemp_studio.gui.widgets import ask, hint, link, row

_KEY, _KEPT = "fleets", 5


def _folders() -> list[Path]:
    return [Path(line) for line in str(ask.settings().value(_KEY, "")).splitlines()]


def remember_fleet(folder: Path) -> None:
    folders = dict.fromkeys([folder.resolve(), *_folders()])
    ask.settings().setValue(_KEY, "\n".join(map(str, list(folders)[:_KEPT])))


def recent_fleets(open_folder: Callable[[Path], object]) -> QBoxLayout:
    """A link to each. None is looked for yet, since a shared drive that is away would hold up the window."""
    links = [
        link(folder.name[:30].replace("&", "&&"), partial(open_folder, folder), str(folder)) for folder in _folders()
    ]
    return row(None, *([hint("Recent:")] if links else []), *links, None, spacing=14)
