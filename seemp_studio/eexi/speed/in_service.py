"""Vref from double runs measured in service (MEPC.1/Circ.901)."""

import math
from dataclasses import dataclass

from seemp_studio.eexi.plant import PowerPoint
from seemp_studio.eexi.speed.direct import refuse_eedi_ship
from seemp_studio.eexi.speed.law import Basis, RouteClosedError, SpeedLaw, insist
from seemp_studio.eexi.speed.transfer import admiralty_factor
from seemp_studio.model.in_service import InService, Run
from seemp_studio.model.numbers import figure
from seemp_studio.model.speed import Device
from seemp_studio.rules import rule
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, note, warning
from seemp_studio.working.quantity import Quantity, exp, ln, total

CLAUSE = "MEPC.1/Circ.901"
PATH = "speed.in_service"
_RUNS = f"{PATH}.runs"


@dataclass(frozen=True)
class PowerSetting:
    """The mean of the runs at one setting. `power` is corrected for wind and waves; `measured_kw` is not."""

    number: int
    runs: tuple[Entry[Run], ...]
    speed: Quantity
    power: Quantity
    measured_kw: float


def power_settings(measurement: InService) -> list[PowerSetting]:
    grouped: dict[int, list[Entry[Run]]] = {}
    for run in entries(measurement.runs, _RUNS, "Run"):
        insist(*(run.number(name, "") for name in ("setting", "minutes", "power_kw", "correction_kw", "gps_kn")))
        grouped.setdefault(run.data.setting or 0, []).append(run)
    if not grouped:
        raise RouteClosedError("No in-service runs are entered.", _RUNS)
    return [_averaged(number, runs) for number, runs in sorted(grouped.items())]


def _averaged(number: int, runs: list[Entry[Run]]) -> PowerSetting:
    if len(runs) % 2 or len(runs) > 12:
        message = f"Setting {number} has {len(runs)} run(s). It needs from one to six complete double runs."
        raise RouteClosedError(message, runs[-1].field("setting"), f"{CLAUSE} 4.5")

    def mean_of_means(values: list[Quantity]) -> Quantity:
        weights = [math.comb(len(values) - 1, position) for position in range(len(values))]
        return total(
            value if weight == 1 else weight * value for weight, value in zip(weights, values, strict=True)
        ) / sum(weights)

    measured = [run.number("power_kw", "P_run") for run in runs]
    power = mean_of_means(
        [value - run.number("correction_kw", "ΔP_run") for run, value in zip(runs, measured, strict=True)]
    )
    if power.value <= 0:
        raise RouteClosedError("The correction for wind and waves exceeds the power.", runs[0].field("correction_kw"))
    speed = mean_of_means([run.number("gps_kn", "V_run") for run in runs])
    return PowerSetting(
        number,
        tuple(runs),
        speed.named(f"V_{number}", f"Mean speed at setting {number}", "kn", f"{CLAUSE} 4.5", 3),
        power.named(f"P_{number}", f"Corrected mean power at setting {number}", "kW", f"{CLAUSE} 4.5", 1),
        mean_of_means(measured).value,
    )


def in_service(basis: Basis) -> SpeedLaw:
    speed = basis.project.speed
    entry = Entry(speed.in_service, PATH, "Measurement")
    settings = power_settings(entry.data)
    refuse_eedi_ship(basis, speed.retrofit.device is not Device.NONE or speed.draught_changed)
    runs = [run for setting in settings for run in setting.runs]
    _check_duration(runs)
    _check_settings(basis, settings)
    factor = admiralty_factor(entry.number("displacement_t", "Δ_run"), basis, f"{CLAUSE} 3.6")
    findings = [*_displacement(basis), *_headings(settings), *_currents(runs), *_conditions(basis, runs)]
    mean_speed, mean_power, exponent = _fit(settings)
    low, high = (extreme(setting.power.value for setting in settings) for extreme in (min, max))

    def at(point: PowerPoint) -> Quantity:
        value = (factor * mean_speed * (point.shaft / mean_power) ** (1 / exponent)).noting(*findings)
        if point.shaft.known and not low <= point.shaft.value <= high:
            message = f"The measured curve is extrapolated; it runs from {figure(low, 0)} to {figure(high, 0)} kW."
            return value.noting(warning(message, _RUNS, "IACS Rec. 172 4.2"))
        return value

    return SpeedLaw(at, "MEPC.350(78) 2.2.3.5", (PATH,))


def _fit(settings: list[PowerSetting]) -> tuple[Quantity, Quantity, Quantity]:
    """P = a V^b by least squares on the logarithms, as the point it passes through and its exponent."""
    if len({setting.speed.value for setting in settings}) < 2:
        raise RouteClosedError("A curve needs runs at two or more speeds.", _RUNS, f"{CLAUSE} 3.7")
    count = len(settings)
    speed = exp(total(ln(setting.speed) for setting in settings) / count).named(
        "V_m", "Geometric mean speed", "kn", CLAUSE, 3
    )
    power = exp(total(ln(setting.power) for setting in settings) / count).named(
        "P_m", "Geometric mean power", "kW", CLAUSE, 1
    )
    offsets = [ln(setting.speed / speed) for setting in settings]
    covariance = total(offset * ln(setting.power / power) for offset, setting in zip(offsets, settings, strict=True))
    covariance = covariance.named("S_VP", "Sum of products of the logarithms", "", CLAUSE, 6)
    variance = total(offset**2 for offset in offsets).named("S_VV", "Sum of squares of the logarithms", "", CLAUSE, 6)
    exponent = (covariance / variance).named("b", "Exponent of the fitted curve", "", CLAUSE)
    if not 1 < exponent.value < 10:
        raise RouteClosedError("These runs do not give a curve in which power rises steeply with speed.", _RUNS, CLAUSE)
    return speed, power, exponent


