import json
import os
import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from seemp_studio.gui.importing.dialog import ImportDialog
from seemp_studio.gui.keeping import _keeper as keeper, _saving as saving
from seemp_studio.gui.keeping._recovery import Orphan
from seemp_studio.gui.panels._working_view import show_working
from seemp_studio.gui.papers.cite_dialog import CiteDialog
from seemp_studio.gui.widgets._listing import Listing
from seemp_studio.model import storage
from seemp_studio.model.citation import Box
from seemp_studio.model.design._machinery import MainEngine
from seemp_studio.papers.citing import citation_at, citations
from seemp_studio.papers.intake import read_paper
from seemp_studio.papers.overlay import overlay, tracing_statement
from seemp_studio.papers.sources import source_words
from tests.gui.paper_user import PaperUser
from tests.papers.making import paper
from tests.ships import DATA, curve, ship

MCR = "main_engines.0.mcr_kw"


@pytest.fixture
def reading(user):
    papers = tuple(read_paper(DATA / name) for name in ("yard-report.pdf", "curves-scan.jpg"))
    user.window.show_project(ship(speed={"curves": [curve()]}).but(papers=papers))
    made = PaperUser(user)
    made.waits()
    return made


def test_dropped_papers_come_in_and_a_bad_one_costs_nothing(user, tmp_path):
    user.window.show_project(ship())
    (tmp_path / "cut.pdf").write_bytes((DATA / "yard-report.pdf").read_bytes()[:900])
    for file in (DATA / "yard-report.pdf", tmp_path / "cut.pdf"):
        user.window.take_file(file)
    assert [one.pages for one in user.project.papers] == [2]
    assert "cut.pdf is damaged" in user.told[-1]
    assert user.ship.side.title == "Paper"


def test_a_click_fills_and_cites_in_one_step_and_the_working_leads_back(user, reading):
    reading.takes(MCR, "9,480")
    assert (user.project.main_engines[0].mcr_kw, user.ship.session.history.count()) == (9480, 1)
    assert source_words(user.project, MCR) == "yard-report, page 1 (enclosure 1)"
    reading.takes(MCR, "127")
    assert "is in rpm" in reading.pane.message.text()
    user.types(main_engines__0__mcr_kw="9500")
    assert "Changed since it was cited as 9480" in reading.pane.field.source.text()
    user.clicks(reading.pane.field.confirm)
    assert not citation_at(user.project, MCR).edited
    reading.opens("curves-scan")
    show_working(user.window, user.ship.session, [user.ship.session.assessment.eexi.attained])
    inputs = QApplication.activeModalWidget().findChild(Listing)
    inputs.clicked.emit(inputs.model().index([line.target for line in inputs.lines].index(MCR), 3))
    assert reading.pane.paper.title == "yard-report"


def test_only_the_field_that_is_on_show_is_filled(user, reading):
    user.ship.session.put("main_engines", (*user.project.main_engines, MainEngine(mcr_kw=900.0)))
    user.ship.go_to(MCR)
    reading.takes("main_engines.1.mcr_kw", "9,480")
    assert [engine.mcr_kw for engine in user.project.main_engines] == [15_000, 9480]
    user.ship.pages.setFocus()
    user.ship.open_page("Overview")
    reading.frames(reading.box_of("7,110"))
    assert user.project.main_engines[1].mcr_kw == 9480


def test_a_search_leads_to_a_table_that_is_dragged_into_the_curve(user, reading):
    pane = reading.pane
    QTest.keyClicks(pane.search, "vs (kn)")
    QTest.keyClick(pane.search, Qt.Key.Key_Return)
    user.qtbot.waitUntil(lambda: pane.view.page == 2)
    user.ship.go_to("speed.curves.0.points")
    reading.waits()
    user.in_dialog(
        ImportDialog,
        lambda dialog: (
            user.qtbot.waitUntil(lambda: bool(dialog.reading.value)),
            user.clicks("Replace the table", dialog),
        ),
    )
    reading.frames(Box(0.02, reading.box_of("Vs (kn)").top, 0.98, reading.box_of("132.5").bottom))
    assert [point.power_kw for point in user.project.speed.curves[0].points[::9]] == [3060, 9579]
    assert user.grid("speed.curves.0.points").source.link.text() == "yard-report, page 2"


