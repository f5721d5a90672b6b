"""Measures as a table whose cells are typed in directly, with what each measure is worth beside them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QLineEdit, QSizePolicy, QWidget

from seemp_studio.cii.advice import Prices, Standing, Worth
from seemp_studio.cii.planning import fuel_acted_on, fuel_name, in_knots, speeds_kn
from seemp_studio.gui.forms.editors import is_history_key
from seemp_studio.gui.forms.part import Part, field_tip
from seemp_studio.gui.session import Session, tone_of
from seemp_studio.gui.widgets import (
    SIGNS,
    IconButton,
    ShortenedLabel,
    chip_size,
    is_enter,
    label,
    paint_bar,
    paint_chip,
    set_style,
    set_tone,
    show_if,
    sized,
    theme,
    tooltip,
)
from seemp_studio.model import paths
from seemp_studio.model.dates import month_name
from seemp_studio.model.fields import specs
from seemp_studio.model.numbers import figure
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.model.values import shown
from seemp_studio.working.entries import Entry

_LEFT, _RIGHT, _MIDDLE = Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight, Qt.AlignmentFlag.AlignVCenter
_BAR_WIDTH = 84
_MONEY = ("investment", "yearly_cost")
# Money has no three decimals, so such a mark groups the thousands.
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class Row(NamedTuple):
    """`largest_pct` is the worth that fills a bar."""

    worth: Worth
    largest_pct: float

    @property
    def path(self) -> str:
        return self.worth.measure.path

    @property
    def measure(self) -> Measure:
        return self.worth.measure.data


class Cell(QWidget):
    entered = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.line = QHBoxLayout(self)
        self.line.setContentsMargins(0, 2, 0, 2)
        self.line.setSpacing(2)

    def show_row(self, row: Row) -> None:
        raise NotImplementedError


class CellEditor(QLineEdit):
    """A quiet one looks like text until the pointer or the focus is on it."""

    entered = Signal(str)
    stepped = Signal(int)

    def __init__(self, session: Session, letters: int = 0, quiet: bool = True) -> None:
        super().__init__()
        self._session, self.path, self._latest, self._quiet = session, "", "", quiet
        self.textEdited.connect(self._typed)
        self.editingFinished.connect(self._tidy)
        if letters:
            self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * letters + 14)
        else:
            self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def event(self, event: QEvent) -> bool:
        return False if is_history_key(event) else super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event) or event.key() in (Qt.Key.Key_Down, Qt.Key.Key_Up):
            self._tidy()
            self.stepped.emit(-1 if event.key() == Qt.Key.Key_Up else 1)
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.entered.emit(self.path)

    def _typed(self, text: str) -> None:
        session, (holder, name) = self._session, paths.split(self.path)
        if name in _MONEY and _GROUPED.fullmatch(text.strip()):
            text = re.sub("[.,]", "", text)
        project = paths.type_in(session.project, self.path, text)
        if name == "speed_kn":
            project = paths.put(project, f"{holder}.speed_pct", None)
        session.replace(project, specs(Measure)[name].label, self.path, self)

    def show_field(self, row: Row, name: str, text: str | None = None) -> None:
        spec, self.path = specs(Measure)[name], f"{row.path}.{name}"
        self._latest = shown(row.measure, name) if text is None or name in row.measure.unread else text
        if self._session.source is not self:
            self._tidy()
        if self._session.is_reviewed:
            found = [one for one in self._session.findings_at(self.path) if one.severity != "note"]
            tone = "error" if name in row.measure.unread else tone_of(found[0]) if found else ""
            set_style(self, "state", tone)
            set_style(self, "kind", "cell" if self._quiet and self._latest and not tone else "")
            self.setPlaceholderText("–" if tone != "blank" else "Needed" if self._quiet else "?")
            self.setToolTip(
                tooltip(*(one.message for one in found))
                if found
                else tooltip(self._latest)
                if len(self._latest) > 20
                else field_tip(spec)
            )
            self.setAccessibleName(f"{row.worth.measure.title}: {spec.title}")

    def _tidy(self) -> None:
        if self.text() != self._latest:
            self.setText(self._latest)
        if not self.hasFocus():
            self.setCursorPosition(0)


class FieldCell(Cell):
    def __init__(self, session: Session, name: str, letters: int = 0) -> None:
        super().__init__()
        self._name, self.editor = name, CellEditor(session, letters)
        self.editor.entered.connect(self.entered)
        self.editor.setAlignment(_RIGHT if name in (*_MONEY, "life_years") else _LEFT)
        self.line.addWidget(self.editor)

    def show_row(self, row: Row) -> None:
        value, text = getattr(row.measure, self._name), None
        if value and self._name == "start":
            text = f"{value.day} {month_name(value.month)[:3]} {value.year}"
        elif value and self._name in _MONEY:
            text = figure(value)
        self.editor.show_field(row, self._name, text)


def _short_consumers(measure: Measure) -> str:
    return fuel_acted_on(measure).replace("main engine", "ME").replace("auxiliary engine", "AE")


class SizeCell(Cell):
    """The one figure that sizes a measure, within the words that explain it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.editor, self._after = CellEditor(session, 4, quiet=False), ShortenedLabel()
        self.editor.entered.connect(self.entered)
        self.editor.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.line.setSpacing(5)
        self.line.setContentsMargins(6, 2, 0, 2)
        self.line.addWidget(self.editor)
        self.line.addWidget(self._after, 1)

    def show_row(self, row: Row) -> None:
        measure, plan, text = row.measure, row.worth.plan, None
        name, after = "saving_pct", f"% of {_short_consumers(measure)} fuel"
        if measure.effect is Effect.FUEL:
            new, old = (fuel_name(plan, fuel) or "…" for fuel in (measure.new_fuel, measure.old_fuel))
            name, after = "share_pct", f"% {new} for {old}" if measure.new_fuel else "% (which fuel?)"
        elif measure.effect is Effect.SPEED:
            was, becomes = speeds_kn(plan, measure)
            name, after = ("speed_kn", "kn") if was or in_knots(measure) else ("speed_pct", "% slower")
            after += f", from {figure(was, 1)}" if was else ""
            text = figure(becomes, 1) if becomes and not in_knots(measure) else None
        counts = measure.effect is not Effect.NONE
        if counts:
            self.editor.show_field(row, name, text)
        self._after.setText(after if counts else "No saving counted")
        set_tone(self._after, "" if counts else "note")
        show_if(self.editor, counts)


