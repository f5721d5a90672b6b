"""What a heading says: its words, each looked up in the vocabulary."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from seemp_studio.rules.vocabulary import fold, lookup, meanings, spellings
from seemp_studio.tables.lists import Heading, family_of, read_heading

# Where a spelling is of two kinds, the first counts.
_KINDS = ("fuel", "iso_grade", "grade", "deduction", "consumer", "phase", "word")
_NAMES = ("own", "fuel", "iso_grade", "grade")
_LONGEST_PHRASE = 6
# Only these are looked for inside a run of letters such as “mehfocons”; short fillers would be found in any word.
_RUN_TOGETHER = frozenset(
    ["burnt", "fuel", "fuel_oil", "stock", "received", "total", "type", "distance", "ground", "date", "time", "utc",
     "hours", "speed", "ship", "name", "report", "cargo", "emission", "substance", "bdn", "voyage"]
)  # fmt: skip
_BLEND = re.compile(r"b\d{1,3}(?:[a-z]{3,5})?")
_SULPHUR = re.compile(r"(?i)(?:max\.? ?|[<>≤] ?)?(?<![\d.,])[0-3][.,]\d{1,2} ?(?:% ?(?:sul\w+|s\b)?|s\b|(?=\W|$))")
_LAST_DAY = re.compile(r"(?i)(?<![/\d])(?<!per )\b24 ?(?:hrs?|hours|h)\b")
_VISCOSITIES = frozenset({"10", "30", "40", "60", "80", "180", "280", "380", "500", "700", "2020"})


class Term(NamedTuple):
    """`kind` is one of the vocabulary's, or own, unit, number or unknown."""

    kind: str
    meaning: str
    text: str


@dataclass(frozen=True)
class Said:
    """`words` holds the meanings of the terms of the kind “word”. `unit` may have stood anywhere in the heading."""

    terms: tuple[Term, ...]
    words: frozenset[str]
    unit: str

    def has(self, *words: str) -> bool:
        return not self.words.isdisjoint(words)

    def only(self, *words: str) -> bool:
        """Whether it says nothing but these, apart from fillers."""
        return all(term.kind == "word" and term.meaning in (*words, "filler") for term in self.terms)

    def without(self, *words: str) -> "Said":
        terms = tuple(term for term in self.terms if term.kind != "word" or term.meaning not in words)
        return Said(terms, self.words.difference(words), self.unit)

    def of(self, kind: str) -> list[str]:
        return list(dict.fromkeys(term.meaning for term in self.terms if term.kind == kind))

    @property
    def unknown(self) -> list[str]:
        return [term.text for term in self.terms if term.kind == "unknown"]

    @property
    def family(self) -> str:
        return family_of(self.unit)

    @property
    def is_amount(self) -> bool:
        """Whether the unit is a mass or a volume."""
        return self.family in ("t", "m³", "amount")

    @property
    def scale(self) -> float:
        """From its unit to tonnes or cubic metres."""
        return Heading("", (), self.unit, "").scale_to(self.family) if self.family in ("t", "m³") else 1.0

    @property
    def fuel_name(self) -> str:
        """The fuel as the heading calls it; empty if it names none."""
        return " ".join(dict.fromkeys(term.text for term in self.terms if term.kind in _NAMES)).upper()

    @property
    def fuel(self) -> str | None:
        """The key of the fuel, if its name settles that."""
        own, graded, named, open_names = self.of("own"), self.of("iso_grade"), self.of("fuel"), self.of("grade")
        if own:
            return own[0] if len(own) == 1 else None
        if graded and set(open_names) <= {"residual"}:
            return graded[0] if len(graded) == 1 else None
        # IFO is a blend of unstated viscosity, which “HFO” beside it states.
        unsettled = {term.text for term in self.terms if term.kind == "grade"} - {"ifo"}
        return named[0] if len(named) == 1 and not unsettled else None

    def numbers(self) -> tuple[str, str]:
        """The number of the machine, as in “AE 2”, and that of the fuel's group, as in “Fuel type 2”."""
        terms = [term for term in self.terms if term.meaning not in ("number", "filler")]
        machine = group = ""
        for place, term in enumerate(terms):
            if term.kind == "number":
                neighbour = terms[place - 1] if place else terms[min(1, len(terms) - 1)]
                if neighbour.kind == "consumer":
                    machine += term.meaning
                else:
                    group = term.meaning
        return machine, group


