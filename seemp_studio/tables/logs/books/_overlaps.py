"""Sheets that cover the same days: a summary of the others, a copy, the other half of each report, or another ship."""

from collections.abc import Sequence

from seemp_studio.model.log import Log, Quantity
from seemp_studio.model.numbers import figure
from seemp_studio.tables.logs.books._clashes import days_of, figures_of, is_timed
from seemp_studio.tables.logs.books._sheets import READ, SheetRead
from seemp_studio.tables.logs.columns import Flow, amount_of
from seemp_studio.tables.logs.rows import Check, Need, lacking

SUMMARY = "it sums up the other sheets"
# A summary's rows are at least this many times as long as the reports.
_COARSER = 2.5


def totals_of(logs: Sequence[Log]) -> tuple[float, float]:
    """The miles, and the tonnes of all fuels."""
    miles = sum(sum(filter(None, log.numbers.get(Quantity.DISTANCE, ()))) for log in logs)
    burnt = (values for log in logs for column, values in log.fuel_columns() if column.role == Flow.BURNT)
    return miles, sum(sum(filter(None, values)) for values in burnt)


def _stated_totals(summary: SheetRead) -> tuple[float, float]:
    """Of a sheet that is not read as reports. A total of all fuels counts before the columns of each."""
    if summary.result.log:
        return totals_of([summary.result.log])
    miles, tonnes = 0.0, dict[tuple[str, bool], float]()
    for column, meaning in enumerate(summary.layout.meanings):
        amount, total = amount_of(meaning), sum(summary.figures(column).amounts) if meaning else 0
        if meaning == Quantity.DISTANCE:
            miles += total
        elif (
            amount
            and amount.flow == Flow.BURNT
            and summary.layout.headings[column].is_mass | (not summary.layout.headings[column].unit)
        ):
            key = (amount.fuel, amount.use == "all")
            tonnes[key] = max(tonnes.get(key, 0), total) if key[1] else tonnes.get(key, 0) + total
    by_fuel = {fuel: max(tonnes.get((fuel, True), 0), tonnes.get((fuel, False), 0)) for fuel, _ in tonnes}
    return miles, by_fuel.get("*") or sum(by_fuel.values())


def compare_summary(summary: SheetRead, logs: Sequence[Log]) -> Check | None:
    pairs = [
        (stated, found, unit)
        for stated, found, unit in zip(_stated_totals(summary), totals_of(logs), ("nm", "t of fuel"), strict=True)
        if stated
    ]
    apart = [pair for pair in pairs if abs(pair[0] - pair[1]) > 0.005 * pair[0] + 0.5]
    if apart:
        stated_words, found_words = (
            " and ".join(f"{figure(pair[side], 1)} {pair[2]}" for pair in apart) for side in (0, 1)
        )
        return Check(False, f"The sheet “{summary.title}” gives {stated_words}, and the reports {found_words}.")
    return Check(True, f"The sheet “{summary.title}” agrees with the reports.") if pairs else None


