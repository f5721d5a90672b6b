"""Choosing which of a log's reports are shown."""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from datetime import date

from seemp_studio.model.dates import long_date
from seemp_studio.model.fields import Option
from seemp_studio.model.log import FLAGS, Log, Quantity, moment, stamp
from seemp_studio.model.numbers import plain


class Kind(Option):
    ALL = "all", "All reports"
    QUERIED = "queried", "To check"
    AT_SEA = "at_sea", "At sea"
    STILL = "still", "Not sailing"
    CORRECTED = "corrected", "With a correction"


@dataclass(frozen=True)
class LogFilter:
    """`month` is its first day. Each of the `words` must stand in a report's date, its texts or its figures."""

    kind: Kind = Kind.ALL
    month: date | None = None
    words: str = ""

    def rows(self, log: Log, queried: Container[int] = ()) -> list[int] | None:
        """None while it lets every report through."""
        if self == LogFilter():
            return None
        rows: Iterable[int] = (row for row in range(log.size) if self._is_of_kind(log, row, queried))
        if self.month:
            rows = (row for row in rows if _last_day(log, row).replace(day=1) == self.month)
        if words := self.words.casefold().split():
            rows = (row for row in rows if all(map(_text_of(log, row).__contains__, words)))
        return list(rows)

    def _is_of_kind(self, log: Log, row: int, queried: Container[int]) -> bool:
        if self.kind in (Kind.AT_SEA, Kind.STILL):
            sailed = Quantity.DISTANCE in log.numbers and log.numbers[Quantity.DISTANCE][row]
            return bool(sailed) == (self.kind is Kind.AT_SEA)
        if self.kind is Kind.CORRECTED:
            claims = (
                own
                for key, own in log.numbers.items()
                if key in FLAGS or key.startswith("deduct:") or key.endswith("_kwh")
            )
            return any(column[row] for column in claims)
        return self.kind is Kind.ALL or row in queried


def _last_day(log: Log, row: int) -> date:
    return moment(log.end[row] - (log.end[row] > log.start[row])).date()


def _text_of(log: Log, row: int) -> str:
    figures = (plain(round(value, 6)) for column in log.numbers.values() if (value := column[row]) is not None)
    texts = (column[row] for column in log.texts.values())
    return " ".join([stamp(log.start[row]), long_date(_last_day(log, row)), *texts, *figures]).casefold()
