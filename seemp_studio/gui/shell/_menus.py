"""The menus and their keys."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import qVersion
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from seemp_studio import __version__
from seemp_studio._activity import report_details
from seemp_studio.gui.widgets import APPEARANCES, ask, explain_focus, give_focus

if TYPE_CHECKING:
    from seemp_studio.gui.shell._search import Hit
    from seemp_studio.gui.shell._ship_window import ShipWindow
    from seemp_studio.gui.shell._workspace import Workspace

_Keys = QKeySequence.StandardKey


class Menus:
    def __init__(self, window: ShipWindow) -> None:
        self._window = window
        self._need_a_ship: list[QAction] = []
        self._commands: list[tuple[str, QAction]] = []
        self._recent = QMenu("Open &recent", window)
        bar = window.menuBar()
        file, edit, view, about = (bar.addMenu(title) for title in ("&File", "&Edit", "&View", "&Help"))
        self._add(file, "&New ship", window.new_ship, _Keys.New)
        self._add(file, "&Open…", window.choose_file, _Keys.Open)
        file.addMenu(self._recent)
        self._recent.aboutToShow.connect(self._list_recent)
        self._add(file, "&Save", window.save, _Keys.Save, ship=True)
        self._add(file, "Save &as…", window.save_as, "Ctrl+Shift+S", ship=True)
        self._add(file, "&Duplicate as a sister", window.duplicate_as_sister, ship=True)
        file.addSeparator()
        self._importing = self._add(file, "&Import a table…", self._import, "Ctrl+I", ship=True)
        self._add(file, "Attach &papers…", self._on_ship(_attach_papers), ship=True)
        self._add(file, "&Write the package…", self._on_ship(_send_package), ship=True)
        self._add(
            file, "&Export documents…", self._on_ship(lambda ship: ship.turn_to("Documents")), "Ctrl+E", ship=True
        )
        self._add(file, "Take over from a SEEMP in &Word…", self._on_ship(_take_over), ship=True)
        self._add(file, "Sec&tions of a document…", self._on_ship(_arrange_sections), ship=True)
        self._add(file, "&House style…", self._house_style)
        file.addSeparator()
        self._add(file, "&Close ship", window.close_ship, "Ctrl+W", ship=True)
        self._add(file, "&Quit", window.close, "Ctrl+Q")
        undo, redo = window.history.createUndoAction(window, "&Undo"), window.history.createRedoAction(window, "&Redo")
        undo.setShortcuts(_Keys.Undo)
        redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        edit.addActions([undo, redo])
        self._commands += [("Edit", undo), ("Edit", redo)]
        edit.addSeparator()
        # The keys belong to the widget in focus, so they are shown here but not taken.
        for title, name, keys in (
            ("Cu&t", "cut", _Keys.Cut),
            ("&Copy", "copy", _Keys.Copy),
            ("&Paste", "paste", _Keys.Paste),
        ):
            self._add(
                edit,
                f"{title}\t{QKeySequence(keys).toString(QKeySequence.SequenceFormat.NativeText)}",
                partial(_on_focus, name),
            )
        edit.addSeparator()
        self._add(edit, "&Find a field, page or command…", self.open_finder, "Ctrl+K")
        self._add(edit, "Cite a &source…", self._on_ship(_cite), "Ctrl+Shift+C", ship=True)
        self._add(view, "&Ship", window.show_ship, "Ctrl+1")
        self._add(view, "F&leet", window.show_fleet, "Ctrl+2")
        view.addSeparator()
        self._add(view, "&Next page", self._on_ship(lambda ship: ship.step(1)), "Ctrl+PgDown", ship=True)
        self._add(view, "&Previous page", self._on_ship(lambda ship: ship.step(-1)), "Ctrl+PgUp", ship=True)
        self._add(view, "Go to the page l&ist", self._on_ship(lambda ship: give_focus(ship.pages)), "F6", ship=True)
        self._add(view, "&Findings", self._on_ship(lambda ship: ship.visit_findings()), "F8", ship=True)
        self._add(view, "Pre&view", self._on_ship(lambda ship: ship.side.toggle("Preview")), "Ctrl+P", ship=True)
        self._add(view, "Pap&er", self._on_ship(lambda ship: ship.side.toggle("Paper")), "Ctrl+Shift+P", ship=True)
        looks, group = view.addMenu("&Appearance"), QActionGroup(window)
        for appearance in APPEARANCES:
            action = self._add(looks, f"&{appearance.capitalize()}", partial(window.set_appearance, appearance))
            action.setCheckable(True)
            action.setChecked(appearance == window.appearance)
            group.addAction(action)
        self._add(about, "&Manual", self._help, "F1")
        self._add(about, "&Explain this field", explain_focus, "Shift+F1")
        self._add(about, "&Copy details for a report", self._copy_details)
        self._add(about, "&About", self._about)

    def _add(
        self,
        menu: QMenu,
        title: str,
        action: Callable[[], object],
        keys: str | QKeySequence.StandardKey = "",
        ship: bool = False,
    ) -> QAction:
        made = menu.addAction(title)
        made.setShortcut(QKeySequence(keys))
        made.triggered.connect(lambda: action())
        if menu is not self._recent:
            self._commands.append((menu.title().replace("&", ""), made))
        if ship:
            self._need_a_ship.append(made)
        return made

    def hits(self) -> Iterator[Hit]:
        from seemp_studio.gui.shell._search import Hit

        for menu, action in self._commands:
            if action.isEnabled() and action.shortcut() != QKeySequence("Ctrl+K"):
                title = action.text().replace("&", "").partition("\t")[0]
                keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
                yield Hit(title, menu, action.trigger, keys, weight=0.5 if self._window.workspace else 1)

    def open_finder(self) -> None:
        from seemp_studio.gui.shell._finder import Finder

        hits, workspace = list(self.hits()), self._window.workspace
        if workspace and workspace.isVisible():
            from seemp_studio.gui.shell._ship_search import ship_hits

            hits = [*ship_hits(workspace.session), *hits]
        Finder(self._window, hits)

    def enable(self, has_ship: bool) -> None:
        for action in self._need_a_ship:
            action.setEnabled(has_ship)
        self._importing.setEnabled(has_ship or self._window.shown_fleet is not None)

    def _on_ship(self, action: Callable[[Workspace], object]) -> Callable[[], None]:
        def act() -> None:
            if self._window.workspace:
                self._window.show_ship()
                action(self._window.workspace)

        return act

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in self._window.recent_files:
            self._add(self._recent, str(path).replace("&", "&&"), partial(self._window.open_file, path))

    def _import(self) -> None:
        from seemp_studio.gui.forms.grid import TABLE_FILES
        from seemp_studio.gui.shell._file_routes import route_file

        if fleet := self._window.shown_fleet:
            fleet.choose_logs()
        elif path := ask.file_to_open(self._window, "Import a table", TABLE_FILES):
            route_file(self._window, path)

    def _house_style(self) -> None:
        from seemp_studio.gui.dialogs import edit_house_style

        fleet, keeper = self._window.shown_fleet, self._window.keeper
        edit_house_style(self._window, fleet.folder if fleet else keeper.path if keeper else None)

    def _help(self) -> None:
        from seemp_studio.gui.shell._help_view import HelpDialog

        window = self._window
        topic = window.workspace.kind.topic if window.workspace else "window.md"
        on_fleet = window.fleet is not None and window.fleet.isVisible()
        HelpDialog(window, "fleet.md" if on_fleet else topic).show()

    def _copy_details(self) -> None:
        screen = self._window.screen()
        size = f"{screen.size().width()} x {screen.size().height()} at {screen.devicePixelRatio():.0%}"
        QApplication.clipboard().setText(report_details(f"Qt {qVersion()} ({QApplication.platformName()}), {size}"))
        ask.inform(
            self._window,
            "The details are copied. Paste them into your report.\n\nThey are the versions, the system and the last "
            "things that the program did. They hold no name, figure or file of any ship.",
        )

    def _about(self) -> None:
        ask.inform(
            self._window,
            f"SEEMP Studio {__version__}\n\nIts results are for submission to a verifier. It is not approved "
            "by IMO, a flag "
            "State or a classification society.\n\nIt uses Qt through PySide6, under the LGPL version 3.",
        )


def _take_over(ship: Workspace) -> None:
    from seemp_studio.gui.writing.takeover_dialog import take_over

    take_over(ship, ship.session)


def _arrange_sections(ship: Workspace) -> None:
    from seemp_studio.gui.writing.sections_dialog import arrange_sections

    arrange_sections(ship, ship.session, ship.kind.document)


def _on_focus(name: str) -> None:
    if action := getattr(QApplication.focusWidget(), name, None):
        action()


def _cite(ship: Workspace) -> None:
    from seemp_studio.gui.forms.pane_requests import PANE, CiteInWords

    ship.side.open_pane(PANE, CiteInWords())


def _attach_papers(ship: Workspace) -> None:
    from seemp_studio.gui.papers.attaching import choose_papers

    first = len(ship.session.project.papers)
    if choose_papers(ship, ship.session):
        ship.go_to(f"papers.{first}.kind")


def _send_package(ship: Workspace) -> None:
    from seemp_studio.gui.papers.sending import send_package

    send_package(ship, ship.session)