def _check_duration(runs: list[Entry[Run]]) -> None:
    least = rule("in_service")["least_minutes"]
    for run in runs:
        if (run.data.minutes or 0) < least or run.data.minutes != runs[0].data.minutes:
            message = f"All runs must last the same time, and at least {least} minutes."
            raise RouteClosedError(message, run.field("minutes"), f"{CLAUSE} 4.3")


def _check_settings(basis: Basis, settings: list[PowerSetting]) -> None:
    if basis.project.speed.in_service.eedi_settings:
        return
    table, movers = rule("in_service"), basis.fitted.movers
    insist(movers.available)
    schemes = [(movers.rated.value, table["settings_pct"], "MCR")]
    if movers.setting.kind.overridable:
        schemes.append((movers.available.value, table["limited_settings_pct"], "the limited power"))
    margin, lacking = table["setting_margin_pct"], []
    for power, wanted, whose in schemes:
        loads, absent = sorted(100 * setting.measured_kw / power for setting in settings), []
        for target in wanted:
            # The bands of 83 and 90 % overlap, and one setting cannot stand for both.
            match = next((load for load in loads if abs(load - target) <= margin + 1e-9), None)
            if match is None:
                absent.append(str(target))
            else:
                loads.remove(match)
        if not absent:
            return
        lacking.append(f"{', '.join(absent)} % of {whose}")
    message = f"There are no runs within {margin} points of {'; or else of '.join(lacking)}."
    raise RouteClosedError(message, _RUNS, f"{CLAUSE} 3.7, 3.8")


def _displacement(basis: Basis) -> list[Finding]:
    speed, field, clause = basis.project.speed, f"{PATH}.displacement_t", f"{CLAUSE} 3.6"
    assert speed.in_service.displacement_t is not None
    assert speed.eexi_displacement_t is not None
    off = abs(speed.in_service.displacement_t / speed.eexi_displacement_t - 1)
    if round(off, 9) <= rule("in_service")["displacement_share"]:
        return []
    message = f"The displacement was {figure(100 * off, 1)} % off that of the EEXI draught"
    if not speed.in_service.displacement_accepted:
        raise RouteClosedError(f"{message}. More than 2 % needs the verifier's acceptance.", field, clause)
    return [note(f"{message}, which the verifier is stated to accept.", field, clause)]


def _headings(settings: list[PowerSetting]) -> list[Finding]:
    return [
        warning(
            f"{back.title} is not on the heading opposite to the run before it.", back.field("heading"), f"{CLAUSE} 4.5"
        )
        for setting in settings
        for out, back in zip(setting.runs, setting.runs[1:], strict=False)
        if out.data.heading is not None
        and back.data.heading is not None
        and abs(abs(out.data.heading - back.data.heading) - 180) > 10
    ]


def _currents(runs: list[Entry[Run]]) -> list[Finding]:
    limit, clause, found = rule("in_service")["current_kn"], f"{CLAUSE} 4.3", []
    for run in runs:
        gps, log = run.data.gps_kn, run.data.log_kn
        if gps is None or log is None:
            found.append(
                warning(f"{run.title}: with no log speed, the current cannot be checked.", run.field("log_kn"), clause)
            )
        elif round(abs(gps - log), 9) >= limit:
            message = (
                f"{run.title}: GPS and log speed differ by {figure(abs(gps - log), 2)} kn; it should be "
                f"under {limit} kn."
            )
            found.append(warning(message, run.field("log_kn"), clause))
    return found


def _conditions(basis: Basis, runs: list[Entry[Run]]) -> list[Finding]:
    data, ship, limits = basis.project.speed.in_service, basis.project.ship, rule("trial_conditions")
    if ship.lpp_m is None:
        return []
    found = []

    def beyond(field: str, what: str) -> None:
        message = f"{what} This limit is unconfirmed and changes no figure; check it in the standard."
        found.append(warning(message, field, limits.clause))

    fore, aft = data.draught_fore_m, data.draught_aft_m
    if fore and aft and abs(fore - aft) >= rule("in_service")["trim_share"] * ship.lpp_m:
        found.append(
            warning(
                "The trim is 0.1 % of Lpp or more, so the keel was not even.", f"{PATH}.draught_aft_m", f"{CLAUSE} 3.4"
            )
        )
    force = limits["beaufort"][ship.lpp_m > limits["long_ship_m"]]
    if (data.beaufort or 0) > force:
        beyond(f"{PATH}.beaufort", f"The wind was above Beaufort {force}.")
    highest = limits["wave_factor"] * math.sqrt(ship.lpp_m / 100)
    for run in runs:
        if (run.data.wave_m or 0) > highest:
            beyond(run.field("wave_m"), f"{run.title}: the waves were above {figure(highest, 1)} m.")
    if data.water_depth_m and ship.breadth_m and fore and aft:
        fastest = rule("froude")["knot"] * max(run.data.gps_kn or 0 for run in runs)
        depth = max(
            limits["depth_by_section"] * math.sqrt(ship.breadth_m * (fore + aft) / 2),
            limits["depth_by_speed"] * fastest**2 / rule("froude")["gravity"],
        )
        if data.water_depth_m < depth:
            beyond(f"{PATH}.water_depth_m", f"Water under {figure(depth, 0)} m deep slows this ship.")
    return found
