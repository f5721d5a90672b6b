"""Every column of an import in one list: what it is read as, and its total over all sheets."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem

from seemp_studio.gui.widgets import ComboBox, theme, tone_colour, tooltip
from seemp_studio.model.log import Quantity, Remark
from seemp_studio.model.numbers import figure
from seemp_studio.tables.files import Cause
from seemp_studio.tables.logs.books import SheetRead
from seemp_studio.tables.logs.columns import IGNORE, NAMES_FUEL, Flow, Role, column_keys, meaning_label
from seemp_studio.tables.logs.columns.cell_text import fuel_keys
from seemp_studio.tables.logs.rows import ColumnRead
from seemp_studio.tables.workbooks.extent import column_letter

_FIRST = (Role.DATE, Role.TIME, Quantity.DISTANCE, Quantity.HOURS)
_FLOWS = {
    Flow.BURNT: "Fuel burnt",
    Flow.STOCK: "Fuel in stock",
    Flow.RECEIVED: "Fuel received",
    Flow.RUNNING: "Fuel as a running total or meter",
    Flow.FALL: "Fuel in stock, whose fall is the burn",
}
_TITLES = ("Heading", "First values", "Read as", "Total", "")
_HEADING, _VALUES, _READ_AS, _TOTAL, _NOTE = range(5)


def is_asked(table: SheetRead, column: int) -> bool:
    return any(question.column == column for question in table.result.asked)


class Meanings(QStandardItemModel):
    """What a column can be read as. One list serves every column, since a log abstract has hundreds."""

    def __init__(self, own_fuels: Sequence[str]) -> None:
        super().__init__()
        self._places: dict[tuple[str, str], int] = {}
        self._place("(not read)", IGNORE)
        for meaning in _FIRST:
            self._place(meaning_label(meaning), meaning)
        for flow, words in _FLOWS.items():
            self._place(words, flow)
        for key in (NAMES_FUEL, *Remark, *Role, *Quantity, *fuel_keys(own_fuels)):
            self._place(meaning_label(key), key)

    def _place(self, words: str, meaning: str) -> int:
        if (words, meaning) not in self._places:
            item = QStandardItem(words)
            item.setData(str(meaning), Qt.ItemDataRole.UserRole)
            self._places[words, meaning] = self.rowCount()
            self.appendRow(item)
        return self._places[words, meaning]

    def place_of(self, table: SheetRead, column: int, read: ColumnRead | None) -> int:
        meaning = table.layout.meanings[column]
        if not meaning or table.left_out or (read and read.cause is Cause.USERS_CHOICE):
            return 0
        if is_asked(table, column):
            return self._place("To be answered above", meaning)
        is_check = read and not read.read_as and read.cause is Cause.CHECKS_OTHERS
        return self._place(
            "A check of the others" if is_check else (read and read.read_as) or meaning_label(meaning), meaning
        )


class _Line(NamedTuple):
    table: SheetRead
    read: ColumnRead
    totals: list[float]


class ColumnList(QTableWidget):
    """`chosen` gives the key of an answer and the answer."""

    chosen = Signal(str, str)

    def __init__(self, meanings: Meanings) -> None:
        super().__init__(0, len(_TITLES))
        self._meanings, self._keys = meanings, list[tuple[str, bool]]()
        self.setAccessibleName("Columns")
        self.setHorizontalHeaderLabels(list(_TITLES))
        self.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setShowGrid(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        self.horizontalHeader().setSectionResizeMode(_NOTE, QHeaderView.ResizeMode.Stretch)
        for column, letters in enumerate((30, 19, 36, 13)):
            self.setColumnWidth(column, self.fontMetrics().horizontalAdvance("0") * letters)
        if title := self.horizontalHeaderItem(_TOTAL):
            title.setTextAlignment(Qt.AlignmentFlag.AlignRight)

    def show_tables(self, tables: Sequence[SheetRead]) -> None:
        """A heading that several sheets share is one line."""
        lines: dict[tuple[str, bool], _Line] = {}
        for table in tables:
            keys = column_keys(table.layout)
            for read in table.result.columns:
                key = (f"bunkers {read.heading}" if table.is_deliveries else keys[read.column], table.is_deliveries)
                line = lines.setdefault(key, _Line(table, read, []))
                line.totals.extend([] if read.total is None else [read.total])
                if line.read.cause is Cause.EMPTY and read.cause is not Cause.EMPTY:
                    lines[key] = line._replace(table=table, read=read)
        if list(lines) != self._keys:
            self._build(list(lines))
        for row, line in enumerate(lines.values()):
            self._show(row, line)

    def _build(self, keys: list[tuple[str, bool]]) -> None:
        self._keys = keys
        self.setRowCount(0)
        self.setRowCount(len(keys))
        for row, (key, is_fixed) in enumerate(keys):
            if not is_fixed:
                box = ComboBox()
                box.setModel(self._meanings)
                box.activated.connect(partial(self._picked, key, box))
                self.setCellWidget(row, _READ_AS, box)
        # With no current cell, the table would hand the focus to its first list.
        self.setCurrentCell(0, 0, QItemSelectionModel.SelectionFlag.NoUpdate)

    def _picked(self, key: str, box: ComboBox, _: int) -> None:
        self.chosen.emit(f"column:{key}", box.currentData())

    def box_of(self, heading: str) -> ComboBox | None:
        boxes = (self.cellWidget(row, _READ_AS) for row in range(self.rowCount()))
        return next((box for box in boxes if isinstance(box, ComboBox) and box.accessibleName() == heading), None)

    def _show(self, row: int, line: _Line) -> None:
        table, read, totals = line
        heading = read.heading or f"Column {column_letter(read.column)}"
        below = [] if table.is_deliveries else table.sheet.rows[table.layout.first_row :][:60]
        values = [
            cells[read.column].strip()[:24] for cells in below if cells[read.column : read.column + 1] not in ([], [""])
        ]
        total = f"{figure(sum(totals), 1)} {read.unit}".strip() if totals else ""
        note = read.note and f"   {read.note[0].upper()}{read.note[1:]}"
        box = self.cellWidget(row, _READ_AS)
        texts = (heading, " · ".join(values[:3]), "" if box else read.read_as or "(not read)", total, note)
        for column, text in enumerate(texts):
            item = QTableWidgetItem(text)
            item.setToolTip(tooltip(text))
            if column in (_VALUES, _NOTE) or not (read.read_as or is_asked(table, read.column)):
                item.setForeground(tone_colour("note"))
            if column == _TOTAL:
                item.setFont(theme.font(bold=True))
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            if is_asked(table, read.column):
                item.setBackground(theme.colour("warning_wash"))
            self.setItem(row, column, item)
        if isinstance(box, ComboBox):
            box.setAccessibleName(heading)
            box.setCurrentIndex(self._meanings.place_of(table, read.column, read))
