"""Entries that no longer say what their paper was cited for."""

from collections.abc import Iterator

from seemp_studio.papers.citing import citations, earlier_text, is_in_use
from seemp_studio.papers.sources import place_words
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, phrase
from seemp_studio.working.findings import Finding, Severity

_CHANGED_SINCE_CITED = Check(
    "changed-since-cited",
    Severity.WARNING,
    "This was changed after it was cited to {place}{as_it_was}. "
    "[[Check it against the paper and confirm the citation, or cite another place.]]",
)


def check_citations(figures: Figures) -> Iterator[Finding]:
    project = figures.project
    for cited in citations(project):
        if cited.edited and is_in_use(project, cited.path):
            text = earlier_text(project, cited)
            then = phrase(", as {value}" if text else "", value=text)
            yield _CHANGED_SINCE_CITED.at(cited.path, place=place_words(cited), as_it_was=then)
