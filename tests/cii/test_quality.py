from datetime import date

import pytest

from seemp_studio.cii.quality import review_log
from seemp_studio.model.values import TYPED
from seemp_studio.tables.log_cells import with_cells
from tests.ships import daily_log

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


def test_saying_how_a_gap_was_filled_settles_it():
    log = typed((2, "gap", "From the logbook"), log=CLEAN.picked([0, 1, 4, 5]))
    assert found(log) == []
    assert [gap.filled for gap in review_log(log).gaps] == ["From the logbook"]


def test_a_flood_of_faults_is_summed_up_for_each_year():
    findings = found(daily_log(date(2025, 1, 1), [{"burnt:all:hfo": -1}] * 400))
    assert len(findings) == 42
    assert "324 later rows" in findings[-2][1]
