"""Charts of the EEXI and EEDI."""

from collections.abc import Iterator
from itertools import pairwise

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seemp_studio.charts.style import NothingToDrawError, Theme, finish, new_axes
from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.index import Index
from seemp_studio.eexi.limit import limited_rpm
from seemp_studio.eexi.plant import PowerPoint
from seemp_studio.eexi.power_table import power_table
from seemp_studio.eexi.required import reduction, reference_line
from seemp_studio.eexi.result import Eexi
from seemp_studio.eexi.speed.curve import read_curve
from seemp_studio.eexi.speed.law import RouteClosedError, SpeedLaw
from seemp_studio.model.numbers import figure as written
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.model.speed import Comparison, Draught, Route
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import rule
from seemp_studio.working.entries import entries
from seemp_studio.working.quantity import constant

_MARKERS = "osD^v"


def _between(low: float, high: float, count: int) -> list[float]:
    return [low + (high - low) * step / (count - 1) for step in range(count)]


def _eexi(assessment: Assessment) -> Eexi:
    if assessment.eexi is None:
        raise NothingToDrawError("The EEXI does not apply to this ship.")
    return assessment.eexi


def power_curves(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    eexi = _eexi(assessment)
    route = assessment.project.speed.route
    law = eexi.chosen.law if eexi.chosen and route not in (Route.STATED, Route.CURVE) else None
    _power_chart(figure, theme, assessment.project, eexi.index, law, route.label if route else "")


def eedi_power_curves(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    eedi: Eedi | None = assessment.eedi
    if eedi is None:
        raise NothingToDrawError("No EEDI Technical File is being prepared.")
    _power_chart(
        figure,
        theme,
        assessment.project,
        eedi.index,
        eedi.law if len(eedi.law.sources) > 1 else None,
        Route.CALIBRATED.label,
    )


def _entered_curves(project: Project, index_name: str) -> Iterator[tuple[str, list[float], list[float], list[int]]]:
    """Each curve's label, speeds, powers, and which of them are the user's points."""
    for entry in entries(project.speed.curves, "speed.curves", "Curve"):
        try:
            curve = read_curve(entry)
        except RouteClosedError:
            continue
        points = [(speed.value, power.value) for speed, power in curve.points]
        speeds, powers = [points[0][0]], [points[0][1]]
        for (v0, p0), (v1, p1) in pairwise(points):
            speeds += [v0 * (v1 / v0) ** (step / 6) for step in range(1, 7)]
            powers += [p0 * (p1 / p0) ** (step / 6) for step in range(1, 7)]
        data = entry.data
        device = "" if data.comparison is Comparison.NONE else f", {data.comparison} device"
        draught = index_name if data.draught is Draught.EEXI else data.draught.value
        yield f"{entry.title}: {draught} draught{device}", speeds, powers, list(range(0, len(speeds), 6))


def _power_chart(figure: Figure, theme: Theme, project: Project, index: Index, law: SpeedLaw | None, name: str) -> None:
    axes = new_axes(figure, theme, "Speed (kn)", "Power (kW)")
    index_name = index.value.name.symbol if index.value.name else "EEXI"
    for number, (label, speeds, powers, marked) in enumerate(_entered_curves(project, index_name)):
        colour = theme.accent if law is None and number == 0 else theme.others[number % len(theme.others)]
        axes.plot(
            speeds,
            powers,
            color=colour,
            marker=_MARKERS[number % 5],
            markevery=marked,
            markersize=4,
            linewidth=1.3,
            label=label,
        )
    for number, draught in enumerate(Draught):
        trial = getattr(project.speed, f"trial_{draught}")
        if trial.speed_kn and trial.power_kw:
            label = f"Trial: {index_name if draught is Draught.EEXI else draught} draught"
            axes.plot(trial.speed_kn, trial.power_kw, "PX*"[number], color=theme.others[1], markersize=8, label=label)
    runs = [(run.gps_kn, run.power_kw) for run in project.speed.in_service.runs if run.gps_kn and run.power_kw]
    if runs:
        axes.plot(*zip(*runs, strict=True), "+", color=theme.others[2], label="In-service runs, as measured")
    point, movers = index.plant.point, index.plant.movers
    if law and index.vref.known and movers.installed.known:
        scales = _between(0.45, movers.installed.value / point.shaft.value, 24)
        along = [
            law.speed(PowerPoint(constant(point.shaft.value * scale), constant(point.rating.value * scale))).value
            for scale in scales
        ]
        axes.plot(along, [point.shaft.value * scale for scale in scales], color=theme.accent, linewidth=2, label=name)
    if not axes.lines and not index.vref.known:
        raise NothingToDrawError("Enter a curve or a sea trial, or choose Vref,app, to see the power curve.")
    _mark_powers(axes, theme, index)
    axes.set_ylim(0, axes.get_ylim()[1] * 1.07)
    finish(axes, theme)


def _mark_powers(axes: Axes, theme: Theme, index: Index) -> None:
    plant = index.plant
    shaft, movers = plant.point.shaft, plant.movers
    rating = "MPP" if movers.limit_field.startswith("mpp") else "MCR"
    levels = [(rating, movers.installed, theme.others[0], "-")]
    if movers.limited:
        levels.append(("Limit", movers.available, theme.alert, "--"))
    levels.append(("PME" if shaft is plant.p_me else "Propulsion power", shaft, theme.ink, ":"))
    for name, power, colour, line in levels:
        if power.known:
            axes.axhline(power.value, color=colour, linestyle=line, linewidth=1)
            # P_ME is named under its line and a high limit further along, so that close lines keep their names apart.
            place, rise = (
                0.28 * (name == "Limit" and power.value > 0.92 * movers.installed.value),
                -10 if power is shaft else 3,
            )
            axes.annotate(
                f"{name} {written(power.value, 0)} kW",
                (place, power.value),
                (4, rise),
                ("axes fraction", "data"),
                "offset points",
                color=colour,
                fontsize=8.5,
            )
    if index.vref.known and shaft.known:
        speed = index.vref.value
        axes.plot([speed, speed], [0, shaft.value], ":", color=theme.ink, linewidth=1)
        axes.plot(speed, shaft.value, "o", color=theme.alert, markersize=7, zorder=5)
        axes.annotate(
            f"Vref {written(speed, 2)} kn",
            (speed, 0),
            (-5, 5),
            textcoords="offset points",
            ha="right",
            color=theme.ink,
            weight="bold",
        )


def sfc_curves(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    plant, project = _eexi(assessment).plant, assessment.project
    steam = "sfc" in plant.details
    axes = new_axes(figure, theme, "Power (kW)" if steam else "Load (% of MCR)", "SFC (g/kWh)")
    used = []
    if steam:
        points = sorted((row.power_kw, row.sfc) for row in project.lng.heat_balance if row.power_kw and row.sfc)
        axes.plot(*zip(*points, strict=True), "o-", color=theme.accent, markersize=4, label="Heat balance")
        used.append((plant.point.shaft.value, plant.details["sfc"].value))
    for number, engine in enumerate((*plant.main, *plant.auxiliaries)):
        data, colour = engine.entry.data, (theme.accent, *theme.others)[number % 5]
        for column, line, name, value in (
            ("sfc", "-", "", engine.consumption.sfc),
            ("gas_sfc", "--", ", gas", engine.consumption.gas_sfc),
        ):
            rows = data.sfc_points if data.sfc_source == "test_report" and value else ()
            points = sorted(
                (row.load_pct, getattr(row, column)) for row in rows if row.load_pct and getattr(row, column)
            )
            if value and (points or value.known):
                points = points or [(engine.load.value, value.value)]
                axes.plot(
                    *zip(*points, strict=True),
                    line,
                    marker=_MARKERS[number % 5],
                    color=colour,
                    markersize=4,
                    label=engine.entry.title + name,
                )
                used.append((engine.load.value, value.value))
    if not used:
        raise NothingToDrawError("Enter an SFC, or SFC test points, to see them here.")
    axes.plot(
        *zip(*used, strict=True),
        "o",
        color=theme.alert,
        markerfacecolor="none",
        markersize=11,
        markeredgewidth=1.5,
        label="Used in the index",
    )
    for place in used:
        if place[0] == place[0] and place[1] == place[1]:
            axes.annotate(written(place[1], 1), place, (0, 9), textcoords="offset points", ha="center", color=theme.ink)
    axes.margins(0.08, 0.18)
    finish(axes, theme)


def reference_lines(axes: Axes, theme: Theme, ship_type: ShipType, low: float, high: float, dwt_per_gt: float) -> None:
    bands = rule("eexi_reduction")[ship_type]
    edges = [band["from"] * nudge for band in bands if low < band["from"] < high for nudge in (0.99999, 1)]
    sizes = sorted([*_between(low, high, 40), *edges])
    line = [reference_line(ship_type, constant(size), constant(dwt_per_gt)).value for size in sizes]
    cuts = [reduction(bands, [band["pct"] for band in bands], constant(size)).value for size in sizes]
    axes.plot(sizes, line, "--", color=theme.others[0], linewidth=1.2, label="Reference line")
    axes.plot(
        sizes,
        [value * (1 - cut / 100) for value, cut in zip(line, cuts, strict=True)],
        color=theme.accent,
        label="Required EEXI",
    )


def against_reference(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    eexi = _eexi(assessment)
    ship = eexi.particulars
    ship_type = eexi.requirement.ship_type or ship.type
    if ship_type is None or not ship.size(ship_type).known:
        raise NothingToDrawError("Enter the ship's type and size to see its reference line.")
    size = ship.size(ship_type).value
    by_tonnage = ship_type is ShipType.CRUISE_PASSENGER
    axes = new_axes(figure, theme, "Gross tonnage" if by_tonnage else "Deadweight (t)", f"EEXI ({ship.index_unit})")
    reference_lines(axes, theme, ship_type, 0.35 * size, 1.8 * size, (ship.dwt / ship.gt).value)
    if eexi.attained.known:
        axes.plot(
            size,
            eexi.attained.value,
            "o",
            color=theme.alert,
            markersize=8,
            label=f"This ship: {written(eexi.attained.value, 2)}",
        )
    axes.set_ylim(bottom=0)
    axes.locator_params(axis="x", nbins=5)
    finish(axes, theme, right_in=0.3)


def against_limit(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    eexi = _eexi(assessment)
    chosen, installed = eexi.chosen, eexi.plant.movers.installed
    if chosen is None or not eexi.solver.with_limit(chosen.law, None).value.known:
        raise NothingToDrawError("Choose an open Vref option to see how the EEXI changes with the limit.")
    axes = new_axes(figure, theme, "Overridable limit, all engines (kW)", f"EEXI ({eexi.particulars.index_unit})")
    best = chosen.limit
    limits = _between(min(0.3 * installed.value, 0.8 * (best.total_kw or installed.value)), installed.value, 30)
    values = [eexi.solver.with_limit(chosen.law, limit).value.value for limit in limits]
    axes.plot(
        limits,
        values,
        color=theme.accent,
        linewidth=2,
        label="Attained EEXI" + (" (estimate)" if chosen.law.estimate else ""),
    )
    if eexi.required.known:
        axes.axhline(
            eexi.required.value,
            color=theme.ink,
            linestyle="--",
            linewidth=1,
            label=f"Required {written(eexi.required.value, 2)}",
        )
    if best.total_kw and best.index:
        axes.plot(
            best.total_kw,
            best.index.value.value,
            "D",
            color=theme.others[1],
            markersize=7,
            label=f"Highest limit {written(best.total_kw)} kW",
        )
    if eexi.index.value.known:
        axes.plot(
            eexi.plant.movers.available.value,
            eexi.index.value.value,
            "o",
            color=theme.alert,
            markersize=7,
            label="As fitted",
        )
    finish(axes, theme, right_in=0.3)


def load_diagram(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    mover = next((mover for mover in _eexi(assessment).plant.movers.each if mover.limit), None)
    if mover is None or not (mover.entry.data.rpm and mover.rating.known and mover.available.known):
        raise NothingToDrawError("Enter the rated power, rated speed and limit to see the load diagram.")
    rpm, rating, limit = mover.entry.data.rpm, mover.rating.value, mover.available.value
    axes = new_axes(figure, theme, "Speed (rpm)", "Power of one set (kW)")
    at_limit = limited_rpm(mover).value
    speeds = _between(min(0.4 * rpm, 0.8 * at_limit), rpm, 40)
    torque = [rating * speed / rpm for speed in speeds]
    axes.plot(
        speeds,
        [rating * (speed / rpm) ** 3 for speed in speeds],
        color=theme.accent,
        linewidth=2,
        label="Propeller curve through MCR",
    )
    axes.plot(speeds, torque, color=theme.others[0], linewidth=1, label="Rated torque")
    axes.fill_between(
        speeds,
        limit,
        [max(power, limit) for power in torque],
        color=theme.ratings[3],
        linewidth=0,
        label="Power reserve",
    )
    axes.axhline(limit, color=theme.alert, linestyle="--", linewidth=1, label=f"Limit {written(limit, 0)} kW")
    axes.plot(rpm, rating, "s", color=theme.ink, label=f"MCR {written(rating, 0)} kW at {written(rpm)} rpm")
    if at_limit == at_limit:
        axes.plot(at_limit, limit, "o", color=theme.alert, label=f"Limit reached at {written(at_limit, 1)} rpm")
    barred = assessment.project.limitation
    if barred.barred_from_rpm and barred.barred_to_rpm:
        axes.axvspan(
            barred.barred_from_rpm,
            barred.barred_to_rpm,
            facecolor="none",
            edgecolor=theme.others[0],
            hatch="///",
            linewidth=0,
            label="Barred speed range",
        )
    axes.set_ylim(bottom=0)
    finish(axes, theme)


def load_groups(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    groups = power_table(assessment.project.auxiliary.loads).groups
    if not any(groups.values()):
        raise NothingToDrawError("Enter the electric power table to see its load groups.")
    axes = new_axes(figure, theme, "Load at sea (kW)", "")
    bars = axes.barh(range(len(groups)), list(groups.values()), color=theme.accent, height=0.65)
    axes.bar_label(bars, [written(load, 1) for load in groups.values()], padding=3, color=theme.ink, fontsize=8)
    axes.set_yticks(range(len(groups)), [group.label if group else "No group" for group in groups], fontsize=8)
    axes.invert_yaxis()
    axes.grid(visible=False, axis="y")
    axes.margins(x=0.2)
    axes.locator_params(axis="x", nbins=4)
    finish(axes, theme, left_in=2.25)
