"""“TBD” and its like, in any text that a document prints."""

import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from seemp_studio.authoring.text import is_formatted, source_of
from seemp_studio.bundled import RESOURCES
from seemp_studio.model.fields import Kind, Section, Spec, _touched, specs
from seemp_studio.model.paperwork import Passage, Work
from seemp_studio.model.paths import join
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, phrase
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.memo import same_objects

_SEEMP = ("part1", "part2", "part3", "measures")
# Forms that ask what the ship has or what happened, where “None” is an answer.
_QUESTIONNAIRES = ("speed", "operation", "conversion", "eedi")
_MARKUP = re.compile(r"(?<!\\)</?(?:b|i|sub|sup|br)>|\\(?=\W)")
# From this length on, a table's findings are kept until it changes.
_LONG = 100

_STAND_IN_TEXT = Check(
    "stand-in-text",
    Severity.WARNING,
    "“{label}” holds “{words}”, which looks like a stand-in for text still to be written.",
)


@cache
def _patterns() -> dict[str, re.Pattern[str]]:
    kinds = tomllib.loads((RESOURCES / "filler.toml").read_text(encoding="utf-8"))
    return {kind: re.compile("|".join(patterns), re.IGNORECASE | re.MULTILINE) for kind, patterns in kinds.items()}


@lru_cache(maxsize=4096)
def filler(text: str, needed: bool = True) -> str:
    """The words that stand in for a real text, if there are any."""
    words = (_MARKUP.sub("", source_of(text)) if is_formatted(text) else text).strip()
    patterns, bare = _patterns(), words.rstrip(".!") or words
    if patterns["whole"].fullmatch(bare) or (needed and patterns["needed"].fullmatch(bare)):
        return words
    found = patterns["anywhere"].search(words)
    return found[0] if found else ""


@cache
def _with_text(section: type[Section]) -> dict[str, Spec]:
    return {name: spec for name, spec in specs(section).items() if spec.section or spec.kind in (Kind.TEXT, Kind.PROSE)}


def _found(text: str, needed: bool, spec: Spec, path: str) -> Iterator[Finding]:
    if words := filler(text, needed):
        yield _STAND_IN_TEXT.at(path, clause=spec.clause, label=phrase(spec.label), words=words[:40])


def filler_in(project: Section, section: Section, path: str, skipped: Sequence[str] = ()) -> Iterator[Finding]:
    declared = _with_text(type(section))
    for name in _touched(section, declared):
        spec, value = declared[name], getattr(section, name)
        if name in skipped or not spec.applies(project, section):
            continue
        here = join(path, name)
        if isinstance(value, Passage):
            yield from _found("" if value.left_out else value.own, True, spec, here)
        elif isinstance(value, str):
            is_section = path == "manual" and spec.kind is Kind.PROSE
            yield from _found(value, is_section or (spec.needed and not path.startswith(_QUESTIONNAIRES)), spec, here)
        elif spec.kind is Kind.PART:
            yield from filler_in(project, value, here)
        elif len(value) >= _LONG and not any(column.when for column in _with_text(spec.row_type).values()):
            yield from (replace(finding, field=join(here, finding.field)) for finding in _long_table(value))
        else:
            for number, row in enumerate(value):
                yield from filler_in(project, row, join(here, number))


@same_objects
def _long_table(rows: Sequence[Section]) -> list[Finding]:
    return [finding for number, row in enumerate(rows) for finding in filler_in(row, row, str(number))]


def check_filler(figures: Figures) -> Iterator[Finding]:
    # A user's own sections are checked with the document that prints them.
    unprinted = ("writing", *(() if figures.project.job.wants(Work.SEEMP) else _SEEMP))
    return filler_in(figures.project, figures.project, "", unprinted)
