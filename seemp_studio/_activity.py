"""A log of what the program did, which a user can send with a report.

It must hold nothing of any ship. So only the program's own words go in: no argument, no path and no error's message.
"""

import logging
import re
import sys
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from seemp_studio import __version__
from seemp_studio.errors import InputError
from seemp_studio.files import settings_folder

HOW_TO_REPORT = "To report it, choose Help, Copy details for a report."
_LIMIT_BYTES = 500_000
_LAST_LINES = 200
_DEEPEST = 60
_LIBRARIES = ("PySide6-Essentials", "pydantic", "numpy", "matplotlib", "reportlab", "python-docx", "pypdfium2")
# A helper process sends its stack as text, with paths and the message in it.
_HELPERS_FRAME = re.compile(r'^  File ".*\b(seemp_studio[\w/\\]+)\.py", line (\d+), in ([\w<>]+)$', re.MULTILINE)

_log = logging.getLogger("seemp_studio.activity")
_log.propagate = False
_log.setLevel(logging.INFO)
_within_an_action = ContextVar("within_an_action", default=False)


def log_path() -> Path:
    return settings_folder() / "activity.log"


def _earlier_path() -> Path:
    return log_path().with_suffix(".old.log")


class _SharedFile(logging.Handler):
    """It opens the file for each entry. The library's handlers keep it open, and then no other window can rotate it."""

    def emit(self, record: logging.LogRecord) -> None:
        path = log_path()
        with suppress(OSError):
            if path.stat().st_size > _LIMIT_BYTES:
                path.replace(_earlier_path())
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("a", encoding="utf-8") as stream:
                stream.write(self.format(record) + "\n")


_file = _SharedFile()
_file.setFormatter(logging.Formatter("%(asctime)s [%(process)d] %(message)s", "%Y-%m-%d %H:%M:%S"))


@contextmanager
def running(part: str) -> Iterator[None]:
    """The window or a command. Nothing is logged outside this, so a user's script leaves no trace."""
    _log.addHandler(_file)
    _log.info("SEEMP Studio %s on %s: %s started", __version__, sys.platform, part)
    usual, threading.excepthook = threading.excepthook, _thread_failed
    try:
        with _timed(part):
            yield
    except Exception as error:
        if not isinstance(error, InputError):
            log_error(error)
        raise
    finally:
        _log.removeHandler(_file)
        threading.excepthook = usual


def _thread_failed(failure: threading.ExceptHookArgs) -> None:
    if failure.exc_value:
        log_error(failure.exc_value)
    threading.__excepthook__(failure)


@contextmanager
def _timed(action: str, quiet: bool = False) -> Iterator[None]:
    start, outcome = time.perf_counter(), "" if quiet else "done"
    try:
        yield
    except InputError as error:
        outcome = f"refused in {_frames(error)[-1]},"
        raise
    except BaseException as error:
        outcome = f"stopped by {type(error).__name__}"
        raise
    finally:
        if outcome:
            _log.info("%s: %s after %.2f s", action, outcome, time.perf_counter() - start)


@contextmanager
def logged(action: str) -> Iterator[None]:
    """Also a decorator. `action` is fixed text. One within another, such as a fleet's saves, is logged if it fails."""
    outer = _within_an_action.get()
    token = _within_an_action.set(True)
    try:
        with _timed(action, quiet=outer):
            yield
    finally:
        _within_an_action.reset(token)


def _frames(error: BaseException) -> list[str]:
    """By module, since a path would name the user. A template's frame is not named, since the user names those."""
    frames = []
    for frame, line in traceback.walk_tb(error.__traceback__):
        module = frame.f_globals.get("__name__")
        place = f"{module}.{frame.f_code.co_name}" if module in sys.modules else "a template"
        frames.append(f"{place}, line {line}")
    if type(error).__name__ == "_RemoteTraceback":
        for file, line, function in _HELPERS_FRAME.findall(str(error)):
            frames.append(".".join([*re.split(r"[/\\]", file), f"{function}, line {line}"]))
    return frames[-_DEEPEST:]


def log_error(error: BaseException) -> Path:
    """An unexpected error with its stack and its causes. Gives the log's path."""
    chain: list[BaseException] = []
    cause: BaseException | None = error
    while cause is not None and cause not in chain:
        chain.append(cause)
        cause = cause.__cause__ or cause.__context__
    stacks = ("\n    ".join([type(one).__name__, *_frames(one)]) for one in chain)
    _file.handle(logging.makeLogRecord({"msg": "unexpected " + "\n  after ".join(stacks)}))
    return log_path()


def report_details(*about_the_window: str) -> str:
    """The versions, the system and the log's end."""
    import platform
    from importlib import metadata

    libraries = []
    for name in _LIBRARIES:
        # An installed program may have been packed without these records.
        with suppress(metadata.PackageNotFoundError):
            libraries.append(f"{name} {metadata.version(name)}")
    lines: list[str] = []
    for path in (_earlier_path(), log_path()):
        with suppress(OSError):
            lines += path.read_text("utf-8", "replace").splitlines()
    system = f"Python {platform.python_version()} on {platform.platform()}"
    head = [f"SEEMP Studio {__version__}", system, *about_the_window, ", ".join(libraries), ""]
    return "\n".join([*head, *(lines[-_LAST_LINES:] or ["No log could be kept."])]) + "\n"
