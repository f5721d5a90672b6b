"""Generators, shaft machines, auxiliary power and tanks against the engines and the ship."""

from collections.abc import Iterator, Sequence
from typing import Any

from seemp_studio.eexi.machinery import Plant, power_table
from seemp_studio.model.design import AuxiliaryMethod, Compressors, Generator, TechnologyKind, rated_type
from seemp_studio.model.fuels import FUEL_OILS, Fuel
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion, ShipType
from seemp_studio.review.checks._wording import any_of
from seemp_studio.review.checks.usual import HORSEPOWER_KW, Band, Slip, likely_cause, total_for_each
from seemp_studio.rules import rule
from seemp_studio.working import Check, advice, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("plant")
_OVER_APPROXIMATION = {kind: Band(*edges) for kind, edges in _LIMITS["auxiliary_power_over_approximation"].items()}
_DENSITIES = {fuel: Band(*edges) for fuel, edges in _LIMITS["other_fuel_density_kg_m3"].items()}
_GENERATOR_OVER_ENGINE = Band(*_LIMITS["generator_over_engine_power"])
_POWER_FACTOR = Band(*_LIMITS["power_factor"])
_EFFICIENCY = Band(*_LIMITS["electric_machine_efficiency"])
_OVER_FORMULA = Band(*_LIMITS["auxiliary_power_over_formula"])
_BOIL_OFF_PCT = Band(*_LIMITS["boil_off_pct_a_day"])
_DAYS_OF_FUEL = Band(*_LIMITS["days_of_fuel_in_tanks"])
_OIL_DENSITY = Band(*_LIMITS["oil_density_kg_m3"])

_POWER_FACTOR_UNUSUAL = Check(
    "power-factor-unusual",
    Severity.WARNING,
    "{kw} kW and {kva} kVA give a power factor of {power_factor:2}, where 0.8 is usual. {cause}",
)
_GENERATOR_RPM_AGAINST_ENGINE = Check(
    "generator-rpm-against-engine",
    Severity.WARNING,
    "{generator} turns at {rpm} rpm, but the engines that drive it at {engine_speeds} rpm. [[Check both.]]",
)
_GENERATOR_OUTPUT_AGAINST_ENGINES = Check(
    "generator-output-against-engines",
    Severity.WARNING,
    "The generators give {output} kW from auxiliary engines of {engines} kW. A generator gives about 95 % of its "
    "engine's power. {cause}",
)
_MACHINE_EFFICIENCY_UNUSUAL = Check(
    "machine-efficiency-unusual",
    Severity.WARNING,
    "an efficiency of {efficiency} is outside the usual {usual}. {cause}",
)
_SHAFT_MACHINE_TOO_LARGE = Check(
    "shaft-machine-too-large",
    Severity.WARNING,
    "The {machines} of {power} kW are {share:0} % of the main engines. {cause}",
)
_DESIGN_LIMIT_UNUSUAL = Check(
    "design-limit-unusual",
    Severity.WARNING,
    "Propulsion is limited by design to {limit} kW, with {installed} kW installed. It is the total of all shafts, "
    "somewhat under the installed power.",
    "MEPC.364(79) 2.2.5.2",
)
_AUXILIARY_POWER_UNUSUAL = Check(
    "auxiliary-power-unusual",
    Severity.WARNING,
    "P_AE {as_found} is {power:0} kW, but {estimate} gives {expected:0} kW. {cause}",
    "MEPC.350(78) 2.2.2",
)
_ONE_LOAD_DOMINATES_TABLE = Check(
    "one-load-dominates-table",
    Severity.WARNING,
    "Load {load} alone takes {power:0} kW of the table's {total:0} kW. Is there a digit too many, or is it a load "
    "that does not run at sea?",
    "MEPC.212(63) appendix 2",
)
_GENERATING_ENGINES_AGAINST_MOTORS = Check(
    "generating-engines-against-motors",
    Severity.WARNING,
    "The generating engines have {engines} kW for propulsion motors of {motors} kW and the ship's own load. "
    "[[Check their number, and that the power is that of each.]]",
)
_GENERATING_ENGINES_BELOW_LOAD = Check(
    "generating-engines-below-load",
    Severity.WARNING,
    "The generating engines have {engines} kW, less than P_AE of {load:0} kW. "
    "[[Check their number, and that the power is that of each.]]",
)
_GENERATING_ENGINES_TOO_LARGE = Check(
    "generating-engines-too-large",
    Severity.WARNING,
    "The generating engines have {engines} kW, against main engines of {main} kW. "
    "[[Check their number, and that the power is that of each.]]",
)
_TECHNOLOGY_CREDIT_TOO_HIGH = Check(
    "technology-credit-too-high",
    Severity.WARNING,
    "{equipment} is credited with {power:0} kW, {share:0} % of the {kind} power in the index. "
    "[[Enter the verified power, not the rated one, and its availability.]]",
    "MEPC.1/Circ.896",
)
_TANK_DENSITY_UNUSUAL = Check(
    "tank-density-unusual",
    Severity.WARNING,
    "{fuel} weighs {usual} kg/m³, not {density}. Is it another fuel's density?",
)
_TANK_ENDURANCE_UNUSUAL = Check(
    "tank-endurance-unusual",
    Severity.WARNING,
    "The tanks listed hold fuel for about {days:0} days at sea. They decide whether gas is the primary fuel[[: check "
    "that all are listed, in m³]].",
)
_BOIL_OFF_UNUSUAL = Check(
    "boil-off-unusual",
    Severity.WARNING,
    "Large LNG carriers boil off {usual} % a day, not {boil_off}. {cause}",
    "MEPC.364(79) 2.2.5.6.3",
)
_COMPRESSORS_MISSING = Check(
    "compressors-missing",
    Severity.WARNING,
    "The engines burn boil-off, but no fuel gas compressors are entered. They add to P_AE.",
    "MEPC.364(79) 2.2.5.6.3",
)
_BOIL_OFF_UNUSED = Check(
    "boil-off-unused",
    Severity.WARNING,
    "The boil-off is neither burnt in the engines nor reliquefied. [[Say which: either adds to P_AE.]]",
    "MEPC.364(79) 2.2.5.6.3",
)


