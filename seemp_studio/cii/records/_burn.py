"""Reports whose fuel does not fit the rest of the log. Whole columns are sifted first, to keep a long log quick."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count, repeat
from operator import gt, lt, mul
from typing import NamedTuple

from seemp_studio.cii.records._log_sums import OrderedLog
from seemp_studio.model.log import MINUTES_A_DAY, UNREAD, Consumer, Quantity
from seemp_studio.working import Check, cached_property, thresholds
from seemp_studio.working.findings import Finding, Severity

QUALITY = "MEPC.346(78) 7.6"
SHIFTING_NM = thresholds("records")["shifting_nm"]
FASTEST_KN = thresholds("records")["fastest_kn"]
_SAMPLE = 400
_FEWEST_REPORTS = thresholds("records")["fewest_reports"]
_NEXT_TO_NOTHING = 1e-9

_BEYOND_ANY_SHIP = Check(
    "log-fuel-beyond-any-ship",
    Severity.WARNING,
    "{tonnes:1} t of fuel in {hours:0} hours is more than any ship burns. "
    "[[Look for a slipped decimal mark, kilograms or litres, or a bunkering entered as consumption.]]",
    QUALITY,
)
_ABOVE_USUAL = Check(
    "log-fuel-above-usual",
    Severity.WARNING,
    "{tonnes:1} t of fuel in {hours:0} hours is far above the {usual:1} t of a usual day at sea. "
    "[[Look for a slipped decimal mark, kilograms or litres, or a bunkering entered as consumption.]]",
    QUALITY,
)
_NO_FUEL = Check("log-distance-without-fuel", Severity.WARNING, "{miles} nm are sailed with no fuel recorded.", QUALITY)
_NO_MAIN_FUEL = Check(
    "log-distance-without-main-fuel",
    Severity.WARNING,
    "{miles} nm are sailed with no main engine fuel. A blank counts as nothing, which lowers the CII.",
    QUALITY,
)
_BELOW_USUAL = Check(
    "log-fuel-below-usual",
    Severity.WARNING,
    "{tonnes:1} t of fuel is too little for {miles} nm, which usually take {usual:1} t. "
    "[[Look for a blank cell or a slipped digit in fuel or distance.]]",
    QUALITY,
)


class Doubt(NamedTuple):
    row: int
    column: str
    message: str


class Misfit(NamedTuple):
    """`row` counts in time order. The finding is not yet placed at its cell."""

    row: int
    column: str
    finding: Finding


class _Usual(NamedTuple):
    """A report at sea: the medians of the log."""

    hours: float
    tonnes: float
    tonnes_a_day: float
    tonnes_a_mile: float
    speed_kn: float


def _median(values: Iterator[float]) -> float:
    ordered = sorted(values)
    return ordered[len(ordered) // 2] if ordered else 0.0


class Burn:
    def __init__(self, log: OrderedLog) -> None:
        self._log = log
        self._limits = thresholds("operation")
        self._distance = log.columns.get(Quantity.DISTANCE, ())
        self._hours = log.columns.get(Quantity.HOURS, ())

    def hours_of(self, row: int) -> float:
        """The longest time that a report may stand for: a row of one date can hold a whole voyage."""
        log = self._log
        since = log.log.end[row] - log.log.end[row - 1] if row else 0
        minutes = max(log.minutes[row], since, 0) or MINUTES_A_DAY
        return max(minutes / 60, self._hours[row] if self._hours else 0)

    def _speed(self, row: int) -> float:
        hours = self._hours[row] if self._hours else 0
        return self._distance[row] / (hours or self.hours_of(row)) if self._distance else 0.0

    @cached_property
    def _at_sea(self) -> list[int]:
        """A sample of the reports with both distance and fuel."""
        distance, burnt = self._distance, self._log.burnt()
        # An odd step does not fall in with a daily round of reports.
        rows = range(0, len(distance), len(distance) // _SAMPLE | 1) if burnt else ()
        return [row for row in rows if min(distance[row], burnt[row]) > _NEXT_TO_NOTHING]

    @cached_property
    def _usual(self) -> _Usual | None:
        rows, burnt = self._at_sea, self._log.burnt()
        if len(rows) < _FEWEST_REPORTS:
            return None
        return _Usual(
            _median(map(self.hours_of, rows)),
            _median(burnt[row] for row in rows),
            _median(24 * burnt[row] / max(self._distance[row] / self._speed(row), 1) for row in rows),
            _median(burnt[row] / self._distance[row] for row in rows),
            _median(map(self._speed, rows)),
        )

    def largest_column(self, row: int) -> str:
        return max(self._log.burnt_keys(), key=lambda key: self._log.columns[key][row])

    @cached_property
    def _most(self) -> float:
        return max(self._log.burnt(), default=0)

    def _rows_over(self, tonnes: float) -> Iterable[int]:
        return compress(count(), map(gt, self._log.burnt(), repeat(tonnes))) if self._most > tonnes else ()

    def above(self, tonnes_a_day: float) -> Iterator[tuple[int, float]]:
        """The reports that burn faster than this, each with its hours. A short report is given a day's allowance."""
        burnt = self._log.burnt()
        for row in self._rows_over(tonnes_a_day):
            hours = self.hours_of(row)
            if burnt[row] > tonnes_a_day * hours / 24:
                yield row, hours

    def too_much(self) -> Iterator[Doubt]:
        return (Doubt(row, column, finding.message) for row, column, finding in self.excesses())

    def too_little(self) -> Iterator[Doubt]:
        return (Doubt(row, column, finding.message) for row, column, finding in self.shortages())

    def excesses(self) -> Iterator[Misfit]:
        burnt, usual = self._log.burnt(), self._usual
        found = {
            row: _BEYOND_ANY_SHIP.at(tonnes=burnt[row], hours=hours)
            for row, hours in self.above(self._limits["most_tonnes_a_day"])
        }
        times = self._limits["most_times_usual_burn"]
        for row in self._rows_over(times * usual.tonnes) if usual else ():
            assert usual
            faster = min(max(self._speed(row) / usual.speed_kn, 1), 2) ** 3
            if 24 * burnt[row] / max(self.hours_of(row), usual.hours) > times * faster * usual.tonnes_a_day:
                found[row] = _ABOVE_USUAL.at(tonnes=burnt[row], hours=self.hours_of(row), usual=usual.tonnes_a_day)
        return (Misfit(row, self.largest_column(row), found[row]) for row in sorted(found))

    @cached_property
    def _main_per_mile(self) -> float | None:
        """None where the log holds none, as on a diesel-electric ship's sheet with its column of noughts."""
        log, main = self._log, self._log.burnt(Consumer.MAIN)
        if not any(main) and not any(None in log.log.numbers[key] for key in log.burnt_keys(Consumer.MAIN)):
            return None
        return _median(main[row] / self._distance[row] for row in self._at_sea if main[row])

    def _lacks_main_fuel(self, row: int) -> bool:
        unassigned, per_mile = self._log.burnt(Consumer.ALL), self._main_per_mile
        if per_mile is None or self._log.burnt(Consumer.MAIN)[row]:
            return False
        return not (unassigned and unassigned[row] > per_mile * self._distance[row] / 2)

    def _shortage(self, row: int) -> Misfit | None:
        log, usual, burnt, miles = self._log, self._usual, self._log.burnt()[row], self._distance[row]
        if not burnt:
            return Misfit(row, self._usual_column(log.burnt_keys()), _NO_FUEL.at(miles=miles))
        if self._lacks_main_fuel(row):
            return Misfit(row, self._usual_column(log.burnt_keys(Consumer.MAIN)), _NO_MAIN_FUEL.at(miles=miles))
        # An impossible distance has a finding of its own.
        if usual is None or self._speed(row) > FASTEST_KN:
            return None
        expected, slower = usual.tonnes_a_mile * miles, min(self._speed(row) / usual.speed_kn, 1) ** 2
        if not 0 < burnt < self._limits["least_share_of_usual_burn"] * slower * expected:
            return None
        found = _BELOW_USUAL.at(tonnes=burnt, miles=miles, usual=expected)
        return Misfit(row, self._usual_column(log.burnt_keys()), found)

    def shortages(self) -> Iterator[Misfit]:
        log, distance, usual = self._log, self._distance, self._usual
        if not (log.burnt() and distance):
            return
        driving = log.burnt() if self._main_per_mile is None else log.burnt(Consumer.MAIN)
        least = self._limits["least_share_of_usual_burn"] * usual.tonnes_a_mile if usual else _NEXT_TO_NOTHING
        # A log kept by the hour never has a long run in one row.
        shifting = min(SHIFTING_NM, usual.speed_kn * usual.hours / 2) if usual else SHIFTING_NM
        for row in compress(count(), map(lt, driving, map(mul, distance, repeat(least)))):
            doubt = self._shortage(row) if distance[row] > shifting else None
            # A cell that cannot be read has a finding of its own.
            if doubt and not log.log.text(UNREAD + doubt.column, row):
                yield doubt

    @cached_property
    def _sampled_tonnes(self) -> dict[str, float]:
        return {key: sum(self._log.columns[key][row] for row in self._at_sea) for key in self._log.burnt_keys()}

    def _usual_column(self, keys: Sequence[str]) -> str:
        return max(keys, key=self._sampled_tonnes.__getitem__)
