"""A year of the log by the day and by the month, as the window and the charts show it."""

from datetime import date

import pytest

from seemp_studio.cii.records._log_days import LogYear, queried_rows
from seemp_studio.working.findings import Finding, Severity
from tests.cii.test_corrections import HFO
from tests.cii.test_periods import reports

LOG = reports(
    ("2023-12-28 00:00", "2023-12-29 00:00", {"distance": 1, HFO: 1}),
    ("2023-12-30 00:00", "2024-01-02 00:00", {"distance": 900, HFO: 90, "hours": 72}),
    ("2024-01-31 00:00", "2024-01-31 06:00", {"distance": 50, HFO: 4, "burnt:main:hfo": 1, "deduct:boiler:hfo": 2}),
    ("2024-01-31 06:00", "2024-02-01 00:00", {"distance": 200, HFO: 20}),
    ("2024-02-02 00:00", "2024-02-02 00:00", {"distance": 7, "burnt:all:mgo": 3}),
    ("2024-12-30 00:00", "2025-01-02 00:00", {"distance": 600, HFO: 60}),
)


def test_a_report_is_spread_over_its_days_within_the_year():
    year = LogYear(LOG, 2024)
    pairs = enumerate(zip(year.miles, year.tonnes, strict=True))
    assert len(year.miles) == 366
    assert {day: both for day, both in pairs if both != (None, None)} == {
        0: (300, 30),
        30: (250, 25),
        32: (7, 3),
        364: (200, 20),
        365: (200, 20),
    }
    assert year.by_day(())[:2] == [0, None]


def test_each_month_has_its_reports_its_sums_and_its_queries():
    months = LogYear(LOG, 2024, frozenset({0, 1, 2, 3, 4, 5, 6})).months
    assert [month.first for month in months] == [date(2024, number, 1) for number in range(1, 13)]
    assert [months[place][1:] for place in (0, 1, 2, 11)] == [
        (3, 550, 24, {"hfo": 55, "mgo": 0}, 3),
        (1, 7, 0, {"hfo": 0, "mgo": 3}, 1),
        (0, 0, None, {}, 0),
        (1, 400, 0, {"hfo": 40, "mgo": 0}, 0),
    ]
    assert LogYear(LOG, 2024, frozenset(range(7))).queried_days == [0, 30, 32]


@pytest.mark.parametrize(
    ("queried", "day", "row"),
    [((), 0, 1), ((), 1, 2), ((), 30, 2), ((), 31, 4), ((3, 4, 6), 30, 3), ((2, 3), 30, 2), ((), 367, None)],
)
def test_a_day_leads_to_its_queried_report_or_else_to_the_next(queried, day, row):
    assert LogYear(LOG, 2024, frozenset(queried)).row_on(day) == row


def test_only_an_open_finding_in_a_row_of_the_log_queries_it():
    fields = [("operation.log.3.end", "warning"), ("operation.log.4.end", "note"), ("operation.log.x", "error")]
    assert queried_rows(Finding(Severity(severity), "", field) for field, severity in fields) == {3}
