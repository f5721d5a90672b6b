"""The log at the height of its page, with its filter, its chart and its months."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QHeaderView, QLineEdit, QMenu, QPushButton, QSizePolicy, QTableWidget, QTableWidgetItem

from seemp_studio.cii.records import LogYear, Month, ordered, queried_rows
from seemp_studio.gui.forms.grid import Grid
from seemp_studio.gui.forms.log_model import LogModel
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.keeping import company_or_none, saved_company
from seemp_studio.gui.panels import ChartView
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import (
    SIGNS,
    ChipButton,
    ComboBox,
    Pills,
    ask,
    button,
    hint,
    primary_button,
    row,
    show_if,
    theme,
    tone_colour,
)
from seemp_studio.model.dates import month_name
from seemp_studio.model.fields import Kind as FieldKind, Spec
from seemp_studio.model.log import FLAGS, FuelColumn, Quantity
from seemp_studio.model.numbers import counted, figure
from seemp_studio.tables.logs.books import Kind, LogFilter
from seemp_studio.tables.logs.columns import cell_text as log_cells

PATH = "operation.log"
_LOG = Spec(FieldKind.ROWS, "Log", "", found_in="The ship's reporting system", clause="MEPC.348(78) appendix 2")
_CHARTS = {"Fuel": "log_fuel", "Distance": "log_distance"}
_TYPING_MS, _YEARS_AS_PILLS, _FUELS_APART = 200, 4, 3


class LogSheet(Grid):
    """While it is filtered, an edit reaches only the reports that are shown."""

    filtered = Signal()
    grows = True
    paths = (PATH,)

    def __init__(self, session: Session) -> None:
        self.log = LogModel(Place(session, PATH))
        super().__init__(self.log, _LOG, most_rows=0, titled=False)
        self._session = session
        self.search, self.kinds, self.count = QLineEdit(clearButtonEnabled=True), ComboBox(), hint()
        self.search.setPlaceholderText("Filter by date, event or remark")
        self.search.setAccessibleName("Filter the log")
        self.search.setFixedWidth(230)
        typing = QTimer(self, singleShot=True, interval=_TYPING_MS)
        self.search.textEdited.connect(lambda _: typing.start())
        typing.timeout.connect(lambda: self.show_only(replace(self.log.filter, words=self.search.text())))
        self.kinds.setAccessibleName("Reports shown")
        self.kinds.setSizeAdjustPolicy(ComboBox.SizeAdjustPolicy.AdjustToContents)
        self.kinds.addItems([kind.label for kind in Kind])
        self.kinds.activated.connect(lambda number: self.show_only(replace(self.log.filter, kind=tuple(Kind)[number])))
        self.month = ChipButton("", lambda: self.show_only(replace(self.log.filter, month=None)), "Show every month.")
        self.count.setWordWrap(False)
        self.box.insertLayout(0, row(self.search, self.kinds, self.month, None, self.count))
        self.view.setMinimumHeight(200)
        self.view.selectionModel().currentRowChanged.connect(lambda *_: self._tell_finding())
        more = button("More", lambda: None)
        more.setMenu(QMenu(more))
        more.menu().aboutToShow.connect(lambda: self._fill(more.menu()))
        self.buttons.insertWidget(self.buttons.count() - 1, more)

    def import_instead(self, action: Callable[[], object]) -> None:
        """The table's own Import takes one file, and a log may come in several."""
        for made in self.findChildren(QPushButton):
            if made.text() == "Import…":
                self.buttons.removeWidget(made)
                made.setParent(None)
        self.buttons.insertWidget(1, primary_button("Import logs…", action))

    def _fill(self, menu: QMenu) -> None:
        menu.clear()
        columns, by_fuel = menu.addMenu("Add column"), dict[str, QMenu]()
        own = [fuel.name.strip() for fuel in self._session.project.operation.fuels if fuel.name.strip()]
        for key in (*log_cells.fuel_keys(own), *(key for key in Quantity if key not in FLAGS)):
            column, title = FuelColumn.parse(key), log_cells.title(key).replace("&", "&&")
            if column and column.fuel not in by_fuel:
                by_fuel[column.fuel] = columns.addMenu(title.removesuffix(" (t)"))
            (by_fuel[column.fuel] if column else columns).addAction(title, partial(self.log.add_column, str(key)))
        forget = menu.addAction("Forget this ship's answers about fuels", self._forget_answers)
        forget.setEnabled(bool(self._session.project.operation.remembered))
        menu.addAction("Forget the company's column mappings…", self._forget_mappings)

    def _forget_answers(self) -> None:
        project = self._session.project
        self._session.replace(project.but(operation=project.operation.but(remembered={})), "Forget the answers")

    def _forget_mappings(self) -> None:
        company = company_or_none(self, self._session.file)
        if company is None:
            return
        layouts = counted(len(company.log_mappings), "layout")
        if not company.log_mappings:
            ask.inform(self, "No mapping is kept.")
        elif ask.choose(self, f"Forget what was said about {layouts} of logs?", "Forget", ask.CANCEL) == "Forget":
            saved_company(self, company.but(log_mappings={}), self._session.file)

    def show_only(self, wanted: LogFilter) -> None:
        if wanted != self.log.filter:
            self.log.show_only(wanted)
            self.view.scrollToTop()
        if self.search.text() != wanted.words:
            self.search.setText(wanted.words)
        self.refresh()
        self.filtered.emit()

    def refresh(self) -> None:
        super().refresh()
        total, month = self._session.project.operation.log.size, self.log.filter.month
        self.count.setText(counted(total, "report") if self.log.shown is None else f"{self.log.size:,} of {total:,}")
        if month:
            self.month.show_state(f"{month_name(month.month)} {month.year}  ✕", "accent")
        show_if(self.month, month)
        self._tell_finding()
        self.kinds.setCurrentIndex(tuple(Kind).index(self.log.filter.kind))
        if not self.search.hasFocus():
            self.search.setText(self.log.filter.words)

    def _tell_finding(self) -> None:
        """One at a time, that of the row in use first; the filter and the chart lead to the others."""
        found = [finding for finding in self._session.findings_under(PATH) if finding.severity != "note"]
        own = f"{PATH}.{self.log.row_of(max(self.view.currentIndex().row(), 0))}."
        found.sort(key=lambda finding: (not finding.field.startswith(own), finding.field == PATH))
        self.messages.show_findings(found[:1])

    def current_path(self) -> str:
        at = self.view.currentIndex()
        return f"{PATH}.{self.log.row_of(at.row())}.{self.log.columns[at.column()].key}" if at.isValid() else PATH

    def reveal(self, path: str) -> bool:
        if not self.claims(path):
            return False
        number, _, key = path.removeprefix(f"{PATH}.").partition(".")
        if number.isdigit() and self.log.shown is not None and int(number) not in self.log.shown:
            self.show_only(LogFilter())
        if number.isdigit() and self.log.shown is not None:
            path = f"{PATH}.{self.log.shown.index(int(number))}.{key}"
        return super().reveal(path)


