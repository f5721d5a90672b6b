"""The three-year implementation plan (MEPC.346(78) 11, 12)."""

import math
from dataclasses import dataclass
from datetime import date

from seemp_studio.cii.planning._baseline import ASSUMPTIONS, CLAUSE, Baseline, in_knots
from seemp_studio.cii.planning._speed_law import SLOWEST, fuel_per_mile
from seemp_studio.cii.rating import Bands, Cii, late_delivery_from
from seemp_studio.eexi.applicability import applicability
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import readings, rounded
from seemp_studio.model.operation import Rating
from seemp_studio.model.paperwork import EarlierTarget, Effect, Measure, Review
from seemp_studio.model.project import Project
from seemp_studio.rules import first_rated_year, rule
from seemp_studio.working import Check, Phrase, cached_property, phrase
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity, errors_in, ranked
from seemp_studio.working.quantity import Quantity

_SHORTFALL = Check(
    "plan-misses-required-cii",
    Severity.ERROR,
    "The plan misses the required CII for {year:d} ({target} against {required}). It needs a further saving of "
    "{saving:1} %{by_speed}.",
    CLAUSE,
)
_ORDER_ENDED = Check(
    "speed-order-ends",
    Severity.WARNING,
    "“{measure}” slowed the baseline year and ends on {end}, yet the plan keeps the baseline's speed. "
    "[[Add a speed measure with the speed that follows it.]]",
    CLAUSE,
)
_NO_BASELINE = Check("baseline-year-without-data", Severity.ERROR, "There is no fuel data for {year:d}.", CLAUSE)
_PART_BASELINE = Check(
    "baseline-part-year", Severity.NOTE, "The baseline year {year:d} is only part of a year.", CLAUSE
)
_BACKWARDS = Check("measure-ends-before-start", Severity.ERROR, "The measure ends before it starts.", CLAUSE)
_LATE_DELIVERY = Check(
    "plan-starts-in-delivery-year",
    Severity.NOTE,
    "A ship delivered from {day} starts its plan with the next year. This reading is unconfirmed.",
)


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
    """A ship delivered late in a year starts its plan with the next year."""
    delivered = project.ship.delivery_date
    late = rule("plan_years")["late_delivery_month"]
    day = delivered if delivered and delivered.year >= today.year else today
    return max(day.year + (day.month >= late), first_rated_year())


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
        self._left_out: dict[str, list[Finding]] = {}
        self.counted = self.measures
        self.years = [self.year(number) for number in numbers]
        if not all(year.target.known for year in self.years):
            # A measure that lacks its date or size is left out, so that the rest of the plan still shows.
            self._left_out = {measure.path: self._obstacles(measure) for measure in self.measures}
            self.counted = [measure for measure in self.measures if not self._left_out[measure.path]]
            self.years = [self.year(number) for number in numbers]

    def _obstacles(self, measure: Entry[Measure]) -> list[Finding]:
        data, year = measure.data, self._entry.data.first_year
        if data.effect is Effect.NONE or year is None or not self.baseline.unchanged(year).known:
            return []
        if data.start is None:
            return [measure.missing("start"), *errors_in(self.baseline.target([measure], year, always=True).findings)]
        alone = (self.baseline.target([measure], number) for number in range(year, year + 3))
        return next((errors_in(target.findings) for target in alone if not target.known), [])

    def left_out(self, measure: Entry[Measure]) -> list[Finding]:
        """What keeps a measure out of the targets."""
        return self._left_out.get(measure.path, [])

    @property
    def span(self) -> range:
        """The plan's years, or those that it would have."""
        first = self._entry.data.first_year or suggested_first_year(self.cii.project, self.cii.today)
        return range(first, first + 3)

    @property
    def meets(self) -> bool | None:
        """Whether every year reaches its required CII. None while that is not known."""
        verdicts = [year.meets for year in self.years]
        return False if False in verdicts else True if verdicts and all(verdicts) else None

    def year(self, number: int) -> PlanYear:
        return PlanYear(
            number,
            self.cii.capacities.bands(number),
            self.baseline.unchanged(number),
            self.baseline.target(self.counted, number),
        )

    @property
    def assumptions(self) -> list[str]:
        used = {Effect.SAVING, *(measure.data.effect for measure in self.counted)}
        steady = "The ship keeps the trade, distance and cargo of the baseline year."
        return [steady, *(text for effect, text in ASSUMPTIONS.items() if effect in used)]

    def impact_pct(self, measure: Entry[Measure]) -> float | None:
        """What the measure alone does to the CII over a full year. Negative is better."""
        if not self.years or measure.data.effect is Effect.NONE:
            return None
        year = self.years[-1]
        return (100 * (self.baseline.target([measure], year.year, always=True) / year.unchanged - 1)).number

    def in_baseline(self, measure: Entry[Measure]) -> bool:
        """Whether it was in effect on every day of the baseline, which therefore holds all that it saves."""
        return self.baseline.share_then(measure.data) == 1

    def is_superseded(self, measure: Entry[Measure]) -> bool:
        """Whether a later order in knots takes the place of this one in all of the plan's years."""
        first, last, start = date(self.span[0], 1, 1), date(self.span[-1], 12, 31), measure.data.start
        if not (start and in_knots(measure.data)):
            return False
        orders = (other.data for other in self.counted if in_knots(other.data))
        return any(order.start and start < order.start <= first and (order.end or last) >= last for order in orders)

    def slower_pct(self, year: PlanYear) -> float | None:
        """The least further speed reduction, in steps of 0.1 %, that reaches the required CII."""
        if year.meets is not False or not self.baseline.shares[Consumer.MAIN].known:
            return None
        main = self.baseline.propulsion_share(self.counted, year.year)
        for tenths in range(1, round(1000 * (1 - SLOWEST)) + 1):
            if year.target.value * fuel_per_mile(1 - tenths / 1000, main, 1 - main) <= year.bands.required.value:
                return tenths / 10
        return None

    def shortfall(self, year: PlanYear) -> str:
        return self.missed(year).message

    def missed(self, year: PlanYear) -> Finding:
        return _SHORTFALL.at(
            "measures",
            year=year.year,
            target=year.target.text,
            required=year.bands.required.text,
            saving=year.more_saving_pct,
            by_speed=self._by_speed(year),
        )

    def _by_speed(self, year: PlanYear) -> Phrase:
        slower = self.slower_pct(year)
        if slower is None and self.baseline.shares[Consumer.MAIN].known:
            return phrase("; slowing down alone cannot reach it")
        if slower is None:
            return phrase("; with the main engines' share of the fuel, the speed that would reach it can be found too")
        if not self.baseline.speed.known:
            return phrase(", or {slower:1} % less speed", slower=slower)
        planned = self.baseline.speed.value * self.baseline.speed_ratio(self.counted, year.year)
        speed = math.floor(planned * (100 - slower) / 10) / 10
        return phrase(", or {slower:1} % less speed ({speed:1} kn)", slower=slower, speed=speed)

    def _order_ended(self, measure: Entry[Measure]) -> list[Finding]:
        end = measure.data.end
        held = in_knots(measure.data) and self.baseline.share_then(measure.data)
        if not (held and end and self.years and end < date(self.years[-1].year, 12, 31)):
            return []
        if any(in_knots(other.data) and (other.data.end or date.max) > end for other in self.counted):
            return []
        return [_ORDER_ENDED.at(measure.field("end"), measure=measure.title, end=end)]

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        data, base = self._entry.data, self.baseline.year
        found = [finding for year in self.years for finding in (*year.target.findings, *year.bands.required.findings)]
        found += [self.missed(year) for year in self.years if year.meets is False]
        found += [finding for obstacles in self._left_out.values() for finding in obstacles]
        if data.baseline_year and base is None:
            found.append(_NO_BASELINE.at("part3.baseline_year", year=data.baseline_year))
        if base and not base.is_whole and self.years:
            found.append(_PART_BASELINE.at("part3.baseline_year", year=base.year))
        for measure in self.measures:
            if measure.data.start and measure.data.end and measure.data.end < measure.data.start:
                found.append(_BACKWARDS.at(measure.field("end")))
            found += self._order_ended(measure)
        delivered = self.cii.project.ship.delivery_date
        if delivered and data.first_year and data.first_year < suggested_first_year(self.cii.project, delivered):
            found.append(
                _LATE_DELIVERY.at("part3.first_year", clause=rule("plan_years").clause, day=late_delivery_from())
            )
        return ranked(found)


