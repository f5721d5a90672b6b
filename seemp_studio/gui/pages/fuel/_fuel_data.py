"""The Fuel data page: the log, yearly totals, the bunker balance, and the ship's own fuels."""

from functools import partial

from seemp_studio.cii.records import Balance
from seemp_studio.gui.forms.grid import TABLE_FILES, Grid
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.forms.rows_model import RowsModel
from seemp_studio.gui.pages.fuel._fuel_log import PATH, LogSheet, LogYears
from seemp_studio.gui.pages.fuel._years import Ratings
from seemp_studio.gui.panels import Card, Columns, Page, Stack, Tab, Tabs, When, group
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import SIGNS, Cell, EmptyState, RowTable, ask, button, primary_button, show_if
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import Movement
from seemp_studio.model.paths import spec_at
from seemp_studio.working.quantity import Quantity

_BUNKERS = "operation.bunkers"
# MEPC.348(78) 4.2, as the year's finding has it.
_AGREEMENT = 0.05


def _import_logs(parent: Part, session: Session) -> None:
    from seemp_studio.gui.importing.logs import import_logs

    if paths := ask.files_to_open(parent, "Import logs", TABLE_FILES):
        import_logs(parent, session, paths)


class LogTab(Part):
    """Until there is a report, or the user wants to type one, it says how to begin."""

    grows = True
    paths = (PATH,)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.setObjectName("bare")
        self._session, self._is_typed = session, False
        self.sheet = LogSheet(session)
        self.years = LogYears(session, self.sheet)
        importing = partial(_import_logs, self, session)
        self.empty = EmptyState(
            "drop",
            "No reports yet",
            "Drop the ship's noon reports here as they are kept: a workbook with a sheet for each month, several "
            "files, an IMO data summary or an OVD log abstract.",
            primary_button("Import logs…", importing),
            button("Type or paste reports", lambda: self.reveal(PATH)),
            button("Enter yearly totals", lambda: session.field_wanted.emit("operation.years")),
        )
        self.sheet.import_instead(importing)
        self._beginning = Card("", self.empty)
        self._beginning.box.setStretchFactor(self.empty, 1000)
        has_reports = When(lambda: session.project.operation.log.size, Card("", self.years))
        self._columns = Columns(Card("", self.sheet), has_reports, shares=(5, 3), least=360)
        self.box.addWidget(self._beginning, 1)
        self.box.addWidget(self._columns, 1)

    def refresh(self) -> None:
        is_begun = self._is_typed or self._session.project.operation.log.size
        show_if(self._beginning, not is_begun)
        if is_begun:
            self._columns.refresh()
        else:
            show_if(self._columns, False)

    def reveal(self, path: str) -> bool:
        if not self.claims(path):
            return False
        self._is_typed = self._is_typed or not self._session.project.operation.log.size
        self.refresh()
        return self.sheet.reveal(path)


class Balances(Part):
    """Each year's fuel by its stock and deliveries, beside that by the log or the totals."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        titles = ("Year", "Fuel", "Opening", "Delivered", "Other", "Closing", "By the balance", "By the log", "")
        self.table = RowTable("Bunker balance", titles, right=range(2, 8), stretch=1)
        self.box.addWidget(self.table)

    def refresh(self) -> None:
        cii = self._session.assessment.cii
        rows = [
            [str(year.year), cii.book.label(fuel), *_balance_cells(balance, year.reported.recorded.get(fuel))]
            for year in list(cii.years.values())[-3:]
            for fuel, balance in year.reported.bunkers.items()
        ]
        self.table.show_rows(rows)
        show_if(self, rows)


def _balance_cells(balance: Balance, recorded: Quantity | None) -> list[Cell | str]:
    amounts = {movement: amount.number or 0 for movement, amount in balance.amounts.items()}
    other = amounts[Movement.CORRECTION] - amounts[Movement.OFFLOADED]
    noted, logged = balance.consumed.number, recorded.number if recorded else None
    if noted is None:
        verdict = Cell("Stock is missing" if not balance.complete else "A delivery is missing", "warning", chip=True)
    elif not logged:
        verdict = Cell()
    elif abs(noted - logged) <= _AGREEMENT * logged:
        verdict = Cell(f"{SIGNS['good']} Within {max(abs(noted / logged - 1) * 100, 0.1):.1f} %", "good", chip=True)
    else:
        verdict = Cell(f"{SIGNS['warning']} {figure((noted / logged - 1) * 100, 1)} % apart", "warning", chip=True)
    figures = (amounts[Movement.OPENING], amounts[Movement.DELIVERY], other or None, amounts[Movement.CLOSING])
    return [*(figure(value, 1) for value in (*figures, noted, logged)), verdict]


def _totals(session: Session) -> Part:
    return Stack(
        Card("", group(session, "", "operation", "years")),
        Card("", group(session, "", "operation", "cargo_burnt")),
        Card("", Ratings(session)),
    )


def _bunkers(session: Session) -> Part:
    spec = spec_at(session.project, _BUNKERS)
    grid = Grid(RowsModel(Place(session, _BUNKERS), spec), spec, most_rows=0, titled=False)
    grid.grows, grid.paths = True, (_BUNKERS,)
    grid.view.setMinimumHeight(160)
    about = "Deliveries, with each year's opening and closing stock. A log that has them fills them in."
    return Stack(
        Card("Balance in tonnes", Balances(session)),
        Card("Bunker notes and stock", grid, group(session, "", "operation", "from_bunkers"), about=about),
    )


def _changes(session: Session) -> Part:
    return Stack(
        Card("", group(session, "", "operation", "transfers")),
        Card("Change of capacity", group(session, "", "operation.capacity_change")),
    )


def page(session: Session) -> Page:
    tabs = Tabs(
        session,
        Tab("Log", partial(LogTab, session), PATH),
        Tab("Yearly totals", partial(_totals, session), "operation"),
        Tab("Bunker balance", partial(_bunkers, session), f"{_BUNKERS} operation.from_bunkers"),
        Tab("Other fuels", lambda: Card("", group(session, "", "operation", "fuels")), "operation.fuels"),
        Tab("Transfers and changes", partial(_changes, session), "operation.transfers operation.capacity_change"),
    )
    operation = session.project.operation
    if operation.years and not operation.log.size:
        tabs.open_tab("Yearly totals")
    return Page(session, [tabs])
