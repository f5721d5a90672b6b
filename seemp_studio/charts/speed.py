"""The speed-power chart: every curve and trial, the line that Vref is read from, and the powers that matter."""

from collections.abc import Sequence
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.labels import Labels
from seemp_studio.charts.style import Theme, finish, new_axes
from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.index import Index
from seemp_studio.eexi.machinery import PowerPoint
from seemp_studio.eexi.result import Eexi
from seemp_studio.eexi.speed.curve import efficiency_of
from seemp_studio.eexi.speed.law import SpeedLaw
from seemp_studio.eexi.speed.loading import curve_titles, draught_name
from seemp_studio.eexi.speed.measured import IN_SERVICE, REFERENCE, Measured, measurements
from seemp_studio.eexi.speed.shape import Spot, spots, strays
from seemp_studio.eexi.trial.sailed import logged_rows
from seemp_studio.model.design import Comparison, Curve, Route, Trial, TrialData
from seemp_studio.model.numbers import figure as written
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.quantity import constant

_CURVE_MARKERS, _TRIAL_MARKERS = "os^vp", "DPX*h"
_STEPS = 6
_FROM_THE_LEFT = (0.01, 0.3, 0.5, 0.99, 0.7)
_LAW_NAMES = {
    Route.TRIAL_EEXI: "From the trial",
    Route.TRIAL_DESIGN: "Trial, moved to the {} draught",
    Route.CURVE_DESIGN: "Moved to the {} draught",
    Route.CALIBRATED: "Calibrated, {} draught",
    Route.RETROFIT: "With the device, {} draught",
    Route.IN_SERVICE: "Fitted to the runs",
    Route.APPROXIMATE: "Approximation (Vref,app)",
}


