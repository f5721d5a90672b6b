"""Entries that no longer say what their paper was cited for."""

from collections.abc import Iterator

from seemp_studio.papers.citing import citations, earlier_text, is_in_use
from seemp_studio.papers.sources import place_words
from seemp_studio.review.figures import Figures
from seemp_studio.working.findings import Finding, warning


def check_citations(figures: Figures) -> Iterator[Finding]:
    project = figures.project
    for cited in citations(project):
        if cited.edited and is_in_use(project, cited.path):
            then = f", as {text}" if (text := earlier_text(project, cited)) else ""
            message = (
                f"This was changed after it was cited to {place_words(cited)}{then}. "
                "Check it against the paper and confirm the citation, or cite another place."
            )
            yield warning(message, cited.path)
