"""How the ship's fuel falls with its speed, fitted to its own log."""

import math
from dataclasses import dataclass
from datetime import date
from statistics import fmean

from seemp_studio.cii.rating import Cii, as_heavy_fuel
from seemp_studio.cii.records import FuelBook, ordered
from seemp_studio.model.log import MINUTES_A_DAY, Consumer, FuelColumn, Log, Quantity, minute_of
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import Operation, OtherFuel
from seemp_studio.working.memo import same_objects

_FEWEST_REPORTS, _MOST_REPORTS = 30, 2000
# The slowest and fastest tenth of the reports have to lie this far apart, as a share of the mean speed.
_LEAST_SPREAD = 0.1
_EXPONENTS = {True: (2.0, 4.5), False: (1.5, 4.5)}
_LARGEST_ERROR = 0.3
# A report counts if the ship was under way for this much of it.
_AT_SEA = 0.8


@dataclass(frozen=True)
class Report:
    speed_kn: float
    tonnes_a_day: float
    in_ballast: bool


@dataclass(frozen=True)
class SpeedCurve:
    """Tonnes a day rise with speed to the power of `exponent`. `of_main` is false where the log names no consumers.

    `doubt` says why the log supports no curve; the reports are then still there to be shown.
    """

    reports: tuple[Report, ...] = ()
    of_main: bool = True
    exponent: float | None = None
    scatter_pct: float = 0
    doubt: str = ""

    @property
    def speeds(self) -> tuple[float, float]:
        """Those that the log supports: without the slowest and fastest twentieth."""
        speeds = sorted(report.speed_kn for report in self.reports)
        return speeds[len(speeds) // 20], speeds[-1 - len(speeds) // 20]

    def tonnes_a_day(self, speed_kn: float, in_ballast: bool) -> float:
        assert self.exponent
        own = [report for report in self.reports if report.in_ballast == in_ballast]
        level = fmean(math.log(report.tonnes_a_day / report.speed_kn**self.exponent) for report in own)
        return float(math.exp(level) * speed_kn**self.exponent)


def _reports(source: Log, book: FuelBook, since: int, of_main: bool) -> list[Report]:
    log = ordered(source)
    distance, hours = log.columns.get(Quantity.DISTANCE), log.columns.get(Quantity.HOURS)
    if not (distance and hours):
        return []
    columns = filter(None, map(FuelColumn.parse, log.burnt_keys(Consumer.MAIN if of_main else None)))
    fuels = [(log.columns[column.key], as_heavy_fuel(book, book.key(column.fuel), 1)) for column in columns]
    laden, left_out = (
        log.columns.get(Quantity.LADEN),
        [log.flags.get(flag) for flag in (Quantity.EXCEPTIONAL, Quantity.ICE)],
    )
    rows = [row for row, minute in enumerate(log.last) if minute >= since and distance[row] > 0 and hours[row] > 0]
    found = []
    for row in rows[:: len(rows) // _MOST_REPORTS | 1]:
        burnt = sum(column[row] * energy for column, energy in fuels)
        steady = 60 * hours[row] >= _AT_SEA * min(log.minutes[row] or MINUTES_A_DAY, MINUTES_A_DAY)
        if steady and burnt > 0 and not any(marks and marks[row] for marks in left_out):
            in_ballast = bool(laden) and not (laden and laden[row])
            found.append(Report(distance[row] / hours[row], 24 * burnt / hours[row], in_ballast))
    return found


def _about_their_means(reports: list[Report]) -> list[tuple[float, float]]:
    """Laden and ballast have a level each. Mixed, the faster ballast days would flatten the curve."""
    points = []
    for in_ballast in (False, True):
        own = [(math.log(one.speed_kn), math.log(one.tonnes_a_day)) for one in reports if one.in_ballast == in_ballast]
        if own:
            mean_x, mean_y = (fmean(axis) for axis in zip(*own, strict=True))
            points += [(x - mean_x, y - mean_y) for x, y in own]
    return points


def _fitted(reports: list[Report], of_main: bool) -> SpeedCurve:
    def without(doubt: str) -> SpeedCurve:
        return SpeedCurve(tuple(reports), of_main, doubt=doubt)

    if len(reports) < _FEWEST_REPORTS:
        return without(f"the log has fewer than {_FEWEST_REPORTS} reports of steady sailing with their hours")
    points = _about_their_means(reports)
    speeds = sorted(x for x, _ in points)
    if speeds[-1 - len(speeds) // 10] - speeds[len(speeds) // 10] < _LEAST_SPREAD:
        return without("the ship sailed at much the same speed throughout")
    spread = sum(x * x for x, _ in points)
    exponent = sum(x * y for x, y in points) / spread
    scatter = math.sqrt(sum((y - exponent * x) ** 2 for x, y in points) / (len(points) - 3))
    low, high = _EXPONENTS[of_main]
    if scatter / math.sqrt(spread) > _LARGEST_ERROR:
        return without("its reports scatter too widely")
    if not low <= exponent <= high:
        return without(f"its fuel follows the speed to the power of {figure(exponent, 1)}, which no hull does")
    return SpeedCurve(tuple(reports), of_main, exponent, 100 * scatter)


@same_objects
def _curve(log: Log, fuels: tuple[OtherFuel, ...]) -> SpeedCurve:
    if not log.size:
        return SpeedCurve(doubt="the ship has no log")
    summed = ordered(log)
    # The hull of three years ago is not today's.
    since = minute_of(date(summed.years[-1] - 1, 1, 1))
    of_main = sum(summed.burnt(Consumer.MAIN)) > sum(summed.burnt(Consumer.ALL))
    return _fitted(_reports(log, FuelBook(Operation(fuels=fuels)), since, of_main), of_main)


def speed_curve(cii: Cii) -> SpeedCurve:
    return _curve(cii.project.operation.log, cii.project.operation.fuels)