def _years_later(day: date | None, years: int) -> date | None:
    if day is None or day.year + years > 2199:
        return day
    return day.replace(year=day.year + years, day=min(day.day, 28) if day.month == 2 else day.day)


def _logged(reviews: tuple[Review, ...], what: str, today: date) -> tuple[Review, ...]:
    """With an entry by the same roles as the last. A part that was never issued has nothing to log."""
    earlier = [review for review in reviews if not review.is_blank()]
    if not earlier:
        return reviews
    last = earlier[-1]
    return (*earlier, Review(on=today, parts=what, developed_by=last.developed_by, implemented_by=last.implemented_by))


def _target_as_issued(project: Project, year: PlanYear) -> float:
    """Newer fuel data moves the baseline, and with it the target that the ship was given."""
    for revision in reversed(project.revisions):
        if printed := readings(revision.figures.get(f"Targeted CII {year.year}", "")).get("."):
            return printed
    return float(rounded(year.target.value, 3)) if year.target.known else 0


def roll_forward(project: Project, today: date | None = None) -> Project:
    """The plan one year on, or up to the present year, with Part I's dates and an entry in each part's log.

    The baseline becomes the latest year again. The targets of the years that drop out are kept.
    """
    part1, part3 = project.part1, project.part3
    if part3.first_year is None:
        return project
    cii = Cii(project, applicability(project).cii, today)
    first = min(max(part3.first_year + 1, cii.today.year), 2098)
    targets = {year.year: _target_as_issued(project, year) for year in Plan(cii).years if year.year < first}
    passed = [EarlierTarget(year=year, target=target) for year, target in targets.items() if 0.01 <= target <= 5000]
    kept = [row for row in part3.earlier_targets if all(row.year != new.year for new in passed)]
    what = f"Sections 2 and 4: required CII, baseline and targets for {first} to {first + 2}"
    rolled = part3.but(
        first_year=first,
        baseline_year=None,
        earlier_targets=(*kept, *passed),
        reviews=_logged(part3.reviews, what, cii.today),
    )
    # Part I's goal quotes the plan's years.
    dates = {name: getattr(part1, name) for name in ("period_from", "period_until", "next_evaluation")}
    moved = {name: _years_later(day, first - part3.first_year) for name, day in dates.items() if day}
    what = f"Implementation period, next evaluation and goal for {first} to {first + 2}"
    return project.but(part1=part1.but(**moved, reviews=_logged(part1.reviews, what, cii.today)), part3=rolled)
