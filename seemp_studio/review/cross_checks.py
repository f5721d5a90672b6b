"""Checks of one part of a project against another."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING

from seemp_studio.cii.ledger import Ledger
from seemp_studio.model.dates import long_date
from seemp_studio.model.fuels import STANDARD_FUELS, Fuel
from seemp_studio.model.in_service import Enclosure, Sensor
from seemp_studio.model.log import Consumer
from seemp_studio.model.paths import spec_at
from seemp_studio.model.project import Project
from seemp_studio.model.seemp import Effect, Method
from seemp_studio.rules import rule
from seemp_studio.working.findings import Finding, Severity, error, warning

if TYPE_CHECKING:
    from seemp_studio.review.assessment import Assessment

# What a description of each correction must mention, in any language: its name or its symbol.
_DESCRIBED_BY = {
    "safety": ("safety and rescue (FC voyage)", r"safety|rescue|3\.1|fc.?voyage"),
    "ice": ("sailing in ice (FC voyage)", r"\bice\b|fc.?voyage"),
    "sts": ("STS voyages", r"\bsts\b|ship.to.ship"),
    "shuttle": ("the shuttle tanker factor", r"shuttle|af.?tanker"),
    "electrical": ("FC electrical", r"electrical"),
    "reefer": ("reefers (FC electrical)", r"reefer|refrigerated|fc.?electrical"),
    "reefer_days": ("reefer-days (FC electrical)", r"reefer|refrigerated|fc.?electrical"),
    "cooling": ("cargo cooling (FC electrical)", r"cooling|reliquef|fc.?electrical"),
    "pumps": ("discharge pumps (FC electrical)", r"pump|fc.?electrical"),
    "boiler": ("FC boiler", r"boiler"),
    "others": ("cargo pumps (FC others)", r"pump|fc.?others"),
    "fi": ("fi", r"\bf.?i\b"),
    "fm": ("fm", r"\bf.?m\b"),
    "fc": ("fc", r"\bf.?c\b(?!.?(voyage|boiler|electrical|others))"),
    "fiVSE": ("fiVSE", r"vse"),
}
MANDATORY_ENCLOSURES = (
    Enclosure.SHOP_TESTS,
    Enclosure.SEA_TRIALS,
    Enclosure.ARRANGEMENT,
    Enclosure.TORQUE,
    Enclosure.FUEL,
    Enclosure.COURSE,
)


def listed_fuels(project: Project) -> list[Fuel]:
    """The standard fuels that Part II names."""
    named = {fuel for engine in (*project.main_engines, *project.auxiliary_engines) for fuel in engine.service_fuels}
    named |= {fuel for consumer in project.part2.consumers for fuel in consumer.fuels}
    return [fuel for fuel in Fuel if fuel in named]


def unconfirmed_text(assessment: Assessment) -> Iterator[Finding]:
    for path, wording in assessment.wordings.items():
        if wording.unconfirmed:
            spec = spec_at(assessment.project, path)
            message = f"Confirm that the standard text of “{spec.label}” is true of this ship, or edit it."
            yield Finding(Severity.ERROR, message, path, spec.clause, blank=True)


def unlisted_fuels(assessment: Assessment) -> Iterator[Finding]:
    cii, listed = assessment.cii, listed_fuels(assessment.project)
    field = (
        "main_engines.0.service_fuels"
        if assessment.project.main_engines and assessment.project.ship.propulsion != "diesel_electric"
        else "auxiliary_engines"
    )
    for key in dict.fromkeys(key for year in cii.years.values() for key in year.reported.fuel):
        if listed and key in STANDARD_FUELS and key not in listed:
            message = f"{cii.book.label(key)} is in the fuel data, but Part II lists no consumer that burns it."
            yield error(message, field, "MEPC.346(78) appendix 2, section 4")


def undescribed_method(assessment: Assessment) -> Iterator[Finding]:
    project, methods = assessment.project, assessment.project.part2.methods
    cargo = any(year.reported.cargo_burnt for year in assessment.cii.years.values())
    for used, method in ((project.operation.from_bunkers, Method.BDN), (cargo, Method.LNG_CARGO)):
        if used and methods and method not in methods:
            yield error(
                f"The fuel data uses “{method.label}”, which Part II does not list.",
                "part2.methods",
                "MEPC.346(78) 7.1",
            )


def undescribed_corrections(assessment: Assessment) -> Iterator[Finding]:
    text = assessment.wordings["part3.methodology"].text.lower()
    for claim, (name, pattern) in _DESCRIBED_BY.items():
        if claim in assessment.cii.claimed and not re.search(pattern, text):
            yield error(
                f"The ship claims {name}, which the methodology does not mention.",
                "part3.methodology",
                "MEPC.347(78) 6.1.1",
            )


def plan_shortfall(assessment: Assessment) -> Iterator[Finding]:
    plan = assessment.plan
    return (
        warning(plan.shortfall(year), "measures", "MEPC.346(78) 12.3.2") for year in plan.years if year.meets is False
    )


def unrealistic_timing(assessment: Assessment) -> Iterator[Finding]:
    first, clause = assessment.project.part3.first_year, "MEPC.347(78) 6.1.3"
    for measure in assessment.plan.measures:
        data = measure.data
        if data.start and data.due and data.due > data.start and data.effect is not Effect.NONE:
            yield warning(
                "The saving is counted from before the measure's milestones are due.", measure.field("due"), clause
            )
        if first and data.start and data.start.year > first + 2:
            yield warning("The measure starts after the plan's three years.", measure.field("start"), clause)


def corrective_measures(assessment: Assessment) -> Iterator[Finding]:
    duty = assessment.cii.corrective
    if duty and not any(measure.data.corrective for measure in assessment.plan.measures):
        message = (
            f"The ship is {duty.reason}, so a plan of corrective actions is due by {long_date(duty.deadline)}. "
            "Add or revise measures, and mark them as part of it."
        )
        yield error(message, "measures", "MARPOL Annex VI reg. 28.7")


def corrective_effect(assessment: Assessment) -> Iterator[Finding]:
    duty = assessment.cii.corrective
    if duty is None:
        return
    year = assessment.plan.year(duty.target_year)
    if year.meets is False:
        message = (
            f"The corrective actions do not reach the required CII in {year.year}: the target is "
            f"{year.target.text}, rated {year.rating}."
        )
        yield warning(message, "measures", "MEPC.346(78) 15.4.1")
    first = assessment.project.part3.first_year
    if first and not first <= duty.target_year <= first + 2:
        yield error(
            f"The plan must cover {duty.target_year}, the year that the corrective actions aim at.",
            "part3.first_year",
            "MEPC.346(78) 15.4.1",
        )


def corrective_ability(assessment: Assessment) -> Iterator[Finding]:
    if not assessment.project.part3.corrective.able:
        message = "Confirm that the company can carry out the corrective actions."
        yield Finding(Severity.ERROR, message, "part3.corrective.able", "MEPC.346(78) 15.4.7", blank=True)


def finer_data_due(project: Project, year: int) -> bool:
    table = rule("finer_data")
    return bool(year >= table["first_year"] or (project.ship.delivery_date or date.min) >= table["delivered_from"])


def missing_dcs_data(assessment: Assessment) -> Iterator[Finding]:
    year = assessment.report_year
    if year is None:
        return
    ledger = year.reported
    if ledger.hours is None:
        field = ledger.totals[0].field("hours") if ledger.totals else "operation.log"
        yield Finding(
            Severity.ERROR,
            f"Enter the hours under way of {year.year}.",
            field,
            "MARPOL Annex VI appendix IX",
            blank=True,
        )
    if finer_data_due(assessment.project, year.year) and (lacking := _lacking(ledger)):
        message = (
            f"From {year.year} the annual report also needs {'; '.join(lacking)}. A log with those columns "
            "supplies them."
        )
        yield warning(message, "operation.log", rule("finer_data").clause)


def _lacking(ledger: Ledger) -> list[str]:
    unassigned = bool(ledger.totals or ledger.logged(ledger.sums.all, use=Consumer.ALL))
    no_work = ledger.transport_work is None and "passenger_miles" not in ledger.sums.all
    return [
        what
        for lacks, what in ((unassigned, "fuel by consumer, under way and not"), (no_work, "the transport work"))
        if lacks
    ]


def missing_enclosures(assessment: Assessment) -> Iterator[Finding]:
    report, path = assessment.project.speed.in_service.report, "speed.in_service.report"
    absent = [enclosure.label for enclosure in MANDATORY_ENCLOSURES if enclosure not in report.enclosures]
    if absent:
        yield warning(
            f"These documents must go with the report: {'; '.join(absent)}.",
            f"{path}.enclosures",
            "MEPC.1/Circ.901 appendices A, B",
        )
    if not any(instrument.kind is Sensor.TORQUE for instrument in report.instruments):
        yield warning(
            "The measurement needs a calibrated shaft torque meter.", f"{path}.instruments", "MEPC.1/Circ.901 3.2"
        )
