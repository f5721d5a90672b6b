"""A log's stock and deliveries: as a check of the fuel read, and as entries of the bunker balance."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from itertools import groupby, pairwise

from seemp_studio.model.fuels import fuel_in_sentence, fuel_label
from seemp_studio.model.log import MINUTES_A_DAY, Log, moment, stamp
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import BunkerEntry, Movement
from seemp_studio.tables.logs.columns import Amount, Flow
from seemp_studio.tables.logs.rows import Check

# Saved in the entry, to mark it as one that a later import may replace. It is part of the file format: never reword it.
FROM_LOG = "From the log"
# Soundings are good to about this share of the fuel that has gone.
_TOLERANCE, _TOLERANCE_T = 0.02, 0.5
# A stock this near the log's first or last report is carried there by the reports between.
_NEAR_MINUTES = 7 * MINUTES_A_DAY


class Stock:
    """One fuel's. `log` is in time order, and `columns` are its stocks and deliveries by the same rows."""

    def __init__(self, fuel: str, log: Log, columns: Mapping[str, Sequence[float | None]]) -> None:
        def column(flow: Flow) -> Sequence[float | None]:
            return columns.get(Amount(flow, "all", fuel).key) or [None] * log.size

        self._log, self._label = log, fuel_label(fuel)
        self._name = fuel_in_sentence(self._label)
        self._after, self._before = column(Flow.STOCK), column(Flow.OPENING)
        self._received = [
            (came or 0) - (went or 0) for came, went in zip(column(Flow.RECEIVED), column(Flow.OFFLOADED), strict=True)
        ]
        burns = [values for own, values in log.fuel_columns() if (own.role, own.fuel) == (Flow.BURNT, fuel)]
        self._burnt = [sum(filter(None, row)) for row in zip(*burns, strict=True)] or [0.0] * log.size

    def _soundings(self, rows: Sequence[int]) -> list[tuple[int, float]]:
        """Each stock with the number of the first report after it."""
        pairs = (pair for row in rows for pair in ((row, self._before[row]), (row + 1, self._after[row])))
        return [(row, stock) for row, stock in pairs if stock is not None]

    def checks(self) -> Iterator[Check]:
        by_stock = by_log = 0.0
        worst, worst_row, unexplained = 0.0, 0, []
        for (first, before), (last, after) in pairwise(self._soundings(range(self._log.size))):
            burnt, received = sum(self._burnt[first:last]), sum(self._received[first:last])
            gone = before + received - after
            if not received and gone - burnt < -max(burnt, 0.05 * before, 5):
                unexplained.append(last - 1)
            elif not self._has_gap(first, last):
                by_stock, by_log = by_stock + gone, by_log + burnt
                worst, worst_row = max((worst, worst_row), (abs(gone - burnt), last - 1))
        if unexplained:
            days = ", ".join(self._day(row) for row in unexplained[:3]) + (" and later" if len(unexplained) > 3 else "")
            text = f"The stock of {self._name} rises with no delivery in the log on {days}. Add the delivery notes."
            unlisted = f"The log lists no deliveries of {self._name}, so its stock's rise on {days} is passed over."
            yield Check(False, text) if any(self._received) else Check(True, unlisted)
        if abs(by_stock - by_log) > _TOLERANCE * by_log + _TOLERANCE_T:
            yield Check(
                False,
                f"By its stock and deliveries the ship used {figure(by_stock, 1)} t of {self._name}, and by the "
                f"columns read {figure(by_log, 1)} t. They differ most on {self._day(worst_row)}, by "
                f"{figure(worst, 1)} t. A column may be missing or counted twice.",
            )
        elif by_log:
            yield Check(True, f"The stock and deliveries of {self._name} agree with the fuel burnt.")

    def _has_gap(self, first: int, last: int) -> bool:
        """Across a missing month the stock tells nothing of the reports."""
        rows = range(max(first, 1), min(last, self._log.size))
        return any(self._log.start[row] - self._log.end[row - 1] > 1.5 * MINUTES_A_DAY for row in rows)

    def _day(self, row: int) -> str:
        return stamp(self._last_minute(max(row, 0)))[:10]

    def _last_minute(self, row: int) -> int:
        return self._log.end[row] - (self._log.end[row] > self._log.start[row])

    def _entry(self, day: date, movement: Movement, tonnes: float) -> BunkerEntry:
        mass = round(min(max(tonnes, 0), 50_000), 3)
        return BunkerEntry(on=day, movement=movement, fuel=self._label, mass_t=mass, note=FROM_LOG)

    def entries(self) -> Iterator[BunkerEntry]:
        log = self._log
        for year, same in groupby(range(log.size), key=lambda row: moment(self._last_minute(row)).year):
            rows = list(same)
            edges = list(self._edges(year, rows))
            if (
                not any(self._burnt[row] or self._received[row] for row in rows)
                and len({edge.mass_t for edge in edges}) < 2
            ):
                continue
            yield from edges[:1]
            for row in rows:
                if tonnes := self._received[row]:
                    movement = Movement.DELIVERY if tonnes > 0 else Movement.OFFLOADED
                    yield self._entry(moment(self._last_minute(row)).date(), movement, abs(tonnes))
            yield from edges[1:]

    def _edges(self, year: int, rows: list[int]) -> Iterator[BunkerEntry]:
        """The opening and the closing stock of the year's reports, if both are known."""
        log, soundings = self._log, self._soundings(rows)
        if not soundings:
            return
        (first, opening), (last, closing) = soundings[0], soundings[-1]
        if rows[0] and (carried := self._after[rows[0] - 1]) is not None and not self._has_gap(rows[0], rows[0] + 1):
            first, opening = rows[0], carried
        if log.end[max(first - 1, rows[0])] - log.end[rows[0]] > _NEAR_MINUTES:
            return
        if log.end[rows[-1]] - log.end[max(last - 1, 0)] > _NEAR_MINUTES:
            return
        opening += sum(self._burnt[rows[0] : first]) - sum(self._received[rows[0] : first])
        closing += sum(self._received[last : rows[-1] + 1]) - sum(self._burnt[last : rows[-1] + 1])
        yield self._entry(max(moment(log.start[rows[0]]).date(), date(year, 1, 1)), Movement.OPENING, opening)
        yield self._entry(moment(self._last_minute(rows[-1])).date(), Movement.CLOSING, closing)


def stocks_of(log: Log, columns: Mapping[str, Sequence[float | None]]) -> list[Stock]:
    fuels = dict.fromkeys(key.split(":", 2)[2] for key in columns)
    return [Stock(fuel, log, columns) for fuel in fuels]
