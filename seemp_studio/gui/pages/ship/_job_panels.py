"""Choosing the job, and what of the rules applies to the ship."""

from functools import partial

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QGridLayout, QSizePolicy

from seemp_studio.gui.forms.part import Messages, Part, bring_into_view
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import SIGNS, Button, Cell, RowTable, hint, paint_titled, theme
from seemp_studio.model.paperwork import Work
from seemp_studio.model.project import Project

_ABOUT = {
    Work.EEXI: "With the power limit and its manual",
    Work.SEEMP: "Parts I, II and III",
    Work.ANNUAL: "A year's fuel data and rating",
    Work.EEDI: "For a new ship",
}


def with_work(project: Project, work: Work, wanted: bool) -> Project:
    works = tuple(one for one in Work if (wanted if one is work else one in project.job.wanted))
    project = project.but(job=project.job.but(wanted=works))
    return project.but(eedi=project.eedi.but(prepare=wanted)) if work is Work.EEDI else project


class _Tile(Button):
    """A tick box with a title and a line under it."""

    def __init__(self, work: Work) -> None:
        super().__init__(work.label, autoDefault=False)
        self._about = _ABOUT[work]
        self.setCheckable(True)
        self.setAccessibleDescription(self._about)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(250, 2 * self.fontMetrics().height() + 24)

    def minimumSizeHint(self) -> QSize:
        return QSize(150, self.sizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, room, ticked = QPainter(self), QRectF(self.rect()).adjusted(1, 1, -1, -1), self.isChecked()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QPen(theme.colour("accent" if ticked or self.hasFocus() else "edge"), 1 + self.hasFocus()))
        painter.setBrush(theme.colour("selected" if ticked else "hover" if self.underMouse() else "card"))
        painter.drawRoundedRect(room, 7, 7)
        box = QRectF(13, room.center().y() - 8, 16, 16)
        painter.setPen(theme.colour("primary" if ticked else "disabled"))
        painter.setBrush(theme.colour("primary" if ticked else "field"))
        painter.drawRoundedRect(box, 4, 4)
        if ticked:
            painter.drawPixmap(box.topLeft(), theme.icon("tick", "on_primary"))
        paint_titled(painter, room.adjusted(38, 0, -6, 0), self.text(), self._about)


class JobChoice(Part):
    paths = ("job",)

    def __init__(self, session: Session, across: int = 2) -> None:
        super().__init__()
        self._session, self.tiles = session, {work: _Tile(work) for work in Work}
        self._all, self._messages, grid = (
            hint("With nothing ticked, the job is all that applies."),
            Messages(),
            QGridLayout(),
        )
        grid.setSpacing(8)
        for number, (work, tile) in enumerate(self.tiles.items()):
            tile.clicked.connect(partial(self._tick, work))
            grid.addWidget(tile, *divmod(number, across))
        self.box.addLayout(grid)
        self.box.addWidget(self._all)
        self.box.addWidget(self._messages)

    def _tick(self, work: Work, *_: object) -> None:
        wanted = self.tiles[work].isChecked()
        self._session.replace(with_work(self._session.project, work, wanted), "What is wanted", "job.wanted")

    def refresh(self) -> None:
        for work, tile in self.tiles.items():
            tile.setChecked(work in self._session.project.job.wanted)
        self._messages.show_findings(self._session.findings_under("job"))

    def reveal(self, path: str) -> bool:
        return self.claims(path) and bring_into_view(self.tiles[Work.EEXI])


class WhatApplies(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.table = session, RowTable("What applies", ("",) * 3, stretch=2)
        self.box.addWidget(self.table)

    def refresh(self) -> None:
        chips = {
            True: Cell(f"{SIGNS['good']} Yes", "good", chip=True),
            False: Cell("No", chip=True),
            None: Cell("Not known", chip=True),
        }
        self.table.show_rows(
            [
                [
                    name.replace("Fuel data collection", "Fuel data"),
                    chips[verdict.applies],
                    Cell(verdict.reason, "note", tip=verdict.clause),
                ]
                for name, verdict in self._session.assessment.applies.listed
            ]
        )
