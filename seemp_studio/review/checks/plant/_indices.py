"""Correction factors and the indices themselves against what the rules and other ships allow."""

from collections.abc import Iterator

from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.limit import speed_at
from seemp_studio.eexi.result import Eexi
from seemp_studio.model.design import Factor, Route
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.review.checks.usual import Band, likely_cause, unit_slip, usual
from seemp_studio.rules import rule
from seemp_studio.working import Check, advice, thresholds
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("plant")
_FACTORS = {Factor(name): Band(*edges) for name, edges in _LIMITS["correction_factors"].items()}
_CRANE_REACH_M = Band(*_LIMITS["crane_reach_m"])
_WITH_SMALL_FJ = (ShipType.RORO_CARGO, ShipType.RORO_PASSENGER, ShipType.GENERAL_CARGO)
_WITH_LARGE_FC = (ShipType.GAS_CARRIER, ShipType.RORO_PASSENGER, ShipType.VEHICLE_CARRIER)

_FM_OVERRIDE_IMPOSSIBLE = Check(
    "fm-override-impossible",
    Severity.WARNING,
    "fm is overridden with {value}, but it is {fm} for ice classes IA and IA Super, else 1.",
)
_FACTOR_OVERRIDE_UNUSUAL = Check(
    "factor-override-unusual",
    Severity.WARNING,
    "{factor} is overridden with {value}, but its formula gives {usual} for such ships. {cause}",
    "MEPC.364(79) 2.2.8 to 2.2.14",
)
_ENHANCEMENT_TOO_HEAVY = Check(
    "enhancement-too-heavy",
    Severity.WARNING,
    "The enhancement would weigh {added} t of a lightweight of {lightweight} t. "
    "[[Enter the whole lightweight without it, not the added steel.]]",
    "MEPC.364(79) 2.2.11.2",
)
_CARGO_GEAR_TOO_HEAVY = Check(
    "cargo-gear-too-heavy",
    Severity.WARNING,
    "The gear would weigh {gear} t, on a deadweight of {deadweight} t. [[Look for a mistyped digit.]]",
)
_CRANES_TOO_LARGE = Check(
    "cranes-too-large",
    Severity.WARNING,
    "{count} of {load} t at {reach} m are very large for a deadweight of {deadweight} t. Is the load in kN, or the "
    "reach that at a smaller load?",
)
_CRANE_REACH_UNUSUAL = Check(
    "crane-reach-unusual", Severity.WARNING, "a reach of {reach} m is not that of a ship's cargo crane. {cause}"
)
_SHUTTLE_FACTOR_WITHOUT_REDUNDANCY = Check(
    "shuttle-factor-without-redundancy",
    Severity.WARNING,
    "The shuttle tanker's factor needs two engines and two propellers, but this ship does not have both.",
)
_EEXI_FAR_FROM_REFERENCE_LINE = Check(
    "eexi-far-from-reference-line",
    Severity.WARNING,
    "The attained EEXI of {attained:2} is very far from that of similar ships, whose reference line is at "
    "{reference:2}. [[Check the power, speed and capacity and their units.]]",
)
_DESIGN_SPEED_AGAINST_VREF = Check(
    "design-speed-against-vref",
    Severity.WARNING,
    "The speed at 75 % of the unlimited MCR is entered as {entered} kn, but the chosen Vref option gives "
    "{calculated:2} kn there. It sets fj: is it the top speed, or that at a lighter draught?",
)
_VERIFIED_EEDI_TOO_LOW = Check(
    "verified-eedi-too-low",
    Severity.WARNING,
    "The verified EEDI of {verified} stands in for the EEXI, but the data entered here give {calculated:2} with no "
    "limit. {cause}",
    "IACS Rec. 172 3.2",
)
_VERIFIED_EEDI_DIFFERS = Check(
    "verified-eedi-differs",
    Severity.WARNING,
    "The verified EEDI is entered as {verified}, but this file calculates {calculated:2}. The other documents quote "
    "the verified one[[: check which is right]].",
    "MARPOL Annex VI reg. 22.1",
)


def _overrides(project: Project) -> Iterator[Finding]:
    ship = project.ship
    bands = dict(_FACTORS)
    if ship.ship_type not in _WITH_SMALL_FJ:
        bands[Factor.FJ] = Band(*_LIMITS["fj_of_most_types"])
    if ship.ship_type not in _WITH_LARGE_FC:
        bands[Factor.FC] = Band(*_LIMITS["fc_of_most_types"])
    for row in entries(project.factors.overrides, "factors.overrides"):
        factor, value = row.data.factor, row.data.value
        if factor is Factor.FM and value and value not in (1, rule("fm").values.get(ship.ice_class, 1)):
            yield _FM_OVERRIDE_IMPOSSIBLE.at(
                row.field("value"), clause=rule("fm").clause, value=value, fm=rule("fm")["IA"], ice_class=ship.ice_class
            )
        elif factor and value and not bands[factor].holds(value):
            yield _FACTOR_OVERRIDE_UNUSUAL.at(
                row.field("value"),
                factor=factor.value,
                value=value,
                usual=bands[factor],
                cause=likely_cause(value, bands[factor], otherwise=advice("Look for a missing zero, or its inverse.")),
            )


