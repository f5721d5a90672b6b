"""The Onboard Management Manual's figures, ready for its template to lay out."""

import tomllib
from dataclasses import dataclass
from typing import NamedTuple

from seemp_studio.authoring.reading import read
from seemp_studio.authoring.text import Line
from seemp_studio.bundled import RESOURCES
from seemp_studio.eexi.cost import LimitCost, limit_cost
from seemp_studio.eexi.limit import limited_rpm
from seemp_studio.model.design import LimitKind, Route, is_sealed
from seemp_studio.model.numbers import figure
from seemp_studio.model.paths import get
from seemp_studio.model.ship import Propulsion
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.quantity import Quantity

_MACHINES = {Propulsion.STEAM: "Main turbine", Propulsion.DIESEL_ELECTRIC: "Propulsion motor"}


class Machine(NamedTuple):
    path: str
    name: str
    sets: int | None
    rating: Quantity
    limit: Quantity | None
    rpm: Quantity | None

    @property
    def estimated(self) -> bool:
        return bool(self.rpm and self.rpm.args)


class Comparison(NamedTuple):
    what: str
    limited: str
    released: str


@dataclass(frozen=True)
class ManualData:
    system: str
    shapoli: bool
    sealed: bool
    independent: bool
    released_from: str
    machine: str
    machines: list[Machine]
    limited: Quantity
    installed: Quantity
    share: str
    performance: list[Comparison]
    performance_basis: str
    barred_range: str
    related: list[tuple[str, str]]
    addresses: list[tuple[str, str]]
    release_has_headings: bool
    index: list[tuple[str, str, str]]


def _system(assessment: Assessment) -> str:
    kind = assessment.project.limitation.kind
    if kind is LimitKind.SHAPOLI:
        return "Overridable shaft power limitation (SHaPoLi)"
    if kind is LimitKind.TURBO_VALVE:
        return "Overridable power limitation by turbocharger cut-out"
    means = "a sealed mechanical stop" if is_sealed(assessment.project) else "an electronic limiter"
    return "Overridable engine power limitation (EPL)" + f" by {means}" * bool(assessment.project.manual.control)


def _performance(
    cost: LimitCost | None, machines: list[Machine], rated_rpm: float | None, machine_name: str
) -> list[Comparison]:
    rows = []
    machine = next((one for one in machines if one.rpm and one.rpm.known), None)
    if machine and machine.rpm and rated_rpm:
        limited = "about " * machine.estimated + f"{figure(machine.rpm.value, 0)} rpm"
        rows.append(Comparison(f"{machine_name} speed at full power", limited, f"{figure(rated_rpm, 0)} rpm"))
    # A pilot is given no speed that is only assumed.
    for speeds in [speeds for speeds in cost.speeds if not speeds.assumed] if cost else ():
        what = f"Greatest speed, {speeds.loading.lower()}"
        rows.append(Comparison(what, f"{figure(speeds.after_kn, 1)} kn", f"{figure(speeds.before_kn, 1)} kn"))
    return rows


def _basis(assessment: Assessment, cost: LimitCost | None) -> str:
    option = assessment.eexi.best_option if assessment.eexi else None
    if cost is None or option is None:
        return ""
    source = "calculated from the ship's speed and power data in the EEXI Technical File"
    if option.route is Route.APPROXIMATE:
        source = "estimated from IMO's statistics for the ship's type and size, not measured on this ship"
    elif option.law.estimate:
        source = "estimated by the cube law from the speed in the EEXI Technical File"
    return f"The speeds are {source}. They hold for calm, deep water and a clean hull; laden means at the EEXI draught."


def _related(assessment: Assessment) -> list[tuple[str, str]]:
    limitation = assessment.project.limitation
    found = []
    if limitation.kind is LimitKind.TURBO_VALVE:
        found.append(("The NOx Technical File is to be amended for the cut-out.", "IACS Rec. 172 6.7"))
        found.append(("The torsional vibration calculations are to cover the cut-out.", "IACS Rec. 172 6.8"))
    elif limitation.nox_settings_changed:
        words = (
            "The limitation changes NOx-critical settings or components. The NOx Technical File is to be amended, "
            "and the engine certified again if the change goes beyond what that file allows."
        )
        found.append((words, "MEPC.335(76) 5.3"))
    return found


def _addresses(assessment: Assessment) -> list[tuple[str, str]]:
    """Who is told, and the path of the address."""
    project = assessment.project
    manual, needed = project.manual, assessment.scope("omm").also
    parties = [
        ("Administration", project.ship.flag_state, "flag_contact"),
        *[("Recognized organization", manual.organization, "organization_contact")] * bool(manual.organization.strip()),
        ("Company", project.ship.company, "company_contact"),
    ]
    return [
        (f"{role}: {name.strip()}".removesuffix(": "), f"manual.{field}")
        for role, name, field in parties
        if getattr(manual, field).strip() or f"manual.{field}" in needed
    ]


def _index(shapoli: bool, sealed: bool, tampering: bool) -> list[tuple[str, str, str]]:
    rows = tomllib.loads((RESOURCES / "manual-contents.toml").read_text(encoding="utf-8"))
    kinds = ("shapoli",) if shapoli else ("epl", "sealed" if sealed else "locked")
    found = [tuple(row) for kind in (*kinds, "any", *["tampering"] * tampering) for row in rows[kind]]
    return sorted(found, key=lambda row: [int(number) for number in row[0].split(".")])


def manual_data(assessment: Assessment) -> ManualData:
    assert assessment.eexi is not None
    project, movers = assessment.project, assessment.eexi.plant.movers
    manual, limitation = project.manual, project.limitation
    machines = [
        Machine(
            mover.entry.path, f"{mover.entry.data.maker} {getattr(mover.entry.data, 'model', '')}".strip(),
            mover.entry.data.count, mover.rating, mover.limit, limited_rpm(mover) if mover.limit else None,
        )
        for mover in movers.each
    ]  # fmt: skip
    rated_rpm = next((get(project, one.path).rpm for one in machines if one.limit), None)
    cost = limit_cost(assessment.eexi, advised=False)
    low, high, sealed = limitation.barred_from_rpm, limitation.barred_to_rpm, is_sealed(project)
    shapoli = limitation.kind is LimitKind.SHAPOLI
    independent = shapoli and manual.independent_control
    machine = _MACHINES.get(project.ship.propulsion, "Main engine")
    below = "At the engine" if sealed else "In the engine control room"
    first = next(iter(read(assessment.texts["manual.release"].text)), None)
    return ManualData(
        system=_system(assessment),
        shapoli=shapoli,
        sealed=sealed,
        independent=independent,
        released_from="On the bridge" if manual.bridge_control or independent else f"{below}, on the bridge's order",
        machine=machine,
        machines=machines,
        limited=movers.available,
        installed=movers.installed,
        share=figure((100 * movers.available / movers.installed).number, 1),
        performance=_performance(cost, machines, rated_rpm, machine),
        performance_basis=_basis(assessment, cost),
        barred_range=f"{figure(low)} to {figure(high)} rpm" if low and high else "",
        index=_index(shapoli, sealed, "tampering" not in manual.left_out),
        related=_related(assessment),
        addresses=_addresses(assessment),
        release_has_headings=isinstance(first, Line) and first.kind == "heading",
    )
