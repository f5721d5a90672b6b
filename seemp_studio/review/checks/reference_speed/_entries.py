"""Each curve and trial by itself: its points, its loading, its runs and what it must state."""

import math
from collections.abc import Iterator, Sequence
from statistics import median

from seemp_studio.eexi.speed.loading import Loading, curve_loading, eexi_loading
from seemp_studio.eexi.speed.measured import Measured, measurements
from seemp_studio.eexi.trial.conditions import beaufort_limit, wave_limit
from seemp_studio.eexi.trial.sailed import Row, logged_rows
from seemp_studio.model.dates import long_date
from seemp_studio.model.design import (
    Corrections,
    CurvePoint,
    Device,
    Draught,
    Edition,
    Run,
    Runs,
    Standard,
    Trial,
    TrialData,
    TrialPoint,
)
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.review.checks.reference_speed._evidence import shape_of
from seemp_studio.review.figures import Figures
from seemp_studio.rules import rule
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, warning

_SAME_WEIGHT, _SAME_DRAUGHT = 0.03, 0.04
_BLOCK = (0.4, 0.95)
# Of the summer draught or deadweight: above the first is no ballast, below the second no load.
_DEEPEST_BALLAST, _LIGHTEST_LOAD = 0.92, 0.45
_DEEPEST_LOAD = 1.25
_TRIMMED = 0.005
_SAME_SETTING, _SAME_DISTANCE, _SAME_PROPELLER = 0.12, 0.08, 0.2


def check_entries(figures: Figures, used: set[str]) -> Iterator[Finding]:
    """`used` holds the paths that a Vref rests on."""
    project = figures.project
    yield from _eexi_displacement(project)
    for curve in entries(project.speed.curves, "speed.curves", "Curve"):
        yield from _points(
            project, curve.data.points, curve.field("points"), curve.title.lower() if curve.index else "the curve"
        )
        loading = curve_loading(project, curve.data)
        if curve.data.draught is Draught.EEXI:
            yield from _eexi_draught(project, curve.data.draught_m, curve.field("draught_m"))
        else:
            yield from _loading(project, loading, curve.path, curve.field("draught_m"))
    for measured in measurements(project):
        yield from _loading(project, measured.loading, measured.path, measured.entry.field("draught_fore_m"))
        if measured.holds is TrialData.RUNS:
            yield from _runs([row for row in logged_rows(measured.entry) if not row.data.left_out.strip()])
        if isinstance(measured.data, Trial):
            yield from _trial(project, measured, Entry(measured.data, measured.path), measured.path in used)
    saving, most = project.speed.retrofit.saving_pct, rule("speed_plausibility")["most_saving_pct"]
    if project.speed.retrofit.device is Device.PROPULSION and saving and saving > most:
        message = f"A saving of {figure(saving)} % is claimed for the device. Few save over {most} %."
        yield warning(message, "speed.retrofit.saving_pct", "IACS Rec. 172 4.4")


def _points(project: Project, points: Sequence[CurvePoint | TrialPoint], path: str, title: str) -> Iterator[Finding]:
    for row in entries(points, path):
        yield from (row.missing(name) for name in ("speed_kn", "power_kw") if not row.data.has(name))
    for (speed, power, number), column, expected in shape_of(project.speed, points)[0]:
        message = f"In {title}, {figure(power)} kW at {figure(speed)} kn is off the line of the other points"
        if math.isfinite(expected) and column == "speed_kn":
            message += f", which put that power at about {figure(expected, 1)} kn"
        elif math.isfinite(expected):
            message += f", which give about {figure(round(expected, -1), 0)} kW there"
        yield warning(f"{message}. Look for a slip.", f"{path}.{number}.{column}", "IACS Rec. 172 4.2")


def _lightweight(project: Project) -> float | None:
    ship = project.ship
    if ship.lightweight_t or not (ship.displacement_m3 and ship.dwt):
        return ship.lightweight_t
    by_volume: float = rule("trial_ideal")["booklet_t_m3"] * ship.displacement_m3 - ship.dwt
    return by_volume if by_volume > 0 else None


