"""Setting the house style."""

from pathlib import Path

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QColorDialog, QDialog, QVBoxLayout, QWidget

from seemp_studio.bundled import TEMPLATES
from seemp_studio.company import DEFAULT_COLOUR, Company, HouseStyle, check_letters, house_colour, profile_path
from seemp_studio.errors import InputError
from seemp_studio.files import make_folder, write_file
from seemp_studio.gui.dialogs._letterhead_chooser import LetterheadChooser
from seemp_studio.gui.forms.form import Form
from seemp_studio.gui.keeping import company_or_none, saved_company
from seemp_studio.gui.session import Editing, Place
from seemp_studio.gui.widgets import ask, button, hint, main_button, move_focus, strip

_OF_THE_USER = "Saved on this computer, and applied to every ship that is not in a fleet with a profile of its own."
_OF_THE_FLEET = "Saved in this fleet's company profile, and applied to every ship in its folder."


class StyleDialog(QDialog):
    def __init__(
        self, parent: QWidget, style: HouseStyle, beside: Path | None = None, company: Company | None = None
    ) -> None:
        """`company` is the one that the style was read with."""
        super().__init__(parent)
        self._beside, self._company = beside, company
        self.setWindowTitle("House style")
        self.setMinimumWidth(640)
        self.editing = Editing(style, self)
        form = Form(Place(self.editing, ""), HouseStyle)
        self.editing.changed.connect(form.refresh)
        form.refresh()
        layout = QVBoxLayout(self)
        layout.addWidget(hint(_OF_THE_FLEET if profile_path(beside) else _OF_THE_USER))
        layout.addWidget(form)
        layout.addLayout(
            strip(
                button("Pick the colour…", self._pick_colour),
                button("Copy the templates to a folder…", self._copy_templates),
            )
        )
        self.letterhead = LetterheadChooser(self.editing)
        layout.addWidget(self.letterhead)
        layout.addStretch()
        layout.addLayout(strip(main_button("Save", self.accept), button(ask.CANCEL, self.reject)))

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward)

    def _pick_colour(self) -> None:
        colour = QColorDialog.getColor(QColor(self.editing.root.colour or f"#{DEFAULT_COLOUR}"), self)
        if colour.isValid():
            self.editing.put("colour", colour.name().upper())

    def _copy_templates(self) -> None:
        folder = ask.folder(self, "Folder for your own templates")
        if folder is None:
            return
        try:
            for source in TEMPLATES.rglob("*.html"):
                target = folder / source.relative_to(TEMPLATES)
                # A template that is there may hold the company's changes.
                if not target.exists():
                    make_folder(target.parent)
                    write_file(target, source.read_bytes())
        except InputError as error:
            ask.complain(self, f"The templates could not be copied. {error}")
        else:
            self.editing.put("template_folder", str(folder))

    def accept(self) -> None:
        try:
            house_colour(self.editing.root)
            check_letters(self.editing.root)
        except InputError as error:
            ask.complain(self, str(error))
            return
        company = self._company or company_or_none(self, self._beside)
        if company and saved_company(self, company.but(style=self.editing.root), self._beside):
            super().accept()


def edit_house_style(parent: QWidget, beside: Path | None = None) -> None:
    if company := company_or_none(parent, beside):
        dialog = StyleDialog(parent, company.style, beside, company)
        dialog.exec()
        dialog.deleteLater()
