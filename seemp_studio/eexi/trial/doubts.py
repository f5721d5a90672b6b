"""What an analysis shows about its own runs and methods."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from seemp_studio.eexi.trial.corrections import CLAUSE, edition_rule, setting_speeds
from seemp_studio.eexi.trial.hull import KNOT, folded
from seemp_studio.eexi.trial.result import Analysed, Corrected
from seemp_studio.eexi.trial.sailed import Measurement, runs_field
from seemp_studio.eexi.trial.waves import RANGE_SENTENCE, range_exceeded
from seemp_studio.model.design import Corrections, WaveMethod, WindMethod
from seemp_studio.rules import rule
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("trials")

_RUN_LEFT_OUT = Check("run-left-out", Severity.NOTE, "{run} is left out: {reason}.")
_RUN_CORRECTION_TOO_LARGE = Check(
    "run-correction-too-large",
    Severity.WARNING,
    "the corrections change its power by {share:0} %, so the result rests on them more than on the measurement. "
    "[[Check the weather's figures and units.]]",
    CLAUSE,
)
_RUN_HEADING_NOT_OPPOSITE = Check(
    "run-heading-not-opposite",
    Severity.WARNING,
    "{run} is not on the heading opposite to the run before it.",
    "MEPC.1/Circ.901 4.5",
)
_LONG_PAUSE_BETWEEN_RUNS = Check(
    "long-pause-between-runs",
    Severity.WARNING,
    "{run} starts {hours:1} hours after the run before it. [[Check the time, or write the date before it.]]",
)
_RUNS_OVERLAP = Check("runs-overlap", Severity.WARNING, "{run} starts before the run before it has ended.")
_RUN_OFF_FITTED_TIDE = Check(
    "run-off-fitted-tide",
    Severity.WARNING,
    "{run} lies {misfit:2} kn off the fitted tide and power curve. "
    "[[Check its speed, power and weather, and those of its neighbours.]]",
    CLAUSE,
)
_FITTED_CURRENT_TOO_STRONG = Check(
    "fitted-current-too-strong",
    Severity.WARNING,
    "The iteration finds a current of {current:1} kn. [[Check the runs' times and speeds.]]",
    CLAUSE,
)
_ONE_DOUBLE_RUN_ONLY = Check(
    "one-double-run-only",
    Severity.WARNING,
    "One double run cancels only a steady current, and cannot show that it was steady.",
    CLAUSE,
)
_CURRENT_BIASES_MEAN = Check(
    "current-biases-mean",
    Severity.WARNING,
    "The current changed during the trial, and the plain mean of one double run cancels only a steady one. It "
    "{overstates_or_understates} the speed at setting {setting:d} by about {bias:2} kn. [[Use {remedy}.]]",
    CLAUSE,
)
_CURRENT_HARDLY_CHANGED = Check(
    "current-hardly-changed",
    Severity.NOTE,
    "The mean of one double run cancels only a steady current. The runs show that it hardly changed.",
    CLAUSE,
)
_RUN_INTERVALS_UNEVEN = Check(
    "run-intervals-uneven",
    Severity.WARNING,
    "The runs at setting {setting:d} are from {shortest:0} to {longest:0} minutes apart. The mean of means needs even "
    "intervals.",
    CLAUSE,
)
_TRUE_WINDS_DIFFER = Check(
    "true-winds-differ",
    Severity.WARNING,
    "The true winds of runs {out} and {back} differ by {difference:1} m/s. "
    "[[Look for knots in place of m/s or the reverse, or a true direction in place of the relative one.]]",
    CLAUSE,
)
_CORRECTION_SKIPPED = Check("correction-skipped", Severity.NOTE, "The runs are not corrected for {influence}.", CLAUSE)
_WAVE_METHOD_NOT_IN_EDITION = Check(
    "wave-method-not-in-edition",
    Severity.WARNING,
    "{method} is not known to be a method of {edition}. It needs the verifier's agreement.",
)
_WAVE_METHOD_RANGE_ACCEPTED = Check(
    "wave-method-range-accepted", Severity.NOTE, f"{RANGE_SENTENCE} The verifier is stated to accept that.", CLAUSE
)
_QUARTERING_WAVES = Check(
    "quartering-waves",
    Severity.WARNING,
    "The waves came from the quarter on run {runs}. The published forms of SNNM differ there; its motion term is "
    "taken between the values abeam and astern.",
    CLAUSE,
)
_NO_WAVES_FROM_AHEAD = Check(
    "no-waves-from-ahead",
    Severity.NOTE,
    "No run had waves within {sector}° of the bow, so {method} corrects nothing.",
    CLAUSE,
)
_WATER_CORRECTION_WITHOUT_CURVE = Check(
    "water-correction-without-curve",
    Severity.NOTE,
    "With no predicted curve at this draught, the measured power stands in for it in the water correction.",
    CLAUSE,
)


def doubts(measurement: Measurement, analysed: Analysed) -> Iterator[Finding]:
    for row, reason in analysed.left_out:
        yield _RUN_LEFT_OUT.at(row.field("left_out"), run=row.called, reason=reason.rstrip("."))
    settings = [list(runs) for _, runs in groupby(analysed.runs, lambda one: one.run.setting)]
    yield from _headings(settings)
    yield from _pauses(analysed.runs)
    yield from _fit_of_tide(measurement, analysed) if analysed.tide else _means(measurement, settings)
    for one in analysed.runs:
        share = 1 - one.ideal_kw / one.delivered_kw
        if abs(share) > _LIMITS["large_correction_share"]:
            yield _RUN_CORRECTION_TOO_LARGE.at(
                one.run.row.field("power_kw"), subject=one.run.row.title, share=100 * abs(share)
            )
    if measurement.data.analysis.corrections is Corrections.CALCULATED:
        yield from _winds(analysed.runs)
        yield from _methods(measurement, analysed)


def _headings(settings: Sequence[Sequence[Corrected]]) -> Iterator[Finding]:
    for runs in settings:
        for out, back in pairwise(one.run.row for one in runs):
            first, second = out.data.heading, back.data.heading
            if first is None or second is None:
                continue
            if 180 - folded(first - second) > _LIMITS["opposite_heading_tolerance_deg"]:
                yield _RUN_HEADING_NOT_OPPOSITE.at(back.field("heading"), run=back.called, heading_before=first)


def _pauses(runs: Sequence[Corrected]) -> Iterator[Finding]:
    timed = sorted((one.run.seconds, place) for place, one in enumerate(runs) if one.run.seconds is not None)
    for (before, _), (after, place) in pairwise(timed):
        row = runs[place].run.row
        if after - before > 3600 * _LIMITS["long_pause_hours"] and "-" not in row.data.start:
            yield _LONG_PAUSE_BETWEEN_RUNS.at(row.field("start"), run=row.called, hours=(after - before) / 3600)
        elif after - before < 60 * (row.data.minutes or 0):
            yield _RUNS_OVERLAP.at(row.field("start"), run=row.called, seconds_apart=after - before)


def _fit_of_tide(measurement: Measurement, analysed: Analysed) -> Iterator[Finding]:
    tide = analysed.tide
    assert tide is not None
    fitted = [tide.at(one.run.seconds or 0) / KNOT for one in analysed.runs]
    misfits = [abs(seen / KNOT - value) for seen, value in zip(tide.seen, fitted, strict=True)]
    if max(misfits) > _LIMITS["tide_misfit_kn"]:
        row = analysed.runs[misfits.index(max(misfits))].run.row
        yield _RUN_OFF_FITTED_TIDE.at(row.field("gps_kn"), run=row.called, misfit=max(misfits))
    if (strongest := max(map(abs, fitted))) > _LIMITS["strong_current_kn"]:
        yield _FITTED_CURRENT_TOO_STRONG.at(runs_field(measurement), current=strongest)


def current_shown(out: Corrected, back: Corrected) -> float:
    """Along the first run of the two: half the difference of their speeds that their powers do not explain."""
    explained = (out.run.ground + back.run.ground) / 2 * math.log(out.ideal_kw / back.ideal_kw) / 3
    return (out.run.ground - back.run.ground - explained) / 2


def double_runs(runs: Sequence[Corrected]) -> list[tuple[Corrected, Corrected]]:
    return list(zip(runs[::2], runs[1::2], strict=True))


def sense(first: Corrected, run: Corrected) -> int:
    """+1 for a run on the heading of the first, or where a heading is not known."""
    one, other = first.run.row.data.heading, run.run.row.data.heading
    return -1 if one is not None and other is not None and folded(one - other) > 90 else 1


def _tide_bias(runs: Sequence[Corrected]) -> list[float]:
    """What a changing current adds to each double run's plain mean, judged by its change between double runs."""
    pairs = double_runs(runs)
    timed = all(one.run.seconds is not None for one in runs)
    times = [(one.run.seconds or 0) if timed else place for place, one in enumerate(runs)]
    shown = [
        ((times[2 * place] + times[2 * place + 1]) / 2, sense(runs[0], out) * current_shown(out, back))
        for place, (out, back) in enumerate(pairs)
    ]
    in_order, found = sorted(shown), []
    for place, (out, _) in enumerate(pairs):
        at = in_order.index(shown[place])
        (early, before), (late, after) = in_order[max(at - 1, 0)], in_order[min(at + 1, len(pairs) - 1)]
        rate = (after - before) / (late - early) if late > early else 0
        found.append(-sense(runs[0], out) * rate * (times[2 * place + 1] - times[2 * place]) / 2 / KNOT)
    return found


