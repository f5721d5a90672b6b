"""Specific fuel consumption against the kind of engine, its fuel and its own test points."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from seemp_studio.eexi.machinery import EngineResult, Plant
from seemp_studio.model.design import Engine, MainEngine, SfcSource
from seemp_studio.model.fuels import FUEL_OILS, Fuel
from seemp_studio.model.project import Project
from seemp_studio.review.checks._wording import all_of
from seemp_studio.review.checks.plant._engine_power import is_slow
from seemp_studio.review.checks.usual import HORSEPOWER_KW, Band, Slip, likely_cause
from seemp_studio.rules import rule
from seemp_studio.working import Check, Phrase, advice, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("plant")
_CLAUSE = "MEPC.350(78) 2.2.4"
_STANDARD_LCV = 42_700
_ANY_ENGINE = Band(*_LIMITS["any_diesel_sfc_g_kwh"])
_SLOW = Band(*_LIMITS["low_speed_sfc_g_kwh"])
_MEDIUM = Band(*_LIMITS["four_stroke_sfc_g_kwh"])
_LARGE_GENSET = Band(*_LIMITS["large_generating_engine_sfc_g_kwh"])
_SMALL_GENSET = Band(*_LIMITS["small_generating_engine_sfc_g_kwh"])
_OIL_LCV = Band(*_LIMITS["test_oil_lcv_kj_kg"])
_AMBIENT = Band(*_LIMITS["ambient_factor"])
_STEAM_SFC = Band(*_LIMITS["steam_sfc_g_kwh"])

_SFC_UNUSUAL = Check(
    "sfc-unusual",
    Severity.WARNING,
    "an SFC of {sfc} g/kWh is outside the usual {usual:0} of {kind_of_engine} on this fuel. {cause}",
    _CLAUSE,
)
_SFC_POINT_OFF_CURVE = Check(
    "sfc-point-off-curve",
    Severity.WARNING,
    "the SFC of {sfc} g/kWh at {load} % load {departs}. An SFC curve is a shallow bowl[[: look for a mistyped digit, "
    "or values entered in the wrong order]].",
    _CLAUSE,
)
_SFC_USED_AT_OTHER_LOAD = Check(
    "sfc-used-at-other-load",
    Severity.WARNING,
    "the one SFC entered {holds_at} of MCR, but is used at {load:0} %, where the engine burns differently. "
    "[[Enter the test points, or the SFC at that load and the load it holds at.]]",
    "IACS Rec. 172 5",
)
_TEST_FUEL_NOT_OIL = Check(
    "test-fuel-not-oil",
    Severity.WARNING,
    "the fuel of the SFC test is {fuel}, but {reason}. "
    "[[Choose the oil of the test report; gas is entered under “Dual fuel”.]]",
    "MEPC.350(78) 2.2.5",
)
_TEST_FUEL_TOO_HEAVY = Check(
    "test-fuel-too-heavy",
    Severity.WARNING,
    "the fuel of the SFC test is {fuel}, but {reason}. [[Check the test report.]]",
    "MEPC.350(78) 2.2.5",
)
_TEST_ON_RESIDUAL_FUEL = Check(
    "test-on-residual-fuel",
    Severity.NOTE,
    "the SFC test is stated to have been run on {fuel}; most are run on gas oil.",
    "MEPC.350(78) 2.2.5",
)
_GAS_WITHOUT_DUAL_FUEL = Check(
    "gas-without-dual-fuel",
    Severity.WARNING,
    "{engine} burns {fuel} in service, but is not entered as a dual-fuel engine.",
    "MEPC.350(78) 2.2.5",
)
_GAS_MODE_ENERGY_UNUSUAL = Check(
    "gas-mode-energy-unusual",
    Severity.WARNING,
    "{gas_sfc} g/kWh of {fuel} and {pilot_sfc} of pilot fuel hold the energy of {as_oil:0} g/kWh of oil, where "
    "{usual:0} is expected. [[Check the gas fuel, and that the figure is its own mass.]]",
    _CLAUSE,
)
_PILOT_FUEL_UNUSUAL = Check(
    "pilot-fuel-unusual",
    Severity.WARNING,
    "the pilot fuel is {pilot_sfc} g/kWh. A dual-fuel engine needs some to ignite the gas, and seldom more than a "
    "tenth of its energy.",
    _CLAUSE,
)
_TEST_LCV_UNUSUAL = Check(
    "test-lcv-unusual", Severity.WARNING, "an LCV of {lcv} kJ/kg is outside the {usual:0} of {fuel}. {cause}"
)
_AMBIENT_FACTOR_UNUSUAL = Check(
    "ambient-factor-unusual",
    Severity.WARNING,
    "an ambient factor of {factor} is more than a test bed's air and water explain ({usual}). "
    "[[Look for a missing zero.]]",
)
_DEFAULT_SFC_ENTERED_AS_TESTED = Check(
    "default-sfc-entered-as-tested",
    Severity.WARNING,
    "SFCs of {main} and {auxiliary} g/kWh are IMO's approximation, not test results. "
    "[[If so, choose the approximation as their source: it goes with CF {cf}.]]",
)
_MAIN_SFC_ABOVE_AUXILIARY = Check(
    "main-sfc-above-auxiliary",
    Severity.WARNING,
    "The main engine's SFC of {main:1} g/kWh is above the auxiliaries' {auxiliary:1}, though the larger, slower "
    "engine burns less. Have the two changed places?",
    _CLAUSE,
)
_STEAM_SFC_UNUSUAL = Check(
    "steam-sfc-unusual",
    Severity.WARNING,
    "A steam plant burns {usual:0} g/kWh of {fuel}, not {sfc}. {cause}",
    "IACS Rec. 172 7.2",
)
_HEAT_BALANCE_RISES = Check(
    "heat-balance-rises",
    Severity.WARNING,
    "The heat balance rises from {lower_sfc} g/kWh at {lower_power} kW to {upper_sfc} at {upper_power} kW, but a "
    "steam plant burns less per kWh at higher power. [[Look for a mistyped digit.]]",
    "IACS Rec. 172 7.2",
)
_HEAT_BALANCE_AGAINST_RATING = Check(
    "heat-balance-against-rating",
    Severity.WARNING,
    "The heat balance ends at {power} kW, but the turbines are rated {rating} kW. It should reach their rating: is "
    "one of the two in horsepower?",
    "IACS Rec. 172 7.2",
)


class _Point(NamedTuple):
    load: float
    sfc: float
    field: str


def _lcv(fuel: Fuel) -> float:
    """Oil SFC is stated at the standard calorific value, whichever oil was used."""
    return float(_STANDARD_LCV if fuel in FUEL_OILS else rule("fuels")[fuel]["lcv"])


def _kind(engine: Engine) -> tuple[Band, str]:
    if not isinstance(engine, MainEngine):
        small = engine.mcr_kw is not None and engine.mcr_kw < _LIMITS["large_generating_engine_kw"]
        band = _SMALL_GENSET if small else _LARGE_GENSET if engine.mcr_kw else Band(_LARGE_GENSET.low, _ANY_ENGINE.high)
        return band, "a generating engine of this size" if engine.mcr_kw else "a generating engine"
    if engine.rpm is None or (is_slow(engine) and (engine.mcr_kw or 0) < _LIMITS["least_two_stroke_kw"]):
        return _ANY_ENGINE, "a marine diesel"
    return (_SLOW, "a low-speed engine") if is_slow(engine) else (_MEDIUM, "a four-stroke engine")


def _level(row: Entry[Engine], sfc: float, load: float, field: str) -> Iterator[Finding]:
    band, kind = _kind(row.data)
    rises = _LIMITS["sfc_rise_per_load_pct"]
    four_stroke = rises["other" if load >= _LIMITS["low_load_pct"] else "other_at_low_load"]
    part_load = 1 + max(50 - load, 0) * (rises["low_speed"] if is_slow(row.data) else four_stroke)
    band = Band(band.low, band.high * part_load).times(_STANDARD_LCV / _lcv(row.data.fuel))
    if not band.holds(sfc):
        in_kwh = sfc / HORSEPOWER_KW
        slips = [Slip(in_kwh, phrase("Is it in g/bhp·h? That would be {meant:1} g/kWh.", meant=in_kwh))]
        yield _SFC_UNUSUAL.at(
            field,
            subject=row.title,
            sfc=round(sfc, 2),
            usual=band,
            kind_of_engine=phrase(kind),
            cause=likely_cause(sfc, band, slips, advice("Check it against the test report, and the test fuel.")),
            fuel=row.data.fuel,
        )


def _points(row: Entry[Engine], column: str) -> list[_Point]:
    rows = entries(row.data.sfc_points, row.field("sfc_points"))
    found = [(each.data.load_pct, getattr(each.data, column), each.field(column)) for each in rows]
    return sorted(_Point(load, sfc, field) for load, sfc, field in found if load and sfc)


def _odd_point(points: list[_Point], slow: bool) -> tuple[_Point, Phrase] | None:
    """A diesel's SFC falls smoothly to its least at 60 to 90 % load, and rises a little from there."""
    kind = "low_speed" if slow else "other"
    for before, point, after in zip(points, points[1:], points[2:], strict=False):
        if point.sfc > _LIMITS["highest_sfc_hump_ratio"] * max(before.sfc, after.sfc):
            return point, phrase("stands above both its neighbours")
        if point.sfc < _LIMITS["deepest_sfc_dip_ratio"][kind] * min(before.sfc, after.sfc):
            return point, phrase("dips far under both its neighbours")
    for lower, upper in pairwise(points):
        change = upper.sfc / lower.sfc - 1
        if lower.load == upper.load and abs(change) > _LIMITS["same_load_sfc_tolerance_share"]:
            return upper, phrase("differs from the other {other} g/kWh at that load", other=lower.sfc)
        should_fall = (
            lower.load < _LIMITS["falling_sfc_from_below_pct"] and upper.load <= _LIMITS["falling_sfc_up_to_pct"]
        )
        if should_fall and change > _LIMITS["falling_sfc_tolerance_share"]:
            return lower, phrase("is lower than at a higher load, where engines burn less")
        quarters = max(upper.load - lower.load, _LIMITS["least_load_step_pct"]) / 25
        allowed = _LIMITS["steepest_sfc_change_share"][kind] * quarters
        is_not_flat = lower.load >= _LIMITS["flat_sfc_from_pct"] and abs(change) > allowed
        plunges = (
            lower.load >= _LIMITS["comparable_sfc_from_pct"] and -change > _LIMITS["low_load_steepness_ratio"] * allowed
        )
        if is_not_flat or plunges:
            odd = lower if lower is points[0] else upper
            return odd, phrase("is {change:0} % from its neighbour", change=100 * abs(change))
    return None


