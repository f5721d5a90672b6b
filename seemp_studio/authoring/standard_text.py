"""The text that each SEEMP section starts from, adapted to the ship."""

import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any

from seemp_studio.bundled import RESOURCES
from seemp_studio.cii.eligibility import is_shuttle, open_indicators
from seemp_studio.cii.result import Cii
from seemp_studio.model.paths import get
from seemp_studio.model.seemp import Passage
from seemp_studio.model.ship import ShipType

_PASSENGER_TYPES = (ShipType.PASSENGER, ShipType.RORO_PASSENGER, ShipType.CRUISE_PASSENGER)


@dataclass(frozen=True)
class Wording:
    """A section as it will be printed. `asserts` says that its standard text states facts about the ship."""

    passage: Passage
    standard: str
    asserts: bool

    @property
    def is_own(self) -> bool:
        return bool(self.passage.own.strip())

    @property
    def text(self) -> str:
        return self.passage.own if self.is_own else self.standard

    @property
    def unconfirmed(self) -> bool:
        return self.asserts and not self.is_own and self.passage.confirmed != self.standard


@cache
def _paragraphs() -> dict[str, list[dict[str, Any]]]:
    parts = tomllib.loads((RESOURCES / "standard-text.toml").read_text(encoding="utf-8"))
    return {f"{part}.{name}": paragraphs for part, sections in parts.items() for name, paragraphs in sections.items()}


def wordings(cii: Cii) -> dict[str, Wording]:
    """By the path of each passage."""
    project = cii.project
    claimed = cii.claimed | ({"shuttle"} if is_shuttle(project) else set())
    indicators = [
        indicator.label for indicator in open_indicators(project) if indicator in project.operation.indicators
    ]
    holds = {
        "cii": cii.applies.possible,
        "corrected": bool(claimed),
        "factors": bool(cii.factors),
        "indicators": bool(indicators),
        "other_fuels": bool(cii.book.others),
        "flow_meter": project.part2.uses_flow_meters,
        "tank": "tank"
        in (
            project.part2.main_method,
            project.part2.auxiliary_method,
            project.part2.boiler_method,
            project.part2.other_method,
        ),
        "containership": project.ship.ship_type is ShipType.CONTAINERSHIP,
        "passengers": project.ship.ship_type in _PASSENGER_TYPES,
    }
    facts = {*claimed, *project.part2.methods, *(fact for fact, true in holds.items() if true)}
    words = {
        "metric": cii.metric,
        "capacity": "deadweight" if cii.metric == "AER" else "gross tonnage",
        "factors": ", ".join(cii.factors),
        "indicators": ", ".join(indicators),
    }
    found = {}
    for path, paragraphs in _paragraphs().items():
        used = [
            one
            for one in paragraphs
            if all((fact.lstrip("!") in facts) != fact.startswith("!") for fact in one.get("when", ()))
        ]
        text = "\n\n".join(one["text"].format_map(words) for one in used)
        found[path] = Wording(get(project, path), text, any(one.get("asserts") for one in used))
    return found
