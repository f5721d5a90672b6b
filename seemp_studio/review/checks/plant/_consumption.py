"""Specific fuel consumption against the kind of engine, its fuel and its own test points."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from seemp_studio.eexi.machinery import EngineResult, Plant
from seemp_studio.model.design import Engine, MainEngine, SfcSource
from seemp_studio.model.fuels import FUEL_OILS, Fuel
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.review.checks.plant._engine_power import is_slow
from seemp_studio.review.checks.usual import HORSEPOWER_KW, Band, Slip, likely_cause
from seemp_studio.rules import rule
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, note, warning

_CLAUSE = "MEPC.350(78) 2.2.4"
_STANDARD_LCV = 42_700
# In g/kWh of standard oil, from half load up.
_ANY_ENGINE = Band(148, 265)
_SLOW, _MEDIUM, _LARGE_GENSET, _SMALL_GENSET = Band(150, 196), Band(165, 230), Band(168, 235), Band(180, 265)
_LARGE_GENSET_KW = 2000
# The most by which the SFC changes over a quarter of the load range, above half load.
_STEEPEST = {True: 0.055, False: 0.11}
_OIL_LCV, _AMBIENT = Band(39_000, 43_600), Band(0.94, 1.06)
_STEAM_SFC = Band(215, 480)


class _Point(NamedTuple):
    load: float
    sfc: float
    field: str


def _lcv(fuel: Fuel) -> float:
    """Oil SFC is stated at the standard calorific value, whichever oil was used."""
    return float(_STANDARD_LCV if fuel in FUEL_OILS else rule("fuels")[fuel]["lcv"])


def _kind(engine: Engine) -> tuple[Band, str]:
    if not isinstance(engine, MainEngine):
        small = engine.mcr_kw is not None and engine.mcr_kw < _LARGE_GENSET_KW
        band = _SMALL_GENSET if small else _LARGE_GENSET if engine.mcr_kw else Band(_LARGE_GENSET.low, _ANY_ENGINE.high)
        return band, "a generating engine of this size" if engine.mcr_kw else "a generating engine"
    if engine.rpm is None or (is_slow(engine) and (engine.mcr_kw or 0) < 3000):
        return _ANY_ENGINE, "a marine diesel"
    return (_SLOW, "a low-speed engine") if is_slow(engine) else (_MEDIUM, "a four-stroke engine")


def _level(row: Entry[Engine], sfc: float, load: float, field: str) -> Iterator[Finding]:
    band, kind = _kind(row.data)
    part_load = 1 + max(50 - load, 0) * (0.004 if is_slow(row.data) else 0.012 if load >= 25 else 0.03)
    band = Band(band.low, band.high * part_load).times(_STANDARD_LCV / _lcv(row.data.fuel))
    if not band.holds(sfc):
        in_kwh = sfc / HORSEPOWER_KW
        slips = [Slip(in_kwh, f"Is it in g/bhp·h? That would be {figure(in_kwh, 1)} g/kWh.")]
        message = (
            f"{row.title}: an SFC of {figure(round(sfc, 2))} g/kWh is outside the usual {band.words(0)} of {kind} on "
            f"this fuel. {likely_cause(sfc, band, slips, 'Check it against the test report, and the test fuel.')}"
        )
        yield warning(message, field, _CLAUSE)


def _points(row: Entry[Engine], column: str) -> list[_Point]:
    rows = entries(row.data.sfc_points, row.field("sfc_points"))
    found = [(each.data.load_pct, getattr(each.data, column), each.field(column)) for each in rows]
    return sorted(_Point(load, sfc, field) for load, sfc, field in found if load and sfc)


def _odd_point(points: list[_Point], slow: bool) -> tuple[_Point, str] | None:
    """A diesel's SFC falls smoothly to its least at 60 to 90 % load, and rises a little from there."""
    for before, point, after in zip(points, points[1:], points[2:], strict=False):
        if point.sfc > 1.025 * max(before.sfc, after.sfc):
            return point, "stands above both its neighbours"
        if point.sfc < (0.965 if slow else 0.95) * min(before.sfc, after.sfc):
            return point, "dips far under both its neighbours"
    for lower, upper in pairwise(points):
        change = upper.sfc / lower.sfc - 1
        allowed = _STEEPEST[slow] * max(upper.load - lower.load, 12) / 25
        if lower.load == upper.load and abs(change) > 0.04:
            return upper, f"differs from the other {figure(lower.sfc)} g/kWh at that load"
        if lower.load < 40 and upper.load <= 80 and change > 0.012:
            return lower, "is lower than at a higher load, where engines burn less"
        if (lower.load >= 45 and abs(change) > allowed) or (lower.load >= 20 and -change > 2.4 * allowed):
            odd = lower if lower is points[0] else upper
            return odd, f"is {figure(100 * abs(change), 0)} % from its neighbour"
    return None


