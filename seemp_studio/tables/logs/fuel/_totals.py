"""Telling a subtotal from its parts, so that no fuel is counted twice and none is lost."""

from collections.abc import Sequence
from dataclasses import replace

from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure
from seemp_studio.model.values import squash
from seemp_studio.tables.files import Cause, Explanation, Problem
from seemp_studio.tables.logs.columns import IGNORE
from seemp_studio.tables.logs.fuel._checks import rows_words
from seemp_studio.tables.logs.fuel._parts import Part, added
from seemp_studio.tables.logs.fuel._questions import ADDS, INCLUDES, how_related
from seemp_studio.tables.logs.rows import Check, LogTable, StopError

# Half the last digit of a figure with one decimal, and a little.
_ROUNDING = 0.051
# Each of these divides the whole of the fuel in its own way.
_FAMILIES = (
    frozenset({"eca", "outside"}),
    frozenset({"laden", "ballast"}),
    frozenset({"sea", "port", "anchor", "manoeuvring", "idle", "loading", "discharging", "cleaning"}),
)


def _detail(part: Part) -> int:
    machine, group = part.said.numbers()
    return 2 * bool(machine) + bool(group) + len(part.said.of("phase")) + {0: 0, 1: 2}.get(len(part.uses), 1)


def _spans(whole: Part, part: Part) -> bool:
    """Whether the heading of one takes in the consumers and the time of the other."""
    (machine, group), (own_machine, own_group) = whole.said.numbers(), part.said.numbers()
    return (
        (not whole.uses or (bool(part.uses) and part.uses <= whole.uses))
        and machine in ("", own_machine)
        and group in ("", own_group)
        and set(whole.said.of("phase")) <= set(part.said.of("phase"))
    )


def _is_wider(whole: Part, part: Part) -> bool:
    is_total = whole.said.has("total") and not part.said.has("total")
    return _spans(whole, part) and (not _spans(part, whole) or is_total)


def _same_name(one: Part, other: Part) -> bool:
    return (one.name, one.names) == (other.name, other.names)


def _kindred(whole: Part, part: Part) -> bool:
    return whole.fuel == part.fuel if whole.fuel else not _same_name(whole, part) and whole.is_unnamed


def _may_overlap(one: Part, other: Part) -> bool:
    is_same_fuel = _same_name(one, other) or (one.fuel is not None and one.fuel == other.fuel)
    return is_same_fuel and not (one.uses and other.uses and one.uses.isdisjoint(other.uses))


def agree(whole: Sequence[Part], parts: Sequence[Part]) -> bool:
    stated, summed = (sum(part.total for part in side) for side in (whole, parts))
    return bool(parts) and abs(stated - summed) <= 0.005 * abs(stated) + 0.05


def _agree_by_row(whole: Sequence[Part], parts: Sequence[Part]) -> bool:
    if not agree(whole, parts):
        return False
    pairs = zip(added([part.values for part in whole]), added([part.values for part in parts]), strict=True)
    apart = [
        abs((one or 0) - (other or 0)) > _ROUNDING * (len(parts) + len(whole) - 1)
        for one, other in pairs
        if one or other
    ]
    return sum(apart) <= len(apart) / 5


