"""The Auxiliary power page."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent

from seemp_studio.eexi.machinery import power_table
from seemp_studio.gui.forms.grid import Grid
from seemp_studio.gui.forms.loads_model import LoadsModel
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.pages.index._verdict import filling
from seemp_studio.gui.panels import (
    Card,
    Charts,
    Columns,
    EquationView,
    Page,
    Tab,
    Tabs,
    When,
    group,
    growing,
    show_working,
)
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import BigFigure, Cell, RowTable, Stat, hint, row, show_if, theme, tooltip
from seemp_studio.model.design import AuxiliaryMethod
from seemp_studio.model.numbers import figure
from seemp_studio.model.paths import put, spec_at
from seemp_studio.model.ship import ShipType
from seemp_studio.review.figures import Figures
from seemp_studio.working.quantity import Quantity

_PASSENGER_SHIPS = (ShipType.CRUISE_PASSENGER, ShipType.RORO_PASSENGER)
_WHEN_IT_SUITS = {
    AuxiliaryMethod.FORMULA: "The usual way for a cargo ship. It needs no further paper.",
    AuxiliaryMethod.TABLE: "Where the formula is far from the real load at sea, as on a passenger ship.",
    AuxiliaryMethod.MONITORED: "Where there is no power table, but a year's records of the load at sea.",
    AuxiliaryMethod.APPROXIMATE: "A last resort for a cruise or ro-ro passenger ship with neither table nor records.",
    AuxiliaryMethod.STATED: "Where a power table has been validated already.",
}


def _is_tabled(figures: Figures) -> bool:
    return figures.project.auxiliary.method is AuxiliaryMethod.TABLE


def _p_ae(figures: Figures) -> Quantity | None:
    result = figures.eexi or figures.eedi
    return figures.table_p_ae if _is_tabled(figures) else result.plant.p_ae if result else None


class Result(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.p_ae = BigFigure(lambda: self._explain(_p_ae(session.assessment)))
        self.sea_load = Stat("Electric load at sea", lambda: self._explain(session.assessment.table_load))
        self.efficiency = Stat("Generator efficiency", self._efficiency_pressed)
        self.p_ae.remark.setWordWrap(False)
        self.box.addLayout(row(self.p_ae, None, self.sea_load, self.efficiency, spacing=22))

    def _explain(self, quantity: Quantity | None) -> None:
        if quantity is not None:
            show_working(self, self._session, [quantity])

    def _efficiency_pressed(self) -> None:
        self._session.field_wanted.emit("generators.0.efficiency" if self._session.project.generators else "generators")

    def refresh(self) -> None:
        figures = self._session.assessment
        power = _p_ae(figures)
        self.p_ae.show_figure(figure(power.number if power else None, 1), "kW")
        for stat in (self.sea_load, self.efficiency):
            show_if(stat, _is_tabled(figures))
        if _is_tabled(figures):
            efficiency = figures.generator_efficiency.number
            self.sea_load.show_figure(figure(figures.table_load.number, 1), "kW")
            self.efficiency.show_figure(
                figure(efficiency, 3) if efficiency else "Enter it", tone="" if efficiency else "accent"
            )


class GroupTotals(Part):
    """Each load group as a bar, in two columns."""

    _LINE = 21

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.totals: dict[str, float] = {}

    def sizeHint(self) -> QSize:
        return QSize(480, 6 * self._LINE)

    def minimumSizeHint(self) -> QSize:
        return QSize(300, max(6, (len(self.totals) + 1) // 2) * self._LINE)

    def refresh(self) -> None:
        groups = power_table(self._session.project.auxiliary.loads).groups
        totals = {key.label if key else "No group": kw for key, kw in groups.items()}
        if totals != self.totals:
            self.totals = totals
            words = "\n".join(f"{name}: {figure(kw, 1)} kW" for name, kw in totals.items())
            self.setAccessibleName(words)
            self.setToolTip(tooltip(*words.splitlines()))
            self.updateGeometry()
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, middle = QPainter(self), Qt.AlignmentFlag.AlignVCenter
        painter.setFont(theme.font(theme.SMALL))
        if not self.totals:
            painter.setPen(theme.colour("muted"))
            painter.drawText(
                self.rect(), Qt.AlignmentFlag.AlignCenter, "Paste or import the yard's load balance below."
            )
        columns = 1 if len(self.totals) <= 6 else 2
        lines, width = -(-len(self.totals) // columns), (self.width() - 20 * (columns - 1)) / columns
        most = max(self.totals.values(), default=0) or 1
        for number, (name, kw) in enumerate(self.totals.items()):
            line = QRectF(number // lines * (width + 20), number % lines * self._LINE, width, self._LINE)
            painter.fillRect(line.adjusted(0, 1, -width * (1 - kw / most), -1), theme.colour("selected"))
            painter.setPen(theme.colour("ink"))
            fitted = painter.fontMetrics().elidedText(name, Qt.TextElideMode.ElideRight, int(width) - 56)
            painter.drawText(line.adjusted(4, 0, 0, 0), middle, fitted)
            painter.drawText(line.adjusted(0, 0, -4, 0), middle | Qt.AlignmentFlag.AlignRight, figure(kw, 1))


class Working(Part):
    """The formula with this ship's figures in it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._said = session, ""
        self._equation: EquationView | None = None

    def refresh(self) -> None:
        power = _p_ae(self._session.assessment)
        equation = EquationView(power) if power is not None and power.known and power.args else None
        said = equation.accessibleName() if equation else ""
        if said != self._said:
            if self._equation:
                self._equation.hide()
                self._equation.deleteLater()
            self._equation, self._said = equation, said
            if equation:
                self.box.addWidget(equation)
        show_if(self, said)


