"""The CII by year, and the choice of a year."""

from seemp_studio.cii.rating import Year
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.panels import show_working
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import ComboBox, Line, Listing, heading, hint, label, show_if, strip
from seemp_studio.model.dates import long_date
from seemp_studio.model.numbers import figure
from seemp_studio.review.assessment import Assessment
from seemp_studio.working.quantity import Quantity


def rating_tone(rating: str | None) -> str:
    return {"A": "good", "B": "good", "C": "good", "D": "warning", "E": "error"}.get(rating or "", "")


def year_results(assessment: Assessment, number: int) -> list[Quantity]:
    year = assessment.cii.years[number]
    return [year.attained, year.required, *year.bands.boundaries, *year.indicators.values()]


def _year_line(year: Year) -> Line:
    cells = (
        str(year.year),
        figure(year.reported.distance.number, 0),
        figure(year.co2.number, 0),
        year.uncorrected.text,
        year.attained.text,
        year.required.text,
        f"{year.rating or '–'}{'' if year.is_whole else ', part year'}",
    )
    return Line(cells, year.year, rating_tone(year.rating))


class Ratings(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._remark = session, label()
        titles = ("Year", "Distance (nm)", "CO₂ (t)", "Uncorrected", "Attained", "Required", "Rating")
        self.years = Listing("CII by year", titles, most_rows=10, on_click=True)
        self.years.chosen.connect(lambda year: show_working(self, session, year_results(session.assessment, year)))
        self.box.setContentsMargins(0, 8, 0, 0)
        for widget in (heading("CII by year"), hint("Click a year for its working."), self.years, self._remark):
            self.box.addWidget(widget)

    def refresh(self) -> None:
        cii = self._session.assessment.cii
        self.years.show_lines(list(map(_year_line, cii.years.values())))
        if not cii.applies.possible:
            remark = f"The CII does not apply. {cii.applies.reason}"
        elif duty := cii.corrective:
            remark = f"The ship is {duty.reason}. A plan of corrective actions is due by {long_date(duty.deadline)}."
        else:
            remark = "" if cii.years else "Enter yearly totals under Fuel data, or import a log."
        self._remark.setText(remark)
        show_if(self._remark, remark)


class YearPicker(Part):
    def __init__(self, session: Session, title: str) -> None:
        super().__init__()
        self._session, self.years = session, ComboBox()
        self.years.setAccessibleName(title)
        self.years.activated.connect(lambda _: session.pick_year(int(self.years.currentText())))
        self.box.addLayout(strip(label(title, wrap=False), self.years))

    def refresh(self) -> None:
        assessment = self._session.assessment
        years = [str(year) for year in assessment.cii.years]
        if years != [self.years.itemText(row) for row in range(self.years.count())]:
            self.years.clear()
            self.years.addItems(years)
        self.years.setCurrentText(str(assessment.report_year.year) if assessment.report_year else "")
        show_if(self, years)
