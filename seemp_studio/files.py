"""Reading and writing whole files, with errors in the user's words."""

import errno
import os
import re
import shutil
import time
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from seemp_studio.errors import InputError

MEGABYTE = 1024 * 1024
_PART = re.compile(r"\.[0-9a-f]{12,14}\.part")
_ABANDONED_S = 3600
_PATIENCE_S, _POLL_S, _LEFT_BY_A_CRASH_S = 3.0, 0.02, 60
# A folder of more files than this is looked through once, not at each of a fleet's saves.
_CROWDED = 100
_crowded_folders: set[Path] = set()


@contextmanager
def opened(path: Path, limit_mb: int) -> Iterator[BinaryIO]:
    """The file open for reading, unless it is larger than the limit."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder. Choose a file.")
        with path.open("rb") as stream:
            if os.fstat(stream.fileno()).st_size > limit_mb * MEGABYTE:
                raise InputError(f"{path.name} is larger than {limit_mb} MB, the limit for this kind of file.")
            yield stream
    except FileNotFoundError:
        raise InputError(f"{path} does not exist.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from error


def read_file(path: Path, limit_mb: int) -> bytes:
    """The file's bytes, unless it is larger than the limit."""
    with opened(path, limit_mb) as stream:
        return stream.read(limit_mb * MEGABYTE + 1)


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"The folder {folder} cannot be created: {error.strerror}. Choose another.") from error


def write_file(path: Path, content: bytes) -> None:
    """Write beside the target and swap, so the old file stays whole whatever happens."""
    write_pieces(path, (content,))


def write_pieces(path: Path, pieces: Iterable[bytes]) -> None:
    """As `write_file`, for content too large to be worth joining first."""
    target = path.resolve()
    scratch = target.with_name(f".{_tag(target)}{os.urandom(3).hex()}.part")
    try:
        # A swap would replace a write-protected file without complaint.
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        with scratch.open("xb") as stream:
            stream.writelines(pieces)
            stream.flush()
            os.fsync(stream.fileno())
        with suppress(OSError):
            shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        raise InputError(f"{path.name} was not written. {_advice(error, target)}") from error
    finally:
        with suppress(OSError):
            scratch.unlink()


@contextmanager
def turn_to_write(path: Path) -> Iterator[None]:
    """Keeps other programs' saves from coming between reading a shared file and writing it."""
    target = path.resolve()
    lock, deadline = target.with_name(f".{target.name[:200]}.lock"), time.monotonic() + _PATIENCE_S
    while True:
        try:
            lock.touch(exist_ok=False)
            break
        except FileExistsError:
            with suppress(OSError):
                if abs(time.time() - lock.stat().st_mtime) > _LEFT_BY_A_CRASH_S:
                    lock.unlink()
            if time.monotonic() > deadline:
                raise InputError(f"{path.name} is being saved by someone else. Try again in a minute.") from None
        except OSError as error:
            # Windows refuses the name for a moment while another's lock is being removed.
            if os.name != "nt" or time.monotonic() > deadline:
                raise InputError(f"{path.name} was not written. {_advice(error, target)}") from error
        time.sleep(_POLL_S)
    try:
        yield
    finally:
        with suppress(OSError):
            lock.unlink()


def _tag(target: Path) -> str:
    """Tells which file a part was to become."""
    return f"{zlib.crc32(os.fsencode(target.name)):08x}"


def clear_leftovers(path: Path) -> None:
    """Remove what killed saves left beside a file: its own parts, and others' that are too old to be in use."""
    target = path.resolve()
    if target.parent in _crowded_folders:
        return
    with suppress(OSError):
        beside = list(target.parent.iterdir())
        if len(beside) > _CROWDED:
            _crowded_folders.add(target.parent)
        for file in beside:
            is_own = file.name.startswith(f".{_tag(target)}")
            if _PART.fullmatch(file.name) and (is_own or time.time() - file.stat().st_mtime > _ABANDONED_S):
                file.unlink()


def _advice(error: OSError, target: Path) -> str:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "The disk is full. Free some space or choose another drive."
    if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY):
        return (
            "It is open in another program, or the file or its folder is read-only. "
            "Close it there or choose another folder."
        )
    if error.errno == errno.ENOENT:
        return f"The folder {target.parent} does not exist. Choose another."
    return f"{error.strerror}. Choose another name or folder."


def settings_folder() -> Path:
    """Where the house style, recovery files and log are kept. SEEMP_STUDIO_HOME moves it."""
    import platformdirs

    return Path(os.environ.get("SEEMP_STUDIO_HOME") or platformdirs.user_data_dir("SEEMP Studio", appauthor=False))
