import random
from datetime import date

import pytest

from seemp_studio.cii.records._quality import review_log
from seemp_studio.model.log import Log
from seemp_studio.model.paperwork._seemp import Effect, Measure
from seemp_studio.model.values import TYPED
from seemp_studio.review.assessment import Assessment
from seemp_studio.tables.logs.columns.cell_text import with_cells
from tests.ships import daily_log, edited, example, messages

CLEAN = daily_log(date(2025, 1, 1), [{"distance": 280 + day, "hours": 24, "burnt:all:hfo": 25} for day in range(6)])


def found(log):
    return [(finding.field.removeprefix("operation.log."), finding.message) for _, finding in review_log(log).dated]


def typed(*cells, log=CLEAN):
    return with_cells(log, cells, TYPED)


def test_a_clean_log_has_no_findings():
    assert found(CLEAN) == []


@pytest.mark.parametrize(
    ("log", "field", "said"),
    [
        (CLEAN.picked([0, 1, 4, 5]), "2.gap", "48 hours"),
        (CLEAN.picked([5, 4, 1, 0]), "1.gap", "48 hours"),
        (CLEAN.picked([0, 1, 1, 2]), "2.end", "repeats"),
        (typed((2, "start", "2025-01-02 12:00")), "2.start", "overlaps the row before by 12.0"),
        (typed((3, "distance", "2800")), "3.distance", "impossible speed"),
        (typed((3, "burnt:all:hfo", "")), "3.burnt:all:hfo", "no fuel recorded"),
        (typed((3, "distance", "")), "3.distance", "no distance"),
        (typed((3, "hours", "30")), "3.hours", "do not fit"),
        (typed((4, "burnt:all:hfo", "-2")), "4.burnt:all:hfo", "negative"),
        (typed((4, "distance", "28o")), "4.distance", "“28o” cannot be read"),
        (typed((1, "exceptional", "yes"), (1, "position_from", "1°N 2°E")), "1.position_to", "position"),
        (typed((1, "sts", "yes"), (2, "sts", "yes"), (3, "sts", "yes")), "1.sts", "600 nm"),
    ],
)
def test_each_fault_leads_to_its_cell(log, field, said):
    ((where, message),) = found(log)
    assert where == field
    assert said in message


@pytest.mark.parametrize("hours", [{}, {"hours": 0}, {"hours": 24}])
def test_a_report_that_ends_before_it_starts_is_named_wherever_it_falls(hours):
    log = daily_log(date(2025, 1, 1), [{"distance": 280 + day, "burnt:all:hfo": 25, **hours} for day in range(6)])
    chance = random.Random(18)
    for _ in range(40):
        row, start, end = chance.randrange(6), *sorted(chance.sample(range(1, 10), 2), reverse=True)
        times = (row, "start", f"2025-01-0{start} 06:00"), (row, "end", f"2025-01-0{end} 06:00")
        assert any("ends before it starts" in message for _, message in found(typed(*times, log=log)))


@pytest.mark.parametrize("column", ["distance", "burnt:all:hfo"])
def test_a_figure_next_to_nothing_does_not_hide_the_other_faults(column):
    reports = [{"distance": 280, "hours": 24, "burnt:all:hfo": 25} for _ in range(6)]
    reports[1][column], reports[4]["distance"] = 5e-324, 2800
    assert "4.distance" in dict(found(daily_log(date(2025, 1, 1), reports)))


def test_saying_how_a_gap_was_filled_settles_it():
    log = typed((2, "gap", "From the logbook"), log=CLEAN.picked([0, 1, 4, 5]))
    assert found(log) == []
    assert [gap.filled for gap in review_log(log).gaps] == ["From the logbook"]


def test_a_flood_of_faults_is_summed_up_for_each_year():
    findings = found(daily_log(date(2025, 1, 1), [{"burnt:all:hfo": -1}] * 400))
    assert len(findings) == 42
    assert "324 later rows" in findings[-2][1]


def week(**changed):
    days = [{"distance": 290 + day, "hours": 24, "burnt:main:hfo": 21, "burnt:auxiliary:hfo": 2} for day in range(7)]
    days[3] = {**days[3], **{key.replace("__", ":"): value for key, value in changed.items()}}
    return daily_log(date(2025, 1, 1), days)


@pytest.mark.parametrize(
    ("log", "said"),
    [
        (week(burnt__main__hfo=None), "no main engine fuel"),
        (week(burnt__main__hfo=0), "no main engine fuel"),
        (week(burnt__main__hfo=None, burnt__all__mgo=0.2), "no main engine fuel"),
        (week(burnt__main__hfo=210), "far above the 23.0 t of a usual day"),
        (week(burnt__main__hfo=2.1), "too little for 293 nm"),
        (week(burnt__main__hfo=21_000).picked([3]), "more than any ship burns"),
    ],
)
def test_fuel_that_does_not_fit_the_day_is_named(log, said):
    ((where, message),) = found(log)
    assert where.endswith(".burnt:main:hfo")
    assert said in message


@pytest.mark.parametrize(
    "log",
    [
        week(burnt__main__hfo=None, burnt__main__mgo=20),
        week(burnt__main__hfo=None, burnt__all__mgo=20),
        week(burnt__main__hfo=None, distance=0, hours=0),
        week(burnt__main__hfo=62, distance=410),
        week(burnt__main__hfo=3, distance=140),
    ],
)
def test_a_changeover_a_day_in_port_a_sprint_and_a_crawl_are_sound(log):
    assert found(log) == []


def test_two_reports_of_one_date_are_no_fault():
    arrival = daily_log(date(2025, 1, 3), [{"distance": 70, "hours": 6, "burnt:all:hfo": 6}])
    assert found(CLEAN.followed_by(arrival)) == []


def test_dates_in_the_future_are_named_once_a_year():
    review = review_log(daily_log(date(2026, 12, 18), [{"distance": 280, "burnt:all:hfo": 25}] * 6))
    (finding,) = review.in_the_future(2026, date(2026, 12, 20))
    assert (finding.field, "like 1 more" in finding.message) == ("operation.log.4.end", True)
    assert review.in_the_future(2026, date(2026, 12, 22)) == []


def test_an_hourly_log_is_held_to_its_own_rows():
    starts = [60 * hour for hour in range(480_000, 480_010)]
    fuel = {"burnt:main:hfo": [0.9] * 9 + [None], "burnt:auxiliary:mgo": [0.1] * 10}
    log = Log(start=starts, end=[start + 60 for start in starts], numbers={"distance": [12] * 10, **fuel})
    assert [where for where, _ in found(log)] == ["9.burnt:main:hfo"]


def test_a_saving_is_not_held_against_a_log_of_next_to_no_miles():
    log = daily_log(date(2025, 1, 1), [{"distance": 1e-320, "hours": 24, "burnt:main:hfo": 25}] * 365)
    saving = Measure(name="Trim", effect=Effect.SAVING, saving_pct=8, start=date(2025, 9, 1))
    project = edited(example("tanker-with-log"), operation__log=log, measures=(saving,), part3__baseline_year=2024)
    assert "is claimed" not in messages(Assessment(project).findings, "warning")
