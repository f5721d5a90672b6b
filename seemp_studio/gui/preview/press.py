"""Laying out a document and picturing its pages. This runs in a process of its own, and uses no Qt."""

import io
import multiprocessing
import os
import pickle
import threading
from pathlib import Path
from typing import Any, NamedTuple

from seemp_studio.charts.reuse import Album
from seemp_studio.gui.preview.finding import Clue, Heading, Place, locate
from seemp_studio.model.stored import StoredFile

# Running headers and footers lie within this share of a page's top and bottom.
_MARGIN = 0.06


class Layout(NamedTuple):
    """`sizes` are those of the pages, in points. With `old_charts`, its charts are those of the layout before."""

    sizes: list[tuple[float, float]]
    headings: list[Heading]
    warnings: list[str]
    old_charts: bool


class Picture(NamedTuple):
    """Four bytes to a dot: blue, green, red and one unused."""

    pixels: bytes
    width: int
    height: int


class _Desk:
    def __init__(self) -> None:
        self.files: dict[str, StoredFile] = {}
        self.pdf: Any = None
        self.album = Album()
        self.headings: list[Heading] = []
        self.lines: list[tuple[Place, str]] | None = None


_desk = _Desk()


class _Packer(pickle.Pickler):
    def __init__(self, stream: io.BytesIO) -> None:
        super().__init__(stream)
        self.files: dict[str, StoredFile] = {}

    def persistent_id(self, thing: object) -> str | None:
        if type(thing) is not StoredFile:
            return None
        self.files[thing.digest] = thing
        return thing.digest


class _Unpacker(pickle.Unpickler):
    def persistent_load(self, digest: str) -> StoredFile:
        return _desk.files[digest]


def packed(project: object) -> tuple[bytes, dict[str, StoredFile]]:
    """A project's entries apart from its files, which are large and need be sent only once."""
    stream = io.BytesIO()
    packer = _Packer(stream)
    packer.dump(project)
    return stream.getvalue(), packer.files


def prepare() -> None:
    """The process must not outlive a window that has crashed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


def lay_out(
    entries: bytes, files: dict[str, StoredFile | None], document: str, year: int | None, file: Path | None, quick: bool
) -> Layout:
    """A file that is None was sent with the project before. `quick` keeps the charts of the last layout."""
    import pypdfium2

    from seemp_studio.company import company_for
    from seemp_studio.documents._building import document_tree, written
    from seemp_studio.review.assessment import Assessment

    _desk.files = {digest: stored or _desk.files[digest] for digest, stored in files.items()}
    warnings: list[str] = []
    assessment = Assessment(_Unpacker(io.BytesIO(entries)).load(), year)
    _desk.album = _desk.album if quick else Album()
    with _desk.album.in_use():
        content = written(document_tree(assessment, document, company_for(file).style), "pdf", warnings.append)
    pdf = pypdfium2.PdfDocument(content)
    sizes = [pdf.get_page_size(number) for number in range(len(pdf))]
    _desk.pdf, _desk.lines, _desk.headings = pdf, None, _headings(pdf, sizes)
    return Layout(sizes, _desk.headings, warnings, _desk.album.reused)


def _headings(pdf: Any, sizes: list[tuple[float, float]]) -> list[Heading]:
    found = []
    for mark in pdf.get_toc():
        if (target := mark.get_dest()) and (page := target.get_index()) is not None:
            view = target.get_view()[1]
            top = view[1] if len(view) > 1 else view[0] if view else sizes[page][1]
            found.append(Heading(mark.level, mark.get_title(), Place(page, max(1 - top / sizes[page][1], 0))))
    return found


def picture(page: int, width: int) -> Picture:
    import pypdfium2.raw

    sheet = _desk.pdf[page]
    bitmap = sheet.render(scale=width / sheet.get_width(), force_bitmap_format=pypdfium2.raw.FPDFBitmap_BGRx)
    return Picture(bytes(bitmap.buffer), bitmap.width, bitmap.height)


def _lines_of(number: int) -> list[tuple[Place, str]]:
    page = _desk.pdf[number]
    text, height, lines, start = page.get_textpage(), page.get_height(), [], 0
    for line in text.get_text_range().split("\r\n"):
        if line.strip() and start < text.count_chars():
            down = 1 - text.get_charbox(start, loose=True)[3] / height
            if _MARGIN < down < 1 - _MARGIN:
                lines.append((Place(number, down), line))
        start += len(line) + 2
    return lines


def place_of(clue: Clue) -> Place | None:
    if _desk.lines is None:
        _desk.lines = [line for number in range(len(_desk.pdf)) for line in _lines_of(number)]
    return locate(clue, _desk.lines, _desk.headings)
