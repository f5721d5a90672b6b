"""Diesel-electric cruise ships and LNG carriers (IACS Rec. 172 6.2, 6.3 and 7.5)."""

from seemp_studio.eexi.machinery._auxiliary import auxiliary_power, generator_efficiency, lng_loads
from seemp_studio.eexi.machinery._boil_off import daily_boil_off, revised_power
from seemp_studio.eexi.machinery._dual_fuel import gas_availability
from seemp_studio.eexi.machinery._movers import Mover, Movers
from seemp_studio.eexi.machinery._plant import Gensets, Plant, PowerPoint
from seemp_studio.eexi.machinery._sfc import is_dual_fuel, reading
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working import Check
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, given, total, unknown, weighted_mean

_CRUISE = "IACS Rec. 172 6.2"
_LNG = "IACS Rec. 172 6.3"
_BOIL_OFF = "IACS Rec. 172 7.5"

_BOIL_OFF_WITHOUT_DUAL_FUEL = Check(
    "boil-off-without-dual-fuel", Severity.ERROR, "Burning boil-off needs dual-fuel engines.", _BOIL_OFF
)


def cruise_plant(project: Project, particulars: Particulars, movers: Movers) -> Plant:
    share, generators = rule("main_power")["share"], generator_efficiency(project)

    def motor_power(limited: bool) -> Quantity:
        taken = total(
            mover.entry.times_count(share * (mover.available if limited else mover.rating))
            / (mover.entry.number("efficiency", "η_PTI") * generators)
            for mover in movers.each
        )
        whose = ("P_PTI", "Power for the propulsion motors") if limited else ("P_PTI,0", "The same with no limit")
        return taken.named(*whose, "kW", _CRUISE, 1)

    p_pti = motor_power(limited=True)
    rated = p_pti if movers.rated is movers.available else motor_power(limited=False)
    p_ae = auxiliary_power(project, particulars, rated / share)
    gensets = Gensets(project)
    on_gas = gensets.on_gas(p_ae)
    gas_share = gas_availability(project, p_ae, on_gas) if on_gas else None
    engines = gensets.results(gas_share)
    rate = gensets.rate(engines)
    shaft = (share * movers.available).named("P_prop", "Propulsion power", "kW", _CRUISE, 1)
    return Plant(
        movers, PowerPoint(shaft, movers.available), None, p_ae, None, rate, rate, p_pti, None, gas_share, (), engines
    )


def lng_plant(project: Project, particulars: Particulars, movers: Movers) -> Plant:
    share = rule("main_power")["limited_share"]

    def at_engines(limited: bool) -> Quantity:
        return total(
            mover.entry.times_count(mover.available if limited else mover.rating) / _efficiency(mover)
            for mover in movers.each
        )

    p_me = (share * at_engines(limited=True)).named("P_ME", "Engine power for propulsion", "kW", _LNG, 1)
    rated = p_me
    if movers.rated is not movers.available:
        rated = (share * at_engines(limited=False)).named("P_ME,0", "P_ME with no limit", "kW", _LNG, 1)
    gensets = Gensets(project)
    gas_sfc = _gas_consumption(gensets)
    p_ae = auxiliary_power(project, particulars, movers.rated, lng_loads(project, particulars, rated, gas_sfc * rated))
    on_gas = gensets.on_gas(p_me + p_ae)
    gas_share = gas_availability(project, p_me + p_ae, on_gas) if on_gas else None
    engines = gensets.results(gas_share)
    rate = gensets.rate(engines)
    details, charged = {}, p_me
    if movers.limited and project.lng.cargo_as_fuel and not project.lng.reliquefaction:
        from_boil_off = daily_boil_off(particulars) * 1e6 / (gas_sfc * 24)
        details["p_bog"] = from_boil_off.named("P_BOG", "Power from all the boil-off", "kW", _BOIL_OFF, 1)
        charged = revised_power(p_me, details["p_bog"], at_engines(limited=True) + p_ae, movers, _BOIL_OFF)
    shaft = (share * movers.available).named("P_prop", "Propulsion power", "kW", _LNG, 1)
    return Plant(
        movers, PowerPoint(shaft, movers.available), charged, p_ae, charged * rate, rate, rate,
        gas_share=gas_share, auxiliaries=engines, details=details,
    )  # fmt: skip


def _efficiency(mover: Mover) -> Quantity:
    standard = given(rule("boil_off")["electrical_efficiency"], "η_el", "Standard electrical efficiency", "", _BOIL_OFF)
    return mover.entry.optional("efficiency", "η_el") or standard


def _gas_consumption(gensets: Gensets) -> Quantity:
    dual = [(row, power) for row, power in zip(gensets.rows, gensets.powers, strict=True) if is_dual_fuel(row.data)]
    if not dual:
        return unknown(_BOIL_OFF_WITHOUT_DUAL_FUEL.at("auxiliary_engines"))
    rates = [reading(row, "gas_sfc", gensets.load, "SFC_gas,AE", "gas consumption") for row, _ in dual]
    return weighted_mean(rates, [power for _, power in dual])
