"""The Machinery page: engines, generators, propeller and gas plant."""

from PySide6.QtWidgets import QWidget

from seemp_studio.eexi.lacking import machine_name
from seemp_studio.gui.forms.folding import open_count
from seemp_studio.gui.forms.form import Form, Group
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view
from seemp_studio.gui.pages.index import LIMIT_FIELDS, filling
from seemp_studio.gui.panels import Card, Charts, Columns, Page, Stack, When, group
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import SIGNS, Pills, button, link, row, show_if
from seemp_studio.model.fields import Section, specs
from seemp_studio.model.paperwork import Work
from seemp_studio.model.paths import spec_at, within
from seemp_studio.model.ship import Propulsion
from seemp_studio.review.assessment import Assessment

_RATING = ("maker", "model", "count", "mcr_kw", "rpm", "service_fuels")
_NUMBERS = ("serials", "nox_file")
_TEST = ("tested", "iso_correction", "as_measured", "test_lcv_kj_kg", "ambient_factor")


def _calculates(assessment: Assessment) -> bool:
    """A SEEMP or an annual report prints the engines' ratings and no more."""
    return assessment.eexi is not None or assessment.eedi is not None or Work.EEDI in assessment.project.job.wanted


class Engines(Part):
    """The kinds of engine as pills, and the picked one's form."""

    def __init__(self, session: Session, path: str, *further: QWidget) -> None:
        super().__init__()
        self._session, self._path, self.paths = session, path, (path,)
        self._spec, self._row = spec_at(session.project, path), Place(session, path).child("0")
        self.pills, self.messages = Pills(self._spec.label), Messages()
        self.pills.picked.connect(self._pick)
        self.add = button("Add a kind", lambda: self._insert(self._spec.row_type()), "For engines of another type.")
        self._copy = button("Duplicate", lambda: self._insert(self._row.value.model_copy()))
        self._remove = button("Remove", self._delete)
        for made, name in ((self.add, "Add"), (self._copy, "Duplicate"), (self._remove, "Remove")):
            made.setAccessibleName(f"{self._spec.label}: {name}")
        consumption = [
            name for name in specs(self._spec.row_type) if name not in (*_RATING, *_NUMBERS, *_TEST, *LIMIT_FIELDS)
        ]

        def calculates() -> bool:
            return _calculates(session.assessment)

        self.forms = Columns(
            Stack(self._group("", _RATING), When(calculates, self._group("", _NUMBERS))),
            When(calculates, self._group("Fuel consumption", (*consumption, *_TEST))),
            least=440,
        )
        # Below the form, which then stays where it is when the first entry settles a message.
        for widget in (self.pills, self.forms, self.messages):
            self.box.addWidget(widget)
        self.box.addLayout(row(self.add, self._copy, self._remove, None, *further))

    def _group(self, title: str, names: tuple[str, ...]) -> Group:
        return Group(title, Form(self._row, self._spec.row_type, names))

    @property
    def _engines(self) -> tuple[Section, ...]:
        engines: tuple[Section, ...] = self._session.get(self._path)
        return engines

    def _pick(self, number: int) -> None:
        self._row.own = str(number)
        self.refresh()

    def _insert(self, engine: Section) -> None:
        self._row.own = str(len(self._engines))
        self._session.put(self._path, (*self._engines, engine), f"Add to {self._spec.label}")
        self.forms.reveal(self._row.child("maker").path)

    def _delete(self) -> None:
        engines, at = self._engines, int(self._row.own)
        if len(engines) == 1:
            self.add.setFocus()
        self._session.put(self._path, engines[:at] + engines[at + 1 :], f"Remove from {self._spec.label}")

    def _title(self, number: int) -> str:
        path = f"{self._path}.{number}"
        count, worst = open_count(self._session.findings_under(path))
        name = self._session.get(path).model.strip()[:18] or machine_name(self._session.project, path)
        return f"{name} {SIGNS[worst]}" if count else name

    def refresh(self) -> None:
        count = len(self._engines)
        self._row.own = str(max(min(int(self._row.own), count - 1), 0))
        self.pills.show_choices([self._title(number) for number in range(count)], int(self._row.own))
        self.messages.show_findings(self._session.findings_at(self._path))
        for widget in (self._copy, self._remove, self.forms):
            show_if(widget, count)
        show_if(self.pills, count > 1)
        if count:
            self.forms.refresh()

    def reveal(self, path: str) -> bool:
        if not within(path, self._path):
            return False
        number = path.removeprefix(self._path + ".").partition(".")[0]
        if not number.isdigit() or int(number) >= len(self._engines):
            return bring_into_view(self.add)
        self._pick(int(number))
        return self.forms.reveal(path) or bring_into_view(self.add)


def page(session: Session) -> Page:
    def is_mechanical() -> bool:
        return session.project.ship.propulsion is not Propulsion.DIESEL_ELECTRIC

    to_limit = link("Power limit…", lambda: session.field_wanted.emit("limitation.kind"))
    machines = "shaft_generators shaft_motors propulsion_limit_kw"
    for_the_index = When(
        lambda: _calculates(session.assessment),
        Card("", group(session, "", "", "generators")),
        Card(
            "Propeller",
            group(session, "", "propeller"),
            group(session, "Shaft generators and motors", "", machines, folded=True),
        ),
        Card("", group(session, "", "", "lng")),
        Card("", group(session, "", "", "tanks")),
    )
    parts: list[Part] = [
        When(is_mechanical, Card("Main engines", Engines(session, "main_engines", to_limit))),
        Card("", group(session, "", "", "motors")),
        Card("Auxiliary engines", Engines(session, "auxiliary_engines")),
        for_the_index,
        # A gas carrier with steam or electric drive has no EEXI pages until this is ticked.
        When(lambda: not _calculates(session.assessment), Card("", group(session, "", "factors", "carries_lng"))),
    ]
    sfc, plant = (filling(Charts({name: ""}, lambda: session.assessment)) for name in ("sfc", "plant"))
    sfc.wanted = lambda: _calculates(session.assessment)
    for chart, name in ((sfc, "SFC"), (plant, "Plant")):
        chart.view.setAccessibleName(f"Chart: {name}")
    return Page(session, parts, beside=[Card("Specific fuel consumption", sfc), Card("Plant", plant)], share=0.6)
