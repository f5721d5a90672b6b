"""The EEXI's results as figures."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QGridLayout

from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.panels import ResultButton
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    heading,
    label,
    plain_symbols,
    show_if,
    sized,
)
from seemp_studio.model.numbers import figure
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.quantity import Quantity

# A title, the quantity if the ship has it, and the decimals to show.
Figure = tuple[str, Callable[[Assessment], Quantity | None], int]


class Figures(Part):
    """Named results, each of which opens its working."""

    def __init__(
        self,
        session: Session,
        title: str,
        figures: Sequence[Figure],
        verdict: Callable[[Assessment], str] = lambda _: "",
    ) -> None:
        super().__init__()
        self._session, self._figures, self._verdict = session, figures, verdict
        self._title, self.verdict, self._rows = heading(title), sized(label(), bold=True), []
        self.box.setContentsMargins(0, 8, 0, 0)
        grid = QGridLayout()
        grid.setVerticalSpacing(0)
        grid.setColumnStretch(2, 1)
        for row, (name, quantity, _) in enumerate(figures):
            made = (
                label(name, wrap=False),
                ResultButton(session, plain_symbols(name), partial(self._results, quantity)),
                label(wrap=False),
            )
            for column, widget in enumerate(made):
                grid.addWidget(widget, row, column)
            self._rows.append(made)
        self.box.addWidget(self._title)
        self.box.addLayout(grid)
        self.box.addWidget(self.verdict)

    def _results(self, quantity: Callable[[Assessment], Quantity | None]) -> list[Quantity | None]:
        return [quantity(self._session.assessment)]

    def refresh(self) -> None:
        assessment, any_shown = self._session.assessment, False
        for (_, quantity, decimals), widgets in zip(self._figures, self._rows, strict=True):
            value = quantity(assessment)
            if value is not None:
                any_shown = True
                widgets[1].show_figure(figure(value.number, decimals))
                widgets[2].setText(value.name.unit if value.name else "")
            for widget in widgets:
                show_if(widget, value is not None)
        self.verdict.setText(self._verdict(assessment))
        show_if(self.verdict, self.verdict.text())
        show_if(self, any_shown)
