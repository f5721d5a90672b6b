"""Dates as people write them. Day and month are never swapped silently."""

import re
from contextlib import suppress
from datetime import date
from typing import Literal

DateOrder = Literal["dmy", "mdy"]

_MONTH_NAMES = (
    "january", "february", "march", "april", "may", "june",
    "july", "august", "september", "october", "november", "december",
)  # fmt: skip
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+")
_ORDINAL = re.compile(r"(?<=\d)(st|nd|rd|th)\b( of\b)?")
_PARTS = re.compile(r"\d+|[a-z]+")
_CENTURY_PIVOT = 69


def date_readings(text: str) -> dict[DateOrder, date]:
    """The date under each order of day and month. Both agree unless the text is ambiguous."""
    cleaned = _ORDINAL.sub("", _WEEKDAY.sub("", text.strip().lower()))
    if not re.fullmatch(r"[a-z0-9 ,./'-]{6,30}", cleaned):
        return {}
    parts = [cleaned[:4], cleaned[4:6], cleaned[6:]] if re.fullmatch(r"\d{8}", cleaned) else _PARTS.findall(cleaned)
    if len(parts) != 3:
        return {}
    first, second, third = parts
    if len(first) == 4 and first.isdigit():
        day_first = month_first = (first, second, third)
    elif second.isalpha():
        day_first = month_first = (third, second, first)
    elif first.isalpha():
        day_first = month_first = (third, first, second)
    else:
        day_first, month_first = (third, second, first), (third, first, second)
    found: dict[DateOrder, date] = {}
    with suppress(ValueError, OverflowError):
        found["dmy"] = _date(*day_first)
    with suppress(ValueError, OverflowError):
        found["mdy"] = _date(*month_first)
    return found


def _date(year: str, month: str, day: str) -> date:
    full_year = int(year)
    if len(year) == 2:
        full_year += 1900 if full_year >= _CENTURY_PIVOT else 2000
    if not 1900 <= full_year < 2200:
        raise ValueError(year)
    named = [number for number, name in enumerate(_MONTH_NAMES, 1) if len(month) >= 3 and name.startswith(month)]
    return date(full_year, named[0] if named else int(month), int(day))


def long_date(value: date) -> str:
    """20 December 2026, whatever the computer's language."""
    return f"{day_and_month(value)} {value.year}"


def day_and_month(value: date) -> str:
    return f"{value.day} {month_name(value.month)}"


def month_name(month: int) -> str:
    return _MONTH_NAMES[month - 1].capitalize()
