"""Regulatory tables, loaded from resources/rules with their citations, status and dates."""

from seemp_studio.rules._dates import (
    cii_instruments,
    deadline_after,
    first_data_year,
    first_rated_year,
    instruments_of,
    last_eedi_phase,
    last_set_year,
    set_years,
)
from seemp_studio.rules._tables import STATUSES, InForce, Rule, all_rules, rule, rules_digest

__all__ = [
    "STATUSES",
    "InForce",
    "Rule",
    "all_rules",
    "cii_instruments",
    "deadline_after",
    "first_data_year",
    "first_rated_year",
    "instruments_of",
    "last_eedi_phase",
    "last_set_year",
    "rule",
    "rules_digest",
    "set_years",
]
