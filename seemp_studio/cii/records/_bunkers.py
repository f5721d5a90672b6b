"""A year's fuel from bunker notes and stock (MEPC.346(78) 7.1.1; MEPC.348(78) appendix 1)."""

from dataclasses import dataclass
from datetime import date, timedelta

from seemp_studio.cii.records._fuel_book import FuelBook
from seemp_studio.model.operation import BunkerEntry, Movement, Operation
from seemp_studio.working import Check, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity, total, unknown

CLAUSE = "MEPC.346(78) 7.1.1"
PATH = "operation.bunkers"
_STOCKS = (Movement.OPENING, Movement.CLOSING)
_SLACK = timedelta(days=thresholds("records")["stock_slack_days"])

_NO_STOCKS = Check(
    "stocks-missing", Severity.ERROR, "Enter the opening and closing stock of {fuel} for {year:d}, even if 0.", CLAUSE
)
_OTHER_PERIOD = Check(
    "stocks-of-another-period",
    Severity.ERROR,
    "The {fuel} stocks are of {opened} and {closed}, but the distance is that of {first} to {last}. Enter the stocks "
    "and bunker notes of that same period.",
    CLAUSE,
)
_NEGATIVE_BALANCE = Check(
    "bunker-balance-negative",
    Severity.ERROR,
    "The {fuel} balance for {year:d} is negative. A delivery may be missing.",
    CLAUSE,
)
_STOCK_LEFT_OUT = Check(
    "stock-left-out",
    Severity.NOTE,
    "The stock of {day} is left out of the {fuel} balance, which runs from the year's first opening stock to its last "
    "closing stock.",
    CLAUSE,
)
_ENTRY_LEFT_OUT = Check(
    "bunker-entry-left-out",
    Severity.WARNING,
    "The entry of {day} is left out of the {fuel} balance, which runs from the year's first opening stock to its last "
    "closing stock.",
    CLAUSE,
)
_REPEATED = Check(
    "bunker-entry-repeated", Severity.WARNING, "This entry repeats another, and both are counted.", CLAUSE
)
_NEGATIVE_MASS = Check("bunker-mass-negative", Severity.ERROR, "Only a correction may be negative.", CLAUSE)


@dataclass(frozen=True)
class Balance:
    """`complete` is False while the opening or closing stock is missing."""

    fuel: str
    rows: tuple[Entry[BunkerEntry], ...]
    amounts: dict[Movement, Quantity]
    consumed: Quantity
    complete: bool


def bunker_findings(operation: Operation) -> list[Finding]:
    """Rows that no year or fuel can claim."""
    found = []
    for row in entries(operation.bunkers, PATH):
        found += [row.missing(name) for name in ("on", "fuel", "mass_t") if getattr(row.data, name) in (None, "")]
        found += row.unreadable("movement")
    return found


def _year_of(entry: BunkerEntry, same_fuel: list[BunkerEntry]) -> int | None:
    """A stock sounded about New Year opens the year after it, or closes the year before, unless it has its pair."""
    day = entry.on
    if day is None or entry.movement not in _STOCKS:
        return day.year if day else None
    opens = entry.movement is Movement.OPENING
    pairs = [other.on for other in same_fuel if other.movement in _STOCKS and other.movement is not entry.movement]
    if any(other and other.year == day.year and (other > day if opens else other < day) for other in pairs):
        return day.year
    return (day + _SLACK if opens else day - _SLACK).year


def balances(
    operation: Operation, book: FuelBook, year: int, period: tuple[date, date] | None = None
) -> dict[str, Balance]:
    """`period` is that of the distance which the fuel is set against."""
    period = period or (date(year, 1, 1), date(year, 12, 31))
    by_fuel: dict[str, list[Entry[BunkerEntry]]] = {}
    for row in entries(operation.bunkers, PATH, "Bunker entry"):
        if row.data.on and abs(row.data.on.year - year) <= 1 and row.data.fuel.strip():
            by_fuel.setdefault(book.key(row.data.fuel), []).append(row)
    of_year = {fuel: _of_year(rows, year) for fuel, rows in by_fuel.items()}
    return {fuel: _balance(fuel, rows, book, period) for fuel, rows in of_year.items() if rows}


def _of_year(rows: list[Entry[BunkerEntry]], year: int) -> list[Entry[BunkerEntry]]:
    stocks = [row.data for row in rows if row.data.movement in _STOCKS]
    own = [row for row in rows if _year_of(row.data, stocks) == year]
    days = [_day(row) for row in own if row.data.movement in _STOCKS]
    # Stocks sounded just outside the year bring what moved between them and New Year.
    moved = [row for row in rows if _day(row).year != year and row.data.movement not in _STOCKS]
    return own + [row for row in moved if days and min(days) < _day(row) < max(days)]


