"""A table answers to the keys of a spreadsheet."""

import pytest
from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from seemp_studio.gui.forms.grid import Grid
from seemp_studio.gui.forms.rows_model import RowsModel
from seemp_studio.gui.importing.dialog import ImportDialog
from seemp_studio.gui.pages.index._auxiliary import GroupTotals
from seemp_studio.gui.session import Place, Session
from seemp_studio.model.design._auxiliary import Auxiliary, AuxiliaryMethod, Load
from seemp_studio.model.design._speed import Curve, Speed
from seemp_studio.model.paths import spec_at
from seemp_studio.model.project import Project
from tests.gui.user import CTRL, SHIFT, User

Key = Qt.Key
KEYS = {"\t": Key.Key_Tab, "\n": Key.Key_Return, "→": Key.Key_Right, "↓": Key.Key_Down}
LOADS = tuple(Load(description=f"Pump {number}", pr_kw=10.0 * number, kl=0.9, kd=1.0, kt=1.0) for number in (1, 2, 3))


class Fingers:
    def __init__(self, qtbot, path):
        project = Project(
            auxiliary=Auxiliary(method=AuxiliaryMethod.TABLE, loads=LOADS), speed=Speed(curves=(Curve(),))
        )
        self.session, spec = Session(project), spec_at(project, path)
        self.grid = Grid(RowsModel(Place(self.session, path), spec), spec)
        self.view, self.model, self.path = self.grid.view, self.grid.model, path
        self.session.changed.connect(self.grid.refresh)
        qtbot.addWidget(self.grid)
        self.grid.resize(600, 400)
        self.grid.refresh()
        self.grid.show()
        qtbot.waitExposed(self.grid)
        self.grid.activateWindow()
        self.view.setFocus()
        QGuiApplication.processEvents()

    def index(self, row, key):
        return self.model.index(row, [column.key for column in self.model.columns].index(key))

    def select(self, row, key, last_row=None, last_key=None):
        self.view.setCurrentIndex(self.index(row, key))
        block = QItemSelection(self.index(row, key), self.index(last_row or row, last_key or key))
        self.view.selectionModel().select(block, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def press(self, key, held=Qt.KeyboardModifier.NoModifier):
        QTest.keyClick(self.grid.windowHandle(), key, held)
        QGuiApplication.processEvents()

    def type(self, text):
        for letter in text:
            self.press(KEYS.get(letter, letter))

    def paste(self, text):
        QGuiApplication.clipboard().setText(text)
        self.press(Key.Key_V, CTRL)

    def column(self, key):
        return [getattr(row, key) for row in self.session.get(self.path)]


@pytest.fixture
def loads(qtbot):
    return Fingers(qtbot, "auxiliary.loads")


@pytest.fixture
def curve(qtbot):
    return Fingers(qtbot, "speed.curves.0.points")


def test_tab_along_a_row_then_enter_returns_to_where_it_began(loads):
    loads.select(0, "kl")
    loads.type("0.1\t0.2\t0.3\n0.4\t0.5\n0.6\n")
    assert (loads.column("kl"), loads.column("kd")) == ([0.1, 0.4, 0.6], [0.2, 0.5, 1])


def test_a_curve_is_typed_point_by_point(curve):
    curve.select(0, "speed_kn")
    curve.type("12\t4100\n13\t5300\n")
    assert (curve.column("speed_kn"), curve.column("power_kw")) == ([12, 13], [4100, 5300])


def test_an_arrow_ends_typing_but_not_editing(loads):
    loads.select(0, "kl")
    loads.type("0.5→0.25↓")
    assert (loads.column("kl")[0], loads.column("kd")[0]) == (0.5, 0.25)
    loads.press(Key.Key_F2)
    loads.type("→")
    assert loads.view.currentIndex() == loads.index(1, "kd")


def test_ctrl_d_fills_down_as_one_step(loads):
    loads.select(0, "pr_kw", 2)
    loads.press(Key.Key_D, CTRL)
    assert loads.column("pr_kw") == [10, 10, 10]
    loads.session.history.undo()
    loads.select(2, "pr_kw")
    loads.press(Key.Key_D, CTRL)
    assert loads.column("pr_kw") == [10, 20, 20]


def test_ctrl_r_fills_right_and_ctrl_enter_fills_the_selection(loads):
    loads.select(0, "kl", 1, "kt")
    loads.press(Key.Key_R, CTRL)
    assert loads.column("kt") == [0.9, 0.9, 1]
    loads.select(1, "kd", 2)
    loads.type("50")
    loads.press(Key.Key_Return, CTRL)
    assert loads.column("kd") == [0.9, 0.5, 0.5]


def test_one_value_or_one_row_pasted_into_a_range_fills_it(loads):
    loads.select(0, "kd", 2, "kt")
    loads.paste("0.5\r\n")
    assert loads.column("kd") == loads.column("kt") == [0.5] * 3
    loads.paste("0.2\t0.3\r\n")
    assert (loads.column("kd"), loads.column("kt")) == ([0.2] * 3, [0.3] * 3)


def test_a_whole_column_is_filled_without_growing_the_table(loads):
    loads.view.selectColumn(loads.index(0, "kt").column())
    loads.paste("0.5")
    assert loads.column("kt") == [0.5] * 3


def test_ctrl_and_an_arrow_go_to_the_end_of_the_run(loads):
    loads.select(0, "pr_kw")
    loads.press(Key.Key_Down, CTRL | SHIFT)
    assert [index.row() for index in loads.view.selectedIndexes()] == [0, 1, 2]
    loads.press(Key.Key_Right, CTRL)
    assert loads.view.currentIndex() == loads.index(2, "kt")


def test_the_first_column_stays_in_view_and_covers_no_current_cell(loads):
    view = loads.view
    assert not view.frozen.isVisible()
    loads.select(0, "note")
    assert view.frozen.isVisible()
    assert view.frozen.indexAt(view.frozen.visualRect(loads.index(1, "ref")).center()).column() == 0
    loads.select(0, "group")
    assert view.visualRect(view.currentIndex()).left() >= view.frozen.covered


def test_a_message_names_its_row_and_its_cell_is_marked(curve):
    curve.select(0, "speed_kn")
    curve.paste("12\t4100\n13\tlots")
    assert "Row 2: " in curve.grid.messages.text()
    assert curve.index(1, "power_kw").data().startswith("✖")


@pytest.mark.parametrize(
    ("text", "power_column"),
    [
        ("Vs\tPE\tPD\tN\n12\t2900\t4100\t80\n13\t3750\t5300\t87", "C"),
        ("Speed\t12\t13\nPower\t4100\t5300", "B"),
    ],
)
def test_a_tank_test_or_a_curve_across_the_page_opens_the_mapping_dialog(qtbot, curve, text, power_column):
    user = User(qtbot, curve.grid)

    def map_power(dialog):
        user.selects(dialog.preview.cellWidget(0, "ABCD".index(power_column)), "Power")
        dialog.buttons[0].click()

    user.in_dialog(ImportDialog, map_power)
    curve.paste(text)
    assert (curve.column("speed_kn"), curve.column("power_kw")) == ([12, 13], [4100, 5300])
    assert curve.session.get("speed.curves.0.power_kind") == ("delivered" if "PD" in text else "brake")


def test_the_power_table_shows_each_load_and_its_groups(user):
    user.opens("ropax-shaft-generators")
    user.ship.session.put("auxiliary", Auxiliary(method=AuxiliaryMethod.TABLE))
    user.pastes("auxiliary.loads", "1\tC\tPump\t\t\t\t\t\t50\t0.8\t1/2\t1\n2\tC\tFan\t\t\t\t\t\t10\t90\t1\t1")
    user.settles()
    model = user.grid("auxiliary.loads").model
    assert [model.index(row, 3).data() for row in (0, 1)] == ["20.0", "9.0"]
    assert not model.flags(model.index(0, 3)) & Qt.ItemFlag.ItemIsEditable
    assert user.ship.page.findChild(GroupTotals).totals == {"C Auxiliary and main engine services": 29}
