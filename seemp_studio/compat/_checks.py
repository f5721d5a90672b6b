"""The forms in which a release held its checks' sentences and limits."""

from collections.abc import Callable
from typing import NamedTuple


class Proportion(NamedTuple):
    band: str
    fields: tuple[str, ...]
    ratio: Callable[..., float]
    words: str
    unless: str = ""
