"""What the editable tables have in common."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from seemp_studio.gui.session import Place, tone_of
from seemp_studio.gui.widgets import SIGNS, tooltip, wash
from seemp_studio.model.values import TYPED, Notation
from seemp_studio.tables.files import Sheet
from seemp_studio.working.findings import Finding

Index = QModelIndex | QPersistentModelIndex
# Row, column and text.
Typed = tuple[int, int, str]
TOP = QModelIndex()
_Role = Qt.ItemDataRole


@dataclass(frozen=True)
class Column:
    """`choices` are offered in a list; a `closed` list allows no other text. A `calculated` one is not typed in."""

    key: str
    title: str
    tip: str
    letters: int
    numeric: bool = False
    choices: tuple[str, ...] = ()
    closed: bool = False
    calculated: bool = False


class TableModel(QAbstractTableModel):
    """A table that `grows` ends in one spare row, which becomes real when something is typed in it.

    The first `frozen` columns stay in view.
    """

    grows = True
    frozen = 1

    def __init__(self, place: Place) -> None:
        super().__init__()
        self.place = place
        self.columns: list[Column] = []
        self.size = 0

    def read_state(self) -> tuple[list[Column], int]:
        """Take the present value from the project, and give its columns and number of rows."""
        raise NotImplementedError

    @property
    def typed_columns(self) -> list[int]:
        return [number for number, column in enumerate(self.columns) if not column.calculated] or [0]

    def findings_in(self, row: int, column: int) -> Sequence[Finding]:
        """The first cell also stands for its row as a whole."""
        editing, path = self.place.editing, f"{self.place.path}.{row}"
        own = editing.findings_at(f"{path}.{self.columns[column].key}")
        return own if column else [*own, *editing.findings_at(path)]

    def is_closed(self, row: int, column: int) -> bool:
        """Whether the cell cannot be typed in."""
        return column < len(self.columns) and self.columns[column].calculated

    def row_name(self, row: int) -> str:
        return f"Row {row + 1}"

    def can_map(self, sheet: Sheet) -> bool:
        """Whether the import dialog could sort out a block that does not fit as it is."""
        return False

    def text(self, row: int, column: int) -> str:
        raise NotImplementedError

    def display(self, row: int, column: int) -> str:
        return self.text(row, column)

    def row_differs(self, before: Any, row: int) -> bool:
        """From the same row in an earlier value of the table. When in doubt, it does."""
        return True

    def type_cells(self, cells: Sequence[Typed], name: str, notation: Notation = TYPED) -> None:
        raise NotImplementedError

    def insert_row(self, before: int) -> None:
        raise NotImplementedError

    def delete_rows(self, rows: set[int]) -> None:
        raise NotImplementedError

    def has_header(self, sheet: Sheet) -> bool:
        raise NotImplementedError

    def import_table(self, parent: QWidget, source: Path | Sheet) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        columns, size = self.read_state()
        if [column.key for column in columns] != [column.key for column in self.columns]:
            self.beginResetModel()
            self.columns, self.size = columns, size
            self.endResetModel()
            return
        self.columns = columns
        if size > self.size:
            self.beginInsertRows(TOP, self.size + self.grows, size + self.grows - 1)
            self.size = size
            self.endInsertRows()
        elif size < self.size:
            self.beginRemoveRows(TOP, size + self.grows, self.size + self.grows - 1)
            self.size = size
            self.endRemoveRows()

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else self.size + self.grows

    def columnCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _READ_ONLY if index.isValid() and self.is_closed(index.row(), index.column()) else _EDITABLE

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Vertical:
            return (str(section + 1) if section < self.size else "+") if role == _Role.DisplayRole else None
        if section < len(self.columns) and role in (_Role.DisplayRole, _Role.ToolTipRole):
            return self.columns[section].title if role == _Role.DisplayRole else self.columns[section].tip
        return None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role not in _ANSWERED:
            return None
        row, column = index.row(), index.column()
        if row >= self.size:
            return None
        if role == _Role.EditRole:
            return self.text(row, column)
        if role == _Role.TextAlignmentRole:
            return _RIGHT if self.columns[column].numeric else None
        found = self.findings_in(row, column)
        tone = tone_of(found[0]) if found and found[0].severity != "note" else ""
        if role == _Role.BackgroundRole:
            return wash(tone) or (_SHADE if self.is_closed(row, column) else None)
        if role == _Role.ToolTipRole:
            return tooltip(self.text(row, column), *(finding.message for finding in found))
        return f"{SIGNS[tone]} {self.display(row, column)}" if tone else self.display(row, column)

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        row, column = index.row(), index.column()
        if (value or "") != (self.text(row, column) if row < self.size else ""):
            with self.place.editing.cell_entry(self):
                self.type_cells([(row, column, str(value))], self.columns[column].title.partition("\n")[0])
        return True


_ANSWERED = frozenset(
    map(int, (_Role.DisplayRole, _Role.EditRole, _Role.TextAlignmentRole, _Role.BackgroundRole, _Role.ToolTipRole))
)
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
# A grey that suits both light and dark.
_SHADE = QColor(128, 138, 150, 28)
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable
