"""Choosing measures from the library."""

from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from seemp_studio.authoring.library import LibraryEntry
from seemp_studio.gui.widgets import (
    Line,
    Listing,
    ask,
    button,
    hint,
    label,
    main_button,
    size_for_screen,
    strip,
)
from seemp_studio.model.numbers import figure


class LibraryDialog(QDialog):
    def __init__(self, parent: QWidget, entries: list[LibraryEntry]) -> None:
        super().__init__(parent)
        self.setWindowTitle("Measures library")
        size_for_screen(self, 760, 600)
        self.list, self._about = (
            Listing("Measures", ("Measure", "Responsible", "Indicative saving", "Source"), stretch=0),
            label(),
        )
        self.list.setSelectionMode(Listing.SelectionMode.ExtendedSelection)
        self.list.show_lines(
            [
                Line(
                    (
                        entry.measure.name,
                        entry.measure.responsible,
                        " to ".join(map(figure, entry.indicative)) + " %" * bool(entry.indicative),
                        f"MEPC.346(78) {entry.paragraph}" if entry.paragraph else "Your company",
                    ),
                    entry,
                )
                for entry in entries
            ]
        )
        self.list.currentItemChanged.connect(
            lambda *_: self._about.setText(
                f"{self.list.current_target.measure.method}\n{self.list.current_target.hint}"
            )
        )
        self.list.chosen.connect(lambda _: self.accept())
        self._about.setMinimumHeight(4 * self.fontMetrics().height())
        layout = QVBoxLayout(self)
        layout.addWidget(
            hint("These suit the ship's type. Select one or several. The saving and the start date are yours to enter.")
        )
        layout.addWidget(self.list, 1)
        layout.addWidget(self._about)
        layout.addLayout(strip(main_button("Add", self.accept), button(ask.CANCEL, self.reject)))

    @property
    def picked(self) -> list[LibraryEntry]:
        return [self.list.lines[index.row()].target for index in self.list.selectionModel().selectedRows()]
