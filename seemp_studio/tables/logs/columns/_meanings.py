"""The one place that decides what the columns of a log mean, from their headings and their values together."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import Quantity
from seemp_studio.model.values import find_option, squash
from seemp_studio.rules.vocabulary import lookup
from seemp_studio.tables.files import LEFT_OUT_BY_USER, Sheet
from seemp_studio.tables.lists import Heading, read_heading
from seemp_studio.tables.logs.columns._claims import Claim, claim_of, fuel_of, use_of
from seemp_studio.tables.logs.columns._fuel_columns import amount_of, decide_fuel
from seemp_studio.tables.logs.columns._header import find_header, stacked
from seemp_studio.tables.logs.columns._roles import (
    ASK,
    BY_ROW,
    IGNORE,
    Amount,
    Flow,
    LogLayout,
    column_keys,
    is_log_abstract,
)
from seemp_studio.tables.logs.columns._sample import Sample
from seemp_studio.tables.logs.columns._terms import Said, said_by
from seemp_studio.tables.logs.columns._title import Title, title_of
from seemp_studio.tables.logs.columns._voyage_columns import (
    decide_dates,
    decide_distance,
    decide_hours,
    decide_single,
    decide_words,
)


def fuel_named(name: str, own_fuels: Sequence[str], answers: Mapping[str, str]) -> str | None:
    """The key of a fuel that is standard, the ship's own or already answered for; or IGNORE."""
    own = next((fuel for fuel in own_fuels if squash(fuel) == squash(name)), None)
    if known := answers.get(f"fuel:{squash(name)}") or own or find_option(name, Fuel):
        return known
    said = said_by(name, own_fuels)
    if said.unknown or not said.words <= {"fuel", "fuel_oil", "filler"} or said.of("consumer"):
        return None
    return said.fuel or answers.get(f"fuel:{squash(said.fuel_name)}")


def meaning_of(heading: Heading, own_fuels: Sequence[str], answers: Mapping[str, str]) -> str | None:
    """What the heading alone claims. A fuel's heading with a word that is not understood is a name to ask about."""
    if remembered := answers.get(f"column:{squash(heading.text)}"):
        return None if remembered == IGNORE else remembered
    claim = claim_of(said_by(heading, own_fuels))
    amount = Amount.parse(claim.meaning)
    if amount and amount.flow not in (Flow.BURNT, Flow.DEDUCT):
        return None
    return amount._replace(fuel=ASK + heading.text).key if amount and claim.doubt else claim.meaning


def find_log_layout(sheet: Sheet, own_fuels: Sequence[str] = (), answers: Mapping[str, str] | None = None) -> LogLayout:
    answers = answers or {}
    header = find_header(sheet.rows, answers)
    texts = stacked([sheet.rows[number] for number in header.rows], max(map(len, sheet.rows), default=0))
    layout = LogLayout(header.first_row, tuple(map(read_heading, texts)), (), header_rows=header.rows)
    keys = column_keys(layout)
    title = title_of(sheet, min(header.rows, default=0))
    headings = tuple(
        replace(heading, unit=answers[f"unit:{key}"])
        if answers.get(f"unit:{key}")
        else _with_unit(heading, said_by(heading, own_fuels), title)
        for heading, key in zip(layout.headings, keys, strict=True)
    )
    sample = Sample(sheet, header.first_row, headings, own_fuels)
    for column, key in enumerate(keys):
        _apply_answer(sample, column, key, answers)
    decide_dates(sample, title.calendar)
    decide_distance(sample)
    decide_hours(sample)
    decide_words(sample)
    if is_log_abstract(layout):
        _as_defined(sample)
    decide_fuel(sample)
    _name_the_fuel(sample, title.fuel_name)
    decide_single(sample)
    return replace(
        layout,
        headings=headings,
        meanings=tuple(claim.meaning and str(claim.meaning) for claim in sample.claims),
        doubts={column: claim.doubt for column, claim in enumerate(sample.claims) if claim.doubt and claim.meaning},
        reasons={column: claim.reason for column, claim in enumerate(sample.claims) if claim.reason},
        calendar=title.calendar,
    )


def _apply_answer(sample: Sample, column: int, key: str, answers: Mapping[str, str]) -> None:
    """An answer is a meaning; or a flow, for the fuel that the heading names; or a fuel, for a heading in doubt."""
    claim, said = sample.claims[column], sample.said[column]
    answer, as_fuel = answers.get(f"column:{key}"), answers.get(f"fuel:{key}")
    flow, use = use_of(said)
    if answer in tuple(Flow):
        amount = amount_of(claim.meaning) or Amount(flow, use, fuel_of(said))
        keeps_use = answer == amount.flow or (answer in (Flow.BURNT, Flow.RUNNING) and amount.flow != Flow.DEDUCT)
        # A deduction needs a purpose, which only the heading can give.
        is_possible = keeps_use or answer != Flow.DEDUCT
        answer = Amount(answer, amount.use if keeps_use else "all", fuel_of(said)).key if is_possible else None
    elif not answer and as_fuel == IGNORE:
        answer = IGNORE
    elif not answer and as_fuel and (said.unknown or claim.reason or (claim.doubt and claim.doubt.about == "words")):
        answer = Amount(flow, use, as_fuel).key
    if answer:
        sample.claims[column] = Claim(reason=LEFT_OUT_BY_USER) if answer == IGNORE else Claim(answer, 9)
        sample.settled.add(column)


def _as_defined(sample: Sample) -> None:
    """OVD defines its fields, so that their values need prove nothing. A field of the user's own is judged as ever."""
    for column, heading in enumerate(sample.headings):
        kind = lookup("ovd_field", re.sub(r"\d+", "", heading.text))
        if kind == "unused":
            sample.give(column, None, sample.claims[column].reason)
        elif re.fullmatch(r"(?i)(\w+_)?(?:[a-z]+_)?rob(_2020)?|dp_consumption_\w+", heading.text):
            is_stock = (amount := amount_of(sample.claims[column].meaning)) and amount.flow == Flow.STOCK
            sample.give(column, sample.claims[column].meaning if is_stock else None, sample.claims[column].reason)
        else:
            continue
        sample.settled.add(column)


def _with_unit(heading: Heading, said: Said, title: Title) -> Heading:
    """A unit may stand anywhere in the heading, or once in the title."""
    claim = claim_of(said)
    is_fuel = (amount := amount_of(claim.meaning)) and amount.flow != Flow.DENSITY and not claim.is_open
    by_title = title.fuel_unit if is_fuel else title.distance_unit if claim.meaning == Quantity.DISTANCE else ""
    return replace(heading, unit=said.unit or by_title)


def _name_the_fuel(sample: Sample, name: str) -> None:
    """“Fuel: HFO” in the title, for the columns that name none."""
    amounts = {column: amount_of(claim.meaning) for column, claim in enumerate(sample.claims)}
    if name and not any(str(claim.meaning).startswith("name:") for claim in sample.claims):
        for column, amount in amounts.items():
            if amount and all(other.fuel == BY_ROW for other in amounts.values() if other):
                fuel = fuel_of(said_by(name, sample.own_fuels))
                sample.claims[column] = sample.claims[column]._replace(meaning=amount._replace(fuel=fuel).key)