def _sum(rows: Sequence[Any], name: str) -> float:
    """Over all sets; 0 while one of them lacks the figure."""
    powers = [(getattr(row, name) or 0) * (row.count or 1) for row in rows if not row.is_blank()]
    return float(sum(powers)) if all(powers) else 0


def _generator(row: Entry[Generator], engine_speeds: set[float]) -> Iterator[Finding]:
    data = row.data
    if data.output_kw and data.output_kva and not _POWER_FACTOR.holds(data.output_kw / data.output_kva):
        cause = "Have the two changed places?" if data.output_kw > data.output_kva else advice("Check both.")
        yield _POWER_FACTOR_UNUSUAL.at(
            row.field("output_kva"),
            subject=row.title,
            kw=data.output_kw,
            kva=data.output_kva,
            power_factor=data.output_kw / data.output_kva,
            cause=phrase(cause),
        )
    tolerance = _LIMITS["generator_rpm_tolerance_share"]
    if data.rpm and engine_speeds and not any(abs(data.rpm / speed - 1) < tolerance for speed in engine_speeds):
        speeds = any_of(sorted(engine_speeds))
        yield _GENERATOR_RPM_AGAINST_ENGINE.at(
            row.field("rpm"), generator=row.called, rpm=data.rpm, engine_speeds=speeds
        )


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
        cause = phrase(
            "The engines number {engines} and the generators {generators}.", engines=sets[0], generators=sets[1]
        )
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
        cause = phrase(" ".join(fitting[:2]) or advice("Look for a mistyped digit."))
    yield _GENERATOR_OUTPUT_AGAINST_ENGINES.at(row.field("output_kw"), output=output, engines=driving, cause=cause)


def _efficiencies(project: Project) -> Iterator[Finding]:
    electric = project.ship.propulsion is Propulsion.DIESEL_ELECTRIC
    machines = {"generators": "Generator", **({"motors": "Motor"} if electric else {"shaft_motors": "Shaft motor"})}
    for path, title in machines.items():
        for row in entries(getattr(project, path), path, title):
            if row.data.efficiency and not _EFFICIENCY.holds(row.data.efficiency):
                is_low = row.data.efficiency < _LIMITS["efficiency_like_power_factor_below"]
                cause = "Is it the power factor?" if is_low else "No machine is free of losses."
                yield _MACHINE_EFFICIENCY_UNUSUAL.at(
                    row.field("efficiency"),
                    subject=row.title,
                    efficiency=row.data.efficiency,
                    usual=_EFFICIENCY,
                    cause=phrase(cause),
                )


