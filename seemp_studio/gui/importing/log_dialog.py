"""The preview of a ship's logs: what is read, what is asked, and the means to correct both."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QTextCharFormat
from PySide6.QtWidgets import (
    QDialog,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPlainTextEdit,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from seemp_studio.gui.importing.dialog import MARKS, ORDERS, ImportDialog, ReadFile, Reading, combo
from seemp_studio.gui.importing.log_columns import ColumnList, Meanings
from seemp_studio.gui.importing.log_preview import LogPreview
from seemp_studio.gui.importing.log_report import figures_of, report_lines
from seemp_studio.gui.importing.questions import KEEPING, Questions, keeping_question
from seemp_studio.gui.widgets import (
    SIGNS,
    Chip,
    Pills,
    Progress,
    Stat,
    ask,
    button,
    heading,
    hint,
    is_enter,
    label,
    main_button,
    row,
    run_task,
    show_if,
    size_for_screen,
    tone_colour,
    tooltip,
)
from seemp_studio.model.numbers import counted
from seemp_studio.model.project import Project
from seemp_studio.tables.files import CODE_PAGES, Sheet, read_sheets
from seemp_studio.tables.lists import Hints
from seemp_studio.tables.logs.books import READ, Arrival, Keeping, Mappings, SheetRead, context_of, read_book
from seemp_studio.tables.logs.columns import IGNORE, header_key, span_words
from seemp_studio.tables.logs.rows import skip_key

_MOST_FIGURES = 6
_COLUMNS, _CELLS = range(2)


def show_lines(report: QPlainTextEdit, lines: Sequence[tuple[str, str]]) -> None:
    report.clear()
    cursor = report.textCursor()
    for number, (tone, text) in enumerate(lines):
        style = QTextCharFormat()
        style.setForeground(tone_colour(tone))
        cursor.insertText("\n" * bool(number) + text, style)
    report.verticalScrollBar().setValue(0)


class LogDialog(ImportDialog):
    """Once accepted, `arrival` holds what was read and `keeping` the choice for reports that differ.

    It has the parts of any import's preview, and lays them out for whole workbooks.
    """

    preview: LogPreview

    def __init__(
        self,
        parent: QWidget,
        project: Project,
        files: Sequence[ReadFile | Sheet],
        mappings: Mappings,
        answers: Mapping[str, str] | None = None,
        action: str = "Import",
    ) -> None:
        QDialog.__init__(self, parent)
        self.setWindowTitle(f"Import logs: {project.ship.name}" if project.ship.name else "Import logs")
        size_for_screen(self, 1280, 760)
        self._project, self._files, self._mappings = project, list(files), mappings
        self.answers, self.reading, self.action = dict(answers or {}), Reading(), action
        self.arrival: Arrival | None = None
        own_fuels = context_of(project).own_fuels
        self.headline, self.state = heading(""), Chip()
        self._figures = [Stat("…") for _ in range(_MOST_FIGURES)]
        self.questions = Questions(self.answers, own_fuels)
        self.questions.answered.connect(self._read)
        self.fuel_boxes = self.questions.fuel_boxes
        self.sheet_list = QListWidget()
        self.sheet_list.setAccessibleName("Sheets")
        self.sheet_list.setFixedWidth(170)
        self.sheet_list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.sheet_list.currentRowChanged.connect(lambda _: self.show_view(_CELLS))
        self.sheet_list.itemChanged.connect(self._ticked, Qt.ConnectionType.QueuedConnection)
        self._meanings = Meanings(own_fuels)
        self.columns, self.preview = ColumnList(self._meanings), LogPreview(self._meanings)
        for view in (self.columns, self.preview):
            view.chosen.connect(self._answer)
        self.views, self._cells, self._shows_cells = Pills("View"), QWidget(), False
        self.views.picked.connect(self.show_view)
        self.report = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.report.setAccessibleName("What was read")
        self.report.setFixedHeight(5 * self.fontMetrics().lineSpacing() + 24)
        self.buttons = [main_button(action, self.accept)]
        self._lay_out()
        self._read()
        self.show_view(_CELLS if self.arrival and self.arrival.book.problems else _COLUMNS)
        (self.questions.first_open or self.buttons[0]).setFocus()

    def _lay_out(self) -> None:
        self._first, self._last = QSpinBox(minimum=1), QSpinBox(minimum=1)
        for box, name in ((self._first, "First row of the header"), (self._last, "Last row of the header")):
            box.setKeyboardTracking(False)
            box.setAccessibleName(name)
            box.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
            box.setFixedWidth(48)
            box.valueChanged.connect(lambda _: self._header_chosen())
        self.mark, self.order = combo("Decimal mark", MARKS, self._read), combo("Dates", ORDERS, self._read)
        self._encoding = combo("Letters", [(page, page) for page in CODE_PAGES], self._decode_again)
        self._encoding.setMinimumContentsLength(8)
        guessed = next((sheet.guessed_encoding for sheet in self._all_sheets if sheet.guessed_encoding), "")
        self._encoding.setCurrentText(guessed)
        self.skip = button("Skip rows", self._skip_rows, "Leave the selected rows out, or take them back in.")
        self.preview.itemSelectionChanged.connect(lambda: self.skip.setEnabled(bool(self.preview.selected_rows())))
        self.skip.setEnabled(False)
        words = [label(text, wrap=False) for text in ("Header in rows", "to", "Decimal mark", "Dates", "Letters")]
        self._cells.setLayout(header := row(words[0], self._first, words[1], self._last, self.skip))
        header.setContentsMargins(12, 0, 0, 0)
        notation = (words[2], self.mark, words[3], self.order, *((words[4], self._encoding) if guessed else ()))
        for choice in (self.mark, self.order):
            choice.setItemText(0, "As found")
            choice.setMinimumContentsLength(9)
        sheet, middle, layout = QVBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        sheet.addLayout(row(self.views, self._cells, None, *notation))
        sheet.addWidget(self.columns, 1)
        sheet.addWidget(self.preview, 1)
        middle.addWidget(self.sheet_list)
        middle.addLayout(sheet, 1)
        self.headline.setWordWrap(False)
        self.headline.setMinimumHeight(self._figures[0].sizeHint().height())
        layout.setContentsMargins(16, 14, 16, 14)
        layout.setSpacing(10)
        layout.addLayout(row(self.headline, self.state, None, *self._figures, spacing=22))
        layout.addWidget(self.questions)
        layout.addLayout(middle, 1)
        layout.addWidget(self.report)
        about = hint("Correct a column in its “Read as” list. What you correct is kept for your other ships' logs.")
        about.setWordWrap(False)
        layout.addLayout(row(about, None, self.buttons[0], button(ask.CANCEL, self.reject)))

    @property
    def _all_sheets(self) -> list[Sheet]:
        return [sheet for file in self._files for sheet in (file.sheets if isinstance(file, ReadFile) else [file])]

    @property
    def _table(self) -> SheetRead | None:
        tables = self.arrival.book.sheets if self.arrival else []
        return tables[min(max(self.sheet_list.currentRow(), 0), len(tables) - 1)] if tables else None

    @property
    def keeping(self) -> Keeping | None:
        return Keeping(self.answers[KEEPING]) if KEEPING in self.answers else None

    @property
    def hints(self) -> Hints:
        return Hints(None, self.mark.currentData(), self.order.currentData())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # There, Enter confirms the row, and the new preview has yet to be seen.
        if not (self._last.hasFocus() and is_enter(event)):
            super().keyPressEvent(event)

    def show_view(self, view: int) -> None:
        self._shows_cells = view == _CELLS
        self.views.show_choices(("Columns", "Rows and cells"), view)
        show_if(self.columns, not self._shows_cells)
        for widget in (self.preview, self._cells):
            show_if(widget, self._shows_cells)
        self._show_sheet()

    def _answer(self, key: str, answer: str) -> None:
        self.answers[key] = answer
        self._read()

    def _ticked(self, item: QListWidgetItem) -> None:
        self._answer(
            item.data(Qt.ItemDataRole.UserRole), READ if item.checkState() is Qt.CheckState.Checked else IGNORE
        )

    def _header_chosen(self) -> None:
        if table := self._table:
            rows, first = table.sheet.rows, self._first.value() - 1
            for earlier in rows[:60]:
                if any(earlier):
                    self.answers[header_key(earlier)] = ""
            while first < len(rows) - 1 and not any(rows[first]):
                first += 1
            self._answer(header_key(rows[first]), str(max(self._last.value() - first, 1)))

    def _skip_rows(self) -> None:
        keys = list(map(skip_key, self.preview.selected_rows()))
        takes_back = all(map(self.answers.get, keys))
        self.answers.update(dict.fromkeys(keys, "" if takes_back else IGNORE))
        self._read()

    def _decode_again(self) -> None:
        encoding = self._encoding.currentData()

        def again(_: Progress) -> list[ReadFile | Sheet]:
            return [
                file._replace(
                    sheets=[replace(sheet, guessed_encoding=encoding) for sheet in read_sheets(file.path, encoding)]
                )
                if isinstance(file, ReadFile) and file.sheets[0].guessed_encoding
                else file
                for file in self._files
            ]

        self._files = run_task(self, "Reading the file", again) or self._files
        self._read()

    def _read(self) -> None:
        sheets, context, hints = self._all_sheets, context_of(self._project, dict(self.answers)), self.hints

        def work(progress: Progress) -> Arrival:
            arrival = Arrival(self._project, read_book(sheets, context, hints, self._mappings, progress))
            # Compared here, off the window's thread.
            _ = arrival.clashes
            return arrival

        arrival = run_task(self, "Reading the logs", work)
        self.arrival = arrival or self.arrival
        if arrival is None:
            self.headline.setText("The logs have not been read")
            self.buttons[0].setEnabled(False)
            return
        asked = arrival.book.questions
        if arrival.clashes.corrected and self.keeping is None:
            differing = counted(len(arrival.clashes.corrected), "report")
            asked.append(
                keeping_question(f"The log has {differing} for the same times with other figures, listed below.")
            )
        self.questions.show_questions(asked, with_sheets=len(sheets) > 1)
        is_ready = not asked and bool(arrival.log.size or (arrival.book.log and arrival.book.deliveries))
        self.reading = Reading(arrival.log if is_ready else None, span_words(arrival.log))
        self.buttons[0].setEnabled(is_ready)
        self._show_verdict(arrival, len(asked))
        self._list_sheets(arrival.book.sheets)
        lines = report_lines(arrival)
        show_lines(self.report, lines)
        # It keeps its height once shown, so that nothing moves while the user answers.
        show_if(self.report, lines or self.report.isVisible())

    def _show_verdict(self, arrival: Arrival, questions: int) -> None:
        book, log = arrival.book, arrival.log
        differing = sum(not check.agrees for check in book.checks)
        if book.problems:
            self.state.show_state(f"{SIGNS['error']} Cannot be read yet", "error")
        elif questions:
            self.state.show_state(counted(questions, "question"), "warning")
        elif differing:
            self.state.show_state(f"{SIGNS['warning']} {counted(differing, 'difference')} within the file", "warning")
        else:
            self.state.show_state(f"{SIGNS['good']} Agrees with the file's own figures" if book.checks else "", "good")
        names = list(dict.fromkeys(sheet.file_name for sheet in self._all_sheets))
        waiting = names[0][:60] if len(names) == 1 else counted(len(names), "file")
        delivered = (
            f"{counted(len(book.deliveries), 'line')} for the bunker balance"
            if book.log and book.deliveries
            else waiting
        )
        self.headline.setText(span_words(log) if log.size else delivered)
        figures = figures_of(log) if log.size else []
        for number, stat in enumerate(self._figures):
            show_if(stat, number < len(figures))
            if number < len(figures):
                stat.caption.setText(figures[number][0][:20])
                stat.show_figure(*figures[number][1:])

    def _list_sheets(self, tables: Sequence[SheetRead]) -> None:
        is_new = self.sheet_list.count() != len(tables)
        self.sheet_list.blockSignals(True)
        if is_new:
            self.sheet_list.clear()
            self.sheet_list.addItems([""] * len(tables))
        for number, table in enumerate(tables):
            item, result = self.sheet_list.item(number), table.result
            sign = (
                SIGNS["error"]
                if result.problems
                else SIGNS["warning"]
                if any(question.kind != "fuel" for question in result.asked)
                else ""
            )
            count = f"  ({result.log.size:,})" if result.log and result.log.size else ""
            item.setText(f"{sign} {table.title}{count}".strip())
            item.setToolTip(tooltip(table.sheet.name, table.left_out and f"Left out: {table.left_out}."))
            item.setData(Qt.ItemDataRole.UserRole, table.key)
            item.setCheckState(Qt.CheckState.Unchecked if table.left_out else Qt.CheckState.Checked)
            item.setForeground(tone_colour("note" if table.left_out else ""))
        if is_new:
            order = sorted(
                range(len(tables)), key=lambda at: (not tables[at].result.problems, bool(tables[at].left_out))
            )
            self.sheet_list.setCurrentRow(order[0])
        self.sheet_list.blockSignals(False)
        show_if(self.sheet_list, len(tables) > 1 or tables[0].left_out)
        self._show_sheet()

    def _show_sheet(self) -> None:
        if self.arrival and not self._shows_cells:
            self.columns.show_tables(self.arrival.book.used)
        elif table := self._table:
            header = table.layout.header_rows or (0,)
            for box, number in ((self._first, header[0]), (self._last, header[-1])):
                box.blockSignals(True)
                box.setMaximum(max(len(table.sheet.rows), 1))
                box.setValue(number + 1)
                box.blockSignals(False)
            self.preview.show_table(table)
