"""Single reports of the log against what this ship can do."""

from collections.abc import Iterable, Iterator
from itertools import compress, count, repeat
from operator import gt, mul

from seemp_studio.cii.limits import limits, speed_range
from seemp_studio.cii.records import TONNE_MILES, ordered, review_log
from seemp_studio.model.design import Engine
from seemp_studio.model.log import Consumer, Deduction, FuelColumn, Log, Quantity
from seemp_studio.model.numbers import figure
from seemp_studio.model.ship import Propulsion, Ship
from seemp_studio.working.findings import Finding
from seemp_studio.working.memo import same_objects

_LISTED = 5
# A fair current, and a day at full power.
_OVER_THE_RANGE = 1.25
_Doubt = tuple[int, str, str]


def _where(marks: Iterable[bool]) -> Iterator[int]:
    return compress(count(), marks)


class _Rows:
    def __init__(self, log: Log, ship: Ship) -> None:
        self._log, self._review, self._ship = ordered(log), review_log(log), ship
        self._distance = self._log.columns.get(Quantity.DISTANCE, ())

    def _largest(self, row: int, consumer: Consumer) -> str:
        return max(self._log.burnt_keys(consumer), key=lambda key: self._log.columns[key][row])

    def too_fast(self) -> Iterator[_Doubt]:
        hours, most = self._log.columns.get(Quantity.HOURS, ()), _OVER_THE_RANGE * speed_range(self._ship)[1]
        for row in _where(map(gt, self._distance, map(mul, hours, repeat(most)))):
            if hours[row] >= 3 and self._distance[row] <= 50 * hours[row]:
                message = (
                    f"{figure(self._distance[row])} nm in {figure(hours[row], 1)} hours is "
                    f"{figure(self._distance[row] / hours[row], 1)} kn, too fast for a ship of this type. It may be "
                    "two days' run, or kilometres."
                )
                yield row, Quantity.DISTANCE, message

    def going_nowhere(self) -> Iterator[_Doubt]:
        """A main engine that drives the propeller alone burns nothing at the berth."""
        main, distance = self._log.burnt(Consumer.MAIN), self._distance
        if not (main and distance and sum(distance) > 0):
            return
        per_mile, usual = sum(main) / sum(distance), sum(main) / max(sum(map(bool, main)), 1)
        for row in _where(map(gt, main, map(mul, distance, repeat(5 * per_mile)))):
            if main[row] > 0.7 * usual:
                message = (
                    f"the main engines burn {figure(main[row], 1)} t, as on passage, for only {figure(distance[row])} "
                    "nm. The distance may be missing or lack a digit."
                )
                yield row, Quantity.DISTANCE, message

    def generators_overloaded(self, engines: tuple[Engine, ...]) -> Iterator[_Doubt]:
        burnt = self._log.burnt(Consumer.AUXILIARY)
        power = sum((engine.count or 1) * (engine.mcr_kw or 0) for engine in engines)
        # Methanol takes twice the mass of oil.
        lean = any(key.endswith("thanol") for key in self._log.burnt_keys(Consumer.AUXILIARY))
        an_hour = power * limits()["fuel"]["auxiliary_sfc"] / 1e6 * (2.2 if lean else 1.1)
        for row in _where(map(gt, burnt, repeat(24 * an_hour))) if power else ():
            if burnt[row] > an_hour * self._review.burn.hours_of(row):
                message = (
                    f"{figure(burnt[row], 1)} t is more than the {figure(power, 0)} kW of auxiliary engines can burn "
                    "in that time. Look for a slipped decimal mark, or another consumer's fuel."
                )
                yield row, self._largest(row, Consumer.AUXILIARY), message

    def overloaded(self) -> Iterator[_Doubt]:
        work, dwt = self._log.columns.get(TONNE_MILES, ()), self._ship.dwt
        for row in _where(map(gt, work, map(mul, self._distance, repeat(1.03 * dwt)))) if dwt else ():
            if self._distance[row] > 0:
                cargo = figure(work[row] / self._distance[row], 0)
                yield row, Quantity.CARGO, f"a cargo of {cargo} t is more than the deadweight of {figure(dwt)} t."

    def deducting_too_much(self) -> Iterator[_Doubt]:
        log = self._log
        for column in filter(None, map(FuelColumn.parse, log.log.numbers)):
            if column.role != "deduct":
                continue
            is_boiler = column.use == Deduction.BOILER and not any(log.burnt(Consumer.ALL))
            burnt = (log.burnt(Consumer.BOILER) if is_boiler else ()) or log.burnt()
            claimed = log.columns[column.key]
            for row in _where(map(gt, claimed, burnt)):
                if claimed[row] > burnt[row] + 0.11:
                    message = (
                        f"{figure(claimed[row], 1)} t are claimed as a deduction, out of only {figure(burnt[row], 1)} "
                        "t burnt. The claim has to be a part of the consumption."
                    )
                    yield row, column.key, message

    def listed(self, doubts: Iterator[_Doubt]) -> list[Finding]:
        found = list(doubts)
        if len(found) > _LISTED:
            row, column, message = found[_LISTED - 1]
            found[_LISTED - 1 :] = [(row, column, f"{message} {len(found) - _LISTED:,} later rows are like it.")]
        return [self._review.about(*doubt) for doubt in found]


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
