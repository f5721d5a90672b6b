"""A fleet list's columns of fuel and distance. One that may be fuel is read or asked about, never passed over."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from seemp_studio.errors import InputError
from seemp_studio.fleet.lists._row import FleetRow
from seemp_studio.fleet.lists._words import LEFT_OUT, Wording
from seemp_studio.model.fields import Kind, Spec, specs
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.numbers import readings
from seemp_studio.model.operation import YearTotals
from seemp_studio.model.values import Notation, parse
from seemp_studio.rules import first_data_year, rule
from seemp_studio.rules.vocabulary import fold
from seemp_studio.tables.files import (
    Problem,
    Sheet,
    bare,
    broken_problem,
    decimal_marks,
    is_broken,
    says_nothing,
    settle_mark,
)
from seemp_studio.tables.lists import Heading, Layout, field_named, read_heading
from seemp_studio.tables.logs.columns import Claim, Said, claim_of, fuel_named, said_by
from seemp_studio.working import Check, thresholds
from seemp_studio.working.findings import Finding, Severity

_FUEL_FIELDS = {f"{fuel.value}_t": fuel for fuel in Fuel}
_SAILING = ("distance_nm", "hours")
_ALL_FUEL, _ALL_CO2, _OPEN, _DOUBTFUL = "all_fuel", "all_co2", "open", "doubtful"
# A column that names each row's fuel, the amount that goes with it, and an unknown column among those of fuel.
_FUEL_NAMES, _NAMED_BY_ROW, _STRANGE = "fuel_names", "by_row", "strange"
_CHECKS = (_ALL_FUEL, _ALL_CO2, _DOUBTFUL, _STRANGE, _FUEL_NAMES)
_YEAR = re.compile(r"(?<![\dA-Za-z])(20\d\d)(?!\d)")
_BESIDE_CO2 = ("burnt", "fuel", "fuel_oil", "total", "amount", "ship", "report")
# A log's rows show what a heading with one of these words holds. A list has one figure a ship, so the user is asked.
_OPEN_WITHOUT_VALUES = (
    "bunker", "bdn", "volume", "meter", "type", "day", "month", "voyage", "since", "engine", "number", "adjusted",
    "included", "cargo", "distance",
)  # fmt: skip
_AMOUNT = Spec(Kind.NUMBER, "Amount", "", "t", 0, 5_000_000)
_TOTALS_AGREE = thresholds("records")["list_totals_within"]

UNREADABLE_CELL = Check("list-cell-unreadable", Severity.ERROR, "{problem}")
_UNREADABLE_TOTAL = Check("list-total-unreadable", Severity.WARNING, "{problem}")
_UNKNOWN_FUEL = Check(
    "list-fuel-unknown",
    Severity.ERROR,
    "“{name}” is not a known fuel. Head the column with its category, such as hfo_t or lfo_t.",
)
_FUEL_SHORT = Check(
    "list-fuel-short-of-total",
    Severity.ERROR,
    "the total fuel is {stated:1} t, but the columns of each fuel give {summed:1} t. Give each fuel a column, such as "
    "hfo_t.",
)
_FUEL_OVER = Check(
    "list-fuel-above-total",
    Severity.WARNING,
    "the total fuel is {stated:1} t, but the columns of each fuel give {summed:1} t.",
)
_CO2_DIFFERS = Check(
    "list-co2-differs",
    Severity.WARNING,
    "the CO₂ is stated as {stated:0} t, but its fuels give {emitted:0} t, which is used. A fuel may be missing, or of "
    "another category.",
)
_NOT_COUNTED = Check(
    "list-column-not-counted",
    Severity.WARNING,
    "“{heading}” is not counted. [[If it is fuel, head it with its category.]]",
)


class Amount(NamedTuple):
    """What a column holds, for the year in its heading if there is one. A `part` is added to its like."""

    field: str
    year: int | None = None
    part: bool = False
    fuel_name: str = ""

    @property
    def meaning(self) -> str:
        """A field's plain name, where no more has to be said."""
        plain = self.field in specs(YearTotals) and not (self.year or self.part)
        return self.field if plain else f"{self.field}|{self.year or ''}|{'+' * self.part}|{self.fuel_name}"

    @classmethod
    def of(cls, meaning: str | None) -> "Amount | None":
        if meaning is None or "|" not in meaning:
            return None
        field, year, part, name = meaning.split("|", 3)
        return cls(field, int(year) if year else None, bool(part), name)


