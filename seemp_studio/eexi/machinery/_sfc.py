"""Specific fuel consumption and CF of one kind of engine (MEPC.350(78) 2.2.4, 2.2.5)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from seemp_studio.model.design import Engine, MainEngine, SfcSource
from seemp_studio.model.fuels import FUEL_OILS, Fuel, fuel_in_sentence
from seemp_studio.rules import rule
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, given, positive, select, total, unknown

CLAUSE = "MEPC.350(78) 2.2.4"
_SAME_LOAD_PCT = thresholds("index")["stated_sfc_load_tolerance_pct"]
Point = tuple[Quantity, Quantity]

_CONSUMPTION_EXTRAPOLATED = Check(
    "consumption-extrapolated",
    Severity.WARNING,
    "{consumption} is extended to {wanted:1}, beyond the points given ({low:1} to {high:1}). [[Add a point there.]]",
)
_CONSUMPTION_FALLS_TO_ZERO = Check(
    "consumption-falls-to-zero", Severity.ERROR, "{consumption} falls to zero when extended that far."
)
_TOO_FEW_TEST_POINTS = Check(
    "too-few-test-points", Severity.ERROR, "Enter {kind} test points at two or more loads.", CLAUSE
)
_SFC_INTERPOLATED = Check(
    "sfc-interpolated", Severity.NOTE, "There is no test point at {load} % MCR, so it is interpolated.", CLAUSE
)
_STATED_SFC_AT_OTHER_LOAD = Check(
    "stated-sfc-at-other-load",
    Severity.NOTE,
    "The one SFC stated is taken to hold at P_ME, which is {load:0} % of MCR. It is to be the maker's value at that "
    "load, or be confirmed by the verifier.",
    "IACS Rec. 172 5",
)
_APPROXIMATE_SFC_USED = Check(
    "approximate-sfc-used", Severity.NOTE, "the approximate SFC of {sfc} g/kWh is used, with CF {cf}."
)


@dataclass(frozen=True)
class Consumption:
    """`rate` is CF × SFC over all the fuels of the engine."""

    sfc: Quantity
    cf: Quantity
    rate: Quantity
    fuel: str
    gas_sfc: Quantity | None = None
    pilot_sfc: Quantity | None = None


def carbon_factor(fuel: Fuel, symbol: str = "") -> Quantity:
    fuels = rule("fuels")
    label = f"Conversion factor of {fuel_in_sentence(fuel.label)}"
    return given(fuels[fuel]["cf"], symbol or f"C_F,{fuel.upper()}", label, "t/t", fuels.clause, 3)


def calorific_value(fuel: Fuel) -> Quantity:
    fuels = rule("fuels")
    label = f"Lower calorific value of {fuel_in_sentence(fuel.label)}"
    return given(fuels[fuel]["lcv"], f"LCV_{fuel.upper()}", label, "kJ/kg", fuels.clause)


def is_dual_fuel(engine: Engine) -> bool:
    return engine.dual_fuel and engine.sfc_source is not SfcSource.APPROXIMATE


def linear(points: Sequence[Point], at: Quantity, what: str, field: str, clause: str) -> Quantity:
    """Linear between points in rising order, and extended beyond them with a warning."""
    places = [x.value for x, _ in points]
    segments = [y0 + (at - x0) * (y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(points)]
    value = select(at, [x for x, _ in points[1:-1]], segments)
    if at.known and not places[0] - 1e-9 <= at.value <= places[-1] + 1e-9:
        value = value.noting(
            _CONSUMPTION_EXTRAPOLATED.at(
                field, clause=clause, consumption=phrase(what), wanted=at.value, low=places[0], high=places[-1]
            )
        )
    return positive(value, lambda: _CONSUMPTION_FALLS_TO_ZERO.at(field, clause=clause, consumption=phrase(what)))


def _from_points(engine: Entry[Engine], column: str, load: Quantity) -> Quantity:
    field = engine.field("sfc_points")
    by_load: dict[float, list[Point]] = {}
    for row in entries(engine.data.sfc_points, field, engine.label("test point")):
        if row.data.has(column):
            row.index = f"{'ME' if isinstance(engine.data, MainEngine) else 'AE'}{engine.index}.{row.index or 1}"
            point = (
                row.number("load_pct", "x", "load"),
                row.number(column, column.replace("_sfc", "").replace("sfc", "SFC")),
            )
            if not (point[0].known and point[1].known):
                return point[0] + point[1]
            by_load.setdefault(point[0].value, []).append(point)
    # Several measurements at one load are averaged (IACS Rec. 172 5).
    points = [
        (same[0][0], same[0][1] if len(same) == 1 else total(y for _, y in same) / len(same))
        for _, same in sorted(by_load.items())
    ]
    fixed_load = not load.args
    if fixed_load and load.value in by_load:
        return next(y for x, y in points if x.value == load.value)
    if len(points) < 2:
        kind = {"sfc": "SFC", "gas_sfc": "gas", "pilot_sfc": "pilot fuel"}[column]
        return unknown(_TOO_FEW_TEST_POINTS.at(field, kind=phrase(kind), column=column))
    value = linear(points, load, "The SFC by per cent load", field, CLAUSE)
    if fixed_load:
        return value.noting(_SFC_INTERPOLATED.at(field, load=load.text))
    return value


def reading(engine: Entry[Engine], column: str, load: Quantity, symbol: str, label: str) -> Quantity:
    """One of the engine's consumptions at a load in per cent of MCR, before any ISO correction."""
    if engine.data.sfc_source is SfcSource.TEST_REPORT:
        return engine.step(_from_points(engine, column, load), symbol, label, "g/kWh", CLAUSE, 2)
    value = engine.number(column, symbol, label)
    stated_for_another_load = abs(load.value - (engine.data.sfc_load_pct or 75)) > _SAME_LOAD_PCT
    if load.args and load.known and stated_for_another_load:
        value = Quantity(
            value.value,
            "input",
            (),
            value.name,
            (*value.own_findings, _STATED_SFC_AT_OTHER_LOAD.at(engine.field("sfc"), load=load.value)),
        )
    return value


