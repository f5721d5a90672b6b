"""Write the manual's lists of checks and of thresholds from their declarations."""

import re
from collections.abc import Iterator
from itertools import groupby

from installer._declared_checks import Declared, declared_checks
from seemp_studio.bundled import MANUAL
from seemp_studio.model.numbers import plain
from seemp_studio.working._sentences import pieces
from seemp_studio.working._thresholds import FOLDER, with_reasons
from seemp_studio.working.entries import UNREADABLE

# By the start of a module's path. The first that fits counts, and the page follows this order.
_SUBJECTS = {
    "working": "Entries",
    "review.checks.particulars": "The ship's particulars",
    "eexi.machinery": "Machinery in the calculation",
    "review.checks.plant": "Machinery against similar ships",
    "eexi.speed": "The routes to Vref",
    "eexi.trial": "The analysis of a trial",
    "review.checks.reference_speed": "Speeds against each other and similar ships",
    "eexi": "The EEXI, the EEDI and the power limit",
    "cii.records": "Fuel records",
    "cii.rating": "The CII and its corrections",
    "cii": "The plan's targets",
    "review.checks.in_operation": "The ship in operation, and its measures",
    "review.checks.paperwork": "Dates, approvals and the manual",
    "review": "What each document needs",
    "": "Fleet lists and imported tables",
}
_CHECKS = """# The checks

Every finding comes from one of these checks. Rest the pointer on a finding's kind in the window's list to see its code;
`check --json` gives it too. A code never changes, although its sentence may be reworded.

An **error** keeps a document a draft until it is mended, and so does an entry that is **missing**. A **warning**
leaves it “to check” until the entry is mended or the warning is [answered](window.md). A **note** only informs. Words
in ‹angle brackets› stand for the ship's own figures. [The thresholds](thresholds.md) say where the checks draw their
lines.
"""
_THRESHOLDS = """# The thresholds

These are the lines that [the checks](checks.md) draw. They are the program's own judgement of what is usual, and no
rule sets them. Two values are the ends of a range. A name ends in its unit; a share or a ratio has none, and 1 is the
whole.
"""


def _cell(words: str) -> str:
    return re.sub(r"([*|<])", r"\\\1", words)


def _sentence(sentence: str) -> str:
    parts = (_cell(words) + (f"‹{name.replace('_', ' ')}›" if name else "") for words, name, _ in pieces(sentence))
    text = "".join(parts)
    return text[:1].upper() + text[1:]


def _subject(declared: Declared) -> int:
    return next(place for place, start in enumerate(_SUBJECTS) if declared.module.startswith(start))


def _check_lines() -> Iterator[str]:
    yield _CHECKS
    for subject, its in groupby(sorted(declared_checks(), key=_subject), _subject):
        yield f"## {list(_SUBJECTS.values())[subject]}\n\n| Code | Kind | Says |\n|---|---|---|"
        for _, _, check in its:
            kind = "Missing" if check.blank and check is not UNREADABLE else check.severity.capitalize()
            clause = f" *{_cell(check.clause)}*" if check.clause else ""
            yield f"| {check.code} | {kind} | {_sentence(check.sentence)}{clause} |"
        yield ""


def _value(value: object) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{name.replace('_', ' ')}: {_value(inner)}" for name, inner in value.items())
    if isinstance(value, list):
        return (" to " if len(value) == 2 else ", ").join(map(_value, value))
    return plain(value) if isinstance(value, int | float) else str(value)


def _threshold_lines() -> Iterator[str]:
    yield _THRESHOLDS
    for path in sorted(FOLDER.glob("*.toml")):
        title = path.read_text(encoding="utf-8").partition(".")[0].removeprefix("# ")
        yield f"## {title}\n\n| Threshold | Value | Reason |\n|---|---|---|"
        for name, (value, reason) in with_reasons(path.stem).items():
            yield f"| `{name}` | {_value(value)} | {_cell(reason)} |"
        yield ""


def pages() -> dict[str, str]:
    return {"checks.md": "\n".join(_check_lines()), "thresholds.md": "\n".join(_threshold_lines())}


if __name__ == "__main__":
    for page, text in pages().items():
        (MANUAL / page).write_text(text, encoding="utf-8", newline="\n")
