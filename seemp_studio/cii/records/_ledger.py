"""Fuel, distance and hours of one period, gathered from the log, the totals and the bunker notes."""

from collections import defaultdict
from datetime import date, timedelta

from seemp_studio.cii.records._bunkers import Balance, balances
from seemp_studio.cii.records._eligibility import open_claims
from seemp_studio.cii.records._fuel_book import FuelBook
from seemp_studio.cii.records._log_sums import PASSAGE_HOURS, TONNE_MILES, ordered
from seemp_studio.model import log as logs
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import FuelColumn, minute_of, moment
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import Claim, YearTotals, carries_lng
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working import Check, cached_property, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity, warnings_in
from seemp_studio.working.quantity import Quantity, given, total, unknown

DCS = "MARPOL Annex VI appendix IX"
ONE_DAY = timedelta(days=1)
_BUNKER_TOLERANCE_PCT = thresholds("records")["bunker_tolerance_pct"]
_FUEL_ORDER: dict[str, int] = {fuel: position for position, fuel in enumerate(Fuel)}
_FUEL_FIELDS = {f"{fuel}_t": fuel for fuel in Fuel}

_DATES_OUTSIDE = Check(
    "totals-dates-outside-year", Severity.ERROR, "From and Until must lie in {year:d}, in that order.", DCS
)
_TO_SPLIT = Check(
    "totals-span-a-change", Severity.ERROR, "Split these totals into two rows, the second from {day}.", DCS
)
_YEAR_TWICE = Check(
    "year-entered-twice", Severity.ERROR, "{year:d} is entered twice. Keep one row, or give each its dates.", DCS
)
_ALSO_LOGGED = Check(
    "totals-overlap-log",
    Severity.ERROR,
    "The log also covers this period of {year:d}. Delete these totals, or give them dates outside the log.",
    DCS,
)
_NO_DISTANCE = Check("distance-missing", Severity.ERROR, "There is no distance for {year:d}.", DCS)
_NOT_BUNKERED = Check(
    "fuel-not-in-bunker-notes",
    Severity.ERROR,
    "{fuel} was burnt in {year:d}, but the bunker notes do not list it.",
    "MEPC.346(78) 7.1.1",
)
_CARGO_TWICE = Check(
    "lng-cargo-maybe-twice",
    Severity.WARNING,
    "LNG cargo is added to the LNG in the log or totals. [[Make sure that it is not counted twice.]]",
    DCS,
)
_NO_NOTES = Check(
    "bunker-notes-missing", Severity.WARNING, "There are no bunker notes for {year:d}, so its log or totals are used."
)
_NO_BALANCE = Check("bunker-balance-unusable", Severity.WARNING, "{fault}")
_NOTES_DIFFER = Check(
    "bunker-notes-differ",
    Severity.WARNING,
    "{year:d}: the bunker notes give {noted:1} t of {fuel} and the log or totals {recorded:1} t. They differ by more "
    "than {tolerance} %.",
    "MEPC.348(78) 4.2",
)


def period_of(row: YearTotals) -> tuple[date, date]:
    assert row.year is not None
    return row.first_day or date(row.year, 1, 1), row.last_day or date(row.year, 12, 31)


