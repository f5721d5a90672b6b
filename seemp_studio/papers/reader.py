"""A PDF's pages as pictures and as words. Pages are counted from 1."""

import math
import re
import threading
import weakref
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import accumulate
from typing import TYPE_CHECKING, Any, NamedTuple

from seemp_studio.errors import InputError
from seemp_studio.model.citation import Box
from seemp_studio.model.paperwork import Paper
from seemp_studio.papers import boxes

if TYPE_CHECKING:
    from PIL.Image import Image

# PDFium may be used by one thread at a time, whichever document it is for.
PDFIUM_LOCK = threading.RLock()
WHOLE_PAGE = Box(0, 0, 1, 1)
_MOST_LETTERS = 100_000
_MOST_PIXELS = 40e6


class Word(NamedTuple):
    text: str
    box: Box


def _close(document: Any) -> None:
    with PDFIUM_LOCK:
        document.close()


class Reader:
    def __init__(self, content: bytes, name: str) -> None:
        import pypdfium2

        self._name, self._words, self._texts = name, dict[int, list[Word]](), dict[int, str]()
        with self._guarded():
            self._document = pypdfium2.PdfDocument(content)
            self.close = weakref.finalize(self, _close, self._document)
            # Filled-in forms show their entries only so.
            self._document.init_forms()
            self.sizes: list[tuple[float, float]] = [
                self._document.get_page_size(index) for index in range(len(self._document))
            ]
        if empty := [page for page, size in enumerate(self.sizes, 1) if not min(size) > 0]:
            self.close()
            raise InputError(f"{name} is damaged: page {empty[0]} is cropped to nothing. Ask for another copy.")

    @classmethod
    def of(cls, paper: Paper) -> "Reader":
        if paper.file is None:
            raise InputError(f"{paper.name} is not attached.")
        return cls(paper.file.read(paper.name), paper.name)

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        import pypdfium2

        try:
            with PDFIUM_LOCK:
                yield
        except pypdfium2.PdfiumError as error:
            raise InputError(f"{self._name} is damaged, and cannot be read. Ask for another copy.") from error

    @contextmanager
    def _page(self, page: int) -> Iterator[Any]:
        if not 1 <= page <= len(self.sizes):
            raise InputError(f"{self._name} has no page {page}.")
        with self._guarded(), closing(self._document[page - 1]) as opened:
            yield opened

    def size(self, page: int, angle: int = 0) -> tuple[float, float]:
        """Width and height in points."""
        width, height = self.sizes[page - 1]
        return (height, width) if angle % 180 else (width, height)

    def picture(self, page: int, longest_px: float, angle: int = 0, part: Box = WHOLE_PAGE) -> "Image":
        """The page turned clockwise, or a part of the turned page. `longest_px` is for the whole page."""
        with self._page(page) as opened:
            width, height = self.size(page, angle)
            area = width * height * (part.right - part.left) * (part.bottom - part.top)
            scale = min(longest_px / max(width, height), math.sqrt(_MOST_PIXELS / max(area, 1)))
            crop = (part.left * width, (1 - part.bottom) * height, (1 - part.right) * width, part.top * height)
            with closing(opened.render(scale, angle, crop)) as bitmap:
                picture: Image = bitmap.to_pil().convert("RGB")
                return picture

    def words(self, page: int) -> list[Word]:
        """In the order of the text. A scan has none."""
        if page not in self._words:
            with self._page(page) as opened, closing(opened.get_textpage()) as text:
                self._words[page] = list(_words(opened, text))
        return self._words[page]

    def find(self, page: int, wanted: str, exact: bool = False) -> list[list[Box]]:
        """Each place that reads so, however it is spaced or broken over lines, as a box for each of its lines.

        With `exact`, capitals count, and a number must not go on.
        """
        fold = _unspaced if exact else lambda text: _unspaced(text).casefold()
        wanted = fold(wanted)
        if not wanted or wanted not in fold(self.text(page)):
            return []
        words = self.words(page)
        texts = [fold(word.text) for word in words]
        whole, ends = "".join(texts), list(accumulate(map(len, texts)))
        return [
            _lines(words[bisect_right(ends, start) : bisect_left(ends, stop) + 1])
            for start, stop in (found.span() for found in re.finditer(re.escape(wanted), whole))
            if not exact or stop in ends or not whole[stop].isdigit()
        ]

    def text(self, page: int) -> str:
        if page not in self._texts:
            with self._page(page) as opened, closing(opened.get_textpage()) as text:
                self._texts[page] = text.get_text_range(0, min(text.count_chars(), _MOST_LETTERS))
        return self._texts[page]


def _unspaced(text: str) -> str:
    # PDFium puts one of the last two in place of a hyphen that ends a line.
    return re.sub(r"[\s\-\u00ad\ufffe\x02]+", "", text)


def _lines(words: Sequence[Word]) -> list[Box]:
    lines: list[Box] = []
    for word in words:
        if lines and lines[-1].top <= boxes.middle(word.box)[1] <= lines[-1].bottom:
            lines[-1] = boxes.around((lines[-1], word.box))
        else:
            lines.append(word.box)
    return lines


def _words(page: Any, text: Any) -> Iterator[Word]:
    from pypdfium2.raw import FPDFText_GetUnicode

    (left, bottom, right, top), angle = page.get_bbox(), page.get_rotation()
    width, height = max(right - left, 1), max(top - bottom, 1)

    def word(letters: list[str], places: list[tuple[float, ...]]) -> Word:
        lefts, bottoms, rights, tops = zip(*places, strict=True)
        first = ((min(lefts) - left) / width, (top - max(tops)) / height)
        second = ((max(rights) - left) / width, (top - min(bottoms)) / height)
        spelt = "".join(letters).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return Word(
            spelt.replace("\x02", "-").replace("\ufffe", "-"), boxes.turned(boxes.spanning(first, second), angle)
        )

    letters: list[str] = []
    places: list[tuple[float, ...]] = []
    for index in range(min(text.count_chars(), _MOST_LETTERS)):
        letter = chr(min(FPDFText_GetUnicode(text, index), 0x10FFFF) or 32)
        place = None if letter.isspace() else text.get_charbox(index, loose=True)
        if letters and (place is None or _apart(places[-1], place)):
            yield word(letters, places)
            letters, places = [], []
        if place:
            letters.append(letter)
            places.append(place)
    if letters:
        yield word(letters, places)


def _apart(one: Sequence[float], other: Sequence[float]) -> bool:
    """Cells of a table often follow each other with no space between them in the text."""
    gap = max(other[0] - one[2], one[0] - other[2], other[1] - one[3], one[1] - other[3])
    return gap > 0.3 * max(one[2] - one[0], one[3] - one[1])
