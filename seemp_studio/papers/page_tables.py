"""The words inside a box on a page, as lines of text or as a table."""

import re
from collections.abc import Sequence
from itertools import pairwise

from seemp_studio.model.citation import Box
from seemp_studio.papers import boxes
from seemp_studio.papers.reader import Word
from seemp_studio.tables.files import Sheet

# Words nearer than this share of their height are in one cell.
_CELL_GAP = 0.62
_NUMBER = re.compile(r"[-+]?\d[\d.,]*")


def words_in(words: Sequence[Word], box: Box) -> list[Word]:
    return [word for word in words if boxes.holds(box, boxes.middle(word.box))]


def word_at(words: Sequence[Word], point: boxes.Point) -> Word | None:
    return next((word for word in words if boxes.holds(word.box, point)), None)


def _lines(words: Sequence[Word]) -> list[list[Word]]:
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: boxes.middle(word.box)[1]):
        # A subscript or an exponent is off its line by less than half its height.
        if lines and word.box.top + 0.3 * (word.box.bottom - word.box.top) < boxes.middle(lines[-1][0].box)[1] + (
            0.4 * (lines[-1][0].box.bottom - lines[-1][0].box.top)
        ):
            lines[-1].append(word)
        else:
            lines.append([word])
    return [sorted(line, key=lambda word: word.box.left) for line in lines]


def _continues(cell: Word, word: Word, aspect: float) -> bool:
    gap, height = (word.box.left - cell.box.right) * aspect, word.box.bottom - word.box.top
    if _NUMBER.fullmatch(cell.text.replace(" ", "")) and _NUMBER.fullmatch(word.text):
        thousands = re.fullmatch(r"\d{1,3}( \d{3})+([.,]\d+)?", f"{cell.text} {word.text}")
        return bool(thousands) and gap < 0.4 * height
    return gap < _CELL_GAP * height


def cells_of(words: Sequence[Word], angle: int, aspect: float) -> list[list[Word]]:
    """Each line's cells, on the page as the user has turned it. `aspect` is that page's width over its height."""
    rows = []
    for line in _lines([Word(word.text, boxes.turned(word.box, angle)) for word in words]):
        cells = [line[0]]
        for word in line[1:]:
            if _continues(cells[-1], word, aspect):
                touching = (word.box.left - cells[-1].box.right) * aspect < 0.08 * (word.box.bottom - word.box.top)
                text = f"{cells[-1].text}{'' if touching else ' '}{word.text}"
                cells[-1] = Word(text, boxes.around((cells[-1].box, word.box)))
            else:
                cells.append(word)
        rows.append(cells)
    return rows


def text_of(rows: Sequence[Sequence[Word]]) -> str:
    return " ".join(cell.text for row in rows for cell in row)


def _columns(rows: Sequence[Sequence[Word]]) -> list[tuple[float, float]]:
    """From the fullest rows, with a further column wherever another row has a cell that fits between or beside them."""
    most = max(map(len, rows))
    fullest = zip(*(row for row in rows if len(row) == most), strict=True)
    columns = [(min(cell.box.left for cell in cells), max(cell.box.right for cell in cells)) for cells in fullest]
    for row in rows:
        places = [_column_of(cell, columns) for cell in row]
        if any(first == second for first, second in pairwise(places)):
            columns += [(cell.box.left, cell.box.right) for cell in row if _overlaps(cell, columns) <= 0]
    return sorted(columns)


def _overlaps(cell: Word, columns: Sequence[tuple[float, float]]) -> float:
    return max(min(right, cell.box.right) - max(left, cell.box.left) for left, right in columns)


def _column_of(cell: Word, columns: Sequence[tuple[float, float]]) -> int:
    return max(range(len(columns)), key=lambda number: _overlaps(cell, columns[number : number + 1]))


def sheet_of(rows: Sequence[Sequence[Word]], name: str) -> Sheet:
    columns, table = _columns(rows), []
    for row in rows:
        cells = [""] * len(columns)
        for place, cell in enumerate(row):
            column = place if len(row) == len(columns) else _column_of(cell, columns)
            cells[column] = f"{cells[column]} {cell.text}".strip()
        table.append(cells)
    return Sheet(name, table)
