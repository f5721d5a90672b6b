"""Reading several standard texts in one piece, and confirming those that are true of the ship."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox, QDialog, QVBoxLayout, QWidget

from seemp_studio.authoring.passages import confirmed_all
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    PlainScrollArea,
    ask,
    button,
    hint,
    main_button,
    size_for_screen,
    sized,
    strip,
    theme,
)
from seemp_studio.gui.writing.editor import TextEditor
from seemp_studio.gui.writing.topics import GROUPS, Topic
from seemp_studio.model.numbers import counted
from seemp_studio.review.live_fields import live_value


class ConfirmDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session, topics: Sequence[Topic]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Confirm the standard texts")
        size_for_screen(self, 820, 700)
        assessment, column = session.assessment, Part()
        self.ticks: dict[str, QCheckBox] = {}
        self.confirm = main_button("", self.accept)
        for topic in topics:
            tick = sized(QCheckBox(f"{GROUPS[topic.document]}: {topic.title}"), theme.TITLE, bold=True)
            tick.setChecked(True)
            tick.toggled.connect(self._count)
            text = TextEditor(partial(live_value, assessment), read_only=True)
            text.setAccessibleName(topic.title)
            text.fill(assessment.texts[topic.text].text)
            self.ticks[topic.text] = tick
            column.box.addWidget(tick)
            column.box.addWidget(text)
            column.box.addSpacing(theme.GAP)
        column.box.addStretch(1)
        layout = QVBoxLayout(self)
        layout.addWidget(
            hint(
                "These texts say what is done on this ship and in its company. Untick any that is not so, and edit it."
            )
        )
        layout.addWidget(PlainScrollArea(column), 1)
        layout.addLayout(strip(self.confirm, button(ask.CANCEL, self.reject)))
        self._count()

    @property
    def ticked(self) -> list[str]:
        return [path for path, tick in self.ticks.items() if tick.isChecked()]

    def _count(self) -> None:
        self.confirm.setText(f"Confirm {counted(len(self.ticked), 'text')} as true of this ship")
        self.confirm.setEnabled(bool(self.ticked))


def confirm_texts(parent: QWidget, session: Session, topics: Sequence[Topic]) -> None:
    dialog = ConfirmDialog(parent, session, topics)
    if dialog.exec() == QDialog.DialogCode.Accepted:
        wordings = {path: session.assessment.texts[path] for path in dialog.ticked}
        session.replace(confirmed_all(session.project, wordings), "Confirm the standard texts")
    dialog.deleteLater()
