"""The owner's questions, answered for the ships that are listed."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from seemp_studio.fleet.members import Member
from seemp_studio.fleet.questions import Answer, Table, answers_for
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.panels import Card
from seemp_studio.gui.widgets import Pills, hint, label, run_task, show_if, sized, theme, tone_colour, tooltip

_Align = Qt.AlignmentFlag
_MOST_TABLES, _SHORT_TABLE = 2, 6


class _Lines(QTableWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().setResizeContentsPrecision(60)

    def show_table(self, table: Table, name: str, fills: bool) -> None:
        self.setAccessibleName(name)
        self.clear()
        self.setColumnCount(len(table.titles))
        self.setRowCount(len(table.rows))
        for column, title in enumerate(table.titles):
            side = (_Align.AlignRight if column in table.figures else _Align.AlignLeft) | _Align.AlignVCenter
            for line, text in enumerate([title, *(row[column] for row in table.rows)], -1):
                item = QTableWidgetItem(text)
                item.setTextAlignment(side)
                if line < 0:
                    self.setHorizontalHeaderItem(column, item)
                    continue
                if tone := table.tone(line, column):
                    item.setForeground(tone_colour(tone))
                item.setToolTip(tooltip(text) if len(text) > 40 else "")
                self.setItem(line, column, item)
            widest = table.widths[column] > 25
            mode = (
                QHeaderView.ResizeMode.Stretch
                if widest or max(table.widths) <= 25
                else QHeaderView.ResizeMode.ResizeToContents
            )
            self.horizontalHeader().setSectionResizeMode(column, mode)
        lines = min(len(table.rows), _SHORT_TABLE) * self.verticalHeader().defaultSectionSize()
        self.setMaximumHeight(100_000 if fills else lines + self.horizontalHeader().sizeHint().height() + 4)


class Questions(Part):
    def __init__(self, members: Callable[[], Sequence[Member]]) -> None:
        super().__init__()
        self._members, self._answered_for, self._current = members, list[Member](), 0
        self.answers: list[Answer] = []
        self.pills, self.text, self.assumptions = Pills("Question"), sized(label(), theme.TITLE), hint()
        self.tables = [_Lines() for _ in range(_MOST_TABLES)]
        self.pills.picked.connect(self._show)
        card = Card("", self.pills, self.text, *self.tables, self.assumptions)
        for table in self.tables:
            card.box.setStretchFactor(table, 1000)
        self.box.addWidget(card)

    def refresh(self) -> None:
        members = list(self._members())
        if members != self._answered_for:
            answers = run_task(self, "Answering", lambda progress: answers_for(members, progress))
            self.answers, self._answered_for = answers or [], members if answers else []
        self._show(self._current)

    def _show(self, number: int) -> None:
        self._current = number
        answer = self.answers[number] if self.answers else Answer("", ["Open this tab again for the answers."])
        self.pills.show_choices([one.question for one in self.answers], number)
        self.text.setText(answer.text)
        self.assumptions.setText(" ".join(answer.assumptions))
        for place, lines in enumerate(self.tables):
            show_if(lines, place < len(answer.tables))
            if place < len(answer.tables):
                lines.show_table(answer.tables[place], answer.question, fills=place == len(answer.tables) - 1)
