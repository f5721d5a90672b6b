"""The CII that a baseline year would have in another year, with measures in effect."""

from collections import Counter
from collections.abc import Sequence
from datetime import date, timedelta

from seemp_studio.cii.planning._fuel_change import FuelChange, co2_left, part_of_year, tonnes_after
from seemp_studio.cii.planning._speed_law import propulsion_per_mile, time_per_mile
from seemp_studio.cii.rating import Attained, Cii, Year
from seemp_studio.model.log import Consumer
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.working import Check, cached_property
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, constant, given, product, total, unknown

CLAUSE = "MEPC.346(78) 12.3.2"
_ENTERED = {Consumer.MAIN: "main_pct", Consumer.AUXILIARY: "auxiliary_pct", Consumer.BOILER: "boiler_pct"}
_NOT_MAIN = (Consumer.AUXILIARY, Consumer.BOILER, Consumer.OTHER)
Measures = Sequence[Entry[Measure]]
ASSUMPTIONS = {
    Effect.SAVING: "Savings multiply, and a measure in effect for part of a year counts by its days.",
    Effect.SPEED: (
        "At a lower speed the main engines' fuel per mile falls with the square of the speed. All other fuel per "
        "mile rises with the time taken."
    ),
    Effect.FUEL: "A new fuel replaces the same energy of the old one, at the same engine efficiency.",
}

_SHARES = Check(
    "consumer-shares-exceed-whole", Severity.ERROR, "The consumers' shares add up to more than 100 %.", CLAUSE
)


def share_of_period(measure: Measure, first: date, last: date) -> float:
    days = (min(measure.end or last, last) - max(measure.start or first, first)).days + 1
    return max(days, 0) / ((last - first).days + 1)


def share_of_year(measure: Measure, year: int) -> float:
    return share_of_period(measure, date(year, 1, 1), date(year, 12, 31))


def in_knots(measure: Measure) -> bool:
    return measure.effect is Effect.SPEED and measure.has("speed_kn")


def _governing(orders: Sequence[Measure], first: date, last: date) -> list[float]:
    """Speeds in knots do not multiply: each day belongs to the order that was given last."""
    if len(orders) == 1:
        return [share_of_period(orders[0], first, last)]
    days = [first + timedelta(number) for number in range((last - first).days + 1)]
    newest_first = sorted(range(len(orders)), key=lambda place: (orders[place].start or first, place), reverse=True)
    spans = [(place, orders[place].start or first, orders[place].end or last) for place in newest_first]
    counts = Counter(next((place for place, begin, end in spans if begin <= day <= end), None) for day in days)
    return [counts[place] / len(days) for place in range(len(orders))]


