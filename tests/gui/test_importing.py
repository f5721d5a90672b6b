import time
from unittest.mock import Mock

import pytest

from seemp_studio.gui.fleet.view import FleetView
from seemp_studio.gui.importing.dialog import ImportDialog
from seemp_studio.gui.widgets._tasks import TaskDialog
from seemp_studio.model.storage import save
from seemp_studio.tables.files._sheets import read_sheets
from tests.ships import edited, example

LOG = "Date,Distance (nm),Hours under way,VLSFO (t)\n2022-01-01,300,24,25\n2022-01-02,280,24,23\n"


@pytest.fixture
def log_file(tmp_path):
    (tmp_path / "noon.csv").write_text(LOG)
    return tmp_path / "noon.csv"


def test_an_unknown_fuel_is_asked_for_once_and_nothing_counts_twice(user, log_file):
    user.opens()

    def answer(dialog):
        assert not dialog.buttons[0].isEnabled()
        user.selects(dialog.fuel_boxes["VLSFO"], "Heavy")
        user.clicks(dialog.buttons[0])

    def again(dialog):
        assert not dialog.fuel_boxes
        assert "replace 2 rows" in dialog.report.toPlainText()
        user.clicks(dialog.buttons[0])

    for action in (answer, again):
        user.in_dialog(ImportDialog, action)
        user.window.take_file(log_file)
        assert list(user.project.operation.log.numbers["burnt:all:hfo"]) == [25, 23]
    assert "Fuel data" in user.ship.pages.currentItem().text()


@pytest.mark.parametrize(
    ("table", "place", "rows"),
    [
        ("Speed (kn),Power (kW)\n12,6000\n14,9000\n", "speed.curves.1.points", 2),
        ("Description,Pr (kW),kl,kd,kt\nPump,30,0.9,0.5,1\n", "auxiliary.loads", 1),
        ("Date,Fuel,Mass (t)\n2025-02-01,HFO,800\n", "operation.bunkers", 1),
    ],
)
def test_a_dropped_table_finds_its_place_and_is_read_once(user, tmp_path, monkeypatch, table, place, rows):
    user.opens()
    (tmp_path / "table.csv").write_text(table)
    reader = Mock(wraps=read_sheets)
    monkeypatch.setattr("seemp_studio.gui.importing.dialog.read_sheets", reader)
    user.in_dialog(ImportDialog, lambda dialog: user.clicks(dialog.buttons[0]))
    user.drops(tmp_path / "table.csv")
    user.qtbot.waitUntil(lambda: user.window.is_modified)
    assert (len(user.ship.session.get(place)), reader.call_count) == (rows, 1)


@pytest.mark.parametrize("field", ["ship.name", "speed.estimation"])
def test_a_file_dropped_on_a_box_of_text_is_imported_and_not_typed_into_it(user, tmp_path, field):
    before = user.opens("tanker-with-log").session.get(field)
    (tmp_path / "table.csv").write_text("Description,Pr (kW),kl,kd,kt\nPump,30,0.9,0.5,1\n")
    box = user.field(field).editor
    user.settles()
    user.in_dialog(ImportDialog, lambda dialog: user.clicks(dialog.buttons[0]))
    user.drops(tmp_path / "table.csv", onto=box)
    user.qtbot.waitUntil(lambda: user.window.is_modified)
    assert (user.ship.session.get(field), len(user.project.auxiliary.loads)) == (before, 1)


def test_a_column_mapping_is_corrected(user, tmp_path):
    user.opens()
    (tmp_path / "curve.csv").write_text("Speed (kn),Power (kW),Measured\n12,1,6000\n14,2,9000\n")

    def correct(dialog):
        user.selects(dialog.preview.cellWidget(0, 1), "(not read)")
        user.selects(dialog.preview.cellWidget(0, 2), "Power")
        user.clicks("Replace the table", dialog)

    user.in_dialog(ImportDialog, correct)
    user.paths = [tmp_path / "curve.csv"]
    user.grid("speed.curves.0.points").import_file()
    assert [point.power_kw for point in user.project.speed.curves[0].points] == [6000, 9000]


def test_a_refused_or_cancelled_import_changes_nothing(user, log_file, monkeypatch):
    user.opens()
    user.in_dialog(ImportDialog, lambda dialog: user.clicks("Cancel", dialog))
    user.window.take_file(log_file)

    log_file.with_suffix(".xlsx").write_bytes(b"PK\x03\x04 cut off")
    user.window.take_file(log_file.with_suffix(".xlsx"))
    assert "noon.xlsx" in user.told[-1]

    def endless(path, encoding, progress):
        while True:
            progress(0.5)
            time.sleep(0.005)

    monkeypatch.setattr("seemp_studio.gui.importing.dialog.read_sheets", endless)
    user.in_dialog(TaskDialog, lambda dialog: user.clicks("Cancel", dialog))
    user.window.take_file(log_file)
    assert user.project == example()
    assert not user.window.is_modified


def test_a_fleet_is_listed_filtered_and_opened(user, tmp_path):
    for name, dwt in (("Alpha", 150_000), ("Beta", 90_000)):
        save(edited(example(), ship__name=name, ship__dwt=dwt), tmp_path / f"{name}.seemp")
    (tmp_path / "broken.seemp").write_text("{")
    user.window.take_file(tmp_path)
    view = user.window.findChild(FleetView)
    assert view.sorted.rowCount() == 3
    user.qtbot.keyClicks(view.filter, "cannot be read")
    assert [member.path.name for member in view.shown()] == ["broken.seemp"]
    view.filter.setText("beta")
    view.table.activated.emit(view.sorted.index(0, 0))
    assert user.project.ship.dwt == 90_000


def test_projects_are_created_from_a_fleet_table(user, tmp_path):
    (tmp_path / "fleet.csv").write_text("name,ship_type,dwt,gt,mcr_kw\n../a,tanker,110000,60000,14000\n")
    user.window.show_fleet()
    user.paths = [tmp_path / "fleet.csv", tmp_path / "ships"]
    user.in_dialog(ImportDialog, lambda dialog: user.clicks(dialog.buttons[0]))
    user.clicks(user.window.fleet.buttons["Create from a table…"])
    (member,) = user.window.fleet.members
    assert (member.project.ship.name, member.path.parent) == ("../a", tmp_path / "ships")
