"""The measures library: the program's entries for MEPC.346(78) section 5, and the company's own."""

import tomllib
from dataclasses import dataclass
from functools import cache

from seemp_studio.authoring.text import FORMATTED
from seemp_studio.bundled import RESOURCES
from seemp_studio.company import Company
from seemp_studio.model._row_keys import without_keys
from seemp_studio.model.numbers import figure
from seemp_studio.model.paperwork import USUAL_TITLES, Measure, Roles
from seemp_studio.model.ship import ShipType


@dataclass(frozen=True)
class LibraryEntry:
    """`measure` has no saving and no date: those are the user's to give. No `types` means any ship."""

    measure: Measure
    paragraph: str = ""
    types: tuple[str, ...] = ()
    indicative: tuple[float, ...] = ()
    # No longer offered, since entries for single devices replace it. Measures made from it still find their range.
    retired: bool = False

    def suits(self, ship_type: ShipType | None) -> bool:
        return not self.types or ship_type is None or ship_type in self.types

    @property
    def hint(self) -> str:
        if not self.indicative:
            return ""
        low, high = map(figure, self.indicative)
        return f"Indicative only: {low} to {high} % of the fuel it acts on. Enter your own figure."


@cache
def standard_measures() -> dict[str, LibraryEntry]:
    entries = {}
    for key, data in tomllib.loads((RESOURCES / "measures.toml").read_text(encoding="utf-8")).items():
        about = data.pop("paragraph"), tuple(data.pop("types", ())), tuple(data.pop("indicative", ()))
        retired = data.pop("retired", False)
        steps = "\n".join(f"{number}. {step}" for number, step in enumerate(data.pop("steps", ()), 1))
        data["procedure"] = steps and FORMATTED + steps
        measure = Measure.model_validate({"effect": "saving", "library_key": key, **data})
        entries[key] = LibraryEntry(measure, *about, retired)
    return entries


def library(company: Company, ship_type: ShipType | None) -> list[LibraryEntry]:
    own = [LibraryEntry(measure) for measure in company.measures]
    return [*own, *(entry for entry in standard_measures().values() if entry.suits(ship_type) and not entry.retired)]


def with_procedure(measure: Measure) -> Measure:
    """With its library entry's procedure, indicator and record, where it has none of its own."""
    entry = standard_measures().get(measure.library_key)
    names = [name for name in ("procedure", "indicator", "record") if entry and not getattr(measure, name).strip()]
    return measure.but(**{name: getattr(entry.measure, name) for name in names}) if entry else measure


def with_job_titles(measure: Measure, roles: Roles) -> Measure:
    """The library names those responsible by the usual job titles, and a company may have its own."""
    own = {usual: getattr(roles, name).strip() for name, usual in USUAL_TITLES.items()}
    return measure.but(responsible=own.get(measure.responsible) or measure.responsible)


def with_measure(company: Company, measure: Measure) -> Company:
    """The company's library with this measure in it, less what belongs to one ship."""
    reusable = without_keys(measure).but(
        start=None, end=None, due=None, saving_pct=None, speed_pct=None, share_pct=None, corrective=False
    )
    return company.but(measures=(*(other for other in company.measures if other.name != measure.name), reusable))
