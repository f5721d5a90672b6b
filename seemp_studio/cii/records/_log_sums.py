"""Summing a log over a period. Whole columns are handled at once, which keeps a long log quick."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress
from operator import add, le, mul, sub

from seemp_studio.model.log import FLAGS, Consumer, Deduction, FuelColumn, Log, Quantity, Remark, moment
from seemp_studio.rules.vocabulary import lookup
from seemp_studio.working import cached_property
from seemp_studio.working.memo import same_objects

TONNE_MILES, TEU_MILES, PASSENGER_MILES, PASSAGE_HOURS = "tonne_miles", "teu_miles", "passenger_miles", "passage_hours"
_ON_PASSAGE = {"passage_begins": True, "passage_ends": False}
Column = Sequence[float]
METERS = {
    Deduction.REEFER: Quantity.REEFER_KWH,
    Deduction.COOLING: Quantity.COOLING_KWH,
    Deduction.PUMPS: Quantity.PUMPS_KWH,
}
# Before a meter's key: the energy of the reports that give the same load as fuel too.
ALSO_AS_FUEL = "also_as_fuel_"


@dataclass
class Sums:
    """By column key. `safety`, `ice` and `sts` never share a row. `idle` and `off_passage` are the two readings of
    “not under way”: rows with no hours under way, and rows outside a sea passage."""

    rows: int = 0
    first: int = 0
    last: int = 0
    all: dict[str, float] = field(default_factory=dict)
    parts: dict[str, dict[str, float]] = field(default_factory=dict)

    def part(self, name: str) -> dict[str, float]:
        return self.parts.get(name, {})


class OrderedLog:
    """A log in time order, with blanks as zero and the columns that follow from the others."""

    def __init__(self, log: Log) -> None:
        # The last minute that a row covers; a report with no duration covers the minute it names.
        last = [end - 1 if end > start else start for start, end in zip(log.start, log.end, strict=True)]
        self.original_row: Sequence[int] = range(log.size)
        if not all(map(le, last, last[1:])):
            self.original_row = sorted(range(log.size), key=last.__getitem__)
            log, last = log.picked(self.original_row), sorted(last)
        self.log, self.last = log, last
        self.minutes = list(map(sub, log.end, log.start))
        self.longest = max(self.minutes, default=0)
        self.columns: dict[str, Column] = {
            key: [value or 0.0 for value in values] if None in values else values  # type: ignore[misc]
            for key, values in log.numbers.items()
        }
        self.flags = {flag: self.columns.pop(flag) for flag in FLAGS if any(self.columns.get(flag, ()))}
        for flag in FLAGS:
            self.columns.pop(flag, None)
        self._add_transport_work()
        self._add_energy_given_twice()
        self._burnt: dict[Consumer | None, Column] = {}
        self.on_passage = self._passages()
        self._sums: dict[tuple[int, int, bool], Sums] = {}
        self._masks: dict[bool, dict[str, Sequence[object]]] = {}

    @cached_property
    def steps(self) -> list[int]:
        """The minutes from each row's end to the next one's."""
        return list(map(sub, self.log.end[1:], self.log.end))

    def _add_transport_work(self) -> None:
        distance = self.columns.get(Quantity.DISTANCE)
        for carried, work in (
            (Quantity.CARGO, TONNE_MILES),
            (Quantity.TEU, TEU_MILES),
            (Quantity.PASSENGERS, PASSENGER_MILES),
        ):
            amount = self.columns.pop(carried, None)
            if amount and distance:
                self.columns[work] = list(map(mul, amount, distance))
                if carried is Quantity.CARGO and Quantity.LADEN not in self.columns:
                    self.columns[Quantity.LADEN] = list(map(mul, map(bool, amount), distance))

    def _fuel_keys(self, role: str, uses: Iterable[str]) -> list[str]:
        columns = filter(None, map(FuelColumn.parse, self.log.numbers))
        return [column.key for column in columns if column.role == role and column.use in uses]

    def _added(self, keys: Sequence[str]) -> Column:
        summed = self.columns[keys[0]] if keys else ()
        for key in keys[1:]:
            summed = list(map(add, summed, self.columns[key]))
        return summed

    def burnt_keys(self, consumer: Consumer | None = None) -> list[str]:
        return self._fuel_keys("burnt", (consumer,) if consumer else tuple(Consumer))

    def burnt(self, consumer: Consumer | None = None) -> Column:
        """Each row's tonnes of all fuels, for one consumer or the ship. Empty if the log has no such column."""
        if consumer not in self._burnt:
            self._burnt[consumer] = self._added(self.burnt_keys(consumer))
        return self._burnt[consumer]

    def _add_energy_given_twice(self) -> None:
        for deduction, meter in METERS.items():
            if meter in self.columns and (keys := self._fuel_keys("deduct", (deduction, Deduction.ELECTRICAL))):
                as_fuel = map(bool, self._added(keys))
                self.columns[ALSO_AS_FUEL + meter] = list(map(mul, self.columns[meter], as_fuel))

    def _passages(self) -> list[bool] | None:
        """Whether each row lies between full ahead and end of sea passage (MEPC.401(83))."""
        events = self.log.texts.get(Remark.EVENT, ())
        kinds = {event: lookup("event", event) for event in set(events)}
        meaning = {event: _ON_PASSAGE[kind] for event, kind in kinds.items() if kind in _ON_PASSAGE}
        # Events on rows that only name a day do not say when the passage began.
        timed = any(minute % 1440 for minute in self.log.end) if meaning else False
        if not timed:
            return None
        at_sea = not next(meaning[event] for event in events if event in meaning)
        states = []
        for event in events:
            states.append(at_sea)
            at_sea = meaning.get(event, at_sea)
        since_last = [0, *map(sub, self.log.end[1:], self.log.end)]
        self.columns[PASSAGE_HOURS] = [
            (own or since) / 60 if state else 0.0
            for own, since, state in zip(self.minutes, since_last, states, strict=True)
        ]
        return states

    @property
    def years(self) -> list[int]:
        if not self.last:
            return []
        return list(range(moment(min(self.log.start)).year, moment(self.last[-1]).year + 1))

    def masks(self, ice_counts: bool) -> dict[str, Sequence[object]]:
        if ice_counts not in self._masks:
            masks: dict[str, Sequence[object]] = {}
            for name, flag in (("safety", Quantity.EXCEPTIONAL), ("ice", Quantity.ICE), ("sts", Quantity.STS)):
                if flag in self.flags and (ice_counts or flag is not Quantity.ICE):
                    marked: Sequence[object] = self.flags[flag]
                    for taken in masks.values():
                        marked = [mark and not other for mark, other in zip(marked, taken, strict=True)]
                    masks[name] = marked
            moving = self.columns.get(Quantity.HOURS) or self.columns.get(Quantity.DISTANCE)
            if moving:
                masks["idle"] = [not value for value in moving]
            if self.on_passage:
                masks["off_passage"] = [not state for state in self.on_passage]
            self._masks[ice_counts] = masks
        return self._masks[ice_counts]

    def sums(self, begin: int, end: int, ice_counts: bool) -> Sums:
        """The minutes from `begin` up to `end`. A row that straddles either is split by time."""
        key = (begin, end, ice_counts)
        if key not in self._sums:
            self._sums[key] = self._sum(begin, end, self.masks(ice_counts))
        return self._sums[key]

    def _sum(self, begin: int, end: int, masks: dict[str, Sequence[object]]) -> Sums:
        starts, ends = self.log.start, self.log.end
        low, high = bisect_left(self.last, begin), bisect_left(self.last, end)
        safe = min(bisect_left(self.last, begin + self.longest), high)
        edge_rows = [*range(low, safe), *range(high, bisect_left(self.last, end + self.longest))]
        shares = {
            row: (min(ends[row], end) - max(starts[row], begin)) / self.minutes[row] if self.minutes[row] > 0 else 1.0
            for row in edge_rows
            if starts[row] < end
        }
        result = Sums(rows=high - safe + len(shares))
        if not result.rows:
            return result
        result.first = max(begin, min([*starts[safe:high], *(starts[row] for row in shares)]))
        result.last = min(end - 1, self.last[max([*shares, high - 1])])

        def summed(values: Iterable[float], column: Column, rows: Iterable[int]) -> float:
            return math.fsum(values) + math.fsum(column[row] * shares[row] for row in rows)

        inside = {key: column[safe:high] for key, column in self.columns.items()}
        for key, column in self.columns.items():
            result.all[key] = summed(inside[key], column, shares)
        for name, mask in masks.items():
            chosen, rows = mask[safe:high], [row for row in shares if mask[row]]
            part = result.parts.setdefault(name, {})
            if rows or any(chosen):
                for key, column in self.columns.items():
                    part[key] = summed(compress(inside[key], chosen), column, rows)
        return result


@same_objects
def ordered(log: Log) -> OrderedLog:
    return OrderedLog(log)
