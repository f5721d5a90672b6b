"""Each sheet of a workbook: whether it holds reports, and what reading it gives."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from seemp_studio.model.log import Quantity
from seemp_studio.model.values import squash
from seemp_studio.rules.vocabulary import lookup
from seemp_studio.tables.files import Progress, Sheet, filled, looks_like_date
from seemp_studio.tables.lists import Hints
from seemp_studio.tables.logs.books._mappings import Mappings, header_answers, recognised
from seemp_studio.tables.logs.books._reader import columns_of, read_sheet
from seemp_studio.tables.logs.columns import (
    IGNORE,
    Flow,
    LogLayout,
    Values,
    amount_of,
    find_log_layout,
    header_key,
    is_figures,
    said_by,
)
from seemp_studio.tables.logs.rows import Choice, Context, LogImport, Need, NewHeaderError, Question, lacking

READ = "read"
_MOST_DAYS_ACROSS = 1000


@dataclass(eq=False)
class SheetRead:
    """`answers` are the user's and those recognised from the company's mappings. `left_out` says why, if it is."""

    sheet: Sheet
    layout: LogLayout
    answers: Mapping[str, str]
    is_recognised: bool = False
    result: LogImport = field(default_factory=LogImport)
    left_out: str = ""
    is_joined: bool = False
    is_deliveries: bool = False

    @property
    def key(self) -> str:
        return f"sheet:{squash(self.sheet.name)}"

    @property
    def choice(self) -> str | None:
        """READ or IGNORE, if the user has said so."""
        by_title = self.answers.get(f"sheet:{squash(self.sheet.title)}") if self.sheet.title else None
        return self.answers.get(self.key) or by_title

    @property
    def title(self) -> str:
        return self.sheet.title or self.sheet.name

    @property
    def header_key(self) -> str:
        return header_key(self.sheet.rows[self.layout.header_rows[0]]) if self.layout.header_rows else ""

    @property
    def is_called_summary(self) -> bool:
        above = self.sheet.rows[: min(self.layout.header_rows, default=0)]
        words = " ".join([self.sheet.title, *(cell for row in above for cell in filled(row)[:1])]).split()
        return any(lookup("title", word) == "summary" for word in words)

    def leave_out(self, reason: str) -> None:
        self.left_out = reason
        columns = columns_of(self.sheet, self.layout)
        self.result = LogImport(columns=[replace(column, read_as=None, note=reason) for column in columns])

    def ask(self, text: str, read: str = "Read it") -> None:
        choices = (Choice(read, {self.key: READ}), Choice("Leave it out", {self.key: IGNORE}))
        hint = f'Say which with --read-sheet "{self.title}" or --skip-sheet "{self.title}".'
        self.result.ask(Question(self.key, text, hint, choices, sheet=self.sheet.name))

    def figures(self, column: int) -> Values:
        """A column's cells outside the rows of totals."""
        rows = [row for row in self.sheet.rows[self.layout.first_row :][:2000] if len(row) > column and filled(row)]
        return Values([row[column] for row in rows if not said_by(filled(row)[0][:40]).has("total", "rate", "running")])

    @property
    def may_hold_reports(self) -> bool:
        """Whether it has figures, and they are dated or headed as fuel or distance."""
        layout = self.layout
        amounts = [amount_of(meaning) for meaning in layout.meanings]
        headed = [
            column
            for column, (meaning, amount) in enumerate(zip(layout.meanings, amounts, strict=True))
            if meaning == Quantity.DISTANCE or (amount and amount.flow in (Flow.BURNT, Flow.RUNNING))
        ]
        used = [column for column in headed if self.figures(column).amounts]
        has_distance = any(layout.meanings[column] == Quantity.DISTANCE for column in used)
        if Need.DATE not in lacking(layout):
            return bool(used)
        is_dated = sum(any(map(_is_written_date, row)) and is_figures(row[1:]) for row in self.sheet.rows[:100]) > 1
        return (has_distance and len(used) > 1) or (is_dated and (bool(used) or not layout.header_rows))


def _is_written_date(cell: str) -> bool:
    return not cell.replace(".", "", 1).isdigit() and looks_like_date(cell)


def upright(sheet: Sheet) -> Sheet:
    """A log with a column for each day, turned so that each day is a row."""
    for number, row in enumerate(sheet.rows[:20]):
        dates = sum(map(_is_written_date, row[:_MOST_DAYS_ACROSS]))
        if dates >= 2 and dates >= len(filled(row)) - 3:
            labels = [
                said_by(" ".join(below[:2])[:60]) for below in sheet.rows[number + 1 : number + 200] if filled(below)
            ]
            if any(said.has("distance") for said in labels) and any(said.fuel_name for said in labels):
                turned = zip_longest(*(below for below in sheet.rows[number:] if filled(below)), fillvalue="")
                above = [*sheet.rows[:number], []] if number else []
                return replace(sheet, name=f"{sheet.name} (turned)", rows=[*above, *map(list, turned)])
    return sheet


def laid_out(sheet: Sheet, context: Context, hints: Hints, mappings: Mappings) -> SheetRead:
    answers = {**header_answers(mappings), **context.answers}
    layout = find_log_layout(sheet, context.own_fuels, answers)
    known = {key: answer for key, answer in recognised(layout, mappings).items() if key not in context.answers}
    if any(not key.startswith("header:") for key in known):
        answers |= known
        layout = find_log_layout(sheet, context.own_fuels, answers)
    layout = replace(layout, decimal_mark=hints.decimal_mark, date_order=hints.date_order)
    return SheetRead(sheet, layout, answers, bool(known))


def read_tables(
    first: SheetRead, context: Context, hints: Hints, mappings: Mappings, progress: Progress, is_part: bool
) -> Iterator[SheetRead]:
    """One for each table on the sheet: where other headings start below, so does another table."""
    table = first
    while True:
        own, rest = replace(context, answers=table.answers), None
        try:
            table.result = read_sheet(table.sheet, table.layout, own, progress, is_part)
        except NewHeaderError as stop:
            rows, cut = table.sheet.rows, stop.problem.row or 0
            while cut > table.layout.first_row and not is_figures(rows[cut - 1]):
                cut -= 1
            rest = replace(first.sheet, name=f"{first.sheet.name}, from row {cut + 1}", rows=[[]] * cut + rows[cut:])
            table.sheet = replace(table.sheet, rows=rows[:cut])
            table.result = read_sheet(table.sheet, table.layout, own, progress, is_part)
        if rest and table.result.has_no_rows:
            table.leave_out("it has no reports")
        yield table
        if rest is None:
            return
        start, table = table.layout.first_row, laid_out(rest, context, hints, mappings)
        if (
            lacking(table.layout)
            or table.layout.first_row <= start
            or table.is_called_summary
            or table.choice == IGNORE
        ):
            yield table
            return
