"""The XHTML subset that templates yield, read into the document tree."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from io import BytesIO
from typing import Any

from lxml import etree
from PIL import Image

from seemp_studio.documents.layout._columns import with_room_for_figures
from seemp_studio.documents.layout.tree import (
    LOOKS,
    MM,
    Block,
    Cell,
    Contents,
    Document,
    Equation,
    Heading,
    Listing,
    PageBreak,
    Paragraph,
    Picture,
    Place,
    Run,
    Runs,
    Table,
    text_of,
)
from seemp_studio.working.notation import Math

_INLINE: dict[str, dict[str, Any]] = {
    "b": {"bold": True},
    "i": {"italic": True},
    "sub": {"script": "sub"},
    "sup": {"script": "sup"},
    "mark": {"marked": True},
}
_LISTS = ("ul", "ol")
_TALLEST_PICTURE = 175 * MM


class MarkupError(Exception):
    """A mistake at a line of the rendered text."""

    def __init__(self, message: str, line: int) -> None:
        super().__init__(message)
        self.line = line


def parse(
    markup: str,
    document: Document,
    pictures: list[bytes],
    equations: list[list[Math]],
    arrange: Callable[[Any], None] | None = None,
) -> None:
    """Add the markup's blocks to the document. Figures and equations are referred to by their place in a list.

    `arrange` may move the root's elements before headings, tables and figures get their numbers.
    """
    root = elements_of(markup)
    if arrange:
        arrange(root)
    document.blocks += _Parser(document.text_width, pictures, equations).blocks(root)


def elements_of(markup: str) -> Any:
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True, huge_tree=True
    )
    try:
        return etree.fromstring(f"<body>{markup}</body>", parser)
    except etree.XMLSyntaxError as error:
        raise MarkupError(re.sub(r",? line \d+|, column \d+", "", error.msg), error.lineno or 1) from error


def _mistake(element: Any, message: str) -> MarkupError:
    return MarkupError(message, element.sourceline or 1)


def _raw_runs(element: Any, style: Run) -> Iterator[Run]:
    yield style._replace(text=re.sub(r"[ \t\r\n]+", " ", element.text or ""))
    for child in element:
        if child.tag == "br":
            yield style._replace(text="\n")
        elif child.tag in _INLINE:
            yield from _raw_runs(child, style._replace(**_INLINE[child.tag]))
        elif not (element.tag == "li" and child.tag in _LISTS):
            raise _mistake(child, f"<{child.tag}> cannot stand inside <{element.tag}>")
        yield style._replace(text=re.sub(r"[ \t\r\n]+", " ", child.tail or ""))


def _runs(element: Any) -> Runs:
    """With white space folded as a browser would."""
    runs: Runs = []
    for run in _raw_runs(element, Run("")):
        text = run.text.lstrip(" ") if not runs or runs[-1].text.endswith((" ", "\n")) else run.text
        if text:
            runs.append(run._replace(text=text))
    if runs:
        runs[-1] = runs[-1]._replace(text=runs[-1].text.rstrip(" "))
    return runs


def _number(element: Any, name: str, default: float, most: float) -> float:
    text = element.get(name, str(default))
    if not re.fullmatch(r"\d+(\.\d+)?", text) or float(text) > most:
        raise _mistake(element, f"{name} must be a number up to {most:g}")
    return float(text)


def _items(element: Any, depth: int = 0) -> Iterator[tuple[Runs, Place]]:
    for number, item in enumerate(element, int(_number(element, "start", 1, 1e9))):
        yield _runs(item), Place(min(depth, 3), element.tag == "ol", number)
        for inner in item.iterchildren(*_LISTS):
            yield from _items(inner, depth + 1)


def _listing(element: Any) -> Listing:
    items = list(_items(element))
    simple = all(place.depth == 0 and place.number == number for number, (_, place) in enumerate(items, 1))
    return Listing([runs for runs, _ in items], element.tag == "ol", [] if simple else [place for _, place in items])


class _Parser:
    def __init__(self, width: float, pictures: list[bytes], equations: list[list[Math]]) -> None:
        self._width, self._pictures, self._equations = width, pictures, equations
        self._counts: Counter[str] = Counter()
        self._numbers = [0, 0, 0]
        self._prefix = ""
        self._level = 0

    def _next(self, kind: str) -> int:
        self._counts[kind] += 1
        return self._counts[kind]

    def blocks(self, root: Any) -> Iterator[Block]:
        for element in [root, *root]:
            loose = (element.text if element is root else element.tail) or ""
            if loose.strip():
                raise _mistake(element, f"the text “{loose.strip()[:30]}” must stand inside <p> or another block")
        for element in root:
            yield from self._block(element)

    def _block(self, element: Any) -> Iterator[Block]:
        tag = element.tag
        if tag == "p":
            look = element.get("class", "")
            if look not in LOOKS:
                raise _mistake(element, f"there is no paragraph class “{look}”")
            if runs := _runs(element):
                yield Paragraph(runs, look)
        elif tag in ("h1", "h2", "h3", "part", "annex"):
            yield self._heading(element)
        elif tag == "subheading":
            yield self._subheading(element)
        elif tag in _LISTS:
            yield _listing(element)
        elif tag == "table":
            yield from self._table(element)
        elif tag == "figure":
            yield self._figure(element)
        elif tag == "equation":
            yield Equation(self._referred(element, self._equations), element.get("class") == "lead")
        elif tag in ("pagebreak", "contents"):
            yield PageBreak() if tag == "pagebreak" else Contents()
        else:
            raise _mistake(element, f"<{tag}> is not a tag that templates can use")

    def _subheading(self, element: Any) -> Heading | Paragraph:
        """A text's own heading stands below the template's last one, and skips no level."""
        below = self._level + 1 + int(_number(element, "depth", 0, 1))
        level = min(below, 1 + sum(map(bool, self._numbers)))
        if level > 3:
            return Paragraph([run._replace(bold=True) for run in _runs(element)], "lead")
        return self._numbered(element, level)

    def _heading(self, element: Any) -> Heading:
        if element.tag in ("part", "annex"):
            anchor, runs = f"heading{self._next('heading')}", _runs(element)
            self._numbers, self._prefix, self._level = [0, 0, 0], "", 0
            if element.tag == "annex":
                letter = chr(ord("A") + (self._next("annex") - 1) % 26)
                self._prefix, runs = f"{letter}.", [Run(f"Annex {letter}: "), *runs]
            return Heading(runs, 0, "", anchor)
        self._level = int(element.tag[1])
        return self._numbered(element, self._level)

    def _numbered(self, element: Any, level: int) -> Heading:
        anchor, runs = f"heading{self._next('heading')}", _runs(element)
        self._numbers[level - 1 :] = [self._numbers[level - 1] + 1, 0, 0][: 4 - level]
        return Heading(runs, level, self._prefix + ".".join(map(str, self._numbers[:level])), anchor)

    def _referred(self, element: Any, things: list[Any]) -> Any:
        source = element.get("src", "")
        if not source.isdecimal() or int(source) >= len(things):
            raise _mistake(element, f"the src of <{element.tag}> must come from chart(), picture() or equation()")
        return things[int(source)]

    def _figure(self, element: Any) -> Picture:
        content, runs = self._referred(element, self._pictures), _runs(element)
        pixels = Image.open(BytesIO(content)).size
        widest = self._width * max(_number(element, "width", 100, 100), 1) / 100
        tallest = max(_number(element, "height", 175, 175), 1) * MM
        # A small picture is not blown up past 96 dots an inch.
        scale = min(widest / pixels[0], min(tallest, _TALLEST_PICTURE) / pixels[1], 0.75)
        caption = Paragraph([Run(f"Figure {self._next('figure')}. ", bold=True), *runs], "caption") if runs else None
        return Picture(content, pixels[0] * scale, pixels[1] * scale, text_of(runs), caption)

    def _table(self, element: Any) -> Iterator[Block]:
        for caption in element.iterchildren("caption"):
            yield Paragraph([Run(f"Table {self._next('table')}. ", bold=True), *_runs(caption)], "table-caption")
        lines = list(element.iter("tr"))
        rows: list[list[Cell]] = []
        taken: set[tuple[int, int]] = set()
        for number, line in enumerate(lines):
            rows.append([])
            column = 0
            for source in line:
                if source.tag not in ("td", "th"):
                    raise _mistake(source, "only <td> and <th> can stand in <tr>")
                while (number, column) in taken:
                    column += 1
                across, down = (max(int(_number(source, name, 1, 99)), 1) for name in ("colspan", "rowspan"))
                cell = Cell(
                    _runs(source),
                    column,
                    across,
                    min(down, len(lines) - number),
                    source.tag == "th",
                    source.get("class") == "n",
                )
                taken.update((number + below, column + right) for below in range(cell.rows) for right in range(across))
                rows[-1].append(cell)
        count = 1 + max((column for _, column in taken), default=-1)
        if not count:
            return
        for number, line in enumerate(lines):
            if any((number, column) not in taken for column in range(count)):
                raise _mistake(line, f"this row has fewer than the table's {count} columns")
        stated = element.get("widths", "1 " * count).split()
        if len(stated) != count or not all(re.fullmatch(r"[1-9]\d*", width) for width in stated):
            raise _mistake(element, f"widths must be {count} whole numbers, one for each column")
        widths = [int(width) / sum(map(int, stated)) for width in stated]
        small = element.get("class") == "small"
        widths = with_room_for_figures(widths, rows, small, self._width)
        yield Table(rows, widths, len(element.findall("thead/tr")), small)
