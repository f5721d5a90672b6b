"""A year's fuel from delivery notes and stocks (MEPC.346(78) 7.1)."""

from datetime import date

import pytest

from seemp_studio.cii.records._bunkers import balances
from tests.cii.test_corrections import cii, totals
from tests.cii.test_faults import CLOSING, DELIVERED, OPENING
from tests.ships import flagged


def bunkered(*rows, hfo_t=None, from_bunkers=True, **period):
    bunkers = [{"on": on, "movement": what, "mass_t": mass, "fuel": "HFO"} for on, what, mass in rows]
    return cii(years=totals(hfo=hfo_t, year=2025, **period), bunkers=bunkers, from_bunkers=from_bunkers)


def bunker_doubts(result):
    found = [finding for finding in result.findings if finding.field.startswith("operation.bunkers")]
    return {finding.field.removeprefix("operation.bunkers"): finding.severity for finding in found}


@pytest.mark.parametrize(
    ("rows", "burnt_t", "doubts"),
    [
        ([("2025-01-08", "opening", 1000), DELIVERED, ("2025-12-24", "closing", 1100)], 6300, {}),
        ([("2024-12-25", "opening", 1000), DELIVERED, ("2026-01-07", "closing", 1100)], 6300, {}),
        ([("2025-01-09", "opening", 1000), DELIVERED, CLOSING], None, {".0.on": "error"}),
        ([OPENING, DELIVERED, ("2025-12-23", "closing", 1100)], None, {".2.on": "error"}),
        ([("2025-02-01", "opening", 0), ("2025-02-01", "opening", 9), DELIVERED, CLOSING], None, {".0.on": "error"}),
        # The years on either side have their own stocks and deliveries.
        (
            [
                ("2024-01-01", "opening", 7), ("2024-12-30", "delivery", 70), ("2024-12-31", "closing", 1000),
                OPENING, DELIVERED, CLOSING,
                ("2026-01-01", "opening", 1100), ("2026-01-02", "delivery", 700), ("2026-12-31", "closing", 7),
            ],
            6300, {},
        ),
        ([OPENING, DELIVERED, CLOSING, ("2025-06-30", "closing", 50)], 6300, {".3.on": "note"}),
        (
            [OPENING, DELIVERED, ("2025-12-28", "closing", 1100), ("2025-12-30", "delivery", 9)],
            6300, {".3.on": "warning"},
        ),
        ([OPENING, DELIVERED, DELIVERED, CLOSING], 12_700, {".2.mass_t": "warning"}),
        # What moves on the day of a stock outside the year belongs to the other year; what moves nearer does not.
        (
            [
                ("2024-12-29", "delivery", 9), ("2024-12-29", "opening", 1000), ("2024-12-30", "delivery", 50),
                DELIVERED, ("2026-01-02", "closing", 1100), ("2026-01-02", "delivery", 9),
            ],
            6350, {},
        ),
        ([("2024-12-30", "delivery", 9), DELIVERED, OPENING, CLOSING, ("2026-01-05", "delivery", 9)], 6300, {}),
        # A fuel that is used up in the course of the year, and two tanks sounded apart before New Year.
        ([OPENING, ("2025-06-30", "closing", 0)], 1000, {}),
        (
            [OPENING, ("2025-06-30", "closing", 0), ("2025-07-01", "delivery", 9)],
            None, {".1.on": "error", ".2.on": "warning"},
        ),
        (
            [("2024-12-28", "opening", 1000), ("2024-12-29", "opening", 9), DELIVERED, CLOSING],
            6300, {".1.on": "note"},
        ),
        (
            [("2024-06-30", "closing", 9), ("2024-12-31", "opening", 1000), DELIVERED, CLOSING, (None, "closing", 9)],
            6300, {".4.on": "error"},
        ),
        (
            [("2025-01-02", "delivery", 9), ("2025-01-03", "opening", 1000), DELIVERED, CLOSING],
            6300, {".0.on": "warning"},
        ),
        ([OPENING, DELIVERED], None, {"": "error"}),
        ([DELIVERED, CLOSING], None, {"": "error"}),
        ([OPENING, CLOSING], None, {"": "error"}),
        ([OPENING, ("2025-12-31", "closing", 1000)], 0, {}),
        ([OPENING, DELIVERED, CLOSING, ("2025-05-01", "offloaded", -10)], None, {".3.mass_t": "error"}),
        ([OPENING, DELIVERED, CLOSING, (None, "delivery", 10)], 6300, {".3.on": "error"}),
        ([OPENING, DELIVERED, CLOSING, ("2023-05-01", "delivery", None)], 6300, {".3.mass_t": "error"}),
    ],
)  # fmt: skip
def test_a_years_fuel_from_its_bunker_notes(rows, burnt_t, doubts):
    result = bunkered(*rows)
    assert (result.latest.ledger.fuel["hfo"].number, bunker_doubts(result)) == (burnt_t, doubts)


