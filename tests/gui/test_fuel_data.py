"""The preview of a log, sharing logs out over a fleet, and the Fuel data page."""

from datetime import date

from PySide6.QtCore import QPoint, Qt

from seemp_studio.company import load_company
from seemp_studio.fleet.members import Member
from seemp_studio.gui.importing.fleet_logs import ShareDialog, share_out_logs
from seemp_studio.gui.importing.log_dialog import LogDialog
from seemp_studio.gui.pages.fuel._fuel_log import LogYears
from seemp_studio.gui.shell._dropped_tables import import_dropped
from tests.ships import daily_log, edited, ship


def written(path, text):
    path.write_text(text, encoding="utf-8")
    return path


def test_a_layout_is_rescued_and_recognised_in_the_next_file(user, tmp_path):
    user.opens()
    text = "Dag,Sjømil,Olje\nNår,Langt,Hvilken,Mye\n2025-04-0{0},29{0},HFO,2100{0}\nSnitt,1,,1\n".replace(
        "Olje", "Olje,"
    )

    def rescue(dialog):
        dialog.show_view(1)
        assert not dialog.buttons[0].isEnabled()
        dialog._first.setValue(1)
        dialog._last.setValue(2)
        for column, meaning in ((1, "Distance (nm)"), (2, "Names the fuel"), (3, "Fuel burnt")):
            user.selects(dialog.preview.cellWidget(0, column), meaning)
        user.selects(dialog.preview.cellWidget(1, 3), "kg")
        assert "“Snitt” is not a date" in dialog.report.toPlainText()
        dialog.preview.selectRow(6)
        user.clicks(dialog.skip)
        assert dialog.preview.item(2, 3).text() == "21.0 t"
        user.clicks(dialog.buttons[0])

    def recognised(dialog):
        assert "company's mapping" in dialog.report.toPlainText()
        user.clicks(dialog.buttons[0])

    for number, action in ((1, rescue), (2, recognised)):
        user.in_dialog(LogDialog, action)
        user.window.take_file(written(tmp_path / f"{number}.csv", text.format(number)))
    assert user.project.operation.log.numbers == {"distance": (291, 292), "burnt:all:hfo": (21.001, 21.002)}
    assert len(load_company().log_mappings) == 1


def test_files_dropped_together_are_one_import_and_a_loss_is_shown_first(user, tmp_path):
    user.opens()
    files = [written(tmp_path / f"{n}.csv", f"Date,Distance,MGO (m3)\n2025-04-0{n},29{n},10") for n in (1, 2)]

    def give_density(dialog):
        user.qtbot.keyClicks(dialog.questions.first_open, "0,85")
        assert dialog.columns.item(2, 3).text() == "17.0 t"
        user.clicks(dialog.buttons[0])

    def keep_both(dialog):
        assert "2025-04-01: 291 nm, 8.5 t MGO → 280 nm" in dialog.report.toPlainText()
        assert not dialog.buttons[0].isEnabled()
        user.selects(dialog.questions.first_open, "Keep both")
        user.clicks(dialog.buttons[0])

    user.in_dialog(LogDialog, give_density)
    import_dropped(user.ship, *files)
    user.in_dialog(LogDialog, keep_both)
    user.window.take_file(written(files[0], "Date,Distance,MGO (t)\n2025-04-01,280,8"))
    assert user.project.operation.log.numbers["distance"] == (291, 280, 292)


def test_a_fleets_log_is_shared_out_and_a_stray_is_given_to_its_ship(user, tmp_path):
    members = [Member(edited(ship(), ship__name=name, ship__imo="")) for name in ("Amber Tern", "Slate Petrel", "Idle")]
    members[0] = Member(edited(members[0].project, operation__remembered={"fuel:vlsfo": "hfo"}))
    text = "Vessel,Date,Distance,VLSFO\nAmber Tern,2025-04-01,296,21\nSlate Petrol,2025-04-01,410,61"

    def share(dialog):
        assert "Slate Petrol" in dialog.unmatched.item(0, 0).text()
        user.selects(dialog.unmatched.cellWidget(0, 1), "Slate Petrel")
        assert not dialog.import_button.isEnabled()
        user.selects(dialog.questions.first_open, "Light")
        assert [dialog.ships.item(line, 3).text() for line in range(3)] == ["HFO 21.0", "LFO 61.0", ""]
        user.clicks(dialog.import_button)

    user.in_dialog(ShareDialog, share)
    changed = share_out_logs(user.window, members, [written(tmp_path / "all.csv", text)])
    assert [(member.name, project.operation.log.numbers["distance"]) for member, project in changed] == [
        ("Amber Tern", (296,)),
        ("Slate Petrel", (410,)),
    ]


def test_the_months_the_filter_and_the_chart_lead_to_a_bad_day(user):
    days = [{"distance": 300, "hours": 24, "burnt:all:hfo": 250 if day == 40 else 25} for day in range(59)]
    user.opens().session.put("operation.log", daily_log(date(2025, 1, 1), days))
    sheet = user.grid("operation.log")
    user.settles()
    years = user.ship.page.findChild(LogYears)
    assert [years.months.item(1, column).text() for column in range(4)] == ["Feb  ▲ 1", "8,400", "672", "925.0"]

    user.qtbot.waitUntil(lambda: years.chart.is_current)
    (marked,) = [series for series in years.chart.plot.series if series.label == "To check"]
    user.qtbot.mouseClick(years.chart, Qt.MouseButton.LeftButton, pos=QPoint(round(marked.pixels[0][0]), 40))
    assert sheet.current_path() == "operation.log.40.burnt:all:hfo"

    years.pick_month(1)
    assert (sheet.model.size, sheet.model.text(0, 0)) == (28, "2025-02-01 00:00")
    user.selects(sheet.kinds, "To check")
    sheet.model.setData(sheet.model.index(0, 4), "26")
    assert (sheet.model.size, user.project.operation.log.numbers["burnt:all:hfo"][39:42]) == (1, (25, 26, 25))
    sheet.model.delete_rows({0})
    assert 26 not in user.project.operation.log.numbers["burnt:all:hfo"]
    user.ship.go_to("operation.log.3.distance")
    assert (sheet.model.size, sheet.view.currentIndex().row()) == (58, 3)
