"""The tables of a trial's analysis: each step for each run."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from markupsafe import Markup, escape

from seemp_studio.eexi.speed.measured import Measured, Ratio
from seemp_studio.eexi.trial.conditions import Condition, run_conditions
from seemp_studio.eexi.trial.doubts import current_shown, double_runs, sense
from seemp_studio.eexi.trial.hull import KNOT
from seemp_studio.eexi.trial.result import Corrected
from seemp_studio.eexi.trial.sailed import logged_rows
from seemp_studio.model.design import Run
from seemp_studio.model.numbers import figure

Item = TypeVar("Item")
_SUBSCRIPT, _SUPERSCRIPT = re.compile(r"(\w)_([A-Za-z0-9]+)"), re.compile(r"\^(\d+(?:\.\d+)?)")
_GAP = "\u00a0" * 5
_VARIABLE = re.compile(r"(?<![A-Za-z_])([A-Za-zρψηξω])(?![A-Za-z])")


@dataclass(frozen=True)
class Sheet:
    """A table ready to print. Its first column names the row, and the others hold figures."""

    titles: list[Markup]
    rows: list[list[str]]

    @property
    def widths(self) -> str:
        columns = zip(*self.rows, strict=True) if self.rows else [[""]] * len(self.titles)
        longest_word = [max(map(len, title.replace(Markup("<br/>"), " ").striptags().split())) for title in self.titles]
        return " ".join(str(max(word, *map(len, cells)) + 3) for word, cells in zip(longest_word, columns, strict=True))


def subscripts(words: str) -> Markup:
    """With what follows `_` set low, and what follows `^` high."""
    lowered = _SUBSCRIPT.sub(r"<i>\1</i><sub>\2</sub>", str(escape(words)))
    return Markup(_SUPERSCRIPT.sub(r"<sup>\1</sup>", lowered))


def formula(text: str) -> Markup:
    """A line of symbols alone, which explains a table. Single letters are variables."""
    line = _VARIABLE.sub(r"<i>\1</i>", str(escape(text))).replace("   ", _GAP)
    lowered = re.sub(r"_([A-Za-z0-9]+)", r"<sub>\1</sub>", line)
    raised = _SUPERSCRIPT.sub(r"<sup>\1</sup>", lowered)
    return Markup(f'<p class="lead">{_GAP}{raised}</p>')


def _title(words: str) -> Markup:
    """“R_AA (kN)” as a symbol over its unit."""
    return subscripts(words).replace(" (", Markup("<br/>("))


def _sheet(items: Iterable[Item], columns: dict[str, Callable[[Item], str]]) -> Sheet:
    """A column with nothing in it is left out."""
    listed = list(items)
    cells = {title: [text(item) for item in listed] for title, text in columns.items()}
    kept = {title: column for title, column in cells.items() if not column or set(column) != {"–"}}
    return Sheet(list(map(_title, kept)), [list(row) for row in zip(*kept.values(), strict=True)])


def _by_run(measured: Measured, columns: dict[str, Callable[[Corrected], str]]) -> Sheet:
    return _sheet(measured.analysed.runs, {"Run": lambda one: one.run.number, **columns})


def _kilo(value: float, decimals: int = 2) -> str:
    return figure(value / 1000, decimals)


def settings(measured: Measured, mcr_kw: float | None, limit_kw: float | None) -> Sheet:
    runs, brake = measured.analysed.runs, measured.setting_powers()

    def mean(setting: int, value: Callable[[Corrected], float | None], decimals: int) -> str:
        own = [value(one) for one in runs if one.run.setting == setting]
        return figure(None if None in own else sum(filter(None, own)) / len(own), decimals)

    def share(whole: float | None) -> Callable[[int], str]:
        return lambda setting: figure(100 * brake[setting] / whole if whole else None, 1)

    def corrected(name: str, decimals: int) -> Callable[[int], str]:
        def text(setting: int) -> str:
            own = [getattr(point, name) for point in measured.analysed.points if point.runs[0].setting == setting]
            return figure(sum(own) / len(own), decimals)

        return text

    return _sheet(
        brake,
        {
            "Setting": str,
            "Runs": lambda setting: ", ".join(one.run.number for one in runs if one.run.setting == setting),
            "Measured power (kW)": lambda setting: mean(setting, lambda one: one.run.power_kw, 0),
            "Share of MCR (%)": share(mcr_kw),
            "Share of limit (%)": share(limit_kw),
            "Shaft speed (rpm)": lambda setting: mean(setting, lambda one: one.run.row.data.rpm, 1),
            "Corrected speed (kn)": corrected("speed_kn", 2),
            "Corrected power (kW)": corrected("power_kw", 0),
        },
    )


def logged(measured: Measured) -> Sheet:
    rows = logged_rows(measured.entry)
    on_form = bool(rows) and isinstance(rows[0].data, Run)
    way = "to" if on_form else "from"
    columns = {
        "Setting": ("setting", 0),
        "Start": ("start", None),
        "Heading (°)": ("heading", 0),
        "Power (kW)": ("power_kw", 0),
        "Shaft (rpm)": ("rpm", 1),
        "V_G (kn)": ("gps_kn", 2),
        **({"V_WR (kn)": ("wind_kn", 1)} if on_form else {"V_WR (m/s)": ("wind_ms", 1)}),
        "ψ_WR (°)": ("wind_from", 0),
        **{
            f"{name} {title}": (f"{system}_{field}", decimals)
            for system, name in (("wave", "Sea"), ("swell", "Swell"))
            for title, field, decimals in (("(m)", "m", 1), ("(s)", "s", 1), (f"{way} (°)", way, 0))
        },
    }

    def cell(name: str, decimals: int | None) -> Callable[[int], str]:
        def text(place: int) -> str:
            value = getattr(rows[place].data, name)
            return (value or "–") if isinstance(value, str) else figure(value, decimals)

        return text

    cells = {title: cell(*column) for title, column in columns.items()}
    return _sheet(range(len(rows)), {"Run": lambda place: rows[place].index or "1", **cells})


def conditions(measured: Measured) -> Sheet:
    left_out = {row.path for row, _ in measured.analysed.left_out}
    runs = run_conditions(measured.entry, measured.project.ship)

    def against(condition: Condition | None) -> str:
        if condition is None:
            return "–"
        value, limit = (figure(number, condition.decimals) for number in (condition.value, condition.limit))
        if condition.met is None:
            return "not recorded" if condition.value is None else value
        sign = ("≥" if condition.is_least else "≤") if condition.met else ("<" if condition.is_least else ">")
        return f"{value} {sign} {limit}"

    def verdict(place: int) -> str:
        run = runs[place]
        met = [one.met for one in (run.duration, run.wind, run.waves, run.depth, run.current) if one]
        if run.row.path in left_out:
            return "Left out"
        return "Beyond a limit" if False in met else "Not known" if None in met else "Within limits"

    return _sheet(
        range(len(runs)),
        {
            "Run": lambda place: runs[place].row.index or "1",
            "Duration (min)": lambda place: against(runs[place].duration),
            "True wind at 10 m (m/s)": lambda place: against(runs[place].wind),
            "Wave height (m)": lambda place: against(runs[place].waves),
            "Water depth (m)": lambda place: against(runs[place].depth),
            "GPS less log (kn)": lambda place: against(runs[place].current),
            "Result": verdict,
        },
    )


def wind(measured: Measured) -> Sheet:
    def of(step: str, part: int) -> Callable[[Corrected], str]:
        return lambda one: figure(getattr(one.wind, step)[part], (2, 1)[part])

    return _by_run(
        measured,
        {
            "V_WT (m/s)": of("true", 0),
            "ψ_WT (°)": of("true", 1),
            "Mean V_WT (m/s)": of("mean", 0),
            "Mean ψ_WT (°)": of("mean", 1),
            "At 10 m (m/s)": of("at_height", 0),
            "V_WRref (m/s)": of("relative", 0),
            "ψ_WRref (°)": of("relative", 1),
            "C_AA": lambda one: figure(one.wind.coefficient if one.wind else None, 4),
            "R_AA (kN)": lambda one: _kilo(one.wind_resistance),
        },
    )


def waves(measured: Measured) -> Sheet:
    def of(swell: bool, name: str, decimals: int) -> Callable[[Corrected], str]:
        def text(one: Corrected) -> str:
            value = next((getattr(system, name) for system in one.waves if system.swell is swell), None)
            return figure(None if name == "period" and not value else value, decimals)

        return text

    columns = {
        f"{system} {title}": of(swell, name, decimals)
        for system, swell in (("Sea", False), ("Swell", True))
        for title, name, decimals in (
            ("height (m)", "height", 2),
            ("period (s)", "period", 1),
            ("off the bow (°)", "angle", 0),
        )
    }
    return _by_run(measured, {**columns, "R_AW (kN)": lambda one: _kilo(one.wave_resistance)})


def power(measured: Measured) -> Sheet:
    runs = measured.analysed.runs
    if runs and runs[0].is_entered:
        return _by_run(
            measured,
            {
                "Measured power (kW)": lambda one: figure(one.run.power_kw, 0),
                "Correction (kW)": lambda one: figure(one.ideal_kw - one.run.power_kw, 0),
                "Corrected power (kW)": lambda one: figure(one.ideal_kw, 0),
            },
        )
    return _by_run(
        measured,
        {
            "V_S (kn)": lambda one: figure(one.speed_kn, 3),
            "R_AA (kN)": lambda one: _kilo(one.wind_resistance),
            "R_AW (kN)": lambda one: _kilo(one.wave_resistance),
            "R_AS (kN)": lambda one: _kilo(one.water_resistance),
            "ΔR (kN)": lambda one: _kilo(one.added_resistance),
            "P_ms (kW)": lambda one: figure(one.delivered_kw, 1),
            "P_id (kW)": lambda one: figure(one.ideal_kw, 1),
            "n_id (rpm)": lambda one: figure(one.ideal_rpm, 1),
        },
    )


def current(measured: Measured) -> Sheet:
    analysed = measured.analysed
    tide = analysed.tide
    shown = {
        one.run.number: sense(analysed.runs[0], out) * current_shown(out, back) / KNOT
        for out, back in double_runs(analysed.runs)
        for one in (out, back)
    }

    def along(one: Corrected) -> str:
        return figure(tide.at(one.run.seconds or 0) / KNOT if tide else shown[one.run.number], 3)

    return _by_run(
        measured,
        {
            "Setting": lambda one: str(one.run.setting),
            "t (h)": lambda one: figure(None if one.run.seconds is None else one.run.seconds / 3600, 2),
            "V_G (kn)": lambda one: figure(one.run.ground / KNOT, 2),
            "V_C (kn)" if tide else "Current in the double run (kn)": along,
            "V_S (kn)": lambda one: figure(one.speed_kn, 3),
        },
    )


def shallow(measured: Measured) -> Sheet | None:
    """None where the water was deep enough to need no correction."""
    runs = measured.analysed.runs
    if any(one.deep_speed != one.speed for one in runs):
        speeds: dict[str, Callable[[Corrected], str]] = {
            "V_S (kn)": lambda one: figure(one.speed_kn, 3),
            "ΔV (kn)": lambda one: figure(one.deep_speed_kn - one.speed_kn, 3),
            "V_deep (kn)": lambda one: figure(one.deep_speed_kn, 3),
        }
        return _by_run(measured, speeds)
    if not any(one.shallow for one in runs):
        return None

    def of(name: str, scale: float, decimals: int) -> Callable[[Corrected], str]:
        return lambda one: figure(getattr(one.shallow, name) / scale, decimals)

    return _by_run(
        measured,
        {
            "P_id (kW)": lambda one: figure(one.ideal_kw, 1),
            "R_V (kN)": of("viscous", 1000, 1),
            "ΔR_V (kN)": of("added", 1000, 2),
            "Sinkage (m)": of("sinkage", 1, 3),
            "r": of("factor", 1, 5),
            "P_deep (kW)": lambda one: figure(one.deep_kw, 1),
        },
    )


def corrected_points(measured: Measured) -> Sheet:
    """From each point in the measured kind of power to brake power at the reference displacement."""
    reference = measured.reference_displacement
    factor = measured.displacement_factor(reference)
    pairs = list(zip(measured.analysed.points, measured.points(reference), strict=True))
    return _sheet(
        pairs,
        {
            "Point": lambda pair: pair[0].title.capitalize(),
            "Speed (kn)": lambda pair: figure(pair[0].speed_kn, 3),
            "Calm, deep water (kW)": lambda pair: figure(pair[0].power_kw, 1),
            "At the reference displacement (kW)": lambda pair: figure(factor and factor.value * pair[0].power_kw, 1),
            "Brake power (kW)": lambda pair: figure(pair[1].power.value, 1),
        },
    )


def ratios(found: Sequence[Ratio]) -> Sheet:
    return _sheet(
        found,
        {
            "Point": lambda one: one.point.title.capitalize() if one.point.tag else "Service point",
            "Speed (kn)": lambda one: figure(one.point.speed.value, 3),
            "Trial, brake power (kW)": lambda one: figure(one.point.power.value, 1),
            "Predicted (kW)": lambda one: figure(one.predicted.value, 1),
            "Ratio": lambda one: figure(one.value.value, 4),
        },
    )


# What fits beside a row's title, with two letters for each cell's margins.
_LETTERS_ACROSS = 80


def across(rows: dict[str, Sequence[str]], most: int = 10) -> list[dict[str, Sequence[str]]]:
    """Rows of a wide table, cut into tables that fit a page."""
    count = max(map(len, rows.values()), default=0)
    longest = max((len(cell) for cells in rows.values() for cell in cells), default=1)
    most = max(min(most, _LETTERS_ACROSS // (longest + 2)), 1)
    # In even parts, so that no point stands in a table of its own.
    size = math.ceil(count / math.ceil(count / most)) if count else most
    return [{title: cells[start : start + size] for title, cells in rows.items()} for start in range(0, count, size)]
