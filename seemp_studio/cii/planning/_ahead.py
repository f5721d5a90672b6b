"""The years to 2030 if the ship goes on as it has."""

from dataclasses import dataclass
from functools import cached_property

from seemp_studio.cii.planning._baseline import Baseline
from seemp_studio.cii.planning._plan import PlanYear
from seemp_studio.cii.rating import FIRST_YEAR, LAST_SET_YEAR, Cii, CorrectiveDuty, Year, corrective_duty
from seemp_studio.model.numbers import figure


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
        baseline, numbers = (
            Baseline(self.cii, self.base),
            range(max(max(self.cii.years) + 1, FIRST_YEAR), LAST_SET_YEAR + 1),
        )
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


def why_it_differs(base: Year | None, later: PlanYear) -> str:
    """The same fuel and distance give another CII in a later year. This says why, or is empty if they do not."""
    if base is None or not later.unchanged.known or base.attained.text == figure(later.unchanged.value, 3):
        return ""
    then, now = base.calculation, base.under_rules_of(later.year)
    causes = []
    if {"electrical", "boiler", "others"} & set(then.stages):
        causes.append("the share of cargo-related fuel that may be deducted falls each year")
    if any(then.cf[key].value != now.cf[key].value for key in then.cf):
        causes.append("a biofuel blend is weighted by mass from 2027")
    if abs(now.value.value - later.unchanged.value) > 1e-9:
        causes.append("the ship's capacity changes")
    return (
        f"The same fuel and distance that gave {base.attained.text} in {base.year} give "
        f"{figure(later.unchanged.value, 3)} in {later.year}, because {' and '.join(causes)}."
    )
