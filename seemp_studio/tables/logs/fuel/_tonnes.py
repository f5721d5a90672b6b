"""The tonnes of each fuel in a log, by consumer and by deduction, with its stocks and deliveries."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import compress

from seemp_studio.model.log import Consumer, Deduction
from seemp_studio.model.numbers import figure
from seemp_studio.rules.vocabulary import lookup
from seemp_studio.tables.files import RUNNING_TOTAL, Problem, is_broken, says_nothing
from seemp_studio.tables.logs.columns import (
    BY_ROW,
    IGNORE,
    Amount,
    Flow,
    Role,
    amount_label,
    entry_in,
    is_log_abstract,
    said_by,
)
from seemp_studio.tables.logs.fuel._checks import is_near
from seemp_studio.tables.logs.fuel._long_layout import without_sums
from seemp_studio.tables.logs.fuel._parts import Part, added, known_fuel, parts_of, steps_of
from seemp_studio.tables.logs.fuel._questions import ADDS, how_related, which_fuel
from seemp_studio.tables.logs.fuel._totals import Totals
from seemp_studio.tables.logs.rows import Check, LogTable, Numbers, StopError

STOCKS = (Flow.STOCK, Flow.OPENING, Flow.RECEIVED, Flow.OFFLOADED)
_NITROGEN = "LNGN2 is the nitrogen in the LNG. It is not counted as a fuel, nor taken off the LNG."


def fuel_masses(table: LogTable, numbers: dict[str, Numbers], order: Sequence[int] = ()) -> dict[str, Numbers]:
    """`order` is that of the rows in time. The stocks and deliveries are left in the result."""
    parts = parts_of(table)
    burnt = Totals(table, [part for part in parts if part.flow == Flow.BURNT]).counted
    burnt += _from_running_totals(table, parts, burnt, order or range(len(table.rows)))
    for part in [part for part in parts if part.flow == Flow.FALL]:
        burnt.append(_from_its_fall(table, part, parts, order or range(len(table.rows))))
    deducted = [part for part in parts if part.flow == Flow.DEDUCT]
    burnt += _deductions_that_add(table, deducted, burnt)
    found: dict[str, list[Numbers]] = {}
    for part in sorted([*burnt, *deducted], key=lambda part: part.column) + _stocks(parts, burnt):
        pieces = list(_by_row(table, part))
        for amount, values in pieces:
            found.setdefault(amount.key, []).append(values)
        if pieces:
            is_by_row = part.names is not None
            label = amount_label(Amount(part.flow, part.use, BY_ROW if is_by_row else pieces[0][0].fuel))
            own = [values for amount, values in pieces if amount.flow == part.flow]
            table.read[part.column] = (label, added(own) if own and part.flow not in STOCKS[:2] else None, "t")
    for key, values in _metered(table, numbers):
        found.setdefault(key, []).append(values)
    masses = {key: _whole_stock(same) if key.startswith(STOCKS[:2]) else added(same) for key, same in found.items()}
    table.result.stocks = {key: tuple(values) for key, values in masses.items() if key.startswith(STOCKS)}
    return {key: values for key, values in masses.items() if not key.startswith(STOCKS)}


def _whole_stock(tanks: list[Numbers]) -> Numbers:
    """The sum of several grades or tanks is known only where each that is in use was sounded."""
    if len(tanks) == 1:
        return tanks[0]
    last: list[float | None] = [None] * len(tanks)
    stocks: list[float | None] = []
    for row in zip(*tanks, strict=True):
        is_missed = any(
            value is None and before and before > 0.05 * sum(filter(None, last))
            for value, before in zip(row, last, strict=True)
        )
        stocks.append(None if is_missed or set(row) == {None} else sum(filter(None, row)))
        last = list(row)
    return stocks


def _identify(table: LogTable, name: str, is_strange: bool = False, asks: bool = True) -> str | None:
    key = known_fuel(table, name)
    if key is None and is_log_abstract(table.layout):
        key = lookup("ovd_fuel", name)
    if key == "nitrogen" and name not in table.context.own_fuels:
        table.result.notes += [_NITROGEN] * (_NITROGEN not in table.result.notes)
        return None
    if key is None and (said := said_by(name)).has("substance") and said.only("substance", "fuel"):
        note = f"“{name}” is no fuel, and is not counted."
        table.result.notes += [note] * (note not in table.result.notes)
    elif key is None and asks:
        table.result.ask(which_fuel(name, is_strange))
    return None if key in (None, IGNORE) else str(key)


def _split(
    amount: Amount, values: Numbers, cells: Sequence[str], amend: Callable[[Amount, str], Amount | None]
) -> Iterator[tuple[Amount, Numbers]]:
    """The values by what another column says of each row."""
    is_used = [value is not None for value in values] if amount.flow in STOCKS[:2] else values
    amounts = {cell: amend(amount, cell) for cell in dict.fromkeys(compress(cells, is_used))}
    for own in dict.fromkeys(filter(None, amounts.values())):
        yield own, [value if amounts.get(cell) == own else None for cell, value in zip(cells, values, strict=True)]


def _by_row(table: LogTable, part: Part) -> Iterator[tuple[Amount, Numbers]]:
    def stop(message: str, column: int, cell: str) -> StopError:
        rows = zip(table.source, table.columns[column], part.values, strict=True)
        number = next(number for number, own, value in rows if own == cell and value is not None)
        return (
            table.stop("", column, cell)
            if is_broken(cell)
            else StopError(Problem(message, number, column, table.heading(column)))
        )

    def with_flow(amount: Amount, cell: str) -> Amount:
        if flow := entry_in(cell):
            return amount._replace(flow=flow, use=amount.use if flow == Flow.BURNT else Consumer.ALL)
        raise stop(
            f"“{cell}” does not say whether the fuel was burnt, received or in stock.", table.at[Role.ENTRY], cell
        )

    def with_consumer(amount: Amount, cell: str) -> Amount:
        consumers = said_by(cell).of("consumer")
        use = consumers[0] if len(consumers) == 1 else Consumer.OTHER if said_by(cell).unknown else Consumer.ALL
        return amount._replace(use=use) if amount.flow == Flow.BURNT else amount

    def with_fuel(amount: Amount, cell: str) -> Amount | None:
        counts = amount.flow not in STOCKS
        if (says_nothing(cell) or is_broken(cell)) and counts:
            raise stop("the fuel is not named.", part.names or 0, cell)
        fuel = _identify(table, cell.strip(), asks=counts)
        return amount._replace(fuel=fuel) if fuel else None

    steps: list[tuple[int, Callable[[Amount, str], Amount | None]]] = []
    if Role.ENTRY in table.at and part.flow == Flow.BURNT and not part.said.has("burnt"):
        steps.append((table.at[Role.ENTRY], with_flow))
    if Role.CONSUMER in table.at and part.use == Consumer.ALL:
        steps.append((table.at[Role.CONSUMER], with_consumer))
    fuel = part.fuel
    if part.names is not None:
        steps.append((part.names, with_fuel))
    elif fuel is None:
        name = part.name or table.heading(part.column) or f"column {table.keys[part.column][1:]}"
        fuel = _identify(table, name, part.is_strange or bool(part.said.unknown), asks=part.flow not in STOCKS)
        if fuel is None:
            table.reasons[part.column] = "its fuel is not known"
            if table.result.asked and part.flow not in STOCKS[:2]:
                table.read[part.column] = (
                    amount_label(Amount(part.flow, part.use, part.name or BY_ROW)),
                    part.values,
                    "t",
                )
            return
    is_by_consumer = Role.CONSUMER in table.at and (part.flow, part.use) == (Flow.BURNT, Consumer.ALL)
    values = without_sums(table, part) if is_by_consumer else part.values
    pieces = [(Amount(part.flow, part.use, fuel or BY_ROW), values)]
    for column, amend in steps:
        pieces = [piece for amount, values in pieces for piece in _split(amount, values, table.columns[column], amend)]
    yield from pieces


def _from_running_totals(table: LogTable, parts: list[Part], burnt: list[Part], order: Sequence[int]) -> list[Part]:
    """A running total checks the fuel's own columns, and stands in for them where there are none."""
    counted = []
    for part in (part for part in parts if part.flow == Flow.RUNNING):
        same = [
            other for other in burnt if part.name in ("", other.name) and (not part.uses or other.uses == part.uses)
        ]
        is_chosen = f"column:{table.keys[part.column]}" in table.context.answers
        if not same or (is_chosen and not part.name):
            table.numbers(part.column)
            steps = steps_of(table, part.column, part.values, order)
            counted.append(replace(part, flow=Flow.BURNT, values=steps))
            continue
        table.reasons[part.column] = RUNNING_TOTAL
        try:
            steps = steps_of(table, part.column, part.values, order)
        except StopError:
            continue
        rows = [row for row in order[1:] if steps[row] is not None and part.values[order[0]] is not None]
        stated = sum(steps[row] or 0 for row in rows)
        found = sum(other.values[row] or 0 for other in same for row in order[1:])
        heading = table.heading(part.column)
        if rows and is_near(stated, found):
            table.result.checks.append(Check(True, f"The running total “{heading}” agrees with the reports."))
        elif rows:
            text = f"“{heading}” grows by {figure(stated, 1)} t, and the reports add up to {figure(found, 1)} t."
            table.result.checks.append(Check(False, text))
    return counted


