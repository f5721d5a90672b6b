"""The Papers page: what the project holds, what the verifier will ask for, and where each input comes from."""

from functools import partial

from seemp_studio.gui.dialogs import answer_warning
from seemp_studio.gui.forms.form import Form
from seemp_studio.gui.forms.pane_requests import PANE, ShowPaper, ShowSource
from seemp_studio.gui.forms.part import Part, bring_into_view
from seemp_studio.gui.panels import Card, Columns, Page, Stack, Tab, When, group, tabbed
from seemp_studio.gui.papers.attaching import choose_file_for, choose_papers, save_copy
from seemp_studio.gui.papers.sending import send_package
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import (
    Cell,
    Chip,
    EmptyState,
    RowTable,
    ask,
    button,
    hint,
    link,
    primary_button,
    row,
    show_if,
)
from seemp_studio.model.paperwork import Paper, new_key
from seemp_studio.model.paths import within
from seemp_studio.papers.citing import citation_at, citations, entry_name, entry_text, without_paper
from seemp_studio.papers.sources import enclosure_number, place_words, told_apart
from seemp_studio.review.evidence import Need, inputs, is_cited, needs

_MOST_INPUTS = 60


class PaperList(Part):
    """The papers, and the form of the one that is picked."""

    paths = ("papers",)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._row = session, Place(session, "papers").child("0")
        self.table = RowTable("Papers", ("Paper", "Cited", "Package"), right=(1,))
        self.form, self._about = Form(self._row, Paper), hint()
        self.attach = button("Attach papers…", self._attach)
        about = "Drop the ship's PDFs and scans here. Each figure can then be read from its page, and cited to it."
        self._empty = EmptyState("paper", "No papers yet", about, primary_button("Attach papers…", self._attach))
        self.unattached = link("List one that is not attached", self._list_unattached)
        self._file = link("", lambda: choose_file_for(self, session, self.number))
        self._copy = link("Save a copy…", lambda: save_copy(self, self._row.value))
        self._up, self._down = link("Move up", partial(self._move, -1)), link("Move down", partial(self._move, 1))
        self._picked = Stack(self.form, self._about, spacing=8)
        commands = row(self._file, self._copy, self._up, self._down, link("Remove", self._remove), None, spacing=14)
        self._picked.box.insertLayout(2, commands)
        self._picked.box.setContentsMargins(0, 8, 0, 0)
        self.box.addWidget(self._empty)
        self.box.addWidget(self.table)
        self.box.addLayout(row(self.attach, self.unattached, None, spacing=14))
        self.box.addWidget(self._picked)

    @property
    def number(self) -> int:
        return int(self._row.own)

    def current_path(self) -> str:
        return ""

    def _attach(self) -> None:
        first = len(self._session.project.papers)
        if choose_papers(self, self._session):
            self.reveal(f"papers.{first}.kind")

    def _list_unattached(self) -> None:
        papers = self._session.project.papers
        self._session.put("papers", (*papers, Paper(key=new_key())), "List a paper")
        self.reveal(f"papers.{len(papers)}.kind")

    def pick(self, number: int) -> None:
        self.reveal(f"papers.{number}.title")
        self._session.pane_wanted.emit(PANE, ShowPaper(number))

    def _move(self, by: int) -> None:
        papers, number = list(self._session.project.papers), self.number
        papers.insert(number + by, papers.pop(number))
        self._row.own = str(number + by)
        self._session.put("papers", tuple(papers), "Move a paper")

    def _remove(self) -> None:
        project, paper = self._session.project, self._row.value
        count = sum(cited.paper is paper for cited in citations(project))
        question = f"Remove {paper.name} and its citations ({count})? The entries themselves stay."
        if not count or ask.choose(self, question, "Remove", ask.CANCEL) != ask.CANCEL:
            self._session.replace(without_paper(project, self.number), "Remove a paper", "papers")

    def refresh(self) -> None:
        project = self._session.project
        papers, cited = project.papers, citations(project)
        self._row.own = str(max(0, min(self.number, len(papers) - 1)))
        rows, names = [], told_apart(papers)
        for number, paper in enumerate(papers):
            enclosure = enclosure_number(project, paper)
            state = f"Enclosure {enclosure}" if enclosure else "Not enclosed" if paper.file else "Not attached"
            count = sum(one.paper is paper for one in cited)
            rows.append(
                [Cell(names[number], action=partial(self.pick, number)), Cell(str(count or "–")), Cell(state, "note")]
            )
        self.table.show_rows(rows, self.number)
        show_if(self._empty, not papers)
        for widget in (self.table, self.attach, self._picked):
            show_if(widget, papers)
        if papers:
            self._show_picked(papers[self.number], len(papers))

    def _show_picked(self, paper: Paper, count: int) -> None:
        self.form.refresh()
        pages = f"{paper.pages:,} page{'' if paper.pages == 1 else 's'}"
        size = f"{max(paper.file.size() / 1e6, 0.1):.1f} MB" if paper.file else ""
        self._about.setText(f"{paper.file_name}, {pages}, {size}" if paper.file else "No file is attached.")
        self._file.setText("Replace the file…" if paper.file else "Attach its file…")
        show_if(self._copy, paper.file)
        self._up.setEnabled(self.number > 0)
        self._down.setEnabled(self.number < count - 1)

    def reveal(self, path: str) -> bool:
        if not within(path, "papers"):
            return False
        number = [*path.split("."), ""][1]
        if not (number.isdigit() and int(number) < len(self._session.project.papers)):
            return bring_into_view(self.unattached if self.attach.isHidden() else self.attach)
        self._row.own = number
        self.refresh()
        return self.form.reveal(path) or self.form.reveal(f"papers.{number}.kind")


