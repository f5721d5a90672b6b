"""Adding, ordering and hiding the sections of any document."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QHBoxLayout, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from seemp_studio.authoring.own_sections import with_own_section, without_own_section
from seemp_studio.company import company_for
from seemp_studio.documents.templating import Unit, outline
from seemp_studio.errors import InputError
from seemp_studio.gui.forms.form import Form
from seemp_studio.gui.panels import Scrolled, Stack
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import ComboBox, button, hint, link, main_button, row, show_if, size_for_screen, theme
from seemp_studio.gui.writing.field import TextField
from seemp_studio.model.paperwork import Arrangement, OwnSection
from seemp_studio.review.documents import DOCUMENTS

if TYPE_CHECKING:
    pass

_ABOUT = (
    "Untick a section to leave it out. The numbers and the contents follow. A section that the rules may ask for "
    "draws a warning when it is left out, which you can answer with your reason."
)


class SectionsDialog(QDialog):
    """Each change is made at once, as a step that can be undone."""

    def __init__(self, parent: QWidget, session: Session, document: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle("Sections of a document")
        size_for_screen(self, 1060, 640)
        self._session, self.units, self._wanted = session, list[Unit](), ""
        kinds = (DOCUMENTS[key] for key in session.assessment.documents)
        self._documents = [kind.key for kind in kinds if kind.has_pages and not kind.parts]
        self.documents, self.list, self._about = ComboBox(), QListWidget(), hint(_ABOUT)
        self.documents.setAccessibleName("Document")
        self.documents.addItems([DOCUMENTS[key].title for key in self._documents])
        self.documents.setCurrentIndex(self._documents.index(document) if document in self._documents else 0)
        self.documents.currentIndexChanged.connect(self._list)
        self.list.setAccessibleName("Sections")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._show_current)
        self.list.itemChanged.connect(self._ticked, Qt.ConnectionType.QueuedConnection)
        self.up, self.down = button("Up", partial(self._move, -1)), button("Down", partial(self._move, 1))
        self.add, self.remove = button("Add a section", self._add), button("Remove", self._remove)
        self.reset = link("Standard order, all shown", self._reset)
        self._place = Place(session, "writing.sections.0")
        self.title = Form(self._place, OwnSection, ["title"])
        self.text = TextField(session, lambda: f"{self._place.path}.text")
        self._own = Stack(self.title, self.text, spacing=theme.LINE_GAP)
        self._lay_out()
        QShortcut(QKeySequence(QKeySequence.StandardKey.Undo), self).activated.connect(session.history.undo)
        QShortcut(QKeySequence(QKeySequence.StandardKey.Redo), self).activated.connect(session.history.redo)
        session.changed.connect(self._follow)
        session.reviewed.connect(self._show_current)
        self._list()

    def _lay_out(self) -> None:
        left, right, columns, whole = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        left.addWidget(self.documents)
        left.addWidget(self.list, 1)
        left.addLayout(row(self.up, self.down, None, self.add, self.remove))
        right.addWidget(self._about)
        right.addWidget(Scrolled(Stack(self._own)), 1)
        columns.addLayout(left, 2)
        columns.addLayout(right, 3)
        columns.setSpacing(theme.GAP)
        whole.addLayout(columns, 1)
        whole.addLayout(row(self.reset, None, main_button("Close", self.accept)))

    @property
    def document(self) -> str:
        return self._documents[self.documents.currentIndex()]

    @property
    def current(self) -> Unit | None:
        return self.units[self.list.currentRow()] if 0 <= self.list.currentRow() < len(self.units) else None

    def _follow(self) -> None:
        """While the user types in a section, only its title in the list can change."""
        if self._session.source is None:
            self._list()
        elif self.current and self.current.is_own:
            self.list.blockSignals(True)
            self.list.currentItem().setText(" ".join(self._place.value.title.split()) or self.current.title)
            self.list.blockSignals(False)

    def _list(self) -> None:
        session, key = self._session, self._wanted or (self.current.key if self.current else "")
        self._wanted = ""
        try:
            self.units, about = outline(session.assessment, self.document, company_for(session.file).style), _ABOUT
        except InputError as error:
            self.units, about = [], str(error)
        self._about.setText(about)
        self.list.blockSignals(True)
        self.list.clear()
        for unit in self.units:
            item = QListWidgetItem("Annex: " * unit.is_annex + unit.title)
            item.setCheckState(Qt.CheckState.Unchecked if unit.hidden else Qt.CheckState.Checked)
            item.setFont(theme.font(bold=unit.is_own))
            self.list.addItem(item)
        self.list.setCurrentRow(next((row for row, unit in enumerate(self.units) if unit.key == key), 0))
        self.list.blockSignals(False)
        self._show_current()

    def _can_move(self, step: int) -> bool:
        other = self.list.currentRow() + step
        return self.current is not None and 0 <= other < len(self.units) and self.units[other].run == self.current.run

    def _show_current(self) -> None:
        keys = [section.key for section in self._session.project.writing.sections]
        own = self.current if self.current and self.current.is_own and self.current.key in keys else None
        self.up.setEnabled(self._can_move(-1))
        self.down.setEnabled(self._can_move(1))
        self.remove.setEnabled(own is not None)
        show_if(self.reset, self._arrangement != Arrangement(document=self.document))
        show_if(self._own, own)
        if own:
            self._place.own = f"writing.sections.{keys.index(own.key)}"
            self._own.refresh()

    @property
    def _arrangement(self) -> Arrangement:
        return self._session.project.writing.arrangement(self.document)

    def _arrange(self, arrangement: Arrangement, name: str) -> None:
        project = self._session.project
        if arrangement != self._arrangement:
            self._session.replace(project.but(writing=project.writing.arranged(arrangement)), name)

    def _move(self, step: int) -> None:
        order, at = [unit.key for unit in self.units], self.list.currentRow()
        order.insert(at + step, order.pop(at))
        self._arrange(self._arrangement.but(order=tuple(order)), "Move a section")

    def _ticked(self) -> None:
        unticked = (self.list.item(row).checkState() is Qt.CheckState.Unchecked for row in range(len(self.units)))
        hidden = tuple(unit.key for unit, is_hidden in zip(self.units, unticked, strict=True) if is_hidden)
        self._arrange(self._arrangement.but(hidden=hidden), "Show or hide a section")

    def _reset(self) -> None:
        self._arrange(Arrangement(document=self.document), "Restore the standard order")

    def _add(self) -> None:
        """After the chosen section, or last before the annexes."""
        project = with_own_section(self._session.project, self.document)
        self._wanted = project.writing.sections[-1].key
        if self.current and not self.current.is_annex:
            order = [unit.key for unit in self.units]
            order.insert(self.list.currentRow() + 1, self._wanted)
            project = project.but(writing=project.writing.arranged(self._arrangement.but(order=tuple(order))))
        self._session.replace(project, "Add a section")
        self.title.reveal(f"{self._place.path}.title")

    def _remove(self) -> None:
        if self.current:
            self._session.replace(without_own_section(self._session.project, self.current.key), "Remove a section")

    def choose(self, key: str) -> None:
        self._wanted = key
        self._list()


def arrange_sections(parent: QWidget, session: Session, document: str = "", key: str = "") -> None:
    dialog = SectionsDialog(parent, session, document)
    if key:
        dialog.choose(key)
    dialog.exec()
    session.changed.disconnect(dialog._follow)
    session.reviewed.disconnect(dialog._show_current)
    dialog.deleteLater()