class TextCell(Cell):
    def __init__(self, words: Callable[[Row], str | tuple[str, str]], right: bool = True) -> None:
        super().__init__()
        self._words, self.text = words, label(wrap=False)
        self.text.setAlignment((_RIGHT if right else _LEFT) | _MIDDLE)
        self.text.setContentsMargins(6, 0, 6, 0)
        self.line.addWidget(self.text)

    def show_row(self, row: Row) -> None:
        words = self._words(row)
        text, tone = (words, "") if isinstance(words, str) else words
        self.text.setText(text)
        set_tone(self.text, tone)


def _standing_words(worth: Worth) -> tuple[str, str]:
    if worth.standing is Standing.IN_BASELINE:
        return "Already in the baseline", "note"
    if worth.standing is Standing.OUTSIDE_THE_PLAN:
        return "Outside the plan's years", "note"
    if worth.standing is not Standing.LEFT_OUT:
        return "", ""
    field = worth.plan.left_out(worth.measure)[0].field
    if field.endswith("start"):
        return "Left out: no date", "warning"
    lacks = (
        "no fuel shares" if field.startswith("part3") else "no size" if field[-3:] in ("pct", "_kn") else "which fuel?"
    )
    return f"Left out: {lacks}", "warning"


class _WorthLabel(QLabel):
    """A bar with its figure, or a chip that says why there is none."""

    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.share, self.tone = 0.0, ""

    def minimumSizeHint(self) -> QSize:
        return chip_size("Already in the baseline") + QSize(6, 0)

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, room = QPainter(self), QRectF(self.rect()).adjusted(6, 0, 0, 0)
        if self.tone:
            paint_chip(painter, room, self.text(), self.tone)
        elif self.text():
            end = paint_bar(painter, QRectF(6, 0, _BAR_WIDTH, room.height()), self.share) if self.share > 0 else 0
            painter.drawText(self.rect().adjusted(int(end) + 6, 0, 0, 0), _MIDDLE, self.text())


class WorthCell(Cell):
    def __init__(self) -> None:
        super().__init__()
        self.text = _WorthLabel()
        self.line.addWidget(self.text)

    def show_row(self, row: Row) -> None:
        words, self.text.tone = _standing_words(row.worth)
        pct = row.worth.pct
        self.text.share = (pct or 0) / row.largest_pct
        self.text.setText(words or (f"{figure(pct, 1)} %" if pct is not None else ""))
        self.text.update()


