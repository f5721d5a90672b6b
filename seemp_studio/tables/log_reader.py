"""Reading a sheet as a log. Nothing is imported unless every row can be read."""

import re
from collections.abc import Sequence

from seemp_studio.errors import InputError
from seemp_studio.model.log import FLAGS, MINUTES_A_DAY, Log, Quantity, Remark
from seemp_studio.model.values import parse_flag
from seemp_studio.tables.cells import (
    encoding_notes,
    says_nothing,
)
from seemp_studio.tables.log_fuels import fuel_masses
from seemp_studio.tables.log_headings import Role
from seemp_studio.tables.log_periods import periods
from seemp_studio.tables.log_table import Context, LogImport, LogTable, Numbers, StopError
from seemp_studio.tables.records import Layout
from seemp_studio.tables.sheets import Progress, Sheet, no_progress

_UNITS = {
    Quantity.DISTANCE: "nm",
    Quantity.LADEN: "nm",
    Quantity.CARGO: "t",
    Quantity.HOURS: "h",
    Role.DURATION: "h",
    Role.ICE_HOURS: "h",
}


def read_log(sheet: Sheet, layout: Layout, context: Context, progress: Progress = no_progress) -> LogImport:
    result = LogImport(notes=[*encoding_notes(sheet), *layout.unused()])
    try:
        log = _read(LogTable(sheet, layout, context, result, progress))
    except StopError as stop:
        result.problems.append(stop.problem)
    else:
        result.log = None if result.questions else log
    return result


def _read(table: LogTable) -> Log:
    start, end = periods(table)
    numbers: dict[str, Numbers] = {}
    for quantity in Quantity:
        if quantity in table.at and quantity not in FLAGS:
            unit = _UNITS.get(quantity, "kWh" if quantity is Quantity.SHORE or quantity.endswith("kwh") else "")
            numbers[quantity.value] = table.numbers(table.at[quantity], unit)
    numbers |= _flags(table, start, end)
    numbers |= fuel_masses(table, numbers)
    texts = {remark.value: tuple(table.columns[table.at[remark]]) for remark in Remark if remark in table.at}
    log = Log.model_construct(
        start=tuple(start),
        end=tuple(end),
        numbers={
            key: tuple(values)
            for key, values in numbers.items()
            if key == Quantity.DISTANCE or values.count(None) < len(values)
        },
        texts={key: values for key, values in texts.items() if any(values)},
    )
    return _one_ship(table, log)


def _flags(table: LogTable, start: list[int], end: list[int]) -> dict[str, Numbers]:
    flags: dict[str, Numbers] = {}
    for flag in FLAGS:
        if flag in table.at:
            cells, meaning = table.columns[table.at[flag]], {}
            for cell in set(cells):
                try:
                    meaning[cell] = 1.0 if not says_nothing(cell) and parse_flag(cell) else None
                except InputError as error:
                    raise table.stop(str(error), table.at[flag], cell) from error
            flags[flag.value] = list(map(meaning.__getitem__, cells))
    if Role.VOYAGE_TYPE in table.at and Quantity.STS not in flags:
        flags[Quantity.STS.value] = [
            1.0 if "STS" in cell.upper() else None for cell in table.columns[table.at[Role.VOYAGE_TYPE]]
        ]
    if Role.ICE_HOURS in table.at and Quantity.ICE not in flags:
        in_ice = zip(table.numbers(table.at[Role.ICE_HOURS], "h"), start, end, strict=True)
        flags[Quantity.ICE.value] = [
            1.0 if hours and 60 * hours >= (last - first or MINUTES_A_DAY) - 0.5 else None
            for hours, first, last in in_ice
        ]
    return flags


def _one_ship(table: LogTable, log: Log) -> Log:
    """In a log abstract, a later row for the same ship and time replaces the earlier."""
    if Role.IMO not in table.at:
        return log
    cells = table.columns[table.at[Role.IMO]]
    ship_of = {cell: re.sub(r"\D", "", re.sub(r"[.,]0+$", "", cell.strip())) for cell in set(cells)}
    ships, own = set(ship_of.values()) - {""}, re.sub(r"\D", "", table.context.imo)
    if (len(ships) > 1 or (ships and own)) and own not in ships:
        listed = ", ".join(sorted(ships)[:5])
        raise table.stop(
            f"the rows are for IMO {listed}, and this ship's number is {own or 'not given'}.", table.at[Role.IMO]
        )
    rows: Sequence[int] = range(log.size)
    if len(ships) > 1:
        rows = [row for row, cell in enumerate(cells) if ship_of[cell] == own]
        table.result.notes.append(f"{log.size - len(rows)} rows are for other ships and were left out.")
    if Role.TIME in table.at and len(set(log.end)) < log.size:
        latest = list({log.end[row]: row for row in rows}.values())
        if len(latest) < len(rows):
            table.result.notes.append(f"{len(rows) - len(latest)} rows were replaced by later rows for the same time.")
        rows = latest
    return log if len(rows) == log.size else log.picked(rows)
