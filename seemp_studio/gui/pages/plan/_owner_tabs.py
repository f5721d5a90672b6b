"""What an owner asks: which measures pay, what speed keeps a C, and whether the plan is working."""

from collections.abc import Callable
from functools import partial

from seemp_studio.cii.advice import (
    MONTHS_ASSUMED,
    Cheapest,
    SpeedKeeping,
    Standing,
    Worth,
    adopted,
    cheapest,
    cheapest_answer,
    cost_assumptions,
    money,
    progress_answer,
    speed_answer,
    worths,
)
from seemp_studio.cii.planning import tracked
from seemp_studio.gui.forms.part import Part, bring_into_view
from seemp_studio.gui.pages.plan._measure_details import CANDIDATES, Details, add_from_library
from seemp_studio.gui.pages.plan._measure_table import (
    ActionsCell,
    Column,
    FieldCell,
    MeasureTable,
    Row,
    SizeCell,
    TextCell,
)
from seemp_studio.gui.panels import Card, Charts, Columns, Page, Stack, group
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    Cell,
    RowTable,
    button,
    hint,
    label,
    link,
    primary_button,
    row,
    show_if,
    sized,
    theme,
)
from seemp_studio.model.dates import month_name
from seemp_studio.model.numbers import figure
from seemp_studio.model.paperwork import Effect, FuelPrice


