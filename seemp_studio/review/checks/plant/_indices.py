"""Correction factors and the indices themselves against what the rules and other ships allow."""

from collections.abc import Iterator

from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.limit import speed_at
from seemp_studio.eexi.result import Eexi
from seemp_studio.model.design import Factor, Route
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.review.checks.usual import Band, likely_cause, unit_slip, usual
from seemp_studio.rules import rule
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, warning

# What each factor's formula can give for a real ship.
_FACTORS = {
    Factor.FJ: Band(0.15, 1),
    Factor.FI: Band(1, 1.25),
    Factor.FC: Band(1, 3),
    Factor.FL: Band(1, 1.15),
    Factor.FM: Band(1, 1.05),
    Factor.FW: Band(0.6, 1),
}
_WITH_SMALL_FJ = (ShipType.RORO_CARGO, ShipType.RORO_PASSENGER, ShipType.GENERAL_CARGO)
_WITH_LARGE_FC = (ShipType.GAS_CARRIER, ShipType.RORO_PASSENGER, ShipType.VEHICLE_CARRIER)
_SAME_SPEED = 0.025


def _overrides(project: Project) -> Iterator[Finding]:
    ship = project.ship
    bands = dict(_FACTORS)
    if ship.ship_type not in _WITH_SMALL_FJ:
        bands[Factor.FJ] = Band(0.5, 1)
    if ship.ship_type not in _WITH_LARGE_FC:
        bands[Factor.FC] = Band(1, 1.3)
    for row in entries(project.factors.overrides, "factors.overrides"):
        factor, value = row.data.factor, row.data.value
        if factor is Factor.FM and value and value not in (1, rule("fm").values.get(ship.ice_class, 1)):
            message = f"fm is overridden with {figure(value)}, but it is 1.05 for ice classes IA and IA Super, else 1."
            yield warning(message, row.field("value"), rule("fm").clause)
        elif factor and value and not bands[factor].holds(value):
            message = (
                f"{factor} is overridden with {figure(value)}, but its formula gives {bands[factor].words()} for such "
                f"ships. {likely_cause(value, bands[factor], otherwise='Look for a missing zero, or its inverse.')}"
            )
            yield warning(message, row.field("value"), "MEPC.364(79) 2.2.8 to 2.2.14")


def _weights(project: Project) -> Iterator[Finding]:
    ship, factors = project.ship, project.factors
    reference = factors.reference_lightweight_t
    if reference and ship.lightweight_t and reference < 0.85 * ship.lightweight_t:
        message = (
            f"The enhancement would weigh {figure(ship.lightweight_t - reference)} t of a lightweight of "
            f"{figure(ship.lightweight_t)} t. Enter the whole lightweight without it, not the added steel."
        )
        yield warning(message, "factors.reference_lightweight_t", "MEPC.364(79) 2.2.11.2")
    if ship.ship_type is not ShipType.GENERAL_CARGO or not ship.dwt:
        return
    table = rule("fl_cranes")
    for name in ("dwt_without_side_loaders", "dwt_without_ramps"):
        if (without := getattr(factors, name)) and without > 1.12 * ship.dwt:
            message = f"The gear would weigh {figure(without - ship.dwt)} t, on a deadweight of {figure(ship.dwt)} t."
            yield warning(f"{message} Look for a mistyped digit.", f"factors.{name}", table.clause)
    for row in entries(factors.cranes, "factors.cranes", "Crane"):
        load, reach = row.data.swl_t, row.data.reach_m
        if (
            load
            and reach
            and (row.data.count or 1) * (table["slope"] * load * reach + table["offset"]) > 0.14 * ship.dwt
        ):
            message = (
                f"{row.title}: {row.data.count} of {figure(load)} t at {figure(reach)} m are very large for a "
                f"deadweight of {figure(ship.dwt)} t. Is the load in kN, or the reach that at a smaller load?"
            )
            yield warning(message, row.field("swl_t"), table.clause)
        elif reach and not 6 <= reach <= 55:
            cause = likely_cause(reach, Band(5, 45), [unit_slip(reach, 0.3048, "feet", "m")])
            message = f"{row.title}: a reach of {figure(reach)} m is not that of a ship's cargo crane. {cause}"
            yield warning(message, row.field("reach_m"), table.clause)


def check_factors(project: Project) -> Iterator[Finding]:
    yield from _overrides(project)
    yield from _weights(project)
    engines = sum(engine.count or 1 for engine in project.main_engines if not engine.is_blank())
    single = engines == 1 or (project.propeller.diameter_m and project.propeller.count == 1)
    if project.ship.ship_type is ShipType.TANKER and project.factors.shuttle_redundancy and single:
        message = "The shuttle tanker's factor needs two engines and two propellers, but this ship does not have both."
        yield warning(message, "factors.shuttle_redundancy", rule("fj_shuttle").clause)


def index(eexi: Eexi) -> Iterator[Finding]:
    attained, reference = eexi.attained, eexi.requirement.reference
    band = usual(eexi.particulars.type, eexi.particulars.dwt.number)["index"]
    if attained.known and reference.known and not band.holds(attained.value / reference.value):
        message = (
            f"The attained EEXI of {figure(attained.value, 2)} is very far from that of similar ships, whose reference "
            f"line is at {figure(reference.value, 2)}. Check the power, speed and capacity and their units."
        )
        yield warning(message, "eedi.verified" if eexi.stands_in else "speed.route")


def _design_speed(eexi: Eexi) -> Iterator[Finding]:
    entered, plant = eexi.project.factors.design_speed_kn, eexi.unlimited
    if not (entered and eexi.chosen and eexi.particulars.type in rule("fj_roro")):
        return
    own = speed_at(plant, eexi.chosen.law, rule("main_power")["share"] * plant.movers.installed.value).value
    if abs(entered / own - 1) > (0.15 if eexi.chosen.route is Route.APPROXIMATE else _SAME_SPEED):
        message = (
            f"The speed at 75 % of the unlimited MCR is entered as {figure(entered)} kn, but the chosen Vref option "
            f"gives {figure(own, 2)} kn there. It sets fj: is it the top speed, or that at a lighter draught?"
        )
        yield warning(message, "factors.design_speed_kn", rule("fj_roro").clause)


def _verified_eedi(eexi: Eexi) -> Iterator[Finding]:
    verified, chosen = eexi.project.eedi.verified, eexi.chosen
    if not (verified and chosen) or chosen.route is Route.APPROXIMATE or not eexi.project.eedi.stands_in:
        return
    own = eexi.solver.with_limit(chosen.law, None).value.value
    if own > 1.1 * verified:
        message = (
            f"The verified EEDI of {figure(verified)} stands in for the EEXI, but the data entered here give "
            f"{figure(own, 2)} with no limit. {likely_cause(verified, Band(0.93, 1.07).times(own))}"
        )
        yield warning(message, "eedi.verified", "IACS Rec. 172 3.2")


def check_eexi(eexi: Eexi, inputs_are_sound: bool) -> Iterator[Finding]:
    if inputs_are_sound:
        yield from index(eexi)
    yield from _design_speed(eexi)
    yield from _verified_eedi(eexi)


def check_eedi(eedi: Eedi) -> Iterator[Finding]:
    verified, attained = eedi.project.eedi.verified, eedi.attained.number
    if verified and attained and abs(verified / attained - 1) > 0.02 and not eedi.project.conversion.done:
        message = (
            f"The verified EEDI is entered as {figure(verified)}, but this file calculates {figure(attained, 2)}. "
            "The other documents quote the verified one: check which is right."
        )
        yield warning(message, "eedi.verified", "MARPOL Annex VI reg. 22.1")
