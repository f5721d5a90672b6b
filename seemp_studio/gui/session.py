"""What is being edited, and the one way in which it changes."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import (
    QUndoCommand,
    QUndoStack,
)

from seemp_studio.fleet.members import safe_stem
from seemp_studio.model import paths
from seemp_studio.model.fields import Section
from seemp_studio.model.paths import join
from seemp_studio.model.project import Project
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.entries import UNREADABLE
from seemp_studio.working.findings import Finding

S = TypeVar("S", bound=Section)
_REVIEW_AFTER_MS = 60


def tone_of(finding: Finding) -> str:
    """An entry still to be made looks milder than a wrong one."""
    return "blank" if finding.blank and not UNREADABLE.matches(finding) else finding.severity.value


class _Edit(QUndoCommand):
    def __init__(self, editing: "Editing[Any]", after: Section, name: str, path: str, typing: bool) -> None:
        super().__init__(name.replace("&", "&&"))
        self.editing, self.before, self.after, self.path, self.typing = editing, editing.root, after, path, typing
        self._first = True

    def id(self) -> int:
        return 1 if self.typing else -1

    def mergeWith(self, other: QUndoCommand) -> bool:
        """Typing in one field is one step."""
        if not isinstance(other, _Edit) or other.path != self.path:
            return False
        self.after = other.after
        return True

    def redo(self) -> None:
        first, self._first = self._first, False
        self.editing.restore(self.after, "" if first else self.path)

    def undo(self) -> None:
        self.editing.restore(self.before, self.path)


class Editing(QObject, Generic[S]):
    """`source` is the editor whose own typing caused the change that is being announced."""

    changed = Signal()
    field_wanted = Signal(object)
    field_entered = Signal(str)

    def __init__(self, root: S, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.root = root
        self.history = QUndoStack(self)
        self.source: object = None
        self._cell_of: object = None
        self.current_field = ""

    def enter_field(self, path: str) -> None:
        """The field that the user is in, or was in last."""
        if path and path != self.current_field:
            self.current_field = path
            self.field_entered.emit(path)

    def get(self, path: str) -> Any:
        return paths.get(self.root, path)

    def replace(self, root: S, name: str, path: str = "", source: object = None) -> None:
        self.source = self._cell_of if source is None else source
        try:
            self.history.push(_Edit(self, root, name, path, source is not None))
        finally:
            self.source = None

    def end_typing(self) -> None:
        """What is typed next is a step of its own, so that a long text is not undone all at once."""
        last = self.history.command(self.history.index() - 1)
        if isinstance(last, _Edit):
            last.typing = False

    @contextmanager
    def cell_entry(self, table: object) -> Iterator[None]:
        """An edit made within this is announced like typing, but stays a step of its own. It must move no row."""
        self._cell_of = table
        try:
            yield
        finally:
            self._cell_of = None

    def put(self, path: str, value: object, name: str = "", source: object = None) -> None:
        if self.get(path) != value or paths.split(path)[1] in getattr(self.get(paths.split(path)[0]), "unread", ()):
            self.replace(paths.put(self.root, path, value), name or paths.describe(self.root, path), path, source)

    def type_in(self, path: str, text: str, source: object) -> None:
        self.replace(paths.type_in(self.root, path, text), paths.spec_at(self.root, path).label, path, source)

    def restore(self, root: S, shown_at: str) -> None:
        self.root = root
        self._forget()
        self.changed.emit()
        if shown_at:
            self.field_wanted.emit(shown_at)

    def _forget(self) -> None:
        """Drop what was worked out from the previous state."""

    def findings_at(self, path: str) -> Sequence[Finding]:
        return ()

    def findings_under(self, path: str) -> Sequence[Finding]:
        return ()


class Session(Editing[Project]):
    """An open ship. `year` is the one picked for the CII page and the annual report.

    While the user types, the figures follow each key, and the findings follow a moment later.
    """

    reviewed = Signal()
    page_wanted = Signal(str)
    # The title of a pane beside the page, and what it is to show.
    pane_wanted = Signal(str, object)
    # The words of a heading for the preview to turn to.
    heading_wanted = Signal(str)

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(project, parent)
        self.year: int | None = None
        self.stem = ""
        # The document that the open page is mostly printed in.
        self.page_document = ""
        # Where the ship is saved, which says whose house style and library it has.
        self.file: Path | None = None
        self._typist: object = None
        self._assessment: Assessment | None = None
        self._findings: Sequence[Finding] | None = None
        self._by_field: dict[str, list[Finding]] | None = None
        self._review = QTimer(self, singleShot=True, interval=_REVIEW_AFTER_MS)
        self._review.timeout.connect(self._review_now)

    @property
    def project(self) -> Project:
        return self.root

    @property
    def file_stem(self) -> str:
        """That of the project's file, or else one made from the ship's name."""
        return self.stem or safe_stem(self.root.ship.name)

    @property
    def assessment(self) -> Assessment:
        if self._assessment is None:
            self._assessment = Assessment(self.root, self.year)
            if self.year is not None and self._assessment.report_year is None:
                self.year, self._assessment = None, Assessment(self.root)
        return self._assessment

    def pick_year(self, year: int | None) -> None:
        self.year = year
        self.restore(self.root, "")

    def _forget(self) -> None:
        self._assessment = None
        if self.source is None:
            self._review.stop()
            self._findings = self._by_field = None
        else:
            self._typist = self.source
            self._review.start()

    @property
    def is_reviewed(self) -> bool:
        return not self._review.isActive()

    def _review_now(self) -> None:
        # The editor in use must not have its text tidied under the cursor.
        self._findings, self._by_field, self.source = None, None, self._typist
        try:
            self.reviewed.emit()
        finally:
            self.source = None

    @property
    def findings(self) -> Sequence[Finding]:
        if self._findings is None:
            self._findings = self.assessment.findings
        return self._findings

    def findings_at(self, path: str) -> Sequence[Finding]:
        if self._by_field is None:
            by_field: dict[str, list[Finding]] = {}
            for finding in self.findings:
                by_field.setdefault(finding.field, []).append(finding)
            self._by_field = by_field
        return self._by_field.get(path, ())

    def findings_under(self, path: str) -> Sequence[Finding]:
        return [finding for finding in self.findings if paths.within(finding.field, path)]


class Place:
    """The section that a form shows. A list's form moves from row to row."""

    def __init__(self, editing: Editing[Any], path: str, parent: "Place | None" = None) -> None:
        self.editing, self.own, self._parent = editing, path, parent

    @property
    def path(self) -> str:
        return join(self._parent.path, self.own) if self._parent else self.own

    @property
    def is_fixed(self) -> bool:
        """Whether it always has the same path."""
        return not any(step.isdigit() for step in self.path.split("."))

    def child(self, name: str) -> "Place":
        return Place(self.editing, name, self)

    @property
    def value(self) -> Any:
        return self.editing.get(self.path)