class Needed(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.table, self.chip = RowTable("Papers that are needed", ("", "", "")), Chip()
        self.box.addWidget(self.table)

    def _state(self, need: Need) -> tuple[Cell, Cell]:
        session = self._session
        if need.paper and need.is_met:
            number = enclosure_number(session.project, need.paper)
            return Cell(), Cell(f"✓ Enclosure {number}", "good", chip=True, tip=need.paper.name)
        found = next((found for found in session.findings_at("papers") if found.is_same(need.finding)), None)
        answer = Cell("Answer…", action=partial(answer_warning, self, session, found)) if found else Cell()
        if found and found.answer:
            return answer, Cell("Sent otherwise", "note", chip=True, tip=found.answer)
        return answer, Cell("Not enclosed" if need.paper else "Missing", "warning", chip=True)

    def refresh(self) -> None:
        if self._session.is_reviewed:
            found = needs(self._session.assessment)
            names = [Cell(f"{need.wanted.title}: {need.wanted.purpose}", tip=need.wanted.clause) for need in found]
            self.table.show_rows([[name, *self._state(need)] for name, need in zip(names, found, strict=True)])
            met = sum(need.is_met for need in found)
            self.chip.show_state(f"{met} of {len(found)}", "good" if met == len(found) else "warning")


class Sources(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.table, self.chip = RowTable("Sources of the inputs", ("Input", "Value", "Source"), right=(1,)), Chip()
        self.box.addWidget(self.table)

    def _cite(self, path: str) -> None:
        self._session.field_wanted.emit(path)
        self._session.pane_wanted.emit(PANE, None)

    def _source(self, path: str) -> Cell:
        session = self._session
        cited = citation_at(session.project, path)
        if cited is None:
            return (
                Cell("Row by row", "note")
                if is_cited(session.project, path)
                else Cell("Cite it", "warning", action=partial(self._cite, path))
            )
        show = partial(session.pane_wanted.emit, PANE, ShowSource(path))
        paper, page = cited.paper, cited.citation.page
        short = (paper.number.strip() or paper.heading) + (f", page {page}" if page else "")
        return Cell(
            f"{'Changed: ' * cited.edited}{short}", "warning" * cited.edited, action=show, tip=place_words(cited)
        )

    def refresh(self) -> None:
        if not self._session.is_reviewed:
            return
        project, found = self._session.project, inputs(self._session.assessment)
        self.table.show_rows(
            [
                [entry_name(project, path), entry_text(project, path), self._source(path)]
                for path in found[:_MOST_INPUTS]
            ]
        )
        count = sum(is_cited(project, path) for path in found)
        self.chip.show_state(
            f"{count} of {len(found)} cited" * bool(found), "good" if count == len(found) else "warning"
        )
        show_if(self, found)


def _papers(session: Session) -> Page:
    papers = PaperList(session)
    needed, sources = Needed(session), Sources(session)
    send = primary_button("Write the package…", lambda: send_package(papers, session))
    about = "The technical file bound with its enclosures. Each source is a link."
    review = When(
        lambda: session.assessment.eexi or session.assessment.eedi,
        Card(
            "What the verifier will ask for",
            needed,
            corner=(needed.chip,),
            about="It follows the engines, speed route and limit that are entered.",
        ),
        Card("Where the inputs come from", sources, corner=(sources.chip,)),
    )
    package = When(
        lambda: session.project.papers and not session.assessment.why_not("package"),
        Card("Package", corner=(send,), about=about),
    )
    return Page(session, [Columns(Stack(Card("Papers", papers)), Stack(package, review), least=430)])


def page(session: Session) -> Page:
    return tabbed(
        session,
        Tab("Papers", partial(_papers, session), "papers"),
        Tab("Drawings and photos", lambda: Page(session, [group(session, "", "", "drawings")]), "drawings"),
    )
