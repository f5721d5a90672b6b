"""A year of the log by the day and by the month."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from seemp_studio.cii.records._log_sums import ordered
from seemp_studio.model.log import MINUTES_A_DAY, FuelColumn, Log, Quantity, minute_of
from seemp_studio.working import cached_property
from seemp_studio.working.findings import Finding

_PATH = "operation.log."


class Month(NamedTuple):
    """`fuel` is the tonnes burnt, by fuel. `queried` counts the reports that have a finding."""

    first: date
    reports: int
    distance_nm: float
    hours: float | None
    fuel: dict[str, float]
    queried: int


def queried_rows(findings: Iterable[Finding]) -> frozenset[int]:
    """The rows of the log that have an error or an open warning."""
    fields = (finding.field for finding in findings if finding.severity != "note" and finding.field.startswith(_PATH))
    return frozenset(int(row) for field in fields if (row := field.removeprefix(_PATH).partition(".")[0]).isdigit())


def month_span(first: date) -> tuple[int, int]:
    return minute_of(first), minute_of(date(first.year + first.month // 12, first.month % 12 + 1, 1))


@dataclass(frozen=True)
class LogYear:
    log: Log
    year: int
    queried: frozenset[int] = frozenset()

    @property
    def length(self) -> int:
        return (date(self.year + 1, 1, 1) - date(self.year, 1, 1)).days

    def day_of(self, row: int) -> int:
        """On which a report ends, counted from 0 on 1 January."""
        end = self.log.end[row] - (self.log.end[row] > self.log.start[row])
        return (end - minute_of(date(self.year, 1, 1))) // MINUTES_A_DAY

    def row_on(self, day: int) -> int | None:
        """The report of that day with a finding; or else the first that ends on it or after it."""
        log = ordered(self.log)
        place = bisect_left(log.last, minute_of(date(self.year, 1, 1)) + day * MINUTES_A_DAY)
        queried = [row for row in self.queried if row < self.log.size and self.day_of(row) == day]
        return min(queried) if queried else log.original_row[place] if place < self.log.size else None

    @cached_property
    def queried_days(self) -> list[int]:
        days = {self.day_of(row) for row in self.queried if row < self.log.size}
        return sorted(day for day in days if 0 <= day < self.length)

    def by_day(self, column: Sequence[float]) -> list[float | None]:
        """None for a day with no report. A report of several days is spread evenly over them."""
        log, begin = ordered(self.log), minute_of(date(self.year, 1, 1))
        days: list[float | None] = [None] * self.length
        after = begin + self.length * MINUTES_A_DAY + log.longest
        for row in range(bisect_left(log.last, begin), bisect_left(log.last, after)):
            last, count = (log.last[row] - begin) // MINUTES_A_DAY, max(round(log.minutes[row] / MINUTES_A_DAY), 1)
            for day in range(max(last - count + 1, 0), min(last + 1, self.length)):
                days[day] = (days[day] or 0) + (column[row] / count if column else 0)
        return days

    @cached_property
    def tonnes(self) -> list[float | None]:
        return self.by_day(ordered(self.log).burnt())

    @cached_property
    def miles(self) -> list[float | None]:
        return self.by_day(ordered(self.log).columns.get(Quantity.DISTANCE, ()))

    @cached_property
    def months(self) -> list[Month]:
        return [self._month(date(self.year, month, 1)) for month in range(1, 13)]

    def _month(self, first: date) -> Month:
        begin, end = month_span(first)
        sums, fuel = ordered(self.log).sums(begin, end, False), dict[str, float]()
        for key, tonnes in sums.all.items():
            if (column := FuelColumn.parse(key)) and column.role == "burnt":
                fuel[column.fuel] = fuel.get(column.fuel, 0) + tonnes
        days = range((first - date(self.year, 1, 1)).days, (end - minute_of(date(self.year, 1, 1))) // MINUTES_A_DAY)
        queried = sum(row < self.log.size and self.day_of(row) in days for row in self.queried)
        return Month(first, sums.rows, sums.all.get(Quantity.DISTANCE, 0), sums.all.get(Quantity.HOURS), fuel, queried)