@pytest.mark.parametrize(
    ("rows", "period"),
    [
        ([("2025-12-27", "opening", 1000), ("2025-12-31", "closing", 900)], {"first_day": "2025-12-27"}),
        ([("2025-01-01", "opening", 1000), ("2025-01-05", "closing", 900)], {"last_day": "2025-01-05"}),
    ],
)
def test_stocks_of_a_few_days_about_new_year_stay_with_their_pair(rows, period):
    assert bunkered(*rows, **period).latest.ledger.fuel["hfo"].value == 100


@pytest.mark.parametrize(
    ("rows", "from_bunkers", "doubts"),
    [
        ([], True, {"": "warning"}),
        ([OPENING, DELIVERED], False, {"": "warning"}),
        ([OPENING, *[("2025-03-01", "delivery", 3200)] * 2, CLOSING], False, {".2.mass_t": "warning"}),
    ],
)
def test_bunker_notes_that_are_not_used_can_only_warn(rows, from_bunkers, doubts):
    result = bunkered(*rows, hfo_t=6200, from_bunkers=from_bunkers)
    assert (result.latest.ledger.fuel["hfo"].value, bunker_doubts(result)) == (6200, doubts)


def test_a_row_that_belongs_to_no_year_or_fuel_is_an_error():
    result = cii(years=[{"distance_nm": 1000}], bunkers=[{"on": "2025-01-01", "mass_t": 10}])
    assert flagged(result.findings, "error") == {"operation.years.0.year", "operation.bunkers.0.fuel"}


def test_a_fuel_with_notes_of_another_year_only_has_no_balance():
    assert bunkered(("2024-06-01", "delivery", 100), hfo_t=6200).latest.ledger.fuel["hfo"].value == 6200


def test_a_part_of_the_year_never_takes_the_years_balance():
    ledger = bunkered(OPENING, DELIVERED, CLOSING, hfo_t=6200, last_day="2025-12-30").latest.period(
        date(2025, 1, 1), date(2025, 12, 30)
    )
    assert ledger.fuel["hfo"].value == 6200


def test_a_fuel_that_only_the_notes_hold_is_a_difference():
    rows = [
        {"on": on, "movement": what, "mass_t": mass, "fuel": "MGO"} for on, what, mass in (OPENING, DELIVERED, CLOSING)
    ]
    (found,) = cii(years=totals(year=2025), bunkers=rows).findings
    assert (found.field, found.figures["noted"], found.figures["recorded"]) == ("operation.bunkers.0.mass_t", 6300, 0)


def test_an_entry_of_unknown_kind_is_an_error():
    row = {"on": "2025-03-01", "fuel": "HFO", "mass_t": 9, "unread": {"movement": "Borrowed"}}
    assert bunker_doubts(cii(bunkers=[row])) == {".0.movement": "error"}


@pytest.mark.parametrize(("opened", "burnt_t"), [("2025-01-08", 6300), ("2025-01-09", None)])
def test_with_no_period_given_a_balance_is_of_the_calendar_year(opened, burnt_t):
    result = bunkered((opened, "opening", 1000), DELIVERED, CLOSING)
    assert balances(result.project.operation, result.book, 2025)["hfo"].consumed.number == burnt_t


def test_a_stock_about_new_year_needs_but_one_pair_to_stay_in_its_year():
    rows = [("2024-12-31", "closing", 7), ("2025-12-27", "opening", 1000), ("2025-12-31", "closing", 900)]
    assert bunkered(*rows, first_day="2025-12-27").latest.ledger.fuel["hfo"].value == 100
