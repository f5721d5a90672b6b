"""Parts of the plain SEEMP pages."""

from PySide6.QtWidgets import QCheckBox, QDialog

from seemp_studio.authoring.library import library, standard_measures, with_measure
from seemp_studio.company import Company
from seemp_studio.gui.forms.editors import TextBox
from seemp_studio.gui.forms.form import ListEditor
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view
from seemp_studio.gui.keeping._company import change_company, company_or_none
from seemp_studio.gui.pages.plan._library_dialog import LibraryDialog
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import ask
from seemp_studio.gui.widgets._look import button, heading, hint, show_if, strip, tooltip
from seemp_studio.model.fields import Spec, specs
from seemp_studio.model.paperwork._seemp import Passage
from seemp_studio.model.paths import within
from seemp_studio.model.project import Project


class PassageEditor(Part):
    def __init__(self, session: Session, path: str, spec: Spec) -> None:
        super().__init__()
        self._session, self._path, self._name = session, path, spec.label
        self.text, self._messages, self.confirmed = TextBox(), Messages(), QCheckBox("This is true of this ship")
        self.text.setAccessibleName(spec.label)
        self.text.setToolTip(tooltip(specs(Passage)["own"].help, spec.clause))
        self.text.textChanged.connect(self._typed)
        self.confirmed.setAccessibleName(f"{spec.label}: this is true of this ship")
        self.confirmed.clicked.connect(self._confirm)
        self.restore = button("Restore standard text", lambda: self._put(Passage()))
        self.keep = button("Keep for other ships", self._keep, "Add this text to your company's own.")
        self.reuse = button("Use company text", self._reuse, "The text that you kept from another ship.")
        bold = button("Bold", self._embolden, "Make the selected words bold.")
        self.box.setContentsMargins(0, 8, 0, 0)
        self.box.addWidget(heading(spec.label))
        self.box.addWidget(self.text)
        self.box.addLayout(strip(self.confirmed, bold, self.restore, self.keep, self.reuse))
        self.box.addWidget(self._messages)

    def _put(self, passage: Passage, source: object = None) -> None:
        self._session.put(self._path, passage, self._name, source)

    def _typed(self) -> None:
        if not self.text.filling:
            self._put(Passage(own=self.text.toPlainText().encode("utf-8", "replace").decode()), self.text)

    def _confirm(self, checked: bool) -> None:
        self._put(Passage(confirmed=self._session.assessment.wordings[self._path].standard if checked else ""))

    def _embolden(self) -> None:
        cursor = self.text.textCursor()
        if not cursor.hasSelection():
            cursor.select(cursor.SelectionType.WordUnderCursor)
        if words := cursor.selectedText().strip():
            cursor.insertText(cursor.selectedText().replace(words, f"**{words}**"))

    def _keep(self) -> None:
        text = self._session.assessment.wordings[self._path].text
        if change_company(self, lambda company: company.but(texts={**company.texts, self._path: text})):
            ask.inform(self, "The text is kept. In another ship, choose “Use company text” in this section.")

    def _reuse(self) -> None:
        company = company_or_none(self)
        if company and self._path in company.texts:
            self._put(Passage(own=company.texts[self._path]))
        elif company:
            ask.inform(self, "No text is kept for this section yet. Write one, then choose “Keep for other ships”.")

    def refresh(self) -> None:
        wording = self._session.assessment.wordings[self._path]
        if self._session.source is not self.text:
            self.text.fill(wording.text)
        self.confirmed.setChecked(not wording.unconfirmed)
        show_if(self.confirmed, wording.asserts and not wording.is_own)
        show_if(self.restore, wording.is_own)
        show_if(self.keep, wording.is_own)
        self._messages.show_findings(self._session.findings_at(self._path))

    def reveal(self, path: str) -> bool:
        return within(path, self._path) and bring_into_view(self.text)


class Measures(ListEditor):
    def __init__(self, session: Session) -> None:
        super().__init__(Place(session, "measures"), specs(Project)["measures"])
        self._session, self._hint = session, hint()
        self.from_library, self._keep = (
            button("Add from the library…", self._pick),
            button("Keep for other ships", self._kept),
        )
        self.buttons.insertWidget(0, self.from_library)
        self.buttons.insertWidget(self.buttons.count() - 1, self._keep)
        self.box.insertWidget(self.box.count() - 1, self._hint)

    def _pick(self) -> None:
        dialog = LibraryDialog(self, library(company_or_none(self) or Company(), self._session.project.ship.ship_type))
        if dialog.exec() == QDialog.DialogCode.Accepted:
            for entry in dialog.picked:
                self.insert(entry.measure)
        dialog.deleteLater()

    def _kept(self) -> None:
        if change_company(self, lambda company: with_measure(company, self.current)):
            ask.inform(self, "The measure is now in the library, without this ship's saving and dates.")

    def refresh(self) -> None:
        super().refresh()
        entry = standard_measures().get(self.current.library_key) if self.current else None
        self._hint.setText(entry.hint if entry else "")
        show_if(self._hint, self._hint.text())
        show_if(self._keep, self.current and self.current.name.strip())

    def reveal(self, path: str) -> bool:
        return within(path, "measures") and super().reveal(path)
