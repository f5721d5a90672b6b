"""Each check of a log, just inside and just outside its limit. Clocks may move by 2 hours; no ship makes 50 kn."""

from datetime import date

import pytest

from seemp_studio.cii.records._quality import review_log
from seemp_studio.model.log import Log, minute_of
from tests.cii.test_corrections import HFO, cii
from tests.cii.test_quality import typed
from tests.ships import daily_log

FIRST = date(2025, 1, 1)


def timed(*rows):
    """Each row is its start and end in hours from the year's start, and any figures."""
    figures = [{"cargo": place, **dict(*more)} for place, (_, _, *more) in enumerate(rows)]
    start, end = ([minute_of(FIRST) + round(60 * row[side]) for row in rows] for side in (0, 1))
    return Log(start=start, end=end, numbers={key: [one.get(key) for one in figures] for row in figures for key in row})


def codes(log):
    """As “row code”."""
    return [f"{found.field.split('.')[2]} {found.code.removeprefix('log-')}" for _, found in review_log(log).dated]


def hours(number):
    return {"hours": number, "distance": 0}


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ([(0, 24), (26, 48)], []),
        ([(0, 24), (26.02, 48)], ["1 gap"]),
        ([(12, 12), (38, 38)], []),
        ([(12, 12), (38.02, 38.02)], ["1 gap"]),
        ([(0, 24), (22, 48)], []),
        ([(0, 24), (21.98, 48)], ["1 reports-overlap"]),
        ([(0, 2), (1, 3)], ["1 reports-overlap"]),
        ([(0, 2), (1, 3.02)], []),
        ([(0, 24), (24, 24), (20, 48)], ["2 reports-overlap"]),
        ([(12, 36), (12, 36)], ["1 reports-overlap"]),
        ([(0, 12), (0, 12)], ["1 reports-overlap"]),
        ([(0, 12), (0, 24)], ["1 reports-overlap"]),
        ([(12, 12, {"cargo": 1}), (12, 12)], ["1 report-repeated"]),
        ([(12, 12, {"teu": 1}), (12, 12, {"teu": 1})], []),
        ([(0, 24, {"cargo": 1}), (25, 48)], []),
        ([(0, 24), (0, 24)], []),
        ([(0, 24, hours(24)), (0, 24, hours(23)), (0, 24, hours(1))], []),
        ([(0, 24, hours(24)), (0, 24, hours(23)), (0, 24, hours(2))], ["2 date-overfull"]),
        ([(0, 24, hours(25)), (0, 24, hours(24))], ["1 date-overfull"]),
        ([(0, 24, hours(20)), (0, 24, hours(20)), (24, 48, hours(20)), (24, 48, hours(20))], []),
        ([(0, 10, hours(12))], []),
        ([(0, 10, hours(12.1))], ["0 hours-exceed-period"]),
        ([(0, 24), (26, 36, hours(12.1))], ["1 hours-exceed-period"]),
        ([(12, 12, hours(26)), (22, 22, hours(12)), (32, 32, hours(12))], []),
        ([(12, 12, hours(26.1)), (22, 22, hours(12.1))], ["0 hours-exceed-period", "1 hours-exceed-period"]),
        ([(0, 10, {"distance": 500})], []),
        ([(0, 10, {"distance": 501})], ["0 speed-impossible"]),
        ([(12, 12, {"distance": 1200}), (36, 36, {"distance": 1201})], ["1 speed-impossible"]),
        ([(0, 24, {"distance": 101, "hours": 2}), (24, 34, {"distance": 500})], ["0 speed-impossible"]),
        ([(0, 24, hours(0)), (24, 34, {"distance": 501}), (34, 34, {"distance": 1200})], ["1 speed-impossible"]),
        ([(0, 24, hours(0)), (24, 48, {"hours": 2}), (48, 72, {"hours": 2.1})], ["2 hours-without-distance"]),
        ([(0, 24, {HFO: 0.5}), (24, 48, {HFO: -0.5})], ["1 figure-negative"]),
        ([(0, 48, {HFO: 1600}), (48, 96, {HFO: 1601}), (96, 97, {HFO: 800})], ["1 fuel-beyond-any-ship"]),
        ([(12, 12, {HFO: 800}), (24, 24), (48, 48, {HFO: 801})], ["2 fuel-beyond-any-ship"]),
        ([(0, 24), (48, 72, {HFO: 1600})], ["1 gap"]),
        ([(0, 24, {HFO: 1600, **hours(48)})], ["0 hours-exceed-period"]),
        ([(0, 24, {"distance": 20, HFO: 0}), (24, 48, {"distance": 21})], ["1 distance-without-fuel"]),
    ],
)
def test_the_times_hours_and_miles_of_reports(rows, found):
    assert codes(timed(*rows)) == found


