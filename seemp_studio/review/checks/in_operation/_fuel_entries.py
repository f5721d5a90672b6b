"""The entries beside the fuel itself: other fuels, corrections, transfers and assumptions."""

import re
from collections.abc import Iterator

from seemp_studio.cii.rating import Cii, reduction_factor
from seemp_studio.model.fuels import FUEL_OILS
from seemp_studio.model.operation import ChangeKind, FuelBasis, OtherFuel
from seemp_studio.model.ship import Propulsion
from seemp_studio.review.checks.usual import Band
from seemp_studio.rules import last_set_year, rule
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("operation")
_CARBON_CF = Band(*_LIMITS["carbon_fuel_cf"])
_BIO_OIL_LCV = Band(*_LIMITS["bio_oil_lcv_mj_kg"])
_BIOFUEL = "MEPC.1/Circ.905"
_BLEND = re.compile(r"\bB[ -]?(\d{1,3})\b", re.IGNORECASE)
_CARBON_FREE = re.compile(r"ammonia|nh3|hydrogen|\bl?h2\b", re.IGNORECASE)

_SUPPLIER_CF_UNUSUAL = Check(
    "supplier-cf-unusual",
    Severity.WARNING,
    "The CF of {fuel} is {cf}, and fuels with carbon have 1.375 to 3.206. "
    "[[Look for a slipped decimal mark.]] A biofuel earns its lower CF only as a certified biofuel.",
    "MEPC.346(78) 7.3",
)
_BLEND_SHARE_AGAINST_NAME = Check(
    "blend-share-against-name",
    Severity.WARNING,
    "{fuel} is entered with a biofuel share of {share} %, but its name says {named_share} %.",
    _BIOFUEL,
)
_BIOFUEL_LCV_UNUSUAL = Check(
    "biofuel-lcv-unusual",
    Severity.WARNING,
    "The calorific value of {fuel} is {lcv} MJ/kg, and bio-oils have 36 to 44. It may be in kWh or kcal.",
    _BIOFUEL,
)
_BIOFUEL_INTENSITY_TOO_LOW = Check(
    "biofuel-intensity-too-low",
    Severity.WARNING,
    "The intensity of {fuel} is {intensity} gCO₂e/MJ, and bio-oils have about 5 to 33. It may be the saving in per "
    "cent, or a CF.",
    _BIOFUEL,
)
_GENERATOR_SFOC_UNUSUAL = Check(
    "generator-sfoc-unusual",
    Severity.WARNING,
    "The generators' SFOC is {sfoc} g/kWh, and diesel engines have 175 to 240. It sets the deduction.",
    "MEPC.355(78) appendix 1",
)
_CORRECTION_WITHOUT_FUEL_DATA = Check(
    "correction-without-fuel-data",
    Severity.WARNING,
    "This correction is for {year:d}, which has no fuel data, so it counts nowhere.",
    "MEPC.355(78) 4",
)
_CHANGE_BEFORE_DELIVERY = Check(
    "change-before-delivery",
    Severity.WARNING,
    "The {event} is dated {day}, before the ship's delivery on {delivery}.",
    "MEPC.348(78) 5.4, 5.6",
)
_CAPACITY_GAIN_UNUSUAL = Check(
    "capacity-gain-unusual",
    Severity.WARNING,
    "The capacity is to improve the CII by going from {before} to {after}. That is usually a gain of a few per cent. "
    "The two may be changed over, or one lacks a digit.",
    "MEPC.348(78) 5.4",
)
_ASSUMPTION_OVERTAKEN = Check(
    "assumption-overtaken",
    Severity.WARNING,
    "IMO has set {factor} % for {year:d}, which is used in place of this assumption. "
    "[[Delete the row, or correct its year.]]",
)
_ASSUMED_REDUCTION_TOO_LOW = Check(
    "assumed-reduction-too-low",
    Severity.WARNING,
    "The assumed reduction factor of {assumed} % is below the {last} % of {last_year:d}. It is the whole reduction "
    "from {base_year:d}, not one year's step.",
    "MARPOL Annex VI reg. 28.4",
)


