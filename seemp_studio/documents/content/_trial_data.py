"""A ship's curves and trials, prepared for the trial report and the technical files."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from seemp_studio.documents.content import trial_tables as tables
from seemp_studio.documents.content.trial_tables import Sheet
from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.calibrated import calibration
from seemp_studio.eexi.speed.law import Basis
from seemp_studio.eexi.speed.loading import curve_loading, curve_titles
from seemp_studio.eexi.speed.measured import IN_SERVICE, REFERENCE, Measured, Ratio, mean_ratio, measurements
from seemp_studio.eexi.trial.corrections import edition_rule
from seemp_studio.eexi.trial.hull import KNOT
from seemp_studio.model.design import (
    Comparison,
    Corrections,
    CurrentMethod,
    Curve,
    CurveSource,
    Draught,
    Edition,
    Trial,
    TrialData,
    WaveMethod,
    WindMethod,
)
from seemp_studio.model.numbers import figure, listed
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.trial_speed import index_from
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.quantity import Quantity

_SOURCES = {
    CurveSource.APPROVED: "This is the approved curve of the EEDI Technical File, for the ship",
    CurveSource.MODEL_TEST: "Tank tests predict this curve for the ship",
    CurveSource.NUMERICAL: "Numerical calculation predicts this curve for the ship",
    CurveSource.SEA_TRIAL: "A sea trial gives this curve for the ship",
}
_SPECTRAL = (WaveMethod.STAWAVE_2, WaveMethod.SNNM)
_ONE, _NONE, _READING = "One source", "No confirmed source", "A choice where sources differ"


def _draught(draught: Draught, index: str) -> str:
    return {Draught.EEXI: f"at the {index} draught", Draught.BALLAST: "in ballast"}.get(draught, "at a loaded draught")


class TrialView:
    def __init__(self, assessment: Assessment, measured: Measured, index: str) -> None:
        self._assessment, self._index = assessment, index
        self.measured, self.path, self.data = measured, measured.path, measured.data
        self.methods = measured.data.analysis
        self.has_runs, self.is_in_service = measured.holds is TrialData.RUNS, measured.path == IN_SERVICE
        self.is_calculated = self.methods.corrections is Corrections.CALCULATED
        self.is_iterated = self.methods.current is CurrentMethod.ITERATIVE

    @property
    def title(self) -> str:
        titles = {IN_SERVICE: "In-service measurement", REFERENCE: "Measurement at the reference condition"}
        return titles.get(self.path) or f"Sea trial {_draught(self.measured.draught, self._index)}"

    @cached_property
    def is_analysed(self) -> bool:
        try:
            return self.has_runs and bool(self.measured.points())
        except RouteClosedError:
            return False

    @property
    def left_out(self) -> list[tuple[str, str]]:
        return [(row.index, reason.rstrip(".")) for row, reason in self.measured.analysed.left_out]

    @property
    def corrected_for(self) -> str:
        """“wind, waves and current”."""
        methods, factor = self.methods, self.displacement_factor
        steps = {
            "wind": methods.wind is not WindMethod.NONE,
            "waves": methods.waves is not WaveMethod.NONE,
            "water temperature and density": not methods.skip_water,
            "current": True,
            "shallow water": self.table("shallow") is not None,
            "displacement": factor is not None,
        }
        return listed(name for name, taken in steps.items() if taken)

    @property
    def displacement_factor(self) -> Quantity | None:
        return self.measured.displacement_factor(self.reference_displacement)

    @property
    def reference_displacement(self) -> Quantity | None:
        return self.measured.reference_displacement

    @property
    def wind_coefficients(self) -> list[dict[str, Sequence[str]]]:
        own = sorted((row.angle or 0, row.coefficient) for row in self.methods.coefficients if not row.is_blank())
        return tables.across(
            {"Angle (°)": [figure(row[0]) for row in own], "Coefficient": [figure(row[1]) for row in own]}
        )

    @property
    def profile_root(self) -> int:
        return int(edition_rule(self.methods.edition or Edition.ISO_2015)["wind_profile_root"])

    @property
    def tide_constants(self) -> str:
        tide = self.measured.analysed.tide
        return ", ".join(figure(constant / KNOT, 3) for constant in tide.constants) if tide else ""

    def table(self, name: str) -> Sheet | None:
        if name != "settings":
            makers = (tables.logged, tables.conditions, tables.wind, tables.waves, tables.power, tables.current)
            return {maker.__name__: maker for maker in (*makers, tables.shallow, tables.corrected_points)}[name](
                self.measured
            )
        result = self._assessment.eexi or self._assessment.eedi
        movers = result.plant.movers if result else None
        limit = movers.available.number if movers and movers.limited else None
        return tables.settings(self.measured, movers.installed.number if movers else None, limit)

    @cached_property
    def _ratios(self) -> list[Ratio]:
        with suppress(RouteClosedError):
            return self.measured.ratios(self.measured.prediction) if self.measured.prediction else []
        return []

    @property
    def ratios(self) -> Sheet | None:
        return tables.ratios(self._ratios) if self._ratios else None

    @property
    def tabled(self) -> list[Quantity]:
        """The steps that the report's tables show, and its working need not repeat."""
        return [ratio.value for ratio in self._ratios]

    @property
    def mean_ratio(self) -> float | None:
        return mean_ratio(self._ratios, "").number if self._ratios else None

    @property
    def points(self) -> list[dict[str, Sequence[str]]]:
        """A report's own corrected points."""
        if not isinstance(self.data, Trial) or self.data.holds is not TrialData.POINTS:
            return []
        points = [point for point in self.data.points if not point.is_blank()]
        rows: dict[str, Sequence[str]] = {
            "Speed (kn)": [figure(point.speed_kn) for point in points],
            f"{self.data.power_kind.label} (kW)": [figure(point.power_kw) for point in points],
        }
        if any(point.rpm for point in points):
            rows["Shaft speed (rpm)"] = [figure(point.rpm) for point in points]
        return tables.across(rows)

    @cached_property
    def speed(self) -> "Reading | None":
        """None where a sea trial leads to no reference speed."""
        found = index_from(self._assessment, self.measured)
        if found is None or self.path == REFERENCE or (found[1].refusal and not self.is_in_service):
            return None
        index, law = found
        name = index.value.name.symbol if index.value.name else self._index
        return Reading(index.vref, index.plant.point.shaft, name, law.clause, law.sources)

    def thin_sources(self) -> list[tuple[str, str]]:
        """The formulas used here on which two independent sources do not agree."""
        methods, runs, own = self.methods, self.measured.analysed.runs, self.is_calculated
        is_new, spectral = methods.edition is Edition.ISO_2025, own and methods.waves in _SPECTRAL
        has_swell = any(waves.swell for run in runs for waves in run.waves)
        used = {
            ("Exponent 1/9 of the wind profile", _ONE): own and is_new and methods.wind is not WindMethod.NONE,
            ("Fujiwara's coefficient between 80° and 100°, by interpolation", _READING): own
            and methods.wind is WindMethod.FUJIWARA,
            ("Spectrum of swell, and the sum of sea and swell", _ONE): spectral and has_swell,
            ("Sum of sea and swell in STAWAVE-1", _NONE): has_swell and not spectral,
            ("Long-crested seas, without angular spreading", _READING): spectral,
            ("Range of STAWAVE-2", _ONE): own and methods.waves is WaveMethod.STAWAVE_2,
            ("Trim terms of SNNM", _ONE): own and methods.waves is WaveMethod.SNNM,
            ("Range of SNNM", _NONE): own and methods.waves is WaveMethod.SNNM,
            ("Viscosity of sea water", _ONE): own and not methods.skip_water,
            ("Friction without a roughness allowance", _ONE): own and not is_new and not methods.skip_water,
            ("Correction of the shaft speed", _ONE): any(run.ideal_rpm for run in runs),
            ("Exponent 3 of the curve within the iteration", _READING): self.is_iterated,
            ("Weights of the mean of means for speed", _ONE): not self.is_iterated,
            ("The same weights for power", _NONE): not self.is_iterated,
            ("Order of the two terms of Raven's correction", _READING): any(run.shallow for run in runs),
            ("Lackenby's correction", _ONE): any(run.deep_speed != run.speed for run in runs),
            ("Correction of the power for displacement", _ONE): self.displacement_factor is not None,
            ("Scaling the predicted curve by the mean ratio", _NONE): bool(self._ratios),
            ("Limits of wave height and water depth", _ONE): True,
            ("Limit of wind speed", _NONE): True,
        }
        return [formula for formula, is_used in used.items() if is_used]


