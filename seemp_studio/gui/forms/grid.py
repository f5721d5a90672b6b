"""A table that behaves like a spreadsheet: type, paste a block, copy, insert and delete rows, import a file."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableView

from seemp_studio.errors import InputError
from seemp_studio.gui import ask
from seemp_studio.gui.forms.cell_view import CellView
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view, field_tip
from seemp_studio.gui.forms.table_model import TableModel
from seemp_studio.gui.look import button, heading, hint, offer_commands, strip
from seemp_studio.model.fields import Spec
from seemp_studio.model.values import TYPED, Notation
from seemp_studio.tables.cells import date_orders, decimal_marks, is_total
from seemp_studio.tables.sheets import FILE_PATTERNS, Sheet, sheet_from_text
from seemp_studio.working.findings import Finding

_Keys = QKeySequence.StandardKey
_LETTERS_THAT_FIT = 90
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
        offer_commands(
            self,
            ("Copy", _Keys.Copy, self.copy),
            ("Cut", _Keys.Cut, self.cut),
            ("Paste", _Keys.Paste, self.paste),
            ("Clear cells", _Keys.Delete, self.clear_cells),
            ("Insert row", "Ctrl++", self.insert_row),
            ("Delete rows", "Ctrl+-", self.delete_rows),
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        for keys, action in ((_Keys.Paste, self.paste), (_Keys.Copy, self.copy), (_Keys.Delete, self.clear_cells)):
            if event.matches(keys):
                action()
                return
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
        QGuiApplication.clipboard().setText(stream.getvalue())

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def clear_cells(self) -> None:
        self.table.type_cells([(index.row(), index.column(), "") for index in self.selectedIndexes()], "Clear cells")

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
        rows = [row for row in sheet.rows if not (len(sheet.rows) > 1 and is_total(row))]
        cells = [
            (top + down, left + across, text.strip())
            for down, row in enumerate(rows)
            for across, text in enumerate(row)
        ]
        if any(text and column >= len(self.table.columns) for _, column, text in cells):
            ask.complain(
                self, "The block has more columns than there is room for. Paste it further left, or with its header."
            )
            return
        cells = [cell for cell in cells if cell[1] < len(self.table.columns)]
        marks = decimal_marks(text for _, column, text in cells if self.table.columns[column].numeric)
        orders = date_orders(text.partition(" ")[0] for _, _, text in cells)
        notation = Notation(
            marks.pop() if len(marks) == 1 else None, orders.pop() if len(orders) == 1 else None, typed=True
        )
        self.table.type_cells(cells, "Paste", notation if len(cells) > 1 else TYPED)


class Grid(Part):
    def __init__(self, model: TableModel, spec: Spec, most_rows: int = 12) -> None:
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
        self.box.setContentsMargins(0, 8, 0, 0)
        for widget in (title, hint(spec.help), self.view):
            self.box.addWidget(widget)
        self.box.addLayout(self.buttons)
        self.box.addWidget(self.messages)

    def import_file(self) -> None:
        if path := ask.file_to_open(self, "Import a table", TABLE_FILES):
            self.model.import_table(self, path)

    def refresh(self) -> None:
        view, model = self.view, self.model
        model.refresh()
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
            # A table that fits gives its spare width to the columns of text.
            fits = sum(column.letters for column in model.columns) <= _LETTERS_THAT_FIT
            for number, column in enumerate(model.columns):
                stretches = fits and column.letters >= 20 and not column.closed
                mode = QHeaderView.ResizeMode.Stretch if stretches else QHeaderView.ResizeMode.Interactive
                view.horizontalHeader().setSectionResizeMode(number, mode)
        rows = min(max(model.size + 1, 2), self._most_rows) * view.verticalHeader().defaultSectionSize()
        view.setFixedHeight(
            rows + view.horizontalHeader().sizeHint().height() + view.horizontalScrollBar().sizeHint().height() + 4
        )
        findings = model.place.editing.findings_under(model.place.path)
        self._repaint(model.place.value, findings)
        self.messages.show_findings(findings)

    def _repaint(self, value: object, findings: Sequence[Finding]) -> None:
        """Only the rows that changed, since each cell painted is several calls into Python."""
        (before, size, found_before), self._painted = self._painted, (value, self.model.size, findings)
        if before is None or findings != found_before or self.model.size < size:
            self.view.viewport().update()
        elif value is not before:
            for row in self.view.rows_in_view():
                if row >= size or self.model.row_differs(before, row):
                    self.view.update_row(row)
        if self.model.size != size:
            self.view.verticalHeader().viewport().update()

    def reveal(self, path: str) -> bool:
        row, _, key = path.removeprefix(self.model.place.path + ".").partition(".")
        keys = [column.key for column in self.model.columns]
        if row.isdigit() and int(row) < self.model.size:
            index = self.model.index(int(row), keys.index(key) if key in keys else 0)
            self.view.setCurrentIndex(index)
            self.view.scrollTo(index, QTableView.ScrollHint.PositionAtCenter)
        return bring_into_view(self.view)
