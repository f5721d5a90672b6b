"""How a document says what it is made from, and what the rules ask of it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import lru_cache

from seemp_studio.review.figures import Figures
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding

Test = Callable[[Figures], object]
OwnCheck = Callable[[Figures], Iterable[Finding]]


@dataclass(frozen=True)
class Scope:
    """Path prefixes. `also` names fields that this document needs although they are not needed in general."""

    within: tuple[str, ...]
    apart_from: tuple[str, ...] = ()
    also: tuple[str, ...] = ()
    calculated: tuple[Finding, ...] = ()
    # For a document that reports on all the figures.
    every_doubt: bool = False

    def covers(self, path: str) -> bool:
        dotted = path + "."
        return dotted.startswith(_dotted(self.within)) and not dotted.startswith(_dotted(self.apart_from))


@lru_cache(maxsize=256)
def _dotted(prefixes: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(prefix + "." for prefix in prefixes)


@dataclass(frozen=True)
class Requirement:
    """It is missing if its own `check` finds anything, or the document has an error at one of its `fields`.

    Those are space-separated paths in which * stands for a row.
    """

    document: str
    clause: str
    title: str
    fields: str
    applies: Test = lambda _: True
    check: OwnCheck | None = None

    @property
    def key(self) -> str:
        return f"{self.document}: {self.title}"

    def concerns(self, path: str) -> bool:
        return any(fnmatchcase(path, field) or fnmatchcase(path, f"{field}.*") for field in self.fields.split())


def requirement(
    clause: str, title: str, fields: str, applies: Test = lambda _: True, check: OwnCheck | None = None
) -> Requirement:
    """It gets its document's key from the declaration that lists it."""
    return Requirement("", clause, title, fields, applies, check)


def ship_fields(*names: str) -> tuple[str, ...]:
    return ("control", *(f"ship.{name}" for name in ("name", "imo", "ship_type", "gt", "dwt", *names)))


def engine_fields(figures: Figures, *names: str) -> tuple[str, ...]:
    project = figures.project
    paths = (
        ("auxiliary_engines",)
        if project.ship.propulsion == "diesel_electric"
        else ("main_engines", "auxiliary_engines")
    )
    return tuple(row.field(name) for path in paths for row in entries(getattr(project, path), path) for name in names)


def verified_eedi(figures: Figures) -> tuple[str, ...]:
    return ("eedi.verified",) if figures.applies.eedi.applies and figures.attained_eedi is None else ()
