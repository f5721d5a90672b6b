"""Each run's conditions against their limits."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass

from seemp_studio.eexi.trial import wind
from seemp_studio.eexi.trial.corrections import deep_water_m, edition_rule
from seemp_studio.eexi.trial.hull import GRAVITY, KNOT
from seemp_studio.eexi.trial.sailed import Measurement, Row, logged_rows
from seemp_studio.model.design import Corrections, CurrentMethod, Edition, InService, ReferenceTrial, Run
from seemp_studio.model.ship import Ship
from seemp_studio.rules import rule
from seemp_studio.working import Check
from seemp_studio.working.findings import Finding, Severity

_CIRCULAR = "MEPC.1/Circ.901 4.3"
_UNCONFIRMED = "This limit is unconfirmed and changes no figure[[; check it in the standard]]."

_TRIAL_WIND_TOO_STRONG = Check(
    "trial-wind-too-strong", Severity.WARNING, f"The wind was above Beaufort {{force:d}}. {_UNCONFIRMED}"
)
_SHIP_OUTSIDE_TRIAL_METHODS = Check(
    "ship-outside-trial-methods",
    Severity.WARNING,
    "These methods are for displacement ships of {shortest} to {longest} m; this is {length} m.",
    "ISO 15016:2025",
)
_TRIAL_WATER_TOO_SHALLOW = Check(
    "trial-water-too-shallow",
    Severity.WARNING,
    f"Water under {{depth:0}} m deep is too shallow for a valid trial of this ship. {_UNCONFIRMED}",
)
_SHALLOW_WATER_UNCORRECTED = Check(
    "shallow-water-uncorrected", Severity.WARNING, f"Water under {{depth:0}} m deep slows this ship. {_UNCONFIRMED}"
)
_RUN_TOO_SHORT = Check(
    "run-too-short", Severity.WARNING, "{run} lasted {minutes} minutes; it should last {least} or more."
)
_RUN_WIND_TOO_STRONG = Check(
    "run-wind-too-strong",
    Severity.WARNING,
    f"the true wind was {{wind:1}} m/s (Beaufort {{force:d}}), above {{limit}} m/s. {_UNCONFIRMED}",
)
_RUN_WAVES_TOO_HIGH = Check(
    "run-waves-too-high", Severity.WARNING, f"the waves were above {{limit:1}} m. {_UNCONFIRMED}"
)
_RUN_WITHOUT_LOG_SPEED = Check(
    "run-without-log-speed", Severity.WARNING, "with no log speed, the current cannot be checked.", _CIRCULAR
)
_RUN_CURRENT_TOO_STRONG = Check(
    "run-current-too-strong",
    Severity.WARNING,
    "GPS and log speed differ by {difference:2} kn; it should be under {limit} kn.",
    _CIRCULAR,
)


@dataclass(frozen=True)
class Condition:
    """`value` or `limit` is None where an entry is missing for it."""

    value: float | None
    limit: float | None
    decimals: int
    is_least: bool = False

    @property
    def met(self) -> bool | None:
        if self.value is None or self.limit is None:
            return None
        return round(self.value - self.limit, 9) * (-1 if self.is_least else 1) <= 0


@dataclass(frozen=True)
class RunConditions:
    """In minutes, m/s at 10 m, metres, metres and knots. Only the circular's form has a log speed."""

    row: Row
    duration: Condition
    wind: Condition
    waves: Condition
    depth: Condition
    current: Condition | None


def beaufort_limit(ship: Ship) -> int | None:
    limits = rule("trial_conditions")
    return limits["beaufort"][ship.lpp_m > limits["long_ship_m"]] if ship.lpp_m else None


def wave_limit(ship: Ship, measured: bool = False) -> float | None:
    factor = rule("trial_limits")["measured_wave_factor"] if measured else rule("trial_conditions")["wave_factor"]
    return factor * math.sqrt(ship.lpp_m / 100) if ship.lpp_m else None


def mean_draught(measurement: Measurement) -> float | None:
    fore, aft = measurement.data.draught_fore_m, measurement.data.draught_aft_m
    return (fore + aft) / 2 if fore and aft else None


def corrects_depth(measurement: Measurement) -> bool:
    methods = measurement.data.analysis
    return methods.corrections is Corrections.CALCULATED and not methods.skip_depth


def _least_depth(measurement: Measurement, ship: Ship, speed: float) -> float | None:
    """With a correction, the least depth of a valid trial; without one, the depth that needs none."""
    draught, limits = mean_draught(measurement), rule("trial_limits")
    if draught is None or ship.breadth_m is None:
        return None
    if not corrects_depth(measurement):
        return deep_water_m(ship.breadth_m, draught, speed)
    return float(max(limits["least_depth_by_draught"] * draught, limits["least_depth_by_speed"] * speed**2 / GRAVITY))


