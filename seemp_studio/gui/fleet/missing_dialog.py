"""One grid of all that the ships still lack, to type or paste into."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from seemp_studio.files import write_file
from seemp_studio.fleet.batch import Outcome, Step, planned
from seemp_studio.fleet.changes import changed
from seemp_studio.fleet.members import Member, safe_stem
from seemp_studio.fleet.missing import Wanted, columns_for, missing_in, text_at, typed
from seemp_studio.fleet.missing_workbook import workbook_bytes
from seemp_studio.gui.fleet.runner import Runner, listed, locked
from seemp_studio.gui.forms.grid import Table
from seemp_studio.gui.forms.part import field_tip
from seemp_studio.gui.forms.table_model import Column, TableModel, Typed
from seemp_studio.gui.session import Editing, Place
from seemp_studio.gui.widgets import (
    Chip,
    ask,
    button,
    heading,
    hint,
    move_focus,
    plain_symbols,
    primary_button,
    row,
    run_task,
    size_for_screen,
    theme,
)
from seemp_studio.model.fields import Kind, Section
from seemp_studio.model.numbers import counted
from seemp_studio.model.paths import get, split
from seemp_studio.model.project import Project
from seemp_studio.model.values import NUMERIC, TYPED, Notation, squash
from seemp_studio.tables.files import Sheet
from seemp_studio.working import Check
from seemp_studio.working.entries import missing
from seemp_studio.working.findings import Finding, Severity

_SHIP = Column("ship", "Ship", "", 20, calculated=True)
_SAVE, _DISCARD = "Save", "Discard"

_NEEDED = Check("entry-needed-by-a-document", Severity.ERROR, "A document of this ship needs it.", blank=True)


class _Ships(Section):
    projects: tuple[Project, ...] = ()


def _column(wanted: Wanted) -> Column:
    spec = wanted.spec
    choices = ("Yes", "No") if spec.kind is Kind.FLAG else tuple(option.label for option in spec.options)
    title = plain_symbols(f"{wanted.group}\n{spec.title}")
    is_closed = spec.kind in (Kind.CHOICE, Kind.FLAG)
    letters = 8 if spec.kind in NUMERIC else 25 if spec.kind is Kind.CHOICES else 18
    return Column(wanted.path, title, field_tip(spec), letters, spec.kind in NUMERIC, choices, is_closed)


class MissingModel(TableModel):
    grows = False

    def __init__(self, editing: Editing[_Ships], missing: list[set[str]]) -> None:
        super().__init__(Place(editing, "projects"))
        self.missing, self.wanted = missing, columns_for(missing)
        self._texts: dict[tuple[int, str], str | None] = {}

    @property
    def projects(self) -> tuple[Project, ...]:
        projects: tuple[Project, ...] = self.place.value
        return projects

    def read_state(self) -> tuple[list[Column], int]:
        self._texts.clear()
        return [_SHIP, *map(_column, self.wanted)], len(self.projects)

    def _text_at(self, row: int, column: int) -> str | None:
        path = self.columns[column].key
        if (row, path) not in self._texts:
            self._texts[row, path] = text_at(self.projects[row], path) if column else self.projects[row].title
        return self._texts[row, path]

    def text(self, row: int, column: int) -> str:
        return self._text_at(row, column) or ""

    def is_closed(self, row: int, column: int) -> bool:
        return column == 0 or self._text_at(row, column) is None

    def display(self, row: int, column: int) -> str:
        return "–" if self._text_at(row, column) is None else self.text(row, column)

    def findings_in(self, row: int, column: int) -> Sequence[Finding]:
        path = self.columns[column].key
        if self.is_closed(row, column):
            return ()
        if not self.text(row, column):
            return [_NEEDED.at()] if path in self.missing[row] else ()
        try:
            holder, name = get(self.projects[row], split(path)[0]), split(path)[1]
        except IndexError:
            return ()
        return [missing(holder, name, "")] if name in holder.unread else ()

    def type_cells(self, cells: Sequence[Typed], name: str, notation: Notation = TYPED) -> None:
        projects = list(self.projects)
        for ship, column, text in cells:
            if column and ship < len(projects):
                projects[ship] = typed(projects[ship], self.columns[column].key, text, notation)
        if any(new is not old for new, old in zip(projects, self.projects, strict=True)):
            self.place.editing.replace(_Ships.model_construct(projects=tuple(projects)), name)

    def has_header(self, sheet: Sheet) -> bool:
        """A block that starts with ships' names is placed by them, in whatever order they come."""
        names = {squash(project.title) for project in self.projects}
        return any(len(line) > 1 and squash(line[0]) in names for line in sheet.rows[:3])

    def import_table(self, parent: QWidget, source: Path | Sheet) -> None:
        assert isinstance(source, Sheet)
        assert isinstance(parent, Table)
        rows = {squash(project.title): row for row, project in enumerate(self.projects)}
        left = max(parent.currentIndex().column(), 1)
        lines = [line for line in source.rows if any(line)]
        if strangers := [line[0] for line in lines if squash(line[0]) not in rows]:
            ask.complain(parent, f"Nothing was pasted. These are not ships of this grid: {', '.join(strangers[:8])}.")
        elif left + max(map(len, lines)) - 1 > len(self.columns):
            ask.complain(parent, "The block has more columns than there is room for. Paste it further left.")
        else:
            cells = [
                (rows[squash(line[0])], left + at, text.strip()) for line in lines for at, text in enumerate(line[1:])
            ]
            self.type_cells(cells, "Paste")

    @property
    def open_cells(self) -> int:
        return sum(
            bool(self.findings_in(row, column)) for row in range(self.size) for column in range(len(self.columns))
        )


