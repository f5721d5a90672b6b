"""A rule's table with the later ones that amend it, read for a year or a day. docs/rules.md describes the files."""

import hashlib
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cache
from typing import Any, NamedTuple

from seemp_studio.bundled import RESOURCES
from seemp_studio.errors import InputError
from seemp_studio.rules._forms import fault_in

STATUSES = ("from the text", "two sources", "one source", "unconfirmed")


class InForce(NamedTuple):
    """A value, with the clause and status of the table that set it."""

    value: Any
    clause: str
    status: str


@dataclass(frozen=True)
class Rule:
    """`values` are the table's own, whatever amends them. `clauses` gives some of them a closer clause."""

    clause: str
    status: str
    values: dict[str, Any]
    clauses: Mapping[str, str] = field(default_factory=dict)
    since: date = date.min
    amendments: tuple["Rule", ...] = ()

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def __contains__(self, key: object) -> bool:
        return key in self.values

    def band(self, key: str, size: float) -> dict[str, Any] | None:
        """The row for a size. Rows rise by `from`, and each includes its lower edge."""
        rows = [row for row in self.values.get(key, ()) if size >= row["from"]]
        return rows[-1] if rows else None

    @property
    def history(self) -> tuple["Rule", ...]:
        return self, *self.amendments

    @property
    def years(self) -> list[int]:
        """Those that have a value of their own, in a table by year."""
        return sorted({int(key) for table in self.history for key in table.values if key.isdigit()})

    def on(self, when: int | date, key: str | None = None) -> InForce | None:
        """What a table by year has for that year, or else a key's value then. None where nothing is set.

        A year is read on its first day.
        """
        day = date(when, 1, 1) if isinstance(when, int) else when
        key = str(day.year) if key is None else key
        for table in reversed(self.history):
            if table.since <= day and key in table.values:
                return InForce(table.values[key], table.clauses.get(key, table.clause), table.status)
        return None

    def at(self, when: int | date, key: str) -> InForce:
        """As `on`, for a key that always has a value."""
        found = self.on(when, key)
        if found is None:
            raise KeyError(key)
        return found


def _fault(name: str, what: str) -> InputError:
    return InputError(f"The table [{name}] in resources/rules {what}.")


@cache
def _files() -> dict[str, str]:
    return {path.name: path.read_text(encoding="utf-8") for path in sorted((RESOURCES / "rules").glob("*.toml"))}


def _tables() -> dict[str, dict[str, Any]]:
    tables: dict[str, dict[str, Any]] = {}
    for file, text in _files().items():
        try:
            own = tomllib.loads(text)
        except tomllib.TOMLDecodeError as error:
            raise InputError(f"resources/rules/{file} cannot be read: {error}.") from error
        for name in own.keys() & tables.keys():
            raise _fault(name, "stands in two files")
        tables |= own
    return tables


def _as_rule(name: str, table: dict[str, Any]) -> Rule:
    if not table.get("clause") or table.get("status") not in STATUSES:
        raise _fault(name, f"needs a clause, and a status out of: {', '.join(STATUSES)}")
    since = table.get("from", date.min)
    if type(since) is int and date.min.year <= since <= date.max.year:
        since = date(since, 1, 1)
    if type(since) is not date:
        raise _fault(name, "needs a year or a date as its “from”")
    about = ("clause", "status", "clauses", "from", "dated", "amends")
    values = {key: value for key, value in table.items() if key not in about}
    for year in (key for key, value in values.items() if key.isdigit() and type(value) not in (int, float)):
        raise _fault(name, f"needs a number for {year}")
    return Rule(table["clause"], table["status"], values, table.get("clauses", {}), since)


def _check_dates(name: str, tables: Mapping[str, dict[str, Any]], rules: Mapping[str, Rule]) -> None:
    """A date or a value that nothing would read is refused, since the old rule would go on being printed."""
    table, own = tables[name], rules[name]
    if "amends" not in table:
        if "from" in table or (own.years and not table.get("dated")):
            raise _fault(name, "has dates, so it must name the rule that it “amends”")
        return
    amended = table["amends"]
    if not tables.get(amended, {}).get("dated"):
        dated = ", ".join(other for other in tables if tables[other].get("dated"))
        raise _fault(name, f"amends “{amended}”, but the rules that are read by date are: {dated}")
    by_year = bool(rules[amended].years)
    for key in own.values:
        if not (key.isdigit() if by_year else key in rules[amended]):
            raise _fault(name, f"sets “{key}”, which [{amended}] does not have")
        if not by_year and (fault := fault_in(own[key], rules[amended][key])):
            raise _fault(name, f"needs {fault} in “{key}”, as [{amended}] has")
    if not by_year and "from" not in table:
        raise _fault(name, "needs the year or the day “from” which it applies")


@cache
def all_rules() -> dict[str, Rule]:
    tables = _tables()
    rules = {name: _as_rule(name, table) for name, table in tables.items()}
    for name in tables:
        _check_dates(name, tables, rules)
    # Of two tables with the same date, the one that stands later has the last word.
    for name in sorted(tables, key=lambda name: rules[name].since):
        if amended := tables[name].get("amends"):
            rules[amended] = replace(rules[amended], amendments=(*rules[amended].amendments, rules[name]))
    return rules


def rule(name: str) -> Rule:
    return all_rules()[name]


def rules_digest() -> str:
    """It changes with any rule, so that results which are kept between runs can be dropped."""
    return hashlib.sha256("".join(_files().values()).encode()).hexdigest()[:16]
