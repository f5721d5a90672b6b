"""Auxiliary power P_AE (MEPC.350(78) 2.2.2; MEPC.364(79) 2.2.5.6)."""

from collections.abc import Sequence

from seemp_studio.eexi.machinery._power_table import power_table
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.design import AuxiliaryMethod, Compressors
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import rule
from seemp_studio.working import Check
from seemp_studio.working.entries import Entry, entries, missing
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, constant, select, total, unknown, weighted_mean

_SECONDS_A_DAY = 86_400
_PASSENGER_TYPES = (ShipType.PASSENGER, ShipType.RORO_PASSENGER, ShipType.CRUISE_PASSENGER)

_AUXILIARY_FORMULA_ON_PASSENGER_SHIP = Check(
    "auxiliary-formula-on-passenger-ship",
    Severity.WARNING,
    "On passenger ships the formula is usually far below the real sea load. [[Use the electric power table.]]",
    "MEPC.350(78) 2.2.2.2",
)
_AUXILIARY_APPROXIMATION_NOT_ALLOWED = Check(
    "auxiliary-approximation-not-allowed",
    Severity.ERROR,
    "P_AE may be approximated from gross tonnage only on cruise ships and ro-ro passenger ships.",
)
_RELIQUEFACTION_NOT_COUNTED = Check(
    "reliquefaction-not-counted",
    Severity.NOTE,
    "Reliquefaction power is not counted, because the boil-off can be burnt.",
    "IACS Rec. 172 7.7",
)


def generator_efficiency(project: Project) -> Quantity:
    """The generators' efficiency, weighted by power."""
    rows = entries(project.generators, "generators", "Generator")
    if not rows:
        return unknown(missing(project, "generators", "generators"))
    if len(rows) == 1:
        return rows[0].number("efficiency", "η_Gen")
    mean = weighted_mean(
        [row.number("efficiency", "η_Gen") for row in rows],
        [row.times_count(row.number("output_kw", "P_Gen"), "n_Gen") for row in rows],
    )
    return mean.named("η_Gen", "Weighted generator efficiency", "", "MEPC.350(78) 2.2.2.2")


def auxiliary_power(
    project: Project, particulars: Particulars, propulsion: Quantity, lng_loads: Sequence[Quantity] = ()
) -> Quantity:
    """P_AE by the chosen method. `propulsion` is the installed power that the formula starts from."""
    entry = Entry(project.auxiliary, "auxiliary")
    method = entry.data.method
    if method is AuxiliaryMethod.TABLE:
        return from_table(power_table(entry.data.loads).total, generator_efficiency(project))
    if method is AuxiliaryMethod.APPROXIMATE:
        return _approximated(particulars)
    if method is not AuxiliaryMethod.FORMULA:
        return entry.number("p_ae_kw", "P_AE", "Auxiliary power, as documented")
    table = rule("auxiliary_power")
    options = [table["small_share"] * propulsion, table["large_share"] * propulsion + table["large_offset_kw"]]
    power = total([select(propulsion, [table["threshold_kw"]], options), *lng_loads])
    if particulars.type in _PASSENGER_TYPES:
        power = power.noting(_AUXILIARY_FORMULA_ON_PASSENGER_SHIP.at("auxiliary.method"))
    return power.named("P_AE", "Auxiliary power", "kW", table.clause, 1)


def from_table(load: Quantity, efficiency: Quantity) -> Quantity:
    return (load / efficiency).named("P_AE", "Auxiliary power", "kW", "MEPC.350(78) 2.2.2.2", 1)


def _approximated(particulars: Particulars) -> Quantity:
    table = rule("approximate_auxiliary_power")
    if particulars.type is None or particulars.type not in table:
        return unknown(_AUXILIARY_APPROXIMATION_NOT_ALLOWED.at("auxiliary.method", clause=table.clause))
    row = table[particulars.type]
    power: Quantity = (
        row["slope"] * particulars.gt + row["offset"]
        if "slope" in row
        else row["a"] * particulars.gt ** row["exponent"]
    )
    return power.named("P_AE,app", "Approximate auxiliary power", "kW", table.clause, 1)


def lng_loads(project: Project, particulars: Particulars, p_me: Quantity, gas_flow: Quantity) -> list[Quantity]:
    """What reliquefaction and fuel gas compressors add to P_AE. `gas_flow` is Σ(SFC_gas × P_ME) in g/h."""
    plant, table = Entry(project.lng, "lng"), rule("lng_auxiliaries")
    loads = []
    if plant.data.reliquefaction and plant.data.cargo_as_fuel:
        loads.append(constant(0).noting(_RELIQUEFACTION_NOT_COUNTED.at("lng.reliquefaction")))
    elif plant.data.reliquefaction:
        cooling = plant.optional("cooling_cop", "COP_cooling") or constant(table["cooling_cop"])
        cop = constant(table["density_kg_m3"]) * table["latent_heat_kj_kg"] / (_SECONDS_A_DAY * cooling)
        cop = cop.named("COP_reliq", "Reliquefaction power for 1 m³ a day", "kW", table.clause, 3)
        boil_off = particulars.cargo_volume * plant.number("boil_off_pct", "BOR") / 100
        power = boil_off * cop * plant.number("reliquefied_share", "R_reliq")
        loads.append(power.named("P_reliq", "Reliquefaction power", "kW", table.clause, 1))
    if plant.data.compressors is Compressors.HIGH_PRESSURE:
        power = (plant.optional("compressor_cop", "COP_comp") or constant(table["compressor_cop"])) * gas_flow / 1000
        loads.append(power.named("P_comp", "High-pressure gas compressors", "kW", table.clause, 1))
    elif plant.data.compressors is Compressors.LOW_PRESSURE:
        power = table["low_pressure_share"] * p_me
        loads.append(power.named("P_comp", "Low-pressure gas compressors", "kW", table.clause, 1))
    return loads
