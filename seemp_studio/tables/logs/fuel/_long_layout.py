"""Logs that give one report several rows: one for each fuel, consumer or kind of entry."""

from collections import Counter
from collections.abc import Mapping, Sequence

from seemp_studio.model.log import Consumer, Quantity, Remark
from seemp_studio.model.numbers import figure
from seemp_studio.tables.files import Problem
from seemp_studio.tables.logs.columns import Role, said_by
from seemp_studio.tables.logs.fuel._checks import is_near, rows_words
from seemp_studio.tables.logs.fuel._parts import Part
from seemp_studio.tables.logs.rows import Check, Choice, LogTable, Numbers, Question, StopError

ONCE, EACH, LAST = "once", "each", "last"
_A_DAYS_RUN_NM = 200
# Fewer days with two runs may be crossings of the date line, and fewer sums may be chance.
_TELLING = 3


def _parts_named(table: LogTable) -> list[int]:
    """The columns in which the rows of one report differ."""
    names = [column for column, meaning in enumerate(table.layout.meanings) if str(meaning).startswith("name:")]
    others = [table.at[role] for role in (Role.CONSUMER, Role.ENTRY) if role in table.at]
    return (names if len(names) == 1 else []) + others


def _answer_key(table: LogTable) -> str:
    return f"rows:{table.keys[table.at.get(Quantity.DISTANCE, 0)]}"


def keeps_the_last(table: LogTable) -> bool:
    """Whether the user has said that a later row of one time is a correction of the earlier."""
    return table.context.answers.get(_answer_key(table)) == LAST and not _parts_named(table)


def reports_of(table: LogTable, end: Sequence[int], distance: Numbers) -> list[list[int]] | None:
    """The rows of each report; None if each row is one.

    Rows are one report if they end together and repeat its distance or leave it blank, and no part comes twice.
    """
    if len(set(end)) == len(end):
        return None
    named = _parts_named(table)
    answer_key = _answer_key(table)
    answer = table.context.answers.get(answer_key)
    events = table.columns[table.at[Remark.EVENT]] if Remark.EVENT in table.at else [""] * len(end)
    reports: list[list[int]] = []
    by_end: dict[int, list[list[int]]] = {}

    def part(row: int) -> tuple[str, ...]:
        return tuple(table.columns[column][row] for column in named)

    def belongs(row: int, report: list[int]) -> bool:
        first = report[0]
        miles = {distance[other] for other in (*report, row) if distance[other]}
        if len(miles) > 1 or (events[row] and events[first] and events[row] != events[first]):
            return False
        if named and answer != ONCE:
            return all(part(row) != part(other) for other in report)
        return bool(distance[row] and distance[first]) or bool(named)

    for row, minute in enumerate(end):
        report = next((report for report in reversed(by_end.get(minute, [])[-20:]) if belongs(row, report)), None)
        if report is None:
            reports.append([row])
            by_end.setdefault(minute, []).append(reports[-1])
        else:
            report.append(row)
    repeats = [
        first
        for same in by_end.values()
        for first, *others in [[row for report in (same if named else ()) for row in report[:1]] or same[0]]
        if any(
            distance[first] and distance[row] == distance[first] and table.rows[row] != table.rows[first]
            for row in others
        )
    ]
    if answer is None and len(repeats) >= max(len(by_end) / 3, 1) and not _are_legs(table, distance, repeats):
        table.result.ask(_ask(table, answer_key, repeats[0]))
    elif answer is None and (doubled := _doubled_days(table, by_end, distance)):
        if len(doubled) >= min(max(len(by_end) / 3, 2), _TELLING):
            table.result.ask(_ask_doubled(table, answer_key, doubled))
        else:
            rows = rows_words([table.source[row] for row in doubled])
            text = (
                f"A second day's run for one date is counted in {rows}. Skip it unless the ship crossed the date line."
            )
            table.result.checks.append(Check(False, text))
    return reports if (named or answer == ONCE) and len(reports) < len(end) else None


def _doubled_days(table: LogTable, by_end: Mapping[int, list[list[int]]], distance: Numbers) -> list[int]:
    """The later row of each time that has two whole days' runs. A plain repeat has a finding of its own."""
    doubled, has_parts = [], bool(_parts_named(table))
    for same in by_end.values():
        longest = [max(report, key=lambda row: distance[row] or 0) for report in same]
        rows = longest if has_parts else [row for report in same for row in report]
        runs = {tuple(table.rows[row]): row for row in rows if (distance[row] or 0) > _A_DAYS_RUN_NM}
        if len(runs) > 1:
            doubled.append(max(runs.values()))
    return doubled


