"""The CII that a baseline year would have in another year, with measures in effect."""

from collections.abc import Sequence
from datetime import date
from functools import cached_property

from seemp_studio.cii.attained import Attained
from seemp_studio.cii.result import Cii
from seemp_studio.cii.year import Year
from seemp_studio.model.log import Consumer
from seemp_studio.model.seemp import Effect, Measure
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import error
from seemp_studio.working.quantity import Quantity, constant, given, product, total, unknown

CLAUSE = "MEPC.346(78) 12.3.2"
_ENTERED = {Consumer.MAIN: "main_pct", Consumer.AUXILIARY: "auxiliary_pct", Consumer.BOILER: "boiler_pct"}
ASSUMPTIONS = {
    Effect.SAVING: "Savings multiply, and a measure in effect for part of a year counts by its days.",
    Effect.SPEED: (
        "At a lower speed the main engines' fuel per mile falls with the square of the speed. All other fuel per "
        "mile rises with the time taken."
    ),
    Effect.FUEL: "A new fuel replaces the same energy of the old one, at the same engine efficiency.",
}


def share_of_year(measure: Measure, year: int) -> float:
    first, last = date(year, 1, 1), date(year, 12, 31)
    days = (min(measure.end or last, last) - max(measure.start or first, first)).days + 1
    return max(days, 0) / ((last - first).days + 1)


class Baseline:
    """A year of operation, or for a ship with none the estimate entered in Part III."""

    def __init__(self, cii: Cii, year: Year | None) -> None:
        self.cii, self.year = cii, year
        self._plan = Entry(cii.project.part3, "part3")
        self._later: dict[int, Attained] = {}

    def _in(self, year: int) -> Attained | None:
        if self.year and year not in self._later:
            self._later[year] = self.year.under_rules_of(year, self.cii.capacities.now)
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
        if not any(self._plan.data.has(name) for name in _ENTERED.values()) and (logged := self._logged_shares()):
            return logged
        shares = {Consumer.MAIN: self._plan.number("main_pct", "w_main") / 100}
        for consumer, name in _ENTERED.items():
            if consumer not in shares and self._plan.data.has(name):
                shares[consumer] = self._plan.number(name, f"w_{consumer}") / 100
        rest = 1 - total(shares.values())
        if rest.value < -1e-9:
            rest = unknown(error("The consumers' shares add up to more than 100 %.", "part3.main_pct", CLAUSE))
        return shares if abs(rest.value) < 1e-9 else {**shares, Consumer.OTHER: rest}

    def _logged_shares(self) -> dict[Consumer, Quantity]:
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

    def target(self, measures: Sequence[Entry[Measure]], year: int, always: bool = False) -> Quantity:
        """`always` counts each measure for the whole year, whatever its dates."""
        whole_ship: list[Quantity] = []
        by_consumer: dict[Consumer, list[Quantity]] = {}
        fuel_changes = []
        for measure in measures:
            effect = measure.data.effect
            if effect is Effect.NONE:
                continue
            if measure.data.start is None and not always:
                return unknown(measure.missing("start"))
            now = 1.0 if always else share_of_year(measure.data, year)
            then = share_of_year(measure.data, self.year.year) if self.year and not always else 0.0
            if now == then:
                continue
            if effect is Effect.FUEL:
                fuel_changes.append((measure, now - then))
                continue
            for consumer, saving in self._savings(measure).items():
                left = 1 - (saving if now == 1 else saving * self._active(measure, now, year)) if now else constant(1)
                # What was already in effect in the baseline year is not counted again.
                left = left / (1 - saving * round(then, 6)) if then else left
                (whole_ship if consumer is Consumer.ALL else by_consumer.setdefault(consumer, [])).append(left)
        if by_consumer:
            shares = self.shares
            lacking = [
                self._plan.missing(_ENTERED[consumer])
                for consumer in by_consumer
                if consumer not in shares and consumer in _ENTERED and self._names(measures, consumer)
            ]
            mix = (
                unknown(*lacking)
                if lacking
                else total(product([share, *by_consumer.get(consumer, ())]) for consumer, share in shares.items())
            )
            whole_ship.append(
                mix.named(f"r_{year}", f"Fuel left in {year} after the measures on single consumers", "", CLAUSE, 5)
            )
        if fuel_changes:
            whole_ship.append(self._fuel_factor(fuel_changes, year))
        value = product([self.unchanged(year), *whole_ship])
        return value.named(f"CII_{year}", f"Targeted CII for {year}", self.cii.unit, CLAUSE, 3)

    @staticmethod
    def _names(measures: Sequence[Entry[Measure]], consumer: Consumer) -> bool:
        return any(measure.data.effect is Effect.SAVING and consumer in measure.data.consumers for measure in measures)

    @staticmethod
    def _active(measure: Entry[Measure], share: float, year: int) -> Quantity:
        return given(share, measure.symbol(f"a_{year}"), measure.label(f"part of {year} in effect"), "", CLAUSE, 4)

    def _savings(self, measure: Entry[Measure]) -> dict[Consumer, Quantity]:
        """The share of each consumer's fuel per mile that the measure saves in full effect."""
        if measure.data.effect is Effect.SAVING:
            return dict.fromkeys(measure.data.consumers or (Consumer.ALL,), measure.number("saving_pct", "s") / 100)
        speed = 1 - measure.number("speed_pct", "v") / 100
        main = measure.step(1 - speed**2, "s_main", "main engine fuel saved", "", CLAUSE, 4)
        longer = measure.step(1 - 1 / speed, "s_other", "other fuel saved", "", CLAUSE, 4)
        return {Consumer.MAIN: main, **dict.fromkeys((Consumer.AUXILIARY, Consumer.BOILER, Consumer.OTHER), longer)}

    def _fuel_factor(self, changes: list[tuple[Entry[Measure], float]], year: int) -> Quantity:
        book, attained, savings = self.cii.book, self._in(year), []
        replaced: dict[str, float] = {}
        for measure, active in changes:
            old, new = book.key(measure.data.old_fuel), book.key(measure.data.new_fuel)
            if not (old and new):
                return unknown(measure.missing("new_fuel" if old else "old_fuel"))
            if attained is None or old not in attained.ledger.fuel:
                return unknown(
                    error(
                        "A change of fuel needs a baseline year in which that fuel was burnt.",
                        measure.field("old_fuel"),
                        CLAUSE,
                    )
                )
            share = measure.number("share_pct", "x") / 100
            replaced[old] = replaced.get(old, 0) + share.value * active
            if replaced[old] > 1 + 1e-9:
                return unknown(
                    error(
                        f"More than all of the {book.label(old)} is replaced in {year}.",
                        measure.field("share_pct"),
                        CLAUSE,
                    )
                )
            part = (
                attained.counted_fuel(old, attained.stages) * attained.cf[old] / attained.counted_co2(attained.stages)
            )
            if part.known:
                part = given(
                    round(part.value, 6),
                    f"w_{book.tag(old)},{year}",
                    f"Part of the CO₂ of {year} from {book.label(old)}",
                    "",
                    CLAUSE,
                    4,
                )
            cleaner = 1 - book.cf(new, year) * book.lcv(old) / (book.cf(old, year) * book.lcv(new))
            saving = share * part * cleaner
            savings.append(saving if active == 1 else saving * self._active(measure, active, year))
        return (1 - total(savings)).named(f"g_{year}", f"CO₂ left in {year} after the change of fuel", "", CLAUSE, 5)
