"""A paper beside the forms."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QIntValidator
from PySide6.QtWidgets import QLineEdit, QWidget

from seemp_studio.gui.forms.pane_requests import CiteInWords, ShowPaper, ShowSource, TraceInto
from seemp_studio.gui.forms.part import Pane
from seemp_studio.gui.papers.attaching import choose_papers
from seemp_studio.gui.papers.background import Background
from seemp_studio.gui.papers.field_bar import FieldBar
from seemp_studio.gui.papers.page_view import PageView
from seemp_studio.gui.papers.searching import SearchBox
from seemp_studio.gui.papers.selecting import Selector
from seemp_studio.gui.papers.target import Target
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    ComboBox,
    EmptyState,
    IconButton,
    button,
    hint,
    label,
    row,
    run_task,
    set_tone,
    show_if,
)
from seemp_studio.model.citation import Box
from seemp_studio.model.paperwork import Paper, PaperKind
from seemp_studio.model.stored import StoredFile
from seemp_studio.papers.citing import Cited, citation_at, citations
from seemp_studio.papers.overlay import MARK_COLOUR
from seemp_studio.papers.reader import Reader
from seemp_studio.papers.sources import place_words, told_apart

if TYPE_CHECKING:
    from seemp_studio.gui.papers.trace_bar import TraceBar

# The page is white in a dark window too, so this is not the theme's.
_FOUND_COLOUR = "#E0B000"
_WITH_CURVES = (PaperKind.MODEL_TEST, PaperKind.NUMERICAL, PaperKind.SEA_TRIAL, PaperKind.EEDI_FILE)


class PaperPane(Pane):
    """`number` is the place in the project's list of the paper on show."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.number, self.view = session, 0, PageView()
        self._key, self._pages = "", dict[StoredFile, int]()
        self._file: StoredFile | None = None
        self._reader: Reader | None = None
        self._shown_source = self._wanted_curve = ""
        self._opener, self._once_open = Background(self), list[Callable[[], object]]()
        self._opener.failed.connect(self.view.show_notice)
        self.papers, self.page, self._count, self.search = ComboBox(), QLineEdit(), hint(), SearchBox()
        self.trace = button("Trace a curve", self.start_tracing, "Read a speed-power curve from this page.")
        self.message, self.field = label(), FieldBar(self)
        self.tracer: TraceBar | None = None
        self._selector = self.view.tool = Selector(self, self._marks)
        self._lay_out()
        self.papers.activated.connect(self.show_paper)
        self.page.returnPressed.connect(
            lambda: self.show_page(int(self.page.text()) if self.page.text().isdecimal() else 1)
        )
        self.view.turn_wanted.connect(self._turn_by)
        self.search.moved.connect(self._show_found)

    def _lay_out(self) -> None:
        view = self.view
        self.papers.setAccessibleName("Paper")
        self.page.setAccessibleName("Page")
        self.page.setValidator(QIntValidator(1, 99_999, self))
        self.page.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.page.setFixedWidth(self.fontMetrics().horizontalAdvance("000") + 20)
        self._count.setWordWrap(False)
        # Its room is kept, so that the page never moves under the pointer.
        self.message.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        self.message.setAlignment(Qt.AlignmentFlag.AlignTop)
        attach = partial(choose_papers, self, self.session)
        self._chooser, self._tools = QWidget(), QWidget()
        chooser = row(self.papers, IconButton("plus", "Attach papers", attach), self.trace, spacing=6)
        chooser.setStretch(0, 1)
        tools = row(
            IconButton("left", "Previous page", partial(self._turn_by, -1)), self.page, self._count,
            IconButton("right", "Next page", partial(self._turn_by, 1)),
            IconButton("minus", "Zoom out", partial(view.zoom_by, 0.8)),
            IconButton("plus", "Zoom in", partial(view.zoom_by, 1.25)),
            IconButton("fit", "Fit the width or the whole page", view.fit),
            IconButton("turn", "Turn the page clockwise", self.rotate), self.search, spacing=2,
        )  # fmt: skip
        for holder, line in ((self._chooser, chooser), (self._tools, tools)):
            line.setContentsMargins(0, 0, 0, 0)
            holder.setLayout(line)
        about = "Drop PDFs and scans on the window. Then click a field, and its figure in the paper."
        self._empty = EmptyState("paper", "No papers yet", about, button("Attach papers…", attach))
        for widget in (self._chooser, self._tools, self._empty, view, self.message, self.field):
            self.box.addWidget(widget, widget in (view, self._empty))

    @property
    def paper(self) -> Paper | None:
        papers = self.session.project.papers
        return papers[self.number] if self.number < len(papers) else None

    @property
    def is_ready(self) -> bool:
        return not self._opener.is_busy and self.view.is_current

    @property
    def is_tracing(self) -> bool:
        return self.view.tool is not self._selector

    def target(self) -> Target | None:
        return self.field.target()

    def say(self, message: str, tone: str = "") -> None:
        if message or not self.is_tracing:
            self.message.setText(message)
            self.message.setAccessibleName(message)
            set_tone(self.message, tone)

    def refresh(self) -> None:
        papers = self.session.project.papers
        keys = [paper.key for paper in papers]
        self.number = (
            keys.index(self._key) if self._key and self._key in keys else min(self.number, max(len(keys) - 1, 0))
        )
        names = told_apart(papers)
        if names != [self.papers.itemText(number) for number in range(self.papers.count())]:
            self.papers.clear()
            self.papers.addItems(names)
        self.papers.setCurrentIndex(self.number)
        self._open(self.paper)
        for widget in (self._chooser, self._tools, self.view):
            show_if(widget, papers and not (widget is self._chooser and self.is_tracing))
        show_if(self._empty, not papers)
        show_if(self.field, not self.is_tracing)
        self._tools.setEnabled(self._reader is not None)
        self.trace.setEnabled(self._reader is not None)
        self.field.refresh()
        # Typing moves no outline, and must not wait for the page to be painted.
        if self.session.source is None:
            self.view.viewport().update()

    def _open(self, paper: Paper | None) -> None:
        self._key, file = (paper.key, paper.file) if paper else ("", None)
        if file != self._file:
            self._file, self._reader = file, None
            self.stop_tracing()
            self._opener.drop()
            self._once_open.clear()
            self.search.look_in(None)
            self.view.show_notice("Opening…")
            if paper and file:
                self._opener.start(partial(Reader.of, paper), self._opened)
        if paper and file and self._reader:
            page = min(self._pages.get(file, 1), len(self._reader.sizes))
            angle = paper.turns.get(page, 0)
            if (page, angle) != (self.view.page, self.view.angle):
                self.stop_tracing()
            self.view.show_page(self._reader, page, angle)
            if not (self.page.hasFocus() and self.page.isModified()):
                self.page.setText(str(page))
            self._count.setText(f" / {len(self._reader.sizes)}")
            self.search.from_page = page
        elif paper and file is None:
            self.view.show_notice(f"{paper.name} is not attached. It can still be cited, with “Cite…” below.")
            self.page.clear()
            self._count.clear()

    def _opened(self, reader: Reader) -> None:
        self._reader = reader
        self.search.look_in(reader)
        self.refresh()
        while self._once_open:
            self._once_open.pop(0)()

    def _when_open(self, action: Callable[[], object]) -> None:
        if self._reader:
            action()
        elif self._file:
            self._once_open.append(action)

    def show_paper(self, number: int) -> None:
        self.number, self._key, self._shown_source = number, "", ""
        self.say("")
        self.refresh()

    def show_page(self, page: int) -> None:
        if self._file:
            self._pages[self._file] = max(1, page)
            self.page.setModified(False)
            self.refresh()

    def _turn_by(self, pages: int) -> None:
        page, bar = self.view.page + pages, self.view.verticalScrollBar()
        if self._reader and 1 <= page <= len(self._reader.sizes) and not (self.is_tracing and self.view.underMouse()):
            self.show_page(page)
            bar.setValue(bar.maximum() if pages < 0 and self.view.underMouse() else 0)

    def rotate(self) -> None:
        """The page stays so in the project, and goes into the package so."""
        if paper := self.paper:
            page = self.view.page
            turns = {**paper.turns, page: (self.view.angle + 90) % 360}
            turned = paper.but(turns={number: angle for number, angle in turns.items() if angle})
            self.session.put(f"papers.{self.number}", turned, "Turn a page")

    def _show_found(self) -> None:
        if self.search.places:
            page, lines = self.search.places[self.search.current]
            self.show_page(page)
            self.view.bring_into_view(lines[0])
        self.say(self.search.outcome)
        self.view.viewport().update()

    def _marks(self) -> list[tuple[Box, str, bool]]:
        page, paper, search = self.view.page, self.paper, self.search
        in_use = self.field.cited()
        chosen = self._shown_source or (in_use.path if in_use else "")
        cited = [
            (box, MARK_COLOUR, cited.path == chosen)
            for cited in citations(self.session.project)
            if cited.paper is paper and cited.citation.page == page and (box := cited.citation.box)
        ]
        found = [(number, lines) for number, (own, lines) in enumerate(search.places) if own == page]
        return cited + [(box, _FOUND_COLOUR, number == search.current) for number, lines in found for box in lines]

    def _show_source(self, cited: Cited) -> None:
        self.show_paper(self.session.project.papers.index(cited.paper))
        self._shown_source = cited.path
        self.session.field_entered.connect(self._forget_source, Qt.ConnectionType.SingleShotConnection)
        self.show_page(cited.citation.page or 1)
        self.say(f"{place_words(cited)}.")
        if box := cited.citation.box:
            self._when_open(partial(self.view.bring_into_view, box))

    def _forget_source(self) -> None:
        self._shown_source = ""

    def present(self, subject: object) -> None:
        if isinstance(subject, ShowPaper):
            self.show_paper(subject.number)
        elif isinstance(subject, ShowSource) and (cited := citation_at(self.session.project, subject.path)):
            self._show_source(cited)
        elif isinstance(subject, CiteInWords):
            self.field.cite_in_words()
        elif isinstance(subject, TraceInto):
            self._wanted_curve = subject.curve
            self._show_speed_paper()
            self.say("Find the page with the curve, then press “Trace a curve”." if self.paper else "")

    def _show_speed_paper(self) -> None:
        """That of the last tracing, or else one of a kind that has curves, unless such a one is on show."""
        project = self.session.project
        likely = [number for number, paper in enumerate(project.papers) if paper.file and paper.kind in _WITH_CURVES]
        if earlier := [cited for cited in citations(project) if cited.citation.trace]:
            self._show_source(earlier[-1])
        elif likely and self.number not in likely:
            self.show_paper(likely[0])

    def start_tracing(self) -> None:
        from seemp_studio.gui.papers.trace_bar import TraceBar
        from seemp_studio.papers.tracing.sketch import PICTURE_PX, Sketch

        reader, page, angle = self._reader, self.view.page, self.view.angle
        picture = (
            run_task(self, "Reading the page", lambda _: reader.picture(page, PICTURE_PX, angle)) if reader else None
        )
        if picture is None:
            return
        if self.tracer is None:
            self.tracer = TraceBar(self)
            self.tracer.ended.connect(self.stop_tracing)
            self.tracer.ended.connect(self.refresh)
            self.box.addWidget(self.tracer)
        target = self.target()
        in_use = ".".join(target.path.split(".")[:3]) if target else ""
        # A curve that has its points is replaced only if the user chooses it.
        if not in_use.startswith("speed.curves.") or self.session.get(in_use).points:
            in_use = ""
        self.tracer.start(Sketch(picture, angle), self._wanted_curve or in_use)
        self._wanted_curve = ""
        self.tracer.show()
        self.refresh()

    def stop_tracing(self) -> None:
        if self.tracer and self.is_tracing:
            self.view.tool = self._selector
            self.tracer.hide()
            self.say("")
