"""A form built from a section's field declarations."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QApplication, QGridLayout, QHBoxLayout, QLabel, QListWidget

from seemp_studio.gui.forms.editors import ChoiceEditor, FlagEditor, ImageEditor, LineEditor, editor_for, show_needed
from seemp_studio.gui.forms.folding import FoldHeading
from seemp_studio.gui.forms.marks import Mark, mark_for
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view, field_tip
from seemp_studio.gui.session import Place, tone_of
from seemp_studio.gui.widgets import (
    SIGNS,
    IconButton,
    button,
    heading,
    hint,
    label,
    plain_symbols,
    set_style,
    show_if,
    strip,
    theme,
    tooltip,
)
from seemp_studio.model.fields import Kind, Section, Spec, specs
from seemp_studio.model.paths import within
from seemp_studio.model.values import shown
from seemp_studio.working.findings import Finding

# A label takes this share of its field's width, within the widths of so many digits.
_LABEL_SHARE, _LABEL_DIGITS = 0.43, (17, 30)
_CHOICE_FRAME_DIGITS = 6
_PAUSE_MS = 900


class Field(Part):
    """A label, an editor, its unit and its findings."""

    def __init__(self, holder: Place, name: str, spec: Spec) -> None:
        super().__init__()
        self._holder, self._name, self.place = holder, name, holder.child(name)
        self._section: object = None
        self.editor, self.messages = editor_for(self.place, spec), Messages()
        self.editor.setAccessibleName(plain_symbols(spec.title))
        self.editor.setAccessibleDescription(plain_symbols(spec.help))
        self.setToolTip(field_tip(spec))
        self._title: QLabel | None = None
        self._pause: QTimer | None = None
        self._mark: Mark | None = None
        self._mark_button: IconButton | None = None
        self._line, grid = QHBoxLayout(), QGridLayout()
        self._line.setSpacing(6)
        self._line.addWidget(self.editor)
        grid.setVerticalSpacing(2)
        grid.setColumnStretch(1, 1)
        self.box.addLayout(grid)
        if isinstance(self.editor, FlagEditor):
            grid.addLayout(self._line, 0, 0, 1, 2)
            grid.addWidget(self.messages, 1, 0, 1, 2)
            return
        self._title = label(spec.label)
        self._title.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * _LABEL_DIGITS[0])
        grid.addWidget(self._title, 0, 0)
        if isinstance(self.editor, LineEditor) and spec.kind is not Kind.TEXT:
            self._line.addWidget(set_style(label(spec.unit, wrap=False), "tone", "note"), 1)
        grid.addLayout(self._line, 0, 1)
        grid.addWidget(self.messages, 1, 1)
        if isinstance(self.editor, ChoiceEditor):
            self.editor.currentIndexChanged.connect(self._share_width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self._share_width()

    def _share_width(self) -> None:
        if self._title:
            digit, width = self.fontMetrics().horizontalAdvance("0"), int(_LABEL_SHARE * self.width())
            least, most = (digit * digits for digits in _LABEL_DIGITS)
            if isinstance(self.editor, ChoiceEditor):
                # A label can wrap and a choice cannot, so the label gives way.
                chosen = self.editor.fontMetrics().horizontalAdvance(self.editor.currentText())
                width = min(width, self.width() - chosen - digit * _CHOICE_FRAME_DIGITS)
            self._title.setFixedWidth(min(max(width, least), most))

    def refresh(self) -> None:
        editing = self.place.editing
        # While another field is typed in, only a change to this one's own section can matter here.
        section = self._holder.value
        if editing.source is None or section is not self._section:
            self._section = section
            self.editor.show_value(section, self._name)
        self._show_findings(editing.findings_at(self.place.path))
        self._show_mark(mark_for(editing, self.place.path))

    def _show_findings(self, findings: Sequence[Finding]) -> None:
        """A blank that is needed gets a mark, not a sentence."""
        tone = tone_of(findings[0]) if findings else ""
        if not isinstance(self.editor, FlagEditor | ImageEditor):
            set_style(self.editor, "state", "" if tone == "note" else tone)
            show_needed(self.editor, tone == "blank")
            findings = [finding for finding in findings if tone_of(finding) != "blank"]
        if self.place.editing.source is None:
            self.messages.show_findings(findings)
            return
        # A line that came and went with each key would move the page under the pointer.
        self.messages.set_findings(findings)
        if self.messages.isHidden() == bool(findings):
            self._wait_for_a_pause()

    def _wait_for_a_pause(self) -> None:
        if self._pause is None:
            self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
            self._pause.timeout.connect(self._paused)
        self._pause.start()

    def _paused(self) -> None:
        if QApplication.mouseButtons():
            self._wait_for_a_pause()
        else:
            show_if(self.messages, self.messages.text())

    def _show_mark(self, mark: Mark | None) -> None:
        before, self._mark = self._mark, mark
        if (before and before.tip) == (mark and mark.tip):
            return
        if mark and self._mark_button is None:
            self._mark_button = IconButton(mark.icon, mark.tip, lambda: self._mark and self._mark.action())
            # Tab goes from field to field. The paper pane has the same command for the keyboard.
            self._mark_button.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
            self._line.addWidget(self._mark_button)
        if self._mark_button:
            show_if(self._mark_button, mark)
            if mark:
                self._mark_button.show_icon(mark.icon)
                self._mark_button.setToolTip(tooltip(mark.tip))
                self._mark_button.setAccessibleName(mark.tip)

    def claims(self, path: str) -> bool:
        return path == self.place.path

    def current_path(self) -> str:
        return self.place.path

    def reveal(self, path: str) -> bool:
        return path == self.place.path and bring_into_view(self.editor)


# Makes a part of its own for a field, such as a SEEMP passage, or returns None.
Special = Callable[[Place, Spec], Part | None]


class Form(Part):
    """The named fields of a section, or all of them. Only those that apply are shown."""

    def __init__(
        self, place: Place, section: type[Section], names: Sequence[str] = (), special: Special | None = None
    ) -> None:
        super().__init__()
        self._place, self._special = place, special
        self._specs = {name: specs(section)[name] for name in names or specs(section)}
        # Built when first shown: most ships never see most fields.
        self._parts: dict[str, Part] = {}
        self._forced = ""

    def _part(self, name: str) -> Part:
        if name not in self._parts:
            spec, child = self._specs[name], self._place.child(name)
            made = self._special(child, spec) if self._special else None
            if made is None and spec.kind is Kind.PART:
                made = Group(spec.label, Form(child, spec.row_type, special=self._special))
            elif made is None and spec.kind is Kind.ROWS:
                made = ListEditor(child, spec) if _needs_a_form(spec.row_type) else _grid(child, spec)
            if made is not None:
                made.box.setContentsMargins(0, theme.LINE_GAP * (name != next(iter(self._specs))), 0, 0)
                made.paths = made.paths or (child.path,) * self._place.is_fixed
            self._parts[name] = made or Field(self._place, name, spec)
            order = [other for other in self._specs if other in self._parts]
            self.box.insertWidget(order.index(name), self._parts[name])
        return self._parts[name]

    def applies(self) -> list[str]:
        root, section = self._place.editing.root, self._place.value
        return [name for name, spec in self._specs.items() if spec.applies(root, section) or name == self._forced]

    def refresh(self) -> None:
        wanted = self.applies()
        for name in wanted:
            self._part(name).refresh()
        for name, part in self._parts.items():
            show_if(part, name in wanted)

    def holds(self, path: str) -> str | None:
        return next((name for name in self._specs if within(path, self._place.child(name).path)), None)

    def claims(self, path: str) -> bool:
        return self.holds(path) is not None

    def findings(self) -> Iterator[Finding]:
        yield from (found for found in self._place.editing.findings_under(self._place.path) if self.claims(found.field))

    def has_entries(self) -> bool:
        section = self._place.value
        values = [(name, getattr(section, name)) for name in self._specs]
        blank = type(section).model_fields
        return any(
            not value.is_blank()
            if isinstance(value, Section)
            else name in section.unread or value != blank[name].get_default()
            for name, value in values
        )

    def reveal(self, path: str) -> bool:
        name = self.holds(path)
        if name is None:
            return False
        self._forced = name
        self.refresh()
        self._forced = ""
        return self._part(name).reveal(path) or bring_into_view(self._part(name))


def _grid(place: Place, spec: Spec) -> Part:
    """It brings the readers of tables with it, which the first page does not need."""
    from seemp_studio.gui.forms.grid import Grid
    from seemp_studio.gui.forms.rows_model import RowsModel

    return Grid(RowsModel(place, spec), spec)


def _needs_a_form(row: type[Section]) -> bool:
    return row.AS_FORM or any(
        spec.kind in (Kind.ROWS, Kind.PART, Kind.PROSE, Kind.IMAGE) for spec in specs(row).values()
    )


class Group(Part):
    """A titled form. A folded one opens by itself once it holds something."""

    def __init__(self, title: str, form: Form, folded: bool = False, about: str = "") -> None:
        super().__init__()
        self._form, self._about = form, hint(about)
        self._heading = FoldHeading(title) if folded else None
        self._toggle = self._heading.toggle if self._heading else None
        if self._heading:
            self._heading.toggle.clicked.connect(self.refresh)
            self.box.addWidget(self._heading)
        elif title:
            self.box.addWidget(heading(title))
        self.box.addWidget(self._about)
        self.box.addWidget(form)
        self._had_entries = False

    def refresh(self) -> None:
        applies = bool(self._form.applies())
        show_if(self, applies)
        if self._toggle and applies:
            has_entries = self._form.has_entries()
            if has_entries and not self._had_entries:
                self._toggle.setChecked(True)
            self._had_entries = has_entries
        if self._heading and applies:
            self._heading.show_findings(self._form.findings())
        is_open = applies and (self._toggle is None or self._toggle.isChecked())
        show_if(self._form, is_open)
        show_if(self._about, is_open and self._about.text())
        if is_open:
            self._form.refresh()

    def claims(self, path: str) -> bool:
        return self._form.claims(path)

    def set_open(self, opened: bool) -> None:
        if self._toggle:
            self._toggle.setChecked(opened)
        self.refresh()

    def reveal(self, path: str) -> bool:
        if self._form.holds(path) is None:
            return False
        if self._toggle:
            self._toggle.setChecked(True)
        self.refresh()
        self.show()
        self._form.show()
        return self._form.reveal(path)


class ListEditor(Part):
    """Rows too large for a table: a list to pick from, and the picked row's form."""

    def __init__(self, place: Place, spec: Spec) -> None:
        super().__init__()
        self._place, self._spec, self._row = place, spec, place.child("0")
        self.list, self.messages, self.form = QListWidget(), Messages(), Form(self._row, spec.row_type)
        self.list.setAccessibleName(spec.label)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._picked)
        self.add_button = button("Add", lambda: self.insert(spec.row_type()))
        self._copy, self._remove = (
            button("Duplicate", lambda: self.insert(self._row.value.model_copy())),
            button("Remove", self._delete),
        )
        for made in (self.add_button, self._copy, self._remove):
            made.setAccessibleName(f"{spec.label}: {made.text()}")
        self.buttons = strip(self.add_button, self._copy, self._remove)
        self.box.setContentsMargins(0, 8, 0, 0)
        title = heading(spec.label)
        title.setToolTip(field_tip(spec))
        for widget in (title, hint(spec.help), self.list):
            self.box.addWidget(widget)
        self.box.addLayout(self.buttons)
        self.box.addWidget(self.messages)
        self.box.addWidget(self.form)

    @property
    def current(self) -> Any:
        return self._row.value if self._place.value else None

    def claims(self, path: str) -> bool:
        return within(path, self._place.path)

    def insert(self, row: Section) -> None:
        self._row.own = str(len(self._place.value))
        self._place.editing.put(self._place.path, (*self._place.value, row), f"Add to {self._spec.label}")
        self.form.reveal(self._row.child(next(iter(specs(type(row))))).path)

    def _delete(self) -> None:
        rows, at = self._place.value, int(self._row.own)
        self._place.editing.put(self._place.path, rows[:at] + rows[at + 1 :], f"Remove from {self._spec.label}")

    def _picked(self, row: int) -> None:
        if row >= 0:
            self._row.own = str(row)
            self.refresh()

    def _title(self, number: int, row: Section) -> str:
        texts = [
            name for name, spec in specs(type(row)).items() if spec.kind in (Kind.TEXT, Kind.DATE) and row.has(name)
        ]
        named = " ".join(" ".join(shown(row, name) for name in texts[: 2 if "model" in texts else 1]).split())
        worst = next(
            (
                tone_of(found)
                for found in self._place.editing.findings_under(f"{self._place.path}.{number}")
                if found.severity != "note"
            ),
            "",
        )
        return f"{number + 1}. {named[:70] or '(new)'}  {SIGNS[worst]}"

    def refresh(self) -> None:
        rows = self._place.value
        self._row.own = str(max(min(int(self._row.own), len(rows) - 1), 0))
        self.list.blockSignals(True)
        if self.list.count() != len(rows):
            self.list.clear()
            self.list.addItems([""] * len(rows))
        for number, row in enumerate(rows):
            self.list.item(number).setText(self._title(number, row))
        self.list.setCurrentRow(int(self._row.own))
        self.list.blockSignals(False)
        self.list.setFixedHeight(min(len(rows), 7) * max(self.list.sizeHintForRow(0), 1) + 6)
        for widget in (self.list, self.form, self._copy, self._remove):
            show_if(widget, rows)
        self.messages.show_findings(self._place.editing.findings_at(self._place.path))
        if rows:
            self.form.refresh()

    def reveal(self, path: str) -> bool:
        row = path.removeprefix(self._place.path + ".").partition(".")[0]
        if not row.isdigit() or int(row) >= len(self._place.value):
            return bring_into_view(self.add_button)
        self._row.own = row
        self.refresh()
        return self.form.reveal(path) or bring_into_view(self.list)
