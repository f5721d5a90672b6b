"""Rated and limited powers against the engine's type, its speed, the propeller and the ship."""

import math
import re
from collections.abc import Iterable, Iterator
from typing import Any

from seemp_studio.eexi.machinery import NO_LIMIT_KW
from seemp_studio.model.design import Engine, MainEngine, PropellerType, rated_type
from seemp_studio.model.project import Project
from seemp_studio.model.ship import IceClass, Propulsion, ShipType
from seemp_studio.review.checks.usual import Band, Slip, horsepower, likely_cause, total_for_each, usual
from seemp_studio.rules import rule
from seemp_studio.working import Check, advice, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("plant")
_TWO_STROKE = re.compile(r"(?<![\w.])W?(\d{1,2}) ?(?:[SKLG]|RTA|RT-?flex|X|UEC) ?(\d{2})(?![\d/])", re.IGNORECASE)
_FOUR_STROKE = re.compile(r"(?<![\w.])W?(\d{1,2}) ?(?:[LVHMN]|D[KECL]M?-?|EY)(\d{2})(?!\d)")
_CAMSHAFT = re.compile(r"\d ?MC|RTA")
_STRONG_ICE = (IceClass.IB, IceClass.IA, IceClass.IA_SUPER, IceClass.OTHER)

_OF_THE_RATING = "at {power} kW, only {share:0} % of the installed {installed} kW. [[Look at the rating.]] {cause}"
_CURVES_END_LOW = Check("rating-far-above-curves", Severity.WARNING, "The speed-power curves end " + _OF_THE_RATING)
_TRIAL_POWER_LOW = Check("rating-far-above-trial", Severity.WARNING, "The sea trial is " + _OF_THE_RATING)
SLOW_RPM = _LIMITS["direct_drive_below_rpm"]
_TWO_STROKE_LOADING = Band(*_LIMITS["two_stroke_kw_per_piston_m2"])
_CAMSHAFT_LOADING = Band(*_LIMITS["camshaft_two_stroke_kw_per_piston_m2"])
_FOUR_STROKE_LOADING = Band(*_LIMITS["four_stroke_kw_per_piston_m2"])
_RPM_TIMES_BORE_M = Band(*_LIMITS["two_stroke_rpm_times_bore_m"])
_TORQUE_COEFFICIENT = Band(*_LIMITS["propeller_torque_coefficient"])
_ON_PROPELLER_LAW = Band(*_LIMITS["limited_rpm_over_propeller_law"])
_CURVES_END_IN_HP = Band(*_LIMITS["curve_end_share_if_horsepower"])
_SERVICE_POINT_IN_HP = Band(*_LIMITS["trial_share_if_horsepower"])

_POWER_AGAINST_ENGINE_TYPE = Check(
    "power-against-engine-type",
    Severity.WARNING,
    "{cylinders} cylinders of {bore} cm bore, as the type “{model}” says, give {at_most_or_least} about {bound} kW, "
    "not {power} kW. {cause}",
)
_RPM_AGAINST_ENGINE_TYPE = Check(
    "rpm-against-engine-type",
    Severity.WARNING,
    "{cylinders} cylinders of {bore} cm bore, as the type “{model}” says, turn at {usual:0} rpm, not {rpm}. {cause}",
)
_RPM_AGAINST_ENGINE_POWER = Check(
    "rpm-against-engine-power", Severity.WARNING, "no such diesel engine gives {power} kW at {rpm} rpm. {cause}"
)
_RPM_AGAINST_MOTOR_POWER = Check(
    "rpm-against-motor-power", Severity.WARNING, "no propulsion motor gives {power} kW at {rpm} rpm. {cause}"
)
_ENGINES_AGAINST_PROPELLERS = Check(
    "engines-against-propellers",
    Severity.WARNING,
    "At {rpm} rpm each engine drives its own propeller, but the engines number {engines} and the propellers "
    "{propellers}. The number of sets is that of engines, not of cylinders.",
)
_POWER_AGAINST_PROPELLER = Check(
    "power-against-propeller",
    Severity.WARNING,
    "A propeller of {diameter} m at {rpm} rpm absorbs {absorbed:0} kW, not the engine's {power} kW. "
    "[[Check the rated speed, the power and the diameter; with a gearbox, enter the engine's own speed.]]",
)
_INSTALLED_POWER_UNUSUAL = Check(
    "installed-power-unusual",
    Severity.WARNING,
    "The installed power of {installed} kW is {ratio:2} times IMO's mean for this type and size; sound ships have "
    "{low} to {high} kW. {cause}",
)
_LIMIT_TOO_DEEP = Check(
    "limit-too-deep",
    Severity.WARNING,
    "a limit of {limit} kW leaves {share:1} % of the rating of {rating} kW, too little to run on for long. {cause}",
)
_LIMIT_WITHOUT_EFFECT = Check(
    "limit-without-effect",
    Severity.NOTE,
    "{limited_share} % of this limit is not under {share} % of MCR, so it does not lower the EEXI.",
)
_LIMITED_RPM_OFF_PROPELLER_LAW = Check(
    "limited-rpm-off-propeller-law",
    Severity.WARNING,
    "at {share:0} % of its power the propeller law gives {expected:1} rpm, not the {entered} rpm entered for the "
    "limit. {cause}",
    "MEPC.335(76) 4.3.2.2",
)
_BARRED_RANGE_UNUSUAL = Check(
    "barred-range-unusual",
    Severity.WARNING,
    "A barred range of {low} to {high} rpm does not suit a rated speed of {rated} rpm: it is a narrow band well under "
    "that. [[Look for a mistyped digit.]]",
    "IACS Rec. 172 6.8",
)
_SERIALS_AGAINST_SETS = Check(
    "serials-against-sets",
    Severity.WARNING,
    "{engine} has {serial_numbers}, but the number of sets is {sets}. Each set has its own.",
    "MEPC.351(78) 4.2.3",
)


