"""Regulatory tables, loaded from resources/rules with their citations and status."""

import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any

from seemp_studio.bundled import RESOURCES

STATUSES = ("from the text", "two sources", "one source", "unconfirmed")


@dataclass(frozen=True)
class Rule:
    clause: str
    status: str
    values: dict[str, Any]

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def __contains__(self, key: object) -> bool:
        return key in self.values

    def band(self, key: str, size: float) -> dict[str, Any] | None:
        """The row for a size. Rows rise by `from`, and each includes its lower edge."""
        rows = [row for row in self.values.get(key, ()) if size >= row["from"]]
        return rows[-1] if rows else None


@cache
def all_rules() -> dict[str, Rule]:
    rules = {}
    for path in sorted((RESOURCES / "rules").glob("*.toml")):
        for name, table in tomllib.loads(path.read_text(encoding="utf-8")).items():
            rules[name] = Rule(table.pop("clause"), table.pop("status"), table)
    return rules


def rule(name: str) -> Rule:
    return all_rules()[name]
