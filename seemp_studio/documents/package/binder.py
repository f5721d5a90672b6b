"""Binding PDFs into one, with bookmarks, links and marks on the pages. Sheets are counted from 0."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from io import BytesIO
from typing import Self

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem
from reportlab.lib.colors import HexColor
from reportlab.pdfgen.canvas import Canvas

from seemp_studio import __version__
from seemp_studio.documents.layout import pdf_fonts
from seemp_studio.model.citation import Box
from seemp_studio.papers import boxes
from seemp_studio.papers.cleaning import clean, hidden_layers
from seemp_studio.papers.overlay import MARK_COLOUR
from seemp_studio.papers.pdf_checks import opened_pdf
from seemp_studio.papers.sources import Enclosure

_LINK_BLUE = (0.12, 0.37, 0.66)
_A4_LENGTH_PT = 842


def _shown(page: pikepdf.Page) -> pikepdf.Rectangle:
    """The part of a page that viewers show."""
    media, crop = (pikepdf.Rectangle(box) for box in (page.mediabox, page.cropbox))
    left, bottom = max(media.llx, crop.llx), max(media.lly, crop.lly)
    right, top = min(media.urx, crop.urx), min(media.ury, crop.ury)
    return pikepdf.Rectangle(left, bottom, right, top) if left < right and bottom < top else media


def _angle(page: pikepdf.Page) -> int:
    angle = page.obj.get("/Rotate", 0)
    return angle % 360 if isinstance(angle, int) and angle % 90 == 0 else 0


def _in_points(page: pikepdf.Page, box: Box) -> list[float]:
    """Left, bottom, right and top in the page's own space, of a box on the page as it is shown."""
    shown, (left, top, right, bottom) = _shown(page), boxes.turned(box, -_angle(page))
    across, down = shown.width, shown.height
    return [shown.llx + left * across, shown.ury - bottom * down, shown.llx + right * across, shown.ury - top * down]


def _draw_marks(canvas: Canvas, size: tuple[float, float], stamp: str, places: Iterable[Box]) -> None:
    width, height = size
    unit = max(size) / _A4_LENGTH_PT
    canvas.setPageSize(size)
    canvas.setStrokeColor(HexColor(MARK_COLOUR))
    canvas.setLineWidth(1.1 * unit)
    for left, top, right, bottom in places:
        canvas.roundRect(
            left * width - 2 * unit, (1 - bottom) * height - unit,
            (right - left) * width + 4 * unit, (bottom - top) * height + 2 * unit, 2 * unit,
        )  # fmt: skip
    canvas.setFillColor(HexColor(MARK_COLOUR))
    canvas.setFont(pdf_fonts.face(), 7.5 * unit)
    canvas.drawRightString(width - 16 * unit, height - 16 * unit, stamp)
    canvas.showPage()


class Binder:
    """Pages are copied only as the whole is written, so their sources stay open until then."""

    def __init__(self, title: str) -> None:
        self._sources, self._pdf = ExitStack(), pikepdf.new()
        self._pdf.docinfo["/Title"], self._pdf.docinfo["/Creator"] = title, f"SEEMP Studio {__version__}"
        self._layers: tuple[list[pikepdf.Object], list[pikepdf.Object]] = ([], [])
        self._version = "1.4"
        self.bookmarks: list[OutlineItem] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._sources.close()

    @property
    def sheets(self) -> int:
        return len(self._pdf.pages)

    def add_document(self, content: bytes) -> list[OutlineItem]:
        """One that this program wrote. Its own links go on working; its bookmarks are given back."""
        source, first = self._sources.enter_context(pikepdf.open(BytesIO(content))), self.sheets
        places = {page.obj.objgen: first + place for place, page in enumerate(source.pages)}
        self._pdf.pages.extend(source.pages)

        def moved(target: object) -> Array | None:
            if not isinstance(target, Array) or target[0].objgen not in places:
                return None
            return Array([self._pdf.pages[places[target[0].objgen]].obj, *target.as_list()[1:]])

        def bookmarks(items: Sequence[OutlineItem]) -> Iterator[OutlineItem]:
            for item in items:
                copy = OutlineItem(item.title, moved(item.destination) or first)
                copy.children, copy.is_closed = list(bookmarks(item.children)), True
                yield copy

        for old, new in zip(source.pages, self._pdf.pages[first:], strict=True):
            for before, after in zip(*(page.obj.get("/Annots", Array()).as_list() for page in (old, new)), strict=True):
                if target := moved(before.get("/Dest")):
                    after.Dest = target
        return list(bookmarks(source.open_outline().root))

    def add_enclosure(self, enclosure: Enclosure, places: Sequence[tuple[int, Box]]) -> None:
        """Its pages upright and stamped, with an outline at each of the places."""
        paper, first = enclosure.paper, self.sheets
        assert paper.file is not None
        content = paper.file.read(paper.name)
        with opened_pdf(content, paper.name, self._sources) as source:
            clean(source)
            self._version = max(self._version, source.pdf_version)
            for page in enclosure.pages:
                self._pdf.pages.append(source.pages[page - 1])
            for own, found in zip(self._layers, hidden_layers(source), strict=True):
                own += map(self._pdf.copy_foreign, found)
            self._mark(enclosure, self._pdf.pages[first:], places)

    def _mark(self, enclosure: Enclosure, pages: Sequence[pikepdf.Page], places: Sequence[tuple[int, Box]]) -> None:
        output, turns = BytesIO(), enclosure.paper.turns
        canvas = Canvas(output, initialFontName=pdf_fonts.face())
        for number, page in zip(enclosure.pages, pages, strict=True):
            page.Rotate = (_angle(page) + turns.get(number, 0)) % 360
            shown = _shown(page)
            size = (shown.height, shown.width) if _angle(page) % 180 else (shown.width, shown.height)
            own = dict.fromkeys(boxes.turned(box, turns.get(number, 0)) for cited, box in places if cited == number)
            _draw_marks(canvas, size, f"Enclosure {enclosure.number}, page {number} of {enclosure.paper.pages}", own)
        canvas.save()
        marks = self._sources.enter_context(pikepdf.open(output))
        for page, over in zip(pages, marks.pages, strict=True):
            # Pages often share their resources, and each needs its own marks.
            page.Resources = Dictionary(dict(page.resources.items()))
            page.Resources.XObject = Dictionary(dict(page.Resources.get("/XObject", Dictionary()).items()))
            page.add_overlay(over, _shown(page))

    def link(self, sheet: int, box: Box, target: int, words: str) -> None:
        page = self._pdf.pages[sheet]
        link = Dictionary(
            Type=Name.Annot,
            Subtype=Name.Link,
            Rect=_in_points(page, box),
            Dest=[self._pdf.pages[target].obj, Name.Fit],
            Contents=words,
            Border=[0, 0, 0.5],
            BS=Dictionary(S=Name.U, W=0.5),
            C=_LINK_BLUE,
        )
        page.Annots = Array([*page.obj.get("/Annots", Array()).as_list(), self._pdf.make_indirect(link)])

    def written(self) -> bytes:
        if self.bookmarks:
            with self._pdf.open_outline() as outline:
                outline.root.extend(self.bookmarks)
            self._pdf.Root.PageMode = Name.UseOutlines
        if self._layers[0]:
            self._pdf.Root.OCProperties = Dictionary(OCGs=self._layers[0], D=Dictionary(OFF=self._layers[1]))
        self._pdf.Root.Lang = "en"
        output = BytesIO()
        self._pdf.save(output, min_version=self._version, stream_decode_level=pikepdf.StreamDecodeLevel.none)
        return output.getvalue()
