"""Ship types, ice classes and fuels as fleet lists write them. What could be two things is asked."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from seemp_studio.errors import InputError
from seemp_studio.model.fuels import Fuel, grades_in_brackets
from seemp_studio.model.ship import ShipType
from seemp_studio.model.values import find_option, squash
from seemp_studio.rules.vocabulary import fold, lookup
from seemp_studio.tables.files import Sheet
from seemp_studio.tables.lists import Layout
from seemp_studio.tables.logs.columns import said_by
from seemp_studio.working import Check
from seemp_studio.working.findings import Finding, Severity

LEFT_OUT = "-"
_FUEL_LISTS = ("me_fuels", "ae_fuels", "boiler_fuels")

_PASSENGER_SHIP = Check(
    "list-passenger-ship",
    Severity.WARNING,
    "“{kind}” is taken as neither a cruise ship nor a ro-ro passenger ship, so it has no EEXI or CII. "
    "[[If it is one of those, write that as its ship type.]]",
)


class Question(NamedTuple):
    """`choices` are pairs of a label and the answer, which is kept under `key`."""

    key: str
    text: str
    choices: tuple[tuple[str, str], ...]


@lru_cache(maxsize=512)
def ship_types(text: str) -> tuple[ShipType, ...]:
    """The categories that the text may mean: one if it is clear, none if it is not understood."""
    if text in tuple(ShipType):
        return (ShipType(text),)
    words = [word for word in re.split(r"[\W_]+", text) if word]
    for dropped in ((), ("plain",), ("plain", "tanker"), ("plain", "size"), ("plain", "tanker", "size")):
        name = "".join(word for word in words if lookup("ship_word", word) not in dropped)
        keys = lookup("ship_type_open", name) or lookup("ship_type", name) or find_option(name, ShipType)
        if keys:
            found = tuple(map(ShipType, keys.split()))
            # A Handysize may be anything, but not a Handysize tanker.
            is_tanker = any(lookup("ship_word", word) == "tanker" for word in words)
            return (ShipType.TANKER,) if is_tanker and ShipType.TANKER in found else found
    return ()


class Wording:
    def __init__(self, answers: Mapping[str, str], questions: list[Question]) -> None:
        self._answers, self._questions = answers, questions

    def _ask(self, question: Question) -> str | None:
        if question not in self._questions:
            self._questions.append(question)
        return self._answers.get(question.key)

    def fuel(self, name: str) -> str | None:
        """The key of a fuel whose name leaves its category open, once the user has given it."""
        choices = [(fuel.label + grades_in_brackets(fuel), fuel.value) for fuel in Fuel]
        text = f"Which fuel is “{name}”? Its delivery note gives the grade."
        return self._ask(Question(f"fuel:{squash(name)}", text, (*choices, ("Not a fuel: leave it out", LEFT_OUT))))

    def translate(self, field: str, text: str) -> str:
        if field == "ship_type":
            return self._ship_type(text)
        if field in ("ice_class", "propulsion"):
            return "IA Super" if text.upper().endswith("1A*") else lookup(f"ship_{field}", text) or text
        if field in _FUEL_LISTS:
            names = re.split(r"\s*(?:[,;/+&]|\band\b)\s*", text.replace("Diesel/gas oil", "MGO"))
            return ";".join(key for name in names if name and (key := self._named_fuel(name)) != LEFT_OUT)
        if field == "imo":
            return re.sub(r"(?i)^IMO\W*", "", text)
        return text

    def _named_fuel(self, name: str) -> str:
        said = said_by(name)
        key = find_option(name, Fuel) or said.fuel or (self.fuel(said.fuel_name) if said.fuel_name else name)
        if key is None:
            raise InputError(f"“{name}” may be of more than one category. Write HFO, LFO or MGO, as its grade says.")
        return key

    def _ship_type(self, text: str) -> str:
        possible = ship_types(text)
        if len(possible) == 1:
            return possible[0].value
        choices = [(kind.label, kind.value) for kind in possible or ShipType]
        choices.append(("It differs from ship to ship: leave it blank", LEFT_OUT))
        answer = self._ask(Question(f"type:{fold(text)}", f"Which ship type is “{text}”?", tuple(choices)))
        if answer:
            return "" if answer == LEFT_OUT else answer
        if len(possible) > 1 and find_option(text, ShipType) is None:
            raise InputError(f"“{text}” may be a {_either(possible)}. Write the type that its IEE Certificate gives.")
        return text

    def doubts(self, sheet: Sheet, layout: Layout, line: int) -> Iterator[Finding]:
        """“Passenger ship” is a category of its own, but most that are listed so are cruise ships."""
        column = layout.meanings.index("ship_type") if "ship_type" in layout.meanings else None
        text = sheet.rows[line][column].strip() if column is not None and column < len(sheet.rows[line]) else ""
        if len(ship_types(text)) > 1 and find_option(text, ShipType) and f"type:{fold(text)}" not in self._answers:
            yield _PASSENGER_SHIP.at("ship.ship_type", subject=f"Row {line + 1}", kind=text)


def _either(kinds: tuple[ShipType, ...]) -> str:
    *first, last = ("ship of another type" if kind is ShipType.OTHER else kind.label for kind in kinds)
    return f"{', '.join(first)} or {last}"
