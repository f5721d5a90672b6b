"""Recovery copies that a crashed program left behind."""

import shutil
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QLockFile

from seemp_studio.files import settings_folder

if TYPE_CHECKING:
    from seemp_studio.model.project import Project


def recovery_folder() -> Path:
    return settings_folder() / "recovery"


def take_lock(path: Path) -> QLockFile | None:
    """A lock counts for as long as its program runs, however old it is."""
    lock = QLockFile(str(path))
    lock.setStaleLockTime(0)
    return lock if lock.tryLock(0) else None


def files_beside(copy: Path) -> Path:
    """The folder with a copy's papers, each of which is written once however often the entries are."""
    return copy.with_suffix(".files")


def delete_copy(copy: Path, keep_files: bool = False) -> None:
    for path in (copy, copy.with_suffix(".txt")):
        with suppress(OSError):
            path.unlink()
    if not keep_files:
        shutil.rmtree(files_beside(copy), ignore_errors=True)


@dataclass(frozen=True)
class Orphan:
    copy: Path
    ship: str
    original: str
    saved: datetime

    def project(self) -> "Project":
        from seemp_studio.model.storage import load_apart

        return load_apart(self.copy, files_beside(self.copy))

    def discard(self) -> None:
        delete_copy(self.copy)


def orphans() -> list[Orphan]:
    """Newest first. A copy whose program is still running is not among them."""
    found = []
    for files in recovery_folder().glob("*.files"):
        if not files.with_suffix(".seemp").exists() and (lock := take_lock(files.with_suffix(".lock"))):
            delete_copy(files.with_suffix(".seemp"))
            lock.unlock()
    for copy in recovery_folder().glob("*.seemp"):
        if lock := take_lock(copy.with_suffix(".lock")):
            lock.unlock()
            with suppress(OSError):
                about = copy.with_suffix(".txt")
                ship, _, original = (about.read_text("utf-8", "replace") if about.exists() else "A ship\n").rpartition(
                    "\n"
                )
                found.append(Orphan(copy, ship, original, datetime.fromtimestamp(copy.stat().st_mtime)))
    return sorted(found, key=lambda orphan: orphan.saved, reverse=True)
