"""Rated and limited powers against the engine's type, its speed, the propeller and the ship."""

import math
import re
from collections.abc import Iterable, Iterator
from typing import Any

from seemp_studio.eexi.machinery import NO_LIMIT_KW
from seemp_studio.model.design import Engine, MainEngine, PropellerType, rated_type
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.model.ship import IceClass, Propulsion, ShipType
from seemp_studio.review.checks.usual import Band, Slip, horsepower, likely_cause, total_for_each, usual
from seemp_studio.rules import rule
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, note, warning

# An engine slower than this drives its propeller directly.
SLOW_RPM = 260
_TWO_STROKE = re.compile(r"(?<![\w.])W?(\d{1,2}) ?(?:[SKLG]|RTA|RT-?flex|X|UEC) ?(\d{2})(?![\d/])", re.IGNORECASE)
_FOUR_STROKE = re.compile(r"(?<![\w.])W?(\d{1,2}) ?(?:[LVHMN]|D[KECL]M?-?|EY)(\d{2})(?!\d)")
_CAMSHAFT = re.compile(r"\d ?MC|RTA")
# kW for each square metre of piston: mean pressure times piston speed, which metals and lubrication bound.
_TWO_STROKE_LOADING, _CAMSHAFT_LOADING, _FOUR_STROKE_LOADING = Band(3300, 10_100), Band(3300, 8900), Band(900, 8700)
_RPM_TIMES_BORE_M = Band(35, 110)
# The fastest medium- and high-speed engines of each size stay under this product of kW and rpm.
_KW_TIMES_RPM = 1.3e7
_MOTOR_KW_TIMES_RPM = 2e7
_TORQUE_COEFFICIENT = Band(0.011, 0.075)
# A clean hull lets the engine run some per cent light of the propeller law.
_ON_PROPELLER_LAW = Band(0.94, 1.09)
# As shares of a rating that is really in horsepower.
_CURVES_END_IN_HP, _SERVICE_POINT_IN_HP = Band(0.66, 0.795), Band(0.47, 0.6)
_DEEPEST_LIMIT = 0.25
_STRONG_ICE = (IceClass.IB, IceClass.IA, IceClass.IA_SUPER, IceClass.OTHER)


def is_slow(engine: Engine) -> bool:
    return engine.rpm is not None and engine.rpm < SLOW_RPM


def _against_type(row: Entry[Any]) -> Iterator[Finding]:
    """The type designation gives cylinders and bore, and with them what the engine can deliver."""
    engine = row.data
    named_two_stroke = re.search(r"\d ?M[CE]|RTA|flex|UEC|\dX\d|\d[SKG][4-9]\d(?!\d)", engine.model)
    two_stroke = _TWO_STROKE.search(engine.model) if is_slow(engine) or named_two_stroke else None
    match = two_stroke or _FOUR_STROKE.search(engine.model)
    if match is None or not engine.mcr_kw or not (3 <= int(match[1]) <= 20 and int(match[2]) >= 15):
        return
    cylinders, bore_m = int(match[1]), int(match[2]) / 100
    loading = _TWO_STROKE_LOADING if two_stroke else _FOUR_STROKE_LOADING
    loading = _CAMSHAFT_LOADING if two_stroke and _CAMSHAFT.search(engine.model) else loading
    band = loading.times(cylinders * math.pi / 4 * bore_m**2)
    described = f"{cylinders} cylinders of {match[2]} cm bore, as the type “{engine.model.strip()}” says,"
    if not band.holds(engine.mcr_kw):
        slips = [*total_for_each(engine.mcr_kw, engine.count), horsepower(engine.mcr_kw)]
        slips.append(Slip(engine.mcr_kw * cylinders, "Is it the power of one cylinder?"))
        edge, bound = ("at most", band.high) if engine.mcr_kw > band.high else ("at least", band.low)
        message = (
            f"{row.title}: {described} give {edge} about {figure(round(bound, -2))} kW, not "
            f"{figure(engine.mcr_kw)} kW. {likely_cause(engine.mcr_kw, band, slips)}"
        )
        yield warning(message, row.field("mcr_kw"))
    speeds = _RPM_TIMES_BORE_M.times(1 / bore_m)
    if two_stroke and engine.rpm and not speeds.holds(engine.rpm):
        message = (
            f"{row.title}: {described} turn at {speeds.words(0)} rpm, not {figure(engine.rpm)}. "
            f"{likely_cause(engine.rpm, speeds)}"
        )
        yield warning(message, row.field("rpm"))


