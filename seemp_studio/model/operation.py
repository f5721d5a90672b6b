"""Fuel, distance and everything else that the CII and the annual report are made from."""

from datetime import date
from typing import Any

from pydantic import Field

from seemp_studio.model.design import of_type, rated_type
from seemp_studio.model.fields import (
    Option,
    Section,
    choice,
    choices,
    day,
    flag,
    integer,
    name_of,
    number,
    part,
    rows,
    text,
)
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import Log
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import first_data_year, first_rated_year, last_set_year

_DCS = "MARPOL Annex VI appendix IX"
_FUEL_HELP = "A standard fuel, or one listed under Other fuels."
_DATE_HELP = "Its last day. Needed only in a year that a conversion or a transfer divides."


def _tonnes(label: str, fuel: Fuel) -> Any:
    return number(
        label, "t", 0, 500_000, f"{fuel.label} burnt by all consumers, under way or not.", headers=fuel.spellings
    )


def _year(help: str) -> Any:
    return integer("Year", first_data_year(), 2100, help, headers=("calendar year",))


def carries_lng(project: Any) -> bool:
    return rated_type(project) is ShipType.LNG_CARRIER


class YearTotals(Section):
    """A year, or with dates a part of one, for which there is no log."""

    FOUND_IN = "Annual DCS report"
    CLAUSE = _DCS

    year: int | None = _year("The calendar year.")
    distance_nm: float | None = number(
        "Distance", "nm", 0, 400_000, "Over the ground.", headers=("distance travelled", "dist", "miles")
    )
    hours: float | None = number("Under way", "h", 0, 8784, "Hours under way.", headers=("hours under way",))
    hfo_t: float | None = _tonnes("HFO", Fuel.HFO)
    lfo_t: float | None = _tonnes("LFO", Fuel.LFO)
    mgo_t: float | None = _tonnes("Gas oil", Fuel.MGO)
    lng_t: float | None = _tonnes("LNG", Fuel.LNG)
    methanol_t: float | None = _tonnes("Methanol", Fuel.METHANOL)
    ethanol_t: float | None = _tonnes("Ethanol", Fuel.ETHANOL)
    propane_t: float | None = _tonnes("Propane", Fuel.PROPANE)
    butane_t: float | None = _tonnes("Butane", Fuel.BUTANE)
    ethane_t: float | None = _tonnes("Ethane", Fuel.ETHANE)
    other_fuel: str = text("Other fuel", "Its name, as listed under Other fuels.")
    other_t: float | None = number("Other mass", "t", 0, 500_000, "Of that other fuel.")
    first_day: date | None = day("From", "Only for a part of the year.")
    last_day: date | None = day("Until", "Only for a part of the year; the last day included.")
    laden_nm: float | None = number("Laden distance", "nm", 0, 400_000, "With cargo on board.")
    tonne_miles: float | None = number("Transport work", "t·nm", 0, 1e12, "Cargo mass times distance.")
    shore_kwh: float | None = number("Onshore power", "kWh", 0, 1e9, "Taken from the shore.")


class FuelBasis(Option):
    SUPPLIER = "supplier", "The supplier's CF"
    BIOFUEL = "biofuel", "Biofuel or blend"


def _bio(_: Any, fuel: "OtherFuel") -> bool:
    return fuel.basis is FuelBasis.BIOFUEL


class OtherFuel(Section):
    FOUND_IN = "The supplier's declaration or proof of sustainability"
    CLAUSE = "MEPC.346(78) 7.3; MEPC.1/Circ.905"
    AS_FORM = True

    name: str = text("Name", "As your logs call it, for example B30.")
    basis: FuelBasis = choice("CF from", FuelBasis, "How its conversion factor is found.", FuelBasis.SUPPLIER)
    cf: float | None = number("CF", "t/t", 0, 4, "Tonnes of CO₂ per tonne.", when=lambda p, fuel: not _bio(p, fuel))
    lcv_mj_kg: float | None = number(
        "Lower calorific value", "MJ/kg", 5, 130, "For a blend, of the biofuel part alone."
    )
    intensity: float | None = number("Well-to-wake intensity", "gCO₂e/MJ", -200, 200, "Of the biofuel part.", when=_bio)
    certified: bool = flag("Certified as sustainable", "By an international certification scheme.", when=_bio)
    share_pct: float | None = number("Biofuel share by mass", "%", 0.1, 100, "100 for a neat biofuel.", when=_bio)
    fossil: Fuel | None = choice("Fossil part or equivalent", Fuel, "Its CF applies to the rest.", when=_bio)
    evidence: str = text("Evidence", "Title and number of the document.", needed=True)


class Claim(Option):
    SAFETY = "safety", "Safety or rescue (reg. 3.1)"
    ICE = "ice", "Sailing in ice"
    STS = "sts", "STS voyages"
    REEFER = "reefer", "Reefers, metered"
    REEFER_DAYS = "reefer_days", "Reefer-days at sea"
    COOLING = "cooling", "Cargo cooling"
    PUMPS = "pumps", "Electric discharge pumps"
    BOILER = "boiler", "Boiler for cargo heating or discharge"
    OTHERS = "others", "Engine-driven cargo pumps"