@pytest.mark.parametrize(
    ("knots", "tonnes", "found"),
    [
        # A usual day is 24 t at 12 kn. Up to 2.5 times that is allowed, by the cube of up to twice the speed.
        (12, 60, []),
        (12, 60.1, ["3 fuel-above-usual"]),
        (6, 60, []),
        (18, 202, []),
        (18, 203, ["3 fuel-above-usual"]),
        (30, 480, []),
        (30, 481, ["3 fuel-above-usual"]),
        # Down to 0.3 of the usual fuel a mile is allowed, by the square of a lower speed.
        (12, 7.3, []),
        (12, 7.1, ["3 fuel-below-usual"]),
        (6, 0.91, []),
        (6, 0.89, ["3 fuel-below-usual"]),
        (18, 10.9, []),
        (18, 10.7, ["3 fuel-below-usual"]),
    ],
)
def test_a_days_fuel_against_the_usual(knots, tonnes, found):
    usual = {"distance": 288, HFO: 24}
    assert codes(daily_log(FIRST, [usual] * 3 + [{"distance": 24 * knots, HFO: tonnes}, usual])) == found


def test_a_cell_that_cannot_be_read_is_not_also_missing_fuel():
    assert codes(typed((3, HFO, "2o"))) == ["3 cell-unreadable"]


@pytest.mark.parametrize(("miles", "time", "too_long"), [(600, 72, False), (601, 72, True), (600, 73, True)])
def test_an_sts_voyage_is_at_most_600_miles_and_72_hours(miles, time, too_long):
    log = timed(
        (0, 48, {"sts": 1, "distance": 300, "hours": 36}),
        (48, 96, {"sts": 1, "distance": miles - 300, "hours": time - 36}),
    )
    assert codes(log) == ["0 sts-voyage-too-long"] * too_long


@pytest.mark.parametrize("kind", ["exceptional", "ice"])
def test_each_run_of_marked_reports_is_one_adjustment_with_its_own_sums(kind):
    day = {"distance": 100, HFO: 10, "burnt:boiler:mgo": 1, "deduct:boiler:mgo": 1}
    log = daily_log(
        FIRST,
        [day | {kind: mark} for mark in (1, 1, 0, 1)],
        {"position_from": ["A", "", "", ""], "position_to": ["", "B", "", "C"]},
    )
    found = [
        (one.kind, (one.end - one.begin) / 1440, one.position_from, one.position_to, one.distance_nm, one.fuel_t)
        for one in review_log(log).adjustments
    ]
    assert found == [(kind, 2, "A", "B", 200, 22), (kind, 1, "", "C", 100, 11)]
    assert codes(log) == ["3 adjustment-position-missing"]


def test_a_report_said_to_fill_a_gap_is_listed_as_one():
    log = daily_log(FIRST, [{"distance": 1}] * 5, {"gap": ["", "Estimated", "", "", "Logbook"]}).picked([0, 1, 2, 4])
    assert {(gap.begin - minute_of(FIRST), gap.end - gap.begin, gap.filled) for gap in review_log(log).gaps} == {
        (1440, 1440, "Estimated"),
        (3 * 1440, 1440, "Logbook"),
    }


def test_a_flood_of_warnings_reaches_each_year():
    log = daily_log(date(2025, 11, 20), [{"distance": 2000}] * 43)
    assert codes(log)[39:] == ["39 speed-impossible", "40 warnings-recur", "42 speed-impossible"]


def test_reports_in_the_future_warn_in_their_own_year():
    years = cii(log=daily_log(date(2026, 12, 30), [{"distance": 280, HFO: 25}] * 3)).years.values()
    future = [[one for one in year.findings if one.code == "log-date-in-future"] for year in years]
    assert [(one.field, "like 1 more" in one.message, "like" in one.message) for (one,) in future] == [
        ("operation.log.0.end", True, True),
        ("operation.log.2.end", False, False),
    ]
