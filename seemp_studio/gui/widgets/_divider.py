"""A splitter that stays where the user left it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from seemp_studio.gui.widgets import ask, theme

_WHOLE = 10_000


class Divider(QSplitter):
    """Between two panes. Dividers of one name share their position."""

    def __init__(self, name: str, orientation: Qt.Orientation = Qt.Orientation.Horizontal) -> None:
        super().__init__(orientation, childrenCollapsible=False)
        self.setHandleWidth(theme.GAP)
        self._key = f"dividers/{name}"
        self.splitterMoved.connect(self._remember)

    def _remember(self) -> None:
        ask.settings().setValue(self._key, _WHOLE * self.sizes()[0] // max(sum(self.sizes()), 1))

    def divide(self, share: float) -> None:
        """Give the first pane the share that the user chose, or else this one."""
        stored = str(ask.settings().value(self._key, ""))
        first = int(stored) if stored.isdecimal() and len(stored) < 5 else int(share * _WHOLE)
        self.setSizes([max(first, 1), max(_WHOLE - first, 1)])
