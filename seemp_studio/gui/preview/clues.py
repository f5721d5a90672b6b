"""Which document a field is printed in, and what to look for there."""

from datetime import date

from seemp_studio.gui.preview.finding import Clue
from seemp_studio.gui.widgets import plain_symbols
from seemp_studio.model import paths
from seemp_studio.model.dates import long_date
from seemp_studio.model.fields import Option
from seemp_studio.model.numbers import figure
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS


def previewable(assessment: Assessment) -> list[str]:
    # The package is the technical file bound with papers that have a pane of their own.
    return [key for key in assessment.documents if DOCUMENTS[key].has_pages]


def document_for(assessment: Assessment, path: str, preferred: tuple[str, ...]) -> str:
    """The first of the preferred documents that prints the field, or else any that does."""
    offered = previewable(assessment)
    liked = [part for key in preferred if key in offered for part in DOCUMENTS[key].parts or (key,) if part in offered]
    printing = (key for key in (*liked, *offered) if path and assessment.scope(key).covers(path))
    return next(printing, next(iter((*liked, *offered)), ""))


def _printed(value: object) -> tuple[str, ...]:
    if isinstance(value, Option):
        return (value.label,)
    if isinstance(value, date):
        return long_date(value), str(value)
    if isinstance(value, float | int) and not isinstance(value, bool):
        return figure(value), figure(value, 1), figure(value, 2), str(value)
    return (value.strip().partition("\n")[0][:200],) if isinstance(value, str) else ()


def clue_for(assessment: Assessment, path: str) -> Clue | None:
    project = assessment.project
    while path:
        try:
            value, words = paths.get(project, path), paths.describe(project, path)
            label = words.rpartition(", ")[2] if paths.split(path)[1].isdigit() else paths.spec_at(project, path).label
        except (LookupError, AttributeError, TypeError):
            # A cell of the log, or a row that has gone: the table stands for it.
            path = paths.split(path)[0]
            continue
        if path in assessment.wordings:
            value = assessment.wordings[path].text
        return Clue(plain_symbols(label), plain_symbols(words.removesuffix(label)), _printed(value))
    return None
