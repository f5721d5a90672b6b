"""Editing one cell of a table."""

from datetime import date

import pytest
from PySide6.QtCore import Qt

from seemp_studio.model.values import TYPED
from seemp_studio.tables.log_cells import changed_rows, with_cells, with_row
from tests.ships import daily_log, edited, example

LOG = daily_log(date(2024, 1, 1), [{"distance": 300, "hours": 24, "burnt:main:hfo": 30}] * 6)


@pytest.fixture
def grid(user):
    user.window.show_project(edited(example(), operation__years=(), operation__log=LOG))
    return user.grid("operation.log")


def cell(grid, row, key):
    return grid.model.index(row, [column.key for column in grid.model.columns].index(key))


def test_the_figures_follow_a_cell_at_once_and_its_finding_soon_after(user, grid):
    grid.model.setData(cell(grid, 2, "distance"), "3000")
    assert f"CII {180 * 3.114e6 / (150_000 * 4500):.3f}," in user.ship.bar.cii.text()
    user.qtbot.waitUntil(lambda: user.ship.session.is_reviewed)
    assert "impossible speed" in cell(grid, 2, "distance").data(Qt.ItemDataRole.ToolTipRole)
    assert "impossible speed" in grid.messages.text()


def test_each_cell_is_undone_by_itself(user, grid):
    for row in (1, 2):
        grid.model.setData(cell(grid, row, "distance"), "310")
    user.window.history.undo()
    assert user.project.operation.log.numbers["distance"][:3] == (300, 310, 300)


def test_a_finding_moves_with_its_row_at_once(user, grid):
    grid.model.setData(cell(grid, 2, "distance"), "far")
    grid.model.delete_rows({0})
    assert [cell(grid, row, "distance").data() for row in (1, 2)] == ["✖ far", "300"]


@pytest.mark.parametrize(
    ("key", "text"), [("distance", "310"), ("distance", "far"), ("end", "2024-01-04 06:00"), ("remarks", "Swell")]
)
def test_only_the_edited_row_of_a_log_counts_as_changed(key, text):
    after = with_cells(LOG, [(3, key, text)], TYPED)
    assert changed_rows(LOG, after) == changed_rows(after, LOG) == {3}
    assert changed_rows(LOG, with_row(after, 0)) is None
