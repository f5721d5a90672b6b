"""What each column of a fleet list is, from its heading and its cells together."""

from collections.abc import Sequence
from dataclasses import replace

from seemp_studio.errors import InputError
from seemp_studio.fleet.lists._columns import with_fuel_columns
from seemp_studio.fleet.lists._row import CALCULATED_FROM, FleetRow
from seemp_studio.model.fields import Kind, specs
from seemp_studio.model.numbers import readings
from seemp_studio.tables.files import Sheet, decimal_marks, filled
from seemp_studio.tables.lists import Layout, field_named, find_layout

_ROWS_LOOKED_AT = 200


def fleet_layout(sheet: Sheet) -> Layout:
    layout = with_fuel_columns(find_layout(sheet, FleetRow))
    meanings = (None if _is_spare(sheet, layout, column) else key for column, key in enumerate(layout.meanings))
    return replace(layout, meanings=tuple(meanings))


def _is_spare(sheet: Sheet, layout: Layout, column: int) -> bool:
    """A column that no figure needs does not stop the list. It is named among those not read."""
    field, heading = layout.meanings[column], layout.headings[column]
    if field is None or field not in specs(FleetRow):
        return False
    spec, cells = specs(FleetRow)[field], _cells_in(sheet, layout, [column])
    # “Built” often holds a year, which is no date.
    if spec.kind is Kind.DATE and cells and all(len(cell) == 4 and cell.isdecimal() for cell in cells):
        return True
    rivals = [other for other, same in enumerate(layout.meanings) if same == field]
    best = max(rivals, key=lambda other: field_named(layout.headings[other], FleetRow)[0])
    is_incidental = field not in CALCULATED_FROM or spec.kind is Kind.TEXT
    if column != best:
        return is_incidental or cells == _cells_in(sheet, layout, [best])
    try:
        heading.scale_to(spec.unit)
    except InputError:
        return is_incidental
    return False


def _cells_in(sheet: Sheet, layout: Layout, columns: Sequence[int]) -> list[str]:
    rows = sheet.rows[layout.first_row : layout.first_row + _ROWS_LOOKED_AT]
    return filled([row[column] for row in rows for column in columns if column < len(row)])


def _cells_of(sheet: Sheet, layout: Layout, *fields: str) -> list[str]:
    return _cells_in(sheet, layout, [column for column, meaning in enumerate(layout.meanings) if meaning in fields])


def with_decimal_mark(sheet: Sheet, layout: Layout) -> Layout:
    """A deadweight of 12.500 shows that the point groups thousands, where no cell shows otherwise."""
    if layout.decimal_mark or decimal_marks(_cells_of(sheet, layout, *filter(None, layout.meanings))):
        return layout
    sizes = _cells_of(sheet, layout, "dwt", "gt")
    grouping = {cell[-4] for cell in sizes if len(set(readings(cell).values())) > 1}
    return replace(layout, decimal_mark="," if "." in grouping else ".") if len(grouping) == 1 else layout