def describe(meaning: str) -> str:
    amount = Amount.of(meaning)
    if amount is None:
        return meaning
    words = {
        _ALL_FUEL: "All fuel, as a check",
        _ALL_CO2: "All CO₂, as a check",
        _OPEN: f"{amount.fuel_name} (t)",
        _DOUBTFUL: "May be fuel: choose",
        _STRANGE: "May be fuel: choose",
        _FUEL_NAMES: "Names the fuel",
        _NAMED_BY_ROW: "Fuel (t), as named",
    }
    what = words.get(amount.field) or specs(YearTotals)[amount.field].title
    return what + (f" in {amount.year}" if amount.year else "") + (", a part" if amount.part else "")


def _amount(heading: Heading, meaning: str | None) -> Amount | None:
    # An earlier one dates something else, such as a standard.
    year = next((int(found) for found in _YEAR.findall(heading.text) if int(found) >= first_data_year()), None)
    if year:
        heading = read_heading(
            _YEAR.sub(lambda found: "" if int(found[1]) >= first_data_year() else found[0], heading.text)
        )
        if (field := field_named(heading, FleetRow)[1]) in _SAILING and field_named(heading, FleetRow)[0]:
            return Amount(field, year)
    said = said_by(re.sub(r"(?i)\b(?:annual|yearly|per year|p\.a\.|DCS)\b|/ ?(?:yr|year|a)\b", " ", heading.text))
    if (meaning and meaning not in _FUEL_FIELDS) or (said.unit and not said.is_amount):
        return None
    # In a log the word “year” heads the dates. Here it only says what the amount is for.
    said = said.without("year")
    claim, part = claim_of(said), bool(said.of("consumer") or said.of("phase"))
    is_burnt = _is_a_years_burn(claim, said)
    if is_burnt and said.fuel_name:
        return Amount(f"{said.fuel}_t" if said.fuel else _OPEN, year, part, "" if said.fuel else said.fuel_name)
    if meaning:
        return Amount(meaning, year)
    if is_burnt and not part and said.has("burnt", "fuel", "fuel_oil") and (said.is_amount or said.has("burnt")):
        return Amount(_ALL_FUEL, year)
    if said.only("emission", *_BESIDE_CO2) and "co2" in fold(heading.name) and said.is_amount:
        return Amount(_ALL_CO2, year)
    may_be_fuel = said.fuel_name or (said.unknown and (said.has("burnt") or (said.is_amount and not said.words)))
    return Amount(_DOUBTFUL, year) if may_be_fuel and not _is_ruled_out(claim, said) else None


def _is_a_years_burn(claim: Claim, said: Said) -> bool:
    return claim.is_surely_burnt and not said.unknown and not said.has(*_OPEN_WITHOUT_VALUES)


def _is_ruled_out(claim: Claim, said: Said) -> bool:
    """A list's rate a day or grade describes the ship, and is no part of a year's fuel."""
    if said.has("daily", "type"):
        return True
    return claim.rules_out_a_burn and claim_of(said.without(*_OPEN_WITHOUT_VALUES)).rules_out_a_burn


def _named_by_row(layout: Layout, found: dict[int, Amount]) -> dict[int, Amount]:
    """“Fuel 2 (t)” goes with “Fuel 2 type”. Beside columns of named fuels, such an amount is their total."""
    if any(amount.field in (*_FUEL_FIELDS, _OPEN) for amount in found.values()):
        return {}
    said = [said_by(heading) for heading in layout.headings]
    naming = {
        words.numbers()[1]: column
        for column, words in enumerate(said)
        if words.has("type") and words.has("fuel", "fuel_oil") and not (words.unknown or words.of("consumer"))
        if column not in layout.settled
    }
    paired: dict[int, Amount] = {}
    for column, amount in found.items():
        if amount.field == _ALL_FUEL and (names := naming.pop(said[column].numbers()[1], None)) is not None:
            paired |= {column: Amount(_NAMED_BY_ROW, amount.year, True, str(names)), names: Amount(_FUEL_NAMES)}
    return paired


