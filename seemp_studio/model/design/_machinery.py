"""Engines, shaft machines, generators, propellers and fuel tanks."""

from typing import Any

from seemp_studio.model.fields import (
    Option,
    Section,
    choice,
    choices,
    flag,
    fraction,
    integer,
    number,
    prose,
    rows,
    text,
)
from seemp_studio.model.fuels import FUEL_OILS, Fuel
from seemp_studio.model.ship import Propulsion

_NOX_FILE = "NOx Technical File, test report"


class SfcSource(Option):
    TEST_REPORT = "test_report", "Test points of the NOx Technical File"
    STATED = "stated", "One certified value, at the power used"
    MAKER = "maker", "The maker's value, or one the verifier confirmed"
    APPROXIMATE = "approximate", "No figure: the guidelines' approximation"


class Tested(Option):
    PARENT = "parent", "The parent engine"
    MEMBER = "member", "This engine"
    SISTER = "sister", "A sister ship's engine"


class IsoCorrection(Option):
    IN_REPORT = "in_report", "Corrected in the test report"
    BY_MAKER = "by_maker", "Corrected by the maker or designer"
    LCV_ONLY = "lcv_only", "Corrected for calorific value only"
    NONE = "none", "Not corrected: the data is lacking"


def _burns_fuel(project: Any, engine: "Engine") -> bool:
    """A steam turbine's consumption comes from the heat balance instead."""
    return not (isinstance(engine, MainEngine) and project.ship.propulsion is Propulsion.STEAM)


def _has_figures(project: Any, engine: "Engine") -> bool:
    return _burns_fuel(project, engine) and engine.sfc_source is not SfcSource.APPROXIMATE


def _has_points(project: Any, engine: "Engine") -> bool:
    return _burns_fuel(project, engine) and engine.sfc_source is SfcSource.TEST_REPORT


def _has_one_value(project: Any, engine: "Engine") -> bool:
    return _has_figures(project, engine) and not _has_points(project, engine)


def _is_dual_fuel(project: Any, engine: "Engine") -> bool:
    return _has_figures(project, engine) and engine.dual_fuel


def _has_one_gas_value(project: Any, engine: "Engine") -> bool:
    return _has_one_value(project, engine) and engine.dual_fuel


def _is_measured(project: Any, engine: "Engine") -> bool:
    return _has_figures(project, engine) and engine.as_measured


def _is_limited(project: Any, _: Section) -> bool:
    return bool(project.limitation.fitted)


def _any_dual_fuel(project: Any, _: Section) -> bool:
    return bool(project.has_dual_fuel)


class SfcPoint(Section):
    FOUND_IN = _NOX_FILE
    CLAUSE = "MEPC.350(78) 2.2.4"

    load_pct: float | None = number(
        "Load", "%", 5, 120, "Per cent of the unlimited MCR.", headers=("engine load", "mcr", "power", "load mcr")
    )
    sfc: float | None = number(
        "SFC",
        "g/kWh",
        100,
        700,
        "On liquid fuel.",
        headers=("sfoc", "bsfc", "specific fuel consumption", "consumption"),
    )
    gas_sfc: float | None = number(
        "Gas", "g/kWh", 80, 700, "Gas used in gas mode.", when=_any_dual_fuel, headers=("sgc", "gas sfc", "sfc gas")
    )
    pilot_sfc: float | None = number(
        "Pilot", "g/kWh", 0, 80, "Pilot fuel in gas mode.", when=_any_dual_fuel, headers=("pilot fuel", "spoc")
    )


