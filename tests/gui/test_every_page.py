import re
from inspect import getmembers, isfunction

import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QScrollArea,
    QStyle,
    QStyleOptionComboBox,
    QWidget,
)

from seemp_studio.bundled import MANUAL
from seemp_studio.compat import _operational_pages as operational, _technical_pages as technical
from seemp_studio.gui.pages.catalogue import PAGES, page_of
from seemp_studio.gui.shell._help_view import TOPICS, HelpDialog
from seemp_studio.gui.widgets import ask
from seemp_studio.gui.widgets._divider import Divider
from seemp_studio.model.design._limitation import LimitKind
from seemp_studio.model.fields import Kind
from tests.ships import EXAMPLES, edited, example
from tests.strategies import HOSTILE, fields
from tests.test_robustness import NOT_A_NUMBER, project_for

INPUTS = (QLineEdit, QComboBox, QPlainTextEdit, QAbstractItemView)


def pages(user):
    for row, kind in enumerate(PAGES):
        if not user.ship.pages.isRowHidden(row):
            yield user.ship.open_page(kind.title)


def visible(page, kinds):
    return [widget for widget in page.findChildren(QWidget) if isinstance(widget, kinds) and widget.isVisible()]


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_field_has_a_page(name):
    paths = [path for path, spec, _ in fields(example(name)) if spec.kind is not Kind.PART]
    assert [path for path in paths if page_of(path) is None] == []


@pytest.mark.parametrize("name", ["tanker-with-log", "dual-fuel-eedi"])
def test_inputs_are_named_and_reached_by_keyboard(user, name):
    user.opens(name)
    for page in pages(user):
        for widget in visible(page, INPUTS):
            if not isinstance(widget, QHeaderView):
                assert widget.accessibleName()
                assert widget.focusPolicy() & Qt.FocusPolicy.TabFocus, widget.accessibleName()
        assert all(area.widget() for area in visible(page, QScrollArea))


def test_a_long_choice_is_shown_whole_on_a_small_screen(user, qtbot):
    user.window.resize(1366, 768)
    session = user.opens("tanker-with-log").session
    page = user.ship.open_page("Result and limit")
    (box,) = [box for box in visible(page, QComboBox) if box.accessibleName() == "Kind of limitation"]
    for kind in LimitKind:
        session.put("limitation.kind", kind)
        qtbot.waitUntil(lambda kind=kind: box.currentText() == kind.label)
        qtbot.wait(10)
        option = QStyleOptionComboBox()
        box.initStyleOption(option)
        part = QStyle.SubControl.SC_ComboBoxEditField
        room = box.style().subControlRect(QStyle.ComplexControl.CC_ComboBox, option, part, box).width()
        assert box.fontMetrics().horizontalAdvance(kind.label) <= room, kind


@pytest.mark.parametrize("seed", range(305, 313))
def test_half_entered_ships_show_on_every_page(user, seed):
    user.window.show_project(project_for(seed))
    user.ship.toggle_findings()
    for page in pages(user):
        assert not page.grab().isNull()
        assert not NOT_A_NUMBER.search(" ".join(shown.text() for shown in visible(page, (QLabel, QAbstractButton))))
    for line in user.ship.findings.lines[:25]:
        user.ship.go_to(line.target)


@pytest.mark.parametrize("name", HOSTILE)
def test_a_ships_name_stays_text(user, name):
    user.window.show_project(edited(example(), ship__name=name))
    assert (user.ship.bar.name.text(), user.ship.bar.name.textFormat()) == (name, Qt.TextFormat.PlainText)


@pytest.mark.parametrize("module", [technical, operational])
def test_the_released_plain_pages_still_show_a_ship(user, module):
    session = user.opens("tanker-with-log").session
    builders = [one for _, one in getmembers(module, isfunction) if one.__module__ == module.__name__]
    for build in (one for one in builders if not one.__name__.startswith("_")):
        page = build(session)
        page.refresh()
        assert page.findChildren(QLabel), build.__name__


def test_help_opens_on_the_pages_topic(user):
    user.opens().open_page("SEEMP II")
    user.qtbot.keyClick(user.window, Qt.Key.Key_F1)
    dialog = user.window.findChild(HelpDialog)
    assert dialog.text.toPlainText().startswith("A first SEEMP")
    dialog.close()


@pytest.mark.parametrize("topic", ["technical-file.md", "seemp.md", "papers.md"])
def test_the_manuals_pictures_fit_its_page(user, qtbot, topic):
    dialog = HelpDialog(user.window, topic)
    dialog.show()
    for width in (1000, 700):
        dialog.resize(width, 500)
        qtbot.wait(20)
        assert "<img" in dialog.text.toHtml() and dialog.text.horizontalScrollBar().maximum() == 0
    dialog.close()


def test_the_manuals_topics_and_links_exist():
    assert all((MANUAL / topic).exists() for topic in TOPICS)
    for page in (*MANUAL.glob("*.md"), MANUAL.parent / "README.md"):
        for link in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / link).exists(), (page.name, link)


def test_tab_reaches_a_field_that_has_just_appeared(user):
    user.opens()
    dual_fuel = user.field("main_engines.0.dual_fuel").editor
    user.clicks(dual_fuel)
    user.qtbot.wait(50)
    for _ in range(2):
        before = QApplication.focusWidget()
        user.qtbot.keyClick(before, Qt.Key.Key_Tab)
        after = QApplication.focusWidget()
        assert 0 < after.mapToGlobal(QPoint()).y() - before.mapToGlobal(QPoint()).y() < 90


def findings_divider(user):
    return next(one for one in user.ship.findChildren(Divider) if one.orientation() is Qt.Orientation.Vertical)


def test_the_layout_is_as_the_user_left_it(user):
    user.window.resize(1366, 700)
    user.opens().toggle_findings()
    user.settles()
    findings_divider(user).moveSplitter(300, 1)
    user.opens("tanker-with-log")
    user.settles()
    assert user.ship.findings.isVisible()
    assert findings_divider(user).sizes()[0] == pytest.approx(300, abs=3)


@pytest.mark.parametrize("stored", ["wide", "-5", "0", "99999999999"])
def test_a_damaged_layout_hides_no_pane(user, stored):
    user.window.resize(1366, 700)
    ask.settings().setValue("dividers/findings", stored)
    user.opens().toggle_findings()
    user.settles()
    assert min(findings_divider(user).sizes()) > 50


def test_a_dialog_fits_the_screen(user):
    dialog = HelpDialog(user.window, "window.md")
    assert user.window.screen().availableGeometry().contains(QRect(QPoint(), dialog.size()))
