"""Deciding which columns are fuel burnt. One counts only if its heading and its values both say so."""

from collections.abc import Sequence
from itertools import pairwise

from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import Consumer, Quantity
from seemp_studio.model.numbers import figure
from seemp_studio.model.values import NO, YES, squash
from seemp_studio.tables.files import Cause, Explanation
from seemp_studio.tables.logs.columns._claims import STATED, Claim, fuel_of, use_of
from seemp_studio.tables.logs.columns._roles import ASK, BY_ROW, NAMES_FUEL, Amount, Doubt, Flow, Role
from seemp_studio.tables.logs.columns._sample import Sample
from seemp_studio.tables.logs.columns._terms import Said, said_by
from seemp_studio.tables.logs.columns._values import Numbers, Values, middle

# More than any ship burns in a day.
_MOST_T_A_DAY = 450
# With no unit stated, more than this is likelier to be litres or kilograms.
_MOST_T_UNSTATED = {Consumer.AUXILIARY: 120, Consumer.BOILER: 200, Consumer.OTHER: 120}
_LEAST_T_A_MILE, _MOST_T_A_MILE = 0.015, 0.8
_LEAST_DELIVERY_T = 30
_LONGITUDE = Explanation("a longitude", Cause.SHOWN_BY_VALUES)
_STOCK = Explanation("a stock", Cause.SHOWN_BY_VALUES)
_RUNNING = Explanation("a running total or a meter's reading", Cause.SHOWN_BY_VALUES)
_VOLUME = Explanation("the volume of a mass that is read", Cause.SHOWN_BY_VALUES)
_RATE = Explanation("a rate for 24 hours", Cause.SHOWN_BY_VALUES)
_LIKE_A_STOCK = Doubt("values", "its values fall from row to row, like a stock")
_ALL_FUEL = Amount(Flow.BURNT, Consumer.ALL, BY_ROW)


def amount_of(meaning: str | None) -> Amount | None:
    return _ALL_FUEL if meaning == Role.ALL_FUEL else Amount.parse(meaning)


def decide_fuel(sample: Sample) -> None:
    free = [column for column in sample.columns if column not in sample.settled]
    for column in free:
        _names_or_numbers(sample, column)
    for step in (_longitude, _moving_with_the_burn, _second_measure, _shape, _left_out, _only_in_stock):
        for column in free:
            step(sample, column)
    for column in free:
        if sample.claims[column].is_open:
            _not_understood(sample, column)
    for column in free:
        _only_trace(sample, column)


def _flowing(sample: Sample, *flows: str) -> dict[int, Amount]:
    amounts = {column: amount_of(claim.meaning) for column, claim in enumerate(sample.claims)}
    return {column: amount for column, amount in amounts.items() if amount and amount.flow in flows}


def _is_fuel_name(cell: str, own_fuels: Sequence[str]) -> bool:
    said = said_by(cell, own_fuels)
    return bool(said.fuel_name) or (said.has("fuel_oil") and not said.unknown)


def entry_in(text: str) -> str | None:
    """The flow that a cell such as “Consumption” or “ROB” names."""
    said = said_by(text)
    flows = [flow for flow in (Flow.OPENING, Flow.OFFLOADED, Flow.RECEIVED, Flow.STOCK, Flow.BURNT) if said.has(flow)]
    if said.unknown:
        return None
    return flows[0] if flows else Flow.STOCK if said.has("closing") else Flow.RECEIVED if said.has("bunker") else None


