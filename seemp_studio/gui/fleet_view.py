"""A folder of projects as a table, with charts and what can be done for many ships at once."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QSortFilterProxyModel, Qt
from PySide6.QtWidgets import QDialog, QLineEdit, QTableView, QVBoxLayout, QWidget

from seemp_studio.company import load_company
from seemp_studio.fleet.members import Member, create_projects, read_folder, sister_of
from seemp_studio.fleet.overview import Column, overview, write_table
from seemp_studio.gui import ask
from seemp_studio.gui.chart_view import Charts
from seemp_studio.gui.divider import Divider
from seemp_studio.gui.exporting import export_documents
from seemp_studio.gui.forms.grid import TABLE_FILES
from seemp_studio.gui.forms.table_model import TOP, Index
from seemp_studio.gui.importing.importers import import_fleet
from seemp_studio.gui.look import (
    PlainScrollArea,
    button,
    heading,
    hint,
    main_button,
    offer_commands,
    strip,
    tooltip,
    wash,
)
from seemp_studio.gui.pages.document_panels import DocumentChoice
from seemp_studio.gui.tasks import Progress, run_task
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.tables.writing import Cell

_Role = Qt.ItemDataRole
_WASHED = {"Does not comply": "error", "Cannot be read": "error", "Incomplete": "warning", "E": "error", "D": "warning"}


class _FleetModel(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.columns: list[Column] = []
        self.rows: list[list[Cell]] = []

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation is Qt.Orientation.Horizontal and role == _Role.DisplayRole and section < len(self.columns):
            return "\n".join(self.columns[section].title.rsplit(" ", 1))
        return None

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        cell, column = self.rows[index.row()][index.column()], self.columns[index.column()]
        if role == _Role.DisplayRole:
            return cell if isinstance(cell, str) or cell is None else figure(cell, column.decimals)
        if role == _Role.UserRole:
            return (
                (cell or "")
                if column.decimals is None
                else float("inf")
                if cell is None or isinstance(cell, str)
                else float(cell)
            )
        if role == _Role.BackgroundRole and index.column() and isinstance(cell, str):
            return wash(_WASHED.get(cell, ""))
        if role == _Role.TextAlignmentRole and column.decimals is not None:
            return int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        return tooltip(cell) if role == _Role.ToolTipRole and isinstance(cell, str) else None


class FleetView(QWidget):
    def __init__(self, open_file: Callable[[Path], object], open_project: Callable[[Project], object]) -> None:
        super().__init__()
        self.folder: Path | None = None
        self.members: list[Member] = []
        self._open_file, self._open_project = open_file, open_project
        self._title, self._model, self.sorted = heading("Fleet", 1.25), _FleetModel(self), QSortFilterProxyModel(self)
        self.sorted.setSourceModel(self._model)
        self.sorted.setSortRole(_Role.UserRole)
        self.sorted.setFilterKeyColumn(-1)
        self.sorted.setFilterCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.filter, self.table = (
            QLineEdit(placeholderText="Filter", clearButtonEnabled=True),
            QTableView(),
        )
        self.filter.setAccessibleName("Filter")
        self.charts = Charts(
            {"fleet_reference": "Against the reference lines", "fleet_ratings": "Ratings by year"}, self.shown, 2000
        )
        self.filter.textChanged.connect(self.sorted.setFilterFixedString)
        self.filter.textChanged.connect(lambda _: self.charts.refresh())
        self._set_up_table()
        actions = {
            "Choose a folder…": self.choose_folder,
            "Create from a table…": self.create_from_table,
            "Duplicate as a sister": self._sister,
            "Export documents…": self._export_documents,
            "Export the table…": self._export_table,
            "Client report…": self._report,
        }
        self.buttons = {title: button(title, action) for title, action in actions.items()}
        splitter = Divider("fleet", Qt.Orientation.Vertical)
        splitter.addWidget(self.table)
        # On a low screen the charts scroll, and leave the table its rows.
        splitter.addWidget(PlainScrollArea(self.charts))
        splitter.divide(0.47)
        layout = QVBoxLayout(self)
        layout.addWidget(self._title)
        layout.addLayout(strip(*self.buttons.values(), self.filter))
        layout.addWidget(
            hint("Double-click a ship to open it. Exports take the selected ships, or all that are listed.")
        )
        layout.addWidget(splitter, 1)

    def _set_up_table(self) -> None:
        table = self.table
        table.setModel(self.sorted)
        table.setAccessibleName("Ships")
        table.setSortingEnabled(True)
        table.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        table.setTabKeyNavigation(False)
        table.setWordWrap(False)
        table.verticalHeader().hide()
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        table.horizontalHeader().setResizeContentsPrecision(50)
        table.horizontalHeader().setMaximumSectionSize(280)
        offer_commands(
            table,
            ("Sort by this column, rising", "Alt+Up", lambda: self._sort(Qt.SortOrder.AscendingOrder)),
            ("Sort by this column, falling", "Alt+Down", lambda: self._sort(Qt.SortOrder.DescendingOrder)),
        )
        table.activated.connect(lambda index: (path := self._member(index.row()).path) and self._open_file(path))

    def _sort(self, order: Qt.SortOrder) -> None:
        self.table.sortByColumn(max(self.table.currentIndex().column(), 0), order)

    def _member(self, row: int) -> Member:
        return self.members[self.sorted.mapToSource(self.sorted.index(row, 0)).row()]

    def shown(self) -> list[Member]:
        return [self._member(row) for row in range(self.sorted.rowCount())]

    def _chosen(self) -> list[Member]:
        chosen = [self._member(index.row()) for index in self.table.selectionModel().selectedRows()] or self.shown()
        if not chosen:
            ask.inform(self, "No ship is listed. Choose a folder of projects, or create them from a table.")
        return chosen

    def choose_folder(self) -> None:
        if folder := ask.folder(self, "Folder of ship projects"):
            self.show_folder(folder)

    def show_folder(self, folder: Path) -> None:
        def work(progress: Progress) -> tuple[list[Member], tuple[list[Column], list[list[Cell]]]]:
            members = read_folder(folder, lambda share: progress(share / 2))
            return members, overview(members, progress=lambda share: progress(0.5 + share / 2))

        if read := run_task(self, "Reading the fleet", work):
            self._model.beginResetModel()
            self.folder, (self.members, (self._model.columns, self._model.rows)) = folder, read
            self._model.endResetModel()
            # Qt would leave room in every heading for the sorting arrow.
            self.table.horizontalHeader().setSortIndicatorShown(False)
            self.table.resizeColumnsToContents()
            self.table.horizontalHeader().setSortIndicatorShown(True)
            self._title.setText(f"Fleet: {len(self.members):,} ship(s) in {folder}")
            self.charts.refresh()

    def create_from_table(self) -> None:
        path = ask.file_to_open(self, "Fleet table", TABLE_FILES)
        members = import_fleet(self, path) if path else None
        folder = ask.folder(self, "Folder for the new projects") if members else None
        if members and folder and run_task(self, "Creating the projects", lambda _: create_projects(members, folder)):
            self.show_folder(folder)

    def _sister(self) -> None:
        rows = self.table.selectionModel().selectedRows()
        if len(rows) == 1 and self._member(rows[0].row()).usable:
            self._open_project(sister_of(self._member(rows[0].row()).project))
        else:
            ask.inform(self, "Select the one ship to duplicate.")

    def _export_documents(self) -> None:
        ships = [(member.project, member.path.stem) for member in self._chosen() if member.usable and member.path]
        if not ships:
            return
        dialog, choice = QDialog(self), DocumentChoice()
        dialog.setWindowTitle(f"Export for {len(ships)} ship(s)")
        layout = QVBoxLayout(dialog)
        layout.addWidget(hint("Each ship gets those of the ticked documents that apply to it."))
        layout.addWidget(choice)
        layout.addLayout(strip(main_button("Export…", dialog.accept), button(ask.CANCEL, dialog.reject)))
        if dialog.exec() == QDialog.DialogCode.Accepted and (chosen := choice.chosen()):
            export_documents(self, lambda: ships, *chosen)
        dialog.deleteLater()

    def _export_table(self) -> None:
        members = self._chosen()
        question = (
            "Anonymise the table? Names, numbers, flags and companies are then left out, and figures rounded "
            "(MEPC.349(78) 3)."
        )
        answer = ask.choose(self, question, "As it is", "Anonymised", ask.CANCEL) if members else ask.CANCEL
        path = (
            None
            if answer == ask.CANCEL
            else ask.file_to_save(self, "Export the table", "fleet", ("Workbook", ".xlsx"), ("CSV", ".csv"))
        )
        if path:
            run_task(self, "Writing the table", lambda _: write_table(members, path, answer == "Anonymised"))

    def _report(self) -> None:
        from seemp_studio.documents.export import export_fleet_report

        members = self._chosen()
        path = (
            ask.file_to_save(self, "Client report", "fleet-report", ("PDF", ".pdf"), ("Word document", ".docx"))
            if members
            else None
        )
        warnings = (
            run_task(self, "Writing the report", lambda _: export_fleet_report(members, path, load_company().style))
            if path
            else None
        )
        if warnings is not None:
            ask.inform(self, "\n\n".join([f"The report was written to {path}.", *warnings]))
