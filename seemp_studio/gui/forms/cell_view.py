"""Painting a table's cells, editing them, and moving between them."""

from PySide6.QtCore import (
    QAbstractItemModel,
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QObject,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from seemp_studio.gui.forms.frozen import FrozenView
from seemp_studio.gui.forms.table_model import Index, TableModel
from seemp_studio.gui.widgets import ComboBox, follow_current_row, is_enter

# On macOS, Qt calls the Control key Meta.
_CONTROL = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.MetaModifier
_Selecting = QItemSelectionModel.SelectionFlag
_TABBED = (QAbstractItemDelegate.EndEditHint.EditNextItem, QAbstractItemDelegate.EndEditHint.EditPreviousItem)
_STEPS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (0, -1),
    Qt.Key.Key_Right: (0, 1),
    Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Down: (1, 0),
}


class _Delegate(QStyledItemDelegate):
    """`overtyping` is set where the editor was opened by typing, not by F2 or a double click."""

    left_by = Signal(int, int)
    filling = Signal(str)
    overtyping = False

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() is QEvent.Type.KeyPress:
            if is_enter(event) and event.modifiers() & _CONTROL:
                text = editor.currentText() if isinstance(editor, ComboBox) else editor.property("text")
                self.closeEditor.emit(editor, QAbstractItemDelegate.EndEditHint.NoHint)
                self.filling.emit(text)
                return True
            step = self._step(editor, event)
            if step:
                self.commitData.emit(editor)
                self.closeEditor.emit(editor, QAbstractItemDelegate.EndEditHint.NoHint)
                self.left_by.emit(*step)
                return True
        return super().eventFilter(editor, event)

    def _step(self, editor: QObject, event: QKeyEvent) -> tuple[int, int] | None:
        shifted = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if is_enter(event) and shifted:
            return -1, 0
        if self.overtyping and isinstance(editor, QLineEdit) and not shifted and not event.modifiers() & _CONTROL:
            if event.key() == Qt.Key.Key_F2:
                self.overtyping = False
            return _STEPS.get(event.key())
        return None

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


