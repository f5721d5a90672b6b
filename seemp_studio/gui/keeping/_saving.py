"""Opening and saving the ship's file without holding up the window, and without harm to a colleague's work."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from seemp_studio.errors import InputError
from seemp_studio.files import MEGABYTE
from seemp_studio.gui.keeping._keeper import Keeper, read, write
from seemp_studio.gui.keeping.locks import Holder
from seemp_studio.gui.widgets import ask, run_task
from seemp_studio.model.project import Project
from seemp_studio.model.storage import stored_files

SAVE_AS = "Save as…"
_TAKE_OVER, _OVERWRITE = "Take it over", "Overwrite"
_IF_CRASHED = "If nobody has it open there, the lock was left by a crash, and you can take it over."
# A smaller file is read or written within a frame or two.
_LARGE_BYTES = 3 * MEGABYTE
_POLL_MS = 30


def _took_over(parent: QWidget, keeper: Keeper, path: Path) -> bool:
    try:
        keeper.take_over(path)
    except InputError as error:
        ask.complain(parent, str(error))
        return False
    return True


def opened(parent: QWidget, keeper: Keeper, path: Path) -> Project | None:
    """None if the file was refused, or the user cancelled."""
    is_large = False
    with suppress(OSError):
        is_large = path.stat().st_size > _LARGE_BYTES
    try:
        found = run_task(parent, f"Opening {path.name}", lambda _: read(path)) if is_large else read(path)
    except InputError as error:
        ask.complain(parent, str(error))
        return None
    if found:
        keeper.adopt(path, found[1])
    return found[0] if found else None


def warn_of_rival(parent: QWidget, keeper: Keeper, path: Path) -> None:
    holder: Holder | None = keeper.rival(path)
    if holder is None:
        return
    words = f"{path.name} is also open in {holder.words}. You will be warned before you save over it."
    if not holder.may_have_crashed:
        ask.complain(parent, words)
    elif ask.choose(parent, f"{words}\n\n{_IF_CRASHED}", _TAKE_OVER, "Leave it") == _TAKE_OVER:
        _took_over(parent, keeper, path)


def cleared_to_save(parent: QWidget, keeper: Keeper, path: Path) -> str:
    """Empty if it may be saved there; or else SAVE_AS or CANCEL, as the user chose."""
    while danger := keeper.danger(path):
        holder = keeper.rival(path)
        if holder and holder.may_have_crashed:
            answer = ask.choose(parent, f"{danger}\n\n{_IF_CRASHED}", SAVE_AS, _TAKE_OVER, _OVERWRITE, ask.CANCEL)
        else:
            answer = ask.choose(parent, danger, SAVE_AS, _OVERWRITE, ask.CANCEL)
        if answer != _TAKE_OVER:
            return "" if answer == _OVERWRITE else answer
        _took_over(parent, keeper, path)
    return ""


def is_large(project: Project) -> bool:
    return sum(file.size() for file in stored_files(project)) > _LARGE_BYTES


class Saving(QObject):
    """A save on another thread. `then` gets the way to its fingerprint, which raises if it failed."""

    def __init__(
        self, parent: QWidget, project: Project, path: Path, then: Callable[[Callable[[], bytes]], bool]
    ) -> None:
        super().__init__(parent)
        self._window, self._path, self._then = parent, path, then
        pool = ThreadPoolExecutor(1)
        self._future: Future[bytes] = pool.submit(write, project, path)
        pool.shutdown(wait=False)
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._look)
        self._timer.start()

    def _look(self) -> None:
        # A failure asks a question, which must not come up inside another dialog.
        if self._future.done() and QApplication.activeModalWidget() is None:
            self.finish()

    def finish(self) -> bool:
        """Wait for it. Tells whether the ship is saved."""
        self._timer.stop()
        future = self._future
        if not future.done():
            run_task(self._window, f"Saving {self._path.name}", lambda _: wait([future]))
        self.deleteLater()
        return self._then(future.result)
