"""The plain table of Vref options."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QGridLayout, QRadioButton

from seemp_studio.eexi._calculation import SpeedOption, judge
from seemp_studio.eexi.advice import advise
from seemp_studio.eexi.result import Eexi
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view
from seemp_studio.gui.panels._working_view import ResultButton
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets._look import (
    SIGNS,
    button,
    heading,
    hint,
    label,
    plain_symbols,
    show_if,
    sized,
    tooltip,
    verdict_tone,
)
from seemp_studio.model.design._speed import Route
from seemp_studio.model.numbers import figure


class _OptionRow:
    def __init__(self, session: Session, route: Route, grid: QGridLayout, row: int) -> None:
        self._session, self._route = session, route
        self.radio = QRadioButton(route.label)
        self.radio.clicked.connect(lambda: session.put("speed.route", route))
        self.speed = ResultButton(session, f"{route.label}, speed", lambda: [self._option.index.vref])
        self.index = ResultButton(session, f"{route.label}, EEXI", lambda: [self._option.index.value])
        self.limit = ResultButton(
            session,
            f"{route.label}, highest limit",
            lambda: [solved.value] if (solved := self._option.limit.index) else [],
        )
        self.remark, self.reason = label(wrap=False), hint()
        self.reason.setContentsMargins(0, 2, 0, 2)
        self.apply = button(
            "Apply", self._apply, "Use this option, and fit this overridable limit in place of any other."
        )
        self.apply.setAccessibleName(f"Apply the limit for {route.label}")
        for column, widget in enumerate((self.radio, self.speed, self.index, self.limit, self.remark, self.apply)):
            grid.addWidget(widget, row, column)
        self.estimate = hint("Estimate")
        grid.addWidget(self.estimate, row, 5)
        grid.addWidget(self.reason, row, 1, 1, 6)
        grid.setRowMinimumHeight(row, self.apply.sizeHint().height())

    @property
    def _option(self) -> SpeedOption:
        eexi = self._session.assessment.eexi
        assert eexi is not None
        return eexi.option(self._route)

    def _apply(self) -> None:
        eexi = self._session.assessment.eexi
        if eexi and (advice := advise(eexi, self._option)).project:
            self._session.replace(advice.project, f"Limit of {figure(advice.total_kw)} kW")

    def refresh(self, eexi: Eexi) -> None:
        option = eexi.option(self._route)
        obstacle, attained = option.obstacle, option.index.value
        solution = None if obstacle else option.limit
        for widget in (self.speed, self.index, self.remark):
            show_if(widget, solution)
        show_if(self.limit, solution and solution.total_kw)
        show_if(self.apply, solution and solution.total_kw and not solution.estimated)
        show_if(self.estimate, solution and solution.total_kw and solution.estimated)
        show_if(self.reason, obstacle)
        if solution is None:
            self.reason.setText(plain_symbols(obstacle.message if obstacle else ""))
            self.reason.setToolTip(tooltip(obstacle.clause if obstacle else ""))
            return
        tone = verdict_tone(judge(attained, eexi.required))
        self.speed.show_figure(figure(option.index.vref.number, 2))
        self.index.show_figure(f"{figure(attained.number, 2)} {SIGNS[tone]}".strip(), tone or "accent")
        if solution.total_kw:
            self.limit.show_figure(figure(solution.total_kw))
            rpm = f", {figure(solution.rpm, 1)} rpm" if solution.rpm else ""
            top = f"top speed {figure(solution.top_speed_kn, 2)} kn{rpm}"
            self.remark.setText(f"Vref {figure(solution.speed_kn, 2)} kn; {top}")
        else:
            self.remark.setText("Needs more data" if solution.obstacle else solution.summary)
        estimate = (
            "The stated speed holds at one power only, so the cube law is assumed. A curve or trial must confirm it."
        )
        self.remark.setToolTip(tooltip(solution.obstacle, estimate if solution.estimated else ""))


class Options(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._messages, self._radios = session, Messages(), QButtonGroup(self)
        self.box.setContentsMargins(0, 8, 0, 0)
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        grid.setColumnStretch(6, 1)
        grid.setColumnMinimumWidth(3, 12 * self.fontMetrics().averageCharWidth())
        for column, title in enumerate(("Vref from", "Vref (kn)", "EEXI", "Highest\nlimit (kW)", "At that limit")):
            grid.addWidget(
                sized(label(title, wrap=False), bold=True),
                0,
                column,
                Qt.AlignmentFlag.AlignHCenter if 0 < column < 4 else Qt.AlignmentFlag.AlignLeft,
            )
        self.rows = {route: _OptionRow(session, route, grid, row) for row, route in enumerate(Route, 1)}
        for row in self.rows.values():
            self._radios.addButton(row.radio)
        self.box.addWidget(heading("Vref options: pick the one for the technical file"))
        self.box.addLayout(grid)
        self.box.addWidget(self._messages)

    def refresh(self) -> None:
        eexi = self._session.assessment.eexi
        show_if(self, eexi)
        if eexi is None:
            return
        self._radios.setExclusive(False)
        for route, row in self.rows.items():
            row.radio.setChecked(route is eexi.project.speed.route)
            row.refresh(eexi)
        self._radios.setExclusive(True)
        self._messages.show_findings(self._session.findings_at("speed.route"))

    def reveal(self, path: str) -> bool:
        return path == "speed.route" and bring_into_view(
            self.rows[self._session.project.speed.route or Route.STATED].radio
        )