def test_a_scan_is_cited_by_region_and_typed_and_another_paper_in_words(user, reading):
    reading.opens("curves-scan")
    reading.pane.rotate()
    user.ship.go_to("ship.lpp_m")
    reading.waits()
    reading.frames(Box(0.2, 0.3, 0.4, 0.4))
    user.types(ship__lpp_m="185", ship__loa_m="190")
    cited = citation_at(user.project, "ship.lpp_m")
    assert (cited.edited, cited.citation.value, cited.paper.turns) == (False, "185", {1: 90})
    assert cited.citation.box == pytest.approx((0.2, 0.3, 0.4, 0.4), abs=0.01)

    def cite(dialog):
        user.selects(dialog.paper, "Another")
        dialog.title.setText("General arrangement")
        dialog.where.setText("sheet 2")
        dialog.accept()

    user.in_dialog(CiteDialog, cite)
    user.clicks(reading.pane.field.cite)
    assert source_words(user.project, "ship.loa_m") == "General arrangement, sheet 2 (not enclosed)"
    assert len(citations(user.project)) == 2


def test_a_curve_is_traced_corrected_and_stated_as_traced(user, reading):
    sample = json.loads((DATA / "curves-scan.json").read_text(encoding="utf-8"))
    dashed = sample["curves"][1]

    def share(pixel):
        return pixel[0] / 1275, pixel[1] / 1530

    reading.opens("curves-scan")
    user.clicks(reading.pane.trace)
    reading.waits()
    reading.marks_axes([(share((x + 6, y - 6)), value) for (x, y), value in sample["x_marks"] + sample["y_marks"]])
    for pixel in dashed["on_curve"][::2]:
        reading.clicks(share(pixel))
    reading.clicks(reading.pane.tracer.sketch.points[0], Qt.MouseButton.RightButton)
    user.clicks(reading.pane.tracer.use)
    points = user.project.speed.curves[1].points
    assert [point.speed_kn for point in points] == [speed for speed, _ in dashed["points"][1:]]
    assert [point.power_kw for point in points] == pytest.approx(
        [power for _, power in dashed["points"][1:]], rel=0.004
    )
    assert "at 10 and 17 knots and at 0 and 12,000 kW" in tracing_statement(user.project, "speed.curves.1")
    assert overlay(user.project, "speed.curves.1").startswith(b"\xff\xd8")


def test_the_user_goes_on_typing_while_large_papers_are_saved(user, tmp_path, monkeypatch):
    may_write = threading.Event()
    monkeypatch.setattr(saving, "_LARGE_BYTES", 0)
    monkeypatch.setattr(saving, "write", lambda *given: may_write.wait(20) and keeper.write(*given))
    user.window.show_project(ship().but(papers=(paper(),)), unsaved=True)
    user.paths = [tmp_path / "ship.seemp"]
    assert user.window.save()
    user.types(ship__name="Typed meanwhile")
    may_write.set()
    user.qtbot.waitUntil(lambda: user.window.saving is None)
    assert (storage.load(tmp_path / "ship.seemp").ship.name, user.window.is_modified) == ("Test", True)
    user.answers = ["Save"]
    assert user.window.close()
    assert storage.load(tmp_path / "ship.seemp").ship.name == "Typed meanwhile"


def test_a_recovery_copy_writes_each_paper_once(tmp_path):
    project, own = ship().but(papers=(paper(content=b"once"),)), keeper.Keeper()
    written = set()
    for name in ("First", "Second"):
        own.keep_copy(project.but(ship=project.ship.but(name=name)))
        own.wait()
        written |= {file.stat().st_ino for file in keeper.recovery_folder().glob("*.files/*")}
    [copy] = keeper.recovery_folder().glob("*.seemp")
    recovered = Orphan(copy, "", "", None).project()
    assert (len(written), recovered.ship.name, recovered.papers[0].file.read()) == (1, "Second", b"once")
    own.close()
    assert list(keeper.recovery_folder().iterdir()) == []


def test_a_lock_from_another_computer_is_named_and_can_be_taken_over(user, tmp_path):
    file = tmp_path / "ship.seemp"
    storage.save(ship(), file)
    keeper.lock_file(file).write_text("4242\nseemp-studio\nDESIGN-PC-7\nmachine\nboot\n", encoding="utf-8")
    os.utime(keeper.lock_file(file), (1_781_524_800, 1_781_524_800))
    user.answers = ["Take it over"]
    user.window.open_file(file)
    assert "DESIGN-PC-7" in user.told[-1]
    assert "June 2026" in user.told[-1]
    assert user.window.save()
    assert len(user.told) == 1