class _DayChart(ChartView):
    """A click on a day gives its number in the year."""

    day_picked = Signal(int)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        zoom, year = self.zoom, self._subject()
        super().mouseReleaseEvent(event)
        near = self.plot.reading_near(event.position().x(), event.position().y(), reach=8)
        if (
            zoom == self.zoom
            and self.plot.frame
            and isinstance(year, LogYear)
            and event.button() is Qt.MouseButton.LeftButton
        ):
            left, _, right, _ = self.plot.frame
            low, high = zoom.across(-1, year.length)
            share = ((near.at[0] if near else event.position().x()) - left) / (right - left)
            if 0 <= share <= 1:
                self.day_picked.emit(round(low + share * (high - low)))


class LogYears(Part):
    """One year of the log as a chart and as months. Both lead to the reports."""

    grows = True

    def __init__(self, session: Session, sheet: LogSheet) -> None:
        super().__init__()
        self._session, self._sheet = session, sheet
        self._years: list[int] = []
        self.year = LogYear(session.project.operation.log, 0)
        self.pills, self.list, self.measures = Pills("Year"), ComboBox(), Pills("Chart")
        self.list.setAccessibleName("Year")
        self.rating = hint()
        self.list.setMinimumContentsLength(5)
        for picker in (self.pills.picked, self.list.activated):
            picker.connect(lambda number: self._show(self._years[number]))
        self.measures.picked.connect(self._show_measure)
        self.chart = _DayChart("log_fuel", lambda: self.year)
        self.chart.setAccessibleName("Chart: the log day by day")
        self.chart.setMinimumHeight(160)
        self.chart.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.chart.day_picked.connect(self.go_to_day)
        self.months = QTableWidget(13, 0)
        self.months.setAccessibleName("Monthly totals")
        self.months.setToolTip("Click a month to see only its reports.")
        self.months.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.months.setSelectionMode(QTableWidget.SelectionMode.NoSelection)
        self.months.setTabKeyNavigation(False)
        self.months.setShowGrid(False)
        self.months.setFrameShape(QTableWidget.Shape.NoFrame)
        self.months.verticalHeader().hide()
        self.months.verticalHeader().setMinimumSectionSize(10)
        self.months.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.months.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.months.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignRight)
        for picked in (self.months.cellClicked, self.months.cellActivated):
            picked.connect(lambda number, _: self.pick_month(number))
        sheet.filtered.connect(self._list_months)
        self.box.addLayout(row(self.pills, self.list, None, self.measures))
        self.box.addWidget(self.rating)
        self.box.addWidget(self.chart, 1)
        self.box.addWidget(self.months)
        self._show_measure(0)

    def refresh(self) -> None:
        # It follows with the findings, so that a key in the log is not kept waiting.
        if self._session.is_reviewed:
            self._years = ordered(self._session.project.operation.log).years
            rated = self._session.assessment.report_year
            wanted = [year for year in (self.year.year, rated and rated.year, *self._years[-1:]) if year in self._years]
            if wanted:
                self._show(wanted[0] or 0)
        self._tell_rating()

    def _tell_rating(self) -> None:
        cii = self._session.assessment.cii
        year, words = cii.years.get(self.year.year), ""
        if year and year.attained.known:
            words = f"CII {figure(year.attained.number, 3)}" + (f", rated {year.marked_rating}" if year.rating else "")
        if cii.corrective and cii.corrective.year == self.year.year:
            words += ". Corrective actions are due"
        self.rating.setText(words and f"{words}.")

    def _show(self, year: int) -> None:
        log, queried = self._session.project.operation.log, queried_rows(self._session.findings)
        if log is self.year.log and (year, queried) == (self.year.year, self.year.queried):
            return
        self.year = LogYear(log, year, queried)
        titles, are_few = list(map(str, self._years)), len(self._years) <= _YEARS_AS_PILLS
        self.pills.show_choices(titles if are_few else [], self._years.index(year))
        self.list.clear()
        self.list.addItems(titles)
        self.list.setCurrentText(str(year))
        show_if(self.list, not are_few)
        self.chart.refresh()
        self._list_months()
        self._tell_rating()

    def _show_measure(self, number: int) -> None:
        self.measures.show_choices(list(_CHARTS), number)
        self.chart.show_chart(list(_CHARTS.values())[number])

    def go_to_day(self, day: int) -> None:
        number = self.year.row_on(day)
        if number is not None:
            fields = (found.field for found in self._session.findings if found.field.startswith(f"{PATH}.{number}."))
            self._sheet.reveal(next(fields, f"{PATH}.{number}.distance"))

    def pick_month(self, number: int) -> None:
        """The line of the whole year shows every month again."""
        month = date(self.year.year, number + 1, 1) if number < 12 else None
        self._sheet.show_only(replace(self._sheet.log.filter, month=month))

    def _list_months(self) -> None:
        if not self.year.year:
            return
        months = self.year.months
        totals: dict[str, float] = {}
        for fuel, tonnes in (pair for month in months for pair in month.fuel.items() if pair[1]):
            totals[fuel] = totals.get(fuel, 0) + tonnes
        fuels = sorted(totals, key=totals.__getitem__, reverse=True)
        groups = [[fuel] for fuel in fuels] if len(fuels) <= _FUELS_APART else [fuels[:1], fuels[1:2], fuels[2:]]
        names = [log_cells.short_name(group[0]) if len(group) == 1 else "Others" for group in groups]
        has_hours = any(month.hours is not None for month in months)
        titles = ["Month", "Distance\n(nm)", *["At sea\n(h)"] * has_hours, *(f"{name}\n(t)" for name in names)]
        self.months.setColumnCount(len(titles))
        self.months.setHorizontalHeaderLabels(titles)
        if first := self.months.horizontalHeaderItem(0):
            first.setTextAlignment(Qt.AlignmentFlag.AlignLeft)
        hours = sum(month.hours or 0 for month in months)
        whole = Month(date.min, 1, sum(month.distance_nm for month in months), hours, totals, 0)
        for number, month in enumerate([*months, whole]):
            amounts = [sum(month.fuel.get(fuel, 0) for fuel in group) for group in groups]
            figures = [figure(month.distance_nm, 0), *[figure(month.hours or 0, 0)] * has_hours]
            figures += [figure(amount, 1) for amount in amounts]
            self._show_month(number, month, figures if month.reports else ["–"] * len(figures))
        heights = self.months.horizontalHeader().sizeHint().height() + self.months.verticalHeader().length()
        self.months.setFixedHeight(heights + 4)

    def _show_month(self, number: int, month: Month, figures: list[str]) -> None:
        name = month_name(number + 1)[:3] if number < 12 else str(self.year.year)
        sign = f"  {SIGNS['warning']} {month.queried}" if month.queried else ""
        for column, text in enumerate([name + sign, *figures]):
            item = QTableWidgetItem(text)
            if column:
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            if (month.queried and not column) or not month.reports:
                item.setForeground(tone_colour("warning" if month.queried else "note"))
            if number == 12:
                item.setFont(theme.font(bold=True))
            if month.first == self._sheet.log.filter.month:
                item.setBackground(theme.colour("selected"))
            self.months.setItem(number, column, item)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() is QEvent.Type.PaletteChange:
            self._list_months()
