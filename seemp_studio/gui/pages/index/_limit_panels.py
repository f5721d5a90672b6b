"""The power limit: entered in kW or per cent, advised, and what it costs."""

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QLineEdit

from seemp_studio.eexi.advice import Advice
from seemp_studio.eexi.cost import LimitCost, limit_cost
from seemp_studio.eexi.lacking import machine_name
from seemp_studio.eexi.limit import Outcome
from seemp_studio.eexi.machinery import Mover
from seemp_studio.eexi.result import Eexi
from seemp_studio.gui.forms.editors import is_history_key
from seemp_studio.gui.forms.form import Field, Form
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.panels import Fold, show_working
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import (
    Cell,
    RowTable,
    Stat,
    hint,
    label,
    plain_symbols,
    primary_button,
    row,
    rule,
    set_style,
    show_if,
    sized,
    theme,
)
from seemp_studio.model.fields import Spec, specs
from seemp_studio.model.numbers import figure, plain, readings, rounded
from seemp_studio.model.paths import split
from seemp_studio.model.ship import Propulsion

LIMIT_FIELDS = ("mcr_lim_kw", "rpm_lim", "mpp_lim_kw")


class _ShareEditor(QLineEdit):
    def event(self, event: QEvent) -> bool:
        return False if is_history_key(event) else super().event(event)


class LimitField(Field):
    """The limited power in kW, with a second box for it in per cent of the rating."""

    def __init__(self, holder: Place, name: str, spec: Spec) -> None:
        super().__init__(holder, name, spec)
        self._rating_field = name.replace("_lim", "")
        rating = self._rating_field.removesuffix("_kw").upper()
        self.share = _ShareEditor()
        self.share.setAccessibleName(f"{spec.label}, in per cent of {rating}")
        digit = self.fontMetrics().horizontalAdvance("0")
        self.editor.setFixedWidth(digit * 10)
        self.share.setFixedWidth(digit * 8)
        self.share.textEdited.connect(self._typed)
        self.share.editingFinished.connect(self._show_share)
        self._line.setStretch(1, 0)
        self._line.insertWidget(2, self.share)
        self._line.insertWidget(3, set_style(label(f"% of {rating}", wrap=False), "tone", "note"), 1)

    @property
    def _rating_kw(self) -> float | None:
        rating: float | None = getattr(self._holder.value, self._rating_field)
        return rating

    def _typed(self, text: str) -> None:
        shares = [share for share in readings(text.strip().removesuffix("%")).values() if 0 < share <= 100]
        set_style(self.share, "state", "" if shares or not text.strip() else "error")
        if self._rating_kw and (shares or not text.strip()):
            limit = plain(max(int(shares[0] * self._rating_kw / 100 + 1e-6), 1)) if shares else ""
            self.place.editing.type_in(self.place.path, limit, self.share)

    def _show_share(self) -> None:
        limit, rating = self.place.value, self._rating_kw
        self.share.setText(figure(100 * limit / rating, 1) if limit and rating else "")
        set_style(self.share, "state", "")

    def refresh(self) -> None:
        super().refresh()
        self.share.setEnabled(self._rating_kw is not None)
        if self.place.editing.source is not self.share:
            self._show_share()


class _EngineLimit(Part):
    def __init__(self, session: Session, path: str) -> None:
        super().__init__()
        self._session, self._path, self.title = session, path, sized(label(), bold=True)
        place, section = Place(session, path), type(session.get(path))

        def special(child: Place, spec: Spec) -> Part | None:
            return LimitField(place, child.own, spec) if child.own.endswith("_lim_kw") else None

        self.form = Form(place, section, [name for name in LIMIT_FIELDS if name in specs(section)], special)
        self.box.addWidget(self.title)
        self.box.addWidget(self.form)

    def show_mover(self, mover: Mover) -> None:
        sets, rpm = mover.entry.data.count or 1, mover.entry.data.rpm
        rating = f"{f'{sets} × ' * (sets > 1)}{mover.rating.text} kW{f' at {figure(rpm)} rpm' if rpm else ''}"
        name = machine_name(self._session.project, self._path)
        self.title.setText(f"{name}: {rating}" if mover.rating.known else name)
        self.form.refresh()


