"""Correcting each run's power: by the figure entered for it, or from the weather and the water."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.trial import power, water, wind
from seemp_studio.eexi.trial.hull import GRAVITY, KNOT, Hull
from seemp_studio.eexi.trial.result import Constants, Corrected, WindSteps
from seemp_studio.eexi.trial.sailed import LackingError, Measurement, Sailed, need
from seemp_studio.eexi.trial.waves import RANGE_SENTENCE, Seakeeping, Waves, range_exceeded
from seemp_studio.model.design import Edition, WaveMethod, WindMethod
from seemp_studio.model.ship import Ship
from seemp_studio.rules import Rule, rule
from seemp_studio.working import Check, cached_property, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Severity

CLAUSE = "ISO 15016"
# The predicted power in kW, of the kind that was measured, at a speed in knots.
Prediction = Callable[[float], float]
_LIMITS = thresholds("trials")

_TRIAL_BLOCK_COEFFICIENT_IMPOSSIBLE = Check(
    "trial-block-coefficient-impossible",
    Severity.ERROR,
    "This displacement and these draughts give a block coefficient of {block:2}, which no hull has. Look for the "
    "deadweight in place of the displacement, or another condition's draughts.",
)
_RUN_CORRECTION_EXCEEDS_POWER = Check(
    "run-correction-exceeds-power", Severity.ERROR, "the correction for wind and waves exceeds the power."
)
_WIND_COEFFICIENTS_INCOMPLETE = Check(
    "wind-coefficients-incomplete",
    Severity.ERROR,
    "The wind coefficients must run from 0° to 180°, with each angle once.",
)
_WIND_COEFFICIENTS_SIGN = Check(
    "wind-coefficients-sign",
    Severity.ERROR,
    "A head wind resists, so its coefficient is positive. Change the signs of a wind tunnel's CX.",
)
_WAVE_METHOD_OUT_OF_RANGE = Check(
    "wave-method-out-of-range", Severity.ERROR, f"{RANGE_SENTENCE} Choose another method."
)
_SLIGHT_MOTIONS_UNCONFIRMED = Check(
    "slight-motions-unconfirmed",
    Severity.ERROR,
    "STAWAVE-1 holds only if heave and pitch were slight. Confirm that, or choose another method.",
    CLAUSE,
)
_WAVE_METHOD_GIVES_NO_RESULT = Check(
    "wave-method-gives-no-result",
    Severity.ERROR,
    "the wave method gives no result for this hull and trim. Choose another.",
    CLAUSE,
)
_ADDED_RESISTANCE_TOO_LARGE = Check(
    "added-resistance-too-large",
    Severity.ERROR,
    "an added resistance of {resistance:0} kN takes too much of the {power:0} kW for the direct power method. Check "
    "its weather, or leave the run out.",
    CLAUSE,
)
_NO_SHALLOW_WATER_METHOD = Check(
    "no-shallow-water-method",
    Severity.ERROR,
    "No shallow-water method holds for this ship at {speed:1} kn in {depth} m.",
    CLAUSE,
)


def edition_rule(edition: Edition) -> Rule:
    return rule("trial_edition_2015" if edition is Edition.ISO_2015 else "trial_edition_2025")


def deep_water_m(breadth: float, draught: float, speed: float) -> float:
    """From this depth on, no correction is needed."""
    limits = rule("trial_conditions")
    by_section = limits["depth_by_section"] * math.sqrt(breadth * draught)
    return float(max(by_section, limits["depth_by_speed"] * speed**2 / GRAVITY))


def trial_hull(measurement: Measurement, ship: Entry[Ship]) -> Hull:
    step = "The analysis"
    hull = Hull(
        need(ship, "lpp_m", step),
        need(ship, "breadth_m", step),
        need(measurement, "draught_fore_m", step),
        need(measurement, "draught_aft_m", step),
        need(measurement, "displacement_t", step) / need(measurement, "sea_density", step),
    )
    if not _LIMITS["least_block_coefficient"] < hull.block < 1:
        raise RouteClosedError(
            _TRIAL_BLOCK_COEFFICIENT_IMPOSSIBLE.at(measurement.field("displacement_t"), block=hull.block)
        )
    return hull


class Entered:
    """The added power of each run comes from an analysis made elsewhere."""

    constants = Constants()

    def __init__(self, runs: Sequence[Sailed]) -> None:
        self._runs = runs

    def to_calm(self, speeds: Sequence[float]) -> list[Corrected]:
        found = []
        for run, speed in zip(self._runs, speeds, strict=True):
            left = run.power_kw - need(run.row, "correction_kw", "The analysis")
            if left <= 0:
                raise RouteClosedError(
                    _RUN_CORRECTION_EXCEEDS_POWER.at(run.row.field("correction_kw"), subject=run.row.title)
                )
            found.append(Corrected(run, speed, run.power_kw, left, left, speed, is_entered=True))
        return found

    def to_deep(self, run: Corrected) -> Corrected:
        return run


class Calculated:
    """Wind, waves and water by the direct power method; then shallow water."""

    def __init__(
        self, runs: Sequence[Sailed], measurement: Measurement, ship: Entry[Ship], predicted: Prediction | None
    ) -> None:
        self._runs, self._measurement, self._ship, self._predicted = runs, measurement, ship, predicted
        self._analysis = analysis = Entry(measurement.data.analysis, measurement.field("analysis"))
        self._methods = methods = analysis.data
        for name in ("edition", "wind", "waves"):
            need(analysis, name, "The analysis")
        assert methods.edition is not None
        self._edition, self._hull = edition_rule(methods.edition), trial_hull(measurement, ship)
        self._eta_d, self._eta_s, self._xi_p = (
            need(analysis, name, "The direct power method") for name in ("eta_d", "eta_s", "xi_p")
        )
        self.constants = Constants(self._hull, self._eta_s, has_prediction=predicted is not None)
        self._winds = self._read_winds() if methods.wind is not WindMethod.NONE else None
        self._seakeeping = self._read_seakeeping() if methods.waves is not WaveMethod.NONE else None
        self._waves = [self._read_waves(run) if self._seakeeping else () for run in runs]
        if not methods.skip_water:
            self.constants = replace(self.constants, water=self._water)

    @cached_property
    def _water(self) -> water.Water:
        celsius, density = (need(self._measurement, name, "The water correction") for name in ("sea_c", "sea_density"))
        return water.sea_water(celsius, 1000 * density)

    def _coefficients(self) -> Callable[[float], float]:
        analysis = self._analysis
        if self._methods.wind is WindMethod.FUJIWARA:
            step = "Fujiwara's regression"
            names = "front_area_m2 side_area_m2 house_area_m2 centre_forward_m centre_height_m bridge_height_m"
            sizes = [need(analysis, name, step) for name in names.split()]
            return wind.Windage(need(self._ship, "loa_m", step), self._hull.breadth, *sizes).coefficient
        field, step = analysis.field("coefficients"), "The table of wind coefficients"
        rows = entries(self._methods.coefficients, field)
        table = sorted((need(row, "angle", step), need(row, "coefficient", step)) for row in rows)
        angles = [angle for angle, _ in table]
        if not table or (angles[0], angles[-1]) != (0, 180) or len(set(angles)) < len(angles):
            raise RouteClosedError(_WIND_COEFFICIENTS_INCOMPLETE.at(field))
        if table[0][1] <= 0:
            raise RouteClosedError(_WIND_COEFFICIENTS_SIGN.at(field))
        return partial(wind.interpolated, table)

    def _read_winds(self) -> list[WindSteps]:
        step, measurement = "The wind correction", self._measurement
        coefficient_at, area = self._coefficients(), need(self._analysis, "front_area_m2", step)
        density = wind.air_density(need(measurement, "air_c", step), need(measurement, "air_hpa", step))
        factor = wind.height_factor(need(measurement, "anemometer_m", step), self._edition["wind_profile_root"])
        ahead = coefficient_at(0)
        self.constants = replace(self.constants, air_density=density, height_factor=factor, head_coefficient=ahead)
        measured = [wind.Wind(run.wind_speed(step), need(run.row, "wind_from", step)) for run in self._runs]
        true = [
            wind.true_wind(one, run.heading(step), run.ground) for one, run in zip(measured, self._runs, strict=True)
        ]
        found = []
        for place, run in enumerate(self._runs):
            mean = wind.mean_wind(true[place], true[place ^ 1])
            at_height = mean._replace(speed=factor * mean.speed)
            relative = wind.relative_wind(at_height, run.heading(step), run.ground)
            coefficient = coefficient_at(relative.direction)
            resistance = wind.wind_resistance(density, area, (coefficient, relative.speed), (ahead, run.ground))
            found.append(WindSteps(measured[place], true[place], mean, at_height, relative, coefficient, resistance))
        return found

    def _read_seakeeping(self) -> Seakeeping:
        analysis, method = self._analysis, self._methods.waves
        assert method is not None
        plain = Seakeeping(method, self._hull, 1000 * need(self._measurement, "sea_density", method.label))
        figures = range_exceeded(method, self._hull, setting_speeds(self._runs))
        if figures and not self._methods.range_accepted:
            raise RouteClosedError(
                _WAVE_METHOD_OUT_OF_RANGE.at(analysis.field("waves"), clause=rule(method).clause, **figures)
            )
        if method is WaveMethod.STAWAVE_1:
            if not self._methods.slight_motions:
                raise RouteClosedError(_SLIGHT_MOTIONS_UNCONFIRMED.at(analysis.field("slight_motions")))
            return replace(plain, bow_length=need(analysis, "bow_length_m", method.label))
        plain = replace(plain, gyradius=need(analysis, "gyradius", method.label))
        if method is WaveMethod.STAWAVE_2:
            return plain
        return replace(plain, ends=(need(analysis, "entrance_m", "SNNM"), need(analysis, "run_m", "SNNM")))

    def _read_waves(self, run: Sailed) -> tuple[Waves, ...]:
        assert self._seakeeping is not None
        method, found = self._seakeeping.method, []
        for system in ("wave", "swell"):
            if system == "swell" and not run.row.data.has("swell_m"):
                continue
            height = need(run.row, f"{system}_m", method.label)
            if height == 0:
                continue
            period = 0 if method is WaveMethod.STAWAVE_1 else need(run.row, f"{system}_s", method.label)
            if method is not WaveMethod.STAWAVE_1 and period < _LIMITS["shortest_wave_period_s"]:
                raise LackingError(run.row, f"{system}_s", method.label)
            found.append(Waves(height, run.wave_angle(system, method.label), period, system == "swell"))
        return tuple(found)

    def _water_resistance(self, run: Sailed, speed: float) -> float:
        if self._methods.skip_water:
            return 0
        wetted = need(self._analysis, "wetted_m2", "The water correction")
        # Without a curve the measured power stands in. It enters only through the density, so little is lost.
        expected_kw = self._predicted(speed / KNOT) if self._predicted else run.power_kw
        total = 1000 * expected_kw * self._eta_s * self._eta_d / speed
        ideal, roughness = water.ideal_water(), self._edition["roughness"]
        return water.water_resistance(self._hull.length, wetted, speed, total, self._water, ideal, roughness)

    def to_calm(self, speeds: Sequence[float]) -> list[Corrected]:
        return [self._to_calm(place, speed) for place, speed in enumerate(speeds)]

    def _to_calm(self, place: int, speed: float) -> Corrected:
        run, steps, seas = self._runs[place], self._winds[place] if self._winds else None, self._waves[place]
        by_waves = sum(self._seakeeping.resistance(waves, speed) for waves in seas if self._seakeeping)
        by_water, delivered = self._water_resistance(run, speed), self._eta_s * run.power_kw
        added = (steps.resistance if steps else 0) + by_waves + by_water
        if not math.isfinite(added):
            raise RouteClosedError(
                _WAVE_METHOD_GIVES_NO_RESULT.at(self._analysis.field("waves"), subject=run.row.title)
            )
        ideal = power.ideal_power(delivered, added / 1000, speed, self._eta_d, self._xi_p)
        if ideal is None:
            raise RouteClosedError(
                _ADDED_RESISTANCE_TOO_LARGE.at(
                    run.row.field("power_kw"), subject=run.row.title, resistance=added / 1000, power=run.power_kw
                )
            )
        rpm, xi_n = run.row.data.rpm, self._methods.xi_n
        rpm = power.ideal_rpm(rpm, delivered, ideal, xi_n) if rpm and xi_n is not None else None
        return Corrected(run, speed, delivered, ideal, ideal, speed, steps, seas, by_waves, by_water, ideal_rpm=rpm)

    def to_deep(self, run: Corrected) -> Corrected:
        if self._methods.skip_depth:
            return run
        hull, methods, analysis = self._hull, self._methods, self._analysis
        depth = need(self._measurement, "water_depth_m", "The shallow-water correction")
        if depth <= max(hull.fore, hull.aft) or run.speed**2 >= GRAVITY * min(depth, 0.3 * hull.length):
            raise RouteClosedError(
                _NO_SHALLOW_WATER_METHOD.at(
                    self._measurement.field("water_depth_m"), speed=run.speed_kn, depth=f"{depth:g}"
                )
            )
        if methods.edition is Edition.ISO_2015:
            if not water.needs_lackenby(hull.breadth * hull.draught, depth):
                return run
            midship = need(analysis, "midship_m2", "Lackenby's shallow-water method")
            return replace(run, deep_speed=water.lackenby(midship, depth, run.speed))
        is_deep = depth >= deep_water_m(hull.breadth, hull.draught, max(setting_speeds(self._runs)))
        if is_deep and not (methods.has("waterplane_m2") and methods.has("wetted_m2")):
            return run
        wetted, plane = (
            need(analysis, name, "Raven's shallow-water method") for name in ("wetted_m2", "waterplane_m2")
        )
        shallow = water.raven(hull, (wetted, plane), self._water, depth, run.speed, 1000 * run.ideal_kw, self._eta_d)
        return replace(run, shallow=shallow, deep_kw=shallow.deep_power / 1000)


def setting_speeds(runs: Sequence[Sailed]) -> list[float]:
    """The mean ground speed of each double run."""
    return [(out.ground + back.ground) / 2 for out, back in zip(runs[::2], runs[1::2], strict=True)]
