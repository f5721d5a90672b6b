"""What is always in view: the ship, its EEXI, its latest CII rating and the count of findings."""

from collections import Counter
from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from seemp_studio.eexi.result import Eexi
from seemp_studio.gui.pages.verdicts import show_cii_working, show_eexi_working, shows_cii, shows_eexi
from seemp_studio.gui.session import Session, tone_of
from seemp_studio.gui.shell._recent import Glimpse
from seemp_studio.gui.shell._side_pane import PANES, SidePane
from seemp_studio.gui.widgets import (
    SIGNS,
    ChipButton,
    IconButton,
    ShortenedLabel,
    as_card,
    button,
    primary_button,
    row,
    set_style,
    set_tone,
    show_if,
    sized,
    theme,
    verdict_tone,
)
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.review.assessment import Assessment

_RATING_TONES = {"A": "good", "B": "good", "C": "good", "D": "warning", "E": "error"}
_FIND = "Find a field   Ctrl+K"
# In a window narrower than this, the search box is only its icon.
_ROOMY = 1240


def _eexi_text(eexi: Eexi, tone: str) -> str:
    margin = f", margin {figure(eexi.margin.value, 1)} %" if eexi.margin.known else ""
    attained, required = figure(eexi.attained.number, 2), figure(eexi.required.number, 2)
    return f"EEXI attained {attained}, required {required}\n{SIGNS[tone]} {eexi.verdict}{margin}"


def _eexi_chip(assessment: Assessment) -> tuple[str, str, str]:
    """Its text, its tone, and the same in full."""
    verdict = assessment.eexi_verdict
    tone, attained = verdict_tone(verdict.compliant), figure(verdict.attained, 2)
    if verdict.compliant is not None:
        # Two figures that print alike must not be set against each other as unequal.
        required = figure(verdict.required, 2)
        relation = "≤" if verdict.compliant else ">" if attained != required else "just over"
        text = f"{SIGNS[tone]} EEXI {attained} {relation} {required}"
    else:
        text = "EEXI incomplete" if verdict.attained is None else f"EEXI {attained}"
    in_full = _eexi_text(assessment.eexi, tone) if assessment.eexi and not verdict.approved else f"{text}, approved"
    return text, tone, in_full


def in_brief(project: Project) -> str:
    ship = project.ship
    size = f"{figure(ship.dwt, 0)} DWT" if ship.dwt else f"{figure(ship.gt, 0)} GT" if ship.gt else ""
    return " · ".join(filter(None, (ship.ship_type.label if ship.ship_type else "", size)))


class SummaryBar(QWidget):
    def __init__(self, session: Session, toggle_findings: Callable[[], None]) -> None:
        super().__init__()
        self._session = session
        self._design: list[object] = []
        as_card(self, "bar")
        self.name, self.about = sized(ShortenedLabel(), 1.18, bold=True), ShortenedLabel()
        set_tone(self.about, "note")
        self.search = set_style(button(_FIND, lambda: None), "kind", "search")
        self.search.setIcon(theme.icon("search", "disabled"))
        self.search.setAccessibleName("Find a field, page or command")
        self.eexi = ChipButton("", partial(show_eexi_working, session, self), "Show the working")
        self.cii = ChipButton("", self._cii_working, "Show the working")
        self.findings = ChipButton("", toggle_findings, "Show or hide the list of findings (F8)")
        self.panes = {title: button(title, lambda: None) for title in PANES}
        self.export = primary_button("Export…", self._export, "Write the job's documents, in every format")
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(theme.MARGIN, 8, theme.MARGIN, 9)
        self._row.setSpacing(6)
        self._row.addWidget(self.name, 100)
        self._row.addWidget(self.about, 1)
        # The chips come first, so that the buttons stay where they are while a chip's text changes.
        self._verdicts = QWidget()
        chips = row(self.eexi, self.cii, self.findings, spacing=6)
        self._verdicts.setLayout(chips)
        chips.setContentsMargins(0, 0, 4, 0)
        for widget in (self._verdicts, self.search, *self.panes.values(), self.export):
            self._row.addWidget(widget)

    def offer_way_back(self, show_fleet: Callable[[], None]) -> None:
        self._row.insertWidget(0, IconButton("left", "Back to the fleet (Ctrl+2)", show_fleet))

    def offer_panes(self, side: SidePane) -> None:
        def show_open() -> None:
            for title, made in self.panes.items():
                made.setChecked(not side.isHidden() and side.title == title)

        for title, made in self.panes.items():
            made.setCheckable(True)
            made.setAccessibleName(f"{title} beside the page")
            made.clicked.connect(lambda *_, title=title: side.toggle(title))
        side.toggled.connect(show_open)

    def show_verdicts(self, shown: bool) -> None:
        """There is nothing to judge while a ship is being started."""
        show_if(self._verdicts, shown)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.search.setText(_FIND if self.width() >= _ROOMY else "")

    def _export(self) -> None:
        from seemp_studio.gui.dialogs import export_job

        export_job(self, self._session)

    def _cii_working(self) -> None:
        if latest := self._session.assessment.cii.latest:
            show_cii_working(self._session, self, latest.year)

    def _show_eexi(self) -> None:
        # The EEXI does not rest on fuel data, and an edit in a long log has no time to spare.
        design = [value for name, value in self._session.project if name != "operation"]
        if design != self._design:
            self._design, assessment = design, self._session.assessment
            self.eexi.show_state(*(_eexi_chip(assessment) if shows_eexi(assessment) else ("",)))
            show_if(self.eexi, self.eexi.shown)

    def _show_cii(self) -> None:
        assessment = self._session.assessment
        latest = assessment.cii.latest if shows_cii(assessment) else None
        show_if(self.cii, latest)
        if latest is None:
            self.cii.show_state("")
            return
        part = "" if latest.is_whole else " so far" if latest.year >= assessment.today.year else ", part year"
        rating = f"Rating {latest.rating}{'' if latest.is_whole else ' so far'}" if latest.rating else "Not rated"
        self.cii.show_state(
            f"CII {latest.rating} in {latest.year}{part}" if latest.rating else f"CII {latest.year} not rated",
            _RATING_TONES.get(latest.rating or "", ""),
            f"CII {latest.attained.text}, required {latest.required.text}\n{rating} in {latest.year}",
        )

    def _show_findings(self) -> None:
        """Blanks are normal while a ship is being entered, so they alone do not colour the chip."""
        counts = Counter(map(tone_of, self._session.findings))
        words = (("error", "wrong"), ("warning", "to check"), ("blank", "to fill in"))
        parts = [f"{counts[tone]} {word}" for tone, word in words if counts[tone]]
        tone = "error" if counts["error"] else "warning" if counts["warning"] else "" if parts else "good"
        self.findings.show_state(" · ".join(parts[:2]) or f"{SIGNS['good']} No findings", tone, ", ".join(parts))

    def refresh(self) -> None:
        project = self._session.project
        self.name.setText(" ".join(project.title.split())[:120])
        self.name.setMaximumWidth(self.name.fontMetrics().horizontalAdvance(self.name.text()) + 8)
        self.about.setText(in_brief(project))
        self._show_eexi()
        self._show_cii()
        self._show_findings()

    def glimpse(self) -> Glimpse:
        chips = tuple((chip.shown, chip.tone) for chip in (self.eexi, self.cii, self.findings) if chip.shown)
        return Glimpse(self.name.text(), self.about.text(), chips)
