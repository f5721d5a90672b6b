"""An index's verdict, large, with the figures behind it; or what is missing for it."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QGridLayout, QSizePolicy

from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.lacking import lacking
from seemp_studio.eexi.result import Eexi
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.panels import Card, Charts, show_working
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    SIGNS,
    BigFigure,
    Cell,
    Chip,
    Gauge,
    RowTable,
    Stat,
    margin_words,
    show_if,
    verdict_tone,
)
from seemp_studio.model.numbers import figure, rounded
from seemp_studio.working.quantity import Quantity

Result = Eexi | Eedi
# A caption, the quantity if the ship has it, and the decimals to show.
Term = tuple[str, Callable[..., Quantity | None], int]
_MOST_LACKING, _ACROSS = 6, 4


def _verdict_words(result: Result) -> tuple[str, str]:
    if result.compliant is None:
        exempt = result.requirement.exempt and result.attained.known
        return ("No required value", "") if exempt else ("Incomplete", "warning")
    margin_pct, tone = 100 * (1 - result.attained.value / result.required.value), verdict_tone(result.compliant)
    return f"{SIGNS[tone]} {margin_words(result.compliant, margin_pct)}", tone


class Verdict(Part):
    def __init__(self, session: Session, name: str, terms: Sequence[Term]) -> None:
        super().__init__()
        self._session, self._name, self._terms = session, name, terms
        self.chip, self.gauge = Chip(), Gauge()
        self.figure = BigFigure(partial(self._show_working, lambda result: result.attained))
        self.lacking = RowTable(f"What the {name} lacks", ("",))
        self.stats = [Stat(caption, partial(self._show_working, term)) for caption, term, _ in terms]
        self._grid, self._placed = QGridLayout(), list[Stat]()
        self._grid.setVerticalSpacing(6)
        for widget in (self.figure, self.gauge, self.lacking):
            self.box.addWidget(widget)
        self.box.addLayout(self._grid)
        for stat in self.stats:
            stat.setParent(self)

    @property
    def _result(self) -> Result | None:
        result: Result | None = getattr(self._session.assessment, self._name.lower())
        return result

    def _show_working(self, term: Callable[..., Quantity | None]) -> None:
        if result := self._result:
            quantity = term(result)
            show_working(self, self._session, [quantity, result.required if quantity is result.attained else None])

    def refresh(self) -> None:
        result = self._result
        show_if(self, result)
        if result is None:
            return
        attained, required = result.attained, result.required
        # Two decimals would show a near miss, or a near pass, as a tie.
        close = result.compliant is not None and rounded(attained.value, 2) == rounded(required.value, 2)
        decimals, unit = 4 if close else 2, result.particulars.index_unit
        against = f"required {figure(required.value, decimals)} {unit}" if required.known else unit
        self.figure.show_figure(figure(attained.number, decimals), against, "error" * (result.compliant is False))
        self.chip.show_state(*_verdict_words(result))
        self.gauge.show_value(attained.number, required.number, result.compliant)
        show_if(self.gauge, result.compliant is not None)
        self._show_lacking(result)
        self._show_terms(result)

    def _show_lacking(self, result: Result) -> None:
        lacks = lacking(self._session.project, result.attained, result.required)
        rows = [
            [
                Cell(lack.words, action=partial(self._session.field_wanted.emit, lack.field))
                if lack.field
                else lack.words
            ]
            for lack in lacks[:_MOST_LACKING]
        ]
        more = len(lacks) - _MOST_LACKING
        self.lacking.show_rows([*rows, *[[Cell(f"And {more} more", "note")]] * (more > 0)])
        show_if(self.lacking, lacks)

    def _show_terms(self, result: Result) -> None:
        shown = []
        stands_in = isinstance(result, Eexi) and result.stands_in
        for (_, term, decimals), stat in zip(self._terms, self.stats, strict=True):
            if not stands_in and (quantity := term(result)) is not None:
                stat.show_figure(figure(quantity.number, decimals), quantity.name.unit if quantity.name else "")
                shown.append(stat)
        if shown != self._placed:
            self._placed = shown
            for stat in self.stats:
                self._grid.removeWidget(stat)
            for number, stat in enumerate(shown):
                self._grid.addWidget(stat, *divmod(number, _ACROSS))
        for stat in self.stats:
            show_if(stat, stat in shown)


def verdict_card(session: Session, name: str, terms: Sequence[Term]) -> Card:
    verdict = Verdict(session, name, terms)
    return Card(f"Attained {name}", verdict, corner=(verdict.chip,))


def filling(chart: Charts) -> Charts:
    """The chart takes what height its neighbours leave, so that they need no scrolling."""
    chart.view.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
    chart.view.setMinimumHeight(230)
    return chart
