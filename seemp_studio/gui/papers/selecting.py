"""Selecting on a page: a figure fills the field in use, a table goes to the table reader, and each is cited."""

from collections.abc import Callable, Sequence
from typing import Protocol

from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPainter, QPen

from seemp_studio.errors import InputError
from seemp_studio.gui.papers.page_view import PageView, Tool
from seemp_studio.gui.papers.target import Target
from seemp_studio.gui.session import Editing, Place, Session
from seemp_studio.model import paths
from seemp_studio.model.citation import Box
from seemp_studio.model.fields import Kind
from seemp_studio.model.project import Project
from seemp_studio.papers import boxes
from seemp_studio.papers.boxes import Point
from seemp_studio.papers.citing import cite, entry_name, entry_text, keyed
from seemp_studio.papers.overlay import POINT_COLOUR
from seemp_studio.papers.page_tables import cells_of, sheet_of, text_of, word_at, words_in
from seemp_studio.papers.picking import decimal_mark_of, filled, unit_beside
from seemp_studio.papers.reader import Word

# The pointer may slip so far, and still have clicked.
_SLIP_PX = 4
# A place that is more of the page than this needs no colour to be found.
_WASHED_SHARE = 0.03


class Desk(Protocol):
    """What the pane offers its tools."""

    session: Session
    view: PageView
    number: int

    def target(self) -> Target | None: ...

    def say(self, message: str, tone: str = "") -> None: ...


def mark_box(painter: QPainter, view: PageView, box: Box, colour: str, strong: bool) -> None:
    wash = QColor(colour)
    is_small = (box.right - box.left) * (box.bottom - box.top) < _WASHED_SHARE
    wash.setAlpha(36 if strong and is_small else 0)
    painter.setPen(QPen(QColor(colour), 1.8 if strong else 0.7))
    painter.setBrush(wash)
    painter.drawRoundedRect(view.rectangle(box).adjusted(-2, -1, 2, 1), 2, 2)


class _Draft(Editing[Project]):
    """It takes an import aside, so that the rows and their citation can be one step to undo."""

    was_imported = False

    def replace(self, root: Project, name: str, path: str = "", source: object = None) -> None:
        self.root, self.was_imported = root, True

    def put(self, path: str, value: object, name: str = "", source: object = None) -> None:
        self.replace(paths.put(self.root, path, value), name)


class Selector(Tool):
    """`marks` gives what is to be outlined on the page: each box with its colour and whether it stands out."""

    def __init__(self, desk: Desk, marks: Callable[[], Sequence[tuple[Box, str, bool]]]) -> None:
        self._desk, self._view, self._marks = desk, desk.view, marks
        self._start: Point | None = None
        self._box: Box | None = None

    def press(self, at: Point, secondary: bool) -> None:
        self._start, self._box = None if secondary else at, None

    def _has_dragged(self, at: Point) -> bool:
        return self._start is not None and QLineF(*map(self._view.pixel, (self._start, at))).length() > _SLIP_PX

    def move(self, at: Point, pressed: bool) -> None:
        word = word_at(self._view.words or (), at)
        if pressed and self._start and self._has_dragged(at):
            self._box = boxes.spanning(self._start, at)
        else:
            self._box = word.box if word else None
        self._view.viewport().setCursor(Qt.CursorShape.PointingHandCursor if word else Qt.CursorShape.CrossCursor)

    def release(self, at: Point) -> None:
        start, dragged, words = self._start, self._has_dragged(at), self._view.words or []
        self._start = self._box = None
        if start and dragged:
            box = boxes.spanning(start, at)
            self.select(_crossed(words, box) or words_in(words, box), box)
        elif start and (word := word_at(words, at)):
            self.select([word], word.box)
        elif start and not words:
            self._desk.say("This page is a scan. Drag a box around the figure to cite it, then type it.")

    def paint(self, painter: QPainter) -> None:
        for box, colour, strong in self._marks():
            mark_box(painter, self._view, box, colour, strong)
        if self._box:
            mark_box(painter, self._view, self._box, POINT_COLOUR, self._start is not None)

    def select(self, words: Sequence[Word], box: Box) -> None:
        target, view = self._desk.target(), self._view
        if target is None or view.reader is None:
            self._desk.say("First click the field or table that this is for.", "warning")
            return
        width, height = view.reader.size(view.page, view.angle)
        rows = cells_of(words, view.angle, width / height)
        box = boxes.around(word.box for word in words) if words else box
        is_table = sum(len(row) > 1 for row in rows) > 1 and target.spec.kind is not Kind.PROSE
        try:
            if QGuiApplication.keyboardModifiers() & Qt.KeyboardModifier.ShiftModifier:
                self._cite_region(target, box)
            elif is_table and target.table:
                self._read_table(target.table, rows, box)
            elif words and target.takes_text:
                self._fill(target, words, text_of(rows), box)
            else:
                self._cite_region(target, box)
        except InputError as error:
            self._desk.say(f"{error} Nothing was changed. To cite this place as it is, hold Shift.", "warning")

    def _cited(self, project: Project, path: str, box: Box) -> Project:
        project, key = keyed(project, self._desk.number)
        return cite(project, path, key, self._view.page, box)

    def _fill(self, target: Target, words: Sequence[Word], text: str, box: Box) -> None:
        every = self._view.words or []
        beside = "" if self._view.angle else unit_beside(every, words)
        project, converted = filled(target.project, target.path, text, beside, decimal_mark_of(every))
        project = self._cited(project, target.path, box) if target.can_be_cited else project
        self._desk.session.replace(project, f"{target.spec.label} from the paper", target.path)
        before, after = (entry_text(one, target.path) for one in (target.project, project))
        remarks = [converted, f"it was {before}" if before not in ("", after) else ""]
        self._desk.say("; ".join(filter(None, (f"Entered {after}", *remarks))) + ".", "good")

    def _read_table(self, table: str, rows: Sequence[Sequence[Word]], box: Box) -> None:
        from seemp_studio.gui.importing.importers import import_rows

        session = self._desk.session
        sheet = sheet_of(rows, f"{session.project.papers[self._desk.number].name}, page {self._view.page}")
        draft = _Draft(session.project)
        import_rows(self._view, Place(draft, table), paths.spec_at(session.project, table), sheet)
        if draft.was_imported:
            session.replace(self._cited(draft.root, table, box), "Table from the paper", table)
            self._desk.say(f"{entry_name(draft.root, table)}: {entry_text(draft.root, table)}, cited.", "good")

    def _cite_region(self, target: Target, box: Box) -> None:
        if not target.can_be_cited:
            self._desk.say("There is no text here. Type it instead.", "warning")
            return
        session, path = self._desk.session, target.whole
        session.replace(self._cited(session.project, path, box), "Cite", path)
        is_blank = entry_text(session.project, path) in ("", "0 rows")
        self._desk.say(
            "Cited. Now type what it says." if is_blank else "Cited. Check that the entry says the same.", "good"
        )
        session.field_wanted.emit(target.path)


def _crossed(words: Sequence[Word], box: Box) -> list[Word]:
    """For a drag along one line of text, which touches its words without enclosing them."""
    return [
        word
        for word in words
        if word.box.top <= box.top
        and box.bottom <= word.box.bottom
        and box.left < word.box.right
        and word.box.left < box.right
    ]
