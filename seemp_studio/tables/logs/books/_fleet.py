"""What a set of logs would do to each ship that it names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from seemp_studio.model.log import Log
from seemp_studio.model.project import Project
from seemp_studio.tables.files import Progress, no_progress
from seemp_studio.tables.lists import Hints
from seemp_studio.tables.logs.books._book import Book, read_book
from seemp_studio.tables.logs.books._clashes import Clashes, Keeping, clashes_of, figure_words, report_words
from seemp_studio.tables.logs.books._mappings import Mappings
from seemp_studio.tables.logs.books._merge import context_of, with_book
from seemp_studio.tables.logs.books._sharing import Shares


@dataclass
class Arrival:
    """A book, and the project that it is for."""

    project: Project
    book: Book

    @property
    def log(self) -> Log:
        return self.book.log or Log()

    @cached_property
    def clashes(self) -> Clashes:
        return clashes_of(self.project.operation.log, self.log)

    def losses(self, most: int) -> list[str]:
        """The reports that would be replaced by others with different figures."""
        existing = self.project.operation.log
        pairs = sorted(self.clashes.corrected.items())[:most]
        return [f"{report_words(existing, old)} → {figure_words(self.log, new)}" for old, new in pairs]

    def applied(self, keeping: Keeping | None = None) -> Project:
        return with_book(self.project, self.book, keeping)


def arrivals_of(
    projects: Sequence[Project],
    shares: Shares,
    answers: Mapping[str, str],
    hints: Hints,
    mappings: Mappings,
    progress: Progress = no_progress,
) -> dict[int, Arrival]:
    """By the place of each ship that has a share."""
    arrivals = {}
    for number, (place, sheets) in enumerate(sorted(shares.sheets.items())):
        progress(number / len(shares.sheets))
        context = context_of(projects[place], {**answers, **shares.answers[place]})
        arrivals[place] = Arrival(projects[place], read_book(sheets, context, hints, mappings))
    return arrivals
