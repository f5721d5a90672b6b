"""The times, headings and pairing of runs, and what a changing current does to their plain means."""

from datetime import date

import pytest

from seemp_studio.eexi.trial.analysis import analyse
from seemp_studio.eexi.trial.sailed import start_time
from seemp_studio.model.design import Trial
from seemp_studio.model.ship import Ship
from seemp_studio.working.entries import Entry
from tests.ships import coded, codes


def sailed(*runs):
    """Double runs an hour apart, at one setting and 12 kn, unless a run says otherwise."""
    rows = [
        {
            "setting": 1,
            "start": f"{place:02}:00",
            "heading": 30 + 180 * (place % 2),
            "gps_kn": 12,
            "power_kw": 5000,
            "correction_kw": 0,
        }
        | run
        for place, run in enumerate(runs)
    ]
    trial = {"holds": "runs", "raw_runs": rows, "analysis": {"corrections": "entered", "current": "means"}}
    return analyse(Entry(Trial.model_validate(trial), "trial"), Ship())


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("23:59:59", (None, 86_399)),
        ("12:30 am", (None, 1800)),
        ("1:30 PM", (None, 48_600)),
        ("2026-09-15 00:01", (date(2026, 9, 15), 60)),
        *[(text, None) for text in ("24:00", "10:60", "10:00:60")],
    ],
)
def test_a_start_is_a_time_of_day_with_or_without_its_date(text, found):
    assert start_time(text) == found


@pytest.mark.parametrize(
    ("starts", "hours"),
    [
        (["2026-09-15 08:00", "2026-09-17 09:00", "10:00", "2026-09-18 09:00"], [0, 49, 50, 73]),
        (["23:00", "01:00", "2026-09-17 00:00", "2026-09-18 00:00"], [0, 2, 25, 49]),
        (["08:00", "2026-09-17 08:00", "2026-09-17 09:00", "08:00"], [0, 0, 1, 24]),
    ],
)
def test_a_time_before_the_last_is_on_the_next_day(starts, hours):
    assert [run.run.seconds / 3600 for run in sailed(*({"start": start} for start in starts)).runs] == hours


def test_a_run_is_timed_at_its_middle_and_one_left_out_sets_no_clock():
    result = sailed({"start": "23:00", "setting": None, "left_out": "Fog."}, {"minutes": 20}, {})
    assert [run.run.seconds for run in result.runs] == [0, 3000]
    assert [one.message for one in coded(result.findings, "run-left-out")] == ["Run 1 is left out: Fog."]


OUT = {"left_out": "Fog"}


@pytest.mark.parametrize(
    ("runs", "kept"),
    [
        ([OUT, {}, {}, {}], "34"),
        # What is left makes a double run, or does not.
        ([{}, OUT, OUT, {}], "14"),
        ([{}, OUT, OUT, {"heading": 120}, {}, {}], "56"),
        ([{}, OUT, {}, OUT, {"heading": 210}, {"heading": 30}], "56"),
        ([{"heading": None}, OUT, {}, OUT], "13"),
        ([OUT, OUT, {"setting": 2}, {"setting": 2}], "34"),
    ],
)
def test_which_runs_count(runs, kept):
    assert "".join(run.run.number for run in sailed(*runs).runs) == kept


@pytest.mark.parametrize(
    ("runs", "code"),
    [
        ([], "no-runs"),
        ([OUT, OUT], "every-run-left-out"),
        ([{"setting": None}, {}], "analysis-lacks-entry"),
        ([OUT, {}, {}, {}, OUT], "setting-not-in-double-runs"),
        ([{}] * 12, None),
        ([{}] * 14, "setting-not-in-double-runs"),
    ],
)
def test_runs_that_do_not_pair_up_are_refused(runs, code):
    refusal = sailed(*runs).refusal
    assert (refusal and refusal.code) == code


