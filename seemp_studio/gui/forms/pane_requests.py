"""What the paper pane can be asked to do, as the subject of `Session.pane_wanted`."""

from typing import NamedTuple

PANE = "Paper"


class ShowPaper(NamedTuple):
    """By its place in the project's list."""

    number: int


class ShowSource(NamedTuple):
    """The place that the entry or table at the path is cited to."""

    path: str


class TraceInto(NamedTuple):
    """The path of a curve, such as `speed.curves.0`."""

    curve: str


class CiteInWords:
    """Ask for the source of the field in use."""
