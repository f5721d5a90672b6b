"""The window without a mouse."""

from itertools import pairwise

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QHeaderView,
    QLayout,
    QLayoutItem,
    QLineEdit,
    QPlainTextEdit,
    QTabBar,
    QTableView,
    QToolButton,
    QToolTip,
)
from shiboken6 import getAllValidWrappers

from seemp_studio.company import HouseStyle
from seemp_studio.gui.dialogs._house_style import StyleDialog
from seemp_studio.gui.forms.grid import Table
from seemp_studio.gui.importing.dialog import ImportDialog
from seemp_studio.gui.pages.speed.routes import Routes
from seemp_studio.gui.panels._chart_view import ChartView
from seemp_studio.model.design._speed import Route
from seemp_studio.model.project import new_project
from seemp_studio.model.storage import save
from tests.gui.test_every_page import pages, visible
from tests.gui.user import CTRL, SHIFT
from tests.ships import edited, example

Key = Qt.Key
CONTROLS = (ChartView, QAbstractButton, QLineEdit, QComboBox, QPlainTextEdit, QAbstractItemView, QTabBar)


def controls(holder):
    """Without the parts of a larger control, such as a table's corner button."""
    return {
        widget
        for widget in visible(holder, CONTROLS)
        if widget.isEnabled()
        and not isinstance(widget, QHeaderView)
        and not isinstance(widget.parent(), (QTableView, QTabBar, QLineEdit))
    }


def round_trip(user, *held):
    """Each control that Tab stops at, until it is back. Each must be in view when it does."""
    start, stops = QApplication.focusWidget(), []
    for _ in range(400):
        user.presses(Key.Key_Tab, *held, *[CTRL] * isinstance(QApplication.focusWidget(), Table))
        focus = QApplication.focusWidget()
        if focus is start:
            return stops
        seen = focus.visibleRegion().boundingRect()
        assert seen.height() >= min(focus.height(), 60), focus.accessibleName()
        stops.append(focus)
    raise AssertionError(f"Tab does not get past {QApplication.focusWidget().accessibleName()}")


@pytest.mark.parametrize("name", ["tanker-with-log", "dual-fuel-eedi", ""])
def test_tab_reaches_every_control_of_every_page_both_ways(user, name):
    user.window.resize(1366, 700)
    user.window.show_project(example(name) if name else new_project())
    for page in pages(user):
        user.settles()
        for fold in visible(page, QToolButton):
            if fold.isCheckable() and not fold.isChecked():
                user.qtbot.keyClick(fold, Key.Key_Return)
                assert fold.isChecked()
        user.settles()
        user.ship.pages.setFocus()
        stops = round_trip(user)
        assert controls(page) <= set(stops)
        assert round_trip(user, SHIFT) == stops[::-1]


@pytest.mark.parametrize("title", ["Speed", "CII"])
def test_each_kind_of_control_shows_that_it_has_the_focus(user, title):
    user.opens("tanker-with-log").open_page(title)
    user.settles()
    user.ship.pages.setFocus()
    for stop in {type(stop): stop for stop in round_trip(user)}.values():
        user.ship.bar.cii.setFocus()
        without = stop.grab().toImage()
        stop.setFocus(Qt.FocusReason.ShortcutFocusReason)
        assert stop.grab().toImage() != without, stop.accessibleName()


def test_tab_leaves_no_wrapper_of_a_layout_item_behind(user):
    """Qt frees such an item without telling Python. Once its address is used again, closing a ship crashes."""
    user.opens().open_page("Speed")
    user.settles()
    user.ship.pages.setFocus()

    def wrappers():
        return [one for one in getAllValidWrappers() if isinstance(one, QLayoutItem) and not isinstance(one, QLayout)]

    # Older versions of PySide make some when a widget is added.
    before = wrappers()
    assert round_trip(user)
    assert len(wrappers()) <= len(before)


