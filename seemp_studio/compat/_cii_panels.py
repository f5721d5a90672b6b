"""Parts of the plain CII pages."""

from datetime import date

from seemp_studio.cii.planning._plan import roll_forward, suggested_first_year
from seemp_studio.cii.rating._year_in_progress import outlook
from seemp_studio.gui.forms.part import Messages, Part
from seemp_studio.gui.panels._working_view import show_working
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets._listing import Line, Listing
from seemp_studio.gui.widgets._look import button, hint, show_if, strip
from seemp_studio.model.numbers import figure
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.quantity import Quantity


def outlook_figure(assessment: Assessment, name: str) -> Quantity | None:
    ahead = outlook(assessment.report_year) if assessment.report_year else None
    return getattr(ahead, name) if ahead else None


class PlanResults(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._messages, self._baseline = session, Messages(), hint()
        self.years = Listing(
            "Three-year plan", ("Year", "Required", "No measures", "Targeted"), most_rows=3, on_click=True
        )
        self.years.chosen.connect(self._show_working)
        self.start, self.roll = button("", self._start), button("Roll the plan forward a year", self._roll)
        for widget in (self.years, self._baseline, self._messages):
            self.box.addWidget(widget)
        self.box.addLayout(strip(self.start, self.roll))

    def _show_working(self, number: int) -> None:
        year = self._session.assessment.plan.year(number)
        show_working(self, self._session, [year.target, year.bands.required])

    def _start(self) -> None:
        self._session.put("part3.first_year", suggested_first_year(self._session.project, date.today()))

    def _roll(self) -> None:
        self._session.replace(roll_forward(self._session.project), "Roll the plan forward", "part3.first_year")

    def refresh(self) -> None:
        assessment = self._session.assessment
        show_if(self, assessment.applies.part3.possible)
        plan, base = assessment.plan, assessment.plan.baseline.year
        self.years.show_lines(
            [
                Line(
                    (
                        str(year.year),
                        year.bands.required.text,
                        f"{figure(year.unchanged.number, 3)} {year.unchanged_rating or ''}",
                        f"{year.target.text} {year.rating or ''}{', short' if year.meets is False else ''}",
                    ),
                    year.year,
                    "" if year.meets is None else "good" if year.meets else "warning",
                )
                for year in plan.years
            ]
        )
        self._baseline.setText(f"Baseline: {base.year if base else 'your estimate'}. Click a year for its working.")
        self._messages.show_findings([finding for finding in plan.findings if finding.severity != "note"])
        self.start.setText(f"Start the plan in {suggested_first_year(assessment.project, date.today())}")
        for widget in (self.years, self._baseline, self.roll):
            show_if(widget, plan.years)
        show_if(self.start, not plan.years)