def _test_points(row: Entry[Engine]) -> Iterator[Finding]:
    points = _points(row, "sfc")
    off_level = [finding for point in points for finding in _level(row, point.sfc, point.load, point.field)]
    yield from off_level[:1]
    for column in ("sfc", "gas_sfc") if row.data.dual_fuel else ("sfc",):
        curve = _points(row, column)
        odd = _odd_point(curve, is_slow(row.data) and column == "sfc")
        if odd and not (off_level and column == "sfc"):
            point, how = odd
            yield _SFC_POINT_OFF_CURVE.at(
                point.field,
                subject=row.title,
                sfc=point.sfc,
                load=point.load,
                departs=how,
                curve=[each.sfc for each in curve],
            )


def _single_value(engine: EngineResult) -> Iterator[Finding]:
    row, load = engine.entry, engine.load.value
    data = row.data
    if not engine.load.known:
        return
    if data.sfc and engine.consumption.sfc.known:
        yield from _level(row, engine.consumption.sfc.value, data.sfc_load_pct or load, row.field("sfc"))
    usual_load = 75 if isinstance(data, MainEngine) else load
    holds_at = data.sfc_load_pct or usual_load
    if abs(load - holds_at) > _LIMITS["single_sfc_reach_pct"]["stated" if data.sfc_load_pct else "assumed"]:
        known = phrase("holds at {load} %", load=holds_at) if data.sfc_load_pct else phrase("is usually quoted at 75 %")
        yield _SFC_USED_AT_OTHER_LOAD.at(row.field("sfc"), subject=row.title, holds_at=known, load=load)


