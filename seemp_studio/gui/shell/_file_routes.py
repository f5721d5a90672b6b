"""Where a dropped file goes: to the fleet, the ship's papers, its texts or its tables."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from seemp_studio.gui.widgets import ask

if TYPE_CHECKING:
    from seemp_studio.gui.shell._ship_window import ShipWindow
    from seemp_studio.gui.shell._workspace import Workspace


def route_files(window: ShipWindow, dropped: list[Path]) -> None:
    if window.shown_fleet and all(map(window.shown_fleet.takes, dropped)):
        window.shown_fleet.take_files(dropped)
        return
    paths = _attach_papers(window, dropped)
    tables = [path for path in paths if not path.is_dir() and path.suffix.lower() != ".seemp"]
    if window.workspace and not window.shown_fleet and len(tables) == len(paths) > 1:
        _import_tables(window, window.workspace, *tables)
        return
    for path in paths:
        route_file(window, path)


def route_file(window: ShipWindow, path: Path) -> None:
    if path.is_dir():
        window.show_fleet(path)
    elif path.suffix.lower() == ".seemp":
        window.open_file(path)
    elif window.shown_fleet:
        window.shown_fleet.take_files([path])
    elif window.workspace is None:
        ask.inform(window, "Open or start a ship first; then a table or a paper dropped here goes into it.")
    elif path.suffix.lower() == ".docx" and "seemp1" in window.workspace.session.assessment.documents:
        from seemp_studio.gui.writing.takeover_dialog import take_over

        take_over(window, window.workspace.session, path)
    elif _attach_papers(window, [path]):
        _import_tables(window, window.workspace, path)


def _import_tables(window: ShipWindow, workspace: Workspace, *paths: Path) -> None:
    from seemp_studio.gui.shell._dropped_tables import import_dropped

    window.show_ship()
    import_dropped(workspace, *paths)


def _attach_papers(window: ShipWindow, paths: list[Path]) -> list[Path]:
    """All in one step. Gives back the files that are no papers."""
    if window.workspace is None or window.shown_fleet:
        return paths
    from seemp_studio.gui.papers.attaching import attach, is_paper

    session, papers = window.workspace.session, list(filter(is_paper, paths))
    first = len(session.project.papers)
    if papers and attach(window, session, papers):
        window.workspace.go_to(f"papers.{first}.kind")
    return [path for path in paths if path not in papers]