class Correction(Section):
    """A deduction that the log does not already hold."""

    FOUND_IN = "Logbooks, meter readings and BAPLIE files"
    CLAUSE = "MEPC.355(78) 4.1 to 4.5"

    year: int | None = _year("The year it belongs to.")
    claim: Claim | None = choice("Correction", Claim, "Only those open to this ship are offered.")
    fuel: str = name_of("Fuel", Fuel, _FUEL_HELP + " Needed with a mass.")
    mass_t: float | None = number("Mass", "t", 0, 500_000, "Fuel used, if it was measured.")
    distance_nm: float | None = number("Distance", "nm", 0, 400_000, "For safety and ice: the distance of the period.")
    kwh: float | None = number("Energy", "kWh", 0, 1e9, "Metered electricity, in place of a mass.")
    reefer_days: float | None = number("Reefer-days", "", 0, 2e6, "Reefers in use times days at sea.")
    began: str = text("Began: time and position", "For safety and ice, from the logbook.")
    ended: str = text("Ended: time and position", "For safety and ice, from the logbook.")
    on: date | None = day("Date", _DATE_HELP)


class ReeferCall(Section):
    FOUND_IN = "BAPLIE files"
    CLAUSE = "MEPC.355(78) appendix 1, part A 1.2"

    year: int | None = _year("The year of the call.")
    port: str = text("Port", "Where.")
    days: float | None = number("Days in port", "", 0, 366, "Without shore power.")
    arriving: int | None = integer("Reefers on arrival", 0, 5000, "In use.")
    leaving: int | None = integer("Reefers at departure", 0, 5000, "In use.")
    on: date | None = day("Date", _DATE_HELP)


class Movement(Option):
    DELIVERY = "delivery", "Delivery (BDN)", "BDN", "Bunkered", "Bunkering", "Bunker", "Supply", "Bunker delivery"
    OPENING = "opening", "Opening stock", "Opening ROB", "Start", "ROB start"
    CLOSING = "closing", "Closing stock", "Closing ROB", "End", "ROB end"
    OFFLOADED = "offloaded", "Offloaded", "Debunkered", "Debunkering"
    CORRECTION = "correction", "Other correction"


class BunkerEntry(Section):
    FOUND_IN = "Bunker delivery notes, soundings and the Oil Record Book"
    CLAUSE = "MEPC.346(78) 7.1.1"

    on: date | None = day(
        "Date", "Of the operation, or of the sounding.", headers=("date of operations", "delivery date")
    )
    movement: Movement = choice(
        "Entry", Movement, "What happened.", Movement.DELIVERY, headers=("type", "operation", "kind", "event")
    )
    fuel: str = name_of("Fuel", Fuel, _FUEL_HELP, headers=("fuel type", "grade", "product", "fuel oil type"))
    mass_t: float | None = number(
        "Mass", "t", -50_000, 50_000, "Only a correction may be negative; a positive one adds to consumption.",
        headers=("quantity", "qty", "tonnes", "amount"),
    )  # fmt: skip
    note: str = text(
        "Note", "BDN number, port or reason.", headers=("bdn", "bdn no", "bdn number", "description", "remarks")
    )


class CargoBurn(Section):
    FOUND_IN = "Custody transfer records"
    CLAUSE = "MEPC.346(78) 7.1.4"

    on: date | None = day("End of voyage", "It decides the year.")
    volume_m3: float | None = number("LNG used", "m³", 0, 50_000, "Liquid volume; not also in the log or totals.")
    nitrogen_pct: float | None = number("Nitrogen", "%", 0, 40, "By mass, of the gas used; 0 on a ballast voyage.")


class TransferKind(Option):
    FLAG = "flag", "Flag"
    COMPANY = "company", "Company"
    BOTH = "both", "Both"


class Transfer(Section):
    FOUND_IN = "Continuous Synopsis Record"
    CLAUSE = "MEPC.348(78) 5.6, appendix 3"

    on: date | None = day("Date of transfer", "The first day under the new flag or company.", needed=True)
    kind: TransferKind | None = choice("Transfer of", TransferKind, "What changed.", needed=True)


class ChangeKind(Option):
    NONE = "none", "No change"
    IMPROVEMENT = "improvement", "Planned in the SEEMP to improve the CII"
    NEW_SHIP = "new_ship", "Major conversion, regarded as a new ship"


def _changed(_: Any, change: "CapacityChange") -> bool:
    return change.kind is not ChangeKind.NONE


class CapacityChange(Section):
    FOUND_IN = "The earlier stability booklet or tonnage certificate"
    CLAUSE = "MEPC.348(78) 5.4, 5.5"

    kind: ChangeKind = choice("Change of capacity", ChangeKind, "A permanent change of DWT or GT.", ChangeKind.NONE)
    on: date | None = day("First day with the new capacity", "The Ship page holds the new one.", when=_changed)
    before: float | None = number(
        "Capacity before", "", 20, 700_000, "DWT, or GT where the CII uses it.", when=_changed
    )


