"""Generators, shaft machines, auxiliary power and tanks against the engines and the ship."""

from collections.abc import Iterator, Sequence
from typing import Any

from seemp_studio.eexi.machinery import Plant, power_table
from seemp_studio.model.design import AuxiliaryMethod, Compressors, Generator, TechnologyKind, rated_type
from seemp_studio.model.fuels import FUEL_OILS, Fuel
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion, ShipType
from seemp_studio.review.checks.usual import HORSEPOWER_KW, Band, Slip, likely_cause, total_for_each
from seemp_studio.rules import rule
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, warning

_GENERATOR_OVER_ENGINE = Band(0.76, 0.99)
_POWER_FACTOR = Band(0.68, 1.0)
_EFFICIENCY = Band(0.85, 0.99)
_OVER_FORMULA = Band(0.55, 3.5)
_OVER_APPROXIMATION = {ShipType.CRUISE_PASSENGER: Band(0.4, 1.45), ShipType.RORO_PASSENGER: Band(0.35, 2.4)}
# A passenger ship's chiller, the largest load there is, takes about a quarter.
_LARGEST_LOAD, _LOADS_OF_A_WHOLE_TABLE = 0.35, 10
_BOIL_OFF_PCT = Band(0.04, 0.3)
_DAYS_OF_FUEL = Band(2, 250)
_DENSITIES = {Fuel.LNG: Band(400, 500), Fuel.METHANOL: Band(770, 810)}
_OIL_DENSITY = Band(800, 1020)


def _sum(rows: Sequence[Any], name: str) -> float:
    """Over all sets; 0 while one of them lacks the figure."""
    powers = [(getattr(row, name) or 0) * (row.count or 1) for row in rows if not row.is_blank()]
    return float(sum(powers)) if all(powers) else 0


def _generator(row: Entry[Generator], engine_speeds: set[float]) -> Iterator[Finding]:
    data = row.data
    if data.output_kw and data.output_kva and not _POWER_FACTOR.holds(data.output_kw / data.output_kva):
        cause = "Have the two changed places?" if data.output_kw > data.output_kva else "Check both."
        message = (
            f"{row.title}: {figure(data.output_kw)} kW and {figure(data.output_kva)} kVA give a power factor of "
            f"{figure(data.output_kw / data.output_kva, 2)}, where 0.8 is usual. {cause}"
        )
        yield warning(message, row.field("output_kva"))
    if data.rpm and engine_speeds and not any(abs(data.rpm / speed - 1) < 0.02 for speed in engine_speeds):
        speeds = " or ".join(map(figure, sorted(engine_speeds)))
        message = f"{row.title} turns at {figure(data.rpm)} rpm, but the engines that drive it at {speeds} rpm."
        yield warning(f"{message} Check both.", row.field("rpm"))


def _generators(project: Project) -> Iterator[Finding]:
    rows = entries(project.generators, "generators", "Generator")
    # A steam ship's main generators have turbines of their own.
    engines = () if project.ship.propulsion is Propulsion.STEAM else project.auxiliary_engines
    speeds = {engine.rpm for engine in engines if engine.rpm}
    for row in rows:
        yield from _generator(row, speeds if len(rows) <= len(engines) else set())
    driving, output = _sum(engines, "mcr_kw"), _sum(project.generators, "output_kw")
    if not (driving and output) or _GENERATOR_OVER_ENGINE.holds(output / driving):
        return
    row = max(rows, key=lambda row: (row.data.output_kw or 0) * (row.data.count or 1))
    sets = [
        sum(each.count or 1 for each in machines if not each.is_blank()) for machines in (engines, project.generators)
    ]
    if sets[1] > sets[0] and len(rows) > 1 and _GENERATOR_OVER_ENGINE.holds(_sum([row.data], "output_kw") / driving):
        return  # The further ones are turbo- or emergency generators.
    if sets[0] != sets[1]:
        cause = f"The engines number {sets[0]} and the generators {sets[1]}."
    else:
        ratio = output / driving
        slips = [
            Slip(ratio / HORSEPOWER_KW, "Is the engines' power in horsepower?"),
            Slip(0.8 * ratio, "Is the generators' output in kVA?"),
            Slip(1 / ratio, "Have the two changed places?"),
            Slip(ratio * sets[0], "Is the engines' power their total, not that of each?"),
            Slip(ratio / sets[0], "Is the generators' output their total, not that of each?"),
        ]
        fitting = [slip.question for slip in slips if _GENERATOR_OVER_ENGINE.holds(slip.meant)]
        cause = " ".join(fitting[:2]) or "Look for a mistyped digit."
    message = (
        f"The generators give {figure(output)} kW from auxiliary engines of {figure(driving)} kW. A generator gives "
        f"about 95 % of its engine's power. {cause}"
    )
    yield warning(message, row.field("output_kw"))


def _efficiencies(project: Project) -> Iterator[Finding]:
    electric = project.ship.propulsion is Propulsion.DIESEL_ELECTRIC
    machines = {"generators": "Generator", **({"motors": "Motor"} if electric else {"shaft_motors": "Shaft motor"})}
    for path, title in machines.items():
        for row in entries(getattr(project, path), path, title):
            if row.data.efficiency and not _EFFICIENCY.holds(row.data.efficiency):
                cause = "Is it the power factor?" if row.data.efficiency < 0.9 else "No machine is free of losses."
                message = f"{row.title}: an efficiency of {figure(row.data.efficiency)} is outside the usual"
                yield warning(f"{message} {_EFFICIENCY.words()}. {cause}", row.field("efficiency"))


def _shaft_machines(project: Project, installed: float) -> Iterator[Finding]:
    for path, name, title, most in (
        ("shaft_generators", "output_kw", "shaft generators", 0.62),
        ("shaft_motors", "consumption_kw", "shaft motors", 1.0),
    ):
        power, rows = _sum(getattr(project, path), name), entries(getattr(project, path), path)
        if power > most * installed:
            each, sets = getattr(rows[0].data, name), rows[0].data.count or 1
            cause = likely_cause(each, Band(0, most * installed / sets), total_for_each(each, sets))
            message = (
                f"The {title} of {figure(power)} kW are {figure(100 * power / installed, 0)} % of the main engines."
            )
            yield warning(f"{message} {cause}", rows[0].field(name))
    limit, motors = project.propulsion_limit_kw, _sum(project.shaft_motors, "consumption_kw")
    band = Band(0.45 * installed, installed + motors)
    if limit and (motors or _sum(project.shaft_generators, "output_kw")) and not band.holds(limit):
        message = (
            f"Propulsion is limited by design to {figure(limit)} kW, with {figure(installed + motors)} kW installed. "
            "It is the total of all shafts, somewhat under the installed power."
        )
        yield warning(message, "propulsion_limit_kw", "MEPC.364(79) 2.2.5.2")


def _auxiliary_power(project: Project, p_ae: float, installed: float) -> Iterator[Finding]:
    method, kind, gt = project.auxiliary.method, project.ship.ship_type, project.ship.gt
    if method in (AuxiliaryMethod.FORMULA, AuxiliaryMethod.APPROXIMATE):
        return
    table, by_tonnage = rule("auxiliary_power"), rule("approximate_auxiliary_power")
    by_formula = min(table["small_share"] * installed, table["large_share"] * installed + table["large_offset_kw"])
    if kind and kind in by_tonnage and gt:
        row = by_tonnage[kind]
        expected = row["slope"] * gt + row["offset"] if "slope" in row else row["a"] * gt ** row["exponent"]
        band, source = _OVER_APPROXIMATION[kind].times(expected), "IMO's approximation from gross tonnage"
        # A hotel load comes on top of what the formula allows for; only a light, fast craft has less.
        if p_ae < 0.8 * by_formula and not project.ship.high_speed:
            expected, band, source = by_formula, Band(0.8 * by_formula, band.high), "the formula for cargo ships alone"
    elif kind not in (None, ShipType.PASSENGER, ShipType.OTHER):
        expected = by_formula
        band, source = _OVER_FORMULA.times(expected), "the formula"
        band = Band(band.low, 2.5 * band.high) if rated_type(project) is ShipType.LNG_CARRIER else band
    else:
        return
    if not band.holds(p_ae):
        tabled = method is AuxiliaryMethod.TABLE
        advice = "Look for loads left out." if p_ae < band.low else "Look for a load in W, or cargo loads counted in."
        cause = advice if tabled else likely_cause(p_ae, band, otherwise="It is the mean load at sea, in kW.")
        message = (
            f"P_AE {'from the power table' if tabled else 'as entered'} is {figure(p_ae, 0)} kW, but {source} gives "
            f"{figure(expected, 0)} kW. {cause}"
        )
        yield warning(message, "auxiliary.loads" if tabled else "auxiliary.p_ae_kw", "MEPC.350(78) 2.2.2")


def _largest_load(project: Project) -> Iterator[Finding]:
    table = power_table(project.auxiliary.loads)
    in_use = [row for row in table.loads if row.needed_kw]
    if len(in_use) < _LOADS_OF_A_WHOLE_TABLE or not table.total.known:
        return
    row = max(in_use, key=lambda row: (row.needed_kw or 0) / row.load.units)
    each = (row.needed_kw or 0) / row.load.units
    if each > _LARGEST_LOAD * table.total.value:
        message = (
            f"Load {row.load.ref.strip() or row.row + 1} alone takes {figure(each, 0)} kW of the table's "
            f"{figure(table.total.value, 0)} kW. Is there a digit too many, or is it a load that does not run at sea?"
        )
        name = "pr_kw" if row.load.pr_kw is not None else "pm_kw"
        yield warning(message, f"auxiliary.loads.{row.row}.{name}", "MEPC.212(63) appendix 2")


