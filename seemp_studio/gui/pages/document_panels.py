"""Choosing, previewing and exporting documents, and issuing revisions."""

from datetime import date
from functools import partial

from PySide6.QtWidgets import QCheckBox, QDialog, QFormLayout, QGridLayout, QLineEdit, QVBoxLayout, QWidget

from seemp_studio.errors import InputError
from seemp_studio.fleet.members import safe_stem
from seemp_studio.gui import ask
from seemp_studio.gui.exporting import export_documents, preview_document
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.listing import Line, Listing
from seemp_studio.gui.look import (
    SIGNS,
    button,
    heading,
    hint,
    label,
    main_button,
    set_tone,
    show_if,
    size_for_screen,
    strip,
)
from seemp_studio.gui.session import Session
from seemp_studio.gui.style_dialog import edit_house_style
from seemp_studio.model.dates import long_date
from seemp_studio.model.project import Project, Revision
from seemp_studio.model.values import parse_date
from seemp_studio.review import revisions
from seemp_studio.review.scope import DOCUMENTS
from seemp_studio.working.findings import errors_in

_TICKED_AT_FIRST = ("eexi", "seemp")


class DocumentChoice(QWidget):
    """Which documents, in which formats."""

    def __init__(self) -> None:
        super().__init__()
        self.grid = QGridLayout()
        self.grid.setVerticalSpacing(2)
        self.documents = {
            key: QCheckBox(kind.title + (" (all parts)" if kind.parts else "")) for key, kind in DOCUMENTS.items()
        }
        self.formats = {name: QCheckBox(name.upper() if name != "xlsx" else "xlsx") for name in ("pdf", "docx", "xlsx")}
        for row, (key, box) in enumerate(self.documents.items()):
            box.setChecked(key in _TICKED_AT_FIRST)
            self.grid.addWidget(box, row, 0)
        for box in self.formats.values():
            box.setChecked(True)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(self.grid)
        layout.addLayout(strip(label("Formats", wrap=False), *self.formats.values()))

    def chosen(self) -> tuple[list[str], list[str]] | None:
        """None, with a message, if either is empty."""
        documents, formats = (
            [key for key, box in boxes.items() if box.isChecked() and not box.isHidden()]
            for boxes in (self.documents, self.formats)
        )
        if documents and formats:
            return documents, formats
        ask.inform(self, "Tick at least one document and one format.")
        return None


