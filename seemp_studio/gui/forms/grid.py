"""A table that behaves like a spreadsheet: type, paste a block, copy, insert and delete rows, import a file."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from seemp_studio.errors import InputError
from seemp_studio.gui.forms.cell_view import CellView
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view, field_tip
from seemp_studio.gui.forms.source_line import SourceLine
from seemp_studio.gui.forms.table_model import TableModel, Typed
from seemp_studio.gui.widgets import ask, button, heading, hint, offer_commands, strip
from seemp_studio.model.fields import Spec
from seemp_studio.model.values import TYPED, Notation
from seemp_studio.tables.files import FILE_PATTERNS, Sheet, date_orders, decimal_marks, is_total, sheet_from_text
from seemp_studio.working.findings import Finding

_Keys = QKeySequence.StandardKey
_LETTERS_THAT_FIT, _LEAST_TEXT_PX = 90, 110
_TOO_WIDE = "The block has more columns than there is room for. Paste it further left, or with its header."
TABLE_FILES = f"Tables ({FILE_PATTERNS})"


def pasted_block(text: str, model: TableModel) -> Sheet:
    """A spreadsheet puts tabs between cells. Without any, a comma is more likely a decimal mark than a separator."""
    if "\t" in text:
        return sheet_from_text(text, separator="\t")
    sheet = sheet_from_text(text) if "\n" in text.strip() else Sheet("", [[text.strip()]])
    return sheet if sheet.separator != "," or model.has_header(sheet) else sheet_from_text(text, separator="\t")


class Table(CellView):
    def __init__(self, model: TableModel) -> None:
        super().__init__(model)
        self._copied = ""
        offer_commands(
            self,
            ("Copy", _Keys.Copy, self.copy),
            ("Cut", _Keys.Cut, self.cut),
            ("Paste", _Keys.Paste, self.paste),
            # On Linux, Qt's standard keys for deleting include Ctrl+D.
            ("Clear cells", "Del", self.clear_cells),
            ("Fill down", "Ctrl+D", self.fill_down),
            ("Fill right", "Ctrl+R", self.fill_right),
        )
        if model.grows:
            offer_commands(self, ("Insert row", "Ctrl++", self.insert_row), ("Delete rows", "Ctrl+-", self.delete_rows))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        control = event.modifiers() & Qt.KeyboardModifier.ControlModifier
        if event.matches(_Keys.Paste):
            self.paste()
        elif event.matches(_Keys.Copy):
            self.copy()
        elif control and event.key() == Qt.Key.Key_D:
            self.fill_down()
        elif control and event.key() == Qt.Key.Key_R:
            self.fill_right()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) and self.state() is not self.State.EditingState:
            self.clear_cells()
        else:
            super().keyPressEvent(event)

    def _selected(self) -> tuple[list[int], list[int]]:
        spans: Any = self.selectionModel().selection()
        rows = {row for span in spans for row in range(span.top(), span.bottom() + 1)}
        columns = {column for span in spans for column in range(span.left(), span.right() + 1)}
        at = self.currentIndex()
        return (sorted(rows), sorted(columns)) if rows else ([max(at.row(), 0)], [max(at.column(), 0)])

    def copy(self) -> None:
        rows, columns = self._selected()
        stream = io.StringIO()
        block = ([self.table.text(row, column) for column in columns] for row in rows if row < self.table.size)
        csv.writer(stream, delimiter="\t", lineterminator="\n").writerows(block)
        self._copied = stream.getvalue()
        QGuiApplication.clipboard().setText(self._copied)

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def clear_cells(self) -> None:
        self.table.type_cells([(index.row(), index.column(), "") for index in self.selectedIndexes()], "Clear cells")

    def fill_down(self) -> None:
        """From the first selected row into the others; with one row selected, from the row above it."""
        rows, _ = self._selected()
        source = rows[0] if len(rows) > 1 else rows[0] - 1
        if source >= 0:
            cells = [(row, column) for row, column in self._selected_cells() if row != source]
            self.table.type_cells(
                [(row, column, self.table.text(source, column)) for row, column in cells], "Fill down"
            )

    def fill_right(self) -> None:
        _, columns = self._selected()
        source = columns[0] if len(columns) > 1 else columns[0] - 1
        if source >= 0:
            cells = [(row, column) for row, column in self._selected_cells() if column != source]
            self.table.type_cells([(row, column, self.table.text(row, source)) for row, column in cells], "Fill right")

    def _selected_cells(self) -> list[tuple[int, int]]:
        cells = sorted((index.row(), index.column()) for index in self.selectedIndexes() or [self.currentIndex()])
        # A column selected by its heading takes in the spare row, which is not meant to be filled.
        whole_column = self.table.size > 1 and (cells[0][0], cells[-1][0]) == (0, self.table.size)
        return [(row, column) for row, column in cells if row >= 0 and not (whole_column and row == self.table.size)]

    def insert_row(self) -> None:
        self.table.insert_row(self._selected()[0][0])

    def delete_rows(self) -> None:
        if self.selectionModel().hasSelection():
            self.table.delete_rows(set(self._selected()[0]))

    def paste(self) -> None:
        try:
            sheet = pasted_block(QGuiApplication.clipboard().text(), self.table)
        except InputError as error:
            ask.complain(self, str(error))
            return
        if self.table.has_header(sheet):
            self.table.import_table(self, sheet)
            return
        (top, *_), (left, *_) = self._selected()
        block = [row for row in sheet.rows if not (len(sheet.rows) > 1 and is_total(row))]
        # A block from elsewhere has no place for this table's calculated columns.
        is_own = QGuiApplication.clipboard().text() == self._copied
        passed = [number for number, column in enumerate(self.table.columns) if column.calculated and not is_own]
        width = max(map(len, block), default=0)
        targets = [number for number in range(left, left + width + len(passed)) if number not in passed]
        cells = self._repeated(block) or [
            (top + down, targets[across], text.strip())
            for down, row in enumerate(block)
            for across, text in enumerate(row)
        ]
        if any(text and column >= len(self.table.columns) for _, column, text in cells):
            if left == 0 and self.table.can_map(sheet):
                self.table.import_table(self, sheet)
            else:
                ask.complain(self, _TOO_WIDE)
            return
        if not self.table.grows and any(text and row >= self.table.size for row, _, text in cells):
            ask.complain(self, "The block has more rows than there is room for. Paste it higher up.")
            return
        cells = [cell for cell in cells if cell[1] < len(self.table.columns)]
        marks = decimal_marks(text for _, column, text in cells if self.table.columns[column].numeric)
        orders = date_orders(text.partition(" ")[0] for _, _, text in cells)
        notation = Notation(
            marks.pop() if len(marks) == 1 else None, orders.pop() if len(orders) == 1 else None, typed=True
        )
        self.table.type_cells(cells, "Paste", notation if len(cells) > 1 else TYPED)
        if len(cells) > 1:
            last = self.table.index(min(cells[-1][0], self.table.rowCount() - 1), max(cell[1] for cell in cells))
            pasted = QItemSelection(self.table.index(top, left), last)
            self.selectionModel().select(pasted, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def _repeated(self, block: list[list[str]]) -> list[Typed]:
        """A block fills a selection that holds it a whole number of times, as one value fills any."""
        cells = self._selected_cells()
        rows, columns = sorted({row for row, _ in cells}), sorted({column for _, column in cells})
        height, width = len(block), max(map(len, block), default=0)
        if len(cells) <= height * width or not width or len(rows) % height or len(columns) % width:
            return []
        padded = [[*line, *[""] * (width - len(line))] for line in block]
        return [
            (row, column, padded[(row - rows[0]) % height][(column - columns[0]) % width].strip())
            for row, column in cells
        ]


class Grid(Part):
    """With no `most_rows` the table takes the height there is."""

    def __init__(self, model: TableModel, spec: Spec, most_rows: int = 12, titled: bool = True) -> None:
        super().__init__()
        self.model, self.view, self.messages, self._most_rows = model, Table(model), Messages(), most_rows
        self.view.setAccessibleName(spec.label)
        self._widths: list[str] = []
        self._painted: tuple[object, int, Sequence[Finding]] = (None, 0, ())
        title = heading(spec.label, 1.05)
        title.setToolTip(field_tip(spec))
        actions = (
            ("Paste", self.view.paste),
            ("Import…", self.import_file),
            ("Insert row", self.view.insert_row),
            ("Delete rows", self.view.delete_rows),
        )
        made = [button(text, action) for text, action in actions]
        for one in made:
            one.setAccessibleName(f"{spec.label}: {one.text()}")
        self.buttons = strip(*made)
        self.box.setContentsMargins(0, 8 * titled, 0, 0)
        self.source = SourceLine(model.place)
        self.view.selectionModel().currentChanged.connect(self._follow_cell)
        for widget in (title, hint(spec.help), self.source, self.view) if titled else (self.source, self.view):
            self.box.addWidget(widget, widget is self.view and not most_rows)
        self.box.addLayout(self.buttons)
        self.box.addWidget(self.messages)

    def _follow_cell(self) -> None:
        if self.view.hasFocus():
            self.model.place.editing.enter_field(self.current_path())

    def import_file(self) -> None:
        if path := ask.file_to_open(self, "Import a table", TABLE_FILES):
            self.model.import_table(self, path)

    def refresh(self) -> None:
        view, model = self.view, self.model
        model.refresh()
        self.source.refresh()
        keys = [column.key for column in model.columns]
        if keys != self._widths:
            self._widths, metrics = keys, view.fontMetrics()
            for number, column in enumerate(model.columns):
                view.setColumnWidth(
                    number,
                    max(
                        metrics.horizontalAdvance("0") * column.letters + 10,
                        view.horizontalHeader().sectionSizeHint(number),
                    ),
                )
            self._share_width()
        if self._most_rows:
            rows = min(max(model.size + 1, 2), self._most_rows) * view.verticalHeader().defaultSectionSize()
            bars = view.horizontalHeader().sizeHint().height() + view.horizontalScrollBar().sizeHint().height()
            view.setFixedHeight(rows + bars + 4)
        findings = model.place.editing.findings_under(model.place.path)
        self._repaint(model.place.value, findings)
        self.messages.show_findings([*map(self._naming_its_row, findings[:5]), *findings[5:]])

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def _share_width(self) -> None:
        """A table that fits gives its spare width to the columns of text. In a narrow place it scrolls instead."""
        columns, header = self.model.columns, self.view.horizontalHeader()
        texts = [number for number, column in enumerate(columns) if column.letters >= 20 and not column.closed]
        least = {number: max(header.sectionSizeHint(number), _LEAST_TEXT_PX) for number in texts}
        needed = sum(least.get(number) or header.sectionSize(number) for number in range(len(columns)))
        room = self.width() - self.view.verticalHeader().sizeHint().width()
        fits = sum(column.letters for column in columns) <= _LETTERS_THAT_FIT and needed <= room
        for number in texts:
            if fits:
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.Stretch)
            elif header.sectionResizeMode(number) is QHeaderView.ResizeMode.Stretch:
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.Interactive)
                header.resizeSection(number, max(header.sectionSize(number), least[number]))

    def _naming_its_row(self, finding: Finding) -> Finding:
        row = finding.field.removeprefix(self.model.place.path + ".").partition(".")[0]
        if not row.isdigit() or int(row) >= self.model.size or finding.subject:
            return finding
        return finding.under(self.model.row_name(int(row)))

    def _repaint(self, value: object, findings: Sequence[Finding]) -> None:
        """Only the rows that changed, since each cell painted is several calls into Python."""
        (before, size, found_before), self._painted = self._painted, (value, self.model.size, findings)
        if before is None or findings != found_before or self.model.size < size:
            self.view.update_cells()
        elif value is not before:
            for row in self.view.rows_in_view():
                if row >= size or self.model.row_differs(before, row):
                    self.view.update_row(row)
        if self.model.size != size:
            self.view.verticalHeader().viewport().update()

    def current_path(self) -> str:
        at, path = self.view.currentIndex(), self.model.place.path
        if not at.isValid() or self.model.columns[at.column()].calculated:
            return path
        return f"{path}.{at.row()}.{self.model.columns[at.column()].key}"

    def reveal(self, path: str) -> bool:
        row, _, key = path.removeprefix(self.model.place.path + ".").partition(".")
        keys = [column.key for column in self.model.columns]
        if row.isdigit() and int(row) < self.model.size:
            index = self.model.index(int(row), keys.index(key) if key in keys else 0)
            self.view.setCurrentIndex(index)
            self.view.scrollTo(index, QTableView.ScrollHint.PositionAtCenter)
        return bring_into_view(self.view)
