"""Doing something to many ships: the preview, the work with its progress, the report, and undo."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from seemp_studio.errors import InputError
from seemp_studio.fleet.batch import Done, Outcome, Step, carry_out, planned
from seemp_studio.fleet.journal import Journal
from seemp_studio.fleet.members import Member
from seemp_studio.gui.fleet.preview import PreviewDialog
from seemp_studio.gui.keeping import other_user, take_lock
from seemp_studio.gui.keeping.locks import lock_file
from seemp_studio.gui.widgets import ask, run_task
from seemp_studio.model.numbers import counted
from seemp_studio.model.project import Project

Change = Callable[[Project, Path], Outcome]
_KEPT_ACTIONS, _LISTED = 20, 12


@contextmanager
def locked(path: Path) -> Iterator[None]:
    path = path.resolve()
    lock = take_lock(lock_file(path))
    if lock is None and (user := other_user(path)):
        raise InputError(f"{path.name} is open in {user}, so it is skipped.")
    try:
        yield
    finally:
        if lock:
            lock.unlock()


def listed(first: str, lines: Sequence[str]) -> str:
    more = [f"And {len(lines) - _LISTED} more."] if len(lines) > _LISTED else []
    return "\n".join([first, "", *lines[:_LISTED], *more]) if lines else first


class Runner(QObject):
    """`finished` gives a line on what was done, once files have changed. `make_way` closes this window's own ship."""

    finished = Signal(str)

    def __init__(self, view: QWidget) -> None:
        super().__init__(view)
        self._view = view
        self.journals: list[Journal] = []
        self.make_way: Callable[[], bool] = lambda: True

    def plan(self, members: Sequence[Member], change: Change) -> list[Step] | None:
        return run_task(
            self._view, "Working out the changes", lambda progress: planned(members, change, locked, progress)
        )

    def ask_and_run(self, title: str, about: str, verb: str, plan: Callable[[], Sequence[Step] | None]) -> bool:
        steps = PreviewDialog(self._view, title, about, verb, plan).asked() if self.make_way() else None
        if steps:
            self.run(title, steps)
        return bool(steps)

    def run(
        self,
        title: str,
        steps: Sequence[Step],
        finish: Callable[[Project], Project] | None = None,
        journal: Journal | None = None,
    ) -> None:
        done = Done(journal or Journal(title))
        try:
            run_task(self._view, title, lambda progress: carry_out(steps, done, locked, progress, finish))
        finally:
            left = len(steps) - len(done.changed) - len(done.skipped)
            words = f"{title}: done for {counted(len(done.changed), 'ship')}."
            words += f" Cancelled before the other {left}." * bool(left)
            self.record(done.journal, words)
        if done.skipped:
            ask.complain(self._view, listed(f"{words} Skipped:", done.skipped))

    def record(self, journal: Journal, words: str) -> None:
        if journal.paths:
            self.journals.append(journal)
        while len(self.journals) > _KEPT_ACTIONS:
            self.journals.pop(0).discard()
        self.finished.emit(words)

    def undo(self) -> None:
        if not (self.journals and self.make_way()):
            return
        journal = self.journals[-1]
        reasons = run_task(self._view, f"Undo: {journal.name}", lambda progress: journal.undo(locked, progress))
        if not journal.paths:
            self.journals.pop().discard()
        self.finished.emit(f"{'Partly undone' if reasons or journal.paths else 'Undone'}: {journal.name}.")
        if reasons:
            ask.complain(self._view, listed("These were not put back:", reasons))

    def forget(self) -> None:
        while self.journals:
            self.journals.pop().discard()