class Documents(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.choice = session, DocumentChoice()
        self.states = {key: label(wrap=False) for key in DOCUMENTS}
        self.previews = {
            key: button("Preview", partial(self._preview, key))
            for key, kind in DOCUMENTS.items()
            if "pdf" in kind.formats
        }
        for row, key in enumerate(DOCUMENTS):
            self.choice.grid.addWidget(self.states[key], row, 1)
            if key in self.previews:
                self.previews[key].setAccessibleName(f"Preview: {DOCUMENTS[key].title}")
                self.choice.grid.addWidget(self.previews[key], row, 2)
        self.choice.grid.setColumnStretch(3, 1)
        self.choice.grid.setHorizontalSpacing(18)
        self.export = button("Export…", self._export)
        self.box.setContentsMargins(0, 8, 0, 0)
        self.box.addWidget(heading("Documents for this ship"))
        self.box.addWidget(self.choice)
        self.box.addLayout(strip(self.export, button("House style…", lambda: edit_house_style(self))))

    def _preview(self, key: str) -> None:
        preview_document(self, self._session.project, key, self._session.year)

    def _export(self) -> None:
        ships = [(self._session.project, self._session.file_stem)]
        if chosen := self.choice.chosen():
            export_documents(self, lambda: ships, *chosen, self._session.year)

    def refresh(self) -> None:
        assessment = self._session.assessment
        for key in DOCUMENTS:
            applies = key in assessment.documents
            for widget in filter(None, (self.choice.documents[key], self.states[key], self.previews.get(key))):
                show_if(widget, applies)
            if applies:
                open_points = len(errors_in(assessment.document_findings(key)))
                self.states[key].setText(
                    f"{SIGNS['warning']} Draft: {open_points} open" if open_points else f"{SIGNS['good']} Complete"
                )
                set_tone(self.states[key], "warning" if open_points else "good")


class IssueDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle("Issue a revision")
        self.setMinimumWidth(640)
        self._project, self.issued, self._problem = project, project, label()
        last = project.revisions[-1].label if project.revisions else ""
        self.name = QLineEdit(
            str(int(last) + 1) if last.isdecimal() else "" if last else project.control.revision or "0"
        )
        self.day = QLineEdit(str(date.today()))
        self.developed, self.implemented = (
            QLineEdit(project.part1.developed_by),
            QLineEdit(project.part1.implemented_by),
        )
        self.entries = {part: QLineEdit(text) for part, text in revisions.drafted_entries(project).items()}
        form = QFormLayout(self)
        form.addRow(
            hint(
                "The project is frozen as it stands, and each review log gets its entry. A part with no "
                "entry is not logged."
            )
        )
        for title, box in (
            ("Revision", self.name),
            ("Date of issue", self.day),
            ("Developed by", self.developed),
            ("Implemented by", self.implemented),
        ):
            form.addRow(title, box)
        for part, box in self.entries.items():
            box.setPlaceholderText("No entry")
            form.addRow(f"Log entry, Part {'I' * int(part[-1])}", box)
        set_tone(self._problem, "error")
        form.addRow(self._problem)
        form.addRow(strip(main_button("Issue", self.accept), button(ask.CANCEL, self.reject)))

    def accept(self) -> None:
        entries = {part: box.text() for part, box in self.entries.items()}
        try:
            day = parse_date(self.day.text())
            self.issued = revisions.issue(
                self._project, self.name.text(), day, entries, self.developed.text(), self.implemented.text()
            )
        except InputError as error:
            self._problem.setText(str(error))
        else:
            super().accept()


class Revisions(Part):
    def __init__(self, session: Session, choice: DocumentChoice) -> None:
        super().__init__()
        self._session, self._choice = session, choice
        self.list = Listing("Issued revisions", ("Revision", "Issued", "Attained EEXI"), most_rows=6)
        self.list.chosen.connect(self._compare)
        self.compare = button("Compare with now", lambda: self._compare(self._picked))
        self.export = button(
            "Export again…", self._export, "The ticked documents, with the figures that this revision had."
        )
        self.box.setContentsMargins(0, 8, 0, 0)
        for widget in (
            heading("Issued revisions"),
            hint("Issuing keeps a snapshot in the project and drafts the review log entries."),
            self.list,
        ):
            self.box.addWidget(widget)
        self.issue = button("Issue a revision…", self._issue)
        self.box.addLayout(strip(self.issue, self.compare, self.export))

    @property
    def _picked(self) -> Revision:
        return self.list.current_target or self._session.project.revisions[-1]

    def _issue(self) -> None:
        try:
            dialog = IssueDialog(self, self._session.project)
        except InputError as error:
            ask.complain(self, str(error))
            return
        if dialog.exec() == QDialog.DialogCode.Accepted:
            self._session.replace(dialog.issued, "Issue revision")
        dialog.deleteLater()

    def _compare(self, revision: Revision) -> None:
        try:
            changes = revisions.changes(revision, self._session.project)
        except InputError as error:
            ask.complain(self, str(error))
            return
        if not changes:
            ask.inform(self, f"Nothing has changed since revision {revision.label}.")
            return
        dialog = QDialog(self)
        dialog.setWindowTitle(f"Changes since revision {revision.label}")
        size_for_screen(dialog, 980, 520)
        table = Listing("Changes", ("What", "As issued", "Now"))
        table.show_lines([Line((", ".join(change.what), change.before, change.after)) for change in changes])
        layout = QVBoxLayout(dialog)
        layout.addWidget(table)
        layout.addLayout(strip(main_button("Close", dialog.accept)))
        dialog.exec()
        dialog.deleteLater()

    def _export(self) -> None:
        revision = self._picked
        stem = f"{self._session.file_stem}-rev-{safe_stem(revision.label)}"
        if chosen := self._choice.chosen():
            export_documents(self, lambda: [(revisions.as_issued(revision), stem)], *chosen)

    def refresh(self) -> None:
        issued = self._session.project.revisions
        self.list.show_lines(
            [Line((one.label, long_date(one.issued_on), one.figures.get("Attained EEXI", "–")), one) for one in issued]
        )
        for widget in (self.list, self.compare, self.export):
            show_if(widget, issued)
