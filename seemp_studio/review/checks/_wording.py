"""Pieces of sentences that several checks share."""

from collections.abc import Iterable
from functools import partial, reduce

from seemp_studio.model.fuels import STANDARD_FUELS
from seemp_studio.working import Phrase, phrase


def joined(link: str, values: Iterable[object]) -> Phrase:
    """With the link between every two, where a list would have commas."""
    parts = [phrase("{value}", value=value) for value in values] or [phrase("")]
    return reduce(lambda first, second: phrase(link, first=first, second=second), parts)


all_of = partial(joined, "{first} and {second}")
any_of = partial(joined, "{first} or {second}")


def fuel_named(key: str) -> str:
    """A standard fuel as the choice, so that its label may be reworded; any other by the user's name for it."""
    return STANDARD_FUELS.get(key, key)
