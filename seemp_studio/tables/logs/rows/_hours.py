"""A log's hours under way: from its own column, or else from each report's status or event."""

from collections.abc import Sequence
from itertools import pairwise

from seemp_studio.model.log import MINUTES_A_DAY, Quantity, Remark
from seemp_studio.tables.logs.columns import Role, event_in
from seemp_studio.tables.logs.rows._table import LogTable, Numbers

_UNDER_WAY = frozenset({"sea", "passage_ends", "arrival"})
_STILL = frozenset({"still", "departure"})
# Slower than this over a whole report, a ship was not under way for all of it.
_STEERAGE_KN = 3


def hours_of(table: LogTable, column: int) -> Numbers:
    """With the minutes, where they have the next column."""
    hours = table.numbers(column, "h")
    if table.said[column].has("days") and not table.layout.headings[column].unit:
        hours = [value and 24 * value for value in hours]
    if table.layout.meanings[column + 1 : column + 2] != (Role.MINUTES,):
        return hours
    pairs = zip(hours, table.numbers(column + 1), strict=True)
    return [(whole or 0) + minutes / 60 if minutes else whole for whole, minutes in pairs]


def lengths_of(start: Sequence[int], end: Sequence[int]) -> list[float]:
    """In hours. A report that names only a moment covers the time since the one before, and the first a day."""
    moments = sorted(set(end))
    since = dict(zip(moments, [MINUTES_A_DAY, *(b - a for a, b in pairwise(moments))], strict=True))
    # A longer silence is a gap in the log, not a long report.
    return [
        (last - first or (since[last] if since[last] <= 2 * MINUTES_A_DAY else MINUTES_A_DAY)) / 60
        for first, last in zip(start, end, strict=True)
    ]


def derived_hours(table: LogTable, start: Sequence[int], end: Sequence[int], distance: Numbers) -> Numbers | None:
    """None if the sheet has nothing that tells sea from port."""
    told = [table.columns[table.at[role]] for role in (Role.STATUS, Remark.EVENT) if role in table.at]
    meaning = {cell: event_in(cell) for cells in told for cell in set(cells)}
    has_lengths = Role.DURATION in table.at
    is_plain = has_lengths and not table.said[table.at[Role.DURATION]].has("since", "report")
    if not is_plain and set(meaning.values()) <= {None, "neutral"}:
        return None
    lengths: Numbers = hours_of(table, table.at[Role.DURATION]) if has_lengths else lengths_of(start, end)
    speeds = table.figures(table.at[Role.SPEED], "kn") if Role.SPEED in table.at else [None] * len(end)
    is_daily = not has_lengths and all(last - first == MINUTES_A_DAY for first, last in zip(start, end, strict=True))
    left: dict[int, float] = {}
    hours: list[float | None] = []
    for row, (miles, length, speed) in enumerate(zip(distance, lengths, speeds, strict=True)):
        states = {meaning[cells[row]] for cells in told}
        if not miles or (miles < (length or 0) and not states & _UNDER_WAY):
            hours.append(0.0)
        elif speed and length and (not has_lengths or states & _STILL):
            hours.append(length if abs(miles / speed - length) < 0.03 * length else min(miles / speed, length))
        elif states & _STILL and not states & _UNDER_WAY and miles < _STEERAGE_KN * (length or 0):
            hours.append(0.0)
        else:
            hours.append(length)
        # Reports that share a date share its hours.
        if is_daily and (own := hours[-1]):
            hours[-1] = min(own, left.setdefault(end[row], 24))
            left[end[row]] -= min(own, left[end[row]])
    source = table.heading(
        table.at[Role.DURATION if is_plain else Role.STATUS if Role.STATUS in table.at else Remark.EVENT]
    )
    table.result.notes.append(
        f"No column gives the {Quantity.HOURS.label.lower()}. They are taken from “{source}”, for the reports in "
        "which the ship sailed."
    )
    return hours
