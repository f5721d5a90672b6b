"""Each column of fuel as tonnes, with the fuel, consumer and phase that it stands for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from seemp_studio.model.fuels import HEAVIEST, LIGHTEST, STANDARD_FUELS
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure, readings
from seemp_studio.model.values import squash
from seemp_studio.tables.files import EMPTY_COLUMN, LEFT_OUT_BY_USER, Problem
from seemp_studio.tables.logs.columns import (
    ASK,
    BY_ROW,
    IGNORE,
    Amount,
    Flow,
    Role,
    Said,
    amount_of,
    fuel_named,
    said_by,
)
from seemp_studio.tables.logs.fuel._questions import what_column, which_density
from seemp_studio.tables.logs.fuel._restated import restated_rows
from seemp_studio.tables.logs.rows import LogTable, Numbers, StopError


@dataclass(frozen=True, eq=False)
class Part:
    """`name` is the fuel as the heading calls it, `fuel` its key once known, and `names` a column that names it."""

    column: int
    flow: str
    use: str
    name: str
    fuel: str | None
    names: int | None
    said: Said
    values: Numbers

    @cached_property
    def total(self) -> float:
        return sum(filter(None, self.values))

    @property
    def uses(self) -> frozenset[str]:
        """Empty if it is for all consumers."""
        return frozenset(self.said.of("consumer") if self.use == Consumer.ALL else [self.use])

    @property
    def is_unnamed(self) -> bool:
        return self.fuel is None and self.names is None and (self.name in ("", "FO") or len(self.said.of("fuel")) > 1)

    @property
    def is_strange(self) -> bool:
        """Whether nothing in its heading says that it is fuel."""
        said = self.said
        return (
            self.fuel is None and self.names is None and not (said.fuel_name or said.has("fuel", "fuel_oil", "burnt"))
        )

    def with_values(self, values: Numbers) -> "Part":
        return replace(self, values=values)


def added(columns: Sequence[Numbers]) -> Numbers:
    total = columns[0]
    for column in columns[1:]:
        total = [
            one + other if one and other else one or other or (one if other is None else other)
            for one, other in zip(total, column, strict=True)
        ]
    return total


def known_fuel(table: LogTable, name: str) -> str | None:
    context = table.context
    return fuel_named(name, context.own_fuels, context.answers) or context.notes.get(squash(name))


def _names_column(table: LogTable, column: int, amount: Amount) -> int | None:
    """The column that names this one's fuel: that of its group or its consumer, or else the nearest before it."""
    said = table.said[column]
    group, is_other = said.numbers()[1], said.has("other_fuel")
    is_stock = amount.flow in (Flow.STOCK, Flow.OPENING, Flow.RECEIVED, Flow.OFFLOADED)
    own = ("stock", "all") if is_stock else (Flow.BURNT if amount.flow != Flow.DEDUCT else amount.flow, amount.use)
    found = []
    for other, meaning in enumerate(table.layout.meanings):
        parts = (meaning or "").split(":")
        if parts[0] == "name" and (parts[3:] == ["o"]) == is_other and any(table.columns[other]):
            is_own, their_group = tuple(parts[1:3]) == own, table.said[other].numbers()[1]
            if (is_own or parts[1:3] == ["burnt", "all"]) and (
                their_group == group or (is_own and not group and their_group == "1" and amount.use != "all")
            ):
                found.append((is_own, other < column, -abs(other - column), other))
    return max(found)[-1] if found else None


def steps_of(table: LogTable, column: int, readings_so_far: Numbers, order: Sequence[int]) -> Numbers:
    """The differences of a running total. Where it starts again from nothing, the value itself is the step."""
    stated = [(row, value) for row in order if (value := readings_so_far[row]) is not None]
    largest = max((after - before for (_, before), (_, after) in pairwise(stated)), default=0)
    steps: list[float | None] = [None] * len(readings_so_far)
    last = None
    for row, value in stated:
        if last is not None and value >= last:
            steps[row] = round(value - last, 6)
        elif value <= 1.5 * largest or len(stated) == 1:
            steps[row] = value
        elif last is not None:
            message = f"the running total falls from {figure(last)} to {figure(value)}."
            raise StopError(Problem(message, table.source[row], column, table.heading(column)))
        last = value
    return steps


def density_in(text: str) -> float | None:
    """In t/m³, from that or from kg/m³."""
    values = [value / scale for value in readings(text.strip()).values() for scale in (1, 1000)]
    return next((value for value in values if LIGHTEST <= value <= HEAVIEST), None)


