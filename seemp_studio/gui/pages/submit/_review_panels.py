"""What is still missing, and what is due."""

from datetime import date
from functools import partial

from seemp_studio.gui.dialogs import answer_warning, can_answer
from seemp_studio.gui.forms.part import Part, bring_into_view
from seemp_studio.gui.session import Session, tone_of
from seemp_studio.gui.widgets import (
    SIGNS,
    Cell,
    ComboBox,
    RowTable,
    hint,
    plain_symbols,
    show_if,
)
from seemp_studio.model.dates import long_date
from seemp_studio.review.checklist import Item, Status, checklist
from seemp_studio.review.deadlines import Deadline, deadlines, marked_met
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.progress import progress
from seemp_studio.review.states import State
from seemp_studio.working.findings import Finding

_TONES = {Status.MET: "good", Status.MISSING: "error", Status.TO_CHECK: "warning", Status.NOT_APPLICABLE: ""}
_POINTS = {"error": "Error", "blank": "Missing", "warning": "Check"}
_MOST_POINTS, _SOON_DAYS = 12, 45


class Checklist(Part):
    """One document's open points, its answered warnings, and what the rules require of it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.document = session, ComboBox()
        self.document.setAccessibleName("Document")
        self.document.activated.connect(lambda _: self.refresh())
        self.points = RowTable("Open points", ("", "", "", ""), stretch=1)
        self.items = RowTable("Checklist", ("What the rules require", "Clause", "Status"))
        self._more, self._left_out = hint(), hint()
        for widget in (self.document, self.points, self._more, self.items, self._left_out):
            self.box.addWidget(widget)

    def show_document(self, document: str) -> None:
        self.document.setCurrentIndex(self.document.findData(document))
        self.refresh()
        bring_into_view(self.document)

    def _point(self, finding: Finding) -> list[Cell]:
        if finding.answer:
            state, text = Cell("Answered", "good", chip=True), f"{finding.message}\nReason: {finding.answer}"
        else:
            state, text = Cell(_POINTS[tone_of(finding)], tone_of(finding), chip=True), finding.message
        go = Cell("Go to", action=partial(self._session.field_wanted.emit, finding.field)) if finding.field else Cell()
        answer = partial(answer_warning, self, self._session, finding)
        words = "Change" if finding.answer else "Answer"
        return [state, Cell(text), go, Cell(words, action=answer) if can_answer(finding) else Cell()]

    def _list_documents(self) -> None:
        steps, current = progress(self._session.assessment), self.document.currentData()
        self.document.clear()
        for step in steps:
            self.document.addItem(f"{step.title} ({step.words.lower()})", step.document)
        first_open = next((place for place, step in enumerate(steps) if step.state is not State.READY), 0)
        kept = self.document.findData(current)
        self.document.setCurrentIndex(kept if kept >= 0 else first_open)

    def refresh(self) -> None:
        if not self._session.is_reviewed:
            return
        self._list_documents()
        assessment, document = self._session.assessment, self.document.currentData()
        points = [one for one in assessment.document_findings(document) if one.severity != "note" or one.answer]
        # What is wrong comes before what is merely blank.
        points.sort(key=lambda finding: (bool(finding.answer), tone_of(finding) == "blank"))
        self.points.show_rows([self._point(finding) for finding in points[:_MOST_POINTS]])
        more = len(points) - _MOST_POINTS
        self._more.setText(f"{more} more follow as these are settled." if points else "Nothing is open.")
        show_if(self.points, points)
        show_if(self._more, more > 0 or not points)
        parts = [part for part in DOCUMENTS[document].parts if part in assessment.documents] or [document]
        items = [item for part in parts for item in checklist(assessment, part)]
        needless = [item.requirement.title for item in items if item.status is Status.NOT_APPLICABLE]
        self.items.show_rows([self._item(item) for item in items if item.status is not Status.NOT_APPLICABLE])
        self._left_out.setText(plain_symbols(f"Not needed for this ship: {'; '.join(needless)}."))
        show_if(self.items, items)
        show_if(self._left_out, needless)

    def _item(self, item: Item) -> list[Cell]:
        tone, go = _TONES[item.status], partial(self._session.field_wanted.emit, item.field)
        status = Cell(f"{SIGNS[tone]} {item.status.capitalize()}", tone, action=go, tip="Go to its field.")
        return [Cell(item.requirement.title), Cell(item.requirement.clause.replace("; ", "\n"), "note"), status]


class Deadlines(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.list = session, RowTable("Deadlines", ("", "", "", ""), right=(2,), stretch=1)
        self._none = hint("Nothing in this job has a deadline.")
        self.box.addWidget(self.list)
        self.box.addWidget(self._none)

    def _mark_met(self, deadline: Deadline) -> None:
        self._session.replace(marked_met(self._session.project, deadline), "Mark a deadline as met")

    def refresh(self) -> None:
        today = self._session.assessment.today
        due = deadlines(self._session.assessment, today)
        self.list.show_rows(
            [
                [
                    Cell("Overdue" if item.overdue else item.when(today), _urgency(item, today), chip=True),
                    Cell(item.task, tip=item.clause),
                    Cell(long_date(item.due)),
                    Cell("Tick off", action=partial(self._mark_met, item), tip="It is met, and leaves the list."),
                ]
                for item in due
            ]
        )
        show_if(self.list, due)
        show_if(self._none, not due)


def _urgency(deadline: Deadline, today: date) -> str:
    return "error" if deadline.overdue else "warning" if (deadline.due - today).days <= _SOON_DAYS else ""
