"""A steam turbine LNG carrier (IACS Rec. 172 7.2 to 7.4)."""

from itertools import pairwise

from seemp_studio.eexi.machinery._boil_off import daily_boil_off, revised_power
from seemp_studio.eexi.machinery._movers import Movers
from seemp_studio.eexi.machinery._plant import Gensets, Plant, PowerPoint, unsupported
from seemp_studio.eexi.machinery._sfc import Point, calorific_value, carbon_factor, linear
from seemp_studio.eexi.machinery._shaft_machines import (
    motor_cap,
    propulsion_cap,
    shaft_motors,
    with_motors,
)
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.fuels import Fuel, fuel_in_sentence
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working import Check
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, least, total, unknown

CLAUSE = "IACS Rec. 172 7.2"
_FIELD = "lng.heat_balance"

_HEAT_BALANCE_FEW_POINTS = Check(
    "heat-balance-few-points",
    Severity.WARNING,
    "The heat balance should have four points on oil, or three on gas.",
    CLAUSE,
)
_HEAT_BALANCE_NOT_RISING = Check(
    "heat-balance-not-rising",
    Severity.ERROR,
    "Enter the heat balance at several powers, with fuel per hour rising with power.",
    CLAUSE,
)


def steam_plant(project: Project, particulars: Particulars, movers: Movers) -> Plant:
    share = rule("main_power")["limited_share"]
    motors = shaft_motors(project, share)
    cap = propulsion_cap(project, share) if motors else None
    p_me = share * movers.available
    p_me = (least(p_me, cap) if cap else p_me).named("P_ME", "Power of the turbines", "kW", CLAUSE, 1)
    shaft, motors = with_motors(p_me, motors, motor_cap(cap, movers, share)) if motors else (p_me, None)

    points = _heat_balance(project)
    if isinstance(points, Quantity):
        return unsupported(movers, points + p_me)
    fuel = project.lng.heat_balance_fuel

    def as_gas(mass: Quantity) -> Quantity:
        return mass if fuel is Fuel.LNG else mass * calorific_value(fuel) / calorific_value(Fuel.LNG)

    sfc = linear(points, p_me, "The heat balance in kW", _FIELD, CLAUSE)
    if len(points) < rule("boil_off")["heat_balance_points"]["gas" if fuel is Fuel.LNG else "oil"]:
        sfc = sfc.noting(_HEAT_BALANCE_FEW_POINTS.at(_FIELD, fuel=fuel))
    label = f"Turbine plant's consumption of {fuel_in_sentence(fuel.label)} at P_ME"
    sfc = sfc.named("SFC_ST", label, "g/kWh", CLAUSE, 2)
    gas = as_gas(sfc).named("SGC", "Specific gas consumption", "g/kWh", "IACS Rec. 172 7.3", 2)
    details, charged = {"sfc": sfc, "sgc": gas}, p_me
    if movers.limited:
        daily = [
            (
                as_gas(power * rate * 24 / 1e6).named(
                    f"G_{number}", f"Gas used at {power.text} kW", "t/day", CLAUSE, 2
                ),
                power,
            )
            for number, (power, rate) in enumerate(points, 1)
        ]
        from_boil_off = linear(daily, daily_boil_off(particulars), "The gas consumption in t/day", _FIELD, CLAUSE)
        details["p_bog"] = from_boil_off.named("P_BOG", "Power from all the boil-off", "kW", CLAUSE, 1)
        charged = revised_power(p_me, details["p_bog"], movers.available, movers, CLAUSE)
    rate = carbon_factor(Fuel.LNG) * gas
    gensets = Gensets(project)
    # With no auxiliary engines listed, turbo-generators supply any shaft motor.
    has_gensets = any(not engine.is_blank() for engine in project.auxiliary_engines)
    auxiliary_rate = gensets.rate(gensets.results(None)) if has_gensets else rate
    return Plant(
        movers, PowerPoint(shaft, movers.available), charged, None, charged * rate, rate, auxiliary_rate,
        motors.charged if motors else None, details=details, p_pti_shaft=motors.at_shaft if motors else None,
    )  # fmt: skip


def _heat_balance(project: Project) -> list[Point] | Quantity:
    """The points in rising order, or a quantity that says what is wrong with them."""
    rows = entries(project.lng.heat_balance, _FIELD, "Heat balance point")
    points = [(row.number("power_kw", "P"), row.number("sfc", "SFC")) for row in rows]
    everything = total(value for point in points for value in point)
    if not everything.known:
        return everything
    points.sort(key=lambda point: point[0].value)
    flows = [(power.value, power.value * rate.value) for power, rate in points]
    if len(points) < 2 or any(a[0] >= b[0] or a[1] >= b[1] for a, b in pairwise(flows)):
        return unknown(_HEAT_BALANCE_NOT_RISING.at(_FIELD))
    return points
