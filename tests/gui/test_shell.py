"""The job, the Overview, the welcome page, Ctrl+K and the look."""

import os
import tomllib
from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QApplication, QPushButton, QToolButton

from seemp_studio.bundled import RESOURCES
from seemp_studio.gui.dialogs._answering import AnswerDialog
from seemp_studio.gui.forms.folding import FoldHeading
from seemp_studio.gui.pages.catalogue import PAGES
from seemp_studio.gui.pages.overview import JobDocuments, Next
from seemp_studio.gui.pages.ship._job_panels import JobChoice
from seemp_studio.gui.pages.verdicts import EexiVerdict, YearRatings
from seemp_studio.gui.panels._chart_view import ChartView
from seemp_studio.gui.shell._finder import Finder
from seemp_studio.gui.shell._findings_panel import FindingsPanel
from seemp_studio.gui.shell._help_view import HelpDialog
from seemp_studio.gui.widgets import ask
from seemp_studio.model.paperwork._job import Job, Work
from seemp_studio.model.ship import ShipType
from seemp_studio.model.storage import save
from tests.gui.user import CTRL
from tests.ships import edited, example

Key = Qt.Key


def titles(user):
    return [kind.title for row, kind in enumerate(PAGES) if not user.ship.pages.isRowHidden(row)]


def texts(table, column):
    return [row[column].text for row in table.rows]


def test_a_new_ship_starts_with_its_job_and_the_pages_follow_it(user):
    user.window.new_ship()
    start = user.ship.page
    assert not user.ship.bar.findings.isVisible()
    assert not any(count for count, _ in user.ship.pages.counts)
    start.findChild(JobChoice).tiles[Work.SEEMP].click()
    assert "Parts I to III" in titles(user)
    assert "Speed" not in titles(user)
    assert start.reveal("approved.attained")
    user.clicks("Start")
    assert user.ship.kind.title == "Particulars"
    assert not [found for found in user.ship.session.findings if found.field.startswith("speed")]

    tiles = user.ship.page.findChild(JobChoice).tiles
    tiles[Work.EEXI].click()
    tiles[Work.SEEMP].click()
    assert user.project.job.wanted == (Work.EEXI,)
    assert "Speed" in titles(user)
    assert not {"Parts I to III", "Fuel data", "Rating"} & set(titles(user))


def test_the_eedi_job_asks_for_the_eedi_file(user):
    user.window.new_ship()
    user.ship.page.findChild(JobChoice).tiles[Work.EEDI].click()
    assert "eedi" in user.ship.session.assessment.documents


def test_an_empty_ship_has_few_lines_of_findings_and_none_is_red(user):
    user.window.new_ship()
    user.ship.open_page("Particulars")
    user.ship.toggle_findings()
    assert len(user.ship.findings.lines) < 16
    assert {line.tone for line in user.ship.findings.lines} == {"note"}
    assert user.ship.bar.findings.tone == ""
    name = user.field("ship.name")
    assert (name.editor.placeholderText(), name.messages.isVisible()) == ("Needed", False)


def test_no_line_comes_or_goes_while_a_number_is_typed(user, monkeypatch):
    monkeypatch.setattr("seemp_studio.gui.forms.form._PAUSE_MS", 300)
    user.opens()
    user.types(ship__dwt="1")
    field = user.field("ship.dwt")
    field.editor.selectAll()
    user.qtbot.waitUntil(field.messages.isVisible)
    user.qtbot.keyClicks(field.editor, "150000")
    assert field.messages.isVisible()
    user.qtbot.waitUntil(field.messages.isHidden)


def test_the_overview_gives_the_verdicts_dates_and_next_steps(user):
    user.window.show_project(edited(example("tanker-with-log"), ship__flag_state="", deadlines_met=()))
    page = user.ship.page
    verdict = page.findChild(EexiVerdict)
    assert (verdict.figure.figure.text(), verdict.chip.tone) == ("3.29", "good")
    assert [chip.shown for _, chip in page.findChild(YearRatings).pairs] == ["D", "D", "E", "E"]
    due = page.findChild(Next).table
    assert due.rows[0][0].text == "Overdue"
    assert due.rows[0][2].text == "30 Apr 2026"
    due.widget_at(0, 3).click()
    assert "30 Apr 2026" not in texts(due, 2)

    documents = page.findChild(JobDocuments).table
    row = texts(documents, 0).index("SEEMP Part II")
    assert documents.rows[row][1].text.startswith("Draft")
    documents.widget_at(row, 3).click()
    assert QApplication.focusWidget().accessibleName() == "Flag"