class MissingDialog(QDialog):
    def __init__(self, parent: QWidget, steps: Sequence[Step], missing: list[set[str]], fleet: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("What is missing")
        size_for_screen(self, 1300, 700)
        self._steps, self._fleet = steps, fleet
        self._before = tuple(step.outcome.project for step in steps if step.outcome.project)
        self.editing = Editing(_Ships.model_construct(projects=self._before), self)
        self.model = MissingModel(self.editing, missing)
        self.table, self._count, self._about = Table(self.model), Chip(), hint()
        self.table.setAccessibleName("Missing entries")
        self.save = primary_button("Save", self.accept)
        self._soon = QTimer(self, singleShot=True, interval=150)
        self._soon.timeout.connect(self._show_count)
        self.editing.changed.connect(self._refresh)
        self.table.selectionModel().currentChanged.connect(self._explain)
        for action, keys in (
            (self.editing.history.createUndoAction(self), QKeySequence.StandardKey.Undo),
            (self.editing.history.createRedoAction(self), QKeySequence.StandardKey.Redo),
        ):
            action.setShortcuts(keys)
            self.addAction(action)
        self.send = button("Workbook for the owner…", self._send, "Bring it back with “Update from a table”.")
        title = heading("What is missing", theme.LARGE)
        title.setWordWrap(False)
        self._about.setMinimumHeight(2 * self.fontMetrics().height())
        layout = QVBoxLayout(self)
        layout.addLayout(row(title, self._count, None, spacing=12))
        layout.addWidget(
            hint("Type, paste, or fill down with Ctrl+D. A block that starts with ships' names goes to those ships.")
        )
        layout.addWidget(self.table, 1)
        layout.addWidget(self._about)
        layout.addLayout(row(self.send, None, self.save, button(ask.CANCEL, self.reject)))
        self._refresh()
        self._show_count()
        for number, column in enumerate(self.model.columns):
            least = self.fontMetrics().horizontalAdvance("0") * column.letters + 16
            self.table.setColumnWidth(number, max(least, self.table.horizontalHeader().sectionSizeHint(number)))
        self.table.setCurrentIndex(self.model.index(0, 1))
        self.table.setFocus()

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def _refresh(self) -> None:
        self.model.refresh()
        self.table.update_cells()
        edited = sum(new is not old for new, old in zip(self.model.projects, self._before, strict=True))
        self.save.setText(f"Save {counted(edited, 'ship')}" if edited else "Save")
        self.save.setEnabled(edited > 0)
        self._explain()
        self._soon.start()

    def _show_count(self) -> None:
        count = self.model.open_cells
        self._count.show_state(*((f"{count:,} to fill in", "warning") if count else ("✓ All filled in", "good")))

    def _explain(self) -> None:
        at = self.table.currentIndex()
        if at.isValid() and at.column():
            wanted, found = self.model.wanted[at.column() - 1], self.model.findings_in(at.row(), at.column())
            wrong = [finding.message for finding in found if not finding.blank]
            advice = wrong[0] if wrong else f"{wanted.spec.help} Where to find it: {wanted.spec.found_in}."
            self._about.setText(plain_symbols(f"{self.model.text(at.row(), 0)}, {wanted.title}. {advice}"))

    def _send(self) -> None:
        model = self.model
        path = ask.file_to_save(
            self, "Workbook for the owner", f"{safe_stem(self._fleet)}-to-fill-in", ("Workbook", ".xlsx")
        )
        if path is None:
            return
        lacking = [
            {column.key for number, column in enumerate(model.columns) if model.findings_in(line, number)}
            for line in range(model.size)
        ]

        def write(_: object) -> bool:
            write_file(path, workbook_bytes(model.projects, lacking, model.wanted, self._fleet))
            return True

        if run_task(self, "Writing the workbook", write):
            self._about.setText(f"Written to {path}. When it comes back, drop it on the fleet.")

    @property
    def edited(self) -> list[Step]:
        return [
            Step(step.name, step.path, changed(before, after), step.stamp)
            for step, before, after in zip(self._steps, self._before, self.model.projects, strict=True)
            if after != before
        ]

    def accept(self) -> None:
        self.table.setFocus()
        super().accept()

    def reject(self) -> None:
        answer = (
            ask.choose(self, "Save what you have entered?", _SAVE, _DISCARD, ask.CANCEL) if self.edited else _DISCARD
        )
        if answer == _SAVE:
            self.accept()
        elif answer == _DISCARD:
            super().reject()


def fill_in(view: QWidget, runner: Runner, members: Sequence[Member], fleet: str) -> None:
    missing: dict[Path, set[str]] = {}

    def look(project: Project, path: Path) -> Outcome:
        missing[path] = missing_in(project)
        return Outcome(project if missing[path] else None, "")

    drafts = [one for one in members if any(document.state == "draft" for document in one.outline.documents.values())]
    found = (
        run_task(view, "Finding what is missing", lambda progress: planned(drafts, look, locked, progress))
        if runner.make_way()
        else None
    )
    if found is None:
        return
    if refusals := [step.outcome.summary for step in found if step.refused]:
        ask.inform(view, listed("These are left out of the grid:", refusals))
    steps = [step for step in found if step.outcome.project]
    if not steps:
        ask.inform(view, "No entry that a cell can hold is missing. Point at a ship's state to see its next step.")
        return
    dialog = MissingDialog(view, steps, [missing[step.path] for step in steps], fleet)
    if dialog.exec() == QDialog.DialogCode.Accepted:
        runner.run("Fill in what is missing", dialog.edited)
    dialog.deleteLater()
