"""A log's sheet as data rows and columns of numbers."""

import re
from collections.abc import Sequence
from enum import StrEnum
from itertools import compress
from operator import itemgetter

from seemp_studio.errors import InputError
from seemp_studio.model.log import FLAGS, LARGEST, FuelColumn, Quantity, Remark
from seemp_studio.model.numbers import plain, readings
from seemp_studio.tables.files import (
    NO_ROWS,
    TOO_MANY_CELLS,
    Cause,
    Explanation,
    Problem,
    Progress,
    Sheet,
    bare,
    broken_problem,
    decimal_marks,
    hours_in,
    is_broken,
    says_nothing,
    settle_mark,
)
from seemp_studio.tables.lists import Layout
from seemp_studio.tables.logs.columns import Flow, Role, amount_of, as_log_layout, column_keys, said_by
from seemp_studio.tables.logs.rows._reports import Reports
from seemp_studio.tables.logs.rows._result import Context, LogImport, StopError
from seemp_studio.tables.logs.rows._ships import by_caption, in_columns, is_accepted, which_ship

Numbers = Sequence[float | None]
DATED = (Role.DATE, Role.START, Role.DAY, Role.MONTH)
_DIGITS_AS_NOUGHTS = bytes.maketrans(b"123456789", b"000000000")
_NUMERIC_ROLES = (Role.DURATION, Role.ICE_HOURS, Role.ALL_FUEL, Role.MINUTES, Role.RUN, Role.SPEED)
_TEXT = {*Remark, *FLAGS, *Role} - {*_NUMERIC_ROLES}


class Need(StrEnum):
    """What a log cannot do without."""

    DATE = "a date"
    DISTANCE = "a distance"
    FUEL = "fuel consumption"


def lacking(layout: Layout) -> list[Need]:
    """Which of the three things that a log needs no column gives."""
    flows = {amount.flow for amount in map(amount_of, layout.meanings) if amount}
    needs = {
        Need.DATE: not set(DATED).isdisjoint(layout.meanings),
        Need.DISTANCE: Quantity.DISTANCE in layout.meanings or Role.RUN in layout.meanings,
        Need.FUEL: bool(flows & {Flow.BURNT, Flow.RUNNING, Flow.FALL}),
    }
    return [what for what, is_there in needs.items() if not is_there]


OF_OTHER_SHIPS = "rows are for other ships and were left out."