def test_an_approved_eexi_is_shown_without_a_calculation(user):
    user.window.show_project(edited(example(), job=Job(wanted=(Work.SEEMP,)), approved__attained=2.5))
    verdict = user.ship.page.findChild(EexiVerdict)
    assert (verdict.figure.figure.text(), verdict.chip.text()) == ("2.50", "✓ Approved")
    assert user.ship.bar.eexi.shown == "✓ EEXI 2.50 ≤ 2.61"


def test_a_finding_is_looked_up_in_the_manual_by_its_code(user):
    user.window.show_project(edited(example(), ship__keel_date=date(2030, 1, 1)))
    user.ship.toggle_findings()
    listing = user.ship.findChild(FindingsPanel).list
    (row,) = [row for row, line in enumerate(listing.lines) if line.cells[2] == "The keel is laid after the delivery."]
    assert listing.topLevelItem(row).toolTip(0).endswith(" keel-after-delivery")
    manual = HelpDialog(user.window, "checks.md")
    manual.show()
    user.qtbot.keyClicks(manual.sought, "keel-after-d")
    user.qtbot.keyClick(manual.sought, Qt.Key.Key_Return)
    assert manual.isVisible() and manual.text.textCursor().block().text() == "keel-after-delivery"
    manual.close()


def test_a_warning_is_answered_from_the_list(user):
    user.window.show_project(edited(example(), ship__lpp_m=150.0))
    user.ship.toggle_findings()
    panel = user.ship.findChild(FindingsPanel)
    row = [line.tone for line in panel.list.lines].index("warning")
    panel.list.setCurrentItem(panel.list.topLevelItem(row))

    def answer(dialog):
        dialog.reason.setPlainText("As on the general arrangement plan.")
        dialog.accept()

    user.in_dialog(AnswerDialog, answer)
    user.clicks(panel.answer)
    assert user.project.answers[-1].reason == "As on the general arrangement plan."
    assert any("Answered" in line.cells[0] for line in panel.list.lines)


def test_several_fuels_are_ticked_in_one_opening_of_their_list(user):
    user.window.show_project(edited(example(), main_engines__0__service_fuels=()))
    menu = user.field("main_engines.0.service_fuels").editor.menu()
    menu.popup(user.window.pos())
    for action in menu.actions()[:2]:
        user.qtbot.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
    assert (menu.isVisible(), user.project.main_engines[0].service_fuels) == (True, ("mgo", "lfo"))
    menu.close()


def test_a_folded_section_says_that_it_holds_a_finding(user):
    user.window.show_project(edited(example(), approved__attained=2.45))
    page = user.ship.open_page("Particulars")
    heading = next(one for one in page.findChildren(FoldHeading) if one.toggle.text() == "Approved EEXI")
    assert not heading.chip.isVisible()
    heading.toggle.click()
    assert (heading.chip.isVisible(), heading.chip.tone) == (True, "blank")


@pytest.mark.parametrize(
    ("words", "name"),
    [
        ("dwt", "Deadweight (t)"),
        ("perpend", "Length between perpendiculars (m)"),
        ("aux eng sfc", "SFC"),
        ("main mcr", "MCR, each"),
        ("beam", "Breadth"),
        ("summer draft", "Summer load line draught"),
        ("CALL sign", "Call sign"),
    ],
)
def test_a_field_is_found_by_its_words(user, words, name):
    user.opens().go_to("ship.name")
    user.presses(Key.Key_K, CTRL)
    finder = user.window.findChild(Finder)
    user.qtbot.keyClicks(finder.words, words)
    user.qtbot.keyClick(finder.words, Key.Key_Return)
    assert user.ship.page.focusWidget().accessibleName().startswith(name)
    assert not user.window.is_modified


