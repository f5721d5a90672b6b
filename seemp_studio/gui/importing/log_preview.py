"""A sheet of a log as it is read: each column's meaning, unit and total above its cells."""

from functools import partial

from PySide6.QtCore import QItemSelectionModel, Signal
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QTableWidget, QTableWidgetItem

from seemp_studio.gui.importing.log_columns import Meanings, is_asked
from seemp_studio.gui.widgets import ComboBox, theme, tone_colour, tooltip, wash
from seemp_studio.model.log import Quantity
from seemp_studio.model.numbers import figure
from seemp_studio.tables.logs.books import SheetRead
from seemp_studio.tables.logs.columns import amount_of, column_keys
from seemp_studio.tables.logs.rows import ColumnRead, skip_key
from seemp_studio.tables.workbooks.extent import column_letter

_IS, _UNIT, _TOTAL, _ABOVE = range(4)
_MOST_CELLS, _MOST_ROWS = 12_000, 400
_UNITS = {
    "fuel": {"t": "t", "kg": "kg", "m3": "m³", "litres": "litres", "bbl": "barrels", "usgal": "US gallons"},
    Quantity.DISTANCE: {"nm": "nm", "km": "km"},
    Quantity.HOURS: {"h": "hours", "min": "minutes", "days": "days"},
}


class LogPreview(QTableWidget):
    """`chosen` gives the key of an answer and the answer."""

    chosen = Signal(str, str)

    def __init__(self, meanings: Meanings) -> None:
        super().__init__()
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setAccessibleName("Preview")
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self._keys: list[str] = []
        self._numbers: list[int] = []
        self._table: SheetRead | None = None
        self._meanings = meanings

    def selected_rows(self) -> list[list[str]]:
        """The cells of each selected row under the header."""
        if self._table is None:
            return []
        numbers = {self._numbers[index.row() - _ABOVE] for index in self.selectedIndexes() if index.row() >= _ABOVE}
        rows = self._table.sheet.rows
        return [
            rows[number] for number in sorted(numbers) if number >= self._table.layout.first_row and any(rows[number])
        ]

    def show_table(self, table: SheetRead) -> None:
        rows, width = table.sheet.rows, len(table.layout.headings)
        is_other = self._table is None or self._table.sheet.name != table.sheet.name or width != self.columnCount()
        self._table, self._keys = table, column_keys(table.layout)
        top = next((number for number, row in enumerate(rows) if row), 0)
        faulty = [problem.row for problem in table.result.problems if problem.row is not None]
        near = {number for row in faulty for number in range(max(row - 2, 0), min(row + 3, len(rows)))}
        self._numbers = sorted({*range(top, min(len(rows), top + min(_MOST_ROWS, _MOST_CELLS // width + 10))), *near})
        if is_other:
            self._build(width)
        self.setRowCount(_ABOVE + len(self._numbers))
        self.setVerticalHeaderLabels(["Read as", "Unit", "Total", *(str(number + 1) for number in self._numbers)])
        for row in (_IS, _UNIT):
            self.setRowHeight(row, self.fontMetrics().height() + 13)
        read = {} if table.is_deliveries else {column.column: column for column in table.result.columns}
        for column in range(width):
            self._show_column(table, column, read.get(column), is_other)
        self._show_cells(table, read)
        for problem in table.result.problems[:1]:
            if problem.row is not None and (
                item := self.item(_ABOVE + self._numbers.index(problem.row), problem.column or 0)
            ):
                self.scrollToItem(item)

    def _build(self, width: int) -> None:
        self.clear()
        self.setColumnCount(width)
        self.setRowCount(_ABOVE + 1)
        self.setHorizontalHeaderLabels([column_letter(column) for column in range(width)])
        for column in range(width):
            box = ComboBox()
            box.setModel(self._meanings)
            box.setAccessibleName(f"Column {column_letter(column)}")
            box.activated.connect(partial(self._picked, "column", column, box))
            self.setCellWidget(_IS, column, box)
        # With no current cell, the table would hand the focus to its first list.
        self.setCurrentCell(_ABOVE, 0, QItemSelectionModel.SelectionFlag.NoUpdate)

    def _picked(self, kind: str, column: int, box: ComboBox, _: int) -> None:
        self.chosen.emit(f"{kind}:{self._keys[column]}", box.currentData())

    def _show_column(self, table: SheetRead, column: int, read: ColumnRead | None, resizes: bool) -> None:
        meaning, box = table.layout.meanings[column], self.cellWidget(_IS, column)
        assert isinstance(box, ComboBox)
        box.setEnabled(not table.is_deliveries)
        box.setCurrentIndex(self._meanings.place_of(table, column, read))
        box.setToolTip(tooltip(table.layout.headings[column].text, box.currentText(), read.note if read else ""))
        if resizes or box.currentIndex():
            wanted = self.fontMetrics().horizontalAdvance(box.currentText()) + 34
            self.setColumnWidth(column, min(max(wanted, 96, 0 if resizes else self.columnWidth(column)), 250))
        self._show_unit(table, column, "fuel" if amount_of(meaning) else meaning or "")
        total = QTableWidgetItem("" if not read else read.note if read.total is None else figure(read.total, 1))
        total.setToolTip(tooltip(read.note if read else ""))
        if read and read.total is not None:
            total.setText(f"{total.text()} {read.unit}".strip())
            total.setFont(theme.font(bold=True))
        else:
            total.setForeground(tone_colour("note"))
        total.setBackground((wash("warning") if is_asked(table, column) else None) or theme.colour("hover"))
        self.setItem(_TOTAL, column, total)

    def _show_unit(self, table: SheetRead, column: int, kind: str) -> None:
        box = self.cellWidget(_UNIT, column)
        if kind not in _UNITS or table.left_out:
            self.removeCellWidget(_UNIT, column)
            return
        if not isinstance(box, ComboBox):
            box = ComboBox()
            box.setAccessibleName(f"Unit of column {column_letter(column)}")
            box.activated.connect(partial(self._picked, "unit", column, box))
            self.setCellWidget(_UNIT, column, box)
        stated = table.layout.headings[column].unit or next(iter(_UNITS[kind]))
        box.clear()
        for unit, words in (_UNITS[kind] if stated in _UNITS[kind] else {stated: stated} | _UNITS[kind]).items():
            box.addItem(words, unit)
        box.setCurrentIndex(box.findData(stated))

    def _show_cells(self, table: SheetRead, read: dict[int, ColumnRead]) -> None:
        layout = table.layout
        faulty = {(problem.row, problem.column) for problem in table.result.problems}
        bold, struck = theme.font(bold=True), QFont(self.font())
        struck.setStrikeOut(True)
        muted = tone_colour("note")
        self.clearSpans()
        for place, number in enumerate(self._numbers, _ABOVE):
            row = table.sheet.rows[number]
            is_skipped = number >= layout.first_row and bool(table.answers.get(skip_key(row)))
            if row and row[0] and not any(row[1:]) and number not in layout.header_rows and self.columnCount() > 1:
                self.setSpan(place, 0, 1, self.columnCount())
            for column in range(self.columnCount()):
                item = QTableWidgetItem(row[column][:200] if column < len(row) else "")
                is_read = (
                    column in read
                    and read[column].read_as
                    and (number >= layout.first_row or number in layout.header_rows)
                )
                if not is_read or is_skipped or number in table.result.skipped:
                    item.setForeground(muted)
                if number in layout.header_rows or is_skipped:
                    item.setFont(struck if is_skipped else bold)
                if (number, column) in faulty:
                    item.setBackground(theme.colour("error_wash"))
                self.setItem(place, column, item)
