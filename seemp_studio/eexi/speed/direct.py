"""Vref from a stated speed, a curve, a sea trial or the fleet statistics."""

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.machinery import PowerPoint
from seemp_studio.eexi.speed.evidence import (
    cube_law,
    curve_speed,
    curves,
    model_findings,
    trial_speed,
    usable_curve,
)
from seemp_studio.eexi.speed.law import Basis, SpeedLaw, insist
from seemp_studio.eexi.speed.measured import sea_trial
from seemp_studio.eexi.speed.transfer import transfer
from seemp_studio.model.design import CurveSource, Draught, Trial
from seemp_studio.model.ship import Propulsion
from seemp_studio.rules import rule
from seemp_studio.working import Check, thresholds
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import THIRD, Quantity, least, select, unknown

_EEDI_CLAUSE = "MEPC.350(78) 2.2.3.1"
_SAME_POWER = thresholds("speed_routes")["stated_power_tolerance_share"]

_EEDI_SHIP_OFF_APPROVED_CURVE = Check(
    "eedi-ship-off-approved-curve", Severity.ERROR, "An EEDI ship takes Vref from its approved curve.", _EEDI_CLAUSE
)
_NO_STATED_SPEED = Check("no-stated-speed", Severity.ERROR, "No speed from an approved document is entered.")
_STATED_SPEED_AT_OTHER_POWER = Check(
    "stated-speed-at-other-power",
    Severity.ERROR,
    "The stated speed holds at {stated} kW, but Vref is needed at {needed:0} kW.",
)
_NO_CURVE_AT_EEXI_DRAUGHT = Check(
    "no-curve-at-eexi-draught", Severity.ERROR, "No curve at the EEXI draught is entered."
)
_EEDI_SHIP_CURVE_NOT_APPROVED = Check(
    "eedi-ship-curve-not-approved",
    Severity.ERROR,
    "An EEDI ship needs the approved curve of its EEDI Technical File.",
    _EEDI_CLAUSE,
)
_ONE_OF_SEVERAL_CURVES_USED = Check(
    "one-of-several-curves-used", Severity.NOTE, "Of the curves at the EEXI draught, {curve:lower} is used."
)
_NO_CURVE_AT_LOADED_DRAUGHT = Check(
    "no-curve-at-loaded-draught",
    Severity.ERROR,
    "No curve at another loaded draught is entered. A ballast curve cannot be moved by formula.",
    "IACS Rec. 172 4.1",
)
_NO_SPEED_STATISTICS = Check("no-speed-statistics", Severity.ERROR, "There are no speed statistics for this ship type.")


def refuse_eedi_ship(basis: Basis, excused: bool = False) -> None:
    if basis.eedi_ship and not excused:
        raise RouteClosedError(_EEDI_SHIP_OFF_APPROVED_CURVE.at("speed.route"))


def stated(basis: Basis) -> SpeedLaw:
    entry, clause = Entry(basis.project.speed.stated, "speed.stated"), "MEPC.351(78) 4.2.2.4"
    if not entry.data.has("speed_kn"):
        raise RouteClosedError(_NO_STATED_SPEED.at(entry.field("speed_kn")))
    speed, power = entry.number("speed_kn", "V_doc"), entry.number("power_kw", "P_doc", "Power at the stated speed")
    insist(speed, power)

    def at(point: PowerPoint) -> Quantity:
        share, low, high = point.shaft / power, 1 - _SAME_POWER, 1 + _SAME_POWER
        elsewhere = unknown()
        if not low <= share.value < high:
            field, needed = entry.field("power_kw"), point.shaft.number
            elsewhere = unknown(
                _STATED_SPEED_AT_OTHER_POWER.at(field, clause=clause, stated=power.value, needed=needed)
            )
        return select(share, [low, high], [elsewhere, speed, elsewhere])

    return SpeedLaw(at, clause, (entry.path,), estimate=cube_law(speed, power))