def _ask_doubled(table: LogTable, key: str, rows: Sequence[int]) -> Question:
    column = table.at.get(Quantity.DISTANCE, 0)
    text = (
        f"{len(rows):,} dates have two days' runs, as in row {table.source[rows[0]] + 1}. They may be corrected "
        "reports beside their originals. If they are of several ships, mark the column that names the ship."
    )
    hint = f'Use --column "HEADING=ship"; or if they are all this ship\'s, --column "{table.heading(column)}=each"'
    choices = [Choice("They are all this ship's: count each", {key: EACH})]
    if not _parts_named(table):
        choices.append(Choice("A later row corrects the earlier: keep the last of each date", {key: LAST}))
        hint += ", or =last for corrections"
    return Question(key, text, f"{hint}.", tuple(choices), column=column, heading=table.heading(column))


def _are_legs(table: LogTable, distance: Numbers, repeats: list[int]) -> bool:
    """A ferry sails the same short leg several times a day, between ports that the sheet names."""
    has_ports = any(
        said.has("start", "end", "voyage", "other")
        for said, meaning in zip(table.said, table.layout.meanings, strict=True)
        if not meaning
    )
    return has_ports and all((distance[row] or 0) <= 150 for row in repeats)


def _ask(table: LogTable, key: str, row: int) -> Question:
    column = table.at.get(Quantity.DISTANCE, 0)
    choices = (
        Choice("They are one report: count its distance once", {key: ONCE}),
        Choice("They are separate: count each", {key: EACH}),
    )
    text = f"several rows of one date have the same distance, as from row {table.source[row] + 1}. Are they one report?"
    hint = f'Say which with --column "{table.heading(column)}=once" or =each.'
    return Question(key, text, hint, choices, column=column, heading=table.heading(column))


def joined(values: Numbers, reports: Sequence[Sequence[int]], adds: bool) -> Numbers:
    """Fuel adds up over a report's rows; what the rows repeat is taken once."""
    stated = ([value for row in report if (value := values[row]) is not None] for report in reports)
    return [(sum(own) if adds else max(own)) if own else None for own in stated]


def _is_one_of(machine: str, group: str) -> bool:
    """As “AE 2” is of “Aux engines”."""
    own, theirs = said_by(machine), said_by(group)
    is_numbered = bool(own.numbers()[0]) and not theirs.numbers()[0]
    return is_numbered and own.of("consumer") == theirs.of("consumer") != [Consumer.OTHER]


def without_sums(table: LogTable, part: Part) -> Numbers:
    """A part's values, less the rows that sum up other rows of their report."""
    column, values = table.at[Role.CONSUMER], list(part.values)
    labels = table.columns[column]
    reports: dict[tuple[str, ...], list[int]] = {}
    for row, key in enumerate(table.report_keys(part.names)):
        if values[row]:
            reports.setdefault(key, []).append(row)
    compared, summing = Counter[str](), dict[str, list[int]]()

    def stop(message: str, row: int) -> StopError:
        return StopError(Problem(f"“{labels[row]}” {message}", table.source[row], column, table.heading(column)))

    for rows in reports.values():
        for row in rows if len({labels[row] for row in rows}) > 1 else ():
            stated, said = part.values[row] or 0, said_by(labels[row])
            beside = [other for other in rows if labels[other] != labels[row]]
            machines = [other for other in beside if _is_one_of(labels[other], labels[row])]
            others = sum(part.values[other] or 0 for other in machines or beside)
            if machines or (said.has("total", "ship") and not said.of("consumer")):
                if not is_near(stated, others):
                    sums = f"has {figure(stated, 2)} t, and the other consumers of that report {figure(others, 2)} t"
                    raise stop(f"{sums}. Skip its rows or theirs.", row)
                values[row] = None
            elif said.unknown and len(rows) > 2:
                compared[labels[row]] += 1
                if is_near(stated, others):
                    summing.setdefault(labels[row], []).append(row)
    for label, rows in summing.items():
        if len(rows) >= max(0.8 * compared[label], _TELLING):
            raise stop("is the sum of the other consumers. If it is a total, label it so.", rows[0])
    return values
