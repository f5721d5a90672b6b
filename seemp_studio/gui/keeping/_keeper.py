"""Keeping an open ship safe: its file, the lock on it, and a recovery copy."""

import secrets
import threading
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile

from seemp_studio.errors import InputError
from seemp_studio.files import make_folder, settings_folder, write_file
from seemp_studio.gui.keeping import locks
from seemp_studio.gui.keeping._recovery import delete_copy, files_beside, recovery_folder, take_lock
from seemp_studio.model.project import Project
from seemp_studio.model.storage import fingerprint, load, save, save_apart


def other_user(path: Path) -> str | None:
    """Who else has the file open, if anyone."""
    holder = locks.holder_of(path)
    return holder.words if holder else None


def read(path: Path) -> tuple[Project, bytes]:
    """The project and its fingerprint, which is taken first so that a change in between counts as one."""
    digest = fingerprint(path)
    return load(path), digest


def write(project: Project, path: Path) -> bytes:
    """Gives the fingerprint. A project is immutable, so another thread may do this while the user goes on."""
    save(project, path)
    return fingerprint(path)


class Keeper:
    def __init__(self) -> None:
        self.path: Path | None = None
        self._digest = b""
        self._lock: QLockFile | None = None
        self._copy = recovery_folder() / f"{secrets.token_hex(6)}.seemp"
        self._copy_lock: QLockFile | None = None
        self._copied: Project | None = None
        self._writer: threading.Thread | None = None
        self.autosave_problem = ""

    def open(self, path: Path) -> Project:
        project, digest = read(path)
        self.adopt(path, digest)
        return project

    def adopt(self, path: Path, digest: bytes) -> None:
        """The file has just been read or written."""
        path = path.resolve()
        if path != self.path or self._lock is None:
            self._release()
            self._lock = locks.lock(path)
        self.path, self._digest = path, digest

    def rival(self, path: Path) -> locks.Holder | None:
        return None if path.resolve() == self.path and self._lock else locks.holder_of(path.resolve())

    def take_over(self, path: Path) -> None:
        locks.break_lock(path.resolve())
        if path.resolve() == self.path:
            self._lock = locks.lock(self.path)

    def danger(self, path: Path) -> str:
        """Why saving there could destroy someone's work; empty if it is safe."""
        if holder := self.rival(path):
            return f"{path.name} is open in {holder.words}. If both save, one's work is lost."
        with suppress(InputError):
            if path.resolve() == self.path and fingerprint(path) != self._digest:
                return (
                    f"{path.name} has changed on disk since you opened or saved it. Saving would discard those changes."
                )
        return ""

    def save(self, project: Project, path: Path) -> None:
        self.adopt(path, write(project, path))
        self.drop_copy()

    def keep_copy(self, project: Project) -> None:
        """Write the recovery copy on another thread; a project is immutable, so that is safe."""
        if project is self._copied or (self._writer and self._writer.is_alive()):
            return
        self._copied = project
        with suppress(InputError):
            make_folder(self._copy.parent)
        self._copy_lock = self._copy_lock or take_lock(self._copy.with_suffix(".lock"))
        self._writer = threading.Thread(target=self._write_copy, args=(project,))
        self._writer.start()

    def _write_copy(self, project: Project) -> None:
        try:
            write_file(self._copy.with_suffix(".txt"), f"{project.title}\n{self.path or ''}".encode(errors="replace"))
            save_apart(project, self._copy, files_beside(self._copy))
        except InputError:
            self._copied, self.autosave_problem = (
                None,
                f"No recovery copy can be kept in {settings_folder()}. Save often.",
            )
        else:
            self.autosave_problem = ""
        # It may have been dropped while it was being written.
        if self._copied is None and not self.autosave_problem:
            delete_copy(self._copy, keep_files=True)

    def wait(self) -> None:
        if self._writer:
            self._writer.join()

    def drop_copy(self) -> None:
        """The papers' files stay until the ship is closed, so that the next copy need not write them again."""
        self._copied = None
        delete_copy(self._copy, keep_files=True)

    def _release(self) -> None:
        if self._lock:
            self._lock.unlock()
        self._lock = None

    def close(self) -> None:
        self.wait()
        self._copied = None
        delete_copy(self._copy)
        self._release()
        if self._copy_lock:
            self._copy_lock.unlock()