@cache
def _terms() -> dict[str, tuple[str, str]]:
    known = {text: (kind, meaning) for kind in reversed(_KINDS) for text, meaning in meanings(kind).items()}
    amounts = [unit for kind in ("unit t", "unit m³") for units in spellings(kind).values() for unit in units]
    units = {*amounts, *spellings("other_unit")["amount"]} - {*spellings("unit_use")["never_a_word"]}
    return {fold(unit): ("unit", unit) for unit in sorted(units, reverse=True)} | known


def _run_together(word: str, known: Mapping[str, tuple[str, str]]) -> list[Term]:
    """The fewest terms that make up the word; none if it cannot be divided."""
    best: dict[int, list[Term]] = {0: []}
    for end in range(1, min(len(word), 40) + 1):
        for start in [start for start in best if start < end]:
            part = word[start:end]
            kind, meaning = known.get(part, ("number", part) if part.isdigit() else ("", ""))
            is_short = len(part) < 2 and part.isascii() and kind != "number"
            is_vague = kind == "word" and meaning not in _RUN_TOGETHER and part.isascii() and not word[end:].isdigit()
            if kind and not is_short and not is_vague and (end not in best or len(best[start]) + 1 < len(best[end])):
                best[end] = [*best[start], Term(kind, meaning, part)]
    parts = best.get(len(word), [])
    is_chance = word.isascii() and all(len(part.text) == 2 and part.kind != "number" for part in parts)
    return [] if is_chance else parts


def _scan(words: Sequence[str], known: Mapping[str, tuple[str, str]]) -> list[Term]:
    found: list[Term] = []
    place = 0
    while place < len(words):
        phrases = ["".join(words[place:end]) for end in range(place + 1, min(place + _LONGEST_PHRASE, len(words)) + 1)]
        size = max((size for size, phrase in enumerate(phrases, 1) if phrase in known), default=0)
        word = words[place]
        if size:
            found.append(Term(*known[phrases[size - 1]], phrases[size - 1]))
        elif _BLEND.fullmatch(word):
            found.append(Term("grade", "bio", word))
        elif word.isdigit():
            found.append(Term("number", word, word))
        else:
            found += _run_together(word, known) or [Term("unknown", word, word)]
        place += size or 1
    return found


def _in_context(terms: list[Term]) -> list[Term]:
    """A viscosity belongs to the fuel before it, and OVD's letter to “Consumption”. Other long numbers mean nothing."""
    kept: list[Term] = []
    for term in terms:
        before = kept[-1] if kept else Term("", "", "")
        letter = lookup("ovd_letter", term.text)
        if term.kind == "number" and term.text in _VISCOSITIES and before.kind in _NAMES:
            continue
        if letter and (before.text == "consumption" or (letter == "other" and not kept)):
            kept.append(Term("word", "other_fuel", "o") if letter == "other" else Term("fuel", letter, letter))
        elif term.kind == "number" and len(term.text.lstrip("0")) > 1:
            kept.append(term._replace(kind="unknown"))
        else:
            kept.append(term)
    return kept


@lru_cache(maxsize=4096)
def _said(heading: Heading, own_fuels: tuple[str, ...]) -> Said:
    plain = unicodedata.normalize("NFKC", heading.text)
    plain = plain if re.search(r"(?i)reg\w*\.? ?3\.1", plain) else _SULPHUR.sub(" ", plain)
    is_of_a_day = bool(_LAST_DAY.search(plain))
    plain = _LAST_DAY.sub(" daily ", plain)
    words = heading.words if plain == heading.text else read_heading(plain).words
    known = _terms() | {fold(name): ("own", name) for name in own_fuels} if own_fuels else _terms()
    terms = _in_context(_scan([fold(word) for word in words], known))
    # A sulphur limit such as “0.5 %” is no unit.
    is_no_unit = (heading.unit == "%" and "%" not in plain) or (is_of_a_day and family_of(heading.unit) == "h")
    stated = "" if is_no_unit else heading.unit or ("%" if plain.rstrip(" )]").endswith("%") else "")
    if fold(plain) and plain.strip().lower() in spellings("other_unit")["rate"]:
        return Said((), frozenset(), plain.strip().lower())
    unit = stated or next((term.meaning for term in reversed(terms) if term.kind == "unit"), "")
    terms = [term for term in terms if term.kind != "unit"]
    return Said(tuple(terms), frozenset(term.meaning for term in terms if term.kind == "word"), unit)


def said_by(heading: Heading | str, own_fuels: Sequence[str] = ()) -> Said:
    return _said(read_heading(heading) if isinstance(heading, str) else heading, tuple(own_fuels))