def power_curves(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    eexi, route = assessment.eexi, assessment.project.speed.route
    if eexi is None and assessment.eedi:
        eedi_power_curves(figure, theme, assessment)
    elif eexi is None:
        raise NothingToDrawError("The EEXI does not apply to this ship.")
    else:
        law = eexi.chosen.law if eexi.chosen else None
        _power_chart(figure, theme, eexi, law, _LAW_NAMES.get(route, "") if route else "")


def eedi_power_curves(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    eedi = assessment.eedi
    if eedi is None:
        raise NothingToDrawError("No EEDI Technical File is being prepared.")
    sources = eedi.law.sources
    by_trial = _LAW_NAMES[Route.TRIAL_EEXI] if sources == ("speed.trial_eexi",) else ""
    name = _LAW_NAMES[Route.CALIBRATED] if len(sources) > 1 else by_trial
    _power_chart(figure, theme, eedi, eedi.law, name)


def _power_chart(figure: Figure, theme: Theme, result: Eexi | Eedi, law: SpeedLaw | None, name: str) -> None:
    """With no `name`, the law is one of the curves or a stated point, and has no line of its own."""
    project, index = result.project, result.index
    axes = new_axes(figure, theme, "Speed (kn)", "Brake power (kW)")
    index_name = index.value.name.symbol if index.value.name else "EEXI"
    titles, suspect = curve_titles(project, index_name), []
    for number, curve in enumerate(entries(project.speed.curves, "speed.curves")):
        is_read = law is not None and not name and curve.path in law.sources
        colour = theme.accent if is_read else theme.others[number % len(theme.others)]
        suspect += draw_curve(
            axes, curve, titles[curve.path], colour, _CURVE_MARKERS[number % 5], 2 if is_read else 1.3
        )
    for number, measured in enumerate(measurements(project)):
        suspect += _draw_trial(axes, theme, measured, index_name, _TRIAL_MARKERS[number])
    stated = project.speed.stated
    if stated.speed_kn and stated.power_kw and not (law and "speed.stated" in law.sources and index.vref.known):
        axes.plot(stated.speed_kn, stated.power_kw, "s", color=theme.ink, fillstyle="none", label="Stated speed")
    if suspect:
        across, up, _ = zip(*suspect, strict=True)
        style = {"markersize": 12, "fillstyle": "none", "markeredgewidth": 1.6}
        axes.plot(across, up, "o", color=theme.alert, label="Doubtful point", **style)  # type: ignore[arg-type]
    if law and name:
        _draw_law(axes, theme, index, law, name.format(index_name))
    if not axes.lines and not index.vref.known:
        raise NothingToDrawError("Enter a curve or a sea trial, or choose Vref,app, to see the power curve.")
    _mark_powers(axes, theme, index, result.compliant)


def _as_brake(entry: Entry[Curve | Trial], points: Sequence[Spot]) -> list[Spot]:
    efficiency = efficiency_of(entry)
    divisor = efficiency.value if efficiency and efficiency.known else 1
    return [spot._replace(power=spot.power / divisor) for spot in points]


def draw_curve(axes: Axes, curve: Entry[Curve], label: str, colour: str, marker: str, width: float) -> list[Spot]:
    """Through every point as it is entered, so that a slip shows as a kink. The doubtful points are returned."""
    points = _as_brake(curve, spots(curve.data.points))
    if not points:
        return []
    speeds, powers = [points[0].speed], [points[0].power]
    for low, high in pairwise(points):
        speeds += [low.speed * (high.speed / low.speed) ** (step / _STEPS) for step in range(1, _STEPS + 1)]
        powers += [low.power * (high.power / low.power) ** (step / _STEPS) for step in range(1, _STEPS + 1)]
    line = "--" if curve.data.comparison is Comparison.WITHOUT else "-"
    axes.plot(
        speeds, powers, line, color=colour, marker=marker, markevery=_STEPS, markersize=4, linewidth=width, label=label
    )
    return [stray.spot for stray in strays(points)[0]]


def _draw_trial(axes: Axes, theme: Theme, measured: Measured, index_name: str, marker: str) -> list[Spot]:
    name = {IN_SERVICE: "In service", REFERENCE: "Reference runs"}.get(
        measured.path, f"Trial, {draught_name(measured.draught, index_name)} draught"
    )
    data, points = measured.data, []
    if measured.holds is TrialData.RUNS:
        runs = [row.data for row in logged_rows(measured.entry) if row.data.gps_kn and row.data.power_kw]
        if runs:
            across, up = [run.gps_kn or 0 for run in runs], [run.power_kw or 0 for run in runs]
            axes.plot(across, up, "+", color=theme.others[2], label=f"{name}: measured")
        try:
            own = measured.points(measured.reference_displacement)
        except RouteClosedError:
            return []
        points, name = [Spot(point.speed.value, point.power.value, 0) for point in own], f"{name}: corrected"
    elif isinstance(data, Trial):
        rows = data.points if data.holds is TrialData.POINTS else [data]
        points = _as_brake(Entry(data, measured.path), spots(rows))
    if points:
        across, up = [spot.speed for spot in points], [spot.power for spot in points]
        axes.plot(across, up, marker, color=theme.ink, markersize=5.5, zorder=4, label=name)
    return [stray.spot for stray in strays(points)[0]] if measured.holds is TrialData.POINTS else []


def _draw_law(axes: Axes, theme: Theme, index: Index, law: SpeedLaw, name: str) -> None:
    point, installed = index.plant.point, index.plant.movers.installed
    if not (index.vref.known and installed.known):
        return
    scales = [0.45 + (installed.value / point.shaft.value - 0.45) * step / 23 for step in range(24)]
    along = [
        law.speed(PowerPoint(constant(point.shaft.value * scale), constant(point.rating.value * scale))).value
        for scale in scales
    ]
    axes.plot(along, [point.shaft.value * scale for scale in scales], color=theme.accent, linewidth=2, label=name)


def _mark_powers(axes: Axes, theme: Theme, index: Index, complies: bool | None) -> None:
    """The last step: the labels go where nothing else is drawn."""
    plant, speed = index.plant, index.vref.value
    shaft, movers = plant.point.shaft, plant.movers
    levels = [("PME" if shaft is plant.p_me else "Propulsion power", shaft, theme.ink, ":")]
    if movers.limited:
        levels.append(("Limit", movers.available, theme.alert, "--"))
    levels.append(("MPP" if movers.limit_field.startswith("mpp") else "MCR", movers.installed, theme.others[0], "-"))
    lines = {
        f"{name} {written(power.value, 0)} kW": axes.axhline(power.value, color=colour, linestyle=line, linewidth=1)
        for name, power, colour, line in levels
        if power.known
    }
    drop = None
    if index.vref.known and shaft.known:
        colour = {True: theme.good, False: theme.alert, None: theme.accent}[complies]
        drop = axes.plot([speed, speed], [0, shaft.value], ":", color=theme.ink, linewidth=1)[0]
        axes.plot(speed, shaft.value, "o", color=colour, mec=theme.paper, markersize=9, zorder=5, label="_Vref")
    axes.set_ylim(0, axes.get_ylim()[1] * 1.07)
    finish(axes, theme)
    labels = Labels(axes, theme)
    for text, line in lines.items():
        labels.line(line, text, along=_FROM_THE_LEFT)
    if drop:
        labels.line(drop, f"Vref {written(speed, 2)} kn", bold=True, along=(0.06, 0.2, 0.4))
