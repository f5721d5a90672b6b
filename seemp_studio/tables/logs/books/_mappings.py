"""What a company has said about the layouts of its logs, to be used again in the next ship's file."""

from collections.abc import Mapping

from seemp_studio.tables.logs.columns import IGNORE, LogLayout, column_keys
from seemp_studio.tables.logs.fuel import LAST

# By a layout's headings, the answers given for it.
Mappings = Mapping[str, Mapping[str, str]]
# Which fuel a name stands for, and its density, differ from ship to ship; they are not kept. Nor is
# keeping only the last row of a date, which would cost the next file its changeover days.
_OF_COLUMNS = ("column", "unit", "sum", "rows")
_SHARED_HEADINGS = 0.7


def layout_key(layout: LogLayout) -> str:
    return "|".join(sorted(key for key in column_keys(layout) if not key.startswith("#")))


def header_answers(mappings: Mappings) -> dict[str, str]:
    """Each names its own header row, so all can be tried on any file."""
    return {key: answer for own in mappings.values() for key, answer in own.items() if key.startswith("header:")}


def recognised(layout: LogLayout, mappings: Mappings) -> dict[str, str]:
    """The answers for the most alike layout. The same heading in an unlike file may mean something else."""
    own = set(layout_key(layout).split("|"))

    def likeness(key: str) -> float:
        theirs = set(key.split("|"))
        return len(own & theirs) / len(own | theirs)

    best = max(mappings, key=likeness, default=None)
    return dict(mappings[best]) if best and likeness(best) >= _SHARED_HEADINGS else {}


def to_keep(layout: LogLayout, answers: Mapping[str, str], header: str) -> dict[str, str]:
    """Of the answers, those that concern this layout. `header` is the key of its first header row."""
    keys = set(column_keys(layout))
    return {
        key: answer
        for key, answer in answers.items()
        for kind, _, column in [key.partition(":")]
        if (kind in _OF_COLUMNS and column in keys and answer != LAST)
        or key == header
        or (key.startswith("skip:label ") and answer)
        or (kind, answer) == ("fuel", IGNORE)
    }
