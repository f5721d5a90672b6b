"""The scenarios side by side."""

from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.panels import show_working
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import Line, Listing, button, heading, hint, plain_symbols, show_if, strip
from seemp_studio.model.numbers import figure
from seemp_studio.scenarios import Outcome, adopt, compare


class Comparison(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._about = session, hint()
        titles = ("Scenario", "Power (kW)", "Vref (kn)", "EEXI", "Verdict", "CII", "Rating", "Remark")
        self.list = Listing("Scenarios compared", titles, most_rows=10)
        self.list.chosen.connect(self._show_working)
        self.list.currentItemChanged.connect(lambda *_: self._enable())
        self.adopt = button(
            "Adopt the selected scenario",
            self._adopt,
            "Its limit, Vref option and device become the ship's. Its savings become measures.",
        )
        self.box.setContentsMargins(0, 8, 0, 0)
        for widget in (heading("Scenarios compared"), self._about, self.list):
            self.box.addWidget(widget)
        self.box.addLayout(strip(self.adopt))

    def _show_working(self, outcome: Outcome) -> None:
        show_working(
            self,
            self._session,
            [outcome.eexi.attained if outcome.eexi else None, outcome.cii.target if outcome.cii else None],
        )

    def _enable(self) -> None:
        outcome = self.list.current_target
        self.adopt.setEnabled(bool(outcome and outcome.row is not None and (outcome.eexi or outcome.cii)))

    def _adopt(self) -> None:
        outcome = self.list.current_target
        self._session.replace(adopt(self._session.project, outcome.row), f"Adopt {outcome.name}")

    def refresh(self) -> None:
        outcomes, lines = compare(self._session.assessment), []
        for outcome in outcomes:
            eexi, cii = outcome.eexi, outcome.cii
            index = (
                (
                    figure(eexi.plant.movers.available.number, 0),
                    figure(eexi.index.vref.number, 2),
                    figure(eexi.attained.number, 2),
                    eexi.verdict,
                )
                if eexi
                else ("–",) * 4
            )
            rated = (figure(cii.target.number, 3), cii.rating or "–") if cii else ("–", "–")
            lines.append(Line((outcome.name, *index, *rated, plain_symbols(outcome.obstacle)), outcome))
        self.list.show_lines(lines)
        year = outcomes[0].cii.year if outcomes[0].cii else None
        self._about.setText(
            (f"The CII is the latest year's trade, rated in {year}. " if year else "")
            + "Double-click a line for its working."
        )
        show_if(self.adopt, len(outcomes) > 1)
        self._enable()
