"""Issuing and exporting the documents of many ships."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QWidget

from seemp_studio.company import HouseStyle
from seemp_studio.errors import InputError
from seemp_studio.fleet.batch import Detail, Outcome, Step, planned
from seemp_studio.fleet.changes import Issuing, issue_revision
from seemp_studio.fleet.journal import Journal
from seemp_studio.fleet.members import Member, safe_stem
from seemp_studio.fleet.overview import write_table
from seemp_studio.gui.fleet.preview import PreviewDialog
from seemp_studio.gui.fleet.runner import Runner, listed
from seemp_studio.gui.widgets import Progress, ask, hint, label, row, run_task
from seemp_studio.model import clock
from seemp_studio.model.numbers import counted
from seemp_studio.model.project import Project
from seemp_studio.model.values import parse_date
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.states import State

_FORMATS = {"pdf": "PDF", "docx": "Word", "xlsx": "Excel"}
_A_ROW = 4


class Choice(QWidget):
    """The documents that these ships have, and the formats. `changed` is called at each tick."""

    def __init__(self, members: Sequence[Member], issuing: bool) -> None:
        super().__init__()
        self.changed: Callable[[], object] = lambda: None
        had = {key for member in members for key in member.outline.documents}
        alone = {"seemp1" for member in members if member.outline.seemp and "seemp" not in member.outline.documents}
        keys = [key for key in DOCUMENTS if key in had and (DOCUMENTS[key].is_issued or not issuing)]
        # A whole SEEMP holds its parts, so they are issued singly only where there is no whole.
        keys = [key for key in keys if not (issuing and key in DOCUMENTS["seemp"].parts and key not in alone)]
        ticked = {"seemp", *alone} & had or {key for key in keys if DOCUMENTS[key].is_issued}
        self.documents = {key: self._box(DOCUMENTS[key].title, key in ticked) for key in keys}
        self.formats = {key: self._box(name, key != "xlsx") for key, name in _FORMATS.items()}
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(0, 0, 0, 0)
        self.grid.setHorizontalSpacing(18)
        self.grid.setColumnStretch(_A_ROW + 1, 1)
        self.grid.addWidget(hint("Documents"), 0, 0)
        for number, box in enumerate(self.documents.values()):
            self.grid.addWidget(box, number // _A_ROW, number % _A_ROW + 1)
        self.add_line("Formats", *self.formats.values())

    def _box(self, text: str, ticked: bool) -> QCheckBox:
        box = QCheckBox(text)
        box.setChecked(ticked)
        box.clicked.connect(lambda: self.changed())
        return box

    def add_line(self, title: str, *widgets: QWidget) -> None:
        line = self.grid.rowCount()
        self.grid.addWidget(hint(title), line, 0)
        self.grid.addLayout(row(*widgets, None, spacing=14), line, 1, 1, _A_ROW + 1)

    def add_entry(self, name: str, text: str = "", placeholder: str = "") -> QLineEdit:
        entry = QLineEdit(text, placeholderText=placeholder)
        entry.setAccessibleName(name)

        def left() -> None:
            if entry.isModified():
                entry.setModified(False)
                self.changed()

        entry.editingFinished.connect(left)
        return entry


def _ticked(boxes: dict[str, QCheckBox]) -> tuple[str, ...]:
    return tuple(key for key, box in boxes.items() if box.isChecked())


def issue_all(view: QWidget, runner: Runner, members: Sequence[Member], style: HouseStyle) -> None:
    from seemp_studio.documents.many import issued_with_files

    choice = Choice(members, issuing=True)
    day = choice.add_entry("Date of issue", clock.today().isoformat())
    developed, implemented = (choice.add_entry(name, "", "As in Part I") for name in ("Developed by", "Implemented by"))
    choice.add_line(
        "Issued on", day, label("Developed by", wrap=False), developed, label("Implemented by", wrap=False), implemented
    )

    def plan() -> list[Step] | None:
        try:
            on = parse_date(day.text())
        except InputError as error:
            ask.complain(choice, str(error))
            return []
        documents = _ticked(choice.documents) if _ticked(choice.formats) else ()
        order = Issuing(documents, on, developed.text().strip(), implemented.text().strip())
        return runner.plan(members, partial(issue_revision, order))

    about = "Each ship gets its next revision and log entries, and keeps the files. A draft is not ticked."
    dialog = PreviewDialog(view, "Issue", about, "Issue for {}", plan, choice)
    choice.changed = dialog.replan
    if runner.make_way() and (steps := dialog.asked()):
        runner.run(
            "Issue", steps, partial(issued_with_files, _ticked(choice.documents), _ticked(choice.formats), style)
        )


def _files_of(folder: Path, documents: Sequence[str], formats: Sequence[str], project: Project, path: Path) -> Outcome:
    from seemp_studio.documents.export import jobs_for

    assessment = Assessment(project)
    jobs = jobs_for(assessment, path.stem, documents, formats, strict=False) if documents and formats else []
    files = [(job.path(folder, suffix), assessment.state(job.document)) for job in jobs for suffix in job.formats]
    if not files:
        return Outcome(None, "It has none of these documents in these formats.")
    details = tuple(Detail(file.name, "There already" if file.exists() else "", state.label) for file, state in files)
    counts = {
        "marked DRAFT": sum(state is State.DRAFT for _, state in files),
        "replaced": sum(bool(one.before) for one in details),
    }
    summary = ", ".join(
        [counted(len(files), "file"), *(f"{count} {words}" for words, count in counts.items() if count)]
    )
    return Outcome(project, summary, details)


def export_all(view: QWidget, runner: Runner, members: Sequence[Member], style: HouseStyle) -> None:
    folder = ask.folder(view, "Export the documents to")
    if folder is None:
        return
    choice = Choice(members, issuing=False)

    def plan() -> list[Step] | None:
        files_of = partial(_files_of, folder, _ticked(choice.documents), _ticked(choice.formats))
        # Reading a ship that is open elsewhere harms nothing.
        return run_task(view, "Preparing the export", lambda progress: planned(members, files_of, progress=progress))

    about = f"To {folder}. A document that has not changed since its issue is given as it was issued."
    dialog = PreviewDialog(view, "Export", about, "Export {}", plan, choice)
    choice.changed = dialog.replan
    if steps := dialog.asked():
        _export(view, runner, steps, folder, _ticked(choice.documents), _ticked(choice.formats), style)


def _export(
    view: QWidget,
    runner: Runner,
    steps: Iterable[Step],
    folder: Path,
    documents: Sequence[str],
    formats: Sequence[str],
    style: HouseStyle,
) -> None:
    from seemp_studio.documents.export import Exported, jobs_for
    from seemp_studio.documents.many import export_orders, orders_for

    ships = [(step.outcome.project, step.path.stem) for step in steps if step.outcome.project]
    journal = Journal("Export")

    def work(progress: Progress) -> Exported:
        jobs = [
            job for ship, stem in ships for job in jobs_for(Assessment(ship), stem, documents, formats, strict=False)
        ]
        return export_orders(orders_for(jobs, style, as_issued=True), folder, progress, journal)

    result = run_task(view, "Export", work)
    drafts = f", {len(result.drafts)} of them marked DRAFT" if result and result.drafts else ""
    runner.record(journal, f"Export: {counted(len(journal.paths), 'file')} written to {folder}{drafts}.")
    if result and result.warnings:
        ask.inform(view, listed("The files were written, with these remarks:", result.warnings))


def export_table(view: QWidget, runner: Runner, members: Sequence[Member]) -> None:
    question = (
        "Anonymise the table? Names, numbers, flags and companies are then left out, and figures rounded "
        "(MEPC.349(78) 3)."
    )
    answer = ask.choose(view, question, "As it is", "Anonymised", ask.CANCEL)
    if answer == ask.CANCEL:
        return
    path = ask.file_to_save(view, "Export the table", "fleet", ("Workbook", ".xlsx"), ("CSV", ".csv"))

    def write(progress: Progress) -> bool:
        assert path is not None
        write_table(members, path, answer == "Anonymised", progress)
        return True

    if path and run_task(view, "Writing the table", write):
        runner.finished.emit(f"The table was written to {path}.")


def write_report(fleet: str, view: QWidget, runner: Runner, members: Sequence[Member], style: HouseStyle) -> None:
    from seemp_studio.documents.export import export_fleet_report

    kinds = ("PDF", ".pdf"), ("Word document", ".docx")
    path = ask.file_to_save(view, "Client report", f"{safe_stem(fleet)}-report", *kinds)
    warnings = (
        run_task(view, "Writing the report", lambda _: export_fleet_report(members, path, style)) if path else None
    )
    if warnings is not None:
        runner.finished.emit(f"The report was written to {path}.")
    if warnings:
        ask.inform(view, listed("The report was written, with these remarks:", warnings))
