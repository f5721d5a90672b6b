"""Vref from double runs measured in service (MEPC.1/Circ.901)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.machinery import PowerPoint
from seemp_studio.eexi.speed.curve import efficiency_of
from seemp_studio.eexi.speed.direct import refuse_eedi_ship
from seemp_studio.eexi.speed.fit import FittedCurve
from seemp_studio.eexi.speed.law import Basis, SpeedLaw, insist
from seemp_studio.eexi.speed.measured import IN_SERVICE, Measured, in_service_runs, mean_ratio, reference_runs
from seemp_studio.eexi.speed.transfer import admiralty_factor
from seemp_studio.eexi.trial.result import Point
from seemp_studio.eexi.trial.sailed import Row, by_setting
from seemp_studio.model.design import Corrections, CurrentMethod, Device, InService, TrialData
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working import Check, phrase
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity, given, total

CLAUSE = "MEPC.1/Circ.901"
PATH = IN_SERVICE
_RUNS = f"{PATH}.runs"
_REFERENCE = f"{CLAUSE} 3.5.1"

_NO_IN_SERVICE_RUNS = Check("no-in-service-runs", Severity.ERROR, "No in-service runs are entered.")
_MEAN_CORRECTION_EXCEEDS_POWER = Check(
    "mean-correction-exceeds-power", Severity.ERROR, "The correction for wind and waves exceeds the power."
)
_NO_CURVE_AT_REFERENCE_DRAUGHT = Check(
    "no-curve-at-reference-draught",
    Severity.ERROR,
    "The reference runs were at {loading}, and no curve is at that draught.",
    _REFERENCE,
)
_REFERENCE_RUNS_RAISE_VREF = Check(
    "reference-runs-raise-vref",
    Severity.WARNING,
    "At the reference condition the ship needed {share:1} % more power than its curve, so the calibration raises "
    "Vref. It must not overestimate it[[: show that the cause is fouling or the instruments]].",
    _REFERENCE,
)
_REFERENCE_RUNS_LOWER_VREF = Check(
    "reference-runs-lower-vref",
    Severity.NOTE,
    "At the reference condition the ship needed {share:1} % less power than its curve; Vref is lowered.",
    _REFERENCE,
)
_IN_SERVICE_RUN_DURATIONS = Check(
    "in-service-run-durations",
    Severity.ERROR,
    "All runs must last the same time, and at least {minutes} minutes.",
    f"{CLAUSE} 4.3",
)
_IN_SERVICE_SETTINGS_MISSING = Check(
    "in-service-settings-missing",
    Severity.ERROR,
    "There are no runs within {margin} points of {settings}.",
    f"{CLAUSE} 3.7, 3.8",
)
_IN_SERVICE_DISPLACEMENT_OFF = Check(
    "in-service-displacement-off",
    Severity.ERROR,
    "The displacement was {off:1} % off that of the EEXI draught. More than {tolerated} % needs the verifier's "
    "acceptance.",
)
_IN_SERVICE_DISPLACEMENT_BEYOND_MARGIN = Check(
    "in-service-displacement-beyond-margin",
    Severity.WARNING,
    "The displacement was {off:1} % off that of the EEXI draught, beyond the margin of the Admiralty formula.",
    "IACS Rec. 172 4.1.1",
)
_IN_SERVICE_DISPLACEMENT_ACCEPTED = Check(
    "in-service-displacement-accepted",
    Severity.NOTE,
    "The displacement was {off:1} % off that of the EEXI draught, which the verifier is stated to accept.",
)
_IN_SERVICE_TRIM = Check(
    "in-service-trim",
    Severity.WARNING,
    "The trim is {share} % of Lpp or more, so the keel was not even.",
    f"{CLAUSE} 3.4",
)


@dataclass(frozen=True)
class PowerSetting:
    """The mean of the runs at one setting. `power` is corrected for wind and waves; `measured_kw` is not."""

    number: int
    runs: tuple[Row, ...]
    speed: Quantity
    power: Quantity
    measured_kw: float


def power_settings(measurement: InService) -> list[PowerSetting]:
    """With the corrections that are entered, by mean of means. Each step is part of the working."""
    if not measurement.has_runs:
        raise RouteClosedError(_NO_IN_SERVICE_RUNS.at(_RUNS))
    return [_averaged(number, runs) for number, runs in by_setting(Entry(measurement, PATH))[0].items()]


def analysed_settings(project: Project) -> list[PowerSetting]:
    """The same however the runs are corrected, as plain results of their analysis."""
    grouped: dict[int, list[Point]] = {}
    for point in in_service_runs(project).analysed.points:
        grouped.setdefault(point.runs[0].setting, []).append(point)
    return [
        PowerSetting(
            number,
            tuple(run.row for point in points for run in point.runs),
            given(fmean(point.speed_kn for point in points), f"V_{number}", "Mean speed", "kn", CLAUSE, 3),
            given(fmean(point.power_kw for point in points), f"P_{number}", "Corrected mean power", "kW", CLAUSE, 1),
            fmean(point.measured_kw for point in points),
        )
        for number, points in grouped.items()
    ]


def _averaged(number: int, runs: list[Row]) -> PowerSetting:
    def mean_of_means(values: list[Quantity]) -> Quantity:
        insist(*values)
        weights = [math.comb(len(values) - 1, position) for position in range(len(values))]
        return total(
            value if weight == 1 else weight * value for weight, value in zip(weights, values, strict=True)
        ) / sum(weights)

    measured = [run.number("power_kw", "P_run") for run in runs]
    power = mean_of_means(
        [value - run.number("correction_kw", "ΔP_run") for run, value in zip(runs, measured, strict=True)]
    )
    if power.value <= 0:
        raise RouteClosedError(_MEAN_CORRECTION_EXCEEDS_POWER.at(runs[0].field("correction_kw")))
    speed = mean_of_means([run.number("gps_kn", "V_run") for run in runs])
    return PowerSetting(
        number,
        tuple(runs),
        speed.named(f"V_{number}", f"Mean speed at setting {number}", "kn", f"{CLAUSE} 4.5", 3),
        power.named(f"P_{number}", f"Corrected mean power at setting {number}", "kW", f"{CLAUSE} 4.5", 1),
        mean_of_means(measured).value,
    )


def in_service(basis: Basis) -> SpeedLaw:
    speed, measured = basis.project.speed, in_service_runs(basis.project)
    if not measured.entered:
        raise RouteClosedError(_NO_IN_SERVICE_RUNS.at(_RUNS))
    displacements = (
        measured.entry.number("displacement_t", "Δ_run"),
        Entry(speed, "speed").number("eexi_displacement_t", "Δ_EEXI"),
    )
    # Calculated runs are brought to the EEXI draught by their power, and entered ones by their speed.
    calculated = speed.in_service.analysis.corrections is Corrections.CALCULATED
    points = _points(measured, displacements[1] if calculated else None)
    refuse_eedi_ship(basis, speed.retrofit.device is not Device.NONE or speed.draught_changed)
    _check_duration(measured)
    _check_settings(basis, measured)
    insist(*displacements)
    factor = None if calculated else admiralty_factor(displacements[0], basis, f"{CLAUSE} 3.6")
    findings = [*_displacement(basis), *_trim(basis), *measured.findings]
    curve, (bias, sources) = FittedCurve(points, _RUNS, CLAUSE), _reference(basis)

    def at(point: PowerPoint) -> Quantity:
        power = point.shaft
        if bias:
            power = (bias * power).named(f"P_run{point.tag}", "That power as the runs measure it", "kW", _REFERENCE, 1)
        found = curve.speed_at(power)
        return (factor * found if factor else found).noting(*findings)

    return SpeedLaw(at, "MEPC.350(78) 2.2.3.5", (PATH, *sources))


def _points(measured: Measured, displacement: Quantity | None) -> list[tuple[Quantity, Quantity]]:
    data = measured.data
    assert isinstance(data, InService)
    points = [(point.speed, point.power) for point in measured.points(displacement)]
    if data.analysis.corrections is Corrections.CALCULATED or data.analysis.current is CurrentMethod.ITERATIVE:
        return points
    # These means are simple enough to stand in the working and in the workbook, run by run.
    efficiency = efficiency_of(measured.entry)
    return [(one.speed, one.power / efficiency if efficiency else one.power) for one in power_settings(data)]


def _reference(basis: Basis) -> tuple[Quantity | None, tuple[str, ...]]:
    """Measured over documented power at the reference condition. The runs at the EEXI draught are divided by it."""
    reference = reference_runs(basis.project)
    if not reference.entered:
        return None, ()
    curve = reference.prediction
    if curve is None:
        raise RouteClosedError(
            _NO_CURVE_AT_REFERENCE_DRAUGHT.at(reference.entry.field("draught"), loading=reference.loading.words)
        )
    bias = mean_ratio(reference.ratios(curve, _REFERENCE), _REFERENCE)
    if reference.holds is TrialData.RUNS:
        _check_duration(reference)
    share = 100 * abs(bias.value - 1)
    if round(bias.value, 3) > 1:
        verdict = _REFERENCE_RUNS_RAISE_VREF.at(reference.field, share=share)
    else:
        verdict = _REFERENCE_RUNS_LOWER_VREF.at(reference.field, share=share)
    return bias.noting(verdict, *reference.findings), (curve.path,)


def _check_duration(measured: Measured) -> None:
    least, runs = rule("in_service")["least_minutes"], [one.run.row for one in measured.analysed.runs]
    for run in runs:
        insist(run.number("minutes", ""))
        if (run.data.minutes or 0) < least or run.data.minutes != runs[0].data.minutes:
            raise RouteClosedError(_IN_SERVICE_RUN_DURATIONS.at(run.field("minutes"), minutes=least))


def _schemes(basis: Basis) -> list[tuple[float, Sequence[int], str]]:
    """The sets of power settings that will do: the power that they are shares of, the shares, and its name."""
    table, movers = rule("in_service"), basis.fitted.movers
    insist(movers.available)
    if not movers.limited:
        return [(movers.installed.value, table["settings_pct"], "MCR")]
    if not movers.setting.kind.overridable:
        keys = ("settings_pct", "limited_settings_pct")
        return [(movers.available.value, table[key], "the limited power") for key in keys]
    return [
        (movers.installed.value, table["settings_pct"], "MCR"),
        (movers.available.value, table["limited_settings_pct"], "the limited power"),
    ]


def _lacking(powers: Sequence[float], whole: float, wanted: Sequence[int]) -> list[str]:
    margin, loads, absent = rule("in_service")["setting_margin_pct"], sorted(100 * kw / whole for kw in powers), []
    for target in wanted:
        # The bands of 83 and 90 % overlap, and one setting cannot stand for both.
        match = next((load for load in loads if abs(load - target) <= margin + 1e-9), None)
        if match is None:
            absent.append(str(target))
        else:
            loads.remove(match)
    return absent


def _check_settings(basis: Basis, measured: Measured) -> None:
    if basis.project.speed.in_service.eedi_settings:
        return
    powers, table = list(measured.setting_powers().values()), rule("in_service")
    lacking = [(_lacking(powers, whole, wanted), whose) for whole, wanted, whose in _schemes(basis)]
    # Runs from before a permanent limit was fitted are good too, but the ship is not asked for them.
    if any(not absent for absent, _ in lacking) or not _lacking(
        powers, basis.fitted.movers.installed.value, table["settings_pct"]
    ):
        return
    wanted, *others = dict.fromkeys(
        phrase("{loads} % of {whose}", loads=absent, whose=phrase(whose)) for absent, whose in lacking
    )
    for other in others:
        wanted = phrase("{wanted}; or else of {other}", wanted=wanted, other=other)
    raise RouteClosedError(_IN_SERVICE_SETTINGS_MISSING.at(_RUNS, margin=table["setting_margin_pct"], settings=wanted))


def _displacement(basis: Basis) -> list[Finding]:
    speed, field, clause = basis.project.speed, f"{PATH}.displacement_t", f"{CLAUSE} 3.6"
    assert speed.in_service.displacement_t is not None
    assert speed.eexi_displacement_t is not None
    off = abs(speed.in_service.displacement_t / speed.eexi_displacement_t - 1)
    tolerated = rule("in_service")["displacement_share"]
    if round(off, 9) <= tolerated:
        return []
    if not speed.in_service.displacement_accepted:
        raise RouteClosedError(
            _IN_SERVICE_DISPLACEMENT_OFF.at(field, clause=clause, off=100 * off, tolerated=100 * tolerated)
        )
    speed_change = abs((speed.in_service.displacement_t / speed.eexi_displacement_t) ** (2 / 9) - 1)
    if speed_change > rule("admiralty")["margin_share"]:
        return [_IN_SERVICE_DISPLACEMENT_BEYOND_MARGIN.at(field, off=100 * off)]
    return [_IN_SERVICE_DISPLACEMENT_ACCEPTED.at(field, clause=clause, off=100 * off)]


def _trim(basis: Basis) -> list[Finding]:
    data, length = basis.project.speed.in_service, basis.project.ship.lpp_m
    fore, aft, share = data.draught_fore_m, data.draught_aft_m, rule("in_service")["trim_share"]
    if not (length and fore and aft) or abs(fore - aft) < share * length:
        return []
    return [_IN_SERVICE_TRIM.at(f"{PATH}.draught_aft_m", share=100 * share, fore=fore)]
