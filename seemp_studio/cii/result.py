"""A ship's CII over the years."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

from seemp_studio.cii.attained import capacity_factors
from seemp_studio.cii.bunkers import bunker_findings
from seemp_studio.cii.fuel_book import FuelBook
from seemp_studio.cii.log_sums import ordered
from seemp_studio.cii.required import by_tonnage, cii_unit
from seemp_studio.cii.year import Capacities, Year
from seemp_studio.eexi.applicability import Verdict
from seemp_studio.model.operation import Rating
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, ranked

# So many years in a row rated D call for corrective actions.
_D_YEARS = 3


@dataclass(frozen=True)
class CorrectiveDuty:
    """A plan of corrective actions that the rating of `year` calls for (MARPOL Annex VI regs 28.7, 28.8)."""

    year: int
    reason: str

    @property
    def deadline(self) -> date:
        """One month after the last day for the annual report."""
        return date(self.year + 1, 4, 30)

    @property
    def target_year(self) -> int:
        return self.year + int(rule("plan_years")["corrective_target_after"])


def corrective_duty(ratings: dict[int, Rating | None], year: int) -> CorrectiveDuty | None:
    if ratings.get(year) is Rating.E:
        return CorrectiveDuty(year, f"rated E for {year}")
    if all(ratings.get(year - back) is Rating.D for back in range(_D_YEARS)):
        return CorrectiveDuty(year, f"rated D for {year - 2}, {year - 1} and {year}")
    return None


class Cii:
    def __init__(self, project: Project, applies: Verdict) -> None:
        self.project, self.applies = project, applies
        self.book = FuelBook(project.operation)
        self.capacities = Capacities(project)
        self.factors, self._factor_findings = capacity_factors(project)
        self.unit = cii_unit(project.ship)
        self.metric = "cgDIST" if by_tonnage(project.ship) else "AER"
        numbers = {row.year for row in project.operation.years if row.year} | set(ordered(project.operation.log).years)
        years = [
            Year(year, self.book, self.capacities, self.factors.values(), applies.possible) for year in sorted(numbers)
        ]
        self.years = {year.year: year for year in years if not year.reported.is_empty}

    @property
    def latest(self) -> Year | None:
        return self.years[max(self.years)] if self.years else None

    @property
    def ratings(self) -> dict[int, Rating | None]:
        """Of the years whose data is whole."""
        return {number: year.rating for number, year in self.years.items() if year.is_whole}

    def duty_after(self, year: int) -> CorrectiveDuty | None:
        # The earlier years of a long log need not be rated for this.
        recent = filter(None, map(self.years.get, range(year - _D_YEARS + 1, year + 1)))
        return corrective_duty({one.year: one.rating for one in recent if one.is_whole}, year)

    @cached_property
    def corrective(self) -> CorrectiveDuty | None:
        last = next((year for year in reversed(self.years.values()) if year.is_whole and year.rating), None)
        return self.duty_after(last.year) if last else None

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
