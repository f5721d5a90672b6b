"""The three-year implementation plan (MEPC.346(78) 11, 12)."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from seemp_studio.cii.baseline import ASSUMPTIONS, CLAUSE, Baseline
from seemp_studio.cii.required import Bands
from seemp_studio.cii.result import Cii
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure, rounded
from seemp_studio.model.operation import Rating
from seemp_studio.model.project import Project
from seemp_studio.model.seemp import Effect, Measure
from seemp_studio.rules import rule
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, error, note, ranked, warning
from seemp_studio.working.quantity import Quantity

_SLOWEST_PCT = 50


@dataclass(frozen=True)
class PlanYear:
    year: int
    bands: Bands
    unchanged: Quantity
    target: Quantity

    @property
    def rating(self) -> Rating | None:
        return self.bands.rate(self.target.number)

    @property
    def unchanged_rating(self) -> Rating | None:
        return self.bands.rate(self.unchanged.number)

    @property
    def meets(self) -> bool | None:
        if not (self.target.known and self.bands.required.known):
            return None
        return rounded(self.target.value, 3) <= rounded(self.bands.required.value, 3)

    @property
    def more_saving_pct(self) -> float | None:
        """Rounded up, so that the figure printed is enough."""
        return -(-1000 * (1 - self.bands.required.value / self.target.value) // 1) / 10 if self.meets is False else None


def suggested_first_year(project: Project, today: date) -> int:
    """A ship delivered from 1 October starts its plan with the next year."""
    delivered = project.ship.delivery_date
    late = rule("plan_years")["late_delivery_month"]
    day = delivered if delivered and delivered.year >= today.year else today
    return max(day.year + (day.month >= late), 2023)


class Plan:
    def __init__(self, cii: Cii) -> None:
        self.cii = cii
        self._entry = Entry(cii.project.part3, "part3")
        self.measures = entries(cii.project.measures, "measures", "Measure")
        for measure in self.measures:
            measure.title = measure.data.name.strip() or measure.title
        data = self._entry.data
        earlier = [year for number, year in cii.years.items() if number < (data.first_year or 9999)]
        whole = [year for year in earlier if year.is_whole]
        default = (whole or earlier)[-1] if earlier else cii.latest
        self.baseline = Baseline(cii, cii.years.get(data.baseline_year) if data.baseline_year else default)
        numbers = range(data.first_year, data.first_year + 3) if data.first_year else ()
        self.years = [self.year(number) for number in numbers]

    def year(self, number: int) -> PlanYear:
        return PlanYear(
            number,
            self.cii.capacities.bands(number),
            self.baseline.unchanged(number),
            self.baseline.target(self.measures, number),
        )

    @property
    def assumptions(self) -> list[str]:
        used = {Effect.SAVING, *(measure.data.effect for measure in self.measures)}
        steady = "The ship keeps the trade, distance and cargo of the baseline year."
        return [steady, *(text for effect, text in ASSUMPTIONS.items() if effect in used)]

    def impact_pct(self, measure: Entry[Measure]) -> float | None:
        """What the measure alone does to the CII over a full year. Negative is better."""
        if not self.years or measure.data.effect is Effect.NONE:
            return None
        year = self.years[-1]
        return (100 * (self.baseline.target([measure], year.year, always=True) / year.unchanged - 1)).number

    def in_baseline(self, measure: Entry[Measure]) -> bool:
        start, base = measure.data.start, self.baseline.year
        return bool(start and base and start <= date(base.year, 1, 1))

    def slower_pct(self, year: PlanYear) -> float | None:
        """The least further speed reduction, in steps of 0.1 %, that reaches the required CII."""
        if year.meets is not False or not self.baseline.shares[Consumer.MAIN].known:
            return None

        def with_slower(tenths: int) -> float:
            slower = Measure(effect=Effect.SPEED, speed_pct=tenths / 10, start=date(year.year, 1, 1))
            return self.baseline.target([*self.measures, Entry(slower, "part3")], year.year).value

        # The CII is a (1 - v)^2 + b / (1 - v), so two readings give the whole curve.
        full, half = year.target.value, with_slower(10 * _SLOWEST_PCT)
        main = (2 * full - half) / 1.75
        for tenths in range(1, 10 * _SLOWEST_PCT + 1):
            speed = 1 - tenths / 1000
            if main * speed**2 + (full - main) / speed <= year.bands.required.value:
                return tenths / 10
        return None

    def shortfall(self, year: PlanYear) -> str:
        slower = self.slower_pct(year)
        if slower is not None:
            speed = f", or {figure(slower, 1)} % less speed"
        elif self.baseline.shares[Consumer.MAIN].known:
            speed = "; slowing down alone cannot reach it"
        else:
            speed = "; with the main engines' share of the fuel, the speed that would reach it can be found too"
        return (
            f"The plan misses the required CII for {year.year} ({year.target.text} against "
            f"{year.bands.required.text}). "
            f"It needs a further saving of {figure(year.more_saving_pct, 1)} %{speed}."
        )

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        data, base = self._entry.data, self.baseline.year
        found = [finding for year in self.years for finding in (*year.target.findings, *year.bands.required.findings)]
        found += [warning(self.shortfall(year), "measures", CLAUSE) for year in self.years if year.meets is False]
        if data.baseline_year and base is None:
            found.append(error(f"There is no fuel data for {data.baseline_year}.", "part3.baseline_year", CLAUSE))
        if base and not base.is_whole and self.years:
            found.append(note(f"The baseline year {base.year} is only part of a year.", "part3.baseline_year", CLAUSE))
        for measure in self.measures:
            if measure.data.start and measure.data.end and measure.data.end < measure.data.start:
                found.append(error("The measure ends before it starts.", measure.field("end"), CLAUSE))
        delivered = self.cii.project.ship.delivery_date
        if delivered and data.first_year and data.first_year < suggested_first_year(self.cii.project, delivered):
            message = "A ship delivered from 1 October starts its plan with the next year. This reading is unconfirmed."
            found.append(note(message, "part3.first_year", rule("plan_years").clause))
        return ranked(found)


def roll_forward(project: Project) -> Project:
    """The plan one year on. The baseline becomes the latest year again."""
    plan = project.part3
    return (
        project.but(part3=plan.but(first_year=min(plan.first_year + 1, 2098), baseline_year=None))
        if plan.first_year
        else project
    )
