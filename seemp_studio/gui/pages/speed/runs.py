"""A tab for one set of raw runs: the result, the runs, their conditions and methods, and the charts."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtGui import QStandardItemModel
from PySide6.QtWidgets import QComboBox

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.measured import IN_SERVICE, REFERENCE, Measured, mean_ratio, measurement_at
from seemp_studio.eexi.trial.conditions import Condition, run_conditions
from seemp_studio.eexi.trial.corrections import setting_speeds, trial_hull
from seemp_studio.eexi.trial.sailed import read_runs
from seemp_studio.eexi.trial.waves import out_of_range
from seemp_studio.gui.forms.form import Field
from seemp_studio.gui.forms.grid import Grid
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.forms.rows_model import RowsModel
from seemp_studio.gui.forms.table_model import Column
from seemp_studio.gui.pages.speed.inputs import GoTo, points_table
from seemp_studio.gui.panels import Card, Charts, Columns, Page, Stack, When, group, show_working
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import (
    SIGNS,
    Cell,
    RowTable,
    Stat,
    label,
    link,
    plain_symbols,
    row,
    set_tone,
    show_if,
    theme,
)
from seemp_studio.model.design import Corrections, TrialData, WaveMethod
from seemp_studio.model.fields import Spec, specs
from seemp_studio.model.numbers import figure
from seemp_studio.review.trial_speed import index_from
from seemp_studio.working.entries import Entry
from seemp_studio.working.quantity import Quantity

_LOADING = "draught_fore_m draught_aft_m displacement_t"
_SURROUNDINGS = "water_depth_m beaufort air_c air_hpa sea_c sea_density anemometer_m"
_METHODS = "corrections current edition eta_d eta_s xi_p xi_n"
_WIND = "wind front_area_m2 coefficients side_area_m2 house_area_m2 centre_forward_m centre_height_m bridge_height_m"
_WAVES = "waves range_accepted slight_motions bow_length_m gyradius entrance_m run_m waves_measured"
_WATER = "wetted_m2 waterplane_m2 midship_m2 skip_water skip_depth"
_CHARTS = {"trial_points": "Points", "trial_corrections": "Corrections", "trial_current": "Current"}
# The table of results is for reading; the report holds a longer one whole.
_MOST_LINES = 24

Source = Callable[[], Measured]


class _RunsModel(RowsModel):
    def __init__(self, place: Place, spec: Spec, measured: Source) -> None:
        super().__init__(place, spec)
        self._measured = measured

    def read_state(self) -> tuple[list[Column], int]:
        columns, size = super().read_state()
        is_calculated = self._measured().data.analysis.corrections is Corrections.CALCULATED
        is_used = any(run.has("correction_kw") for run in self.place.value)
        return [column for column in columns if column.key != "correction_kw" or is_used or not is_calculated], size

    def row_name(self, row: int) -> str:
        return f"Run {row + 1}"


class _WaveMethod(Field):
    """A method is offered only within its range, unless the verifier accepts it beyond."""

    def __init__(self, session: Session, holder: Place, spec: Spec, measured: Source) -> None:
        super().__init__(holder, "waves", spec)
        self._session, self._measured = session, measured

    def refresh(self) -> None:
        super().refresh()
        measured, reasons = self._measured(), {}
        with suppress(RouteClosedError):
            hull = trial_hull(measured.entry, Entry(self._session.project.ship, "ship"))
            speeds = setting_speeds(read_runs(measured.entry)[0])
            reasons = {method: out_of_range(method, hull, speeds) for method in WaveMethod}
        assert isinstance(self.editor, QComboBox)
        model = self.editor.model()
        assert isinstance(model, QStandardItemModel)
        for number, method in enumerate(WaveMethod):
            item, reason = model.item(number), reasons.get(method, "")
            item.setEnabled(not reason or measured.data.analysis.range_accepted)
            item.setText(f"{method.label} (outside its range)" if reason else method.label)
            item.setToolTip(reason)


class _Result(Part):
    """The speed that the runs give, or the one thing that keeps them from giving it."""

    def __init__(self, session: Session, measured: Source) -> None:
        super().__init__()
        self._session, self._measured, self._field = session, measured, ""
        self._speed = Stat("Vref from these runs", lambda: show_working(self, session, [self._vref()]), theme.HUGE)
        self._ratio, self._count = (
            Stat(caption, scale=theme.LARGE) for caption in ("Power against the curve", "Runs that count")
        )
        self._speed.remark.setWordWrap(False)
        self._obstacle, self._mend = label(), link("Go to it", lambda: session.field_wanted.emit(self._field))
        self.box.addLayout(row(self._speed, self._ratio, self._count, None, spacing=36))
        line = row(self._obstacle, self._mend)
        line.setStretch(0, 1)
        self.box.addLayout(line)

    def _vref(self) -> Quantity | None:
        found = index_from(self._session.assessment, self._measured())
        return found[0].vref if found else None

    def refresh(self) -> None:
        measured, speed, ratio = self._measured(), self._vref(), None
        analysed = measured.analysed
        with suppress(RouteClosedError):
            ratio = mean_ratio(measured.ratios(measured.prediction), "").number if measured.prediction else None
        self._speed.show_figure(figure(speed.number if speed else None, 3), "kn")
        self._ratio.show_figure(figure(ratio, 4), "mean ratio")
        show_if(self._ratio, ratio)
        logged = len(analysed.runs) + len(analysed.left_out)
        self._count.show_figure(str(len(analysed.runs)) if logged else "–", f"of {logged}" if logged else "")
        errors = [one for one in speed.findings if one.severity == "error"] if speed and not speed.known else []
        obstacle = (analysed.refusal if measured.holds is TrialData.RUNS else None) or next(iter(errors), None)
        self._field = obstacle.field if obstacle else ""
        self._obstacle.setText(plain_symbols(obstacle.message) if obstacle else "")
        set_tone(self._obstacle, "warning" if obstacle and obstacle.blank else "error" if measured.entered else "note")
        show_if(self._obstacle, obstacle)
        show_if(self._mend, self._field and measured.entered)


class _Steps(Part):
    """Each run from its measured power to its corrected one."""

    def __init__(self, measured: Source) -> None:
        super().__init__()
        self._measured, self._shown = measured, measured().analysed.runs[:0]
        titles = ("Run", "Wind\n(kN)", "Waves\n(kN)", "Water\n(kN)", "Current\n(kn)", "Speed\n(kn)", "Power\n(kW)")
        self.table = RowTable("Corrected runs", titles, range(1, 7))
        self.table.spread(*[1] * 7)
        self.box.addWidget(self.table)

    def refresh(self) -> None:
        analysed = self._measured().analysed
        show_if(self, analysed.runs)
        if analysed.runs is self._shown:
            return
        self._shown = analysed.runs
        self.table.show_rows(
            [
                [
                    run.run.number,
                    *(
                        figure(None if run.is_entered else force / 1000, 1)
                        for force in (run.wind_resistance, run.wave_resistance, run.water_resistance)
                    ),
                    figure(run.current_kn, 2),
                    figure(run.deep_speed_kn, 2),
                    figure(run.deep_kw / analysed.constants.eta_s, 0),
                ]
                for run in analysed.runs[:_MOST_LINES]
            ]
        )


def _cell(condition: Condition) -> Cell:
    sign = "≥" if condition.is_least else "≤"
    limit = f"Limit: {sign} {figure(condition.limit, condition.decimals)}" if condition.limit else ""
    tone = "warning" if condition.met is False else ""
    return Cell(f"{SIGNS[tone]} {figure(condition.value, condition.decimals)}".strip(), tone, tip=limit)


class _Conditions(Part):
    def __init__(self, session: Session, measured: Source) -> None:
        super().__init__()
        self._session, self._measured = session, measured
        self._shown: tuple[object, object] = (None, None)
        titles = ("Run", "Duration\n(min)", "True wind\n(m/s)", "Waves\n(m)", "Depth\n(m)")
        self.table = RowTable("Conditions of each run", titles, range(1, 5))
        self.table.spread(*[1] * 5)
        self.box.addWidget(self.table)

    def refresh(self) -> None:
        measured, ship = self._measured(), self._session.project.ship
        show_if(self, measured.entered and measured.holds is TrialData.RUNS)
        if self._shown[0] is measured.data and self._shown[1] is ship:
            return
        self._shown = measured.data, ship
        runs = run_conditions(measured.entry, ship)[:_MOST_LINES]
        lines = [(run.duration, run.wind, run.waves, run.depth) for run in runs]
        limits = [
            Cell(
                f"{'≥' if column[0].is_least else '≤'} {figure(max(known), column[0].decimals)}" if known else "–",
                "note",
            )
            for column in zip(*lines, strict=True)
            for known in [[condition.limit for condition in column if condition.limit]]
        ]
        rows = [[Cell(run.row.index), *map(_cell, line)] for run, line in zip(runs, lines, strict=True)]
        self.table.show_rows([*rows, [Cell("Limit", "note"), *limits]])


def _about(session: Session, path: str) -> list[Part]:
    if path == IN_SERVICE:
        names = f"held_on place witness {_LOADING} displacement_accepted eedi_settings efficiency {_SURROUNDINGS}"
        return [
            group(session, "", path, f"{names} fuel_density fuel_lcv_kj_kg"),
            group(session, "", "speed", "eexi_displacement_t"),
            GoTo(session, "Calibrate by runs at a reference condition", f"{REFERENCE}.draught"),
        ]
    own = {
        REFERENCE: "draught holds speed_kn power_kw points runs standard wave_m",
        "speed.trial_design": "dwt trimmed",
    }
    names = (
        f"{own.get(path, '')} report held_on place witness new_trial power_kind efficiency {_LOADING} {_SURROUNDINGS}"
    )
    rest = "" if path == REFERENCE else "speed_kn power_kw points runs standard wave_m"
    return [group(session, "", path, f"{names} {rest}", special=points_table)]


def runs_tab(session: Session, path: str) -> Page:
    kept: list[Measured] = []

    def measured() -> Measured:
        if not kept or kept[0].project is not session.project:
            kept[:] = [measurement_at(session.project, path)]
        return kept[0]

    def wave_method(place: Place, spec: Spec) -> Part | None:
        return _WaveMethod(session, Place(session, analysis), spec, measured) if place.own == "waves" else None

    name, analysis = "runs" if path == IN_SERVICE else "raw_runs", f"{path}.analysis"
    spec = specs(type(session.get(path)))[name]
    grid = Grid(_RunsModel(Place(session, f"{path}.{name}"), spec, measured), spec)
    grid.paths = (f"{path}.{name}",)
    grid.box.setContentsMargins(0, 0, 0, 0)
    charts = Charts(_CHARTS, measured)
    charts.view.setFixedHeight(340)
    charts.grows = False
    methods = Card(
        "Analysis",
        group(session, "", analysis, _METHODS),
        group(session, "Wind", analysis, _WIND),
        group(session, "Waves", analysis, _WAVES, special=wave_method),
        group(session, "Water and depth", analysis, _WATER),
    )

    def has_runs() -> bool:
        return measured().holds is TrialData.RUNS

    left = Stack(Card("The trial", *_about(session, path)), When(has_runs, methods))
    right = Stack(
        Card("", charts),
        Card("Corrected to calm, deep water", _Steps(measured)),
        Card("Conditions against their limits", _Conditions(session, measured)),
    )
    parts: list[Part] = [Card("", _Result(session, measured)), When(has_runs, Card("", grid)), Columns(left, right)]
    if path == IN_SERVICE:
        parts.append(group(session, "For the report", f"{path}.report", folded=True))
    return Page(session, parts)
