"""What Part III of the SEEMP and the annual report need."""

import re
from collections.abc import Collection, Iterator
from datetime import date

from seemp_studio.cii.rating import Year
from seemp_studio.cii.records import Ledger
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
from seemp_studio.working import Check, phrase
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, Severity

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

_UNDESCRIBED = Check(
    "correction-not-in-methodology",
    Severity.ERROR,
    "The ship claims {correction}, which the methodology does not mention.",
    "MEPC.347(78) 6.1.1",
)
_COUNTED_EARLY = Check(
    "saving-before-milestones",
    Severity.WARNING,
    "The saving is counted from before the measure's milestones are due.",
    "MEPC.347(78) 6.1.3",
)
_STARTS_LATE = Check(
    "measure-after-plan", Severity.WARNING, "The measure starts after the plan's three years.", "MEPC.347(78) 6.1.3"
)
_NO_ACTIONS = Check(
    "corrective-actions-missing",
    Severity.ERROR,
    "The ship is {rated}, so a plan of corrective actions {is_due_by} {deadline}. Add or revise measures, and mark "
    "them as part of it.",
    "MARPOL Annex VI reg. 28.7",
)
_NO_EARLY_ACTIONS = Check(
    "early-corrective-actions-missing",
    Severity.ERROR,
    "The plan of corrective actions is being drafted early. Add or revise measures, and mark them as part of it.",
    "MARPOL Annex VI reg. 28.7",
)
_ACTIONS_FALL_SHORT = Check(
    "corrective-actions-fall-short",
    Severity.WARNING,
    "The corrective actions do not reach the required CII in {year:d}: the target is {target}, rated {rating}.",
    f"{_SEEMP} 15.4.1",
)
_YEAR_NOT_COVERED = Check(
    "corrective-year-outside-plan",
    Severity.ERROR,
    "The plan must cover {year:d}, the year that the corrective actions aim at.",
    f"{_SEEMP} 15.4.1",
)
_ABILITY = Check(
    "corrective-ability-unconfirmed",
    Severity.ERROR,
    "Confirm that the company can carry out the corrective actions.",
    f"{_SEEMP} 15.4.7",
    blank=True,
)
_NO_HOURS = Check(
    "hours-missing", Severity.ERROR, "Enter the hours under way of {year:d}.", "MARPOL Annex VI appendix IX", blank=True
)
_NO_FINER_DATA = Check(
    "finer-data-missing",
    Severity.WARNING,
    "From {year:d} the annual report also needs {data}. A log with those columns supplies them.",
)
_YEAR_RUNNING = Check(
    "report-year-not-over", Severity.ERROR, "{year:d} is not over yet, so its report is a draft.", "MEPC.348(78) 5.2"
)
_PART_YEAR = Check(
    "report-year-incomplete",
    Severity.ERROR,
    "{year:d} has data from {days} only, so its report is a draft.",
    "MEPC.348(78) 5.2",
)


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
            yield _UNDESCRIBED.at("part3.methodology", correction=phrase(name))


def plan_shortfall(assessment: Figures) -> Iterator[Finding]:
    plan = assessment.plan
    return (plan.missed(year) for year in plan.years if year.meets is False)


def unrealistic_timing(assessment: Figures) -> Iterator[Finding]:
    first = assessment.project.part3.first_year
    for measure in assessment.plan.measures:
        data = measure.data
        if data.start and data.due and data.due > data.start and data.effect is not Effect.NONE:
            yield _COUNTED_EARLY.at(measure.field("due"), start=data.start)
        if first and data.start and data.start.year > first + 2:
            yield _STARTS_LATE.at(measure.field("start"), first_year=first)


def corrective_measures(assessment: Figures) -> Iterator[Finding]:
    duty = assessment.cii.corrective_plan
    if duty and not any(measure.data.corrective for measure in assessment.plan.measures):
        if assessment.cii.corrective is None:
            yield _NO_EARLY_ACTIONS.at("measures")
        else:
            due = phrase("is due by" if duty.deadline >= assessment.today else "is overdue since")
            yield _NO_ACTIONS.at("measures", rated=phrase(duty.reason), is_due_by=due, deadline=duty.deadline)


def corrective_effect(assessment: Figures) -> Iterator[Finding]:
    duty = assessment.cii.corrective_plan
    if duty is None:
        return
    year = assessment.plan.year(duty.target_year)
    if year.meets is False:
        yield _ACTIONS_FALL_SHORT.at("measures", year=year.year, target=year.target.text, rating=str(year.rating))
    first = assessment.project.part3.first_year
    if first and not first <= duty.target_year <= first + 2:
        yield _YEAR_NOT_COVERED.at("part3.first_year", year=duty.target_year)


def corrective_ability(assessment: Figures) -> Iterator[Finding]:
    if not assessment.project.part3.corrective.able:
        yield _ABILITY.at("part3.corrective.able")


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
        yield _NO_HOURS.at(field, year=year.year)
    if finer_data_due(assessment.project, year.year) and (lacking := _lacking(ledger)):
        data = phrase("; ".join(lacking.values()))
        yield _NO_FINER_DATA.at(
            "operation.log", clause=rule("finer_data").clause, year=year.year, data=data, kinds=list(lacking)
        )


def unfinished_year(assessment: Figures) -> Iterator[Finding]:
    year = assessment.report_year
    if year is None or year.is_final:
        return
    if year.is_whole:
        yield _YEAR_RUNNING.at(year.ledger.field, year=year.year)
    else:
        yield _PART_YEAR.at(year.ledger.field, year=year.year, days=year.coverage)


def _lacking(ledger: Ledger) -> dict[str, str]:
    unassigned = bool(ledger.totals or ledger.logged(ledger.sums.all, use=Consumer.ALL))
    no_work = ledger.transport_work is None and "passenger_miles" not in ledger.sums.all
    lacking = {}
    if unassigned:
        lacking["consumers"] = "fuel by consumer, under way and not"
    if no_work:
        lacking["transport_work"] = "the transport work"
    return lacking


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