def _fuel(row: Entry[Engine]) -> Iterator[Finding]:
    engine, field = row.data, row.field("fuel")
    in_service, test = engine.service_fuels, engine.fuel
    gases = [fuel for fuel in in_service if fuel not in FUEL_OILS]
    if test not in FUEL_OILS and (engine.dual_fuel or set(in_service) != {test}):
        why = "this is the fuel of its liquid mode" if engine.dual_fuel else "a plain diesel engine cannot burn it"
        yield _TEST_FUEL_NOT_OIL.at(field, subject=row.title, fuel=test, reason=phrase(why))
    elif test in (Fuel.HFO, Fuel.LFO):
        is_high_speed = (engine.rpm or 0) >= _LIMITS["high_speed_engine_rpm"]
        if is_high_speed or (in_service and not {Fuel.HFO, Fuel.LFO}.intersection(in_service)):
            if in_service:
                why = phrase("the engine burns only {fuels}", fuels=all_of(in_service))
            else:
                why = phrase("a high-speed engine cannot burn it")
            yield _TEST_FUEL_TOO_HEAVY.at(field, subject=row.title, fuel=test, reason=why)
        else:
            yield _TEST_ON_RESIDUAL_FUEL.at(field, subject=row.title, fuel=test)
    elif gases and not engine.dual_fuel and test in FUEL_OILS:
        yield _GAS_WITHOUT_DUAL_FUEL.at(row.field("dual_fuel"), engine=row.called, fuel=gases[0])


