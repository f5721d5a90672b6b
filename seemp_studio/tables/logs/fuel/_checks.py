"""Comparing what was read with the sheet's own totals and speeds."""

from collections.abc import Sequence

from seemp_studio.model.log import Log, Quantity
from seemp_studio.model.numbers import figure
from seemp_studio.tables.logs.columns import Flow, Role, amount_of
from seemp_studio.tables.logs.rows import Check, LogTable, Numbers

TOTALS_AGREE = "The file's rows of totals agree with the reports above them."
SPEED_AGREES = "Speed times hours agrees with the distance."
_LISTED = 5
# A report's mean speed leaves out manoeuvring, and is rounded.
_SPEED_SHARE, _SPEED_NM = 0.1, 25
# Less than the smallest ship of Annex VI burns, and a run long enough to tell.
_LEAST_KG_A_MILE, _TELLING_NM = 4, 1000


def rows_words(rows: Sequence[int]) -> str:
    listed = ", ".join(str(row + 1) for row in rows[:_LISTED])
    more = f" and {len(rows) - _LISTED:,} more" if len(rows) > _LISTED else ""
    return f"{'rows' if len(rows) > 1 else 'row'} {listed}{more}"


def is_near(stated: float, found: float) -> bool:
    rounding = 0.5 if stated % 1 == 0 else 0.06
    return abs(stated - found) <= 0.001 * abs(stated) + rounding


def check_total_rows(table: LogTable) -> None:
    """A total is of the reports since an earlier total, or of all above it; or of all, if it stands on top."""
    if not table.totals:
        return
    columns = [
        column
        for column, meaning in enumerate(table.layout.meanings)
        if meaning in (Quantity.DISTANCE, Quantity.HOURS)
        or ((amount := amount_of(meaning)) and amount.flow == Flow.BURNT)
    ]
    faults, compared = [], False
    for column in columns:
        known = {cell: table.number_in(cell, column) or 0 for cell in set(table.columns[column])}
        so_far = [0.0]
        for cell in table.columns[column]:
            so_far.append(so_far[-1] + known[cell])
        for place, total in enumerate(table.totals):
            stated = table.number_in(total.cells[column], column)
            if stated is None:
                continue
            compared, end = True, total.after or len(so_far) - 1
            starts = [
                0,
                *(earlier.after for earlier in table.totals[max(place - 40, 0) : place] if earlier.after < end),
            ]
            sums = [so_far[end] - so_far[start] for start in starts]
            if not any(is_near(stated, found) for found in sums):
                nearest = min(sums, key=lambda found: abs(found - stated))
                faults.append(
                    f"Row {total.number + 1} gives {figure(stated, 1)} as the total of “{table.heading(column)}”, "
                    f"and the reports add up to {figure(nearest, 1)}."
                )
    if compared:
        table.result.checks += [Check(False, fault) for fault in faults[:_LISTED]] or [Check(True, TOTALS_AGREE)]


def check_hours(table: LogTable, distance: Numbers, hours: Numbers) -> None:
    """A blank counts as no hours, and the annual report gives their sum."""
    if None in hours and len(set(table.columns.get(table.at.get(Role.DATE, -1), ()))) == len(hours):
        blank = [
            number
            for number, miles, time in zip(table.source, distance, hours, strict=True)
            if time is None and (miles or 0) > _SPEED_NM
        ]
        if blank:
            table.result.checks.append(
                Check(False, f"The ship sailed, but no hours under way are given in {rows_words(blank)}.")
            )


def check_speed(table: LogTable, distance: Numbers, hours: Numbers) -> None:
    speeds = table.figures(table.at[Role.SPEED], "kn")
    rows = [
        (number, miles or 0, speed * time)
        for number, miles, speed, time in zip(table.source, distance, speeds, hours, strict=True)
        if speed and time and miles is not None
    ]
    apart = [row for row in rows if abs(row[1] - row[2]) > _SPEED_SHARE * row[2] + _SPEED_NM]
    if apart:
        _, miles, expected = apart[0]
        text = (
            f"Speed times hours differs from the distance in {rows_words([row[0] for row in apart])}: "
            f"{figure(expected, 0)} nm against {figure(miles, 0)} nm{' in the first' if len(apart) > 1 else ''}."
        )
        table.result.checks.append(Check(False, text))
    elif rows:
        table.result.checks.append(Check(True, SPEED_AGREES))


def check_enough_fuel(log: Log) -> list[Check]:
    """Whatever the headings say, a ship's main fuel is missing if it sailed on next to nothing."""
    miles = sum(filter(None, log.numbers.get(Quantity.DISTANCE, ())))
    burnt = sum(sum(filter(None, values)) for column, values in log.fuel_columns() if column.role == "burnt")
    if miles < _TELLING_NM or 1000 * burnt >= _LEAST_KG_A_MILE * miles:
        return []
    text = f"No ship sails {figure(miles, 0)} nm on {figure(burnt, 1)} t of fuel."
    return [Check(False, f"{text} Look for the main fuel among the columns that are not read.")]
