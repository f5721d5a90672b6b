"""Everything that follows from one project. Each part is calculated when it is first asked for."""

from functools import cached_property
from typing import Any

from seemp_studio.authoring.standard_text import Wording, wordings
from seemp_studio.cii.plan import Plan
from seemp_studio.cii.result import Cii
from seemp_studio.cii.year import Year
from seemp_studio.eexi.applicability import applicability
from seemp_studio.eexi.auxiliary import from_table, generator_efficiency
from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.power_table import power_table
from seemp_studio.eexi.result import Eexi
from seemp_studio.model.paths import get, split
from seemp_studio.model.project import Project
from seemp_studio.review import plausibility
from seemp_studio.review.blanks import blanks, is_filled
from seemp_studio.review.checklist import checked
from seemp_studio.review.cross_checks import unconfirmed_text
from seemp_studio.review.scope import DOCUMENTS, Scope
from seemp_studio.working.entries import missing
from seemp_studio.working.findings import Finding, errors_in, ranked
from seemp_studio.working.quantity import Quantity


class Assessment:
    """`year` picks the year of the annual report; by default it is the latest."""

    def __init__(self, project: Project, year: int | None = None) -> None:
        self.project: Project = project
        self.applies = applicability(project)
        self._year = year
        self._scopes: dict[str, Scope] = {}
        self._by_document: dict[str, tuple[Finding, ...]] = {}

    @cached_property
    def eexi(self) -> Eexi | None:
        return Eexi(self.project, self.applies) if self.applies.eexi.possible else None

    @cached_property
    def eedi(self) -> Eedi | None:
        return Eedi(self.project, self.applies) if self.applies.eedi.possible and self.project.eedi.prepare else None

    @cached_property
    def cii(self) -> Cii:
        return Cii(self.project, self.applies.cii)

    @cached_property
    def plan(self) -> Plan:
        return Plan(self.cii)

    @cached_property
    def wordings(self) -> dict[str, Wording]:
        return wordings(self.cii)

    @cached_property
    def generator_efficiency(self) -> Quantity:
        return generator_efficiency(self.project)

    @property
    def table_load(self) -> Quantity:
        return power_table(self.project.auxiliary.loads).total

    @cached_property
    def table_p_ae(self) -> Quantity:
        return from_table(self.table_load, self.generator_efficiency)

    @property
    def report_year(self) -> Year | None:
        return self.cii.years.get(self._year) if self._year else self.cii.latest

    @property
    def attained_eedi(self) -> float | None:
        """The verified value if there is one, else the one calculated here."""
        return self.project.eedi.verified or (self.eedi.attained.number if self.eedi else None)

    @cached_property
    def documents(self) -> list[str]:
        return [key for key, kind in DOCUMENTS.items() if not kind.absent(self)]

    def scope(self, document: str) -> Scope:
        if document not in self._scopes:
            self._scopes[document] = DOCUMENTS[document].scope(self)
        return self._scopes[document]

    @cached_property
    def _blanks(self) -> tuple[list[Finding], list[Finding]]:
        return blanks(self.project)

    @cached_property
    def _entry_findings(self) -> list[Finding]:
        unreadable, absent = self._blanks
        return [*unreadable, *absent, *plausibility.particulars(self.project.ship), *unconfirmed_text(self)]

    @cached_property
    def calculation_findings(self) -> tuple[Finding, ...]:
        """Those that bear on the figures, whatever documents are wanted."""
        found = [*plausibility.particulars(self.project.ship), *self.cii.findings, *plausibility.fuel_data(self.cii)]
        if self.eexi:
            found += [*self.eexi.findings, *plausibility.engines(self.eexi), *plausibility.index(self.eexi)]
        return ranked([*found, *(self.eedi.findings if self.eedi else ())])

    def document_findings(self, document: str) -> tuple[Finding, ...]:
        if document not in self._by_document:
            scope = self.scope(document)
            found = [*scope.calculated, *(finding for finding in self._entry_findings if scope.covers(finding.field))]
            for path in scope.also:
                holder, name = split(path)
                if not is_filled(get(self.project, holder), name):
                    found.append(missing(get(self.project, holder), name, path))
            found += checked(self, document)
            found += [
                finding
                for part in DOCUMENTS[document].parts
                if part in self.documents
                for finding in self.document_findings(part)
            ]
            self._by_document[document] = ranked(found)
        return self._by_document[document]

    @property
    def open_points(self) -> list[tuple[str, list[Finding]]]:
        """The title and errors of each document that goes to a verifier."""
        keys = [key for key in self.documents if key not in ("seemp", "client", "workbook")]
        return [(DOCUMENTS[key].title, errors_in(self.document_findings(key))) for key in keys]

    def is_draft(self, document: str) -> bool:
        return bool(errors_in(self.document_findings(document)))

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        by_document = [finding for document in self.documents for finding in self.document_findings(document)]
        return ranked([*self.calculation_findings, *self._blanks[0], *by_document])

    def summary(self, findings: tuple[Finding, ...] | None = None) -> dict[str, Any]:
        """The ship object of the command line's JSON."""
        return {
            "name": self.project.ship.name,
            "eexi": _eexi_summary(self.eexi),
            "eedi": {"attained": self.attained_eedi, "required": self.eedi.required.number if self.eedi else None},
            "cii": [year_summary(year) for year in self.cii.years.values()],
            "findings": [finding_summary(finding) for finding in (self.findings if findings is None else findings)],
        }


def _eexi_summary(eexi: Eexi | None) -> dict[str, Any]:
    keys = ("attained", "required", "compliant", "vref", "p_me", "p_ae", "max_mcr_lim")
    if eexi is None:
        return dict.fromkeys(keys)
    powers = [power.number if power else None for power in (eexi.plant.p_me, eexi.plant.p_ae)]
    values = (
        eexi.attained.number,
        eexi.required.number,
        eexi.compliant,
        eexi.index.vref.number,
        *powers,
        eexi.limit.total_kw,
    )
    return dict(zip(keys, values, strict=True))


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
    }


def finding_summary(finding: Finding) -> dict[str, Any]:
    return {
        "severity": finding.severity.value,
        "message": finding.message,
        "field": finding.field or None,
        "clause": finding.clause or None,
    }
