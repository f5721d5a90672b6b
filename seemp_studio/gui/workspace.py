"""An open ship: the summary, the list of pages, the page and the findings."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QFrame, QHBoxLayout, QListWidget, QStackedWidget, QVBoxLayout, QWidget

from seemp_studio.gui import ask, collector
from seemp_studio.gui.chart_view import ChartView
from seemp_studio.gui.divider import Divider
from seemp_studio.gui.keyboard import give_focus, tab_stops
from seemp_studio.gui.listing import Line, Listing
from seemp_studio.gui.look import SIGNS, plain_symbols
from seemp_studio.gui.pages.catalogue import PAGES, page_of
from seemp_studio.gui.pages.page import Page
from seemp_studio.gui.session import Session, tone_of
from seemp_studio.gui.summary_bar import SummaryBar
from seemp_studio.model.paths import describe, split
from seemp_studio.model.project import Project

_WORST_FIRST = ("error", "blank", "warning", "note")
_KINDS = {"error": "Wrong", "blank": "To fill in", "warning": "To check", "note": "Note"}
_LISTED = 500


class Workspace(QWidget):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self.session = Session(project, self)
        self.bar = SummaryBar(self.session, self.toggle_findings)
        self.pages, self._stack = QListWidget(), QStackedWidget()
        # Each page is built when it is first opened, and only the open one follows the edits.
        self._built: dict[int, Page] = {}
        self.pages.setAccessibleName("Pages")
        self.pages.addItems([kind.title for kind in PAGES])
        self.pages.setFixedWidth(max(self.fontMetrics().horizontalAdvance(f"{kind.title}  ▲") for kind in PAGES) + 32)
        self.pages.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # An empty icon indents the titles. A space would keep them from being found by their first letters.
        indent = QPixmap(1, 1)
        indent.fill(Qt.GlobalColor.transparent)
        for row in range(len(PAGES)):
            self.pages.item(row).setIcon(indent)
            self.pages.item(row).setSizeHint(QSize(0, self.fontMetrics().height() + 9))
        self.findings = Listing("Findings", ("Kind", "Where", "Finding", "Clause"), stretch=2, on_click=True)
        self.findings.chosen.connect(self.go_to)
        splitter = Divider("findings", Qt.Orientation.Vertical)
        splitter.addWidget(self._stack)
        splitter.addWidget(self.findings)
        splitter.divide(0.73)
        self.findings.setVisible(ask.settings().value("findings") == "shown")
        body, layout = QHBoxLayout(), QVBoxLayout(self)
        body.addWidget(self.pages)
        body.addWidget(splitter, 1)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.bar)
        layout.addWidget(QFrame(frameShape=QFrame.Shape.HLine, frameShadow=QFrame.Shadow.Sunken))
        layout.addLayout(body, 1)
        self.session.changed.connect(self.refresh)
        self.session.reviewed.connect(self.refresh)
        self.session.reviewed.connect(collector.tidy)
        self.session.field_wanted.connect(self.go_to)
        self.pages.currentRowChanged.connect(lambda _: self.refresh())
        self.pages.activated.connect(lambda _: self._enter_page())
        self.pages.setCurrentRow(0)

    @property
    def page(self) -> Page:
        row = self.pages.currentRow()
        if row not in self._built:
            self._built[row] = PAGES[row].build(self.session)
            self._stack.addWidget(self._built[row])
        return self._built[row]

    def open_page(self, title: str) -> Page:
        self.pages.setCurrentRow([kind.title for kind in PAGES].index(title))
        return self.page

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
        if row is not None:
            self.pages.setCurrentRow(row)
            self.page.reveal(path)

    def toggle_findings(self) -> None:
        self.findings.setVisible(self.findings.isHidden())
        ask.settings().setValue("findings", "hidden" if self.findings.isHidden() else "shown")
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
        chart = self.page.findChild(ChartView)
        assert chart is not None
        chart.drawn.connect(action, Qt.ConnectionType.SingleShotConnection)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.PaletteChange and self.isVisible():
            self.refresh()

    def refresh(self) -> None:
        page = self.page
        self.bar.refresh()
        page.refresh()
        self._stack.setCurrentWidget(page)
        if self.session.is_reviewed:
            self._mark_pages()

    def _mark_pages(self) -> None:
        assessment = self.session.assessment
        tones: dict[int | None, set[str]] = {}
        for finding in self.session.findings:
            tones.setdefault(page_of(finding.field), set()).add(tone_of(finding))
        for row, kind in enumerate(PAGES):
            worst = next((tone for tone in _WORST_FIRST[:-1] if tone in tones.get(row, ())), "")
            self.pages.item(row).setText(f"{kind.title}  {SIGNS[worst]}".rstrip())
            hidden = not (kind.applies(assessment) or worst or row == self.pages.currentRow())
            if hidden != self.pages.isRowHidden(row):
                self.pages.setRowHidden(row, hidden)
        if not self.findings.isHidden():
            self._list_findings()

    def _where(self, path: str, row: int | None) -> str:
        """The page, and within it the section, since many sections have fields of the same name."""
        title, holder = "" if row is None else PAGES[row].title, split(path)[0]
        if not holder or path.startswith("operation.log"):
            return title
        try:
            section = plain_symbols(describe(self.session.project, holder).rpartition(", ")[2])
        except LookupError:
            return title
        return title if section.startswith(title) or holder in ("ship", "operation") else f"{title}: {section}"

    def _list_findings(self) -> None:
        findings = sorted(
            self.session.findings,
            key=lambda one: (_WORST_FIRST.index(tone_of(one)), page_of(one.field) or 0),
        )
        lines = []
        for finding in findings[:_LISTED]:
            tone, row = tone_of(finding), page_of(finding.field)
            cells = (
                f"{SIGNS[tone]} {_KINDS[tone]}",
                self._where(finding.field, row),
                plain_symbols(finding.message),
                finding.clause,
            )
            lines.append(Line(cells, finding.field, tone))
        self.findings.show_lines(lines)