def _gas_mode(engine: EngineResult) -> Iterator[Finding]:
    row, use = engine.entry, engine.consumption
    if not (use.gas_sfc and use.pilot_sfc and use.gas_sfc.known and use.pilot_sfc.known):
        return
    tested, to_oil = row.data.sfc_source is SfcSource.TEST_REPORT, _lcv(row.data.gas_fuel) / _STANDARD_LCV
    as_oil = use.gas_sfc.value * to_oil + use.pilot_sfc.value
    band = (
        Band(*_LIMITS["gas_over_liquid_mode_energy"]).times(use.sfc.value)
        if _ANY_ENGINE.holds(use.sfc.value)
        else _ANY_ENGINE
    )
    if not band.holds(as_oil):
        yield _GAS_MODE_ENERGY_UNUSUAL.at(
            row.field("sfc_points" if tested else "gas_sfc"),
            subject=row.title,
            gas_sfc=use.gas_sfc.text,
            fuel=row.data.gas_fuel,
            pilot_sfc=use.pilot_sfc.text,
            as_oil=as_oil,
            usual=band,
        )
    elif not _LIMITS["least_pilot_sfc_g_kwh"] <= use.pilot_sfc.value < _LIMITS["most_pilot_share_of_energy"] * as_oil:
        yield _PILOT_FUEL_UNUSUAL.at(
            row.field("sfc_points" if tested else "pilot_sfc"), subject=row.title, pilot_sfc=use.pilot_sfc.text
        )


def _correction(row: Entry[Engine]) -> Iterator[Finding]:
    engine, clause = row.data, rule("iso_correction").clause
    band = _OIL_LCV if engine.fuel in FUEL_OILS else Band(*_LIMITS["test_gas_lcv_ratio"]).times(_lcv(engine.fuel))
    if engine.test_lcv_kj_kg and not band.holds(engine.test_lcv_kj_kg):
        slips = [Slip(engine.test_lcv_kj_kg * 0.94, "Is it the higher calorific value?")]
        yield _TEST_LCV_UNUSUAL.at(
            row.field("test_lcv_kj_kg"),
            clause=clause,
            subject=row.title,
            lcv=engine.test_lcv_kj_kg,
            usual=band,
            fuel=engine.fuel,
            cause=likely_cause(engine.test_lcv_kj_kg, band, slips),
        )
    if engine.ambient_factor and not _AMBIENT.holds(engine.ambient_factor):
        yield _AMBIENT_FACTOR_UNUSUAL.at(
            row.field("ambient_factor"), clause=clause, subject=row.title, factor=engine.ambient_factor, usual=_AMBIENT
        )