class Ledger:
    """The days from `begin` to `end`, within one year. Only the whole year takes in the bunker balance."""

    def __init__(self, project: Project, book: FuelBook, begin: date, end: date) -> None:
        self.project, self.book = project, book
        self.year, self.begin, self.end = begin.year, begin, end
        self.is_year = (begin, end) == (date(self.year, 1, 1), date(self.year, 12, 31))
        self.log = ordered(project.operation.log)
        ice_counts = bool(self.log.flags) and Claim.ICE in open_claims(project)
        self.sums = self.log.sums(minute_of(begin), minute_of(end + ONE_DAY), ice_counts)
        of_year = [
            row for row in entries(project.operation.years, "operation.years", "Totals") if row.data.year == self.year
        ]
        if len(of_year) == 1:
            of_year = [Entry(of_year[0].data, of_year[0].path)]
        self._of_year = of_year
        self.totals = [row for row in of_year if period_of(row.data)[0] <= end and period_of(row.data)[1] >= begin]

    @property
    def is_empty(self) -> bool:
        return not self.totals and not self.sums.rows

    @property
    def field(self) -> str:
        return self.totals[0].field("distance_nm") if self.totals else "operation.log"

    @cached_property
    def covered(self) -> tuple[date, date]:
        """The first and last day with data."""
        days = [day for row in self.totals for day in period_of(row.data)]
        if self.sums.rows:
            days += [moment(self.sums.first).date(), moment(self.sums.last).date()]
        return max(min(days, default=self.begin), self.begin), min(max(days, default=self.end), self.end)

    @cached_property
    def leaves_out_data(self) -> bool:
        """Whether the year has data from before this period."""
        new_year = date(self.year, 1, 1)
        return self.begin > new_year and not Ledger(self.project, self.book, new_year, self.begin - ONE_DAY).is_empty

    @cached_property
    def holes(self) -> list[tuple[date, date]]:
        """The first and last day of each stretch between the totals, or between them and the log, with no data."""
        periods = [period_of(row.data) for row in self.totals]
        if self.sums.rows:
            periods.append((moment(self.sums.first).date(), moment(self.sums.last).date()))
        found, reached = [], self.covered[0] - ONE_DAY
        for first, last in sorted(periods):
            if first > reached + ONE_DAY:
                found.append((reached + ONE_DAY, first - ONE_DAY))
            reached = max(reached, last)
        return found

    @cached_property
    def _conflicts(self) -> list[Finding]:
        found = []
        for position, row in enumerate(self._of_year):
            first, last = period_of(row.data)
            found += row.unreadable("first_day", "last_day")
            if not date(self.year, 1, 1) <= first <= last <= date(self.year, 12, 31):
                found.append(_DATES_OUTSIDE.at(row.field("first_day"), year=self.year))
            elif row not in self.totals:
                continue
            elif first < self.begin or last > self.end:
                day = self.begin if first < self.begin else self.end + ONE_DAY
                found.append(_TO_SPLIT.at(row.field("first_day"), day=day.isoformat()))
            elif any(
                first <= period_of(other.data)[1] and period_of(other.data)[0] <= last
                for other in self._of_year[:position]
            ):
                found.append(_YEAR_TWICE.at(row.field("year"), year=self.year))
            elif self.log.sums(minute_of(first), minute_of(last + ONE_DAY), False).rows:
                found.append(_ALSO_LOGGED.at(row.field("year"), year=self.year))
        return found

    def _sum(self, terms: list[Quantity], symbol: str, label: str, unit: str, decimals: int) -> Quantity:
        if self._conflicts:
            return unknown(*self._conflicts)
        return terms[0] if len(terms) == 1 else total(terms).named(symbol, label, unit, DCS, decimals)

    def _gathered(self, name: str, key: str, symbol: str, label: str, unit: str, decimals: int) -> Quantity | None:
        """None unless every source of the period has the figure."""
        if (
            self.is_empty
            or (self.sums.rows and key not in self.sums.all)
            or not all(row.data.has(name) for row in self.totals)
        ):
            return None
        terms = [row.number(name, symbol, label) for row in self.totals]
        if self.sums.rows:
            terms.append(
                given(
                    self.sums.all[key],
                    f"{symbol},log" if terms else symbol,
                    f"{label}, from the log",
                    unit,
                    DCS,
                    decimals,
                )
            )
        return self._sum(terms, symbol, label, unit, decimals)

    @cached_property
    def distance(self) -> Quantity:
        found = self._gathered("distance_nm", logs.Quantity.DISTANCE, "D_t", "Distance travelled", "nm", 1)
        lacking = [row.missing("distance_nm") for row in self.totals if not row.data.has("distance_nm")]
        return found or unknown(*lacking or [_NO_DISTANCE.at(self.field, year=self.year)])

    @property
    def by_passage_events(self) -> bool:
        """In finer data, under way runs from full ahead to end of sea passage, if the log tells (MEPC.401(83))."""
        return self.year >= rule("finer_data")["first_year"] and PASSAGE_HOURS in self.sums.all

    @cached_property
    def hours(self) -> Quantity | None:
        return self._gathered(
            "hours", PASSAGE_HOURS if self.by_passage_events else logs.Quantity.HOURS, "H_uw", "Hours under way", "h", 1
        )

    @cached_property
    def laden_distance(self) -> Quantity | None:
        return self._gathered("laden_nm", logs.Quantity.LADEN, "D_l", "Laden distance", "nm", 1)

    @cached_property
    def transport_work(self) -> Quantity | None:
        return self._gathered("tonne_miles", TONNE_MILES, "W_cargo", "Transport work", "t·nm", 0)

    @cached_property
    def shore_power(self) -> Quantity | None:
        return self._gathered("shore_kwh", logs.Quantity.SHORE, "E_shore", "Onshore power", "kWh", 0)

    def logged(self, sums: dict[str, float], role: str = "burnt", use: str | None = None) -> dict[str, float]:
        """Tonnes by fuel, from the log's columns of one role."""
        found: dict[str, float] = defaultdict(float)
        for key, tonnes in sums.items():
            column = FuelColumn.parse(key) if tonnes and ":" in key else None
            if column and column.role == role and use in (None, column.use):
                found[self.book.key(column.fuel)] += tonnes
        return found

    @cached_property
    def recorded(self) -> dict[str, Quantity]:
        """Fuel by the log and the totals."""
        terms: dict[str, list[Quantity]] = defaultdict(list)
        for row in self.totals:
            for name, fuel in _FUEL_FIELDS.items():
                if row.data.has(name) and getattr(row.data, name) != 0:
                    terms[fuel].append(row.number(name, f"FC_{fuel.upper()}", f"{fuel.label} burnt"))
            if row.data.has("other_t"):
                key = self.book.key(row.data.other_fuel)
                mass = row.number("other_t", f"FC_{self.book.tag(key)}", f"{self.book.label(key)} burnt")
                terms[key].append(mass if key else unknown(row.missing("other_fuel")))
        for key, tonnes in self.logged(self.sums.all).items():
            symbol = f"FC_{self.book.tag(key)}{',log' if key in terms else ''}"
            terms[key].append(given(tonnes, symbol, f"{self.book.label(key)} burnt, from the log", "t", DCS, 2))
        return {
            key: self._sum(same, f"FC_{self.book.tag(key)}", f"{self.book.label(key)} burnt", "t", 2)
            for key, same in terms.items()
        }

    @cached_property
    def bunkers(self) -> dict[str, Balance]:
        operation = self.project.operation
        return balances(operation, self.book, self.year, self.covered) if self.is_year and operation.bunkers else {}

    @property
    def by_bunkers(self) -> bool:
        return self.project.operation.from_bunkers and bool(self.bunkers)

    @cached_property
    def cargo_burnt(self) -> Quantity | None:
        """LNG cargo used as fuel, less its nitrogen (MEPC.346(78) 7.1.4)."""
        table, path = rule("lng_cargo"), "operation.cargo_burnt"
        rows = entries(self.project.operation.cargo_burnt, path, "Voyage") if carries_lng(self.project) else []
        masses = [
            row.number("volume_m3", "V_LNG")
            * table["density_kg_m3"]
            / 1000
            * (1 - row.number("nitrogen_pct", "x_N2") / 100)
            if row.data.on
            else unknown(row.missing("on"))
            for row in rows
            if row.data.on is None or self.begin <= row.data.on <= self.end
        ]
        return (
            total(masses).named("FC_cargo", "LNG cargo burnt, less nitrogen", "t", table.clause, 2) if masses else None
        )

    @cached_property
    def fuel(self) -> dict[str, Quantity]:
        """Tonnes burnt, by fuel."""
        burnt = dict(self.recorded)
        if self.by_bunkers:
            for key in burnt.keys() - self.bunkers.keys():
                burnt[key] = unknown(_NOT_BUNKERED.at("operation.bunkers", fuel=self.book.label(key), year=self.year))
            burnt.update({key: balance.consumed for key, balance in self.bunkers.items()})
        if cargo := self.cargo_burnt:
            if Fuel.LNG in burnt:
                cargo = (burnt[Fuel.LNG] + cargo).noting(_CARGO_TWICE.at("operation.cargo_burnt"))
                cargo = cargo.named("FC_LNG,all", "All LNG burnt", "t", DCS, 2)
            burnt[Fuel.LNG] = cargo
        return dict(sorted(burnt.items(), key=lambda item: _FUEL_ORDER.get(item[0], len(_FUEL_ORDER))))

    @cached_property
    def bunker_checks(self) -> list[Finding]:
        found = []
        if self.project.operation.from_bunkers and not self.bunkers:
            found.append(_NO_NOTES.at("operation.bunkers", year=self.year))
        for key, balance in self.bunkers.items():
            if not balance.consumed.known:
                if not self.by_bunkers:
                    # The rating does not rest on the notes, so their faults only spoil a cross-check.
                    found += [
                        _NO_BALANCE.at(fault.field, clause=fault.clause, fault=fault)
                        for fault in balance.consumed.findings
                    ]
                continue
            found += [] if self.by_bunkers else warnings_in(balance.consumed.findings)
            noted, recorded = balance.consumed.value, self.recorded[key].value if key in self.recorded else 0
            if self.recorded and abs(noted - recorded) > _BUNKER_TOLERANCE_PCT / 100 * recorded + 1e-9:
                found.append(
                    _NOTES_DIFFER.at(
                        balance.rows[0].field("mass_t"),
                        year=self.year,
                        noted=noted,
                        fuel=self.book.label(key),
                        recorded=recorded,
                        tolerance=phrase(figure(_BUNKER_TOLERANCE_PCT)),
                    )
                )
        return found
