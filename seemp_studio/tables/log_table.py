"""A log's sheet as data rows and columns of numbers."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress
from operator import itemgetter

from seemp_studio.errors import InputError
from seemp_studio.model.log import FLAGS, LARGEST, FuelColumn, Log, Quantity, Remark
from seemp_studio.model.numbers import plain, readings
from seemp_studio.model.values import squash
from seemp_studio.tables.cells import (
    NO_ROWS,
    TOO_MANY_CELLS,
    Problem,
    bare,
    decimal_marks,
    filled,
    is_comment,
    is_total,
    says_nothing,
    settle_mark,
    skipped_note,
)
from seemp_studio.tables.log_headings import Role
from seemp_studio.tables.log_times import hours_in, looks_like_date
from seemp_studio.tables.records import Layout
from seemp_studio.tables.sheets import Progress, Sheet

Numbers = Sequence[float | None]
_TEXT = {*Remark, *FLAGS, Role.DATE, Role.TIME, Role.START, Role.START_TIME, Role.IMO, Role.VOYAGE_TYPE}


@dataclass(frozen=True)
class Context:
    """What the ship's project knows. `answers` holds the user's earlier ones; `notes` maps BDN numbers to fuels."""

    own_fuels: Sequence[str] = ()
    answers: Mapping[str, str] = field(default_factory=dict)
    imo: str = ""
    notes: Mapping[str, str] = field(default_factory=dict)


@dataclass
class LogImport:
    """`log` is None while there are problems, or `questions`: fuel names that the user must identify."""

    log: Log | None = None
    problems: list[Problem] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class StopError(Exception):
    def __init__(self, problem: Problem) -> None:
        self.problem = problem


class LogTable:
    def __init__(self, sheet: Sheet, layout: Layout, context: Context, result: LogImport, progress: Progress) -> None:
        self._sheet, self.layout, self.context, self.result, self._progress = (
            sheet,
            layout,
            context,
            result,
            progress,
        )
        self.at = {meaning: column for column, meaning in enumerate(layout.meanings) if meaning}
        self.fuel_columns = [
            (column, fuel)
            for column, meaning in enumerate(layout.meanings)
            if (fuel := FuelColumn.parse(meaning or ""))
        ]
        self._check_layout()
        self.source, self.rows = self._data_rows()
        self.columns = {
            column: list(map(itemgetter(column), self.rows))
            for column, meaning in enumerate(layout.meanings)
            if meaning
        }
        numeric = [
            column
            for column in self.columns
            if layout.meanings[column] not in _TEXT and not str(layout.meanings[column]).startswith("name:")
        ]
        self._joined = {column: "\n".join(self.columns[column]) for column in numeric}
        self._marks = {column: self._marks_in(column) for column in numeric}

    def stop(self, message: str, column: int | None = None, text: str | None = None) -> StopError:
        row = None
        if column is not None and text is not None:
            row = next(
                (
                    number
                    for number, cell in zip(self.source, self.columns[column], strict=True)
                    if text in (cell, bare(cell))
                ),
                None,
            )
        return StopError(Problem(message, row, column, "" if column is None else self.layout.headings[column].text))

    def _check_layout(self) -> None:
        layout = self.layout
        for absent, what in (
            (Role.DATE not in self.at and Role.START not in self.at, "a date"),
            (Quantity.DISTANCE not in self.at, "a distance"),
            (
                not any(fuel.role == "burnt" for _, fuel in self.fuel_columns) and Role.ALL_FUEL not in self.at,
                "fuel consumption",
            ),
        ):
            if absent:
                raise self.stop(
                    f"No column is headed as {what}. The headings read: "
                    f"{', '.join(filter(None, (h.text for h in layout.headings)))[:300]}"
                )
        # Columns of one fuel are added up, unless they have the very same heading.
        texts = [squash(layout.headings[column].text) for column, _ in self.fuel_columns]
        summed = {
            layout.meanings[column]
            for (column, _), text in zip(self.fuel_columns, texts, strict=True)
            if texts.count(text) == 1 or not text
        }
        for problem in layout.repeated(summed | {Remark.REMARKS}):
            raise StopError(problem)

    def _data_rows(self) -> tuple[Sequence[int], list[list[str]]]:
        layout, width = self.layout, len(self.layout.headings)
        rows = self._sheet.rows[layout.first_row :]
        source: Sequence[int] = range(layout.first_row, len(self._sheet.rows))
        if set(map(len, rows)) != {width}:
            rows = [row if len(row) == width else row + [""] * (width - len(row)) for row in rows]
        column = self.at.get(Role.START, self.at.get(Role.DATE, 0))
        cells = list(map(itemgetter(column), rows))
        # Nearly every date starts with a digit; only the other rows need a closer look.
        edges = set(map(itemgetter(slice(1)), cells))
        odd = (
            []
            if all(map(str.isdigit, edges))
            else [place for place, cell in enumerate(cells) if not cell[:1].isdigit()]
        )
        dated = {cell for cell in {cells[place] for place in odd} if looks_like_date(cell)}
        skipped = {
            place for place in odd if cells[place] not in dated and self._is_no_data(rows[place], source[place], column)
        }
        if skipped:
            keep = [place not in skipped for place in range(len(rows))]
            rows, source = list(compress(rows, keep)), list(compress(source, keep))
        if not rows:
            raise self.stop(NO_ROWS)
        header_width = max(map(len, self._sheet.rows[: layout.first_row]), default=width)
        for beyond in range(header_width, width):
            for number in compress(source, map(str.strip, map(itemgetter(beyond), rows))):
                raise StopError(Problem(TOO_MANY_CELLS, number))
        return source, rows

    def _is_no_data(self, row: list[str], number: int, date_column: int) -> bool:
        cells = filled(row)
        if not cells or any(filled(header) == cells for header in self._sheet.rows[: self.layout.first_row]):
            return True
        if (
            is_total(row)
            or is_total([row[date_column]])
            or is_comment(row)
            or not any(readings(bare(cell)) for cell in cells)
        ):
            self.result.notes.append(skipped_note(number, cells))
            return True
        message = (
            f"“{row[date_column]}” is not a date."
            if row[date_column].strip()
            else "the date is missing. If this row is a total, label it so."
        )
        raise StopError(Problem(message, number, date_column, self.layout.headings[date_column].text))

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
        mark = self.layout.decimal_mark or settle_mark(
            self._marks[column], set().union(*self._marks.values()), self._sheet
        )
        values = self._plain_numbers(cells, joined, mark)
        if values is None:
            known = {cell: self._number(cell, mark, column, unit) for cell in dict.fromkeys(cells)}
            values = list(map(known.__getitem__, cells))
        return values if scale == 1 else [value and value * scale for value in values]

    @staticmethod
    def _plain_numbers(cells: list[str], joined: str, mark: str | None) -> Numbers | None:
        """The whole column at once, if it holds nothing but digits and its decimal mark."""
        if not joined.isascii() or joined.encode().translate(None, b"0123456789\n-" + (mark or "").encode()):
            return None
        if mark == ",":
            cells, count = joined.replace(",", ".").split("\n"), len(cells)
            if len(cells) != count:
                return None
        try:
            values = [float(cell) if cell else None for cell in cells] if "" in cells else list(map(float, cells))
        except ValueError:
            return None
        return (
            None
            if max(map(len, cells)) > 8 and max(map(abs, filter(None, values)), default=0) > LARGEST / 1000
            else values
        )

    def _number(self, cell: str, mark: str | None, column: int, unit: str) -> float | None:
        text = bare(cell)
        if says_nothing(text):
            return None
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
        if not values or abs(values[0]) > LARGEST / 1000:
            raise self.stop(f"“{text}” is not a {'possible ' if values else ''}number.", column, cell)
        return values[0]