def _strangers(layout: Layout, found: dict[int, Amount]) -> dict[int, Amount]:
    """A heading that means nothing here, next to a fuel, may be a fuel's trade name."""
    fuels = [column for column, amount in found.items() if amount.field in (*_FUEL_FIELDS, _OPEN)]
    beside = {column + step for column in fuels for step in (-1, 1)} & set(range(len(layout.headings)))
    return {
        column: Amount(_STRANGE)
        for column in beside - {*found, *layout.settled}
        if layout.meanings[column] is None
        and (said := said_by(layout.headings[column])).unknown
        and not (said.words or said.unit)
    }


def with_fuel_columns(layout: Layout) -> Layout:
    """What the user has settled stays as it is."""
    meanings = list(layout.meanings)
    found = {
        column: amount
        for column, heading in enumerate(layout.headings)
        if column not in layout.settled
        and not Amount.of(meanings[column])
        and (amount := _amount(heading, meanings[column]))
    }
    if found:
        found |= _named_by_row(layout, found) | _strangers(layout, found)
    known = [*found.values(), *filter(None, map(Amount.of, meanings))]
    wholes = {(amount.field, amount.year, amount.fuel_name) for amount in known if not amount.part}
    sails = "distance_nm" in meanings or any(amount.field == "distance_nm" for amount in known)
    for column, amount in found.items():
        beside_its_total = amount.part and (amount.field, amount.year, amount.fuel_name) in wholes
        idle = not sails and amount.field in (_ALL_FUEL, _ALL_CO2, _DOUBTFUL, _STRANGE)
        meanings[column] = None if beside_its_total or idle else amount.meaning
    # With nothing to date, a year is that of building.
    if not (sails or any(Amount.of(meaning) or meaning in _FUEL_FIELDS for meaning in meanings)):
        undated = [column for column, meaning in enumerate(meanings) if meaning in ("year", "hours")]
        meanings = [
            None if column in undated and column not in layout.settled else key for column, key in enumerate(meanings)
        ]
    return replace(layout, meanings=tuple(meanings))