class Engine(Section):
    """A group of identical engines."""

    FOUND_IN = "EIAPP Certificate or name plate"
    CLAUSE = "MEPC.351(78) 4.2.2.2"

    maker: str = text("Manufacturer", "Who built the engine.", needed=True)
    model: str = text("Type", "The maker's type designation.", needed=True)
    count: int | None = integer("Number of sets", 1, 20, "How many identical engines.", 1)
    serials: str = text("Serial numbers", "Of each set, separated by commas.", headers=("serial number", "engine no"))
    nox_file: str = text(
        "NOx Technical File no.", "Of each set, or of their group. Blank for an engine that has none.",
        when=_burns_fuel, found_in="EIAPP Certificate, supplement", clause="MEPC.351(78) 4.2.3",
    )  # fmt: skip
    mcr_kw: float | None = number("MCR, each", "kW", 20, 120_000, "Maximum continuous rating, before any limit.")
    rpm: float | None = number("Speed at MCR", "rpm", 20, 10_000, "Rated speed.", needed=True)
    sfc_source: SfcSource = choice(
        "SFC from", SfcSource, "Where the specific fuel consumption comes from.", SfcSource.STATED,
        when=_burns_fuel, found_in=_NOX_FILE, clause="MEPC.350(78) 2.2.4",
    )  # fmt: skip
    fuel: Fuel = choice(
        "Fuel of the SFC test", Fuel, "Sets CF. Not the fuel burnt in service.", Fuel.MGO,
        when=_has_figures, found_in=_NOX_FILE, clause="MEPC.350(78) 2.2.5",
    )  # fmt: skip
    sfc: float | None = number(
        "SFC", "g/kWh", 100, 700,
        "Main engines: at 75 % MCR, or at P_ME under a limit. Auxiliaries: at 50 % MCR, or 75 % where P_AE does "
        "not come from the formula.",
        when=_has_one_value, found_in=_NOX_FILE, clause="MEPC.350(78) 2.2.4",
    )  # fmt: skip
    sfc_load_pct: float | None = number(
        "It holds at a load of", "%", 5, 120, "Per cent of the unlimited MCR, as its source states it.",
        when=_has_one_value, found_in=_NOX_FILE, clause="IACS Rec. 172 5",
    )  # fmt: skip
    tested: Tested | None = choice(
        "Engine tested", Tested, "Whose test the figures come from.",
        when=_has_figures, found_in=_NOX_FILE, clause="IACS Rec. 172 5",
    )  # fmt: skip
    dual_fuel: bool = flag(
        "Dual fuel", "Can run on gas with pilot fuel.", when=_has_figures, clause="MEPC.364(79) 2.2.1"
    )
    gas_fuel: Fuel = choice(
        "Gas fuel", [fuel for fuel in Fuel if fuel not in FUEL_OILS], "Burnt in gas mode.", Fuel.LNG,
        when=_is_dual_fuel, found_in=_NOX_FILE,
    )  # fmt: skip
    gas_sfc: float | None = number(
        "Gas consumption", "g/kWh", 80, 700, "In gas mode. For LNG, divide kJ/kWh by 48.",
        when=_has_one_gas_value, found_in=_NOX_FILE,
    )  # fmt: skip
    pilot_fuel: Fuel = choice("Pilot fuel", FUEL_OILS, "Ignites the gas.", Fuel.MGO, when=_is_dual_fuel)
    pilot_sfc: float | None = number(
        "Pilot fuel consumption", "g/kWh", 0, 80, "In gas mode.", when=_has_one_gas_value, found_in=_NOX_FILE
    )
    as_measured: bool = flag(
        "Liquid SFC is as measured, not ISO-corrected", "The program then corrects it to ISO conditions.",
        when=_has_figures, found_in=_NOX_FILE, clause="MEPC.351(78) 4.2.3",
    )  # fmt: skip
    iso_correction: IsoCorrection | None = choice(
        "ISO correction", IsoCorrection, "What was done to the SFC before you entered it. The file states it.",
        when=lambda project, engine: _has_figures(project, engine) and not engine.as_measured,
        found_in=_NOX_FILE, clause="MEPC.351(78) 4.2.3",
    )  # fmt: skip
    test_lcv_kj_kg: float | None = number(
        "LCV of the test fuel", "kJ/kg", 15_000, 55_000, "Lower calorific value.", when=_is_measured, found_in=_NOX_FILE
    )
    ambient_factor: float | None = number(
        "Ambient factor β", "", 0.8, 1.2, "The maker's factor for the test bed's ambient conditions.",
        when=_is_measured, found_in="Shop test report", clause="MEPC.351(78) 4.2.3",
    )  # fmt: skip
    sfc_points: tuple[SfcPoint, ...] = rows(
        "SFC test points", SfcPoint, "One row for each test bed load.", when=_has_points, clause="MEPC.350(78) 2.2.4"
    )
    service_fuels: tuple[Fuel, ...] = choices(
        "Fuels burnt in service", Fuel, "Listed in SEEMP Part II.",
        found_in="Bunker delivery notes", clause="MEPC.346(78) appendix 2",
    )  # fmt: skip


