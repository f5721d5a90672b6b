"""The table of a fleet's ships."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QRectF, QSize, QSortFilterProxyModel, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from seemp_studio.fleet.outline import COMPLIES, FAILS, NOT_KNOWN, UNREADABLE, DocumentOutline, Outline
from seemp_studio.fleet.overview import STATE_COLUMNS
from seemp_studio.gui.forms.frozen import FrozenView
from seemp_studio.gui.forms.table_model import TOP, Index
from seemp_studio.gui.widgets import SIGNS, chip_size, offer_commands, paint_chip, theme, tone_colour, tooltip
from seemp_studio.model import clock
from seemp_studio.model.dates import long_date
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import Rating
from seemp_studio.review.states import State

_Role = Qt.ItemDataRole
STATE_TONES = {State.READY: "good", State.TO_CHECK: "warning", State.DRAFT: "error"}
_YEARS_SHOWN, _SOON_DAYS, _PADDING = 4, 45, 7
_WIDEST_COLUMN, _NARROWEST_LAST = 200, 130
_LAST = float("inf")


class Shown(NamedTuple):
    """A cell: a chip, text after it, or both. Cells sort by `order`, or else by their words."""

    text: str = ""
    chip: str = ""
    tone: str = ""
    tip: str = ""
    order: float | None = None

    @property
    def words(self) -> str:
        return f"{self.chip} {self.text}".strip()


class ShipColumn(NamedTuple):
    title: str
    cell: Callable[[Outline], Shown]
    right: bool = False


def _eexi(ship: Outline) -> Shown:
    attained, required = figure(ship.attained_eexi, 2), figure(ship.required_eexi, 2)
    source = "Approved value." if ship.eexi_is_approved else "Calculated."
    if ship.eexi_verdict in (COMPLIES, FAILS):
        tone, sign = ("good", "≤") if ship.eexi_verdict == COMPLIES else ("error", ">")
        chip = f"{SIGNS[tone]} {attained} {sign} {required}"
        return Shown("", chip, tone, f"{ship.eexi_verdict}. {source}", ship.margin_pct)
    if ship.eexi_verdict == UNREADABLE:
        return Shown("", UNREADABLE, "error", ship.fault, -_LAST)
    return Shown(ship.eexi_verdict, tone="note", order=_LAST)


def _rating(rating: Rating | None, mark: str = "", tip: str = "") -> Shown:
    if rating is None:
        return Shown("–", tone="note", tip=tip or NOT_KNOWN, order=_LAST)
    return Shown(mark, rating.value, rating.value, tip, list(Rating).index(rating))


def _year(number: int) -> ShipColumn:
    def cell(ship: Outline) -> Shown:
        year = ship.years.get(number)
        if year is None:
            return _rating(None, tip="Not known: no fuel data." if ship.cii_applies else "The CII does not apply.")
        tip = f"{year.words}: attained {figure(year.attained, 3)}, required {figure(year.required, 3)}."
        return _rating(year.rating, {"part year": "part", "provisional": "prov."}.get(year.mark, year.mark), tip)

    return ShipColumn(f"CII\n{number}", cell)


def _projection(number: int, planned: bool) -> ShipColumn:
    def cell(ship: Outline) -> Shown:
        ratings = ship.planned if planned else ship.unchanged
        tip = ", ".join(f"{rating} in {year}" for year, rating in ratings.items())
        if tip and not planned:
            tip = f"Trading as in its latest whole year: {tip}"
        if not planned and ship.corrective:
            tip += f". A plan of corrective actions by {long_date(ship.corrective.deadline)}: {ship.corrective.reason}."
        return _rating(ratings.get(number), tip=tip)

    return ShipColumn(f"{number}\n{'by plan' if planned else 'no plan'}", cell)


def _state(document: DocumentOutline | None) -> Shown:
    if document is None:
        return Shown("–", tone="note", order=_LAST)
    tone = "accent" if document.awaits_issue else STATE_TONES[document.state]
    chip = f"{SIGNS[tone]} {document.words}" if document.state is State.READY else document.words
    return Shown("", chip, tone, document.next_step, list(State).index(document.state) + document.awaits_issue / 2)


def _revision(ship: Outline) -> Shown:
    seemp = ship.seemp
    if seemp is None or not seemp.revision:
        return Shown("Not issued" if seemp else "", tone="note")
    return Shown(seemp.revision + ", changed" * seemp.changed, tone="warning" * seemp.changed, tip=seemp.standing)


def _others(ship: Outline) -> Shown:
    """The worst of them, with each named in the tip."""
    documents = [document for key, document in ship.documents.items() if key in STATE_COLUMNS]
    if not documents:
        return _state(None)
    worst = min((document.state for document in documents), key=list(State).index)
    count = sum(document.state is worst for document in documents)
    words = {State.DRAFT: f"{count} draft{'s' * (count > 1)}", State.TO_CHECK: f"{count} to check"}
    tip = "\n".join(f"{document.title}: {document.words}" for document in documents)
    chip = words.get(worst, f"{SIGNS['good']} Ready")
    return Shown("", chip, STATE_TONES[worst], tip, list(State).index(worst))


def urgency(due: date) -> str:
    days = (due - clock.today()).days
    return "error" if days < 0 else "warning" if days <= _SOON_DAYS else "note"


def _deadline(ship: Outline) -> Shown:
    if not ship.deadlines:
        return Shown(ship.fault, tone="note", tip=ship.fault, order=_LAST)
    first = ship.deadlines[0]
    tip = "\n".join(f"{long_date(deadline.due)}: {deadline.what}" for deadline in ship.deadlines)
    chip = "Overdue" if first.overdue else first.span(clock.today()).capitalize()
    return Shown(first.task, chip, urgency(first.due), tip, first.due.toordinal())


def columns_for(ships: Sequence[Outline]) -> list[ShipColumn]:
    years = sorted({year for ship in ships for year in ship.years})[-_YEARS_SHOWN:]
    coming = max([clock.today().year + (clock.today().month > 6), *(year + 1 for year in years)])
    return [
        ShipColumn("Ship", lambda ship: Shown(ship.name, tip=" ".join(filter(None, (ship.name, ship.imo, ship.flag))))),
        ShipColumn("Type", lambda ship: Shown(_short_type(ship))),
        ShipColumn("DWT", lambda ship: Shown(figure(ship.dwt, 0), order=ship.dwt or _LAST), right=True),
        ShipColumn("EEXI", _eexi),
        *map(_year, years),
        *([_projection(coming, False), _projection(coming, True)] if years else ()),
        ShipColumn("SEEMP", lambda ship: _state(ship.seemp)),
        ShipColumn("Revision", _revision),
        *[ShipColumn("Other\ndocuments", _others)]
        * any(key in ship.documents for ship in ships for key in STATE_COLUMNS),
        ShipColumn("Next deadline", _deadline),
    ]


def _short_type(ship: Outline) -> str:
    label = ship.ship_type.label if ship.ship_type else ""
    return label.replace("Ro-ro cargo ship (v", "V").rstrip(")").removesuffix(" ship")


class ShipsModel(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.columns: list[ShipColumn] = []
        self._ships: Sequence[Outline] = ()
        self._cells: dict[tuple[int, int], Shown] = {}

    def show_ships(self, ships: Sequence[Outline]) -> None:
        self.beginResetModel()
        self._ships, self.columns, self._cells = ships, columns_for(ships), {}
        self.endResetModel()

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self._ships)

    def columnCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation is not Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        if role == _Role.TextAlignmentRole:
            return _alignment(self.columns[section].right, Qt.AlignmentFlag.AlignBottom)
        return self.columns[section].title if role == _Role.DisplayRole else None

    def shown(self, row: int, column: int) -> Shown:
        if (row, column) not in self._cells:
            self._cells[row, column] = self.columns[column].cell(self._ships[row])
        return self._cells[row, column]

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        cell = self.shown(index.row(), index.column())
        if role == _Role.DisplayRole:
            return cell.words
        if role == _Role.UserRole:
            return cell.words.casefold() if cell.order is None else float(cell.order)
        if role == _Role.AccessibleTextRole:
            return f"{cell.words} {cell.tip}".strip()
        if role == _Role.ToolTipRole:
            return tooltip(*cell.tip.splitlines())
        return None

    def words_of(self, row: int) -> str:
        """What the filter looks through."""
        ship = self._ships[row]
        cells = (self.shown(row, column).words for column in range(len(self.columns)))
        return " ".join((*cells, ship.imo, ship.flag, ship.company, ship.eexi_verdict))


def _alignment(right: bool, height: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignVCenter) -> int:
    return int((Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft) | height)


class SortedShips(QSortFilterProxyModel):
    def __init__(self, ships: ShipsModel) -> None:
        super().__init__(ships)
        self.ships, self._wanted = ships, ""
        self.setSourceModel(ships)
        self.setSortRole(_Role.UserRole)

    def keep_those_with(self, words: str) -> None:
        self._wanted = words.casefold().strip()
        self.invalidate()

    def filterAcceptsRow(self, row: int, parent: Index) -> bool:
        return not self._wanted or self._wanted in self.ships.words_of(row).casefold()


class ChipDelegate(QStyledItemDelegate):
    def __init__(self, listed: SortedShips) -> None:
        super().__init__(listed)
        self._listed = listed

    def _cell(self, index: Index) -> Shown:
        return self._listed.ships.shown(self._listed.mapToSource(index).row(), index.column())

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        """The style draws the selection and the focus alone."""
        super().initStyleOption(option, index)
        option.text = ""

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        cell = self._cell(index)
        chip = chip_size(cell.chip).width() + 5 * bool(cell.text) if cell.chip else 0
        return QSize(chip + option.fontMetrics.horizontalAdvance(cell.text) + 2 * _PADDING + 2, 0)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        cell, right = self._cell(index), self._listed.ships.columns[index.column()].right
        room = QRectF(option.rect).adjusted(_PADDING, 0, -_PADDING, 0)
        if cell.chip:
            paint_chip(painter, room, cell.chip, cell.tone)
            room.adjust(chip_size(cell.chip).width() + 5, 0, 0, 0)
        text = option.fontMetrics.elidedText(
            " ".join(cell.text.split()), Qt.TextElideMode.ElideRight, int(room.width())
        )
        painter.save()
        painter.setPen(tone_colour("" if cell.chip else cell.tone))
        painter.drawText(room, _alignment(right), text)
        painter.fillRect(option.rect.left(), option.rect.bottom(), option.rect.width(), 1, theme.colour("rule"))
        painter.restore()


class ShipsTable(FrozenView):
    def __init__(self, listed: SortedShips) -> None:
        super().__init__()
        self.setModel(listed)
        self.setAccessibleName("Ships")
        self.setItemDelegate(ChipDelegate(listed))
        self.setSortingEnabled(True)
        self.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setTabKeyNavigation(False)
        self.setShowGrid(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 15)
        self.horizontalHeader().setResizeContentsPrecision(60)
        self.horizontalHeader().setHighlightSections(False)
        self.freeze()
        assert self.frozen is not None
        self.frozen.setItemDelegate(ChipDelegate(listed))
        offer_commands(
            self,
            ("Sort by this column, rising", "Alt+Up", lambda: self._sort(Qt.SortOrder.AscendingOrder)),
            ("Sort by this column, falling", "Alt+Down", lambda: self._sort(Qt.SortOrder.DescendingOrder)),
            ("Select none", "Esc", self.clearSelection),
        )

    def _sort(self, order: Qt.SortOrder) -> None:
        self.sortByColumn(max(self.currentIndex().column(), 0), order)

    def fit_columns(self) -> None:
        header, last = self.horizontalHeader(), self.model().columnCount() - 1
        header.setStretchLastSection(False)
        # Qt would leave room in every heading for the sorting arrow.
        header.setSortIndicatorShown(False)
        self.resizeColumnsToContents()
        header.setSortIndicatorShown(True)
        for column in range(last + 1):
            self.setColumnWidth(column, min(self.columnWidth(column), _WIDEST_COLUMN))
        self.setColumnWidth(last, _NARROWEST_LAST)
        header.setStretchLastSection(True)
