"""One calendar year: its data, capacity, CII and rating (MEPC.348(78) 5)."""

from collections.abc import Callable, Collection
from datetime import date, timedelta

from seemp_studio.cii.rating._attained import Attained
from seemp_studio.cii.rating._deductions import Deductions
from seemp_studio.cii.rating._required import Bands, bands, by_tonnage
from seemp_studio.cii.records import ONE_DAY, FuelBook, Ledger, open_indicators, review_log
from seemp_studio.model import clock
from seemp_studio.model.dates import long_date
from seemp_studio.model.log import minute_of, moment
from seemp_studio.model.operation import ChangeKind, Indicator, Rating
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working import Check, cached_property, thresholds
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, Severity, ranked
from seemp_studio.working.quantity import Quantity, unknown

_CHANGE = "MEPC.348(78) 5.4"
# A log that starts or stops within a few days of New Year still stands for the year.
_SLACK = timedelta(days=thresholds("records")["coverage_slack_days"])

_HOLE = Check(
    "year-has-days-without-data",
    Severity.WARNING,
    "{year:d} has no data for {days}. [[Add it; for a lay-up, add totals with no distance.]]",
    "MEPC.348(78) 5.2, 5.6",
)
_PART_YEAR = Check(
    "rating-provisional",
    Severity.NOTE,
    "{year:d} has data from {days} only, so its rating is provisional.",
    "MEPC.348(78) 5.2, 5.6",
)
_NO_WORK = Check("indicator-lacks-data", Severity.WARNING, "{year:d} has no {what}, which a trial indicator needs.")
_AFTER_CONVERSION = Check(
    "rated-from-conversion",
    Severity.NOTE,
    "{year:d} is rated from the conversion on. The earlier data is reported but not rated.",
    "MEPC.348(78) 5.5",
)


def _span(days: tuple[date, date]) -> str:
    return " to ".join(dict.fromkeys(map(long_date, days)))


class Capacities:
    """The capacity now, and before any change."""

    def __init__(self, project: Project) -> None:
        self.project = project
        ship = Entry(project.ship, "ship")
        self.now = ship.number("gt", "GT") if by_tonnage(project.ship) else ship.number("dwt", "DWT")
        change = Entry(project.operation.capacity_change, "operation.capacity_change")
        self.kind, self.changed_on = change.data.kind, change.data.on
        self.before = self.now
        if self.kind is not ChangeKind.NONE:
            self.before = change.number("before", "C_before") if self.changed_on else unknown(change.missing("on"))
        if self.kind is ChangeKind.NONE or self.changed_on is None:
            self.changed_on, self.now = None, self.before

    def for_required(self, year: int) -> Quantity:
        """A change made to improve the CII never moves the required value."""
        earlier = self.changed_on is not None and year < self.changed_on.year
        return self.before if earlier or self.kind is ChangeKind.IMPROVEMENT else self.now

    def planned(self, year: int) -> Quantity:
        """For a year with no data yet. In the year of a change, days stand in for the distance."""
        changed = self.changed_on
        if changed is None or changed <= date(year, 1, 1):
            return self.now
        if changed.year > year:
            return self.before
        if self.kind is ChangeKind.NEW_SHIP:
            return self.now
        earlier = (changed - date(year, 1, 1)) / (date(year + 1, 1, 1) - date(year, 1, 1))
        return self.before * earlier + self.now * (1 - earlier)

    def bands(self, year: int) -> Bands:
        return bands(self.project, year, self.for_required(year))


