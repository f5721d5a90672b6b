"""The availability of gas, fDFgas (MEPC.364(79) 2.2.1)."""

from collections.abc import Iterator, Sequence

from seemp_studio.eexi.machinery._sfc import calorific_value, is_dual_fuel
from seemp_studio.model.design import FuelTank, rated_type
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import rule
from seemp_studio.working import Check
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity, constant, given, least, total, unknown

_NO_GAS_TANK = Check(
    "no-gas-tank",
    Severity.ERROR,
    "List the gas and liquid fuel tanks: they decide whether gas is the dual-fuel engines' primary fuel.",
)
_ONLY_GAS_TANKS = Check(
    "only-gas-tanks",
    Severity.ERROR,
    "Only gas tanks are listed. Add the liquid fuel tanks, at least that of the pilot fuel: without them gas would "
    "count as the primary fuel however small its tank.",
)
_FUEL_WITHOUT_TANK = Check(
    "fuel-without-tank",
    Severity.WARNING,
    "The engines burn {fuel}, but no tank of it is listed. Every fuel tank counts in fDFgas.",
)


def gas_availability(project: Project, all_power: Quantity, gas_power: Sequence[Quantity]) -> Quantity:
    """fDFgas, from the power of all engines and of the dual-fuel ones."""
    table = rule("dual_fuel")
    if rated_type(project) is ShipType.LNG_CARRIER and project.lng.cargo_as_fuel:
        return given(1, "f_DFgas", "Gas availability, with cargo as fuel", "", "IACS Rec. 172 7.6")
    gases = {engine.gas_fuel for engine in (*project.main_engines, *project.auxiliary_engines) if is_dual_fuel(engine)}
    tanks = entries(project.tanks, "tanks", "Tank")
    if not any(tank.data.fuel in gases for tank in tanks):
        return unknown(_NO_GAS_TANK.at("tanks", clause=table.clause))
    if all(tank.data.fuel in gases for tank in tanks):
        return unknown(_ONLY_GAS_TANKS.at("tanks", clause=table.clause))
    gas = total(_energy(tank) for tank in tanks if tank.data.fuel in gases)
    liquid = total(_energy(tank) for tank in tanks if tank.data.fuel not in gases)
    gas = gas.named("E_gas", "Energy in the gas tanks", "GJ", table.clause, 0)
    liquid = liquid.named("E_liquid", "Energy in the liquid fuel tanks", "GJ", table.clause, 0)
    on_gas = total(gas_power).named("P_gas", "Power of the dual-fuel engines", "kW", table.clause, 1)
    share = least(all_power / on_gas * (gas / (gas + liquid)), 1).noting(*_without_a_tank(project))
    return share.named("f_DFgas", "Gas availability; from 0.5 gas is the primary fuel", "", table.clause)


def _without_a_tank(project: Project) -> Iterator[Finding]:
    """A liquid fuel that is left out of the list raises the share of gas."""
    listed = {tank.fuel for tank in project.tanks}
    engines = (*project.main_engines, *project.auxiliary_engines)
    burnt = [fuel for engine in engines for fuel in engine.service_fuels]
    burnt += [engine.gas_fuel for engine in engines if is_dual_fuel(engine)]
    for fuel in dict.fromkeys(burnt):
        if fuel not in listed:
            yield _FUEL_WITHOUT_TANK.at("tanks", clause=rule("dual_fuel").clause, fuel=fuel)


def _energy(tank: Entry[FuelTank]) -> Quantity:
    fuel, table = tank.data.fuel, rule("dual_fuel")
    if fuel is None:
        return unknown(tank.missing("fuel"))

    def entered_or_standard(name: str, symbol: str) -> Quantity:
        return constant(table[fuel][name]) if fuel in table and not tank.data.has(name) else tank.number(name, symbol)

    mass = tank.number("volume_m3", "V_tank") * entered_or_standard("density_kg_m3", "ρ")
    energy = mass * calorific_value(fuel) * entered_or_standard("filling_rate", "K") / 1e6
    return tank.step(energy, "E_tank", f"energy of {fuel.label}", "GJ", table.clause, 0)
