"""Each curve and trial by itself: its points, its loading, its runs and what it must state."""

import math
from collections.abc import Iterator, Sequence
from statistics import median

from seemp_studio.eexi.speed.loading import Loading, curve_loading, eexi_loading
from seemp_studio.eexi.speed.measured import Measured, measurements
from seemp_studio.eexi.trial.conditions import beaufort_limit, wave_limit
from seemp_studio.eexi.trial.sailed import Row, logged_rows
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
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.review.checks.reference_speed._evidence import shape_of
from seemp_studio.review.figures import Figures
from seemp_studio.rules import rule
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("reference_speed")

_DEVICE_SAVING_TOO_HIGH = Check(
    "device-saving-too-high",
    Severity.WARNING,
    "A saving of {saving} % is claimed for the device. Few save over {most} %.",
    "IACS Rec. 172 4.4",
)
_POINT_OFF_CURVE = Check(
    "point-off-curve",
    Severity.WARNING,
    "In {source}, {power} kW at {speed} kn is off the line of the other points{what_they_give}. [[Look for a slip.]]",
    "IACS Rec. 172 4.2",
)
_LOADING_WEIGHTS_DISAGREE = Check(
    "loading-weights-disagree",
    Severity.WARNING,
    "The displacement is {displacement:0} t, but {deadweight:0} t deadweight and {lightweight:0} t lightweight make "
    "{total:0} t. [[Look for another draught's figure, or a volume in m³.]]",
)
_LOADING_DISPLACEMENT_TOO_SMALL = Check(
    "loading-displacement-too-small",
    Severity.WARNING,
    "The displacement is {displacement:0} t, which is no more than the deadweight or the lightweight alone.",
)
_LOADING_DISPLACEMENT_AGAINST_DRAUGHT = Check(
    "loading-displacement-against-draught",
    Severity.WARNING,
    "The displacement is {displacement:0} t at {draught:2} m, a block coefficient of {block:2}. One of the two "
    "belongs to another condition.",
)
_CURVE_NOT_AT_EEXI_DRAUGHT = Check(
    "curve-not-at-eexi-draught",
    Severity.WARNING,
    "This curve is at {draught:2} m, but the EEXI draught is {eexi_draught:2} m. "
    "[[Enter it as a curve at another draught.]]",
    "IACS Rec. 172 4.1",
)
_CONTAINERSHIP_CURVE_AT_FULL_DRAUGHT = Check(
    "containership-curve-at-full-draught",
    Severity.WARNING,
    "This curve is at {draught:2} m, but a containership's EEXI draught is at 70 % deadweight.",
    "MEPC.364(79) 2.2.3",
)
_BALLAST_TOO_DEEP = Check(
    "ballast-too-deep",
    Severity.WARNING,
    "This {size} is {share:0} % of the summer {size}, which is no ballast condition.",
)
_DESIGN_LOAD_TOO_LIGHT = Check(
    "design-load-too-light",
    Severity.WARNING,
    "This {size} is {share:0} % of the summer {size}: a ballast condition, which no formula may move.",
    "IACS Rec. 172 4.1",
)
_DESIGN_LOAD_TOO_DEEP = Check(
    "design-load-too-deep",
    Severity.WARNING,
    "This {size} is {share:0} % of the summer {size}. "
    "[[Look for the displacement in place of the deadweight, or a slip.]]",
)
_DRAUGHT_AGAINST_DEADWEIGHT = Check(
    "draught-against-deadweight",
    Severity.WARNING,
    "Of this draught and deadweight, one is above the summer figure and one below.",
)
_TRIAL_TRIMMED = Check(
    "trial-trimmed",
    Severity.WARNING,
    "The ship was trimmed by {trim:2} m, so this is no even-keel condition.",
    "IACS Rec. 172 4.1",
)
_POINTS_EXCEED_DOUBLE_RUNS = Check(
    "points-exceed-double-runs", Severity.WARNING, "One double run gives one point, but several are entered."
)
_STATED_WIND_ABOVE_LIMIT = Check(
    "stated-wind-above-limit",
    Severity.WARNING,
    "The trial was run in Beaufort {beaufort}; the usual limit for this ship is {limit}.",
)
_STATED_WAVES_ABOVE_LIMIT = Check(
    "stated-waves-above-limit", Severity.WARNING, "The waves were {height} m high; the usual limit here is {limit:1} m."
)
_NEW_TRIAL_TO_OLD_STANDARD = Check(
    "new-trial-to-old-standard",
    Severity.WARNING,
    "A new trial is analysed to ISO 15016:2015 or later.",
    "IACS Rec. 172 4.7",
)
_EEDI_TRIAL_TO_OLD_STANDARD = Check(
    "eedi-trial-to-old-standard",
    Severity.WARNING,
    "An EEDI trial from {day} follows ISO 15016:2025 or ITTC's procedure of 2024.",
    "MEPC.365(79), as amended",
)
_RUN_POWER_AGAINST_SETTING = Check(
    "run-power-against-setting",
    Severity.WARNING,
    "{run} has {power:0} kW and {other_run:lower} {other_power:0} kW, at one setting. "
    "[[Look for a slip in a power or in the setting's number.]]",
)
_RUN_OFF_PROPELLER_LAW = Check(
    "run-off-propeller-law",
    Severity.WARNING,
    "by the other runs, {power:0} kW goes with about {expected:0} rpm, not {rpm}. "
    "[[Look for a slip, unless the pitch was changed.]]",
)
_RUN_DISTANCE_AGAINST_SPEED = Check(
    "run-distance-against-speed",
    Severity.WARNING,
    "{speed} kn for {minutes} minutes is {sailed:2} nm, but {logged} nm is logged.",
    "MEPC.1/Circ.901 4.8",
)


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
    saving, most = project.speed.retrofit.saving_pct, _LIMITS["most_device_saving_pct"]
    if project.speed.retrofit.device is Device.PROPULSION and saving and saving > most:
        yield _DEVICE_SAVING_TOO_HIGH.at("speed.retrofit.saving_pct", saving=saving, most=most)


