"""The day before and the day of each date in MARPOL Annex VI regs 2.2, 19 and 24, and in MEPC.1/Circ.795."""

from datetime import date, timedelta

import pytest

from seemp_studio.review.assessment import Assessment
from tests.ships import flagged, ship

# The ship type, the phase, and the contract, keel and delivery dates from which it holds.
PHASES = [
    ("tanker", 1, date(2015, 1, 1), date(2015, 7, 1), date(2019, 1, 1)),
    ("tanker", 2, date(2020, 1, 1), date(2020, 7, 1), date(2024, 1, 1)),
    ("tanker", 3, date(2025, 1, 1), date(2025, 7, 1), date(2029, 1, 1)),
    ("containership", 3, date(2022, 4, 1), date(2022, 10, 1), date(2026, 4, 1)),
]


def around(day):
    return day - timedelta(1), day


def eedi(kind, dates, **sections):
    return Assessment(ship(kind, particulars={"delivery_date": None} | dates, eedi={"prepare": True}, **sections)).eedi


@pytest.mark.parametrize(("kind", "phase", "contract", "keel", "delivery"), PHASES)
def test_a_phase_begins_on_its_date(kind, phase, contract, keel, delivery):
    earlier = {"contract_date": contract - timedelta(1)}
    for name, first, other in [
        ("contract_date", contract, {}),
        ("keel_date", keel, {}),
        ("delivery_date", delivery, earlier),
    ]:
        assert [eedi(kind, other | {name: day}).requirement.phase for day in around(first)] == [phase - 1, phase], name


@pytest.mark.parametrize(("kind", "phase", "contract"), [row[:3] for row in PHASES])
def test_a_ship_converted_as_new_takes_the_phase_of_the_conversions_contract(kind, phase, contract):
    conversions = [{"done": True, "as_new_ship": True, "contract_date": day} for day in around(contract)]
    found = [eedi(kind, {"delivery_date": date(2010, 1, 1)}, conversion=one) for one in conversions]
    assert [one.requirement.phase for one in found] == [phase - 1, phase]


@pytest.mark.parametrize(
    ("conversion", "phase"),
    [
        ({"done": True, "contract_date": date(2025, 1, 1)}, 1),
        ({"as_new_ship": True, "contract_date": date(2025, 1, 1)}, 1),
        ({"done": True, "as_new_ship": True}, None),
    ],
)
def test_any_other_conversion_leaves_the_phase(conversion, phase):
    assert eedi("tanker", {"contract_date": date(2016, 1, 1)}, conversion=conversion).requirement.phase == phase


def test_a_delivery_date_alone_gives_no_phase():
    result = eedi("tanker", {"delivery_date": date(2020, 1, 1)})
    assert (result.required.number, result.requirement.exempt) == (None, False)
    assert "ship.contract_date" in flagged(result.findings, "error")


@pytest.mark.parametrize(
    ("kind", "dates", "noted"),
    [
        ("containership", {"keel_date": date(2022, 10, 1)}, True),
        ("containership", {"contract_date": date(2022, 3, 31), "delivery_date": date(2026, 4, 1)}, True),
        ("containership", {"contract_date": date(2022, 4, 1)}, False),
        ("containership", {"keel_date": date(2022, 9, 30)}, False),
        ("containership", {"keel_date": date(2025, 7, 1)}, False),
    ],
)
def test_an_early_phase_3_is_noted_where_it_rests_on_the_circulars_offsets(kind, dates, noted):
    assert ("eedi.phase" in flagged(eedi(kind, dates).required.findings, "note")) is noted


WAIVED = {"eedi": {"waived": True}}


@pytest.mark.parametrize(
    ("kind", "particulars", "sections", "applies"),
    [
        ("tanker", {"delivery_date": date(2012, 12, 31)}, {}, False),
        ("tanker", {"delivery_date": date(2013, 1, 1)}, {}, None),
        ("tanker", {"delivery_date": date(2015, 6, 30)}, {}, None),
        ("tanker", {"delivery_date": date(2015, 7, 1)}, {}, True),
        ("tanker", {"delivery_date": None}, {}, None),
        ("tanker", {"keel_date": date(2013, 6, 30)}, {}, False),
        ("tanker", {"keel_date": date(2013, 7, 1)}, {}, True),
        ("tanker", {"contract_date": date(2016, 12, 31)}, WAIVED, False),
        ("tanker", {"contract_date": date(2017, 1, 1)}, WAIVED, True),
        ("tanker", {}, {"conversion": {"done": True, "as_new_ship": True}}, True),
        ("tanker", {}, {"conversion": {"done": True}}, False),
        ("tanker", {}, {"conversion": {"as_new_ship": True}}, False),
        ("lng_carrier", {"contract_date": date(2015, 8, 31)}, {}, False),
        ("lng_carrier", {"contract_date": date(2015, 9, 1)}, {}, True),
        ("cruise_passenger", {"contract_date": date(2015, 8, 31), "propulsion": "diesel_electric"}, {}, False),
        ("tanker", {"contract_date": date(2020, 1, 1), "polar_category_a": True}, {}, False),
        ("tanker", {"contract_date": date(2020, 1, 1), "gt": None}, {}, None),
        # A certain exemption wins over a doubt.
        ("other", {"contract_date": date(2020, 1, 1), "gt": None}, {}, False),
        (None, {"contract_date": date(2020, 1, 1), "propulsion": "steam"}, {}, None),
    ],
)
def test_whether_the_eedi_applies(kind, particulars, sections, applies):
    assert Assessment(ship(kind, particulars=particulars, **sections)).applies.eedi.applies is applies
