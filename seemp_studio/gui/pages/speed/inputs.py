"""The first tab of the Speed page: the routes, and under them the inputs of the one that is picked."""

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.measured import sea_trial
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view
from seemp_studio.gui.pages.speed.curves import Curves, PointsGrid
from seemp_studio.gui.pages.speed.routes import Routes
from seemp_studio.gui.panels import Card, Charts, Fold, Page, When, group, show_working
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import BigFigure, RowTable, link, row, show_if
from seemp_studio.model.design import Curve, Draught, Route, Trial, TrialData
from seemp_studio.model.fields import Spec
from seemp_studio.model.numbers import figure
from seemp_studio.working.findings import errors_in

_TRIALS = {
    Draught.BALLAST: "Sea trial in ballast",
    Draught.DESIGN: "Sea trial at the design draught",
    Draught.EEXI: "Sea trial at the EEXI draught",
}
_WEATHER = "place witness water_depth_m beaufort wave_m air_c air_hpa sea_c sea_density"
_BY_CURVE = (Route.CURVE, Route.CURVE_DESIGN, Route.CALIBRATED, Route.RETROFIT)


def points_table(place: Place, spec: Spec) -> Part | None:
    return PointsGrid(place, Trial, 8) if place.own == "points" else None


class GoTo(Part):
    """A link to a field on another tab."""

    def __init__(self, session: Session, text: str, path: str) -> None:
        super().__init__()
        self.box.addLayout(row(link(text, lambda: session.field_wanted.emit(path)), None))


class _Ratios(Part):
    """Each setting of a trial against the curve at its draught."""

    def __init__(self, session: Session, draught: Draught) -> None:
        super().__init__()
        self._session, self._draught = session, draught
        self.table = RowTable(
            "Ratios", ("Against the curve", "Speed (kn)", "Trial (kW)", "Curve (kW)", "Ratio"), (1, 2, 3, 4)
        )
        self.box.addWidget(self.table)

    def refresh(self) -> None:
        trial = sea_trial(self._session.project, self._draught)
        try:
            ratios = trial.ratios(trial.prediction) if trial.entered and trial.prediction else []
        except RouteClosedError:
            ratios = []
        show_if(self, ratios)
        self.table.show_rows(
            [
                [
                    one.point.title.capitalize() if one.point.tag else "Service point",
                    figure(one.point.speed.number, 2),
                    *(figure(power.number, 0) for power in (one.point.power, one.predicted)),
                    figure(one.value.number, 4),
                ]
                for one in ratios
            ]
        )


def _trial(session: Session, draught: Draught) -> Fold:
    path = f"speed.trial_{draught}"
    loading = "dwt " * (draught is Draught.DESIGN) + "draught_fore_m draught_aft_m displacement_t"
    loading += " trimmed" * (draught is Draught.DESIGN)
    corrected = When(
        lambda: session.get(path).holds is not TrialData.RUNS,
        group(
            session,
            "",
            path,
            f"speed_kn power_kw points runs power_kind efficiency report held_on {loading}",
            special=points_table,
        ),
        _Ratios(session, draught),
        group(session, "Place, weather and analysis", path, f"standard new_trial {_WEATHER}", folded=True),
    )
    raw = When(
        lambda: session.get(path).holds is TrialData.RUNS,
        GoTo(session, "Open the runs and their analysis", f"{path}.raw_runs"),
    )
    return Fold(session, _TRIALS[draught], group(session, "", path, "holds"), corrected, raw, holds=path)


