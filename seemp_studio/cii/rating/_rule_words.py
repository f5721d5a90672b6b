"""The figures and days of the rules, as the standard texts and the window give them."""

from collections.abc import Callable, Sequence
from functools import partial

from seemp_studio.model.dates import day_and_month
from seemp_studio.model.numbers import figure
from seemp_studio.rules import deadline_after, rule


def _correction(year: int, key: str) -> float:
    value: float = rule("cii_corrections").at(year, key).value
    return value


def _deducted_share(year: int) -> str:
    share, step = (figure(round(100 * _correction(year, key), 6)) for key in ("share", "share_step"))
    if not _correction(year, "share_step"):
        return f"{share} % is deducted"
    return f"{share} % is deducted for {_correction(year, 'first_year')}, and {step} points less for each later year"


def sts_voyage(year: int) -> str:
    return f"{figure(_correction(year, 'sts_voyage_nm'))} nm and {figure(_correction(year, 'sts_voyage_hours'))} hours"


def _reefer_power(year: int) -> str:
    return f"{figure(_correction(year, 'reefer_kw'))} kW"


def _last_day(duty: str, year: int) -> str:
    return day_and_month(deadline_after(year, duty))


def _over(years: Sequence[int], words: Callable[[int], str]) -> str:
    """As in the first year, with each change in brackets."""
    changes = [f" (from {year}, {words(year)})" for year in years[1:] if words(year) != words(year - 1)]
    return words(years[0]) + "".join(changes)


def rule_words(years: Sequence[int]) -> dict[str, str]:
    """The terms that the standard texts leave open, for a plan of these years."""
    return {
        "deducted_share": _over(years, _deducted_share),
        "sts_voyage": _over(years, sts_voyage),
        "reefer_power": _over(years, _reefer_power),
        "report_day": _over(years, partial(_last_day, "report")),
        "statement_day": _over(years, partial(_last_day, "statement")),
    }