class Totals:
    """Sorts the columns of fuel burnt into those that count, which `counted` holds, and those that check them."""

    def __init__(self, table: LogTable, parts: Sequence[Part]) -> None:
        self._table = table
        self.counted: list[Part] = []
        self._summed: list[Part] = []
        order = sorted(parts, key=lambda part: (-_detail(part), part.is_unnamed, part.said.has("total"), part.column))
        for part in (part for part in order if _detail(part)):
            self._place(part)
        self._two_breakdowns()
        for part in (part for part in order if not _detail(part)):
            self._place(part)
        self._unnamed_beside_named()
        self._sums_by_value()

    def _names(self, parts: Sequence[Part]) -> str:
        names = [f"“{self._table.heading(part.column)}”" for part in sorted(parts, key=lambda part: part.column)]
        return " and ".join(names) if len(names) < 3 else f"{names[0]} and {len(names) - 1} more columns"

    def _answer(self, part: Part) -> str | None:
        return self._table.context.answers.get(f"sum:{self._table.keys[part.column]}")

    def _ask(self, part: Part, text: str, includes: str) -> None:
        table, column = self._table, part.column
        question = how_related(
            table.keys[column], column, table.heading(column), text, includes, "It is further fuel: add it"
        )
        table.result.ask(question)
        table.reasons[column] = "its relation to the other columns is open"

    def _as_check(self, whole: Sequence[Part], parts: Sequence[Part]) -> None:
        for part in whole:
            self._table.reasons[part.column] = Explanation(
                f"the same fuel as in {self._names(parts)}", Cause.CHECKS_OTHERS
            )
            self._summed.append(part)
        self.counted = [part for part in self.counted if part not in whole]
        self._table.result.checks.append(Check(True, f"{self._names(whole)} agrees with {self._names(parts)}."))

    def _place(self, whole: Part) -> None:
        if self._answer(whole) == ADDS:
            self.counted.append(whole)
            return
        spanned = [part for part in self.counted if _spans(whole, part)]
        named = [part for part in spanned if _same_name(whole, part)]
        parts = [part for part in named if _is_wider(whole, part)]
        kindred = [part for part in spanned if part in named or _kindred(whole, part)]
        residual = [part for part in kindred if part.fuel != "mgo"]
        twins = [part for part in named if part not in parts and _wording(part) == _wording(whole)]
        for twin in twins:
            if squash(self._table.heading(twin.column)) == squash(self._table.heading(whole.column)):
                message = f"it means the same as “{self._table.heading(twin.column)}”. Keep one of the two."
                raise StopError(Problem(message, None, whole.column, self._table.heading(whole.column)))
        may_repeat = whole.fuel is None or whole.said.has("total") or any(_is_wider(whole, part) for part in kindred)
        for group in (parts, twins, *((kindred, residual) if may_repeat else ())):
            if _agree_by_row([whole], group) and (group is not parts or not _has_more(whole, group)):
                self._as_check([whole], group)
                self._differences(whole, group)
                return
        known = [part for part in kindred if not part.is_strange]
        if whole.is_unnamed and whole.said.has("total") and known != kindred and _agree_by_row([whole], known):
            # The file's own total shows that the columns with strange headings are no fuel.
            for part in set(kindred) - set(known):
                self.counted.remove(part)
                self._table.reasons[part.column] = f"not in {self._names([whole])}, so no fuel"
            self._as_check([whole], known)
            return
        is_family = whole.said.has("total") and whole.name == (whole.fuel or "").upper()
        if whole.said.has("total") and whole.is_unnamed and kindred != named:
            self._against_all(whole, kindred)
        elif parts:
            self._with_its_parts(whole, parts)
        elif twins or (is_family and kindred and not any(part.fuel == whole.fuel for part in self._summed)):
            if self._answer(whole) == INCLUDES:
                self._keep_the_rest(whole, twins or kindred)
            else:
                text = f"it may be the same fuel as in {self._names(twins or kindred)}, but their values differ."
                self._ask(whole, text, "It includes that fuel")
        else:
            self.counted.append(whole)

    def _against_all(self, whole: Part, parts: list[Part]) -> None:
        """A total of all fuels that is not their sum shows that a column was missed or misread."""
        table = self._table
        table.reasons[whole.column] = Explanation("the sum of the fuel columns", Cause.CHECKS_OTHERS)
        if table.result.asked or any(part.fuel in (None, IGNORE) and part.names is None for part in parts):
            return
        if agree([whole], parts) or len(self._rows_apart(whole, parts)) <= len(whole.values) / 20:
            self._differences(whole, parts)
            return
        message = (
            f"it is not the sum of the fuel columns that were read: {figure(whole.total, 1)} t against "
            f"{figure(sum(part.total for part in parts), 1)} t. Check them, or leave this one out."
        )
        question = how_related(
            table.keys[whole.column],
            whole.column,
            table.heading(whole.column),
            message,
            "",
            "It is further fuel: add it",
        )
        table.result.ask(replace(question, choices=question.choices[1:]))

    def _rests(self, whole: Part, parts: Sequence[Part]) -> list[float]:
        pairs = zip(whole.values, added([part.values for part in parts]), strict=True)
        return [0 if stated is None else round(stated - (summed or 0), 6) for stated, summed in pairs]

    def _rows_apart(self, whole: Part, parts: Sequence[Part]) -> list[int]:
        limit = _ROUNDING * len(parts)
        return [self._table.source[row] for row, rest in enumerate(self._rests(whole, parts)) if abs(rest) > limit]

    def _differences(self, whole: Part, parts: Sequence[Part]) -> None:
        if rows := self._rows_apart(whole, parts):
            checks = self._table.result.checks
            text = (
                f"{self._names([whole])} differs from {self._names(parts)} in {rows_words(rows)}. The parts are used."
            )
            agreed = Check(True, f"{self._names([whole])} agrees with {self._names(parts)}.")
            checks[:] = [*(check for check in checks if check != agreed), Check(False, text)]

    def _with_its_parts(self, whole: Part, parts: list[Part]) -> None:
        rests, summed = self._rests(whole, parts), added([part.values for part in parts])
        used = [
            rest for rest, stated, own in zip(rests, whole.values, summed, strict=True) if own and stated is not None
        ]
        below = sum(rest < -_ROUNDING * len(parts) for rest in used)
        has_main = any(Consumer.MAIN in part.uses or "sea" in part.said.of("phase") for part in parts)
        is_total = whole.said.has("total")
        is_now_and_then = len(used) < 0.7 * sum(map(bool, summed))
        is_likely = not is_now_and_then and (not has_main or sum(rests) <= sum(part.total for part in parts))
        is_alike = whole.total > 0.75 * sum(part.total for part in parts)
        if self._answer(whole) == INCLUDES:
            self._keep_the_rest(whole, parts)
        elif not is_total and (not used or (below > len(used) / 2 and not is_alike)):
            # Less than its supposed parts, or blank beside them, it cannot be their total.
            self.counted.append(whole)
        elif is_now_and_then and agree([whole], parts):
            # A total for each voyage or month, in its last row.
            self._as_check([whole], parts)
        elif below > len(used) / 10:
            row = self._table.source[min(range(len(rests)), key=rests.__getitem__)]
            text = f"its consumers burn more than this total says, as in row {row + 1}."
            self._ask(whole, text, "It is their total: use the larger in each row")
        elif is_likely and (is_total or has_main or whole.uses or 0 in used):
            self._keep_the_rest(whole, parts)
        else:
            self._ask(whole, f"does it include the fuel in {self._names(parts)}?", "It includes that fuel")

    def _keep_the_rest(self, whole: Part, parts: Sequence[Part]) -> None:
        rests, table = self._rests(whole, parts), self._table
        noise = _ROUNDING * len(parts) if min(rests) < 0 else 0
        rest = whole.with_values([value if value > noise else None for value in rests])
        self._summed.append(whole)
        if rest.total:
            self.counted.append(rest)
            table.reasons[whole.column] = f"less {self._names(parts)}"
            table.result.notes.append(
                f"{self._names([whole])} is taken to include {self._names(parts)}. The rest, "
                f"{figure(rest.total, 1)} t, is counted too."
            )
        else:
            table.reasons[whole.column] = Explanation(f"the same fuel as in {self._names(parts)}", Cause.CHECKS_OTHERS)
        if rows := [table.source[row] for row, value in enumerate(rests) if value < -_ROUNDING * len(parts)]:
            text = (
                f"{self._names([whole])} is less than {self._names(parts)} in {rows_words(rows)}. The parts are used."
            )
            table.result.checks.append(Check(False, text))

    def _two_breakdowns(self) -> None:
        """The same fuel may be given once by consumer, and again by phase, by loading or by sea area."""
        for family in _FAMILIES:
            for first in [part for part in self.counted if family.intersection(part.said.of("phase"))]:
                same = [part for part in self.counted if _may_overlap(first, part)]
                own = [part for part in same if family.intersection(part.said.of("phase"))]
                rivals = [part for part in same if part not in own and not _spans(part, first)]
                # Laden and ballast are the time at sea, unless that has a column of its own.
                if not any("sea" in part.said.of("phase") or "eca" in part.said.of("phase") for part in same):
                    rivals = [part for part in rivals if not part.said.of("phase")]
                if first in own and rivals and self._answer(first) != ADDS:
                    self._settle_breakdown(first, own, rivals)

    def _settle_breakdown(self, first: Part, own: list[Part], rivals: list[Part]) -> None:
        if _agree_by_row(own, rivals):
            self._as_check(own, rivals)
        elif any(
            one and other for one, other in zip(first.values, added([part.values for part in rivals]), strict=True)
        ):
            self.counted.remove(first)
            if self._answer(first) == INCLUDES:
                self._table.reasons[first.column] = Explanation(
                    f"the same fuel as in {self._names(rivals)}", Cause.CHECKS_OTHERS
                )
            else:
                self._ask(first, f"is this fuel also in {self._names(rivals)}?", "It is also in those")

    def _sums_by_value(self) -> None:
        """“HFO” beside “HSFO” and “VLSFO” is their sum if its values are, whatever the headings say."""
        for whole in sorted(self.counted, key=lambda part: -part.total):
            same = [part for part in self.counted if part is not whole and part.fuel == whole.fuel and whole.fuel]
            spanned = [part for part in same if _spans(whole, part)]
            if self._answer(whole) == ADDS or not _agree_by_row([whole], spanned):
                continue
            # Two small consumers may well burn the same round figure every day.
            if len(set(filter(None, whole.values))) > (1 if len(spanned) > 1 or whole.total > 10 else 2):
                self._as_check([whole], spanned)

    def _unnamed_beside_named(self) -> None:
        """Consumers with no fuel named may be the named fuels over again, and so may a column of named rows."""
        for is_loose in (lambda part: part.is_unnamed, lambda part: part.names is not None):
            for use in (None, *Consumer):
                chosen = [part for part in self.counted if use in (None, part.use)]
                loose = [part for part in chosen if is_loose(part)]
                named = [part for part in chosen if not is_loose(part)]
                if loose and _agree_by_row(loose, named):
                    self._as_check(loose, named)


def _wording(part: Part) -> list[str]:
    """An inert gas plant and an incinerator are both “other”, and still two consumers."""
    distinct = [term for term in part.said.terms if term.kind == "phase" or term.meaning in ("other", "boiler")]
    return sorted(term.text for term in distinct)


def _has_more(whole: Part, parts: Sequence[Part]) -> bool:
    """Whether a total is never below its parts and often above: then the little that is over is fuel too."""
    pairs = [
        (stated, summed or 0)
        for stated, summed in zip(whole.values, added([part.values for part in parts]), strict=True)
        if stated
    ]
    over = sum(stated > summed + 1e-6 for stated, summed in pairs)
    alone = any(not summed for _, summed in pairs)
    return alone or (over > len(pairs) / 2 and all(stated > summed - 1e-6 for stated, summed in pairs))
