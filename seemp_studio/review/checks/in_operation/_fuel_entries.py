"""The entries beside the fuel itself: other fuels, corrections, transfers and assumptions."""

import re
from collections.abc import Iterator

from seemp_studio.cii.rating import Cii, reduction_factor
from seemp_studio.model.dates import long_date
from seemp_studio.model.fuels import FUEL_OILS
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import ChangeKind, FuelBasis, OtherFuel
from seemp_studio.model.ship import Propulsion
from seemp_studio.rules import last_set_year, rule
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, warning

_BIOFUEL = "MEPC.1/Circ.905"
_BLEND = re.compile(r"\bB[ -]?(\d{1,3})\b", re.IGNORECASE)
_CARBON_FREE = re.compile(r"ammonia|nh3|hydrogen|\bl?h2\b", re.IGNORECASE)
# From methanol to petroleum coke, and from methanol to methane.
_CF, _LCV_OF_AN_OIL = (1.3, 3.4), (33, 46)
_GENERATOR_SFOC = (160, 290)


def _other_fuel(fuel: Entry[OtherFuel]) -> Iterator[Finding]:
    data, name = fuel.data, fuel.data.name.strip()
    if data.basis is FuelBasis.SUPPLIER:
        if data.cf is not None and not _CF[0] <= data.cf <= _CF[1] and not _CARBON_FREE.search(name):
            yield warning(
                f"The CF of {name} is {figure(data.cf)}, and fuels with carbon have 1.375 to 3.206. Look for a slipped "
                "decimal mark. A biofuel earns its lower CF only as a certified biofuel.",
                fuel.field("cf"),
                "MEPC.346(78) 7.3",
            )
        return
    blend = _BLEND.search(name)
    # The name gives the share by volume, which is a little below that by mass.
    if blend and data.share_pct and abs(data.share_pct - int(blend[1])) > 5:
        message = (
            f"{name} is entered with a biofuel share of {figure(data.share_pct)} %, but its name says {blend[1]} %."
        )
        yield warning(message, fuel.field("share_pct"), _BIOFUEL)
    if data.fossil not in FUEL_OILS:
        return
    if data.lcv_mj_kg and not _LCV_OF_AN_OIL[0] <= data.lcv_mj_kg <= _LCV_OF_AN_OIL[1]:
        yield warning(
            f"The calorific value of {name} is {figure(data.lcv_mj_kg)} MJ/kg, and bio-oils have 36 to 44. It may be "
            "in kWh or kcal.",
            fuel.field("lcv_mj_kg"),
            _BIOFUEL,
        )
    if data.intensity is not None and data.intensity < 2:
        yield warning(
            f"The intensity of {name} is {figure(data.intensity)} gCO₂e/MJ, and bio-oils have about 5 to 33. It may be "
            "the saving in per cent, or a CF.",
            fuel.field("intensity"),
            _BIOFUEL,
        )


def _corrections(cii: Cii) -> Iterator[Finding]:
    project, operation = cii.project, cii.project.operation
    sfoc, (low, high) = operation.electric_sfoc, _GENERATOR_SFOC
    if sfoc and not low <= sfoc <= high and project.ship.propulsion is not Propulsion.STEAM:
        message = (
            f"The generators' SFOC is {figure(sfoc)} g/kWh, and diesel engines have 175 to 240. It sets the deduction."
        )
        yield warning(message, "operation.electric_sfoc", "MEPC.355(78) appendix 1")
    for name in ("corrections", "reefer_calls") if cii.years else ():
        for row in entries(getattr(operation, name), f"operation.{name}"):
            if row.data.year and row.data.year not in cii.years:
                message = f"This correction is for {row.data.year}, which has no fuel data, so it counts nowhere."
                yield warning(message, row.field("year"), "MEPC.355(78) 4")


def _events(cii: Cii) -> Iterator[Finding]:
    operation, delivered = cii.project.operation, cii.project.ship.delivery_date
    change = operation.capacity_change
    dated = [(row.data.on, row.field("on"), "transfer") for row in entries(operation.transfers, "operation.transfers")]
    if change.kind is not ChangeKind.NONE:
        dated.append((change.on, "operation.capacity_change.on", "change of capacity"))
    for day, field, what in dated:
        if day and delivered and day < delivered:
            message = f"The {what} is dated {long_date(day)}, before the ship's delivery on {long_date(delivered)}."
            yield warning(message, field, "MEPC.348(78) 5.4, 5.6")
    now = cii.capacities.now.number
    if change.kind is ChangeKind.IMPROVEMENT and change.before and now and not 0.8 < change.before / now < 1:
        yield warning(
            f"The capacity is to improve the CII by going from {figure(change.before)} to {figure(now)}. That is "
            "usually a gain of a few per cent. The two may be changed over, or one lacks a digit.",
            "operation.capacity_change.before",
            "MEPC.348(78) 5.4",
        )


def _assumptions(cii: Cii) -> Iterator[Finding]:
    last_year = last_set_year()
    last, base_year = reduction_factor(cii.project, last_year).value, rule("cii_base_year").at(last_year, "year").value
    for row in entries(cii.project.operation.assumptions, "operation.assumptions"):
        if row.data.year and (set_by_imo := rule("cii_reduction").on(row.data.year)):
            yield warning(
                f"IMO has set {figure(set_by_imo.value)} % for {row.data.year}, which is used in place of this "
                "assumption. Delete the row, or correct its year.",
                row.field("year"),
                set_by_imo.clause,
            )
        elif row.data.reduction_pct is not None and row.data.reduction_pct < last:
            yield warning(
                f"The assumed reduction factor of {figure(row.data.reduction_pct)} % is below the {figure(last)} % of "
                f"{last_year}. It is the whole reduction from {base_year}, not one year's step.",
                row.field("reduction_pct"),
                "MARPOL Annex VI reg. 28.4",
            )


def check_fuel_entries(cii: Cii) -> Iterator[Finding]:
    for fuel in entries(cii.project.operation.fuels, "operation.fuels"):
        yield from _other_fuel(fuel)
    yield from _corrections(cii)
    yield from _events(cii)
    yield from _assumptions(cii)
