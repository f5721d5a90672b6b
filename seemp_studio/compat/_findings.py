"""Findings as a release made and printed them: from a sentence alone, with no code."""

import re

from seemp_studio.working.findings import Finding, Severity

_VERBS = "check|enter|look|add|say|insert|clear|choose|use|leave|tick|correct|give|make|remove|set|keep|compare|import"
_ADVICE = re.compile(rf"(?:If [^,]*, )?(?:{_VERBS})\b", re.IGNORECASE)
_ADVICE_AT_THE_END = re.compile(rf"[;:] (?:{_VERBS})\b.*")


def error(message: str, field: str = "", clause: str = "") -> Finding:
    return Finding(Severity.ERROR, message, field, clause)


def warning(message: str, field: str = "", clause: str = "") -> Finding:
    return Finding(Severity.WARNING, message, field, clause)


def note(message: str, field: str = "", clause: str = "") -> Finding:
    return Finding(Severity.NOTE, message, field, clause)


def statement(message: str) -> str:
    """A finding without what it tells the user to do, which is not for the document's reader."""
    first, *rest = re.split(r"(?<=[a-z\d)%”]\.) (?=[A-Z])", message)
    return " ".join([first, *(_ADVICE_AT_THE_END.sub(".", one) for one in rest if not _ADVICE.match(one))])
