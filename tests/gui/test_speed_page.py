from PySide6.QtWidgets import QComboBox

from seemp_studio.gui.pages.speed.curves import Curves
from seemp_studio.gui.pages.speed.routes import Routes
from seemp_studio.gui.panels._layout import Tabs
from seemp_studio.gui.widgets._blocks import Pills
from seemp_studio.model.design._speed import Route
from seemp_studio.model.design._trial import Draught, TrialData


def speed_page(user, name):
    user.opens(name).open_page("Speed")
    user.settles()
    return user.ship.page.findChild(Tabs).current


def test_closed_routes_fold_away_and_picking_one_opens_its_inputs(user):
    page = speed_page(user, "lng-steam")
    routes = page.findChild(Routes)
    assert [route for route, row in routes.rows.items() if row.isVisible()] == [Route.APPROXIMATE]
    assert "Eight more routes" in routes.more.text()
    assert not page.stated.body.isVisible()

    user.clicks(routes.more)
    user.clicks(routes.rows[Route.STATED].radio)
    user.settles()
    assert page.stated.body.isVisible()
    user.clicks(routes.more)
    assert [route for route, row in routes.rows.items() if row.isVisible()] == [Route.STATED, Route.APPROXIMATE]
    assert "No speed" in routes.rows[Route.STATED].reason.text()


def test_a_slip_is_marked_in_its_cell_its_pill_and_a_folded_section(user):
    page = speed_page(user, "trial-analysis")
    curves = page.findChild(Curves)
    user.ship.session.put("speed.route", Route.APPROXIMATE)
    user.ship.session.put("speed.curves.0.points.3.power_kw", 3474.4)
    user.ship.session.put("speed.eexi_displacement_t", 42_200.0)
    user.settles()
    model = curves.grid.model
    assert "about 3,970 kW" in model.findings_in(3, 1)[0].message
    assert (model.text(2, 2), model.text(3, 2)) == ("3.00", "1.45")
    assert curves.findChild(Pills).buttons[0].tone == "warning"
    assert "1 to check" in page.history.heading.chip.text()


def test_a_new_curve_is_at_the_next_likely_draught_and_named_by_it(user):
    curves = speed_page(user, "trial-analysis").findChild(Curves)
    user.clicks(curves.add_button)
    user.types(speed__curves__1__draught_m="5.9")
    added = user.project.speed.curves[1]
    assert (added.draught, added.efficiency) == (Draught.BALLAST, 0.99)
    assert [pill.shown for pill in curves.findChild(Pills).buttons] == ["EEXI 11.08 m", "Ballast 5.9 m"]


def test_raw_runs_get_a_tab_that_offers_wave_methods_only_within_their_range(user):
    speed_page(user, "trial-analysis")
    tabs = user.ship.page.findChild(Tabs)
    assert [tabs.bar.isTabVisible(number) for number in range(4)] == [True, True, False, False]
    methods: QComboBox = user.field("speed.trial_eexi.analysis.waves").editor
    assert tabs.bar.currentIndex() == 1
    assert all(methods.model().item(row).isEnabled() for row in range(4))
    user.ship.session.put("ship.breadth_m", 38.0)
    user.settles()
    assert [methods.model().item(row).isEnabled() for row in range(4)] == [True, True, False, True]

    user.picks("speed.trial_ballast.holds", TrialData.RUNS)
    user.settles()
    assert tabs.bar.isTabVisible(3)


def test_an_empty_tab_opens_when_one_of_its_fields_is_wanted(user):
    speed_page(user, "feeder-in-service")
    assert user.field("speed.in_service.reference.draught").isVisible()
    user.settles()
    bar = user.ship.page.findChild(Tabs).bar
    assert bar.tabText(bar.currentIndex()) == "Reference runs"