def _from_its_fall(table: LogTable, stock: Part, parts: list[Part], order: Sequence[int]) -> Part:
    """What a report burnt is the stock before it, with what was received, less the stock after it."""
    table.numbers(stock.column)
    same = {part.flow: part.values for part in parts if part.name == stock.name}
    none = [None] * len(stock.values)
    burnt: list[float | None] = list(none)
    before = same.get(Flow.OPENING, none)[order[0]]
    if before is None:
        table.result.notes.append(f"The first report has no earlier stock, so no {stock.name} is counted for it.")
    for row in order:
        if before is not None:
            before += (same.get(Flow.RECEIVED, none)[row] or 0) - (same.get(Flow.OFFLOADED, none)[row] or 0)
        if (after := stock.values[row]) is not None:
            if before is not None and after > before + 0.05:
                message = f"the stock rises by {figure(after - before, 1)} t, and no column gives that delivery."
                raise StopError(Problem(message, table.source[row], stock.column, table.heading(stock.column)))
            burnt[row], before = None if before is None else max(round(before - after, 6), 0), after
    return replace(stock, flow=Flow.BURNT, values=burnt)


def _deductions_that_add(table: LogTable, deducted: list[Part], burnt: list[Part]) -> list[Part]:
    """IMO's form and OVD say that such fuel is inside the other figures. A ship's own sheet may list it beside them."""
    further = []
    for part in deducted:
        key, heading = table.keys[part.column], table.heading(part.column)
        answer = table.context.answers.get(f"sum:{key}")
        is_stated = part.said.has("deducted") or any(term.text.startswith("fc") for term in part.said.terms)
        has_total = any(other.name == part.name and not other.uses for other in burnt)
        is_chosen = table.context.answers.get(f"column:{key}", "").startswith("deduct:")
        if answer == ADDS:
            use = {Deduction.BOILER: Consumer.BOILER, Deduction.OTHERS: Consumer.OTHER}.get(Deduction(part.use))
            further.append(replace(part, flow=Flow.BURNT, use=use or Consumer.AUXILIARY))
        elif not (answer or is_stated or has_total or is_chosen or is_log_abstract(table.layout)):
            text = "is this fuel also in the consumers' columns?"
            table.result.ask(
                how_related(key, part.column, heading, text, "It is also in those", "It is further fuel: add it")
            )
    return further


