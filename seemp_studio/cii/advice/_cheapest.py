"""The cheapest set of measures that reaches the required CII in every year of the plan."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import chain, combinations
from operator import mul

from seemp_studio.cii.advice._worth import Prices, Standing, Worth, own_cost, worths
from seemp_studio.cii.planning import Plan, PlanYear, share_of_year
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import rounded
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.model.project import Project
from seemp_studio.working.entries import Entry

# Every set is tried. A change of speed or fuel takes a full calculation, and a saving only a multiplication.
MOST_OPTIONS, _MOST_CHANGES = 14, 6
_Set = tuple[Entry[Measure], ...]


@dataclass(frozen=True)
class Cheapest:
    """`kept` have begun or have no price, so they stay in every set. Costs are net of fuel, over the three years.

    `obstacle` says why there is no set. `plan_cost` is that of the plan's own choice among the options.
    """

    chosen: _Set = ()
    dropped: _Set = ()
    kept: _Set = ()
    unpriced: tuple[Worth, ...] = ()
    cost: float | None = None
    plan_cost: float | None = None
    years: tuple[PlanYear, ...] = ()
    obstacle: str = ""

    @property
    def changes_the_plan(self) -> bool:
        return any(map(_is_candidate, self.chosen)) or not all(map(_is_candidate, self.dropped))


def _is_candidate(measure: Entry[Measure]) -> bool:
    return measure.path.startswith("economics")


def _dated(plan: Plan, measure: Entry[Measure]) -> Entry[Measure]:
    """One with no date is tried from the plan's first day."""
    data = measure.data
    return Entry(data.but(start=data.start or date(plan.span[0], 1, 1)), measure.path, measure.title, measure.index)


class _Search:
    def __init__(self, plan: Plan, kept: _Set, prices: Prices) -> None:
        self._plan, self._baseline, self._kept, self._prices = plan, plan.baseline, kept, prices
        shares = plan.baseline.shares
        known = all(share.known for share in shares.values())
        self._shares = {key: share.value for key, share in shares.items()} if known else {Consumer.MAIN: 1.0}

    def _own_cost(self, measures: Sequence[Entry[Measure]]) -> float:
        years = self._plan.span
        return sum((own_cost(one.data) or 0) * share_of_year(one.data, year) for one in measures for year in years)

    def _running(self, measures: _Set, year: int) -> tuple[float, float] | None:
        """The year's fuel bill, and the cost of its further days at sea."""
        everything = (*self._kept, *measures)
        tonnes = self._baseline.fuel_a_year(everything, year)
        if tonnes is None:
            return None
        # A fuel with no price is one that no option changes, so it is the same in every set.
        bill = sum(mass * self._prices.by_fuel.get(key, 0) for key, mass in tonnes.items())
        days = self._prices.further_days(self._baseline.speed_ratio(everything, year))
        return bill, (days or 0) * (self._prices.day_cost or 0)

    def cost(self, measures: _Set) -> float | None:
        pairs = [(self._running(measures, year), self._running((), year)) for year in self._plan.span]
        further = [sum(with_them) - sum(without) for with_them, without in pairs if with_them and without]
        return self._own_cost(measures) + sum(further) if len(further) == len(pairs) else None

    def _left(self, measures: _Set) -> list[float]:
        """By year, then by consumer."""
        by_year = (self._baseline.left_by_consumer(measures, year) for year in self._plan.span)
        return [left[consumer] for left in by_year for consumer in self._shares]

    def _sets_of(self, savings: _Set) -> list[tuple[_Set, list[float], float]]:
        sets: list[tuple[_Set, list[float], float]] = [((), self._left(()), 0.0)]
        for saving in savings:
            left, cost = self._left((saving,)), self._own_cost([saving])
            sets += [((*some, saving), list(map(mul, so_far, left)), spent + cost) for some, so_far, spent in sets]
        return sets

    def sufficient(self, changes: _Set, savings: _Set) -> Iterator[tuple[float, _Set]]:
        """Each set that is enough, with a cost that orders them."""
        sets, count = self._sets_of(savings), len(self._shares)
        for changed in chain.from_iterable(combinations(changes, size) for size in range(len(changes) + 1)):
            everything, years = (*self._kept, *changed), []
            left = self._left(everything)
            for place, year in enumerate(self._plan.years):
                part = slice(place * count, (place + 1) * count)
                weights = list(map(mul, self._shares.values(), left[part]))
                if running := self._running(changed, year.year):
                    allowed = float(rounded(year.bands.required.value, 3)) + 0.000499
                    most = allowed / self._baseline.target(everything, year.year).value
                    years.append((part, [weight / sum(weights) for weight in weights], most, *running))
            base = self._own_cost(changed)
            for saved, factors, spent in sets if len(years) == len(self._plan.years) else ():
                cost = base + spent
                for part, weights, most, bill, days in years:
                    factor = sum(map(mul, weights, factors[part]))
                    if factor > most:
                        break
                    cost += factor * bill + days
                else:
                    yield cost, (*changed, *saved)


