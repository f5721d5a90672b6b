"""The EEXI's and the CII's verdicts as the Overview shows them."""

from functools import partial

from PySide6.QtWidgets import QWidget

from seemp_studio.eexi.cost import limit_cost
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.eexi.result import Eexi
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    SIGNS,
    BigFigure,
    Chip,
    ChipButton,
    Gauge,
    ShortenedLink,
    Stat,
    label,
    margin_words,
    row,
    show_if,
    tooltip,
    verdict_tone,
)
from seemp_studio.model.numbers import figure
from seemp_studio.model.paperwork import Work
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.findings import errors_in

_YEARS = 4


def shows_eexi(assessment: Assessment) -> bool:
    return assessment.eexi is not None or assessment.project.approved.attained is not None


def shows_cii(assessment: Assessment) -> bool:
    wanted = assessment.project.job.wants(Work.SEEMP, Work.ANNUAL) or assessment.cii.years
    return bool(assessment.applies.cii.possible and wanted)


def show_eexi_working(session: Session, parent: QWidget) -> None:
    from seemp_studio.gui.panels import show_working

    eexi = session.assessment.eexi
    if eexi is None or session.assessment.eexi_verdict.approved:
        session.field_wanted.emit("approved.attained")
    else:
        show_working(parent, session, [eexi.attained, eexi.required, eexi.margin])


def show_cii_working(session: Session, parent: QWidget, number: int) -> None:
    from seemp_studio.gui.pages.fuel import year_results
    from seemp_studio.gui.panels import show_working

    show_working(parent, session, year_results(session.assessment, number))


def _limit_figures(eexi: Eexi) -> list[tuple[str, str, str]]:
    """The limit that is fitted or, on a ship that fails, the one to fit; and what it costs."""
    figures, movers = [], eexi.plant.movers
    if eexi.compliant is False and eexi.advice.total_kw:
        share = f"· {figure(eexi.advice.share_pct, 0)} %"
        figures.append(("Limit that complies", f"{figure(eexi.advice.total_kw, 0)} kW", share))
    elif eexi.project.limitation.fitted and movers.available.known and movers.installed.known:
        share = f"· {figure(100 * movers.available.value / movers.installed.value, 0)} %"
        figures.append(("Limit", f"{figure(movers.available.value, 0)} kW", share))
    elif eexi.compliant:
        figures.append(("Limit", "None needed", ""))
    if eexi.index.vref.known:
        figures.append(("Vref", f"{figure(eexi.index.vref.value, 2)} kn", ""))
    cost = limit_cost(eexi, advised=False) if eexi.compliant else None
    if cost and cost.laden:
        before = f"from {figure(cost.laden.before_kn, 1)}"
        figures.append(("Top speed, laden", f"{figure(cost.laden.after_kn, 1)} kn", before))
    return figures


class EexiVerdict(Part):
    def __init__(self, session: Session, chip: Chip) -> None:
        super().__init__()
        self._session, self.chip = session, chip
        self.figure, self.gauge = BigFigure(partial(show_eexi_working, session, self)), Gauge()
        self.stats, self.missing = [Stat(" ") for _ in range(3)], ShortenedLink()
        self.box.addWidget(self.figure)
        self.box.addWidget(self.gauge)
        self.box.addLayout(row(*self.stats, None, spacing=30))
        self.box.addWidget(self.missing)

    def _show_verdict(self) -> None:
        assessment = self._session.assessment
        verdict, eexi = assessment.eexi_verdict, assessment.eexi
        tone = verdict_tone(verdict.compliant)
        if verdict.approved:
            words = "Approved, but above the required" if verdict.compliant is False else "Approved"
        elif eexi and verdict.compliant is not None:
            words = margin_words(verdict.compliant, eexi.margin.value)
        else:
            words = eexi.verdict if eexi else ""
        self.chip.show_state(f"{SIGNS[tone]} {words}".strip(), tone)
        unit = Particulars(assessment.project).index_unit
        required = f"required {figure(verdict.required, 2)} {unit}" if verdict.required is not None else ""
        self.figure.show_figure(figure(verdict.attained, 2), required)
        self.gauge.show_value(verdict.attained, verdict.required, verdict.compliant)

    def refresh(self) -> None:
        self._show_verdict()
        assessment = self._session.assessment
        eexi, approved = None if assessment.eexi_verdict.approved else assessment.eexi, assessment.project.approved
        if eexi:
            figures = _limit_figures(eexi) if eexi.attained.known and not eexi.stands_in else []
        else:
            limit = f"{figure(approved.limit_kw, 0)} kW" if approved.limit_kw else ""
            figures = [
                (name, text, "")
                for name, text in (("Limit", limit), ("Certificate", approved.certificate[:30]))
                if text
            ]
        for number, stat in enumerate(self.stats):
            show_if(stat, number < len(figures))
            if number < len(figures):
                stat.caption.setText(figures[number][0])
                stat.show_figure(*figures[number][1:])
        lacking = errors_in(eexi.attained.findings) if eexi and not eexi.attained.known else []
        show_if(self.missing, lacking)
        if lacking:
            self.missing.setText(lacking[0].message.replace("&", "&&").replace("_", ""))
            self.missing.action = partial(self._session.field_wanted.emit, lacking[0].field)


class YearRatings(Part):
    """The latest years, each with its letter, which opens its working."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._years = session, list[int]()
        self.pairs = [(label(wrap=False), ChipButton("", partial(self._open, at))) for at in range(_YEARS)]
        self.empty = ShortenedLink()
        self.empty.setText("Import the fuel data…")
        self.empty.action = partial(session.field_wanted.emit, "operation.log")
        self.box.addLayout(row(*(widget for pair in self.pairs for widget in pair), self.empty, spacing=6))

    def _open(self, at: int) -> None:
        show_cii_working(self._session, self, self._years[at])

    def refresh(self) -> None:
        assessment = self._session.assessment
        years = [year for year in assessment.cii.years.values() if year.required.known][-_YEARS:]
        self._years = [year.year for year in years]
        for at, (name, chip) in enumerate(self.pairs):
            show_if(name, at < len(years))
            show_if(chip, at < len(years))
            if at < len(years):
                year, letter = years[at], str(years[at].rating or "")
                part = "" if year.is_whole else " so far" if year.year >= assessment.today.year else ", part"
                name.setText(f"{year.year}{part}")
                chip.show_state(letter or "?", letter, f"{year.year}: {year.marked_rating}")
                chip.setToolTip(tooltip(f"Attained {year.attained.text}, required {year.required.text}"))
        show_if(self.empty, not assessment.cii.years)
