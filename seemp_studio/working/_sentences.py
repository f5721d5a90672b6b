"""Filling a sentence with its figures, and keeping the figures apart from the words.

{power}        a number as `figure` prints it, a date in full, a choice's label, a name, or a list with commas
{power:1}      to one decimal; also for a range that has `words`
{year:d}       a whole number with no grouping
{kind:lower}   in lower case
{names:and}    a list that ends in "and", or in "or"
{days:# day}   "1 day" or "3 days"; an odd plural is given as "# entry/entries"
"""

from collections.abc import Mapping
from datetime import date
from functools import lru_cache
from string import Formatter
from typing import Any

from seemp_studio.model.dates import long_date
from seemp_studio.model.fields import Option
from seemp_studio.model.numbers import counted, figure
from seemp_studio.working.findings import Finding

Basis = tuple[tuple[str, str], ...]


class Phrase(str):
    """Our own words inside a sentence. Only the figures in them bear on an answer."""

    basis: Basis = ()


def phrase(words: str, /, **figures: object) -> Phrase:
    """With no figures the words are taken as they are, braces and all."""
    if not figures:
        return words if isinstance(words, Phrase) else Phrase(words)
    text, basis = filled(words, figures)
    made = Phrase(text)
    made.basis = basis
    return made


@lru_cache(maxsize=2048)
def pieces(sentence: str) -> tuple[tuple[str, str, str], ...]:
    """Each run of words, with the name and the form of the figure that follows it, if one does."""
    return tuple((words, name or "", form or "") for words, name, form, _ in Formatter().parse(sentence))


def filled(sentence: str, figures: Mapping[str, object]) -> tuple[str, Basis]:
    parts, basis = [], {}
    for words, name, form in pieces(sentence):
        parts.append(words)
        if name:
            text, basis[name] = _shown(figures[name], form)
            parts.append(text)
    if len(basis) < len(figures):
        basis |= {name: _shown(value, "")[1] for name, value in figures.items() if name not in basis}
    return "".join(parts), tuple(sorted(pair for pair in basis.items() if pair[1]))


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
    if value is None or isinstance(value, int | float):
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
    shown = [_shown(value, "" if form in ("and", "or") else form) for value in values]
    texts = [text for text, _ in shown]
    if form in ("and", "or") and len(texts) > 1:
        texts[-2:] = [f"{texts[-2]} {form} {texts[-1]}"]
    return ", ".join(texts), "; ".join(kept for _, kept in shown if kept)


def _in_one(basis: Basis) -> str:
    return "; ".join(kept for _, kept in basis)