def _densities(table: LogTable, part: Part) -> Numbers:
    """Each row's density: the file's own, or else the user's."""
    answers = table.context.answers
    if part.names is None:
        names: Sequence[str] = [part.name or table.heading(part.column)] * len(part.values)
    else:
        names = [name.strip() for name in table.columns[part.names]]
    given: dict[str, float | None] = {}
    for name in dict.fromkeys(names):
        fuel = part.fuel or known_fuel(table, name) or ""
        given[name] = density_in(answers.get(f"density:{squash(name)}") or answers.get(f"density:{squash(fuel)}", ""))
    densities = list(map(given.__getitem__, names))
    stated = _density_column(table, part)
    if stated is not None:
        last: dict[str, float] = {}
        for row, cell in enumerate(table.columns[stated]):
            if own := density_in(cell) or last.get(names[row]):
                densities[row] = last[names[row]] = own
        table.read[stated] = ("Density (t/m³)", None, "")
    for name in dict.fromkeys(
        name
        for name, density, value in zip(names, densities, part.values, strict=True)
        if value and name and not density
    ):
        if part.flow in (Flow.BURNT, Flow.DEDUCT, Flow.RUNNING):
            table.result.ask(which_density(name, part.column, table.heading(part.column)))
    used = sorted({density for density, value in zip(densities, part.values, strict=True) if density and value})
    if used:
        span = figure(used[0]) + (f" to {figure(used[-1])}" if len(used) > 1 else "")
        table.result.notes.append(f"“{table.heading(part.column)}” is converted to tonnes at {span} t/m³.")
    return densities


def _density_column(table: LogTable, part: Part) -> int | None:
    volumes = {
        (said.fuel_name, said.numbers()[1])
        for said, meaning in zip(table.said, table.layout.meanings, strict=True)
        if said.family == "m³" and amount_of(meaning)
    }
    found = []
    for column, meaning in enumerate(table.layout.meanings):
        amount, said = Amount.parse(meaning), table.said[column]
        if amount and amount.flow == Flow.DENSITY and set(said.of("consumer")) <= part.uses:
            is_named = amount.fuel in (part.fuel, ASK + part.name)
            is_beside = len(volumes) == 1 or abs(column - part.column) == 1 or part.names is not None
            if (is_named or (amount.fuel == BY_ROW and is_beside)) and said.numbers()[1] == part.said.numbers()[1]:
                found.append((said.fuel_name == part.name, is_named, -abs(column - part.column), column))
    return max(found)[-1] if found else None


def _part(table: LogTable, column: int, amount: Amount) -> Part:
    said, heading = table.said[column], table.layout.headings[column]
    is_open = amount.fuel[0] in (ASK, BY_ROW)
    name = amount.fuel[1:] if is_open else said.fuel_name if said.fuel == amount.fuel else amount.fuel.upper()
    names = _names_column(table, column, amount) if amount.fuel in (BY_ROW, f"{ASK}FO") else None
    fuel = amount.fuel if not is_open else None if names is not None else known_fuel(table, name or heading.text)
    if fuel is None and names is None and name in ("", "FO"):
        # “Fuel oil (t)” is also answered as “Fuel oil” or as “FO”.
        others = (heading.text, heading.name, *(("FO", "fuel oil") if said.has("fuel_oil") else ()))
        fuel = next(
            filter(None, (table.context.answers.get(f"fuel:{squash(other)}") for other in others if other)), None
        )
    if fuel in STANDARD_FUELS and not name:
        name = str(fuel).upper()
    unit = {"m³": "m³", "daily": ""}.get(said.family, "t")
    counts = amount.flow in (Flow.BURNT, Flow.DEDUCT)
    values = table.numbers(column, unit) if counts and fuel != IGNORE else table.figures(column, unit)
    return Part(column, amount.flow, amount.use, name, fuel, names, said, values)


def _in_its_rows_units(table: LogTable, part: Part) -> Part:
    column = min(table.having(Role.UNIT), key=lambda own: (own < part.column, abs(own - part.column)))
    cells = table.columns[column]
    units = {cell: said_by(f"x ({cell})") for cell, value in zip(cells, part.values, strict=True) if value}
    for cell, unit in units.items():
        if unit.family not in ("t", "m³"):
            raise table.stop(f"“{cell}” is no unit of mass or volume that can be converted.", column, cell)
    by_row = {row: units[cells[row]] for row, value in enumerate(part.values) if value}
    restated = restated_rows(table, part.names, by_row, part.values) if len(units) > 1 else set()
    masses, volumes = (
        [
            value * by_row[row].scale if value and by_row[row].family == family and row not in restated else None
            for row, value in enumerate(part.values)
        ]
        for family in ("t", "m³")
    )
    pairs = zip(volumes, _densities(table, part.with_values(volumes)), strict=True)
    return part.with_values(added([masses, [value and density and value * density for value, density in pairs]]))


def parts_of(table: LogTable) -> list[Part]:
    """Every column of fuel that holds anything and is not in doubt."""
    parts = []
    for column, meaning in enumerate(table.layout.meanings):
        amount = amount_of(meaning)
        if not amount or amount.flow == Flow.DENSITY:
            continue
        if doubt := table.layout.doubts.get(column):
            if any(table.figures(column)):
                table.result.ask(what_column(table.keys[column], column, table.heading(column), str(meaning), doubt))
            table.reasons[column] = doubt.reason
            continue
        part = _part(table, column, amount)
        if part.fuel == IGNORE:
            table.reasons[column] = LEFT_OUT_BY_USER
        elif not any(part.values) and (part.flow not in (Flow.STOCK, Flow.OPENING) or set(part.values) == {None}):
            table.reasons[column] = EMPTY_COLUMN
        elif Role.UNIT in table.at and not part.said.unit:
            parts.append(_in_its_rows_units(table, part))
        elif part.said.family == "m³":
            pairs = zip(part.values, _densities(table, part), strict=True)
            parts.append(part.with_values([value and density and value * density for value, density in pairs]))
        else:
            parts.append(part)
    return parts
