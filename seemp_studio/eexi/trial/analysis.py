"""From raw runs to corrected points: resistance, power, current, then depth."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.trial.corrections import CLAUSE, Calculated, Entered, Prediction
from seemp_studio.eexi.trial.current import Tide, UnsettledError, iterate, mean_of_means
from seemp_studio.eexi.trial.doubts import doubts
from seemp_studio.eexi.trial.hull import KNOT, folded
from seemp_studio.eexi.trial.result import Analysed, Corrected, Point
from seemp_studio.eexi.trial.sailed import LackingError, Measurement, Sailed, read_runs
from seemp_studio.model.design import Corrections, CurrentMethod
from seemp_studio.model.ship import Ship
from seemp_studio.rules import rule
from seemp_studio.working import Check, thresholds
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Severity

_ITERATION = "The iterative method"
_OFF_TRACK_DEG = thresholds("trials")["off_track_deg"]

_TOO_FEW_RUNS_TO_ITERATE = Check(
    "too-few-runs-to-iterate",
    Severity.ERROR,
    "The iterative method needs {least:d} runs, at two or more settings; {runs:d} count here. Choose mean of means.",
    CLAUSE,
)
_RUN_OFF_TRACK = Check(
    "run-off-track",
    Severity.ERROR,
    "The iterative method needs all runs on one track, but {run:lower} is {off:d}° off run 1.",
    CLAUSE,
)
_RUN_START_UNREADABLE = Check("run-start-unreadable", Severity.ERROR, "write the start as 08:30.")
_RUN_ON_SAME_HEADING = Check(
    "run-on-same-heading",
    Severity.ERROR,
    "{run} is on the same heading as the run before it, so it is no double run.",
    CLAUSE,
)
_CURRENT_DOES_NOT_SETTLE = Check(
    "current-does-not-settle",
    Severity.ERROR,
    "The iteration for the current does not settle: {reason}. Check the runs' times, speeds and powers.",
    CLAUSE,
)


def analyse(measurement: Measurement, ship: Ship, predicted: Prediction | None = None) -> Analysed:
    try:
        return _analyse(measurement, Entry(ship, "ship"), predicted)
    except RouteClosedError as refusal:
        return Analysed(refusal=refusal.finding)


def _analyse(measurement: Measurement, ship: Entry[Ship], predicted: Prediction | None) -> Analysed:
    methods, (sailed, left_out) = measurement.data.analysis, read_runs(measurement)
    calculated = methods.corrections is Corrections.CALCULATED
    correct = Calculated(sailed, measurement, ship, predicted) if calculated else Entered(sailed)
    if methods.current is CurrentMethod.ITERATIVE:
        tide, speeds = _iterated(measurement, sailed, correct)
    else:
        tide, speeds = None, _averaged(sailed)
    runs = tuple(map(correct.to_deep, correct.to_calm(speeds)))
    groups = [[run] for run in runs] if tide else [list(own) for _, own in groupby(runs, lambda one: one.run.setting)]
    points = tuple(_point(group, correct.constants.eta_s) for group in groups)
    analysed = Analysed(runs, points, tuple(left_out), correct.constants, tide)
    return replace(analysed, findings=tuple(doubts(measurement, analysed)))


def _averaged(runs: Sequence[Sailed]) -> list[float]:
    return [mean_of_means([other.ground for other in runs if other.setting == run.setting]) for run in runs]


def _iterated(
    measurement: Measurement, runs: Sequence[Sailed], correct: Calculated | Entered
) -> tuple[Tide, list[float]]:
    field, least = measurement.field("analysis.current"), rule("trial_tide")["least_runs"]
    if len(runs) < least or runs[0].setting == runs[-1].setting:
        raise RouteClosedError(_TOO_FEW_RUNS_TO_ITERATE.at(field, least=least, runs=len(runs)))
    first = min(runs, key=lambda run: run.seconds or 0).heading(_ITERATION)
    seconds, signs = [], []
    for run in runs:
        off = folded(run.heading(_ITERATION) - first)
        if _OFF_TRACK_DEG < off < 180 - _OFF_TRACK_DEG:
            raise RouteClosedError(_RUN_OFF_TRACK.at(run.row.field("heading"), run=run.row.called, off=round(off)))
        if run.seconds is None and run.row.data.start.strip():
            raise RouteClosedError(_RUN_START_UNREADABLE.at(run.row.field("start"), subject=run.row.title))
        if run.seconds is None:
            raise LackingError(run.row, "start", _ITERATION)
        seconds.append(run.seconds)
        signs.append(1 if off < 90 else -1)
    for place in range(1, len(runs), 2):
        if signs[place] == signs[place - 1]:
            raise RouteClosedError(
                _RUN_ON_SAME_HEADING.at(runs[place].row.field("heading"), run=runs[place].row.called)
            )
    try:
        return iterate(
            seconds, signs, [run.ground for run in runs], lambda at: [run.ideal_kw for run in correct.to_calm(at)]
        )
    except UnsettledError as reason:
        raise RouteClosedError(_CURRENT_DOES_NOT_SETTLE.at(field, reason=reason.args[0])) from reason


def _point(group: Sequence[Corrected], eta_s: float) -> Point:
    first = group[0].run
    return Point(
        f"run {first.number}" if len(group) == 1 else f"setting {first.setting}",
        tuple(one.run for one in group),
        mean_of_means([one.deep_speed for one in group]) / KNOT,
        mean_of_means([one.deep_kw for one in group]) / eta_s,
        mean_of_means([one.run.power_kw for one in group]),
    )
