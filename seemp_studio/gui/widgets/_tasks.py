"""Long work on another thread, with progress and a way to cancel."""

import threading
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QDialog, QProgressBar, QVBoxLayout, QWidget

from seemp_studio.errors import InputError
from seemp_studio.gui.widgets import ask
from seemp_studio.gui.widgets._look import button, label, strip

Result = TypeVar("Result")
_POLL_MS, _SHOWN_AFTER_S = 40, 0.05


class _CancelledError(Exception):
    pass


class Progress:
    """Called by the work with the share that is done. It raises once the user has cancelled."""

    def __init__(self) -> None:
        self.share, self.doing, self.cancelled = 0.0, "", False

    def __call__(self, share: float, doing: str = "") -> None:
        if self.cancelled:
            raise _CancelledError
        self.share, self.doing = share, doing or self.doing


class TaskDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, progress: Progress) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        self.setMinimumWidth(420)
        self._progress, self._doing, self._bar = progress, label(title), QProgressBar(maximum=100)
        self._bar.setAccessibleName(title)
        layout = QVBoxLayout(self)
        layout.addWidget(self._doing)
        layout.addWidget(self._bar)
        layout.addLayout(strip(button(ask.CANCEL, self.reject)))

    def update_progress(self) -> None:
        self._bar.setValue(int(100 * self._progress.share))
        self._doing.setText("Cancelling…" if self._progress.cancelled else self._progress.doing or self.windowTitle())

    def reject(self) -> None:
        """It stays up until the work has stopped, so that nothing is edited under it."""
        self._progress.cancelled = True

    def closeEvent(self, event: QCloseEvent) -> None:
        self.reject()
        event.ignore()


def is_busy() -> bool:
    return isinstance(QApplication.activeModalWidget(), TaskDialog)


def run_task(parent: QWidget, title: str, work: Callable[[Progress], Result]) -> Result | None:
    """The work's result, or None if it was cancelled or its input was refused. The window goes on painting."""
    progress = Progress()
    results: list[Result] = []
    errors: list[BaseException] = []

    def guarded() -> None:
        try:
            results.append(work(progress))
        except BaseException as error:
            errors.append(error)

    thread = threading.Thread(target=guarded, daemon=True)
    thread.start()
    thread.join(_SHOWN_AFTER_S)
    if thread.is_alive():
        _wait(parent, title, progress, thread)
    if errors and isinstance(errors[0], InputError):
        ask.complain(parent, str(errors[0]))
    elif errors and not isinstance(errors[0], _CancelledError):
        raise errors[0]
    return results[0] if results and not progress.cancelled else None


def _wait(parent: QWidget, title: str, progress: Progress, thread: threading.Thread) -> None:
    dialog, loop = TaskDialog(parent, title, progress), QEventLoop()
    timer = QTimer(dialog, interval=_POLL_MS)
    timer.timeout.connect(lambda: dialog.update_progress() if thread.is_alive() else loop.quit())
    timer.start()
    dialog.show()
    loop.exec()
    timer.stop()
    dialog.hide()
    dialog.deleteLater()
