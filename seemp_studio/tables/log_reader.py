"""Reading a sheet as a log. Nothing is imported unless every row can be read."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import compress, repeat
from operator import add, itemgetter, not_, sub

from seemp_studio.errors import InputError
from seemp_studio.model.dates import DateOrder
from seemp_studio.model.log import FLAGS, LARGEST, MINUTES_A_DAY, Consumer, Deduction, FuelColumn, Log, Quantity, Remark
from seemp_studio.model.numbers import plain, readings
from seemp_studio.model.values import parse_flag, squash
from seemp_studio.tables.cells import (
    Problem,
    bare,
    decimal_marks,
    encoding_notes,
    filled,
    is_comment,
    is_total,
    says_nothing,
    settle_mark,
)
from seemp_studio.tables.log_headings import ASK, BY_ROW, IGNORE, Role, fuel_named
from seemp_studio.tables.log_times import BadCellError, Stamps, hours_in, looks_like_date
from seemp_studio.tables.records import Layout
from seemp_studio.tables.sheets import Progress, Sheet, no_progress

Numbers = Sequence[float | None]
_UNITS = {
    Quantity.DISTANCE: "nm",
    Quantity.LADEN: "nm",
    Quantity.CARGO: "t",
    Quantity.HOURS: "h",
    Role.DURATION: "h",
    Role.ICE_HOURS: "h",
}
_TEXT = {*Remark, *FLAGS, Role.DATE, Role.TIME, Role.START, Role.START_TIME, Role.IMO, Role.VOYAGE_TYPE}
_LONGEST_REPORT_HOURS = 24 * 366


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


class _StopError(Exception):
    def __init__(self, problem: Problem) -> None:
        self.problem = problem


def read_log(sheet: Sheet, layout: Layout, context: Context, progress: Progress = no_progress) -> LogImport:
    result = LogImport(notes=[*encoding_notes(sheet), *layout.unused()])
    try:
        log = _Reader(sheet, layout, context, result, progress).read()
    except _StopError as stop:
        result.problems.append(stop.problem)
    else:
        result.log = None if result.questions else log
    return result


class _Reader:
    def __init__(self, sheet: Sheet, layout: Layout, context: Context, result: LogImport, progress: Progress) -> None:
        self._sheet, self._layout, self._context, self._result, self._progress = (
            sheet,
            layout,
            context,
            result,
            progress,
        )
        self._at = {meaning: column for column, meaning in enumerate(layout.meanings) if meaning}
        self._fuel_columns = [
            (column, fuel)
            for column, meaning in enumerate(layout.meanings)
            if (fuel := FuelColumn.parse(meaning or ""))
        ]
        self._check_layout()
        self._source, self._rows = self._data_rows()
        self._columns = {
            column: list(map(itemgetter(column), self._rows))
            for column, meaning in enumerate(layout.meanings)
            if meaning
        }
        numeric = [
            column
            for column in self._columns
            if layout.meanings[column] not in _TEXT and not str(layout.meanings[column]).startswith("name:")
        ]
        self._joined = {column: "\n".join(self._columns[column]) for column in numeric}
        self._marks = {column: self._marks_in(column) for column in numeric}

    def _stop(self, message: str, column: int | None = None, text: str | None = None) -> _StopError:
        row = None
        if column is not None and text is not None:
            row = next(
                (
                    number
                    for number, cell in zip(self._source, self._columns[column], strict=True)
                    if text in (cell, bare(cell))
                ),
                None,
            )
        return _StopError(Problem(message, row, column, "" if column is None else self._layout.headings[column].text))

    def _check_layout(self) -> None:
        layout = self._layout
        for absent, what in (
            (Role.DATE not in self._at and Role.START not in self._at, "a date"),
            (Quantity.DISTANCE not in self._at, "a distance"),
            (
                not any(fuel.role == "burnt" for _, fuel in self._fuel_columns) and Role.ALL_FUEL not in self._at,
                "fuel consumption",
            ),
        ):
            if absent:
                raise self._stop(
                    f"No column is headed as {what}. The headings read: "
                    f"{', '.join(filter(None, (h.text for h in layout.headings)))[:300]}"
                )
        # Columns of one fuel are added up, unless they have the very same heading.
        texts = [squash(layout.headings[column].text) for column, _ in self._fuel_columns]
        summed = {
            layout.meanings[column]
            for (column, _), text in zip(self._fuel_columns, texts, strict=True)
            if texts.count(text) == 1 or not text
        }
        for problem in layout.repeated(summed | {Remark.REMARKS}):
            raise _StopError(problem)

    def _data_rows(self) -> tuple[Sequence[int], list[list[str]]]:
        layout, width = self._layout, len(self._layout.headings)
        rows = self._sheet.rows[layout.first_row :]
        source: Sequence[int] = range(layout.first_row, len(self._sheet.rows))
        if set(map(len, rows)) != {width}:
            rows = [row if len(row) == width else row + [""] * (width - len(row)) for row in rows]
        column = self._at.get(Role.START, self._at.get(Role.DATE, 0))
        cells = list(map(itemgetter(column), rows))
        # Nearly every date starts and ends with a digit; only the other rows need a closer look.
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
            raise self._stop("The table has no rows under its header.")
        header_width = max(map(len, self._sheet.rows[: layout.first_row]), default=width)
        for beyond in range(header_width, width):
            for number in compress(source, map(str.strip, map(itemgetter(beyond), rows))):
                raise _StopError(
                    Problem(
                        "it has more cells than the header. A separator inside a value must be in quotation marks.",
                        number,
                    )
                )
        return source, rows

    def _is_no_data(self, row: list[str], number: int, date_column: int) -> bool:
        cells = filled(row)
        if not cells or any(filled(header) == cells for header in self._sheet.rows[: self._layout.first_row]):
            return True
        if is_total(row) or is_comment(row) or not any(readings(bare(cell)) for cell in cells):
            self._result.notes.append(f"Row {number + 1} is not data and was skipped: {' '.join(cells)[:60]}")
            return True
        message = (
            f"“{row[date_column]}” is not a date."
            if row[date_column].strip()
            else "the date is missing. If this row is a total, label it so."
        )
        raise _StopError(Problem(message, number, date_column, self._layout.headings[date_column].text))

    def _marks_in(self, column: int) -> set[str]:
        joined = self._joined[column]
        if not self._sheet.separator or ("," in joined and "." in joined):
            return decimal_marks(set(self._columns[column]))
        mark = "," if "," in joined else "."
        proof = rf"\{mark}(?:\d{{1,2}}(?![\d{mark}])|\d{{4}})|(?<!\d)0\{mark}"
        return (
            {mark}
            if mark in joined and re.search(proof, joined)
            else decimal_marks(set(self._columns[column]) if mark in joined else ())
        )

    def _numbers(self, column: int, unit: str = "") -> Numbers:
        self._progress((column + 1) / (len(self._layout.headings) + 1))
        cells, joined = self._columns[column], self._joined[column]
        try:
            scale = self._layout.headings[column].scale_to(unit)
        except InputError as error:
            raise self._stop(str(error), column) from error
        mark = self._layout.decimal_mark or settle_mark(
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
            raise self._stop(
                f"“{text}” could be {plain(values[0])} or {plain(values[1])}. Say which decimal mark the file uses.",
                column,
                cell,
            )
        if not values or abs(values[0]) > LARGEST / 1000:
            raise self._stop(f"“{text}” is not a {'possible ' if values else ''}number.", column, cell)
        return values[0]

    def read(self) -> Log:
        start, end = self._periods()
        numbers: dict[str, Numbers] = {}
        for quantity in Quantity:
            if quantity in self._at and quantity not in FLAGS:
                unit = _UNITS.get(quantity, "kWh" if quantity is Quantity.SHORE or quantity.endswith("kwh") else "")
                numbers[quantity.value] = self._numbers(self._at[quantity], unit)
        numbers |= self._flags(start, end)
        numbers |= self._fuels(numbers)
        texts = {remark.value: tuple(self._columns[self._at[remark]]) for remark in Remark if remark in self._at}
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
        return self._one_ship(log)

    def _stamps(self, day: Role, time: Role, stamps: Stamps, order: DateOrder | None) -> list[int]:
        times = self._columns[self._at[time]] if time in self._at else None
        try:
            return stamps.minutes(order, times)
        except BadCellError as error:
            in_times = (
                times is not None
                and not stamps.has_times
                and error.text in map(bare, times)
                and error.text not in stamps.cells
            )
            raise self._stop(str(error), self._at[time if in_times else day], error.text) from error

    def _periods(self) -> tuple[list[int], list[int]]:
        cells = {role: self._columns[self._at[role]] for role in (Role.START, Role.DATE) if role in self._at}
        # IMO's summary leaves the end blank for a daily row.
        daily = (
            list(compress(range(len(self._rows)), map(not_, cells[Role.DATE])))
            if len(cells) == 2 and "" in cells[Role.DATE]
            else []
        )
        if daily:
            cells[Role.DATE] = [to or since for since, to in zip(cells[Role.START], cells[Role.DATE], strict=True)]
        stamps = {role: Stamps(column) for role, column in cells.items()}
        order = self._layout.date_order or self._date_order(stamps)
        times = {Role.START: Role.START_TIME, Role.DATE: Role.TIME}
        minutes = {role: self._stamps(role, times[role], column, order) for role, column in stamps.items()}
        timed = any(any(map(int.__mod__, column, repeat(MINUTES_A_DAY))) for column in minutes.values())
        stated = any(column.has_times for column in stamps.values()) or Role.TIME in self._at
        if len(minutes) == 2:
            start, end = minutes[Role.START], minutes[Role.DATE]
            # With dates alone the last day is included, unless each period starts on the day the one before ends.
            if not (timed or stated or (len(start) > 1 and start[1:] == end[:-1] and start != end)):
                return start, list(map(add, end, repeat(MINUTES_A_DAY)))
            for row in daily:
                end[row] += MINUTES_A_DAY
            return start, end
        ((role, moments),) = minutes.items()
        if Role.DURATION in self._at and (timed or stated):
            lengths = self._durations()
            return (
                (moments, list(map(add, moments, lengths)))
                if role is Role.START
                else (list(map(sub, moments, lengths)), moments)
            )
        at_midnight = [
            not any(char in "123456789" for char in text)
            for text in {*stamps[role].times, *self._columns.get(self._at.get(Role.TIME, -1), ())}
        ]
        if not timed and all(at_midnight):
            return moments, list(map(add, moments, repeat(MINUTES_A_DAY)))
        # A report at 24:00 with no duration belongs to the date it names.
        clocks = stamps[role].times if stamps[role].has_times else self._columns[self._at[times[role]]]
        late = {text for text in set(clocks) if re.match(r"\W*24[:h]?00", text)}
        moments = [moment - (clock in late) for moment, clock in zip(moments, clocks, strict=True)] if late else moments
        return moments, moments

    def _date_order(self, stamps: dict[Role, Stamps]) -> DateOrder | None:
        orders = {
            order
            for role, column in stamps.items()
            for order in column.orders(self._layout.headings[self._at[role]].text)
        }
        if len(orders) > 1:
            raise self._stop(
                "some dates have the day first and others the month. Write them all one way.",
                self._at[next(iter(stamps))],
            )
        return next(iter(orders), None)

    def _durations(self) -> list[int]:
        column = self._at[Role.DURATION]
        hours = self._numbers(column, "h")
        minutes = {value: round(60 * (value or 0)) for value in set(hours)}
        for value in minutes:
            if not 0 <= (value or 0) <= _LONGEST_REPORT_HOURS:
                raise self._stop(
                    "this is not a possible number of hours.", column, self._columns[column][hours.index(value)]
                )
        return list(map(minutes.__getitem__, hours))

    def _flags(self, start: list[int], end: list[int]) -> dict[str, Numbers]:
        flags: dict[str, Numbers] = {}
        for flag in FLAGS:
            if flag in self._at:
                cells, meaning = self._columns[self._at[flag]], {}
                for cell in set(cells):
                    try:
                        meaning[cell] = 1.0 if not says_nothing(cell) and parse_flag(cell) else None
                    except InputError as error:
                        raise self._stop(str(error), self._at[flag], cell) from error
                flags[flag.value] = list(map(meaning.__getitem__, cells))
        if Role.VOYAGE_TYPE in self._at and Quantity.STS not in flags:
            flags[Quantity.STS.value] = [
                1.0 if "STS" in cell.upper() else None for cell in self._columns[self._at[Role.VOYAGE_TYPE]]
            ]
        if Role.ICE_HOURS in self._at and Quantity.ICE not in flags:
            in_ice = zip(self._numbers(self._at[Role.ICE_HOURS], "h"), start, end, strict=True)
            flags[Quantity.ICE.value] = [
                1.0 if hours and 60 * hours >= (last - first or MINUTES_A_DAY) - 0.5 else None
                for hours, first, last in in_ice
            ]
        return flags

    def _identify(self, name: str) -> str | None:
        context = self._context
        key = fuel_named(name, context.own_fuels, context.answers) or context.notes.get(squash(name))
        if key is None and name not in self._result.questions:
            self._result.questions.append(name)
        return None if key in (None, IGNORE) else str(key)

    def _fuels(self, numbers: dict[str, Numbers]) -> dict[str, Numbers]:
        fuels: dict[str, Numbers] = {}

        def keep(role: str, use: str, fuel: str, values: Numbers) -> None:
            key = FuelColumn(role, use, fuel).key
            fuels[key] = _added(fuels[key], values) if key in fuels else values

        named = {(fuel.role, fuel.use) for _, fuel in self._fuel_columns if fuel.fuel != BY_ROW}
        for column, (role, use, fuel) in self._fuel_columns:
            values, heading = self._numbers(column, "t"), self._layout.headings[column]
            if not any(values):
                continue
            is_other = heading.words[-1:] == ("o",)
            names = self._at.get(
                f"name:{role}:{use}{':o' if is_other else ''}", None if is_other else self._at.get("name:burnt:all")
            )
            if fuel == BY_ROW and (role, use) in named and not is_other and self._is_sum(values, role, use):
                continue
            if fuel == BY_ROW and names is not None:
                for named_fuel, part in self._by_row(values, names).items():
                    keep(role, use, named_fuel, part)
            elif (
                key := self._identify(heading.text if fuel == BY_ROW else fuel[1:])
                if fuel[0] in (ASK, BY_ROW)
                else fuel
            ):
                keep(role, use, key, values)
        for deduction in (Deduction.REEFER, Deduction.COOLING, Deduction.PUMPS):
            sfoc, names = self._at.get(f"sfoc:{deduction}"), self._at.get(f"name:deduct:{deduction}")
            if sfoc is not None and names is not None and f"{deduction}_kwh" in numbers:
                pairs = list(zip(numbers[f"{deduction}_kwh"], self._numbers(sfoc, "g/kWh"), strict=True))
                numbers[f"{deduction}_kwh"] = [None if rate else kwh for kwh, rate in pairs]
                for named_fuel, part in self._by_row(
                    [kwh * rate / 1e6 if kwh and rate else None for kwh, rate in pairs], names
                ).items():
                    keep("deduct", deduction, named_fuel, part)
        self._settle_totals(fuels)
        if Role.ALL_FUEL in self._at and not self._result.questions:
            column = self._at[Role.ALL_FUEL]
            values, listed = (
                self._numbers(column, "t"),
                [values for key, values in fuels.items() if key.startswith("burnt")],
            )
            if not listed and (key := self._identify(self._layout.headings[column].text)):
                keep("burnt", Consumer.ALL, key, values)
            elif listed and not _agree(values, listed):
                raise self._stop(
                    "it is not the sum of the fuel columns that were read. Check them, or leave this one out.", column
                )
        return fuels

    def _is_sum(self, values: Numbers, role: str, use: str) -> bool:
        parts = [
            self._numbers(column, "t")
            for column, fuel in self._fuel_columns
            if fuel[:2] == (role, use) and fuel.fuel != BY_ROW
        ]
        return _agree(values, parts)

    def _by_row(self, values: Numbers, names_column: int) -> dict[str, Numbers]:
        names = self._columns[names_column]
        used = dict.fromkeys(compress(names, values))
        if any(not name.strip() for name in used):
            number = next(
                number
                for number, name, value in zip(self._source, names, values, strict=True)
                if value and not name.strip()
            )
            raise _StopError(
                Problem("the fuel is not named.", number, names_column, self._layout.headings[names_column].text)
            )
        keys = {name: self._identify(name.strip()) for name in used}
        return {
            key: [value if keys.get(name) == key else None for name, value in zip(names, values, strict=True)]
            for key in dict.fromkeys(keys.values())
            if key
        }

    def _settle_totals(self, fuels: dict[str, Numbers]) -> None:
        """A fuel's total beside its consumers' columns includes them, so only the rest is kept."""
        for key in [key for key in fuels if key.startswith("burnt:all:")]:
            fuel = key.removeprefix("burnt:all:")
            parts = [fuels[other] for consumer in tuple(Consumer)[1:] if (other := f"burnt:{consumer}:{fuel}") in fuels]
            if parts:
                rest = [
                    (whole or 0) - sum(filter(None, own)) if whole is not None else 0
                    for whole, *own in zip(fuels[key], *parts, strict=True)
                ]
                for number in compress(self._source, (value < -0.051 * len(parts) for value in rest)):
                    raise _StopError(Problem(f"its consumers burn more {fuel.upper()} than its total says.", number))
                fuels[key] = [round(value, 6) if value > 1e-6 else None for value in rest]
                self._result.notes.append(f"The total of {fuel.upper()} is taken to include the consumers' columns.")

    def _one_ship(self, log: Log) -> Log:
        """In a log abstract, a later row for the same ship and time replaces the earlier."""
        if Role.IMO not in self._at:
            return log
        cells = self._columns[self._at[Role.IMO]]
        ship_of = {cell: re.sub(r"\D", "", re.sub(r"[.,]0+$", "", cell.strip())) for cell in set(cells)}
        ships, own = set(ship_of.values()) - {""}, re.sub(r"\D", "", self._context.imo)
        if (len(ships) > 1 or (ships and own)) and own not in ships:
            listed = ", ".join(sorted(ships)[:5])
            raise self._stop(
                f"the rows are for IMO {listed}, and this ship's number is {own or 'not given'}.", self._at[Role.IMO]
            )
        rows: Sequence[int] = range(log.size)
        if len(ships) > 1:
            rows = [row for row, cell in enumerate(cells) if ship_of[cell] == own]
            self._result.notes.append(f"{log.size - len(rows)} rows are for other ships and were left out.")
        if Role.TIME in self._at and len(set(log.end)) < log.size:
            latest = list({log.end[row]: row for row in rows}.values())
            if len(latest) < len(rows):
                self._result.notes.append(
                    f"{len(rows) - len(latest)} rows were replaced by later rows for the same time."
                )
            rows = latest
        return log if len(rows) == log.size else log.picked(rows)


def _added(first: Numbers, second: Numbers) -> Numbers:
    return [one + other if one and other else one or other for one, other in zip(first, second, strict=True)]


def _agree(whole: Numbers, parts: Sequence[Numbers]) -> bool:
    stated, summed = sum(filter(None, whole)), sum(sum(filter(None, part)) for part in parts)
    return abs(stated - summed) <= 0.005 * abs(stated) + 0.05
