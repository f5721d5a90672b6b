"""Reading, zooming, enlarging and copying a chart."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication, QImage

from seemp_studio.charts import catalogue
from seemp_studio.charts.drawn import WHOLE, Zoom
from seemp_studio.charts.style import finish, new_axes
from seemp_studio.gui.panels._chart_view import ChartDialog, ChartView
from tests.ships import edited, example

LEFT = Qt.MouseButton.LeftButton


def sample(figure, theme, _):
    axes = new_axes(figure, theme, "Speed (kn)", "Power (kW)")
    axes.plot([10, 20], [0, 10_000], label="Line")
    axes.plot([12], [8000], "o", label="_Trial")
    axes.bar([18], [2000], bottom=[1000], label="Bar")
    axes.set(xlim=(10, 20), ylim=(0, 10_000))
    finish(axes, theme)


@pytest.fixture
def chart(user, monkeypatch):
    monkeypatch.setitem(catalogue.CHARTS, "sample", sample)
    view = ChartView("sample", lambda: None)
    user.qtbot.addWidget(view)
    view.resize(600, 400)
    view.show()
    user.qtbot.waitUntil(lambda: view.is_current)
    return view


def at(view, across, upwards):
    left, top, right, bottom = view.plot.frame
    return left + across * (right - left), bottom - upwards * (bottom - top)


@pytest.mark.parametrize(
    ("place", "lines"),
    [
        ((0.21, 0.79), ("Trial", "Speed (kn): 12", "Power (kW): 8,000")),
        ((0.8, 0.15), ("Bar", "Speed (kn): 18", "Power (kW): 2,000")),
        ((0.55, 0.55), ("Line", "Speed (kn): 15.50", "Power (kW): 5,500")),
    ],
)
def test_the_values_under_the_pointer_are_read(chart, place, lines):
    assert chart.plot.reading_near(*at(chart, *place)).lines == lines
    assert chart.plot.reading_near(*at(chart, 0.5, 0.95)) is None


def test_a_drag_zooms_in_and_a_double_click_shows_it_all(user, chart):
    start, end = (QPoint(*map(round, at(chart, *place))) for place in ((0, 1), (0.4, 0.6)))
    user.qtbot.mousePress(chart, LEFT, pos=start)
    user.qtbot.mouseRelease(chart, LEFT, pos=end)
    user.qtbot.waitUntil(lambda: chart.is_current)
    assert chart.plot.reading_near(*at(chart, 0.5, 0.5), reach=4).lines[0] == "Trial"
    user.qtbot.mouseDClick(chart, LEFT)
    assert chart.zoom == WHOLE


def test_zooming_never_leaves_the_chart():
    assert WHOLE.scaled(2, 0, 1) == Zoom(0, 0.5, 0.5, 1)
    assert Zoom(0, 0.5, 0.5, 1).scaled(0.1) == WHOLE


def test_a_chart_is_copied_and_saved_sharp_and_enlarged(user, chart, tmp_path):
    chart.copy()
    user.paths = [tmp_path / "chart.png"]
    chart.save()
    assert QImage(str(tmp_path / "chart.png")).width() == QGuiApplication.clipboard().image().width() == 1200
    user.qtbot.keyClick(chart, Qt.Key.Key_Return)
    dialog = chart.findChild(ChartDialog)
    assert (dialog.isVisible(), dialog.view.name) == (True, "sample")
    dialog.accept()


def overview_chart(user):
    view = next(one for one in user.ship.page.findChildren(ChartView) if one.isVisible())
    user.qtbot.waitUntil(lambda: view.is_current)
    return view


def test_the_arrow_keys_read_the_overviews_ratings(user):
    user.opens("tanker-with-log")
    view = overview_chart(user)
    user.qtbot.keyClick(view, Qt.Key.Key_Right)
    # (11,300 × 3.114 + 430 × 3.206) t over 115,000 t × 68,000 nm; required: 0.95 × 5,247 × 115,000^-0.61.
    assert view.reading.lines == ("Attained, rating D", "2023: 4.676 gCO₂/dwt·nm", "Required 4.080")


def test_the_ships_mark_shows_its_verdict(user):
    user.window.show_project(edited(example(), ship__gt=4000.0, operation__years=()))
    view = overview_chart(user)
    mark = view.plot.series[0].reading(0)
    colour = view.image.pixelColor(*map(round, mark.at))
    assert (mark.lines[0], colour.green() > colour.red()) == ("This ship, complies", True)
