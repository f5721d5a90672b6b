"""A folder of projects as one job: its table, its deadlines, and what can be done for many ships at once."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QDialog, QLineEdit, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from seemp_studio.company import Company, HouseStyle, company_for
from seemp_studio.errors import InputError
from seemp_studio.files import make_folder
from seemp_studio.fleet import changes
from seemp_studio.fleet.folder import list_folder
from seemp_studio.fleet.members import Member, sister_of
from seemp_studio.fleet.outline import FAILS
from seemp_studio.fleet.profile import digest_of
from seemp_studio.gui.fleet import intake, publishing
from seemp_studio.gui.fleet.deadlines import Deadlines
from seemp_studio.gui.fleet.questions import Questions
from seemp_studio.gui.fleet.recent import recent_fleets, remember_fleet
from seemp_studio.gui.fleet.runner import Change, Runner
from seemp_studio.gui.fleet.ships import ShipsModel, ShipsTable, SortedShips
from seemp_studio.gui.forms.grid import TABLE_FILES
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.importing.importers import import_fleet
from seemp_studio.gui.panels import Card, Charts, Columns, Scrolled
from seemp_studio.gui.widgets import (
    Chip,
    ChipButton,
    EmptyState,
    PlainScrollArea,
    ShortenedLabel,
    ask,
    button,
    link,
    primary_button,
    row,
    run_task,
    set_tone,
    show_if,
    sized,
    theme,
    tooltip,
)
from seemp_studio.model.numbers import counted
from seemp_studio.model.project import Project
from seemp_studio.model.storage import SUFFIX, load_entries
from seemp_studio.review.states import State


class FleetView(QWidget):
    def __init__(self, open_file: Callable[[Path], object], open_project: Callable[[Project], object]) -> None:
        super().__init__()
        self.folder: Path | None = None
        self.members: list[Member] = []
        self._open_file, self._open_project, self._company = open_file, open_project, Company()
        self.runner, self._model = Runner(self), ShipsModel(self)
        self.runner.finished.connect(self._finished)
        self.sorted = SortedShips(self._model)
        self.table = ShipsTable(self.sorted)
        self.filter = QLineEdit(placeholderText="Filter by any word", clearButtonEnabled=True)
        self.filter.setMaximumWidth(210)
        self.filter.setAccessibleName("Filter")
        self.filter.textChanged.connect(self._filter)
        self._title, self.status = sized(ShortenedLabel(), theme.LARGE, bold=True), ShortenedLabel()
        self._chips, self._scope = (Chip(), Chip(), Chip()), ShortenedLabel()
        self.behind = ChipButton("", self._catch_up, "Show what the profile would change in them.")
        self.undo_link = link("Undo", self.runner.undo)
        self._make_buttons()
        self.table.activated.connect(lambda index: (path := self._member(index.row()).path) and self._open_file(path))
        self.table.selectionModel().selectionChanged.connect(self._show_scope)
        self._make_tabs()
        self._lay_out()
        self._show_summary()

    def _make_buttons(self) -> None:
        actions: dict[str, Callable[[], object]] = {
            "Choose a folder…": self.choose_folder,
            "Create from a table…": self.create_from_table,
            "Update from a table…": self._update_from_table,
            "Import logs…": self.choose_logs,
            "Company profile…": self.edit_profile,
            "Export the table…": self._export_table,
            "Client report…": self._report,
            "Fill in what is missing…": self._fill_in,
            "Add measures…": self._add_measures,
            "Find the speeds…": self._find_speeds,
            "Confirm texts…": self._confirm_texts,
            "Roll the plan…": self._roll,
            "Issue…": partial(self._publish, publishing.issue_all),
        }
        self.buttons = {title: button(title, action) for title, action in actions.items()}
        self.buttons["Duplicate as a sister"] = link("Duplicate as a sister", self._sister)
        self.buttons["Export documents…"] = primary_button(
            "Export documents…", partial(self._publish, publishing.export_all)
        )

    def _make_tabs(self) -> None:
        self.charts = Charts({"fleet_reference": ""}, self.shown)
        ratings = Charts({"fleet_ratings": ""}, self.shown)
        self.deadlines = Deadlines(self.shown, lambda: self.name, self.status.setText)
        self.questions = Questions(self.shown)
        self._parts: dict[str, QWidget] = {
            "Ships": self.table,
            "Deadlines": Scrolled(Card("", self.deadlines)),
            "Owner's questions": self.questions,
            "Charts": Columns(
                Card("EEXI against the reference lines", self.charts), Card("CII ratings", ratings), shares=(3, 2)
            ),
        }
        self.tabs, self._pages = QTabBar(expanding=False), QStackedWidget()
        self.tabs.setAccessibleName("Views of the fleet")
        self.tabs.setFont(theme.font(bold=True))
        for title, part in self._parts.items():
            self.tabs.addTab(title)
            self._pages.addWidget(part)
        self.tabs.currentChanged.connect(self._show_tab)

    def _lay_out(self) -> None:
        buttons = self.buttons
        starts = (
            primary_button("Create from a fleet list…", self.create_from_table),
            button("Open a folder…", self.choose_folder),
        )
        about = (
            "A fleet is a folder of ships with one company profile. Start from the owner's fleet list, or open a "
            "folder that you have."
        )
        self._empty, self._body = EmptyState("ship", "No ships yet", about, *starts), QWidget()
        self._empty.add_line(recent_fleets(self.show_folder))
        top = row(*self._chips, self.behind, buttons["Company profile…"], buttons["Choose a folder…"])
        top.insertWidget(0, self._title, 1)
        intake_names = (
            "Create from a table…",
            "Update from a table…",
            "Import logs…",
            "Export the table…",
            "Client report…",
        )
        work = (
            "Fill in what is missing…",
            "Add measures…",
            "Find the speeds…",
            "Confirm texts…",
            "Roll the plan…",
            "Issue…",
            "Export documents…",
        )
        last = row(self.undo_link)
        last.addWidget(self.status, 1)
        last.addWidget(buttons["Duplicate as a sister"])
        set_tone(self._scope, "note")
        self.status.setMinimumHeight(self.undo_link.sizeHint().height())
        set_tone(self.status, "note")
        body = QVBoxLayout(self._body)
        body.setContentsMargins(0, 0, 0, 0)
        body.setSpacing(theme.LINE_GAP + 2)
        body.addLayout(top)
        body.addLayout(row(self.tabs, self.filter, None, *map(buttons.__getitem__, intake_names)))
        body.addWidget(self._pages, 1)
        doing = row(*map(buttons.__getitem__, work))
        doing.insertWidget(0, self._scope, 1)
        body.addLayout(doing)
        whole = QWidget()
        layout = QVBoxLayout(whole)
        layout.setContentsMargins(theme.MARGIN, theme.GAP - 4, theme.MARGIN, theme.LINE_GAP)
        layout.addWidget(self._empty, 1)
        layout.addWidget(self._body, 1)
        layout.addLayout(last)
        outer = QVBoxLayout(self)
        outer.setContentsMargins(0, 0, 0, 0)
        outer.addWidget(PlainScrollArea(whole))

    @property
    def name(self) -> str:
        """The profile's company, or the one that all the ships name, or else the folder."""
        named = Counter(member.outline.company for member in self.members if member.usable)
        stated = self._company.shared.ship.company if self._company.shared else ""
        return (
            stated or (next(iter(named)) if len(named) == 1 else "") or (self.folder.name if self.folder else "Fleet")
        )

    def _filter(self, words: str) -> None:
        self.sorted.keep_those_with(words)
        self._show_scope()
        self._show_tab()

    def _member(self, row: int) -> Member:
        return self.members[self.sorted.mapToSource(self.sorted.index(row, 0)).row()]

    def shown(self) -> list[Member]:
        return [self._member(row) for row in range(self.sorted.rowCount())]

    def _selected(self) -> list[Member]:
        return [
            self._member(row) for row in sorted(index.row() for index in self.table.selectionModel().selectedRows())
        ]

    def _chosen(self) -> list[Member]:
        chosen = self._selected() or self.shown()
        if not chosen:
            ask.inform(self, "No ship is listed. Choose a folder of projects, or create them from a table.")
        return chosen

    def choose_folder(self) -> None:
        if folder := ask.folder(self, "Folder of ship projects"):
            self.show_folder(folder)

    def show_folder(self, folder: Path) -> None:
        members = run_task(self, "Reading the fleet", lambda progress: list_folder(folder, progress))
        if members is None:
            return
        selected = {member.path for member in self._selected()}
        if folder != self.folder:
            self.runner.forget()
            self.status.clear()
            self.filter.clear()
        self.folder, self.members = folder, members
        if members:
            remember_fleet(folder)
        try:
            self._company = company_for(folder)
        except InputError as error:
            self._company = Company()
            self.status.setText(str(error))
        self._model.show_ships([member.outline for member in members])
        self.table.fit_columns()
        self._select(selected)
        self._show_summary()
        self._show_tab()

    def _select(self, paths: set[Path | None]) -> None:
        flags = self.table.selectionModel().SelectionFlag
        for line, member in enumerate(self.shown() if paths else ()):
            if member.path in paths:
                self.table.selectionModel().select(self.sorted.index(line, 0), flags.Select | flags.Rows)

    def _show_summary(self) -> None:
        ships = [member.outline for member in self.members]
        show_if(self._empty, not ships)
        show_if(self._body, ships)
        self._title.setText(f"{self.name}, {counted(len(ships), 'ship')}")
        self._title.setToolTip(tooltip(str(self.folder or "")))
        seemps = [ship.seemp.state for ship in ships if ship.seemp]
        ready = seemps.count(State.READY)
        failing = sum(ship.eexi_verdict == FAILS for ship in ships)
        overdue = sum(any(deadline.overdue for deadline in ship.deadlines) for ship in ships)
        self._chips[0].show_state(
            f"{ready} of {len(seemps)} SEEMPs ready" * bool(seemps), "good" if ready == len(seemps) else "warning"
        )
        self._chips[1].show_state(f"EEXI missed by {failing}" * bool(failing), "error")
        self._chips[2].show_state(f"{overdue} overdue" * bool(overdue), "error")
        behind = len(self._behind())
        self.behind.show_state(f"{behind} behind the profile", "warning")
        show_if(self.behind, behind)
        show_if(self.undo_link, self.runner.journals)
        if self.runner.journals:
            self.undo_link.setText(f"Undo “{self.runner.journals[-1].name}”")
        self._show_scope()

    def _behind(self) -> list[Member]:
        digest = digest_of(self._company.shared) if self._company.shared else ""
        return [member for member in self.members if digest and member.usable and member.outline.profile != digest]

    def _show_scope(self) -> None:
        selected, listed = len(self.table.selectionModel().selectedRows()), self.sorted.rowCount()
        whole = f"For all {listed} listed" if listed > 1 else "For the ship listed" * listed
        self._scope.setText(
            f"For the {selected} selected (Esc for all)" if selected else f"{whole}. Double-click one to open it."
        )
        show_if(self.buttons["Duplicate as a sister"], selected == 1)

    def _show_tab(self) -> None:
        self._pages.setCurrentIndex(self.tabs.currentIndex())
        if isinstance(part := self._pages.currentWidget(), Part):
            part.refresh()

    def _finished(self, words: str) -> None:
        if self.folder:
            self.show_folder(self.folder)
        self.status.setText(words)

    def create_from_table(self, path: Path | None = None) -> None:
        path = path or ask.file_to_open(self, "Fleet list", TABLE_FILES)
        rows = import_fleet(self, path) if path else None
        folder = ask.folder(self, "Folder for the new projects") if rows else None
        if rows and folder:
            run_task(self, "Making the folder", lambda _: make_folder(folder))
            self.show_folder(folder)
            if self.folder == folder:
                intake.create_ships(self, self.runner, rows, self.members, folder)

    def _update_from_table(self) -> None:
        if self.folder and (path := ask.file_to_open(self, "Fleet list, or the owner's workbook", TABLE_FILES)):
            intake.update_ships(self, self.runner, path, self.members, self.folder)

    def choose_logs(self) -> None:
        """Ctrl+I."""
        if not self.members:
            self.create_from_table()
        elif paths := ask.files_to_open(self, "Logs, a fleet list or the owner's workbook", TABLE_FILES):
            self.take_files(paths)

    def take_files(self, paths: Sequence[Path]) -> None:
        """Tables that were dropped on the fleet. What each is comes from its content."""
        if self.folder and self.members:
            intake.take_files(self, self.runner, paths, self.members, self.folder)
        else:
            self.create_from_table(paths[0])

    def takes(self, path: Path) -> bool:
        """A table, or a folder of tables with no ship in it."""
        if not path.is_dir():
            return path.suffix.lower() != SUFFIX
        return bool(self.members) and not any(path.glob(f"*{SUFFIX}")) and any(path.iterdir())

    def edit_profile(self) -> None:
        from seemp_studio.gui.fleet.profile_dialog import edit_profile

        if self.folder:
            edit_profile(self, self.runner, self.members, self.folder)

    def _catch_up(self) -> None:
        from seemp_studio.gui.fleet.profile_dialog import pass_on

        if self.folder and self.runner.make_way():
            # Who is behind may have changed since the list was made.
            self.show_folder(self.folder)
            pass_on(self, self.runner, self._behind(), self.folder, self._company)

    def _fill_in(self) -> None:
        from seemp_studio.gui.fleet.missing_dialog import fill_in

        if members := self._chosen():
            fill_in(self, self.runner, members, self.name)

    def _change(self, title: str, about: str, verb: str, change: Change) -> bool:
        members = self._chosen()
        return bool(members) and self.runner.ask_and_run(title, about, verb, lambda: self.runner.plan(members, change))

    def _add_measures(self) -> None:
        from seemp_studio.gui.fleet.profile_dialog import MeasuresDialog

        if self.folder is None:
            return
        dialog = MeasuresDialog(self, self.folder)
        dialog.editor.pick()
        while dialog.exec() == QDialog.DialogCode.Accepted:
            change = partial(changes.add_measures, dialog.session.project.measures)
            if self._change("Add measures", "A ship keeps a measure of the same name as it is.", "Add to {}", change):
                break
        dialog.deleteLater()

    def _find_speeds(self) -> None:
        about = "A plan that falls short gets the highest speed at which it reaches the required CII in every year."
        self._change("Find the speeds", about, "Set the speed of {}", changes.reach_required)

    def _confirm_texts(self) -> None:
        about = "These standard texts state facts. Read them, and confirm them for the ships of which they are true."
        self._change("Confirm texts", about, "Confirm for {}", changes.confirm_texts)

    def _roll(self) -> None:
        about = "Each plan moves on a year, with the latest year as its baseline. Import that year's log first."
        self._change("Roll the plan", about, "Roll the plan of {}", changes.roll_plan)

    def _publish(self, action: Callable[[QWidget, Runner, Sequence[Member], HouseStyle], None]) -> None:
        members = self._chosen()
        if members and (company := run_task(self, "Reading the profile", lambda _: company_for(self.folder))):
            action(self, self.runner, members, company.style)

    def _sister(self) -> None:
        selected = self._selected()
        if len(selected) != 1 or not selected[0].usable or (path := selected[0].path) is None:
            ask.inform(self, "Select the one ship to duplicate.")
        elif sister := run_task(self, "Reading the ship", lambda _: sister_of(load_entries(path))):
            self._open_project(sister)

    def _export_table(self) -> None:
        if members := self._chosen():
            publishing.export_table(self, self.runner, members)

    def _report(self) -> None:
        self._publish(partial(publishing.write_report, self.name))
