"""A year's fuel from bunker notes and stock (MEPC.346(78) 7.1.1; MEPC.348(78) appendix 1)."""

from dataclasses import dataclass

from seemp_studio.cii.fuel_book import FuelBook
from seemp_studio.model.operation import BunkerEntry, Movement, Operation
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, error, warning
from seemp_studio.working.quantity import Quantity, total, unknown

CLAUSE = "MEPC.346(78) 7.1.1"
PATH = "operation.bunkers"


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


def balances(operation: Operation, book: FuelBook, year: int) -> dict[str, Balance]:
    by_fuel: dict[str, list[Entry[BunkerEntry]]] = {}
    for row in entries(operation.bunkers, PATH, "Bunker entry"):
        if row.data.on and row.data.on.year == year and row.data.fuel.strip():
            by_fuel.setdefault(book.key(row.data.fuel), []).append(row)
    return {fuel: _balance(fuel, rows, book, year) for fuel, rows in by_fuel.items()}


def _balance(fuel: str, rows: list[Entry[BunkerEntry]], book: FuelBook, year: int) -> Balance:
    label, tag = book.label(fuel), book.tag(fuel)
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
        consumed = unknown(
            error(f"Enter the opening and closing stock of {label} for {year}, even if 0.", PATH, CLAUSE)
        )
    elif consumed.value < 0:
        consumed = unknown(
            error(f"The {label} balance for {year} is negative. A delivery may be missing.", PATH, CLAUSE)
        )
    seen = set()
    for row in rows:
        entry = (row.data.on, row.data.movement, row.data.mass_t, row.data.note)
        if entry in seen:
            consumed = consumed.noting(
                warning("This entry repeats another, and both are counted.", row.field("mass_t"), CLAUSE)
            )
        seen.add(entry)
    consumed = consumed.named(f"FC_{tag},BDN", f"{label} by the bunker notes", "t", CLAUSE, 2)
    return Balance(fuel, tuple(rows), amounts, consumed, complete)


def _mass(row: Entry[BunkerEntry]) -> Quantity:
    mass = row.number("mass_t", "m")
    if mass.value < 0 and row.data.movement is not Movement.CORRECTION:
        return unknown(error("Only a correction may be negative.", row.field("mass_t"), CLAUSE))
    return mass
