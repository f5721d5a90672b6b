"""Painting a table's cells, editing them, and moving between them."""

from PySide6.QtCore import QAbstractItemModel, QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from seemp_studio.gui.forms.table_model import Index, TableModel
from seemp_studio.gui.keyboard import follow_current_row
from seemp_studio.gui.look import ComboBox, is_enter

# On macOS, Qt calls the Control key Meta.
_CONTROL = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.MetaModifier


class _Delegate(QStyledItemDelegate):
    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model = index.model()
        assert isinstance(model, TableModel)
        column = model.columns[index.column()]
        if not column.choices:
            return super().createEditor(parent, option, index)
        box = ComboBox(parent)
        box.setEditable(not column.closed)
        box.addItems(["", *column.choices])
        box.activated.connect(lambda _: self.commitData.emit(box) if box.isVisible() else None)
        return box

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, ComboBox):
            text = index.data(Qt.ItemDataRole.EditRole) or ""
            if editor.findText(text) < 0:
                editor.addItem(text)
            editor.setCurrentText(text)
            if line := editor.lineEdit():
                line.selectAll()
        else:
            super().setEditorData(editor, index)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        model.setData(index, editor.currentText() if isinstance(editor, ComboBox) else editor.property("text"))


class _RowNumbers(QHeaderView):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Vertical, parent)
        self.setSectionsClickable(True)
        self.setHighlightSections(True)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.setDefaultSectionSize(self.fontMetrics().height() + 8)

    def sizeHint(self) -> QSize:
        """Qt would measure 200 labels each time that a row is added."""
        return QSize(self.fontMetrics().horizontalAdvance("0") * (max(len(str(self.count())), 2) + 2), 0)


class CellView(QTableView):
    def __init__(self, model: TableModel) -> None:
        super().__init__()
        self.table, self._only_grown = model, False
        model.setParent(self)
        self.setModel(model)
        self.setItemDelegate(_Delegate(self))
        self.setWordWrap(False)
        self.setAccessibleDescription("Type to replace a cell, or press F2 to edit it. Escape leaves the table.")
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalHeader(_RowNumbers(self))
        follow_current_row(self)

    def rows_in_view(self) -> range:
        top, last = max(self.rowAt(0), 0), self.rowAt(self.viewport().height() - 1)
        return range(top, (self.table.size if last < 0 else last) + 1)

    def update_row(self, row: int) -> None:
        self.viewport().update(0, self.rowViewportPosition(row), self.width(), self.rowHeight(row))

    def rowsInserted(self, parent: Index, start: int, end: int) -> None:
        super().rowsInserted(parent, start, end)
        self._only_grown = True

    def reset(self) -> None:
        super().reset()
        self.viewport().update()

    def doItemsLayout(self) -> None:
        """Qt would paint every cell again for one more row. The grid asks for the rows that need it."""
        grown, self._only_grown = self._only_grown, False
        if grown:
            self.updateGeometries()
        else:
            super().doItemsLayout()

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab walks along a row, and leaves the table at its first and last cell."""
        at = self.currentIndex()
        last = (self.table.size, len(self.table.columns) - 1) if forward else (0, 0)
        leaving = (
            not at.isValid()
            or (at.row(), at.column()) == last
            or (forward and at.row() == self.table.size and at.column() == 0)
        )
        return QWidget.focusNextPrevChild(self, forward) if leaving else super().focusNextPrevChild(forward)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, held = event.key(), event.modifiers()
        if self.state() is QTableView.State.EditingState:
            super().keyPressEvent(event)
        elif key == Qt.Key.Key_Escape or (key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab) and held & _CONTROL):
            QWidget.focusNextPrevChild(self, not held & Qt.KeyboardModifier.ShiftModifier)
        elif is_enter(event):
            self._step_down()
        else:
            super().keyPressEvent(event)

    def _step_down(self) -> None:
        at = self.currentIndex()
        self.setCurrentIndex(self.table.index(min(at.row() + 1, self.table.size), max(at.column(), 0)))

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint is QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self._step_down()