def _shaft_machines(project: Project, installed: float) -> Iterator[Finding]:
    for path, name, title in (
        ("shaft_generators", "output_kw", "shaft generators"),
        ("shaft_motors", "consumption_kw", "shaft motors"),
    ):
        most = _LIMITS["most_shaft_machine_share_of_main_power"][path]
        power, rows = _sum(getattr(project, path), name), entries(getattr(project, path), path)
        if power > most * installed:
            each, sets = getattr(rows[0].data, name), rows[0].data.count or 1
            cause = likely_cause(each, Band(0, most * installed / sets), total_for_each(each, sets))
            yield _SHAFT_MACHINE_TOO_LARGE.at(
                rows[0].field(name), machines=phrase(title), power=power, share=100 * power / installed, cause=cause
            )
    limit, motors = project.propulsion_limit_kw, _sum(project.shaft_motors, "consumption_kw")
    band = Band(_LIMITS["least_design_limit_share"] * installed, installed + motors)
    if limit and (motors or _sum(project.shaft_generators, "output_kw")) and not band.holds(limit):
        yield _DESIGN_LIMIT_UNUSUAL.at("propulsion_limit_kw", limit=limit, installed=installed + motors)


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
        least = _LIMITS["least_passenger_auxiliary_over_formula"] * by_formula
        if p_ae < least and not project.ship.high_speed:
            expected, band, source = by_formula, Band(least, band.high), "the formula for cargo ships alone"
    elif kind not in (None, ShipType.PASSENGER, ShipType.OTHER):
        expected = by_formula
        band, source = _OVER_FORMULA.times(expected), "the formula"
        if rated_type(project) is ShipType.LNG_CARRIER:
            band = Band(band.low, _LIMITS["lng_carrier_auxiliary_power_ratio"] * band.high)
    else:
        return
    if not band.holds(p_ae):
        tabled = method is AuxiliaryMethod.TABLE
        in_table = (
            advice("Look for loads left out.")
            if p_ae < band.low
            else advice("Look for a load in W, or cargo loads counted in.")
        )
        cause = in_table if tabled else likely_cause(p_ae, band, otherwise="It is the mean load at sea, in kW.")
        yield _AUXILIARY_POWER_UNUSUAL.at(
            "auxiliary.loads" if tabled else "auxiliary.p_ae_kw",
            as_found=phrase("from the power table" if tabled else "as entered"),
            power=p_ae,
            estimate=phrase(source),
            expected=expected,
            cause=phrase(cause),
        )


def _largest_load(project: Project) -> Iterator[Finding]:
    table = power_table(project.auxiliary.loads)
    in_use = [row for row in table.loads if row.needed_kw]
    if len(in_use) < _LIMITS["least_loads_of_whole_table"] or not table.total.known:
        return
    row = max(in_use, key=lambda row: (row.needed_kw or 0) / row.load.units)
    each = (row.needed_kw or 0) / row.load.units
    if each > _LIMITS["largest_load_share_of_table"] * table.total.value:
        load = row.load.ref.strip() or phrase(str(row.row + 1))
        name = "pr_kw" if row.load.pr_kw is not None else "pm_kw"
        yield _ONE_LOAD_DOMINATES_TABLE.at(
            f"auxiliary.loads.{row.row}.{name}", load=load, power=each, total=table.total.value
        )


def _enough_engines(project: Project, plant: Plant, p_ae: float, installed: float) -> Iterator[Finding]:
    engines, rows = _sum(project.auxiliary_engines, "mcr_kw"), plant.auxiliaries
    if not (engines and rows):
        return
    field, electric = rows[0].entry.field("mcr_kw"), project.ship.propulsion is Propulsion.DIESEL_ELECTRIC
    for_motors = Band(*_LIMITS["generating_engines_over_motors"]).times(installed)
    kind = "bulk_carrier" if project.ship.ship_type is ShipType.BULK_CARRIER else "other"
    if electric and not for_motors.low < engines < for_motors.high:
        yield _GENERATING_ENGINES_AGAINST_MOTORS.at(field, engines=engines, motors=installed)
    elif p_ae > _LIMITS["most_auxiliary_power_over_engines"] * (engines + _sum(project.shaft_generators, "output_kw")):
        yield _GENERATING_ENGINES_BELOW_LOAD.at(field, engines=engines, load=p_ae)
    elif not electric and engines > installed * _LIMITS["most_generating_over_main_engines"][kind]:
        yield _GENERATING_ENGINES_TOO_LARGE.at(field, engines=engines, main=installed)


