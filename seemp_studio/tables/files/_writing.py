"""Writing tables in which users' text stays text."""

import csv
import io
from collections.abc import Mapping, Sequence
from typing import Any

Cell = str | float | None
Rows = Sequence[Sequence[Cell]]


def csv_bytes(rows: Rows) -> bytes:
    stream = io.StringIO()
    csv.writer(stream).writerows([_defused(cell) for cell in row] for row in rows)
    # The mark makes Excel read UTF-8.
    return stream.getvalue().encode("utf-8-sig")


def _defused(cell: Cell) -> Cell:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    runs = isinstance(cell, str) and (cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r")))
    return f"'{cell}" if runs else cell


def new_workbook(stream: io.BytesIO) -> Any:
    import xlsxwriter

    return xlsxwriter.Workbook(stream, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False})


def write_cell(sheet: Any, row: int, column: int, cell: Cell, style: Any = None) -> None:
    if isinstance(cell, str):
        # The library would take text in these tags for its own rich text.
        sheet.write_string(row, column, cell + " " if cell.startswith("<r>") and cell.endswith("</r>") else cell, style)
    elif cell is None:
        sheet.write_blank(row, column, None, style)
    else:
        sheet.write_number(row, column, cell, style)


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """One table a sheet, each with its first row as the header."""
    stream = io.BytesIO()
    book = new_workbook(stream)
    header = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})
    for name, rows in sheets.items():
        sheet = book.add_worksheet(name)
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                write_cell(sheet, number, column, cell, None if number else header)
        sheet.freeze_panes(1, 0)
        sheet.autofit(360)
    book.close()
    return stream.getvalue()