class YearColumns:
    """Reads the columns that are more than one field of a row. `others` is the layout of the rest."""

    def __init__(self, sheet: Sheet, layout: Layout, words: Wording) -> None:
        self._sheet, self._layout, self._words = sheet, layout, words
        self._columns = {column: amount for column, key in enumerate(layout.meanings) if (amount := Amount.of(key))}
        self.others = replace(layout, meanings=tuple(None if Amount.of(key) else key for key in layout.meanings))
        may_repeat = [amount.meaning for amount in self._columns.values() if amount.part or amount.field in _CHECKS]
        self.problems = [problem for problem in layout.repeated(may_repeat) if problem.column in self._columns]
        self._notations: dict[int, Notation] = {}
        rows = sheet.rows[layout.first_row :] if self._columns else []
        marks = decimal_marks(cell for row in rows[:500] for cell in row)
        for column, amount in self._columns.items():
            heading, own = layout.headings[column], decimal_marks(row[column] for row in rows if column < len(row))
            try:
                scale = (
                    1.0
                    if amount.field in (_DOUBTFUL, _STRANGE, _FUEL_NAMES)
                    else heading.scale_to(self._spec(amount).unit)
                )
            except InputError as problem:
                self.problems.append(Problem(str(problem), None, column, heading.text))
            else:
                self._notations[column] = Notation(layout.decimal_mark or settle_mark(own, marks, sheet), scale=scale)

    @staticmethod
    def _spec(amount: Amount) -> Spec:
        return specs(YearTotals).get(amount.field, _AMOUNT)

    def read(self, line: int, row: FleetRow, found: list[Finding]) -> tuple[FleetRow, list[YearTotals]]:
        """The row with its own year filled in, and the other years that its headings name."""
        if not self._columns:
            return row, []
        sums: dict[int | None, dict[str, float]] = defaultdict(dict)
        unknown: dict[int | None, list[str]] = defaultdict(list)
        for column, amount in self._columns.items():
            value = self._value(line, column, amount, found)
            field = self._field(amount, line) if value else amount.field
            year = amount.year or row.year
            heading = self._layout.headings[column].text
            if value and field in (_OPEN, _DOUBTFUL):
                unknown[year].append(
                    (amount.field == _NAMED_BY_ROW and self._cell(line, int(amount.fuel_name))) or heading
                )
            elif value and field == _STRANGE:
                found.append(_NOT_COUNTED.at(subject=f"Row {line + 1}", heading=heading))
            elif value is not None and field not in (_OPEN, _DOUBTFUL, _STRANGE, _NAMED_BY_ROW, LEFT_OUT):
                sums[year][field] = sums[year].get(field, 0) + value
        years = sorted({*sums, *unknown}, key=lambda year: year or 0)
        # An undated distance beside “HFO 2025” belongs to that year.
        own = row.year or (years[0] if len(years) == 1 else None)
        further = []
        for year in years:
            totals = row if year == own else YearTotals()
            amounts = {
                field: value + (getattr(totals, field) or 0)
                for field, value in sums[year].items()
                if field not in _CHECKS
            }
            totals = _checked(totals.but(year=year, **amounts), sums[year], unknown[year], line, found)
            if isinstance(totals, FleetRow):
                row = totals
            else:
                further.append(totals)
        return row, further

    def _cell(self, line: int, column: int) -> str:
        cells = self._sheet.rows[line]
        return cells[column].strip() if column < len(cells) else ""

    def _field(self, amount: Amount, line: int) -> str:
        if amount.field not in (_OPEN, _NAMED_BY_ROW):
            return amount.field
        name = amount.fuel_name if amount.field == _OPEN else self._cell(line, int(amount.fuel_name))
        answer = fuel_named(name, (), {}) or (self._words.fuel(name) if name else None)
        return _OPEN if answer is None else answer if answer == LEFT_OUT else f"{answer}_t"

    def _value(self, line: int, column: int, amount: Amount, found: list[Finding]) -> float | None:
        cell, heading = self._cell(line, column), self._layout.headings[column].text
        if (
            says_nothing(cell)
            or amount.field == _FUEL_NAMES
            or (amount.field in (_DOUBTFUL, _STRANGE) and not readings(bare(cell)))
        ):
            return None
        try:
            if is_broken(cell):
                raise InputError(broken_problem(self._sheet, line, column).message)
            value = parse(self._spec(amount), bare(cell), self._notations[column])
        except InputError as problem:
            check = _UNREADABLE_TOTAL if amount.field in (_ALL_FUEL, _ALL_CO2) else UNREADABLE_CELL
            found.append(check.at(problem=str(Problem(str(problem), line, column, heading))))
            return None
        return value if isinstance(value, float) else None


def _checked(
    totals: YearTotals, sums: dict[str, float], unknown: list[str], line: int, found: list[Finding]
) -> YearTotals:
    """Held against the row's own totals. A year with fuel that is not accounted for gets no rating."""
    masses = {fuel: getattr(totals, field) or 0 for field, fuel in _FUEL_FIELDS.items()}
    burnt, where = sum(masses.values()) + (totals.other_t or 0), f"Row {line + 1}"
    stated = sums.get(_ALL_FUEL)
    agrees = stated is not None and abs(stated - burnt) <= _TOTALS_AGREE * stated + 1
    short = stated is not None and not agrees and stated > burnt
    if unknown and not agrees:
        found += [_UNKNOWN_FUEL.at(subject=where, name=name) for name in unknown]
    elif stated is not None and not agrees:
        check = _FUEL_SHORT if short else _FUEL_OVER
        found.append(check.at(subject=where, stated=stated, summed=burnt))
    elif (co2 := sums.get(_ALL_CO2)) and burnt and not totals.other_t:
        emitted = sum(mass * rule("fuels")[fuel]["cf"] for fuel, mass in masses.items())
        if abs(emitted - co2) > 2 * _TOTALS_AGREE * co2:
            found.append(_CO2_DIFFERS.at(subject=where, stated=co2, emitted=emitted))
    if short or (unknown and not agrees):
        unread = {**totals.unread, "other_t": "See the fleet list"}
        return totals.but(other_fuel=unknown[0] if unknown else "Not stated").but(unread=unread)
    return totals
