"""Editing one cell of a table."""

import random
from datetime import date

import pytest
from PySide6.QtCore import QPoint, Qt

from seemp_studio.gui.pages.fuel._fuel_log import LogYears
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
    years = user.ship.page.findChild(LogYears)
    assert f"CII {180 * 3.114e6 / (150_000 * 4500):.3f}," in years.rating.text()
    user.settles()
    assert years.months.item(12, 1).text() == "4,500"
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


@pytest.mark.parametrize("path", ["operation.log", "speed.curves.0.points"])
def test_painting_only_the_changed_rows_leaves_nothing_stale(user, grid, path):
    grid, chance = user.grid(path), random.Random(1)
    model, view = grid.model, grid.view

    def type_in(row):
        model.setData(model.index(row, chance.randrange(len(model.columns))), chance.choice(["", "7", "13", "x"]))
        view.setCurrentIndex(model.index(row + 1, 0))

    steps = (
        lambda: type_in(chance.randrange(model.size)),
        lambda: type_in(model.size),
        lambda: model.type_cells([(model.size + down, 1, "9") for down in range(3)], "Paste"),
        lambda: model.insert_row(chance.randrange(model.size)),
        lambda: model.delete_rows({chance.randrange(model.size)}),
        user.window.history.undo,
    )
    user.qtbot.wait(50)
    for _ in range(40):
        chance.choice(steps)()
        user.settles()
        painted = on_screen(view)
        view.repaint()
        assert painted == on_screen(view)
    assert model.size > 15


def on_screen(widget):
    """Without the frame, whose soft corners darken each time that they are painted."""
    corner = widget.mapTo(widget.window(), QPoint(2, 2))
    area = corner.x(), corner.y(), widget.width() - 4, widget.height() - 4
    return widget.screen().grabWindow(widget.window().winId(), *area).toImage()


def test_a_cell_that_makes_an_e_calls_for_corrective_actions_at_once(user):
    year = daily_log(date(2024, 1, 1), [{"distance": 300, "hours": 24, "burnt:main:hfo": 30}] * 366)
    user.window.show_project(edited(example(), operation__years=(), operation__log=year))
    grid = user.grid("operation.log")

    def said():
        return user.ship.page.findChild(LogYears).rating.text()

    assert "Corrective" not in said()
    # 20,950 t over 109,800 nm at 150,000 dwt is a CII of 3.96; E begins at 1.18 times the required 2.66.
    grid.model.setData(cell(grid, 2, "burnt:main:hfo"), "10000")
    assert "rated E. Corrective actions are due" in said()