def is_slow(engine: Engine) -> bool:
    return engine.rpm is not None and engine.rpm < SLOW_RPM


def _against_type(row: Entry[Any]) -> Iterator[Finding]:
    """The type designation gives cylinders and bore, and with them what the engine can deliver."""
    engine = row.data
    if not engine.model:
        return
    named_two_stroke = re.search(r"\d ?M[CE]|RTA|flex|UEC|\dX\d|\d[SKG][4-9]\d(?!\d)", engine.model)
    two_stroke = _TWO_STROKE.search(engine.model) if is_slow(engine) or named_two_stroke else None
    match = two_stroke or _FOUR_STROKE.search(engine.model)
    if match is None or not engine.mcr_kw:
        return
    cylinders, bore_cm = int(match[1]), int(match[2])
    if not Band(*_LIMITS["cylinders"]).holds(cylinders) or bore_cm < _LIMITS["least_bore_cm"]:
        return
    bore_m = bore_cm / 100
    loading = _TWO_STROKE_LOADING if two_stroke else _FOUR_STROKE_LOADING
    loading = _CAMSHAFT_LOADING if two_stroke and _CAMSHAFT.search(engine.model) else loading
    band = loading.times(cylinders * math.pi / 4 * bore_m**2)
    if not band.holds(engine.mcr_kw):
        slips = [*total_for_each(engine.mcr_kw, engine.count), horsepower(engine.mcr_kw)]
        slips.append(Slip(engine.mcr_kw * cylinders, "Is it the power of one cylinder?"))
        edge, bound = ("at most", band.high) if engine.mcr_kw > band.high else ("at least", band.low)
        yield _POWER_AGAINST_ENGINE_TYPE.at(
            row.field("mcr_kw"),
            subject=row.title,
            cylinders=cylinders,
            bore=bore_cm,
            model=engine.model.strip(),
            at_most_or_least=phrase(edge),
            bound=round(bound, -2),
            power=engine.mcr_kw,
            cause=likely_cause(engine.mcr_kw, band, slips),
        )
    speeds = _RPM_TIMES_BORE_M.times(1 / bore_m)
    if two_stroke and engine.rpm and not speeds.holds(engine.rpm):
        yield _RPM_AGAINST_ENGINE_TYPE.at(
            row.field("rpm"),
            subject=row.title,
            cylinders=cylinders,
            bore=bore_cm,
            model=engine.model.strip(),
            usual=speeds,
            rpm=engine.rpm,
            cause=likely_cause(engine.rpm, speeds),
        )