@pytest.mark.parametrize(
    ("last", "found"),
    [
        ({}, set()),
        ({"heading": 200}, set()),
        ({"heading": 199}, {"run-heading-not-opposite"}),
        ({"heading": None}, set()),
        ({"start": "12:00"}, {"run-intervals-uneven"}),
        ({"start": "12:01"}, {"run-intervals-uneven", "long-pause-between-runs"}),
        ({"start": "2026-09-15 12:01"}, {"run-intervals-uneven"}),
        ({"start": "03:15"}, set()),
        ({"start": "03:16"}, {"run-intervals-uneven"}),
        ({"start": "02:30", "minutes": 60}, set()),
        ({"start": "02:29", "minutes": 60}, {"runs-overlap"}),
        ({"start": ""}, set()),
    ],
)
def test_doubts_about_the_last_of_four_runs(last, found):
    assert codes(sailed({}, {}, {}, last).findings) == found


def test_a_long_pause_and_uneven_intervals_are_given_in_hours_and_minutes():
    pause, uneven = sailed({}, {}, {}, {"start": "14:00"}).findings
    assert (pause.figures["hours"], uneven.figures["shortest"], uneven.figures["longest"]) == (12, 60, 720)
    assert pause.field == uneven.field == "trial.raw_runs.3.start"


def in_a_current(currents, signs=None, starts=None, powers=None, settings=None):
    """A ship that makes 12 kn at 5,000 kW. The current runs along the first heading."""
    count = len(currents)
    rows = zip(
        currents,
        signs or [1, -1] * (count // 2),
        starts or range(count),
        powers or [5000] * count,
        settings or [1 + place // 2 for place in range(count)],
        strict=True,
    )
    return sailed(
        *(
            {
                "setting": setting,
                "start": "" if start is None else f"{start:02}:00",
                "heading": 120 - 90 * sign,
                "power_kw": power,
                "gps_kn": 12 * (power / 5000) ** (1 / 3) + sign * current,
            }
            for current, sign, start, power, setting in rows
        )
    )


@pytest.mark.parametrize(
    ("currents", "about", "settings", "bias_kn"),
    [
        # The plain mean is out by half of what the current changes between the two runs.
        ([0.2, 0.1, 0, -0.1], {}, {1, 2}, 0.05),
        ([0, 0.1, 0.2, 0.3], {"starts": [None] * 4}, {1, 2}, -0.05),
        ([0, 0.1, 0.2, 0.3], {"starts": [0, None, 4, 5]}, {1, 2}, -0.05),
        ([0, 0.1, 0.3, 0.5], {"starts": [1, 2, 4, 6], "signs": [1, -1, -1, 1]}, {2}, 0.1),
        ([0, 0.1, 0.3, 0.5], {"starts": [1, 2, 4, 6], "powers": [5000, 5200, 5000, 4800]}, {2}, -0.1),
        # The rate is taken between the double runs on either side, or the one neighbour at an end.
        ([0, 0, 0, 0, 0.4, 0.4], {}, {3}, -0.1),
        ([0.4, 0.4, 0, 0, 0, 0], {}, {1}, 0.1),
        ([0, 0, 0.1, 0.1, 0.6, 0.6], {"starts": [0, 1, 2, 5, 6, 7]}, {2}, -0.15),
        ([0.8, 0.8, 0.2, 0.2, 0, 0], {"settings": [1, 1, 1, 1, 2, 2]}, {2}, 0.05),
    ],
)
def test_the_bias_of_one_double_run_in_a_changing_current(currents, about, settings, bias_kn):
    (found,) = coded(in_a_current(currents, **about).findings, "current-biases-mean")
    assert (found.figures["bias"], found.figures["overstated"]) == (pytest.approx(abs(bias_kn), abs=0.001), bias_kn > 0)
    assert found.figures["setting"] in settings


@pytest.mark.parametrize(("runs", "code"), [(2, "one-double-run-only"), (4, "current-hardly-changed")])
def test_a_steady_current_cancels_but_one_double_run_cannot_show_that_it_was(runs, code):
    assert codes(in_a_current([0.5] * runs).findings) == {code}
