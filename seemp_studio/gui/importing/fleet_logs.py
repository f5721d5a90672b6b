"""Sharing one log of many ships, or a folder of logs, out over a fleet."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QHeaderView, QPlainTextEdit, QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget

from seemp_studio.errors import InputError
from seemp_studio.fleet.members import Member
from seemp_studio.gui.importing.log_dialog import LogDialog, show_lines
from seemp_studio.gui.importing.log_report import report_lines, tonnes_by_fuel
from seemp_studio.gui.importing.logs import keep_mappings
from seemp_studio.gui.importing.questions import KEEPING, Questions, keeping_question
from seemp_studio.gui.keeping import company_or_none
from seemp_studio.gui.widgets import (
    SIGNS,
    Chip,
    ComboBox,
    Progress,
    ask,
    button,
    heading,
    hint,
    main_button,
    move_focus,
    row,
    run_task,
    show_if,
    size_for_screen,
    tone_colour,
)
from seemp_studio.model.numbers import counted, figure
from seemp_studio.model.project import Project
from seemp_studio.tables.files import Sheet, read_sheets, tables_in
from seemp_studio.tables.lists import Hints
from seemp_studio.tables.logs.books import (
    Arrival,
    Keeping,
    Mappings,
    Shares,
    Unmatched,
    arrivals_of,
    share_out,
    totals_of,
)
from seemp_studio.tables.logs.columns import span_words
from seemp_studio.tables.logs.rows import Named

_TITLES = ("Ship", "In the logs", "Distance (nm)", "Fuel (t)", "Import")
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def _table(name: str, titles: Sequence[str], stretch: int) -> QTableWidget:
    table = QTableWidget(0, len(titles))
    table.setAccessibleName(name)
    table.setHorizontalHeaderLabels(list(titles))
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
    table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
    table.setTabKeyNavigation(False)
    table.setWordWrap(False)
    table.verticalHeader().hide()
    table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
    table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    table.horizontalHeader().setSectionResizeMode(stretch, QHeaderView.ResizeMode.Stretch)
    return table


class ShareDialog(QDialog):
    """`answers` hold for every ship, and `own_answers` for one. `unreadable` says why files could not be opened."""

    def __init__(
        self,
        parent: QWidget,
        members: Sequence[Member],
        files: Sequence[Sequence[Sheet]],
        mappings: Mappings,
        unreadable: Sequence[str] = (),
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import logs for the fleet")
        size_for_screen(self, 1180, 740)
        self._members, self._files, self._mappings, self._unreadable = members, files, mappings, unreadable
        self.answers: dict[str, str] = {}
        self.own_answers: dict[int, dict[str, str]] = {}
        self.arrivals: dict[int, Arrival] = {}
        self._shares, self._hints, self._chosen = Shares(), Hints(), dict[str, int]()
        self._strays: dict[str, Unmatched] = {}
        self._places: list[int] = []
        self.headline, self.state = heading(""), Chip()
        self.headline.setWordWrap(False)
        self.questions = Questions(self.answers)
        self.questions.answered.connect(self._read)
        self.ships = _table("Ships", _TITLES, 4)
        self.ships.currentCellChanged.connect(lambda *_: self._show_ship())
        self.ships.cellActivated.connect(lambda *_: self.open_preview())
        self.unmatched = _table("Matched no ship", ("Matched no ship", "Whose is it?"), 0)
        self.report = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.report.setAccessibleName("What was read for the selected ship")
        self.report.setFixedHeight(5 * self.fontMetrics().lineSpacing() + 22)
        self.preview_button = button(
            "Preview this ship…", self.open_preview, "Its columns as they are read, to check or correct."
        )
        self.import_button, self._left = main_button("Import", self.accept), hint()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(16, 14, 16, 14)
        layout.setSpacing(10)
        layout.addLayout(row(self.headline, self.state, None, spacing=14))
        for widget in (self.questions, self.ships, self.report, self.unmatched):
            layout.addWidget(widget, widget is self.ships)
        self._left.setWordWrap(False)
        layout.addLayout(
            row(self.preview_button, self._left, None, self.import_button, button(ask.CANCEL, self.reject))
        )
        self._share()
        (self.questions.first_open or self.import_button).setFocus()

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def keeping(self, place: int) -> Keeping | None:
        answer = self.own_answers.get(place, {}).get(KEEPING) or self.answers.get(KEEPING)
        return Keeping(answer) if answer else None

    @property
    def ready(self) -> dict[int, Arrival]:
        return {
            place: arrival
            for place, arrival in self.arrivals.items()
            if arrival.book.log is not None and (arrival.log.size or arrival.book.deliveries)
            if self.keeping(place) or not arrival.clashes.corrected
        }

    def _answers_of(self, place: int) -> dict[str, str]:
        """An answer for the fleet does not overrule what a ship has already said of its own fuel."""
        remembered = self._members[place].project.operation.remembered
        return remembered | self._shares.answers[place] | self.own_answers.get(place, {})

    def _share(self) -> None:
        ships = [Named(member.project.ship.imo, member.project.ship.name) for member in self._members]
        work = partial(share_out, self._files, ships, self._mappings, dict(self._chosen))
        self._shares = run_task(self, "Finding each ship's reports", work) or self._shares
        self._show_unmatched()
        self._read()

    def _read(self) -> None:
        projects = [member.project for member in self._members]
        own = {place: self._answers_of(place) for place in self._shares.answers}
        shares = Shares(self._shares.sheets, own)
        work = partial(arrivals_of, projects, shares, dict(self.answers), self._hints, self._mappings)
        self.arrivals = run_task(self, "Reading the logs", work) or {}
        asked = list(
            {question.key: question for one in self.arrivals.values() for question in one.book.questions}.values()
        )
        differing = [one for place, one in self.arrivals.items() if one.clashes.corrected and not self.keeping(place)]
        if differing:
            reports = counted(sum(len(one.clashes.corrected) for one in differing), "report")
            text = f"The logs of {counted(len(differing), 'ship')} have {reports} with other figures."
            asked.append(keeping_question(f"{text} Select a ship to see them."))
        self.questions.show_questions(asked, with_sheets=True)
        ready, faulty = len(self.ready), sum(bool(one.book.problems) for one in self.arrivals.values())
        self.headline.setText(f"Logs for {len(self.arrivals):,} of {counted(len(self._members), 'ship')}")
        self.state.show_state(counted(len(asked), "question") if asked else "", "warning")
        self._left.setText(f"{counted(faulty, 'ship')} cannot be read, and will be left unchanged." if faulty else "")
        self.import_button.setText(f"Import for {counted(ready, 'ship')}" if ready else "Import")
        self.import_button.setEnabled(bool(ready) and not asked)
        self._list_ships()

    def _outcome(self, place: int) -> tuple[str, str]:
        if place not in self.arrivals:
            return "note", "Nothing for this ship"
        book, clashes = self.arrivals[place].book, self.arrivals[place].clashes
        if book.problems:
            return "error", f"{SIGNS['error']} Cannot be read"
        if book.questions:
            return "warning", "Waits for an answer"
        counts = {
            "new": self.arrivals[place].log.size - len(clashes.same) - len(set(clashes.corrected.values())),
            "already there": len(clashes.same),
            "with other figures": len(clashes.corrected),
        }
        words = ", ".join(f"{count:,} {what}" for what, count in counts.items() if count) or "Bunker notes only"
        if differing := sum(not check.agrees for check in book.checks):
            return "warning", f"{SIGNS['warning']} {words}; {counted(differing, 'difference')} within the file"
        return ("warning", f"{SIGNS['warning']} {words}") if clashes.corrected else ("good", f"{SIGNS['good']} {words}")

    def _list_ships(self) -> None:
        self._places = sorted(range(len(self._members)), key=lambda place: place not in self.arrivals)
        self.ships.setRowCount(len(self._places))
        for line, place in enumerate(self._places):
            log = self.arrivals[place].log if place in self.arrivals else None
            tone, outcome = self._outcome(place)
            cells = [self._members[place].name, "", "", "", outcome]
            if log and log.size:
                fuels = ", ".join(f"{name} {figure(tonnes, 1)}" for name, tonnes in tonnes_by_fuel(log).items())
                cells[1:4] = span_words(log), figure(totals_of([log])[0], 0), fuels
            for column, text in enumerate(cells):
                item = QTableWidgetItem(text)
                if column == 2:
                    item.setTextAlignment(_RIGHT)
                item.setForeground(tone_colour(tone if column == 4 or log is None else ""))
                self.ships.setItem(line, column, item)
        if self.ships.currentRow() < 0:
            self.ships.setCurrentCell(0, 0)
        self._show_ship()

    def _show_unmatched(self) -> None:
        """What the user has given to a ship stays listed, so that the choice can be changed."""
        if not self.unmatched.rowCount():
            for text in self._unreadable:
                self._add_unmatched(f"{SIGNS['error']} {text}")
        for stray in self._shares.unmatched:
            if stray.key not in self._strays:
                self._strays[stray.key], box = stray, ComboBox()
                box.setAccessibleName(f"The ship of {stray}")
                box.setMinimumContentsLength(24)
                box.addItems(["None: leave it out", *(member.name for member in self._members)])
                box.activated.connect(partial(self._given_to, stray.key))
                self.unmatched.setCellWidget(self._add_unmatched(str(stray)), 1, box)
        lines = min(self.unmatched.rowCount(), 4) * self.unmatched.verticalHeader().defaultSectionSize()
        self.unmatched.setFixedHeight(lines + self.unmatched.horizontalHeader().sizeHint().height() + 4)
        self.unmatched.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Fixed)
        self.unmatched.setColumnWidth(1, 240)
        show_if(self.unmatched, self.unmatched.rowCount())

    def _add_unmatched(self, text: str) -> int:
        line = self.unmatched.rowCount()
        self.unmatched.insertRow(line)
        self.unmatched.setItem(line, 0, QTableWidgetItem(text))
        return line

    def _given_to(self, key: str, choice: int) -> None:
        self._chosen.pop(key, None)
        if choice:
            self._chosen[key] = choice - 1
        self._share()

    @property
    def _current(self) -> int | None:
        place = self._places[self.ships.currentRow()] if self._places else None
        return place if place in self.arrivals else None

    def _show_ship(self) -> None:
        place = self._current
        self.preview_button.setEnabled(place is not None)
        # Here the rows of other ships go to their own ships, or are listed as matching none.
        lines = [] if place is None else report_lines(self.arrivals[place], with_other_ships=False)
        show_lines(
            self.report,
            lines or [("note", "No sheet or row names this ship." if place is None else "Nothing to remark.")],
        )

    def open_preview(self) -> None:
        place = self._current
        if place is None:
            return
        before = self.answers | self._answers_of(place)
        dialog = LogDialog(
            self, self._members[place].project, self._shares.sheets[place], self._mappings, before, "Use this"
        )
        if dialog.exec() == QDialog.DialogCode.Accepted and dialog.arrival:
            changed = {key: answer for key, answer in dialog.answers.items() if before.get(key) != answer}
            self.own_answers.setdefault(place, {}).update(changed)
            self._mappings = {**self._mappings, **dialog.arrival.book.mappings}
            self._hints = dialog.hints if dialog.hints != Hints() else self._hints
            self._share()
        dialog.deleteLater()


def _read_all(paths: Sequence[Path], progress: Progress) -> tuple[list[list[Sheet]], list[str]]:
    files, unreadable = [], []
    tables = tables_in(paths)
    for number, path in enumerate(tables):
        progress(number / len(tables), path.name)
        try:
            files.append(read_sheets(path))
        except InputError as error:
            if len(tables) == 1:
                raise
            unreadable.append(str(error))
    return files, unreadable


def share_out_logs(
    parent: QWidget, members: Sequence[Member], paths: Sequence[Path]
) -> list[tuple[Member, Project]] | None:
    """Each ship that gets a log, with its changed project; nothing is saved. `paths` are files or folders."""
    usable = [member for member in members if member.usable]
    if not usable:
        ask.inform(parent, "The fleet has no ships to share the logs out to.")
        return None
    read = run_task(parent, "Reading the logs", partial(_read_all, paths))
    if read is None:
        return None
    beside = next((member.path for member in usable if member.path), None)
    company = company_or_none(parent, beside)
    dialog = ShareDialog(parent, usable, read[0], company.log_mappings if company else {}, read[1])
    changed = None
    if dialog.exec() == QDialog.DialogCode.Accepted:
        ready = dialog.ready
        changed = [(usable[place], arrival.applied(dialog.keeping(place))) for place, arrival in ready.items()]
        mappings = {key: own for one in ready.values() for key, own in one.book.mappings.items()}
        keep_mappings(parent, beside, mappings, company)
    dialog.deleteLater()
    return changed
