"""Reading whole workbooks, and several files at once, as one ship's log."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from operator import le

from seemp_studio._activity import logged
from seemp_studio.model.dates import DateOrder
from seemp_studio.model.fuels import STANDARD_FUELS
from seemp_studio.model.log import Log, Quantity
from seemp_studio.model.operation import BunkerEntry, OtherFuel
from seemp_studio.rules.vocabulary import lookup
from seemp_studio.tables.files import (
    Cause,
    Explanation,
    Progress,
    Sheet,
    cause_of,
    date_orders,
    no_progress,
    split_stamp,
)
from seemp_studio.tables.lists import Hints
from seemp_studio.tables.logs.books._deliveries import is_about_deliveries, read_deliveries
from seemp_studio.tables.logs.books._mappings import Mappings, layout_key, to_keep
from seemp_studio.tables.logs.books._overlaps import SUMMARY, compare_summary, settle_overlaps
from seemp_studio.tables.logs.books._sheets import READ, SheetRead, laid_out, read_tables, upright
from seemp_studio.tables.logs.columns import IGNORE, Role, said_by
from seemp_studio.tables.logs.fuel import check_enough_fuel, stocks_of
from seemp_studio.tables.logs.rows import (
    Check,
    ColumnRead,
    Context,
    Named,
    Need,
    Question,
    another_ship,
    in_title,
    is_accepted,
    is_like_a_name,
    lacking,
    mentions,
    title_lines,
    which_ship,
)

_NO_HINTS = Hints()


@dataclass
class Book:
    """`log` is None while there is a question or a problem. `stock` and `deliveries` are for the bunker balance."""

    sheets: list[SheetRead]
    answers: Mapping[str, str]
    log: Log | None = None
    fuels: list[OtherFuel] = field(default_factory=list)
    deliveries: list[BunkerEntry] = field(default_factory=list)
    stock: list[BunkerEntry] = field(default_factory=list)
    own_checks: list[Check] = field(default_factory=list)

    @property
    def used(self) -> list[SheetRead]:
        return [sheet for sheet in self.sheets if not sheet.left_out]

    @property
    def questions(self) -> list[Question]:
        """One that several sheets raise is asked once."""
        asked = [question for sheet in self.used for question in sheet.result.asked]
        return list({question.key: question for question in reversed(asked)}.values())[::-1]

    @property
    def problems(self) -> list[str]:
        return [f"{sheet.sheet.name}: {problem}" for sheet in self.used for problem in sheet.result.problems]

    @property
    def columns(self) -> list[ColumnRead]:
        return [column for sheet in self.sheets for column in sheet.result.columns]

    def _told(self, texts: Mapping[SheetRead, Sequence[str]]) -> list[str]:
        """What all sheets or several have in common is said once; the rest with its sheet."""
        where: dict[str, list[str]] = {}
        for sheet, own in texts.items():
            for text in own:
                where.setdefault(text, []).append(sheet.title)
        return [
            text
            if len(self.used) == 1 or len(titles) > 2
            else Explanation(f"{', '.join(titles)}: {text}", cause_of(text))
            for text, titles in where.items()
        ]

    @property
    def notes(self) -> list[str]:
        left_out = [
            f"The sheet “{sheet.title}” is left out: {sheet.left_out}." for sheet in self.sheets if sheet.left_out
        ]
        known = ["The company's mapping for this layout is used."] * any(sheet.is_recognised for sheet in self.used)
        return [*known, *left_out, *self._told({sheet: sheet.result.notes for sheet in self.used})]

    @property
    def checks(self) -> list[Check]:
        """Those that disagree come first."""
        found = list(self.own_checks)
        for agrees in (False, True):
            texts = {
                sheet: [check.text for check in sheet.result.checks if check.agrees == agrees] for sheet in self.used
            }
            found += [Check(agrees, text) for text in self._told(texts)]
        return sorted(found, key=lambda check: check.agrees)

    @property
    def lasting_answers(self) -> dict[str, str]:
        """For the ship's project. What a heading means is kept by layout, in `mappings`."""
        return {key: answer for key, answer in self.answers.items() if key.startswith(("fuel:", "density:", "ship:"))}

    @property
    def mappings(self) -> dict[str, dict[str, str]]:
        """For the company: what was said of each layout."""
        kept = {layout_key(sheet.layout): to_keep(sheet.layout, sheet.answers, sheet.header_key) for sheet in self.used}
        return {key: answers for key, answers in kept.items() if answers}


