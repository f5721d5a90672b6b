"""What is usual for a type of ship, and the slips by which a figure leaves that."""

import math
import tomllib
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain, pairwise
from typing import Any, NamedTuple

from seemp_studio.bundled import RESOURCES
from seemp_studio.model.numbers import figure, plain
from seemp_studio.model.ship import ShipType
from seemp_studio.working import Phrase, advice, phrase

HORSEPOWER_KW = 0.7355
_MISPLACED_POINT = {
    "Is there a digit missing, or a misplaced point: {meant}?": (10,),
    "Is there a digit too many, or a misplaced point: {meant}?": (0.1,),
    "Is the decimal point misplaced: {meant}?": (100, 0.01, 1000, 0.001),
}


class Band(NamedTuple):
    low: float
    high: float

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def off_centre(self, value: float) -> float:
        """0 in the middle and 1 at either edge."""
        if value <= 0:
            return math.inf
        return abs(math.log(value**2 / (self.low * self.high)) / math.log(self.high / self.low))

    def times(self, factor: float) -> "Band":
        return Band(self.low * factor, self.high * factor)

    def words(self, decimals: int | None = None) -> str:
        return f"{figure(self.low, decimals)} to {figure(self.high, decimals)}"


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "usual-ships.toml").read_text(encoding="utf-8"))


@cache
def _bands(kind: str, size_from: int) -> dict[str, Band]:
    own = _table().get(kind, {})
    sized: dict[str, Any] = next((row for row in own.get("by_size", ()) if row["from"] == size_from), {})
    merged = _table()["any"] | own | sized
    return {name: Band(*edges) for name, edges in merged.items() if name not in ("from", "by_size")}


@cache
def _size_edges(kind: str) -> list[float]:
    return sorted([0, *(row["from"] for row in _table().get(kind, {}).get("by_size", ()))])


def usual(kind: ShipType | None, dwt: float | None) -> dict[str, Band]:
    """The bands of a type and size, by name. With no type, those that hold for any ship."""
    edges = _size_edges(kind or "")
    return _bands(kind or "", edges[max(bisect_right(edges, dwt or 0) - 1, 0)])


def ships_like(kind: ShipType | None) -> Phrase:
    return phrase("ships of this type and size" if kind else "ships")


class Slip(NamedTuple):
    """What may have been meant, and the question that suggests it. A question with figures in it is a `phrase`."""

    meant: float
    question: str


def unit_slip(value: float, factor: float, unit: str, own_unit: str) -> Slip:
    meant = value * factor
    amount = figure(meant, 0 if meant >= 500 else 2)
    question = "Is it in {unit}? That would be {meant} {own_unit}."
    return Slip(meant, phrase(question, unit=phrase(unit), meant=amount, own_unit=phrase(own_unit)))


def _mistyped(value: float) -> Iterator[tuple[float, str]]:
    """What may have been meant, with its question still to be filled in, since few are ever asked."""
    for question, factors in _MISPLACED_POINT.items():
        for factor in factors:
            yield value * factor, question
    text = plain(value)
    places = [place for place, letter in enumerate(text) if letter.isdigit()][:3]
    for first, second in pairwise(places):
        letters = list(text)
        letters[first], letters[second] = letters[second], letters[first]
        if letters[0] != "0" and (meant := float("".join(letters))) != value:
            yield meant, "Are two digits swapped: {meant}?"


def typing_slips(value: float, fits: Callable[[float], bool] | None = None) -> Iterator[Slip]:
    """A digit too many or too few, or two neighbours swapped. With `fits`, only those that give such a value."""
    for meant, question in _mistyped(value):
        if fits is None or fits(meant):
            yield Slip(meant, phrase(question, meant=meant))


def likely_cause(value: float, band: Band, slips: Iterable[Slip] = (), otherwise: str = "") -> Phrase:
    """The first slip that would bring the value into its band: those given, then slips of the fingers."""
    for slip in chain(slips, typing_slips(value, band.holds)):
        if band.holds(slip.meant):
            return phrase(slip.question)
    return phrase(otherwise or advice("Check it against its source."))


def horsepower(power_kw: float) -> Slip:
    return unit_slip(power_kw, HORSEPOWER_KW, "horsepower", "kW")


def total_for_each(value: float, count: int | None) -> list[Slip]:
    if not count or count == 1:
        return []
    each = value / count
    return [Slip(each, phrase("Is it the total of the {sets} sets? Each would be {each:0} kW.", sets=count, each=each))]