def _weights(project: Project, loading: Loading, field: str) -> list[Finding]:
    displacement, deadweight, light = loading.displacement_t, loading.dwt, _lightweight(project)
    if not displacement:
        return []
    start = f"The displacement is {figure(displacement, 0)} t"
    if deadweight and light and abs((deadweight + light) / displacement - 1) > _SAME_WEIGHT:
        message = (
            f"{start}, but {figure(deadweight, 0)} t deadweight and {figure(light, 0)} t lightweight make "
            f"{figure(deadweight + light, 0)} t. Look for another draught's figure, or a volume in m³."
        )
        return [warning(message, field)]
    if displacement <= max(deadweight or 0, light or 0):
        return [warning(f"{start}, which is no more than the deadweight or the lightweight alone.", field)]
    ship = project.ship
    if ship.lpp_m and ship.breadth_m and loading.draught_m:
        block = displacement / (rule("trial_ideal")["booklet_t_m3"] * ship.lpp_m * ship.breadth_m * loading.draught_m)
        if not _BLOCK[0] < block < _BLOCK[1]:
            message = f"{start} at {figure(loading.draught_m, 2)} m, a block coefficient of {figure(block, 2)}."
            return [warning(f"{message} One of the two belongs to another condition.", field)]
    return []


def _eexi_displacement(project: Project) -> list[Finding]:
    return _weights(project, eexi_loading(project), "speed.eexi_displacement_t")


def _eexi_draught(project: Project, draught: float | None, field: str) -> Iterator[Finding]:
    wanted, summer = eexi_loading(project).draught_m, project.ship.draught_m
    if draught and wanted and abs(draught / wanted - 1) > _SAME_DRAUGHT:
        message = f"This curve is at {figure(draught, 2)} m, but the EEXI draught is {figure(wanted, 2)} m."
        yield warning(f"{message} Enter it as a curve at another draught.", field, "IACS Rec. 172 4.1")
    elif draught and summer and project.ship.ship_type is ShipType.CONTAINERSHIP and draught > 0.97 * summer:
        message = f"This curve is at {figure(draught, 2)} m, but a containership's EEXI draught is at 70 % deadweight."
        yield warning(message, field, "MEPC.364(79) 2.2.3")


def _loading(project: Project, loading: Loading, path: str, draught_field: str) -> Iterator[Finding]:
    ship = project.ship
    yield from _weights(project, loading, f"{path}.displacement_t")
    by_draught = loading.draught_m / ship.draught_m if loading.draught_m and ship.draught_m else None
    by_weight = loading.dwt / ship.dwt if loading.dwt and ship.dwt else None
    for share, field, what in ((by_weight, f"{path}.dwt", "deadweight"), (by_draught, draught_field, "draught")):
        if share is None or loading.draught is Draught.EEXI:
            continue
        start = f"This {what} is {figure(100 * share, 0)} % of the summer {what}"
        if loading.draught is Draught.BALLAST and share > _DEEPEST_BALLAST:
            yield warning(f"{start}, which is no ballast condition.", field)
        elif loading.draught is Draught.DESIGN and share < _LIGHTEST_LOAD:
            yield warning(f"{start}: a ballast condition, which no formula may move.", field, "IACS Rec. 172 4.1")
        elif loading.draught is Draught.DESIGN and share > _DEEPEST_LOAD:
            yield warning(f"{start}. Look for the displacement in place of the deadweight, or a slip.", field)
    if (
        by_draught
        and by_weight
        and abs(by_draught - 1) > 0.03 < abs(by_weight - 1)
        and (by_draught > 1) != (by_weight > 1)
    ):
        yield warning("Of this draught and deadweight, one is above the summer figure and one below.", draught_field)


