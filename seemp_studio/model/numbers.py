"""Numbers as people write them: either decimal mark, grouped thousands, never a guess."""

import math
import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache, lru_cache

_SPACES = re.compile(r"(?<=\d)[ \u00a0\u202f\u2009'’](?=\d{3}(?!\d))")
_EXPONENT = r"(?:[eE][+-]?\d{1,3})?"
_NOTATION = {
    ".": re.compile(rf"[+-]?(?:[1-9]\d{{0,2}}(?:,\d{{2,3}})*,\d{{3}}(?:\.\d*)?|(?:\d+\.?\d*|\.\d+){_EXPONENT})"),
    ",": re.compile(rf"[+-]?(?:[1-9]\d{{0,2}}(?:\.\d{{3}})+(?:,\d*)?|(?:\d+,?\d*|,\d+){_EXPONENT})"),
}
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_WIDE = Context(prec=400)


def narrow(text: str) -> str:
    """With the full-width letters and digits of East Asian keyboards as ordinary ones."""
    return text if text.isascii() else text.translate(_FULL_WIDTH)


def readings(text: str) -> dict[str, float]:
    """The value of the text under each decimal mark with which it is a well-formed number."""
    if text.isascii() and text.isdigit():
        return dict.fromkeys(_NOTATION, float(text))
    text = _SPACES.sub("", narrow(text).strip().replace("−", "-"))
    found = {}
    for mark, notation in _NOTATION.items():
        if notation.fullmatch(text):
            found[mark] = float(text.replace("," if mark == "." else ".", "").replace(",", ".")) + 0.0
    return found


@cache
def _last_place(decimals: int) -> Decimal:
    return Decimal(1).scaleb(-decimals)


def rounded(value: float, decimals: int) -> Decimal:
    """Round a half upwards, as a verifier's spreadsheet does, ignoring binary noise."""
    if not math.isfinite(value):
        return Decimal(value)
    return Decimal(f"{value:.14g}").quantize(_last_place(decimals), ROUND_HALF_UP, _WIDE) + 0


def plain(value: float) -> str:
    """A number as it is typed in a field."""
    return f"{Decimal(f'{value:.12g}'):f}"


@lru_cache(maxsize=2048)
def figure(value: float | None, decimals: int | None = None) -> str:
    """A number as it is printed: grouped thousands, and a dash if unknown."""
    if value is None or not math.isfinite(value):
        return "–"
    exact = Decimal(f"{value + 0.0:.10g}") if decimals is None else rounded(value, decimals)
    return f"{exact:,f}".replace("-", "−")


def listed(names: Iterable[str], link: str = "and") -> str:
    """“A, B and C”."""
    *most, last = list(names) or [""]
    return f"{', '.join(most)} {link} {last}" if most else last


def counted(count: int, noun: str, plural: str = "") -> str:
    """“1 ship”, “25 ships”."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
