"""An open ship: the summary, the list of pages, the page and the findings."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt, Slot
from PySide6.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from seemp_studio.gui import collector
from seemp_studio.gui.forms.folding import open_count
from seemp_studio.gui.forms.part import keep_in_view, path_in_use
from seemp_studio.gui.pages.catalogue import OTHER_TITLES, PAGES, PageKind, page_of
from seemp_studio.gui.panels import ChartView, Page
from seemp_studio.gui.session import Session
from seemp_studio.gui.shell._findings_panel import FindingsPanel
from seemp_studio.gui.shell._navigation import Navigation
from seemp_studio.gui.shell._side_pane import SidePane
from seemp_studio.gui.shell._summary_bar import SummaryBar
from seemp_studio.gui.widgets import (
    Divider,
    ask,
    give_focus,
    tab_stops,
    theme,
)
from seemp_studio.model.project import Project
from seemp_studio.review.documents import HOLDERS
from seemp_studio.working.findings import Finding

# A text alone would leave half of a window this wide empty.
_ROOM_FOR_PREVIEW = 1700
_WRITING_PAGES = ("Onboard manual", "Parts I to III")


class Workspace(QWidget):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self.session = Session(project, self)
        self.bar = SummaryBar(self.session, self.toggle_findings)
        self.pages, self._stack = Navigation(PAGES), QStackedWidget()
        # Each page is built when it is first opened, and only the open one follows the edits.
        self._built: dict[int, Page] = {}
        self.side = SidePane(self.session)
        self._start: Page | None = None
        self._is_previewed_unasked, self._is_preview_declined = False, False
        self._findings = FindingsPanel(self.session, self.toggle_findings)
        self.findings = self._findings.list
        self.findings.chosen.connect(self.go_to)
        self._beside, splitter = Divider("pane"), Divider("findings", Qt.Orientation.Vertical)
        self._beside.addWidget(self._stack)
        self._beside.addWidget(self.side)
        splitter.addWidget(self._beside)
        splitter.addWidget(self._findings)
        splitter.divide(0.73)
        self.side.hide()
        self.bar.offer_panes(self.side)
        self.side.opened.connect(self._make_room)
        self._findings.setVisible(ask.settings().value("findings") == "shown")
        body, room, layout = QHBoxLayout(), QVBoxLayout(), QVBoxLayout(self)
        room.setContentsMargins(*[theme.MARGIN] * 4)
        room.addWidget(splitter)
        body.addWidget(self.pages)
        body.addLayout(room, 1)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.bar)
        layout.addLayout(body, 1)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        self.session.page_wanted.connect(self.turn_to)
        self.session.changed.connect(self.refresh)
        self.session.reviewed.connect(self.refresh)
        self.session.reviewed.connect(collector.tidy)
        self.session.field_wanted.connect(self.go_to)
        self.pages.currentRowChanged.connect(lambda _: self._turned())
        self.pages.activated.connect(lambda _: self._enter_page())
        self.pages.setCurrentRow(0)

    @property
    def page(self) -> Page:
        row = self.pages.currentRow()
        if self._start:
            return self._start
        if row not in self._built:
            self._built[row] = PAGES[row].build(self.session)
            self._stack.addWidget(self._built[row])
        return self._built[row]

    @property
    def kind(self) -> PageKind:
        return PAGES[self.pages.currentRow()]

    def begin(self) -> None:
        """A new ship has the short form in place of its Overview, until another page is opened."""
        from seemp_studio.gui.pages.ship import start

        self._start = start(self.session, lambda: self.turn_to("Particulars"))
        self._stack.addWidget(self._start)
        self.refresh()
        self._enter_page()

    def _make_room(self) -> None:
        """The page flows anew beside the pane, and the field in use must stay in view."""
        self._beside.divide(0.56)
        if (focus := self.page.focusWidget()) and focus.isVisible():
            keep_in_view(focus)

    def _turned(self) -> None:
        if self._start:
            self._start.deleteLater()
            self._start = None
        self.session.page_document = self.kind.document
        self._preview_while_writing()
        self.refresh()

    def _preview_while_writing(self) -> None:
        """In a wide window the document stands beside its text, until the user closes it."""
        is_writing = self.kind.title in _WRITING_PAGES
        if self._is_previewed_unasked:
            self._is_preview_declined = self.side.isHidden()
            self._is_previewed_unasked = is_writing and not self._is_preview_declined
            if not is_writing and self.side.title == "Preview":
                self.side.hide()
        elif (
            is_writing and self.side.isHidden() and self.width() >= _ROOM_FOR_PREVIEW and not self._is_preview_declined
        ):
            self._is_previewed_unasked = True
            self.side.open_pane("Preview")

    def open_page(self, title: str) -> Page:
        title, path = OTHER_TITLES.get(title, (title, ""))
        self.pages.setCurrentRow([kind.title for kind in PAGES].index(title))
        if path:
            self.page.reveal(path)
        return self.page

    @Slot()
    def _follow_focus(self) -> None:
        focus = QApplication.focusWidget()
        if focus is not None and self._stack.isAncestorOf(focus):
            self.session.enter_field(path_in_use(focus))

    def step(self, by: int) -> None:
        rows = [row for row in range(len(PAGES)) if not self.pages.isRowHidden(row)]
        self.turn_to(PAGES[rows[(rows.index(self.pages.currentRow()) + by) % len(rows)]].title)

    def turn_to(self, title: str) -> None:
        """Open a page with the focus at its start, unless the user is in the page list."""
        in_list = self.pages.hasFocus()
        self.pages.setFocus()
        self.open_page(title)
        if not in_list:
            self._enter_page()

    def _enter_page(self) -> None:
        if first := next(tab_stops(self.page), None):
            give_focus(first)

    def go_to(self, path: str) -> None:
        row = page_of(path)
        if path.startswith("writing.sections."):
            go_to_own_section(self, path)
        elif row is not None:
            self.pages.setCurrentRow(row)
            self.page.reveal(path)

    def toggle_findings(self) -> None:
        self._findings.setVisible(self._findings.isHidden())
        ask.settings().setValue("findings", "hidden" if self._findings.isHidden() else "shown")
        self.refresh()
        if self.findings.isVisible():
            give_focus(self.findings)

    def visit_findings(self) -> None:
        """From a field that a finding led to, the way back to the list."""
        if self.findings.isVisible() and not self.findings.hasFocus():
            give_focus(self.findings)
        else:
            self.toggle_findings()

    def when_charted(self, action: Callable[[], None]) -> None:
        for chart in self.page.findChildren(ChartView):
            chart.drawn.connect(action, Qt.ConnectionType.SingleShotConnection)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.PaletteChange and self.isVisible():
            self.refresh()

    def refresh(self) -> None:
        page = self.page
        self.bar.refresh()
        self.bar.show_verdicts(self._start is None)
        page.refresh()
        self._stack.setCurrentWidget(page)
        self.side.refresh()
        if self.session.is_reviewed:
            self._mark_pages()

    def _mark_pages(self) -> None:
        assessment = self.session.assessment
        found: dict[int | None, list[Finding]] = {}
        for finding in self.session.findings:
            found.setdefault(page_of(finding.field), []).append(finding)
        for row, kind in enumerate(PAGES):
            count, worst = open_count(() if self._start else found.get(row, ()))
            self.pages.show_entry(row, bool(kind.applies(assessment) or count or kind is self.kind), count, worst)
        if not self._findings.isHidden():
            self._findings.refresh()


def go_to_own_section(workspace: Workspace, path: str) -> None:
    """On the page that writes its document, or here if there is none."""
    section = workspace.session.get(".".join(path.split(".")[:3]))
    if section.document in HOLDERS:
        workspace.go_to(HOLDERS[section.document])
        workspace.page.reveal(path)
    else:
        from seemp_studio.gui.writing.sections_dialog import arrange_sections

        arrange_sections(workspace, workspace.session, section.document, section.key)
