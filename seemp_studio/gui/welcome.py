"""The first page. It needs nothing but Qt, so that it is up at once."""

import tomllib
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from seemp_studio.bundled import RESOURCES
from seemp_studio.gui.look import button, heading, hint, label, sized, strip, tooltip

_PATH = Qt.ItemDataRole.UserRole


class FileList(QListWidget):
    def __init__(self, name: str, action: Callable[[Path], object]) -> None:
        super().__init__()
        self.setSpacing(3)
        self.setAccessibleName(name)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemActivated.connect(lambda item: action(Path(item.data(_PATH))))

    def show_files(self, files: list[tuple[str, Path]]) -> None:
        self.clear()
        for title, path in files:
            item = QListWidgetItem(title, self)
            item.setData(_PATH, str(path))
            item.setToolTip(tooltip(title))


class Welcome(QWidget):
    def __init__(
        self,
        actions: dict[str, Callable[[], object]],
        open_file: Callable[[Path], object],
        open_example: Callable[[Path], object],
    ) -> None:
        super().__init__()
        self.examples, self.recent = FileList("Examples", open_example), FileList("Recent ships", open_file)
        folder = RESOURCES / "examples"
        index = tomllib.loads((folder / "index.toml").read_text(encoding="utf-8"))
        self.examples.show_files([(about, folder / f"{stem}.seemp") for stem, about in index.items()])
        self.buttons = {title: sized(button(title, action), 1.1) for title, action in actions.items()}
        lists = QGridLayout()
        lists.setHorizontalSpacing(24)
        for column, (title, about, files) in enumerate(
            (
                ("Examples", "Invented ships, each ready to export. Double-click one.", self.examples),
                ("Recent ships", "Double-click one, or drop a file here.", self.recent),
            )
        ):
            for row, widget in enumerate((heading(title), hint(about), files)):
                lists.addWidget(widget, row, column)
        for made in self.buttons.values():
            made.setMinimumSize(170, 42)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(70, 44, 70, 30)
        layout.addWidget(heading("SEEMP Studio", 2.3))
        layout.addWidget(
            sized(
                label(
                    "EEXI technical files, CII ratings and SEEMPs under MARPOL Annex VI, with every number's working."
                ),
                1.1,
            )
        )
        layout.addSpacing(18)
        layout.addLayout(strip(*self.buttons.values()))
        layout.addSpacing(22)
        layout.addLayout(lists, 1)
        layout.addWidget(
            hint("The results are for submission to a verifier. They are not an approval. Press F1 for help.")
        )