def _day(row: Entry[BunkerEntry]) -> date:
    assert row.data.on
    return row.data.on


def _between_stocks(rows: list[Entry[BunkerEntry]]) -> list[Entry[BunkerEntry]]:
    """The first opening stock, the last closing stock and what moved between them. Tanks of one date add up."""
    first = min((_day(row) for row in rows if row.data.movement is Movement.OPENING), default=date.min)
    last = max((_day(row) for row in rows if row.data.movement is Movement.CLOSING), default=date.max)
    spans = {
        Movement.OPENING: (first, first),
        Movement.CLOSING: (last, last),
        Movement.CORRECTION: (date.min, date.max),
    }
    within = [(row, spans.get(row.data.movement, (first, last))) for row in rows]
    return [row for row, (begin, end) in within if begin <= _day(row) <= end]


def _other_period(
    kinds: dict[Movement, list[Entry[BunkerEntry]]], left_out: list[Entry[BunkerEntry]], period: tuple[date, date]
) -> Entry[BunkerEntry] | None:
    """The stock whose date makes the balance one of another period than the distance."""
    moved = [_day(row) for row in left_out if row.data.movement not in _STOCKS]
    for movement, due, outward in ((Movement.OPENING, period[0], -1), (Movement.CLOSING, period[1], 1)):
        stock = kinds[movement][0]
        short_by = (due - _day(stock)) * outward
        # A fuel that was first bunkered, or used up, in the course of the year has empty tanks beyond that date.
        empty = not any(row.data.mass_t for row in kinds[movement])
        stays_empty = empty and not any((day - _day(stock)) * outward > timedelta() for day in moved)
        if short_by < -_SLACK or (short_by > _SLACK and not stays_empty):
            return stock
    return None


def _balance(fuel: str, listed: list[Entry[BunkerEntry]], book: FuelBook, period: tuple[date, date]) -> Balance:
    label, tag, year = book.label(fuel), book.tag(fuel), period[0].year
    rows = _between_stocks(listed)
    left_out = [row for row in listed if row not in rows]
    kinds = {movement: [row for row in rows if row.data.movement is movement] for movement in Movement}
    amounts = {
        movement: total(_mass(row) for row in same).named(
            f"M_{movement},{tag}", f"{label}: {movement.label}", "t", CLAUSE, 2
        )
        for movement, same in kinds.items()
    }
    consumed = amounts[Movement.DELIVERY] + amounts[Movement.OPENING] - amounts[Movement.CLOSING]
    if kinds[Movement.OFFLOADED]:
        consumed = consumed - amounts[Movement.OFFLOADED]
    if kinds[Movement.CORRECTION]:
        consumed = consumed + amounts[Movement.CORRECTION]
    complete = bool(kinds[Movement.OPENING] and kinds[Movement.CLOSING])
    if not complete:
        consumed = unknown(_NO_STOCKS.at(PATH, fuel=label, year=year))
    elif stock := _other_period(kinds, left_out, period):
        opened, closed = (_day(kinds[movement][0]) for movement in _STOCKS)
        consumed = unknown(
            _OTHER_PERIOD.at(
                stock.field("on"), fuel=label, opened=opened, closed=closed, first=period[0], last=period[1]
            )
        )
    elif consumed.value < 0:
        consumed = unknown(_NEGATIVE_BALANCE.at(PATH, fuel=label, year=year))
    for row in left_out:
        check = _STOCK_LEFT_OUT if row.data.movement in _STOCKS else _ENTRY_LEFT_OUT
        consumed = consumed.noting(check.at(row.field("on"), day=_day(row), fuel=label))
    seen = set()
    for row in rows:
        entry = (row.data.on, row.data.movement, row.data.mass_t, row.data.note)
        if entry in seen:
            consumed = consumed.noting(_REPEATED.at(row.field("mass_t"), day=row.data.on, fuel=label))
        seen.add(entry)
    consumed = consumed.named(f"FC_{tag},BDN", f"{label} by the bunker notes", "t", CLAUSE, 2)
    return Balance(fuel, tuple(rows), amounts, consumed, complete)


def _mass(row: Entry[BunkerEntry]) -> Quantity:
    mass = row.number("mass_t", "m")
    if mass.value < 0 and row.data.movement is not Movement.CORRECTION:
        return unknown(_NEGATIVE_MASS.at(row.field("mass_t")))
    return mass
