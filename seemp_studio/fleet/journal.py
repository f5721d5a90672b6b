"""The files that one action wrote, with what they held before, so that it can be undone."""

import hashlib
import secrets
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path

from seemp_studio._activity import logged
from seemp_studio.errors import InputError
from seemp_studio.files import write_file

# Holds a ship's file while it is written. It raises InputError if the ship is open elsewhere.
Lock = Callable[[Path], AbstractContextManager[object]]


def no_lock(_: Path) -> AbstractContextManager[object]:
    return nullcontext()


def digest_of(path: Path) -> bytes:
    """Empty for a file that is not there."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").digest()
    except OSError:
        return b""


@dataclass(frozen=True)
class _Entry:
    path: Path
    earlier: Path | None
    written: bytes


class Journal:
    """The earlier files are kept in a temporary folder for as long as the journal is."""

    def __init__(self, name: str) -> None:
        self.name = name
        self._entries: list[_Entry] = []
        self._store: tempfile.TemporaryDirectory[str] | None = None

    @property
    def paths(self) -> list[Path]:
        return [entry.path for entry in self._entries]

    @contextmanager
    def writing(self, path: Path) -> Iterator[None]:
        earlier = self._copy_of(path) if path.is_file() else None
        yield
        written = digest_of(path)
        if written and (earlier is None or written != digest_of(earlier)):
            self._entries.append(_Entry(path, earlier, written))

    def created(self, path: Path) -> None:
        self._entries.append(_Entry(path, None, digest_of(path)))

    def _copy_of(self, path: Path) -> Path:
        try:
            self._store = self._store or tempfile.TemporaryDirectory(prefix="seemp-undo-", ignore_cleanup_errors=True)
            return Path(shutil.copyfile(path, Path(self._store.name) / secrets.token_hex(8)))
        except OSError as error:
            raise InputError(
                f"{path.name} was not changed: no copy could be kept for undo ({error.strerror})."
            ) from error

    @logged("undo a fleet's changes")
    def undo(self, lock: Lock = no_lock, progress: Callable[[float], None] = lambda _: None) -> list[str]:
        """Gives why any file was left as it is. One that was only out of reach stays here, for another try."""
        reasons, entries = [], self._entries[::-1]
        for done, entry in enumerate(entries):
            progress(done / len(entries))
            try:
                with lock(entry.path):
                    if digest_of(entry.path) != entry.written:
                        reasons.append(f"{entry.path.name} has been changed since, so it was left as it is.")
                    elif entry.earlier:
                        write_file(entry.path, entry.earlier.read_bytes())
                    else:
                        entry.path.unlink()
            except InputError as error:
                reasons.append(str(error))
            except OSError as error:
                reasons.append(f"{entry.path.name} could not be put back: {error.strerror}.")
            else:
                self._entries.remove(entry)
        return reasons

    def discard(self) -> None:
        self._entries.clear()
        if self._store:
            self._store.cleanup()
