"""A document as both writers take it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from seemp_studio.company import Letterhead
from seemp_studio.working.notation import Math

MM = 72 / 25.4
PAPER_PT = {"a4": (210 * MM, 297 * MM), "letter": (612.0, 792.0)}
SIDE_PT, TOP_PT, BOTTOM_PT = 21 * MM, 24 * MM, 22 * MM
INK, MUTED, RULE, SHADE, MARK, ALERT = "1F2933", "5F6B76", "C3CAD1", "EEF2F6", "FFF2A8", "B3261E"


class Look(NamedTuple):
    """A paragraph style, in points. A colour of None is the house colour."""

    name: str
    size: float
    before: float = 0
    after: float = 6
    bold: bool = False
    colour: str | None = INK
    keep: bool = False


LOOKS = {
    "": Look("Normal", 10),
    "note": Look("Note", 8.5, colour=MUTED),
    "lead": Look("Lead-in", 10, 4, 6, keep=True),
    "step": Look("Step", 9, 5, 2, keep=True),
    "result": Look("Result", 12, 6, 8, True, None),
    "caption": Look("Caption", 9, 3, 9, colour=MUTED),
    "table-caption": Look("Table Caption", 9, 6, 3, colour=MUTED, keep=True),
    "cell": Look("Table Text", 9, 0, 0),
    "small-cell": Look("Small Table Text", 7.5, 0, 0),
    "company": Look("Company", 13, 0, 0, True, None),
    "title": Look("Title", 27, 105, 6, True, None),
    "subtitle": Look("Subtitle", 12, 0, 30, colour=MUTED),
    "ship": Look("Ship Name", 20, 0, 20, True),
    "draft": Look("Draft Notice", 12, 8, 10, True, ALERT),
    "contents": Look("Contents Heading", 15, 0, 10, True, None, True),
    "h0": Look("Part Heading", 17, 0, 10, True, None, True),
    "h1": Look("Heading 1", 13.5, 16, 6, True, None, True),
    "h2": Look("Heading 2", 11, 11, 4, True, None, True),
    "h3": Look("Heading 3", 10, 8, 3, True, INK, True),
}


class Run(NamedTuple):
    """`script` is "sub", "sup" or empty. A line break is a newline in the text."""

    text: str
    bold: bool = False
    italic: bool = False
    script: str = ""
    marked: bool = False


Runs = list[Run]


def text_of(runs: Runs) -> str:
    return "".join(run.text for run in runs)


@dataclass
class Paragraph:
    runs: Runs
    look: str = ""


@dataclass
class Heading:
    """Level 0 is a part or an annex, which starts a page."""

    runs: Runs
    level: int
    number: str
    anchor: str


class Place(NamedTuple):
    """Where an item stands in a list. `depth` counts from 0."""

    depth: int
    ordered: bool
    number: int


class ListEntry(NamedTuple):
    runs: Runs
    depth: int
    ordered: bool
    number: int

    @property
    def marker(self) -> str:
        if not self.ordered:
            return "–" if self.depth % 2 else "•"
        return f"({chr(ord('a') + (self.number - 1) % 26)})" if self.depth % 2 else f"{self.number}."


@dataclass
class Listing:
    """`places` has one for each item, or is empty for a list of one level that starts at 1."""

    items: list[Runs]
    ordered: bool
    places: list[Place] = field(default_factory=list)

    def entries(self) -> list[ListEntry]:
        places = self.places or [Place(0, self.ordered, number + 1) for number in range(len(self.items))]
        return [ListEntry(runs, *place) for runs, place in zip(self.items, places, strict=True)]


@dataclass
class Cell:
    runs: Runs
    column: int
    columns: int = 1
    rows: int = 1
    heading: bool = False
    numeric: bool = False


@dataclass
class Table:
    """`widths` are shares of the text width. The first `header_rows` repeat on each page."""

    rows: list[list[Cell]]
    widths: list[float]
    header_rows: int
    small: bool


@dataclass
class Picture:
    content: bytes
    width_pt: float
    height_pt: float
    description: str
    caption: Paragraph | None


@dataclass
class Equation:
    lines: list[Math]
    stays_with_next: bool = False


class PageBreak:
    pass


class Contents:
    pass


Block = Paragraph | Heading | Listing | Table | Picture | Equation | PageBreak | Contents


@dataclass
class Document:
    title: str
    header: str
    footer: str
    colour: str
    paper: str
    draft: bool
    blocks: list[Block] = field(default_factory=list)
    letterhead: Letterhead = field(default_factory=Letterhead)

    @property
    def text_width(self) -> float:
        return PAPER_PT[self.paper][0] - 2 * SIDE_PT

    @property
    def outline(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading) and block.level <= 2]
