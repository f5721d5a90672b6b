"""What the rules require of each document, item by item."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum
from fnmatch import fnmatchcase
from typing import TYPE_CHECKING

from seemp_studio.model.auxiliary import AuxiliaryMethod
from seemp_studio.model.limitation import LimitKind
from seemp_studio.model.ship import ShipType
from seemp_studio.model.speed import Route
from seemp_studio.review import cross_checks, plausibility
from seemp_studio.working.findings import Finding, Severity

if TYPE_CHECKING:
    from seemp_studio.review.assessment import Assessment

    Test = Callable[[Assessment], object]
    Check = Callable[[Assessment], Iterable[Finding]]


class Status(StrEnum):
    MET = "met"
    MISSING = "missing"
    NOT_APPLICABLE = "not applicable"


@dataclass(frozen=True)
class Requirement:
    """It is missing if its own `check` finds anything, or the document has an error at one of its `fields`.

    Those are space-separated paths in which * stands for a row.
    """

    document: str
    clause: str
    title: str
    fields: str
    applies: Test = lambda _: True
    check: Check | None = None

    @property
    def key(self) -> str:
        return f"{self.document}: {self.title}"

    def concerns(self, path: str) -> bool:
        return any(fnmatchcase(path, field) or fnmatchcase(path, f"{field}.*") for field in self.fields.split())


@dataclass(frozen=True)
class Item:
    requirement: Requirement
    status: Status
    findings: tuple[Finding, ...] = ()

    @property
    def field(self) -> str:
        return self.findings[0].field if self.findings else self.requirement.fields.split()[0].partition(".*")[0]


def _route(*routes: Route) -> Test:
    return lambda assessment: assessment.project.speed.route in routes


def _uses(prefix: str) -> Test:
    return lambda a: a.eexi and a.eexi.chosen and any(path.startswith(prefix) for path in a.eexi.chosen.law.sources)


def _p_ae(*methods: AuxiliaryMethod) -> Test:
    return lambda assessment: assessment.project.auxiliary.method in methods


def _shapoli(assessment: Assessment) -> bool:
    return assessment.project.limitation.kind is LimitKind.SHAPOLI


def _epl(assessment: Assessment) -> bool:
    return not _shapoli(assessment)


def _due(assessment: Assessment) -> object:
    return assessment.cii.corrective


def _engine_figures(assessment: Assessment) -> Iterable[Finding]:
    return [*plausibility.engines(assessment.eexi), *plausibility.index(assessment.eexi)] if assessment.eexi else ()


def _calculation_errors(document: str) -> Check:
    return lambda a: [finding for finding in a.scope(document).calculated if finding.severity is Severity.ERROR]


_CURVES = (Route.CURVE, Route.CURVE_DESIGN, Route.CALIBRATED, Route.RETROFIT)
_FILE = "MEPC.351(78) 4.2.2"
_OMM = "MEPC.335(76) 4.3"
_SEEMP = "MEPC.346(78)"
_SFC = "*_engines.*.sfc* *_engines.*.*_sfc *_engines.*.test_lcv_kj_kg *_engines.*.ambient_factor"

# fmt: off
REQUIREMENTS = [
    Requirement("eexi", f"{_FILE}.1", "Deadweight or gross tonnage", "ship.dwt ship.gt"),
    Requirement("eexi", f"{_FILE}.2", "Rated power of the engines", "main_engines.*.mcr_kw auxiliary_engines.*.mcr_kw"),
    Requirement("eexi", f"{_FILE}.3", "Limited power", "limitation main_engines.*.mcr_lim_kw motors.*.mpp_lim_kw",
                lambda a: a.project.limitation.fitted),
    Requirement("eexi", f"{_FILE}.4", "Ship speed", "speed"),
    Requirement("eexi", f"{_FILE}.5, .11", "Approximate speed and its calculation", "speed.route ship.dwt",
                _route(Route.APPROXIMATE)),
    Requirement("eexi", f"{_FILE}.6, .7", "Approved or estimated speed-power curve", "speed.curves", _route(*_CURVES)),
    Requirement("eexi", f"{_FILE}.8", "Estimation process of the curves", "speed.estimation",
                lambda a: "speed.estimation" in a.scope("eexi").also),
    Requirement("eexi", f"{_FILE}.9", "Sea trial report", "speed.trial_eexi speed.trial_design speed.trial_ballast",
                lambda a: _uses("speed.trial")(a) or _route(Route.TRIAL_EEXI, Route.TRIAL_DESIGN)(a)),
    Requirement("eexi", f"{_FILE}.10", "In-service measurement report", "speed.in_service", _route(Route.IN_SERVICE)),
    Requirement("eexi", f"{_FILE}.12, .13", "Type of fuel and SFC", f"main_engines.*.fuel tanks {_SFC}"),
    Requirement("eexi", f"{_FILE}.14", "Electric power table", "auxiliary.loads generators.*.efficiency",
                _p_ae(AuxiliaryMethod.TABLE)),
    Requirement("eexi", f"{_FILE}.15", "Record of the auxiliary load", "auxiliary",
                _p_ae(AuxiliaryMethod.MONITORED, AuxiliaryMethod.STATED)),
    Requirement("eexi", f"{_FILE}.16", "Calculation of the approximate P_AE", "auxiliary.method ship.gt",
                _p_ae(AuxiliaryMethod.APPROXIMATE)),
    Requirement("eexi", f"{_FILE}.17", "Particulars, type and class notations", "ship"),
    Requirement("eexi", f"{_FILE}.17", "Overview of propulsion and electricity supply",
                "propeller generators motors *_engines.*.maker *_engines.*.model *_engines.*.rpm"),
    Requirement("eexi", f"{_FILE}.18", "Energy-saving equipment", "equipment", lambda a: a.project.equipment),
    Requirement("eexi", f"{_FILE}.19", "Attained EEXI and its calculation", "speed.route",
                check=_calculation_errors("eexi")),
    Requirement("eexi", f"{_FILE}.20", "LNG carrier's plant and boil-off", "lng ship.cargo_volume_m3",
                lambda a: a.project.ship.ship_type is ShipType.LNG_CARRIER),
    Requirement("eexi", "MEPC.351(78) 4.3.2", "Major conversion", "conversion", lambda a: a.project.conversion.done),
    Requirement("eexi", "MEPC.351(78) 4.2.3", "Plausible SFC and index", "main_engines.*.fuel", check=_engine_figures),
    Requirement("eedi", "MEPC.214(63) 4.2.2", "Particulars and plant", "ship propeller generators *_engines motors"),
    Requirement("eedi", "MEPC.214(63) 4.2.2", "Attained EEDI and its calculation", "eedi speed",
                check=_calculation_errors("eedi")),
    Requirement("omm", f"{_OMM}.1.1, .2.3", "Technical description", "manual.description manual.control"),
    Requirement("omm", f"{_OMM}.1.2", "Key components", "manual.components", _shapoli),
    Requirement("omm", f"{_OMM}.1.3", "Verification procedure", "manual.verification", _shapoli),
    Requirement("omm", f"{_OMM}.1.4", "Design shaft power", "manual.design_power_kw", _shapoli),
    Requirement("omm", f"{_OMM}.1.5, .1.6", "Calibration and record book", "manual.calibration manual.service_records",
                _shapoli),
    Requirement("omm", f"{_OMM}.1.8", "How the controller limits power", "manual.controller manual.alarm", _shapoli),
    Requirement("omm", f"{_OMM}.2.1, .2.2", "Rated and limited power and speed",
                "main_engines.*.mcr_* main_engines.*.rpm* motors", _epl),
    Requirement("omm", f"{_OMM}.2.4, .2.5", "Sealing, or locking and monitoring", "manual.securing", _epl),
    Requirement("omm", f"{_OMM}.1.7, .2.6", "Releasing the limit", "manual.release manual.manning"),
    Requirement("omm", f"{_OMM}.1.11, .2.7", "Time to release", "manual.release_minutes"),
    Requirement("omm", f"{_OMM}.1.9, .2.10", "Administrator and responsibilities", "manual.responsibilities"),
    Requirement("omm", f"{_OMM}.1.10, .2.9", "Reporting a release or a defect", "manual.notification"),
    Requirement("omm", f"{_OMM}.1.12, .2.8", "Survey procedure", "manual.survey"),
    Requirement("omm", "MEPC.335(76) 3.2", "Records of the power reserve", "manual.reserve_uses",
                lambda a: a.project.manual.reserve_uses),
    Requirement("ept", "MEPC.212(63) appendix 2", "Loads and service factors", "auxiliary.loads generators"),
    Requirement("ept", "MEPC.214(63) appendix 3", "Validation form", "auxiliary.form"),
    Requirement("trial", "MEPC.1/Circ.901 3, 4", "Runs and conditions", "speed.in_service"),
    Requirement("trial", "MEPC.1/Circ.901 appendices A, B", "Enclosures and torque meter",
                "speed.in_service.report.enclosures", check=cross_checks.missing_enclosures),
    Requirement("seemp1", "MARPOL Annex VI reg. 26.1", "Ship, period and review log",
                "part1.developed_* part1.implemented_by part1.period_* part1.next_evaluation part1.reviews ship"),
    Requirement("seemp1", f"{_SEEMP} 4.2.1", "Measures, each with an owner and a date", "measures"),
    Requirement("seemp1", f"{_SEEMP} 4.1.5, 4.1.6", "Company measures and training", "part1.company part1.training"),
    Requirement("seemp1", f"{_SEEMP} 4.3", "Monitoring", "part1.monitoring"),
    Requirement("seemp1", f"{_SEEMP} 4.1.7, 9.7", "Goal", "part1.goal part3.first_year"),
    Requirement("seemp1", f"{_SEEMP} 4.4", "Self-evaluation", "part1.evaluation"),
    Requirement("seemp2", f"{_SEEMP} appendix 2", "Particulars and review log", "part2.reviews part2.provisions ship"),
    Requirement("seemp2", f"{_SEEMP} appendix 2", "Consumers and their fuels", "part2.consumers *_engines"),
    Requirement("seemp2", f"{_SEEMP} 7.1, 7.3", "Every fuel in the data is listed", "operation.fuels",
                check=cross_checks.unlisted_fuels),
    Requirement("seemp2", "MARPOL Annex VI reg. 26.2", "Method to measure fuel",
                "part2.methods part2.fuel part2.meters", check=cross_checks.undescribed_method),
    Requirement("seemp2", "MEPC.385(81)", "Method for each consumer", "part2.finer_data part2.*_method"),
    Requirement("seemp2", f"{_SEEMP} 7.4, 7.5", "Distance and hours under way", "part2.distance part2.hours"),
    Requirement("seemp2", "MARPOL Annex VI reg. 26.2", "Reporting process", "part2.reporting"),
    Requirement("seemp2", f"{_SEEMP} 7.6", "Data quality", "part2.quality"),
    Requirement("seemp3", f"{_SEEMP} 14.3", "Particulars and review log", "part3.reviews ship"),
    Requirement("seemp3", "MARPOL Annex VI reg. 26.3.1.1", "Calculation method and reporting", "part3.methodology"),
    Requirement("seemp3", "MEPC.347(78) 6.1.1", "Every correction claimed is described", "part3.methodology.own",
                lambda a: a.cii.claimed, cross_checks.undescribed_corrections),
    Requirement("seemp3", "MARPOL Annex VI reg. 26.3.1.2", "Required CII for three years",
                "part3.first_year operation.assumptions", check=lambda a: [
                    finding for year in a.plan.years if not year.bands.required.known
                    for finding in year.bands.required.findings]),
    Requirement("seemp3", f"{_SEEMP} 12.3.1", "Measures with time and method",
                "measures.*.name measures.*.method measures.*.start part3.plan"),
    Requirement("seemp3", f"{_SEEMP} 12.3.2; MEPC.347(78) 6.1.2", "The measures reach the required CII",
                "measures.*_pct measures.*_fuel part3.baseline_* part3.*_pct operation",
                check=cross_checks.plan_shortfall),
    Requirement("seemp3", f"{_SEEMP} 12.3.3", "Responsible personnel", "part3.responsible measures.*.responsible"),
    Requirement("seemp3", f"{_SEEMP} 12.3.4", "Impediments and contingencies",
                "measures.*.impediment measures.*.contingency"),
    Requirement("seemp3", "MEPC.347(78) 6.1.3", "Realistic timelines", "measures.*.due measures.*.end",
                check=cross_checks.unrealistic_timing),
    Requirement("seemp3", "MARPOL Annex VI reg. 26.3.1.4", "Self-evaluation and improvement", "part3.evaluation"),
    Requirement("seemp3", f"{_SEEMP} 15.4.5.1", "Corrective actions: causes", "part3.corrective.causes", _due),
    Requirement("seemp3", f"{_SEEMP} 15.4.5.2", "Corrective actions: past measures", "part3.corrective.measures", _due),
    Requirement("seemp3", f"{_SEEMP} 15.4.5.3, .5", "Corrective actions: added measures", "measures.*.corrective", _due,
                cross_checks.corrective_measures),
    Requirement("seemp3", f"{_SEEMP} 15.4.5.4, 15.4.7", "Corrective actions: owner and confirmation",
                "part3.corrective.responsible", _due, cross_checks.corrective_ability),
    Requirement("seemp3", f"{_SEEMP} 15.4.1", "Corrective actions: effect", "measures.*.effect", _due,
                cross_checks.corrective_effect),
    Requirement("annual", "MARPOL Annex VI appendix IX", "Particulars and method", "ship part2.methods *_engines"),
    Requirement("annual", "MARPOL Annex VI appendix IX", "Fuel, distance, hours and the finer data", "operation",
                check=cross_checks.missing_dcs_data),
    Requirement("annual", "MEPC.348(78) 4.2", "Plausible fuel data", "operation.years.*.year",
                check=lambda a: plausibility.fuel_data(a.cii)),
]
# fmt: on


def checklist(assessment: Assessment, document: str) -> list[Item]:
    errors = [finding for finding in assessment.document_findings(document) if finding.severity is Severity.ERROR]
    items = []
    for requirement in REQUIREMENTS:
        if requirement.document != document:
            continue
        if not requirement.applies(assessment):
            items.append(Item(requirement, Status.NOT_APPLICABLE))
            continue
        own = (
            [finding for finding in requirement.check(assessment) if finding.severity is not Severity.NOTE]
            if requirement.check
            else []
        )
        found = tuple(dict.fromkeys([*own, *(finding for finding in errors if requirement.concerns(finding.field))]))
        items.append(Item(requirement, Status.MISSING if found else Status.MET, found))
    return items


def checked(assessment: Assessment, document: str) -> list[Finding]:
    """What the requirements' own checks find."""
    return [
        finding
        for requirement in REQUIREMENTS
        if requirement.document == document and requirement.check and requirement.applies(assessment)
        for finding in requirement.check(assessment)
    ]
