"""A sheet's rows as sections of the model: curve points, SFC points, loads, bunker notes, ships."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import zip_longest
from typing import Generic, TypeVar

from seemp_studio.errors import InputError
from seemp_studio.model.dates import DateOrder
from seemp_studio.model.design import CurvePoint, Load, PowerKind
from seemp_studio.model.fields import Kind, Section, Spec
from seemp_studio.model.numbers import readings
from seemp_studio.model.values import NUMERIC, Notation, enter, find_option, parse, squash
from seemp_studio.rules.vocabulary import lookup
from seemp_studio.tables.files import (
    HEADER_WITHIN,
    MIXED_DATE_ORDERS,
    NO_ROWS,
    TOO_MANY_CELLS,
    Problem,
    Sheet,
    bare,
    broken_problem,
    date_orders,
    decimal_marks,
    encoding_notes,
    filled,
    is_broken,
    is_comment,
    is_total,
    looks_like_date,
    says_nothing,
    settle_mark,
    skipped_note,
    split_stamp,
)
from seemp_studio.tables.lists._field_names import best_of, columns_of, field_named, fields_named
from seemp_studio.tables.lists._headings import Heading, is_unit, read_heading
from seemp_studio.tables.lists._load_columns import unit_problems

S = TypeVar("S", bound=Section)

# “n.a.” in one of these takes a load out of the electric power table.
_ZERO_IF_NOT_APPLICABLE = frozenset({"kl", "kd", "kt", "ku"})
_MOST_ROWS_ACROSS, _MOST_COLUMNS_ACROSS = 40, 200


@dataclass(frozen=True)
class Layout:
    """Where a table's data starts and what each column holds. The user may correct all of it.

    `settled` are the columns of which the user has said what they are, so that they are not asked again.
    """

    first_row: int
    headings: tuple[Heading, ...]
    meanings: tuple[str | None, ...]
    decimal_mark: str | None = None
    date_order: DateOrder | None = None
    settled: frozenset[int] = frozenset()

    def meaning(self, column: int, meaning: str | None) -> "Layout":
        meanings = (*self.meanings[:column], meaning, *self.meanings[column + 1 :])
        return replace(self, meanings=meanings, settled=self.settled | {column})

    def repeated(self, may_repeat: Collection[str | None] = ()) -> list[Problem]:
        return [
            Problem(
                f"it means the same as “{self.headings[first].text}”. Keep one of the two.",
                None,
                column,
                self.headings[column].text,
            )
            for column, meaning in enumerate(self.meanings)
            if meaning and meaning not in may_repeat and (first := self.meanings.index(meaning)) < column
        ]

    def unused(self) -> list[str]:
        names = [
            f"“{heading.text}”"
            for heading, meaning in zip(self.headings, self.meanings, strict=True)
            if heading.text and not meaning
        ]
        return [f"Columns not read: {', '.join(names)}."] if names else []


@dataclass
class Records(Generic[S]):
    """A cell that cannot be read stays in its record as typed, and is among the problems."""

    rows: list[S] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def unusable(self) -> list[Problem]:
        """Problems with the table as a whole."""
        return [problem for problem in self.problems if problem.row is None]


def _is_header(row: Sequence[str]) -> bool:
    cells = filled(row)
    return len(cells) >= 2 and sum(bool(readings(cell)) for cell in cells) * 2 < len(cells)


def _named(meanings: Sequence[str | None]) -> int:
    return len(set(meanings) - {None})


def find_layout(sheet: Sheet, section: type[Section]) -> Layout:
    """The best header row, with a row of units under it or of groups over it. With none, no column is mapped."""
    width = max(map(len, sheet.rows), default=0)
    best = Layout(0, (read_heading(""),) * width, (None,) * width)
    for number, row in enumerate(sheet.rows[:HEADER_WITHIN]):
        if not _is_header(row):
            continue
        below = sheet.rows[number + 1] if number + 1 < len(sheet.rows) else []
        units = below if filled(below) and all(map(_may_be_unit, filled(below))) else []
        texts = [
            f"{text} ({unit.strip(' ()[]')})" if unit.strip() else text
            for text, unit in zip_longest(row, units, fillvalue="")
        ]
        texts += [""] * (width - len(texts))
        first = number + (2 if units else 1)
        headings = tuple(map(read_heading, texts))
        found = Layout(first, headings, fields_named(headings, section))
        if number and _is_header(above := sheet.rows[number - 1]):
            found = max(found, _under_groups(first, above, texts, section), key=lambda one: _named(one.meanings))
        # One known heading is enough over numbers, as in a tank test's table of Vs, PE and PD.
        over_numbers = first < len(sheet.rows) and _is_numbers(sheet.rows[first])
        if _named(found.meanings) > max(_named(best.meanings), 0 if over_numbers else 1):
            best = found
        elif number > best.first_row > 0 and _named(best.meanings) >= 4:
            break
    return best


def _may_be_unit(text: str) -> bool:
    return is_unit(text) or bool(re.fullmatch(r"\s*[(\[].{1,12}[)\]]\s*|1/min|1/s|rps|kN|kNm", text))


def _is_numbers(row: Sequence[str]) -> bool:
    return len(filled(row)) >= 2 and all(readings(bare(cell)) for cell in filled(row))


def _under_groups(first: int, above: Sequence[str], texts: Sequence[str], section: type[Section]) -> Layout:
    """A merged heading such as “Main engine” stands over its first column alone, and belongs to those after it too."""
    headings, scored, group = [], [], ""
    for over, text in zip_longest(above, texts, fillvalue=""):
        group = over.strip() or group
        alone, joined = read_heading(text), read_heading(f"{group} {text}" if text.strip() else over)
        fits = field_named(joined, section)[0] or not field_named(alone, section)[0]
        headings.append(joined if fits or not text.strip() else alone)
        scored.append(field_named(headings[-1], section))
        group = group if text.strip() else ""
    return Layout(first, tuple(headings), best_of(scored))


def upright(sheet: Sheet, section: type[Section]) -> Sheet:
    """The sheet turned, if its points are laid out across the page."""
    rows = [row for row in sheet.rows if filled(row)]
    if not rows or len(rows) > _MOST_ROWS_ACROSS or max(map(len, rows)) > _MOST_COLUMNS_ACROSS:
        return sheet
    series = [row for row in rows if sum(bool(readings(bare(cell).rstrip("%"))) for cell in row) >= 2]
    if len(series) < 2:
        return sheet
    columns = [list(column) for column in zip_longest(*series, fillvalue="")]
    turned = replace(sheet, rows=[column for column in columns if filled(column)])
    as_it_is, when_turned = (_named(find_layout(one, section).meanings) for one in (sheet, turned))
    bare_pair = len(rows) == len(columns_of(section)) == 2 and len(turned.rows) > 4 and not as_it_is
    return turned if when_turned > as_it_is or bare_pair else sheet


def is_headed(sheet: Sheet, section: type[Section]) -> bool:
    """Whether a pasted block brings headings, known or not, and so cannot go into the cells as it is."""
    if any(find_layout(upright(sheet, section), section).meanings):
        return True
    all_numeric = all(spec.kind in NUMERIC for spec in columns_of(section).values())
    rows = [row for row in sheet.rows if filled(row)]
    words_on_top = len(rows) > 2 and _is_header(rows[0]) and not any(map(readings, rows[0]))
    return all_numeric and words_on_top and _is_numbers(rows[2])


def best_sheet(sheets: Sequence[Sheet], layouts: Sequence[Layout]) -> int:
    """The one sheet of a workbook that holds this kind of table."""
    scores = [len(set(layout.meanings) - {None}) for layout in layouts]
    if max(scores) and scores.count(max(scores)) > 1:
        rivals = " and ".join(sheet.name for sheet, score in zip(sheets, scores, strict=True) if score == max(scores))
        raise InputError(f"Several sheets hold such a table: {rivals}. Choose one with --sheet.")
    return scores.index(max(scores))


def read_records(sheet: Sheet, layout: Layout, section: type[S], needed: Collection[str] = ()) -> Records[S]:
    result: Records[S] = Records()
    result.rows = [record for _, record in each_record(sheet, layout, section, result, needed, keep_lone=False)]
    return result


def each_record(
    sheet: Sheet,
    layout: Layout,
    section: type[S],
    result: Records[S],
    needed: Collection[str],
    keep_lone: bool,
    translate: Callable[[str, str], str] | None = None,
) -> Iterator[tuple[int, S]]:
    """Each record with its row, as it is read. Its problems are in `result` by then; so are all notes.

    `keep_lone` takes a row with one cell for a record, not a caption, unless it stands apart. `translate` is given
    a field's name and a cell, and gives the text to read.
    """
    result.problems += layout.repeated()
    result.notes += [*encoding_notes(sheet), *layout.unused()]
    columns = columns_of(section)
    if section is CurvePoint:
        needed = tuple(columns) if any(layout.meanings) else ()
        _judge_power(layout, result)
    absent = [f"“{columns[name].label}”" for name in needed if name not in layout.meanings]
    if absent or not any(layout.meanings):
        result.problems.append(Problem(f"No column is headed {' or '.join(absent) or 'as expected'}."))
    if result.problems:
        return
    rows = _data_rows(sheet, layout, result, keep_lone)
    if section is Load:
        result.problems += unit_problems(layout.headings, layout.meanings, [row for _, row in rows], layout.settled)
    result.notes += _taken_as_zero(layout, rows)
    mapped = {column: name for column, name in enumerate(layout.meanings) if name}
    cells = {column: [row[column] for _, row in rows] for column in mapped}
    marks = {column: decimal_marks(cells[column]) for column, name in mapped.items() if columns[name].kind in NUMERIC}
    notations = {}
    for column, name in mapped.items():
        heading = layout.headings[column]
        try:
            mark = layout.decimal_mark or settle_mark(marks.get(column, set()), set().union(*marks.values()), sheet)
            notations[column] = _notation(columns[name], heading, cells[column], mark, layout.date_order)
        except InputError as error:
            result.problems.append(Problem(str(error), None, column, heading.text))
    if result.unusable:
        return

    @cache
    def value_of(column: int, cell: str) -> object:
        spec = columns[mapped[column]]
        text = _text(spec, mapped[column], cell)
        return parse(spec, translate(mapped[column], text) if translate and text else text, notations[column])

    for number, row in rows:
        values, bad = {}, {}
        for column, name in mapped.items():
            if is_broken(row[column]):
                result.problems.append(broken_problem(sheet, number, column, layout.headings[column].text))
                bad[name] = (row[column], notations[column])
                continue
            try:
                value = value_of(column, row[column])
            except InputError as error:
                result.problems.append(Problem(str(error), number, column, layout.headings[column].text))
                bad[name] = (_text(columns[name], name, row[column]), notations[column])
            else:
                if value is not None:
                    values[name] = value
        record = section.model_validate(values)
        for name, (text, notation) in bad.items():
            record = enter(record, name, text, notation)
        yield number, record
    if not rows:
        result.problems.append(Problem(NO_ROWS))


def _power_named(layout: Layout) -> str | None:
    column = layout.meanings.index("power_kw") if "power_kw" in layout.meanings else None
    return None if column is None else lookup("curve_power", layout.headings[column].name)


def power_kind_of(layout: Layout) -> PowerKind | None:
    """Where the heading of the power says where it is measured."""
    return find_option(_power_named(layout) or "", PowerKind)


def _judge_power(layout: Layout, result: Records[S]) -> None:
    if _power_named(layout) == "effective":
        column = layout.meanings.index("power_kw")
        message = "effective power leaves out the propeller's losses, so it cannot stand for the engine's."
        result.problems.append(Problem(message, None, column, layout.headings[column].text))
    elif (kind := power_kind_of(layout)) and kind is not PowerKind.BRAKE:
        result.notes.append(f"This is {kind.label.lower()}. The curve is marked so, to be converted to brake power.")


def _taken_as_zero(layout: Layout, rows: list[tuple[int, list[str]]]) -> list[str]:
    factors = [column for column, name in enumerate(layout.meanings) if name in _ZERO_IF_NOT_APPLICABLE]
    lines = [str(number + 1) for number, row in rows if any(squash(row[column]) == "na" for column in factors)]
    return [f"A factor of “n.a.” counts as 0, which leaves its load out: row {', '.join(lines[:20])}."] * bool(lines)


def _data_rows(sheet: Sheet, layout: Layout, result: Records[S], keep_lone: bool) -> list[tuple[int, list[str]]]:
    width, header = (
        len(layout.headings),
        [squash(cell) for cell in sheet.rows[layout.first_row - 1]] if layout.first_row else [],
    )
    headed = max((column for column, heading in enumerate(layout.headings) if heading.text), default=width - 1)
    rows, apart = [], False
    for number, row in enumerate(sheet.rows[layout.first_row :], layout.first_row):
        cells = filled(row)
        lone = len(cells) == 1 and len(set(layout.meanings) - {None}) > 1
        caption = lone and (apart or not squash(cells[0]) if keep_lone else not readings(cells[0]))
        apart = not cells or (apart and caption)
        if not cells or (header and squash(row[0]) == header[0] and list(map(squash, row)) == header):
            continue
        if caption or is_total(row) or is_comment(row):
            result.notes.append(skipped_note(number, cells))
            continue
        if sheet.separator and len(row) > len(header) > 0 and filled(row[headed + 1 :]):
            result.problems.append(Problem(TOO_MANY_CELLS, number))
        rows.append((number, row + [""] * (width - len(row))))
    return rows


def _text(spec: Spec, name: str, cell: str) -> str:
    if spec.kind in (Kind.TEXT, Kind.PROSE):
        return cell.strip()
    if says_nothing(cell) and not (spec.options and bare(cell).lower() == "none"):
        return "0" if name in _ZERO_IF_NOT_APPLICABLE and squash(cell) == "na" else ""
    # A spreadsheet's day count, or a date with the hour of the delivery.
    return split_stamp(cell)[0] if spec.kind is Kind.DATE and looks_like_date(cell) else bare(cell)


def _notation(spec: Spec, heading: Heading, cells: list[str], mark: str | None, order: DateOrder | None) -> Notation:
    if spec.kind is Kind.DATE:
        orders = {order} if order else date_orders((split_stamp(cell)[0] for cell in cells), heading.text)
        if len(orders) > 1:
            raise InputError(MIXED_DATE_ORDERS)
        return Notation(date_order=next(iter(orders), None))
    if spec.kind not in NUMERIC:
        return Notation()
    if spec.kind is not Kind.FRACTION and spec.unit != "%":
        return Notation(mark, scale=heading.scale_to(spec.unit))
    values = [
        min(found.values()) for found in (readings(bare(cell)) for cell in cells) if found and any(found.values())
    ]
    if spec.unit == "%":
        # A workbook's per cent format holds 75 % as 0.75, which no such field allows.
        return Notation(mark, scale=100 if values and max(values) < min(spec.low, 1.25) else 1)
    # IMO's own table heads its fractions “[%]”.
    least = 1 if heading.unit == "%" else 9.9
    in_per_cent = bool(values) and 2 * sum(value > least for value in values) >= len(values) + (heading.unit != "%")
    return Notation(mark, scale=0.01 if in_per_cent else 1)