def _against_speed(row: Entry[Any]) -> Iterator[Finding]:
    engine = row.data
    if not (engine.rpm and engine.mcr_kw):
        return
    slowest = 50 if engine.mcr_kw > 4000 else 100
    band = Band(slowest if isinstance(engine, MainEngine) else 300, min(_KW_TIMES_RPM / engine.mcr_kw, 3700))
    if not band.holds(engine.rpm):
        cause = likely_cause(engine.rpm, band, otherwise="Check both, and that the power is that of one engine.")
        message = f"{row.title}: no such diesel engine gives {figure(engine.mcr_kw)} kW at {figure(engine.rpm)} rpm."
        yield warning(f"{message} {cause}", row.field("rpm"))


def _motor_speed(row: Entry[Any]) -> Iterator[Finding]:
    motor = row.data
    if motor.mpp_kw and motor.rpm and not (band := Band(50, _MOTOR_KW_TIMES_RPM / motor.mpp_kw)).holds(motor.rpm):
        message = f"{row.title}: no propulsion motor gives {figure(motor.mpp_kw)} kW at {figure(motor.rpm)} rpm."
        yield warning(f"{message} {likely_cause(motor.rpm, band)}", row.field("rpm"))


def _against_propeller(project: Project, rows: list[Entry[MainEngine]]) -> Iterator[Finding]:
    propeller, row = project.propeller, rows[0]
    engine = row.data
    if not all(is_slow(each.data) for each in rows) or not (engine.rpm and engine.mcr_kw and propeller.diameter_m):
        return
    sets = sum(each.data.count or 1 for each in rows)
    if sets != (propeller.count or 1):
        message = (
            f"At {figure(engine.rpm)} rpm each engine drives its own propeller, but the engines number {sets} and the "
            f"propellers {propeller.count}. The number of sets is that of engines, not of cylinders."
        )
        yield warning(message, row.field("count"))
        return
    band = _TORQUE_COEFFICIENT.times(2 * math.pi * 1.025 * (engine.rpm / 60) ** 3 * propeller.diameter_m**5)
    if not band.holds(engine.mcr_kw):
        message = (
            f"A propeller of {figure(propeller.diameter_m)} m at {figure(engine.rpm)} rpm absorbs {band.words(0)} kW, "
            f"not the engine's {figure(engine.mcr_kw)} kW. Check the rated speed, the power and the diameter; with a "
            "gearbox, enter the engine's own speed."
        )
        yield warning(message, row.field("rpm"))


def _against_ship(project: Project, rows: list[Entry[Any]], name: str) -> Iterator[Finding]:
    ship, kind = project.ship, rated_type(project)
    size = ship.gt if kind is ShipType.CRUISE_PASSENGER else ship.dwt
    powers = [(getattr(row.data, name) or 0) * (row.data.count or 1) for row in rows]
    if not (size and kind and kind in rule("speed_statistics") and all(powers)) or ship.high_speed:
        return
    statistics, installed = rule("speed_statistics")[kind], sum(powers)
    mean = statistics["d"] * min(size, statistics.get("power_cap", size)) ** statistics["f"]
    band = usual(kind, ship.dwt)["power"].times(mean)
    if ship.ice_class in _STRONG_ICE or project.factors.shuttle_redundancy:
        band = Band(band.low, 1.5 * band.high)
    elif kind is ShipType.TANKER and ((project.propeller.count or 1) > 1 or project.factors.chemical_tanker):
        band = Band(band.low, 1.2 * band.high)
    if band.holds(installed):
        return
    row = rows[powers.index(max(powers))]
    each, sets = getattr(row.data, name), row.data.count or 1
    others = installed - each * sets
    own = Band((band.low - others) / sets, (band.high - others) / sets)
    cause = likely_cause(
        each, own, [*total_for_each(each, sets), horsepower(each)], "Check the power, the number of sets and the size."
    )
    message = (
        f"The installed power of {figure(installed)} kW is {figure(installed / mean, 2)} times IMO's mean for this "
        f"type and size; sound ships have {figure(round(band.low, -2))} to {figure(round(band.high, -2))} kW. {cause}"
    )
    yield warning(message, row.field(name), rule("speed_statistics").clause)


