"""Incoming reports that fall on the time of one in the log: the same report, its correction, or another of that day."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum

from seemp_studio.model.log import MINUTES_A_DAY, Log, Quantity, Remark, stamp
from seemp_studio.model.numbers import figure
from seemp_studio.model.values import squash

# Ship's clocks move an hour or two against UTC.
_LONGEST_DAY_H = 26


class Keeping(StrEnum):
    """What the user chose for the reports that differ."""

    BOTH = "both"
    NEW = "new"


@dataclass
class Clashes:
    """Each maps a row of the log to an incoming row. `beside` are those that seem to be other reports of the day."""

    same: dict[int, int] = field(default_factory=dict)
    corrected: dict[int, int] = field(default_factory=dict)
    beside: dict[int, int] = field(default_factory=dict)

    def replaced(self, keeping: Keeping | None) -> dict[int, int]:
        """Where two reports share a day both are kept, whatever is chosen for the rest."""
        return self.same if keeping is Keeping.BOTH else self.same | self.corrected


def _value(log: Log, key: str, row: int) -> float:
    return (log.numbers[key][row] or 0) if key in log.numbers else 0


def burnt_in(log: Log, row: int) -> dict[str, float]:
    tonnes: dict[str, float] = defaultdict(float)
    for column, values in log.fuel_columns():
        if column.role == "burnt" and (value := values[row]):
            tonnes[column.fuel] += value
    return {fuel: round(value, 3) for fuel, value in tonnes.items()}


def figures_of(log: Log, row: int) -> tuple[object, ...]:
    return round(_value(log, Quantity.DISTANCE, row), 2), *sorted(burnt_in(log, row).items())


def report_words(log: Log, row: int) -> str:
    is_day = log.end[row] - log.start[row] == MINUTES_A_DAY and not log.start[row] % MINUTES_A_DAY
    when = stamp(log.start[row])[:10] if is_day else stamp(log.end[row])
    return " ".join(filter(None, [when, log.text(Remark.EVENT, row).strip()])) + f": {figure_words(log, row)}"


def figure_words(log: Log, row: int) -> str:
    fuels = [f"{figure(tonnes)} t {fuel.upper()}" for fuel, tonnes in burnt_in(log, row).items()]
    return ", ".join([f"{figure(_value(log, Quantity.DISTANCE, row))} nm", *fuels])


def is_timed(log: Log) -> bool:
    return any(end % MINUTES_A_DAY for end in log.end)


def days_of(log: Log) -> list[int]:
    """The day on which each report ends. Midnight ends the day before, unless the report is only that moment."""
    return [(end - (end > start)) // MINUTES_A_DAY for start, end in zip(log.start, log.end, strict=True)]


def clashes_of(existing: Log, incoming: Log) -> Clashes:
    clashes = Clashes()
    if not existing.size or not incoming.size:
        return clashes
    # The same reports may come once with their times and once by the day.
    by_day = not (is_timed(existing) and is_timed(incoming))
    old_slots, new_slots = (days_of(log) if by_day else log.end for log in (existing, incoming))
    arriving: dict[int, list[int]] = defaultdict(list)
    for row, slot in enumerate(new_slots):
        arriving[slot].append(row)
    present: dict[int, list[int]] = defaultdict(list)
    for row, slot in enumerate(old_slots):
        if slot in arriving:
            present[slot].append(row)
    edges = _changeovers(set(old_slots), set(new_slots)) if by_day else set()
    for slot, old_rows in present.items():
        new_rows = list(arriving[slot])
        old_rows = _pair(
            old_rows, new_rows, clashes.same, lambda old, new: figures_of(existing, old) == figures_of(incoming, new)
        )
        old_rows = _pair(
            old_rows, new_rows, clashes.corrected, lambda old, new: _is_correction(existing, old, incoming, new)
        )
        for old in old_rows if new_rows else ():
            is_other = all(_is_another(existing, old, incoming, new, slot in edges) for new in new_rows)
            (clashes.beside if is_other else clashes.corrected)[old] = new_rows[0]
    return clashes


def _pair(
    old_rows: list[int], new_rows: list[int], pairs: dict[int, int], match: Callable[[int, int], bool]
) -> list[int]:
    """Takes the matches out of `new_rows`, and returns the old rows that have none."""
    single = []
    for old in old_rows:
        new = next((new for new in new_rows if match(old, new)), None)
        if new is None:
            single.append(old)
        else:
            pairs[old] = new
            new_rows.remove(new)
    return single


def _changeovers(old: set[int], new: set[int]) -> set[int]:
    """The days on which the incoming reports take over from those in the log, or hand over to them."""
    first, last = min(new), max(new)
    if any(first < day < last for day in old):
        return set()
    is_alone = len(old) == 1 and first < last
    return {day for day, beyond in ((first, first - 1), (last, last + 1)) if beyond in old or is_alone}


def _events(existing: Log, old: int, incoming: Log, new: int) -> tuple[str, str]:
    return squash(existing.text(Remark.EVENT, old)), squash(incoming.text(Remark.EVENT, new))


def _is_correction(existing: Log, old: int, incoming: Log, new: int) -> bool:
    before, after = _events(existing, old, incoming, new)
    miles = _value(existing, Quantity.DISTANCE, old)
    is_same_run = bool(miles) and miles == _value(incoming, Quantity.DISTANCE, new)
    is_same_fuel = sum(burnt_in(existing, old).values()) == sum(burnt_in(incoming, new).values())
    return is_same_run or (is_same_fuel and before == after)


def _is_another(existing: Log, old: int, incoming: Log, new: int, is_changeover: bool) -> bool:
    before, after = _events(existing, old, incoming, new)
    hours = _value(existing, Quantity.HOURS, old) + _value(incoming, Quantity.HOURS, new)
    miles = _value(existing, Quantity.DISTANCE, old) + _value(incoming, Quantity.DISTANCE, new)
    furthest = max(max(filter(None, log.numbers.get(Quantity.DISTANCE, ())), default=0) for log in (existing, incoming))
    fits = hours <= _LONGEST_DAY_H and miles <= 1.3 * furthest
    if before and after and before != after:
        return fits or is_changeover
    return is_changeover and fits
