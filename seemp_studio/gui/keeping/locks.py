"""The lock beside an open project, which tells colleagues that it is in use."""

import sys
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QFileInfo, QLockFile, QSysInfo

from seemp_studio.errors import InputError
from seemp_studio.gui.keeping._recovery import take_lock
from seemp_studio.model.dates import long_date

_HIDDEN = 0x2
_LONGEST_NAME = 60


def lock_file(path: Path) -> Path:
    return path.with_name(f".{path.name[:200]}.lock")


def lock(path: Path) -> QLockFile | None:
    taken = take_lock(lock_file(path))
    if taken and sys.platform == "win32":
        import ctypes

        # A leading dot hides nothing there.
        ctypes.windll.kernel32.SetFileAttributesW(str(lock_file(path)), _HIDDEN)
    return taken


@dataclass(frozen=True)
class Holder:
    """Each is empty where the lock does not tell."""

    computer: str = ""
    account: str = ""
    since: datetime | None = None

    @property
    def may_have_crashed(self) -> bool:
        """On this computer, the lock of a program that has ended clears by itself. On another, nobody can tell."""
        return self.computer != QSysInfo.machineHostName()

    @property
    def words(self) -> str:
        place = f"SEEMP Studio on the computer “{self.computer}”" if self.computer else "another SEEMP Studio"
        account = f" (user {self.account})" if self.account else ""
        return place + account + (f", since {self.since:%H:%M} on {long_date(self.since.date())}" if self.since else "")


def holder_of(path: Path) -> Holder | None:
    """Whoever else has the file open."""
    file = lock_file(path)
    trial = QLockFile(str(file))
    trial.setStaleLockTime(0)
    if trial.tryLock(0):
        trial.unlock()
        return None
    # In a read-only folder no lock can be made, and none is held.
    if trial.error() is not QLockFile.LockError.LockFailedError:
        return None
    with suppress(OSError), file.open(encoding="utf-8", errors="replace") as stream:
        computer = [*stream.read(2000).splitlines(), "", "", ""][2][:_LONGEST_NAME]
        return Holder(computer, QFileInfo(str(file)).owner(), datetime.fromtimestamp(file.stat().st_mtime))
    return Holder()


def break_lock(path: Path) -> None:
    try:
        lock_file(path).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(
            f"{path.name} cannot be taken over: it is still open there, or its folder is read-only."
        ) from error
