"""Single reports of the log against what this ship can do."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import compress, count, islice, repeat
from operator import gt, mul
from typing import Any, NamedTuple

from seemp_studio.cii.limits import speed_range
from seemp_studio.cii.records import FASTEST_KN, QUALITY, TONNE_MILES, ordered, review_log
from seemp_studio.model.design import Engine
from seemp_studio.model.log import Consumer, Deduction, FuelColumn, Log, Quantity
from seemp_studio.model.ship import Propulsion, Ship
from seemp_studio.working import Check, thresholds
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.memo import same_objects

_LIMITS = thresholds("operation")
_LISTED = 5

_TOO_FAST = Check(
    "report-too-fast-for-type",
    Severity.WARNING,
    "{distance} nm in {hours:1} hours is {speed:1} kn, too fast for a ship of this type. It may be two days' run, or "
    "kilometres.",
    QUALITY,
)
_GOING_NOWHERE = Check(
    "report-fuel-without-distance",
    Severity.WARNING,
    "the main engines burn {mass:1} t, as on passage, for only {distance} nm. The distance may be missing or lack a "
    "digit.",
    QUALITY,
)
_GENERATORS_OVERLOADED = Check(
    "report-above-auxiliary-power",
    Severity.WARNING,
    "{mass:1} t is more than the {power:0} kW of auxiliary engines can burn in that time. "
    "[[Look for a slipped decimal mark, or another consumer's fuel.]]",
    QUALITY,
)
_OVERLOADED = Check(
    "report-cargo-above-deadweight",
    Severity.WARNING,
    "a cargo of {cargo:0} t is more than the deadweight of {deadweight} t.",
    QUALITY,
)
_DEDUCTING_TOO_MUCH = Check(
    "report-deduction-above-fuel",
    Severity.WARNING,
    "{claimed:1} t are claimed as a deduction, out of only {burnt:1} t burnt. The claim has to be a part of the "
    "consumption.",
    QUALITY,
)
_AND_LATER_ROWS = Check(
    "reports-with-same-doubt", Severity.WARNING, "{first_doubt} {rows} later rows are like it.", QUALITY
)


class _Doubt(NamedTuple):
    """It becomes a finding only if it is listed."""

    check: Check
    row: int
    column: str
    figures: dict[str, Any]


def _where(marks: Iterable[bool]) -> Iterator[int]:
    return compress(count(), marks)


class _Rows:
    def __init__(self, log: Log, ship: Ship) -> None:
        self._log, self._review, self._ship = ordered(log), review_log(log), ship
        self._distance = self._log.columns.get(Quantity.DISTANCE, ())

    def _largest(self, row: int, consumer: Consumer) -> str:
        return max(self._log.burnt_keys(consumer), key=lambda key: self._log.columns[key][row])

    def too_fast(self) -> Iterator[_Doubt]:
        hours, most = (
            self._log.columns.get(Quantity.HOURS, ()),
            _LIMITS["most_report_over_mean_speed"] * speed_range(self._ship)[1],
        )
        for row in _where(map(gt, self._distance, map(mul, hours, repeat(most)))):
            if hours[row] >= _LIMITS["least_hours_for_report_speed"] and self._distance[row] <= FASTEST_KN * hours[row]:
                run = {"distance": self._distance[row], "hours": hours[row], "speed": self._distance[row] / hours[row]}
                yield _Doubt(_TOO_FAST, row, Quantity.DISTANCE, run)

    def going_nowhere(self) -> Iterator[_Doubt]:
        """A main engine that drives the propeller alone burns nothing at the berth."""
        main, distance = self._log.burnt(Consumer.MAIN), self._distance
        if not (main and distance and sum(distance) > 0):
            return
        per_mile, usual = sum(main) / sum(distance), sum(main) / max(sum(map(bool, main)), 1)
        for row in _where(map(gt, main, map(mul, distance, repeat(_LIMITS["most_main_burn_a_mile_ratio"] * per_mile)))):
            if main[row] > _LIMITS["passage_share_of_usual_burn"] * usual:
                yield _Doubt(_GOING_NOWHERE, row, Quantity.DISTANCE, {"mass": main[row], "distance": distance[row]})

    def generators_overloaded(self, engines: tuple[Engine, ...]) -> Iterator[_Doubt]:
        burnt = self._log.burnt(Consumer.AUXILIARY)
        power = sum((engine.count or 1) * (engine.mcr_kw or 0) for engine in engines)
        lean = any(key.endswith("thanol") for key in self._log.burnt_keys(Consumer.AUXILIARY))
        allowance = _LIMITS["most_auxiliary_burn_over_full_power"]["alcohol" if lean else "oil"]
        an_hour = power * _LIMITS["auxiliary_sfc_g_kwh"] / 1e6 * allowance
        for row in _where(map(gt, burnt, repeat(24 * an_hour))) if power else ():
            if burnt[row] > an_hour * self._review.burn.hours_of(row):
                column = self._largest(row, Consumer.AUXILIARY)
                yield _Doubt(_GENERATORS_OVERLOADED, row, column, {"mass": burnt[row], "power": power})

    def overloaded(self) -> Iterator[_Doubt]:
        work, dwt = self._log.columns.get(TONNE_MILES, ()), self._ship.dwt or 0
        for row in (
            _where(map(gt, work, map(mul, self._distance, repeat(_LIMITS["most_cargo_over_deadweight"] * dwt))))
            if dwt
            else ()
        ):
            if self._distance[row] > 0:
                cargo = work[row] / self._distance[row]
                yield _Doubt(_OVERLOADED, row, Quantity.CARGO, {"cargo": cargo, "deadweight": dwt})

    def deducting_too_much(self) -> Iterator[_Doubt]:
        log = self._log
        for column in filter(None, map(FuelColumn.parse, log.log.numbers)):
            if column.role != "deduct":
                continue
            is_boiler = column.use == Deduction.BOILER and not any(log.burnt(Consumer.ALL))
            burnt = (log.burnt(Consumer.BOILER) if is_boiler else ()) or log.burnt()
            claimed = log.columns[column.key]
            for row in _where(map(gt, claimed, burnt)):
                if claimed[row] > burnt[row] + _LIMITS["deduction_tolerance_t"]:
                    yield _Doubt(_DEDUCTING_TOO_MUCH, row, column.key, {"claimed": claimed[row], "burnt": burnt[row]})

    def listed(self, doubts: Iterator[_Doubt]) -> list[Finding]:
        found = [
            self._review.placed(row, column, check.at(**figures))
            for check, row, column, figures in islice(doubts, _LISTED)
        ]
        if later := sum(1 for _ in doubts):
            last = found.pop()
            found.append(replace(_AND_LATER_ROWS.at(last.field, first_doubt=last, rows=later), subject=last.subject))
        return found


@same_objects
def check_log_rows(
    log: Log, ship: Ship, auxiliary_engines: tuple[Engine, ...], main_has_other_loads: bool
) -> list[Finding]:
    if not log.size:
        return []
    rows = _Rows(log, ship)
    checks = [
        rows.too_fast(),
        rows.generators_overloaded(auxiliary_engines),
        rows.overloaded(),
        rows.deducting_too_much(),
    ]
    if ship.propulsion is Propulsion.DIESEL and not main_has_other_loads:
        checks.append(rows.going_nowhere())
    named = {finding.field for _, finding in review_log(log).dated}
    return [finding for doubts in checks for finding in rows.listed(doubts) if finding.field not in named]
