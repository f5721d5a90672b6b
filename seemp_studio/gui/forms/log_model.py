"""The log as a table."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from seemp_studio.cii.eligibility import open_claims
from seemp_studio.gui.forms.editors import Place
from seemp_studio.gui.forms.table_model import Column, TableModel, Typed
from seemp_studio.gui.look import tooltip
from seemp_studio.model.log import FLAGS, FuelColumn, Log, Quantity, Remark
from seemp_studio.model.operation import Claim
from seemp_studio.model.values import TYPED, Notation
from seemp_studio.tables import log_cells
from seemp_studio.tables.log_headings import Role, find_log_layout
from seemp_studio.tables.sheets import Sheet

_TIME_TIP = tooltip("UTC, such as 2026-03-31 12:00. A date alone stands for the whole day.")


class LogModel(TableModel):
    def __init__(self, place: Place) -> None:
        super().__init__(place)
        self._log = Log()

    def read_state(self) -> tuple[list[Column], int]:
        self._log = log = self.place.value
        allowed = open_claims(self.place.editing.root)
        offered = {Quantity.EXCEPTIONAL: True, Quantity.ICE: Claim.ICE in allowed, Quantity.STS: Claim.STS in allowed}
        fuels = [key for key in log.numbers if FuelColumn.parse(key)] or ["burnt:all:hfo", "burnt:all:mgo"]
        others = [key for key in tuple(Quantity)[2:] if key in log.numbers and key not in FLAGS]
        flags = [flag for flag in FLAGS if offered[flag] or flag in log.numbers]
        columns = [Column(key, title, _TIME_TIP, 16) for key, title in (("start", "From\n(UTC)"), ("end", "To\n(UTC)"))]
        for key in (Quantity.DISTANCE, Quantity.HOURS, *fuels, *others, *flags, *Remark):
            title = log_cells.title(key)
            if key is not Remark.EVENT or key in log.texts:
                is_text, choices = isinstance(key, Remark), ("Yes", "No") if key in FLAGS else ()
                columns.append(
                    Column(
                        str(key),
                        title.replace(", ", "\n", 1).replace(" (", "\n(", ", " not in title),
                        tooltip(title),
                        20 if is_text else 7,
                        not (is_text or choices),
                        choices,
                        bool(choices),
                    )
                )
        return columns, log.size

    def text(self, row: int, column: int) -> str:
        return log_cells.cell_text(self._log, row, self.columns[column].key) if row < self._log.size else ""

    def row_differs(self, before: Log, row: int) -> bool:
        return before.row(row) != self._log.row(row)

    def _put(self, log: Log, name: str) -> None:
        self.place.editing.put(self.place.path, log, name)

    def type_cells(self, cells: Sequence[Typed], name: str, notation: Notation = TYPED) -> None:
        self._put(
            log_cells.with_cells(
                self._log, [(row, self.columns[column].key, text) for row, column, text in cells], notation
            ),
            name,
        )

    def insert_row(self, before: int) -> None:
        self._put(log_cells.with_row(self._log, before), "Insert row")

    def delete_rows(self, rows: set[int]) -> None:
        self._put(self._log.picked(row for row in range(self._log.size) if row not in rows), "Delete rows")

    def add_column(self, key: str) -> None:
        shown = {column.key: (None,) * self._log.size for column in self.columns if FuelColumn.parse(column.key)}
        self._put(self._log.but(numbers={**shown, key: (None,) * self._log.size, **self._log.numbers}), "Add column")

    def has_header(self, sheet: Sheet) -> bool:
        return bool({Role.DATE, Role.START} & set(find_log_layout(sheet).meanings))

    def import_table(self, parent: QWidget, source: Path | Sheet) -> None:
        from seemp_studio.gui.importing.importers import import_log

        import_log(parent, self.place.editing, source)