def _means(measurement: Measurement, settings: Sequence[Sequence[Corrected]]) -> Iterator[Finding]:
    field, runs = measurement.field("analysis.current"), [one for own in settings for one in own]
    lone = {own[0].run.setting for own in settings if len(own) == 2}
    remedy = "the iterative method" if len(runs) >= rule("trial_tide")["least_runs"] else "two double runs a setting"
    if len(runs) == 2:
        yield _ONE_DOUBLE_RUN_ONLY.at(field)
    elif lone:
        biases = zip(_tide_bias(runs), runs[::2], strict=True)
        worst, setting = max(((bias, out.run.setting) for bias, out in biases if out.run.setting in lone), key=_size)
        if abs(worst) > _LIMITS["tide_bias_kn"]:
            yield _CURRENT_BIASES_MEAN.at(
                field,
                overstates_or_understates=phrase("overstates" if worst > 0 else "understates"),
                setting=setting,
                bias=abs(worst),
                remedy=phrase(remedy),
                overstated=worst > 0,
            )
        else:
            yield _CURRENT_HARDLY_CHANGED.at(field)
    for own in settings:
        times = [one.run.seconds for one in own if one.run.seconds is not None]
        gaps = [after - before for before, after in pairwise(times)]
        if len(times) == len(own) and max(gaps) > _LIMITS["uneven_interval_ratio"] * min(gaps) > 0:
            yield _RUN_INTERVALS_UNEVEN.at(
                own[-1].run.row.field("start"),
                setting=own[0].run.setting,
                shortest=min(gaps) / 60,
                longest=max(gaps) / 60,
            )


