"""Letters that no font on this computer has. A name with a box in it is not fit to send."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from seemp_studio.fonts import described, without_font
from seemp_studio.model.fields import Section, _touched, specs
from seemp_studio.model.log import Log
from seemp_studio.model.paths import join
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.memo import same_objects

# From this length on, a table's findings are kept until it changes.
_LONG = 40

_LETTERS_WITHOUT_FONT = Check(
    "letters-without-font",
    Severity.ERROR,
    "No font on this computer can print {letters}. Install a font that has it and start the program again, or write "
    "the text in other letters.",
)


def check_letters(figures: Figures) -> Iterator[Finding]:
    # A user's own sections are checked with the document that prints them.
    return letters_in(figures.project, figures.project, "", skipped="writing")


@lru_cache(maxsize=1024)
def _unprintable(text: str) -> tuple[Finding, ...]:
    """It points at no field yet."""
    letters = without_font(text)
    if not letters:
        return ()
    return (_LETTERS_WITHOUT_FONT.at("", letters=described(letters)),)


@cache
def _worded(section: type[Section]) -> list[str]:
    """The fields that can hold the user's words."""
    return [name for name, spec in specs(section).items() if spec.section or spec.kind.name in ("TEXT", "PROSE")]


def letters_in(project: Section, section: Section, path: str, skipped: str = "") -> Iterator[Finding]:
    for name in _touched(section, _worded(type(section))):
        value = getattr(section, name)
        if name == skipped or (isinstance(value, str) and value.isascii()):
            continue
        spec = specs(type(section))[name]
        if not spec.applies(project, section):
            continue
        here = join(path, name)
        if isinstance(value, Log):
            yield from (replace(finding, field=here) for finding in _in_log(value))
        elif isinstance(value, Section):
            yield from letters_in(project, value, here)
        elif isinstance(value, str):
            yield from (replace(finding, field=here) for finding in _unprintable(value))
        elif len(value) >= _LONG and not any(column.when for column in specs(spec.row_type).values()):
            yield from (replace(finding, field=join(here, finding.field)) for finding in _in_table(value))
        else:
            for number, row in enumerate(value):
                yield from letters_in(project, row, join(here, number))


@same_objects
def _in_table(rows: Sequence[Section]) -> list[Finding]:
    return [finding for number, row in enumerate(rows) for finding in letters_in(row, row, str(number))]


@same_objects
def _in_log(log: Log) -> tuple[Finding, ...]:
    letters = "".join(sorted({letter for column in log.texts.values() for text in set(column) for letter in text}))
    return _unprintable(letters)
