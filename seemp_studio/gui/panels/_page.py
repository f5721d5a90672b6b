"""A page: its parts in a scrolling column, with charts beside them."""

from collections.abc import Callable, Mapping

from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QWidget

from seemp_studio.gui.forms.form import Form, Group, Special
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.panels._chart_view import Charts
from seemp_studio.gui.panels._layout import Card, Scrolled, Stack, Tab, Tabs, When
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import Divider, PlainScrollArea

_FORM_WIDTH, _SIDE_WIDTH = 540, 340
# From this height on, a page has room for one more chart.
_TALL = 860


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


def _carded(part: Part) -> Part:
    """A part that is no arrangement of cards gets a card of its own."""
    if isinstance(part, Stack | Tabs | Scrolled | Page) or part.objectName() in ("card", "well", "bare"):
        return part
    part.box.setContentsMargins(0, 0, 0, 0)
    return Card("", part)


class _Column(PlainScrollArea):
    def __init__(self, parts: list[Part]) -> None:
        self.stack = Stack(*parts)
        super().__init__(self.stack)
        self.verticalScrollBar().rangeChanged.connect(self._make_room)

    def _make_room(self) -> None:
        self.stack.box.setContentsMargins(0, 0, 2 if self.verticalScrollBar().maximum() else 0, 0)

    def take(self, parts: list[Part]) -> None:
        for part in parts:
            self.stack.add(part)


class Page(Part):
    """`share` is the part of the width that `parts` get where something stands beside them."""

    def __init__(
        self,
        session: Session,
        parts: list[Part],
        charts: Mapping[str, str] | None = None,
        beside: list[Part] | None = None,
        share: float = 0.56,
    ) -> None:
        super().__init__()
        self._parts, self._share, self.grows = list(map(_carded, parts)), share, True
        drawn = [Charts(charts, lambda: session.assessment)] if charts else []
        self._side = [_carded(part) for part in (*drawn, *(beside or []))]
        self._splitter, self._narrow, self.is_tall = Divider("page"), False, False
        self._columns = [_Column(self._parts), *([_Column(self._side)] if self._side else [])]
        for column in self._columns:
            self._splitter.addWidget(column)
        self.box.addWidget(self._splitter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window, what stands beside the form goes under it."""
        if self.is_tall != (self.height() >= _TALL):
            self.is_tall = not self.is_tall
            for part in self.findChildren(WhenTall):
                part.refresh()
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
            needed = self._columns[0].stack.minimumSizeHint().width() + 30
            self._splitter.divide(min(max(self._share, needed / max(self.width(), 1)), 0.75))

    def refresh(self) -> None:
        for part in (*self._parts, *self._side):
            part.refresh()

    def claims(self, path: str) -> bool:
        return any(part.claims(path) for part in (*self._parts, *self._side))

    def reveal(self, path: str) -> bool:
        parts = sorted((*self._parts, *self._side), key=lambda part: not part.claims(path))
        return any(part.reveal(path) for part in parts)


class WhenTall(When):
    """Parts that fill what would be empty on a large screen, and would crowd a small one."""

    def __init__(self, condition: Callable[[], object], *parts: QWidget) -> None:
        super().__init__(lambda: self._has_room() and condition(), *parts)

    def _has_room(self) -> bool:
        holder = self.parentWidget()
        while holder and not isinstance(holder, Page):
            holder = holder.parentWidget()
        return isinstance(holder, Page) and holder.is_tall


def tabbed(session: Session, *tabs: Tab) -> Page:
    """A page whose tabs are each a page."""
    return Page(session, [Tabs(session, *tabs)])
