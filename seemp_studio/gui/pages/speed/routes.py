"""The routes to Vref side by side. Those that the ship's papers do not open fold away."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QRadioButton, QWidget

from seemp_studio.eexi._calculation import SpeedOption, judge
from seemp_studio.eexi.advice import advise
from seemp_studio.eexi.limit import Outcome
from seemp_studio.eexi.result import Eexi
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view
from seemp_studio.gui.panels import show_working
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    SIGNS,
    hint,
    label,
    link,
    plain_symbols,
    row,
    set_style,
    set_tone,
    show_if,
    sized,
    theme,
    tooltip,
    verdict_tone,
)
from seemp_studio.model.design import Route
from seemp_studio.model.numbers import figure

_TITLES = {"Vref (kn)": 9, "EEXI": 9, "Highest limit (kW)": 17}
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_COUNTS = ("No", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine")

# Said in place of each route's obstacle until one is picked.
_NEEDS = {
    Route.STATED: "A speed at one power, from an EEDI or EEXI file or a verified report.",
    Route.CURVE: "A model test, a calculation or the approved EEDI curve.",
    Route.TRIAL_EEXI: "A trial with double runs, at the summer draught or 70 % for a containership.",
    Route.TRIAL_DESIGN: "A trial with double runs, loaded and on an even keel.",
    Route.CURVE_DESIGN: "A curve at another loaded draught, on an even keel.",
    Route.CALIBRATED: "A trial, often in ballast, with model curves at both draughts.",
    Route.RETROFIT: "Comparative tests of the device, or a sister ship's saving.",
    Route.IN_SERVICE: "Double runs at four settings, to MEPC.1/Circ.901.",
    Route.APPROXIMATE: "Only the ship's type, size and power. It gives a cautious speed.",
}


class _Line(QWidget):
    """A row of the table, with a hairline under it."""

    def __init__(self) -> None:
        super().__init__()
        self.is_current, self.grid = False, QGridLayout(self)
        self.grid.setContentsMargins(8, 5, 8, 6)
        self.grid.setSpacing(0)
        self.grid.setColumnStretch(0, 1)
        for column, digits in enumerate(_TITLES.values(), 1):
            self.grid.setColumnMinimumWidth(column, digits * self.fontMetrics().horizontalAdvance("0"))

    def paintEvent(self, event: QPaintEvent) -> None:
        painter = QPainter(self)
        if self.is_current:
            painter.fillRect(self.rect(), theme.colour("selected"))
        painter.fillRect(0, self.height() - 1, self.width(), 1, theme.colour("rule"))


class RouteRow(_Line):
    def __init__(self, session: Session, route: Route, pick: Callable[[], None]) -> None:
        super().__init__()
        self._session, self._route = session, route
        self.radio, self.reason = QRadioButton(route.label), hint()
        self.radio.clicked.connect(lambda: pick())
        self.speed = link("", lambda: show_working(self, session, [self._option.index.vref]), "Show the working")
        self.index = link("", lambda: show_working(self, session, [self._option.index.value]), "Show the working")
        self.limit = link("", lambda: session.field_wanted.emit("limitation.kind"))
        self.no_limit = set_style(label(wrap=False), "tone", "note")
        self.reason.setContentsMargins(22, 1, 0, 0)
        self.grid.addWidget(self.radio, 0, 0)
        for column, widget in ((1, self.speed), (2, self.index), (3, self.limit), (3, self.no_limit)):
            self.grid.addWidget(widget, 0, column, _RIGHT)
        self.grid.addWidget(self.reason, 1, 0, 1, 4)

    @property
    def _option(self) -> SpeedOption:
        eexi = self._session.assessment.eexi
        assert eexi is not None
        return eexi.option(self._route)

    def refresh(self, eexi: Eexi) -> None:
        option, is_current = eexi.option(self._route), eexi.project.speed.route is self._route
        self.radio.setChecked(is_current)
        if is_current != self.is_current:
            self.is_current = is_current
            self.update()
        obstacle, attained = option.obstacle, option.index.value
        show_if(self.reason, obstacle)
        for widget in (self.speed, self.index):
            show_if(widget, not obstacle)
        if obstacle:
            is_menu = eexi.project.speed.route is None
            self.reason.setText(_NEEDS[self._route] if is_menu else plain_symbols(obstacle.message))
            self.reason.setToolTip(tooltip(plain_symbols(obstacle.message) * is_menu, obstacle.clause))
            set_tone(self.reason, "warning" if is_current else "note")
            show_if(self.limit, False)
            show_if(self.no_limit, False)
            return
        tone = verdict_tone(judge(attained, eexi.required))
        self._show(self.speed, "speed", figure(option.index.vref.number, 2))
        self._show(self.index, "EEXI", f"{figure(attained.number, 2)} {SIGNS[tone]}".strip())
        set_tone(self.index, tone)
        # The advice takes several solutions, so it waits for a pause in the typing.
        if self._session.is_reviewed:
            self._show_limit(eexi, option)

    def _show(self, figure_link: QWidget, what: str, text: str) -> None:
        figure_link.setProperty("text", text)
        figure_link.setAccessibleName(f"{self._route.label}, {what}: {text}")

    def _show_limit(self, eexi: Eexi, option: SpeedOption) -> None:
        advice = advise(eexi, option)
        show_if(self.limit, advice.total_kw)
        show_if(self.no_limit, not advice.total_kw)
        self._show(self.limit, "highest limit", f"{'about ' * bool(advice.caveat)}{figure(advice.total_kw, 0)}")
        self.limit.setToolTip(tooltip(plain_symbols(advice.caveat), "The limit is fitted under Result and limit."))
        self.no_limit.setText(
            {Outcome.NOT_NEEDED: "None needed", Outcome.NO_HELP: "None helps"}.get(advice.outcome, "–")
        )


class Routes(Part):
    """`pick` is called with the route that the user picks."""

    paths = ("speed.route",)

    def __init__(self, session: Session, pick: Callable[[Route], None]) -> None:
        super().__init__()
        self._session, self._radios, self._messages = session, QButtonGroup(self), Messages()
        self._shows_all = False
        self.box.setSpacing(0)
        header = _Line()
        for column, title in enumerate(("Route", *_TITLES)):
            made = set_style(sized(label(title, wrap=False), theme.SMALL, bold=True), "tone", "note")
            header.grid.addWidget(made, 0, column, _RIGHT if column else Qt.AlignmentFlag.AlignLeft)
        self.box.addWidget(header)
        self.rows = {route: RouteRow(session, route, partial(self._picked, pick, route)) for route in Route}
        for line in self.rows.values():
            self._radios.addButton(line.radio)
            self.box.addWidget(line)
        self.more = link("", self._toggle)
        self.box.addSpacing(theme.LINE_GAP)
        self.box.addLayout(row(self.more, None))
        self.box.addWidget(self._messages)

    def _picked(self, pick: Callable[[Route], None], route: Route) -> None:
        # The arrow keys pick each route on their way, and the list must not close under them.
        self._shows_all = self._shows_all and not self.rows[route].radio.underMouse()
        pick(route)
        self.refresh()

    @property
    def _is_listing(self) -> bool:
        return all(not line.isHidden() for line in self.rows.values())

    def _toggle(self) -> None:
        self._shows_all = not self._is_listing
        self.refresh()

    def refresh(self) -> None:
        eexi = self._session.assessment.eexi
        show_if(self, eexi)
        if eexi is None:
            return
        chosen = eexi.project.speed.route
        # With no route chosen yet, the closed ones are the menu of what can be entered.
        self._shows_all = self._shows_all or chosen is None
        closed = [route for route in Route if route is not chosen and eexi.option(route).obstacle]
        self._radios.setExclusive(False)
        for route, line in self.rows.items():
            if is_shown := self._shows_all or route not in closed:
                line.refresh(eexi)
            else:
                line.radio.setChecked(False)
            show_if(line, is_shown)
        self._radios.setExclusive(True)
        more = f"{_COUNTS[len(closed)]} more route{'s need' if len(closed) > 1 else ' needs'} other papers"
        self.more.setText("▾ Show only the open routes" if self._shows_all else f"▸ {more}")
        show_if(self.more, closed and chosen)
        said = eexi.chosen.obstacle if eexi.chosen else None
        found = self._session.findings_at("speed.route")
        self._messages.show_findings([one for one in found if not said or not one.is_same(said)])

    def reveal(self, path: str) -> bool:
        chosen = self._session.project.speed.route or Route.STATED
        return path == "speed.route" and bring_into_view(self.rows[chosen].radio)
