"""The text that each section of the Onboard Management Manual starts from, for the kind of limit that is fitted."""

from dataclasses import replace

from seemp_studio.authoring.standard_text import Wording, worded
from seemp_studio.model.design import LimitKind, Manual, is_sealed
from seemp_studio.model.fields import specs
from seemp_studio.model.paperwork import Passage
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion

SECTIONS = (
    "description", "controller", "alarm", "securing", "tampering", "operation", "release", "manning", "notification",
    "exceedance", "malfunction", "verification", "calibration", "responsibilities", "survey",
)  # fmt: skip
# What is limited, the quantity by which that is done, and what controls it.
_TERMS = {
    Propulsion.STEAM: ("main turbine", "lift of the ahead manoeuvring valve", "turbine control system"),
    Propulsion.DIESEL_ELECTRIC: ("propulsion motor", "motor load", "propulsion control system"),
}
_ENGINE_TERMS = ("main engine", "fuel index", "engine control system")


def _facts(project: Project) -> frozenset[str]:
    kind, manual, sealed = project.limitation.kind, project.manual, is_sealed(project)
    holds = {
        "sealed": sealed,
        "stop": kind is LimitKind.EPL and sealed,
        "limiter": kind is LimitKind.EPL and not sealed,
        "valve": kind is LimitKind.TURBO_VALVE,
        "shapoli": kind is LimitKind.SHAPOLI,
        "independent": kind is LimitKind.SHAPOLI and manual.independent_control,
        "bridge": manual.bridge_control,
        "shafts": (project.propeller.count or 1) > 1,
        "nox_changed": project.limitation.nox_settings_changed or kind is LimitKind.TURBO_VALVE,
    }
    return frozenset({project.ship.propulsion.value, *(fact for fact, true in holds.items() if true)})


def _words(project: Project) -> dict[str, str]:
    propulsion = project.ship.propulsion
    machine, quantity, system = _TERMS.get(propulsion, _ENGINE_TERMS)
    movers = project.motors if propulsion is Propulsion.DIESEL_ELECTRIC else project.main_engines
    kinds = [mover for mover in movers if not mover.is_blank()]
    several = sum(mover.count or 1 for mover in kinds) > 1
    limit = "mpp_lim_kw" if propulsion is Propulsion.DIESEL_ELECTRIC else "mcr_lim_kw"
    each = f"each {machine}" if all(mover.has(limit) for mover in kinds) else f"each {machine} concerned"
    return {
        "plant": each if several else f"the {machine}",
        "quantity": quantity,
        "system": system,
        "governor": "governor's fuel linkage" if propulsion not in _TERMS else "power control linkage",
    }


def manual_wordings(project: Project) -> dict[str, Wording]:
    """By path, for the sections that this ship's manual has."""
    if not project.limitation.kind.overridable:
        return {}
    manual, facts, words, declared = project.manual, _facts(project), _words(project), specs(Manual)
    found = {
        f"manual.{name}": worded(f"manual.{name}", _passage(manual, name), facts, words)
        for name in SECTIONS
        if declared[name].applies(project, manual)
    }
    if "shapoli" in facts:
        # MEPC.335(76) 4.3.1 does not list the locking among the contents for a SHaPoLi.
        found["manual.securing"] = replace(found["manual.securing"], optional=True)
    return found


def _passage(manual: Manual, name: str) -> Passage:
    own, confirmed = getattr(manual, name), manual.confirmed.get(name, "")
    return Passage(own=own, confirmed=confirmed, left_out=name in manual.left_out)
