"""The plan's three years, its baseline, and the search for what reaches a rating."""

from functools import partial

from PySide6.QtWidgets import QMenu

from seemp_studio.authoring.library import standard_measures
from seemp_studio.cii.planning import (
    LackingError,
    Plan,
    PlanYear,
    adjustable,
    by_fuel,
    by_speed,
    roll_forward,
    size_words,
    suggested_first_year,
)
from seemp_studio.errors import InputError
from seemp_studio.gui.forms.part import Part, bring_into_view
from seemp_studio.gui.pages.plan._measure_details import with_main_fuel
from seemp_studio.gui.panels import Card, Columns, Fold, When, group, show_working
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    Cell,
    Chip,
    ComboBox,
    EmptyState,
    Pills,
    RowTable,
    ShortenedLabel,
    ask,
    button,
    hint,
    link,
    primary_button,
    row,
    set_tone,
    show_if,
    tooltip,
)
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import Rating
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.review.checks.in_operation import can_burn
from seemp_studio.working.findings import errors_in

_GOALS = (Rating.A, Rating.B, Rating.C)
_BASELINE = ("first_year baseline_year baseline_cii baseline_speed_kn", "main_pct auxiliary_pct boiler_pct")
_SHARES = {Consumer.MAIN: "main engines", Consumer.AUXILIARY: "auxiliaries", Consumer.BOILER: "boilers"}


def _from_library(effect: Effect) -> Measure:
    return next(entry.measure for entry in standard_measures().values() if entry.measure.effect is effect)


