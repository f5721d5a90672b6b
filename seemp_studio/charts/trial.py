"""Charts of a trial's analysis. Each takes the measurement, or an assessment for the first one with raw runs."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.speed import draw_curve
from seemp_studio.charts.style import Theme, finish, new_axes
from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.curve import efficiency_of
from seemp_studio.eexi.speed.measured import Measured, mean_ratio, with_runs
from seemp_studio.eexi.trial.doubts import current_shown, double_runs, sense
from seemp_studio.eexi.trial.hull import KNOT
from seemp_studio.eexi.trial.result import Analysed
from seemp_studio.eexi.trial.sailed import logged_rows
from seemp_studio.model.numbers import figure as written
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.quantity import constant

_HOUR = 3600
_STEPS = 40


def _measured(subject: Assessment | Measured) -> Measured:
    found = subject if isinstance(subject, Measured) else next(iter(with_runs(subject.project)), None)
    if found is None or not found.entered:
        raise NothingToDrawError("Enter the runs to see them here.")
    return found


def _analysed(measured: Measured) -> Analysed:
    if measured.analysed.refusal:
        raise NothingToDrawError(measured.analysed.refusal.message)
    return measured.analysed


def _between(low: float, high: float) -> list[float]:
    return [low + (high - low) * step / _STEPS for step in range(_STEPS + 1)]


def points(figure: Figure, theme: Theme, subject: Assessment | Measured) -> None:
    measured = _measured(subject)
    efficiency = efficiency_of(measured.entry)
    divisor = efficiency.value if efficiency and efficiency.known else 1
    rows = [row for row in logged_rows(measured.entry) if row.data.gps_kn and row.data.power_kw]
    if not rows:
        raise NothingToDrawError("Enter the runs' speeds and powers to see them here.")
    axes = new_axes(figure, theme, "Speed (kn)", "Brake power (kW)")
    if measured.prediction:
        draw_curve(axes, measured.prediction, "Predicted", theme.others[0], "", 1.3)
    places = {row.path: (row.data.gps_kn or 0, (row.data.power_kw or 0) / divisor) for row in rows}
    left_out = {row.path for row, _ in measured.analysed.left_out}
    for label, marker, dropped in (("Measured, over the ground", "+", False), ("Left out", "x", True)):
        if own := [place for path, place in places.items() if (path in left_out) is dropped]:
            colour = theme.alert if dropped else theme.others[2]
            axes.plot(*zip(*own, strict=True), marker, color=colour, markersize=7, markeredgewidth=1.3, label=label)
    try:
        _draw_corrected(axes, theme, measured, places)
    except RouteClosedError:
        axes.margins(0.05)
    axes.set_ylim(bottom=0)
    finish(axes, theme)


def _draw_corrected(axes: Axes, theme: Theme, measured: Measured, places: dict[str, tuple[float, float]]) -> None:
    corrected = measured.points(measured.reference_displacement)
    speeds, powers = [point.speed.value for point in corrected], [point.power.value for point in corrected]
    for point, speed, power in zip(measured.analysed.points, speeds, powers, strict=True):
        for run in point.runs:
            start = places[run.row.path]
            axes.plot([start[0], speed], [start[1], power], color=theme.others[2], linewidth=0.6, alpha=0.6)
    axes.plot(speeds, powers, "D", color=theme.ink, markersize=4.5, zorder=4, label="Corrected")
    along = _between(0.98 * min(speeds), 1.02 * max(speeds))
    if measured.prediction:
        factor = mean_ratio(measured.ratios(measured.prediction), "").value
        line = [factor * measured.predicted_kw(speed) for speed in along]
        label = f"Predicted × {written(factor, 4)}"
    else:
        curve, label = measured.curve(corrected), "Fitted"
        line = [curve.power_at(constant(speed)).value for speed in along]
    axes.plot(along, line, color=theme.accent, linewidth=1.8, label=label)


def corrections(figure: Figure, theme: Theme, subject: Assessment | Measured) -> None:
    measured = _measured(subject)
    runs = _analysed(measured).runs
    factor = measured.displacement_factor(measured.reference_displacement)
    shares = [run.shares(factor.value if factor else 1) for run in runs]
    axes = new_axes(figure, theme, "Run", "Change of power (%)")
    colours = (theme.accent, theme.others[1], theme.others[3], theme.others[2], theme.others[0])
    tops, bottoms = [0.0] * len(runs), [0.0] * len(runs)
    for (name, colour), hatch in zip(
        zip(shares[0], colours, strict=False), ("", "////", "", "\\\\\\\\", ""), strict=False
    ):
        values = [100 * share[name] for share in shares]
        if not any(values):
            continue
        starts = [top if value >= 0 else bottom for value, top, bottom in zip(values, tops, bottoms, strict=True)]
        edge = {"hatch": hatch, "edgecolor": theme.paper, "linewidth": 0.4}
        axes.bar(range(len(runs)), values, 0.62, starts, color=colour, label=name, **edge)  # type: ignore[arg-type]
        tops = [top + max(value, 0) for top, value in zip(tops, values, strict=True)]
        bottoms = [bottom + min(value, 0) for bottom, value in zip(bottoms, values, strict=True)]
    net = [top + bottom for top, bottom in zip(tops, bottoms, strict=True)]
    axes.plot(range(len(runs)), net, "D", color=theme.ink, mec=theme.paper, markersize=6, label="In all")
    axes.axhline(0, color=theme.ink, linewidth=0.8)
    axes.set_xticks(range(len(runs)), [run.run.number for run in runs])
    axes.grid(visible=False, axis="x")
    axes.set_ylim(1.1 * min(*bottoms, -1), 1.1 * max(*tops, 1))
    finish(axes, theme)


def current(figure: Figure, theme: Theme, subject: Assessment | Measured) -> None:
    analysed = _analysed(_measured(subject))
    runs, tide = analysed.runs, analysed.tide
    if any(run.run.seconds is None for run in runs):
        raise NothingToDrawError("Enter each run's start to see the current against time.")
    hours = [(run.run.seconds or 0) / _HOUR for run in runs]
    axes = new_axes(figure, theme, "Time from the first run (h)", "Current along the first run (kn)")
    axes.axhline(0, color=theme.others[0], linewidth=0.8)
    if tide:
        along = _between(min(hours), max(hours))
        axes.plot(along, [tide.at(hour * _HOUR) / KNOT for hour in along], color=theme.accent, label="Fitted tide")
        _seen(axes, theme, hours, tide.seen, [run.run.number for run in runs], "Seen in each run")
    else:
        pairs = double_runs(runs)
        middles = [(first + second) / 2 for first, second in zip(hours[::2], hours[1::2], strict=True)]
        shown = [sense(runs[0], out) * current_shown(out, back) for out, back in pairs]
        names = [f"{out.run.number}, {back.run.number}" for out, back in pairs]
        _seen(axes, theme, middles, shown, names, "Seen in each double run")
    axes.margins(0.06, 0.18)
    finish(axes, theme)


def _seen(
    axes: Axes, theme: Theme, hours: Sequence[float], currents: Sequence[float], names: Sequence[str], label: str
) -> None:
    knots = [value / KNOT for value in currents]
    axes.plot(hours, knots, "o", color=theme.ink, markersize=5, label=label)
    for name, place in zip(names, zip(hours, knots, strict=True), strict=True):
        axes.annotate(name, place, (4, 6), textcoords="offset points", color=theme.ink, fontsize=8)