def _names_or_numbers(sample: Sample, column: int) -> None:
    claim, said, values = sample.claims[column], sample.said[column], sample.values(column)
    amount, is_name = amount_of(claim.meaning), (claim.meaning or "").startswith("name:")
    if is_name:
        # OVD's “ME_Consumption_BDN_2” is a mass, and its “ME_Fuel_BDN_2” a number on a delivery note.
        is_mass = said.has("burnt", "amount", "stock") and not said.has("fuel", "type") if said.has("bdn") else False
        is_numbered = said.has("type") and values.are_numbers and (said.has("burnt", "total") or not values.are_whole)
        if is_mass or (is_numbered and not said.has("other_fuel")):
            flow, use = (Flow.STOCK, Consumer.ALL) if said.has("stock") else use_of(said)
            sample.give(column, Amount(flow, use, BY_ROW).key)
        return
    if values.is_empty or values.are_numbers or (claim.meaning and not amount and claim.meaning != Role.CONSUMER):
        is_event = claim.meaning in ("event", Role.STATUS) and not values.is_empty
        if is_event and _names_entries(sample, values):
            sample.give(column, Role.ENTRY)
        return
    if said.has("cargo", "substance", "planned"):
        return
    if values.share_of_rows(lambda cell: said_by(f"x ({cell})").is_amount and not said_by(f"({cell})").terms) >= 0.6:
        sample.give(column, Role.UNIT)
    elif values.share_of_rows(lambda cell: _is_fuel_name(cell, sample.own_fuels)) >= 0.5:
        sample.give(column, "name:{}:{}".format(*use_of(said)) if amount else NAMES_FUEL)
    elif _names_consumers(claim, values) and not said.has("other"):
        sample.give(column, Role.CONSUMER)
    elif _names_entries(sample, values):
        sample.give(column, Role.ENTRY)
    elif amount and said.only("fuel", "fuel_oil", "bunker") and not said.unit:
        sample.give(column, NAMES_FUEL)
    elif (
        (not _is_plainly_fuel(said, values) and values.share(lambda cell: cell.strip()[:1].isdigit()) < 0.5)
        or values.are_written_dates
        or claim.is_open
    ):
        sample.give(column, None)


def _is_plainly_fuel(said: Said, values: Values) -> bool:
    """Then a cell of text in it is a fault to name, not a sign that the column is something else."""
    is_ticked = values.share(lambda cell: squash(cell) in {*YES, *NO, "on", "off"}) == 1
    return said.is_amount or (not is_ticked and (said.has("burnt") or bool(said.fuel_name)))


def _names_consumers(claim: Claim, values: Values) -> bool:
    """Fewer of its cells need show it where the heading says so too."""
    return values.share_of_rows(lambda cell: said_by(cell).of("consumer")) >= (
        0.3 if claim.meaning == Role.CONSUMER else 0.6
    )


def _names_entries(sample: Sample, values: Values) -> bool:
    flows = set(map(entry_in, values.distinct[:40]))
    return Flow.BURNT in flows and values.share_of_rows(entry_in) >= 0.6 and len(flows) > 1


def _longitude(sample: Sample, column: int) -> None:
    """“lng” is a longitude to a programmer."""
    said, values = sample.said[column], sample.values(column)
    if [term.text for term in said.terms if term.meaning != "other"] != ["lng"] or said.unit:
        return
    latitudes = [other for other in sample.columns if sample.said[other].has("latitude")]
    has_longitude = any(term.text.startswith("lon") for other in sample.said for term in other.terms)
    is_capitals = "LNG" in sample.headings[column].text
    is_placed = latitudes and not has_longitude and (not is_capitals or {column - 1, column + 1} & set(latitudes))
    is_precise = any(round(value, 3) != value for value in values.amounts) and not is_capitals
    if is_placed or min(values.amounts, default=0) < 0:
        sample.give(column, None, _LONGITUDE)
    elif not has_longitude and (latitudes or is_precise):
        sample.claims[column] = sample.claims[column]._replace(doubt=Doubt("values", "it may be a longitude"))


def _burns_beside(sample: Sample, column: int) -> list[Numbers]:
    """What this column could be the stock or the running total of: each other burn, and their sums."""
    name = sample.said[column].fuel_name
    others = [other for other in _flowing(sample, Flow.BURNT) if other != column]
    same = [other for other in others if sample.said[other].fuel_name == name] if name else others
    leaves = [other for other in same if not sample.said[other].has("total") and not sample.values(other).keep(-1)]
    series = [sample.values(other).numbers for other in same]
    summed = [sum(filter(None, row)) for row in zip(*(sample.values(other).numbers for other in leaves), strict=True)]
    return [*series, summed] if len(leaves) > 1 else series


