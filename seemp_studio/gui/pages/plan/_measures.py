"""The page Measures and plan."""

from datetime import date
from functools import partial

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy

from seemp_studio.gui.forms.part import Part, bring_into_view
from seemp_studio.gui.pages.plan import _owner_tabs as owner_tabs
from seemp_studio.gui.pages.plan._measure_details import Details, add_from_library, add_measures
from seemp_studio.gui.pages.plan._measure_table import (
    ActionsCell,
    Column,
    FieldCell,
    MeasureTable,
    SizeCell,
    TextCell,
    WorthCell,
)
from seemp_studio.gui.pages.plan._plan_card import PlanCard, baseline_card
from seemp_studio.gui.panels import Card, Charts, Columns, Page, Tab, When, tabbed
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import EmptyState, button, link, row, show_if
from seemp_studio.model.dates import long_date
from seemp_studio.model.numbers import figure
from seemp_studio.model.paperwork import Measure
from seemp_studio.review.assessment import Assessment

_SIZE, _WORTH, _FUEL, _PAYBACK = 1, 4, 5, 6
_CHART_SHARE = 0.41
_PLAN_FIELDS = "first_year baseline_year baseline_cii baseline_speed_kn main_pct auxiliary_pct boiler_pct"


def _is_rated(assessment: Assessment) -> bool:
    return assessment.applies.part3.possible


class _Undated(Part):
    """Most new measures start with the plan."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.link = session, link("", self._date)
        self.box.addLayout(row(self.link, None))

    @property
    def _day(self) -> date:
        assessment = self._session.assessment
        plan, period_from = assessment.plan, assessment.project.part1.period_from
        return date(plan.span[0], 1, 1) if plan.years or period_from is None else period_from

    def _date(self) -> None:
        dated = (one if one.has("start") else one.but(start=self._day) for one in self._session.project.measures)
        self._session.put("measures", tuple(dated), "Date the measures")

    def refresh(self) -> None:
        count = sum(not measure.has("start") for measure in self._session.project.measures)
        which = "the undated measure" if count == 1 else f"the {count} undated measures"
        self.link.setText(f"Start {which} on {long_date(self._day)}")
        show_if(self, count)


class MeasuresCard(Card):
    def __init__(self, session: Session) -> None:
        self._session = session
        columns = (
            Column("Measure", partial(FieldCell, session, "name"), share=24, least=130),
            Column("Size", partial(SizeCell, session), share=16, least=130),
            Column("From", partial(FieldCell, session, "start", 10)),
            Column("Responsible", partial(FieldCell, session, "responsible"), share=17, least=80),
            Column("Worth", WorthCell),
            Column("Saves (t/year)", partial(TextCell, lambda row: figure(row.worth.fuel_t, 0)), right=True),
            Column("Payback", partial(TextCell, lambda row: row.worth.payback_words), right=True),
            Column("", partial(ActionsCell, session)),
        )
        self.table = MeasureTable(session, ("measures",), columns)
        self.from_library = button(
            "Add from the library…", lambda: add_from_library(self, session, self.table, "measures")
        )
        own = button("Add your own", lambda: add_measures(session, self.table, "measures", [Measure()]))
        self._empty = EmptyState("list", "No measures yet", "Pick those that suit the ship from the library.")
        super().__init__("Measures", self._empty, self.table, corner=(_Undated(session), own, self.from_library))

    def claims(self, path: str) -> bool:
        return path == "measures"

    def reveal(self, path: str) -> bool:
        return path.startswith("measures") and bring_into_view(self.from_library)

    def refresh(self) -> None:
        assessment = self._session.assessment
        hidden = {_SIZE, _WORTH, _FUEL, _PAYBACK} if not _is_rated(assessment) else set()
        if not assessment.project.economics.prices or self.width() < 1000:
            hidden.add(_PAYBACK)
        if self.width() < 880:
            hidden.add(_FUEL)
        self.table.hide_columns(hidden)
        self.table.titles[_WORTH].setText(f"Worth in {assessment.plan.span[-1]}")
        show_if(self._empty, not assessment.project.measures)
        super().refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.refresh()


class _PlanPage(Page):
    """The chart leaves room for the table under it, whatever the window's height."""

    def __init__(self, session: Session) -> None:
        self._chart = Charts({"plan": ""}, lambda: session.assessment)
        self._chart.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        drawn = Card("The plan on the rating bands", self._chart)
        top = When(lambda: _is_rated(session.assessment), Columns(drawn, PlanCard(session), shares=(3, 2), least=360))
        top.grows = False
        listed, baseline = MeasuresCard(session), When(lambda: _is_rated(session.assessment), baseline_card(session))
        super().__init__(session, [top, listed, Details(session, listed.table, "measures"), baseline])

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._chart.view.setMinimumHeight(max(220, round(_CHART_SHARE * self.height())))


def page(session: Session) -> Page:
    plan_fields = " ".join(f"part3.{name}" for name in _PLAN_FIELDS.split())
    return tabbed(
        session,
        Tab("Plan", partial(_PlanPage, session), f"measures {plan_fields}"),
        Tab("Which measures pay?", partial(owner_tabs.costs, session), "economics", _is_rated),
        Tab("What speed keeps a C?", partial(owner_tabs.speed, session), "", _is_rated),
        Tab("Is the plan working?", partial(owner_tabs.progress, session), "part3.earlier_targets", _is_rated),
    )
