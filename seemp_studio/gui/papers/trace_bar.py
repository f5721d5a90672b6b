"""The steps of a tracing, over the page."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit

from seemp_studio.errors import InputError
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.papers.selecting import Desk
from seemp_studio.gui.papers.tracing import Tracer
from seemp_studio.gui.widgets import ComboBox, ask, button, hint, label, link, primary_button, row, run_task
from seemp_studio.model import paths
from seemp_studio.model.design import Curve, CurveSource
from seemp_studio.model.numbers import plain, readings
from seemp_studio.model.paperwork import PaperKind
from seemp_studio.papers.boxes import Point
from seemp_studio.papers.citing import citations, cite, keyed
from seemp_studio.papers.tracing.sketch import Sketch

_KW_PER_UNIT = {"kW": 1.0, "MW": 1000.0, "PS (metric hp)": 0.73549875, "hp (British)": 0.74569987}
_SOURCES = {
    PaperKind.EEDI_FILE: CurveSource.APPROVED,
    PaperKind.NUMERICAL: CurveSource.NUMERICAL,
    PaperKind.SEA_TRIAL: CurveSource.SEA_TRIAL,
}
_STEPS = (
    "Click a tick near the start of the speed axis, and type its speed.",
    "Click a tick near the end of the speed axis, and type its speed.",
    "Click a tick near the foot of the power axis, and type its power.",
    "Click a tick near the top of the power axis, and type its power.",
)
# How far a click may miss on the screen.
_SLIP_PX = 5


def _value(text: str, thousands: bool) -> float | None:
    """A power axis is marked at 12,000 and never at 12.000 kW; a speed axis the other way round."""
    found = readings(text).values()
    return (max if thousands else min)(found, default=None)


class TraceBar(Part):
    ended = Signal()

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self.sketch: Sketch | None = None
        self.values, self.unit, self.into = [QLineEdit() for _ in _STEPS], ComboBox(), ComboBox()
        self.by_hand = QCheckBox("Click each point")
        self.again, self.use = button("Trace again", self._again), primary_button("Use the points", self._use)
        self.unit.addItems(list(_KW_PER_UNIT))
        self.unit.setMinimumContentsLength(4)
        names = (
            "Speed at the first mark",
            "Speed at the second mark",
            "Power at the first mark",
            "Power at the second mark",
        )
        for editor, name in zip(
            (*self.values, self.unit, self.into), (*names, "Unit of power", "Curve to fill"), strict=True
        ):
            editor.setAccessibleName(name)
        grid = QGridLayout()
        grid.setSpacing(6)
        for line, (title, unit) in enumerate((("Speed", hint("kn")), ("Power", self.unit))):
            for column, widget in enumerate((label(title, wrap=False), *self.values[2 * line : 2 * line + 2], unit)):
                grid.addWidget(widget, line, column)
        grid.addWidget(link("New marks", self._clear_marks), 0, 4)
        grid.addWidget(self.by_hand, 1, 4)
        self.box.addLayout(grid)
        buttons = row(self.into, button(ask.CANCEL, self.ended.emit), self.again, self.use, spacing=6)
        buttons.setStretch(0, 1)
        self.box.addLayout(buttons)
        for editor in self.values:
            editor.textEdited.connect(lambda _: self._advise())
            editor.returnPressed.connect(self._follow_if_waiting)
        self.unit.activated.connect(lambda _: self._advise())
        self.by_hand.toggled.connect(lambda _: self._advise())

    def start(self, sketch: Sketch, curve: str) -> None:
        """The marks of an earlier tracing on the same page are used again."""
        desk, project = self._desk, self._desk.session.project
        here = (project.papers[desk.number].key, desk.view.page)
        earlier = [cited.citation for cited in citations(project) if cited.citation.trace]
        trace = next((one.trace for one in earlier if (one.paper, one.page) == here), None)
        marks = (*trace.speed_marks, *trace.power_marks) if trace else ()
        self.sketch, sketch.marks = sketch, [mark.at for mark in marks]
        for number, editor in enumerate(self.values):
            editor.setText(plain(round(marks[number].value, 2)) if marks else "")
        self.unit.setCurrentIndex(0)
        self.by_hand.setChecked(False)
        curves = project.speed.curves
        self.into.clear()
        self.into.addItems([f"Curve {number}: {one.name}".strip(": ") for number, one in enumerate(curves, 1)])
        self.into.addItem("New curve")
        paths_of_curves = [f"speed.curves.{number}" for number in range(len(curves))]
        empty = (number for number, one in enumerate(curves) if all(point.is_blank() for point in one.points))
        self.into.setCurrentIndex(
            paths_of_curves.index(curve) if curve in paths_of_curves else next(empty, len(curves))
        )
        desk.view.tool = Tracer(desk.view, sketch, self._changed)
        self._advise()

    @property
    def _slip(self) -> float:
        return _SLIP_PX / self._desk.view.sheet().width()

    def _advise(self, message: str = "", tone: str = "") -> None:
        sketch = self.sketch
        assert sketch is not None
        factor = _KW_PER_UNIT[self.unit.currentText()]
        for number, editor in enumerate(self.values):
            value = _value(editor.text(), number >= 2 and factor <= 1)
            sketch.values[number] = value * factor if value is not None and number >= 2 else value
        sketch.by_hand = self.by_hand.isChecked()
        self.use.setText(f"Use {len(sketch.points)} points" if len(sketch.points) > 1 else "Use the points")
        self.use.setEnabled(len(sketch.points) > 1)
        self.again.setEnabled(bool(sketch.points or sketch.clicks))
        self._desk.say(message or self._next_step(sketch), tone)
        self._desk.view.viewport().update()

    def _next_step(self, sketch: Sketch) -> str:
        if None in sketch.values[: len(sketch.marks)]:
            return f"Type the {'speed' if None in sketch.values[:2] else 'power'} at the mark."
        if not sketch.is_marked:
            return _STEPS[len(sketch.marks)]
        if sketch.by_hand:
            return "Click the points along the curve. Drag one to move it; a right click removes it."
        if sketch.points:
            return "Check that the points lie on the curve. Drag one to move it; a right click removes it."
        if len(sketch.clicks) > 1:
            return "Press Enter to follow the curve."
        return (
            "Click the curve once more, further along." if sketch.clicks else "Click the curve near each of its ends."
        )

    def _changed(self, grown: list[Point] | None) -> None:
        sketch = self.sketch
        assert sketch is not None
        self._advise()
        if grown is sketch.clicks:
            self._follow()
        elif grown is sketch.marks:
            self.values[len(sketch.marks) - 1].setFocus()
            self.values[len(sketch.marks) - 1].selectAll()
            try:
                if sketch.is_marked:
                    sketch.snap_marks(self._slip)
            except InputError as error:
                self._advise(f"{error} Drag the marks, or start with new ones.", "warning")

    def _follow_if_waiting(self) -> None:
        if self.isVisible() and self.sketch and not self.sketch.points and not self.sketch.by_hand:
            self._follow()

    def _follow(self) -> None:
        sketch, slip = self.sketch, self._slip
        if sketch is None or len(sketch.clicks) < 2 or None in sketch.values:
            return
        # The page is painted from the sketch meanwhile, so the other thread gets its own.
        own = replace(sketch, points=[])

        def follow(_: object) -> str:
            try:
                return own.follow(slip)
            except InputError as error:
                return str(error)

        remark = run_task(self, "Following the curve", follow)
        if remark is not None:
            sketch.points[:], sketch.followed = own.points, own.followed
            if not own.points:
                sketch.clicks.clear()
            self._advise(remark, "warning" * bool(remark))

    def _again(self) -> None:
        if self.sketch:
            self.sketch.clicks, self.sketch.points, self.sketch.followed = [], [], False
            self._advise()

    def _clear_marks(self) -> None:
        if self.sketch:
            self.sketch.marks = []
            self._again()

    def _use(self) -> None:
        assert self.sketch is not None
        desk, session = self._desk, self._desk.session
        try:
            rows, (box, trace) = self.sketch.rows(), self.sketch.record()
        except InputError as error:
            self._advise(str(error), "warning")
            return
        project, key = keyed(session.project, desk.number)
        paper, curves = project.papers[desk.number], project.speed.curves
        is_new = self.into.currentIndex() >= min(len(curves), self.into.count() - 1)
        path = f"speed.curves.{len(curves) if is_new else self.into.currentIndex()}"
        curve = Curve(source=_SOURCES.get(paper.kind, CurveSource.MODEL_TEST)) if is_new else paths.get(project, path)
        project = paths.put(project, path, curve.but(name=curve.name or paper.name, points=rows))
        session.replace(cite(project, f"{path}.points", key, desk.view.page, box, trace=trace), "Trace a curve", path)
        self.ended.emit()
        session.field_wanted.emit(f"{path}.draught")
        desk.say(f"{len(rows)} points entered. Check the curve's draught, and which power it shows.", "good")