def _test_points(row: Entry[Engine]) -> Iterator[Finding]:
    points = _points(row, "sfc")
    off_level = [finding for point in points for finding in _level(row, point.sfc, point.load, point.field)]
    yield from off_level[:1]
    for column in ("sfc", "gas_sfc") if row.data.dual_fuel else ("sfc",):
        odd = _odd_point(_points(row, column), is_slow(row.data) and column == "sfc")
        if odd and not (off_level and column == "sfc"):
            point, how = odd
            message = (
                f"{row.title}: the SFC of {figure(point.sfc)} g/kWh at {figure(point.load)} % load {how}. An SFC curve "
                "is a shallow bowl: look for a mistyped digit, or values entered in the wrong order."
            )
            yield warning(message, point.field, _CLAUSE)


def _single_value(engine: EngineResult) -> Iterator[Finding]:
    row, load = engine.entry, engine.load.value
    data = row.data
    if not engine.load.known:
        return
    if data.sfc and engine.consumption.sfc.known:
        yield from _level(row, engine.consumption.sfc.value, data.sfc_load_pct or load, row.field("sfc"))
    usual_load = 75 if isinstance(data, MainEngine) else load
    holds_at, reach = (data.sfc_load_pct, 10) if data.sfc_load_pct else (usual_load, 25)
    if abs(load - holds_at) > reach:
        known = f"holds at {figure(holds_at)} %" if data.sfc_load_pct else "is usually quoted at 75 %"
        message = (
            f"{row.title}: the one SFC entered {known} of MCR, but is used at {figure(load, 0)} %, where the engine "
            "burns differently. Enter the test points, or the SFC at that load and the load it holds at."
        )
        yield warning(message, row.field("sfc"), "IACS Rec. 172 5")


def _fuel(row: Entry[Engine]) -> Iterator[Finding]:
    engine, field, clause = row.data, row.field("fuel"), "MEPC.350(78) 2.2.5"
    in_service, test = engine.service_fuels, engine.fuel
    burnt = " and ".join(fuel.label for fuel in in_service)
    gases = [fuel for fuel in in_service if fuel not in FUEL_OILS]
    if test not in FUEL_OILS and (engine.dual_fuel or set(in_service) != {test}):
        why = "this is the fuel of its liquid mode" if engine.dual_fuel else "a plain diesel engine cannot burn it"
        message = (
            f"{row.title}: the fuel of the SFC test is {test.label}, but {why}. Choose the oil of the test report; "
            "gas is entered under “Dual fuel”."
        )
        yield warning(message, field, clause)
    elif test in (Fuel.HFO, Fuel.LFO):
        if (engine.rpm or 0) >= 1400 or (in_service and not {Fuel.HFO, Fuel.LFO}.intersection(in_service)):
            why = f"the engine burns only {burnt}" if in_service else "a high-speed engine cannot burn it"
            message = f"{row.title}: the fuel of the SFC test is {test.label}, but {why}. Check the test report."
            yield warning(message, field, clause)
        else:
            message = f"{row.title}: the SFC test is stated to have been run on {test.label}; most are run on gas oil."
            yield note(message, field, clause)
    elif gases and not engine.dual_fuel and test in FUEL_OILS:
        message = f"{row.title} burns {gases[0].label} in service, but is not entered as a dual-fuel engine."
        yield warning(message, row.field("dual_fuel"), clause)


def _gas_mode(engine: EngineResult) -> Iterator[Finding]:
    row, use = engine.entry, engine.consumption
    if not (use.gas_sfc and use.pilot_sfc and use.gas_sfc.known and use.pilot_sfc.known):
        return
    tested, to_oil = row.data.sfc_source is SfcSource.TEST_REPORT, _lcv(row.data.gas_fuel) / _STANDARD_LCV
    as_oil = use.gas_sfc.value * to_oil + use.pilot_sfc.value
    band = Band(0.86, 1.25).times(use.sfc.value) if _ANY_ENGINE.holds(use.sfc.value) else _ANY_ENGINE
    if not band.holds(as_oil):
        message = (
            f"{row.title}: {use.gas_sfc.text} g/kWh of {row.data.gas_fuel.label} and {use.pilot_sfc.text} of pilot "
            f"fuel hold the energy of {figure(as_oil, 0)} g/kWh of oil, where {band.words(0)} is expected. Check the "
            "gas fuel, and that the figure is its own mass."
        )
        yield warning(message, row.field("sfc_points" if tested else "gas_sfc"), _CLAUSE)
    elif not 0.4 <= use.pilot_sfc.value < 0.15 * as_oil:
        message = (
            f"{row.title}: the pilot fuel is {use.pilot_sfc.text} g/kWh. A dual-fuel engine needs some to ignite the "
            "gas, and seldom more than a tenth of its energy."
        )
        yield warning(message, row.field("sfc_points" if tested else "pilot_sfc"), _CLAUSE)


