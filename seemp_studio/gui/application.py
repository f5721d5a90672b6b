"""Starting the window, and what happens on an unexpected error."""

import builtins
import sys
from pathlib import Path
from types import TracebackType

from seemp_studio._activity import HOW_TO_REPORT, log_error
from seemp_studio.gui import collector
from seemp_studio.system_check import require_window_system


class ErrorReporter:
    """Stands in for sys.excepthook. The program goes on, so that the work can be saved."""

    def __init__(self) -> None:
        self._showing = False
        self._shown: set[tuple[str, int | None]] = set()

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        import traceback

        from seemp_studio.gui.widgets import ask

        log_error(error)
        place = next(((frame.filename, frame.lineno) for frame in reversed(traceback.extract_tb(trace))), ("", 0))
        # A fault in painting would otherwise bring up a new dialog with each repaint.
        if self._showing or place in self._shown:
            return
        self._showing = True
        self._shown.add(place)
        try:
            ask.complain(
                None,
                f"Something went wrong in the program ({kind.__name__}), and the figures on screen may be out of date. "
                f"Your entries are intact: save them now.\n\n{HOW_TO_REPORT}",
            )
        finally:
            self._showing = False


def _fail(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    import traceback

    from PySide6.QtCore import QCoreApplication

    traceback.print_exception(error)
    QCoreApplication.exit(1)


def run(file: Path | None, smoke_test: bool) -> int:
    require_window_system()
    collector.pause()
    from PySide6.QtCore import QTimer
    from PySide6.QtGui import QIcon
    from PySide6.QtWidgets import QApplication

    # PySide6 reads the source of each later import for a `__feature__` line, which this program never uses.
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
    from seemp_studio.bundled import RESOURCES
    from seemp_studio.gui.shell import MainWindow
    from seemp_studio.gui.widgets.theme import _styled_application

    application = QApplication.instance() or _styled_application()
    assert isinstance(application, QApplication)
    application.setApplicationName("SEEMP Studio")
    application.setDesktopFileName("seemp-studio")
    application.setWindowIcon(QIcon(str(RESOURCES / "icons" / "seemp-studio.png")))
    window = MainWindow()
    if smoke_test:
        sys.excepthook = _fail
        if file:
            from seemp_studio.model.storage import load

            window.show_project(load(file))
        window.when_painted(application.quit)
    else:
        sys.excepthook = ErrorReporter()
        window.when_painted(lambda: QTimer.singleShot(0, lambda: window.start(file)))
    window.show()
    QTimer.singleShot(2000, collector.resume)
    code = application.exec()
    collector.resume()
    return code