class ActionsCell(Cell):
    """It marks a measure whose details hold an open point, and opens or removes it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._path, self._sign = session, "", label(wrap=False)
        self._sign.setFixedWidth(14)
        self.open = IconButton("sliders", "Show the details", self._open)
        self.remove = IconButton("close", "Remove", self._remove)
        self.line.setSpacing(0)
        for widget in (self._sign, self.open, self.remove):
            self.line.addWidget(widget)

    def _open(self) -> None:
        found = [one.field for one in self._session.findings_under(self._path) if one.severity != "note"]
        self._session.field_wanted.emit(found[0] if found else f"{self._path}.effect")

    def _remove(self) -> None:
        remove_row(self._session, self._path)

    def show_row(self, row: Row) -> None:
        self._path = row.path
        self.open.setAccessibleName(f"{row.worth.measure.title}: show the details")
        self.remove.setAccessibleName(f"{row.worth.measure.title}: remove")
        if self._session.is_reviewed:
            found = [one for one in self._session.findings_under(row.path) if one.severity != "note"]
            self._sign.setText(SIGNS[tone_of(found[0])] if found else "")
            self._sign.setToolTip(tooltip(*(one.message for one in found[:4])))
            set_tone(self._sign, tone_of(found[0]) if found else "")


def remove_row(session: Session, path: str) -> None:
    table, row = paths.split(path)
    rows = session.get(table)
    session.put(table, rows[: int(row)] + rows[int(row) + 1 :], "Remove the measure")


@dataclass(frozen=True)
class Column:
    """`share` is its part of the spare width."""

    title: str
    make: Callable[[], Cell]
    share: int = 0
    right: bool = False
    least: int = 0


class MeasureTable(Part):
    """`tables` are the paths of the lists that it shows, one after the other."""

    picked = Signal(str)

    def __init__(
        self,
        session: Session,
        tables: Sequence[str],
        columns: Sequence[Column],
        shows: Callable[[Worth], bool] = lambda _: True,
    ) -> None:
        super().__init__()
        self._session, self._tables, self._columns, self._shows = session, tables, columns, shows
        self.rows: list[Row] = []
        self.cells: list[list[Cell]] = []
        self.current, self._in_use, self._hidden = "", "", set[int]()
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(3)
        self._grid.setVerticalSpacing(0)
        self._grid.setContentsMargins(2, 0, 2, 1)
        self.box.addLayout(self._grid)
        self.titles = [sized(label(column.title, wrap=False), theme.SMALL, bold=True) for column in columns]
        for number, (title, column) in enumerate(zip(self.titles, columns, strict=True)):
            set_tone(title, "note")
            title.setAlignment((_RIGHT if column.right else _LEFT) | Qt.AlignmentFlag.AlignBottom)
            title.setContentsMargins(0 if column.right else 7, 4, 6, 4)
            self._grid.addWidget(title, 0, number, _RIGHT if column.right else _LEFT)
        self.hide_columns(set())

    def hide_columns(self, numbers: set[int]) -> None:
        self._hidden = numbers
        for number, column in enumerate(self._columns):
            show_if(self.titles[number], number not in numbers)
            self._grid.setColumnStretch(number, column.share * (number not in numbers))
            self._grid.setColumnMinimumWidth(number, column.least * (number not in numbers))

    def _add_line(self) -> None:
        self.cells.append([column.make() for column in self._columns])
        for number, cell in enumerate(self.cells[-1]):
            cell.entered.connect(self._entered)
            self._grid.addWidget(cell, len(self.cells), number)
            if isinstance(cell, FieldCell | SizeCell):
                cell.editor.stepped.connect(partial(self._step, len(self.cells) - 1, number))

    def _step(self, place: int, column: int, down: int) -> None:
        """To the same cell of the next measure that has one."""
        for line in self.cells[place + 1 :] if down > 0 else reversed(self.cells[:place]):
            cell = line[column]
            if isinstance(cell, FieldCell | SizeCell) and cell.editor.isVisible():
                cell.editor.setFocus(Qt.FocusReason.TabFocusReason)
                return

    def _entered(self, path: str) -> None:
        self._in_use = path
        self.pick(paths.split(path)[0])

    def pick(self, path: str) -> None:
        if path != self.current:
            self.current = path
            self.update()
            self.picked.emit(path)

    def current_path(self) -> str:
        return self._in_use

    def _worths(self) -> list[Worth]:
        plan = self._session.assessment.plan
        prices, known = Prices(plan), {measure.path: measure for measure in plan.measures}
        listed = [(f"{table}.{row}", one) for table in self._tables for row, one in enumerate(self._session.get(table))]
        entries = (known.get(path) or Entry(one, path, one.name.strip() or "New measure") for path, one in listed)
        return [worth for entry in entries if self._shows(worth := Worth(plan, entry, prices))]

    def refresh(self) -> None:
        worths = self._worths()
        largest = max([1.0, *(worth.pct or 0 for worth in worths)])
        self.rows = [Row(worth, largest) for worth in worths]
        while len(self.cells) < len(self.rows):
            self._add_line()
        for place, line in enumerate(self.cells):
            for number, cell in enumerate(line):
                wanted = place < len(self.rows) and number not in self._hidden
                # Tonnes and money follow a key a moment later, with the findings.
                if wanted and (self._session.is_reviewed or not isinstance(cell, TextCell)):
                    cell.show_row(self.rows[place])
                show_if(cell, wanted)
        show_if(self, self.rows)

    def editor_of(self, path: str) -> CellEditor | None:
        editors = (editor for editor in self.findChildren(CellEditor) if editor.isVisibleTo(self))
        return next((editor for editor in editors if editor.path == path), None)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for place, row in enumerate(self.rows):
            line = self._grid.cellRect(place + 1, 0)
            if line.top() <= event.position().y() <= line.bottom():
                self.pick(row.path)

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        for place in range(len(self.rows) + 1):
            line = self._grid.cellRect(place, 0)
            if place and self.rows[place - 1].path == self.current:
                painter.fillRect(0, line.top(), self.width(), line.height(), theme.colour("selected"))
            painter.fillRect(0, line.bottom(), self.width(), 1, theme.colour("rule" if place else "line"))
