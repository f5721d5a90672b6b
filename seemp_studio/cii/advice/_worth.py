"""What one measure is worth: in CII, in fuel and, at the owner's prices, in money. No price is assumed."""

from dataclasses import dataclass
from datetime import date
from enum import Enum, auto

from seemp_studio.cii.planning import Plan
from seemp_studio.model.fields import Section
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.working import cached_property
from seemp_studio.working.entries import Entry, entries

# An investment with no service life is written off within the plan.
PLAN_YEARS = 3


class Standing(Enum):
    COUNTED = auto()
    IN_BASELINE = auto()
    NO_EFFECT = auto()
    OUTSIDE_THE_PLAN = auto()
    LEFT_OUT = auto()


def _is_readable(section: Section, *names: str) -> bool:
    return not any(name in section.unread for name in names)


class Prices:
    """The baseline's year in money."""

    def __init__(self, plan: Plan) -> None:
        economics = plan.cii.project.economics
        self._plan, self.day_cost = plan, economics.day_cost
        self.currency = economics.currency.strip()
        self.by_fuel = {plan.cii.book.key(row.fuel): row.price for row in economics.prices if row.price is not None}

    def lacking(self, tonnes: dict[str, float]) -> list[str]:
        return [self._plan.cii.book.label(key) for key, mass in tonnes.items() if mass and key not in self.by_fuel]

    def bill(self, tonnes: dict[str, float]) -> float | None:
        return None if self.lacking(tonnes) else sum(mass * self.by_fuel.get(key, 0) for key, mass in tonnes.items())

    def further_days(self, speed_ratio: float) -> float | None:
        """At sea in a year, for the same distance."""
        baseline = self._plan.baseline
        if speed_ratio == 1:
            return 0.0
        if baseline.year is None or not baseline.speed.known:
            return None
        days = baseline.year.ledger.distance.value * baseline.to_a_year / baseline.speed.value / 24
        return days * (1 / speed_ratio - 1)


def own_cost(measure: Measure) -> float | None:
    """A year's share of the investment, with the running cost. A saving needs a stated cost, even if it is 0."""
    stated = measure.investment is not None or measure.yearly_cost is not None
    if not _is_readable(measure, "investment", "yearly_cost", "life_years"):
        return None
    if measure.effect is Effect.SAVING and not stated:
        return None
    return (measure.investment or 0) / (measure.life_years or PLAN_YEARS) + (measure.yearly_cost or 0)


@dataclass(frozen=True)
class Worth:
    """The measure alone, for a full year of the baseline's trade, under the rules of the plan's last year."""

    plan: Plan
    measure: Entry[Measure]
    prices: Prices

    @property
    def year(self) -> int:
        return self.plan.span[-1]

    @cached_property
    def standing(self) -> Standing:
        data, span = self.measure.data, self.plan.span
        if data.effect is Effect.NONE:
            return Standing.NO_EFFECT
        if self.plan.in_baseline(self.measure):
            return Standing.IN_BASELINE
        is_past = (data.end and data.end.year < span[0]) or self.plan.is_superseded(self.measure)
        if is_past or (data.start and data.start.year > span[-1]):
            return Standing.OUTSIDE_THE_PLAN
        return Standing.LEFT_OUT if self.plan.left_out(self.measure) else Standing.COUNTED

    @cached_property
    def _in_full(self) -> list[Entry[Measure]]:
        data, new_year = self.measure.data, date(self.year, 1, 1)
        whole = data.but(start=min(data.start or new_year, new_year), end=None)
        return [Entry(whole, self.measure.path, self.measure.title)]

    @property
    def _acts(self) -> bool:
        return self.standing in (Standing.COUNTED, Standing.LEFT_OUT)

    @cached_property
    def pct(self) -> float | None:
        """By how much it lowers the CII."""
        baseline = self.plan.baseline
        if not self._acts:
            return None
        return (100 * (1 - baseline.target(self._in_full, self.year) / baseline.unchanged(self.year))).number

    @cached_property
    def _saved(self) -> dict[str, float] | None:
        """Tonnes by fuel. A new fuel is negative."""
        baseline = self.plan.baseline
        before = baseline.fuel_a_year([], self.year) if self.pct is not None else None
        after = baseline.fuel_a_year(self._in_full, self.year) if before else None
        if before is None or after is None:
            return None
        saved = {key: before.get(key, 0) - after.get(key, 0) for key in {**before, **after}}
        return {key: mass for key, mass in saved.items() if abs(mass) > 1e-9}

    @property
    def fuel_t(self) -> float | None:
        """A change of fuel saves none."""
        return None if self._saved is None or self.measure.data.effect is Effect.FUEL else sum(self._saved.values())

    @property
    def co2_t(self) -> float | None:
        book = self.plan.cii.book
        if self._saved is None:
            return None
        return sum(mass * book.cf(key, self.year).value for key, mass in self._saved.items())

    @cached_property
    def further_days(self) -> float | None:
        if self._saved is None:
            return None
        return self.prices.further_days(self.plan.baseline.speed_ratio(self._in_full, self.year))

    @cached_property
    def lacks(self) -> str:
        """What it cannot be priced without."""
        if self._saved is None:
            if self.plan.baseline.year is None or not self.plan.baseline.unchanged(self.year).known:
                return "a year of fuel data"
            lacking = self.plan.baseline.target(self._in_full, self.year).findings
            return "the fuel shares" if any(one.field.startswith("part3") for one in lacking) else "its size"
        if own_cost(self.measure.data) is None:
            return "its cost"
        if fuels := self.prices.lacking(self._saved):
            return f"the price of {fuels[0]}"
        if self.further_days is None:
            return "the baseline speed"
        return "the cost of a day at sea" if self.further_days and self.prices.day_cost is None else ""

    @cached_property
    def _return_a_year(self) -> float | None:
        """Fuel saved, less the running cost and the days lost."""
        if self.lacks or self._saved is None:
            return None
        lost = (self.further_days or 0) * (self.prices.day_cost or 0)
        return (self.prices.bill(self._saved) or 0) - lost - (self.measure.data.yearly_cost or 0)

    @property
    def net_cost(self) -> float | None:
        """For a year, with its share of the investment. Negative is a gain."""
        data = self.measure.data
        if self._return_a_year is None:
            return None
        return (data.investment or 0) / (data.life_years or PLAN_YEARS) - self._return_a_year

    @property
    def payback_years(self) -> float | None:
        """Infinite if it never pays back."""
        earned = self._return_a_year
        if earned is None:
            return None
        return (self.measure.data.investment or 0) / earned if earned > 0 else float("inf")

    @property
    def payback_words(self) -> str:
        years = self.payback_years
        if years is None:
            return "–"
        return "Never" if years > 99 else f"{max(years, 0.1):.1f} years" if years else "At once"

    @property
    def cost_a_tonne(self) -> float | None:
        """For each tonne of CO₂ avoided."""
        return self.net_cost / self.co2_t if self.net_cost is not None and self.co2_t and self.co2_t > 0 else None


def candidates(plan: Plan) -> list[Entry[Measure]]:
    found = entries(plan.cii.project.economics.candidates, "economics.candidates", "Candidate")
    for candidate in found:
        candidate.title = candidate.data.name.strip() or candidate.title
    return found


def worths(plan: Plan, with_candidates: bool = False) -> list[Worth]:
    prices = Prices(plan)
    return [
        Worth(plan, measure, prices) for measure in (*plan.measures, *(candidates(plan) if with_candidates else ()))
    ]