def _moving_with_the_burn(sample: Sample, column: int) -> None:
    claim, values = sample.claims[column], sample.values(column)
    amount = amount_of(claim.meaning) or (_ALL_FUEL if claim.is_open else None)
    if not amount or amount.flow != Flow.BURNT or not (values.rise or values.fall):
        return
    sign, is_large = 1 if values.rise else -1, middle(values.amounts) > _limit(sample, column) / 3
    hits = max((values.move_by(sign, burn) for burn in _burns_beside(sample, column)), default=0)
    # A burn that creeps up by another's small figure is no running total of it.
    is_sure = hits >= 5 or (hits >= 2 and claim.rank < STATED) or (hits and is_large)
    if not is_sure and not (hits and sign > 0 and sample.said[column].has("total", "meter")):
        return
    if claim.doubt or claim.is_open or sample.said[column].unknown:
        sample.give(column, None, _RUNNING if sign > 0 else _STOCK)
    else:
        flow, use = (Flow.RUNNING, amount.use) if sign > 0 else (Flow.STOCK, Consumer.ALL)
        sample.give(column, Amount(flow, use, amount.fuel).key)


def _others_of_the_fuel(sample: Sample, column: int, amount: Amount) -> list[int]:
    """The columns, not in doubt, that give the burn of this fuel by this consumer."""
    name = sample.said[column].fuel_name
    return [
        other
        for other, theirs in _flowing(sample, Flow.BURNT).items()
        if other != column and not sample.claims[other].doubt and not sample.claims[other].is_open
        if Consumer.ALL in (amount.use, theirs.use) or amount.use == theirs.use
        if not name or theirs.fuel in (amount.fuel, BY_ROW)
        if sample.values(other).amounts or not sample.values(column).amounts
    ]


def _second_measure(sample: Sample, column: int) -> None:
    """A volume, a daily rate or a meter beside the mass of the same fuel says the same again."""
    claim, said = sample.claims[column], sample.said[column]
    amount = amount_of(claim.meaning)
    if not amount or amount.flow not in (Flow.BURNT, Flow.RUNNING):
        return
    others = _others_of_the_fuel(sample, column, amount)
    in_mass = [other for other in others if sample.said[other].family in ("t", "")]
    is_twin = any(
        sample.said[other].of("consumer") == said.of("consumer") and sample.said[other].of("phase") == said.of("phase")
        for other in in_mass
        if sample.said[other].numbers() == said.numbers()
        if said.fuel_name
        or list(map(bool, sample.values(other).numbers)) == list(map(bool, sample.values(column).numbers))
    )
    if said.family in ("m³", "amount") and is_twin:
        sample.give(column, None, _VOLUME)
    elif claim.doubt and claim.doubt.about == "rate":
        if others and (is_twin or amount.use == Consumer.ALL):
            sample.give(column, None, _RATE)
        elif _are_whole_days(sample) and not said.has("rate"):
            sample.claims[column] = claim._replace(doubt=None)
    elif amount.flow == Flow.RUNNING or (said.has("meter") and not said.has("burnt")):
        if others and (claim.doubt or (said.family != "t" and said.has("meter")) or amount.fuel == BY_ROW):
            sample.give(column, None, _RUNNING)
        elif others:
            sample.give(column, amount._replace(flow=Flow.RUNNING).key)
        else:
            doubt = Doubt("values", "it seems to be a running total or a meter's reading")
            sample.claims[column] = Claim(amount._replace(flow=Flow.RUNNING).key, doubt=doubt)


def _are_whole_days(sample: Sample) -> bool:
    days = [day for column in sample.claiming(Role.DATE) for day in sample.values(column).days]
    hours = [sample.values(column).amounts for column in sample.claiming(Quantity.HOURS, Role.DURATION)]
    is_daily = sample.days_a_row == 1 and len(set(days)) == len(days) == len(sample.rows)
    return is_daily and all(value == 24 for column in hours for value in column)


def _limit(sample: Sample, column: int) -> float:
    """The most that a row of this column can have burnt, in the column's own unit."""
    said, amount = sample.said[column], amount_of(sample.claims[column].meaning)
    most = _MOST_T_A_DAY if said.unit or not amount else _MOST_T_UNSTATED.get(amount.use, _MOST_T_A_DAY)  # type: ignore[call-overload]
    is_small_unit = said.is_amount and said.family != "amount" and said.scale < 1
    return float(most * sample.days_a_row / (said.scale if is_small_unit else 1))


