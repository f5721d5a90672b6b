"""Reading a sheet as a log. Nothing is imported unless every row can be read."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from operator import le

from seemp_studio.errors import InputError
from seemp_studio.model.log import FLAGS, MINUTES_A_DAY, Log, Quantity, Remark, minute_of, moment
from seemp_studio.model.values import parse_flag
from seemp_studio.tables.files import Cause, Problem, Progress, Sheet, encoding_notes, no_progress, says_nothing
from seemp_studio.tables.lists import Layout
from seemp_studio.tables.logs.columns import ASK, Flow, Role, amount_of, as_log_layout, is_log_abstract, meaning_label
from seemp_studio.tables.logs.fuel import (
    added,
    check_hours,
    check_speed,
    check_total_rows,
    fuel_masses,
    joined,
    keeps_the_last,
    known_fuel,
    reports_of,
    steps_of,
    what_column,
)
from seemp_studio.tables.logs.rows import (
    ColumnRead,
    Context,
    LogImport,
    LogTable,
    NewHeaderError,
    Numbers,
    StopError,
    derived_hours,
    hours_of,
    periods,
)

_UNITS = {Quantity.DISTANCE: "nm", Quantity.LADEN: "nm", Quantity.CARGO: "t", Quantity.HOURS: "h"}
_CARRIED = (Quantity.CARGO, Quantity.TEU, Quantity.PASSENGERS)


def read_log(sheet: Sheet, layout: Layout, context: Context, progress: Progress = no_progress) -> LogImport:
    """One sheet, with each open question among `questions` if a fuel's name answers it, and else among `problems`."""
    try:
        result = read_sheet(sheet, layout, context, progress)
    except StopError as stop:
        result = LogImport(problems=[stop.problem])
    result.notes += layout.unused()
    for question in result.asked:
        if question.name and question.kind != "density":
            result.questions.append(question.name)
        else:
            result.problems.append(Problem(question.text, None, question.column, question.heading))
    return result


def read_sheet(
    sheet: Sheet, layout: Layout, context: Context, progress: Progress = no_progress, is_part: bool = False
) -> LogImport:
    """Raises NewHeaderError where another table starts under the first."""
    result = LogImport(notes=encoding_notes(sheet), columns=columns_of(sheet, layout))
    try:
        log = _read(LogTable(sheet, layout, context, result, progress, is_part))
    except NewHeaderError:
        raise
    except StopError as stop:
        result.problems.append(stop.problem)
    else:
        result.log = None if result.asked else log
    result.asked = [replace(question, sheet=sheet.name) for question in result.asked]
    return result


def columns_of(sheet: Sheet, layout: Layout) -> list[ColumnRead]:
    """Each column as it is going to be read."""
    reasons = as_log_layout(layout).reasons
    return [
        ColumnRead(sheet.title, column, heading.text, meaning and meaning_label(meaning), note=reasons.get(column, ""))
        for column, (heading, meaning) in enumerate(zip(layout.headings, layout.meanings, strict=True))
        if heading.text
        or meaning
        or any(row[column].strip() for row in sheet.rows[layout.first_row :][:500] if len(row) > column)
    ]


def _read(table: LogTable) -> Log:
    start, end = periods(table)
    is_ordered = all(map(le, end, end[1:]))
    order = range(len(end)) if is_ordered else sorted(range(len(end)), key=end.__getitem__)
    numbers = _quantities(table, start, end, order)
    numbers |= fuel_masses(table, numbers, order)
    check_total_rows(table)
    texts = {remark.value: table.columns[table.at[remark]] for remark in Remark if remark in table.at}
    stocks = table.result.stocks
    log = Log.model_construct(
        start=tuple(start),
        end=tuple(end),
        numbers={
            key: tuple(values)
            for key, values in (numbers | stocks).items()
            if key == Quantity.DISTANCE or values[0] is not None or values.count(None) < len(values)
        },
        texts={key: tuple(values) for key, values in texts.items() if any(values)},
    )
    log = _one_row_a_report(table, log)
    _account(table, start, end, order)
    table.result.stocks = {key: values for key, values in log.numbers.items() if key in stocks}
    return log.model_copy(update={"numbers": {key: own for key, own in log.numbers.items() if key not in stocks}})


def _quantities(table: LogTable, start: list[int], end: list[int], order: Sequence[int]) -> dict[str, Numbers]:
    numbers = _distances(table, order)
    for quantity in Quantity:
        if quantity in table.at and quantity not in FLAGS and quantity not in numbers:
            column = table.at[quantity]
            unit = _UNITS.get(quantity, "kWh" if quantity is Quantity.SHORE or quantity.endswith("kwh") else "")
            values = hours_of(table, column) if unit == "h" else table.numbers(column, unit)
            numbers[quantity.value] = values
            table.read[column] = (quantity.label, None if quantity in _CARRIED else values, unit)
    distance = numbers[Quantity.DISTANCE]
    if Quantity.HOURS in numbers and any(numbers[Quantity.HOURS]):
        check_hours(table, distance, numbers[Quantity.HOURS])
        if Role.SPEED in table.at:
            check_speed(table, distance, numbers[Quantity.HOURS])
    elif hours := derived_hours(table, start, end, distance):
        numbers[Quantity.HOURS.value] = hours
    return numbers | _flags(table, start, end)