def _against_speed_data(project: Project, rows: list[Entry[Any]], name: str) -> Iterator[Finding]:
    """A yard's curves run up to the rating, and its service point lies at two thirds of it or more."""
    installed = sum((getattr(row.data, name) or 0) * (row.data.count or 1) for row in rows)
    settled_by_type = name == "mcr_kw" and all(is_slow(row.data) and _TWO_STROKE.search(row.data.model) for row in rows)
    if settled_by_type or not installed:
        return
    speed = project.speed
    curves = [[point.power_kw or 0 for point in curve.points] for curve in speed.curves if len(curve.points) > 3]
    trials = [trial.power_kw for trial in (speed.trial_eexi, speed.trial_design) if trial.power_kw]
    if curves:
        highest, what, suspect = max(*map(max, curves), *trials, 0), "The speed-power curves end", _CURVES_END_IN_HP
    elif trials and not project.limitation.fitted:
        highest, what, suspect = max(trials), "The sea trial is", _SERVICE_POINT_IN_HP
    else:
        return
    if suspect.holds(highest / installed):
        message = (
            f"{what} at {figure(highest)} kW, only {figure(100 * highest / installed, 0)} % of the installed "
            f"{figure(installed)} kW. Look at the rating. {horsepower(getattr(rows[0].data, name)).question}"
        )
        yield warning(message, rows[0].field(name))


def _limit(project: Project, row: Entry[Any], rating: float | None, name: str) -> Iterator[Finding]:
    limit = getattr(row.data, name)
    if not (limit and rating) or rating - limit < NO_LIMIT_KW:
        return
    band = Band(_DEEPEST_LIMIT * rating, rating)
    if not band.holds(limit):
        as_share = limit * rating / 100
        cause = likely_cause(
            limit, band, [Slip(as_share, f"Is it in per cent? That would be {figure(as_share, 0)} kW.")]
        )
        message = (
            f"{row.title}: a limit of {figure(limit)} kW leaves {figure(100 * limit / rating, 1)} % of the rating of "
            f"{figure(rating)} kW, too little to run on for long. {cause}"
        )
        yield warning(message, row.field(name))
    elif isinstance(row.data, MainEngine) and row.data.rpm and row.data.rpm_lim:
        yield from _limited_speed(project, row, row.data.rpm, row.data.rpm_lim, limit / rating)
    shares = rule("main_power")
    plain_diesel = project.ship.propulsion is Propulsion.DIESEL and not entries(project.shaft_generators, "")
    if (
        plain_diesel
        and project.limitation.kind.overridable
        and shares["limited_share"] * limit >= shares["share"] * rating
    ):
        message = f"{row.title}: 83 % of this limit is not under 75 % of MCR, so it does not lower the EEXI."
        yield note(message, row.field(name), shares.clause)


