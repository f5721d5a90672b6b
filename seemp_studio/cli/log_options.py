"""What `cii` and `import` share: their files, the answers that their options give, and the account of the columns."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from seemp_studio.cli.options import with_options
from seemp_studio.errors import InputError
from seemp_studio.model.fuels import HEAVIEST, LIGHTEST, Fuel
from seemp_studio.model.log import Quantity, Remark
from seemp_studio.model.numbers import figure, readings
from seemp_studio.model.operation import OtherFuel
from seemp_studio.model.values import find_option, squash
from seemp_studio.tables.files import Cause, Sheet, read_sheets, tables_in
from seemp_studio.tables.lists import family_of
from seemp_studio.tables.logs.books import READ, Book
from seemp_studio.tables.logs.columns import IGNORE, Amount, Flow, Role, fuel_named
from seemp_studio.tables.logs.fuel import ADDS, EACH, INCLUDES, LAST, ONCE, density_in
from seemp_studio.tables.logs.rows import THIS, ColumnRead, imo_in, name_key
from seemp_studio.tables.workbooks.extent import column_letter

_LISTED = 8


def _pairs(options: Namespace, name: str) -> Iterator[tuple[str, str, str]]:
    for given in getattr(options, name, ()):
        left, _, right = given.rpartition("=")
        yield f"--{name} {given}", left.strip(), right.strip()


def _column_answers(heading: str, meaning: str) -> dict[str, str] | None:
    key, word = heading if heading.startswith("#") else squash(heading), meaning.lower()
    if word in (ADDS, INCLUDES, ONCE, EACH, LAST):
        return {f"{'sum' if word in (ADDS, INCLUDES) else 'rows'}:{key}": word}
    if family_of(word) in ("t", "m³"):
        return {f"column:{key}": Flow.BURNT, f"unit:{key}": word}
    if word in (IGNORE, *Flow, *Role, *Quantity, *Remark) or Amount.parse(word):
        return {f"column:{key}": word}
    fuel = find_option(word, Fuel)
    named = {"fuel": "name:burnt:all"}.get(word) or (fuel and Amount(Flow.BURNT, "all", fuel).key)
    return {f"column:{key}": named} if named else None


def answers_of(options: Namespace) -> tuple[dict[str, str], tuple[OtherFuel, ...]]:
    """The answers, and the fuels that were given a CF of their own."""
    answers, own = {}, []
    for given, name, target in _pairs(options, "fuel"):
        known = IGNORE if target == IGNORE else find_option(target, Fuel)
        if not name or not (known or readings(target)):
            raise InputError(f"{given}: expected NAME=FUEL, where FUEL is a CF, ignore, or one of {', '.join(Fuel)}.")
        if known is None:
            own.append(with_options(OtherFuel(name=name), cf=("--fuel", target)))
        answers[f"fuel:{squash(name)}"] = str(known or name)
    for given, name, density in _pairs(options, "density"):
        if not name or density_in(density) is None:
            raise InputError(
                f"{given}: expected FUEL=T/M3 with a density from {LIGHTEST} to {HEAVIEST}, such as MGO=0.86."
            )
        answers[f"density:{squash(name)}"] = density
        answers.setdefault(f"density:{squash(fuel_named(name, (), {}) or name)}", density)
    for given, heading, meaning in _pairs(options, "column"):
        found = _column_answers(heading, meaning) if heading else None
        if found is None:
            known = "burnt, stock, received, running, date, distance, hours, fuel, ship, a fuel, a unit or ignore"
            raise InputError(f"{given}: expected HEADING=MEANING, where MEANING is, for example, {known}.")
        answers |= found
    for flag, choice in (("read_sheet", READ), ("skip_sheet", IGNORE)):
        answers |= {f"sheet:{squash(title)}": choice for title in getattr(options, flag, ())}
    for ship in getattr(options, "ship", ()):
        answers[f"ship:{imo_in(ship) if ship.strip().isdigit() else name_key(ship)}"] = THIS
    return answers, tuple(own)


def files_of(options: Namespace) -> list[list[Sheet]]:
    """The sheets of each file. A folder stands for the tables in it."""
    sources: list[Path] = options.source if isinstance(options.source, list) else [options.source]
    files = []
    for path in tables_in(sources):
        sheets = read_sheets(path, options.encoding)
        if options.sheet is not None and not 1 <= options.sheet <= len(sheets):
            raise InputError(f"{path.name} has {len(sheets)} sheet(s) with data, so there is no sheet {options.sheet}.")
        files.append([sheets[options.sheet - 1]] if options.sheet else sheets)
    return files


def obstacles(book: Book) -> list[str]:
    """Why the book cannot be imported yet, each with what to do about it."""
    asked = [f"{question.sheet}: {question} {question.hint}" for question in book.questions]
    found = list(dict.fromkeys([*book.problems, *asked]))
    if not found and not (book.log and book.log.size) and not book.deliveries:
        return [" ".join(["No sheet holds reports of this ship.", *book.notes])]
    return found


def refuse_all(reasons: Sequence[str]) -> None:
    if reasons:
        more = [f"There are {len(reasons) - _LISTED} more."] if len(reasons) > _LISTED else []
        raise InputError("\n".join([*reasons[:_LISTED], *more]))


def column_summary(column: ColumnRead, year: int | None = None) -> dict[str, Any]:
    total = column.total if year is None or column.totals is None else column.totals.get(year, 0.0)
    return {
        "sheet": column.sheet,
        "heading": column.heading or f"Column {column_letter(column.column)}",
        "read_as": column.read_as,
        "total": total,
        "note": column.note or None,
    }


def print_columns(book: Book) -> None:
    """A column that several sheets have is one line, with their sum."""
    totals: dict[tuple[str, str], float | None] = {}
    unread: dict[str, None] = {}
    for column in (column for sheet in book.used for column in sheet.result.columns):
        heading = column.heading or f"Column {column_letter(column.column)}"
        if column.read_as is None:
            unread[heading + (f" ({column.note})" if column.note else "")] = None
        else:
            is_noted = column.note and column.cause is not Cause.EMPTY
            key = (heading, f"{column.read_as} ({column.note})" if is_noted else column.read_as)
            totals[key] = None if column.total is None else (totals.get(key) or 0) + column.total
    widths = [min(max((len(key[side]) for key in totals), default=0), 48) for side in (0, 1)]
    print("Columns read:")
    for (heading, read_as), total in totals.items():
        amount = "" if total is None else figure(total, 1)
        print(f"  {heading:<{widths[0]}}  {read_as:<{widths[1]}}  {amount:>11}".rstrip())
    if unread:
        print(f"Columns not read: {'; '.join(unread)}")
    for check in book.checks:
        print(f"{'agrees' if check.agrees else 'differs'}: {check.text}")