def _points(project: Project, points: Sequence[CurvePoint | TrialPoint], path: str, title: str) -> Iterator[Finding]:
    for row in entries(points, path):
        yield from (row.missing(name) for name in ("speed_kn", "power_kw") if not row.data.has(name))
    for (speed, power, number), column, expected in shape_of(project.speed, points)[0]:
        if not math.isfinite(expected):
            they_give = phrase("")
        elif column == "speed_kn":
            they_give = phrase(", which put that power at about {speed:1} kn", speed=expected)
        else:
            they_give = phrase(", which give about {power:0} kW there", power=round(expected, -1))
        yield _POINT_OFF_CURVE.at(
            f"{path}.{number}.{column}", source=phrase(title), power=power, speed=speed, what_they_give=they_give
        )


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
    if deadweight and light and abs((deadweight + light) / displacement - 1) > _LIMITS["displacement_tolerance_share"]:
        return [
            _LOADING_WEIGHTS_DISAGREE.at(
                field, displacement=displacement, deadweight=deadweight, lightweight=light, total=deadweight + light
            )
        ]
    if displacement <= max(deadweight or 0, light or 0):
        return [
            _LOADING_DISPLACEMENT_TOO_SMALL.at(
                field, displacement=displacement, weights=(round(deadweight or 0), round(light or 0))
            )
        ]
    ship = project.ship
    if ship.lpp_m and ship.breadth_m and loading.draught_m:
        block = displacement / (rule("trial_ideal")["booklet_t_m3"] * ship.lpp_m * ship.breadth_m * loading.draught_m)
        if not _LIMITS["block_coefficient"][0] < block < _LIMITS["block_coefficient"][1]:
            return [
                _LOADING_DISPLACEMENT_AGAINST_DRAUGHT.at(
                    field, displacement=displacement, draught=loading.draught_m, block=block
                )
            ]
    return []


def _eexi_displacement(project: Project) -> list[Finding]:
    return _weights(project, eexi_loading(project), "speed.eexi_displacement_t")


def _eexi_draught(project: Project, draught: float | None, field: str) -> Iterator[Finding]:
    wanted, summer = eexi_loading(project).draught_m, project.ship.draught_m
    is_containership = project.ship.ship_type is ShipType.CONTAINERSHIP
    if draught and wanted and abs(draught / wanted - 1) > _LIMITS["eexi_draught_tolerance_share"]:
        yield _CURVE_NOT_AT_EEXI_DRAUGHT.at(field, draught=draught, eexi_draught=wanted)
    elif draught and summer and is_containership and draught > _LIMITS["containership_full_draught_share"] * summer:
        yield _CONTAINERSHIP_CURVE_AT_FULL_DRAUGHT.at(field, draught=draught)


def _loading(project: Project, loading: Loading, path: str, draught_field: str) -> Iterator[Finding]:
    ship = project.ship
    yield from _weights(project, loading, f"{path}.displacement_t")
    by_draught = loading.draught_m / ship.draught_m if loading.draught_m and ship.draught_m else None
    by_weight = loading.dwt / ship.dwt if loading.dwt and ship.dwt else None
    for share, field, what in ((by_weight, f"{path}.dwt", "deadweight"), (by_draught, draught_field, "draught")):
        if share is None or loading.draught is Draught.EEXI:
            continue
        if loading.draught is Draught.BALLAST and share > _LIMITS["deepest_ballast_share"]:
            yield _BALLAST_TOO_DEEP.at(field, size=phrase(what), share=100 * share)
        elif loading.draught is Draught.DESIGN and share < _LIMITS["lightest_design_load_share"]:
            yield _DESIGN_LOAD_TOO_LIGHT.at(field, size=phrase(what), share=100 * share)
        elif loading.draught is Draught.DESIGN and share > _LIMITS["deepest_design_load_share"]:
            yield _DESIGN_LOAD_TOO_DEEP.at(field, size=phrase(what), share=100 * share)
    if not (by_draught and by_weight):
        return
    both_differ = min(abs(by_draught - 1), abs(by_weight - 1)) > _LIMITS["same_as_summer_share"]
    if both_differ and (by_draught > 1) != (by_weight > 1):
        yield _DRAUGHT_AGAINST_DEADWEIGHT.at(draught_field, deadweight=round(loading.dwt or 0))


