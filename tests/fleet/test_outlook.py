"""One outlook: a year is rated on its own data (MARPOL Annex VI reg. 28.1), and only later ones are projected."""

import pytest
from seemp_studio.fleet.outlook import corrective_ahead, outlook  # released path

from seemp_studio.cii.advice._owner_answers import rating_answer
from seemp_studio.cii.planning._ahead import Ahead
from seemp_studio.company import HouseStyle
from seemp_studio.documents.content._client_data import ClientReport
from seemp_studio.documents.content._fleet_report import FleetReport
from seemp_studio.documents.templating._context import build_context
from seemp_studio.fleet.members import Member
from tests.ships import ship

WHOLE = {"year": 2025, "distance_nm": 60_000, "hfo_t": 6200}
HALF = {"year": 2026, "first_day": "2026-01-01", "last_day": "2026-06-30", "distance_nm": 30_000, "hfo_t": 2400}
LINE = 4745 * 81_200**-0.622
REDUCTION = {2027: 13.625, 2028: 16.25, 2029: 18.875, 2030: 21.5}


def letters(year):
    attained = year["hfo_t"] * 3.114e6 / (81_200 * year["distance_nm"])
    return {
        number: "ABCDE"[sum(attained > d * LINE * (1 - z / 100) for d in (0.86, 0.94, 1.06, 1.18))]
        for number, z in REDUCTION.items()
    }


@pytest.mark.parametrize("years", [[WHOLE, HALF], [HALF]], ids=["after a whole year", "alone"])
def test_a_year_in_progress_keeps_its_own_rating_and_every_view_starts_after_it(years):
    member = Member(ship(dwt=81_200, particulars={"gt": 44_000}, operation={"years": years}))
    assessment, expected = member.assessment, letters(years[0])
    in_templates = build_context(assessment, "client", HouseStyle(), assessment.today)[0]["years_ahead"]
    for coming in (
        Ahead(assessment.cii).years,
        ClientReport(assessment).ahead.years,
        in_templates(assessment),
        outlook(assessment),
    ):
        assert {year.year: year.rating for year in coming} == expected
    assert member.outline.unchanged == expected
    ((_, in_fleet_report, _, _),) = FleetReport([member]).ratings()
    assert in_fleet_report[-5:] == [("A*", True), *((letter, False) for letter in expected.values())]


def test_the_ship_s_page_and_the_fleet_give_the_same_year_for_corrective_actions():
    member = Member(ship(dwt=81_200, particulars={"gt": 44_000}, operation={"years": [WHOLE, HALF]}))
    assert "".join(letters(WHOLE).values()) == "DDDE"
    assert "rated D for 2027, 2028 and 2029, and corrective actions fall due in 2030" in rating_answer(
        member.assessment.cii
    )
    assert member.outline.corrective_words == "2030"
    assert FleetReport([member]).ratings()[0][-1] == "30 April 2030"
    assert corrective_ahead(member.assessment).year == 2029