def _shape(sample: Sample, column: int) -> None:
    claim, said, values = sample.claims[column], sample.said[column], sample.values(column)
    amount = amount_of(claim.meaning)
    if not amount or amount.flow != Flow.BURNT or claim.is_open or not values.amounts or said.family == "amount":
        return
    is_nameless = not (
        said.fuel_name or said.has("burnt", "fuel", "fuel_oil", "bunker", "total") or said.of("consumer")
    )
    has_burn = any(
        sample.said[other].fuel_name or sample.said[other].has("burnt") for other in _flowing(sample, Flow.BURNT)
    )
    doubt = None if sample.claiming(Role.ENTRY, Role.UNIT) else _doubt_of_shape(sample, column, amount)
    if is_nameless and has_burn and said.family == "t" and middle(values.amounts) > _limit(sample, column):
        sample.give(column, None, "too much to be fuel burnt")
    elif doubt is _LIKE_A_STOCK and said.has("start", "end") and not said.has("burnt"):
        sample.give(column, None, _STOCK)
    elif doubt and not (claim.doubt and doubt.about == "size"):
        sample.claims[column] = claim._replace(doubt=doubt)


def _doubt_of_shape(sample: Sample, column: int, amount: Amount) -> Doubt | None:
    said, values = sample.said[column], sample.values(column)
    is_weak, usual, limit = not said.has("burnt"), middle(values.amounts), _limit(sample, column)
    if values.keep(-1, evenly=is_weak) or (values.fall and _is_like_a_stock(sample, column, amount)):
        return _LIKE_A_STOCK
    if values.keep(1) or (values.rise and usual > limit and len(values.amounts) > 2) or _adds_up(sample, column):
        return Doubt("values", "its values grow from row to row, like a running total or a meter")
    others = _others_of_the_fuel(sample, column, amount) if is_weak and not said.has("total") else []
    is_sparse = 2 * len(values.amounts) <= len(sample.rows) and min(values.amounts) * said.scale >= _LEAST_DELIVERY_T
    if is_sparse and others and sample.days_a_row == 1 and not said.of("phase"):
        return Doubt("values", "it has a few large figures, like deliveries")
    miles = middle(list(filter(None, _distances(sample))))
    if usual > limit or (miles and not said.unit and usual > max(_MOST_T_A_MILE * miles, 100 * sample.days_a_row)):
        return Doubt("size", f"{figure(usual)} {said.unit or 't'} is more than a ship burns in such a report")
    if said.has("bunker") and is_weak and (said.fuel_name or others or is_sparse) and not said.of("consumer"):
        return Doubt("values", "“bunkers” may be fuel burnt, received or in stock")
    return None


def _distances(sample: Sample) -> Numbers:
    return next((sample.values(column).numbers for column in sample.claiming(Quantity.DISTANCE)), [])


def _is_like_a_stock(sample: Sample, column: int, amount: Amount) -> bool:
    """For a column that falls for too few rows to tell by that alone."""
    values, is_weak = sample.values(column), not sample.said[column].has("burnt")
    first, last = (values.amounts[place] * sample.said[column].scale for place in (0, -1))
    miles = list(filter(None, _distances(sample)))
    is_steady = len(miles) == len(values.amounts) > 2 and min(miles) > 0.8 * max(miles)
    if is_steady and last < 0.7 * first and first > 20 and (is_weak or len(miles) > 3):
        return True
    has_main_fuel = any(other.fuel != amount.fuel for other in _flowing(sample, Flow.BURNT).values())
    is_side_fuel = has_main_fuel and amount == (Flow.BURNT, Consumer.ALL, Fuel.MGO) and last > max(0.9 * first, 15)
    return is_weak and (
        is_side_fuel or values.amounts[-1] > _limit(sample, column) / 3 or _falls_in_port(sample, values)
    )


def _falls_in_port(sample: Sample, values: Values) -> bool:
    """A main fuel's burn drops when the ship stops; its stock hardly does."""
    pairs = [(miles, value) for miles, value in zip(_distances(sample), values.numbers, strict=False) if value]
    moving, still = [value for miles, value in pairs if miles], [value for miles, value in pairs if not miles]
    return len(pairs) > 2 and bool(moving and still) and min(still) > max(0.7 * middle(moving), 20)


