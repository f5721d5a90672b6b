"""Filters for templates. Whatever they are given stays text."""

import re
from collections.abc import Callable
from datetime import date
from typing import Any

from jinja2 import pass_context
from jinja2.runtime import Context
from markupsafe import Markup, escape

from seemp_studio.documents.content._inputs import by_subject, input_source, input_title
from seemp_studio.model.dates import long_date
from seemp_studio.model.fields import Option
from seemp_studio.model.log import stamp
from seemp_studio.model.numbers import figure
from seemp_studio.working import without_advice
from seemp_studio.working.findings import Finding
from seemp_studio.working.quantity import Quantity

# XML cannot hold these, and pasted text sometimes does.
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff\ue000\ue001]")
_SYMBOLS = re.compile(r"\b(P|f|EEDI|C|V|k)_(ME|AE|PTI|PTO|AEeff|eff|weather|DFgas|F|ref|load|[mrldtu])\b")


def printable(value: Any) -> Any:
    if value is None:
        return "–"
    if isinstance(value, Option):
        return value.label
    if isinstance(value, date):
        return long_date(value)
    if isinstance(value, Quantity):
        return value.text
    if isinstance(value, str) and _CONTROLS.search(value) and not isinstance(value, Markup):
        return _CONTROLS.sub(" ", value)
    return value


def text(value: str) -> Markup:
    """Escaped, with its line breaks kept."""
    return Markup("<br/>").join(escape(printable(line)) for line in value.strip().splitlines())


def fig(value: Quantity | float | None, decimals: int | None = None) -> str:
    if isinstance(value, Quantity):
        return value.text if decimals is None else figure(value.number, decimals)
    return figure(value, decimals)


def symbol(written: str) -> Markup:
    base, _, subscript = printable(written).partition("_")
    return Markup("<i>{}</i><sub>{}</sub>").format(base, subscript) if subscript else Markup("<i>{}</i>").format(base)


def symbols(sentence: str) -> Markup:
    """The usual symbols in a sentence, with their subscripts."""
    return Markup(_SYMBOLS.sub(r"\1<sub>\2</sub>", str(text(sentence))))


def sentence(words: str) -> str:
    """A name such as cbDIST keeps its small first letter."""
    return words if re.match(r"[a-z]+[A-Z]", words) else words[:1].upper() + words[1:]


@pass_context
def _statement(context: Context, finding: Finding | str) -> str:
    """An answered warning without its advice to the user. A template of release 1.1 passes the message."""
    if isinstance(finding, Finding):
        return without_advice(finding)
    return next((without_advice(one) for one in context["document"]["answered"] if one.message == finding), finding)


def form_date(value: date | None) -> str:
    """As IMO's forms ask for it."""
    return f"{value:%d/%m/%Y}" if value else "–"


def tick(value: object) -> str:
    return "☒" if value else "☐"


FILTERS: dict[str, Callable[..., Any]] = {
    "fig": fig,
    "symbol": symbol,
    "symbols": symbols,
    "sentence": sentence,
    "statement": _statement,
    "form_date": form_date,
    "stamp": stamp,
    "tick": tick,
    "by_subject": by_subject,
    "input_title": input_title,
    "input_source": input_source,
}
