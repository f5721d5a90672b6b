"""The sentences of the annual report: its result, and why two figures for one thing differ."""

from dataclasses import dataclass

from seemp_studio.cii.rating import STS_ALONE, by_month, late_delivery_from, outlook
from seemp_studio.documents.content._carbon_plan import basis_of_the_rating
from seemp_studio.documents.content.filters import form_date
from seemp_studio.model.dates import long_date
from seemp_studio.model.fuels import fuel_in_sentence
from seemp_studio.model.numbers import figure, listed
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import first_rated_year


@dataclass(frozen=True)
class Reconciled:
    """One fuel by the daily records and by the bunker notes, in tonnes."""

    fuel: str
    recorded: float
    noted: float

    @property
    def difference(self) -> float:
        return self.noted - self.recorded


class AnnualText:
    def __init__(self, assessment: Assessment) -> None:
        assert assessment.report_year
        self._assessment, self._year, self._cii = assessment, assessment.report_year, assessment.cii

    @property
    def reported(self) -> str:
        ledger = self._year.reported
        first, last = map(long_date, ledger.covered)
        fuels = listed(
            f"{figure(mass.number, 2)} t of {fuel_in_sentence(ledger.book.label(key))}"
            for key, mass in ledger.fuel.items()
        )
        if not (fuels and ledger.distance.known and all(mass.known for mass in ledger.fuel.values())):
            return f"The ship's data for {first} to {last} is incomplete."
        hours = f" in {figure(ledger.hours.number, 0)} hours under way" if ledger.hours else ""
        sailed = f"{figure(ledger.distance.value, 0)} nm{hours}"
        return f"From {first} to {last} the ship travelled {sailed}, and burnt {fuels}."

    @property
    def rated(self) -> str:
        year = self._year
        if not year.attained.known:
            return "The attained CII is not known."
        before = f" Before the corrections of MEPC.355(78) the CII is {year.uncorrected.text}."
        before *= bool(year.calculation.stages)
        attained = f"The attained CII is {year.attained.text} {self._cii.unit}"
        if year.rating is None:
            return f"{attained}.{before}"
        return f"{attained}, against a required {year.required.text}, and the rating is {year.marked_rating}.{before}"

    @property
    def unfinished(self) -> str:
        year = self._year
        if year.is_final:
            return ""
        why = f"The year {year.year} has not ended" if year.is_whole else f"The data covers {year.coverage} only"
        return f"{why}. The figures are therefore provisional, and no Statement of Compliance can rest on them."

    @property
    def corrective(self) -> str:
        cii, number = self._cii, self._year.year
        if duty := cii.duty_after(number):
            return (
                f"The ship is {duty.reason}. Regulation 28.7 therefore requires a plan of corrective actions, to be "
                f"submitted by {long_date(duty.deadline)}."
            )
        if duty := cii.doubtful_duty_after(number):
            return (
                f"The ship is {duty.reason}, counting its first weeks after a delivery on or after "
                f"{late_delivery_from()}. Whether that calls for a plan of corrective actions is for the "
                "Administration to decide."
            )
        if (duty := cii.looming) and duty.year == number:
            return f"If the year ends so, a plan of corrective actions is due by {long_date(duty.deadline)}."
        if self._earlier_ratings_lack:
            return "Whether a plan of corrective actions is required depends on the ratings of the two years before."
        return "No plan of corrective actions is required." * bool(self._year.is_final and self._year.rating)

    @property
    def _earlier_ratings_lack(self) -> bool:
        """A D may be the third, as long as no earlier year shows otherwise."""
        year, ratings, delivered = self._year, self._cii.ratings, self._assessment.project.ship.delivery_date
        could_be_rated = year.year - 2 >= max(first_rated_year(), delivered.year if delivered else 0)
        return (
            could_be_rated
            and year.rating == "D"
            and all(ratings.get(year.year - back) in ("D", None) for back in (1, 2))
        )

    @property
    def corrective_entry(self) -> str:
        """For the Statement of Compliance."""
        if duty := self._cii.duty_after(self._year.year):
            return f"Required: the ship is {duty.reason}"
        is_open = self._cii.doubtful_duty_after(self._year.year) or self._earlier_ratings_lack or not self._year.rating
        return "To be determined by the Administration" if is_open else "Not required"

    @property
    def basis(self) -> list[str]:
        year, said = self._year, basis_of_the_rating(self._assessment)
        if year.ledger is not year.reported:
            said.append(
                f"The CII covers {year.coverage}, after the conversion. Its fuel and distance are therefore less than "
                "those reported for the whole year."
            )
        if any(map(STS_ALONE.matches, year.deductions.findings)):
            said.append("The STS correction is applied, so no electrical, boiler or pump deduction is made.")
        return said

    @property
    def reconciled(self) -> list[Reconciled]:
        ledger = self._year.reported
        return [
            Reconciled(ledger.book.label(key), ledger.recorded[key].value, balance.consumed.value)
            for key, balance in ledger.bunkers.items()
            if balance.consumed.known and key in ledger.recorded and ledger.recorded[key].known
        ]

    @property
    def reconciliation(self) -> str:
        ledger, rows = self._year.reported, self.reconciled
        if not rows:
            return ""
        records = "the daily records" if ledger.sums.rows else "the ship's totals"
        used, other = ("the bunker notes", records) if ledger.by_bunkers else (records, "the bunker notes")
        differing = [row for row in rows if abs(row.difference) >= 0.005]
        each = " ".join(
            f"{row.fuel} comes to {figure(row.recorded, 2)} t by {records} and to {figure(row.noted, 2)} t by the "
            f"bunker notes, a difference of {figure(abs(row.difference), 2)} t"
            + (f" or {figure(100 * abs(row.difference) / row.recorded, 1)} %." if row.recorded else ".")
            for row in differing
        )
        return (
            f"The fuel is measured in two independent ways. {each or 'They agree.'} The figures from {used} are the "
            f"ones reported, and the CII is calculated from them; {other} serve as a check."
        )

    @property
    def months_differ(self) -> str:
        year = self._year
        months = by_month(year) if year.ledger.sums.rows and year.attained.known else []
        if not months or figure(months[-1][1], 3) == year.attained.text:
            return ""
        return (
            f"The chart ends at {figure(months[-1][1], 3)} and not at the attained {year.attained.text}, because it "
            "leaves out the corrections that carry no date."
        )

    @property
    def projection(self) -> str:
        ahead = outlook(self._year)
        if ahead is None:
            return ""
        aim = f"For rating {ahead.aim}, the rest of the year may use {ahead.allowed.text} t a mile."
        return (
            f"At the rate so far the year ends at {ahead.distance.text} nm and {ahead.fuel.text} t of fuel, with the "
            f"same CII. The ship has used {ahead.fuel_per_mile.text} t a mile. "
            + (aim if ahead.allowed.value > 0 else f"Rating {ahead.aim} can no longer be reached.")
        )

    @property
    def period(self) -> str:
        return " to ".join(map(form_date, self._year.reported.covered))

    @property
    def rated_period(self) -> str:
        return " to ".join(map(form_date, self._year.ledger.covered))
