"""From an empty window to the documents."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel

from seemp_studio.gui.dialogs._exporting import PreviewDialog
from seemp_studio.gui.pages.index._scenarios import Comparison
from seemp_studio.gui.pages.plan._library_dialog import LibraryDialog
from seemp_studio.gui.pages.speed.routes import Routes
from seemp_studio.gui.pages.submit._document_panels import Documents
from seemp_studio.gui.panels._chart_view import ChartView
from seemp_studio.gui.panels._working_view import EquationView, WorkingDialog
from seemp_studio.model.design._speed import Route
from seemp_studio.model.project import new_project
from seemp_studio.model.ship import ShipType
from seemp_studio.model.storage import load
from tests.documents.reading import text_of
from tests.gui.user import CTRL
from tests.ships import CURVE, edited, example


@pytest.fixture
def typed_ship(user):
    """The sample of MEPC.351(78), before its power is limited."""
    user.clicks(user.window.welcome.buttons["New ship"])
    user.picks("ship.ship_type", ShipType.BULK_CARRIER)
    user.types(ship__name="Typed", ship__dwt="150000", ship__gt="80000", ship__delivery_date="2010-06-01")
    user.types(main_engines__0__mcr_kw="15000", main_engines__0__rpm="80", main_engines__0__sfc="166,5")
    user.types(auxiliary_engines__0__mcr_kw="600", auxiliary_engines__0__sfc="220")
    return user


def options(user):
    return user.ship.open_page("Speed").findChild(Routes).rows


def test_a_ship_is_typed_in_limited_saved_and_exported(typed_ship, tmp_path):
    user = typed_ship
    user.types(speed__stated__speed_kn="14.25", speed__stated__power_kw="11250", speed__stated__document="Trial report")
    user.clicks(options(user)[Route.STATED].radio)
    # (11,250 × 166.5 + 625 × 220) × 3.206 / (150,000 × 14.25) = 3.016
    assert "attained 3.02, required 2.61" in user.ship.bar.eexi.text()
    assert "Does not comply" in user.ship.bar.eexi.text()

    user.pastes("operation.years", "2025\t60000")
    user.paths = [tmp_path / "typed.seemp", tmp_path]
    user.qtbot.keyClick(user.window, Qt.Key.Key_S, CTRL)
    assert load(tmp_path / "typed.seemp") == user.project
    assert not user.window.isWindowModified()

    user.clicks(user.ship.open_page("Documents").findChild(Documents).export)
    for suffix in ("pdf", "docx"):
        assert "Attained EEXI: 3.02" in text_of((tmp_path / f"typed-eexi.{suffix}").read_bytes())
    assert "DRAFT" in user.told[-1]


def test_a_pasted_curve_gives_a_speed_and_its_limit_is_applied_with_a_click(typed_ship):
    user = typed_ship
    assert options(user)[Route.CURVE].reason.isVisible()
    user.clicks("Speed-power curves: Add")
    user.pastes("speed.curves.0.points", "\n".join(f"{speed},0\t{power}" for speed, power in CURVE))
    assert [(point.speed_kn, point.power_kw) for point in user.project.speed.curves[0].points] == CURVE

    assert not options(user)[Route.CURVE].reason.isVisible()
    user.clicks(options(user)[Route.CURVE].radio)
    user.clicks("Apply the advised limit", user.ship.open_page("Power limit"))
    assert user.project.speed.route is Route.CURVE
    assert "attained 2.61, required 2.61" in user.ship.bar.eexi.text()
    assert "Complies" in user.ship.bar.eexi.text()


def test_every_edit_can_be_undone_and_redone(typed_ship):
    user, typed = typed_ship, typed_ship.project
    editor = user.field("auxiliary_engines.0.sfc").editor
    user.qtbot.keyClick(editor, Qt.Key.Key_Z, CTRL)
    assert (editor.text(), user.project.auxiliary_engines[0].sfc) == ("", None)
    history = user.ship.session.history
    history.setIndex(0)
    assert user.project == new_project()
    history.setIndex(history.count())
    assert user.project == typed


@pytest.mark.parametrize(
    ("path", "text", "said"),
    [
        ("ship.dwt", "15o000", "number"),
        ("ship.imo", "9074728", "check digit"),
        ("ship.keel_date", "3/4/2010", "4 March 2010 or 3 April 2010"),
    ],
)
def test_a_wrong_entry_is_marked_kept_and_saved(user, tmp_path, path, text, said):
    user.opens()
    user.types(**{path: text})
    assert said in user.field(path).messages.text()
    user.paths = [tmp_path / "half.seemp"]
    assert user.window.save()
    user.window.close_ship()
    user.window.open_file(tmp_path / "half.seemp")
    assert user.field(path).editor.text() == text


def test_a_cell_is_typed_into(user):
    user.opens()
    view = user.grid("speed.curves.0.points").view
    view.setCurrentIndex(view.model().index(0, 1))
    user.qtbot.keyClick(view, Qt.Key.Key_4)
    user.qtbot.keyClicks(QApplication.focusWidget(), "321")
    user.window.finish_typing()
    assert user.project.speed.curves[0].points[0].power_kw == 4321


def test_a_result_opens_its_formula_numbers_and_clause(user):
    user.clicks(user.opens().bar.eexi)
    dialog = user.window.findChild(WorkingDialog)
    assert any("0.83 × 9,940" in view.accessibleName() for view in dialog.findChildren(EquationView))
    assert any("MEPC.350(78)" in label.text() for label in dialog.findChildren(QLabel))
    dialog.accept()


def test_a_finding_leads_to_its_field(user):
    user.window.show_project(edited(example(), auxiliary_engines__0__sfc=0.22))
    user.clicks(user.ship.bar.findings)
    findings = user.ship.findings
    row = [line.target for line in findings.lines].index("auxiliary_engines.0.sfc")
    findings.itemClicked.emit(findings.topLevelItem(row), 0)
    assert user.ship.kind.title == "Machinery"
    assert QApplication.focusWidget().text() == "0.22"


def test_only_the_visible_chart_is_redrawn(user):
    ship = user.opens()
    hidden = next(chart for chart in ship.page.findChildren(ChartView) if chart.isVisible())
    visible = ship.open_page("Engines").findChild(ChartView)
    user.qtbot.waitUntil(lambda: visible.is_current)
    before = hidden.draws, visible.draws
    user.types(main_engines__0__mcr_kw="14000")
    user.qtbot.waitUntil(lambda: visible.is_current)
    assert (hidden.draws, visible.draws) == (before[0], before[1] + 1)


def test_a_measure_comes_from_the_library(user):
    user.opens().open_page("Measures")
    offered = []

    def pick(dialog):
        dialog.list.setCurrentItem(dialog.list.topLevelItem(2))
        offered.append(dialog.list.lines[2].cells[0])
        user.clicks("Add", dialog)

    user.in_dialog(LibraryDialog, pick)
    user.clicks("Add from the library…")
    assert [measure.name for measure in user.project.measures[len(example().measures) :]] == offered


def test_a_scenario_is_adopted(user):
    comparison = user.opens().open_page("Scenarios").findChild(Comparison)
    comparison.list.setCurrentItem(comparison.list.topLevelItem(1))
    promised = comparison.list.lines[1].cells[3]
    user.clicks(comparison.adopt)
    assert f"attained {promised}" in user.ship.bar.eexi.text()


def test_the_preview_shows_real_pages(user):
    user.clicks(user.opens("supramax-from-papers").open_page("Documents").findChild(Documents).previews["package"])
    dialog = user.window.findChild(PreviewDialog)
    user.qtbot.waitUntil(lambda: 0 in dialog.pages.rendered)
    assert dialog.pages.count > 2
    dialog.accept()