class Methods(Part):
    """What each way of finding P_AE would give this ship."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.table = RowTable("Ways to find PAE", ["Way", "When it suits", "PAE (kW)", "Attained", ""], (2, 3), 1)
        self.box.addWidget(self.table)
        self.box.addWidget(hint("MEPC.350(78) 2.2.2. Any way but the formula needs a paper that the verifier accepts."))

    def _line(self, method: AuxiliaryMethod) -> list[Cell | str]:
        session = self._session
        in_use = method is session.project.auxiliary.method
        figures = session.assessment if in_use else Figures(put(session.project, "auxiliary.method", method))
        power, index = _p_ae(figures), figures.eexi or figures.eedi
        use = Cell("Use this", action=lambda: session.put("auxiliary.method", method))
        return [
            method.label,
            Cell(_WHEN_IT_SUITS[method], "note"),
            figure(power.number if power else None, 1),
            figure(index.attained.number if index else None, 2),
            Cell("In use", "accent", chip=True) if in_use else use,
        ]

    def refresh(self) -> None:
        if self._session.is_reviewed:
            project = self._session.project
            may_approximate = project.ship.ship_type in _PASSENGER_SHIPS
            methods = [
                method
                for method in _WHEN_IT_SUITS
                if method is not AuxiliaryMethod.APPROXIMATE or may_approximate or method is project.auxiliary.method
            ]
            self.table.show_rows(list(map(self._line, methods)), methods.index(project.auxiliary.method))


def page(session: Session) -> Page:
    def tabled() -> bool:
        return _is_tabled(session.assessment)

    def loads() -> Part:
        spec = spec_at(session.project, "auxiliary.loads")
        grid = Grid(LoadsModel(Place(session, "auxiliary.loads"), spec), spec, most_rows=0, titled=False)
        grid.paths = ("auxiliary.loads",)
        return Card("", growing(grid))

    result = Card("Auxiliary power PAE", Result(session), group(session, "", "auxiliary", "method p_ae_kw record"))
    totals = When(tabled, Card("Load at sea by group (kW)", GroupTotals(session)))
    tabs = Tabs(
        session,
        Tab("Electric power table", loads, "auxiliary.loads"),
        Tab("Validation form", lambda: Card("", group(session, "", "auxiliary.form")), "auxiliary.form"),
        Tab("Other ways", lambda: Card("", Methods(session))),
    )
    ways = When(lambda: not tabled(), Card("What each way gives", Methods(session)))
    working = When(lambda: not tabled(), Card("Working", Working(session)))
    chart = Charts({"makeup": ""}, lambda: session.assessment)
    chart.view.setAccessibleName("Chart: what the index is made of")
    share = When(lambda: not tabled(), Card("Its share of the index", filling(chart)))
    top = Columns(result, totals, working, shares=(5, 6, 6), least=440)
    return Page(session, [top, When(tabled, tabs), ways, share])
