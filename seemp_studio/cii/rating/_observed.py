"""What the ship's records show over any stretch of days, across years."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date

from seemp_studio.cii.rating._result import Cii
from seemp_studio.cii.records import FuelBook, Ledger
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import Consumer


def as_heavy_fuel(book: FuelBook, key: str, tonnes: float) -> float:
    """The mass of heavy fuel oil with the same energy, so that unlike fuels can be compared."""
    if key == Fuel.HFO:
        return tonnes
    ratio = book.lcv(key) / book.lcv(Fuel.HFO)
    return tonnes * (ratio.value if ratio.known else 1)


@dataclass
class Observed:
    """Fuel is in tonnes of heavy fuel oil of the same energy. `hours` is None unless every source has them."""

    days: int = 0
    distance: float = 0
    hours: float | None = 0
    by_fuel: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    by_consumer: dict[Consumer, float] = field(default_factory=lambda: defaultdict(float))

    def add(self, ledger: Ledger) -> "Observed":
        fuel, book = ledger.fuel, ledger.book
        if not (fuel and ledger.distance.known and all(mass.known for mass in fuel.values())):
            return self
        first, last = ledger.covered
        self.days += (last - first).days + 1 - sum((end - begin).days + 1 for begin, end in ledger.holes)
        self.distance += ledger.distance.value
        hours = ledger.hours.number if ledger.hours else None
        self.hours = None if hours is None or self.hours is None else self.hours + hours
        for key, mass in fuel.items():
            self.by_fuel[key] += as_heavy_fuel(book, key, mass.value)
        for consumer in Consumer if ledger.sums.all else ():
            for key, tonnes in ledger.logged(ledger.sums.all, use=consumer).items():
                self.by_consumer[consumer] += as_heavy_fuel(book, key, tonnes)
        return self

    @property
    def fuel(self) -> float:
        return sum(self.by_fuel.values())

    @property
    def speed(self) -> float | None:
        return self.distance / self.hours if self.hours and self.distance else None

    @property
    def names_consumers(self) -> bool:
        named = sum(mass for consumer, mass in self.by_consumer.items() if consumer is not Consumer.ALL)
        return named > 0.95 * self.fuel


def observe(cii: Cii, begin: date, end: date) -> Observed:
    """Totals that reach beyond the stretch cannot be shared out, so their year is left out."""
    found = Observed()
    for year in cii.years.values():
        first, last = year.reported.covered
        if begin <= first and last <= end:
            found.add(year.reported)
        elif max(begin, first) <= min(end, last):
            found.add(year.period(max(begin, first), min(end, last)))
    return found
