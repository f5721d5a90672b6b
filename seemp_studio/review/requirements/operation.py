"""What Part III of the SEEMP and the annual report need."""

import re
from collections.abc import Collection, Iterator
from datetime import date

from seemp_studio.cii.rating import Year
from seemp_studio.cii.records import Ledger
from seemp_studio.model.dates import long_date
from seemp_studio.model.log import Consumer
from seemp_studio.model.paperwork import Effect
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.review.requirement import (
    Scope,
    engine_fields,
    requirement,
    ship_fields,
    verified_eedi,
)
from seemp_studio.review.requirements.seemp import quoted_eexi
from seemp_studio.rules import rule
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, Severity, error, warning

_SEEMP = "MEPC.346(78)"
_FUEL_DATA = tuple(
    f"operation.{name}"
    for name in ("years", "log", "fuels", "bunkers", "corrections", "reefer_calls", "electric_sfoc", "capacity_change")
)
_CORRECTIVE = tuple(f"part3.corrective.{name}" for name in ("responsible", "able", "causes", "measures"))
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


def _plan_findings(figures: Figures) -> tuple[Finding, ...]:
    return figures.plan.findings if figures.applies.part3.possible else ()


def _other_totals(figures: Figures, printed: Collection[Year]) -> Iterator[str]:
    """The rows of the years that a document does not print."""
    numbers = {None, *(year.year for year in printed)}
    rows = entries(figures.project.operation.years, "operation.years")
    return (row.path for row in rows if row.data.year not in numbers)


def seemp3_scope(figures: Figures) -> Scope:
    cii = figures.cii
    first = figures.project.part3.first_year or 0
    base = figures.plan.baseline.year
    printed = [year for year in cii.years.values() if first - 3 <= year.year < first + 3 or year is base]
    years = [finding for year in printed for finding in year.findings]
    return Scope(
        (
            *ship_fields("company", "flag_state", "delivery_date"),
            "part3",
            "measures",
            "operation.assumptions",
            *_FUEL_DATA,
        ),
        (*_other_totals(figures, printed), *(() if cii.corrective_plan else _CORRECTIVE)),
        tuple(
            row.field(name)
            for row in figures.plan.measures
            if row.data.effect != "none"
            for name in ("impediment", "contingency")
        ),
        (*_plan_findings(figures), *cii.common_findings, *years),
    )


def annual_scope(figures: Figures) -> Scope:
    cii, year = figures.cii, figures.report_year
    found = (*cii.common_findings, *(year.findings if year else ()), *quoted_eexi(figures))
    also = ("ship.nt", "part2.methods", *verified_eedi(figures), *engine_fields(figures, "mcr_kw"))
    return Scope(
        (
            *ship_fields("company", "flag_state", "delivery_date"),
            *_FUEL_DATA,
            "operation.transfers",
            "approved",
        ),
        tuple(_other_totals(figures, [year] if year else [])),
        also=also,
        calculated=found,
    )


def _due(figures: Figures) -> object:
    return figures.cii.corrective_plan


def undescribed_corrections(assessment: Figures) -> Iterator[Finding]:
    text = assessment.wordings["part3.methodology"].text.lower()
    for claim, (name, pattern) in _DESCRIBED_BY.items():
        if claim in assessment.cii.claimed and not re.search(pattern, text):
            yield error(
                f"The ship claims {name}, which the methodology does not mention.",
                "part3.methodology",
                "MEPC.347(78) 6.1.1",
            )


def plan_shortfall(assessment: Figures) -> Iterator[Finding]:
    plan = assessment.plan
    return (
        error(plan.shortfall(year), "measures", "MEPC.346(78) 12.3.2") for year in plan.years if year.meets is False
    )


def unrealistic_timing(assessment: Figures) -> Iterator[Finding]:
    first, clause = assessment.project.part3.first_year, "MEPC.347(78) 6.1.3"
    for measure in assessment.plan.measures:
        data = measure.data
        if data.start and data.due and data.due > data.start and data.effect is not Effect.NONE:
            yield warning(
                "The saving is counted from before the measure's milestones are due.", measure.field("due"), clause
            )
        if first and data.start and data.start.year > first + 2:
            yield warning("The measure starts after the plan's three years.", measure.field("start"), clause)


def corrective_measures(assessment: Figures) -> Iterator[Finding]:
    duty = assessment.cii.corrective_plan
    if duty and not any(measure.data.corrective for measure in assessment.plan.measures):
        due = "is due by" if duty.deadline >= assessment.today else "is overdue since"
        why = f"The ship is {duty.reason}, so a plan of corrective actions {due} {long_date(duty.deadline)}."
        if assessment.cii.corrective is None:
            why = "The plan of corrective actions is being drafted early."
        message = f"{why} Add or revise measures, and mark them as part of it."
        yield error(message, "measures", "MARPOL Annex VI reg. 28.7")


