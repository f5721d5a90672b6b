"""A written text as the markup that templates yield."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from markupsafe import Markup

from seemp_studio.authoring.reading import read
from seemp_studio.authoring.text import Figure, Grid, Line, Piece, Span, Spans
from seemp_studio.documents.content import filters

_NOTHING = Markup("")
# In letters: the width of the page, a cell that is short, and the margins of a cell.
_LINE, _SHORT, _CELL_PADDING = 108, 16, 4


class Typesetter:
    """`live` gives a live field's markup, and `picture` a stored picture's `src`."""

    def __init__(self, live: Callable[[str], Markup], picture: Callable[[Figure], int]) -> None:
        self._live, self._picture = live, picture

    def blocks(self, text: str, numbered: bool = True) -> Markup:
        """Unless `numbered`, subheadings are bold lines that stay out of the contents."""
        runs = [list(pieces) for _, pieces in groupby(read(text), key=_run_key)]
        parts: list[Markup] = []
        for position, pieces in enumerate(runs):
            items = [piece for piece in pieces if isinstance(piece, Line) and piece.is_item]
            if items:
                parts += self._lists(items)
            else:
                # A paragraph stays with the table that follows it, or with the list that the next run is.
                leads = [*(isinstance(after, Grid) for after in pieces[1:]), position + 1 < len(runs)]
                parts += [self._block(piece, lead, numbered) for piece, lead in zip(pieces, leads, strict=True)]
        return _NOTHING.join(parts)

    def lines(self, text: str) -> Markup:
        """For a table cell, which holds no blocks."""
        lines = []
        for piece in read(text):
            if isinstance(piece, Line):
                marker = {"number": f"{piece.number}. ", "bullet": "• "}.get(piece.kind, "")
                lines.append(marker + self.inline(piece.spans))
            elif isinstance(piece, Grid):
                lines += [Markup("; ").join(map(self.inline, row)) for row in piece.rows]
        return Markup("<br/>").join(lines)

    def inline(self, spans: Spans) -> Markup:
        return _NOTHING.join(map(self._span, spans))

    def _span(self, span: Span) -> Markup:
        lines = (filters.printable(line) for line in span.text.split("\n"))
        markup = self._live(span.field) if span.field else Markup("<br/>").join(lines)
        for tag in filter(None, (span.script, "i" * span.italic, "b" * span.bold)):
            markup = Markup("<{0}>{1}</{0}>").format(tag, markup)
        return markup

    def _block(self, piece: Piece, leads: bool, numbered: bool) -> Markup:
        if isinstance(piece, Grid):
            return self._table(piece)
        if isinstance(piece, Figure):
            source, caption = self._picture(piece), filters.text(piece.caption)
            return Markup('<figure src="{}" height="150">{}</figure>').format(source, caption)
        words = self.inline(piece.spans)
        if piece.kind != "heading":
            return Markup('<p class="{}">{}</p>').format("lead" if leads else "", words)
        if numbered:
            return Markup('<subheading depth="{}">{}</subheading>').format(piece.depth, words)
        return Markup('<p class="lead"><b>{}</b></p>').format(words)

    def _lists(self, items: Sequence[Line]) -> Iterator[Markup]:
        """The lists at the first item's depth, with the deeper ones inside their items."""
        starts = [place for place, item in enumerate(items) if item.depth <= items[0].depth]
        branches = [items[start:end] for start, end in zip(starts, [*starts[1:], len(items)], strict=True)]
        for kind, group in groupby(branches, key=lambda branch: branch[0].kind):
            alike = list(group)
            inside = _NOTHING.join(
                Markup("<li>{}{}</li>").format(
                    self.inline(item.spans), _NOTHING.join(self._lists(below) if below else ())
                )
                for item, *below in alike
            )
            if kind == "number":
                yield Markup('<ol start="{}">{}</ol>').format(alike[0][0].number, inside)
            else:
                yield Markup("<ul>{}</ul>").format(inside)

    def _table(self, grid: Grid) -> Markup:
        cells = [[self.inline(cell) for cell in row] for row in grid.rows]
        widths = _widths([[cell.striptags() for cell in column] for column in zip(*cells, strict=True)])

        def row(tag: str, line: list[Markup]) -> Markup:
            return Markup("<tr>{}</tr>").format(
                _NOTHING.join(Markup("<{0}>{1}</{0}>").format(tag, cell) for cell in line)
            )

        head, *body = cells
        return Markup('<table widths="{}" class="{}"><thead>{}</thead>{}</table>').format(
            " ".join(map(str, widths)), "small" if len(widths) > 6 else "", row("th", head),
            _NOTHING.join(row("td", line) for line in body),
        )  # fmt: skip


def _run_key(piece: Piece) -> bool:
    return isinstance(piece, Line) and piece.is_item


def _widths(columns: list[list[str]]) -> list[int]:
    """In letters. A column of short entries gets the room not to wrap, and the others share the rest."""
    longest = [max(map(len, column)) + _CELL_PADDING for column in columns]
    least = [
        min(max((len(word) for cell in column for word in cell.split()), default=0), _SHORT) + _CELL_PADDING
        for column in columns
    ]
    fixed = {place: width for place, width in enumerate(longest) if width <= _SHORT + _CELL_PADDING}
    if sum(longest) <= _LINE or len(fixed) == len(columns):
        return longest
    needs = {place: (sum(map(len, column)) / len(column)) ** 0.75 for place, column in enumerate(columns)}
    shared = sum(need for place, need in needs.items() if place not in fixed)
    room = _LINE - sum(fixed.values())
    return [fixed.get(place) or max(round(room * needs[place] / shared), least[place]) for place in needs]
