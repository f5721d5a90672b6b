"""A page: its parts in a scrolling column, with charts beside them."""

from collections.abc import Mapping

from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from seemp_studio.gui.chart_view import Charts
from seemp_studio.gui.divider import Divider
from seemp_studio.gui.forms.editors import Place
from seemp_studio.gui.forms.form import Form, Group, Special
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.look import PlainScrollArea
from seemp_studio.gui.session import Session

_FORM_WIDTH, _SIDE_WIDTH = 700, 370


def group(
    session: Session,
    title: str,
    path: str,
    names: str = "",
    folded: bool = False,
    about: str = "",
    special: Special | None = None,
) -> Group:
    """The named fields of the section at a path, or all of them."""
    return Group(title, Form(Place(session, path), type(session.get(path)), names.split(), special), folded, about)


class _Column(PlainScrollArea):
    def __init__(self, parts: list[Part], margin: int) -> None:
        content = QWidget()
        box = QVBoxLayout(content)
        box.setContentsMargins(margin, 4, 10, 14)
        box.addStretch(1)
        super().__init__(content)
        self._box = box
        self.take(parts)

    def take(self, parts: list[Part]) -> None:
        for part in parts:
            self._box.insertWidget(self._box.count() - 1, part)


class Page(Part):
    def __init__(
        self,
        session: Session,
        parts: list[Part],
        charts: Mapping[str, str] | None = None,
        beside: list[Part] | None = None,
    ) -> None:
        super().__init__()
        self._parts = parts
        self._side: list[Part] = [*([Charts(charts, lambda: session.assessment)] if charts else []), *(beside or [])]
        self._splitter, self._narrow = Divider("page"), False
        self._columns = [_Column(parts, 14), *([_Column(self._side, 4)] if self._side else [])]
        for column in self._columns:
            self._splitter.addWidget(column)
        self.box.addWidget(self._splitter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window, what stands beside the form goes under it."""
        if not self._side or event.size().width() == event.oldSize().width():
            return
        narrow = self.width() < _FORM_WIDTH + _SIDE_WIDTH
        if narrow != self._narrow:
            self._narrow = narrow
            self._columns[0 if narrow else 1].take(self._side)
            self._columns[1].setHidden(narrow)
        self._divide()

    def showEvent(self, event: QShowEvent) -> None:
        self._divide()

    def _divide(self) -> None:
        if self._side:
            self._splitter.divide(max(0.62, _FORM_WIDTH / max(self.width(), _FORM_WIDTH)))

    def refresh(self) -> None:
        for part in (*self._parts, *self._side):
            part.refresh()

    def reveal(self, path: str) -> bool:
        return any(part.reveal(path) for part in self._parts)