def cheapest(plan: Plan) -> Cheapest:
    """Chosen from the priced candidates, and from the plan's priced measures that have not begun."""
    if plan.meets is None or plan.baseline.year is None:
        return Cheapest(obstacle="It needs the plan's years and a year of fuel data.")
    acting = [
        worth
        for worth in worths(plan, with_candidates=True)
        if worth.standing in (Standing.COUNTED, Standing.LEFT_OUT)
        and (_is_candidate(worth.measure) or (worth.measure.data.start or date.max) > plan.cii.today)
    ]
    options = tuple(_dated(plan, worth.measure) for worth in acting if not worth.lacks)
    unpriced, paths = tuple(worth for worth in acting if worth.lacks), {option.path for option in options}
    kept = tuple(measure for measure in plan.counted if measure.path not in paths)
    savings = tuple(option for option in options if option.data.effect is Effect.SAVING)
    changes = tuple(option for option in options if option not in savings)
    if not options:
        return Cheapest(unpriced=unpriced, obstacle="No measure that is still open has its prices and costs.")
    if len(options) > MOST_OPTIONS or len(changes) > _MOST_CHANGES:
        obstacle = f"At most {MOST_OPTIONS} measures are weighed, {_MOST_CHANGES} of them changes of speed or fuel."
        return Cheapest(unpriced=unpriced, obstacle=obstacle)
    search = _Search(plan, kept, Prices(plan))
    best = min(search.sufficient(changes, savings), key=lambda found: found[0], default=None)
    if best is None:
        obstacle = "No set of the priced measures reaches the required CII in every year."
        return Cheapest(unpriced=unpriced, obstacle=obstacle)
    chosen = tuple(option for option in options if option in best[1])
    years = tuple(
        PlanYear(year.year, year.bands, year.unchanged, plan.baseline.target([*kept, *chosen], year.year))
        for year in plan.years
    )
    planned = tuple(option for option in options if not _is_candidate(option))
    dropped = tuple(option for option in options if option not in chosen)
    return Cheapest(chosen, dropped, kept, unpriced, search.cost(chosen), search.cost(planned), years)


def adopted(project: Project, found: Cheapest) -> Project:
    """The set becomes the plan. What it drops is kept among the candidates."""
    chosen, dropped = ({one.path: one.data for one in group} for group in (found.chosen, found.dropped))
    listed = [(f"measures.{row}", one) for row, one in enumerate(project.measures)]
    waiting = [(f"economics.candidates.{row}", one) for row, one in enumerate(project.economics.candidates)]
    measures = [chosen.get(path, one) for path, one in listed if path not in dropped]
    measures += [chosen[path] for path, _ in waiting if path in chosen]
    rest = [one for path, one in waiting if path not in chosen] + [one for path, one in listed if path in dropped]
    return project.but(measures=tuple(measures), economics=project.economics.but(candidates=tuple(rest)))
