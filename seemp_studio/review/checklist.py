"""What the rules require of each document, item by item."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol

from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.figures import Figures
from seemp_studio.review.requirement import Requirement
from seemp_studio.working.findings import Finding, Severity, errors_in


class Status(StrEnum):
    MET = "met"
    MISSING = "missing"
    TO_CHECK = "to check"
    NOT_APPLICABLE = "not applicable"


@dataclass(frozen=True)
class Item:
    requirement: Requirement
    status: Status
    findings: tuple[Finding, ...] = ()

    @property
    def field(self) -> str:
        return self.findings[0].field if self.findings else self.requirement.fields.split()[0].partition(".*")[0]


class Reviewed(Protocol):
    """What a checklist is drawn from."""

    def document_findings(self, document: str) -> tuple[Finding, ...]: ...

    def required(self, document: str) -> dict[Requirement, list[Finding] | None]: ...


def own_findings(figures: Figures, document: str) -> dict[Requirement, list[Finding] | None]:
    """What each requirement's own check finds; None for one that does not apply."""
    return {
        requirement: list(requirement.check(figures) if requirement.check else ())
        if requirement.applies(figures)
        else None
        for requirement in (DOCUMENTS[document].requirements if document in DOCUMENTS else ())
    }


def checklist(assessment: Reviewed, document: str) -> list[Item]:
    still_open = [found for found in assessment.document_findings(document) if found.severity is not Severity.NOTE]
    items = []
    for requirement, own in assessment.required(document).items():
        if own is None:
            items.append(Item(requirement, Status.NOT_APPLICABLE))
            continue
        found = tuple(finding for finding in still_open if finding in own or requirement.concerns(finding.field))
        status = Status.MISSING if errors_in(found) else Status.TO_CHECK if found else Status.MET
        items.append(Item(requirement, status, found))
    return items


def checked(assessment: Figures, document: str) -> list[Finding]:
    """What the requirements' own checks find."""
    return [finding for own in own_findings(assessment, document).values() for finding in own or ()]
