"""Importing a table that was dropped on the window."""

from pathlib import Path

from seemp_studio.gui.importing._destination import LOG, destination
from seemp_studio.gui.importing.dialog import ReadFile, read_file
from seemp_studio.gui.importing.importers import import_rows
from seemp_studio.gui.importing.logs import import_logs
from seemp_studio.gui.session import Place
from seemp_studio.gui.shell._workspace import Workspace
from seemp_studio.gui.widgets import ask, run_task
from seemp_studio.model.design import AuxiliaryMethod, Curve
from seemp_studio.model.paths import spec_at
from seemp_studio.tables.lists import Hints
from seemp_studio.tables.logs.books import laid_out
from seemp_studio.tables.logs.rows import Context, Need, lacking


def _target_of(file: ReadFile) -> str | None:
    """What is nothing else, and has dated figures, is offered as a log: its preview can map any layout."""
    found = list(map(destination, file.sheets))
    if LOG in found or any(found):
        return LOG if LOG in found else next(filter(None, found))
    tables = (laid_out(sheet, Context(), Hints(), {}) for sheet in file.sheets)
    return LOG if any(table.may_hold_reports or Need.DATE not in lacking(table.layout) for table in tables) else None


def import_dropped(workspace: Workspace, path: Path, *more: Path) -> None:
    """Logs that are dropped together are read together, after the other tables."""
    files = [read_file(workspace, own) for own in (path, *more)]
    read = [file for file in files if file]
    targets = run_task(workspace, "Reading the file", lambda _: list(map(_target_of, read)))
    if targets is None or len(read) < len(files):
        return
    logs = [file for file, target in zip(read, targets, strict=True) if target == LOG]
    for file, target in zip(read, targets, strict=True):
        if target is None:
            text = f"It is not clear what {file.path.name} holds. Use “Import…” under the table it is meant for."
            ask.inform(workspace, text)
        elif target != LOG:
            _import_table(workspace, file, target)
    if logs:
        before = workspace.session.history.index()
        import_logs(workspace, workspace.session, logs)
        if workspace.session.history.index() != before:
            workspace.go_to(LOG)


def _import_table(workspace: Workspace, file: ReadFile, target: str) -> None:
    session = workspace.session
    before = session.history.index()
    if target == "speed.curves":
        session.put(target, (*session.project.speed.curves, Curve(name=file.path.stem)), "Add curve")
        target = f"{target}.{len(session.project.speed.curves) - 1}.points"
    added = session.history.index()
    import_rows(workspace, Place(session, target), spec_at(session.project, target), file)
    if session.history.index() == added:
        session.history.setIndex(before)
        return
    if target == "auxiliary.loads":
        session.put("auxiliary.method", AuxiliaryMethod.TABLE)
    workspace.go_to(target)
