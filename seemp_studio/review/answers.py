"""Answering a warning with a reason.

An answer follows its row. It holds while the warning's code and figures stay the same, and the entry that it points at.
"""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from hashlib import sha256

from seemp_studio.bundled import RESOURCES
from seemp_studio.errors import InputError
from seemp_studio.model import clock
from seemp_studio.model._row_keys import keys_along, present_path, with_keys, without_keys
from seemp_studio.model.fields import Section
from seemp_studio.model.paperwork import Answer
from seemp_studio.model.paths import get
from seemp_studio.model.project import Project
from seemp_studio.review.checks.paperwork import filler
from seemp_studio.working import reads_as
from seemp_studio.working.findings import Finding, Severity


def _digest(project: Project, path: str) -> str:
    # A log grows by the month and the papers one by one, and a warning about either says what it means.
    if path in ("", "papers") or path.startswith("operation.log"):
        return ""
    value = without_keys(get(project, path))
    parts = value if isinstance(value, tuple) else (value,)
    texts = [part.model_dump_json(exclude_defaults=True) if isinstance(part, Section) else str(part) for part in parts]
    return sha256("\n".join(texts).encode()).hexdigest()[:16]


@cache
def _format_2_sentences() -> dict[str, str]:
    """Format 2 kept a warning's sentence instead of its code. These are the sentences of that time, by code."""
    sentences: dict[str, str] = json.loads((RESOURCES / "format-2-warnings.json").read_text(encoding="utf-8"))
    return sentences


def _is_about(answer: Answer, finding: Finding) -> bool:
    if answer.code:
        return answer.code == finding.code and answer.basis == dict(finding.basis)
    if answer.message == finding.message:
        return True
    try:
        return reads_as(answer.message, _format_2_sentences()[finding.code], finding.figures)
    except KeyError:
        # The check is newer than the answer, or has other figures now.
        return False


def _at_their_rows(project: Project) -> Iterator[Answer]:
    """The answers, each pointing at its row's present place. One whose row is gone is left out."""
    for answer in project.answers:
        if (field := present_path(project, answer.field, answer.rows)) is not None:
            yield answer if field == answer.field else answer.but(field=field)


def _others(project: Project, finding: Finding) -> list[Answer]:
    given = _at_their_rows(project)
    return [answer for answer in given if answer.field != finding.field or not _is_about(answer, finding)]


def _with_answers(project: Project, answers: list[Answer]) -> Project:
    project = with_keys(project, [answer.field for answer in answers])
    return project.but(answers=tuple(answer.but(rows=keys_along(project, answer.field)) for answer in answers))


def answered(project: Project, finding: Finding, reason: str) -> Project:
    if finding.severity is not Severity.WARNING and not finding.answer:
        raise InputError("Only a warning can be answered. An error has to be mended.")
    if not reason.strip() or filler(reason, needed=False).strip(".") == reason.strip(" ."):
        raise InputError("Give the reason why the warning does not hold. It is printed for the verifier.")
    answer = Answer(
        field=finding.field,
        code=finding.code,
        basis=dict(finding.basis),
        message=str(finding.message),
        figures=_digest(project, finding.field),
        reason=reason.strip(),
        on=clock.today(),
    )
    return _with_answers(project, [*_others(project, finding), answer])


def withdrawn(project: Project, finding: Finding) -> Project:
    return _with_answers(project, _others(project, finding))


def settled(project: Project, findings: Iterable[Finding]) -> Iterator[Finding]:
    """The findings, with each answered warning as a note that carries its reason."""
    by_field: dict[str, list[Answer]] = {}
    for answer in _at_their_rows(project):
        by_field.setdefault(answer.field, []).append(answer)
    for finding in findings:
        given = by_field.get(finding.field, ()) if finding.severity is Severity.WARNING else ()
        for answer in reversed(given):
            if _is_about(answer, finding) and answer.figures == _digest(project, finding.field):
                yield replace(finding, severity=Severity.NOTE, answer=answer.reason)
                break
        else:
            yield finding