def _trial(project: Project, measured: Measured, entry: Entry[Trial], is_used: bool) -> Iterator[Finding]:
    trial, ship = entry.data, project.ship
    if trial.holds is TrialData.POINTS:
        yield from _points(project, trial.points, entry.field("points"), "the trial")
    fore, aft = trial.draught_fore_m, trial.draught_aft_m
    is_even = measured.draught is not Draught.BALLAST and not measured.loading.trimmed
    most_trim = _LIMITS["even_keel_trim_share_of_length"]
    if is_even and fore and aft and ship.lpp_m and abs(aft - fore) > most_trim * ship.lpp_m:
        yield _TRIAL_TRIMMED.at(entry.field("draught_aft_m"), trim=abs(aft - fore))
    yield from _edition(project, entry)
    if trial.holds is TrialData.RUNS:
        return
    if trial.runs is None and is_used:
        yield entry.missing("runs")
    if trial.runs is Runs.ONE and len(entries(trial.points, "")) > 1 and trial.holds is TrialData.POINTS:
        yield _POINTS_EXCEED_DOUBLE_RUNS.at(entry.field("runs"), points=len(entries(trial.points, "")))
    force, height = beaufort_limit(ship), wave_limit(ship)
    clause = rule("trial_conditions").clause
    if force and trial.beaufort and trial.beaufort > force:
        yield _STATED_WIND_ABOVE_LIMIT.at(entry.field("beaufort"), clause=clause, beaufort=trial.beaufort, limit=force)
    if height and trial.wave_m and trial.wave_m > height:
        yield _STATED_WAVES_ABOVE_LIMIT.at(entry.field("wave_m"), clause=clause, height=trial.wave_m, limit=height)


def _edition(project: Project, entry: Entry[Trial]) -> Iterator[Finding]:
    trial, latest = entry.data, rule("trial_edition_2025")
    is_own = trial.holds is TrialData.RUNS and trial.analysis.corrections is Corrections.CALCULATED
    field = entry.field("analysis.edition" if is_own else "standard")
    older = trial.standard in (Standard.ISO_2002, Standard.OTHER, Standard.UNCORRECTED)
    if trial.holds is not TrialData.RUNS and trial.new_trial and older:
        yield _NEW_TRIAL_TO_OLD_STANDARD.at(field)
    if is_own:
        is_past = trial.analysis.edition is Edition.ISO_2015
    else:
        is_past = trial.holds is not TrialData.RUNS and (older or trial.standard is Standard.ISO_2015)
    if is_past and project.eedi.prepare and trial.held_on and trial.held_on >= latest["eedi_from"]:
        yield _EEDI_TRIAL_TO_OLD_STANDARD.at(field, day=latest["eedi_from"], held=trial.held_on)


def _runs(rows: Sequence[Row]) -> Iterator[Finding]:
    absorbed = [row.data.power_kw / row.data.rpm**3 for row in rows if row.data.power_kw and row.data.rpm]
    turns = [row.data.rpm for row in rows if row.data.rpm]
    # A controllable pitch propeller at constant speed follows no propeller law.
    are_enough = len(absorbed) >= _LIMITS["least_runs_for_propeller_law"]
    follows_law = are_enough and median(turns) > _LIMITS["least_rpm_span_ratio"] * min(turns)
    before: dict[int | None, Row] = {}
    for row in rows:
        run, earlier = row.data, before.get(row.data.setting)
        before[run.setting] = row
        other = earlier.data.power_kw if earlier else None
        if earlier and other and run.power_kw and abs(run.power_kw / other - 1) > _LIMITS["same_setting_power_share"]:
            yield _RUN_POWER_AGAINST_SETTING.at(
                row.field("power_kw"), run=row.called, power=run.power_kw, other_run=earlier.called, other_power=other
            )
        elif follows_law and run.power_kw and run.rpm:
            expected = math.cbrt(run.power_kw / median(absorbed))
            if abs((expected / run.rpm) ** 3 - 1) > _LIMITS["propeller_law_tolerance_share"]:
                yield _RUN_OFF_PROPELLER_LAW.at(
                    row.field("rpm"), subject=row.title, power=run.power_kw, expected=expected, rpm=run.rpm
                )
        if isinstance(run, Run) and run.distance_nm and run.gps_kn and run.minutes:
            sailed = run.gps_kn * run.minutes / 60
            if abs(run.distance_nm / sailed - 1) > _LIMITS["run_distance_tolerance_share"]:
                yield _RUN_DISTANCE_AGAINST_SPEED.at(
                    row.field("distance_nm"),
                    subject=row.title,
                    speed=run.gps_kn,
                    minutes=run.minutes,
                    sailed=sailed,
                    logged=run.distance_nm,
                )
