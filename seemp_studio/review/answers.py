"""Answering a warning with a reason. It stays settled while its words and the entry that it points at stay the same."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from hashlib import sha256

from seemp_studio.errors import InputError
from seemp_studio.model import clock
from seemp_studio.model.fields import Section
from seemp_studio.model.paperwork import Answer
from seemp_studio.model.paths import get
from seemp_studio.model.project import Project
from seemp_studio.review.checks.paperwork import filler
from seemp_studio.working.findings import Finding, Severity


def _digest(project: Project, path: str) -> str:
    # A log grows by the month and the papers one by one, and a warning about either says what it means.
    if path in ("", "papers") or path.startswith("operation.log"):
        return ""
    value = get(project, path)
    parts = value if isinstance(value, tuple) else (value,)
    texts = [part.model_dump_json(exclude_defaults=True) if isinstance(part, Section) else str(part) for part in parts]
    return sha256("\n".join(texts).encode()).hexdigest()[:16]


def _without(project: Project, finding: Finding) -> tuple[Answer, ...]:
    return tuple(given for given in project.answers if (given.field, given.message) != (finding.field, finding.message))


def answered(project: Project, finding: Finding, reason: str) -> Project:
    if finding.severity is not Severity.WARNING and not finding.answer:
        raise InputError("Only a warning can be answered. An error has to be mended.")
    if not reason.strip() or filler(reason, needed=False).strip(".") == reason.strip(" ."):
        raise InputError("Give the reason why the warning does not hold. It is printed for the verifier.")
    answer = Answer(
        field=finding.field,
        message=finding.message,
        figures=_digest(project, finding.field),
        reason=reason.strip(),
        on=clock.today(),
    )
    return project.but(answers=(*_without(project, finding), answer))


def withdrawn(project: Project, finding: Finding) -> Project:
    return project.but(answers=_without(project, finding))


def settled(project: Project, findings: Iterable[Finding]) -> Iterator[Finding]:
    """The findings, with each answered warning as a note that carries its reason."""
    answers = {(answer.field, answer.message): answer for answer in project.answers}
    for finding in findings:
        answer = answers.get((finding.field, finding.message)) if finding.severity is Severity.WARNING else None
        if answer and answer.figures == _digest(project, finding.field):
            yield replace(finding, severity=Severity.NOTE, answer=answer.reason)
        else:
            yield finding
