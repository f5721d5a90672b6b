"""Results as the command line's JSON."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from seemp_studio.cii.rating import Year
from seemp_studio.review.states import State
from seemp_studio.working.findings import Finding

# Rating a log needs neither, and they take a tenth of a second to import.
if TYPE_CHECKING:
    from seemp_studio.cii.planning import PlanYear
    from seemp_studio.review.figures import Figures

_EEXI_KEYS = ("attained", "required", "compliant", "vref", "p_me", "p_ae", "max_mcr_lim")


def ship_summary(figures: Figures, states: Mapping[str, State], findings: Iterable[Finding]) -> dict[str, Any]:
    planned = figures.plan.years if figures.applies.part3.possible and figures.project.part3.first_year else ()
    return {
        "name": figures.project.ship.name,
        "eexi": _eexi_summary(figures),
        "eedi": {"attained": figures.attained_eedi, "required": figures.eedi.required.number if figures.eedi else None},
        "cii": [year_summary(year) for year in figures.cii.years.values()],
        "plan": [_plan_summary(year) for year in planned],
        "documents": {document: state.value for document, state in states.items()},
        "findings": [finding_summary(finding) for finding in findings],
    }


def _eexi_summary(figures: Figures) -> dict[str, Any]:
    summary: dict[str, Any] = dict.fromkeys(_EEXI_KEYS)
    if eexi := figures.eexi:
        p_me, p_ae = (power.number if power else None for power in (eexi.plant.p_me, eexi.plant.p_ae))
        summary |= {"vref": eexi.index.vref.number, "p_me": p_me, "p_ae": p_ae, "max_mcr_lim": eexi.limit.total_kw}
    verdict = figures.eexi_verdict
    return summary | {"attained": verdict.attained, "required": verdict.required, "compliant": verdict.compliant}


def _plan_summary(year: PlanYear) -> dict[str, Any]:
    return {
        "year": year.year,
        "required": year.bands.required.number,
        "unchanged": year.unchanged.number,
        "target": year.target.number,
        "rating": year.rating.value if year.rating else None,
    }


def year_summary(year: Year) -> dict[str, Any]:
    hours = year.reported.hours
    return {
        "year": year.year,
        "attained": year.attained.number,
        "attained_uncorrected": year.uncorrected.number,
        "required": year.required.number,
        "rating": year.rating.value if year.rating else None,
        "distance_nm": year.reported.distance.number,
        "co2_t": year.co2.number,
        "hours_under_way": hours.number if hours else None,
        "whole_year": year.is_whole,
        "fuel_t": {str(fuel): tonnes.number for fuel, tonnes in year.reported.fuel.items()},
    }


def finding_summary(finding: Finding) -> dict[str, Any]:
    return {
        "code": finding.code,
        "severity": finding.severity.value,
        "message": finding.message,
        "field": finding.field or None,
        "clause": finding.clause or None,
        **({"answer": finding.answer} if finding.answer else {}),
    }
