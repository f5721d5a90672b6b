"""The documents there are, the ships that have each, and the entries that each is made from."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from seemp_studio.model.auxiliary import AuxiliaryMethod
from seemp_studio.model.paths import get
from seemp_studio.model.speed import CurveSource, Route
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, errors_in

if TYPE_CHECKING:
    from seemp_studio.review.assessment import Assessment


@dataclass(frozen=True)
class Scope:
    """Path prefixes. `also` names fields that this document needs although they are not needed in general."""

    within: tuple[str, ...]
    apart_from: tuple[str, ...] = ()
    also: tuple[str, ...] = ()
    calculated: tuple[Finding, ...] = ()

    def covers(self, path: str) -> bool:
        dotted = path + "."
        return any(dotted.startswith(prefix + ".") for prefix in self.within) and not any(
            dotted.startswith(prefix + ".") for prefix in self.apart_from
        )


@dataclass(frozen=True)
class DocumentKind:
    """`absent` gives the reason why a ship has no such document, or an empty string."""

    key: str
    title: str
    absent: Callable[[Assessment], str]
    scope: Callable[[Assessment], Scope]
    formats: tuple[str, ...] = ("pdf", "docx")
    parts: tuple[str, ...] = ()


def _ship(*names: str) -> tuple[str, ...]:
    return ("control", *(f"ship.{name}" for name in ("name", "imo", "ship_type", "gt", "dwt", *names)))


_PLANT = (
    "control",
    "ship",
    "main_engines",
    "motors",
    "auxiliary_engines",
    "generators",
    "shaft_generators",
    "shaft_motors",
    "propulsion_limit_kw",
    "propeller",
    "tanks",
    "lng",
    "equipment",
    "limitation",
    "auxiliary",
    "factors",
    "conversion",
    "drawings",
)
_NOT_IN_A_TECHNICAL_FILE = ("auxiliary.form", "speed.in_service.report", "ship.flag_state", "ship.company")


def _speed_evidence(assessment: Assessment, sources: tuple[str, ...]) -> tuple[str, ...]:
    needed = []
    for path in sources:
        if path == "speed.stated":
            needed.append(f"{path}.document")
        elif path.startswith("speed.trial"):
            needed.append(f"{path}.report")
        elif path.startswith("speed.curves") and get(assessment.project, path).source in (
            CurveSource.MODEL_TEST,
            CurveSource.NUMERICAL,
        ):
            needed.append("speed.estimation")
    return tuple(needed)


def _engine_fields(assessment: Assessment, *names: str) -> tuple[str, ...]:
    project = assessment.project
    paths = (
        ("auxiliary_engines",)
        if project.ship.propulsion == "diesel_electric"
        else ("main_engines", "auxiliary_engines")
    )
    return tuple(row.field(name) for path in paths for row in entries(getattr(project, path), path) for name in names)


def _eexi(assessment: Assessment) -> Scope:
    eexi = assessment.eexi
    sources = eexi.chosen.law.sources if eexi and eexi.chosen else ()
    also = (*_speed_evidence(assessment, sources), *_engine_fields(assessment, "mcr_kw"))
    return Scope((*_PLANT, *sources), _NOT_IN_A_TECHNICAL_FILE, also, eexi.findings if eexi else ())


def _eedi(assessment: Assessment) -> Scope:
    eedi = assessment.eedi
    sources = eedi.law.sources if eedi else ()
    also = (*_speed_evidence(assessment, sources), *_engine_fields(assessment, "mcr_kw"))
    return Scope((*_PLANT, "eedi", *sources), _NOT_IN_A_TECHNICAL_FILE, also, eedi.findings if eedi else ())


def _plan_findings(assessment: Assessment) -> tuple[Finding, ...]:
    return assessment.plan.findings if assessment.applies.part3.possible else ()


def _seemp1(assessment: Assessment) -> Scope:
    goal = ("part3.first_year",) if assessment.applies.part3.possible else ()
    required = [year.bands.required for year in assessment.plan.years] if goal else []
    found = tuple(finding for value in required if not value.known for finding in value.findings)
    return Scope((*_ship(), "part1", "measures", *goal), calculated=found)


def _index_errors(assessment: Assessment) -> tuple[Finding, ...]:
    """For the documents that print the attained EEXI among the particulars."""
    return tuple(errors_in(assessment.eexi.attained.findings)) if assessment.eexi else ()


def _verified_eedi(assessment: Assessment) -> tuple[str, ...]:
    return ("eedi.verified",) if assessment.applies.eedi.applies and assessment.attained_eedi is None else ()


def _seemp2(assessment: Assessment) -> Scope:
    engines = _engine_fields(assessment, "maker", "model", "mcr_kw", "service_fuels")
    driven = "auxiliary_engines" if assessment.project.ship.propulsion == "diesel_electric" else "main_engines"
    return Scope(
        (*_ship("company", "flag_state", "delivery_date"), "part2", "operation.fuels"),
        also=("ship.nt", driven, *engines, *_verified_eedi(assessment)),
        calculated=_index_errors(assessment),
    )


def _seemp3(assessment: Assessment) -> Scope:
    cii = assessment.cii
    first = assessment.project.part3.first_year or 0
    years = [finding for number, year in cii.years.items() if first - 3 <= number < first for finding in year.findings]
    base = assessment.plan.baseline.year
    years += errors_in(base.findings) if base else []
    return Scope(
        (*_ship("company", "flag_state", "delivery_date"), "part3", "measures"),
        () if cii.corrective else ("part3.corrective",),
        tuple(
            row.field(name)
            for row in assessment.plan.measures
            if row.data.effect != "none"
            for name in ("impediment", "contingency")
        ),
        (*_plan_findings(assessment), *years),
    )


def _annual(assessment: Assessment) -> Scope:
    cii, year = assessment.cii, assessment.report_year
    found = (*cii.common_findings, *(year.findings if year else ()), *_index_errors(assessment))
    also = ("ship.nt", "part2.methods", *_verified_eedi(assessment), *_engine_fields(assessment, "mcr_kw"))
    return Scope(
        (*_ship("company", "flag_state", "delivery_date"), "operation.fuels", "operation.transfers"),
        also=also,
        calculated=found,
    )


def _results(assessment: Assessment) -> Scope:
    return Scope(("control", "ship.name"), calculated=assessment.calculation_findings)


def _ept(assessment: Assessment) -> Scope:
    found = assessment.table_p_ae.findings
    return Scope(("control", "ship.name", "ship.imo", "ship.builder", "ship.hull_no", "auxiliary"), calculated=found)


def _omm(assessment: Assessment) -> Scope:
    found = assessment.eexi.plant.movers.available.findings if assessment.eexi else ()
    motors = tuple(
        row.field("rpm")
        for row in entries(assessment.project.motors, "motors")
        if assessment.project.ship.propulsion == "diesel_electric"
    )
    return Scope(
        (*_ship("flag_state", "company"), "main_engines", "motors", "limitation", "manual"),
        also=motors,
        calculated=found,
    )


def _trial(assessment: Assessment) -> Scope:
    found = assessment.eexi.option(Route.IN_SERVICE).index.vref.findings if assessment.eexi else ()
    return Scope(
        ("control", "ship", "main_engines", "propeller", "speed.in_service"),
        ("ship.flag_state", "ship.class_notation"),
        calculated=found,
    )


def _unless(name: str, then: Callable[[Assessment], str] = lambda _: "") -> Callable[[Assessment], str]:
    def absent(assessment: Assessment) -> str:
        verdict = getattr(assessment.applies, name)
        return then(assessment) if verdict.possible else verdict.reason

    return absent


def _needs(condition: Callable[[Assessment], object], reason: str) -> Callable[[Assessment], str]:
    return lambda assessment: "" if condition(assessment) else reason


def _no_scope(_: Assessment) -> Scope:
    return Scope(())


_HAS_FILE = _needs(lambda a: not (a.eexi and a.eexi.stands_in), "The verified EEDI stands in for the EEXI.")
_HAS_EEDI_FILE = _needs(lambda a: a.eedi, "It is not asked for on the EEDI page.")
_HAS_OMM = _needs(lambda a: a.project.limitation.kind.overridable, "No overridable limit is fitted.")
_HAS_TABLE = _needs(
    lambda a: a.project.auxiliary.method is AuxiliaryMethod.TABLE, "P_AE does not come from a power table."
)
_HAS_RUNS = _needs(
    lambda a: any(not run.is_blank() for run in a.project.speed.in_service.runs), "No in-service runs are entered."
)
_HAS_YEAR = _needs(lambda a: a.cii.years, "No fuel data is entered.")
_HAS_RESULTS = _needs(lambda a: a.eexi or a.cii.years, "The ship has neither an EEXI nor fuel data.")

DOCUMENTS = {
    kind.key: kind
    for kind in (
        DocumentKind("eexi", "EEXI Technical File", _unless("eexi", _HAS_FILE), _eexi),
        DocumentKind("seemp1", "SEEMP Part I", _unless("part1"), _seemp1),
        DocumentKind("seemp2", "SEEMP Part II", _unless("part2"), _seemp2),
        DocumentKind("seemp3", "SEEMP Part III", _unless("part3"), _seemp3),
        DocumentKind(
            "seemp",
            "Ship Energy Efficiency Management Plan",
            _unless("part1"),
            _no_scope,
            parts=("seemp1", "seemp2", "seemp3"),
        ),
        DocumentKind("eedi", "EEDI Technical File", _unless("eedi", _HAS_EEDI_FILE), _eedi),
        DocumentKind("omm", "Onboard Management Manual", _unless("eexi", _HAS_OMM), _omm),
        DocumentKind("ept", "Electric Power Table", _HAS_TABLE, _ept),
        DocumentKind("trial", "In-service Performance Report", _unless("eexi", _HAS_RUNS), _trial),
        DocumentKind(
            "annual", "Annual Fuel and CII Report", _unless("dcs", _HAS_YEAR), _annual, ("pdf", "docx", "xlsx")
        ),
        DocumentKind("client", "Client Report", lambda _: "", _results),
        DocumentKind("workbook", "Calculation Workbook", _HAS_RESULTS, _results, ("xlsx",)),
    )
}
