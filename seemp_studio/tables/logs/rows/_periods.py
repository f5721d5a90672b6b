"""When each row of a log starts and ends."""

import re
from datetime import timedelta
from itertools import compress, repeat
from operator import add, not_, sub

from seemp_studio.model.dates import DateOrder
from seemp_studio.model.log import MINUTES_A_DAY, minute_of, moment
from seemp_studio.tables.files import MIXED_DATE_ORDERS, BadCellError, Stamps, bare
from seemp_studio.tables.logs.columns import Role
from seemp_studio.tables.logs.rows._hours import hours_of
from seemp_studio.tables.logs.rows._table import LogTable

_LONGEST_REPORT_HOURS = 24 * 366


def _stamps(table: LogTable, day: Role, time: Role, stamps: Stamps, order: DateOrder | None) -> list[int]:
    times = table.columns[table.at[time]] if time in table.at else None
    try:
        return stamps.minutes(order, times)
    except BadCellError as error:
        in_times = (
            times is not None
            and not stamps.has_times
            and error.text in map(bare, times)
            and error.text not in stamps.cells
        )
        raise table.stop(str(error), table.at[time if in_times else day], error.text) from error


def periods(table: LogTable) -> tuple[list[int], list[int]]:
    if Role.START not in table.at and Role.DATE not in table.at:
        if Role.DAY not in table.at:
            return _months(table)
        table.at[Role.DATE] = table.at[Role.DAY]
    if Role.DATE not in table.at and Role.TIME in table.at:
        table.at.setdefault(Role.START_TIME, table.at[Role.TIME])
    cells = {role: table.columns[table.at[role]] for role in (Role.START, Role.DATE) if role in table.at}
    # IMO's summary leaves the end blank for a daily row.
    daily = (
        list(compress(range(len(table.rows)), map(not_, cells[Role.DATE])))
        if len(cells) == 2 and "" in cells[Role.DATE]
        else []
    )
    if daily:
        cells[Role.DATE] = [to or since for since, to in zip(cells[Role.START], cells[Role.DATE], strict=True)]
    stamps = {role: Stamps(column) for role, column in cells.items()}
    order = table.layout.date_order or _date_order(table, stamps)
    times = {Role.START: Role.START_TIME, Role.DATE: Role.TIME}
    minutes = {role: _stamps(table, role, times[role], column, order) for role, column in stamps.items()}
    timed = any(any(map(int.__mod__, column, repeat(MINUTES_A_DAY))) for column in minutes.values())
    stated = any(column.has_times for column in stamps.values()) or Role.TIME in table.at
    if len(minutes) == 2:
        start, end = minutes[Role.START], minutes[Role.DATE]
        # With dates alone the last day is included, unless each period starts on the day the one before ends.
        if not (timed or stated or _follow_on(start, end)):
            return start, list(map(add, end, repeat(MINUTES_A_DAY)))
        for row in daily:
            end[row] = start[row] + MINUTES_A_DAY
        return start, end
    ((role, moments),) = minutes.items()
    if Role.DURATION in table.at and (timed or stated):
        lengths = _durations(table)
        return (
            (moments, list(map(add, moments, lengths)))
            if role is Role.START
            else (list(map(sub, moments, lengths)), moments)
        )
    at_midnight = [
        not any(char in "123456789" for char in text)
        for text in {*stamps[role].times, *table.columns.get(table.at.get(Role.TIME, -1), ())}
    ]
    if not timed and all(at_midnight):
        return moments, list(map(add, moments, repeat(MINUTES_A_DAY)))
    # A report at 24:00 with no duration belongs to the date it names.
    clocks = stamps[role].times if stamps[role].has_times else table.columns.get(table.at.get(times[role], -1), ())
    late = {text for text in set(clocks) if re.match(r"\W*24[:h]?00", text)}
    moments = [minute - (clock in late) for minute, clock in zip(moments, clocks, strict=True)] if late else moments
    return moments, moments


def _follow_on(start: list[int], end: list[int]) -> bool:
    later = [since == until for since, until in zip(start[1:], end, strict=False)]
    has_length = all(since < until for since, until in zip(start, end, strict=True))
    return start != end and bool(later) and (all(later) or (has_length and any(later)))


def _months(table: LogTable) -> tuple[list[int], list[int]]:
    stamps = {Role.MONTH: Stamps(table.dates)}
    order = table.layout.date_order or _date_order(table, stamps)
    days = [moment(minute).date() for minute in _stamps(table, Role.MONTH, Role.START_TIME, stamps[Role.MONTH], order)]
    if len({(day.year, day.month) for day in days}) < len(set(days)):
        return list(map(minute_of, days)), [minute_of(day) + MINUTES_A_DAY for day in days]
    firsts = [day.replace(day=1) for day in days]
    return list(map(minute_of, firsts)), [minute_of((day + timedelta(days=31)).replace(day=1)) for day in firsts]


def _date_order(table: LogTable, stamps: dict[Role, Stamps]) -> DateOrder | None:
    orders = {
        order for role, column in stamps.items() for order in column.orders(table.layout.headings[table.at[role]].text)
    }
    if len(orders) > 1:
        raise table.stop(MIXED_DATE_ORDERS, table.at[next(iter(stamps))])
    return next(iter(orders), None)


def _durations(table: LogTable) -> list[int]:
    column = table.at[Role.DURATION]
    hours = hours_of(table, column)
    minutes = {value: round(60 * (value or 0)) for value in set(hours)}
    for value in minutes:
        if not 0 <= (value or 0) <= _LONGEST_REPORT_HOURS:
            raise table.stop(
                "this is not a possible number of hours.", column, table.columns[column][list(hours).index(value)]
            )
    return list(map(minutes.__getitem__, hours))
