"""What the window shows: the welcome page, a ship or a fleet. What needs the model is imported on first use."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QTimer, Signal
from PySide6.QtGui import (
    QCloseEvent,
    QGuiApplication,
    QUndoGroup,
)
from PySide6.QtWidgets import QAbstractItemView, QApplication, QMainWindow, QStackedWidget

from seemp_studio.errors import InputError
from seemp_studio.gui import collector
from seemp_studio.gui.shell._recent import glimpses, note_state, recent_paths, remember_path
from seemp_studio.gui.shell._welcome import Welcome
from seemp_studio.gui.widgets import apply_appearance, ask

if TYPE_CHECKING:
    from seemp_studio.gui.fleet.view import FleetView
    from seemp_studio.gui.keeping import Keeper, Saving
    from seemp_studio.gui.shell._workspace import Workspace
    from seemp_studio.model.project import Project

AUTOSAVE_MS = 15_000
_SAVE = "Save"


class ShipWindow(QMainWindow):
    """It opens, saves, recovers and closes ships."""

    view_changed = Signal()
    search_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.set_appearance(str(ask.settings().value("appearance", "system")), remember=False)
        self.workspace: Workspace | None = None
        self.keeper: Keeper | None = None
        self.saving: Saving | None = None
        self.fleet: FleetView | None = None
        self.history = QUndoGroup(self)
        self._first_ship = True
        starts: dict[str, Callable[[], object]] = {
            "New ship": self.new_ship,
            "Open a ship…": self.choose_file,
            "Fleet": self.show_fleet,
        }
        self.welcome, self._stack = Welcome(starts, self.open_file, self.open_example), QStackedWidget()
        self._stack.addWidget(self.welcome)
        self.setCentralWidget(self._stack)
        self._stack.currentChanged.connect(self._follow_view)
        self.history.cleanChanged.connect(self._show_state)
        self.autosave = QTimer(self, interval=AUTOSAVE_MS)
        self.autosave.timeout.connect(self.keep_recovery_copy)
        self.autosave.start()
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)
        geometry = ask.settings().value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableGeometry()
            self.resize(min(1366, room.width()), min(820, room.height() - 30))
        self._show_state()

    def set_appearance(self, appearance: str, remember: bool = True) -> None:
        self.appearance = appearance
        apply_appearance(appearance)
        if remember:
            ask.settings().setValue("appearance", appearance)

    def _follow_system(self) -> None:
        apply_appearance(self.appearance)

    def start(self, file: Path | None) -> None:
        if not self.recover() and file:
            self.open_file(file)

    @property
    def recent_files(self) -> list[Path]:
        return recent_paths()

    @property
    def is_modified(self) -> bool:
        return self.workspace is not None and not self.workspace.session.history.isClean()

    def _show_state(self) -> None:
        path = self.keeper.path if self.keeper else None
        name = (path.name if path else "Unsaved ship").replace("[*]", "[*][*]") + " (saving…)" * bool(self.saving)
        self.setWindowTitle(f"{name}[*] – SEEMP Studio" if self.workspace else "SEEMP Studio[*]")
        self.setWindowModified(self.is_modified)
        self.view_changed.emit()
        if self.workspace:
            self.workspace.session.stem = path.stem if path else ""
            self.workspace.session.file = path
        else:
            paths = self.recent_files
            self.welcome.recent.show_ships(list(zip(glimpses(paths), paths, strict=True)))

    def _note_state(self) -> None:
        """Of the ship as it is in its file."""
        if self.workspace and self.keeper and self.keeper.path and not self.is_modified:
            note_state(self.keeper.path, self.workspace.bar.glimpse(), self.recent_files)

    def _follow_view(self) -> None:
        """Undo must not reach a ship that is out of sight."""
        self.view_changed.emit()
        ship = None if self.shown_fleet else self.workspace
        self.history.setActiveStack(ship.session.history if ship else None)  # type: ignore[arg-type]

    def show_project(self, project: Project, keeper: Keeper | None = None, unsaved: bool = False) -> None:
        if self._first_ship:
            self._first_ship = False
            collector.pause()
            QTimer.singleShot(1500, collector.resume)
        from seemp_studio.gui.keeping import Keeper
        from seemp_studio.gui.shell._workspace import Workspace

        self._drop_ship()
        self.workspace, self.keeper = Workspace(project), keeper or Keeper()
        self.workspace.bar.search.clicked.connect(self.search_wanted)
        history = self.workspace.session.history
        self.history.addStack(history)
        self.history.setActiveStack(history)
        if unsaved:
            history.resetClean()
        self._stack.addWidget(self.workspace)
        self.show_ship()
        self.workspace.pages.setFocus()
        self._show_state()

    def show_ship(self) -> None:
        self._stack.setCurrentWidget(self.workspace or self.welcome)

    def _drop_ship(self) -> None:
        self.finish_saving()
        workspace, self.workspace = self.workspace, None
        if workspace and self.keeper:
            self.keeper.close()
            self.keeper = None
            self.history.removeStack(workspace.session.history)
            workspace.session.history.clear()
            self._stack.removeWidget(workspace)
            workspace.deleteLater()
            QTimer.singleShot(600, self, collector.sweep)

    def finish_typing(self) -> None:
        """A table cell that is still being edited counts too."""
        focus = QApplication.focusWidget()
        while focus is not None and not isinstance(focus, QAbstractItemView):
            focus = focus.parentWidget()
        if focus is not None:
            focus.setFocus()

    def may_leave(self) -> bool:
        self.finish_typing()
        self.finish_saving()
        if not (self.workspace and self.is_modified):
            return True
        answer = ask.choose(
            self, f"Save the changes to {self.workspace.session.project.title}?", _SAVE, "Discard", ask.CANCEL
        )
        return (self.save() and self.finish_saving()) if answer == _SAVE else answer != ask.CANCEL

    def new_ship(self) -> None:
        from seemp_studio.model.project import new_project

        if self.may_leave():
            self.show_project(new_project())
            if self.workspace:
                self.workspace.begin()

    def open_unsaved(self, project: Project) -> None:
        if self.may_leave():
            self.show_project(project, unsaved=True)

    def open_example(self, path: Path) -> None:
        from seemp_studio.model.storage import load

        if self.may_leave():
            self.show_project(load(path))

    def choose_file(self) -> None:
        if path := ask.file_to_open(self, "Open a ship", "Ship projects (*.seemp)"):
            self.open_file(path)

    def open_file(self, path: Path) -> None:
        from seemp_studio.gui.keeping import Keeper, opened, warn_of_rival

        if self.keeper and self.keeper.path == path.resolve():
            self.show_ship()
            return
        if not self.may_leave():
            return
        keeper = Keeper()
        if project := opened(self, keeper, path):
            remember_path(path)
            self.show_project(project, keeper)
            if self.workspace and self.fleet and self.fleet.folder == path.parent:
                self.workspace.bar.offer_way_back(self.show_fleet)
            self._note_state()
            warn_of_rival(self, keeper, path)

    def save(self) -> bool:
        return self._save_to(self.keeper.path) if self.keeper and self.keeper.path else self.save_as()

    def save_as(self) -> bool:
        if self.workspace is None:
            return False
        name = self.workspace.session.file_stem
        path = ask.file_to_save(self, "Save the ship", f"{name}.seemp", ("Ship project", ".seemp"))
        return path is not None and self._save_to(path)

    def _save_to(self, path: Path) -> bool:
        """With large papers it is only begun here, and the user goes on working."""
        from seemp_studio.gui.keeping import SAVE_AS, Saving, cleared_to_save, is_large, write

        assert self.workspace is not None
        assert self.keeper is not None
        self.finish_typing()
        self.finish_saving()
        if answer := cleared_to_save(self, self.keeper, path):
            return answer == SAVE_AS and self.save_as()
        project = self.workspace.session.project
        saved = partial(self._saved, project, path)
        if not is_large(project):
            return saved(partial(write, project, path))
        self.saving = Saving(self, project, path, saved)
        self._show_state()
        return True

    def _saved(self, project: Project, path: Path, fingerprint: Callable[[], bytes]) -> bool:
        from seemp_studio.gui.keeping import SAVE_AS

        assert self.workspace is not None
        assert self.keeper is not None
        self.saving, session = None, self.workspace.session
        try:
            self.keeper.adopt(path, fingerprint())
        except InputError as error:
            self._show_state()
            return ask.choose(self, str(error), SAVE_AS, ask.CANCEL) == SAVE_AS and self.save_as()
        if session.project is project:
            self.keeper.drop_copy()
            session.history.setClean()
        else:
            session.history.resetClean()
        remember_path(path)
        self._note_state()
        self._show_state()
        return True

    def finish_saving(self) -> bool:
        """Wait for a save that is under way. False if it failed."""
        saved = True
        while self.saving:
            saved = self.saving.finish()
        return saved

    def close_ship(self) -> None:
        if self.may_leave():
            self._drop_ship()
            self._show_state()
            self.show_ship()

    def duplicate_as_sister(self) -> None:
        from seemp_studio.fleet.members import sister_of

        if self.workspace:
            self.open_unsaved(sister_of(self.workspace.session.project))

    def keep_recovery_copy(self) -> None:
        if not (self.workspace and self.keeper):
            return
        if self.keeper.autosave_problem:
            self.statusBar().showMessage(self.keeper.autosave_problem, AUTOSAVE_MS)
        if self.is_modified:
            self.keeper.keep_copy(self.workspace.session.project)
        else:
            self.keeper.drop_copy()

    def recover(self) -> bool:
        from seemp_studio.gui.keeping import orphans

        for orphan in orphans():
            source = f" It came from {orphan.original}, which is as you last saved it." if orphan.original else ""
            question = (
                f"SEEMP Studio did not close properly. Unsaved work on {orphan.ship} was kept at "
                f"{orphan.saved:%H:%M on %Y-%m-%d}.{source}"
            )
            answer = ask.choose(self, question, "Recover", "Discard", "Decide later")
            if answer == "Discard":
                orphan.discard()
            elif answer == "Recover":
                try:
                    self.show_project(orphan.project(), unsaved=True)
                except InputError as error:
                    ask.complain(self, str(error))
                    continue
                self.keep_recovery_copy()
                if self.keeper:
                    self.keeper.wait()
                    if not self.keeper.autosave_problem:
                        orphan.discard()
                return True
        return False

    def show_fleet(self, folder: Path | None = None) -> None:
        from seemp_studio.gui.fleet.view import FleetView

        if self.fleet is None:
            self.fleet = FleetView(self.open_file, self.open_unsaved)
            self.fleet.runner.make_way = self._close_ship_of_fleet
            self._stack.addWidget(self.fleet)
        self._stack.setCurrentWidget(self.fleet)
        if folder := folder or self.fleet.folder:
            self.fleet.show_folder(folder)

    @property
    def shown_fleet(self) -> FleetView | None:
        return self.fleet if self._stack.currentWidget() is self.fleet else None

    def _close_ship_of_fleet(self) -> bool:
        """The fleet cannot change a file that this window still holds open."""
        path, folder = self.keeper.path if self.keeper else None, self.fleet.folder if self.fleet else None
        if path and folder and path.parent == folder.resolve():
            if not self.may_leave():
                return False
            self._drop_ship()
            self._show_state()
        return True

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.may_leave():
            event.ignore()
            return
        ask.settings().setValue("geometry", self.saveGeometry())
        self._drop_ship()
