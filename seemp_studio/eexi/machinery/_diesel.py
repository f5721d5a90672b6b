"""A plant of diesel or dual-fuel engines that drive the shaft."""

from seemp_studio.eexi.machinery._auxiliary import auxiliary_power, lng_loads
from seemp_studio.eexi.machinery._dual_fuel import gas_availability
from seemp_studio.eexi.machinery._movers import NO_LIMIT_KW, Mover, Movers
from seemp_studio.eexi.machinery._plant import EngineResult, Gensets, Plant, PowerPoint
from seemp_studio.eexi.machinery._sfc import CLAUSE as SFC_CLAUSE, consumption, is_dual_fuel, reading
from seemp_studio.eexi.machinery._shaft_machines import (
    GENERATOR_CLAUSE,
    MOTOR_CLAUSE,
    ShaftMotors,
    motor_cap,
    propulsion_cap,
    shaft_generator_power,
    shaft_motors,
    with_motors,
)
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.design import LimitKind
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import rule
from seemp_studio.working import Check
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import (
    Quantity,
    constant,
    given,
    least,
    positive,
    select,
    total,
    unknown,
    weighted_mean,
)

_SHAFT_GENERATOR_TAKES_ALL_POWER = Check(
    "shaft-generator-takes-all-power", Severity.ERROR, "The shaft generator would take all the engine's power."
)
_COMPRESSORS_WITHOUT_DUAL_FUEL = Check(
    "compressors-without-dual-fuel", Severity.ERROR, "Gas compressors need a dual-fuel main engine."
)


def diesel_plant(project: Project, particulars: Particulars, movers: Movers) -> Plant:
    share = rule("main_power")["share"]
    motors = shaft_motors(project, share)
    p_ae = _auxiliary_power(project, particulars, movers, motors)
    p_pto = shaft_generator_power(project, p_ae)
    cap = propulsion_cap(project, share)
    each = [_engine_power(mover, movers, p_pto, cap) for mover in movers.each]
    powers = [mover.entry.times_count(power) for mover, power in zip(movers.each, each, strict=True)]
    p_me = total(powers)
    if not p_me.name:
        p_me = p_me.named("ΣP_ME", "Power of the main engines", "kW", rule("main_power").clause, 1)
    shaft, motors = with_motors(p_me, motors, motor_cap(cap, movers, share)) if motors else (p_me, None)

    gensets = Gensets(project)
    on_gas = [power for mover, power in zip(movers.each, powers, strict=True) if is_dual_fuel(mover.entry.data)]
    on_gas += gensets.on_gas(p_ae)
    gas_share = gas_availability(project, p_me + p_ae, on_gas) if on_gas else None
    main = []
    for mover, one, all_sets in zip(movers.each, each, powers, strict=True):
        load = _load(mover, one)
        main.append(
            EngineResult(mover.entry, consumption(mover.entry, load, gas_share or constant(0)), load, mover, all_sets)
        )
    rates = [engine.consumption.rate for engine in main]
    emission = total(power * rate for power, rate in zip(powers, rates, strict=True))
    rate = weighted_mean(rates, powers)
    if len(rates) > 1:
        rate = rate.named("c_ME", "Main engines' CF × SFC, weighted by power", "g/kWh", "MEPC.212(63) 2.5.4", 2)
    auxiliaries = gensets.results(gas_share)
    return Plant(
        movers, PowerPoint(shaft, p_me), p_me, p_ae, emission, rate, gensets.rate(auxiliaries),
        motors.charged if motors else None, p_pto, gas_share, tuple(main), auxiliaries,
        p_pti_shaft=motors.at_shaft if motors else None,
    )  # fmt: skip


def _engine_power(mover: Mover, movers: Movers, p_pto: Quantity | None, cap: Quantity | None) -> Quantity:
    """P_ME of one engine (MEPC.350(78) 2.2.1; IACS Rec. 172 6 and 6.1)."""
    table = rule("main_power")
    share, clause = table["share"], table.clause
    alone = len(movers.each) == 1 and mover.entry.data.count == 1

    def own_part(whole: Quantity) -> Quantity:
        return whole if alone else whole * mover.available / movers.available

    if mover.limit and movers.setting.kind is LimitKind.PROPELLER:
        # Option 2: the engine is unchanged, so a shaft generator takes nothing from the propeller's share.
        power, clause = share * mover.limit, "IACS Rec. 172 6, note 3"
        if p_pto:
            unlimited = share * (mover.rating if cap else mover.rating - own_part(p_pto))
            power = select(mover.rating - mover.limit, [NO_LIMIT_KW], [unlimited, power])
    elif p_pto and not cap:
        power = share * (mover.available - own_part(p_pto))
        clause = "IACS Rec. 172 6.1" if mover.limit else GENERATOR_CLAUSE
    elif p_pto and mover.limit:
        limited, clause = share * (mover.limit - own_part(p_pto)), "IACS Rec. 172 6.1"
        power = select(mover.rating - mover.limit, [NO_LIMIT_KW], [share * mover.rating, limited])
    elif mover.limit and movers.setting.kind.overridable:
        power = least(table["limited_share"] * mover.limit, share * mover.rating)
    else:
        power = share * mover.available
        clause = "IACS Rec. 172 6" if mover.limit else "MEPC.364(79) 2.2.5.1"
    if cap:
        power, clause = least(power, own_part(cap)), f"{GENERATOR_CLAUSE}, option 2" if p_pto else MOTOR_CLAUSE
    if p_pto:
        power = positive(power, lambda: _SHAFT_GENERATOR_TAKES_ALL_POWER.at("shaft_generators", clause=clause))
    return mover.entry.step(power, "P_ME", "power for the index", "kW", clause, 1)


def _standard_load() -> Quantity:
    return given(100 * rule("main_power")["share"], "x_ME", "Load for the main engines' SFC", "%", "MEPC.212(63) 2.7")


def _load(mover: Mover, power: Quantity) -> Quantity:
    if mover.limit is None:
        return _standard_load()
    return mover.entry.step(100 * power / mover.rating, "x_ME", "load at P_ME", "%", SFC_CLAUSE, 2)


def _auxiliary_power(
    project: Project, particulars: Particulars, movers: Movers, motors: ShaftMotors | None
) -> Quantity:
    share = rule("main_power")["share"]
    propulsion = movers.rated
    if motors:
        propulsion = propulsion + motors.charged / share
        propulsion = propulsion.named(
            "P_total", "Installed power with shaft motors", "kW", rule("auxiliary_power").clause, 1
        )
    if particulars.type is not ShipType.LNG_CARRIER:
        return auxiliary_power(project, particulars, propulsion)
    flows = [
        reading(mover.entry, "gas_sfc", _standard_load(), "SFC_gas,75", "gas consumption at 75 % MCR")
        * mover.entry.times_count(share * (mover.available if movers.setting.kind.lowers_rating else mover.rating))
        for mover in movers.each
        if is_dual_fuel(mover.entry.data)
    ]
    gas_flow = total(flows) if flows else unknown(_COMPRESSORS_WITHOUT_DUAL_FUEL.at("lng.compressors"))
    return auxiliary_power(
        project, particulars, propulsion, lng_loads(project, particulars, share * movers.rated, gas_flow)
    )