def _true_wind(measurement: Measurement, row: Row) -> float | None:
    run, height = row.data, measurement.data.anemometer_m
    speed = run.wind_ms if not isinstance(run, Run) else None if run.wind_kn is None else KNOT * run.wind_kn
    if speed is None or run.wind_from is None or run.gps_kn is None:
        return None
    root = edition_rule(measurement.data.analysis.edition or Edition.ISO_2015)["wind_profile_root"]
    true = wind.true_wind(wind.Wind(speed, run.wind_from), 0, KNOT * run.gps_kn)
    return true.speed * (wind.height_factor(height, root) if height else 1)


def run_conditions(measurement: Measurement, ship: Ship) -> list[RunConditions]:
    data, circular, force = measurement.data, rule("in_service"), beaufort_limit(ship)
    strongest = rule("beaufort_scale")["up_to_ms"][force] if force else None
    found = []
    for row in logged_rows(measurement):
        run, current = row.data, None
        height = None if run.wave_m is None else math.hypot(run.wave_m, run.swell_m or 0)
        # The circular's limit on the current gives way to the standard's own treatment of it.
        if isinstance(run, Run) and data.analysis.current is not CurrentMethod.ITERATIVE:
            slip = abs(run.gps_kn - run.log_kn) if run.gps_kn and run.log_kn else None
            # The circular asks for less than its limit, and speeds are logged to 0.01 kn.
            current = Condition(slip, circular["current_kn"] - 0.001, 2)
        found.append(
            RunConditions(
                row,
                Condition(run.minutes, circular["least_minutes"], 0, is_least=True),
                Condition(_true_wind(measurement, row), strongest, 1),
                Condition(height, wave_limit(ship, data.analysis.waves_measured), 2),
                Condition(data.water_depth_m, _least_depth(measurement, ship, KNOT * (run.gps_kn or 0)), 0, True),
                current,
            )
        )
    return found


def beyond_limits(measurement: Measurement, ship: Ship, left_out: set[str]) -> Iterator[Finding]:
    """Of the runs that count. `left_out` holds the paths of the others."""
    data, clause = measurement.data, rule("trial_conditions").clause
    runs = [run for run in run_conditions(measurement, ship) if run.row.path not in left_out]
    force, (shortest, longest) = beaufort_limit(ship), rule("trial_limits")["length_m"]
    if force and (data.beaufort or 0) > force:
        yield _TRIAL_WIND_TOO_STRONG.at(measurement.field("beaufort"), clause=clause, force=force)
    if ship.lpp_m and data.analysis.corrections is Corrections.CALCULATED and not shortest <= ship.lpp_m <= longest:
        yield _SHIP_OUTSIDE_TRIAL_METHODS.at(
            measurement.field("analysis.edition"), shortest=shortest, longest=longest, length=f"{ship.lpp_m:g}"
        )
    for run in runs:
        yield from _beyond(run, isinstance(data, InService | ReferenceTrial), clause)
    if shallow := [run.depth.limit or 0 for run in runs if run.depth.met is False]:
        field = measurement.field("water_depth_m")
        if corrects_depth(measurement):
            yield _TRIAL_WATER_TOO_SHALLOW.at(field, clause=clause, depth=max(shallow))
        else:
            yield _SHALLOW_WATER_UNCORRECTED.at(field, clause=clause, depth=max(shallow))


def _beyond(run: RunConditions, in_service: bool, clause: str) -> Iterator[Finding]:
    row = run.row
    if run.duration.met is False:
        yield _RUN_TOO_SHORT.at(
            row.field("minutes"),
            clause=_CIRCULAR if in_service else clause,
            run=row.called,
            minutes=f"{run.duration.value:g}",
            least=run.duration.limit,
        )
    if run.wind.met is False:
        force = bisect_left(rule("beaufort_scale")["up_to_ms"], run.wind.value or 0)
        yield _RUN_WIND_TOO_STRONG.at(
            row.field("wind_kn" if isinstance(row.data, Run) else "wind_ms"),
            clause=clause,
            subject=row.title,
            wind=run.wind.value,
            force=force,
            limit=run.wind.limit,
        )
    if run.waves.met is False:
        yield _RUN_WAVES_TOO_HIGH.at(
            row.field("wave_m"), clause=clause, subject=row.title, limit=run.waves.limit, swell=row.data.swell_m
        )
    if run.current and run.current.met is None:
        yield _RUN_WITHOUT_LOG_SPEED.at(row.field("log_kn"), subject=row.title)
    elif run.current and not run.current.met:
        yield _RUN_CURRENT_TOO_STRONG.at(
            row.field("log_kn"), subject=row.title, difference=run.current.value, limit=rule("in_service")["current_kn"]
        )
