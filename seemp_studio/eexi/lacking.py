"""What keeps an index from being calculated, in a few words each."""

from typing import NamedTuple

from seemp_studio.model.fields import Kind, specs
from seemp_studio.model.paths import get, split
from seemp_studio.model.project import Project
from seemp_studio.working.entries import UNREADABLE
from seemp_studio.working.findings import Finding, errors_in, ranked
from seemp_studio.working.quantity import Quantity

_ROWS = {
    "main_engines": "Main engine",
    "auxiliary_engines": "Auxiliary engine",
    "motors": "Propulsion motor",
    "generators": "Generator",
    "shaft_generators": "Shaft generator",
    "shaft_motors": "Shaft motor",
    "tanks": "Fuel tank",
    "equipment": "Equipment",
}


class Lack(NamedTuple):
    words: str
    field: str


def machine_name(project: Project, path: str) -> str:
    """“Main engine 2 (7L46)” for a path within that row, and nothing for a path within no machine."""
    table, _, rest = path.partition(".")
    number = rest.partition(".")[0]
    if table not in _ROWS or not number.isdigit():
        return ""
    rows = getattr(project, table)
    title = "Turbine" if table == "main_engines" and project.ship.propulsion == "steam" else _ROWS[table]
    model = " ".join(getattr(rows[int(number)], "model", "").split())[:30]
    place = str(int(number) + 1) if len(rows) > 1 else ""
    return " ".join(filter(None, [title, place, model and f"({model})"]))


def _words(project: Project, finding: Finding) -> str:
    machine, asked = machine_name(project, finding.field), _entry_to_make(project, finding)
    if not machine:
        return asked or finding.message
    return f"{machine}: {_in_sentence(asked or finding.without_subject)}"


def _entry_to_make(project: Project, finding: Finding) -> str:
    """A blank that is typed in is asked for by its label alone. Other findings speak for themselves."""
    if not finding.blank or UNREADABLE.matches(finding):
        return ""
    holder, name = split(finding.field)
    spec = specs(type(get(project, holder)))[name]
    return "" if spec.kind in (Kind.CHOICE, Kind.ROWS) else f"Enter “{spec.label.removesuffix(', each')}”."


def _in_sentence(words: str) -> str:
    return words[:1].lower() + words[1:]


def lacking(project: Project, *results: Quantity) -> list[Lack]:
    found = errors_in(ranked(finding for result in results if not result.known for finding in result.findings))
    return [Lack(_words(project, finding), finding.field) for finding in found]
