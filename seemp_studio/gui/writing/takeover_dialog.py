"""An existing SEEMP's sections beside ours. Only what the user ticks is taken."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QHBoxLayout, QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from seemp_studio.authoring.takeover import Offered, below, content_of, offered_sections, suggested_path
from seemp_studio.authoring.text import written
from seemp_studio.authoring.word_file import read_word_file
from seemp_studio.errors import InputError
from seemp_studio.gui.panels import Stack
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    ComboBox,
    PlainScrollArea,
    ask,
    button,
    heading,
    hint,
    link,
    main_button,
    row,
    size_for_screen,
    theme,
)
from seemp_studio.gui.writing.editor import TextEditor
from seemp_studio.gui.writing.topics import GROUPS, SEEMP
from seemp_studio.model.numbers import counted
from seemp_studio.review.live_fields import live_value
from seemp_studio.review.taking_over import AS_A_MEASURE, taken_over

_TICKED, _CLEAR = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class TakeoverDialog(QDialog):
    def __init__(self, parent: QWidget, session: Session, name: str, sections: Sequence[Offered], lost: int) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Take over from {name}")
        size_for_screen(self, 1240, 700)
        self._sections, self._assessment = sections, session.assessment
        parts = [key for key in ("seemp1", "seemp2", "seemp3") if key in self._assessment.documents]
        self._ours = {
            topic.text: f"{GROUPS[topic.document]}: {topic.title}"
            for topic in SEEMP
            if topic.text and topic.document in parts
        }
        self._names = self._ours | {key: f"A section of its own in {GROUPS[key]}" for key in parts}
        self._names[AS_A_MEASURE] = "A measure, with this as its procedure"
        fallbacks = (f"seemp{one.part}" if f"seemp{one.part}" in parts else parts[0] for one in sections)
        self.targets = [suggested_path(one, self._ours) or own for one, own in zip(sections, fallbacks, strict=True)]
        self.tree, self.target = QTreeWidget(), ComboBox()
        self.items = self._items()
        self.target.setAccessibleName("Where it goes")
        self.target.addItems(list(self._names.values()))
        self.target.activated.connect(self._retarget)
        value = partial(live_value, self._assessment)
        self.theirs, self.ours = TextEditor(value, read_only=True), TextEditor(value, read_only=True)
        self.theirs.setAccessibleName("Their text")
        self.ours.setAccessibleName("Our text")
        self._our_title, self.take = heading("", 1), main_button("", self.accept)
        self._lay_out(lost)
        self.tree.currentItemChanged.connect(self._show)
        self.tree.itemChanged.connect(self._show)
        self.tree.setCurrentItem(self.items[0])

    def _items(self) -> list[QTreeWidgetItem]:
        self.tree.setAccessibleName("Sections of the file")
        self.tree.setHeaderLabels(["Section of the file", "Would go to"])
        self.tree.setIndentation(14)
        self.tree.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        items: list[QTreeWidgetItem] = []
        parents: dict[int, QTreeWidgetItem] = {}
        for number, section in enumerate(self._sections):
            item = QTreeWidgetItem(parents.get(number, self.tree.invisibleRootItem()))
            item.setText(0, section.title)
            item.setText(1, self._ours.get(self.targets[number], ""))
            if section.pieces or below(self._sections, number):
                item.setCheckState(0, _CLEAR)
            parents |= dict.fromkeys(below(self._sections, number), item)
            items.append(item)
        self.tree.expandAll()
        return items

    def _lay_out(self, lost: int) -> None:
        about = "Tick the sections to take. Each comes with its subsections, and replaces our text where it goes."
        if lost:
            unread = counted(lost, "drawing or equation", "drawings or equations")
            about += f" {unread} in the file cannot be read, and will be missing."
        columns, whole = QHBoxLayout(), QVBoxLayout(self)
        columns.setSpacing(theme.GAP)
        columns.addWidget(self.tree, 1)
        panes = ((heading("In the file", 1), self.theirs), (self._our_title, self.ours))
        right, texts = QVBoxLayout(), QHBoxLayout()
        right.addLayout(row(heading("It would go to", 1), self.target, None))
        for title, text in panes:
            pane = QVBoxLayout()
            pane.addWidget(title)
            pane.addWidget(PlainScrollArea(Stack(text)), 1)
            texts.addLayout(pane, 1)
        right.addLayout(texts, 1)
        columns.addLayout(right, 2)
        whole.addWidget(hint(about))
        whole.addLayout(columns, 1)
        matching = link("Tick all that match one of ours", self.tick_matching)
        whole.addLayout(row(matching, None, self.take, button(ask.CANCEL, self.reject)))

    @property
    def chosen(self) -> dict[int, str]:
        return {number: self.targets[number] for number, item in enumerate(self.items) if item.checkState(0) is _TICKED}

    @property
    def _current(self) -> int:
        return self.items.index(self.tree.currentItem() or self.items[0])

    def tick_matching(self) -> None:
        """A subsection that would go to the same place comes with its section anyway."""
        carried: set[int] = set()
        self.tree.blockSignals(True)
        for number, item in enumerate(self.items):
            if self.targets[number] in self._ours and number not in carried and content_of(self._sections, number):
                item.setCheckState(0, _TICKED)
                carried |= {one for one in below(self._sections, number) if self.targets[one] == self.targets[number]}
        self.tree.blockSignals(False)
        self._show()

    def _retarget(self, place: int) -> None:
        self.targets[self._current] = list(self._names)[place]
        self.items[self._current].setCheckState(0, _TICKED)
        self._show()

    def _show(self) -> None:
        number, chosen = self._current, self.chosen
        target = self.targets[number]
        self.tree.blockSignals(True)
        for other, item in enumerate(self.items):
            item.setText(1, self._names[chosen[other]] if other in chosen else self._ours.get(self.targets[other], ""))
        self.tree.blockSignals(False)
        self.target.setCurrentIndex(list(self._names).index(target))
        self.theirs.fill(written(content_of(self._sections, number, chosen)))
        ours = self._assessment.texts.get(target)
        self.ours.fill(ours.text if ours else "")
        replaced = "It replaces your own text" if ours and ours.is_own else "It replaces the standard text"
        self._our_title.setText(replaced if ours else "It replaces nothing")
        self.take.setText(f"Take over {counted(len(chosen), 'section')}")
        self.take.setEnabled(bool(chosen))


def take_over(parent: QWidget, session: Session, path: Path | None = None) -> None:
    if "seemp1" not in session.assessment.documents:
        ask.inform(parent, f"This ship has no SEEMP to take the text into. {session.assessment.why_not('seemp1')}")
        return
    path = path or ask.file_to_open(parent, "Open an existing SEEMP", "Word documents (*.docx *.docm *.dotx)")
    if path is None:
        return
    try:
        brought = read_word_file(path)
    except InputError as error:
        ask.complain(parent, str(error))
        return
    sections = offered_sections(brought.pieces)
    if not sections:
        ask.inform(parent, f"{path.name} holds no text that can be read.")
        return
    dialog = TakeoverDialog(parent, session, path.name, sections, brought.lost_pictures)
    if dialog.exec() == QDialog.DialogCode.Accepted:
        session.replace(taken_over(session.project, sections, dialog.chosen), f"Take over from {path.name}")
    dialog.deleteLater()
