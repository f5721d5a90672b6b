"""The main window: the ship or the fleet, with the menus, the keys and dropped files around it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import (
    QDragEnterEvent,
    QDropEvent,
    QFileOpenEvent,
    QGuiApplication,
    QPaintEvent,
    QShowEvent,
)
from PySide6.QtWidgets import QApplication

from seemp_studio.gui.shell._menus import Menus
from seemp_studio.gui.shell._ship_window import ShipWindow
from seemp_studio.gui.widgets import FileDrops, FocusOutline, files_in, move_focus


class _FinderOpens(QObject):
    """macOS hands over a double-clicked file as an event, not as an argument."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        window = self.parent()
        if isinstance(event, QFileOpenEvent) and isinstance(window, MainWindow):
            window.open_file(Path(event.file()))
        return False


class MainWindow(ShipWindow):
    def __init__(self) -> None:
        super().__init__()
        self._on_paint: Callable[[], None] | None = None
        self.menus = Menus(self)
        self.view_changed.connect(self._enable_menus)
        self.search_wanted.connect(self.open_finder)
        self._enable_menus()
        FocusOutline(self)
        self.setAcceptDrops(True)
        self._drops = FileDrops(self, self.dropEvent)
        if QGuiApplication.platformName() == "cocoa" and (application := QApplication.instance()):
            application.installEventFilter(_FinderOpens(self))

    def _enable_menus(self) -> None:
        self.menus.enable(self.workspace is not None)

    def open_finder(self) -> None:
        self.menus.open_finder()

    def when_painted(self, action: Callable[[], None]) -> None:
        """Once the first page, with its chart if it has one, is on the screen."""
        if self.workspace:
            self.workspace.when_charted(lambda: QTimer.singleShot(0, action))
        else:
            self._on_paint = action

    def showEvent(self, event: QShowEvent) -> None:
        self._drops.watch()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._on_paint:
            QTimer.singleShot(0, self._on_paint)
            self._on_paint = None

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self._stack, forward)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if files_in(event.mimeData()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        from seemp_studio.gui.shell._file_routes import route_files

        # After the drop has ended, or the file manager would hang while a dialog is up.
        QTimer.singleShot(0, self, partial(route_files, self, files_in(event.mimeData())))

    def take_file(self, path: Path) -> None:
        from seemp_studio.gui.shell._file_routes import route_file

        route_file(self, path)