def _adds_up(sample: Sample, column: int) -> bool:
    values, said = sample.values(column), sample.said[column]
    if not values.grow_from_nothing or values.amounts != sorted(values.amounts):
        return False
    miles = [distance or 0 for distance in _distances(sample)]
    if len(values.amounts) < 6 and miles and miles == sorted(miles) and miles[-1] >= 2 * miles[0]:
        return False
    is_small = max(values.amounts) * said.scale < 10
    return len(values.amounts) >= 6 or (not is_small and len(values.amounts) == len(sample.rows))


def _left_out(sample: Sample, column: int) -> None:
    """A column that names a fuel is set aside only if its heading or its values show it to be no burn."""
    claim, said, values = sample.claims[column], sample.said[column], sample.values(column)
    if claim.meaning or not said.fuel_name or said.family not in ("t", "m³", "", "daily") or not values.are_numbers:
        return
    is_property = said.has("property", "substance", "density", "hours", "time", "days", "energy") and not said.has(
        "burnt"
    )
    is_electric = any(term.text.startswith(("electric", "power")) for term in said.terms)
    if said.has("emission", "sfoc", "stock", "received", "distance", "speed") or (is_property and not is_electric):
        return
    if claim.is_ruled_out_by_values or middle(values.amounts) > _limit(sample, column) / (
        5 if said.has("cargo") else 1
    ):
        return
    amount = Amount(Flow.BURNT, (said.of("consumer") or [Consumer.ALL])[0], fuel_of(said))
    if not said.has("planned", "rate", "adjusted", "included", "daily", "meter", "running") and said.family != "daily":
        doubt = Doubt("words", "it names a fuel, and something that is not understood with it")
    elif not _others_of_the_fuel(sample, column, amount) and not _has_kindred(sample, column):
        doubt = Doubt("words", f"it seems to be {claim.reason}, but no other column gives the burn of this fuel")
    else:
        return
    sample.claims[column] = Claim(amount.key, doubt=doubt)


def _only_in_stock(sample: Sample, column: int) -> None:
    """A fuel that no column burns, and whose stock falls or whose deliveries come daily, would be lost."""
    claim, said, values = sample.claims[column], sample.said[column], sample.values(column)
    amount = amount_of(claim.meaning)
    is_unclear = not claim.meaning and said.has("stock", "received") and said.family in ("t", "")
    if not said.fuel_name or not (is_unclear or (amount and amount.flow in (Flow.STOCK, Flow.RECEIVED))):
        return
    burn = Amount(Flow.BURNT, Consumer.ALL, fuel_of(said))
    fuels = {other.fuel for other in _flowing(sample, Flow.BURNT, Flow.RUNNING, Flow.FALL).values()}
    # A stock of “VLSFO” may be burnt as “HFO”, and one of “FO” as either.
    may_be_it = burn.fuel != Fuel.MGO and any(ASK in (fuel[0], burn.fuel[0]) for fuel in fuels - {Fuel.MGO})
    if fuels & {burn.fuel, BY_ROW} or may_be_it or len(values.amounts) < 2 or not _distances(sample):
        return
    if amount and amount.flow == Flow.STOCK and values.fall and values.amounts[0] - min(values.amounts) > 0.5:
        doubt = Doubt("stock", f"this stock falls, and no column gives the {said.fuel_name} burnt")
        sample.claims[column] = Claim(burn._replace(flow=Flow.FALL).key, doubt=doubt)
    elif _vary_like_a_burn(values, len(sample.rows)):
        doubt = Doubt("values", "its heading says stock or delivery, but its values are like a day's burn")
        sample.claims[column] = Claim(burn.key, doubt=doubt)


def _vary_like_a_burn(values: Values, rows: int) -> bool:
    changes = sum(before != after for before, after in pairwise(values.amounts))
    is_daily = 2 * len(values.amounts) > rows and 3 * changes > len(values.amounts)
    return is_daily and not (values.fall or values.rise) and middle(values.amounts) < _LEAST_DELIVERY_T


def _has_kindred(sample: Sample, column: int) -> bool:
    """A charter party warrants “IFO” or “MDO” whichever residual or distillate fuel is burnt."""
    said = sample.said[column]
    is_warranty = any(term.text in ("cp", "charterparty", "warranted", "allowed") for term in said.terms)
    return is_warranty and bool(_flowing(sample, Flow.BURNT))