def _other_fuel(fuel: Entry[OtherFuel]) -> Iterator[Finding]:
    data, name = fuel.data, fuel.data.name.strip()
    if data.basis is FuelBasis.SUPPLIER:
        if data.cf is not None and not _CARBON_CF.holds(data.cf) and not _CARBON_FREE.search(name):
            yield _SUPPLIER_CF_UNUSUAL.at(fuel.field("cf"), fuel=name, cf=data.cf)
        return
    blend = _BLEND.search(name)
    if blend and data.share_pct and abs(data.share_pct - int(blend[1])) > _LIMITS["blend_share_tolerance_pct"]:
        yield _BLEND_SHARE_AGAINST_NAME.at(
            fuel.field("share_pct"), fuel=name, share=data.share_pct, named_share=blend[1]
        )
    if data.fossil not in FUEL_OILS:
        return
    if data.lcv_mj_kg and not _BIO_OIL_LCV.holds(data.lcv_mj_kg):
        yield _BIOFUEL_LCV_UNUSUAL.at(fuel.field("lcv_mj_kg"), fuel=name, lcv=data.lcv_mj_kg)
    if data.intensity is not None and data.intensity < _LIMITS["least_biofuel_intensity_g_mj"]:
        yield _BIOFUEL_INTENSITY_TOO_LOW.at(fuel.field("intensity"), fuel=name, intensity=data.intensity)


def _corrections(cii: Cii) -> Iterator[Finding]:
    project, operation = cii.project, cii.project.operation
    sfoc, (low, high) = operation.electric_sfoc, _LIMITS["generator_sfoc_g_kwh"]
    if sfoc and not low <= sfoc <= high and project.ship.propulsion is not Propulsion.STEAM:
        yield _GENERATOR_SFOC_UNUSUAL.at("operation.electric_sfoc", sfoc=sfoc)
    for name in ("corrections", "reefer_calls") if cii.years else ():
        for row in entries(getattr(operation, name), f"operation.{name}"):
            if row.data.year and row.data.year not in cii.years:
                yield _CORRECTION_WITHOUT_FUEL_DATA.at(row.field("year"), year=row.data.year)


def _events(cii: Cii) -> Iterator[Finding]:
    operation, delivered = cii.project.operation, cii.project.ship.delivery_date
    change = operation.capacity_change
    dated = [(row.data.on, row.field("on"), "transfer") for row in entries(operation.transfers, "operation.transfers")]
    if change.kind is not ChangeKind.NONE:
        dated.append((change.on, "operation.capacity_change.on", "change of capacity"))
    for day, field, what in dated:
        if day and delivered and day < delivered:
            yield _CHANGE_BEFORE_DELIVERY.at(field, event=phrase(what), day=day, delivery=delivered)
    now = cii.capacities.now.number
    if not (change.kind is ChangeKind.IMPROVEMENT and change.before and now):
        return
    if not _LIMITS["least_capacity_before_over_after"] < change.before / now < 1:
        yield _CAPACITY_GAIN_UNUSUAL.at("operation.capacity_change.before", before=change.before, after=now)


def _assumptions(cii: Cii) -> Iterator[Finding]:
    last_year = last_set_year()
    last, base_year = reduction_factor(cii.project, last_year).value, rule("cii_base_year").at(last_year, "year").value
    for row in entries(cii.project.operation.assumptions, "operation.assumptions"):
        if row.data.year and (set_by_imo := rule("cii_reduction").on(row.data.year)):
            yield _ASSUMPTION_OVERTAKEN.at(
                row.field("year"), clause=set_by_imo.clause, factor=set_by_imo.value, year=row.data.year
            )
        elif row.data.reduction_pct is not None and row.data.reduction_pct < last:
            yield _ASSUMED_REDUCTION_TOO_LOW.at(
                row.field("reduction_pct"),
                assumed=row.data.reduction_pct,
                last=last,
                last_year=last_year,
                base_year=base_year,
            )


def check_fuel_entries(cii: Cii) -> Iterator[Finding]:
    for fuel in entries(cii.project.operation.fuels, "operation.fuels"):
        yield from _other_fuel(fuel)
    yield from _corrections(cii)
    yield from _events(cii)
    if cii.project.operation.assumptions:
        yield from _assumptions(cii)