@dataclass(frozen=True)
class Reading:
    """A reference speed, with the power at which it is read and the index that it is for."""

    vref: Quantity
    power: Quantity
    index: str
    clause: str
    sources: tuple[str, ...]


@dataclass(frozen=True)
class CurveView:
    path: str
    title: str
    about: str
    points: list[dict[str, Sequence[str]]]


@dataclass(frozen=True)
class CalibrationView:
    """A trial that is entered as a curve has no `ratios` and no one `factor`."""

    model: str
    target: str
    ratios: Sheet | None
    factor: float | None
    curve: list[dict[str, Sequence[str]]]


class SpeedPapers:
    """`index` names the draught: EEXI or EEDI."""

    def __init__(self, assessment: Assessment, index: str = "") -> None:
        self._assessment, self._project = assessment, assessment.project
        self._index = index or ("EEXI" if assessment.eexi or not assessment.eedi else "EEDI")
        self._titles = curve_titles(self._project, self._index)
        self.trials = [TrialView(assessment, measured, self._index) for measured in measurements(self._project)]
        self.with_runs = [trial for trial in self.trials if trial.has_runs]
        self.in_service = next((trial for trial in self.trials if trial.is_in_service), None)
        self.curves = [self._curve(curve) for curve in entries(self._project.speed.curves, "speed.curves")]

    def _name(self, curve: Entry[Curve]) -> str:
        return f"curve {curve.index}" if curve.index else "the curve"

    def _curve(self, curve: Entry[Curve]) -> CurveView:
        data, loading = curve.data, curve_loading(self._project, curve.data)
        sizes = f" ({loading.words})" if any(loading[1:4]) else ""
        trim = ", trimmed" if loading.trimmed else ""
        device = "" if data.comparison is Comparison.NONE else f", {data.comparison} the energy-saving device"
        about = f"{_SOURCES[data.source]} {_draught(data.draught, self._index)}{sizes}{trim}{device}."
        points = [point for point in data.points if not point.is_blank()]
        rows: dict[str, Sequence[str]] = {
            "Speed (kn)": [figure(point.speed_kn) for point in points],
            f"{data.power_kind.label} (kW)": [figure(point.power_kw) for point in points],
        }
        if data.power_kind != "brake" and data.efficiency:
            about += f" Its {data.power_kind.label.lower()} is {figure(data.efficiency)} times the brake power."
            rows["Brake power (kW)"] = [
                figure(point.power_kw and point.power_kw / data.efficiency, 1) for point in points
            ]
        title = f"Curve {curve.index}".strip()
        return CurveView(curve.path, f"{title} ({self._titles[curve.path]})", about, tables.across(rows))

    def calibration(self, sources: Sequence[str]) -> CalibrationView | None:
        """Where the entries that a speed rests on are those of the calibrated route."""
        result = self._assessment.eexi or self._assessment.eedi
        if result is None:
            return None
        try:
            found = calibration(Basis(self._project, result.particulars, False, result.plant, result.plant))
        except RouteClosedError:
            return None
        if tuple(sources) != (found.trial_path, found.model.path, found.target.path):
            return None
        rows: dict[str, Sequence[str]] = {
            "Speed (kn)": [speed.text for speed, _ in found.curve.points],
            "Brake power (kW)": [figure(power.value, 1) for _, power in found.curve.points],
        }
        return CalibrationView(
            self._name(found.model),
            self._name(found.target),
            tables.ratios(found.ratios) if found.ratios else None,
            mean_ratio(found.ratios, "").number if found.ratios else None,
            tables.across(rows),
        )

    def thin_sources(self) -> list[tuple[str, str]]:
        return list(dict.fromkeys(row for trial in self.with_runs if trial.is_analysed for row in trial.thin_sources()))
