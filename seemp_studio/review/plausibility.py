"""Figures that are allowed but probably wrong."""

from collections.abc import Iterator

from seemp_studio.cii.result import Cii
from seemp_studio.eexi.result import Eexi
from seemp_studio.model.fuels import FUEL_OILS
from seemp_studio.model.machinery import SfcSource
from seemp_studio.model.numbers import figure
from seemp_studio.model.ship import Ship, imo_number_problem
from seemp_studio.rules import rule
from seemp_studio.working.findings import Finding, error, warning

# Specific energy of marine diesels in MJ/kWh: from 57 % down to 32 % efficiency.
_ENERGY_USE = (6.3, 11.3)
_SEA_WATER = 1.025
# IMO's own sample ship carries 9 % more than its box of water.
_BOX_TOLERANCE = 1.12


def particulars(ship: Ship) -> Iterator[Finding]:
    if ship.imo.strip() and (problem := imo_number_problem(ship.imo)):
        yield error(problem, "ship.imo", "Resolution A.1117(30)")
    for smaller, larger, message in (
        ("lpp_m", "loa_m", "The length between perpendiculars is more than the length overall."),
        ("draught_m", "depth_m", "The draught is more than the depth."),
        ("nt", "gt", "The net tonnage is more than the gross tonnage."),
        ("contract_date", "delivery_date", "The building contract is dated after the delivery."),
        ("keel_date", "delivery_date", "The keel is laid after the delivery."),
    ):
        low, high = getattr(ship, smaller), getattr(ship, larger)
        if low and high and low > high:
            yield warning(message, f"ship.{smaller}")
    if ship.dwt and ship.lpp_m and ship.breadth_m and ship.draught_m:
        box = _SEA_WATER * ship.lpp_m * ship.breadth_m * ship.draught_m
        if ship.dwt > _BOX_TOLERANCE * box:
            yield warning("A hull of these dimensions cannot carry this deadweight.", "ship.dwt")
    if ship.dwt and ship.gt and not 0.04 < ship.dwt / ship.gt < 3:
        yield warning(
            "Deadweight and gross tonnage do not fit each other. Look for a missing or extra digit.", "ship.dwt"
        )


def engines(eexi: Eexi) -> Iterator[Finding]:
    for engine in (*eexi.plant.main, *eexi.plant.auxiliaries):
        data, sfc = engine.entry.data, engine.consumption.sfc
        if data.sfc_source is SfcSource.APPROXIMATE or not sfc.known:
            continue
        # Oil SFC is stated at the standard calorific value, whichever oil was used.
        lcv = rule("iso_correction")["standard_lcv"] if data.fuel in FUEL_OILS else rule("fuels")[data.fuel]["lcv"]
        low, high = (1e6 * energy / lcv for energy in _ENERGY_USE)
        if not low <= sfc.value <= high:
            hint = " A figure in g/bhp·h must be multiplied by 1.36." if sfc.value < low else ""
            message = (
                f"An SFC of {sfc.text} g/kWh is outside the usual {figure(low, 0)} to {figure(high, 0)} on "
                f"this fuel.{hint}"
            )
            yield warning(
                message, engine.entry.field("sfc_points" if data.sfc_source is SfcSource.TEST_REPORT else "sfc")
            )


def index(eexi: Eexi) -> Iterator[Finding]:
    attained, reference = eexi.attained, eexi.requirement.reference
    if attained.known and reference.known and not 0.2 < attained.value / reference.value < 3:
        message = (
            "The attained EEXI is very far from that of similar ships. Check the power, speed and capacity and "
            "their units."
        )
        yield warning(message, "speed.route")


def fuel_data(cii: Cii) -> Iterator[Finding]:
    for year in cii.years.values():
        ledger = year.ledger
        if (
            year.is_whole
            and year.attained.known
            and year.required.known
            and not 0.25 < year.attained.value / year.required.value < 4
        ):
            yield warning(
                f"The CII of {year.year} is very far from that of similar ships. Check fuel and distance.", ledger.field
            )
        if ledger.totals and ledger.hours and ledger.distance.value > 50 * ledger.hours.value:
            yield warning(
                f"The distance and hours of {year.year} give an impossible speed.", ledger.totals[0].field("hours")
            )
