"""A ship's CII over the years."""

from dataclasses import dataclass, replace
from datetime import date

from seemp_studio.cii.rating._factors import capacity_factors
from seemp_studio.cii.rating._required import by_tonnage, cii_unit
from seemp_studio.cii.rating._year import Capacities, Year
from seemp_studio.cii.records import FuelBook, bunker_findings, ordered
from seemp_studio.eexi.applicability import Verdict
from seemp_studio.model import clock
from seemp_studio.model.dates import month_name
from seemp_studio.model.operation import Rating
from seemp_studio.model.project import Project
from seemp_studio.rules import deadline_after, rule
from seemp_studio.working import cached_property
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, ranked

# So many years in a row rated D call for corrective actions.
_D_YEARS = 3
# One voyage says little about a year.
_TELLING_DAYS = 30


@dataclass(frozen=True)
class CorrectiveDuty:
    """A plan of corrective actions that the rating of `year` calls for (MARPOL Annex VI regs 28.7, 28.8)."""

    year: int
    reason: str
    # The user's own choice of the year to aim at.
    chosen_year: int | None = None

    @property
    def deadline(self) -> date:
        return deadline_after(self.year, "corrective_plan")

    @property
    def target_year(self) -> int:
        return self.chosen_year or self.year + int(rule("plan_years")["corrective_target_after"])


def late_delivery_from() -> str:
    """Such as “1 October”: the day from which a ship's first year is too short to plan or to judge it by."""
    return f"1 {month_name(rule('plan_years')['late_delivery_month'])}"


def corrective_duty(ratings: dict[int, Rating | None], year: int) -> CorrectiveDuty | None:
    if ratings.get(year) is Rating.E:
        return CorrectiveDuty(year, f"rated E for {year}")
    if all(ratings.get(year - back) is Rating.D for back in range(_D_YEARS)):
        return CorrectiveDuty(year, f"rated D for {year - 2}, {year - 1} and {year}")
    return None


class Cii:
    def __init__(self, project: Project, applies: Verdict, today: date | None = None) -> None:
        self.today = today or clock.today()
        self.project, self.applies = project, applies
        self.book = FuelBook(project.operation)
        self.capacities = Capacities(project)
        self.factors, self._factor_findings = capacity_factors(project)
        self.unit = cii_unit(project.ship)
        self.metric = "cgDIST" if by_tonnage(project.ship) else "AER"
        numbers = {row.year for row in project.operation.years if row.year} | set(ordered(project.operation.log).years)
        years = [
            Year(year, self.book, self.capacities, self.factors.values(), applies.possible, self.today)
            for year in sorted(numbers)
        ]
        self.years = {year.year: year for year in years if not year.reported.is_empty}

    @property
    def latest(self) -> Year | None:
        return self.years[max(self.years)] if self.years else None

    @property
    def latest_whole(self) -> Year | None:
        """The latest year that can be reported; failing that the latest with whole data, or with any."""
        return next((year for year in reversed(self.years.values()) if year.is_final), None) or self.typical_year

    @property
    def typical_year(self) -> Year | None:
        """The year whose trade is carried forward: the latest with whole data, or else with any."""
        return next((year for year in reversed(self.years.values()) if year.is_whole), self.latest)

    @property
    def ratings(self) -> dict[int, Rating | None]:
        """Of the years whose data is whole."""
        return {number: year.rating for number, year in self.years.items() if year.is_whole}

    def _called_for(self, year: int) -> CorrectiveDuty | None:
        """If the year ends as it stands."""
        # The earlier years of a long log need not be rated for this.
        recent = filter(None, map(self.years.get, range(year - _D_YEARS + 1, year + 1)))
        duty = corrective_duty({one.year: one.rating for one in recent if one.is_whole or one.year == year}, year)
        return replace(duty, chosen_year=self.project.part3.corrective.target_year) if duty else None

    def _rests_on_late_delivery(self, year: int) -> bool:
        delivered = self.project.ship.delivery_date
        first = year if self.years[year].rating is Rating.E else year - _D_YEARS + 1
        late = rule("plan_years")["late_delivery_month"]
        return delivered is not None and delivered.year == first and delivered.month >= late

    def duty_after(self, year: int) -> CorrectiveDuty | None:
        duty = self._called_for(year) if year in self.years and self.years[year].is_whole else None
        return duty if duty and not self._rests_on_late_delivery(year) else None

    def doubtful_duty_after(self, year: int) -> CorrectiveDuty | None:
        """One that rests on the first weeks of a ship delivered late in the year. Whether they count is unconfirmed."""
        duty = self._called_for(year)
        return duty if duty and self._rests_on_late_delivery(year) else None

    @cached_property
    def corrective(self) -> CorrectiveDuty | None:
        last = next((year for year in reversed(self.years.values()) if year.is_whole and year.rating), None)
        return self.duty_after(last.year) if last else None

    @cached_property
    def looming(self) -> CorrectiveDuty | None:
        """The duty that the year in progress heads for: an E, or a third D."""
        year = self.latest
        if year is None or year.is_whole or year.days < _TELLING_DAYS:
            return None
        return None if self.doubtful_duty_after(year.year) else self._called_for(year.year)

    @cached_property
    def doubtful(self) -> CorrectiveDuty | None:
        if self.project.ship.delivery_date is None:
            return None
        recent = [year for year in (self.latest, self.latest_whole) if year]
        return next(filter(None, (self.doubtful_duty_after(year.year) for year in recent)), None)

    @property
    def corrective_plan(self) -> CorrectiveDuty | None:
        """What Part III's plan of corrective actions answers: the duty, or a coming one if it is drafted early."""
        early = self.looming or self.doubtful if self.project.part3.corrective.early else None
        return self.corrective or early

    @property
    def claimed(self) -> set[str]:
        """Every correction and factor that any year uses."""
        return {*self.factors, *(claim for year in self.years.values() for claim in year.deductions.claimed)}

    @cached_property
    def common_findings(self) -> list[Finding]:
        """Those that belong to no one year."""
        operation = self.project.operation
        undated = [row.missing("year") for row in entries(operation.years, "operation.years") if row.data.year is None]
        return [*undated, *self.book.findings, *self._factor_findings, *bunker_findings(operation)]

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return ranked([*self.common_findings, *(finding for year in self.years.values() for finding in year.findings)])
