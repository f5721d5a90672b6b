"""The log as a table."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from seemp_studio.cii.records import open_claims, queried_rows
from seemp_studio.gui.forms.table_model import Column, TableModel, Typed
from seemp_studio.gui.session import Place
from seemp_studio.gui.widgets import tooltip
from seemp_studio.model.log import FLAGS, FuelColumn, Log, Quantity, Remark
from seemp_studio.model.operation import Claim
from seemp_studio.model.values import TYPED, Notation
from seemp_studio.tables.files import Sheet
from seemp_studio.tables.logs.books import LogFilter
from seemp_studio.tables.logs.columns import Role, cell_text as log_cells
from seemp_studio.working.findings import Finding

_TIME_TIP = tooltip("UTC, such as 2026-03-31 12:00. A date alone stands for the whole day.")


class LogModel(TableModel):
    """`shown` are the log's rows that pass the filter. A report stays shown while it is being mended."""

    def __init__(self, place: Place) -> None:
        super().__init__(place)
        self._log = Log()
        self.filter = LogFilter()
        self.shown: list[int] | None = None

    def show_only(self, wanted: LogFilter) -> None:
        self.beginResetModel()
        self.filter = wanted
        self._log = self.place.value
        self._sift()
        self.size = self._log.size if self.shown is None else len(self.shown)
        self.endResetModel()

    def _sift(self) -> None:
        self.shown = self.filter.rows(self._log, queried_rows(self.place.editing.findings_under(self.place.path)))

    def row_of(self, row: int) -> int:
        """In the log. Past the last that is shown come new rows."""
        if self.shown is None:
            return row
        return self.shown[row] if row < len(self.shown) else self._log.size + row - len(self.shown)

    def _follow(self, log: Log) -> None:
        before, self._log = self._log, log
        if self.shown is None or log is before or log.size == before.size:
            return
        if log.end[: before.size] == before.end:
            self.shown += range(before.size, log.size)
        else:
            self._sift()

    def read_state(self) -> tuple[list[Column], int]:
        self._follow(log := self.place.value)
        allowed = open_claims(self.place.editing.root)
        offered = {Quantity.EXCEPTIONAL: True, Quantity.ICE: Claim.ICE in allowed, Quantity.STS: Claim.STS in allowed}
        fuels = [key for key in log.numbers if FuelColumn.parse(key)] or ["burnt:all:hfo", "burnt:all:mgo"]
        others = [key for key in tuple(Quantity)[2:] if key in log.numbers and key not in FLAGS]
        flags = [flag for flag in FLAGS if offered[flag] or flag in log.numbers]
        columns = [Column(key, title, _TIME_TIP, 15) for key, title in (("start", "From\n(UTC)"), ("end", "To\n(UTC)"))]
        for key in (Quantity.DISTANCE, Quantity.HOURS, *fuels, *others, *flags, *Remark):
            title = log_cells.title(key)
            if key is not Remark.EVENT or key in log.texts:
                is_text, choices = isinstance(key, Remark), ("Yes", "No") if key in FLAGS else ()
                columns.append(
                    Column(
                        str(key),
                        log_cells.short_title(key),
                        tooltip(title),
                        20 if is_text else 7,
                        not (is_text or choices),
                        choices,
                        bool(choices),
                    )
                )
        return columns, log.size if self.shown is None else len(self.shown)

    def text(self, row: int, column: int) -> str:
        row = self.row_of(row)
        return log_cells.cell_text(self._log, row, self.columns[column].key) if row < self._log.size else ""

    def findings_in(self, row: int, column: int) -> Sequence[Finding]:
        return super().findings_in(self.row_of(row), column)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Vertical and role == Qt.ItemDataRole.DisplayRole and section < self.size:
            return str(self.row_of(section) + 1)
        return super().headerData(section, orientation, role)

    def row_differs(self, before: Log, row: int) -> bool:
        return self.shown is not None or before.row(row) != self._log.row(row)

    def _put(self, log: Log, name: str) -> None:
        self.place.editing.put(self.place.path, log, name)

    def type_cells(self, cells: Sequence[Typed], name: str, notation: Notation = TYPED) -> None:
        self._put(
            log_cells.with_cells(
                self._log, [(self.row_of(row), self.columns[column].key, text) for row, column, text in cells], notation
            ),
            name,
        )

    def insert_row(self, before: int) -> None:
        number = self.row_of(before)
        if self.shown is not None:
            # A new row is blank, and no filter would let it through.
            self.show_only(LogFilter())
        self._put(log_cells.with_row(self._log, number), "Insert row")

    def delete_rows(self, rows: set[int]) -> None:
        gone = set(map(self.row_of, rows))
        self._put(self._log.picked(row for row in range(self._log.size) if row not in gone), "Delete rows")

    def add_column(self, key: str) -> None:
        shown = {column.key: (None,) * self._log.size for column in self.columns if FuelColumn.parse(column.key)}
        self._put(self._log.but(numbers={**shown, key: (None,) * self._log.size, **self._log.numbers}), "Add column")

    def has_header(self, sheet: Sheet) -> bool:
        from seemp_studio.tables.logs.columns import find_log_layout

        layout = find_log_layout(sheet)
        return bool(layout.header_rows) and bool({Role.DATE, Role.START} & set(layout.meanings))

    def import_table(self, parent: QWidget, source: Path | Sheet) -> None:
        from seemp_studio.gui.importing.importers import import_log

        import_log(parent, self.place.editing, source)
