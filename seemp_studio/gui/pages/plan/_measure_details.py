"""Adding measures, and the whole of the one that is picked."""

from functools import partial

from PySide6.QtWidgets import QDialog, QWidget

from seemp_studio.authoring.library import library, standard_measures, with_job_titles, with_measure
from seemp_studio.company import Company
from seemp_studio.gui.forms.form import Form
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.keeping import change_company, company_or_none
from seemp_studio.gui.pages.plan._library_dialog import LibraryDialog
from seemp_studio.gui.pages.plan._measure_table import CellEditor, MeasureTable, remove_row
from seemp_studio.gui.panels import Card, Columns, Stack
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import ask, button, hint, row, show_if
from seemp_studio.gui.writing.field import formatted_prose
from seemp_studio.model import paths
from seemp_studio.model.fields import specs
from seemp_studio.model.paperwork import Effect, Measure

CANDIDATES = "economics.candidates"
_FIGURES = [
    "effect",
    "saving_pct",
    "consumers",
    "speed_kn",
    "speed_pct",
    "old_fuel",
    "new_fuel",
    "share_pct",
    "start",
    "end",
    "due",
    "responsible",
    "corrective",
    "investment",
    "yearly_cost",
    "life_years",
]
_SIZES = {Effect.SAVING: "saving_pct", Effect.SPEED: "speed_kn", Effect.FUEL: "share_pct"}


def with_main_fuel(session: Session, measure: Measure) -> Measure:
    """A change of fuel starts from the fuel that the ship burns most."""
    year = session.assessment.plan.baseline.year
    if measure.effect is not Effect.FUEL or measure.old_fuel or year is None or not year.ledger.fuel:
        return measure
    most = max(year.ledger.fuel, key=lambda key: year.ledger.fuel[key].number or 0)
    return measure.but(old_fuel=year.ledger.book.label(most))


def add_measures(session: Session, table: MeasureTable, path: str, measures: list[Measure]) -> None:
    """One step to undo. The cursor goes to the first thing that the first of them lacks."""
    first = f"{path}.{len(session.get(path))}"
    session.put(path, (*session.get(path), *map(partial(with_main_fuel, session), measures)), "Add measures")
    table.pick(first)
    wanted = [_SIZES.get(measures[0].effect, "start"), "speed_pct", "start"] if measures[0].name else ["name"]
    if editor := next(filter(None, (table.editor_of(f"{first}.{name}") for name in wanted)), None):
        editor.setFocus()


def add_from_library(parent: QWidget, session: Session, table: MeasureTable, path: str) -> None:
    dialog = LibraryDialog(
        parent, library(company_or_none(parent, session.file) or Company(), session.project.ship.ship_type)
    )
    picked = dialog.picked if dialog.exec() == QDialog.DialogCode.Accepted else []
    dialog.deleteLater()
    if not picked:
        return
    measures = [with_job_titles(entry.measure, session.project.roles) for entry in picked]
    if path != CANDIDATES and not session.assessment.applies.part3.possible:
        # Without a Part III no saving is counted, so none is asked for.
        measures = [measure.but(effect=Effect.NONE) for measure in measures]
    add_measures(session, table, path, measures)


class _Commands(Part):
    def __init__(self, session: Session, place: Place, table: MeasureTable) -> None:
        super().__init__()
        self._session, self._place, self._table = session, place, table
        self._move = button("", self._moved)
        self._keep = button("Keep for other ships", self._kept, "Add it to your company's library.")
        remove = button("Remove", lambda: remove_row(session, place.path))
        self.box.addLayout(row(self._move, self._keep, button("Duplicate", self._duplicated), remove))

    def _duplicated(self) -> None:
        add_measures(self._session, self._table, paths.split(self._place.path)[0], [self._place.value])

    def _moved(self) -> None:
        (source, number), project = paths.split(self._place.path), self._session.project
        target, rows = "measures" if source == CANDIDATES else CANDIDATES, paths.get(project, source)
        project = paths.put(project, target, (*paths.get(project, target), self._place.value))
        project = paths.put(project, source, rows[: int(number)] + rows[int(number) + 1 :])
        self._session.replace(project, self._move.text(), target)

    def _kept(self) -> None:
        if change_company(self, lambda company: with_measure(company, self._place.value), self._session.file):
            ask.inform(self, "The measure is now in the library, without this ship's saving and dates.")

    def refresh(self) -> None:
        is_candidate = paths.within(self._place.path, CANDIDATES)
        self._move.setText("Take into the plan" if is_candidate else "Make it a candidate")
        show_if(self._move, self._session.assessment.applies.part3.possible)
        show_if(self._keep, self._place.value.name.strip())


class Details(Card):
    """The form follows the table's current row."""

    def __init__(self, session: Session, table: MeasureTable, path: str) -> None:
        self._session, self._table, self._path = session, table, path
        self._place, self._hint = Place(session, f"{path}.0"), hint()
        words = Form(self._place, Measure, [name for name in specs(Measure) if name not in _FIGURES], formatted_prose)
        figures = Stack(Form(self._place, Measure, _FIGURES), self._hint, spacing=6)
        columns = Columns(figures, Stack(words), shares=(2, 3), least=400)
        super().__init__("Details", columns, corner=(_Commands(session, self._place, table),))
        self.paths = (path,)
        table.picked.connect(lambda _: self.refresh())

    def claims(self, path: str) -> bool:
        return paths.within(path, self._path)

    def refresh(self) -> None:
        if isinstance(self._session.source, CellEditor) and not self._session.is_reviewed:
            return
        listed = [row.path for row in self._table.rows]
        if self._table.current not in listed:
            self._table.current = listed[0] if listed else ""
            self._table.update()
        if not listed or not self.claims(self._table.current):
            show_if(self, False)
            return
        self._place.own = self._table.current
        measure = self._place.value
        entry = standard_measures().get(measure.library_key)
        self.title.setText(measure.name.strip() or "New measure")
        self._hint.setText(entry.hint if entry and measure.effect is Effect.SAVING else "")
        show_if(self._hint, self._hint.text())
        super().refresh()

    def reveal(self, path: str) -> bool:
        number = path.removeprefix(self._path + ".").partition(".")[0]
        if not (self.claims(path) and number.isdigit() and int(number) < len(self._session.get(self._path))):
            return False
        self._table.pick(f"{self._path}.{number}")
        return super().reveal(path) or super().reveal(f"{self._path}.{number}.name")
