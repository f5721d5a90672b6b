"""One change to many ships: first what it will do to each, then doing it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from seemp_studio._activity import logged
from seemp_studio.errors import InputError
from seemp_studio.fleet.folder import Stamp, stamp_of
from seemp_studio.fleet.journal import Journal, Lock, no_lock
from seemp_studio.fleet.members import Member, create_projects
from seemp_studio.model.project import Project
from seemp_studio.model.storage import load_entries, save
from seemp_studio.parallel import shared_out

# Told the share that is done and the ship in hand. It may raise to cancel.
Progress = Callable[[float, str], None]


class Detail(NamedTuple):
    what: str
    before: str = ""
    after: str = ""


@dataclass(frozen=True)
class Outcome:
    """With no `project` the ship is left alone, and `summary` says why. One in `doubt` is not ticked at first."""

    project: Project | None
    summary: str
    details: tuple[Detail, ...] = ()
    doubt: bool = False


@dataclass(frozen=True)
class Step:
    """`stamp` is the file's when it was read. A new ship has none, and `path` is then its folder."""

    name: str
    path: Path
    outcome: Outcome
    stamp: Stamp | None = None
    refused: bool = False


@dataclass
class Done:
    journal: Journal
    changed: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)


def planned(
    members: Sequence[Member],
    change: Callable[[Project, Path], Outcome],
    lock: Lock = no_lock,
    progress: Progress = lambda *_: None,
) -> list[Step]:
    """Each file is read afresh, since the list may be older than it."""
    with logged(f"preview a fleet's changes ({_name_of(change)})"):
        return _planned(members, change, lock, progress)


def _name_of(change: Callable[..., object]) -> str:
    """The function's own, without the arguments that are bound to it."""
    return _name_of(change.func) if isinstance(change, partial) else getattr(change, "__name__", "")


def _planned(
    members: Sequence[Member], change: Callable[[Project, Path], Outcome], lock: Lock, progress: Progress
) -> list[Step]:
    steps = []
    for number, member in enumerate(members):
        progress(number / len(members), member.name)
        if member.path is None:
            continue
        stamp = stamp_of(member.path)
        try:
            outcome = change(load_entries(member.path), member.path)
            if outcome.project is not None:
                with lock(member.path):
                    pass
        except InputError as error:
            steps.append(Step(member.name, member.path, Outcome(None, str(error)), stamp, refused=True))
        else:
            steps.append(Step(member.name, member.path, outcome, stamp))
    return steps


def _finished(finish: Callable[[Project], Project], step: Step) -> Step:
    assert step.outcome.project is not None
    try:
        return replace(step, outcome=replace(step.outcome, project=finish(step.outcome.project)))
    except InputError as error:
        return replace(step, outcome=Outcome(None, str(error)), refused=True)


@logged("write a fleet's changes")
def carry_out(
    steps: Sequence[Step],
    done: Done,
    lock: Lock = no_lock,
    progress: Progress = lambda *_: None,
    finish: Callable[[Project], Project] | None = None,
) -> None:
    """`done` is filled as the work goes, so it is true after a cancel too. `finish` is slow work, for all cores."""
    steps = [step for step in steps if step.outcome.project is not None]
    ready = shared_out(partial(_finished, finish), steps, 3) if finish else enumerate(steps)
    for count, (_, step) in enumerate(ready):
        progress(count / len(steps), step.name)
        try:
            _write(step, done.journal, lock)
        except InputError as error:
            done.skipped.append(f"{step.name}: {error}")
        else:
            done.changed.append(step.name)


def _write(step: Step, journal: Journal, lock: Lock) -> None:
    project = step.outcome.project
    if project is None:
        raise InputError(step.outcome.summary)
    if step.stamp is None:
        journal.created(*create_projects([Member(project)], step.path))
        return
    with lock(step.path):
        if stamp_of(step.path) != step.stamp:
            raise InputError(f"{step.path.name} has been changed since the preview, so it was left as it is.")
        with journal.writing(step.path):
            save(project, step.path)