class _Answer(Part):
    """The sentence that the eye lands on. It follows the findings, since it may take a search."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.text, self.assumptions = session, sized(label(), 1.1), hint()
        self.box.setSpacing(theme.GAP - 4)
        self.box.addWidget(self.text)

    def _assume(self, sentences: list[str]) -> None:
        self.assumptions.setText(" ".join(sentences))
        show_if(self.assumptions, sentences)


class CheapestSet(_Answer):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.found = Cheapest()
        self.adopt = primary_button("Make this the plan", self._adopt, "What it drops is kept among the candidates.")
        self.box.addLayout(row(self.adopt, None))
        self.box.addWidget(self.assumptions)

    def _adopt(self) -> None:
        found = cheapest(self._session.assessment.plan)
        self._session.replace(adopted(self._session.project, found), "Adopt the cheapest set", "measures")

    def refresh(self) -> None:
        if self._session.is_reviewed:
            plan = self._session.assessment.plan
            self.found = cheapest(plan)
            self.text.setText(cheapest_answer(plan, self.found))
            show_if(self.adopt, self.found.changes_the_plan)
            self._assume(cost_assumptions(plan, self.found))


class _UnpricedFuels(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.link = session, link("", self._list)
        self.box.addLayout(row(self.link, None))

    def _unlisted(self) -> list[str]:
        plan = self._session.assessment.plan
        base, book = plan.baseline.year, plan.cii.book
        changes = [worth.measure.data for worth in worths(plan, with_candidates=True)]
        new = [book.key(one.new_fuel) for one in changes if one.effect is Effect.FUEL and one.new_fuel.strip()]
        listed = {book.key(price.fuel) for price in plan.cii.project.economics.prices}
        return [
            book.label(key) for key in dict.fromkeys([*(base.ledger.fuel if base else ()), *new]) if key not in listed
        ]

    def _list(self) -> None:
        prices = self._session.project.economics.prices
        self._session.put("economics.prices", (*prices, *(FuelPrice(fuel=name) for name in self._unlisted())))
        self._session.field_wanted.emit(f"economics.prices.{len(prices)}.price")

    def refresh(self) -> None:
        names = self._unlisted()
        self.link.setText(f"Add rows for this ship's fuels ({len(names)})")
        show_if(self, names)


def _net_cost(line: Row) -> tuple[str, str]:
    cost = line.worth.net_cost
    if cost is None:
        return f"Needs {line.worth.lacks}", "note"
    return (f"Gains {money(-cost)}", "good") if cost < 0 else (money(cost), "")


def _can_pay(worth: Worth) -> bool:
    is_candidate = worth.measure.path.startswith(CANDIDATES)
    return is_candidate or worth.standing in (Standing.COUNTED, Standing.LEFT_OUT)


def _cost_table(session: Session, path: str, answer: CheapestSet) -> MeasureTable:
    def chosen(line: Row) -> tuple[str, str]:
        return ("✓", "good") if any(one.path == line.path for one in answer.found.chosen) else ("", "")

    def figures(title: str, words: Callable[[Row], str | tuple[str, str]]) -> Column:
        return Column(title, partial(TextCell, words), right=True)

    columns = (
        Column("Measure", partial(FieldCell, session, "name"), share=1, least=110),
        Column("Size", partial(SizeCell, session), share=1, least=90),
        Column("Investment", partial(FieldCell, session, "investment", 9), right=True),
        Column("Running,\na year", partial(FieldCell, session, "yearly_cost", 7), right=True),
        Column("Life\n(years)", partial(FieldCell, session, "life_years", 4), right=True),
        figures("Saves\n(t a year)", lambda line: figure(line.worth.fuel_t, 0)),
        Column("Net cost\na year", partial(TextCell, _net_cost), right=True, least=112),
        Column("Payback", partial(TextCell, lambda line: line.worth.payback_words), right=True, least=76),
        figures("For a tonne\nof CO₂", lambda line: figure(line.worth.cost_a_tonne, 0)),
        figures("Cheapest\nset", chosen),
        Column("", partial(ActionsCell, session)),
    )
    return MeasureTable(session, (path,), columns, _can_pay)


class _Candidates(Card):
    def __init__(self, session: Session, table: MeasureTable) -> None:
        self._add = button(
            "Add candidates from the library…", lambda: add_from_library(self, session, table, CANDIDATES)
        )
        about = hint("They are weighed against the plan's measures, and stay out of the SEEMP until you take them in.")
        super().__init__("Candidates", about, table, corner=(self._add,))

    def claims(self, path: str) -> bool:
        return path == CANDIDATES

    def reveal(self, path: str) -> bool:
        return path.startswith(CANDIDATES) and bring_into_view(self._add)


def costs(session: Session) -> Page:
    answer = CheapestSet(session)
    planned, waiting = (_cost_table(session, path, answer) for path in ("measures", CANDIDATES))
    prices = Card("", group(session, "", "economics", "currency day_cost prices"), _UnpricedFuels(session))
    top = Columns(Card("The cheapest set", answer), prices, shares=(5, 4), least=400)
    parts = [top, Card("In the plan", planned), _Candidates(session, waiting), Details(session, waiting, CANDIDATES)]
    return Page(session, [*parts])


class _Speeds(_Answer):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._field = ""
        self._enter = link("Enter it", lambda: session.field_wanted.emit(self._field))
        titles = ("Year", "For a C", "For the required CII", "…with the other measures")
        self.table = RowTable("Speed by year", titles, right=(1, 2, 3))
        self.box.addLayout(row(self._enter, None))
        self.box.addWidget(self.table)
        self.box.addWidget(self.assumptions)

    def refresh(self) -> None:
        keeping = SpeedKeeping(self._session.assessment.plan)
        self._field = keeping.lacks[1] if keeping.lacks else ""
        self.text.setText(speed_answer(keeping))
        self.table.show_rows(
            [list(map(str, (year.year, year.for_c, year.for_required, year.with_measures))) for year in keeping.years]
        )
        show_if(self._enter, keeping.lacks)
        show_if(self.table, keeping.years)
        self._assume(keeping.assumptions if keeping.years else [])


def speed(session: Session) -> Page:
    chart = Card("The ship's own fuel against its speed", Charts({"fuel_speed": ""}, lambda: session.assessment))
    return Page(session, [Columns(Card("Mean speed under way", _Speeds(session)), chart, least=440)])


def _off(pct: float, missed: bool) -> Cell:
    return Cell(f"{'✕' if missed else '✓'} {'+' * (pct > 0)}{figure(pct, 1)} %", "error" if missed else "good")


class _Progress(_Answer):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.years = RowTable(
            "Target and result", ("Year", "Target", "Attained", "Difference", "Rating"), right=(1, 2, 3)
        )
        titles = ("To the end of", "Target", "Attained", "Difference", "Month alone")
        self.months = RowTable("Target and result by month", titles, right=(1, 2, 3, 4))
        for widget in (self.years, self.months, self.assumptions):
            self.box.addWidget(widget)

    def refresh(self) -> None:
        if not self._session.is_reviewed:
            return
        plan = self._session.assessment.plan
        results = tracked(plan)
        self.text.setText(progress_answer(plan))
        self.years.show_rows(
            [
                [
                    str(one.year.year),
                    figure(one.target, 3),
                    figure(one.actual, 3),
                    _off(one.off_pct, one.missed),
                    Cell(one.year.marked_rating, one.year.rating or "", chip=True),
                ]
                for one in results
            ]
        )
        months = results[-1].months if results else []
        self.months.show_rows(
            [
                [
                    f"{month_name(month.end.month)} {month.end.year}",
                    figure(month.target, 3),
                    figure(month.actual, 3),
                    _off(month.off_pct, month.missed),
                    figure(month.alone, 3),
                ]
                for month in months
            ]
        )
        show_if(self.years, results)
        show_if(self.months, months)
        self._assume([MONTHS_ASSUMED] * bool(months))


def progress(session: Session) -> Page:
    chart = Card("Target and result, month by month", Charts({"progress": ""}, lambda: session.assessment))
    earlier = Card("", group(session, "", "part3", "earlier_targets"))
    return Page(session, [Card("Target against result", _Progress(session))], beside=[Stack(chart, earlier)], share=0.5)