def _main_against_auxiliary(plant: Plant) -> Iterator[Finding]:
    if not (plant.main and plant.auxiliaries):
        return
    main, auxiliary = plant.main[0], plant.auxiliaries[0]
    data: list[Any] = [main.entry.data, auxiliary.entry.data]
    if any(engine.sfc_source is SfcSource.APPROXIMATE or engine.fuel not in FUEL_OILS for engine in data):
        return
    own, other, defaults = main.consumption.sfc.value, auxiliary.consumption.sfc.value, rule("approximate_sfc")
    field = main.entry.field("sfc_points" if data[0].sfc_source is SfcSource.TEST_REPORT else "sfc")
    is_two_stroke = is_slow(data[0]) or (
        data[0].rpm is None and (data[0].mcr_kw or 0) > _LIMITS["assumed_two_stroke_kw"]
    )
    if (own, other) == (defaults["main"], defaults["auxiliary"]):
        yield _DEFAULT_SFC_ENTERED_AS_TESTED.at(
            field, clause=defaults.clause, main=defaults["main"], auxiliary=defaults["auxiliary"], cf=defaults["cf"]
        )
    elif own > other + _LIMITS["main_over_auxiliary_sfc_g_kwh"] and is_two_stroke:
        yield _MAIN_SFC_ABOVE_AUXILIARY.at(field, main=own, auxiliary=other)


def check_consumption(plant: Plant) -> Iterator[Finding]:
    for engine in (*plant.main, *plant.auxiliaries):
        source = engine.entry.data.sfc_source
        if source is SfcSource.APPROXIMATE:
            continue
        yield from _test_points(engine.entry) if source is SfcSource.TEST_REPORT else _single_value(engine)
        yield from _fuel(engine.entry)
        yield from _gas_mode(engine)
        if engine.entry.data.as_measured:
            yield from _correction(engine.entry)
    yield from _main_against_auxiliary(plant)


def check_heat_balance(project: Project, installed_kw: float) -> Iterator[Finding]:
    rows = entries(project.lng.heat_balance, "lng.heat_balance")
    found = [(row.data.power_kw, row.data.sfc, row.field("sfc")) for row in rows]
    points = sorted(_Point(power, sfc, field) for power, sfc, field in found if power and sfc)
    fuel = project.lng.heat_balance_fuel
    band = _STEAM_SFC.times(rule("fuels")[Fuel.HFO]["lcv"] / rule("fuels")[fuel]["lcv"])
    for point in points:
        if point.sfc < band.low or (
            point.sfc > band.high and point.load > _LIMITS["steam_sfc_from_share_of_rating"] * installed_kw
        ):
            slips = [Slip(point.sfc / HORSEPOWER_KW, "Is it in g/shp·h?")]
            yield _STEAM_SFC_UNUSUAL.at(
                point.field, usual=band, fuel=fuel, sfc=point.sfc, cause=likely_cause(point.sfc, band, slips)
            )
            return
    for lower, upper in pairwise(points):
        if upper.sfc > _LIMITS["heat_balance_rise_ratio"] * lower.sfc:
            yield _HEAT_BALANCE_RISES.at(
                upper.field, lower_sfc=lower.sfc, lower_power=lower.load, upper_sfc=upper.sfc, upper_power=upper.load
            )
    usual_end = Band(*_LIMITS["heat_balance_end_share_of_rating"])
    if points and installed_kw > 0 and not usual_end.holds(points[-1].load / installed_kw):
        yield _HEAT_BALANCE_AGAINST_RATING.at("lng.heat_balance", power=points[-1].load, rating=installed_kw)