class Baseline:
    """A year of operation, or for a ship with none the estimate entered in Part III."""

    def __init__(self, cii: Cii, year: Year | None) -> None:
        self.cii, self.year = cii, year
        self._plan = Entry(cii.project.part3, "part3")
        self._later: dict[int, Attained] = {}

    def _in(self, year: int) -> Attained | None:
        if self.year and year not in self._later:
            self._later[year] = self.year.under_rules_of(year, self.cii.capacities.planned(year))
        return self._later.get(year)

    def unchanged(self, year: int) -> Quantity:
        """The baseline's fuel and distance, under that year's rules for deductions and biofuels."""
        attained = self._in(year)
        if attained is None:
            return self._plan.number("baseline_cii", "CII_base")
        # The baseline's own working is printed with its year, so here it is a plain figure.
        if not attained.value.known:
            return attained.value
        return given(
            attained.value.value,
            f"CII_base,{year}",
            f"Baseline CII under the rules of {year}",
            self.cii.unit,
            CLAUSE,
            4,
        )

    @cached_property
    def shares(self) -> dict[Consumer, Quantity]:
        """Each consumer's part of the CO₂."""
        if not any(self._plan.data.has(name) for name in _ENTERED.values()) and self.logged_shares:
            return self.logged_shares
        shares = {Consumer.MAIN: self._plan.number("main_pct", "w_main") / 100}
        for consumer, name in _ENTERED.items():
            if consumer not in shares and self._plan.data.has(name):
                shares[consumer] = self._plan.number(name, f"w_{consumer}") / 100
        rest = 1 - total(shares.values())
        if rest.value < -1e-9:
            rest = unknown(_SHARES.at("part3.main_pct"))
        return shares if abs(rest.value) < 1e-9 else {**shares, Consumer.OTHER: rest}

    @cached_property
    def logged_shares(self) -> dict[Consumer, Quantity]:
        if self.year is None or self.year.ledger.totals or self.year.ledger.cargo_burnt:
            return {}
        ledger = self.year.ledger
        co2 = {
            consumer: sum(
                tonnes * ledger.book.cf(key, ledger.year).value
                for key, tonnes in ledger.logged(ledger.sums.all, use=consumer).items()
            )
            for consumer in Consumer
        }
        whole = sum(co2.values())
        if co2.pop(Consumer.ALL) > 0.001 * whole or not whole > 0:
            return {}
        return {
            consumer: given(mass / whole, f"w_{consumer}", f"{consumer.label}: share, from the log", "", CLAUSE, 4)
            for consumer, mass in co2.items()
            if mass or consumer is not Consumer.OTHER
        }

    @cached_property
    def speed(self) -> Quantity:
        """The mean speed under way."""
        mean = self.year.mean_speed if self.year else None
        if not mean or self._plan.data.has("baseline_speed_kn"):
            return self._plan.number("baseline_speed_kn", "V_base")
        return given(mean, "V_base", "Mean speed of the baseline year", "kn", CLAUSE, 3)

    def share_then(self, measure: Measure) -> float:
        """The part of the baseline's own days in which the measure was in effect."""
        return share_of_period(measure, *self.year.ledger.covered) if self.year and measure.start else 0.0

    def period(self, year: int, until: date | None = None) -> tuple[date, date]:
        """The days of a year that are rated: those from the ship's delivery."""
        first, last = date(year, 1, 1), until or date(year, 12, 31)
        delivered = self.cii.project.ship.delivery_date or first
        return delivered if first < delivered <= last else first, last

    def target(self, measures: Measures, year: int, always: bool = False, until: date | None = None) -> Quantity:
        """`always` counts each measure for the whole year, whatever its dates. `until` ends the year early."""
        for measure in () if always else measures:
            if measure.data.effect is not Effect.NONE and measure.data.start is None:
                return unknown(measure.missing("start"))
        period = None if always else self.period(year, until)
        factors = self._fuel_left(measures, year, period)
        if changes := self._fuel_changes(measures, period):
            factors.append(co2_left(changes, self._in(year), self.cii.book, year))
        value = product([self.unchanged(year), *factors])
        return value.named(f"CII_{year}", f"Targeted CII for {year}", self.cii.unit, CLAUSE, 3)

    def fuel_a_year(self, measures: Measures, year: int, always: bool = False) -> dict[str, float] | None:
        """Tonnes of each fuel for a whole year of the baseline's trade."""
        if self.year is None or not self.target(measures, year, always).known:
            return None
        period = None if always else self.period(year)
        left = product(self._fuel_left(measures, year, period)).value * self.to_a_year
        burnt = {key: mass.value for key, mass in self.year.ledger.fuel.items()}
        changed = tonnes_after(self._fuel_changes(measures, period), burnt, self.cii.book)
        return {key: left * mass for key, mass in changed.items()}

    @property
    def to_a_year(self) -> float:
        """What scales a part of a year up to a whole one."""
        assert self.year
        return ((date(self.year.year, 12, 31) - date(self.year.year, 1, 1)).days + 1) / max(self.year.days, 1)

    def speed_ratio(self, measures: Measures, year: int, always: bool = False) -> float:
        """The mean speed of a year with these measures, over the baseline's."""
        period = None if always else self.period(year)
        time = 1 - self._ordered(measures, year, period).get(Consumer.OTHER, constant(0)).value
        for measure in measures:
            if measure.data.effect is Effect.SPEED and not in_knots(measure.data):
                now, then = self._in_effect(measure.data, period)
                saving = self._savings(measure)[Consumer.OTHER].value
                time *= (1 - saving * now) / (1 - saving * then)
        return 1 / time

    def _in_effect(self, measure: Measure, period: tuple[date, date] | None) -> tuple[float, float]:
        """Its part of the year that is planned, and of the baseline."""
        return (share_of_period(measure, *period), self.share_then(measure)) if period else (1.0, 0.0)

    def _fuel_changes(self, measures: Measures, period: tuple[date, date] | None) -> list[FuelChange]:
        changes = [
            FuelChange(measure, *self._in_effect(measure.data, period))
            for measure in measures
            if measure.data.effect is Effect.FUEL
        ]
        return changes if any(change.now != change.then for change in changes) else []

    def left_by_consumer(self, measures: Measures, year: int) -> dict[Consumer, float]:
        """The factor on each consumer's fuel per mile. Changes of fuel are not in it."""
        left = self._left(measures, year, self.period(year))
        whole_ship = product(left.pop(Consumer.ALL, [])).value
        return {
            consumer: whole_ship * product(left.get(consumer, [])).value for consumer in (Consumer.MAIN, *_NOT_MAIN)
        }

    def propulsion_share(self, measures: Measures, year: int) -> float:
        """The main engines' part of the fuel that these measures leave."""
        left = self.left_by_consumer(measures, year)
        parts = {consumer: share.value * left[consumer] for consumer, share in self.shares.items()}
        return parts[Consumer.MAIN] / sum(parts.values())

    def _left(self, measures: Measures, year: int, period: tuple[date, date] | None) -> dict[Consumer, list[Quantity]]:
        left: dict[Consumer, list[Quantity]] = {}
        for measure in measures:
            if measure.data.effect not in (Effect.SAVING, Effect.SPEED) or in_knots(measure.data):
                continue
            now, then = self._in_effect(measure.data, period)
            for consumer, saving in self._savings(measure).items() if now != then else ():
                factor = 1 - self._for_part(saving, measure, now, year) if now else constant(1)
                # What was already in effect in the baseline year is not counted again.
                left.setdefault(consumer, []).append(factor / (1 - saving * round(then, 6)) if then else factor)
        for consumer, saving in self._ordered(measures, year, period).items():
            left.setdefault(consumer, []).append(1 - saving)
        return left

    def _fuel_left(self, measures: Measures, year: int, period: tuple[date, date] | None) -> list[Quantity]:
        """The factors on the ship's fuel per mile."""
        left = self._left(measures, year, period)
        whole_ship = left.pop(Consumer.ALL, [])
        if not left:
            return whole_ship
        shares = self.shares
        lacking = [
            self._plan.missing(_ENTERED[consumer])
            for consumer in left
            if consumer not in shares and consumer in _ENTERED and self._names(measures, consumer)
        ]
        parts = [product([share, *left.get(consumer, ())]) for consumer, share in shares.items()]
        mix = unknown(*lacking) if lacking else total(parts)
        label = f"Fuel left in {year} after the measures on single consumers"
        return [*whole_ship, mix.named(f"r_{year}", label, "", CLAUSE, 5)]

    def _ordered(self, measures: Measures, year: int, period: tuple[date, date] | None) -> dict[Consumer, Quantity]:
        """What the speeds that are ordered in knots save between them. The baseline's speed holds its own orders."""
        orders = [measure for measure in measures if in_knots(measure.data)]
        if not orders:
            return {}
        if period:
            parts = _governing([order.data for order in orders], *period)
        else:
            slowest = min(orders, key=lambda order: order.data.speed_kn or 0)
            parts = [float(order is slowest) for order in orders]
        terms: dict[Consumer, list[Quantity]] = {}
        for order, part in zip(orders, parts, strict=True):
            if part and not (period and self.share_then(order.data) == 1):
                for consumer, saving in self._savings(order).items():
                    terms.setdefault(consumer, []).append(self._for_part(saving, order, part, year))
        return {consumer: total(same) for consumer, same in terms.items()}

    @staticmethod
    def _names(measures: Measures, consumer: Consumer) -> bool:
        return any(measure.data.effect is Effect.SAVING and consumer in measure.data.consumers for measure in measures)

    @staticmethod
    def _for_part(saving: Quantity, measure: Entry[Measure], share: float, year: int) -> Quantity:
        return saving if share == 1 else saving * part_of_year(measure, share, year)

    def _savings(self, measure: Entry[Measure]) -> dict[Consumer, Quantity]:
        """The share of each consumer's fuel per mile that the measure saves in full effect."""
        if measure.data.effect is Effect.SAVING:
            return dict.fromkeys(measure.data.consumers or (Consumer.ALL,), measure.number("saving_pct", "s") / 100)
        if in_knots(measure.data) or (self.speed.known and not measure.data.has("speed_pct")):
            speed = measure.number("speed_kn", "V") / self.speed
        else:
            speed = 1 - measure.number("speed_pct", "v") / 100
        main = measure.step(1 - propulsion_per_mile(speed), "s_main", "main engine fuel saved", "", CLAUSE, 4)
        longer = measure.step(1 - time_per_mile(speed), "s_other", "other fuel saved", "", CLAUSE, 4)
        return {Consumer.MAIN: main, **dict.fromkeys(_NOT_MAIN, longer)}
