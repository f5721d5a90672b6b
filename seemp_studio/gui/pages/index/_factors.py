"""The Correction factors page: what the ship has, beside what it earns."""

from functools import partial

from seemp_studio.eexi.factor_words import FACTOR_WORDS, grounds
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.pages.index._verdict import filling
from seemp_studio.gui.panels import Card, Charts, Page, group, show_working
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import BigFigure, Cell, RowTable, link, show_if
from seemp_studio.model.design import Factor, Factors
from seemp_studio.model.fields import specs
from seemp_studio.model.numbers import figure
from seemp_studio.working.digits import recomputed

_SELDOM = ("reference_lightweight_t", "overrides")


class Earned(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.effect = session, BigFigure()
        self.table = RowTable("Factors in the formula", ("Factor", "Earned by", "Value"), right=(2,), stretch=1)
        self.box.addWidget(self.effect)
        self.box.addWidget(self.table)

    def refresh(self) -> None:
        result = self._session.assessment.eexi or self._session.assessment.eedi
        show_if(self, result)
        if result is None:
            return
        index, rows = result.index, []
        factors = {factor: value for factor, value in index.factors.items() if factor is not Factor.FW}
        for factor, value in factors.items():
            earned = grounds(self._session.project, factor, value)
            working = partial(show_working, self, self._session, [value]) if earned else None
            why = Cell(earned) if earned else Cell(f"{FACTOR_WORDS[factor]}: none", "note")
            rows.append(
                [
                    Cell(factor.value),
                    why,
                    Cell(figure(value.number, 4) if value.known else "Incomplete", action=working),
                ]
            )
        self.table.show_rows(rows)
        plain = recomputed(index.value, dict.fromkeys(factors.values(), 1)) if index.value.known else None
        if plain and index.value.name:
            change = 100 * (index.value.value / plain - 1)
            name = index.value.name.symbol
            about = f"on the {name}, which would be {figure(plain, 2)} without them" if change else f"on the {name}"
            self.effect.show_figure(f"{figure(change, 1)} %", about)
        show_if(self.effect, plain)


def page(session: Session) -> Page:
    features = " ".join(name for name in specs(Factors) if name not in _SELDOM)
    to_ship = link("Ice class and dimensions…", lambda: session.field_wanted.emit("ship.ice_class"))
    own = Card(
        "What the ship has",
        group(session, "", "factors", features),
        group(session, "Voluntary structural enhancement", "factors", "reference_lightweight_t", folded=True),
        group(session, "Override a factor", "factors", "overrides", folded=True),
        corner=(to_ship,),
    )
    chart = Charts({"makeup": ""}, lambda: session.assessment)
    chart.view.setAccessibleName("Chart: what the index is made of")
    beside: list[Part] = [Card("What it earns", Earned(session)), Card("What the index is made of", filling(chart))]
    return Page(session, [own, group(session, "", "", "equipment")], beside=beside, share=0.5)
