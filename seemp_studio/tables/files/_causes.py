"""Why the reader says something, kept beside its words so that no logic has to read them."""

from enum import Enum, auto
from typing import Self


class Cause(Enum):
    """Only those that something acts on. Every other sentence of the reader is plain text, and is only shown."""

    NO_ROWS = auto()
    ROW_SKIPPED = auto()
    OTHER_SHIP = auto()
    # Of a column that is not counted:
    EMPTY = auto()
    USERS_CHOICE = auto()
    CHECKS_OTHERS = auto()
    SHOWN_BY_VALUES = auto()


class Explanation(str):
    """The words of a problem, a note or a reason, with their cause. To scripts and the window it is text."""

    cause: Cause | None

    def __new__(cls, words: str, cause: Cause | None = None) -> Self:
        explanation = super().__new__(cls, words)
        explanation.cause = cause
        return explanation


def cause_of(words: str) -> Cause | None:
    return words.cause if isinstance(words, Explanation) else None


EMPTY_COLUMN = Explanation("empty", Cause.EMPTY)
LEFT_OUT_BY_USER = Explanation("left out by you", Cause.USERS_CHOICE)
RUNNING_TOTAL = Explanation("a running total", Cause.CHECKS_OTHERS)
