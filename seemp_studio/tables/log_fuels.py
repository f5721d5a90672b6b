"""The tonnes of each fuel in a log, by consumer and by deduction."""

from collections.abc import Sequence
from itertools import compress

from seemp_studio.model.log import Consumer, Deduction, FuelColumn
from seemp_studio.model.values import squash
from seemp_studio.tables.cells import (
    Problem,
)
from seemp_studio.tables.log_headings import ASK, BY_ROW, IGNORE, Role, fuel_named
from seemp_studio.tables.log_table import LogTable, Numbers, StopError


def _identify(table: LogTable, name: str) -> str | None:
    context = table.context
    key = fuel_named(name, context.own_fuels, context.answers) or context.notes.get(squash(name))
    if key is None and name not in table.result.questions:
        table.result.questions.append(name)
    return None if key in (None, IGNORE) else str(key)


def fuel_masses(table: LogTable, numbers: dict[str, Numbers]) -> dict[str, Numbers]:
    fuels: dict[str, Numbers] = {}

    def keep(role: str, use: str, fuel: str, values: Numbers) -> None:
        key = FuelColumn(role, use, fuel).key
        fuels[key] = _added(fuels[key], values) if key in fuels else values

    named = {(fuel.role, fuel.use) for _, fuel in table.fuel_columns if fuel.fuel != BY_ROW}
    for column, (role, use, fuel) in table.fuel_columns:
        values, heading = table.numbers(column, "t"), table.layout.headings[column]
        if not any(values):
            continue
        is_other = heading.words[-1:] == ("o",)
        names = table.at.get(
            f"name:{role}:{use}{':o' if is_other else ''}", None if is_other else table.at.get("name:burnt:all")
        )
        if fuel == BY_ROW and (role, use) in named and not is_other and _is_sum(table, values, role, use):
            continue
        if fuel == BY_ROW and names is not None:
            for named_fuel, part in _by_row(table, values, names).items():
                keep(role, use, named_fuel, part)
        elif (
            key := _identify(table, heading.text if fuel == BY_ROW else fuel[1:]) if fuel[0] in (ASK, BY_ROW) else fuel
        ):
            keep(role, use, key, values)
    for deduction in (Deduction.REEFER, Deduction.COOLING, Deduction.PUMPS):
        sfoc, names = table.at.get(f"sfoc:{deduction}"), table.at.get(f"name:deduct:{deduction}")
        if sfoc is not None and names is not None and f"{deduction}_kwh" in numbers:
            pairs = list(zip(numbers[f"{deduction}_kwh"], table.numbers(sfoc, "g/kWh"), strict=True))
            numbers[f"{deduction}_kwh"] = [None if rate else kwh for kwh, rate in pairs]
            for named_fuel, part in _by_row(
                table, [kwh * rate / 1e6 if kwh and rate else None for kwh, rate in pairs], names
            ).items():
                keep("deduct", deduction, named_fuel, part)
    _settle_totals(table, fuels)
    if Role.ALL_FUEL in table.at and not table.result.questions:
        column = table.at[Role.ALL_FUEL]
        values, listed = (
            table.numbers(column, "t"),
            [values for key, values in fuels.items() if key.startswith("burnt")],
        )
        if not listed and (key := _identify(table, table.layout.headings[column].text)):
            keep("burnt", Consumer.ALL, key, values)
        elif listed and not _agree(values, listed):
            raise table.stop(
                "it is not the sum of the fuel columns that were read. Check them, or leave this one out.", column
            )
    return fuels


def _is_sum(table: LogTable, values: Numbers, role: str, use: str) -> bool:
    parts = [
        table.numbers(column, "t")
        for column, fuel in table.fuel_columns
        if fuel[:2] == (role, use) and fuel.fuel != BY_ROW
    ]
    return _agree(values, parts)


def _by_row(table: LogTable, values: Numbers, names_column: int) -> dict[str, Numbers]:
    names = table.columns[names_column]
    used = dict.fromkeys(compress(names, values))
    if any(not name.strip() for name in used):
        number = next(
            number
            for number, name, value in zip(table.source, names, values, strict=True)
            if value and not name.strip()
        )
        raise StopError(
            Problem("the fuel is not named.", number, names_column, table.layout.headings[names_column].text)
        )
    keys = {name: _identify(table, name.strip()) for name in used}
    return {
        key: [value if keys.get(name) == key else None for name, value in zip(names, values, strict=True)]
        for key in dict.fromkeys(keys.values())
        if key
    }


def _settle_totals(table: LogTable, fuels: dict[str, Numbers]) -> None:
    """A fuel's total beside its consumers' columns includes them, so only the rest is kept."""
    for key in [key for key in fuels if key.startswith("burnt:all:")]:
        fuel = key.removeprefix("burnt:all:")
        parts = [fuels[other] for consumer in tuple(Consumer)[1:] if (other := f"burnt:{consumer}:{fuel}") in fuels]
        if parts:
            rest = [
                (whole or 0) - sum(filter(None, own)) if whole is not None else 0
                for whole, *own in zip(fuels[key], *parts, strict=True)
            ]
            for number in compress(table.source, (value < -0.051 * len(parts) for value in rest)):
                raise StopError(Problem(f"its consumers burn more {fuel.upper()} than its total says.", number))
            fuels[key] = [round(value, 6) if value > 1e-6 else None for value in rest]
            table.result.notes.append(f"The total of {fuel.upper()} is taken to include the consumers' columns.")


def _added(first: Numbers, second: Numbers) -> Numbers:
    return [one + other if one and other else one or other for one, other in zip(first, second, strict=True)]


def _agree(whole: Numbers, parts: Sequence[Numbers]) -> bool:
    stated, summed = sum(filter(None, whole)), sum(sum(filter(None, part)) for part in parts)
    return abs(stated - summed) <= 0.005 * abs(stated) + 0.05
