"""The cards that show a ship's CII: one year, every year, and the year in progress."""

from functools import partial

from seemp_studio.cii.advice import corrective_answer
from seemp_studio.cii.rating import Year, outlook
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.pages.fuel._years import year_results
from seemp_studio.gui.panels import Card, show_working
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    BigFigure,
    Cell,
    Chip,
    Gauge,
    Pills,
    RowTable,
    Stat,
    button,
    hint,
    label,
    row,
    set_tone,
    show_if,
)
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import Rating
from seemp_studio.model.paperwork import Work
from seemp_studio.working.findings import errors_in


def _margin(year: Year) -> str:
    """How far the nearest letters are."""
    if year.rating is None:
        return " ".join(finding.message for finding in errors_in(year.findings)[:1])
    place, value, parts = tuple(Rating).index(year.rating), year.attained.value, []
    if place > 0:
        better = year.bands.boundaries[place - 1]
        parts.append(
            f"{tuple(Rating)[place - 1]} takes {figure(100 * (1 - better.value / value), 1)} % less ({better.text})"
        )
    if place < 4 and value > 0:
        worse = year.bands.boundaries[place]
        parts.append(
            f"{tuple(Rating)[place + 1]} begins {figure(100 * (worse.value / value - 1), 1)} % higher ({worse.text})"
        )
    return "; ".join(parts) + "."


class _OneYear(Part):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.figure, self.rating = session, BigFigure(self._show_working), Chip()
        self._gauge, self._margin = Gauge(), hint()
        self._stats = [Stat(caption) for caption in ("Distance", "Fuel", "CO₂", "Mean speed")]
        line = row()
        line.addWidget(self.figure, 1)
        line.addWidget(self.rating)
        self.box.addLayout(line)
        self.box.addWidget(self._gauge)
        self.box.addWidget(self._margin)
        self.box.addLayout(row(*self._stats))

    def _show_working(self) -> None:
        if year := self._session.assessment.report_year:
            show_working(self, self._session, year_results(self._session.assessment, year.year))

    def refresh(self) -> None:
        year = self._session.assessment.report_year
        if year is None:
            return
        ledger = year.ledger
        self.figure.show_figure(
            year.attained.text, f"required {year.required.text} {self._session.assessment.cii.unit}"
        )
        self.rating.show_state(year.marked_rating, year.rating or "note")
        self._gauge.show_value(year.attained.number, year.required.number)
        self._margin.setText(_margin(year))
        burnt = [mass.number for mass in ledger.fuel.values()]
        fuel = sum(filter(None, burnt)) if burnt and None not in burnt else None
        values = (
            (ledger.distance.number, 0, "nm"),
            (fuel, 0, "t"),
            (year.co2.number, 0, "t"),
            (year.mean_speed, 1, "kn"),
        )
        for stat, (value, decimals, unit) in zip(self._stats, values, strict=True):
            stat.show_figure(figure(value, decimals), unit)


class YearCard(Card):
    """The year that is picked here is also that of the annual report."""

    def __init__(self, session: Session) -> None:
        self._session, self.years, self._numbers = session, Pills("Year"), list[int]()
        self.years.picked.connect(lambda place: session.pick_year(self._numbers[place]))
        super().__init__("Attained CII", _OneYear(session), corner=(self.years,))

    def refresh(self) -> None:
        assessment = self._session.assessment
        year = assessment.report_year
        self._numbers = sorted({*list(assessment.cii.years)[-5:], *([year.year] if year else [])})
        self.years.show_choices(list(map(str, self._numbers)), self._numbers.index(year.year) if year else -1)
        super().refresh()


class YearsCard(Card):
    def __init__(self, session: Session) -> None:
        self._session = session
        titles = ("Year", "Uncorrected", "Attained", "Required", "Rating")
        self.table = RowTable("CII by year", titles, right=(1, 2, 3))
        self.table.spread(0, 1, 1, 1, 0)
        super().__init__("CII by year", self.table)

    def _show_working(self, number: int) -> None:
        show_working(self, self._session, year_results(self._session.assessment, number))

    def refresh(self) -> None:
        years = self._session.assessment.cii.years
        self.table.show_rows(
            [
                [
                    str(number),
                    year.uncorrected.text,
                    Cell(year.attained.text, action=partial(self._show_working, number), tip="Show the working"),
                    year.required.text,
                    Cell(year.marked_rating, year.rating or "note", chip=True),
                ]
                for number, year in years.items()
            ]
        )
        show_if(self, years)


class CorrectiveNotice(Card):
    """A plan of corrective actions that is due, or that the year heads for."""

    def __init__(self, session: Session) -> None:
        self._session, self.text = session, label()
        self.draft = button("", self._draft)
        super().__init__("Plan of corrective actions", self.text, corner=(self.draft,))

    def _draft(self) -> None:
        if self._session.assessment.cii.corrective_plan is None:
            self._session.put("part3.corrective.early", True)
        self._session.field_wanted.emit("part3.corrective.responsible")

    @property
    def _is_written(self) -> bool:
        return bool(self._session.project.part3.corrective.causes)

    def refresh(self) -> None:
        cii = self._session.assessment.cii
        answer = corrective_answer(cii)
        self.text.setText(answer)
        set_tone(self.text, "" if cii.corrective_plan and self._is_written else "warning")
        self.draft.setText("Open the plan" if cii.corrective_plan else "Draft it now")
        show_if(self.draft, self._session.project.job.wants(Work.SEEMP))
        show_if(self, answer)


class Outlook(Part):
    """The year in progress at the rate so far."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.text = session, label()
        captions = {
            "distance": "Year's distance",
            "fuel": "Year's fuel",
            "fuel_per_mile": "Burnt so far",
            "allowed": "Allowed from now",
        }
        self._stats = {name: Stat(caption, partial(self._show_working, name)) for name, caption in captions.items()}
        self.box.addWidget(self.text)
        self.box.addLayout(row(*self._stats.values()))

    def _show_working(self, name: str) -> None:
        year = self._session.assessment.cii.latest
        if year and (ahead := outlook(year)):
            show_working(self, self._session, [getattr(ahead, name)])

    def refresh(self) -> None:
        year = self._session.assessment.cii.latest
        if year is None or (ahead := outlook(year)) is None:
            return
        cut = 100 * (1 - ahead.allowed.value / ahead.fuel_per_mile.value) if ahead.fuel_per_mile.value else 0
        if ahead.allowed.value <= 0:
            aim = f"{ahead.aim} can no longer be reached."
        elif cut > 0:
            aim = f"For {ahead.aim}, the rest of the year has to burn {figure(cut, 0)} % less a mile."
        else:
            aim = f"The rest of the year may burn {figure(-cut, 0)} % more a mile and still make {ahead.aim}."
        self.text.setText(f"At the rate of its {year.days} days so far, {year.year} ends rated {year.rating}. {aim}")
        self._stats["distance"].show_figure(ahead.distance.text, "nm")
        self._stats["fuel"].show_figure(ahead.fuel.text, "t")
        self._stats["fuel_per_mile"].show_figure(figure(ahead.fuel_per_mile.value, 3), "t/nm")
        self._stats["allowed"].show_figure(figure(max(ahead.allowed.value, 0), 3), "t/nm")