@logged("read a log to import")
def read_book(
    sheets: Sequence[Sheet],
    context: Context,
    hints: Hints = _NO_HINTS,
    mappings: Mappings | None = None,
    progress: Progress = no_progress,
) -> Book:
    mappings = mappings or {}
    laid = [laid_out(upright(sheet), context, hints, mappings) for sheet in sheets]
    if not hints.date_order and len(laid) > 1:
        hints = _with_common_order(laid, hints)
    book = Book([], context.answers)
    context = _read_deliveries(book, laid, context)
    foreign = _sort_by_ship([sheet for sheet in laid if not sheet.is_deliveries], context)
    has_reports = any(not lacking(sheet.layout) for sheet in laid) or sum(sheet.may_hold_reports for sheet in laid) > 1
    for number, sheet in enumerate(laid):
        progress(number / len(laid))
        if sheet.choice == IGNORE:
            sheet.leave_out("you chose so")
        is_wanted = sheet.choice == READ or len(laid) == 1 or not lacking(sheet.layout)
        is_half = not is_wanted and len(lacking(sheet.layout)) == 1 and Need.DATE not in lacking(sheet.layout)
        if (
            sheet.left_out
            or sheet.is_deliveries
            or not (is_wanted or (is_half and has_reports and sheet.may_hold_reports))
        ):
            book.sheets.append(sheet)
            continue
        is_part = len(laid) > 1 and (is_half or sheet.choice == READ)
        book.sheets += read_tables(
            sheet, context, hints, mappings, progress if len(laid) == 1 else no_progress, is_part
        )
        for question in foreign.get(sheet, ()):
            sheet.result.ask(replace(question, sheet=sheet.sheet.name))
    _settle_sheets(book, context)
    if not book.questions and not book.problems:
        _gather(book, context)
    return book


def _with_common_order(laid: Sequence[SheetRead], hints: Hints) -> Hints:
    """A short sheet's dates may read both ways, where its neighbours' show the order."""
    orders: set[DateOrder] = set()
    for sheet in laid:
        for column, meaning in enumerate(sheet.layout.meanings):
            if meaning in (Role.DATE, Role.START):
                cells = {row[column] for row in sheet.sheet.rows[sheet.layout.first_row :][:400] if len(row) > column}
                orders |= date_orders(split_stamp(cell)[0] for cell in cells if cell)
    files = {sheet.sheet.file_name for sheet in laid}
    if len(orders) != 1 or (len(files) > 1 and len({layout_key(sheet.layout) for sheet in laid}) > 1):
        return hints
    (order,) = orders
    for sheet in laid:
        sheet.layout = replace(sheet.layout, date_order=order)
    return replace(hints, date_order=order)


def _read_deliveries(book: Book, laid: Sequence[SheetRead], context: Context) -> Context:
    """These come first, because a log may name its fuel by the number of the delivery note."""
    for sheet in laid:
        if sheet.choice is None and is_about_deliveries(sheet.sheet, sheet.layout):
            found = read_deliveries(sheet.sheet, sheet.layout, context)
            if found is not None:
                sheet.result, sheet.is_deliveries = found.result, True
                book.deliveries += found.entries
                book.fuels += found.fuels
                own = [*context.own_fuels, *(fuel.name for fuel in found.fuels)]
                context = replace(context, own_fuels=own, notes={**context.notes, **found.notes})
    return context


def _sort_by_ship(laid: Sequence[SheetRead], context: Context) -> dict[SheetRead, list[Question]]:
    """Leaves out the sheets of other ships where this one has its own, and else has a question for each."""
    named: dict[SheetRead, Named] = {}
    tabs: dict[SheetRead, Named] = {}
    own = []
    for sheet in laid:
        top = min(sheet.layout.header_rows, default=0)
        title = " ".join([sheet.sheet.title, *(" ".join(cells) for cells in title_lines(sheet.sheet, top))])
        ship = in_title(sheet.sheet, top)
        is_own = ship and is_accepted(ship, context)
        if is_own or (mentions(title, context.name) and not (ship and ship.is_sure)):
            own.append(sheet)
        elif ship and sheet.choice != READ and not {Role.IMO, Role.SHIP} & set(sheet.layout.meanings):
            named[sheet] = ship
        elif is_like_a_name(sheet.sheet.title) and sheet.choice != READ:
            tabs[sheet] = Named("", sheet.sheet.title, is_sure=False)
    # Where one tab has this ship's name, the others' names are ships too.
    if any(mentions(sheet.sheet.title, context.name) for sheet in own):
        named |= tabs
    ships = list({ship.key: ship for ship in named.values() if ship.is_sure}.values())
    questions = {}
    for sheet, ship in named.items():
        if own and ship.is_sure:
            sheet.leave_out(Explanation(f"it is for {ship}", Cause.OTHER_SHIP))
        elif len(ships) > 1 and ship.is_sure:
            questions[sheet] = [which_ship(ships, context)]
        elif is_accepted(ship, context) is False:
            questions[sheet] = [
                another_ship(ship, context, *(other.key for other in named if named[other].key == ship.key))
            ]
    return questions


