"""A table of the project's rows."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from seemp_studio.cii.records import open_claims, open_factors
from seemp_studio.gui.forms.part import field_tip
from seemp_studio.gui.forms.table_model import Column, TableModel, Typed
from seemp_studio.gui.session import Place
from seemp_studio.gui.widgets import plain_symbols
from seemp_studio.model.fields import Kind, Option, Section, Spec
from seemp_studio.model.operation import Correction, FactorClaim
from seemp_studio.model.values import NUMERIC, TYPED, Notation, enter, shown
from seemp_studio.tables.files import Sheet
from seemp_studio.tables.lists import columns_of, is_headed

# Lists that offer only what this ship may use.
_OFFERS: dict[tuple[type[Section], str], Callable[[Any], Sequence[Option]]] = {
    (Correction, "claim"): open_claims,
    (FactorClaim, "factor"): open_factors,
}
_SHORT_TEXT = ("ref", "tag", "circuit", "start", "voltage", "other_fuel")


class RowsModel(TableModel):
    def __init__(self, place: Place, spec: Spec) -> None:
        super().__init__(place)
        self._spec, self._blank = spec, spec.row_type()
        self._rows: tuple[Section, ...] = ()
        self._fixed: dict[str, Column] = {}

    def _column(self, name: str, spec: Spec) -> Column:
        if name in self._fixed:
            return self._fixed[name]
        root, offer = self.place.editing.root, _OFFERS.get((self._spec.row_type, name))
        choices = tuple(option.label for option in (offer(root) if offer else spec.options))
        if spec.kind is Kind.TEXT and choices:
            choices += tuple(fuel.name for fuel in root.operation.fuels if fuel.name)
        elif spec.kind is Kind.FLAG:
            choices = ("Yes", "No")
        letters = {
            Kind.TEXT: 10 if name in _SHORT_TEXT else 15 if choices else 20,
            Kind.DATE: 11,
            Kind.CHOICES: 22,
        }.get(spec.kind, 7)
        if spec.kind is Kind.CHOICE:
            letters = min(max(map(len, choices), default=10), 24)
        title = plain_symbols(spec.label) + (f"\n({spec.unit})" if spec.unit else "")
        column = Column(
            name, title, field_tip(spec), letters, spec.kind in NUMERIC, choices, spec.kind in (Kind.CHOICE, Kind.FLAG)
        )
        if not (offer or (spec.kind is Kind.TEXT and choices)):
            self._fixed[name] = column
        return column

    def read_state(self) -> tuple[list[Column], int]:
        self._rows, root = self.place.value, self.place.editing.root
        columns = [
            self._column(name, spec)
            for name, spec in columns_of(self._spec.row_type).items()
            if spec.applies(root, self._blank)
        ]
        return columns, len(self._rows)

    def text(self, row: int, column: int) -> str:
        return shown(self._rows[row], self.columns[column].key) if row < len(self._rows) else ""

    def row_differs(self, before: Sequence[Section], row: int) -> bool:
        return before[row] is not self._rows[row]

    def _put(self, rows: Sequence[Section], name: str) -> None:
        self.place.editing.put(self.place.path, tuple(rows), name)

    def type_cells(self, cells: Sequence[Typed], name: str, notation: Notation = TYPED) -> None:
        rows = list(self._rows)
        for row, column, text in cells:
            if (text or row < len(rows)) and not self.columns[column].calculated:
                rows += [self._blank] * (row + 1 - len(rows))
                rows[row] = enter(rows[row], self.columns[column].key, text, notation)
        self._put(rows, name)

    def insert_row(self, before: int) -> None:
        self._put((*self._rows[:before], self._blank, *self._rows[before:]), "Insert row")

    def delete_rows(self, rows: set[int]) -> None:
        self._put([row for number, row in enumerate(self._rows) if number not in rows], "Delete rows")

    def has_header(self, sheet: Sheet) -> bool:
        return is_headed(sheet, self._spec.row_type)

    def can_map(self, sheet: Sheet) -> bool:
        return len(sheet.rows) > 1

    def import_table(self, parent: QWidget, source: Path | Sheet) -> None:
        from seemp_studio.gui.importing.importers import import_rows

        import_rows(parent, self.place, self._spec, source)
