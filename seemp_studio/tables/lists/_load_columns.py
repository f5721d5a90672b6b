"""What is special to an electric power table: one row may stand for several units."""

import re
from collections.abc import Sequence
from itertools import pairwise

from seemp_studio.rules.vocabulary import lookup
from seemp_studio.tables.files import Problem, filled, says_nothing
from seemp_studio.tables.lists._field_names import words_of
from seemp_studio.tables.lists._headings import Heading

_MOST_UNITS = 60
# Such as 2, 2.0, 2x, or 3/2 for installed and running.
_COUNT = re.compile(r"([0-9]{1,3})(?:[.,]0+| ?[x×]| ?[/+(] ?[0-9]{1,2}\)?)?")
_COUNTS, _POWERS = ("running", "installed"), ("pr_kw", "pm_kw")


def unit_problems(
    headings: Sequence[Heading], meanings: Sequence[str | None], rows: Sequence[Sequence[str]], settled: frozenset[int]
) -> list[Problem]:
    """The columns that would make the sum wrong by a number of units, until the user has said what they are."""
    problems = []
    counted = any(meaning in _COUNTS for meaning in meanings)
    for column, (heading, meaning) in enumerate(zip(headings, meanings, strict=True)):
        if column in settled:
            continue
        if meaning in _POWERS and counted and "total" in words_of(heading):
            message = "it is the power of all units, and another column counts them. Read only one of the two."
        elif meaning in (None, "ref") and "running" not in meanings and _may_count(heading, meaning, column, rows):
            message = (
                "it may be a number of units, which would change the sum. If so, head it “Units running” or “Units "
                "installed”; if not, take it out or mark it as not read."
            )
        else:
            continue
        problems.append(Problem(message, None, column, heading.text))
    return problems


def _may_count(heading: Heading, meaning: str | None, column: int, rows: Sequence[Sequence[str]]) -> bool:
    if heading.unit or any(lookup("load_word", word) for word in heading.words):
        return False
    if meaning == "ref" and words_of(heading) != {"no"}:
        return False
    cells = [cell for cell in filled([row[column] for row in rows]) if not says_nothing(cell)]
    counts = [_COUNT.fullmatch(cell) for cell in cells]
    if not cells or not all(counts):
        return False
    numbers = [int(count[1]) for count in counts if count]
    # Row numbers rise, and may start again in each group.
    rising = all(after == 1 or after > before for before, after in pairwise(numbers))
    is_numbering = rising and (
        (meaning == "ref" and (numbers[0] == 1 or len(numbers) > 3)) or numbers == list(range(1, len(numbers) + 1))
    )
    return 1 < max(numbers) <= _MOST_UNITS and not is_numbering