def test_pages_and_commands_are_found_too(user):
    user.opens()
    for words in ("machin", "close ship"):
        user.window.open_finder()
        finder = QApplication.activePopupWidget()
        finder.words.setText("zzzz")
        user.qtbot.keyClick(finder.words, Key.Key_Return)
        assert finder.isVisible()
        finder.words.setText(words)
        user.qtbot.keyClick(finder.words, Key.Key_Return)
        assert user.ship is None if words == "close ship" else user.ship.kind.title == "Machinery"


def test_a_recent_ship_is_shown_by_name_with_the_state_of_its_file(user, tmp_path):
    path = tmp_path / "one.seemp"
    save(edited(example(), ship__name="<b>Alpha", ship__ship_type=ShipType.BULK_CARRIER), path)

    def shown():
        user.window.open_example(RESOURCES / "examples" / "imo-sample.seemp")
        user.window.close_ship()
        return user.window.welcome.recent.ships[0]

    user.window.open_file(path)
    ship = shown()
    assert (ship.name, ship.about) == ("<b>Alpha", "Bulk carrier · 150,000 DWT")
    assert ship.chips[0] == ("✓ EEXI 2.45 ≤ 2.61", "good")
    os.utime(path, (0, 0))
    assert shown().chips == (("Changed elsewhere", ""),)
    ask.settings().setValue("recent_states", "[{")
    path.unlink()
    assert (shown().name, shown().chips) == ("one", (("Not found", "warning"),))


def test_a_switch_of_appearance_takes_effect_at_once(user):
    page = user.opens().open_page("Particulars")
    user.settles()
    fold = next(one for one in page.findChildren(QToolButton) if one.isCheckable())
    try:
        user.window.set_appearance("dark", remember=False)
        user.settles()
        assert fold.palette().buttonText().color().lightness() > 200
        assert user.ship.bar.grab().toImage().pixelColor(3, 3).lightness() < 60
    finally:
        user.window.set_appearance("light", remember=False)
    assert fold.palette().buttonText().color().lightness() < 60


def luminance(name):
    shares = QColor(name).getRgbF()[:3]
    red, green, blue = (one / 12.92 if one <= 0.04045 else ((one + 0.055) / 1.055) ** 2.4 for one in shares)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


@pytest.mark.parametrize("dark", [False, True])
def test_all_text_has_the_contrast_of_wcag_level_aa(dark):
    colours = tomllib.loads((RESOURCES / "window.toml").read_text(encoding="utf-8"))["colours"]
    tones = ("accent", "good", "warning", "error", "note")
    pairs = [
        *((ink, paper) for ink in ("ink", "muted", *tones) for paper in ("card", "page", "field")),
        *((tone, f"{tone}_wash") for tone in tones),
        *(("on_rating", f"rating_{letter}") for letter in "abcde"),
        *((f"nav_{name}", "nav") for name in ("ink", "muted", "warning", "error")),
        ("on_primary", "primary"),
    ]
    for pair in pairs:
        low, high = sorted(luminance(colours[name][dark]) for name in pair)
        assert (high + 0.05) / (low + 0.05) >= 4.5, pair


@pytest.mark.parametrize(("ship", "more"), [("tanker-with-log", "eexi_glance"), ("supramax-from-papers", "makeup")])
def test_the_overview_fills_a_tall_window_with_a_second_chart(user, ship, more):
    def charts(height):
        user.window.resize(1600, height)
        user.settles()
        return [view.name for view in user.ship.page.findChildren(ChartView) if view.isVisible()]

    user.opens(ship).open_page("Overview")
    [first] = charts(768)
    assert sorted(charts(1080)) == sorted([first, more])
    assert charts(768) == [first]


def test_start_stays_where_it_is_while_the_new_ship_is_typed_in(user):
    user.window.resize(1366, 768)
    user.window.new_ship()
    start = user.ship.page
    start.findChild(JobChoice).tiles[Work.SEEMP].click()
    button = next(one for one in start.findChildren(QPushButton) if one.text() == "Start")
    places = set()
    for path, value in (("ship.gt", 32_800.0), ("approved.attained", 4.08)):
        user.ship.session.put(path, value)
        user.settles()
        places.add(button.mapTo(user.window, button.rect().center()).y())
    assert len(places) == 1