class MainEngine(Engine):
    mcr_lim_kw: float | None = number(
        "Limited MCR, each", "kW", 0.01, 120_000, "Leave blank for an engine that is not limited.",
        when=_is_limited, found_in="Power limitation report", clause="MEPC.350(78) 2.2.1",
    )  # fmt: skip
    rpm_lim: float | None = number(
        "Speed at limited MCR", "rpm", 1, 10_000, "If blank, it is estimated by the propeller law.",
        when=_is_limited, found_in="Power limitation report", clause="MEPC.335(76) 4.3.2.2",
    )  # fmt: skip


class Machine(Section):
    FOUND_IN = "Name plate or electrical single-line diagram"
    CLAUSE = "MEPC.351(78) 4.2.2.17"

    maker: str = text("Manufacturer", "Who built it.")
    count: int | None = integer("Sets", 1, 20, "How many identical machines.", 1)


class Generator(Machine):
    output_kw: float | None = number("Output", "kW", 5, 40_000, "Rated electrical output, each.", needed=True)
    output_kva: float | None = number("Apparent power", "kVA", 5, 50_000, "Rated, each.")
    rpm: float | None = number("Speed", "rpm", 20, 10_000, "Rated speed.")
    voltage: str = text("Voltage", "For example AC 450 V.", needed=True)
    efficiency: float | None = fraction(
        "Efficiency", 0.5, "Needed with a power table or shaft motors.", found_in="Generator test report"
    )


class ShaftGenerator(Machine):
    CLAUSE = "MEPC.364(79) 2.2.5.2"

    output_kw: float | None = number("Rated electrical output", "kW", 5, 40_000, "Of each.")


class ShaftMotor(Machine):
    CLAUSE = "MEPC.364(79) 2.2.5.3"

    consumption_kw: float | None = number("Rated consumption", "kW", 5, 40_000, "Electrical power taken, each.")
    efficiency: float | None = fraction("Efficiency", 0.5, "Of the motor, or of its verified chain.")


class PropulsionMotor(Machine):
    CLAUSE = "IACS Rec. 172 6.2, 6.3"

    mpp_kw: float | None = number("Rated output MPP", "kW", 20, 60_000, "At the shaft after any gear, each.")
    mpp_lim_kw: float | None = number(
        "Limited output", "kW", 0.01, 60_000, "Each; blank if not limited.", when=_is_limited
    )
    rpm: float | None = number("Speed", "rpm", 20, 10_000, "At rated output.")
    efficiency: float | None = fraction(
        "Efficiency", 0.5,
        "Cruise ship: from switchboard to shaft. LNG carrier: from engine to shaft, and 0.913 if blank.",
    )  # fmt: skip


class PropellerType(Option):
    FIXED = "fixed", "Fixed pitch propeller", "FPP"
    CONTROLLABLE = "controllable", "Controllable pitch propeller", "CPP"
    POD = "pod", "Podded or azimuthing propeller"
    WATERJET = "waterjet", "Waterjet"


class Propeller(Section):
    FOUND_IN = "Propeller drawing"
    CLAUSE = "MEPC.351(78) appendix 3.1.2"

    kind: PropellerType | None = choice("Type", PropellerType, "The kind of propulsor.", needed=True)
    diameter_m: float | None = number("Diameter", "m", 0.3, 15, "Over the blade tips.", needed=True)
    pitch_m: float | None = number("Pitch", "m", 0.1, 15, "Mean pitch.")
    blades: int | None = integer("Number of blades", 2, 9, "On each propeller.", needed=True)
    count: int | None = integer("Number of sets", 1, 6, "How many propellers.", 1, needed=True)
    cropped: bool = flag(
        "Blades cropped since the sea trial", "The original sea trial then no longer holds.", clause="IACS Rec. 172 4.9"
    )


class FuelTank(Section):
    FOUND_IN = "Capacity plan"
    CLAUSE = "MEPC.364(79) 2.2.1"

    fuel: Fuel | None = choice("Fuel", Fuel, "What the tanks hold.")
    volume_m3: float | None = number("Volume", "m³", 1, 50_000, "Net volume of all tanks for this fuel.")
    density_kg_m3: float | None = number("Density", "kg/m³", 300, 1100, "Gas oil, HFO and LNG have a standard value.")
    filling_rate: float | None = fraction("Filling rate", 0.1, "Gas oil, HFO and LNG have a standard value.")


