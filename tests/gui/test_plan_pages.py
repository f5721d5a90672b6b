"""The pages Measures and plan, and Rating, worked by mouse and keys."""

from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from seemp_studio.gui.pages.fuel._correction_questions import Questions
from seemp_studio.gui.pages.plan._measure_table import MeasureTable
from seemp_studio.gui.pages.plan._plan_card import PlanCard
from seemp_studio.gui.panels._layout import Tabs
from seemp_studio.model.operation import Claim
from seemp_studio.model.paperwork._seemp import Corrective
from tests.ships import edited, example


def worth_texts(table):
    return [line[4].text.text() for line in table.cells[: len(table.rows)]]


def test_measures_are_sized_in_the_table_and_one_click_reaches_the_required_cii(user):
    user.window.show_project(edited(example("tanker-with-log"), measures__2__start=None))
    page = user.ship.open_page("Measures and plan")
    table, card = page.findChild(MeasureTable), page.findChild(PlanCard)
    assert [worth_texts(table)[row] for row in (0, 2)] == ["Already in the baseline", "Left out: no date"]
    assert card.verdict.text() == "✕ Short of the required CII"
    speed = table.editor_of("measures.1.speed_kn")
    speed.setFocus()
    speed.selectAll()
    user.qtbot.keyClicks(speed, "11.5")
    user.qtbot.keyClick(speed, Qt.Key.Key_Return)
    assert (user.project.measures[1].speed_kn, user.project.measures[1].speed_pct) == (11.5, None)
    assert page.focusWidget() is table.editor_of("measures.2.saving_pct")
    user.clicks("Start the undated measure on 1 January 2027")
    assert user.project.measures[2].start == date(2027, 1, 1)
    user.clicks("Find the speed for C")
    assert card.verdict.text() == "✓ Meets the required CII"
    assert speed.text() == str(user.project.measures[1].speed_kn)
    user.ship.session.history.undo()
    assert user.project.measures[1].speed_kn == 11.5


def test_the_cheapest_set_becomes_the_plan(user):
    page = user.opens("tanker-with-log").open_page("Measures and plan")
    table = page.findChild(Tabs).open_tab("Which measures pay?").findChild(MeasureTable)
    investment = table.editor_of("measures.2.investment")
    investment.selectAll()
    user.qtbot.keyClicks(investment, "700,000")
    assert user.project.measures[2].investment == 700_000
    user.settles()
    user.clicks("Make this the plan")
    assert "Weather routeing" in [measure.name for measure in user.project.measures]
    assert user.ship.session.assessment.plan.meets


def test_corrections_are_asked_as_this_ships_questions(user):
    page = user.opens("tanker-with-log").open_page("Rating")
    asked = page.findChild(Tabs).open_tab("Corrections").findChild(Questions).claims_asked
    assert [claim for claim, question in asked.items() if question.isVisible()] == [
        Claim.BOILER,
        Claim.PUMPS,
        Claim.OTHERS,
        Claim.STS,
        Claim.SAFETY,
    ]
    assert asked[Claim.BOILER].source.text() == "In the log"
    asked[Claim.OTHERS].tick.click()
    (added,) = user.project.operation.corrections
    assert (added.year, added.claim, added.fuel) == (2025, Claim.OTHERS, "Heavy fuel oil")
    assert [column.key for column in user.grid("operation.corrections").model.columns] == [
        "year",
        "claim",
        "fuel",
        "mass_t",
    ]
    asked[Claim.OTHERS].tick.click()
    assert user.project.operation.corrections == ()


def test_the_corrective_plan_is_drafted_before_the_year_ends(user):
    tanker = example("tanker-with-log")
    log = tanker.operation.log
    this_year = log.picked(range(365, log.size))
    user.window.show_project(edited(tanker, operation__log=this_year, part3__corrective=Corrective()))
    user.ship.open_page("Rating")
    user.clicks("Draft it now")
    QApplication.processEvents()
    assert user.ship.session.assessment.cii.corrective_plan.year == 2026
    assert user.ship.session.current_field == "part3.corrective.responsible"
