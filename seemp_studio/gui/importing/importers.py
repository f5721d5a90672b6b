"""Importing rows, a log or a fleet table through the preview."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from seemp_studio.fleet.members import Member
from seemp_studio.gui.importing.dialog import Importer, Reading, Source, preview
from seemp_studio.gui.importing.logs import import_logs
from seemp_studio.gui.session import Editing, Place
from seemp_studio.gui.widgets import Progress, ask, plain_symbols
from seemp_studio.model.design import PowerKind
from seemp_studio.model.fields import Section, Spec
from seemp_studio.model.operation import BunkerEntry
from seemp_studio.model.paths import get, put, split
from seemp_studio.model.project import Project
from seemp_studio.tables.files import Sheet
from seemp_studio.tables.lists import Layout, columns_of, find_layout, power_kind_of, read_records, upright
from seemp_studio.tables.logs.books import context_of, one_entry_a_row, with_bunkers

_REPLACE = "Replace the table"


def _columns(section: type[Section]) -> list[tuple[str, str]]:
    return [(plain_symbols(spec.title), name) for name, spec in columns_of(section).items()]


def import_rows(parent: QWidget, place: Place, spec: Spec, source: Source) -> None:
    section, editing = spec.row_type, place.editing
    # The kind of power that the heading last read names, such as PD.
    named: list[PowerKind | None] = [None]

    def read(sheet: Sheet, layout: Layout, _: dict[str, str], __: Progress) -> Reading:
        records, named[0] = read_records(sheet, layout, section), power_kind_of(layout)
        if records.unusable:
            return Reading(None, "Nothing can be imported yet.", records.problems, records.notes)
        kept = " Cells that cannot be read are kept as they are, and marked." if records.problems else ""
        return Reading(
            tuple(records.rows), f"{len(records.rows):,} rows were read.{kept}", records.problems, records.notes
        )

    importer = Importer(f"Import: {spec.label}", lambda sheet: find_layout(sheet, section), read, _columns(section))
    if section is BunkerEntry:
        importer.prepare = lambda sheet: one_entry_a_row(sheet, context_of(editing.root).own_fuels)
    else:
        importer.prepare = lambda sheet: upright(sheet, section)
    if section is not BunkerEntry and place.value:
        importer.actions = (_REPLACE, "Add to the table")
    if chosen := preview(parent, importer, source):
        rows, action, _ = chosen
        if section is BunkerEntry:
            editing.replace(with_bunkers(editing.root, rows), "Import", place.path)
        else:
            _put_rows(parent, place, () if action == _REPLACE else place.value, rows, named[0])


def _put_rows(
    parent: QWidget, place: Place, kept: tuple[Section, ...], rows: tuple[Section, ...], kind: PowerKind | None
) -> None:
    """A curve or trial takes the kind of power from its table, so that PD is never counted as brake power."""
    root, holder = put(place.editing.root, place.path, (*kept, *rows)), split(place.path)[0]
    had = getattr(get(root, holder), "power_kind", None)
    if kind and had and kind is not had:
        if any(not row.is_blank() for row in kept):
            ask.complain(parent, f"The table holds {had.label.lower()}, so {kind.label.lower()} cannot be added to it.")
            return
        root = put(root, f"{holder}.power_kind", kind)
    place.editing.replace(root, "Import", place.path)


def import_log(parent: QWidget, editing: Editing[Project], source: Source) -> None:
    import_logs(parent, editing, [source])


def import_fleet(parent: QWidget, path: Path) -> list[Member] | None:
    from seemp_studio.gui.importing.fleet_list import read_fleet_list

    return read_fleet_list(parent, path)
