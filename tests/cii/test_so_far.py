"""The year in progress, and what the records show over a stretch of days."""

from datetime import date

import pytest

from seemp_studio.cii.rating._observed import observe
from seemp_studio.cii.rating._year_in_progress import by_month, outlook
from tests.cii.test_corrections import HFO, cii, totals
from tests.cii.test_periods import DAY, parts
from tests.ships import daily_log


def test_the_cii_to_each_months_end_begins_with_the_first_mile_and_stops_with_the_data():
    log = daily_log(date(2026, 1, 31), [{"distance": 0, HFO: 6}, *[DAY] * 30])
    assert by_month(cii(log=log).latest) == [
        (date(2026, 2, 28), pytest.approx((6 + 28 * 30) * 3.114e6 / (50_000 * 28 * 300))),
        (date(2026, 3, 2), pytest.approx((6 + 30 * 30) * 3.114e6 / (50_000 * 30 * 300))),
    ]


def test_the_years_fuel_is_projected_at_the_rate_so_far():
    assert outlook(cii(log=daily_log(date(2026, 1, 1), [DAY] * 10)).latest).fuel.value == pytest.approx(30 * 365)


@pytest.mark.parametrize("years", [totals(None, last_day="2026-03-01"), totals(year=2031, last_day="2031-03-01")])
def test_there_is_no_outlook_without_an_attained_and_a_required_cii(years):
    assert outlook(cii(years=years).latest) is None


@pytest.mark.parametrize(
    ("begin", "end", "days"),
    [
        (date(2020, 1, 1), date(2030, 1, 1), 20),
        (date(2024, 12, 22), date(2025, 1, 10), 20),
        (date(2024, 12, 30), date(2025, 1, 3), 5),
        (date(2025, 1, 10), date(2025, 2, 1), 1),
        (date(2024, 1, 1), date(2024, 12, 22), 1),
        (date(2025, 1, 11), date(2026, 2, 1), 0),
    ],
)
def test_a_stretch_takes_the_logs_days_from_each_year(begin, end, days):
    found = observe(cii(log=daily_log(date(2024, 12, 22), [DAY | {"hours": 20}] * 20)), begin, end)
    assert (found.days, found.distance, found.fuel, found.speed) == (days, 300 * days, 30 * days, 15 if days else None)


def test_totals_count_in_heavy_fuel_of_the_same_energy_and_without_their_holes():
    years = parts(("01-01", "01-10"), ("01-21", "01-31")) + totals(
        hfo=None, lng_t=402, other_fuel="X", other_t=7, hours=2000
    )
    found = observe(cii(years=years), date(2025, 1, 1), date(2026, 12, 31))
    assert (found.days, found.fuel, found.speed) == (21 + 365, pytest.approx(200 + 480 + 7), None)


@pytest.mark.parametrize(
    ("years", "last"),
    [
        (totals(), date(2026, 12, 30)),
        *[(years, date(2026, 12, 31)) for years in (totals(None), totals(hfo=None), totals(other_t=5))],
    ],
)
def test_totals_that_are_incomplete_or_reach_beyond_the_stretch_are_left_out(years, last):
    assert observe(cii(years=years), date(2026, 1, 1), last).days == 0


@pytest.mark.parametrize(("unassigned", "named"), [(4, True), (6, False)])
def test_a_log_names_its_consumers_if_nearly_all_fuel_has_one(unassigned, named):
    log = daily_log(date(2026, 1, 1), [{"distance": 300, "burnt:main:hfo": 100 - unassigned, HFO: unassigned}])
    assert observe(cii(log=log), date(2026, 1, 1), date(2026, 1, 1)).names_consumers is named
