"""Charts of the EEXI and EEDI."""

from collections.abc import Iterator
from itertools import cycle
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seemp_studio.charts.drawn import NothingToDrawError
from seemp_studio.charts.labels import Labels
from seemp_studio.charts.style import Theme, finish, new_axes
from seemp_studio.eexi.eedi import Eedi
from seemp_studio.eexi.limit import limited_rpm
from seemp_studio.eexi.machinery import Plant, power_table
from seemp_studio.eexi.required import reduction, reference_line
from seemp_studio.eexi.result import Eexi
from seemp_studio.model.numbers import figure as written
from seemp_studio.model.project import Project
from seemp_studio.model.ship import RATED_TYPES, ShipType
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import last_eedi_phase, rule
from seemp_studio.working.quantity import constant

_MARKERS = "osD^v"


def _between(low: float, high: float, count: int) -> list[float]:
    return [low + (high - low) * step / (count - 1) for step in range(count)]


def _eexi(assessment: Assessment) -> Eexi:
    if assessment.eexi is None:
        raise NothingToDrawError("The EEXI does not apply to this ship.")
    return assessment.eexi


def _plant(assessment: Assessment) -> Plant:
    result = assessment.eexi or assessment.eedi
    if result is None:
        raise NothingToDrawError("This job has neither an EEXI nor an EEDI to calculate.")
    return result.plant


def _sfc_series(plant: Plant, project: Project) -> Iterator[tuple[str, list[tuple[float, float]], float, float]]:
    """Each curve's name and points, and the place on it that the index uses."""
    if "sfc" in plant.details:
        balance = sorted((row.power_kw, row.sfc) for row in project.lng.heat_balance if row.power_kw and row.sfc)
        yield "Heat balance", balance, plant.point.shaft.value, plant.details["sfc"].value
    for engine in (*plant.main, *plant.auxiliaries):
        data, use = engine.entry.data, engine.consumption
        for column, mode, value in (("sfc", "", use.sfc), ("gas_sfc", " on gas", use.gas_sfc)):
            rows = data.sfc_points if data.sfc_source == "test_report" else ()
            points = sorted(
                (row.load_pct, getattr(row, column)) for row in rows if row.load_pct and getattr(row, column)
            )
            if value and (points or (value.known and engine.load.known)):
                yield engine.entry.title + mode, points, engine.load.value, value.value


