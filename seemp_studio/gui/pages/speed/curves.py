"""The speed-power curves, one at a time, picked by their draught."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

from PySide6.QtWidgets import QHeaderView, QLabel

from seemp_studio.eexi.speed.loading import curve_titles
from seemp_studio.eexi.speed.shape import exponent, spots
from seemp_studio.gui.forms.folding import open_count
from seemp_studio.gui.forms.form import Form
from seemp_studio.gui.forms.grid import Grid
from seemp_studio.gui.forms.pane_requests import PANE, TraceInto
from seemp_studio.gui.forms.part import Messages, Part, bring_into_view
from seemp_studio.gui.forms.rows_model import RowsModel
from seemp_studio.gui.forms.table_model import Column
from seemp_studio.gui.panels import Fold
from seemp_studio.gui.session import Place, Session
from seemp_studio.gui.widgets import SIGNS, IconButton, Pills, button, heading, hint, row, show_if, tooltip
from seemp_studio.model.design import Curve, Draught, Speed
from seemp_studio.model.fields import Section, specs
from seemp_studio.model.numbers import figure

_PATH = "speed.curves"
_PILL_LETTERS = 58
_EXPONENT = Column(
    "exponent",
    "Exponent",
    tooltip("Of the power law from the point before. It lies near 3 to 4 and changes smoothly."),
    8,
    numeric=True,
    calculated=True,
)


class PointsModel(RowsModel):
    """Speeds and powers, with the exponent between neighbours, in which a slip shows at once."""

    def read_state(self) -> tuple[list[Column], int]:
        columns, size = super().read_state()
        pairs = pairwise(spots(self.place.value))
        self._exponents = {high.row: figure(exponent(low, high), 2) for low, high in pairs if high.speed > low.speed}
        return [*(replace(one, title=one.title.replace("\n", " ")) for one in columns), _EXPONENT], size

    def text(self, row: int, column: int) -> str:
        return self._exponents.get(row, "") if self.columns[column].calculated else super().text(row, column)

    def row_differs(self, before: object, row: int) -> bool:
        return True


class PointsGrid(Grid):
    def __init__(self, place: Place, holder: type[Section], most_rows: int = 14) -> None:
        spec = specs(holder)["points"]
        super().__init__(PointsModel(place, spec), spec, most_rows)
        self.box.setContentsMargins(0, 0, 0, 0)
        self.view.horizontalHeader().setToolTip(tooltip(spec.help))
        # The columns' headings say enough.
        for caption in self.findChildren(QLabel):
            if caption.text() in (spec.label, spec.help):
                caption.hide()

    def refresh(self) -> None:
        super().refresh()
        header = self.view.horizontalHeader()
        if header.sectionResizeMode(1) is not QHeaderView.ResizeMode.Stretch:
            header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)


class Curves(Part):
    """`current` is the place of the curve on show."""

    paths = (_PATH,)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.current = session, Place(session, _PATH).child("0")
        self._pills: list[Pills] = []
        self._starts: list[int] = []
        self.add_button = button("+ Curve", self.add)
        self.trace = button("Trace…", self._trace, "Read a curve from a diagram in one of the ship's papers.")
        self._copy = IconButton("copy", "Duplicate this curve", lambda: self._insert(self.current.value))
        self._remove = IconButton("delete", "Remove this curve", self._delete)
        self.add_button.setAccessibleName("Speed-power curves: Add")
        self._empty = hint("From a model test, a calculation, a trial's analysis or the EEDI Technical File.")
        self._messages = Messages()
        self.form = Form(self.current, Curve, [name for name in specs(Curve) if name != "points"])
        self.details = Fold(session, "Report and draught", self.form)
        self.details.heading.toggle.setFont(self.font())
        self.grid = PointsGrid(self.current.child("points"), Curve)
        self.box.addLayout(
            row(heading("Speed-power curves"), None, self._copy, self._remove, self.trace, self.add_button)
        )
        for widget in (self._empty, self._messages, self.details, self.grid):
            self.box.addWidget(widget)

    def add(self) -> None:
        """At the draught that is most likely wanted next."""
        speed: Speed = self._session.project.speed
        have = {curve.draught for curve in speed.curves}
        order = (Draught.EEXI, *((Draught.DESIGN,) * speed.trial_design.entered), Draught.BALLAST, Draught.DESIGN)
        draught = next((draught for draught in order if draught not in have), Draught.DESIGN)
        like = speed.curves[-1] if speed.curves else Curve()
        # Curves mostly come from one report.
        shared = {name: getattr(like, name) for name in ("name", "source", "power_kind", "efficiency")}
        self._insert(Curve().but(draught=draught, **shared))

    def _trace(self) -> None:
        """Into the curve on show only if it has no points yet."""
        project, path = self._session.project, self.current.path
        is_free = project.speed.curves and not self.current.value.points
        self._session.pane_wanted.emit(PANE, TraceInto(path if is_free else f"{_PATH}.{len(project.speed.curves)}"))

    def _insert(self, curve: Curve) -> None:
        curves = self._session.project.speed.curves
        self.current.own = str(len(curves))
        self._session.put(_PATH, (*curves, curve), "Add a curve")
        self.reveal(self.current.child("name").path)

    def _delete(self) -> None:
        curves, at = self._session.project.speed.curves, int(self.current.own)
        self._session.put(_PATH, curves[:at] + curves[at + 1 :], "Remove the curve")

    def _picked(self, line: int, number: int) -> None:
        self.current.own = str(self._starts[line] + number)
        self.refresh()

    def _show_pills(self) -> None:
        titles, tones, self._starts, used = [], [], [], _PILL_LETTERS
        for number, (path, title) in enumerate(curve_titles(self._session.project).items()):
            _, tone = open_count(self._session.findings_under(path))
            titles.append(f"{title} {SIGNS[tone]}".strip())
            tones.append(tone)
            if used + len(title) > _PILL_LETTERS:
                self._starts.append(number)
                used = 0
            used += len(title) + 7
        while len(self._pills) < len(self._starts):
            self._pills.append(Pills("Curve"))
            self._pills[-1].picked.connect(partial(self._picked, len(self._pills) - 1))
            self.box.insertWidget(len(self._pills), self._pills[-1])
        spans = list(pairwise([*self._starts, len(titles)]))
        for line, pills in enumerate(self._pills):
            show_if(pills, line < len(spans))
            if line < len(spans):
                start, end = spans[line]
                pills.show_choices(titles[start:end], int(self.current.own) - start, tones[start:end])

    def refresh(self) -> None:
        curves = self._session.project.speed.curves
        self.current.own = str(max(min(int(self.current.own), len(curves) - 1), 0))
        self._show_pills()
        show_if(self._empty, not curves)
        for widget in (self._copy, self._remove, self.details, self.grid):
            show_if(widget, curves)
        self._messages.show_findings([] if self._route_says_it() else self._session.findings_at(_PATH))
        if curves:
            curve: Curve = self.current.value
            about = (curve.source.label.partition(",")[0], curve.power_kind.label.lower(), " ".join(curve.name.split()))
            title = ", ".join(filter(None, about))
            self.details.heading.toggle.setText((title if len(title) < 62 else title[:60] + "…").replace("&", "&&"))
            self.details.refresh()
            self.grid.refresh()

    def _route_says_it(self) -> bool:
        eexi = self._session.assessment.eexi
        return bool(eexi and eexi.chosen and eexi.chosen.obstacle and eexi.chosen.obstacle.field == _PATH)

    def current_path(self) -> str:
        return self.current.path if self._session.project.speed.curves else _PATH

    def reveal(self, path: str) -> bool:
        if not self.claims(path):
            return False
        number = path.removeprefix(f"{_PATH}.").partition(".")[0]
        if not number.isdigit() or int(number) >= len(self._session.project.speed.curves):
            return bring_into_view(self.add_button)
        self.current.own = number
        self.refresh()
        return self.details.reveal(path) if self.form.claims(path) else self.grid.reveal(path)
