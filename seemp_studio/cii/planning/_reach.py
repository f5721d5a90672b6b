"""The speed, or the share of a cleaner fuel, at which every year of the plan reaches a rating."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from seemp_studio.cii.planning._plan import Plan, PlanYear
from seemp_studio.cii.planning._speed_law import SLOWEST
from seemp_studio.errors import InputError
from seemp_studio.model.log import Consumer
from seemp_studio.model.operation import Rating
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.model.project import Project
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import errors_in


@dataclass(frozen=True)
class Reached:
    """`row` is the measure that was sized. `brought_forward` tells that it had to start with the plan."""

    project: Project
    row: int
    brought_forward: bool


class LackingError(InputError):
    """An entry that the search needs, and where it is made."""

    def __init__(self, message: str, field: str) -> None:
        super().__init__(message)
        self.field = field


def _is_enough(year: PlanYear, goal: Rating) -> bool:
    """A plan has to reach the required CII, which lies in the middle of C."""
    return bool(year.meets and year.rating and year.rating <= goal)


def adjustable(plan: Plan, effect: Effect) -> Entry[Measure] | None:
    """The measure of that kind which a search changes: the first one that is not history."""
    last_day, today = date(plan.span[-1], 12, 31), plan.cii.today
    open_ones = [
        measure
        for measure in plan.measures
        if measure.data.effect is effect
        and not plan.baseline.share_then(measure.data)
        and (measure.data.start or date.max) >= min(today, date(plan.span[0], 1, 1))
        and (measure.data.end or date.max) >= last_day
    ]
    return min(open_ones, key=lambda measure: measure.data.start or date.min, default=None)


def _search(plan: Plan, goal: Rating, new: Measure, name: str, sizes: Iterable[float]) -> Reached | None:
    """`sizes` run from the mildest. The measure keeps its own start if that is early enough."""
    own, project = adjustable(plan, new.effect), plan.cii.project
    measure, first_day = own.data if own else new, date(plan.span[0], 1, 1)
    others = [other for other in plan.counted if other is not own]
    row = int(own.path.rpartition(".")[2]) if own else len(project.measures)
    if new.effect is Effect.SPEED:
        measure = measure.but(speed_kn=None, speed_pct=None)
    sizes = list(sizes)
    for start in dict.fromkeys((measure.start or first_day, min(measure.start or first_day, first_day))):
        for size in sizes:
            tried = Entry(measure.but(start=start, **{name: size}), f"measures.{row}")
            years = (
                PlanYear(year.year, year.bands, year.unchanged, plan.baseline.target([*others, tried], year.year))
                for year in reversed(plan.years)
            )
            if all(_is_enough(year, goal) for year in years):
                measures = (*project.measures[:row], tried.data, *project.measures[row + 1 :])
                return Reached(project.but(measures=measures), row, start != (measure.start or start))
    return None


def _check_baseline(plan: Plan) -> None:
    if not plan.years:
        raise LackingError("Enter the first year of the plan.", "part3.first_year")
    for year in plan.years:
        for finding in errors_in((*year.unchanged.findings, *year.bands.required.findings)):
            raise LackingError(finding.message, finding.field)


def _already(plan: Plan, goal: Rating, effect: Effect) -> None:
    own = adjustable(plan, effect)
    others = [other for other in plan.counted if other is not own]
    years = [
        PlanYear(year.year, year.bands, year.unchanged, plan.baseline.target(others, year.year)) for year in plan.years
    ]
    if all(_is_enough(year, goal) for year in years):
        what = "a lower speed" if effect is Effect.SPEED else "a change of fuel"
        raise InputError(f"The plan reaches {goal} in every year without {what}.")


def by_speed(plan: Plan, goal: Rating, new: Measure) -> Reached:
    """The highest speed that is enough, in tenths of a knot. `new` is added if the plan has no speed to change."""
    _check_baseline(plan)
    _already(plan, goal, Effect.SPEED)
    if not plan.baseline.shares[Consumer.MAIN].known:
        raise LackingError(
            "Enter the main engines' share of the fuel: only that part falls with speed.", "part3.main_pct"
        )
    speed = plan.baseline.speed.number
    if speed:
        # It must print as less than the present speed.
        highest = math.floor(10 * speed + 0.5) - 1
        tenths = range(min(highest, 500), max(math.ceil(10 * SLOWEST * speed), 30) - 1, -1)
        found = _search(plan, goal, new, "speed_kn", (tenth / 10 for tenth in tenths))
    else:
        found = _search(plan, goal, new, "speed_pct", (half / 2 for half in range(1, int(200 * SLOWEST) + 1)))
    if found is None:
        raise InputError(f"No speed reaches {goal}: slower voyages burn more auxiliary fuel. Add other measures first.")
    return found


def by_fuel(plan: Plan, goal: Rating, new: Measure) -> Reached:
    """The least share that is enough, in whole per cent. `new` names both fuels, if the plan has no such measure."""
    _check_baseline(plan)
    _already(plan, goal, Effect.FUEL)
    own = adjustable(plan, Effect.FUEL)
    measure = own.data if own else new
    path = own.path if own else f"measures.{len(plan.cii.project.measures)}"
    trial = Entry(measure.but(share_pct=100.0), path)
    for finding in errors_in(plan.baseline.target([trial], plan.span[-1], always=True).findings):
        raise LackingError(finding.message, finding.field)
    found = _search(plan, goal, new, "share_pct", map(float, range(1, 101)))
    if found is None:
        book = plan.cii.book
        old, cleaner = (book.label(book.key(name)) for name in (measure.old_fuel, measure.new_fuel))
        raise InputError(f"Even with {cleaner} for all of the {old}, the plan does not reach {goal} in every year.")
    return found