class _EediSpeed(Part):
    """In place of the routes, for a job with no EEXI."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._messages = session, Messages()
        self._figure = BigFigure(self._show_working)
        self.box.addWidget(self._figure)
        self.box.addWidget(self._messages)

    def _show_working(self) -> None:
        eedi = self._session.assessment.eedi
        show_working(self, self._session, [eedi.index.vref] if eedi else [])

    def refresh(self) -> None:
        assessment = self._session.assessment
        show_if(self, assessment.eedi and not assessment.eexi)
        if assessment.eedi and not assessment.eexi:
            speed, power = assessment.eedi.index.vref, assessment.eedi.plant.point.shaft
            self._figure.show_figure(figure(speed.number, 2), f"kn at {figure(power.number, 0)} kW, for the EEDI")
            self._messages.show_findings(errors_in(speed.findings))


class _Inputs(Page):
    def __init__(self, session: Session) -> None:
        self._session, self.curves = session, Curves(session)
        self.routes = Routes(session, self._pick)
        self.trials = {draught: _trial(session, draught) for draught in _TRIALS}
        self.stated = Fold(session, "Speed stated in an approved document", group(session, "", "speed.stated"))
        self.retrofit = Fold(session, "Energy-saving retrofit", group(session, "", "speed.retrofit"))
        history = group(session, "", "speed", "eexi_displacement_t draught_changed sister_ship")
        self.history = Fold(session, "Displacement and history", history)
        self.estimation = Fold(session, "How the curves were estimated", group(session, "", "speed", "estimation"))
        self._folds = (self.stated, *self.trials.values(), self.retrofit, self.history, self.estimation)
        self._cards = {fold: Card("", fold) for fold in self._folds}
        self._curves_card = Card("", self.curves)
        parts: list[Part] = [
            Card("Reference speed from", self.routes, _EediSpeed(session)),
            self._curves_card,
            *self._cards.values(),
        ]
        charts = {"power": "Power curves", **({"limit": "EEXI against the limit"} if session.assessment.eexi else {})}
        drawn = Charts(charts, lambda: session.assessment)
        super().__init__(session, parts, beside=[drawn], share=0.52)
        self._route: Route | None = None
        self._open_inputs(session.project.speed.route)

    def _needed_by(self, route: Route | None) -> list[Fold]:
        speed = self._session.project.speed
        entered = [fold for draught, fold in self.trials.items() if getattr(speed, f"trial_{draught}").entered]
        return {
            Route.STATED: [self.stated],
            Route.TRIAL_EEXI: [self.trials[Draught.EEXI]],
            Route.TRIAL_DESIGN: [self.trials[Draught.DESIGN]],
            Route.CALIBRATED: entered or [self.trials[Draught.BALLAST]],
            Route.RETROFIT: [self.retrofit, *entered],
            None: entered,
        }.get(route, [])

    def _open_inputs(self, route: Route | None) -> None:
        """They open, and come first under the routes."""
        self._route, needed = route, self._needed_by(route)
        for fold in self._folds:
            fold.heading.toggle.setChecked(fold in needed)
        first, rest = [self._cards[fold] for fold in needed], [self._cards[f] for f in self._folds if f not in needed]
        order = [self._curves_card, *first] if route in (*_BY_CURVE, None) else [*first, self._curves_card]
        column = self._columns[0].stack.box
        for place, card in enumerate((*order, *rest), 1):
            column.insertWidget(place, card)

    def _pick(self, route: Route) -> None:
        speed = self._session.project.speed.but(route=route)
        # The arrow keys pick each route on their way, and should leave nothing behind.
        is_clicked = self.routes.rows[route].radio.underMouse()
        if route in _BY_CURVE and not speed.curves and is_clicked:
            speed = speed.but(curves=(Curve(draught=Draught.DESIGN) if route is Route.CURVE_DESIGN else Curve(),))
            self.curves.details.heading.toggle.setChecked(True)
        self._session.put("speed", speed, "Vref from")
        if route is Route.IN_SERVICE and not speed.in_service.has_runs and is_clicked:
            self._session.field_wanted.emit("speed.in_service.runs")

    def refresh(self) -> None:
        if self._session.project.speed.route is not self._route:
            self._open_inputs(self._session.project.speed.route)
        super().refresh()

    def reveal(self, path: str) -> bool:
        return super().reveal(path) or bring_into_view(self.curves.add_button)


def reference_speed(session: Session) -> Page:
    return _Inputs(session)
