"""Issuing a revision: its label and date, and the entries for the SEEMP's review logs."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QWidget

from seemp_studio.errors import InputError
from seemp_studio.gui.widgets import ask, button, hint, label, main_button, set_tone, strip
from seemp_studio.model import clock
from seemp_studio.model.numbers import counted
from seemp_studio.model.project import Project
from seemp_studio.model.values import parse_date
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing import drafted_entries, issue, next_label
from seemp_studio.review.states import State
from seemp_studio.working.findings import errors_in, warnings_in

ISSUE_ANYWAY, _MEND = "Issue anyway", "Mend it first"


def _not_ready(assessment: Assessment, documents: Sequence[str]) -> list[str]:
    lines = []
    for document in documents:
        findings, title = assessment.document_findings(document), DOCUMENTS[document].title
        if assessment.state(document) is State.DRAFT:
            lines.append(f"{title}: marked DRAFT, with {counted(len(errors_in(findings)), 'open point')}.")
        elif assessment.state(document) is State.TO_CHECK:
            lines.append(f"{title}: {counted(len(warnings_in(findings)), 'warning')} not answered.")
    return lines


class IssueDialog(QDialog):
    """`documents` are those that go out; by default, all the project's. `issued` is the project once accepted."""

    def __init__(
        self, parent: QWidget, project: Project, documents: Sequence[str] = (), year: int | None = None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Issue a revision")
        self.setMinimumWidth(640)
        self._project, self.issued, self._problem, self._year = project, project, label(), year
        self._documents = documents or Assessment(project).documents
        self.name, self.day = QLineEdit(next_label(project)), QLineEdit(str(clock.today()))
        self.developed = QLineEdit(project.part1.developed_by)
        self.implemented = QLineEdit(project.part1.implemented_by)
        self.entries = {
            part: QLineEdit(text)
            for part, text in drafted_entries(project).items()
            if {"seemp", part.replace("part", "seemp")} & set(self._documents)
        }
        form = QFormLayout(self)
        form.setVerticalSpacing(8)
        form.addRow(hint("The project is frozen as it stands, and keeps the files exactly as they go out."))
        form.addRow("Documents", label(", ".join(DOCUMENTS[document].title for document in self._documents)))
        form.addRow("Revision", self.name)
        form.addRow("Date of issue", self.day)
        if self.entries:
            form.addRow(hint("For the SEEMP's review logs. A part with no entry is not logged."))
            form.addRow("Developed by", self.developed)
            form.addRow("Implemented by", self.implemented)
        for part, box in self.entries.items():
            box.setPlaceholderText("No entry")
            box.setCursorPosition(0)
            form.addRow(f"Log entry, Part {'I' * int(part[-1])}", box)
        set_tone(self._problem, "error")
        form.addRow(self._problem)
        form.addRow(strip(main_button("Issue", self.accept), button(ask.CANCEL, self.reject)))

    def accept(self) -> None:
        entries = {part: box.text() for part, box in self.entries.items()}
        by = (self.developed.text(), self.implemented.text())
        try:
            issued = issue(self._project, self.name.text(), parse_date(self.day.text()), entries, *by, self._year)
        except InputError as error:
            self._problem.setText(str(error))
            return
        if lines := _not_ready(Assessment(issued, self._year), self._documents):
            question = "\n\n".join(["Not everything is ready.", "\n".join(lines), "Issue it like this?"])
            answer = ask.choose(self, question, _MEND, ISSUE_ANYWAY, ask.CANCEL)
            if answer == _MEND:
                self.reject()
            if answer != ISSUE_ANYWAY:
                return
        self.issued = issued
        super().accept()