def eexi_curve(basis: Basis) -> SpeedLaw:
    found = curves(basis, Draught.EEXI)
    if not found:
        raise RouteClosedError(_NO_CURVE_AT_EEXI_DRAUGHT.at("speed.curves"))
    curve = found[0]
    approved = curve.data.source is CurveSource.APPROVED
    if basis.eedi_ship and not approved and not basis.project.speed.draught_changed:
        raise RouteClosedError(_EEDI_SHIP_CURVE_NOT_APPROVED.at(curve.field("source")))
    findings = model_findings(basis, curve)
    if len(found) > 1:
        findings += (_ONE_OF_SEVERAL_CURVES_USED.at(curve.field("name"), curve=curve.called),)
    clause = _EEDI_CLAUSE if approved else "MEPC.350(78) 2.2.3.2"
    return SpeedLaw(curve_speed(usable_curve(basis, curve), *findings), clause, (curve.path,))


def design_curve(basis: Basis) -> SpeedLaw:
    found = curves(basis, Draught.DESIGN)
    if not found:
        raise RouteClosedError(_NO_CURVE_AT_LOADED_DRAUGHT.at("speed.curves"))
    refuse_eedi_ship(basis, basis.project.speed.draught_changed)
    speed = curve_speed(usable_curve(basis, found[0]), *model_findings(basis, found[0]))
    move = transfer(basis, found[0], speed)
    return SpeedLaw(move.moved(speed), move.clause, (found[0].path,))


def _refuse_old_trial(basis: Basis, trial: Trial, excused: bool = False) -> None:
    refuse_eedi_ship(basis, trial.new_trial or excused)


def eexi_trial(basis: Basis) -> SpeedLaw:
    trial, clause = sea_trial(basis.project, Draught.EEXI), "MEPC.350(78) 2.2.3.3"
    _refuse_old_trial(basis, basis.project.speed.trial_eexi)
    return SpeedLaw(trial_speed(basis, trial, clause), clause, (trial.path,))


def design_trial(basis: Basis) -> SpeedLaw:
    trial = Entry(basis.project.speed.trial_design, "speed.trial_design", "Sea trial")
    _refuse_old_trial(basis, trial.data, basis.project.speed.draught_changed)
    by_deadweight = basis.particulars.type in rule("scale_coefficient")
    clause = "MEPC.350(78) 2.2.3.4" if by_deadweight else rule("admiralty").clause
    speed = trial_speed(basis, sea_trial(basis.project, Draught.DESIGN), clause)
    move = transfer(basis, trial, speed)
    return SpeedLaw(move.moved(speed), move.clause, (trial.path,))


def approximate(basis: Basis) -> SpeedLaw:
    """Vref,app for a ship with no speed-power curve (MEPC.350(78) 2.2.3.6; IACS Rec. 172 7.4)."""
    project, ship, table = basis.project, basis.particulars, rule("speed_statistics")
    refuse_eedi_ship(basis, project.speed.draught_changed or project.propeller.cropped)
    insist(ship.capacity)
    if ship.type is None or ship.type not in table:
        raise RouteClosedError(_NO_SPEED_STATISTICS.at("ship.ship_type", clause=table.clause))
    row, size = table[ship.type], ship.size(ship.type)
    insist(size)

    def capped(key: str) -> Quantity:
        return least(size, row[key]) if key in row else size

    mean_speed: Quantity = row["a"] * capped("speed_cap") ** row["c"]
    mean_speed = mean_speed.named("V_ref,avg", "Mean speed of similar ships", "kn", table.clause, 3)
    margin = least(table["margin_share"] * mean_speed, table["margin_kn"]).named(
        "m_V", "Speed margin", "kn", table.clause, 3
    )
    propulsion = project.ship.propulsion
    mean_power: Quantity = row["d"] * capped("power_cap") ** row["f"]
    symbol = "MPP_avg" if propulsion is Propulsion.DIESEL_ELECTRIC else "MCR_avg"
    mean_power = mean_power.named(symbol, "Mean power of similar ships", "kW", table.clause, 1)
    against = rule("main_power")["share"] * mean_power if propulsion is Propulsion.DIESEL else mean_power
    clause = "IACS Rec. 172 7.4" if propulsion is Propulsion.STEAM else "MEPC.350(78) 2.2.3.6"

    def at(point: PowerPoint) -> Quantity:
        speed = (mean_speed - margin) * (point.rating / against) ** THIRD
        return speed.named(f"V_ref,app{point.tag}", "Approximate speed", "kn", clause, 3)

    return SpeedLaw(at, clause)