def _stocks(parts: list[Part], burnt: list[Part]) -> list[Part]:
    """A stock with no fuel named is that of the ship's only fuel. A total stands for its tanks."""
    stocks = [part for part in parts if part.flow in STOCKS]
    fuels = {(part.name, part.fuel) for part in burnt}
    if len(fuels) == 1 and all(part.is_unnamed for part in stocks):
        ((name, fuel),) = fuels
        stocks = [replace(part, name=name, fuel=fuel) for part in stocks]
    kept: dict[tuple[object, ...], Part] = {}
    for part in stocks:
        same = [
            other for other in stocks if (other.flow, other.name, other.names) == (part.flow, part.name, part.names)
        ]
        if part.said.has("total") or not any(other.said.has("total") for other in same):
            key = (part.flow, part.name, part.names, part.said.numbers(), tuple(part.said.of("phase")))
            if key not in kept or kept[key].said.family == "m³":
                kept[key] = part
    return list(kept.values())


def _metered(table: LogTable, numbers: dict[str, Numbers]) -> Iterator[tuple[str, Numbers]]:
    """Electricity with its own SFOC and fuel, as OVD has it, becomes a mass to deduct."""
    for deduction in (Deduction.REEFER, Deduction.COOLING, Deduction.PUMPS):
        sfoc, names = table.at.get(f"sfoc:{deduction}"), table.at.get(f"name:deduct:{deduction}")
        if sfoc is not None and names is not None and f"{deduction}_kwh" in numbers:
            pairs = list(zip(numbers[f"{deduction}_kwh"], table.numbers(sfoc, "g/kWh"), strict=True))
            numbers[f"{deduction}_kwh"] = [None if rate else kwh for kwh, rate in pairs]
            tonnes = [kwh * rate / 1e6 if kwh and rate else None for kwh, rate in pairs]
            part = Part(sfoc, Flow.DEDUCT, deduction, "", None, names, table.said[sfoc], tonnes)
            yield from ((amount.key, values) for amount, values in _by_row(table, part))
