"""Choosing a house style's letterhead: its Word file, and the same as a PDF."""

from functools import partial

from PySide6.QtWidgets import QGridLayout

from seemp_studio.company import HouseStyle
from seemp_studio.documents.letterhead import WORD_SUFFIXES, with_file
from seemp_studio.errors import InputError
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.session import Editing
from seemp_studio.gui.widgets import ShortenedLabel, ask, button, heading, hint, label, set_tone

_HALVES = {
    "word": ("For Word files", f"Word ({' '.join(f'*{suffix}' for suffix in WORD_SUFFIXES)})"),
    "pdf": ("For PDF files", "PDF (*.pdf)"),
}
_ABOUT = "Its header, footer, margins and fonts are used. Macros and links are not."
_LACKING = {
    "word": "Word files will have no letterhead until its .docx or .dotx is chosen too.",
    "pdf": "PDF files will have no letterhead until you save it from Word as a PDF, and choose that too.",
}


class LetterheadChooser(Part):
    def __init__(self, editing: Editing[HouseStyle]) -> None:
        super().__init__()
        self._editing, self.remark, grid = editing, hint(), QGridLayout()
        self._names = {half: ShortenedLabel() for half in _HALVES}
        self._removers = {half: button("Remove", partial(self._remove, half)) for half in _HALVES}
        grid.setColumnMinimumWidth(0, 23 * self.fontMetrics().horizontalAdvance("0"))
        grid.setColumnStretch(1, 1)
        for line, (half, (title, _)) in enumerate(_HALVES.items()):
            chooser = button("Choose…", partial(self._choose, half))
            for column, widget in enumerate((label(title), self._names[half], chooser, self._removers[half])):
                grid.addWidget(widget, line, column)
            chooser.setAccessibleName(f"Choose the letterhead {title[0].lower()}{title[1:]}")
            self._removers[half].setAccessibleName(f"Remove the letterhead {title[0].lower()}{title[1:]}")
        self.box.setContentsMargins(0, 8, 0, 8)
        self.box.addWidget(heading("Letterhead"))
        self.box.addLayout(grid)
        self.box.addWidget(self.remark)
        editing.changed.connect(self.refresh)
        self.refresh()

    def _choose(self, half: str) -> None:
        path = ask.file_to_open(self, "Letterhead", _HALVES[half][1])
        if path is None:
            return
        try:
            self._editing.put("letterhead", with_file(self._editing.root.letterhead, path), "Letterhead")
        except InputError as error:
            ask.complain(self, str(error))

    def _remove(self, half: str) -> None:
        self._editing.put(
            "letterhead", self._editing.root.letterhead.but(**{half: "", f"{half}_name": ""}), "Letterhead"
        )

    def refresh(self) -> None:
        letterhead = self._editing.root.letterhead
        lacking = [half for half in _HALVES if not getattr(letterhead, half)]
        for half, name in self._names.items():
            name.setText("None" if half in lacking else getattr(letterhead, f"{half}_name"))
            self._removers[half].setEnabled(half not in lacking)
        self.remark.setText(_LACKING[lacking[0]] if len(lacking) == 1 else _ABOUT)
        set_tone(self.remark, "warning" if len(lacking) == 1 else "note")
