"""The owner's questions for a fleet, and the fleet report."""

from datetime import date

import pytest

from seemp_studio.documents.content._fleet_report import FleetReport, actions, fleet_summary
from seemp_studio.fleet import questions
from seemp_studio.fleet.members import Member
from seemp_studio.model.paperwork._economics import Economics, FuelPrice
from seemp_studio.model.paperwork._seemp import EarlierTarget, Effect, Measure
from seemp_studio.model.paths import put
from tests.fleet.client import fleet_list, rows
from tests.ships import edited, example


@pytest.fixture
def ships():
    shares = {"part3__main_pct": 100.0, "part3__auxiliary_pct": 0.0, "part3__boiler_pct": 0.0}
    return [edited(row.project, part3__first_year=2027, **shares) for row in rows(fleet_list(2, 2025))]


def test_measures_are_summed_over_the_fleet_and_no_price_is_assumed(ships):
    paint = Measure(name="Paint", effect=Effect.SAVING, saving_pct=5.0, start=date(2027, 1, 1), investment=90_000.0)
    ships = [ship.but(measures=(paint.but(saving_pct=1.0, start=date(2026, 12, 1)), paint)) for ship in ships]
    assert "Not known" in questions.cost_answer(list(map(Member, ships))).text
    prices = Economics(currency="USD", prices=(FuelPrice(fuel="HFO", price=500.0),))
    answer = questions.cost_answer([Member(ship.but(economics=prices)) for ship in ships])
    saved = 0.05 * sum(ship.operation.years[0].hfo_t for ship in ships)
    name, count, tonnes, investment, _, payback, a_tonne = answer.tables[0].rows[0]
    assert (name, count, tonnes, investment) == ("Paint", "2", f"{saved:.0f}", "180,000")
    assert payback == f"{180_000 / (500 * saved):.1f} years"
    assert a_tonne == f"−{(500 * saved - 60_000) / (3.114 * saved):.0f}"


def test_the_speed_that_keeps_a_c(ships):
    unknown = ships[0].but(ship=ships[0].ship.but(name="No data"), operation=ships[0].operation.but(years=()))
    answer = questions.speed_answer(list(map(Member, [*ships, unknown])))
    totals = ships[1].operation.years[0]
    upper_c = 1.06 * (1 - 0.13625) * 4745 * 82_000**-0.622
    knots = 60_000 / totals.hours * (upper_c / (totals.hfo_t * 3.114e6 / 82_000 / 60_000)) ** 0.5
    assert [row[2] for row in answer.tables[0].rows] == ["No change", f"{int(10 * knots) / 10}\u00a0kn"]
    assert "Not known for No data: it needs a year's fuel and distance." in answer.text


def test_target_against_result(ships):
    ships = [put(ship, "part3.earlier_targets", (EarlierTarget(year=2025, target=3.8),)) for ship in ships]
    assert (
        questions.progress_answer(list(map(Member, ships))).text
        == "The target is met by 1 of 2 ships, and missed by Slate Tern."
    )


def test_the_cost_of_a_limit_is_given_where_the_speed_is_known(ships):
    answer = questions.limit_answer([Member(example()), Member(ships[0])])
    assert answer.tables[0].rows[0][1] == "9,940"
    # 6,100 of 8,400 kW is 72.6 % of the power and, by the cube law, 89.9 % of the speed.
    assert answer.tables[0].rows[1] == ["Amber Tern", "6,100", "−10 %†", "−10 %†", "−27 %†", "–"]


def test_no_data_is_not_known_and_a_part_year_is_marked(ships):
    empty = Member(edited(ships[0], operation__years=(), approved__attained=None))
    part = Member(edited(put(ships[1], "operation.years.0.last_day", date(2025, 10, 31))))
    (_, eexi, cii), summary = actions([empty])[0], " ".join(fleet_summary([empty, part]))
    assert (eexi[:9], cii[:9]) == ("Not known", "Not known")
    assert ("It is not known for 1" in summary, "None of these is final" in summary) == (True, True)
    assert FleetReport([part]).ratings()[0][1][0] == ("C*", True)