class LogTable:
    """`is_part` lets a sheet lack the distance or the fuel, which another sheet of its workbook has."""

    def __init__(
        self,
        sheet: Sheet,
        layout: Layout,
        context: Context,
        result: LogImport,
        progress: Progress,
        is_part: bool = False,
    ) -> None:
        self._sheet, self._progress = sheet, progress
        self.layout, self.context, self.result = as_log_layout(layout), context, result
        self.at = {meaning: column for column, meaning in enumerate(layout.meanings) if meaning}
        self.fuel_columns = [
            (column, fuel)
            for column, meaning in enumerate(layout.meanings)
            if (fuel := FuelColumn.parse(meaning or ""))
        ]
        self.keys = column_keys(layout)
        self.said = [said_by(heading, context.own_fuels) for heading in layout.headings]
        # What each column was read as, its values if they add up, and their unit; or why it was not read.
        self.read: dict[int, tuple[str, Numbers | None, str]] = {}
        self.reasons = dict(self.layout.reasons)
        self._check_layout(is_part)
        reports = Reports(sheet, self.layout, context.answers)
        result.notes += reports.notes
        self.source, self.rows, self.dates, self.totals = reports.source, reports.rows, reports.dates, reports.totals
        self._check_rows()
        self._keep_own_ship()
        if len(self.rows) < len(sheet.rows) - layout.first_row:
            result.skipped = set(range(layout.first_row, len(sheet.rows))).difference(self.source)
        self.columns = {
            column: self.dates if column == reports.date_column else list(map(itemgetter(column), self.rows))
            for column, meaning in enumerate(layout.meanings)
            if meaning
        }
        if Role.START in self.at and Role.DATE in self.at:
            self.columns[self.at[Role.DATE]] = reports.completed(self.columns[self.at[Role.DATE]])
        numeric = [
            column
            for column in self.columns
            if layout.meanings[column] not in _TEXT and not str(layout.meanings[column]).startswith("name:")
        ]
        self._joined = {column: "\n".join(self.columns[column]) for column in numeric}
        self._marks = {column: self._marks_in(column) for column in numeric}

    def heading(self, column: int) -> str:
        return self.layout.headings[column].text

    def report_keys(self, *columns: int | None) -> list[tuple[str, ...]]:
        """Each row's date, time and kind of entry, with its cells in those of these columns that there are."""
        own = (self.at.get(Role.TIME), self.at.get(Role.ENTRY), *columns)
        return list(zip(self.dates, *(self.columns[at] for at in own if at is not None), strict=True))

    def having(self, meaning: str) -> list[int]:
        return [column for column, own in enumerate(self.layout.meanings) if own == meaning]

    def stop(self, message: str, column: int | None = None, text: str | None = None) -> StopError:
        row = None
        if column is not None and text is not None:
            cells = zip(self.source, self.columns[column], strict=True)
            row = next((number for number, cell in cells if text in (cell, bare(cell))), None)
            if row is not None and is_broken(text):
                return StopError(broken_problem(self._sheet, row, column, self.heading(column)))
        return StopError(Problem(message, row, column, "" if column is None else self.heading(column)))

    def _check_layout(self, is_part: bool) -> None:
        layout = self.layout
        for what in lacking(layout):
            if what is Need.DATE or not is_part:
                listed = ", ".join(filter(None, (heading.text for heading in layout.headings)))[:300]
                raise self.stop(
                    f"No column is headed as {what}. "
                    + (f"The headings read: {listed}" if listed else "No row seems to be a header.")
                )
        several = {meaning for meaning in layout.meanings if amount_of(meaning) or str(meaning).startswith("name:")}
        for problem in layout.repeated(several | {Remark.REMARKS, Quantity.DISTANCE, Role.MINUTES, Role.UNIT}):
            raise StopError(problem)

    def _check_rows(self) -> None:
        if not self.rows:
            raise self.stop(NO_ROWS)
        width = len(self.layout.headings)
        header_width = max(map(len, self._sheet.rows[: self.layout.first_row]), default=width)
        for beyond in range(header_width, width):
            for number in compress(self.source, map(str.strip, map(itemgetter(beyond), self.rows))):
                raise StopError(Problem(TOO_MANY_CELLS, number))

    def _keep_own_ship(self) -> None:
        imos, names = (
            list(map(itemgetter(self.at[role]), self.rows)) if role in self.at else [] for role in (Role.IMO, Role.SHIP)
        )
        ships = in_columns(imos, names) or by_caption(self._sheet, self.layout, self.source)
        verdicts = {ship: is_accepted(ship, self.context) for ship in dict.fromkeys(ships) if ship.key}
        if not verdicts or (len(verdicts) == 1 and False not in verdicts.values()):
            return
        if not any(verdicts.values()):
            column = self.at.get(Role.IMO if all(ship.imo for ship in verdicts) else Role.SHIP)
            heading = "" if column is None else self.heading(column)
            self.result.ask(which_ship(list(verdicts), self.context, column, heading))
            # The other questions are still found, from the first ship's rows.
            verdicts[next(iter(verdicts))] = True
        keep = list(map(verdicts.get, ships))
        if not all(keep):
            self.rows, self.dates = list(compress(self.rows, keep)), list(compress(self.dates, keep))
            self.source, self.totals = list(compress(self.source, keep)), []
            if not self.result.asked:
                note = f"{len(keep) - len(self.rows):,} {OF_OTHER_SHIPS}"
                self.result.notes.append(Explanation(note, Cause.OTHER_SHIP))

    def number_in(self, cell: str, column: int) -> float | None:
        """A cell outside the reports, such as a total, in its column's own unit."""
        found = readings(bare(cell))
        return found.get(self._mark(column) or ".", next(iter(found.values()))) if found else hours_in(bare(cell))

    def figures(self, column: int, unit: str = "") -> Numbers:
        """For a column that only checks the others, in which what is no number counts as blank."""
        try:
            return self.numbers(column, unit)
        except StopError:
            known = {cell: self.number_in(cell, column) for cell in set(self.columns[column])}
            is_convertible = self.said[column].family in ("", unit) or not unit
            scale = self.layout.headings[column].scale_to(unit) if is_convertible else None
            return [
                None if value is None or not scale else value * scale for value in map(known.get, self.columns[column])
            ]

    def _mark(self, column: int) -> str | None:
        every = set().union(*self._marks.values())
        return self.layout.decimal_mark or settle_mark(self._marks.get(column, set()), every, self._sheet)

    def _marks_in(self, column: int) -> set[str]:
        joined = self._joined[column]
        if not self._sheet.separator or ("," in joined and "." in joined):
            return decimal_marks(set(self.columns[column]))
        mark = "," if "," in joined else "."
        proof = rf"\{mark}(?:\d{{1,2}}(?![\d{mark}])|\d{{4}})|(?<!\d)0\{mark}"
        return (
            {mark}
            if mark in joined and re.search(proof, joined)
            else decimal_marks(set(self.columns[column]) if mark in joined else ())
        )

    def numbers(self, column: int, unit: str = "") -> Numbers:
        self._progress((column + 1) / (len(self.layout.headings) + 1))
        cells, joined = self.columns[column], self._joined[column]
        try:
            scale = self.layout.headings[column].scale_to(unit)
        except InputError as error:
            raise self.stop(str(error), column) from error
        mark = self._mark(column)
        values = self._plain_numbers(cells, joined, mark)
        if values is None:
            known = {cell: self._number(cell, mark, column, unit) for cell in dict.fromkeys(cells)}
            values = list(map(known.__getitem__, cells))
        return values if scale == 1 else [value and value * scale for value in values]

    @staticmethod
    def _plain_numbers(cells: list[str], joined: str, mark: str | None) -> Numbers | None:
        """The whole column at once, if it holds nothing but digits and its decimal mark."""
        shapes = joined.encode(errors="replace").translate(_DIGITS_AS_NOUGHTS)
        # Seven digits before the mark may be past the largest number allowed.
        if (
            shapes.translate(None, b"0\n-" + (mark or "").encode())
            or b"\n0000000" in shapes
            or shapes[:7] == b"0000000"
        ):
            return None
        if mark == ",":
            cells, count = joined.replace(",", ".").split("\n"), len(cells)
            if len(cells) != count:
                return None
        try:
            values = [float(cell) if cell else None for cell in cells] if "" in cells else list(map(float, cells))
        except ValueError:
            return None
        return None if b"-0000000" in shapes else values

    def _number(self, cell: str, mark: str | None, column: int, unit: str) -> float | None:
        text = bare(cell)
        if says_nothing(text):
            return None
        if is_broken(cell):
            raise self.stop("", column, cell)
        if unit == "h" and (hours := hours_in(text)) is not None:
            return hours
        found = readings(re.sub(rf"(?i)\s*m?{unit}$", "", text) if unit in ("t", "nm") else text)
        values = sorted({found[mark]} if mark in found else set(found.values()))
        if len(values) > 1:
            raise self.stop(
                f"“{text}” could be {plain(values[0])} or {plain(values[1])}. Say which decimal mark the file uses.",
                column,
                cell,
            )
        is_meter = str(self.layout.meanings[column]).startswith((Flow.RUNNING, Role.RUN))
        if not values or abs(values[0]) > (LARGEST if is_meter else LARGEST / 1000):
            raise self.stop(f"“{text}” is not a {'possible ' if values else ''}number.", column, cell)
        return values[0]
