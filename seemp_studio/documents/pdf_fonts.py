"""The PDF's embedded fonts, and which of them has each letter."""

import importlib.util
import unicodedata
from functools import cache
from itertools import groupby
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from seemp_studio.bundled import RESOURCES

_FACES = {(False, False): "Regular", (True, False): "Bold", (False, True): "Italic", (True, True): "BoldItalic"}


@cache
def _registered(path: Path) -> str:
    pdfmetrics.registerFont(TTFont(path.stem, str(path)))
    return path.stem


@cache
def face(bold: bool = False, italic: bool = False) -> str:
    return _registered(RESOURCES / "fonts" / f"LiberationSans-{_FACES[bold, italic]}.ttf")


@cache
def _fallback() -> str:
    """matplotlib ships DejaVu Sans, which has the symbols and many more scripts."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec is not None
    assert spec.origin is not None
    return _registered(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / "DejaVuSans.ttf")


def _has(font: str, letter: str) -> bool:
    return letter.isspace() or ord(letter) in pdfmetrics.getFont(font).face.charToGlyph


def by_font(text: str, font: str) -> list[tuple[str, str]]:
    """The text in pieces, each with a font that has its letters."""
    if text.isascii():
        return [(text, font)]
    pieces = groupby(unicodedata.normalize("NFC", text), key=lambda letter: _has(font, letter))
    return [("".join(letters), font if own else _fallback()) for own, letters in pieces]


def width(text: str, font: str, size: float) -> float:
    return float(sum(pdfmetrics.stringWidth(piece, name, size) for piece, name in by_font(text, font)))


def unprintable(text: str) -> set[str]:
    """Letters that no font has, and those of scripts that run from right to left."""
    return {
        letter
        for letter in ("" if text.isascii() else text)
        if unicodedata.bidirectional(letter) in ("R", "AL") or not (_has(face(), letter) or _has(_fallback(), letter))
    }