def _against_speed(row: Entry[Any]) -> Iterator[Finding]:
    engine = row.data
    if not (engine.rpm and engine.mcr_kw):
        return
    size = "large" if engine.mcr_kw > _LIMITS["large_main_engine_kw"] else "small"
    band = Band(
        _LIMITS["least_engine_rpm"][size if isinstance(engine, MainEngine) else "auxiliary"],
        min(_LIMITS["most_engine_kw_times_rpm"] / engine.mcr_kw, _LIMITS["most_engine_rpm"]),
    )
    if not band.holds(engine.rpm):
        cause = likely_cause(
            engine.rpm, band, otherwise=advice("Check both, and that the power is that of one engine.")
        )
        yield _RPM_AGAINST_ENGINE_POWER.at(
            row.field("rpm"), subject=row.title, power=engine.mcr_kw, rpm=engine.rpm, cause=cause
        )


def _motor_speed(row: Entry[Any]) -> Iterator[Finding]:
    motor = row.data
    if not (motor.mpp_kw and motor.rpm):
        return
    band = Band(_LIMITS["least_motor_rpm"], _LIMITS["most_motor_kw_times_rpm"] / motor.mpp_kw)
    if not band.holds(motor.rpm):
        yield _RPM_AGAINST_MOTOR_POWER.at(
            row.field("rpm"), subject=row.title, power=motor.mpp_kw, rpm=motor.rpm, cause=likely_cause(motor.rpm, band)
        )


def _against_propeller(project: Project, rows: list[Entry[MainEngine]]) -> Iterator[Finding]:
    propeller, row = project.propeller, rows[0]
    engine = row.data
    if not all(is_slow(each.data) for each in rows) or not (engine.rpm and engine.mcr_kw and propeller.diameter_m):
        return
    sets = sum(each.data.count or 1 for each in rows)
    if sets != (propeller.count or 1):
        yield _ENGINES_AGAINST_PROPELLERS.at(
            row.field("count"), rpm=engine.rpm, engines=sets, propellers=propeller.count or 1
        )
        return
    band = _TORQUE_COEFFICIENT.times(2 * math.pi * 1.025 * (engine.rpm / 60) ** 3 * propeller.diameter_m**5)
    if not band.holds(engine.mcr_kw):
        yield _POWER_AGAINST_PROPELLER.at(
            row.field("rpm"), diameter=propeller.diameter_m, rpm=engine.rpm, absorbed=band, power=engine.mcr_kw
        )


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
        band = Band(band.low, _LIMITS["ice_or_redundancy_power_ratio"] * band.high)
    elif kind is ShipType.TANKER and ((project.propeller.count or 1) > 1 or project.factors.chemical_tanker):
        band = Band(band.low, _LIMITS["twin_screw_or_chemical_tanker_power_ratio"] * band.high)
    if band.holds(installed):
        return
    row = rows[powers.index(max(powers))]
    each, sets = getattr(row.data, name), row.data.count or 1
    others = installed - each * sets
    own = Band((band.low - others) / sets, (band.high - others) / sets)
    cause = likely_cause(
        each,
        own,
        [*total_for_each(each, sets), horsepower(each)],
        advice("Check the power, the number of sets and the size."),
    )
    yield _INSTALLED_POWER_UNUSUAL.at(
        row.field(name),
        clause=rule("speed_statistics").clause,
        installed=installed,
        ratio=installed / mean,
        low=round(band.low, -2),
        high=round(band.high, -2),
        cause=cause,
    )


def _against_speed_data(project: Project, rows: list[Entry[Any]], name: str) -> Iterator[Finding]:
    """A yard's curves run up to the rating, and its service point lies at two thirds of it or more."""
    installed = sum((getattr(row.data, name) or 0) * (row.data.count or 1) for row in rows)
    settled_by_type = name == "mcr_kw" and all(is_slow(row.data) and _TWO_STROKE.search(row.data.model) for row in rows)
    if settled_by_type or not installed:
        return
    speed = project.speed
    curves = [
        [point.power_kw or 0 for point in curve.points]
        for curve in speed.curves
        if len(curve.points) >= _LIMITS["least_points_of_whole_curve"]
    ]
    trials = [trial.power_kw for trial in (speed.trial_eexi, speed.trial_design) if trial.power_kw]
    if curves:
        highest, check, suspect = max(*map(max, curves), *trials, 0), _CURVES_END_LOW, _CURVES_END_IN_HP
    elif trials and not project.limitation.fitted:
        highest, check, suspect = max(trials), _TRIAL_POWER_LOW, _SERVICE_POINT_IN_HP
    else:
        return
    if suspect.holds(highest / installed):
        cause = horsepower(getattr(rows[0].data, name)).question
        yield check.at(
            rows[0].field(name), power=highest, share=100 * highest / installed, installed=installed, cause=cause
        )


