"""A letterhead as a PDF: the room that it leaves for the text, and laying it under each page."""

import base64
import binascii
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
from typing import Any

import numpy as np
import pikepdf
from numpy.typing import NDArray

from seemp_studio.documents.layout import Page
from seemp_studio.documents.layout.tree import BOTTOM_PT, SIDE_PT, TOP_PT
from seemp_studio.errors import InputError
from seemp_studio.papers.pdf_checks import check_pdf, opened_pdf
from seemp_studio.papers.reader import Reader

# Darker than the paper by this much is print. Anything paler is a tint or a watermark, and may lie under the text.
_PRINT = 45
# A header or footer keeps to this share of the page at its edge, and a side bar to the second.
_END, _SIDE = 0.3, 0.25
_CLEAR_PT = 14
# For the line with the document's number and page, under the text.
OWN_LINE_PT = 22


@dataclass(frozen=True)
class PdfLetterhead:
    """Its first page goes under the cover, and its second, if it has one, under all the others."""

    content: bytes
    name: str
    page: Page


def held_bytes(held: str, name: str) -> bytes:
    try:
        return base64.b64decode(held, validate=True)
    except (binascii.Error, ValueError) as error:
        raise InputError(f"The letterhead {name} is damaged. Choose it again under House style.") from error


def _reach(inked: NDArray[np.bool_], share: float) -> int:
    """How far the print comes in from the start."""
    places = np.flatnonzero(inked[: int(share * len(inked))])
    return int(places[-1]) + 1 if len(places) else 0


def _margins(reader: Reader, number: int) -> tuple[float, float, float, float]:
    """Left, right, top and bottom, clear of the print."""
    width, height = reader.size(number)
    grey = np.asarray(reader.picture(number, max(width, height)).convert("L"), dtype=np.int16)
    ink: Any = np.abs(grey - np.median(grey)) > _PRINT
    middle = ink[int(_END * len(ink)) : int((1 - _END) * len(ink))].any(axis=0)
    # A note in the body of the sheet runs on past a side bar's width, and is no side bar.
    has_body = middle[int(_SIDE * len(middle)) : int((1 - _SIDE) * len(middle))].any()
    left, right = (_reach(side, 0.1 if has_body else _SIDE) for side in (middle, middle[::-1]))
    rows = ink[:, max(left, int(SIDE_PT)) : len(middle) - max(right, int(SIDE_PT))].any(axis=1)
    top, bottom = _reach(rows, _END), _reach(rows[::-1], _END)
    return (
        max(left + _CLEAR_PT, SIDE_PT),
        max(right + _CLEAR_PT, SIDE_PT),
        max(top + _CLEAR_PT, TOP_PT),
        max(bottom + _CLEAR_PT / 2 + OWN_LINE_PT, BOTTOM_PT),
    )


@lru_cache(maxsize=4)
def pdf_letterhead(held: str, name: str) -> PdfLetterhead:
    content = held_bytes(held, name)
    try:
        count = check_pdf(content, name)
    except InputError as error:
        message = f"{name} cannot be read as a letterhead. Save it again as a PDF with no password."
        raise InputError(message) from error
    if count > 2:
        raise InputError(f"{name} has {count} pages. A letterhead has one, or a second for the following sheets.")
    reader = Reader(content, name)
    try:
        width, height = reader.size(1)
        if not width < height < 1300:
            raise InputError(f"{name} is not an upright sheet of A4, Letter or a like size.")
        cover, later = _margins(reader, 1), _margins(reader, count)
    finally:
        reader.close()
    page = Page(width, height, max(cover[0], later[0]), max(cover[1], later[1]), *later[2:], *cover[2:])
    if not page.has_room:
        raise InputError(f"{name} leaves too little room for the text. Save the letterhead with its page empty.")
    return PdfLetterhead(content, name, page)


def laid_over(document: bytes, letterhead: PdfLetterhead) -> bytes:
    """Only what its pages draw is taken: no link, form field, script or attachment."""
    output = BytesIO()
    with opened_pdf(letterhead.content, letterhead.name) as source, pikepdf.open(BytesIO(document)) as pdf:
        sheets = [pdf.copy_foreign(page.as_form_xobject()) for page in source.pages]
        for number, page in enumerate(pdf.pages):
            page.add_underlay(sheets[-1 if number else 0], pikepdf.Rectangle(page.mediabox))
        pdf.save(output)
    return output.getvalue()
