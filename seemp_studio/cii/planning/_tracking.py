"""Is the plan working? Each year's target against what the ship did, month by month (MEPC.346(78) 12.4, 13.4)."""

import calendar
from dataclasses import dataclass
from datetime import date

from seemp_studio.cii.planning._plan import Plan
from seemp_studio.cii.rating import Year
from seemp_studio.model.numbers import figure, rounded
from seemp_studio.working import cached_property
from seemp_studio.working.entries import entries


def _is_above(actual: float, target: float) -> bool:
    """As both are printed."""
    return rounded(actual, 3) > rounded(target, 3)


def _off_pct(actual: float, target: float) -> float:
    """Positive is worse than the target."""
    return 100 * (actual / target - 1)


@dataclass(frozen=True)
class TrackedMonth:
    """`actual` and `target` run from the start of the year to `end`; `alone` is the month's own CII."""

    end: date
    alone: float | None
    actual: float
    target: float

    @property
    def missed(self) -> bool:
        return _is_above(self.actual, self.target)

    @property
    def off_pct(self) -> float:
        return _off_pct(self.actual, self.target)


@dataclass(frozen=True)
class Tracked:
    """`field` is where the target comes from. A year of the present plan has `plan`, which dates its measures."""

    year: Year
    year_target: float
    field: str
    plan: Plan | None = None

    def target_to(self, day: date) -> float:
        """A measure that starts in July is not expected to show in March."""
        if self.plan is None:
            return self.year_target
        return self.plan.baseline.target(self.plan.counted, self.year.year, until=day).value

    @cached_property
    def target(self) -> float:
        return self.year_target if self.year.is_whole else self.target_to(self.year.ledger.covered[1])

    @property
    def actual(self) -> float:
        return self.year.attained.value

    @property
    def missed(self) -> bool:
        return _is_above(self.actual, self.target)

    @property
    def off_pct(self) -> float:
        return _off_pct(self.actual, self.target)

    @property
    def sentence(self) -> str:
        year, so_far = self.year.year, "" if self.year.is_whole else " so far"
        side = "above" if self.missed else "below"
        return (
            f"The CII of {year}{so_far} is {figure(self.actual, 3)}, {figure(abs(self.off_pct), 1)} % {side} "
            f"the target of {figure(self.target, 3)}."
        )

    @cached_property
    def months(self) -> list[TrackedMonth]:
        """Empty for a year of totals alone. Corrections that name only the year are not in these figures."""
        year, found = self.year, []
        first, last = year.ledger.covered
        for month in range(first.month, last.month + 1):
            end = min(date(year.year, month, calendar.monthrange(year.year, month)[1]), last)
            so_far = year.up_to(end).value
            if so_far.known:
                alone = year.between(max(end.replace(day=1), first), end).value
                found.append(TrackedMonth(end, alone.number, so_far.value, self.target_to(end)))
        return found if len(found) > 1 or year.ledger.sums.rows else []


def tracked(plan: Plan) -> list[Tracked]:
    """Every year that has both a target and a CII, earliest first."""
    cii, found = plan.cii, {}
    for row in entries(cii.project.part3.earlier_targets, "part3.earlier_targets"):
        year = cii.years.get(row.data.year or 0)
        if year and row.data.target:
            found[year.year] = Tracked(year, row.data.target, row.field("target"))
    for planned in plan.years:
        year = cii.years.get(planned.year)
        # A target that was worked out from the year's own data says nothing about it.
        if year and planned.target.value > 0 and year is not plan.baseline.year:
            found[year.year] = Tracked(year, planned.target.value, "part3.first_year", plan)
    return [found[number] for number in sorted(found) if found[number].year.attained.known]
