"""The PDF's embedded fonts, and which of them has each letter."""

import hashlib
import threading
import unicodedata
from collections.abc import Iterable
from functools import cache
from io import BytesIO
from itertools import groupby
from pathlib import Path
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from seemp_studio import fonts
from seemp_studio.bundled import RESOURCES

_FACES = {(False, False): "Regular", (True, False): "Bold", (False, True): "Italic", (True, True): "BoldItalic"}
# From Devanagari to Sinhala, and Tibetan, Myanmar and Khmer: their letters change shape and order in a word.
_SHAPED = (("\u0900", "\u0dff"), ("\u0f00", "\u109f"), ("\u1780", "\u17ff"))
_CURVE_ERROR_EM = 0.001
_borrowed: dict[tuple[fonts.Face, str], str] = {}
# The preview and an export may both be writing.
_BORROWING = threading.Lock()


@cache
def _registered(path: Path) -> str:
    pdfmetrics.registerFont(TTFont(path.stem, str(path)))
    return path.stem


@cache
def face(bold: bool = False, italic: bool = False) -> str:
    return _registered(RESOURCES / "fonts" / f"LiberationSans-{_FACES[bold, italic]}.ttf")


@cache
def _fallback() -> str:
    return _registered(fonts.symbol_font())


def _has(font: str, letter: str) -> bool:
    return letter.isspace() or ord(letter) in pdfmetrics.getFont(font).face.charToGlyph


@cache
def _outlines(source: fonts.Face) -> tuple[Any, dict[int, str], int]:
    font = fonts.open_face(source.path, source.index)
    return font.getGlyphSet(), font.getBestCmap(), font["head"].unitsPerEm


def _subset(source: fonts.Face, letters: list[str], name: str) -> bytes:
    """A TrueType font of these letters alone. reportlab cannot embed the PostScript outlines of most Asian fonts."""
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.cu2quPen import Cu2QuPen
    from fontTools.pens.recordingPen import DecomposingRecordingPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    shapes, names, em = _outlines(source)
    glyphs, widths = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": em}
    for letter in letters:
        shape, drawn, pen = shapes[names[ord(letter)]], DecomposingRecordingPen(shapes), TTGlyphPen(None)
        shape.draw(drawn)
        drawn.replay(Cu2QuPen(pen, _CURVE_ERROR_EM * em))
        glyphs[f"u{ord(letter):X}"], widths[f"u{ord(letter):X}"] = pen.glyph(), round(shape.width)
    builder, output = FontBuilder(em, isTTF=True), BytesIO()
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(letter): f"u{ord(letter):X}" for letter in letters})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({key: (widths[key], getattr(glyph, "xMin", 0)) for key, glyph in glyphs.items()})
    builder.setupHorizontalHeader(ascent=round(0.88 * em), descent=-round(0.12 * em))
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupOS2(fsType=0, sTypoAscender=round(0.88 * em), sTypoDescender=-round(0.12 * em))
    builder.setupPost()
    builder.save(output)
    return output.getvalue()


def _borrow(source: fonts.Face, letters: Iterable[str]) -> None:
    with _BORROWING:
        if new := sorted({letter for letter in letters if (source, letter) not in _borrowed}):
            mark = hashlib.sha256(f"{source.path}{source.index}{new}".encode()).hexdigest()[:8]
            name = "".join(part for part in source.family if part.isascii() and part.isalnum())[:30] + f"-{mark}"
            pdfmetrics.registerFont(TTFont(name, BytesIO(_subset(source, new, name))))
            _borrowed.update({(source, letter): name for letter in new})


def _fonts_for(text: str, font: str) -> dict[str, str]:
    """For the letters that `font` lacks. One that no font has is drawn as a box."""
    lacking = {letter for letter in text if not _has(font, letter)}
    chosen = {letter: _fallback() for letter in lacking}
    region, bold = fonts.region_of(text), "Bold" in font
    sources = {letter: fonts.system_face(letter, region, bold) for letter in lacking if not _has(_fallback(), letter)}
    for source in set(filter(None, sources.values())):
        own = [letter for letter in sources if sources[letter] is source]
        _borrow(source, own)
        chosen |= {letter: _borrowed[source, letter] for letter in own}
    return chosen


def by_font(text: str, font: str) -> list[tuple[str, str]]:
    """The text in pieces, each with a font that has its letters."""
    if text.isascii():
        return [(text, font)]
    seen = "".join(one for one in unicodedata.normalize("NFC", text) if one.isspace() or not fonts.is_unseen(one))
    others = _fonts_for(seen, font)
    return [("".join(letters), name) for name, letters in groupby(seen, key=lambda letter: others.get(letter, font))]


def width(text: str, font: str, size: float) -> float:
    return float(sum(pdfmetrics.stringWidth(piece, name, size) for piece, name in by_font(text, font)))


def measure(text: str, size: float, italic: bool) -> float:
    return width(text, face(italic=italic), size)


def unprintable(text: str) -> set[str]:
    """Letters that no font has, and those of scripts that run from right to left or join their letters."""
    if text.isascii():
        return set()
    misplaced = {
        letter
        for letter in text
        if unicodedata.bidirectional(letter) in ("R", "AL") or any(low <= letter <= high for low, high in _SHAPED)
    }
    return misplaced | set(fonts.without_font(text))