def _savings(project: Project, plant: Plant) -> Iterator[Finding]:
    for row in entries(project.equipment, "equipment", "Equipment"):
        mechanical = row.data.kind is TechnologyKind.MECHANICAL
        whole = plant.point.shaft if mechanical else plant.p_ae
        electrical = "auxiliary_with_shaft_motor" if plant.p_pti_shaft else "auxiliary"
        most = _LIMITS["most_credited_share_of_power"]["propulsion" if mechanical else electrical]
        saved = (row.data.power_kw or 0) * (row.data.availability or 0)
        if row.data.kind is not TechnologyKind.OTHER and whole and saved > most * whole.value:
            yield _TECHNOLOGY_CREDIT_TOO_HIGH.at(
                row.field("power_kw"),
                equipment=row.called,
                power=saved,
                share=100 * saved / whole.value,
                kind=phrase("propulsion" if mechanical else "auxiliary"),
            )


def _tanks(project: Project, installed: float) -> Iterator[Finding]:
    rows = entries(project.tanks, "tanks", "Tank")
    for row in rows:
        band = _OIL_DENSITY if row.data.fuel in FUEL_OILS else _DENSITIES.get(row.data.fuel or Fuel.ETHANE)
        if band and row.data.fuel and row.data.density_kg_m3 and not band.holds(row.data.density_kg_m3):
            yield _TANK_DENSITY_UNUSUAL.at(
                row.field("density_kg_m3"), fuel=row.data.fuel, usual=band, density=row.data.density_kg_m3
            )
    # Roughly: 35 GJ in a cubic metre of oil and 20 in one of liquefied gas, and 8 MJ for each kWh.
    energy_gj = sum((row.data.volume_m3 or 0) * (35 if row.data.fuel in FUEL_OILS else 20) for row in rows)
    days = energy_gj / (0.75 * installed * 24 * 0.008)
    if len(rows) > 1 and all(row.data.volume_m3 for row in rows) and not _DAYS_OF_FUEL.holds(days):
        yield _TANK_ENDURANCE_UNUSUAL.at("tanks", clause=rule("dual_fuel").clause, days=days)


def _lng_plant(project: Project) -> Iterator[Finding]:
    plant = project.lng
    large = (project.ship.cargo_volume_m3 or 0) > _LIMITS["large_lng_carrier_m3"]
    if large and plant.boil_off_pct and not _BOIL_OFF_PCT.holds(plant.boil_off_pct):
        yield _BOIL_OFF_UNUSUAL.at(
            "lng.boil_off_pct",
            usual=_BOIL_OFF_PCT,
            boil_off=plant.boil_off_pct,
            cause=likely_cause(plant.boil_off_pct, _BOIL_OFF_PCT),
        )
    if project.ship.propulsion is Propulsion.STEAM or project.auxiliary.method is not AuxiliaryMethod.FORMULA:
        return
    if plant.cargo_as_fuel and plant.compressors is Compressors.NONE:
        yield _COMPRESSORS_MISSING.at("lng.compressors")
    elif large and not (plant.cargo_as_fuel or plant.reliquefaction):
        yield _BOIL_OFF_UNUSED.at("lng.reliquefaction")


def check_supply(project: Project, plant: Plant) -> Iterator[Finding]:
    if project.generators:
        yield from _generators(project)
    yield from _efficiencies(project)
    yield from _savings(project, plant)
    if rated_type(project) is ShipType.LNG_CARRIER:
        yield from _lng_plant(project)
    installed = plant.movers.installed.number
    if not installed:
        return
    if project.ship.propulsion is Propulsion.DIESEL and (project.shaft_generators or project.shaft_motors):
        yield from _shaft_machines(project, installed)
    if plant.gas_share and plant.gas_share.args:
        yield from _tanks(project, installed)
    if project.auxiliary.method is AuxiliaryMethod.TABLE:
        yield from _largest_load(project)
    if plant.p_ae and plant.p_ae.known:
        yield from _auxiliary_power(project, plant.p_ae.value, installed)
        yield from _enough_engines(project, plant, plant.p_ae.value, installed)