def _settle_sheets(book: Book, context: Context) -> None:
    """Every sheet ends as read, as left out for a reason, or with a question."""
    if len(book.sheets) == 1:
        return
    sheets = [sheet for sheet in book.used if not sheet.is_deliveries]
    has_reports = any(sheet.result.log or sheet.result.asked for sheet in sheets)
    for sheet in sheets:
        words = [word for word in re.findall(r"[^\W\d_]+", sheet.sheet.title) if lookup("title", word) == "not_real"]
        if sheet.choice is None and said_by(sheet.sheet.title).has("stock") and Need.DISTANCE in lacking(sheet.layout):
            sheet.leave_out("it holds the stock")
        elif words and sheet.choice is None and sheet.result.log:
            sheet.ask(f"It is called “{words[0]}”. Does it hold real reports?")
            sheet.result.log = None
    is_open = bool(book.questions)
    book.own_checks += settle_overlaps(sheets)
    logs = [sheet.result.log for sheet in sheets if sheet.result.log and not sheet.left_out]
    for sheet in (sheet for sheet in sheets if not sheet.left_out and sheet.choice != READ):
        result, lacks = sheet.result, lacking(sheet.layout)
        is_unread = not (result.log or result.asked)
        if result.has_no_rows or (is_unread and not sheet.may_hold_reports):
            sheet.leave_out("it holds no reports")
        elif has_reports and is_unread and (sheet.is_called_summary or _is_undated(sheet)):
            _settle_summary(book, sheet, None if is_open else logs)
        elif lacks and not (sheet.is_joined or result.problems or result.asked or is_open or _is_port_log(sheet)):
            sheet.ask(f"It may hold reports, but no column is headed as {lacks[0]}.")
    if not book.used:
        best = min(book.sheets, key=lambda sheet: len(lacking(sheet.layout)))
        if best.choice != IGNORE and cause_of(best.left_out) is not Cause.OTHER_SHIP:
            best.left_out = ""
            best.result = next(read_tables(best, context, _NO_HINTS, {}, no_progress, is_part=False)).result


def _is_undated(sheet: SheetRead) -> bool:
    meanings = sheet.layout.meanings
    return Need.DATE in lacking(sheet.layout) or (Role.MONTH in meanings and Role.DAY not in meanings)


def _settle_summary(book: Book, sheet: SheetRead, logs: Sequence[Log] | None) -> None:
    """`logs` is None while other questions are open, so that there is nothing to compare it with yet."""
    check = None if logs is None else compare_summary(sheet, logs)
    if sheet.is_called_summary or logs is None or (check and check.agrees):
        book.own_checks += [check] if check else []
        sheet.leave_out(SUMMARY)
    else:
        sheet.result.problems.clear()
        sheet.ask("It may hold reports that the other sheets lack, but it has no dates that can be read.")


def _is_port_log(sheet: SheetRead) -> bool:
    """It has no distance because the ship lay still."""
    is_still = not {"port", "anchor", "idle"}.isdisjoint(said_by(sheet.title).of("phase"))
    return is_still and lacking(sheet.layout) == [Need.DISTANCE]


def _gather(book: Book, context: Context) -> None:
    parts = [
        log.model_copy(update={"numbers": log.numbers | sheet.result.stocks})
        for sheet in book.used
        if (log := sheet.result.log) and log.size
    ]
    log = reduce(Log.followed_by, sorted(parts, key=lambda part: min(part.end))) if parts else Log.model_construct()
    if not all(map(le, log.end, log.end[1:])):
        log = log.picked(sorted(range(log.size), key=log.end.__getitem__))
    stocks = {key: log.numbers[key] for sheet in book.used for key in sheet.result.stocks if key in log.numbers}
    book.log = log.model_copy(update={"numbers": {key: own for key, own in log.numbers.items() if key not in stocks}})
    book.own_checks += check_enough_fuel(book.log)
    for stock in stocks_of(book.log, stocks):
        book.own_checks += stock.checks()
        book.stock += stock.entries()
    burnt = {column.fuel for column, _ in book.log.fuel_columns()} | {entry.fuel for entry in book.deliveries}
    named = {key for question, key in book.answers.items() if question.startswith("fuel:")} & burnt
    book.fuels += [OtherFuel(name=name) for name in sorted(named - {*STANDARD_FUELS, *context.own_fuels})]
    if sum(Quantity.HOURS in part.numbers for part in parts) not in (0, len(parts)):
        lack = [
            sheet.title
            for sheet in book.used
            if sheet.result.log
            and sheet.result.log.size
            and Quantity.HOURS not in sheet.result.log.numbers
            and any(sheet.result.log.numbers[Quantity.DISTANCE])
        ]
        if lack:
            book.own_checks.append(
                Check(False, f"There are no hours under way in {', '.join(lack)}, so their sum is short.")
            )