class HeatBalancePoint(Section):
    FOUND_IN = "Steam heat balance and flow diagram"
    CLAUSE = "IACS Rec. 172 7.2"

    power_kw: float | None = number("Power", "kW", 100, 99_000, "Total shaft power.", headers=("shaft power",))
    sfc: float | None = number("SFC", "g/kWh", 100, 900, "Boiler fuel per kWh at the shaft.", headers=("sfoc", "sgc"))


class Compressors(Option):
    NONE = "none", "None"
    HIGH_PRESSURE = "high_pressure", "High pressure"
    LOW_PRESSURE = "low_pressure", "Low pressure"


def _is_steam(project: Any, _: Section) -> bool:
    return project.ship.propulsion is Propulsion.STEAM


def _is_motor_ship(project: Any, section: Section) -> bool:
    return not _is_steam(project, section)


def _reliquefies(project: Any, plant: "LngPlant") -> bool:
    return plant.reliquefaction and _is_motor_ship(project, plant)


def _must_reliquefy(project: Any, plant: "LngPlant") -> bool:
    return _reliquefies(project, plant) and not plant.cargo_as_fuel


class LngPlant(Section):
    FOUND_IN = "The ship's technical specification"
    CLAUSE = "IACS Rec. 172 7"

    cargo_as_fuel: bool = flag(
        "Boil-off can be burnt in the engines", "Cargo tanks and engines are connected, so gas is the primary fuel.",
        when=_is_motor_ship, clause="IACS Rec. 172 7.6",
    )  # fmt: skip
    boil_off_pct: float | None = number(
        "Design boil-off rate", "%/day", 0.01, 1, "Of the cargo volume.", needed=True, clause="MEPC.351(78) 4.2.2.20.2"
    )
    compressors: Compressors = choice(
        "Fuel gas compressors", Compressors, "They add to P_AE.", Compressors.NONE,
        when=_is_motor_ship, clause="MEPC.364(79) 2.2.5.6.3",
    )  # fmt: skip
    compressor_cop: float | None = number(
        "Compressor performance", "kWh/kg", 0.05, 2, "The maker's verified value; 0.33 if blank.",
        when=lambda _, plant: plant.compressors is Compressors.HIGH_PRESSURE, clause="IACS Rec. 172 7.7",
    )  # fmt: skip
    reliquefaction: bool = flag(
        "Reliquefaction plant", "A plant that returns boil-off to the tanks.", when=_is_motor_ship
    )
    reliquefied_share: float | None = fraction("Share reliquefied", 0, "Of all boil-off.", when=_must_reliquefy)
    cooling_cop: float | None = number(
        "Cooling performance", "", 0.05, 1, "The maker's verified value; 0.166 if blank.",
        when=_must_reliquefy, clause="IACS Rec. 172 7.7",
    )  # fmt: skip
    heat_balance_fuel: Fuel = choice(
        "Fuel of the heat balance", Fuel, "Its figures are converted to LNG.", Fuel.HFO,
        when=_is_steam, clause="IACS Rec. 172 7.3",
    )  # fmt: skip
    heat_balance: tuple[HeatBalancePoint, ...] = rows(
        "Heat balance", HeatBalancePoint, "At least four powers on oil, or three on gas.", when=_is_steam
    )


class TechnologyKind(Option):
    MECHANICAL = "mechanical", "Propulsion power (P_eff, category B)"
    ELECTRICAL = "electrical", "Auxiliary power (P_AEeff, category C)"
    OTHER = "other", "No term in the formula (such as category A)"


def _has_term(_: Any, equipment: "Equipment") -> bool:
    return equipment.kind is not TechnologyKind.OTHER


class Equipment(Section):
    FOUND_IN = "The maker's verified documentation"
    CLAUSE = "MEPC.351(78) 4.2.2.18; MEPC.1/Circ.896"

    name: str = text("Equipment", "For example rudder bulb or rotor sail.", needed=True)
    kind: TechnologyKind = choice("Saves", TechnologyKind, "How it enters the formula.", TechnologyKind.OTHER)
    power_kw: float | None = number("Verified power", "kW", 0, 30_000, "P_eff or P_AEeff.", when=_has_term)
    availability: float | None = fraction("Availability f_eff", 0, "1 for waste heat recovery.", when=_has_term)
    description: str = prose("Description", "Specification and how it works.", needed=True)
