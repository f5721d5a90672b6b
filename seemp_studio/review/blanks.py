"""Entries that are missing, or hold text that is no value."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from seemp_studio.model.fields import Kind, Section, specs
from seemp_studio.model.paths import join
from seemp_studio.model.project import Project
from seemp_studio.working.entries import missing
from seemp_studio.working.findings import Finding
from seemp_studio.working.memo import row_by_row, same_objects

# From this length on, a table's findings are kept until it changes.
_LONG = 100


def is_filled(section: Section, name: str) -> bool:
    value = getattr(section, name)
    if specs(type(section))[name].kind is Kind.ROWS:
        return any(not row.is_blank() for row in value)
    return bool(value.strip()) if isinstance(value, str) else value not in (None, ())


def blanks(project: Project) -> tuple[list[Finding], list[Finding]]:
    """Unreadable entries, and blank ones that documents need. Fields that do not apply are passed over."""
    unreadable: list[Finding] = []
    absent: list[Finding] = []
    for is_unread, finding in _walk(project, project, ""):
        (unreadable if is_unread else absent).append(finding)
    return unreadable, absent


def _walk(project: Section, section: Section, path: str) -> Iterator[tuple[bool, Finding]]:
    for name, spec in specs(type(section)).items():
        nested = spec.section is not None
        if not (nested or spec.needed or name in section.unread) or not spec.applies(project, section):
            continue
        here, value = join(path, name), getattr(section, name)
        if name in section.unread or (spec.needed and not is_filled(section, name)):
            yield name in section.unread, missing(section, name, here)
        if spec.kind is Kind.PART:
            yield from _walk(project, value, here)
        elif (
            spec.kind is Kind.ROWS
            and len(value) >= _LONG
            and not any(column.when for column in specs(spec.row_type).values())
        ):
            for is_unread, finding in _long_table(value):
                yield is_unread, replace(finding, field=join(here, finding.field))
        elif spec.kind is Kind.ROWS:
            yield from _rows(project, value, here)


def _rows(project: Section, rows: Sequence[Section], path: str) -> Iterator[tuple[bool, Finding]]:
    for number, row in enumerate(rows):
        if not row.is_blank():
            yield from _walk(project, row, join(path, number))


@same_objects
def _long_table(rows: Sequence[Section]) -> list[tuple[bool, Finding]]:
    return [found for row in _each_row(rows) for found in row]


@row_by_row
def _each_row(number: int, row: Section) -> list[tuple[bool, Finding]]:
    return [] if row.is_blank() else list(_walk(row, row, str(number)))
