"""How far each document of the job has come, and what to do next for it."""

from dataclasses import dataclass

from seemp_studio.errors import InputError
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing import Issued, Standing, standing
from seemp_studio.review.states import State
from seemp_studio.working.findings import Finding, errors_in, warnings_in

# Where a document is issued.
_ISSUING = "control.revision"
FILLED_BY_ISSUING = ("control.revision", "control.issued_on", ".reviews")


@dataclass(frozen=True)
class Progress:
    """`next_step` is a few words for a link that leads to `field`. Both are empty when nothing is left to do."""

    document: str
    title: str
    state: State
    errors: tuple[Finding, ...]
    warnings: tuple[Finding, ...]
    standing: Standing
    next_step: str = ""
    field: str = ""

    @property
    def awaits_issue(self) -> bool:
        """Whether it is a draft only for want of what issuing fills in."""
        return bool(self.errors) and all(map(_is_filled_by_issuing, self.errors))

    @property
    def words(self) -> str:
        """The state with its count."""
        if self.awaits_issue:
            return "Draft: to issue"
        count = len(self.errors or self.warnings)
        return {State.DRAFT: f"Draft: {count} open", State.TO_CHECK: f"{count} to check"}.get(self.state, "Ready")


def _is_filled_by_issuing(finding: Finding) -> bool:
    return finding.blank and finding.field.endswith(FILLED_BY_ISSUING)


def progress_of(assessment: Assessment, document: str) -> Progress:
    findings = assessment.document_findings(document)
    errors, warnings = tuple(errors_in(findings)), tuple(warnings_in(findings))
    try:
        issued = standing(assessment, document)
    except InputError:
        # A damaged revision is named when it is opened, and must not hide the document's state.
        issued = Standing(Issued.CHANGED, assessment.project.revisions[-1])
    if to_do := [error for error in errors if not _is_filled_by_issuing(error)] or warnings:
        # What is wrong comes before what is merely blank.
        first = min(to_do, key=lambda finding: finding.blank)
        step, field = first.headline, first.field
    elif errors:
        step, field = "Issue it", _ISSUING
    elif not DOCUMENTS[document].is_issued:
        step, field = "", ""
    elif issued.kind is Issued.NEVER:
        step, field = "Issue it", _ISSUING
    elif issued.kind is Issued.CHANGED or issued.corrected:
        step, field = "Issue a new revision", _ISSUING
    else:
        step, field = "", ""
    title, state = DOCUMENTS[document].title, assessment.state(document)
    return Progress(document, title, state, errors, warnings, issued, step, field)


def progress(assessment: Assessment) -> list[Progress]:
    return [progress_of(assessment, document) for document in assessment.documents]
