"""What a verifier would query in a log (MEPC.346(78) 7.6; MEPC.348(78) 4)."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import compress, groupby, islice, repeat
from operator import gt, is_, lt, mul, ne

from seemp_studio.cii.records._burn import FASTEST_KN, QUALITY, Burn
from seemp_studio.cii.records._log_sums import OrderedLog, ordered
from seemp_studio.model.log import MINUTES_A_DAY, UNREAD, FuelColumn, Log, Quantity, Remark, minute_of, moment, stamp
from seemp_studio.rules import rule
from seemp_studio.working import Check, cached_property, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.memo import same_objects

PATH = "operation.log"
_LIMITS = thresholds("records")
_CLOCK_HOURS = _LIMITS["clock_change_hours"]
_LISTED = 40

_FUTURE = Check(
    "log-date-in-future",
    Severity.WARNING,
    "its date is in the future{more}. [[Look for a wrong year, or day and month swapped.]]",
    QUALITY,
)
UNREADABLE_CELL = Check("log-cell-unreadable", Severity.ERROR, "“{text}” cannot be read here.", QUALITY)
_NEGATIVE = Check("log-figure-negative", Severity.ERROR, "{what} is negative ({value}).", QUALITY)
_BACKWARDS = Check("log-report-ends-before-start", Severity.ERROR, "it ends before it starts.", QUALITY)
_GAP = Check(
    "log-gap",
    Severity.WARNING,
    "nothing is recorded for the {hours:0} hours before it. [[Say how the gap was filled.]]",
    QUALITY,
)
_REPEATED = Check(
    "log-report-repeated", Severity.WARNING, "it repeats the row before, and both are counted. [[Delete one.]]", QUALITY
)
_DATE_OVERFULL = Check(
    "log-date-overfull", Severity.WARNING, "the rows of this date overlap: they add up to {hours:1} hours.", QUALITY
)
_OVERLAP = Check("log-reports-overlap", Severity.WARNING, "it overlaps the row before by {hours:1} hours.", QUALITY)
_TOO_MANY_HOURS = Check(
    "log-hours-exceed-period",
    Severity.WARNING,
    "{hours:1} hours under way do not fit in its {period:1} hours.",
    QUALITY,
)
_TOO_FAST = Check(
    "log-speed-impossible", Severity.WARNING, "{miles} nm in {hours:1} hours is an impossible speed.", QUALITY
)
_NO_DISTANCE = Check(
    "log-hours-without-distance", Severity.WARNING, "{hours:1} hours under way have no distance.", QUALITY
)
_NO_POSITION = Check(
    "log-adjustment-position-missing",
    Severity.WARNING,
    "enter the position where the voyage adjustment {began_or_ended}.",
    "MEPC.355(78) appendix 2",
)
_LONG_STS = Check(
    "log-sts-voyage-too-long",
    Severity.WARNING,
    "from here the ship sails more than {miles:d} nm or {hours:d} hours without a stop. No single STS voyage may.",
)
_MORE_ERRORS = Check(
    "log-errors-recur", Severity.ERROR, "{first} {count} later rows of that year have a fault of this kind."
)
_MORE_WARNINGS = Check(
    "log-warnings-recur", Severity.WARNING, "{first} {count} later rows of that year have a fault of this kind."
)


@dataclass(frozen=True)
class Gap:
    begin: int
    end: int
    filled: str


@dataclass(frozen=True)
class Adjustment:
    """A run of rows marked as a safety case or as in ice."""

    kind: Quantity
    begin: int
    end: int
    position_from: str
    position_to: str
    distance_nm: float
    fuel_t: float


class LogReview:
    """`dated` pairs each finding with the minute it concerns, so that it reaches only that year's report."""

    def __init__(self, log: OrderedLog) -> None:
        self._ordered, self._log = log, log.log
        self._rows = range(log.log.size)
        self.gaps: list[Gap] = []
        self.adjustments: list[Adjustment] = []
        # These two fill the lists above. A rating needs its gaps at once, and the other checks can wait.
        self._of_sequence, self._of_adjustments = list(self._sequence()), list(self._adjusted())

    @cached_property
    def burn(self) -> Burn:
        return Burn(self._ordered)

    @cached_property
    def dated(self) -> list[tuple[int, Finding]]:
        kinds = (
            self._unread(),
            self._negative(),
            iter(self._of_sequence),
            self._hours(),
            self._speed(),
            self._too_much_fuel(),
            self._too_little_fuel(),
            self._left_blank(),
            iter(self._of_adjustments),
            self._sts(),
        )
        return [pair for found in kinds for pair in self._shortened(found)]

    @staticmethod
    def _shortened(found: Iterator[tuple[int, Finding]]) -> Iterator[tuple[int, Finding]]:
        yield from islice(found, _LISTED)
        further = list(found)
        for check in (_MORE_ERRORS, _MORE_WARNINGS):
            same = [pair for pair in further if pair[1].severity is check.severity]
            # One for each year, so that no year's report misses a fault.
            for _, run in groupby(same, key=lambda pair: stamp(pair[0])[:4]):
                (minute, first), *rest = run
                summed = check.at(first.field, clause=first.clause, first=first, count=len(rest))
                yield minute, replace(summed, subject=first.subject) if rest else first

    def _at(self, row: int, column: str, finding: Finding) -> tuple[int, Finding]:
        return self._ordered.last[row], self.placed(row, column, finding)

    def placed(self, row: int, column: str, finding: Finding) -> Finding:
        """The finding, leading to a cell and opened by its row. `row` counts in time order."""
        number = self._ordered.original_row[row]
        subject = f"Log row {number + 1} ({stamp(self._ordered.last[row])[:10]})"
        return replace(finding.under(subject), field=f"{PATH}.{number}.{column}")

    def about(self, row: int, column: str, message: str) -> Finding:
        """A script's own warning that leads to a cell."""
        return self.placed(row, column, Finding(Severity.WARNING, message, clause=QUALITY))

    def in_the_future(self, year: int, today: date) -> list[Finding]:
        # East of the date line it is already tomorrow.
        begin = max(today + timedelta(days=2), date(year, 1, 1))
        first, after = (bisect_left(self._ordered.last, minute_of(day)) for day in (begin, date(year + 1, 1, 1)))
        if first >= after:
            return []
        others = after - first - 1
        more = phrase(", like {count} more of that year", count=others) if others else phrase("")
        return [self.placed(first, "end", _FUTURE.at(more=more))]

    def _where(self, marks: Iterable[object]) -> Iterator[int]:
        return compress(self._rows, marks)

    def _unread(self) -> Iterator[tuple[int, Finding]]:
        for key, column in self._log.texts.items():
            if key.startswith(UNREAD):
                for row in self._where(column):
                    yield self._at(row, key.removeprefix(UNREAD), UNREADABLE_CELL.at(text=column[row]))

    def _negative(self) -> Iterator[tuple[int, Finding]]:
        for key in self._log.numbers:
            column = self._ordered.columns.get(key, ())
            if min(column, default=0) < 0:
                what = "fuel" if FuelColumn.parse(key) else "a quantity"
                for row in self._where(map(lt, column, repeat(0))):
                    yield self._at(row, key, _NEGATIVE.at(what=phrase(what), value=column[row]))
        if min(self._ordered.minutes, default=0) < 0:
            for row in self._where(map(lt, self._ordered.minutes, repeat(0))):
                yield self._at(row, "end", _BACKWARDS.at())

    def _out_of_step(self) -> Iterable[object]:
        """For each row but the first, whether it may leave a gap or an overlap after the one before."""
        log, steps = self._log, self._ordered.steps
        if any(self._ordered.minutes):
            return map(ne, log.start[1:], log.end)
        odd = {step for step in set(steps) if not 0 < step <= MINUTES_A_DAY}
        return map(odd.__contains__, steps) if odd else ()

    def _sequence(self) -> Iterator[tuple[int, Finding]]:
        log, minutes = self._log, self._ordered.minutes
        hours, day_hours = self._ordered.columns.get(Quantity.HOURS), 0.0
        previous = -1
        for row in compress(self._rows[1:], self._out_of_step()):
            apart = log.start[row] - log.end[row - 1]
            same_period = (log.start[row], log.end[row]) == (log.start[row - 1], log.end[row - 1])
            # A noon report that names no duration covers the day before it.
            allowed = 60 * _CLOCK_HOURS + (0 if minutes[row] else MINUTES_A_DAY)
            if apart > allowed:
                filled = log.text(Remark.GAP, row).strip()
                self.gaps.append(Gap(log.end[row - 1], log.start[row], filled))
                if not filled:
                    yield self._at(row, Remark.GAP, _GAP.at(hours=apart / 60))
            elif same_period and all(column[row] == column[row - 1] for column in log.numbers.values()):
                yield self._at(row, "end", _REPEATED.at())
            elif same_period and minutes[row] == MINUTES_A_DAY and log.start[row] % MINUTES_A_DAY == 0:
                # Reports that share a date may reach from the noon before it to its own midnight, or further.
                day_hours = (day_hours if previous == row - 1 else hours[row - 1]) + hours[row] if hours else 0
                previous = row
                if day_hours > _LIMITS["most_hours_of_one_date"]:
                    yield self._at(row, "end", _DATE_OVERFULL.at(hours=day_hours))
            elif apart < -60 * _CLOCK_HOURS or (apart < 0 and -apart * 2 >= minutes[row]):
                yield self._at(row, "start", _OVERLAP.at(hours=-apart / 60))
        for row in self._where(log.texts.get(Remark.GAP, ())):
            if not any(gap.end == log.start[row] for gap in self.gaps):
                self.gaps.append(Gap(log.start[row], log.end[row], log.text(Remark.GAP, row)))

    def _hours(self) -> Iterator[tuple[int, Finding]]:
        hours, minutes, log = self._ordered.columns.get(Quantity.HOURS, ()), self._ordered.minutes, self._log
        lengths = minutes if any(minutes) else [0, *self._ordered.steps]
        for row in self._where(map(gt, map(mul, hours, repeat(60)), lengths)):
            earlier = bisect_left(log.end, log.end[row], hi=row) - 1
            period = (minutes[row] or (log.end[row] - log.end[earlier] if earlier >= 0 else MINUTES_A_DAY)) / 60
            if hours[row] > period + _CLOCK_HOURS:
                yield self._at(row, Quantity.HOURS, _TOO_MANY_HOURS.at(hours=hours[row], period=period))

    def _speed(self) -> Iterator[tuple[int, Finding]]:
        columns, minutes = self._ordered.columns, self._ordered.minutes
        distance = columns.get(Quantity.DISTANCE, ())
        hours = columns.get(Quantity.HOURS) or [(length or MINUTES_A_DAY) / 60 for length in minutes]
        stated = self._log.numbers.get(Quantity.HOURS)
        for row in self._where(map(gt, distance, map(mul, hours, repeat(FASTEST_KN)))):
            time = (minutes[row] or MINUTES_A_DAY) / 60 if stated and stated[row] is None else hours[row]
            if distance[row] > FASTEST_KN * time:
                yield self._at(row, Quantity.DISTANCE, _TOO_FAST.at(miles=distance[row], hours=time))

    def _too_much_fuel(self) -> Iterator[tuple[int, Finding]]:
        return (self._at(*doubt) for doubt in self.burn.excesses())

    def _too_little_fuel(self) -> Iterator[tuple[int, Finding]]:
        return (self._at(*doubt) for doubt in self.burn.shortages())

    def _left_blank(self) -> Iterator[tuple[int, Finding]]:
        """A blank cell counts as nothing, which is wrong for a ship that was sailing."""
        columns, stated = self._ordered.columns, self._log.numbers.get(Quantity.DISTANCE, ())
        hours = columns.get(Quantity.HOURS)
        for row in self._where(map(is_, stated, repeat(None))) if hours and None in stated else ():
            if hours and hours[row] > _CLOCK_HOURS and not self._log.text(UNREAD + Quantity.DISTANCE, row):
                yield self._at(row, Quantity.DISTANCE, _NO_DISTANCE.at(hours=hours[row]))

    def _runs(self, marks: Iterable[object]) -> Iterator[list[int]]:
        for _, run in groupby(enumerate(self._where(marks)), key=lambda pair: pair[1] - pair[0]):
            yield [row for _, row in run]

    def _total(self, key: str, rows: list[int]) -> float:
        column = self._ordered.columns.get(key)
        return sum(column[row] for row in rows) if column else 0.0

    def _adjusted(self) -> Iterator[tuple[int, Finding]]:
        log = self._log
        burnt = [column.key for column, _ in log.fuel_columns() if column.role == "burnt"]
        for kind in (Quantity.EXCEPTIONAL, Quantity.ICE):
            for rows in self._runs(self._ordered.flags.get(kind, ())):
                first, last = rows[0], rows[-1]
                positions = log.text(Remark.FROM, first).strip(), log.text(Remark.TO, last).strip()
                fuel = sum(self._total(key, rows) for key in burnt)
                self.adjustments.append(
                    Adjustment(
                        kind, log.start[first], log.end[last], *positions, self._total(Quantity.DISTANCE, rows), fuel
                    )
                )
                for row, column, position, verb in (
                    (first, Remark.FROM, positions[0], "began"),
                    (last, Remark.TO, positions[1], "ended"),
                ):
                    if not position:
                        yield self._at(row, column, _NO_POSITION.at(began_or_ended=phrase(verb)))

    def _sts(self) -> Iterator[tuple[int, Finding]]:
        table, marks = rule("cii_corrections"), self._ordered.flags.get(Quantity.STS, ())
        for rows in self._runs(map(mul, marks, self._ordered.columns.get(Quantity.DISTANCE, ()))):
            day = moment(self._ordered.last[rows[0]]).date()
            miles, hours = table.at(day, "sts_voyage_nm"), table.at(day, "sts_voyage_hours")
            if self._total(Quantity.DISTANCE, rows) > miles.value or self._total(Quantity.HOURS, rows) > hours.value:
                clause = "; ".join(dict.fromkeys((miles.clause, hours.clause)))
                yield self._at(rows[0], Quantity.STS, _LONG_STS.at(clause=clause, miles=miles.value, hours=hours.value))


@same_objects
def review_log(log: Log) -> LogReview:
    return LogReview(ordered(log))