def _limited_speed(project: Project, row: Entry[Any], rated: float, entered: float, share: float) -> Iterator[Finding]:
    by_law = rated * share ** (1 / 3)
    band = _ON_PROPELLER_LAW.times(by_law)
    # A controllable pitch propeller may keep its rated speed at any power.
    fixed = project.propeller.kind is PropellerType.FIXED
    band = Band(band.low, min(band.high, 1.03 * rated)) if fixed else Band(0.9 * band.low, 1.01 * rated)
    if not band.holds(entered):
        slips = [
            Slip(by_law if entered == rated else 0, "Is it the rated speed, copied?"),
            Slip(entered * rated / 100, "Is it in per cent of the rated speed?"),
            Slip(entered / share ** (2 / 3), "Was it scaled in proportion to power, not by the cube root?"),
        ]
        message = (
            f"{row.title}: at {figure(100 * share, 0)} % of its power the propeller law gives {figure(by_law, 1)} rpm, "
            f"not the {figure(entered)} rpm entered for the limit. {likely_cause(entered, band, slips)}"
        )
        yield warning(message, row.field("rpm_lim"), "MEPC.335(76) 4.3.2.2")


def _barred_range(project: Project, rows: list[Entry[Any]]) -> Iterator[Finding]:
    low, high = project.limitation.barred_from_rpm, project.limitation.barred_to_rpm
    rated = max((row.data.rpm or 0 for row in rows), default=0)
    if low and high and rated and low <= high and (high > rated or high - low > 0.35 * rated):
        message = (
            f"A barred range of {figure(low)} to {figure(high)} rpm does not suit a rated speed of {figure(rated)} "
            "rpm: it is a narrow band well under that. Look for a mistyped digit."
        )
        yield warning(message, "limitation.barred_to_rpm", "IACS Rec. 172 6.8")


def _first(*checks: Iterable[Finding]) -> Iterator[Finding]:
    """One slip offends against several relations; the most telling speaks for all."""
    for check in checks:
        if found := list(check):
            yield from found
            return


def _serial_numbers(row: Entry[Any]) -> Iterator[Finding]:
    listed = [serial for serial in re.split(r"\s*(?:[,;&]|\band\b)\s*", row.data.serials.strip()) if serial]
    count = row.data.count or 1
    # “ ” and “A-1/2/3” name several in one.
    is_range = len(listed) < count and re.search(r"/|–|\bto\b|\d\s+\w*-?\d|\d{2}-\d{2}", row.data.serials)
    if listed and len(set(listed)) != count and not is_range:
        numbers = "one serial number" if len(set(listed)) == 1 else f"{len(set(listed))} serial numbers"
        message = f"{row.title} has {numbers}, but the number of sets is {count}. Each set has its own."
        yield warning(message, row.field("serials"), "MEPC.351(78) 4.2.3")


def check_power(project: Project, hull_is_sound: bool) -> Iterator[Finding]:
    propulsion = project.ship.propulsion
    electric = propulsion is Propulsion.DIESEL_ELECTRIC
    main = entries(project.main_engines, "main_engines", "Turbine" if propulsion is Propulsion.STEAM else "Main engine")
    movers: list[Entry[Any]] = list(entries(project.motors, "motors", "Motor") if electric else main)
    rating, limit = ("mpp_kw", "mpp_lim_kw") if electric else ("mcr_kw", "mcr_lim_kw")
    diesels = main if propulsion is Propulsion.DIESEL else []
    if movers:
        yield from _first(
            (finding for row in diesels for finding in _against_type(row)),
            _against_ship(project, movers, rating) if hull_is_sound else (),
            (finding for row in diesels for finding in _against_speed(row)),
            _against_propeller(project, main) if main and not electric else (),
            _against_speed_data(project, movers, rating),
            (finding for row in diesels for finding in _serial_numbers(row)),
        )
    for engine in entries(project.auxiliary_engines, "auxiliary_engines", "Auxiliary engine"):
        yield from _first(_against_type(engine), _against_speed(engine), _serial_numbers(engine))
    for row in movers if electric else ():
        yield from _motor_speed(row)
    if project.limitation.fitted:
        for row in movers:
            yield from _limit(project, row, getattr(row.data, rating), limit)
        yield from _barred_range(project, movers)
