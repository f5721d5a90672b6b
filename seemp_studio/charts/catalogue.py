"""Every chart by name."""

from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

from seemp_studio.charts import fleet, flow, log, makeup, operational, plan, schematic, speed, technical, trial
from seemp_studio.charts.style import Theme, new_figure, rgba, wipe

# Each takes an Assessment, except those of a fleet, which take its members.
CHARTS: dict[str, Callable[[Figure, Theme, Any], None]] = {
    "power": speed.power_curves,
    "eedi_power": speed.eedi_power_curves,
    "trial_points": trial.points,
    "trial_corrections": trial.corrections,
    "trial_current": trial.current,
    "sfc": technical.sfc_curves,
    "reference": technical.against_reference,
    "eedi_reference": technical.against_eedi_reference,
    "makeup": makeup.index_makeup,
    "scenarios": makeup.scenario_indices,
    "vref_flow": flow.vref_flow,
    "eedi_vref_flow": flow.eedi_vref_flow,
    "limit": technical.against_limit,
    "load_diagram": technical.load_diagram,
    "load_groups": technical.load_groups,
    "plant": schematic.plant_diagram,
    "bands": operational.rating_bands,
    "plan": operational.plan_path,
    "outlook": operational.outlook_path,
    "waterfall": operational.waterfall,
    "log_fuel": log.fuel_by_day,
    "log_distance": log.distance_by_day,
    "months": operational.months,
    "in_progress": operational.year_in_progress,
    "worth": plan.measures_worth,
    "progress": plan.target_and_result,
    "fuel_speed": plan.fuel_against_speed,
    "fleet_reference": fleet.fleet_against_reference,
    "fleet_ratings": fleet.ratings_by_year,
}


def draw(name: str, subject: object, width_in: float, height_in: float, dpi: float, theme: Theme) -> Figure:
    """Raises NothingToDrawError while the data for the chart is missing."""
    figure = new_figure(width_in, height_in, dpi, theme)
    CHARTS[name](figure, theme, subject)
    return figure


_on_screen: dict[tuple[object, ...], Figure] = {}


def on_screen(name: str, subject: object, width_in: float, height_in: float, dpi: float, theme: Theme) -> Figure:
    """The chart on the last figure, if that fits. For the window's thread alone."""
    key = (name, width_in, height_in, dpi, theme)
    figure = _on_screen.pop(key, None) or new_figure(width_in, height_in, dpi, theme)
    _on_screen.clear()
    wipe(figure)
    CHARTS[name](figure, theme, subject)
    _on_screen[key] = figure
    return figure


def redraw(
    name: str, subject: object, width_in: float, height_in: float, dpi: float, theme: Theme
) -> tuple[bytes, int, int]:
    """The chart's pixels, width and height. For the window's thread alone."""
    return rgba(on_screen(name, subject, width_in, height_in, dpi, theme), on_screen=True)
