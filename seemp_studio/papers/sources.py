"""Sources and enclosures, in the words of a technical file."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from seemp_studio.model.paperwork import Extent, Paper
from seemp_studio.model.project import Project
from seemp_studio.papers.citing import Cited, citation_at, citations


@dataclass(frozen=True)
class Enclosure:
    """`pages` are those that are enclosed, counted from 1."""

    number: int
    paper: Paper
    pages: tuple[int, ...]

    @property
    def extent(self) -> str:
        """“12 pages”, or “Pages 1, 7 to 9 of 120”."""
        total = self.paper.pages
        if len(self.pages) == total:
            return f"{total} page{'' if total == 1 else 's'}"
        runs = [[page for _, page in run] for _, run in groupby(enumerate(self.pages), lambda pair: pair[1] - pair[0])]
        listed = [f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
        return f"Page{'' if len(self.pages) == 1 else 's'} {', '.join(listed)} of {total}"


def enclosures(project: Project) -> list[Enclosure]:
    """The attached papers that go to the verifier, numbered in the order of the project's list."""
    enclosed = [paper for paper in project.papers if paper.is_enclosed]
    cited = citations(project) if any(paper.extent is Extent.CITED for paper in enclosed) else []
    return [Enclosure(number, paper, _pages(paper, cited)) for number, paper in enumerate(enclosed, 1)]


def _pages(paper: Paper, cited: list[Cited]) -> tuple[int, ...]:
    every = range(1, paper.pages + 1)
    wanted = {found.citation.page for found in cited if found.paper is paper}
    # A citation that names no page could be on any of them.
    if paper.extent is Extent.WHOLE or not wanted or None in wanted:
        return tuple(every)
    return tuple(page for page in every if page == 1 or page in wanted)


def referenced(project: Project) -> list[Paper]:
    """The papers that are listed but not enclosed."""
    return [paper for paper in project.papers if not paper.is_enclosed and not paper.is_blank()]


def enclosure_number(project: Project, paper: Paper) -> int | None:
    enclosed = (listed for listed in project.papers if listed.is_enclosed)
    return next((number for number, listed in enumerate(enclosed, 1) if listed is paper), None)


def place_words(cited: Cited) -> str:
    """“NOx Technical File 6S50-1142, page 14”."""
    citation, paper = cited.citation, cited.paper
    page = f"page {citation.page}" if citation.page and paper.pages != 1 else ""
    return ", ".join(filter(None, (paper.name, " ".join(citation.where.split()), page)))


def reference_words(project: Project, cited: Cited) -> str:
    """The place with its enclosure. The package turns these words into a link wherever they are printed."""
    number = enclosure_number(project, cited.paper)
    return f"{place_words(cited)} ({f'enclosure {number}' if number else 'not enclosed'})"


def cited_words(project: Project, cited: Cited) -> str:
    words = reference_words(project, cited)
    if cited.citation.trace:
        words = f"Traced from {words}"
    return f"{words}; amended since it was read there" if cited.edited else words


def source_words(project: Project, path: str) -> str:
    """“NOx Technical File 6S50-1142, page 14 (enclosure 3)”. Empty if the entry is not cited."""
    cited = citation_at(project, path)
    return cited_words(project, cited) if cited else ""


def told_apart(papers: Sequence[Paper]) -> list[str]:
    """Their names, with the file's where two are alike, as two NOx Technical Files are until they are numbered."""
    names = [paper.name for paper in papers]
    return [
        f"{name} ({paper.file_name})" if names.count(name) > 1 and paper.file_name else name
        for name, paper in zip(names, papers, strict=True)
    ]
