"""Replacing one fuel by another, energy for energy."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from seemp_studio.cii.rating import Attained
from seemp_studio.cii.records import FuelBook
from seemp_studio.model.fuels import STANDARD_FUELS, fuel_in_sentence
from seemp_studio.model.paperwork import Measure
from seemp_studio.working import Check
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, given, total, unknown

_CLAUSE = "MEPC.346(78) 12.3.2"

_NOT_BURNT = Check(
    "replaced-fuel-not-burnt",
    Severity.ERROR,
    "A change of fuel needs a baseline year in which that fuel was burnt.",
    _CLAUSE,
)
_MORE_THAN_ALL = Check(
    "fuel-replaced-twice", Severity.ERROR, "More than all of the {fuel} is replaced in {year:d}.", _CLAUSE
)


class FuelChange(NamedTuple):
    """A measure, with its part of the year that is planned and of the baseline."""

    measure: Entry[Measure]
    now: float
    then: float

    @property
    def share(self) -> float:
        return (self.measure.data.share_pct or 0) / 100


class _Swap(NamedTuple):
    """`before` is the old fuel in tonnes had no measure been in effect; the baseline has replaced `done` of it."""

    change: FuelChange
    old: str
    new: str
    before: float
    done: float

    @property
    def further(self) -> float:
        change = self.change
        return 0 if change.now == change.then else change.share * change.now - self.done


def part_of_year(measure: Entry[Measure], share: float, year: int) -> Quantity:
    return given(share, measure.symbol(f"a_{year}"), measure.label(f"part of {year} in effect"), "", _CLAUSE, 4)


def _swaps(changes: Sequence[FuelChange], tonnes: Mapping[str, float], book: FuelBook) -> list[_Swap]:
    fuels = [(book.key(change.measure.data.old_fuel), book.key(change.measure.data.new_fuel)) for change in changes]
    claimed = [change.share * change.then for change in changes]

    def claimed_for(side: int, fuel: str) -> float:
        return sum(claim for claim, pair in zip(claimed, fuels, strict=True) if pair[side] == fuel)

    def replaced(claim: float, old: str, new: str) -> float:
        """By what the baseline really burnt. A standard fuel may have other uses than the measure."""
        if not claim:
            return 0.0
        burnt = tonnes.get(new, 0) * book.lcv(new).value / book.lcv(old).value * claim / claimed_for(1, new)
        rest = 1 - claimed_for(0, old)
        return min(burnt, tonnes.get(old, 0) * claim / rest) if new in STANDARD_FUELS and rest > 1e-9 else burnt

    gone = [replaced(claim, *pair) for claim, pair in zip(claimed, fuels, strict=True)]
    swaps = []
    for change, (old, new), own in zip(changes, fuels, gone, strict=True):
        before = tonnes.get(old, 0) + sum(mass for mass, pair in zip(gone, fuels, strict=True) if pair[0] == old)
        swaps.append(_Swap(change, old, new, before, own / before if before else 0))
    return swaps


def tonnes_after(changes: Sequence[FuelChange], tonnes: Mapping[str, float], book: FuelBook) -> dict[str, float]:
    after = dict(tonnes)
    for swap in _swaps(changes, tonnes, book):
        if moved := swap.before * swap.further:
            after[swap.old] = after.get(swap.old, 0) - moved
            after[swap.new] = after.get(swap.new, 0) + moved * book.lcv(swap.old).value / book.lcv(swap.new).value
    return after


def co2_left(changes: Sequence[FuelChange], attained: Attained | None, book: FuelBook, year: int) -> Quantity:
    """The factor on the CO₂ that counts in the CII."""
    burnt = attained.ledger.fuel if attained else {}
    counted = {key: attained.counted_fuel(key, attained.stages).value for key in burnt} if attained else {}
    swaps, savings = _swaps(changes, counted, book), []
    for swap in swaps:
        change, measure = swap.change, swap.change.measure
        if change.now == change.then:
            continue
        if not (swap.old and swap.new):
            return unknown(measure.missing("new_fuel" if swap.old else "old_fuel"))
        if attained is None or swap.before == 0:
            return unknown(_NOT_BURNT.at(measure.field("old_fuel")))
        if sum(other.change.share * other.change.now for other in swaps if other.old == swap.old) > 1 + 1e-9:
            return unknown(_MORE_THAN_ALL.at(measure.field("share_pct"), fuel=book.label(swap.old), year=year))
        savings.append(_saving(swap, attained, book, year))
    return (1 - total(savings)).named(f"g_{year}", f"CO₂ left in {year} after the change of fuel", "", _CLAUSE, 5)


def _saving(swap: _Swap, attained: Attained, book: FuelBook, year: int) -> Quantity:
    measure, old, new = swap.change.measure, swap.old, swap.new
    part = swap.before * book.cf(old, year) / attained.counted_co2(attained.stages)
    if part.known:
        label = f"Share of {fuel_in_sentence(book.label(old))} in the CO₂ of {year}, before any change"
        part = given(round(part.value, 6), f"w_{book.tag(old)},{year}", label, "", _CLAUSE, 4)
    share = measure.number("share_pct", "x") / 100
    if swap.change.now != 1:
        share = share * part_of_year(measure, swap.change.now, year)
    if swap.done > 0:
        label = measure.label("share already replaced in the baseline")
        share = share - given(round(swap.done, 6), measure.symbol("x_base"), label, "", _CLAUSE, 4)
    cleaner = 1 - book.cf(new, year) * book.lcv(old) / (book.cf(old, year) * book.lcv(new))
    return share * part * cleaner