def _weights(project: Project) -> Iterator[Finding]:
    ship, factors = project.ship, project.factors
    reference = factors.reference_lightweight_t
    least = _LIMITS["least_reference_share_of_lightweight"]
    if reference and ship.lightweight_t and reference < least * ship.lightweight_t:
        yield _ENHANCEMENT_TOO_HEAVY.at(
            "factors.reference_lightweight_t", added=ship.lightweight_t - reference, lightweight=ship.lightweight_t
        )
    if ship.ship_type is not ShipType.GENERAL_CARGO or not ship.dwt:
        return
    table = rule("fl_cranes")
    for name in ("dwt_without_side_loaders", "dwt_without_ramps"):
        if (without := getattr(factors, name)) and without > _LIMITS["most_deadweight_without_gear_ratio"] * ship.dwt:
            yield _CARGO_GEAR_TOO_HEAVY.at(
                f"factors.{name}", clause=table.clause, gear=without - ship.dwt, deadweight=ship.dwt
            )
    for row in entries(factors.cranes, "factors.cranes", "Crane"):
        load, reach = row.data.swl_t, row.data.reach_m
        weight = (row.data.count or 1) * (table["slope"] * load * reach + table["offset"]) if load and reach else 0
        if weight > _LIMITS["most_crane_share_of_deadweight"] * ship.dwt:
            yield _CRANES_TOO_LARGE.at(
                row.field("swl_t"),
                clause=table.clause,
                subject=row.title,
                count=row.data.count or 1,
                load=load,
                reach=reach,
                deadweight=ship.dwt,
            )
        elif reach and not _CRANE_REACH_M.holds(reach):
            cause = likely_cause(reach, Band(*_LIMITS["likely_crane_reach_m"]), [unit_slip(reach, 0.3048, "feet", "m")])
            yield _CRANE_REACH_UNUSUAL.at(
                row.field("reach_m"), clause=table.clause, subject=row.title, reach=reach, cause=cause
            )


def check_factors(project: Project) -> Iterator[Finding]:
    yield from _overrides(project)
    yield from _weights(project)
    engines = sum(engine.count or 1 for engine in project.main_engines if not engine.is_blank())
    single = engines == 1 or (project.propeller.diameter_m and project.propeller.count == 1)
    if project.ship.ship_type is ShipType.TANKER and project.factors.shuttle_redundancy and single:
        yield _SHUTTLE_FACTOR_WITHOUT_REDUNDANCY.at("factors.shuttle_redundancy", clause=rule("fj_shuttle").clause)


def index(eexi: Eexi) -> Iterator[Finding]:
    attained, reference = eexi.attained, eexi.requirement.reference
    band = usual(eexi.particulars.type, eexi.particulars.dwt.number)["index"]
    if attained.known and reference.known and not band.holds(attained.value / reference.value):
        yield _EEXI_FAR_FROM_REFERENCE_LINE.at(
            "eedi.verified" if eexi.stands_in else "speed.route", attained=attained.value, reference=reference.value
        )


def _design_speed(eexi: Eexi) -> Iterator[Finding]:
    entered, plant = eexi.project.factors.design_speed_kn, eexi.unlimited
    if not (entered and eexi.chosen and eexi.particulars.type in rule("fj_roro")):
        return
    own = speed_at(plant, eexi.chosen.law, rule("main_power")["share"] * plant.movers.installed.value).value
    if abs(entered / own - 1) > (
        _LIMITS["approximate_design_speed_tolerance_share"]
        if eexi.chosen.route is Route.APPROXIMATE
        else _LIMITS["design_speed_tolerance_share"]
    ):
        yield _DESIGN_SPEED_AGAINST_VREF.at(
            "factors.design_speed_kn", clause=rule("fj_roro").clause, entered=entered, calculated=own
        )


def _verified_eedi(eexi: Eexi) -> Iterator[Finding]:
    verified, chosen = eexi.project.eedi.verified, eexi.chosen
    if not (verified and chosen) or chosen.route is Route.APPROXIMATE or not eexi.project.eedi.stands_in:
        return
    own = eexi.solver.with_limit(chosen.law, None).value.value
    if own > _LIMITS["most_calculated_over_verified_eedi"] * verified:
        yield _VERIFIED_EEDI_TOO_LOW.at(
            "eedi.verified",
            verified=verified,
            calculated=own,
            cause=likely_cause(verified, Band(*_LIMITS["likely_verified_eedi_ratio"]).times(own)),
        )


def check_eexi(eexi: Eexi, inputs_are_sound: bool) -> Iterator[Finding]:
    if inputs_are_sound:
        yield from index(eexi)
    yield from _design_speed(eexi)
    yield from _verified_eedi(eexi)


def check_eedi(eedi: Eedi) -> Iterator[Finding]:
    verified, attained = eedi.project.eedi.verified, eedi.attained.number
    if not (verified and attained) or eedi.project.conversion.done:
        return
    if abs(verified / attained - 1) > _LIMITS["verified_eedi_tolerance_share"]:
        yield _VERIFIED_EEDI_DIFFERS.at("eedi.verified", verified=verified, calculated=attained)
