"""What a column's heading says: its words and its unit."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from seemp_studio.errors import InputError
from seemp_studio.model.numbers import narrow
from seemp_studio.model.values import squash
from seemp_studio.rules.vocabulary import kinds, spellings


def _factor(text: str) -> float:
    above, _, below = text.partition("/")
    return float(above) / float(below or 1)


# For each unit that a field has, the units a heading may give and the factor that converts them.
_UNITS = {
    kind.removeprefix("unit "): {unit: _factor(factor) for factor, units in spellings(kind).items() for unit in units}
    for kind in kinds()
    if kind.startswith("unit ")
}
_OTHER_UNITS = {unit: family for family, units in spellings("other_unit").items() for unit in units}
_ALL = {*_OTHER_UNITS, *(unit for units in _UNITS.values() for unit in units)} - {*spellings("unit_use")["fuel_only"]}
# It may be the unit, also in “A/E kW each”.
_LAST_WORD = re.compile(r"(?:[ _,/]|\bin )+([^ _,]+)((?i: each| per (?:unit|set|engine)))?$")
_ONLY_IN_BRACKETS = set(spellings("unit_use")["in_brackets"])
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_QUOTED = re.compile(r"[\"“„']([A-Za-z]{1,6})[\"”“']")


def _as_unit(text: str) -> str:
    return re.sub(r"^in\b|[\s.·^]", "", unicodedata.normalize("NFKC", text).lower().strip())


def is_unit(text: str) -> bool:
    return _as_unit(text.strip(" ()[]")) in _ALL | {"-", "/"}


def family_of(unit: str) -> str:
    """The field's unit that this one converts to, such as “t” for “kgs”; or else its kind, such as “rate”."""
    return next((family for family, units in _UNITS.items() if unit in units), _OTHER_UNITS.get(unit, ""))


@dataclass(frozen=True)
class Heading:
    text: str
    words: tuple[str, ...]
    unit: str
    symbol: str

    @property
    def name(self) -> str:
        return "".join(self.words)

    @property
    def is_mass(self) -> bool:
        return self.unit in _UNITS["t"]

    def says(self, *phrases: str) -> bool:
        """Whether the heading holds one of the phrases, as whole words."""
        spaced = f" {' '.join(self.words)} "
        return any(f" {phrase} " in spaced for phrase in phrases)

    def scale_to(self, unit: str) -> float:
        if not (self.unit and unit):
            return 1.0
        factors = _UNITS.get(unit) or {_as_unit(unit): 1.0, _as_unit(unit).replace("°", "deg"): 1.0}
        if self.unit not in factors:
            raise InputError(
                f"its unit “{self.unit}” cannot be converted to {unit} without a guess. Convert the column first."
            )
        return factors[self.unit]


@lru_cache(maxsize=2048)
def read_heading(text: str) -> Heading:
    text = " ".join(text.split())[:300]
    units = [_as_unit(inside) for inside in _BRACKETS.findall(narrow(text)) if _as_unit(inside) in _ALL]
    bare = _BRACKETS.sub(lambda match: " " if is_unit(match[1]) else f" {match[1]} ", narrow(text)).strip()
    if not units and (last := _LAST_WORD.search(bare)):
        unit = _as_unit(last[1])
        if unit in _ALL - _ONLY_IN_BRACKETS and squash(bare[: last.start()]):
            units, bare = [unit], re.sub(r"\bin$", "", bare[: last.start()]) + (last[2] or "")
    quoted = _QUOTED.search(bare)
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", bare)
    words = tuple(filter(None, map(squash, re.split(r"[\W_]+", spaced))))
    return Heading(text, words, units[-1] if units else "", squash(quoted[1]) if quoted else "")
