"""Listing a folder of ships. What was found is kept, so only a file that has changed is read again."""

import hashlib
from contextlib import suppress
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from seemp_studio import __version__
from seemp_studio._activity import logged
from seemp_studio.errors import InputError
from seemp_studio.files import make_folder, read_file, settings_folder, write_file
from seemp_studio.fleet.members import UNREADABLE_FILE, Member, ship_files
from seemp_studio.fleet.outline import Outline
from seemp_studio.model import clock
from seemp_studio.model.project import Project
from seemp_studio.model.storage import load_entries
from seemp_studio.parallel import shared_out
from seemp_studio.rules import rules_digest
from seemp_studio.tables.files import Progress, no_progress

# Starting a helper takes about as long as reading this many ships.
_SHIPS_A_HELPER = 20
_KEPT_LIMIT_MB = 200
_KEPT_FOLDERS = 30

Stamp = tuple[int, int, int]


class _Kept(BaseModel):
    """States and deadlines depend on the day, and figures on the program and its rules."""

    version: str = ""
    rules: str = ""
    day: date | None = None
    ships: dict[str, tuple[Stamp, Outline]] = {}


class FiledMember(Member):
    """Its project is read when it is first needed."""

    path: Path

    def __init__(self, path: Path, outline: Outline | None = None, **fields: Any) -> None:
        if outline is None:
            # `dataclasses.replace` makes a copy by calling the class with a Member's fields.
            super().__init__(path=path, **fields)
            return
        self.path, self.outline = path, outline
        self.faults = (UNREADABLE_FILE.at(problem=outline.fault),) if outline.fault else ()

    @cached_property
    def project(self) -> Project:  # type: ignore[override]
        return load_entries(self.path) if self.usable else Project()

    @property
    def name(self) -> str:
        return self.outline.name if "outline" in vars(self) else super().name

    def __eq__(self, other: object) -> bool:
        return self is other

    def __repr__(self) -> str:
        return f"FiledMember({self.path})"


def stamp_of(path: Path) -> Stamp:
    """Saving swaps in a new file, so its number changes even where the clock is coarse."""
    try:
        status = path.stat()
    except OSError:
        return 0, 0, 0
    return status.st_mtime_ns, status.st_size, status.st_ino


def _outline(path: Path) -> Outline:
    try:
        return Member(load_entries(path), path).outline
    except InputError as problem:
        return Outline(name=path.name, fault=str(problem))


def _kept_at(folder: Path) -> Path:
    """With the user's settings, since a fleet's folder may be shared or read-only."""
    return settings_folder() / "fleets" / f"{hashlib.sha256(bytes(folder.resolve())).hexdigest()[:20]}.json"


def _recall(folder: Path) -> dict[str, tuple[Stamp, Outline]]:
    with suppress(InputError, ValidationError):
        kept = _Kept.model_validate_json(read_file(_kept_at(folder), _KEPT_LIMIT_MB))
        if (kept.version, kept.rules, kept.day) == (__version__, rules_digest(), clock.today()):
            return kept.ships
    return {}


def _keep(folder: Path, ships: dict[str, tuple[Stamp, Outline]]) -> None:
    # A file that could not be read may only have been locked.
    sound = {name: entry for name, entry in ships.items() if not entry[1].fault}
    path = _kept_at(folder)
    with suppress(InputError, OSError, ValueError):
        make_folder(path.parent)
        write_file(
            path,
            _Kept(version=__version__, rules=rules_digest(), day=clock.today(), ships=sound).model_dump_json().encode(),
        )
        for old in sorted(path.parent.glob("*.json"), key=stamp_of)[:-_KEPT_FOLDERS]:
            old.unlink()


@logged("list a fleet")
def list_folder(folder: Path, progress: Progress = no_progress) -> list[Member]:
    paths, known = ship_files(folder), _recall(folder)
    stamps = {path.name: stamp_of(path) for path in paths}
    ships = {name: entry for name, entry in known.items() if stamps.get(name) == entry[0]}
    changed = [path for path in paths if path.name not in ships]
    try:
        for done, (place, outline) in enumerate(shared_out(_outline, changed, _SHIPS_A_HELPER)):
            ships[changed[place].name] = stamps[changed[place].name], outline
            progress(done / len(changed))
    finally:
        # What was read before a cancel need not be read again.
        if changed:
            _keep(folder, ships)
    return [FiledMember(path, ships[path.name][1]) for path in paths]