def _correction(row: Entry[Engine]) -> Iterator[Finding]:
    engine, clause = row.data, rule("iso_correction").clause
    band = _OIL_LCV if engine.fuel in FUEL_OILS else Band(0.9, 1.06).times(_lcv(engine.fuel))
    if engine.test_lcv_kj_kg and not band.holds(engine.test_lcv_kj_kg):
        slips = [Slip(engine.test_lcv_kj_kg * 0.94, "Is it the higher calorific value?")]
        message = (
            f"{row.title}: an LCV of {figure(engine.test_lcv_kj_kg)} kJ/kg is outside the {band.words(0)} of "
            f"{engine.fuel.label}. {likely_cause(engine.test_lcv_kj_kg, band, slips)}"
        )
        yield warning(message, row.field("test_lcv_kj_kg"), clause)
    if engine.ambient_factor and not _AMBIENT.holds(engine.ambient_factor):
        message = (
            f"{row.title}: an ambient factor of {figure(engine.ambient_factor)} is more than a test bed's air and "
            f"water explain ({_AMBIENT.words()}). Look for a missing zero."
        )
        yield warning(message, row.field("ambient_factor"), clause)


def _main_against_auxiliary(plant: Plant) -> Iterator[Finding]:
    if not (plant.main and plant.auxiliaries):
        return
    main, auxiliary = plant.main[0], plant.auxiliaries[0]
    data: list[Any] = [main.entry.data, auxiliary.entry.data]
    if any(engine.sfc_source is SfcSource.APPROXIMATE or engine.fuel not in FUEL_OILS for engine in data):
        return
    own, other, defaults = main.consumption.sfc.value, auxiliary.consumption.sfc.value, rule("approximate_sfc")
    field = main.entry.field("sfc_points" if data[0].sfc_source is SfcSource.TEST_REPORT else "sfc")
    if (own, other) == (defaults["main"], defaults["auxiliary"]):
        message = (
            f"SFCs of {defaults['main']} and {defaults['auxiliary']} g/kWh are IMO's approximation, not test results. "
            f"If so, choose the approximation as their source: it goes with CF {defaults['cf']}."
        )
        yield warning(message, field, defaults.clause)
    elif own > other + 3 and (is_slow(data[0]) or (data[0].rpm is None and (data[0].mcr_kw or 0) > 5000)):
        message = (
            f"The main engine's SFC of {figure(own, 1)} g/kWh is above the auxiliaries' {figure(other, 1)}, though "
            "the larger, slower engine burns less. Have the two changed places?"
        )
        yield warning(message, field, _CLAUSE)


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
    fuel, clause = project.lng.heat_balance_fuel, "IACS Rec. 172 7.2"
    band = _STEAM_SFC.times(rule("fuels")[Fuel.HFO]["lcv"] / rule("fuels")[fuel]["lcv"])
    for point in points:
        if point.sfc < band.low or (point.sfc > band.high and point.load > 0.3 * installed_kw):
            slips = [Slip(point.sfc / HORSEPOWER_KW, "Is it in g/shp·h?")]
            message = (
                f"A steam plant burns {band.words(0)} g/kWh of {fuel.label}, not {figure(point.sfc)}. "
                f"{likely_cause(point.sfc, band, slips)}"
            )
            yield warning(message, point.field, clause)
            return
    for lower, upper in pairwise(points):
        if upper.sfc > 1.02 * lower.sfc:
            message = (
                f"The heat balance rises from {figure(lower.sfc)} g/kWh at {figure(lower.load)} kW to "
                f"{figure(upper.sfc)} at {figure(upper.load)} kW, but a steam plant burns less per kWh at higher "
                "power. Look for a mistyped digit."
            )
            yield warning(message, upper.field, clause)
    if points and installed_kw > 0 and not 0.78 <= points[-1].load / installed_kw <= 1.15:
        message = (
            f"The heat balance ends at {figure(points[-1].load)} kW, but the turbines are rated {figure(installed_kw)} "
            "kW. It should reach their rating: is one of the two in horsepower?"
        )
        yield warning(message, "lng.heat_balance", clause)
