"""Filling a sentence with its figures, and keeping the figures apart from the words.

{power}        a number as `figure` prints it, a date in full, a choice's label, a name, or a list with commas
{power:1}      to one decimal; also for a range that has `words`
{year:d}       a whole number with no grouping
{kind:lower}   in lower case
{names:and}    a list that ends in "and", or in "or"
{days:# day}   "1 day" or "3 days"; an odd plural is given as "# entry/entries"
[[Check it.]]  advice to the user, which a document leaves out
"""

import glob
import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from fnmatch import fnmatchcase
from functools import lru_cache
from operator import itemgetter
from string import Formatter
from types import NoneType
from typing import Any

from seemp_studio.model.dates import long_date
from seemp_studio.model.fields import Option
from seemp_studio.model.numbers import counted, figure, listed
from seemp_studio.working.findings import Finding

Basis = tuple[tuple[str, str], ...]
_ADVICE = re.compile(r"\[\[(.*?)\]\]")
_ANY_WORDS = "\0"
_NUMBERS = (float, int, NoneType)
_KEPT = itemgetter(1)


class Phrase(str):
    """Our own words inside a sentence. Only the figures in them bear on an answer."""

    basis: Basis = ()
    made_of: tuple[str, Mapping[str, object]] = ("", {})


def phrase(words: str, /, **figures: object) -> Phrase:
    """With no figures the words are taken as they are, braces and all."""
    if not figures:
        return words if isinstance(words, Phrase) else Phrase(words)
    text, basis = filled(words, figures)
    made = Phrase(text)
    made.basis, made.made_of = basis, (words, figures)
    return made


def advice(words: str) -> Phrase:
    """A phrase that only tells the user what to do."""
    return phrase("[[{words}]]", words=Phrase(words))


@lru_cache(maxsize=2048)
def pieces(sentence: str) -> tuple[tuple[str, str, str], ...]:
    """Each run of words, with the name and the form of the figure that follows it, if one does."""
    parsed = Formatter().parse(_ADVICE.sub(r"\1", sentence))
    return tuple((words, name or "", form or "") for words, name, form, _ in parsed)


def filled(sentence: str, figures: Mapping[str, object]) -> tuple[str, Basis]:
    text, basis = "", {}
    for words, name, form in pieces(sentence):
        shown = ""
        if name:
            shown, basis[name] = _shown(figures[name], form)
        text += words + shown
    if len(basis) < len(figures):
        basis |= {name: _shown(value, "")[1] for name, value in figures.items() if name not in basis}
    return text, tuple(sorted(filter(_KEPT, basis.items())))


def without_advice(finding: Finding) -> str:
    """Its message for a document's reader, who is not the one to look for a slip."""
    text = finding.message
    for words in _advice_in(finding.sentence, finding.figures):
        text = text.replace(f" {words}", "").replace(words, "")
    return text


def _advice_in(sentence: str, figures: Mapping[str, object]) -> Iterator[str]:
    yield from (filled(words, figures)[0] for words in _ADVICE.findall(sentence))
    for value in figures.values():
        if isinstance(value, Phrase):
            yield from _advice_in(*value.made_of)
        elif isinstance(value, Finding):
            yield from _advice_in(value.sentence, value.figures)


def reads_as(message: str, sentence: str, figures: Mapping[str, object]) -> bool:
    """Whether a message is this sentence with these figures, whatever its subject and its phrases without figures."""
    text, _ = filled(sentence, _loosened_all(figures))
    pattern = "*".join(map(glob.escape, text.split(_ANY_WORDS)))
    return bool(pattern.strip("*. ")) and (fnmatchcase(message, pattern) or fnmatchcase(message, f"*: {pattern}"))


def _loosened_all(figures: Mapping[str, object]) -> dict[str, object]:
    return {name: _loosened(value) for name, value in figures.items()}


def _loosened(value: object) -> object:
    if isinstance(value, Phrase):
        words, figures = value.made_of
        return phrase(words, **_loosened_all(figures)) if figures else Phrase(_ANY_WORDS)
    if isinstance(value, Finding):
        return (_ANY_WORDS if value.subject else "") + filled(value.sentence, _loosened_all(value.figures))[0]
    return list(map(_loosened, value)) if type(value) in (list, tuple) and isinstance(value, Iterable) else value


def _shown(value: Any, form: str) -> tuple[str, str]:
    """A figure as it is printed, and as an answer remembers it."""
    if isinstance(value, str):
        if isinstance(value, Phrase):
            text, kept = str(value), _in_one(value.basis)
        elif isinstance(value, Option):
            text, kept = value.label, value.value
        else:
            text = kept = value
        return text.lower() if form == "lower" else text, kept
    if isinstance(value, _NUMBERS):
        return _number(value, form)
    if isinstance(value, date):
        return long_date(value), value.isoformat()
    if isinstance(value, Finding):
        return value.message, f"{value.code}: {_in_one(value.basis)}"
    if hasattr(value, "words"):
        text = value.words(int(form) if form else None)
        return text, text
    return _listed(list(value), form)


def _number(value: Any, form: str) -> tuple[str, str]:
    if form.startswith("#"):
        return counted(value, *form[1:].strip().split("/")), str(value)
    text = str(value) if form == "d" else figure(value, int(form) if form else None)
    return text, text


def _listed(values: list[object], form: str) -> tuple[str, str]:
    is_linked = form in ("and", "or")
    shown = [_shown(value, "" if is_linked else form) for value in values]
    texts = [text for text, _ in shown]
    return listed(texts, form) if is_linked else ", ".join(texts), "; ".join(kept for _, kept in shown if kept)


def _in_one(basis: Basis) -> str:
    return "; ".join(map(_KEPT, basis))
