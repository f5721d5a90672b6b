"""Rows of a long log that give one quantity of fuel again, in another unit."""

from collections.abc import Iterator, Mapping
from math import isclose

from seemp_studio.model.fuels import HEAVIEST, LIGHTEST
from seemp_studio.model.log import Quantity
from seemp_studio.tables.files import says_nothing
from seemp_studio.tables.logs.columns import Role, Said
from seemp_studio.tables.logs.fuel._checks import rows_words
from seemp_studio.tables.logs.rows import Check, LogTable, Numbers

_MOST_ROWS_OF_A_REPORT = 20


def _is_same_amount(one: float, unit: Said, other: float, other_unit: Said) -> bool:
    one, other = one * unit.scale, other * other_unit.scale
    if unit.family != other_unit.family:
        return LIGHTEST <= one / other <= HEAVIEST
    # Tonnes may be rounded to a tenth, which says nothing of small amounts.
    return isclose(one, other, rel_tol=0.005, abs_tol=min(0.06, 0.05 * abs(one)))


def _twins(table: LogTable, names: int | None, units: Mapping[int, Said], values: Numbers) -> Iterator[tuple[int, int]]:
    """Rows of one time, fuel and consumer with one amount in unlike units and no second distance. A mass is first."""
    keys = table.report_keys(table.at.get(Role.CONSUMER), names)
    miles = table.figures(table.at[Quantity.DISTANCE]) if Quantity.DISTANCE in table.at else [None] * len(values)
    # For each report, its amounts; each amount has its rows by unit.
    reports: dict[tuple[str, ...], list[dict[tuple[str, float], int]]] = {}
    for row in sorted(units, key=lambda row: units[row].family != "t"):
        unit = units[row].family, units[row].scale
        amounts = reports.setdefault(tuple(map(str.casefold, keys[row])), [])
        for amount in amounts[-_MOST_ROWS_OF_A_REPORT:]:
            first = next(iter(amount.values()))
            is_free = unit not in amount and not (miles[first] and miles[row] and miles[first] != miles[row])
            if is_free and _is_same_amount(values[first] or 0, units[first], values[row] or 0, units[row]):
                amount[unit] = row
                yield first, row
                break
        else:
            amounts.append({unit: row})


def _differ_in_words(table: LogTable, first: int, second: int) -> bool:
    """As an arrival does from a departure, whether or not that column is read."""
    cells = zip(table.layout.meanings, table.rows[first], table.rows[second], strict=False)
    pairs = ((one.casefold(), other.casefold()) for meaning, one, other in cells if meaning != Role.UNIT)
    return any(
        one != other and all(any(map(str.isalpha, cell)) and not says_nothing(cell) for cell in (one, other))
        for one, other in pairs
    )


def restated_rows(table: LogTable, names: int | None, units: Mapping[int, Said], values: Numbers) -> set[int]:
    """`units` has the rows that hold a value. What is left out, or in doubt, is said in the table's checks."""
    again, by_volume, doubtful = set[int](), set[int](), set[int]()
    for first, second in _twins(table, names, units, values):
        if _differ_in_words(table, first, second):
            doubtful.add(second)
        else:
            (again if units[first].family == units[second].family else by_volume).add(second)
    # Any two amounts of like size would pass for a mass and its volume, so the user is asked to look.
    for rows, agrees, text in (
        (again, True, "Fuel given again in another unit is counted once: {}."),
        (
            by_volume,
            False,
            "A volume is taken to repeat the same report's mass of that fuel, and is left out: {}. "
            "If it is further fuel, give the row its own time.",
        ),
        (doubtful, False, "Fuel that may repeat another row in another unit is added: {}. Skip it if it does."),
    ):
        if rows:
            named = rows_words([table.source[row] for row in sorted(rows)])
            table.result.checks.append(Check(agrees, text.format(named)))
    return again | by_volume
