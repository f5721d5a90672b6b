"""The years that IMO has set, if the ship goes on as it has."""

from dataclasses import dataclass
from datetime import date

from seemp_studio.cii.planning._baseline import Baseline
from seemp_studio.cii.planning._plan import PlanYear
from seemp_studio.cii.rating import Cii, CorrectiveDuty, Year, corrective_duty
from seemp_studio.model.numbers import figure
from seemp_studio.rules import rule, set_years
from seemp_studio.working import cached_property


@dataclass(frozen=True)
class Ahead:
    """It begins after the latest year with data: a year is rated on its own data (MARPOL Annex VI reg. 28.1)."""

    cii: Cii

    @cached_property
    def base(self) -> Year | None:
        base = self.cii.typical_year
        return base if base and base.attained.known and self.cii.applies.possible else None

    @cached_property
    def years(self) -> list[PlanYear]:
        if self.base is None:
            return []
        baseline = Baseline(self.cii, self.base)
        numbers = [year for year in set_years() if year > max(self.cii.years)]
        values = {year: baseline.unchanged(year) for year in numbers}
        return [PlanYear(year, self.cii.capacities.bands(year), value, value) for year, value in values.items()]

    @cached_property
    def duty(self) -> CorrectiveDuty | None:
        """The first plan of corrective actions that those years would call for."""
        latest = self.cii.latest
        so_far = {latest.year: latest.rating} if latest else {}
        ratings = {**so_far, **self.cii.ratings, **{year.year: year.rating for year in self.years}}
        return next(filter(None, (corrective_duty(ratings, year.year) for year in self.years)), None)

    @property
    def next_duty(self) -> CorrectiveDuty | None:
        """The corrective plan that is due, or that the year heads for, or else the first if nothing changes."""
        return self.cii.corrective or self.cii.looming or self.duty


def _amended(name: str, one_year: int, other_year: int) -> str:
    """The clauses that come into force between the two."""
    after, until = sorted(date(year, 1, 1) for year in (one_year, other_year))
    return " and ".join(table.clause for table in rule(name).amendments if after < table.since <= until)


def why_it_differs(base: Year | None, later: PlanYear) -> str:
    """The same fuel and distance give another CII in a later year. This says why, or is empty if they do not."""
    if base is None or not later.unchanged.known or base.attained.text == figure(later.unchanged.value, 3):
        return ""
    then, now = base.calculation, base.under_rules_of(later.year)
    causes = []
    corrections, biofuel = (_amended(name, base.year, later.year) for name in ("cii_corrections", "biofuel"))
    if corrections and abs(then.counted_fuel_t - now.counted_fuel_t) > 1e-9:
        causes.append(f"the corrections change with {corrections}")
    elif abs(then.counted_fuel_t - now.counted_fuel_t) > 1e-9:
        causes.append("the share of cargo-related fuel that may be deducted falls each year")
    if any(then.cf[key].value != now.cf[key].value for key in then.cf):
        by_mass = f"a biofuel blend is weighted by mass from {rule('biofuel').at(later.year, 'by_mass_from').value}"
        causes.append(f"the rule for biofuels changes with {biofuel}" if biofuel else by_mass)
    if abs(now.value.value - later.unchanged.value) > 1e-9:
        causes.append("the ship's capacity changes")
    return (
        f"The same fuel and distance that gave {base.attained.text} in {base.year} give "
        f"{figure(later.unchanged.value, 3)} in {later.year}, because {' and '.join(causes)}."
    )
