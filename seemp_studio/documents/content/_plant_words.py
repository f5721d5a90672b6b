"""A ship's propulsion and electric supply in a sentence each, true of its own number of machines."""

from collections.abc import Iterable

from seemp_studio.model.design import Engine, PropulsionMotor, ShaftGenerator
from seemp_studio.model.project import Project

_NUMBERS = ("", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def _sets(machines: Iterable[Engine | PropulsionMotor | ShaftGenerator]) -> int:
    return sum(machine.count or 1 for machine in machines if not machine.is_blank())


def _counted(count: int, noun: str) -> str:
    """With none entered yet, the plural alone."""
    number = _NUMBERS[count] if count < len(_NUMBERS) else str(count)
    return f"{number} {noun}{'s' * (count != 1)}".strip()


def _engines(engines: tuple[Engine, ...], role: str = "") -> str:
    is_dual_fuel = bool(engines) and all(engine.dual_fuel for engine in engines)
    return _counted(_sets(engines), f"{role}{'dual-fuel' if is_dual_fuel else 'diesel'} engine")


def drive_sentence(project: Project) -> str:
    drives = {
        "diesel": f"{_engines(project.main_engines)}, coupled mechanically to the shafting",
        "diesel_electric": f"{_counted(_sets(project.motors), 'electric motor')}, supplied by the main generators",
        "steam": f"{_counted(_sets(project.main_engines), 'steam turbine')}, through reduction gears",
    }
    return f"The ship is propelled by {drives.get(project.ship.propulsion, 'a hybrid or other plant')}."


def supply_sentence(project: Project) -> str:
    has_engines = bool(_sets(project.auxiliary_engines))
    if project.ship.propulsion == "steam":
        standing_by = f" The ship also has {_engines(project.auxiliary_engines, 'auxiliary ')} (section 1.4)."
        return "Steam from the main boilers drives the turbo-generators." + standing_by * has_engines
    said = f"The main generators are driven by {_engines(project.auxiliary_engines)} (section 1.4)."
    if count := _sets(project.shaft_generators):
        said += f" The ship also has {_counted(count, 'shaft generator')}."
    return said