def _not_understood(sample: Sample, column: int) -> None:
    """A heading that says nothing known: asked about, unless its values cannot be fuel."""
    claim, said, values = sample.claims[column], sample.said[column], sample.values(column)
    read = [other for other in _flowing(sample, Flow.BURNT) if not sample.claims[other].is_open]
    # Beside the fuel, or where the fuel read is too little, even whole or large numbers may be fuel.
    is_suspect = column - 1 in read or column + 1 in read or _is_fuel_short(sample, values)
    is_count = values.are_whole and any(not sample.values(other).are_whole for other in read)
    is_large = middle(values.amounts) > _MOST_T_A_DAY * sample.days_a_row
    is_fuel = (
        values.are_numbers
        and values.share(lambda cell: ":" in cell) == 0
        and min(values.amounts, default=-1) > 0
        and not ((is_count or is_large) and not (is_suspect and len(set(values.numbers)) > 1))
        and not (values.keep(1, evenly=values.are_whole) or values.keep(-1))
        and not (values.are_whole and {after - before for before, after in pairwise(values.amounts)} == {1})
    )
    hours = [sample.values(other).numbers for other in sample.claiming(Quantity.HOURS)]
    fills_the_day = any(
        all((one or 0) + (two or 0) == 24 for one, two in zip(own, values.numbers, strict=True)) for own in hours
    )
    if not is_fuel or fills_the_day:
        sample.give(column, None)
    elif said.has("total") and not said.unknown and not said.of("phase"):
        sample.give(column, Role.ALL_FUEL)
    elif not claim.meaning:
        name = " ".join(said.unknown).upper()
        meaning = _ALL_FUEL._replace(fuel=ASK + name) if name else _ALL_FUEL
        sample.claims[column] = Claim(meaning.key, is_open=True)


def _only_trace(sample: Sample, column: int) -> None:
    """A rate, an energy or a cost may be all that the file says of a fuel, which would then be lost."""
    claim, said, values = sample.claims[column], sample.said[column], sample.values(column)
    is_of_fuel = said.fuel_name or (said.has("burnt", "fuel", "fuel_oil") and not said.has("substance"))
    if claim.meaning or claim.is_ruled_out_by_values or not is_of_fuel or not values.are_numbers or not values.amounts:
        return
    amount = Amount(Flow.BURNT, use_of(said)[1], fuel_of(said))
    if said.of("deduction") or (said.fuel_name and _others_of_the_fuel(sample, column, amount)):
        return
    is_measure = said.family in ("rate", "kWh") or said.has("energy", "emission")
    is_lost = said.fuel_name and is_measure and not said.has("planned") and len(set(values.amounts)) > 1
    if is_lost or _is_too_little(sample):
        lacking = f"the {said.fuel_name} burnt" if said.fuel_name else "enough fuel for the miles sailed"
        what = claim.reason or "no amount of fuel"
        about = "unit" if said.unit and not said.is_amount else "words"
        doubt = Doubt(about, f"it seems to be {what}, but no other column gives {lacking}")
        sample.claims[column] = Claim(amount.key, doubt=doubt)


def _burns(sample: Sample) -> list[Values]:
    return [sample.values(other) for other in _flowing(sample, Flow.BURNT) if not sample.claims[other].is_open]


def _is_too_little(sample: Sample) -> bool:
    """Whether no ship could sail these miles on the fuel that is read."""
    if _flowing(sample, Flow.RUNNING, Flow.FALL):
        return False
    sailing = [row for row, miles in enumerate(_distances(sample)) if miles]
    read = sum(burn.numbers[row] or 0 for burn in _burns(sample) for row in sailing)
    return read < _LEAST_T_A_MILE * sum(filter(None, _distances(sample)))


def _is_fuel_short(sample: Sample, values: Values) -> bool:
    """Whether what is read is too little for the miles sailed, or blank where this column is not."""
    burns = _burns(sample)
    sailing = [row for row, miles in enumerate(_distances(sample)) if miles]
    has_gaps = any(values.numbers[row] and not any(burn.numbers[row] for burn in burns) for row in sailing)
    return has_gaps or _is_too_little(sample)
