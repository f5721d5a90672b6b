"""The preview of an import."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QItemSelectionModel
from PySide6.QtGui import QFont, QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QFormLayout,
    QPlainTextEdit,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from seemp_studio.gui.widgets import (
    SIGNS,
    ComboBox,
    Progress,
    ask,
    button,
    hint,
    is_enter,
    label,
    move_focus,
    primary_button,
    run_task,
    size_for_screen,
    strip,
    tone_colour,
    wash,
)
from seemp_studio.model.values import squash
from seemp_studio.tables.files import CODE_PAGES, Problem, Sheet, read_sheets
from seemp_studio.tables.lists import Layout
from seemp_studio.tables.logs.columns import IGNORE
from seemp_studio.tables.workbooks.extent import column_letter

_PREVIEW_ROWS, _LISTED, _ASKED_AT_ONCE = 60, 30, 5
MARKS = (("Found from the file", None), ("Point: 1,234.5", "."), ("Comma: 1.234,5", ","))
ORDERS = (("Found from the file", None), ("Day first", "dmy"), ("Month first", "mdy"))


@dataclass
class Reading:
    """`value` is None while the table cannot be imported. `questions` are fuel names to identify."""

    value: Any = None
    summary: str = ""
    problems: Sequence[Problem] = ()
    notes: Sequence[str] = ()
    questions: Sequence[str] = ()
    # Any other question: the key of its answer, its words, and pairs of a label and an answer.
    choices: Sequence[tuple[str, str, Sequence[tuple[str, str]]]] = ()


@dataclass
class Importer:
    """`meanings` and `fuels` are pairs of a label and a key. `actions` are the buttons that accept."""

    title: str
    find: Callable[[Sheet], Layout]
    read: Callable[[Sheet, Layout, dict[str, str], Progress], Reading]
    meanings: Sequence[tuple[str, str]]
    actions: Sequence[str] = ("Import",)
    prepare: Callable[[Sheet], Sheet] = lambda sheet: sheet
    describe: Callable[[str], str] = str
    fuels: Sequence[tuple[str, str]] = field(default_factory=tuple)


class ReadFile(NamedTuple):
    path: Path
    sheets: list[Sheet]


Source = Path | Sheet | ReadFile


def combo(name: str, items: Sequence[tuple[str, Any]], action: Callable[[], object]) -> ComboBox:
    box = ComboBox()
    box.setAccessibleName(name)
    box.setMinimumContentsLength(16)
    for text, key in items:
        box.addItem(text, key)
    box.activated.connect(lambda _: action())
    return box


class ImportDialog(QDialog):
    """After it is accepted, `action` is the button pressed and `answers` holds what the user told it."""

    def __init__(self, parent: QWidget, importer: Importer, sheets: list[Sheet], path: Path | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(importer.title)
        size_for_screen(self, 1060, 620)
        self._importer, self._path, self._sheets = importer, path, [importer.prepare(sheet) for sheet in sheets]
        self.reading, self.action = Reading(), ""
        self.answers: dict[str, str] = {}
        tabs = [(f"“{sheet.title}”" if sheet.title else sheet.name, None) for sheet in sheets]
        self._sheet_box = combo("Sheet", tabs, self._load)
        self._sheet_box.setCurrentIndex(
            max(range(len(sheets)), key=lambda number: len(set(importer.find(self._sheets[number]).meanings)))
        )
        self._first = QSpinBox(minimum=1)
        self._first.setKeyboardTracking(False)
        self._first.setAccessibleName("First row of data")
        self._first.valueChanged.connect(self._read)
        self.mark, self.order = combo("Decimal mark", MARKS, self._read), combo("Dates", ORDERS, self._read)
        self._encoding = combo("Letters", [(page, page) for page in CODE_PAGES], self._decode_again)
        self._encoding.setCurrentText(sheets[0].guessed_encoding)
        settings: list[QWidget] = [label("Sheet"), self._sheet_box] if len(sheets) > 1 else []
        settings += [
            label("Data starts in row", wrap=False),
            self._first,
            label("Decimal mark", wrap=False),
            self.mark,
            label("Dates"),
            self.order,
        ]
        settings += [label("Letters"), self._encoding] if sheets[0].guessed_encoding else []
        self.preview, self.report, self._questions = (
            QTableWidget(),
            QPlainTextEdit(readOnly=True, tabChangesFocus=True),
            QFormLayout(),
        )
        self.preview.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.preview.setTabKeyNavigation(False)
        self.preview.setAccessibleName("Preview")
        self.report.setAccessibleName("What was read")
        self.report.setFixedHeight(6 * self.fontMetrics().height() + 14)
        self.fuel_boxes: dict[str, ComboBox] = {}
        self.choice_boxes: dict[str, ComboBox] = {}
        self.buttons = [
            (button if place else primary_button)(action, partial(self._finish, action))
            for place, action in enumerate(importer.actions)
        ]
        layout = QVBoxLayout(self)
        layout.addLayout(strip(*settings))
        layout.addWidget(hint("Check what each column is taken to be, and correct it in the first row."))
        layout.addWidget(self.preview, 1)
        layout.addLayout(self._questions)
        layout.addWidget(self.report)
        layout.addLayout(strip(*self.buttons, button(ask.CANCEL, self.reject)))
        self._load()
        self.buttons[0].setDefault(True)
        next(iter((self.fuel_boxes | self.choice_boxes).values()), self.buttons[0]).setFocus()

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # There, Enter confirms the row, and the new preview has yet to be seen.
        if not (self._first.hasFocus() and is_enter(event)):
            super().keyPressEvent(event)

    @property
    def _sheet(self) -> Sheet:
        return self._sheets[self._sheet_box.currentIndex()]

    def _decode_again(self) -> None:
        path, encoding = self._path, self._encoding.currentData()
        if path and (
            sheets := run_task(self, "Reading the file", lambda progress: read_sheets(path, encoding, progress))
        ):
            self._sheets = [self._importer.prepare(sheet) for sheet in sheets]
            self._load()

    def _load(self) -> None:
        sheet, importer = self._sheet, self._importer
        self._layout = importer.find(sheet)
        self._first.blockSignals(True)
        self._first.setMaximum(max(len(sheet.rows), 1))
        self._first.setValue(self._layout.first_row + 1)
        self._first.blockSignals(False)
        rows, width = sheet.rows[:_PREVIEW_ROWS], len(self._layout.headings)
        self.preview.clear()
        self.preview.setColumnCount(width)
        self.preview.setRowCount(len(rows) + 1)
        self.preview.setHorizontalHeaderLabels([column_letter(column) for column in range(width)])
        self.preview.setVerticalHeaderLabels(["Is", *(str(number + 1) for number in range(len(rows)))])
        for column, meaning in enumerate(self._layout.meanings):
            items = [("(not read)", None), *importer.meanings]
            items += (
                [(importer.describe(meaning), str(meaning))]
                if meaning and meaning not in (key for _, key in items)
                else []
            )
            box = combo(f"Column {column_letter(column)}", items, partial(self._mapped, column))
            box.setCurrentIndex(next(number for number, (_, key) in enumerate(items) if key == meaning))
            self.preview.setCellWidget(0, column, box)
            texts = (box.currentText(), self._layout.headings[column].text)
            needed = max(map(self.fontMetrics().horizontalAdvance, texts)) + 40
            self.preview.setColumnWidth(column, min(max(needed, 110), 260))
            for number, row in enumerate(rows, 1):
                self.preview.setItem(number, column, QTableWidgetItem(row[column][:200] if column < len(row) else ""))
        # With no current cell, the table would hand the focus to its first list.
        self.preview.setCurrentCell(1, 0, QItemSelectionModel.SelectionFlag.NoUpdate)
        self._read()

    def _mapped(self, column: int) -> None:
        box = self.preview.cellWidget(0, column)
        assert isinstance(box, ComboBox)
        self._layout = self._layout.meaning(column, box.currentData())
        if heading := squash(self._layout.headings[column].text):
            self.answers[f"column:{heading}"] = box.currentData() or IGNORE
        self._read()

    def _answered(self, name: str) -> None:
        key = self.fuel_boxes[name].currentData()
        if key is None:
            self.answers.pop(f"fuel:{squash(name)}", None)
        else:
            self.answers[f"fuel:{squash(name)}"] = key or name
        self._read()

    def _chosen(self, key: str) -> None:
        self.answers.pop(key, None)
        if answer := self.choice_boxes[key].currentData():
            self.answers[key] = answer
        self._read()

    def _read(self) -> None:
        layout = replace(
            self._layout,
            first_row=self._first.value() - 1,
            decimal_mark=self.mark.currentData(),
            date_order=self.order.currentData(),
        )
        sheet, answers = self._sheet, dict(self.answers)
        read = run_task(
            self, "Reading the table", lambda progress: self._importer.read(sheet, layout, answers, progress)
        )
        self.reading = reading = read or Reading(summary="The table has not been read.")
        for name in reading.questions:
            if name not in self.fuel_boxes:
                self.fuel_boxes[name] = combo(
                    f"Fuel {name}", [("Choose…", None), *self._importer.fuels], partial(self._answered, name)
                )
                self._questions.addRow(
                    label(f"Which fuel is “{name}”? Its delivery note gives the grade.", wrap=False),
                    self.fuel_boxes[name],
                )
        for key, question, choices in reading.choices:
            unanswered = sum(asked not in self.answers for asked in self.choice_boxes)
            if key not in self.choice_boxes and unanswered < _ASKED_AT_ONCE:
                self.choice_boxes[key] = combo(question, [("Choose…", None), *choices], partial(self._chosen, key))
                self._questions.addRow(label(question, wrap=False), self.choice_boxes[key])
        lines = [reading.summary, *(f"{SIGNS['error']} {problem}" for problem in reading.problems[:_LISTED])]
        self.report.setPlainText(
            "\n".join(filter(None, [*lines, *(f"{SIGNS['note']} {note}" for note in reading.notes[:_LISTED])]))
        )
        self._paint(layout, {(problem.row, problem.column) for problem in reading.problems})
        for made in self.buttons:
            made.setEnabled(reading.value is not None)

    def _paint(self, layout: Layout, faulty: set[tuple[int | None, int | None]]) -> None:
        bold = QFont(self.font())
        bold.setBold(True)
        for row in range(self.preview.rowCount() - 1):
            for column, meaning in enumerate(layout.meanings):
                if item := self.preview.item(row + 1, column):
                    item.setForeground(tone_colour("" if meaning and row >= layout.first_row else "note"))
                    item.setFont(bold if row < layout.first_row else self.font())
                    item.setBackground(
                        (wash("error") if (row, column) in faulty else None) or self.palette().base().color()
                    )

    def _finish(self, action: str) -> None:
        self.action = action
        self.accept()


def read_file(parent: QWidget, path: Path) -> ReadFile | None:
    sheets = run_task(parent, "Reading the file", lambda progress: read_sheets(path, None, progress))
    return ReadFile(path, sheets) if sheets else None


def preview(parent: QWidget, importer: Importer, source: Source) -> tuple[Any, str, dict[str, str]] | None:
    """What was read, the button pressed and the user's answers; None if nothing is to be imported."""
    read = read_file(parent, source) if isinstance(source, Path) else source
    if read is None:
        return None
    path, sheets = (None, [read]) if isinstance(read, Sheet) else read
    dialog = ImportDialog(parent, importer, sheets, path)
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return (dialog.reading.value, dialog.action, dialog.answers) if accepted else None