def _enough_engines(project: Project, plant: Plant, p_ae: float, installed: float) -> Iterator[Finding]:
    engines, rows = _sum(project.auxiliary_engines, "mcr_kw"), plant.auxiliaries
    if not (engines and rows):
        return
    field, electric = rows[0].entry.field("mcr_kw"), project.ship.propulsion is Propulsion.DIESEL_ELECTRIC
    have = f"The generating engines have {figure(engines)} kW"
    check = "Check their number, and that the power is that of each."
    if electric and not 1.02 * installed < engines < 3.2 * installed:
        yield warning(f"{have} for propulsion motors of {figure(installed)} kW and the ship's own load. {check}", field)
    elif p_ae > 1.1 * (engines + _sum(project.shaft_generators, "output_kw")):
        yield warning(f"{have}, less than P_AE of {figure(p_ae, 0)} kW. {check}", field)
    elif not electric and engines > installed * (0.7 if project.ship.ship_type is ShipType.BULK_CARRIER else 1.5):
        yield warning(f"{have}, against main engines of {figure(installed)} kW. {check}", field)


def _savings(project: Project, plant: Plant) -> Iterator[Finding]:
    for row in entries(project.equipment, "equipment", "Equipment"):
        mechanical = row.data.kind is TechnologyKind.MECHANICAL
        whole, most = (plant.point.shaft, 0.3) if mechanical else (plant.p_ae, 4.0 if plant.p_pti_shaft else 1.2)
        saved = (row.data.power_kw or 0) * (row.data.availability or 0)
        if row.data.kind is not TechnologyKind.OTHER and whole and saved > most * whole.value:
            message = (
                f"{row.title} is credited with {figure(saved, 0)} kW, {figure(100 * saved / whole.value, 0)} % of the "
                f"{'propulsion' if mechanical else 'auxiliary'} power in the index. Enter the verified power, not the "
                "rated one, and its availability."
            )
            yield warning(message, row.field("power_kw"), "MEPC.1/Circ.896")


def _tanks(project: Project, installed: float) -> Iterator[Finding]:
    rows = entries(project.tanks, "tanks", "Tank")
    for row in rows:
        band = _OIL_DENSITY if row.data.fuel in FUEL_OILS else _DENSITIES.get(row.data.fuel or Fuel.ETHANE)
        if band and row.data.fuel and row.data.density_kg_m3 and not band.holds(row.data.density_kg_m3):
            message = f"{row.data.fuel.label} weighs {band.words()} kg/m³, not {figure(row.data.density_kg_m3)}."
            yield warning(f"{message} Is it another fuel's density?", row.field("density_kg_m3"))
    # Roughly: 35 GJ in a cubic metre of oil and 20 in one of liquefied gas, and 8 MJ for each kWh.
    energy_gj = sum((row.data.volume_m3 or 0) * (35 if row.data.fuel in FUEL_OILS else 20) for row in rows)
    days = energy_gj / (0.75 * installed * 24 * 0.008)
    if len(rows) > 1 and all(row.data.volume_m3 for row in rows) and not _DAYS_OF_FUEL.holds(days):
        message = (
            f"The tanks listed hold fuel for about {figure(days, 0)} days at sea. They decide whether gas is the "
            "primary fuel: check that all are listed, in m³."
        )
        yield warning(message, "tanks", rule("dual_fuel").clause)


def _lng_plant(project: Project) -> Iterator[Finding]:
    plant, clause = project.lng, "MEPC.364(79) 2.2.5.6.3"
    large = (project.ship.cargo_volume_m3 or 0) > 50_000
    if large and plant.boil_off_pct and not _BOIL_OFF_PCT.holds(plant.boil_off_pct):
        message = f"Large LNG carriers boil off {_BOIL_OFF_PCT.words()} % a day, not {figure(plant.boil_off_pct)}."
        yield warning(f"{message} {likely_cause(plant.boil_off_pct, _BOIL_OFF_PCT)}", "lng.boil_off_pct", clause)
    if project.ship.propulsion is Propulsion.STEAM or project.auxiliary.method is not AuxiliaryMethod.FORMULA:
        return
    if plant.cargo_as_fuel and plant.compressors is Compressors.NONE:
        message = "The engines burn boil-off, but no fuel gas compressors are entered. They add to P_AE."
        yield warning(message, "lng.compressors", clause)
    elif large and not (plant.cargo_as_fuel or plant.reliquefaction):
        message = "The boil-off is neither burnt in the engines nor reliquefied. Say which: either adds to P_AE."
        yield warning(message, "lng.reliquefaction", clause)


def check_supply(project: Project, plant: Plant) -> Iterator[Finding]:
    yield from _generators(project)
    yield from _efficiencies(project)
    yield from _savings(project, plant)
    if rated_type(project) is ShipType.LNG_CARRIER:
        yield from _lng_plant(project)
    installed = plant.movers.installed.number
    if not installed:
        return
    if project.ship.propulsion is Propulsion.DIESEL:
        yield from _shaft_machines(project, installed)
    if plant.gas_share and plant.gas_share.args:
        yield from _tanks(project, installed)
    if project.auxiliary.method is AuxiliaryMethod.TABLE:
        yield from _largest_load(project)
    if plant.p_ae and plant.p_ae.known:
        yield from _auxiliary_power(project, plant.p_ae.value, installed)
        yield from _enough_engines(project, plant, plant.p_ae.value, installed)
