"""A log's cells as text, for editing."""

from collections.abc import Sequence
from datetime import date
from functools import lru_cache

from seemp_studio.errors import InputError
from seemp_studio.model.fields import Kind, Spec
from seemp_studio.model.fuels import STANDARD_FUELS, Fuel, fuel_label
from seemp_studio.model.log import (
    FLAGS,
    MINUTES_A_DAY,
    UNREAD,
    Consumer,
    Deduction,
    FuelColumn,
    Log,
    Quantity,
    Remark,
    minute_of,
    stamp,
)
from seemp_studio.model.numbers import plain
from seemp_studio.model.values import Notation, parse, parse_date, parse_flag
from seemp_studio.tables.files import clock_minutes, hours_in, split_stamp

_AMOUNT = Spec(Kind.NUMBER, "Amount", "", low=-1e6, high=1e6)
_SHORT_TITLES: dict[str, str] = {
    Quantity.HOURS: "Under way\n(h)",
    Consumer.MAIN: "main",
    Consumer.AUXILIARY: "aux.",
    Consumer.BOILER: "boiler",
    Consumer.OTHER: "other",
    "deduct:others": "cargo pumps",
    "deduct:pumps": "electric pumps",
}
_TIMES = ("start", "end")


@lru_cache(maxsize=256)
def title(key: str) -> str:
    column = FuelColumn.parse(key)
    if column is None:
        return (Quantity(key) if key in tuple(Quantity) else Remark(key)).label
    fuel = heading_name(column.fuel)
    if column.role == "deduct":
        return f"{fuel} to deduct (t), {Deduction(column.use).label}"
    return f"{fuel} (t)" + ("" if column.use == Consumer.ALL else f", {Consumer(column.use).label}")


def heading_name(fuel: str) -> str:
    if fuel == Fuel.MGO:
        return Fuel.MGO.label
    return fuel.upper() if fuel in STANDARD_FUELS else fuel


def short_name(fuel: str) -> str:
    if fuel in (Fuel.HFO, Fuel.LFO, Fuel.LNG):
        return fuel.upper()
    return "Gas oil" if fuel == Fuel.MGO else fuel_label(fuel)


@lru_cache(maxsize=256)
def short_title(key: str) -> str:
    """In two lines, for a narrow column."""
    column = FuelColumn.parse(key)
    if column is None:
        return _SHORT_TITLES.get(key) or title(key).replace(" (", "\n(")
    if column.role == "deduct":
        return f"{short_name(column.fuel)} to deduct\n{_SHORT_TITLES.get(key.rpartition(':')[0], column.use)} (t)"
    return f"{short_name(column.fuel)}\n{_SHORT_TITLES.get(column.use, '')} (t)".replace("\n ", "\n")


def fuel_keys(own_fuels: Sequence[str]) -> list[str]:
    """Every fuel column that a log can have."""
    uses = [*(("burnt", consumer) for consumer in Consumer), *(("deduct", deduction) for deduction in Deduction)]
    return [FuelColumn(role, use, fuel).key for role, use in uses for fuel in (*Fuel, *own_fuels)]


def cell_text(log: Log, row: int, key: str) -> str:
    if unread := log.text(UNREAD + key, row):
        return unread
    if key in _TIMES:
        return stamp(getattr(log, key)[row])
    value = log.numbers[key][row] if key in log.numbers else None
    if value is None:
        return log.text(key, row)
    return ("Yes" if value else "") if key in FLAGS else plain(round(value, 6))


def with_row(log: Log, before: int) -> Log:
    """A new row that fills the gap there, or else covers the next day."""
    start = (
        log.end[before - 1]
        if before
        else log.start[0] - MINUTES_A_DAY
        if log.size
        else minute_of(date(date.today().year, 1, 1))
    )
    end = log.start[before] if before < log.size and log.start[before] > start else start + MINUTES_A_DAY
    if not minute_of(date(1900, 1, 1)) <= start <= end <= minute_of(date(2200, 1, 1)):
        start = end = log.end[max(before - 1, 0)]
    longer = log.followed_by(Log(start=(start,), end=(end,)))
    return longer if before == log.size else longer.picked([*range(before), log.size, *range(before, log.size)])


def _number(key: str, text: str, notation: Notation) -> float | None:
    if key in FLAGS:
        return 1.0 if parse_flag(text) else None
    hours = hours_in(text.strip()) if key == Quantity.HOURS else None
    value = parse(_AMOUNT, text, notation) if hours is None else hours
    return value if isinstance(value, float) else None


def with_cells(log: Log, cells: Sequence[tuple[int, str, str]], notation: Notation) -> Log:
    """Text that is no value is kept beside the column, and reported until it is mended."""
    cells = [cell for cell in cells if cell[2] or cell[0] < log.size]
    while cells and log.size <= max(row for row, _, _ in cells):
        log = with_row(log, log.size)
    times = {"start": list(log.start), "end": list(log.end)}
    numbers: dict[str, list[float | None]] = {}
    texts: dict[str, list[str]] = {}

    def write(key: str, row: int, text: str) -> None:
        if text or key in log.texts or key in texts:
            if key not in texts:
                texts[key] = list(log.texts.get(key, ("",) * log.size))
            texts[key][row] = text

    for row, key, text in cells:
        if key in tuple(Remark):
            write(key, row, text)
            continue
        if key not in _TIMES and key not in numbers:
            numbers[key] = list(log.numbers.get(key, (None,) * log.size))
        try:
            if key not in _TIMES:
                numbers[key][row] = None
                numbers[key][row] = _number(key, text, notation)
            elif text.strip():
                day, clock = split_stamp(text)
                midnight = minute_of(parse_date(day, notation.date_order))
                times[key][row] = midnight + (clock_minutes(clock) if clock or key == "start" else MINUTES_A_DAY)
                if not clock and key == "start":
                    times["end"][row] = midnight + MINUTES_A_DAY
        except InputError:
            write(UNREAD + key, row, text)
        else:
            write(UNREAD + key, row, "")
    return log.but(
        start=tuple(times["start"]),
        end=tuple(times["end"]),
        numbers={**log.numbers, **{key: tuple(column) for key, column in numbers.items()}},
        texts={key: tuple(column) for key, column in {**log.texts, **texts}.items() if any(column)},
    )