def _trial(project: Project, measured: Measured, entry: Entry[Trial], is_used: bool) -> Iterator[Finding]:
    trial, ship = entry.data, project.ship
    if trial.holds is TrialData.POINTS:
        yield from _points(project, trial.points, entry.field("points"), "the trial")
    fore, aft = trial.draught_fore_m, trial.draught_aft_m
    is_even = measured.draught is not Draught.BALLAST and not measured.loading.trimmed
    if is_even and fore and aft and ship.lpp_m and abs(aft - fore) > _TRIMMED * ship.lpp_m:
        message = f"The ship was trimmed by {figure(abs(aft - fore), 2)} m, so this is no even-keel condition."
        yield warning(message, entry.field("draught_aft_m"), "IACS Rec. 172 4.1")
    yield from _edition(project, entry)
    if trial.holds is TrialData.RUNS:
        return
    if trial.runs is None and is_used:
        yield entry.missing("runs")
    if trial.runs is Runs.ONE and len(entries(trial.points, "")) > 1 and trial.holds is TrialData.POINTS:
        yield warning("One double run gives one point, but several are entered.", entry.field("runs"))
    force, height = beaufort_limit(ship), wave_limit(ship)
    clause = rule("trial_conditions").clause
    if force and trial.beaufort and trial.beaufort > force:
        message = f"The trial was run in Beaufort {trial.beaufort}; the usual limit for this ship is {force}."
        yield warning(message, entry.field("beaufort"), clause)
    if height and trial.wave_m and trial.wave_m > height:
        message = f"The waves were {figure(trial.wave_m)} m high; the usual limit here is {figure(height, 1)} m."
        yield warning(message, entry.field("wave_m"), clause)


def _edition(project: Project, entry: Entry[Trial]) -> Iterator[Finding]:
    trial, latest = entry.data, rule("trial_edition_2025")
    is_own = trial.holds is TrialData.RUNS and trial.analysis.corrections is Corrections.CALCULATED
    field = entry.field("analysis.edition" if is_own else "standard")
    older = trial.standard in (Standard.ISO_2002, Standard.OTHER, Standard.UNCORRECTED)
    if trial.holds is not TrialData.RUNS and trial.new_trial and older:
        yield warning("A new trial is analysed to ISO 15016:2015 or later.", field, "IACS Rec. 172 4.7")
    if is_own:
        is_past = trial.analysis.edition is Edition.ISO_2015
    else:
        is_past = trial.holds is not TrialData.RUNS and (older or trial.standard is Standard.ISO_2015)
    if is_past and project.eedi.prepare and trial.held_on and trial.held_on >= latest["eedi_from"]:
        message = (
            f"An EEDI trial from {long_date(latest['eedi_from'])} follows ISO 15016:2025 or ITTC's procedure of 2024."
        )
        yield warning(message, field, "MEPC.365(79), as amended")


def _runs(rows: Sequence[Row]) -> Iterator[Finding]:
    absorbed = [row.data.power_kw / row.data.rpm**3 for row in rows if row.data.power_kw and row.data.rpm]
    turns = [row.data.rpm for row in rows if row.data.rpm]
    # A controllable pitch propeller at constant speed follows no propeller law.
    follows_law = len(absorbed) > 3 and median(turns) > 1.03 * min(turns)
    before: dict[int | None, Row] = {}
    for row in rows:
        run, earlier = row.data, before.get(row.data.setting)
        before[run.setting] = row
        other = earlier.data.power_kw if earlier else None
        if earlier and other and run.power_kw and abs(run.power_kw / other - 1) > _SAME_SETTING:
            message = (
                f"{row.title} has {figure(run.power_kw, 0)} kW and {earlier.title.lower()} {figure(other, 0)} kW, at "
                "one setting. Look for a slip in a power or in the setting's number."
            )
            yield warning(message, row.field("power_kw"))
        elif follows_law and run.power_kw and run.rpm:
            expected = math.cbrt(run.power_kw / median(absorbed))
            if abs((expected / run.rpm) ** 3 - 1) > _SAME_PROPELLER:
                message = (
                    f"{row.title}: by the other runs, {figure(run.power_kw, 0)} kW goes with about "
                    f"{figure(expected, 0)} rpm, not {figure(run.rpm)}. Look for a slip, unless the pitch was changed."
                )
                yield warning(message, row.field("rpm"))
        if isinstance(run, Run) and run.distance_nm and run.gps_kn and run.minutes:
            sailed = run.gps_kn * run.minutes / 60
            if abs(run.distance_nm / sailed - 1) > _SAME_DISTANCE:
                message = (
                    f"{row.title}: {figure(run.gps_kn)} kn for {figure(run.minutes)} minutes is "
                    f"{figure(sailed, 2)} nm, but {figure(run.distance_nm)} nm is logged."
                )
                yield warning(message, row.field("distance_nm"), "MEPC.1/Circ.901 4.8")