def test_tab_follows_the_lines_of_the_documents_page(user):
    page = user.opens().open_page("Documents")
    user.settles()
    user.ship.pages.setFocus()
    heights = [
        stop.mapTo(page, QPoint(0, stop.height() // 2)).y() for stop in round_trip(user)[:10] if page.isAncestorOf(stop)
    ]
    assert all(later > earlier - 5 for earlier, later in pairwise(heights))


def test_a_page_is_entered_at_its_first_field(user):
    user.opens().open_page("Engines")
    user.presses(Key.Key_PageUp, CTRL)
    user.presses(Key.Key_F6)
    assert user.ship.pages.hasFocus()
    user.presses(Key.Key_Return)
    assert QApplication.focusWidget().accessibleName() == "Name of ship"
    user.presses(Key.Key_PageDown, CTRL)
    assert QApplication.focusWidget().accessibleName() == "Manufacturer"


def test_a_page_is_found_by_its_first_letters_however_slowly_pages_open(user, monkeypatch):
    user.opens()
    seconds = [100]
    monkeypatch.setattr("seemp_studio.gui.shell._navigation.monotonic", lambda: sum(seconds))
    user.ship.pages.currentRowChanged.connect(lambda _: seconds.append(5))
    user.presses(Key.Key_M)
    user.presses(Key.Key_E)
    assert user.ship.kind.title == "Measures and plan"
    seconds.append(5)
    user.presses(Key.Key_P)
    user.presses(Key.Key_P)
    assert user.ship.kind.title == "Particulars"


def test_escape_cancels_a_cells_entry_and_then_leaves_the_table(user):
    user.opens("tanker-with-log")
    view = user.grid("operation.log").view
    for key in (Key.Key_Down, Key.Key_Return, Key.Key_7, Key.Key_Escape):
        user.presses(key)
    assert (view.hasFocus(), user.window.is_modified) == (True, False)
    user.presses(Key.Key_Escape)
    assert QApplication.focusWidget().accessibleName() == "Log: Paste"


def test_the_page_follows_rows_as_they_are_typed(user):
    user.window.resize(1366, 700)
    user.opens()
    view = user.grid("speed.curves.0.points").view
    user.qtbot.wait(60)
    user.presses(Key.Key_End, CTRL)
    user.presses(Key.Key_Home)
    for _ in range(6):
        user.presses(Key.Key_9)
        user.presses(Key.Key_Return)
        user.settles()
    assert view.currentIndex().row() == len(user.project.speed.curves[0].points) > 10
    user.qtbot.waitUntil(
        lambda: view.viewport().visibleRegion().contains(view.visualRect(view.currentIndex()).center())
    )


def test_typing_replaces_a_fuels_name(user):
    user.opens("tanker-with-log")
    user.ship.go_to("operation.bunkers.0.fuel")
    for key in (Key.Key_X, Key.Key_3, Key.Key_0, Key.Key_Return):
        user.presses(key)
    user.qtbot.waitUntil(lambda: user.window.is_modified)
    assert user.project.operation.bunkers[0].fuel == "x30"


def test_f8_leads_back_to_the_findings_before_it_hides_them(user):
    user.window.new_ship()
    states = []
    for key in (Key.Key_F8, Key.Key_Return, Key.Key_F8, Key.Key_F8):
        user.presses(key)
        states.append((user.ship.findings.isVisible(), user.ship.findings.hasFocus()))
    assert states == [(True, True), (True, False), (True, True), (False, False)]


@pytest.mark.parametrize("path", ["ship.name", "speed.estimation", "speed.curves.0.points"])
def test_the_windows_keys_work_from_any_field(user, path):
    user.opens().go_to(path)
    user.presses(Key.Key_E, CTRL)
    assert user.ship.kind.title == "Review and issue"


def test_the_focus_stays_near_a_button_that_has_gone(user):
    user.opens().open_page("Engines")
    user.settles()
    user.ship.pages.setFocus()
    next(stop for stop in round_trip(user) if stop.accessibleName() == "Main engines: Remove").setFocus()
    user.presses(Key.Key_Return)
    assert user.project.main_engines == ()
    assert user.ship.page.isAncestorOf(QApplication.focusWidget())
    assert QApplication.focusWidget().accessibleName().startswith(("Main engines", "Auxiliary engines"))


def test_a_vref_option_is_picked_with_the_space_bar(user):
    user.opens().open_page("Speed").findChild(Routes).rows[Route.STATED].radio.setFocus()
    user.presses(Key.Key_Space)
    assert user.project.speed.route is Route.STATED


def test_a_field_and_a_cell_explain_themselves(user):
    user.opens()
    user.field("ship.dwt")
    user.presses(Key.Key_F1, SHIFT)
    assert "Where to find it" in QToolTip.text()
    grid = user.grid("speed.curves.0.points")
    grid.model.setData(grid.model.index(1, 0), "fast")
    user.settles()
    user.ship.go_to("speed.curves.0.points.1.speed_kn")
    user.presses(Key.Key_F1, SHIFT)
    assert "“fast”" in QToolTip.text()
    QToolTip.hideText()


def test_an_import_is_walked_and_enter_does_only_what_has_the_focus(user, tmp_path):
    user.opens()
    (tmp_path / "curve.csv").write_text("Speed (kn),Power (kW)\n12,6000\n14,9000\n")
    walked = []

    def walk(dialog):
        dialog.activateWindow()
        user.settles()
        stops = round_trip(user)
        assert round_trip(user, SHIFT) == stops[::-1]
        walked.extend(stop.accessibleName() or stop.text() for stop in stops)
        next(stop for stop in stops if stop.accessibleName() == "First row of data").setFocus()
        user.presses(Key.Key_Return)
        walked.append(dialog.isVisible())
        stops[1].setFocus()
        user.presses(Key.Key_Return)
        walked.append(dialog.isVisible())

    user.in_dialog(ImportDialog, walk)
    user.paths = [tmp_path / "curve.csv"]
    user.grid("speed.curves.0.points").import_file()
    settings = ["First row of data", "Decimal mark", "Dates", "Preview", "Column A", "Column B", "What was read"]
    assert walked == ["Add to the table", "Cancel", *settings, True, False]
    assert not user.window.is_modified


def test_the_house_style_is_walked(user):
    dialog = StyleDialog(user.window, HouseStyle())
    with user.qtbot.waitActive(dialog):
        dialog.open()
    user.settles()
    assert {QApplication.focusWidget(), *round_trip(user)} == controls(dialog)
    dialog.reject()


def test_a_fleet_is_sorted(user, tmp_path):
    for name in ("Alpha", "Beta"):
        save(edited(example(), ship__name=name), tmp_path / f"{name}.seemp")
    user.window.show_fleet(tmp_path)
    user.window.activateWindow()
    user.settles()
    user.window.fleet.table.setFocus()
    assert controls(user.window.fleet) == {QApplication.focusWidget(), *round_trip(user)}
    user.presses(Key.Key_Down, Qt.KeyboardModifier.AltModifier)
    assert [member.project.ship.name for member in user.window.fleet.shown()] == ["Beta", "Alpha"]