def sfc_curves(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    plant = _plant(assessment)
    series = list(_sfc_series(plant, assessment.project))
    if not series:
        raise NothingToDrawError("Enter an SFC, or SFC test points, to see them here.")
    steam = "sfc" in plant.details
    axes = new_axes(figure, theme, "Power (kW)" if steam else "Load (% of MCR)", "SFC (g/kWh)")
    colours, lines = cycle((theme.accent, *theme.others[1:], theme.others[0])), []
    for (name, points, load, sfc), colour, marker in zip(series, colours, cycle(_MARKERS), strict=False):
        across, up = [point[0] for point in points], [point[1] for point in points]
        lines += axes.plot(across, up, marker=marker, color=colour, markersize=4, label=f"_{name}")
        ring: dict[str, Any] = {"markerfacecolor": "none" if points else colour, "markersize": 10 if points else 7}
        axes.plot(load, sfc, "o", color=colour, markeredgewidth=1.4, label=f"_{name}, in the index", **ring)
    axes.margins(0.08, 0.2)
    if not steam:
        axes.set_xlim(min(15, axes.get_xlim()[0]), max(105, axes.get_xlim()[1]))
    finish(axes, theme)
    labels = Labels(axes, theme)
    for (name, points, load, sfc), line in zip(series, lines, strict=True):
        value = written(sfc if sfc == sfc else None, 1)
        labels.point(load, sfc, f"{value} used" if points else f"{name}: {value}", line.get_color(), bold=True)
    for line in lines:
        labels.line(line, along=(0.15, 0.9, 0.3, 0.5))


def _sizes(bands: list[dict[str, Any]], low: float, high: float) -> list[float]:
    """With a point on each side of a band's edge, where the line may step."""
    edges = [band["from"] * nudge for band in bands if low < band["from"] < high for nudge in (0.99999, 1)]
    return sorted([*_between(low, high, 40), *edges])


def reference_lines(axes: Axes, theme: Theme, ship_type: ShipType, low: float, high: float, dwt_per_gt: float) -> None:
    bands = rule("eexi_reduction")[ship_type]
    sizes = _sizes(bands, low, high)
    line = [reference_line(ship_type, constant(size), constant(dwt_per_gt)).value for size in sizes]
    cuts = [reduction(bands, [band["pct"] for band in bands], constant(size)).value for size in sizes]
    axes.plot(sizes, line, "--", color=theme.others[0], linewidth=1.2, label="Reference line")
    axes.plot(
        sizes,
        [value * (1 - cut / 100) for value, cut in zip(line, cuts, strict=True)],
        color=theme.accent,
        label="Required EEXI",
    )


def _ship_mark(axes: Axes, theme: Theme, x: float, y: float, complies: bool | None, name: str) -> tuple[str, str]:
    """Shape and words tell the verdict as well as colour. Gives the colour and the words."""
    marker, colour, words = {
        True: ("o", theme.good, ", complies"),
        False: ("X", theme.alert, ", does not comply"),
        None: ("s", theme.ink, ""),
    }[complies]
    axes.plot(x, y, marker, color=colour, markersize=9, markeredgecolor=theme.paper, zorder=5, label=f"_{name}")
    return colour, words


def against_reference(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    _reference_chart(figure, theme, _eexi(assessment), "EEXI")


def against_eedi_reference(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    if assessment.eedi is None:
        raise NothingToDrawError("No EEDI Technical File is being prepared.")
    _reference_chart(figure, theme, assessment.eedi, "EEDI")


def _eedi_lines(axes: Axes, theme: Theme, eedi: Eedi, ship_type: ShipType, low: float, high: float) -> None:
    """The phases, with the ship's own drawn heavier."""
    bands, own = rule("eedi_reduction")[ship_type], eedi.requirement.phase
    sizes, ship = _sizes(bands, low, high), eedi.particulars
    for phase in range(last_eedi_phase() + 1):
        percentages = [band["phases"][phase] for band in bands]
        required = [
            reference_line(ship_type, size, ship.dwt / ship.gt, phase) * (1 - reduction(bands, percentages, size) / 100)
            for size in map(constant, sizes)
        ]
        colour, width = (theme.accent, 2) if phase == own else (theme.others[0], 0.9)
        name = f"_Phase {phase}"
        axes.plot(sizes, [value.value for value in required], color=colour, linewidth=width, label=name)


def _reference_chart(figure: Figure, theme: Theme, result: Eexi | Eedi, name: str) -> None:
    ship = result.particulars
    ship_type = result.requirement.ship_type or ship.type
    if ship_type is None or ship_type not in RATED_TYPES or not ship.size(ship_type).known:
        raise NothingToDrawError("Enter the ship's type and size to see its reference line.")
    size, attained = ship.size(ship_type).value, result.attained.value
    by_tonnage = ship_type is ShipType.CRUISE_PASSENGER
    axes = new_axes(figure, theme, "Gross tonnage" if by_tonnage else "Deadweight (t)", f"{name} ({ship.index_unit})")
    if isinstance(result, Eedi):
        _eedi_lines(axes, theme, result, ship_type, 0.5 * size, 1.6 * size)
    else:
        reference_lines(axes, theme, ship_type, 0.5 * size, 1.6 * size, (ship.dwt / ship.gt).value)
    lines = list(axes.lines)
    for line in lines:
        line.set_label("_" + str(line.get_label()).lstrip("_"))
    colour, verdict = _ship_mark(axes, theme, size, attained, result.compliant, "This ship")
    axes.margins(0.02, 0.15)
    axes.set_xlim(0.47 * size, (1.63 + 1.15 / figure.get_figwidth() * (name == "EEDI")) * size)
    axes.locator_params(axis="x", nbins=5)
    finish(axes, theme, right_in=0.3)
    labels = Labels(axes, theme)
    labels.point(size, attained, f"This ship: {written(result.attained.number, 2)}{verdict}", colour, bold=True)
    for line in lines:
        if name == "EEDI":
            labels.end(line, bold=line.get_color() == theme.accent)
        else:
            labels.line(line)


def against_limit(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    eexi = _eexi(assessment)
    best, installed = eexi.best_option, eexi.plant.movers.installed.value
    if best is None or not eexi.solver.with_limit(best.law, None).value.known:
        raise NothingToDrawError("Choose an open Vref option to see how the EEXI changes with the limit.")
    axes = new_axes(figure, theme, "Overridable limit, all engines (kW)", f"EEXI ({eexi.particulars.index_unit})")
    advice, fitted, now = eexi.advice, eexi.plant.movers.available.value, eexi.index.value
    lowest = min(
        0.45 * installed, *(0.8 * power for power in (advice.total_kw, fitted) if power and power > 0), installed
    )
    # The bend at 75 / 83 of MCR is drawn exactly.
    limits = sorted([*_between(lowest, installed - 1, 22), installed * 0.75 / 0.83])
    values = [eexi.solver.with_limit(best.law, limit).value.value for limit in limits]
    name = "_Attained EEXI" + (" (estimate)" if best.law.estimate else "")
    lines = axes.plot(limits, values, color=theme.accent, linewidth=2, label=name)
    if eexi.required.known:
        required = f"_Required {written(eexi.required.value, 2)}"
        lines.append(axes.axhline(eexi.required.value, color=theme.ink, linestyle="--", linewidth=1, label=required))
    advised = (advice.total_kw or 0, advice.index.value.value) if advice.index and advice.total_kw != fitted else None
    if advised:
        axes.plot(*advised, "D", color=theme.others[2], markersize=6, label="_Advised limit")
    colour, verdict = _ship_mark(axes, theme, fitted, now.value, eexi.compliant, "As fitted")
    axes.margins(0.04, 0.12)
    finish(axes, theme, right_in=0.3)
    labels = Labels(axes, theme)
    state = f"Limit {written(fitted, 0)} kW" if 0 < fitted < installed else "No limit"
    labels.point(fitted, now.value, state + verdict, colour, bold=True)
    if advised:
        labels.point(advised[0], advised[1], f"Advised {written(advised[0])} kW", theme.others[2], bold=True)
    for line in lines:
        labels.line(line, along=(0.12, 0.9, 0.25, 0.75, 0.5))


def load_diagram(figure: Figure, theme: Theme, assessment: Assessment) -> None:
    mover = next((mover for mover in _eexi(assessment).plant.movers.each if mover.limit), None)
    if mover is None or not (mover.entry.data.rpm and mover.rating.known and mover.available.known):
        raise NothingToDrawError("Enter the rated power, rated speed and limit to see the load diagram.")
    rpm, rating, limit = mover.entry.data.rpm, mover.rating.value, mover.available.value
    axes = new_axes(figure, theme, "Speed (rpm)", "Power of one set (kW)")
    at_limit, barred = limited_rpm(mover).value, assessment.project.limitation
    speeds = _between(min(0.4 * rpm, 0.8 * at_limit), rpm, 40)
    torque, propeller = ([rating * (speed / rpm) ** power for speed in speeds] for power in (1, 3))
    lines = [
        axes.axhline(limit, color=theme.alert, linestyle="--", linewidth=1, label=f"_Limit {written(limit, 0)} kW"),
        *axes.plot(speeds, propeller, color=theme.accent, linewidth=2, label="_Propeller curve"),
        *axes.plot(speeds, torque, color=theme.others[0], linewidth=1, label="_Rated torque"),
    ]
    axes.fill_between(speeds, limit, [max(power, limit) for power in torque], color=theme.ratings[3], linewidth=0)
    axes.plot(rpm, rating, "s", color=theme.ink, label="_MCR")
    axes.plot(at_limit, limit, "o", color=theme.alert, label="_Limit reached")
    if barred.barred_from_rpm and barred.barred_to_rpm:
        axes.axvspan(barred.barred_from_rpm, barred.barred_to_rpm, color=theme.grid, linewidth=0, zorder=0)
    axes.set_ylim(0, 1.15 * rating)
    axes.set_xlim(right=1.06 * rpm)
    finish(axes, theme)
    labels = Labels(axes, theme)
    labels.point(rpm, rating, f"MCR {written(rating, 0)} kW at {written(rpm)} rpm", bold=True)
    labels.point(at_limit, limit, f"Reached at {written(at_limit if at_limit > 0 else None, 1)} rpm", theme.alert, True)
    labels.point(rpm * (0.5 + 0.5 * limit / rating), limit + 0.45 * (rating - limit), "Power reserve")
    if barred.barred_from_rpm and barred.barred_to_rpm:
        words = f"Barred range\n{written(barred.barred_from_rpm)} to {written(barred.barred_to_rpm)} rpm"
        labels.point((barred.barred_from_rpm + barred.barred_to_rpm) / 2, 0.95 * rating, words)
    for line in lines:
        labels.line(line, along=(0.15, 0.35, 0.5, 0.7))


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
