"""Where a log's header is, and each column's heading when it takes several rows."""

import re
from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from seemp_studio.model.numbers import readings
from seemp_studio.model.values import squash
from seemp_studio.tables.files import HEADER_WITHIN, bare, filled, looks_like_date
from seemp_studio.tables.lists import is_unit
from seemp_studio.tables.logs.columns._terms import Said, said_by

Rows = Sequence[Sequence[str]]
_SUBJECTS = {
    "when": ("date", "time", "utc", "local"),
    "distance": ("distance",),
    "speed": ("speed",),
    "text": ("remarks", "event", "status", "imo"),
    "cargo": ("cargo", "teu", "passengers"),
    "fuel": ("burnt", "stock", "received", "fuel", "fuel_oil", "bunker"),
    "hours": ("hours",),
    "other": ("other", "latitude"),
    "voyage": ("voyage", "ship"),
}
_FLOWS = ("burnt", "stock", "received", "offloaded")
_QUALIFIERS = ("substance", "emission", "planned", "property", "density", "running", "meter", "sfoc")


class Header(NamedTuple):
    rows: tuple[int, ...]
    first_row: int


def header_key(row: Sequence[str]) -> str:
    """What the user's choice of header rows is kept under: the words of the first."""
    return "header:" + squash("".join(row))[:120]


def _is_number(cell: str) -> bool:
    return bool(readings(bare(cell)))


def _is_date(cell: str) -> bool:
    return any(map(str.isdigit, cell)) and not _is_number(cell) and looks_like_date(cell)


def subject_of(said: Said) -> str:
    if said.fuel_name:
        return "fuel"
    if said.of("phase") == ["sea"] and said.has("time", "hours"):
        return "hours"
    return next((subject for subject, words in _SUBJECTS.items() if said.has(*words)), "")


def _subjects(row: Sequence[str]) -> list[str]:
    texts = [cell for cell in filled(row) if not cell.endswith(":") and not _is_number(cell)]
    return [subject_of(said) or "part" for said in map(said_by, texts) if len(said.unknown) < len(said.terms)]


def _is_labelled(row: Sequence[str]) -> bool:
    """A line such as “Vessel: Amber Tern, Printed: 3 May 2025”."""
    cells = filled(row)
    if any(re.match(r"[^\d:(]{2,30}:(?!mm)", cell, re.IGNORECASE) for cell in cells[:1]):
        return True
    return any(
        (_is_date(cell) or len(cell) > 3) and (_is_date(cell) or _is_number(cell)) and bool(said_by(label).words)
        for label, cell in zip(cells[::2], cells[1::2], strict=False)
    ) and not any(map(_is_date, cells[::2]))


def is_figures(row: Sequence[str]) -> bool:
    cells = filled(row)
    numbers = [cell for cell in cells if _is_number(cell)]
    if any(map(_is_date, cells)):
        return True
    # Columns are numbered, and so are engines.
    is_numbering = all(re.fullmatch(r"[1-9]\d?", cell) for cell in numbers) and (
        2 * len(numbers) < len(cells) or numbers == [str(number + 1) for number in range(len(numbers))]
    )
    return bool(numbers) and not (is_numbering and len(numbers) > 1)


def is_header(row: Sequence[str]) -> bool:
    """Whether a row among the reports heads columns of fuel or distance."""
    subjects = _subjects(row)
    return not is_figures(row) and len(subjects) > 1 and not {"fuel", "distance"}.isdisjoint(subjects)


def _anchor(rows: Rows, numbers: Sequence[int]) -> int | None:
    """The row above the first reports that names the most columns."""
    best, best_score, in_a_row = None, (0, 1), 0
    for number in numbers:
        row = rows[number]
        cells = filled(row)
        figures = sum(map(_is_number, cells))
        if any(map(_is_date, cells)) or 2 * figures >= len(cells):
            in_a_row += figures > 0 and len(cells) > 2 and not _is_labelled(row)
            if best is not None and in_a_row >= (1 if is_header(rows[best]) else 3):
                break
            continue
        in_a_row = 0
        score = (len(_subjects(row)), len(cells))
        if len(cells) > 1 and score > best_score:
            best, best_score = number, score
    return best


