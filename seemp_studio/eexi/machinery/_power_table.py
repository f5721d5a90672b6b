"""The electric power table, recalculated from its service factors (MEPC.212(63) appendix 2)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from seemp_studio.model.design import Load, LoadGroup
from seemp_studio.working import Check, thresholds
from seemp_studio.working.entries import missing
from seemp_studio.working.findings import Finding, Severity, errors_in
from seemp_studio.working.memo import row_by_row, same_objects
from seemp_studio.working.quantity import Quantity, given, total, unknown

CLAUSE = "MEPC.212(63) appendix 2"
PATH = "auxiliary.loads"
SHIP_SERVICE = (LoadGroup.A, LoadGroup.B, LoadGroup.C, LoadGroup.D, LoadGroup.E)
_USED = frozenset({"pm_kw", "efficiency", "pr_kw", "kl", "kd", "kt", "ku", "installed", "running"})
_LIMITS = thresholds("index")
_POWER_ROUNDING_KW: float = _LIMITS["load_power_rounding_kw"]
_FACTOR_ROUNDING: float = _LIMITS["load_factor_rounding"]
_CARRIED_ROUNDING: float = _LIMITS["load_carried_rounding_share"]
_DUTY_ROUNDING: float = _LIMITS["load_duty_rounding"]

_NO_LOAD_AT_SEA = Check("no-load-at-sea", Severity.ERROR, "The electric power table has no load in use at sea.", CLAUSE)
_LOAD_LEFT_OUT_BY_KU = Check(
    "load-left-out-by-ku",
    Severity.WARNING,
    "ku is stated as 0, so the load is left out, although kl, kd and kt are above 0.",
    CLAUSE,
)
_LOAD_POWER_AGAINST_MOTOR = Check(
    "load-power-against-motor",
    Severity.WARNING,
    "Pr is stated as {stated} kW, but Pm / e is {from_motor:1} kW. Pr is used.",
    CLAUSE,
)
_LOAD_KU_AGAINST_FACTORS = Check(
    "load-ku-against-factors",
    Severity.WARNING,
    "ku is stated as {stated}, but kl × kd × kt is {product:4}, which is used.",
    CLAUSE,
)
_LOAD_AGAINST_FACTORS = Check(
    "load-against-factors",
    Severity.WARNING,
    "stated as {stated} kW, but its factors give {needed:2} kW, which is used.",
    CLAUSE,
)
_CARGO_LOAD_COUNTED = Check(
    "cargo-load-counted",
    Severity.WARNING,
    "cargo loads (group N) should have a service factor of 0. It is counted as entered.",
    CLAUSE,
)
_LOAD_WITHOUT_STANDBY = Check(
    "load-without-standby",
    Severity.WARNING,
    "all {installed:d} units count as running. [[If one is on standby, enter how many run.]]",
    CLAUSE,
)
_MORE_UNITS_RUNNING_THAN_INSTALLED = Check(
    "more-units-running-than-installed",
    Severity.WARNING,
    "{running:d} units run, but only {installed:d} are installed.",
    CLAUSE,
)
_STANDBY_TAKEN_OFF_TWICE = Check(
    "standby-taken-off-twice",
    Severity.WARNING,
    "{running:d} of {installed:d} units run, and kd is {duty:2} as well, so the standby units are taken off twice. "
    "[[Make kd 1, or leave the number running blank.]]",
    CLAUSE,
)


class LoadResult(NamedTuple):
    row: int
    load: Load
    rated_kw: float | None
    use: float | None
    needed_kw: float | None


@dataclass(frozen=True)
class PowerTable:
    loads: tuple[LoadResult, ...]
    groups: dict[LoadGroup | None, float]
    total: Quantity
    findings: tuple[Finding, ...]

    def needed_kw(self, continuous: bool) -> float:
        return math.fsum(row.needed_kw or 0 for row in self.loads if (row.load.kt == 1) == continuous)

    def all_installed_kw(self, continuous: bool) -> float:
        return self.installed_kw(True, continuous) + self.installed_kw(False, continuous)

    def diversity(self, continuous: bool) -> float | None:
        installed = self.all_installed_kw(continuous)
        return self.needed_kw(continuous) / installed if installed else None

    def installed_kw(self, ship_service: bool, continuous: bool) -> float:
        """Rated power of the loads in use at sea, for the validation form (MEPC.214(63) appendix 3)."""
        return math.fsum(
            (row.rated_kw or 0) * row.load.units
            for row in self.loads
            if row.use and (row.load.group in SHIP_SERVICE) == ship_service and (row.load.kt == 1) == continuous
        )


@same_objects
def power_table(loads: Sequence[Load]) -> PowerTable:
    rows = _rows(loads)
    findings = [finding for _, found in rows for finding in found]
    results = tuple([result for result, _ in rows if result])
    sums: dict[LoadGroup | None, list[float]] = {}
    for result in results:
        sums.setdefault(result.load.group, []).append(result.needed_kw or 0)
    groups = {group: math.fsum(sums[group]) for group in (*LoadGroup, None) if group in sums}
    if not any(groups.values()) and not errors_in(findings):
        findings.append(_NO_LOAD_AT_SEA.at(PATH))
    if errors_in(findings):
        return PowerTable(results, groups, unknown(*findings), tuple(findings))
    load = total(
        given(kw, f"L_{group or 'rest'}", f"Group {group.label}" if group else "Loads with no group", "kW", CLAUSE, 1)
        for group, kw in groups.items()
    )
    load = load.noting(*findings).named("P_load", "Electric load at sea", "kW", f"{CLAUSE}, 4.15", 1)
    return PowerTable(results, groups, load, tuple(findings))


@row_by_row
def _rows(row: int, load: Load) -> tuple[LoadResult | None, list[Finding]]:
    findings: list[Finding] = []
    return None if load.is_blank() else _recalculate(row, load, findings), findings


def _recalculate(row: int, load: Load, findings: list[Finding]) -> LoadResult:
    path, called = f"{PATH}.{row}", f"Load {load.ref.strip() or row + 1}"

    def lacks(name: str) -> None:
        findings.append(replace(missing(load, name, f"{path}.{name}"), clause=CLAUSE).under(called))

    for name in _USED.intersection(load.unread):
        lacks(name)
    from_motor = load.pm_kw / load.efficiency if load.pm_kw and load.efficiency else None
    rated = from_motor if load.pr_kw is None else load.pr_kw
    factors = {"kl": load.kl, "kd": load.kd, "kt": load.kt}
    if load.ku == 0 or load.units == 0 or 0 in factors.values():
        if load.units and all(factors.values()):
            findings.append(_LOAD_LEFT_OUT_BY_KU.at(f"{path}.ku", subject=called, factors=tuple(factors.values())))
        return LoadResult(row, load, rated, 0, 0)
    if rated is None or load.kl is None or load.kd is None or load.kt is None:
        for name in [name for name, value in {"pr_kw": rated, **factors}.items() if value is None]:
            lacks(name)
        return LoadResult(row, load, rated, None, None)
    use = load.kl * load.kd * load.kt
    needed = load.units * rated * use
    if doubt := _units_doubt(load, path, called):
        findings.append(doubt)
    if from_motor and _differs(rated, from_motor, _POWER_ROUNDING_KW):
        findings.append(
            _LOAD_POWER_AGAINST_MOTOR.at(f"{path}.pr_kw", subject=called, stated=rated, from_motor=from_motor)
        )
    if load.ku is not None and _differs(load.ku, use, _FACTOR_ROUNDING):
        findings.append(_LOAD_KU_AGAINST_FACTORS.at(f"{path}.ku", subject=called, stated=load.ku, product=use))
    elif load.pload_kw is not None and _differs(load.pload_kw, needed, _POWER_ROUNDING_KW):
        findings.append(
            _LOAD_AGAINST_FACTORS.at(f"{path}.pload_kw", subject=called, stated=load.pload_kw, needed=needed)
        )
    if load.group is LoadGroup.N:
        findings.append(_CARGO_LOAD_COUNTED.at(f"{path}.group", subject=called, needed=needed))
    return LoadResult(row, load, rated, use, needed)


def _units_doubt(load: Load, path: str, called: str) -> Finding | None:
    """Standby units are allowed for once: by the number running, or by kd (4.10)."""
    installed, running, duty = load.installed, load.running, load.kd
    if installed is None or duty is None:
        return None
    if running is None:
        if installed > 1 and duty == 1 and load.group in (LoadGroup.B, LoadGroup.C, LoadGroup.D):
            return _LOAD_WITHOUT_STANDBY.at(f"{path}.running", subject=called, installed=installed)
    elif running > installed:
        return _MORE_UNITS_RUNNING_THAN_INSTALLED.at(
            f"{path}.running", subject=called, running=running, installed=installed
        )
    elif running < installed and abs(duty - running / installed) < _DUTY_ROUNDING:
        return _STANDBY_TAKEN_OFF_TWICE.at(
            f"{path}.running", subject=called, running=running, installed=installed, duty=duty
        )
    return None


def _differs(stated: float, calculated: float, rounding: float) -> bool:
    """By more than the rounding of a printed table explains."""
    return abs(stated - calculated) > rounding + _CARRIED_ROUNDING * calculated + 1e-9
