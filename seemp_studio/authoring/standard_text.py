"""The text that each SEEMP section starts from, adapted to the ship."""

import re
import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from string import Template
from typing import Any

from seemp_studio.authoring.text import FORMATTED
from seemp_studio.bundled import RESOURCES
from seemp_studio.cii.rating import Cii, rule_words
from seemp_studio.cii.records import is_shuttle, open_indicators
from seemp_studio.eexi.applicability import applicability
from seemp_studio.model.paperwork import MeterKind, Passage
from seemp_studio.model.paths import get
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import first_rated_year

_PASSENGER_TYPES = (ShipType.PASSENGER, ShipType.RORO_PASSENGER, ShipType.CRUISE_PASSENGER)
_CONDITION = re.compile(r"( *)\[([!a-z_ |]+)\] ?(.*)")
# The sections that the rules do not ask for.
OPTIONAL = (
    "part1.purpose", "part1.trade", "part1.policy", "part1.responsibilities", "part2.responsibilities", "part2.density",
    "manual.operation", "manual.exceedance", "manual.malfunction", "manual.tampering",
)  # fmt: skip

Paragraphs = dict[str, list[dict[str, Any]]]


@dataclass(frozen=True)
class Wording:
    """A section as it will be printed. `asserts` says that its standard text states facts about the ship.

    Where the first edition's text was confirmed, that stays the `standard`, and `fuller` is today's.
    """

    passage: Passage
    standard: str
    asserts: bool
    optional: bool = False
    fuller: str = ""

    @property
    def is_own(self) -> bool:
        return bool(self.passage.own.strip())

    @property
    def left_out(self) -> bool:
        return self.optional and self.passage.left_out

    @property
    def text(self) -> str:
        return self.passage.own if self.is_own else self.standard

    @property
    def unconfirmed(self) -> bool:
        return self.asserts and not (self.is_own or self.left_out) and self.passage.confirmed != self.standard


def _read(*names: str) -> Paragraphs:
    files = (tomllib.loads((RESOURCES / name).read_text(encoding="utf-8")) for name in names)
    return {
        f"{part}.{name}": paragraphs
        for parts in files
        for part, sections in parts.items()
        for name, paragraphs in sections.items()
    }


@cache
def _first_edition() -> Paragraphs:
    return _read("standard-text.toml")


@cache
def _present_edition() -> Paragraphs:
    return _read(*(f"texts/{file.name}" for file in sorted((RESOURCES / "texts").glob("*.toml"))))


def needed_no_confirming(path: str, text: str) -> bool:
    """Whether it is the first edition's text for the section, of the kind that was printed without being confirmed."""
    unasked = {one["text"] for one in _first_edition().get(path, []) if not one.get("asserts")}
    return set(text.split("\n\n")) <= unasked


def _hold(conditions: Collection[str], facts: Collection[str]) -> bool:
    """Each condition is a fact, "!fact", or several of those with "|" between them, of which one is enough."""
    return all(
        any((fact.lstrip("!") in facts) != fact.startswith("!") for fact in condition.split("|"))
        for condition in conditions
    )


def _used(paragraphs: list[dict[str, Any]], facts: Collection[str]) -> list[dict[str, Any]]:
    return [one for one in paragraphs if _hold(one.get("when", ()), facts)]


@lru_cache(maxsize=256)
def _composed(path: str, facts: frozenset[str], words: tuple[tuple[str, str], ...]) -> tuple[str, bool]:
    used = _used(_present_edition()[path], facts)
    lines = []
    for line in "\n\n".join(one["text"].strip() for one in used).split("\n"):
        match = _CONDITION.fullmatch(line)
        if match is None or _hold(match[2].split(), facts):
            lines.append(match[1] + match[3] if match else line)
    text = Template("\n".join(lines)).substitute(rule_words([first_rated_year()]) | dict(words))
    return FORMATTED + text, any(one.get("asserts") for one in used)


def worded(path: str, passage: Passage, facts: frozenset[str], words: Mapping[str, str]) -> Wording:
    """The section at a path, for a ship with these facts. `words` are the terms that its text leaves open."""
    used = _used(_first_edition().get(path, []), facts)
    first = "\n\n".join(one["text"].format_map(words) for one in used)
    if path not in _present_edition():
        return Wording(passage, first, any(one.get("asserts") for one in used))
    text, asserts = _composed(path, facts, tuple(words.items()))
    if first and passage.confirmed == first:
        return Wording(passage, first, True, fuller=text)
    return Wording(passage, text, asserts, path in OPTIONAL)


def _measuring_facts(project: Project) -> set[str]:
    plan = project.part2
    by_consumer = plan.by_consumer(project)
    meters = {meter.kind for meter in plan.meters if not meter.is_blank()} if plan.is_metered(project) else set()
    holds = {
        "volume_meters": bool(meters - {MeterKind.MASS}),
        "mass_meters": MeterKind.MASS in meters,
        "tanks_listed": any(not tank.is_blank() for tank in plan.tanks),
        "remote_gauges": any(tank.gauging == "remote" for tank in plan.tanks),
        "metered_total": "flow_meter" in plan.methods,
        "daily_total": "flow_meter" in plan.methods or "tank" in plan.methods,
        "reports_bdn": project.operation.from_bunkers,
    }
    return {
        *plan.methods,
        *(method.value for method in by_consumer.values() if method),
        *(f"by_{method.value}" for method in by_consumer.values() if method),
        *(f"has_{group.value}" for group in by_consumer),
        *(fact for fact, true in holds.items() if true),
    }


def wordings(cii: Cii) -> dict[str, Wording]:
    """By the path of each passage."""
    project = cii.project
    claimed = cii.claimed | ({"shuttle"} if is_shuttle(project) else set())
    indicators = [
        indicator.label for indicator in open_indicators(project) if indicator in project.operation.indicators
    ]
    engines = (*project.main_engines, *project.auxiliary_engines)
    burns_lng = any("lng" in engine.service_fuels for engine in engines)
    holds = {
        "cii": cii.applies.possible,
        "dcs": applicability(project).part2.possible,
        "corrected": bool(claimed),
        "factors": bool(cii.factors),
        "indicators": bool(indicators),
        "other_fuels": bool(cii.book.others),
        "passengers": project.ship.ship_type in _PASSENGER_TYPES,
        "limited": project.limitation.kind.overridable,
        "lng_bunkers": burns_lng and "lng_cargo" not in project.part2.methods,
    }
    chosen = (project.ship.ship_type, project.ship.propulsion, project.part1.employment)
    facts = frozenset(
        {*claimed, *_measuring_facts(project), *(option.value for option in chosen if option)}
        | {fact for fact, true in holds.items() if true}
    )
    first_year = project.part3.first_year or cii.today.year
    words = {
        **rule_words(range(first_year, first_year + 3)),
        "metric": cii.metric,
        "capacity": "deadweight" if cii.metric == "AER" else "gross tonnage",
        "factors": ", ".join(cii.factors),
        "indicators": ", ".join(indicators),
    }
    paths = (path for path in {**_present_edition(), **_first_edition()} if path.startswith("part"))
    return {path: worded(path, get(project, path), facts, words) for path in paths}