class EngineLimits(Part):
    """One pair of boxes for each kind of engine or motor."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._rows = session, dict[str, _EngineLimit]()

    def _row(self, path: str) -> _EngineLimit:
        if path not in self._rows:
            self._rows[path] = _EngineLimit(self._session, path)
            self.box.insertWidget(sorted(self._rows).index(path), self._rows[path])
        return self._rows[path]

    def refresh(self) -> None:
        result = self._session.assessment.eexi or self._session.assessment.eedi
        movers = result.plant.movers.each if result and self._session.project.limitation.fitted else ()
        for mover in movers:
            self._row(mover.entry.path).show_mover(mover)
        for path, shown in self._rows.items():
            show_if(shown, any(mover.entry.path == path for mover in movers))
        show_if(self, movers)

    def claims(self, path: str) -> bool:
        return split(path)[1] in LIMIT_FIELDS

    def reveal(self, path: str) -> bool:
        if not self.claims(path):
            return False
        shown = self._row(split(path)[0])
        self.show()
        shown.show()
        return shown.form.reveal(path)


def _advice_words(eexi: Eexi, advice: Advice) -> str:
    if advice.outcome is Outcome.NOT_NEEDED:
        if eexi.stands_in:
            return "The verified EEDI stands in for the EEXI, so no limit is needed."
        if eexi.requirement.exempt:
            return "The ship has no required EEXI, so no limit is needed."
        said = "The ship complies with no limit."
    elif advice.outcome is Outcome.NO_HELP:
        said = "No limit brings the EEXI down far enough. Try a device or another Vref option under Scenarios."
    elif advice.outcome is Outcome.UNKNOWN:
        obstacle = advice.option.limit.obstacle if advice.option else ""
        return obstacle or "A limit is advised here once the EEXI can be calculated."
    else:
        said = "It also complies when recomputed from rounded figures."
    if advice.option and advice.option is not eexi.chosen:
        said = f"With Vref from “{advice.option.route.label}”, the best evidence entered. {said}"
    return f"{said} {advice.caveat}".strip()


class AdvisedLimit(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.about = session, hint()
        self.limit = Stat("Highest limit advised", self._show_working, theme.LARGE)
        self.vref, self.top_speed = Stat("Vref at that limit"), Stat("Top speed, laden")
        self.apply = primary_button("Apply", self._apply, "Fit this overridable limit in place of any other.")
        self.apply.setAccessibleName("Apply the advised limit")
        self.box.addWidget(rule())
        self.box.addLayout(row(self.limit, None, self.apply))
        self.box.addLayout(row(self.vref, self.top_speed, spacing=24))
        self.box.addWidget(self.about)

    @property
    def _advice(self) -> Advice:
        eexi = self._session.assessment.eexi
        return eexi.advice if eexi else Advice(Outcome.UNKNOWN)

    def _show_working(self) -> None:
        show_working(self, self._session, [index.value if (index := self._advice.index) else None])

    def _apply(self) -> None:
        if (advice := self._advice).project:
            self._session.replace(advice.project, f"Limit of {figure(advice.total_kw)} kW")

    def refresh(self) -> None:
        eexi = self._session.assessment.eexi
        show_if(self, eexi)
        if eexi is None or not self._session.is_reviewed:
            return
        advice = eexi.advice
        for widget in (self.limit, self.vref, self.top_speed):
            show_if(widget, advice.index)
        show_if(self.apply, advice.can_be_applied)
        self.about.setText(plain_symbols(_advice_words(eexi, advice)))
        if advice.index is None:
            return
        rating = "MPP" if eexi.project.ship.propulsion is Propulsion.DIESEL_ELECTRIC else "MCR"
        self.limit.show_figure(advice.summary, f"{figure(advice.share_pct, 1)} % of {rating}")
        read_at = figure(advice.index.plant.point.shaft.number, 0)
        self.vref.show_figure(f"{figure(advice.index.vref.number, 2)} kn", f"at {read_at} kW")
        rpm = f", {figure(advice.rpm, 1)} rpm" if advice.rpm else ""
        self.top_speed.show_figure(f"{figure(advice.top_speed_kn, 2)} kn", f"at the whole limit{rpm}")
        is_fitted = advice.option is eexi.chosen and eexi.plant.movers.available.value == advice.total_kw
        self.apply.setEnabled(not (is_fitted and eexi.project.limitation.kind.overridable))
        self.apply.setText("Apply" if self.apply.isEnabled() else "Applied")


def _cost_rows(cost: LimitCost) -> list[list[Cell | str]]:
    def line(title: str, before: float | None, after: float | None, decimals: int) -> list[Cell | str]:
        change = float(rounded(after, decimals) - rounded(before, decimals)) if before and after else None
        return [title, figure(before, decimals), figure(after, decimals), Cell(figure(change, decimals), "note")]

    rows = [line("Full power (kW)", cost.before.power_kw, cost.after.power_kw, 0)]
    for speeds in cost.speeds:
        title = f"Top speed {speeds.loading.lower()}{', assumed' * speeds.assumed} (kn)"
        rows.append(line(title, speeds.before_kn, speeds.after_kn, 1))
    if cost.before.fuel_t_day:
        rows.append(line("Fuel at top speed (t a day)", cost.before.fuel_t_day, cost.after.fuel_t_day, 1))
    return rows


class Cost(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.log, self.assumptions = session, label(), hint()
        self.table = RowTable("What the limit costs", ("", "No limit", "Limited", "Change"), right=(1, 2, 3))
        self._advised, self._fold = hint("For the advised limit."), Fold(session, "Assumptions", self.assumptions)
        for widget in (self._advised, self.table, self.log, self._fold):
            self.box.addWidget(widget)

    def refresh(self) -> None:
        if not self._session.is_reviewed:
            return
        cost = limit_cost(self._session.assessment.eexi)
        show_if(self, cost)
        if cost:
            self.table.show_rows(_cost_rows(cost))
            self.log.setText(cost.log_sentence)
            self.assumptions.setText("\n".join(cost.assumptions))
            show_if(self._advised, not cost.fitted)
            self._fold.refresh()
