"""Under the page: the field that a selection goes to, and what it is cited to."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QAbstractItemView, QApplication, QWidget
from shiboken6 import isValid

from seemp_studio.gui.forms.pane_requests import PANE, ShowSource
from seemp_studio.gui.forms.part import Part, path_in_use
from seemp_studio.gui.panels import Page
from seemp_studio.gui.papers.cite_dialog import CiteDialog
from seemp_studio.gui.papers.selecting import Desk
from seemp_studio.gui.papers.target import Target, target_at
from seemp_studio.gui.widgets import ShortenedLabel, link, plain_symbols, row, set_tone, show_if, sized
from seemp_studio.model.paths import within
from seemp_studio.papers.citing import Cited, awaiting, citation_at, confirm, earlier_text, entry_name, uncite
from seemp_studio.papers.sources import place_words


def _table_around(widget: QWidget | None) -> QWidget | None:
    """A cell's editor is deleted when the user leaves it, while its table stays in use."""
    while widget is not None and not isinstance(widget, QAbstractItemView):
        widget = widget.parentWidget()
    return widget


class FieldBar(Part):
    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk, self._session = desk, desk.session
        self._editor: QWidget | None = None
        self.name, self.source = sized(ShortenedLabel(), bold=True), ShortenedLabel()
        self.cite = link("Cite…", self.cite_in_words, "Cite a page, a place in words, or a paper that is not attached.")
        self.show_place = link("Show", self._show_place, "Turn to the place that is cited.")
        self.confirm = link("Confirm", self._confirm, "The entry is right as it now stands, and this is its source.")
        self.remove = link("Remove", self._remove, "Remove the citation. The entry stays.")
        self.box.setSpacing(0)
        for line in (row(self.name, self.cite), row(self.source, self.show_place, self.confirm, self.remove)):
            line.setStretch(0, 1)
            self.box.addLayout(line)
        self._session.field_entered.connect(self._entered)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._note_editor)

    @Slot()
    def _note_editor(self) -> None:
        focus = QApplication.focusWidget()
        if focus and focus.window() is self.window() and path_in_use(focus):
            self._editor = _table_around(focus) or focus

    def _entered(self, path: str) -> None:
        self._note_editor()
        project = self._session.project
        # What was typed after its place had been cited is now the value that later edits are held against.
        for cited in awaiting(project):
            if not within(path, cited.path):
                project = confirm(project, cited)
        if project is not self._session.project:
            self._session.replace(project, "Cite")
        if self.isVisible():
            self._desk.say("")
            self.refresh()
            self._desk.view.viewport().update()

    def _path(self) -> str:
        """A field on a page that the user has left is not filled behind their back.

        The editor is asked again each time, since a list's form moves from row to row under the focus.
        """
        if self._editor is not None and isValid(self._editor):
            return path_in_use(self._editor) if self._editor.isVisible() else ""
        path = self._session.current_field
        return path if any(page.isVisible() and page.claims(path) for page in self.window().findChildren(Page)) else ""

    def target(self) -> Target | None:
        return target_at(self._session.project, self._path())

    def cited(self) -> Cited | None:
        target = self.target()
        return citation_at(self._session.project, target.path) if target else None

    def refresh(self) -> None:
        self._note_editor()
        target, cited, project = self.target(), self.cited(), self._session.project
        self.name.setText(plain_symbols(entry_name(target.project, target.whole)) if target else "No field is in use")
        if cited and cited.edited:
            then = f" as {text}" if (text := earlier_text(project, cited)) else ""
            self.source.setText(f"Changed since it was cited{then}: {place_words(cited)}")
        elif target and target.can_be_cited:
            self.source.setText(place_words(cited) if cited else "Not cited")
        else:
            self.source.setText("Select its text on the page" if target else "Click one, then its figure on the page")
        set_tone(self.source, "warning" if cited and cited.edited else "note")
        show_if(self.cite, target and target.can_be_cited)
        show_if(self.confirm, cited and cited.edited)
        show_if(self.remove, cited)
        show_if(self.show_place, cited and cited.paper.file)

    def cite_in_words(self) -> None:
        if (target := self.target()) and target.can_be_cited:
            view = self._desk.view
            dialog = CiteDialog(self, self._session, target.whole, self._desk.number, view.page if view.reader else 0)
            dialog.exec()
            dialog.deleteLater()
        else:
            self._desk.say("First click the field or table that is to be cited.", "warning")

    def _show_place(self) -> None:
        if cited := self.cited():
            self._session.pane_wanted.emit(PANE, ShowSource(cited.path))

    def _confirm(self) -> None:
        if cited := self.cited():
            self._session.replace(confirm(self._session.project, cited), "Confirm the citation", cited.path)

    def _remove(self) -> None:
        if cited := self.cited():
            self._session.replace(uncite(self._session.project, cited.path), "Remove the citation", cited.path)
