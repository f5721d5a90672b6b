from seemp_studio.gui.forms.form import Field
from seemp_studio.gui.pages.index._factors import Earned
from seemp_studio.gui.pages.index._limit_panels import AdvisedLimit, Cost
from seemp_studio.gui.pages.index._verdict import Verdict
from seemp_studio.model.design._speed import Route
from seemp_studio.model.paperwork._job import Job
from tests.ships import edited, example


def part(user, kind):
    user.settles()
    return user.ship.page.findChild(kind)


def test_the_limit_is_typed_in_kilowatts_or_per_cent_and_applied(user):
    user.opens("tanker-with-log")
    field = user.field("main_engines.0.mcr_lim_kw")
    assert (user.ship.kind.title, field.share.text()) == ("Result and limit", "76.3")
    field.share.selectAll()
    user.qtbot.keyClicks(field.share, "85")
    assert (user.project.main_engines[0].mcr_lim_kw, field.editor.text()) == (12_138, "12138")
    assert "Does not comply" in part(user, Verdict).chip.text()
    assert part(user, Cost).table.rows[0][2].text != "12,138"

    user.types(limitation__margin_pct="1", limitation__step_kw="100")
    user.clicks("Apply the advised limit")
    # The edge is at 11,003 kW, and 1 % of the index is about 1.6 % of power.
    assert user.project.main_engines[0].mcr_lim_kw == 10_800
    assert "Complies by 1." in part(user, Verdict).chip.text()
    assert not part(user, AdvisedLimit).apply.isEnabled()


def test_applying_the_advice_moves_a_stated_speed_to_the_ships_curve(user):
    user.opens().open_page("Result and limit")
    assert "best evidence" in part(user, AdvisedLimit).about.text()
    user.clicks("Apply the advised limit")
    assert user.project.speed.route is Route.CURVE and user.ship.session.assessment.eexi.compliant


def test_an_incomplete_index_names_the_engine_and_leads_to_its_field(user):
    user.window.show_project(edited(example("ropax-shaft-generators"), main_engines__1__mcr_kw=None))
    user.ship.open_page("Result and limit")
    verdict = part(user, Verdict)
    [[lack]] = verdict.lacking.rows
    assert (verdict.chip.text(), lack.text) == ("Incomplete", "Main engine 2 (7L46): enter “MCR”.")
    lack.action()
    user.settles()
    assert user.ship.session.current_field == "main_engines.1.mcr_kw"


def test_a_kind_of_engine_is_added_and_removed(user):
    user.opens().open_page("Machinery")
    user.clicks("Main engines: Add")
    user.types(main_engines__1__mcr_kw="900")
    assert [engine.mcr_kw for engine in user.project.main_engines] == [15_000, 900]
    user.clicks("Main engines: Remove")
    assert user.project.main_engines == example().main_engines


def test_a_seemp_alone_asks_for_no_fuel_consumption(user):
    user.window.show_project(example().but(job=Job(wanted=("seemp",))))
    page = user.ship.open_page("Machinery")
    user.settles()
    shown = [field.place.path for field in page.findChildren(Field) if field.isVisible()]
    assert "main_engines.0.mcr_kw" in shown and "main_engines.0.sfc" not in shown


def test_the_factors_say_what_earns_them(user):
    user.opens("tanker-with-log").open_page("Correction factors")
    earned = part(user, Earned)
    assert [cell.text for cell in earned.table.rows[1]] == ["fi", "Common Structural Rules", "1.0131"]
    assert earned.effect.figure.text() == "−1.3 %"
