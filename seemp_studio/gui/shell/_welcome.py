"""The first page. It needs nothing but Qt, so that it is up at once."""

import tomllib
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt
from PySide6.QtGui import QCursor, QKeyEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from seemp_studio import __version__
from seemp_studio.bundled import RESOURCES
from seemp_studio.gui.shell._recent import Glimpse
from seemp_studio.gui.widgets import (
    as_card,
    button,
    chip_size,
    heading,
    hint,
    is_enter,
    label,
    paint_chip,
    paint_titled,
    primary_button,
    row,
    set_style,
    sized,
    theme,
    tooltip,
)

_PATH = Qt.ItemDataRole.UserRole
_Index = QModelIndex | QPersistentModelIndex
_PROMISE = "EEXI technical files, CII ratings and SEEMPs under MARPOL Annex VI. Every number shows its working."
_LIMITS = "The results are for submission to a verifier. They are not an approval. Press F1 for help."


class _ShipLine(QStyledItemDelegate):
    def __init__(self, files: "FileList") -> None:
        super().__init__(files)
        self._files = files

    def sizeHint(self, option: QStyleOptionViewItem, index: _Index) -> QSize:
        return QSize(0, 2 * option.fontMetrics.height() + 18)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        ship, room = self._files.ships[index.row()], option.rect.adjusted(8, 0, -8, 0)
        # Asked of the list: importing QStyle for the option's state would delay the start by a twentieth.
        files = self._files
        if files.hasFocus() and files.currentRow() == index.row():
            painter.fillRect(option.rect, theme.colour("selected"))
        elif files.underMouse() and option.rect.contains(files.viewport().mapFromGlobal(QCursor.pos())):
            painter.fillRect(option.rect, theme.colour("hover"))
        painter.fillRect(option.rect.left(), room.bottom(), option.rect.width(), 1, theme.colour("rule"))
        for text, tone in reversed(ship.chips):
            width = chip_size(text).width()
            if room.width() - width > 140:
                paint_chip(painter, QRectF(room.right() - width, room.top(), width, room.height()), text, tone)
                room.setRight(room.right() - width - 6)
        paint_titled(painter, QRectF(room), ship.name, ship.about)


class FileList(QListWidget):
    """One click opens a ship."""

    def __init__(self, name: str, action: Callable[[Path], object], empty: str = "") -> None:
        super().__init__()
        self.ships: list[Glimpse] = []
        self._empty = empty
        # To name a viewport of Qt's own making, PySide would first build every kind of widget.
        self.setViewport(QWidget())
        self.setObjectName("ships")
        self.setAccessibleName(name)
        self.setItemDelegate(_ShipLine(self))
        self.setMouseTracking(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        for signal in (self.itemActivated, self.itemClicked):
            signal.connect(lambda item: self.isVisible() and action(Path(item.data(_PATH))))

    def show_files(self, files: list[tuple[str, Path]]) -> None:
        self.show_ships([(Glimpse(title), path) for title, path in files])

    def show_ships(self, ships: list[tuple[Glimpse, Path]]) -> None:
        self.clear()
        self.ships = [ship for ship, _ in ships]
        for ship, path in ships:
            item = QListWidgetItem(", ".join(filter(None, (ship.name, ship.about, *dict(ship.chips)))), self)
            item.setData(_PATH, str(path))
            item.setToolTip(tooltip(ship.about, str(path) if self._empty else ""))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event) and self.currentRow() >= 0:
            self.itemActivated.emit(self.currentItem())
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.ships:
            painter, room = QPainter(self.viewport()), self.viewport().rect()
            painter.drawPixmap(room.center().x() - 18, room.center().y() - 56, theme.icon("ship", "disabled", 36))
            painter.setPen(theme.colour("muted"))
            below = room.adjusted(30, room.height() // 2 - 8, -30, 0)
            painter.drawText(below, Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap, self._empty)


class _Face(QWidget):
    """The product's name over the five rating bands, stepping down as they do from year to year."""

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, steps = QPainter(self), 8
        painter.fillRect(self.rect(), theme.colour("nav"))
        painter.setOpacity(0.85)
        for band, letter in enumerate("edcba"):
            for step in range(steps):
                left, right = (self.width() * at // steps for at in (step, step + 1))
                top = self.height() - 128 + 13 * band + 7 * step
                painter.fillRect(left, top, right - left, 13, theme.colour(f"rating_{letter}"))


def _examples() -> list[tuple[Glimpse, Path]]:
    folder = RESOURCES / "examples"
    index = tomllib.loads((folder / "index.toml").read_text(encoding="utf-8"))
    return [(Glimpse(*_title_and_rest(about)), folder / f"{stem}.seemp") for stem, about in index.items()]


def _title_and_rest(about: str) -> tuple[str, str]:
    """An example is described as a kind of ship, and then what is to be seen in it."""
    cut = min((at for mark in (": ", "; ", " with ", " whose ") if (at := about.find(mark)) > 0), default=len(about))
    rest = about[cut:].lstrip(":; ")
    return about[:cut], rest[:1].upper() + rest[1:]


def _card(title: str, about: str, files: FileList) -> QWidget:
    card, lines = QWidget(), (heading(title), hint(about))
    as_card(card)
    for line in lines:
        line.setWordWrap(False)
    layout = QVBoxLayout(card)
    layout.setContentsMargins(theme.MARGIN, theme.GAP, theme.MARGIN, theme.GAP)
    layout.addLayout(row(lines[0], None, lines[1]))
    layout.addWidget(files)
    return card


class Welcome(QWidget):
    def __init__(
        self,
        actions: dict[str, Callable[[], object]],
        open_file: Callable[[Path], object],
        open_example: Callable[[Path], object],
    ) -> None:
        super().__init__()
        empty = "The ships that you open or save are listed here, each with its state. Drop a file here to open it."
        self.examples, self.recent = FileList("Examples", open_example), FileList("Recent ships", open_file, empty)
        self.examples.show_ships(_examples())
        self.buttons = {
            title: set_style(button(title, action), "kind", "on_dark") if number else primary_button(title, action)
            for number, (title, action) in enumerate(actions.items())
        }
        layout, lists = QHBoxLayout(self), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        lists.setContentsMargins(*[theme.MARGIN] * 4)
        lists.setSpacing(theme.GAP)
        lists.addWidget(_card("Recent ships", "", self.recent), 13)
        lists.addWidget(_card("Examples", "Invented ships", self.examples), 7)
        layout.addWidget(self._face())
        layout.addLayout(lists, 1)

    def _face(self) -> QWidget:
        face, logo = _Face(), QLabel()
        face.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 40)
        picture = QPixmap(RESOURCES / "icons" / "seemp-studio.png")
        picture = picture.scaledToWidth(
            round(56 * self.devicePixelRatioF()), Qt.TransformationMode.SmoothTransformation
        )
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        logo.setPixmap(picture)
        column = QVBoxLayout(face)
        column.setContentsMargins(32, 36, 32, 140)
        column.setSpacing(10)
        column.addWidget(logo)
        column.addWidget(set_style(heading("SEEMP Studio", 2.1), "tone", "on_dark"))
        column.addWidget(set_style(label(_PROMISE), "tone", "nav"))
        column.addSpacing(16)
        for made in self.buttons.values():
            made.setMinimumHeight(38)
            column.addWidget(sized(made, theme.TITLE))
        column.addStretch()
        column.addWidget(set_style(sized(label(f"Version {__version__}. {_LIMITS}"), theme.SMALL), "tone", "nav_muted"))
        return face
