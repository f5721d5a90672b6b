"""How a cited entry or table shows its source."""

from typing import Any, NamedTuple

from seemp_studio.gui.forms.pane_requests import PANE, ShowSource
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.session import Editing, Place, Session
from seemp_studio.gui.widgets import Chip, ShortenedLink, hint, row, show_if
from seemp_studio.papers.citing import own_citation
from seemp_studio.papers.sources import place_words


class Source(NamedTuple):
    session: Session
    path: str
    words: str
    traced: bool
    edited: bool

    def show(self) -> None:
        self.session.pane_wanted.emit(PANE, ShowSource(self.path))


def source_of(editing: Editing[Any], path: str) -> Source | None:
    cited = own_citation(editing.root, path) if isinstance(editing, Session) else None
    if cited is None or not isinstance(editing, Session):
        return None
    return Source(editing, path, place_words(cited), cited.citation.trace is not None, cited.edited)


class SourceLine(Part):
    """Over a table. It is hidden while the table is not cited."""

    def __init__(self, place: Place) -> None:
        super().__init__()
        self._place, self._caption, self.link, self._state = place, hint(), ShortenedLink(), Chip()
        self._caption.setWordWrap(False)
        self.box.addLayout(row(self._caption, self.link, self._state, None))
        self.hide()

    def current_path(self) -> str:
        return self._place.path

    def refresh(self) -> None:
        source = source_of(self._place.editing, self._place.path)
        show_if(self, source)
        if source:
            self._caption.setText("Traced from" if source.traced else "Source")
            self.link.setText(source.words.replace("&", "&&"))
            self.link.action = source.show
            self._state.show_state("Changed since" * source.edited, "warning")
