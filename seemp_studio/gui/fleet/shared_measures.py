"""Measures that are meant for many ships."""

from functools import partial

from seemp_studio.gui.pages.plan import (
    ActionsCell,
    Column,
    Details,
    FieldCell,
    MeasureTable,
    SizeCell,
    add_from_library,
    add_measures,
)
from seemp_studio.gui.panels import Card, Stack
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import button, hint, show_if
from seemp_studio.model.paperwork import Measure


class SharedMeasures(Stack):
    def __init__(self, session: Session, about: str) -> None:
        self._session = session
        columns = (
            Column("Measure", partial(FieldCell, session, "name"), share=5, least=130),
            Column("Size", partial(SizeCell, session), share=4, least=130),
            Column("From", partial(FieldCell, session, "start", 10)),
            Column("Responsible", partial(FieldCell, session, "responsible"), share=4, least=80),
            Column("", partial(ActionsCell, session)),
        )
        self.table = MeasureTable(session, ("measures",), columns)
        self.from_library = button("Add from the library…", self.pick)
        own = button("Add your own", lambda: add_measures(session, self.table, "measures", [Measure()]))
        self._none = hint("None yet.")
        listed = Card("Measures", self._none, self.table, corner=(own, self.from_library), about=about)
        super().__init__(listed, Details(session, self.table, "measures"))
        session.field_wanted.connect(self.reveal)

    def pick(self) -> None:
        """They start with the plan, until the user says otherwise."""
        session, had = self._session, len(self._session.project.measures)
        add_from_library(self, session, self.table, "measures")
        measures, start = session.project.measures, session.project.part1.period_from
        if start and len(measures) > had:
            session.put("measures", (*measures[:had], *(new.but(start=new.start or start) for new in measures[had:])))

    def refresh(self) -> None:
        show_if(self._none, not self._session.project.measures)
        super().refresh()