class CiiFactor(Option):
    FI = "fi", "fi (ice class capacity)"
    FM = "fm", "fm (ice class IA and IA Super)"
    FC = "fc", "fc (chemical tanker)"
    VSE = "fiVSE", "fiVSE (self-unloading bulk carrier)"


class FactorClaim(Section):
    FOUND_IN = "EEDI or EEXI Technical File"
    CLAUSE = "MEPC.355(78) 4.6"

    factor: CiiFactor | None = choice("Factor", CiiFactor, "Only those open to this ship are offered.")
    confirmed: bool = flag("The technical file holds it", "It counts only then.")
    value: float | None = number("Value in that file", "", 1, 3, "If blank, it is calculated from the particulars.")


class Assumption(Section):
    FOUND_IN = "Your company's own planning"
    CLAUSE = "MARPOL Annex VI reg. 28.4"

    # A year that IMO sets later stays in range, so that a saved assumption for it still opens.
    year: int | None = integer("Year", first_rated_year(), 2100, "A year for which IMO has set no reduction factor.")
    reduction_pct: float | None = number("Assumed reduction factor", "%", 0, 99, "Printed as an assumption.")


class Indicator(Option):
    EEPI = "eepi", "EEPI"
    CB_DIST = "cbdist", "cbDIST"
    CL_DIST = "cldist", "clDIST"
    EEOI = "eeoi", "EEOI"


class Rating(Option):
    A = "A", "A"
    B = "B", "B"
    C = "C", "C"
    D = "D", "D"
    E = "E", "E"


class Operation(Section):
    FOUND_IN = "Logbooks and the annual DCS report"
    CLAUSE = "MARPOL Annex VI regs 27, 28"

    years: tuple[YearTotals, ...] = rows("Yearly totals", YearTotals, "For years that have no log.")
    log: Log = part("Log", Log)
    # What each header of an imported log was taken to mean, so that the question is asked once.
    remembered: dict[str, str] = Field(default_factory=dict)
    fuels: tuple[OtherFuel, ...] = rows("Other fuels", OtherFuel, "Biofuels, and fuels with a supplier's CF.")
    from_bunkers: bool = flag(
        "Report fuel from the bunker notes", "Otherwise they only check the log or totals.", clause="MEPC.346(78) 7.1.1"
    )
    bunkers: tuple[BunkerEntry, ...] = rows(
        "Bunker notes and stock", BunkerEntry, "With each year's opening and closing stock."
    )
    cargo_burnt: tuple[CargoBurn, ...] = rows(
        "LNG cargo used as fuel", CargoBurn, "One row a voyage.", when=lambda project, _: carries_lng(project)
    )
    shuttle_tanker: bool = flag(
        "Shuttle tanker", "With dynamic positioning and gear to load offshore.",
        when=of_type(ShipType.TANKER), clause="MEPC.355(78) 2.9",
    )  # fmt: skip
    self_unloading: bool = flag(
        "Self-unloading bulk carrier",
        "It may claim fiVSE.",
        when=of_type(ShipType.BULK_CARRIER),
        clause="MEPC.355(78) 2.10",
    )
    electric_fuel: str = name_of("Fuel of the generators", Fuel, "For kWh and reefer-days. " + _FUEL_HELP)
    electric_sfoc: float | None = number(
        "SFOC of the generators", "g/kWh", 100, 700,
        "For kWh and reefer-days. With no technical file: 175 for two-strokes, 200 for four-strokes.",
        found_in="EEXI or NOx Technical File", clause="MEPC.355(78) appendix 1",
    )  # fmt: skip
    corrections: tuple[Correction, ...] = rows("Corrections", Correction, "Leave out what the log already marks.")
    reefer_calls: tuple[ReeferCall, ...] = rows("Reefers in port", ReeferCall, "For ships that count reefer-days.")
    factors: tuple[FactorClaim, ...] = rows(
        "Factors from the technical file", FactorClaim, "They enlarge the capacity."
    )
    transfers: tuple[Transfer, ...] = rows("Transfers of flag or company", Transfer, "Each gets a transfer summary.")
    capacity_change: CapacityChange = part("Change of capacity", CapacityChange)
    indicators: tuple[Indicator, ...] = choices("Trial indicators", Indicator, "Voluntary.", clause="MEPC.352(78) 5")
    lower_berths: float | None = number(
        "Available lower berths", "", 13, 20_000, "For cbDIST.", when=of_type(ShipType.CRUISE_PASSENGER)
    )
    lane_metres: float | None = number(
        "Length of lanes", "m", 10, 99_000, "For clDIST.",
        when=of_type(ShipType.RORO_CARGO, ShipType.RORO_PASSENGER, ShipType.VEHICLE_CARRIER),
    )  # fmt: skip
    aim: Rating = choice("Rating to aim for", tuple(Rating)[:4], "For the year in progress.", Rating.C)
    assumptions: tuple[Assumption, ...] = rows(
        f"Reduction factors after {last_set_year()}", Assumption, "IMO has set none."
    )