class _Years(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.table = RowTable("Three-year plan", ("Year", "Required", "No measures", "Target", ""), right=(1, 2, 3))
        self.table.spread(1, 1, 1, 1, 0)
        self.box.addWidget(self.table)

    def _show_working(self, number: int) -> None:
        year = self._session.assessment.plan.year(number)
        show_working(self, self._session, [year.target, year.bands.required])

    def _line(self, year: PlanYear) -> list[Cell | str]:
        tip = f"{figure(year.more_saving_pct, 1)} % short of the required CII" if year.meets is False else ""
        target = f"✕ {year.target.text}" if year.meets is False else year.target.text
        return [
            str(year.year),
            year.bands.required.text,
            f"{figure(year.unchanged.number, 3)} {year.unchanged_rating or ''}".strip(),
            Cell(target, action=partial(self._show_working, year.year), tip=tip or "Show the working"),
            Cell(year.rating or "", year.rating or "", chip=True),
        ]

    def refresh(self) -> None:
        self.table.show_rows([self._line(year) for year in self._session.assessment.plan.years])


class _BaselineYear(Part):
    paths = ("part3.baseline_year",)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.years, self._about = session, ComboBox(), ShortenedLabel()
        self._numbers: list[int] = []
        self.years.setAccessibleName("Baseline year")
        self.years.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self.years.activated.connect(lambda place: session.put("part3.baseline_year", self._numbers[place]))
        set_tone(self._about, "note")
        title = hint("Baseline")
        title.setWordWrap(False)
        line = row(title, self.years)
        line.addWidget(self._about, 1)
        self.box.addLayout(line)

    def refresh(self) -> None:
        plan = self._session.assessment.plan
        base, years = plan.baseline.year, plan.cii.years
        self._numbers = list(years)
        titles = [f"{number}{'' if year.is_whole else ', part year'}" for number, year in years.items()]
        if titles != [self.years.itemText(place) for place in range(self.years.count())]:
            self.years.clear()
            self.years.addItems(titles)
        self.years.setCurrentIndex(self._numbers.index(base.year) if base else -1)
        show_if(self.years, years)
        speed = f" at {figure(plan.baseline.speed.value, 1)} kn" if plan.baseline.speed.known else ""
        sailed = f"{figure(base.ledger.distance.number, 0)} nm" if base else "No fuel data, so your estimate"
        self._about.setText(sailed + speed)

    def reveal(self, path: str) -> bool:
        return self.claims(path) and bring_into_view(self.years if self._numbers else self)


class Reach(Part):
    """One click sizes the speed, or a change of fuel, so that every year reaches the chosen rating."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._goal, self._made_for = session, Rating.C, session.project
        self.goals, self.said, self._result = Pills("Rating to reach"), hint(), ""
        # Whatever it says, the table under it stays where it is.
        self.said.setFixedHeight(2 * self.fontMetrics().height())
        self.goals.picked.connect(self._picked)
        tip = "It sizes the measure for all three years. C means the required CII, which the plan has to reach."
        self.speed, self.fuel = primary_button("", self._by_speed, tip), button("Fuel share", self._by_fuel, tip)
        self._menu = QMenu(self)
        self.box.addLayout(row(self.speed, self.fuel, None, self.goals, spacing=6))
        self.box.addWidget(self.said)

    def _picked(self, place: int) -> None:
        self._goal = _GOALS[place]
        self.refresh()

    def _by_speed(self) -> None:
        self._find(_from_library(Effect.SPEED))

    def _by_fuel(self) -> None:
        plan, new = self._session.assessment.plan, with_main_fuel(self._session, _from_library(Effect.FUEL))
        fuels = [] if adjustable(plan, Effect.FUEL) else self._cleaner(plan, new)
        if len(fuels) > 1:
            self._menu.clear()
            for fuel in fuels:
                self._menu.addAction(fuel.replace("&", "&&"), partial(self._find, new.but(new_fuel=fuel)))
            self._menu.popup(self.fuel.mapToGlobal(self.fuel.rect().bottomLeft()))
        elif fuels or adjustable(plan, Effect.FUEL):
            self._find(new.but(new_fuel=fuels[0]) if fuels else new)
        else:
            ask.inform(self, "First list the biofuel or other fuel, with its certificate's figures, under Other fuels.")
            self._session.field_wanted.emit("operation.fuels")

    @staticmethod
    def _cleaner(plan: Plan, new: Measure) -> list[str]:
        """The ship's own fuels, and the gases and alcohols that its engines burn."""
        project, book = plan.cii.project, plan.cii.book
        has_engines = any(engine.mcr_kw for engine in (*project.main_engines, *project.auxiliary_engines))
        gases = [fuel for fuel in tuple(Fuel)[3:] if has_engines and can_burn(project, fuel)]
        return [book.label(key) for key in (*filter(None, book.others), *gases) if key != book.key(new.old_fuel)]

    def _find(self, new: Measure) -> None:
        search = by_speed if new.effect is Effect.SPEED else by_fuel
        try:
            found = search(self._session.assessment.plan, self._goal, new)
        except InputError as error:
            self._say(str(error))
            if isinstance(error, LackingError):
                self._session.field_wanted.emit(error.field)
            return
        self._session.replace(found.project, f"Reach {self._goal}", f"measures.{found.row}")
        measure = found.project.measures[found.row]
        moved = " It now starts with the plan." if found.brought_forward else ""
        self._say(f"{measure.name}: {size_words(self._session.assessment.plan, measure)} reaches {self._goal}.{moved}")

    def _say(self, text: str) -> None:
        self._made_for, self._result = self._session.project, text
        self.refresh()

    def refresh(self) -> None:
        self.speed.setText(f"Find the speed for {self._goal}")
        self.goals.show_choices(_GOALS, _GOALS.index(self._goal))
        plan = self._session.assessment.plan
        is_fresh = self._result and self._made_for is self._session.project
        text, tone = (self._result, "") if is_fresh else _standing(plan)
        self.said.setText(text)
        self.said.setToolTip(tooltip(text))
        set_tone(self.said, tone)


class _Shares(Part):
    """Those from the log are shown. Without them, the one that speed and most savings need is asked for here."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._about, self._main = session, ShortenedLabel(), group(session, "", "part3", "main_pct")
        self._more = link("", lambda: session.field_wanted.emit("part3.auxiliary_pct"))
        set_tone(self._about, "note")
        line = row()
        line.addWidget(self._about, 1)
        line.addWidget(self._main, 1)
        line.addWidget(self._more)
        self.box.addLayout(line)

    @property
    def _are_logged(self) -> bool:
        baseline = self._session.assessment.plan.baseline
        return baseline.shares is baseline.logged_shares

    def claims(self, path: str) -> bool:
        return self._main.claims(path) and not self._are_logged

    def reveal(self, path: str) -> bool:
        return self.claims(path) and self._main.reveal(path)

    def refresh(self) -> None:
        # The field stays while it is being retyped.
        in_use = self._main.isAncestorOf(self.window().focusWidget() or self)
        logged, shares = self._are_logged and not in_use, self._session.assessment.plan.baseline.logged_shares
        named = (f"{name} {figure(100 * shares[key].value, 0)} %" for key, name in _SHARES.items() if key in shares)
        self._about.setText(f"Fuel: {', '.join(named)}")
        self._more.setText("Change" if logged else "More")
        show_if(self._about, logged)
        if logged:
            show_if(self._main, False)
        else:
            self._main.refresh()


def _standing(plan: Plan) -> tuple[str, str]:
    """What the plan lacks, in two lines at most."""
    if short := [year for year in plan.years if year.meets is False]:
        worst = max(short, key=lambda year: year.more_saving_pct or 0)
        return f"{worst.year} needs a further saving of {figure(worst.more_saving_pct, 1)} %.", "error"
    if plan.meets is None:
        if plan.baseline.year is None and not plan.baseline.unchanged(plan.span[0]).known:
            return "It needs a year of fuel data, or an estimated CII.", "warning"
        return next((one.message for one in errors_in(plan.findings)), ""), "warning"
    margin = min(plan.years, key=lambda year: year.bands.required.value - year.target.value)
    spare = max(100 * (1 - margin.target.value / margin.bands.required.value), 0)
    return f"The narrowest margin is {figure(spare, 1)} %, in {margin.year}.", "note"


def baseline_card(session: Session) -> Card:
    fields = (group(session, "", "part3", names) for names in _BASELINE)
    return Card("", Fold(session, "Plan years, baseline and fuel shares", Columns(*fields)))


class PlanCard(Card):
    def __init__(self, session: Session) -> None:
        self._session, self.verdict = session, Chip()
        self.start, self.reach = primary_button("", self._start), Reach(session)
        self.roll = link("", self._roll, "Part I's period moves too, and both review logs get an entry.")
        self._empty = EmptyState("target", "No plan yet", "Part III covers three calendar years.", self.start)
        parts = (_Years(session), _BaselineYear(session), _Shares(session), self.reach)
        planned = When(lambda: session.assessment.plan.years, *parts)
        planned.box.setSpacing(5)
        planned.box.insertLayout(planned.box.count() - 1, row(self.roll, None))
        super().__init__("Three-year plan", self._empty, planned, corner=(self.verdict,))

    def claims(self, path: str) -> bool:
        return bool(self._session.assessment.plan.years) and super().claims(path)

    def reveal(self, path: str) -> bool:
        return self.claims(path) and super().reveal(path)

    def _start(self) -> None:
        session = self._session
        session.put("part3.first_year", suggested_first_year(session.project, session.assessment.today))

    def _roll(self) -> None:
        self._session.replace(roll_forward(self._session.project), "Roll the plan forward", "part3.first_year")

    def refresh(self) -> None:
        assessment = self._session.assessment
        plan = assessment.plan
        first = plan.span[0]
        self.title.setText(f"{first} to {first + 2}" if plan.years else "Three-year plan")
        self.start.setText(f"Start the plan in {first}")
        following = max(first + 1, assessment.today.year)
        self.roll.setText(f"Roll the plan forward to {following}–{following + 2}")
        verdicts = {True: ("✓ Meets the required CII", "good"), False: ("✕ Short of the required CII", "error")}
        self.verdict.show_state(*(verdicts[plan.meets] if plan.meets is not None else ("Not known", "note")))
        show_if(self._empty, not plan.years)
        super().refresh()
