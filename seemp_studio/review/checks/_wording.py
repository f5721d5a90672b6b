"""Pieces of sentences that several checks share."""

from collections.abc import Iterable
from functools import partial, reduce

from seemp_studio.working import Phrase, phrase


def _joined(link: str, values: Iterable[object]) -> Phrase:
    parts = [phrase("{value}", value=value) for value in values] or [phrase("")]
    return reduce(lambda first, second: phrase(link, first=first, second=second), parts)


all_of = partial(_joined, "{first} and {second}")
any_of = partial(_joined, "{first} or {second}")
