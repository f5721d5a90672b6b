"""The day before and the day of each date in MARPOL Annex VI regs 2.2, 19 and 24, and in MEPC.1/Circ.795."""

from datetime import date, timedelta

import pytest

from seemp_studio.review.assessment import Assessment
from tests.ships import ship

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
