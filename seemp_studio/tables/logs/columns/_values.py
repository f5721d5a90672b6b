"""What a column's values are: dates, words, a day's burn, a stock or a running total."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise

from seemp_studio.model.dates import date_readings
from seemp_studio.model.numbers import readings
from seemp_studio.tables.files import (
    bare,
    decimal_marks,
    hours_in,
    is_broken,
    is_clock,
    looks_like_date,
    month_of,
    says_nothing,
    split_stamp,
)

Numbers = Sequence[float | None]
_TEXTS_TRIED = 40
# A run this long in one direction is no chance.
_LONG_RUN = 8
_UNIT = re.compile(r"(?i)(?<=\d)\s*(?:m?t|nm|kn|kts?)$")


def middle(values: Sequence[float]) -> float:
    return sorted(values)[len(values) // 2] if values else 0.0


def number_in(cell: str, mark: str = "") -> float | None:
    """For judging a column, not for reading it: with no mark known, an ambiguous number is the smaller."""
    text = _UNIT.sub("", bare(cell))
    found = readings(text)
    return found.get(mark, min(found.values())) if found else hours_in(text)


class Values:
    """The cells of the first reports, in order of time."""

    def __init__(self, cells: Sequence[str], mark: str = "") -> None:
        self.cells, self._mark = cells, mark
        self.distinct = [cell for cell in dict.fromkeys(cells) if not says_nothing(cell) and not is_broken(cell)]

    @property
    def is_empty(self) -> bool:
        return not self.distinct

    def share(self, test: Callable[[str], object]) -> float:
        """Of the different texts, the share that pass."""
        tried = self.distinct[:_TEXTS_TRIED]
        return sum(bool(test(cell)) for cell in tried) / len(tried) if tried else 0.0

    def share_of_rows(self, test: Callable[[str], object]) -> float:
        passing, stated = set(filter(test, self.distinct)), set(self.distinct)
        return sum(map(passing.__contains__, self.cells)) / max(sum(map(stated.__contains__, self.cells)), 1)

    @cached_property
    def filled(self) -> int:
        return sum(map(set(self.distinct).__contains__, self.cells))

    @cached_property
    def are_dates(self) -> bool:
        return self.share(looks_like_date) >= 0.5

    @property
    def are_written_dates(self) -> bool:
        """Not a spreadsheet's day counts, which any large number resembles."""
        return self.are_dates and not self.are_numbers

    @property
    def are_months(self) -> bool:
        return self.share(month_of) >= 0.5

    @property
    def are_clocks(self) -> bool:
        return self.share(is_clock) >= 0.5

    @cached_property
    def numbers(self) -> Numbers:
        marks = decimal_marks(self.distinct)
        mark = next(iter(marks)) if len(marks) == 1 else self._mark
        known = {cell: number_in(cell, mark) for cell in self.distinct}
        return list(map(known.get, self.cells))

    @cached_property
    def are_numbers(self) -> bool:
        return 2 * (len(self.numbers) - list(self.numbers).count(None)) >= max(self.filled, 1)

    @cached_property
    def amounts(self) -> list[float]:
        return [value for value in self.numbers if value]

    @property
    def are_whole(self) -> bool:
        return all(value % 1 == 0 for value in self.amounts)

    @cached_property
    def _steps(self) -> list[float]:
        return [round(after - before, 6) for before, after in pairwise(self.amounts)]

    def _trend(self, sign: int) -> list[float]:
        """The steps in one direction, if nearly all go that way: a tank is refilled, and a counter set back."""
        along = [sign * step for step in self._steps if sign * step > 0]
        against = [-sign * step for step in self._steps if sign * step < 0]
        is_reset = all(step > 2 * middle(along) for step in against)
        return along if is_reset and len(against) <= len(along) / 3 else []

    @property
    def rise(self) -> bool:
        return bool(self._trend(1))

    @property
    def fall(self) -> bool:
        return bool(self._trend(-1))

    def keep(self, sign: int, evenly: bool = False) -> bool:
        """Whether they go one way for too long to be the figures of separate days."""
        steps = self._trend(sign)
        is_sawtooth = max(self.amounts, default=0) > 4 * middle(steps)
        return len(steps) >= _LONG_RUN and is_sawtooth and (evenly or len(set(steps)) > 2)

    @property
    def grow_from_nothing(self) -> bool:
        steps = self._trend(1)
        return len(steps) >= 2 and self.amounts[0] <= 2 * middle(steps) and max(self.amounts) >= 2.4 * self.amounts[0]

    def move_by(self, sign: int, amounts: Numbers) -> int:
        """In how many rows they change by that row's amount; 0 unless they do in most."""
        pairs = [
            (sign * (after - before), amount)
            for (before, after), amount in zip(pairwise(self.numbers), amounts[1:], strict=True)
            if before is not None and after is not None and amount
        ]
        hits = sum(abs(step - amount) <= 0.02 * amount + 0.011 for step, amount in pairs)
        return hits if hits >= 0.6 * len(pairs) else 0

    @cached_property
    def days(self) -> list[int]:
        """The ordinal of each date, by the order of day and month that keeps them closest."""
        found = {cell: date_readings(split_stamp(cell)[0]) for cell in self.distinct}
        dated = [found[cell] for cell in self.cells if found.get(cell)]
        both = [[(one.get(order) or next(iter(one.values()))).toordinal() for one in dated] for order in ("dmy", "mdy")]
        return min(both, key=lambda days: sum(abs(after - before) for before, after in pairwise(days)))
