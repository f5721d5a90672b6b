"""Whether an amended value has the form of the one that it replaces."""

from datetime import date
from typing import Any

# A row of a reference line has these only where they apply.
_OPTIONAL = {"capacity", "disputed"}
_NO_LEAP_YEAR = 2001


def fault_in(value: Any, earlier: Any) -> str:
    """What it lacks, in words, or nothing."""
    if isinstance(earlier, dict):
        return _fault_in_table(value, earlier)
    if type(earlier) in (int, float):
        return "" if type(value) in (int, float) else "a number"
    if not isinstance(earlier, list):
        return "" if type(value) is type(earlier) else f"a value like {earlier}"
    if not isinstance(earlier[0], dict):
        is_alike = isinstance(value, list) and len(value) == len(earlier) and not any(map(fault_in, value, earlier))
        return "" if is_alike else f"a list of {len(earlier)} numbers"
    if not (isinstance(value, list) and value):
        return "a list of rows"
    if fault := next(filter(None, (fault_in(row, earlier[0]) for row in value)), ""):
        return fault
    edges = [row["from"] for row in value] if "from" in earlier[0] else [0]
    return "" if edges == sorted({0, *edges}) else "rows that rise by “from”, beginning at 0"


def _fault_in_table(value: Any, earlier: dict[str, Any]) -> str:
    needed = [key for key in earlier if key not in _OPTIONAL]
    if not (isinstance(value, dict) and value.keys() - _OPTIONAL == set(needed)):
        return "the entries " + ", ".join(needed)
    if needed == ["month", "day"]:
        try:
            date(_NO_LEAP_YEAR, value["month"], value["day"])
        except (TypeError, ValueError):
            return "a day that every year has"
    return next(filter(None, (fault_in(value[key], earlier[key]) for key in needed)), "")
