"""A page: its parts in a scrolling column, with charts beside them."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QScrollArea, QSplitter, QVBoxLayout, QWidget

from seemp_studio.gui.chart_view import Charts
from seemp_studio.gui.forms.editors import Place
from seemp_studio.gui.forms.form import Form, Group, Special
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.session import Session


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


def _column(parts: list[Part], margin: int = 14) -> QScrollArea:
    content = QWidget()
    column = QVBoxLayout(content)
    column.setContentsMargins(margin, 4, 10, 14)
    for part in parts:
        column.addWidget(part)
    column.addStretch(1)
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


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
        if not self._side:
            self.box.addWidget(_column(parts))
            return
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(_column(parts))
        splitter.addWidget(_column(self._side, margin=4))
        splitter.setSizes([6200, 3800])
        splitter.setStretchFactor(0, 62)
        splitter.setStretchFactor(1, 38)
        self.box.addWidget(splitter)

    def refresh(self) -> None:
        for part in (*self._parts, *self._side):
            part.refresh()

    def reveal(self, path: str) -> bool:
        return any(part.reveal(path) for part in self._parts)