def _distances(table: LogTable, order: Sequence[int]) -> dict[str, Numbers]:
    parts, found = [], {}
    for column in table.having(Quantity.DISTANCE) + table.having(Role.RUN):
        meaning = str(table.layout.meanings[column])
        if doubt := table.layout.doubts.get(column):
            table.result.ask(what_column(table.keys[column], column, table.heading(column), meaning, doubt))
            continue
        values = table.numbers(column, "nm")
        parts.append(steps_of(table, column, values, order) if meaning == Role.RUN else values)
        table.read[column] = (Quantity.DISTANCE.label, parts[-1], "nm")
        if table.said[column].of("phase") == ["laden"] and len(table.having(Quantity.DISTANCE)) > 1:
            found[Quantity.LADEN.value] = parts[-1]
    return {Quantity.DISTANCE.value: added(parts) if parts else [None] * len(order), **found}


def _flags(table: LogTable, start: list[int], end: list[int]) -> dict[str, Numbers]:
    flags: dict[str, Numbers] = {}
    for flag in FLAGS:
        if flag in table.at:
            cells, meaning = table.columns[table.at[flag]], {}
            for cell in dict.fromkeys(cells):
                try:
                    meaning[cell] = 1.0 if not says_nothing(cell) and parse_flag(cell) else None
                except InputError as error:
                    raise table.stop(str(error), table.at[flag], cell) from error
            flags[flag.value] = list(map(meaning.__getitem__, cells))
    for role, flag, word in (
        (Role.VOYAGE_TYPE, Quantity.STS, "STS"),
        (Role.OFFHIRE, Quantity.EXCEPTIONAL, "EMERGENCY"),
    ):
        if role in table.at and flag not in flags:
            flags[flag.value] = [1.0 if word in cell.upper() else None for cell in table.columns[table.at[role]]]
    if Role.ICE_HOURS in table.at and Quantity.ICE not in flags:
        in_ice = zip(table.numbers(table.at[Role.ICE_HOURS], "h"), start, end, strict=True)
        flags[Quantity.ICE.value] = [
            1.0 if hours and 60 * hours >= (last - first or MINUTES_A_DAY) - 0.5 else None
            for hours, first, last in in_ice
        ]
    return flags


def _one_row_a_report(table: LogTable, log: Log) -> Log:
    if is_log_abstract(table.layout) or keeps_the_last(table):
        return _latest(table, log)
    reports = reports_of(table, log.end, log.numbers[Quantity.DISTANCE])
    if not reports:
        return log
    table.result.notes.append(
        f"The {log.size:,} rows are {len(reports):,} reports, whose distance and hours count once."
    )
    firsts = {report[0]: report for report in reports}
    for column, (label, values, unit) in table.read.items():
        if values is not None and unit != "t":
            once = dict(zip(firsts, joined(values, reports, adds=False), strict=True))
            table.read[column] = (label, list(map(once.get, range(log.size))), unit)
    numbers = {
        key: tuple(joined(values, reports, adds=":" in key and not key.startswith((Flow.STOCK, Flow.OPENING))))
        for key, values in log.numbers.items()
    }
    return log.picked(firsts).model_copy(update={"numbers": numbers})


def _latest(table: LogTable, log: Log) -> Log:
    """A later row for the same time replaces the earlier, unless their events have numbers."""
    ids = table.columns[table.at[Role.EVENT_ID]] if Role.EVENT_ID in table.at else [""] * log.size
    if len(set(log.end)) == log.size:
        return log
    latest = list({key: row for row, key in enumerate(zip(log.end, ids, strict=True))}.values())
    if len(latest) < log.size:
        table.result.notes.append(f"{log.size - len(latest)} rows were replaced by later rows for the same time.")
    kept = set(latest)
    for column, (label, values, unit) in table.read.items():
        if values is not None:
            table.read[column] = (label, [value if row in kept else None for row, value in enumerate(values)], unit)
    return log.picked(latest)


def _years(start: Sequence[int], end: Sequence[int], order: Sequence[int]) -> Mapping[int, Sequence[int]]:
    """The rows that end in each year. One that ends at midnight on New Year's Eve belongs to the old."""
    ends = end if isinstance(order, range) else [end[row] for row in order]
    years, low = {}, 0
    for year in range(moment(ends[0] - 1).year, moment(ends[-1]).year + 1):
        midnight = minute_of(date(year + 1, 1, 1))
        high = bisect_left(ends, midnight)
        while high < len(ends) and ends[high] == midnight and start[order[high]] < midnight:
            high += 1
        if high > low:
            years[year], low = order[low:high], high
    return years


def _with_answer(table: LogTable, column: int) -> str:
    meaning = str(table.layout.meanings[column])
    start, mark, name = meaning.partition(ASK)
    fuel = known_fuel(table, name) if mark else None
    return meaning_label(start + fuel if fuel else meaning)


def _account(table: LogTable, start: Sequence[int], end: Sequence[int], order: Sequence[int]) -> None:
    years = _years(start, end, order)

    def total(values: Numbers, rows: Sequence[int]) -> float:
        own = values[rows.start : rows.stop] if isinstance(rows, range) else map(values.__getitem__, rows)
        return round(sum(filter(None, own)), 6)

    for column in table.result.columns:
        column.note = table.reasons.get(column.column, "")
        if column.column in table.read:
            column.read_as, values, column.unit = table.read[column.column]
            column.totals = None if values is None else {year: total(values, rows) for year, rows in years.items()}
        elif amount_of(table.layout.meanings[column.column]):
            is_empty = column.cause is Cause.EMPTY
            column.read_as = _with_answer(table, column.column) if is_empty else None
            column.totals, column.unit = (dict.fromkeys(years, 0.0), "t") if is_empty else (None, "")
