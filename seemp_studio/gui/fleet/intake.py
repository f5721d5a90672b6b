"""Bringing tables into a fleet: its list, a workbook that the owner has filled in, and logs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from seemp_studio.company import company_for
from seemp_studio.fleet.batch import Outcome, Step
from seemp_studio.fleet.changes import matched, update_from
from seemp_studio.fleet.folder import FiledMember, stamp_of
from seemp_studio.fleet.lists import fleet_layout
from seemp_studio.fleet.members import Member
from seemp_studio.fleet.missing_workbook import filled_from, is_returned_workbook, returned
from seemp_studio.fleet.profile import new_ship_with
from seemp_studio.gui.fleet.runner import Runner
from seemp_studio.gui.importing._destination import LOG, destination
from seemp_studio.gui.importing.dialog import ReadFile, read_file
from seemp_studio.gui.importing.fleet_list import read_fleet_list
from seemp_studio.gui.importing.fleet_logs import share_out_logs
from seemp_studio.gui.widgets import run_task
from seemp_studio.tables.files import HEADER_WITHIN

_DIFFERENCES = "A blank cell changes nothing. Untick a ship to leave it as it is."


def _with_profile(view: QWidget, steps: Sequence[Step], folder: Path) -> list[Step] | None:
    """New ships start from the fleet's profile."""
    company = run_task(view, "Reading the profile", lambda _: company_for(folder))
    if company is None:
        return None
    return [
        replace(step, outcome=replace(step.outcome, project=new_ship_with(step.outcome.project, company.shared)))
        if step.outcome.project
        else step
        for step in steps
    ]


def create_ships(
    view: QWidget, runner: Runner, rows: Sequence[Member], members: Sequence[Member], folder: Path
) -> None:
    """In a folder that has some of these ships already, they are updated, not made twice."""
    if matched(rows, members, folder)[0]:
        _update(view, runner, rows, members, folder)
    elif steps := _with_profile(view, [Step(row.name, folder, Outcome(row.project, "")) for row in rows], folder):
        runner.run("Create the projects", steps)


def _update(view: QWidget, runner: Runner, rows: Sequence[Member], members: Sequence[Member], folder: Path) -> None:
    by_file, others = matched(rows, members, folder)

    def plan() -> list[Step] | None:
        steps = runner.plan([member for member in members if member.path in by_file], partial(update_from, by_file))
        new = _with_profile(view, others, folder)
        return None if steps is None or new is None else [*steps, *new]

    runner.ask_and_run("Update from a table", _DIFFERENCES, "Update {}", plan)


def update_ships(
    view: QWidget, runner: Runner, source: Path | ReadFile, members: Sequence[Member], folder: Path
) -> None:
    file = read_file(view, source) if isinstance(source, Path) else source
    if file is None:
        return
    if not is_returned_workbook(file.sheets):
        if rows := read_fleet_list(view, file, updating=True):
            _update(view, runner, rows, members, folder)
        return
    if (read := run_task(view, "Reading the workbook", lambda _: returned(file.sheets, members, folder))) is None:
        return
    texts, unplaced = read

    def plan() -> list[Step] | None:
        steps = runner.plan([member for member in members if member.path in texts], partial(filled_from, texts))
        nothing = Step(file.path.name, folder, Outcome(None, "No cell differs from the workbook as it was sent."))
        return None if steps is None else [*steps, *unplaced] or [nothing]

    runner.ask_and_run("The owner's entries", _DIFFERENCES, "Update {}", plan)


def _is_about_ships(file: ReadFile) -> bool:
    """A log may name each row's ship too, but it does not list its particulars, and it has dates."""
    if is_returned_workbook(file.sheets):
        return True
    # The headings are enough, and a log may be long.
    heads = [replace(sheet, rows=sheet.rows[: 2 * HEADER_WITHIN]) for sheet in file.sheets]
    names_ships = any({"name", "imo"} & set(fleet_layout(sheet).meanings) for sheet in heads)
    return names_ships and all(destination(sheet) != LOG for sheet in heads)


def take_files(view: QWidget, runner: Runner, paths: Sequence[Path], members: Sequence[Member], folder: Path) -> None:
    file = read_file(view, paths[0]) if len(paths) == 1 and paths[0].is_file() else None
    if file and _is_about_ships(file):
        update_ships(view, runner, file, members, folder)
    elif file or len(paths) > 1 or paths[0].is_dir():
        _import_logs(view, runner, paths, members)


def _import_logs(view: QWidget, runner: Runner, paths: Sequence[Path], members: Sequence[Member]) -> None:
    """The dialog that shares them out is the preview."""
    if not runner.make_way():
        return
    filed = [(member.path, member.outline) for member in members if member.path]
    # Read afresh, and stamped first, so that nothing saved meanwhile is overwritten.
    stamps = {path: stamp_of(path) for path, _ in filed}
    shares = share_out_logs(view, [FiledMember(*pair) for pair in filed], paths)
    if shares:
        steps = [
            Step(one.name, one.path, Outcome(project, ""), stamps[one.path]) for one, project in shares if one.path
        ]
        runner.run("Import logs", steps)