class Year:
    def __init__(
        self,
        year: int,
        book: FuelBook,
        capacities: Capacities,
        factors: Collection[Quantity],
        rated: bool,
        today: date | None = None,
    ) -> None:
        self._today = today or clock.today()
        self.year, self.project = year, capacities.project
        self._book, self._capacities, self._factors = book, capacities, factors
        self.reported = self.period(date(year, 1, 1), date(year, 12, 31))
        changed = capacities.changed_on
        self._changed_on = changed if changed and changed.year == year and changed > date(year, 1, 1) else None
        self.ledger = self.reported
        if self._changed_on and capacities.kind is ChangeKind.NEW_SHIP:
            self.ledger = self.period(self._changed_on, date(year, 12, 31))
        self._rated = rated

    @cached_property
    def deductions(self) -> Deductions:
        return Deductions(self.ledger, undated=True)

    @cached_property
    def calculation(self) -> Attained:
        return self.under_rules_of(self.year)

    @cached_property
    def bands(self) -> Bands:
        return self._capacities.bands(self.year) if self._rated else Bands(self.year, unknown(), ())

    def period(self, begin: date, end: date) -> Ledger:
        return Ledger(self.project, self._book, begin, end)

    def under_rules_of(self, year: int, capacity: Quantity | None = None) -> Attained:
        # Finding the deductions again takes long with a log, and only the power of a reefer can change them.
        own, then = (rule("cii_corrections").at(number, "reefer_kw") for number in (self.year, year))
        deductions = self.deductions if own == then else Deductions(self.ledger, undated=True, rule_year=year)
        return Attained(self.ledger, deductions, capacity or self.capacity, self._factors, year)

    def up_to(self, day: date) -> Attained:
        """The year so far, without the corrections that carry no date."""
        return self.between(self.ledger.begin, day)

    def between(self, begin: date, end: date) -> Attained:
        ledger = self.period(begin, end)
        return Attained(ledger, Deductions(ledger, undated=False), self.capacity, self._factors, self.year)

    @cached_property
    def capacity(self) -> Quantity:
        capacities = self._capacities
        if capacities.changed_on and self.year < capacities.changed_on.year:
            return capacities.before
        if not self._changed_on or capacities.kind is ChangeKind.NEW_SHIP:
            return capacities.now
        earlier = self.period(date(self.year, 1, 1), self._changed_on - ONE_DAY)
        if earlier.is_empty:
            return capacities.now
        sailed, whole = (
            earlier.distance.named("D_before", "Distance before the change", "nm", _CHANGE, 1),
            self.ledger.distance,
        )
        mean = (capacities.before * sailed + capacities.now * (whole - sailed)) / whole
        return mean.named("Capacity", "Capacity, weighted by distance", "", _CHANGE, 1)

    @property
    def attained(self) -> Quantity:
        return self.calculation.value

    @property
    def uncorrected(self) -> Quantity:
        return self.calculation.uncorrected

    @property
    def co2(self) -> Quantity:
        return self.calculation.co2

    @property
    def required(self) -> Quantity:
        return self.bands.required

    @cached_property
    def rating(self) -> Rating | None:
        return self.bands.rate(self.attained.number)

    @property
    def in_progress(self) -> bool:
        return self.ledger.covered[1] < date(self.year, 12, 31) - _SLACK

    @cached_property
    def holes(self) -> list[tuple[date, date]]:
        """The first and last day of each stretch inside the data for which there is none, and no explanation."""
        first, last = self.ledger.covered
        gaps = [gap for gap in review_log(self.project.operation.log).gaps if not gap.filled]
        in_log = [(max(moment(gap.begin).date(), first), min(moment(gap.end - 1).date(), last)) for gap in gaps]
        # A shorter gap has its warning in the log. Totals may stand in for a stretch that the log lacks.
        unfilled = [hole for hole in in_log if hole[1] - hole[0] >= _SLACK and not self.period(*hole).totals]
        return sorted([*self.ledger.holes, *unfilled])

    @property
    def _due_from(self) -> date:
        return max(self.ledger.begin, self.project.ship.delivery_date or date.min)

    @cached_property
    def is_whole(self) -> bool:
        """Whether the data covers all that the ship must report for the year."""
        missing = sum((last - first + ONE_DAY for first, last in self.holes), timedelta())
        return not self.in_progress and self.ledger.covered[0] <= self._due_from + _SLACK and missing <= _SLACK

    @property
    def is_over(self) -> bool:
        return self.year < self._today.year

    @property
    def is_final(self) -> bool:
        """Whether the year can be reported and its rating certified."""
        return self.is_whole and self.is_over

    @property
    def mark(self) -> str:
        """What stands beside the rating of a year that is not final."""
        return "" if self.is_final else "provisional" if self.is_whole else "part year"

    @property
    def marked_rating(self) -> str:
        """The rating as it is shown anywhere: “C”, “E (part year)”, or “not known”."""
        if self.rating is None:
            return "not rated" if self.attained.known else "not known"
        return f"{self.rating} ({self.mark})" if self.mark else self.rating.value

    @property
    def days(self) -> int:
        """Those with data."""
        first, last = self.ledger.covered
        return (last - first).days + 1 - sum((end - begin).days + 1 for begin, end in self.holes)

    @property
    def mean_speed(self) -> float | None:
        hours = self.ledger.hours
        return (self.ledger.distance / hours).number if hours else None

    @property
    def coverage(self) -> str:
        """“1 January 2025 to 31 December 2025, without 1 February 2025 to 30 November 2025”."""
        holes = " and ".join(map(_span, self.holes[:3])) + (" and others" if self.holes[3:] else "")
        return _span(self.ledger.covered) + (f", without {holes}" if holes else "")

    def _coverage_findings(self) -> list[Finding]:
        ledger = self.ledger
        first, last = ledger.covered
        lacking = list(ledger.holes)
        if self.is_whole and first > self._due_from:
            lacking.append((self._due_from, first - ONE_DAY))
        if self.is_final and last < ledger.end:
            lacking.append((last + ONE_DAY, ledger.end))
        found = [_HOLE.at(ledger.field, year=self.year, days=_span(hole)) for hole in lacking]
        if not self.is_whole:
            found.append(_PART_YEAR.at(ledger.field, year=self.year, days=self.coverage))
        return found

    @cached_property
    def indicators(self) -> dict[Indicator, Quantity]:
        """The trial indicators that the user asked for (MEPC.352(78) 5)."""
        if not self.project.operation.indicators:
            return {}
        ledger, operation = self.ledger, Entry(self.project.operation, "operation")

        def needing(found: Quantity | None, what: str) -> Quantity:
            if found is None or found.value == 0:
                return unknown(_NO_WORK.at("operation.indicators", year=self.year, what=what))
            return found

        work: dict[Indicator, Callable[[], tuple[Quantity, str]]] = {
            Indicator.EEPI: lambda: (self.capacity * needing(ledger.laden_distance, "laden distance"), "dwt"),
            Indicator.CB_DIST: lambda: (operation.number("lower_berths", "ALB") * ledger.distance, "berth"),
            Indicator.CL_DIST: lambda: (operation.number("lane_metres", "L_lanes") * ledger.distance, "m"),
            Indicator.EEOI: lambda: (needing(ledger.transport_work, "transport work"), "t"),
        }
        found = {}
        for indicator in open_indicators(self.project):
            if indicator in operation.data.indicators:
                divisor, per = work[indicator]()
                unit = f"gCO₂/{'gt' if per == 'dwt' and by_tonnage(self.project.ship) else per}·nm"
                found[indicator] = (self.co2 * 1e6 / divisor).named(
                    indicator.label, indicator.label, unit, "MEPC.352(78) 5", 3
                )
        return found

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        found = [
            *self.attained.findings,
            *self.required.findings,
            *self.deductions.findings,
            *self.reported.bunker_checks,
        ]
        found += [finding for value in self.indicators.values() for finding in value.findings]
        begin, end = minute_of(date(self.year, 1, 1)), minute_of(date(self.year + 1, 1, 1))
        found += [finding for minute, finding in review_log(self.project.operation.log).dated if begin <= minute < end]
        found += review_log(self.project.operation.log).in_the_future(self.year, self._today)
        found += self._coverage_findings()
        if self.ledger is not self.reported:
            found.append(_AFTER_CONVERSION.at("operation.capacity_change.on", year=self.year))
        return ranked(found)
