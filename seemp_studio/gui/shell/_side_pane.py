"""The pane beside any page, which shows the document or one of the ship's papers."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QTabBar

from seemp_studio.gui.forms.part import Pane, Part
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import IconButton, as_card, row, show_if, theme


def _preview(session: Session) -> Pane:
    from seemp_studio.gui.preview.pane import Preview

    return Preview(session)


def _paper(session: Session) -> Pane:
    from seemp_studio.gui.papers.pane import PaperPane

    return PaperPane(session)


# Each pane by its title, as the function that makes it on first use.
PANES: dict[str, Callable[[Session], Pane]] = {
    "Preview": _preview,
    "Paper": _paper,
}


class SidePane(Part):
    opened = Signal()
    toggled = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        as_card(self)
        self._session, self._built = session, dict[str, Pane]()
        self.tabs = QTabBar(expanding=False)
        self.tabs.setAccessibleName("Panes")
        self.tabs.setFont(theme.font(bold=True))
        for title in PANES:
            self.tabs.addTab(title)
        self.tabs.currentChanged.connect(lambda _: self.refresh())
        self.tabs.currentChanged.connect(self.toggled)
        self.box.setContentsMargins(theme.GAP, 8, theme.GAP, theme.GAP)
        self.box.addLayout(row(self.tabs, None, IconButton("close", "Close the pane", self.hide)))
        self.setMinimumWidth(320)
        session.pane_wanted.connect(self.open_pane)

    @property
    def title(self) -> str:
        return self.tabs.tabText(self.tabs.currentIndex())

    @property
    def pane(self) -> Pane:
        if self.title not in self._built:
            self._built[self.title] = PANES[self.title](self._session)
            self.box.addWidget(self._built[self.title], 1)
        return self._built[self.title]

    def open_pane(self, title: str, subject: object = None) -> Pane:
        self.tabs.setCurrentIndex(list(PANES).index(title))
        if self.isHidden():
            self.show()
            self.opened.emit()
        self.refresh()
        if subject is not None:
            self.pane.present(subject)
        return self.pane

    def toggle(self, title: str) -> None:
        if self.isHidden() or self.title != title:
            self.open_pane(title)
        else:
            self.hide()

    def showEvent(self, event: QShowEvent) -> None:
        self.toggled.emit()

    def hideEvent(self, event: QHideEvent) -> None:
        self.toggled.emit()

    def refresh(self) -> None:
        if not self.isHidden():
            current = self.pane
            for pane in self._built.values():
                show_if(pane, pane is current)
            current.refresh()
