"""Where the checks draw their lines. These are the program's own figures, not rules, and each has its reason."""

import tomllib
from functools import cache
from typing import Any, NamedTuple

from seemp_studio.bundled import RESOURCES

FOLDER = RESOURCES / "thresholds"


class Threshold(NamedTuple):
    value: Any
    reason: str


@cache
def with_reasons(subject: str) -> dict[str, Threshold]:
    entries = tomllib.loads((FOLDER / f"{subject}.toml").read_text(encoding="utf-8"))
    return {name: Threshold(**entry) for name, entry in entries.items()}


@cache
def thresholds(subject: str) -> dict[str, Any]:
    """The values of one file in resources/thresholds, by name."""
    return {name: threshold.value for name, threshold in with_reasons(subject).items()}
