"""What is always in view: the EEXI with its margin, the CII rating and the count of findings."""

from collections import Counter
from collections.abc import Callable

from PySide6.QtWidgets import QHBoxLayout, QWidget

from seemp_studio.eexi.result import Eexi
from seemp_studio.gui.look import SIGNS, ShortenedLabel, button, set_tone, sized, verdict_tone
from seemp_studio.gui.pages.cii_panels import rating_tone, year_results
from seemp_studio.gui.session import Session, tone_of
from seemp_studio.gui.working_view import show_working
from seemp_studio.model.numbers import figure


def _eexi_text(eexi: Eexi | None, tone: str) -> str:
    if eexi is None:
        return "EEXI\nDoes not apply"
    margin = f", margin {figure(eexi.margin.value, 1)} %" if eexi.margin.known else ""
    attained, required = figure(eexi.attained.number, 2), figure(eexi.required.number, 2)
    return f"EEXI attained {attained}, required {required}\n{SIGNS[tone]} {eexi.verdict}{margin}"


class SummaryBar(QWidget):
    def __init__(self, session: Session, toggle_findings: Callable[[], None]) -> None:
        super().__init__()
        self._session = session
        self._design: list[object] = []
        self._eexi_tone = ""
        self.name = sized(ShortenedLabel(), 1.25, bold=True)
        self.eexi = button("", self._eexi_working, "Show the working")
        self.cii = button("", self._cii_working, "Show the working")
        self.findings = button("", toggle_findings, "Show or hide the list of findings")
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 6, 12, 6)
        row.addWidget(self.name, 1)
        for card, letters in ((self.eexi, 38), (self.cii, 29), (self.findings, 24)):
            card.setMinimumWidth(letters * self.fontMetrics().averageCharWidth())
            row.addWidget(card)

    def _eexi_working(self) -> None:
        if eexi := self._session.assessment.eexi:
            show_working(self, self._session, [eexi.attained, eexi.required, eexi.margin])

    def _cii_working(self) -> None:
        if latest := self._session.assessment.cii.latest:
            show_working(self, self._session, year_results(self._session.assessment, latest.year))

    def _show_eexi(self) -> None:
        # The EEXI does not rest on fuel data, and an edit in a long log has no time to spare.
        design = [value for name, value in self._session.project if name != "operation"]
        if design != self._design:
            eexi = self._session.assessment.eexi
            self._design, self._eexi_tone = design, verdict_tone(eexi.compliant if eexi else None)
            self.eexi.setText(_eexi_text(eexi, self._eexi_tone))
        set_tone(self.eexi, self._eexi_tone)

    def refresh(self) -> None:
        assessment = self._session.assessment
        latest = assessment.cii.latest
        self.name.setText(" ".join(assessment.project.title.split())[:120])
        self._show_eexi()
        if latest is None or not assessment.applies.cii.possible:
            self.cii.setText(f"CII\n{'No fuel data' if assessment.applies.cii.possible else 'Does not apply'}")
        else:
            rating = f"Rating {latest.rating}{'' if latest.is_whole else ' so far'}" if latest.rating else "Not rated"
            self.cii.setText(f"CII {latest.attained.text}, required {latest.required.text}\n{rating} in {latest.year}")
        set_tone(self.cii, rating_tone(latest.rating if latest else None))
        counts = Counter(map(tone_of, self._session.findings))
        words = (("error", "wrong"), ("blank", "to fill in"), ("warning", "to check"))
        parts = [f"{counts[tone]} {word}" for tone, word in words if counts[tone]]
        self.findings.setText(f"Findings: {len(self._session.findings)}\n{', '.join(parts) or 'Nothing open'}")
        set_tone(self.findings, "error" if counts["error"] else "warning" if parts else "good")
