"""Opening a table for a command, where nobody can be asked."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

from seemp_studio.errors import InputError
from seemp_studio.model.dates import DateOrder
from seemp_studio.tables.files import Problem, Sheet, read_sheets
from seemp_studio.tables.lists._records import Layout, best_sheet


@dataclass(frozen=True)
class Hints:
    """What a file may leave open. `sheet` counts from 1."""

    encoding: str | None = None
    decimal_mark: str | None = None
    date_order: DateOrder | None = None
    sheet: int | None = None


def open_table(path: Path, find: Callable[[Sheet], Layout], hints: Hints) -> tuple[Sheet, Layout]:
    sheets = read_sheets(path, hints.encoding)
    if hints.sheet is not None and not 1 <= hints.sheet <= len(sheets):
        raise InputError(f"{path.name} has {len(sheets)} sheet(s) with data, so there is no sheet {hints.sheet}.")
    layouts = [find(sheet) for sheet in sheets]
    chosen = hints.sheet - 1 if hints.sheet else best_sheet(sheets, layouts)
    return sheets[chosen], replace(layouts[chosen], decimal_mark=hints.decimal_mark, date_order=hints.date_order)


def refuse(sheet: Sheet, problems: list[Problem]) -> None:
    """Raise the first problem, if there is one."""
    if problems:
        more = f" There are {len(problems) - 1} more such problems." if len(problems) > 1 else ""
        raise InputError(f"{sheet.name}: {problems[0]}{more}")