def _days_covered(log: Log) -> set[int]:
    spans = zip(log.start, days_of(log), strict=True)
    return {day for start, last in spans for day in range(min(start // 1440 + bool(start % 1440), last), last + 1)}


def settle_overlaps(sheets: Sequence[SheetRead]) -> list[Check]:
    """Leaves out the summaries and copies among sheets that were read, and asks about other overlaps."""
    logs = {sheet: sheet.result.log for sheet in sheets if sheet.result.log and not sheet.left_out}
    if len(logs) < 2:
        return []
    covered = {sheet: _days_covered(log) for sheet, log in logs.items()}
    spacing = {sheet: (max(days) - min(days) + 1) / logs[sheet].size for sheet, days in covered.items()}
    checks, kept = [], list[SheetRead]()

    def precedence(sheet: SheetRead) -> tuple[object, ...]:
        return sheet.is_called_summary, spacing[sheet] > _COARSER, sheet.sheet.hidden, len(lacking(sheet.layout))

    for sheet in sorted(logs, key=precedence):
        kept = [other for other in kept if not other.left_out]
        shared = [other for other in kept if covered[sheet] & covered[other]]
        if sheet.choice == READ or not shared:
            kept.append(sheet)
            continue
        days = set[int]().union(*(covered[other] for other in shared)) & covered[sheet]
        is_coarser = spacing[sheet] > _COARSER * max(spacing[other] for other in shared)
        is_summary = sheet.is_called_summary and (is_coarser or days == covered[sheet])
        check = compare_summary(sheet, [other.result.log or Log() for other in kept if not other.is_called_summary])
        is_changeover = not is_coarser and all(_meet_at_an_end(covered[sheet], covered[other]) for other in shared)
        if check and (is_summary or (is_coarser and check.agrees)):
            checks.append(check)
            sheet.leave_out(SUMMARY)
        elif (
            _joined(sheet, shared)
            or _without_repeats(sheet, shared)
            or is_changeover
            or _are_interleaved(sheet, shared)
        ):
            kept.append(sheet)
        else:
            names = ", ".join(f"“{other.title}”" for other in shared[:3])
            text = f"It covers {len(days):,} of the same days as {names}, with other figures."
            sheet.ask(text, "They are further reports: add them")
    return checks


def _meet_at_an_end(one: set[int], other: set[int]) -> bool:
    """Two sheets of one and the same day do not."""
    return one != other and (max(one) == min(other) or max(other) == min(one))


def _slots(log: Log, by_day: bool) -> Sequence[int]:
    return days_of(log) if by_day else log.end


def _without_repeats(sheet: SheetRead, others: Sequence[SheetRead]) -> bool:
    """Drops the reports that another sheet has too. True if that leaves none on the same days."""
    log = sheet.result.log
    assert log
    repeated, clashing = set[int](), set[int]()
    for other in filter(None, (other.result.log for other in others)):
        by_day = not (is_timed(log) and is_timed(other))
        theirs = {(slot, figures_of(other, row)) for row, slot in enumerate(_slots(other, by_day))}
        repeated |= {row for row, slot in enumerate(_slots(log, by_day)) if (slot, figures_of(log, row)) in theirs}
        days = _days_covered(other)
        clashing |= {row for row, day in enumerate(days_of(log)) if day in days}
    if repeated:
        rows = [row for row in range(log.size) if row not in repeated]
        sheet.result.log = log.picked(rows)
        sheet.result.stocks = {key: tuple(map(own.__getitem__, rows)) for key, own in sheet.result.stocks.items()}
        sheet.result.notes.append(f"{len(repeated):,} of its reports are also in another sheet, and count once.")
        if not rows:
            sheet.leave_out("its reports are all in other sheets")
    return not clashing - repeated


def _are_interleaved(sheet: SheetRead, others: Sequence[SheetRead]) -> bool:
    """A sheet for the sea and one for the port share the days of arrival, and only one of them has miles then."""
    log = sheet.result.log
    theirs = [other.result.log for other in others if other.result.log]
    if not log or not theirs:
        return False
    own, other = ({day for one in side for day in days_of(one)} for side in ([log], theirs))
    sailed = [
        {
            day
            for one in side
            for day, miles in zip(days_of(one), one.numbers.get(Quantity.DISTANCE, ()), strict=True)
            if miles
        }
        for side in ([log], theirs)
    ]
    is_one_still = not sailed[0] & own & other or not sailed[1] & own & other
    return is_one_still and len(own & other) <= 0.6 * min(len(own), len(other))


def _joined(sheet: SheetRead, others: Sequence[SheetRead]) -> bool:
    """The deck's sheet has the distance and the engine room's the fuel, of the same reports."""
    for other in others:
        mine, theirs = sheet.result.log, other.result.log
        halves = {*lacking(sheet.layout), *lacking(other.layout)}
        if mine and theirs and halves == {Need.DISTANCE, Need.FUEL} and days_of(mine) == days_of(theirs):
            deck, engine = (mine, theirs) if Need.FUEL in lacking(sheet.layout) else (theirs, mine)
            other.result.log = deck.model_copy(
                update={"numbers": engine.numbers | deck.numbers, "texts": engine.texts | deck.texts}
            )
            other.result.stocks |= sheet.result.stocks
            sheet.result.log, sheet.result.stocks = Log(), {}
            sheet.result.notes.append(f"Its columns are joined to those of “{other.title}” by date.")
            other.is_joined = sheet.is_joined = True
            return True
    return False
