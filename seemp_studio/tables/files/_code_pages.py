"""The code page of a text that does not state it.

A table may hold a single foreign name, which is too little for statistics. So each code page's reading of the words is
costed against the spelling of the languages written in it, and the least surprising reading wins.
"""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from itertools import islice, pairwise
from typing import Any

from seemp_studio.bundled import RESOURCES

# Costs are roughly the negative logarithm of a character's chance.
_USUAL, _RARE, _SIGN, _FOREIGN, _MISSPELT = 2.4, 3.8, 3.0, 12.0, 6.0
_FREQUENT_CHARACTER, _EVERYDAY_CHARACTER, _ODD_CHARACTER = 4.0, 7.5, 14.0
_OLDER_PAGE = 3.0
_WORST_COST_A_BYTE = 9.0
_MOST_WORDS = 200
# These bytes are never half of a two-byte character, so the text may be cut at them.
_WORD = re.compile(rb"[^\x00-\x2f\x3a-\x3f]+")


@cache
def _spelling() -> dict[str, Any]:
    return tomllib.loads((RESOURCES / "vocabulary" / "code-pages.toml").read_text("utf-8"))


def likeliest_code_page(content: bytes) -> str | None:
    """None if the text reads as no known language."""
    lines = islice((line for line in content.splitlines() if not line.isascii()), 2000)
    found = dict.fromkeys(word[:60] for line in lines for word in _WORD.findall(line) if not word.isascii())
    words = list(found)[:_MOST_WORDS]
    cost, page = min(_costs(words, bool(re.search(rb"[\xa1-\xfe]{2} [\xb0-\xc8]", content[:100_000]))))
    foreign_bytes = sum(byte > 127 for word in words for byte in word)
    return page if cost <= _WORST_COST_A_BYTE * max(foreign_bytes, 4) else None


def _costs(words: list[bytes], spaced: bool) -> Iterator[tuple[float, str]]:
    for language in _spelling()["alphabet"]:
        for place, page in enumerate(language["pages"]):
            cost = sum(_spelling_cost(word.decode(page, "replace"), language) for word in words)
            yield cost + language.get("handicap", 0) + (_OLDER_PAGE if place else 0), page
    # A list of ships or ports mixes the languages of one code page.
    for page in ("cp1252", "cp1250"):
        languages = [language for language in _spelling()["alphabet"] if language["pages"][0] == page]
        texts = [word.decode(page, "replace") for word in words]
        yield sum(min(_spelling_cost(text, language) for language in languages) + 1 for text in texts) + 1, page
    for language in _spelling()["characters"]:
        page = language["page"]
        cost = sum(_character_cost(word.decode(page, "replace"), language) for word in words)
        yield cost + language["handicap"] - _MISSPELT * (spaced and language.get("spaced", False)), page


def _spelling_cost(word: str, language: dict[str, Any]) -> float:
    cost = 0.0
    for place, letter in enumerate(word):
        if letter.isascii():
            continue
        if letter in language["letters"] or letter.lower() in language["letters"]:
            cost += language.get("letter_cost", _USUAL)
        elif letter.lower() in language.get("rare", ""):
            cost += _RARE
        else:
            cost += _SIGN if _stands_as_sign(word, place) else _FOREIGN
    slips = sum(before.islower() and after.isupper() and not after.isascii() for before, after in pairwise(word))
    if "unlikely" in language:
        slips += len(re.findall(language["unlikely"], word.lower()))
    if "typical" in language and re.search(language["typical"], word.lower()):
        cost -= _USUAL
    if language.get("own_script"):
        slips += 2 * bool(re.search("[A-Za-z]", word))
    else:
        slips += len(re.findall(r"(?=[^\x00-\x7f]{4})", word)) + bool(re.fullmatch(r"[^\x00-\x7f]{2,}", word))
    return cost + _MISSPELT * slips


def _stands_as_sign(word: str, place: int) -> bool:
    """£ and ³ are signs beside a number or a unit, but Polish letters within a word."""
    sign, before, after = word[place], word[:place], word[place + 1 :]
    if sign not in _spelling()["signs"]:
        return False
    if sign in "²³":
        return before[-1:] in ("m", "M", "t", "s") and not after[:1].isalpha()
    return sign in "‘’“”„«»–—\u00a0·°" or not (after[:2].isalpha() and len(after) > 1)


def _character_cost(word: str, language: dict[str, Any]) -> float:
    first, last = language["everyday"]
    cost = 0.0
    for character in word:
        if character.isascii():
            continue
        code = int.from_bytes(character.encode(language["page"], "replace"))
        if character in language["frequent"] or character in _spelling()["signs"]:
            cost += _FREQUENT_CHARACTER
        elif first <= code <= last and code % 256 >= language.get("least_second_byte", 0):
            cost += _EVERYDAY_CHARACTER
        else:
            cost += _ODD_CHARACTER
    return cost + _MISSPELT * len(re.findall(r"[a-z][^\x00-\x7f]|[^\x00-\x7f][a-z]", word))