def _is_group_row(row: Sequence[str], below: Sequence[str]) -> bool:
    cells = filled(row)
    if not cells or is_figures(row) or _is_labelled(row) or any(cell.endswith(":") for cell in cells):
        return False
    said = [said_by(cell) for cell in cells]
    if len(cells) > 1:
        names_ship = said[0].has("ship") and len(cells) == 2 and bool(said[1].unknown)
        return not names_ship and any(one.terms and not one.unknown for one in said)
    # A title starts at the left, or has words of its own.
    start = next(column for column, cell in enumerate(row) if cell.strip())
    return bool(filled(below[:start])) and not said[0].unknown and not said[0].has("report", "ship")


def _is_lower_row(row: Sequence[str]) -> bool:
    cells = filled(row)
    if len(cells) == 1 and row[0].strip():
        return is_unit(cells[0])
    return any(is_unit(cell) or not said_by(cell).unknown for cell in cells) or max(map(len, cells)) < 16


def find_header(rows: Rows, answers: Mapping[str, str]) -> Header:
    numbers = list(islice((number for number, row in enumerate(rows) if any(row) and filled(row)), HEADER_WITHIN + 20))
    if any(key.startswith("header:") for key in answers):
        for number in numbers:
            if (count := answers.get(header_key(rows[number]), "")).isdigit():
                end = min(number + max(int(count), 1), len(rows))
                return Header(tuple(range(number, end)), end)
    anchor = _anchor(rows, numbers)
    if anchor is None:
        return Header((), 0)
    top = anchor
    while top and anchor - top < 4 and _is_group_row(rows[top - 1], rows[anchor]):
        top -= 1
    stack = list(range(top, anchor + 1))
    for number in [number for number in numbers if anchor < number <= anchor + 5]:
        if is_figures(rows[number]):
            break
        if all(map(_is_number, filled(rows[number]))) and len(filled(rows[number])) > 3:
            return Header(tuple(stack), number + 1)
        if _is_lower_row(rows[number]):
            stack.append(number)
    return Header(tuple(stack), stack[-1] + 1)


def _reaches(group: str, own: str) -> bool:
    """Whether a group's heading, which stands over its first column only, can go on over this one."""
    above, below = said_by(group), said_by(own)
    subjects = subject_of(above), subject_of(below)
    if (above.has("substance") and below.fuel_name) or (above.has("stock", "received") and below.of("consumer")):
        return False
    if above.has(*_QUALIFIERS):
        return subjects[1] in ("", "fuel") and not (below.fuel_name and below.has(*_FLOWS))
    if above.has("cargo") and below.fuel_name and not below.has(*_FLOWS):
        return False
    for kind in ("consumer", "phase"):
        if above.of(kind) and below.of(kind):
            return False
    if (above.fuel_name and below.fuel_name) or (above.has(*_FLOWS) and below.has(*_FLOWS)):
        return False
    if not subjects[0]:
        return subjects[1] in ("", "fuel", "other") or (subjects[1] == "hours" and not below.of("phase"))
    return subjects[1] in ("", subjects[0]) or subjects in (("hours", "when"), ("voyage", "when"))


def stacked(rows: Rows, width: int) -> list[str]:
    """Each column's headings joined. A merged cell's text stands in its first column only, so it is carried right."""
    padded = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]
    carried = [list(row) for row in padded]
    for level, row in enumerate(carried[:-1]):
        for column in range(1, width):
            same_parent = all(above[column] == above[column - 1] for above in carried[:level]) and not any(
                above[column] for above in padded[:level]
            )
            own = " ".join(filter(None, (below[column] for below in padded[level + 1 :])))
            is_group = any(below[column - 1] and not is_unit(below[column - 1]) for below in padded[level + 1 :])
            has_units = is_unit(own) and bool(said_by(row[column - 1]).terms)
            if not row[column] and same_parent and own and (is_group or has_units) and _reaches(row[column - 1], own):
                row[column] = row[column - 1]
    return [_joined(list(filter(None, texts))) for texts in zip(*carried, strict=True)] or [""] * width


def _joined(texts: list[str]) -> str:
    """A group's name that is not understood takes nothing from a date or a remark. It does leave a fuel in doubt."""
    if len(texts) > 1 and len(said_by(texts[0]).unknown) == len(said_by(texts[0]).terms) > 0:
        is_plain = subject_of(said_by(" ".join(texts[1:]))) in ("when", "speed", "text", "cargo", "voyage")
        texts = texts[1:] if is_plain else texts
    return " ".join(dict.fromkeys(texts))