def _size(bias: tuple[float, int]) -> float:
    return abs(bias[0])


def _winds(runs: Sequence[Corrected]) -> Iterator[Finding]:
    for out, back in double_runs(runs):
        apart = math.dist(out.wind.true.parts, back.wind.true.parts) if out.wind and back.wind else 0
        if apart > _LIMITS["true_winds_apart_ms"]:
            yield _TRUE_WINDS_DIFFER.at(
                back.run.row.field(back.run.wind_field),
                out=phrase(out.run.number),
                back=phrase(back.run.number),
                difference=apart,
            )


def _methods(measurement: Measurement, analysed: Analysed) -> Iterator[Finding]:
    methods, path = measurement.data.analysis, measurement.field("analysis")
    assert methods.edition is not None
    assert methods.waves is not None
    for name, skipped, what in (
        ("wind", methods.wind is WindMethod.NONE, "wind"),
        ("waves", methods.waves is WaveMethod.NONE, "waves"),
        ("skip_water", methods.skip_water, "water temperature and density"),
        ("skip_depth", methods.skip_depth, "shallow water"),
    ):
        if skipped:
            yield _CORRECTION_SKIPPED.at(f"{path}.{name}", influence=phrase(what))
    if methods.waves is not WaveMethod.NONE and methods.waves not in edition_rule(methods.edition)["waves"]:
        yield _WAVE_METHOD_NOT_IN_EDITION.at(
            f"{path}.waves", clause=methods.edition.label, method=methods.waves, edition=methods.edition
        )
    hull, speeds = analysed.constants.hull, setting_speeds([one.run for one in analysed.runs])
    if hull and (figures := range_exceeded(methods.waves, hull, speeds)):
        yield _WAVE_METHOD_RANGE_ACCEPTED.at(f"{path}.range_accepted", **figures)
    seas = [(one.run.number, waves) for one in analysed.runs for waves in one.waves]
    if methods.waves is WaveMethod.SNNM:
        if quartering := [(number, round(waves.angle)) for number, waves in seas if 90 < round(waves.angle) < 180]:
            runs = phrase(", ".join(dict.fromkeys(number for number, _ in quartering)))
            yield _QUARTERING_WAVES.at(f"{path}.waves", runs=runs, angles=[angle for _, angle in quartering])
    elif seas and not any(waves.ahead for _, waves in seas):
        yield _NO_WAVES_FROM_AHEAD.at(f"{path}.waves", sector=rule("stawave_1")["sector_deg"], method=methods.waves)
    if analysed.constants.water and not analysed.constants.has_prediction:
        yield _WATER_CORRECTION_WITHOUT_CURVE.at(f"{path}.skip_water")
