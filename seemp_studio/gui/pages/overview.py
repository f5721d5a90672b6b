"""The verdicts at a glance, what is due, and each document's state with its next step."""

from functools import partial

from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.pages.catalogue import PAGES, page_of
from seemp_studio.gui.pages.index import filling
from seemp_studio.gui.pages.verdicts import EexiVerdict, YearRatings, shows_cii, shows_eexi
from seemp_studio.gui.panels import Card, Charts, Columns, Page, Stack, When, WhenTall, growing
from seemp_studio.gui.session import Session, tone_of
from seemp_studio.gui.widgets import SIGNS, Cell, Chip, RowTable, hint, link, show_if
from seemp_studio.model.dates import long_date
from seemp_studio.review.deadlines import Deadline, deadlines, marked_met
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.progress import Progress, progress_of
from seemp_studio.review.states import State
from seemp_studio.working.findings import Finding

_SOON_DAYS = 60
_MOST_DATES, _MOST_FINDINGS = 4, 2
# They are worked from the others, and have no steps of their own.


def _short(day: object) -> str:
    return " ".join(word[:3] if word.isalpha() else word for word in str(day).split())


class Next(Part):
    """What is due, and the first findings that are more than a blank."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.table = session, RowTable("Next", ("",) * 4, right=(2, 3), stretch=1)
        self._nothing = hint("Nothing is due, and nothing needs checking.")
        self.box.addWidget(self.table)
        self.box.addWidget(self._nothing)
        self.box.addStretch(1)

    def _tick_off(self, deadline: Deadline) -> None:
        self._session.replace(marked_met(self._session.project, deadline), "Tick off a date")

    def _date_row(self, deadline: Deadline) -> list[Cell | str]:
        session, days = self._session, (deadline.due - self._session.assessment.today).days
        if deadline.overdue:
            chip = Cell("Overdue", "error", chip=True)
        else:
            words = "Today" if days == 0 else deadline.when(session.assessment.today).removeprefix("in ")
            chip = Cell(words, "warning" if days <= _SOON_DAYS else "", chip=True)
        met = partial(self._tick_off, deadline)
        return [
            chip,
            Cell(deadline.task, tip=deadline.clause),
            Cell(_short(long_date(deadline.due)), "note"),
            Cell("Tick off", action=met, tip="It is done: take it off the list") if days <= _SOON_DAYS else "",
        ]

    def _finding_row(self, finding: Finding) -> list[Cell | str]:
        tone, sentence = tone_of(finding), finding.headline
        return [
            Cell("Wrong" if tone == "error" else "Check", tone, chip=True),
            Cell(sentence if len(sentence) < 110 else f"{sentence[:108]}…", tip=finding.message),
            "",
            Cell("Open", action=partial(self._session.field_wanted.emit, finding.field)),
        ]

    def _entry_rows(self, room: int) -> list[list[Cell | str]]:
        """The pages that still have blanks, in their order."""
        blanks: dict[int, list[Finding]] = {}
        for finding in self._session.findings:
            if tone_of(finding) == "blank" and (page := page_of(finding.field)) is not None:
                blanks.setdefault(page, []).append(finding)
        return [
            [
                Cell("Fill in", chip=True),
                f"{PAGES[page].title}: {len(found)} {'entry' if len(found) == 1 else 'entries'}",
                "",
                Cell("Open", action=partial(self._session.page_wanted.emit, PAGES[page].title)),
            ]
            for page, found in sorted(blanks.items())[:room]
        ]

    def refresh(self) -> None:
        assessment = self._session.assessment
        due = deadlines(assessment, assessment.today)[:_MOST_DATES]
        pressing = sum((one.due - assessment.today).days <= _SOON_DAYS for one in due)
        doubts = [found for found in self._session.findings if tone_of(found) in ("error", "warning")][:_MOST_FINDINGS]
        rows = [*map(self._date_row, due[:pressing]), *map(self._finding_row, doubts)]
        rows += self._entry_rows(max(_MOST_DATES - len(rows), 1))
        rows += map(self._date_row, due[pressing:][: max(_MOST_DATES - len(rows), 0)])
        self.table.show_rows(rows)
        show_if(self.table, rows)
        show_if(self._nothing, not rows)


def state_cell(progress: Progress) -> Cell:
    if progress.state is State.READY:
        return Cell(f"{SIGNS['good']} Ready", "good", chip=True)
    wrong = any(tone_of(finding) == "error" for finding in progress.errors)
    return Cell(progress.words, "error" if wrong else "warning" if progress.state is State.TO_CHECK else "", chip=True)


class JobDocuments(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        titles = ("Document", "State", "Revision", "Next step", "")
        self._session, self.table = session, RowTable("Documents in this job", titles, right=(4,))
        self.table.spread(3, 2, 3, 5, 0)
        self._nothing = hint("No document of this job applies to the ship. Particulars says why.")
        self.box.addWidget(self.table)
        self.box.addWidget(self._nothing)

    def _row(self, progress: Progress) -> list[Cell | str]:
        session, key = self._session, progress.document
        year = session.assessment.report_year
        return [
            f"{progress.title} {year.year}" if DOCUMENTS[key].is_yearly and year else progress.title,
            state_cell(progress),
            progress.standing.words,
            Cell(progress.next_step, action=partial(session.field_wanted.emit, progress.field)),
            Cell("Preview", action=partial(session.pane_wanted.emit, "Preview", key)),
        ]

    def refresh(self) -> None:
        assessment = self._session.assessment
        # A whole that is made of listed parts would say the same again.
        keys = [key for key in assessment.documents if DOCUMENTS[key].is_reviewed_alone]
        self.table.show_rows([self._row(progress_of(assessment, key)) for key in keys])
        show_if(self.table, keys)
        show_if(self._nothing, not keys)


def page(session: Session) -> Page:
    def chart(name: str, title: str) -> Charts:
        made = Charts({name: ""}, lambda: session.assessment)
        made.view.setAccessibleName(f"Chart: {title}")
        return made

    def has_cii() -> bool:
        return shows_cii(session.assessment)

    def has_both() -> bool:
        return has_cii() and shows_eexi(session.assessment)

    def has_eexi_alone() -> bool:
        eexi = session.assessment.eexi
        return not has_cii() and eexi is not None and eexi.attained.known

    verdict = Chip()
    eexi = Card("EEXI", EexiVerdict(session, verdict), corner=(verdict,))
    by_size = WhenTall(has_both, Card("Required EEXI by size", filling(chart("eexi_glance", "Required EEXI"))))
    make_up = WhenTall(has_eexi_alone, Card("What the index is made of", chart("makeup", "What the index is made of")))
    left = Stack(
        When(lambda: shows_eexi(session.assessment), eexi), Card("Next", growing(Next(session))), by_size, make_up
    )
    # Where a chart is shown, the spare height is the chart's.
    left.box.setStretch(1, 10)
    right = Stack(
        When(has_cii, Card("CII", chart("cii_glance", "Rating bands"), corner=(YearRatings(session),))),
        When(lambda: not has_cii(), Card("Required EEXI by size", chart("eexi_glance", "Required EEXI"))),
    )
    change = link("Change the job…", lambda: session.field_wanted.emit("job.wanted"))
    return Page(session, [Columns(left, right), Card("Documents in this job", JobDocuments(session), corner=(change,))])
