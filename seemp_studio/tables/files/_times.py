"""A log's dates, times and durations. Each distinct text is read once."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import date, timedelta
from itertools import repeat
from operator import add, itemgetter

from seemp_studio.errors import InputError
from seemp_studio.model.dates import DateOrder, date_readings
from seemp_studio.model.log import MINUTES_A_DAY, minute_of
from seemp_studio.model.numbers import readings
from seemp_studio.model.values import parse_date
from seemp_studio.tables.files._cells import bare, date_orders

_CLOCK = r"(\d{1,2})[:h](\d{2})(?::\d{2}(?:[.,]\d+)?)?\s*([ap]m)?\s*(?:z|utc|gmt|lt)?\s*(?:([+-])(\d{2}):?(\d{2})?)?"
_TIME = re.compile(rf"[\s,;t]*{_CLOCK}\s*", re.IGNORECASE)
_TIME_AT_END = re.compile(rf"(?:[\s,;]+|(?<=\d)t){_CLOCK}\s*$", re.IGNORECASE)
# As in a ship's messages: 1 Apr 2025 1200 LT.
_SIGNAL_TIME = re.compile(r"(.{6,}?)[\s/]+([0-2]\d[0-5]\d\s*(?:z|utc|gmt|lt|hrs)?)", re.IGNORECASE)
_ISO_DAY = re.compile(r"20\d\d-\d\d-\d\d", re.ASCII)
_SERIAL = re.compile(r"([3-7]\d{4})(?:[.,](\d+))?")
_SERIAL_EPOCH = date(1899, 12, 30)


class BadCellError(InputError):
    def __init__(self, text: str, message: str) -> None:
        super().__init__(message)
        self.text = text


def split_stamp(cell: str) -> tuple[str, str]:
    """The date and the time of a cell. A spreadsheet's day count stands for both."""
    text = bare(cell)
    if serial := _SERIAL.fullmatch(text):
        day = _SERIAL_EPOCH + timedelta(days=int(serial[1]))
        return day.isoformat(), "{}:{:02}".format(
            *divmod(round(float(f"0.{serial[2]}") * MINUTES_A_DAY), 60)
        ) if serial[2] else ""
    clock = _TIME_AT_END.search(text) or _SIGNAL_TIME.fullmatch(text)
    if clock and clock.re is _SIGNAL_TIME:
        return (clock[1], clock[2]) if date_readings(clock[1]) else (text, "")
    return (text[: clock.start()], text[clock.start() :]) if clock else (text, "")


def looks_like_date(cell: str) -> bool:
    return bool(date_readings(split_stamp(cell)[0]))


def month_of(cell: str) -> date | None:
    """The first day of a month written as “Jan 2025”, “2025-01” or “01/2025”."""
    text = bare(cell)
    if numbered := re.fullmatch(r"(\d{4})[-/. ](\d\d?)|(\d\d?)[-/. ](\d{4})", text):
        text = f"{numbered[1] or numbered[4]}-{numbered[2] or numbered[3]}-01"
    elif re.fullmatch(r"[A-Za-z]{3,9}\W{0,2}(?:\d\d|\d{4})", text):
        text = f"1 {text}"
    else:
        return None
    return date_readings(text).get("dmy")


def is_clock(cell: str) -> bool:
    try:
        clock_minutes(cell)
    except BadCellError:
        return False
    return True


def clock_minutes(text: str) -> int:
    """Minutes after midnight, UTC. 24:00 is the end of the day."""
    text = bare(text)
    if not text:
        return 0
    text = re.sub(r"(?i)\s*(?:hrs?|hours)$", "", text)
    if unmarked := re.fullmatch(r"(?i)(\d\d?)\.?(\d\d)\s*(?:z|utc|gmt|lt)?", text):
        text = f"{unmarked[1]}:{unmarked[2]}"
    match = _TIME.fullmatch("0:00" if text == "0" else text)
    if match:
        hour, minute = int(match[1]), int(match[2])
        if match[3] and hour <= 12:
            hour = hour % 12 + (12 if match[3].lower() == "pm" else 0)
        offset = (60 * int(match[5]) + int(match[6] or 0)) * (1 if match[4] == "+" else -1) if match[4] else 0
        if minute < 60 and 60 * hour + minute <= MINUTES_A_DAY:
            return 60 * hour + minute - offset
    raise BadCellError(text, f"“{text}” is not a time of day. Expected, for example, 12:00.")


def hours_in(text: str) -> float | None:
    """A duration written as 23:30 or 23h 30m; None if it is not written so."""
    match = re.fullmatch(
        r"(?:(\d{1,3}) days?,? )?(\d{1,4})\s*(?::|h)\s*(?:([0-5]?\d)\s*(?:m|min)?(?::([0-5]\d))?)?", text.lower()
    )
    if match:
        return 24 * int(match[1] or 0) + int(match[2]) + int(match[3] or 0) / 60 + int(match[4] or 0) / 3600
    decimal = re.fullmatch(r"([\d.,]+)\s*(?:h|hrs?|hours)", text.lower())
    return min(readings(decimal[1]).values(), default=None) if decimal else None


class Stamps:
    """A column of dates, with or without times."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.cells = cells
        self.days, self.times = _parts(cells)
        self.distinct_days = set(self.days)
        self.has_times = any(self.times)
        self._plain_days = _plain_days(self.distinct_days)

    def orders(self, heading: str) -> set[DateOrder]:
        return date_orders(self.distinct_days - self._plain_days.keys(), heading)

    def minutes(self, order: DateOrder | None, times: Sequence[str] | None = None) -> list[int]:
        days = dict(self._plain_days)
        for day in sorted(self.distinct_days - days.keys()):
            try:
                days[day] = minute_of(parse_date(day, order))
            except InputError as error:
                raise BadCellError(self.cells[self.days.index(day)], str(error)) from error
            if order and order not in date_readings(day):
                raise BadCellError(self.cells[self.days.index(day)], f"“{day}” has day and month the other way round.")
        times = self.times if self.has_times else times
        if not times:
            return list(map(days.__getitem__, self.days))
        clocks = {time: clock_minutes(time) for time in set(times)}
        return list(map(add, map(days.__getitem__, self.days), map(clocks.__getitem__, times)))


def _plain_days(texts: Iterable[str]) -> dict[str, int]:
    """Those written as 2025-03-31, which need no closer look."""
    days = {}
    for text in filter(_ISO_DAY.fullmatch, texts):
        with suppress(ValueError):
            days[text] = minute_of(date.fromisoformat(text))
    return days


def _parts(cells: Sequence[str]) -> tuple[Sequence[str], Sequence[str]]:
    day, time = split_stamp(cells[0])
    # Machine-written stamps all break at one place, which spares reading each.
    if time and day + time == cells[0] and len(set(map(len, cells))) == 1:
        times = list(map(itemgetter(slice(len(day), None)), cells))
        if all(_TIME_AT_END.fullmatch("0" + text, 1) for text in set(times)):
            return list(map(itemgetter(slice(len(day))), cells)), times
    if time and day + time == cells[0] and time[0] == " ":
        days, _, times = zip(*map(str.rpartition, cells, repeat(" ")), strict=True)  # type: ignore[assignment]
        if all(map(_TIME.fullmatch, set(times))) and all(map(date_readings, set(days))):
            return days, times
    split = {cell: split_stamp(cell) for cell in set(cells)}
    if all(parts == (cell, "") for cell, parts in split.items()):
        return cells, ()
    pairs = list(map(split.__getitem__, cells))
    return list(map(itemgetter(0), pairs)), list(map(itemgetter(1), pairs))
