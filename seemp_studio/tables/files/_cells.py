"""What all tables share: totals, blanks, footnote marks, and how numbers and dates are written."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

from seemp_studio.model.dates import DateOrder, date_readings
from seemp_studio.model.numbers import readings
from seemp_studio.tables.files._causes import Cause, Explanation
from seemp_studio.tables.files._sheets import Sheet
from seemp_studio.tables.workbooks.extent import cell_name, column_letter
from seemp_studio.tables.workbooks.values import NO_VALUE, Broken, Native

HEADER_WITHIN = 40
_NOTHING = frozenset({"", "-", "–", "—", "--", "n.a.", "n.a", "na", "n/a", "nil", "null", "none"})
_TOTAL = re.compile(
    r"\W*(?:[σ∑].*|(?:(?:grand|sub|annual|yearly|monthly|fleet|group \w)[ -]?)?"
    r"(?:totals?|sum|summe|gesamt|average|mean)"
    r"(?: (?:for |of )?(?:\d{4}|year|group \w|\w|load|loads|fleet|[a-z]+ \d{4}|\(.*\)))?)\W*"
)
# As Excel writes them in English and the main European languages, and as LibreOffice does.
_ERROR = re.compile(r"#(?:N/[AVDB]|NV|YOK|NO VALUE|[¡¿]?[^\W\d][\w/ ]{1,14}[!?]|#{2,})|Err:\d{3}", re.IGNORECASE)

NO_ROWS = Explanation("The table has no rows under its header.", Cause.NO_ROWS)
TOO_MANY_CELLS = "it has more cells than the header. A separator inside a value must be in quotation marks."
MIXED_DATE_ORDERS = "some dates have the day first and others the month. Write them all one way."


@dataclass(frozen=True)
class Problem:
    """Something in a table that cannot be read. Row and column count from 0."""

    message: str
    row: int | None = None
    column: int | None = None
    heading: str = ""

    def __str__(self) -> str:
        place = [] if self.row is None else [f"row {self.row + 1}"]
        if self.column is not None:
            place.append(f"column {column_letter(self.column)}" + (f" ({self.heading})" if self.heading else ""))
        where = ", ".join(place)
        return f"{where[0].upper()}{where[1:]}: {self.message}" if where else self.message


def bare(cell: str) -> str:
    """A number's or date's cell without footnote stars and the marks that make a spreadsheet keep text."""
    if cell[:1].isalnum() and cell[-1].isalnum():
        return cell
    text = cell.strip().strip("\u200b\ufeff").rstrip("*").strip()
    return re.sub(r'^="(.*)"$|^\'(.*)', lambda match: match[1] or match[2] or "", text)


def says_nothing(cell: str) -> bool:
    return bare(cell).lower() in _NOTHING


def is_broken(cell: str) -> bool:
    """Whether the cell holds a formula's error or a formula with no value, in a workbook or in text saved from one."""
    return isinstance(cell, Broken) or (cell[:1] in ("#", "E") and bool(_ERROR.fullmatch(cell.strip())))


def broken_problem(sheet: Sheet, row: int, column: int, heading: str = "") -> Problem:
    cell = sheet.rows[row][column].strip()
    where = f"cell {cell_name(row, column)}" + (f" of sheet “{sheet.title}”" if sheet.title else "")
    if cell == NO_VALUE:
        message = f"{where} holds a formula that was never calculated. Recalculate the file and save it."
    elif not cell.strip("#"):
        message = f"{where} was saved as {cell[:6]}, from a column too narrow for it. Widen it and save the file again."
    else:
        message = f"{where} holds the formula error {cell}. Mend the formula, or type the value."
    return Problem(message, row, column, heading)


def filled(row: Sequence[str]) -> list[str]:
    return [cell.strip() for cell in row if cell.strip()]


def skipped_note(row: int, cells: Sequence[str]) -> str:
    return Explanation(f"Row {row + 1} is not data and was skipped: {' '.join(cells)[:60]}", Cause.ROW_SKIPPED)


def is_total(row: Sequence[str]) -> bool:
    cells = filled(row)
    if not cells:
        return False
    # The label comes first, or else is the row's only text, or introduces a figure with “=”.
    words = list(islice((cell for cell in cells if not readings(bare(cell))), 2))
    labels = [cells[0], *(words if len(words) == 1 else ())]
    return any(_TOTAL.fullmatch(label.lower()[:80]) for label in labels) or (bool(words) and words[0].endswith("="))


def is_comment(row: Sequence[str]) -> bool:
    return bool(row) and row[0].lstrip().startswith(("# ", "//"))


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The marks that these cells prove: 2,5 does, and 2,500 does not."""
    marks: set[str] = set()
    for cell in cells:
        if ("," in cell or "." in cell) and not isinstance(cell, Native):
            found = readings(bare(cell).rstrip("%"))
            if len(found) == 1:
                marks.update(found)
    return marks


def settle_mark(own: set[str], whole_table: set[str], sheet: Sheet) -> str | None:
    """A column's own evidence counts first. Comma-separated text has a decimal point unless it shows otherwise."""
    marks = own or whole_table or ({"."} if sheet.separator == "," else set())
    return next(iter(marks)) if len(marks) == 1 else None


def date_orders(cells: Iterable[str], heading: str = "") -> set[DateOrder]:
    """The orders of day and month that these cells prove, or else the one their heading names."""
    orders = {order for found in map(date_readings, cells) if len(found) == 1 for order in found}
    if hint := None if orders else re.search(r"(dd\W?mm|mm\W?dd)\W?yy", heading.lower()):
        return {"dmy" if hint[1].startswith("d") else "mdy"}
    return orders


def encoding_notes(sheet: Sheet) -> list[str]:
    """What was assumed or left out in reading the sheet itself."""
    notes = []
    if sheet.guessed_encoding:
        notes.append(
            f"The file does not say how its letters are coded. It was read as {sheet.guessed_encoding}; check any "
            "accented names."
        )
    if sheet.strays:
        notes.append(f"Lone cells far from the table were not read: {', '.join(sheet.strays[:8])}.")
    return notes
