"""What an analysis shows about its own runs and methods."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from seemp_studio.eexi.trial.corrections import CLAUSE, edition_rule, setting_speeds
from seemp_studio.eexi.trial.hull import KNOT, folded
from seemp_studio.eexi.trial.result import Analysed, Corrected
from seemp_studio.eexi.trial.sailed import Measurement, runs_field
from seemp_studio.eexi.trial.waves import out_of_range
from seemp_studio.model.design import Corrections, WaveMethod, WindMethod
from seemp_studio.model.numbers import figure
from seemp_studio.rules import rule
from seemp_studio.working.findings import Finding, note, warning

_HEADING_DEG = 10
# Errors of the mean speed, and misfits of a run, that are worth a word.
_TIDE_BIAS_KN, _MISFIT_KN = 0.02, 0.12
_STRONG_CURRENT_KN = 3
_UNEVEN = 1.25
_LONG_PAUSE_S = 10 * 3600
_WIND_APART_MS = 6
_LARGE_CORRECTION = 0.3


def doubts(measurement: Measurement, analysed: Analysed) -> Iterator[Finding]:
    for row, reason in analysed.left_out:
        yield note(f"{row.title} is left out: {reason.rstrip('.')}.", row.field("left_out"))
    settings = [list(runs) for _, runs in groupby(analysed.runs, lambda one: one.run.setting)]
    yield from _headings(settings)
    yield from _pauses(analysed.runs)
    yield from _fit_of_tide(measurement, analysed) if analysed.tide else _means(measurement, settings)
    for one in analysed.runs:
        share = 1 - one.ideal_kw / one.delivered_kw
        if abs(share) > _LARGE_CORRECTION:
            message = (
                f"{one.run.row.title}: the corrections change its power by {figure(100 * abs(share), 0)} %, so the "
                "result rests on them more than on the measurement. Check the weather's figures and units."
            )
            yield warning(message, one.run.row.field("power_kw"), CLAUSE)
    if measurement.data.analysis.corrections is Corrections.CALCULATED:
        yield from _winds(analysed.runs)
        yield from _methods(measurement, analysed)


def _headings(settings: Sequence[Sequence[Corrected]]) -> Iterator[Finding]:
    for runs in settings:
        for out, back in pairwise(one.run.row for one in runs):
            first, second = out.data.heading, back.data.heading
            if first is not None and second is not None and 180 - folded(first - second) > _HEADING_DEG:
                message = f"{back.title} is not on the heading opposite to the run before it."
                yield warning(message, back.field("heading"), "MEPC.1/Circ.901 4.5")


def _pauses(runs: Sequence[Corrected]) -> Iterator[Finding]:
    timed = sorted((one.run.seconds, place) for place, one in enumerate(runs) if one.run.seconds is not None)
    for (before, _), (after, place) in pairwise(timed):
        row = runs[place].run.row
        if after - before > _LONG_PAUSE_S and "-" not in row.data.start:
            message = (
                f"{row.title} starts {figure((after - before) / 3600, 1)} hours after the run before it. Check the "
                "time, or write the date before it."
            )
            yield warning(message, row.field("start"))
        elif after - before < 60 * (row.data.minutes or 0):
            yield warning(f"{row.title} starts before the run before it has ended.", row.field("start"))


def _fit_of_tide(measurement: Measurement, analysed: Analysed) -> Iterator[Finding]:
    tide = analysed.tide
    assert tide is not None
    fitted = [tide.at(one.run.seconds or 0) / KNOT for one in analysed.runs]
    misfits = [abs(seen / KNOT - value) for seen, value in zip(tide.seen, fitted, strict=True)]
    if max(misfits) > _MISFIT_KN:
        row = analysed.runs[misfits.index(max(misfits))].run.row
        message = (
            f"{row.title} lies {figure(max(misfits), 2)} kn off the fitted tide and power curve. Check its speed, "
            "power and weather, and those of its neighbours."
        )
        yield warning(message, row.field("gps_kn"), CLAUSE)
    if (strongest := max(map(abs, fitted))) > _STRONG_CURRENT_KN:
        message = f"The iteration finds a current of {figure(strongest, 1)} kn. Check the runs' times and speeds."
        yield warning(message, runs_field(measurement), CLAUSE)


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
        yield warning(
            "One double run cancels only a steady current, and cannot show that it was steady.", field, CLAUSE
        )
    elif lone:
        biases = zip(_tide_bias(runs), runs[::2], strict=True)
        worst, setting = max(((bias, out.run.setting) for bias, out in biases if out.run.setting in lone), key=_size)
        if abs(worst) > _TIDE_BIAS_KN:
            message = (
                f"The current changed during the trial, and the plain mean of one double run cancels only a steady "
                f"one. It {'overstates' if worst > 0 else 'understates'} the speed at setting {setting} by about "
                f"{figure(abs(worst), 2)} kn. Use {remedy}."
            )
            yield warning(message, field, CLAUSE)
        else:
            message = "The mean of one double run cancels only a steady current. The runs show that it hardly changed."
            yield note(message, field, CLAUSE)
    for own in settings:
        times = [one.run.seconds for one in own if one.run.seconds is not None]
        gaps = [after - before for before, after in pairwise(times)]
        if len(times) == len(own) and max(gaps) > _UNEVEN * min(gaps) > 0:
            message = (
                f"The runs at setting {own[0].run.setting} are from {figure(min(gaps) / 60, 0)} to "
                f"{figure(max(gaps) / 60, 0)} minutes apart. The mean of means needs even intervals."
            )
            yield warning(message, own[-1].run.row.field("start"), CLAUSE)


def _size(bias: tuple[float, int]) -> float:
    return abs(bias[0])


def _winds(runs: Sequence[Corrected]) -> Iterator[Finding]:
    for out, back in double_runs(runs):
        if out.wind and back.wind and (apart := math.dist(out.wind.true.parts, back.wind.true.parts)) > _WIND_APART_MS:
            message = (
                f"The true winds of runs {out.run.number} and {back.run.number} differ by {figure(apart, 1)} m/s. "
                "Look for knots in place of m/s or the reverse, or a true direction in place of the relative one."
            )
            yield warning(message, back.run.row.field(back.run.wind_field), CLAUSE)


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
            yield note(f"The runs are not corrected for {what}.", f"{path}.{name}", CLAUSE)
    if methods.waves is not WaveMethod.NONE and methods.waves not in edition_rule(methods.edition)["waves"]:
        message = f"{methods.waves.label} is not known to be a method of {methods.edition.label}."
        yield warning(f"{message} It needs the verifier's agreement.", f"{path}.waves", methods.edition.label)
    hull, speeds = analysed.constants.hull, setting_speeds([one.run for one in analysed.runs])
    if hull and (reason := out_of_range(methods.waves, hull, speeds)):
        yield note(f"{reason} The verifier is stated to accept that.", f"{path}.range_accepted", CLAUSE)
    seas = [(one.run.number, waves) for one in analysed.runs for waves in one.waves]
    if methods.waves is WaveMethod.SNNM:
        if quartering := dict.fromkeys(number for number, waves in seas if 90 < round(waves.angle) < 180):
            message = (
                f"The waves came from the quarter on run {', '.join(quartering)}. The published forms of SNNM differ "
                "there; its motion term is taken between the values abeam and astern."
            )
            yield warning(message, f"{path}.waves", CLAUSE)
    elif seas and not any(waves.ahead for _, waves in seas):
        message = f"No run had waves within 45° of the bow, so {methods.waves.label} corrects nothing."
        yield note(message, f"{path}.waves", CLAUSE)
    if analysed.constants.water and not analysed.constants.has_prediction:
        message = (
            "With no predicted curve at this draught, the measured power stands in for it in the water correction."
        )
        yield note(message, f"{path}.skip_water", CLAUSE)