def _limit(project: Project, row: Entry[Any], rating: float | None, name: str) -> Iterator[Finding]:
    limit = getattr(row.data, name)
    if not (limit and rating) or rating - limit < NO_LIMIT_KW:
        return
    band = Band(_LIMITS["least_limit_share_of_rating"] * rating, rating)
    if not band.holds(limit):
        as_share = limit * rating / 100
        slips = [Slip(as_share, phrase("Is it in per cent? That would be {meant:0} kW.", meant=as_share))]
        cause = likely_cause(limit, band, slips)
        yield _LIMIT_TOO_DEEP.at(
            row.field(name), subject=row.title, limit=limit, share=100 * limit / rating, rating=rating, cause=cause
        )
    elif isinstance(row.data, MainEngine) and row.data.rpm and row.data.rpm_lim:
        yield from _limited_speed(project, row, row.data.rpm, row.data.rpm_lim, limit / rating)
    shares = rule("main_power")
    plain_diesel = project.ship.propulsion is Propulsion.DIESEL and not entries(project.shaft_generators, "")
    lowers_the_index = shares["limited_share"] * limit < shares["share"] * rating
    if plain_diesel and project.limitation.kind.overridable and not lowers_the_index:
        yield _LIMIT_WITHOUT_EFFECT.at(
            row.field(name),
            clause=shares.clause,
            subject=row.title,
            limited_share=100 * shares["limited_share"],
            share=100 * shares["share"],
        )


def _limited_speed(project: Project, row: Entry[Any], rated: float, entered: float, share: float) -> Iterator[Finding]:
    by_law = rated * share ** (1 / 3)
    band = _ON_PROPELLER_LAW.times(by_law)
    if project.propeller.kind is PropellerType.FIXED:
        band = Band(band.low, min(band.high, _LIMITS["fixed_pitch_most_limited_rpm_ratio"] * rated))
    else:
        band = Band(
            _LIMITS["controllable_pitch_least_rpm_ratio"] * band.low,
            _LIMITS["controllable_pitch_most_rpm_ratio"] * rated,
        )
    if not band.holds(entered):
        slips = [
            Slip(by_law if entered == rated else 0, "Is it the rated speed, copied?"),
            Slip(entered * rated / 100, "Is it in per cent of the rated speed?"),
            Slip(entered / share ** (2 / 3), "Was it scaled in proportion to power, not by the cube root?"),
        ]
        yield _LIMITED_RPM_OFF_PROPELLER_LAW.at(
            row.field("rpm_lim"),
            subject=row.title,
            share=100 * share,
            expected=by_law,
            entered=entered,
            cause=likely_cause(entered, band, slips),
        )


def _barred_range(project: Project, rows: list[Entry[Any]]) -> Iterator[Finding]:
    low, high = project.limitation.barred_from_rpm, project.limitation.barred_to_rpm
    rated = max((row.data.rpm or 0 for row in rows), default=0)
    if not (low and high and rated and low <= high):
        return
    is_too_wide = high - low > _LIMITS["widest_barred_range_share"] * rated
    if high > rated or is_too_wide:
        yield _BARRED_RANGE_UNUSUAL.at("limitation.barred_to_rpm", low=low, high=high, rated=rated)


def _first(*checks: Iterable[Finding]) -> Iterator[Finding]:
    """One slip offends against several relations; the most telling speaks for all."""
    for check in checks:
        if found := list(check):
            yield from found
            return


def _serial_numbers(row: Entry[Any]) -> Iterator[Finding]:
    if not row.data.serials:
        return
    listed = [serial for serial in re.split(r"\s*(?:[,;&]|\band\b)\s*", row.data.serials.strip()) if serial]
    count = row.data.count or 1
    # “ ” and “A-1/2/3” name several in one.
    is_range = len(listed) < count and re.search(r"/|–|\bto\b|\d\s+\w*-?\d|\d{2}-\d{2}", row.data.serials)
    if listed and len(set(listed)) != count and not is_range:
        different = len(set(listed))
        numbers = phrase("one serial number") if different == 1 else phrase("{count} serial numbers", count=different)
        yield _SERIALS_AGAINST_SETS.at(row.field("serials"), engine=row.called, serial_numbers=numbers, sets=count)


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
