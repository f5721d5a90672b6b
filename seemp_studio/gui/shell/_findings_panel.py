"""The list of findings under the page."""

from collections.abc import Callable, Sequence
from itertools import groupby

from seemp_studio.gui.dialogs import answer_warning, can_answer
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.pages.catalogue import PAGES, page_of
from seemp_studio.gui.session import Session, tone_of
from seemp_studio.gui.widgets import (
    SIGNS,
    IconButton,
    Line,
    Listing,
    ShortenedLabel,
    as_card,
    button,
    heading,
    offer_commands,
    plain_symbols,
    row,
    set_tone,
    theme,
)
from seemp_studio.model.paths import describe, spec_at, split
from seemp_studio.model.project import Project
from seemp_studio.working.findings import Finding

_WORST_FIRST = ("error", "warning", "blank", "note")
_KINDS = {"error": "Wrong", "blank": "To fill in", "warning": "To check", "note": "Note"}
_LISTED = 500
# A page with more blanks than this has one line for them all.
_BLANKS_APART = 3


def _where(project: Project, path: str) -> str:
    """The page, and within it the section, since many sections have fields of the same name."""
    page, holder = page_of(path), split(path)[0]
    title = "" if page is None else PAGES[page].title
    if not holder or path.startswith("operation.log"):
        return title
    try:
        section = plain_symbols(describe(project, holder).rpartition(", ")[2])
    except LookupError:
        return title
    return title if section.startswith(title) or holder in ("ship", "operation") else f"{title}: {section}"


def _line(project: Project, finding: Finding) -> Line:
    tone = tone_of(finding)
    kind = f"{SIGNS['good']} Answered" if finding.answer else f"{SIGNS[tone]} {_KINDS[tone]}"
    cells = kind, _where(project, finding.field), plain_symbols(finding.message), finding.clause
    return Line(cells, finding.field, "note" if tone == "blank" else tone)


def _label(project: Project, path: str) -> str:
    try:
        return plain_symbols(spec_at(project, path).label)
    except (LookupError, AttributeError, TypeError):
        return ""


def _blanks_line(project: Project, page: int, blanks: Sequence[Finding]) -> Line:
    names = ", ".join(filter(None, dict.fromkeys(_label(project, blank.field) for blank in blanks)))
    cells = f"{SIGNS['blank']} {_KINDS['blank']}", PAGES[page].title, f"{len(blanks)} entries: {names}", ""
    return Line(cells, blanks[0].field, "note")


class FindingsPanel(Part):
    def __init__(self, session: Session, close: Callable[[], object]) -> None:
        super().__init__()
        as_card(self)
        self._session, self._listed = session, list[Finding]()
        self.list = Listing("Findings", ("Kind", "Where", "Finding", "Clause"), stretch=2, on_click=True)
        self.list.setHeaderHidden(True)
        self.list.currentItemChanged.connect(lambda *_: self._offer_answer())
        self.answer = button("Answer…", self._answer, "Say why the figures of this warning are right")
        offer_commands(self.list, ("Answer the warning…", "Ctrl+Return", self._answer))
        title, about = heading("Findings"), ShortenedLabel()
        title.setWordWrap(False)
        about.setText("Click one to go to its field. A warning is settled by mending the entry, or by an answer.")
        set_tone(about, "note")
        line = row(title, about, self.answer, IconButton("close", "Hide the findings", close), spacing=12)
        line.setStretch(1, 1)
        self.box.setContentsMargins(theme.MARGIN, 8, theme.GAP, 8)
        self.box.addLayout(line)
        self.box.addWidget(self.list, 1)

    @property
    def _current(self) -> Finding | None:
        at = self.list.currentIndex().row()
        return self._listed[at] if 0 <= at < len(self._listed) else None

    def _offer_answer(self) -> None:
        self.answer.setEnabled(self._current is not None and can_answer(self._current))

    def _answer(self) -> None:
        if self._current and can_answer(self._current):
            answer_warning(self, self._session, self._current)

    def refresh(self) -> None:
        def rank(finding: Finding) -> tuple[int, int]:
            return _WORST_FIRST.index(tone_of(finding)), page_of(finding.field) or 0

        project, lines, self._listed = self._session.project, [], []
        for (kind, page), alike in groupby(sorted(self._session.findings, key=rank)[:_LISTED], rank):
            found = list(alike)
            if _WORST_FIRST[kind] == "blank" and len(found) > _BLANKS_APART:
                lines.append(_blanks_line(project, page, found))
                self._listed.append(found[0])
            else:
                lines += [_line(project, finding) for finding in found]
                self._listed += found
        self.list.show_lines(lines)
        for place, finding in enumerate(self._listed):
            if item := self.list.topLevelItem(place):
                item.setToolTip(0, f"In the manual's list of checks: {finding.code}")
        self._offer_answer()