def consumption(engine: Entry[Engine], load: Quantity, gas_share: Quantity) -> Consumption:
    data, is_main = engine.data, isinstance(engine.data, MainEngine)
    tag = "ME" if is_main else "AE"
    if data.sfc_source is SfcSource.APPROXIMATE:
        table = rule("approximate_sfc")
        value = table["main" if is_main else "auxiliary"]
        sfc = given(value, engine.symbol(f"SFC_{tag},app"), engine.label("approximate SFC"), "g/kWh", table.clause)
        cf = given(table["cf"], "C_F,app", "CF that goes with the approximate SFC", "t/t", table.clause)
        rate = (cf * sfc).noting(
            _APPROXIMATE_SFC_USED.at(
                engine.field("sfc_source"), clause=table.clause, subject=engine.title, sfc=value, cf=table["cf"]
            )
        )
        return Consumption(sfc, cf, rate, "Approximation for diesel ships")
    sfc = _liquid(engine, load, tag)
    cf = carbon_factor(data.fuel)
    if not data.dual_fuel:
        return Consumption(sfc, cf, cf * sfc, data.fuel.label)
    gas = reading(engine, "gas_sfc", load, f"SFC_gas,{tag}", "gas consumption")
    pilot = reading(engine, "pilot_sfc", load, f"SFC_pilot,{tag}", "pilot fuel consumption")
    gas_mode = carbon_factor(data.pilot_fuel) * pilot + carbon_factor(data.gas_fuel) * gas
    mixed = gas_share * gas_mode + (1 - gas_share) * cf * sfc
    dual = rule("dual_fuel")
    rate = select(gas_share, [dual["primary_from"]], [mixed, gas_mode])
    rate = engine.step(rate, f"c_{tag}", "CF × SFC on its fuels", "g/kWh", dual.clause, 2)
    return Consumption(sfc, cf, rate, f"{data.fuel.label} or {data.gas_fuel.label}", gas, pilot)


def _liquid(engine: Entry[Engine], load: Quantity, tag: str) -> Quantity:
    if not engine.data.as_measured:
        return reading(engine, "sfc", load, f"SFC_{tag}", "SFC")
    iso, fuel = rule("iso_correction"), engine.data.fuel
    standard = iso["standard_lcv"] if fuel in FUEL_OILS else rule("fuels")[fuel]["lcv"]
    measured = reading(engine, "sfc", load, f"SFC_test,{tag}", "SFC as measured")
    corrected = (
        measured
        * engine.number("test_lcv_kj_kg", f"LCV_test,{tag}")
        / (standard * engine.number("ambient_factor", f"β_{tag}"))
    )
    return engine.step(corrected, f"SFC_{tag}", "SFC at ISO conditions", "g/kWh", iso.clause, 2)
