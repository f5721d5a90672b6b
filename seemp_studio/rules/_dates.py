"""The years, days and citations that follow from the tables."""

import re
from collections.abc import Iterable
from datetime import date

from seemp_studio.rules._tables import rule

_CII_RULES = ("cii_reduction", "cii_base_year", "cii_reference", "cii_boundaries", "cii_corrections", "biofuel")
_INSTRUMENT = re.compile(r"MEPC[^\s,;]+")


def set_years() -> list[int]:
    """Those for which IMO has set a reduction factor."""
    return rule("cii_reduction").years


def first_rated_year() -> int:
    return set_years()[0]


def last_set_year() -> int:
    return set_years()[-1]


def first_data_year() -> int:
    return int(rule("data_collection")["first_year"])


def last_eedi_phase() -> int:
    return sum(key.startswith("phase_") for key in rule("eedi_phases").values)


def deadline_after(year: int, duty: str) -> date:
    """The last day for the `report`, the `statement` or the `corrective_plan` that a year's data calls for."""
    day = rule("deadlines").at(year, duty).value
    return date(year + 1, day["month"], day["day"])


def instruments_of(clauses: Iterable[str]) -> list[str]:
    """Each resolution or circular once, without its paragraph. Any other clause stays whole."""
    return list(dict.fromkeys(found for clause in clauses for found in _INSTRUMENT.findall(clause) or [clause]))


def cii_instruments() -> list[str]:
    """What a document with a rating cites: the guidelines, the first reduction factors, and every amendment."""
    tables = [rule("cii_reduction"), *(table for name in _CII_RULES for table in rule(name).amendments)]
    return [rule("cii_guidelines").clause, *instruments_of(table.clause for table in tables)]
