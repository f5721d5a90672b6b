"""The electric power table, recalculated from its service factors (MEPC.212(63) appendix 2)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from seemp_studio.model.design import Load, LoadGroup
from seemp_studio.model.numbers import figure
from seemp_studio.working.entries import missing
from seemp_studio.working.findings import Finding, error, errors_in, warning
from seemp_studio.working.memo import row_by_row, same_objects
from seemp_studio.working.quantity import Quantity, given, total, unknown

CLAUSE = "MEPC.212(63) appendix 2"
PATH = "auxiliary.loads"
SHIP_SERVICE = (LoadGroup.A, LoadGroup.B, LoadGroup.C, LoadGroup.D, LoadGroup.E)
_USED = frozenset({"pm_kw", "efficiency", "pr_kw", "kl", "kd", "kt", "ku", "installed", "running"})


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
        findings.append(error("The electric power table has no load in use at sea.", PATH, CLAUSE))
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
        finding = missing(load, name, f"{path}.{name}")
        findings.append(Finding(finding.severity, f"{called}: {finding.message}", finding.field, CLAUSE, blank=True))

    def doubt(name: str, message: str) -> None:
        findings.append(warning(f"{called}: {message}", f"{path}.{name}", CLAUSE))

    for name in _USED.intersection(load.unread):
        lacks(name)
    from_motor = load.pm_kw / load.efficiency if load.pm_kw and load.efficiency else None
    rated = from_motor if load.pr_kw is None else load.pr_kw
    factors = {"kl": load.kl, "kd": load.kd, "kt": load.kt}
    if load.ku == 0 or load.units == 0 or 0 in factors.values():
        if load.units and all(factors.values()):
            doubt("ku", "ku is stated as 0, so the load is left out, although kl, kd and kt are above 0.")
        return LoadResult(row, load, rated, 0, 0)
    if rated is None or load.kl is None or load.kd is None or load.kt is None:
        for name in [name for name, value in {"pr_kw": rated, **factors}.items() if value is None]:
            lacks(name)
        return LoadResult(row, load, rated, None, None)
    use = load.kl * load.kd * load.kt
    needed = load.units * rated * use
    if message := _units_doubt(load):
        doubt("running", message)
    if from_motor and _differs(rated, from_motor, 0.05):
        doubt("pr_kw", f"Pr is stated as {figure(rated)} kW, but Pm / e is {figure(from_motor, 1)} kW. Pr is used.")
    if load.ku is not None and _differs(load.ku, use, 0.0005):
        doubt("ku", f"ku is stated as {figure(load.ku)}, but kl × kd × kt is {figure(use, 4)}, which is used.")
    elif load.pload_kw is not None and _differs(load.pload_kw, needed, 0.05):
        doubt(
            "pload_kw",
            f"stated as {figure(load.pload_kw)} kW, but its factors give {figure(needed, 2)} kW, which is used.",
        )
    if load.group is LoadGroup.N:
        doubt("group", "cargo loads (group N) should have a service factor of 0. It is counted as entered.")
    return LoadResult(row, load, rated, use, needed)


def _units_doubt(load: Load) -> str:
    """Standby units are allowed for once: by the number running, or by kd (4.10)."""
    installed, running, duty = load.installed, load.running, load.kd
    if installed is None or duty is None:
        return ""
    if running is None:
        if installed > 1 and duty == 1 and load.group in (LoadGroup.B, LoadGroup.C, LoadGroup.D):
            return f"all {installed} units count as running. If one is on standby, enter how many run."
    elif running > installed:
        return f"{running} units run, but only {installed} are installed."
    elif running < installed and abs(duty - running / installed) < 0.01:
        return (
            f"{running} of {installed} units run, and kd is {figure(duty, 2)} as well, so the standby units are taken "
            "off twice. Make kd 1, or leave the number running blank."
        )
    return ""


def _differs(stated: float, calculated: float, rounding: float) -> bool:
    """By more than the rounding of a printed table explains."""
    return abs(stated - calculated) > rounding + 0.004 * calculated + 1e-9
