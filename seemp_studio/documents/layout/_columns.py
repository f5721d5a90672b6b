"""Column widths that leave every figure of a table on one line."""

from collections.abc import Sequence

from seemp_studio.documents.layout.tree import LOOKS, Cell, text_of

# In Arial, as shares of the type's size. A sign is counted as a digit.
_DIGIT, _POINT = 0.56, 0.28
_PADDING_PT = {False: 9.0, True: 6.0}
# What a column of words keeps, however much the figures need.
_LEAST_TEXT_PT = 60


def _widest_word(cell: Cell) -> float:
    words = text_of(cell.runs).split()
    return max((_DIGIT * len(word) - (_DIGIT - _POINT) * sum(map(word.count, ".,")) for word in words), default=0)


def with_room_for_figures(shares: list[float], rows: Sequence[list[Cell]], small: bool, width_pt: float) -> list[float]:
    """A column too narrow for its figures takes from those that can spare it. A figure cut in two is misread."""
    size, needed = LOOKS["small-cell" if small else "cell"].size, dict[int, float]()
    for row in rows:
        for cell in row:
            if cell.numeric and cell.columns == 1 and not cell.heading:
                share = (size * _widest_word(cell) + _PADDING_PT[small]) / width_pt
                needed[cell.column] = max(share, needed.get(cell.column, 0))
    least = [needed.get(column, min(share, _LEAST_TEXT_PT / width_pt)) for column, share in enumerate(shares)]
    lacking = sum(max(low - share, 0) for low, share in zip(least, shares, strict=True))
    spare = sum(max(share - low, 0) for low, share in zip(least, shares, strict=True))
    if not 0 < lacking <= spare:
        return shares
    return [low + max(share - low, 0) * (1 - lacking / spare) for low, share in zip(least, shares, strict=True)]
