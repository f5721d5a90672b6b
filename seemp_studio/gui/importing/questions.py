"""The questions that an import raises, each with the place to answer it."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QLineEdit, QWidget

from seemp_studio.gui.widgets import ComboBox, as_card, hint, label, set_style, show_if, sized
from seemp_studio.model.fuels import ISO_GRADES, Fuel, grades_in_brackets
from seemp_studio.tables.logs.books import Keeping
from seemp_studio.tables.logs.columns import IGNORE
from seemp_studio.tables.logs.fuel import density_in
from seemp_studio.tables.logs.rows import Choice, Question

KEEPING = "keeping"
_OPEN_AT_ONCE = 4


def keeping_question(text: str) -> Question:
    choices = (
        Choice("Replace them with the new figures", {KEEPING: Keeping.NEW}),
        Choice("Keep both: they are further reports", {KEEPING: Keeping.BOTH}),
    )
    return Question(KEEPING, text, "", choices)


def _fuel_choices(question: Question, own_fuels: Sequence[str]) -> list[Choice]:
    standard = [*ISO_GRADES, *(fuel for fuel in Fuel if fuel not in ISO_GRADES)]
    pairs = [(fuel.label + grades_in_brackets(fuel), fuel.value) for fuel in standard]
    pairs += [(name, name) for name in own_fuels]
    pairs += [("A fuel with its own CF, to be entered under Other fuels", question.name)]
    return [Choice(text, {question.key: key}) for text, key in (*pairs, ("Not a fuel burnt: leave it out", IGNORE))]


class Questions(QWidget):
    """A question stays after it is answered, so that the answer can be changed. `answers` are changed in place."""

    answered = Signal()

    def __init__(self, answers: dict[str, str], own_fuels: Sequence[str] = ()) -> None:
        super().__init__()
        as_card(self)
        self._answers, self._own_fuels = answers, own_fuels
        self.editors: dict[str, ComboBox | QLineEdit] = {}
        self.fuel_boxes: dict[str, ComboBox] = {}
        self._lines: dict[str, list[QWidget]] = {}
        self._given: dict[str, Mapping[str, str]] = {}
        self._advice_shown: set[str] = set()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(14, 10, 14, 10)
        self._grid.setColumnStretch(0, 1)
        self._grid.setHorizontalSpacing(18)
        self._grid.setVerticalSpacing(3)
        self.hide()

    def show_questions(self, questions: Sequence[Question], with_sheets: bool = False) -> None:
        shown = {question.key: question for question in questions[:_OPEN_AT_ONCE]}
        for key, question in shown.items():
            if key not in self.editors:
                self._add(question, with_sheets)
        for key, line in self._lines.items():
            set_style(self.editors[key], "state", "warning" if key in shown else "")
            for widget in line:
                show_if(widget, key in shown or self._given.get(key))
        show_if(self, shown or any(self._given.values()))

    @property
    def first_open(self) -> QWidget | None:
        return next((editor for editor in self.editors.values() if editor.property("state") == "warning"), None)

    def _add(self, question: Question, with_sheets: bool) -> None:
        text = question.without_advice
        is_of_sheet = with_sheets and question.key.startswith(("sheet:", "ship:"))
        words = sized(label(f"{question.sheet}: {text}" if is_of_sheet else text), bold=True)
        editor = self._density(question) if question.kind == "density" else self._list(question)
        editor.setAccessibleName(text)
        editor.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 46)
        line = self._grid.rowCount()
        self._grid.addWidget(words, line, 0)
        self._grid.addWidget(editor, line, 1)
        self.editors[question.key], self._lines[question.key] = editor, [words, editor]
        if question.advice and question.advice not in self._advice_shown:
            self._advice_shown.add(question.advice)
            self._grid.addWidget(advice := hint(question.advice), line + 1, 0, 1, 2)
            self._lines[question.key].append(advice)

    def _list(self, question: Question) -> ComboBox:
        box = ComboBox()
        choices = _fuel_choices(question, self._own_fuels) if question.kind == "fuel" else list(question.choices)
        box.addItems(["Choose…", *(choice.label for choice in choices)])
        box.activated.connect(lambda row: self._give(question.key, choices[row - 1].answers if row else {}))
        if question.kind == "fuel":
            self.fuel_boxes[question.name] = box
        return box

    def _density(self, question: Question) -> QLineEdit:
        edit = QLineEdit(placeholderText="Density in t/m³, such as 0.86")
        edit.textEdited.connect(partial(self._typed, question.key))
        return edit

    def _typed(self, key: str, text: str) -> None:
        answers = {key: text} if density_in(text) else {}
        if answers != self._given.get(key, {}):
            self._give(key, answers)

    def _give(self, key: str, answers: Mapping[str, str]) -> None:
        for old in self._given.get(key, {}):
            self._answers.pop(old, None)
        self._given[key] = answers
        self._answers.update(answers)
        self.answered.emit()