def corrective_effect(assessment: Figures) -> Iterator[Finding]:
    duty = assessment.cii.corrective_plan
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


def corrective_ability(assessment: Figures) -> Iterator[Finding]:
    if not assessment.project.part3.corrective.able:
        message = "Confirm that the company can carry out the corrective actions."
        yield Finding(Severity.ERROR, message, "part3.corrective.able", "MEPC.346(78) 15.4.7", blank=True)


def finer_data_due(project: Project, year: int) -> bool:
    table = rule("finer_data")
    return bool(year >= table["first_year"] or (project.ship.delivery_date or date.min) >= table["delivered_from"])


def missing_dcs_data(assessment: Figures) -> Iterator[Finding]:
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


def unfinished_year(assessment: Figures) -> Iterator[Finding]:
    year = assessment.report_year
    if year is None or year.is_final:
        return
    if year.is_whole:
        message = f"{year.year} is not over yet, so its report is a draft."
    else:
        message = f"{year.year} has data from {year.coverage} only, so its report is a draft."
    yield error(message, year.ledger.field, "MEPC.348(78) 5.2")


def _lacking(ledger: Ledger) -> list[str]:
    unassigned = bool(ledger.totals or ledger.logged(ledger.sums.all, use=Consumer.ALL))
    no_work = ledger.transport_work is None and "passenger_miles" not in ledger.sums.all
    return [
        what
        for lacks, what in ((unassigned, "fuel by consumer, under way and not"), (no_work, "the transport work"))
        if lacks
    ]


# fmt: off
PART_THREE = (
    requirement(f"{_SEEMP} 14.3", "Particulars and review log", "part3.reviews ship"),
    requirement("MARPOL Annex VI reg. 26.3.1.1", "Calculation method and reporting", "part3.methodology"),
    requirement("MEPC.347(78) 6.1.1", "Every correction claimed is described", "part3.methodology.own",
                lambda a: a.cii.claimed, undescribed_corrections),
    requirement("MARPOL Annex VI reg. 26.3.1.2", "Required CII for three years",
                "part3.first_year operation.assumptions", check=lambda a: [
                    finding for year in a.plan.years if not year.bands.required.known
                    for finding in year.bands.required.findings]),
    requirement(f"{_SEEMP} 12.3.1", "Measures with time and method",
                "measures.*.name measures.*.method measures.*.start part3.plan"),
    requirement(f"{_SEEMP} 12.3.2; MEPC.347(78) 6.1.2", "The measures reach the required CII",
                "measures.*_pct measures.*_fuel part3.baseline_* part3.*_pct operation",
                check=plan_shortfall),
    requirement(f"{_SEEMP} 12.3.3", "Responsible personnel", "part3.responsible measures.*.responsible"),
    requirement(f"{_SEEMP} 12.3.4", "Impediments and contingencies",
                "measures.*.impediment measures.*.contingency"),
    requirement("MEPC.347(78) 6.1.3", "Realistic timelines", "measures.*.due measures.*.end",
                check=unrealistic_timing),
    requirement("MARPOL Annex VI reg. 26.3.1.4", "Self-evaluation and improvement", "part3.evaluation"),
    requirement(f"{_SEEMP} 15.4.5.1", "Corrective actions: causes", "part3.corrective.causes", _due),
    requirement(f"{_SEEMP} 15.4.5.2", "Corrective actions: past measures", "part3.corrective.measures", _due),
    requirement(f"{_SEEMP} 15.4.5.3, .5", "Corrective actions: added measures", "measures.*.corrective", _due,
                corrective_measures),
    requirement(f"{_SEEMP} 15.4.5.4, 15.4.7", "Corrective actions: owner and confirmation",
                "part3.corrective.responsible", _due, corrective_ability),
    requirement(f"{_SEEMP} 15.4.1", "Corrective actions: effect", "measures.*.effect", _due,
                corrective_effect),
)

ANNUAL_REPORT = (
    requirement("MARPOL Annex VI appendix IX", "Particulars and method", "ship part2.methods *_engines"),
    requirement("MARPOL Annex VI appendix IX", "Fuel, distance, hours and the finer data", "operation",
                check=missing_dcs_data),
    requirement("MEPC.348(78) 5.2", "A whole calendar year", "operation.years.*.last_day",
                check=unfinished_year),
)
# fmt: on