class CellView(FrozenView):
    def __init__(self, model: TableModel) -> None:
        super().__init__()
        self.table, self._only_grown = model, False
        model.setParent(self)
        self.setModel(model)
        self._cells = _Delegate(self)
        self._cells.left_by.connect(self._step)
        self._cells.filling.connect(self.fill_selection)
        self.setItemDelegate(self._cells)
        # The column in which a run of Tabs began, to which Enter returns.
        self._run_from: int | None = None
        self.setWordWrap(False)
        self.setAccessibleDescription("Type to replace a cell, or press F2 to edit it. Escape leaves the table.")
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalHeader(_RowNumbers(self))
        follow_current_row(self)
        self.freeze(model.frozen)
        # Only an opaque view is scrolled by moving its picture. Otherwise each new row paints every cell again.
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), self.palette().base())
        super().paintEvent(event)

    def rows_in_view(self) -> range:
        top, last = max(self.rowAt(0), 0), self.rowAt(self.viewport().height() - 1)
        return range(top, (self.table.size if last < 0 else last) + 1)

    def update_row(self, row: int) -> None:
        self.viewport().update(0, self.rowViewportPosition(row), self.width(), self.rowHeight(row))
        self._update_frozen()

    def _update_frozen(self) -> None:
        if self.frozen and self.frozen.isVisible():
            self.frozen.viewport().update()

    def update_cells(self) -> None:
        self.viewport().update()
        self._update_frozen()

    def fill_selection(self, text: str) -> None:
        self.table.type_cells([(index.row(), index.column(), text) for index in self.selectedIndexes()], "Fill")

    def edit(self, index: Index, trigger: QTableView.EditTrigger | None = None, event: QEvent | None = None) -> bool:  # type: ignore[override]
        was_editing = self.state() is QTableView.State.EditingState
        opened = super().edit(index, QTableView.EditTrigger.AllEditTriggers if trigger is None else trigger, event)  # type: ignore[arg-type]
        if opened and not was_editing and self.state() is QTableView.State.EditingState:
            self._cells.overtyping = trigger == QTableView.EditTrigger.AnyKeyPressed
            if self.frozen and index.column() < self.frozen.columns:
                self.horizontalScrollBar().setValue(0)
        return opened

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
        spare = self.table.rowCount() - 1 if self.table.grows else None
        last = (
            (self.table.rowCount() - 1, self.table.typed_columns[-1]) if forward else (0, self.table.typed_columns[0])
        )
        leaving = (
            not at.isValid() or (at.row(), at.column()) == last or (forward and at.row() == spare and at.column() == 0)
        )
        return QWidget.focusNextPrevChild(self, forward) if leaving else super().focusNextPrevChild(forward)

    def moveCursor(self, action: QTableView.CursorAction, held: Qt.KeyboardModifier) -> QModelIndex:
        at, typed = self.currentIndex(), self.table.typed_columns
        forward = action is QTableView.CursorAction.MoveNext
        if not at.isValid() or not (forward or action is QTableView.CursorAction.MovePrevious):
            self._run_from = None
            return super().moveCursor(action, held)
        ahead = [column for column in typed if column > at.column()]
        behind = [column for column in typed if column < at.column()]
        if forward and ahead:
            self._run_from = at.column() if self._run_from is None else self._run_from
            return self.table.index(at.row(), ahead[0])
        if not forward and behind:
            return self.table.index(at.row(), behind[-1])
        self._run_from = None
        wrapped = self.table.index(at.row() + 1, typed[0]) if forward else self.table.index(at.row() - 1, typed[-1])
        return wrapped if wrapped.isValid() else at

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._run_from = None
        super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, held = event.key(), event.modifiers()
        shifted = bool(held & Qt.KeyboardModifier.ShiftModifier)
        if self.state() is QTableView.State.EditingState:
            super().keyPressEvent(event)
        elif key == Qt.Key.Key_Escape or (key in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab) and held & _CONTROL):
            QWidget.focusNextPrevChild(self, not shifted)
        elif is_enter(event) and shifted:
            self._step(-1, 0)
        elif is_enter(event):
            self._step_down()
        elif key in _STEPS and held & _CONTROL:
            self._jump(*_STEPS[key], extend=shifted)
        else:
            super().keyPressEvent(event)

    def _go(self, row: int, column: int) -> None:
        self._run_from = None
        row, column = min(max(row, 0), self.table.rowCount() - 1), min(max(column, 0), len(self.table.columns) - 1)
        self.selectionModel().setCurrentIndex(self.table.index(row, column), _Selecting.ClearAndSelect)

    def _step(self, down: int, across: int) -> None:
        self._go(self.currentIndex().row() + down, self.currentIndex().column() + across)

    def _step_down(self) -> None:
        at = self.currentIndex()
        self._go(at.row() + 1, at.column() if self._run_from is None else self._run_from)

    def _jump(self, down: int, across: int, extend: bool) -> None:
        """To the end of the run of filled cells, or over a gap to the next filled one."""
        start, table = self.currentIndex(), self.table
        row, column = max(start.row(), 0), max(start.column(), 0)

        def inside(row: int, column: int) -> bool:
            return 0 <= row < table.size and 0 <= column < len(table.columns)

        def filled(row: int, column: int) -> bool:
            return inside(row, column) and bool(table.text(row, column))

        in_a_run = filled(row, column) and filled(row + down, column + across)
        while inside(row + down, column + across):
            row, column = row + down, column + across
            if (not filled(row + down, column + across)) if in_a_run else filled(row, column):
                break
        before = self.selectionModel().selection()
        self._go(row, column)
        if extend and not before.isEmpty():
            span = before.first()
            far_row = span.top() if start.row() == span.bottom() else span.bottom()
            far_column = span.left() if start.column() == span.right() else span.right()
            block = QItemSelection(table.index(far_row, far_column), self.currentIndex())
            self.selectionModel().select(block, _Selecting.ClearAndSelect)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint is QAbstractItemDelegate.EndEditHint.SubmitModelCache:
            self._step_down()
        elif hint in _TABBED and self.state() is QTableView.State.EditingState:
            # Qt opens the next cell's editor at once. Its text is selected, so typing replaces it.
            self._cells.overtyping = True
