"""The values and sentences of SEEMP Part III, prepared so that its templates only lay them out."""

from dataclasses import dataclass
from functools import cached_property

from seemp_studio.cii.advice import Standing, Worth, worths
from seemp_studio.cii.planning import (
    PlanYear,
    Tracked,
    ordered_speed,
    size_sentence,
    size_words,
    suggested_first_year,
    tracked,
    why_it_differs,
)
from seemp_studio.cii.rating import (
    DISPUTED_CONSTANT,
    FIXED_CAPACITY,
    Year,
    by_tonnage,
    late_delivery_from,
    rated_ship,
    reduction_factor,
)
from seemp_studio.model.dates import long_date
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure, listed
from seemp_studio.model.operation import ChangeKind
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checks.in_operation import TARGET_MISSED
from seemp_studio.rules import last_set_year, rule
from seemp_studio.working.quantity import Quantity

_IMPACT = {
    Standing.IN_BASELINE: "In the baseline",
    Standing.NO_EFFECT: "Not counted",
    Standing.OUTSIDE_THE_PLAN: "Outside these years",
    Standing.LEFT_OUT: "Not counted",
}


@dataclass(frozen=True)
class PastYear:
    number: int
    required: Quantity
    data: Year | None
    absence: str


@dataclass(frozen=True)
class ListedMeasure:
    """`due` is the path of the date to print."""

    path: str
    size: str
    sentence: str
    impact: str
    due: str
    is_corrective: bool


@dataclass(frozen=True)
class WorkingFigures:
    """What a year's target means on board."""

    year: int
    speed: str
    co2_a_mile: str
    fuel_a_mile: str
    fuel_a_year: str


def basis_of_the_rating(assessment: Assessment) -> list[str]:
    """Readings of the rules that this ship's figures rest on."""
    project, cii = assessment.project, assessment.cii
    ship, said, change = rated_ship(project), [], project.operation.capacity_change
    required = [cii.capacities.bands(min(year, last_set_year())).required for year in assessment.plan.span]
    notes = list(dict.fromkeys(finding for value in required for finding in value.findings))
    if ship is not project.ship:
        said.append("The ship is a gas carrier that carries LNG, and is therefore rated as an LNG carrier.")
    said += dict.fromkeys(found.message for found in notes if FIXED_CAPACITY.matches(found))
    if disputed := next(filter(DISPUTED_CONSTANT.matches, notes), None):
        said.append(f"The reference line uses the constant {disputed.figures['constant']}, as printed in MEPC.353(78).")
    if change.kind is not ChangeKind.NONE and change.on and change.before:
        was = f"The ship's capacity changes from {figure(change.before)} on {long_date(change.on)}"
        if change.kind is ChangeKind.IMPROVEMENT:
            said.append(f"{was}, to improve its CII. The required CII keeps the earlier capacity (MEPC.348(78) 5.4).")
        else:
            said.append(f"{was}. From that day it is rated as a newly constructed ship (MEPC.348(78) 5.5).")
    return said


class CarbonPlan:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment, self._plan, self._cii = assessment, assessment.plan, assessment.cii
        self._project, self.base = assessment.project, assessment.plan.baseline.year
        self.duty = assessment.cii.corrective_plan

    @property
    def ship_type(self) -> str:
        kind = rated_ship(self._project).ship_type
        return kind.label if kind else ""

    @property
    def capacity(self) -> str:
        return figure(self._cii.capacities.planned(self._plan.span[0]).number, 0)

    @property
    def worked_out(self) -> list[Quantity]:
        return [*(year.bands.required for year in self._plan.years), *(year.target for year in self._plan.years)]

    @property
    def past(self) -> list[PastYear]:
        delivered, found = self._project.ship.delivery_date, []
        for number in range(self._plan.span[0] - 1, self._plan.span[0] - 4, -1):
            if delivered and number < delivered.year:
                absence = "Before the ship's delivery"
            else:
                absence = "Not yet reported" if number >= self._cii.today.year else "Not available"
            found.append(
                PastYear(number, self._cii.capacities.bands(number).required, self._cii.years.get(number), absence)
            )
        return found

    @property
    def part_years(self) -> list[str]:
        return [
            f"The figures for {year.year} cover {year.coverage}, and the rating is provisional."
            for year in (past.data for past in self.past)
            if year and year.mark
        ]

    @property
    def basis(self) -> list[str]:
        said, project = basis_of_the_rating(self._assessment), self._project
        for year in self._plan.years:
            factor = reduction_factor(project, year.year)
            if factor.known and rule("cii_reduction").on(year.year) is None:
                said.append(f"IMO has set no reduction factor for {year.year}. The company assumes {factor.text} %.")
        delivered, first = project.ship.delivery_date, project.part3.first_year
        if delivered and first == delivered.year + 1 == suggested_first_year(project, delivered):
            said.append(
                f"The ship is delivered on or after {late_delivery_from()}, so the plan begins with the following year."
            )
        return said

    @property
    def data_needed(self) -> list[tuple[str, str, str]]:
        """Each input of the attained CII, its value or unit, and where it comes from."""
        cii, year = self._cii, self._plan.span[0]
        tonnage = by_tonnage(self._project.ship)
        capacity = f"{self.capacity} {'GT' if tonnage else 't deadweight'}"
        rows = [
            ("Fuel burnt, by type", "Tonnes, for all consumers, under way or not", "Part II, measuring fuel"),
            ("Distance travelled", "Nautical miles over the ground", "Part II, measuring distance"),
            ("Capacity", capacity, "International Tonnage Certificate" if tonnage else "Approved stability booklet"),
        ]
        new = [cii.book.key(measure.data.new_fuel) for measure in self._plan.counted if measure.data.effect == "fuel"]
        for key in dict.fromkeys([*(self.base.ledger.fuel if self.base else ()), *filter(None, new)]):
            own = cii.book.others.get(key)
            source = own.data.evidence.strip() or "The supplier's declaration" if own else "MEPC.364(79) 2.2.1"
            factor = figure(cii.book.cf(key, year).number, 3)
            rows.append((f"Conversion factor: {cii.book.label(key)}", f"{factor} t CO₂ a tonne", source))
        rows += [
            (f"Factor {key.label}", figure(value.number, 4), "EEDI or EEXI Technical File")
            for key, value in cii.factors.items()
        ]
        return rows

    @property
    def baseline(self) -> list[tuple[str, str]]:
        baseline, base, rows = self._plan.baseline, self.base, []
        if base:
            ledger = base.ledger
            rows += [("Period", base.coverage), ("Distance travelled", f"{figure(ledger.distance.number, 0)} nm")]
            rows += [("Hours under way", f"{figure(ledger.hours.number, 0)} h")] if ledger.hours else []
            rows += [(ledger.book.label(key), f"{figure(mass.number, 1)} t") for key, mass in ledger.fuel.items()]
            rows.append(("Attained CII and rating", f"{base.attained.text} {self._cii.unit}, {base.marked_rating}"))
        elif estimate := self._project.part3.baseline_cii:
            rows.append(("Estimated CII", f"{figure(estimate, 3)} {self._cii.unit}"))
        if baseline.speed.known:
            rows.append(("Mean speed under way", f"{figure(baseline.speed.value, 1)} kn"))
        if all(share.known for share in baseline.shares.values()):
            names = {consumer: consumer.label.lower() for consumer in Consumer}
            shares = (
                f"{names[key]} {figure(100 * share.value, 0)} %"
                for key, share in baseline.shares.items()
                if share.value
            )
            source = "from the log" if baseline.shares is baseline.logged_shares else "the company's estimate"
            rows.append((f"Shares of the CO₂, {source}", listed(shares).capitalize()))
        return rows

    @property
    def baseline_differs(self) -> str:
        return why_it_differs(self.base, self._plan.years[0]) if self._plan.years else ""

    def _listed(self, worth: Worth) -> ListedMeasure:
        data, path = worth.measure.data, worth.measure.path
        impact = _IMPACT.get(worth.standing) or ("–" if worth.pct is None else f"{figure(-worth.pct, 1)}\u00a0%")
        sentence = size_sentence(self._plan, data)
        if worth.standing is Standing.IN_BASELINE:
            sentence = "It was in effect throughout the baseline year, so no further saving is counted."
        due = f"{path}.due" if data.due else f"{path}.start"
        return ListedMeasure(
            path, size_words(self._plan, data), sentence, impact, due, data.corrective and bool(self.duty)
        )

    @cached_property
    def measures(self) -> list[ListedMeasure]:
        return [self._listed(worth) for worth in worths(self._plan)]

    @property
    def corrective_measures(self) -> list[ListedMeasure]:
        return [measure for measure in self.measures if measure.is_corrective]

    @property
    def worth_chart_height(self) -> float:
        return 1.25 + 0.24 * sum(measure.impact.endswith("%") for measure in self.measures)

    @property
    def conclusion(self) -> str:
        short = [year for year in self._plan.years if year.meets is False]
        if self._plan.meets:
            return "With these measures the required CII is achieved in each of the three years."
        needs = listed(f"{figure(year.more_saving_pct, 1)} % in {year.year}" for year in short)
        return f"These measures do not achieve the required CII. A further saving is needed of {needs}." * bool(short)

    def _working_figures(self, year: PlanYear) -> WorkingFigures:
        plan, baseline = self._plan, self._plan.baseline
        speed = baseline.speed.value * baseline.speed_ratio(plan.counted, year.year)
        tonnes, co2, per_mile, burnt = baseline.fuel_a_year(plan.counted, year.year), None, None, ""
        if tonnes and self.base:
            book, miles = self._cii.book, self.base.ledger.distance.value * baseline.to_a_year
            co2 = 1000 * sum(mass * book.cf(key, year.year).value for key, mass in tonnes.items()) / miles
            per_mile = 1000 * sum(tonnes.values()) / miles
            burnt = "; ".join(f"{book.label(key)} {figure(mass, 0)}" for key, mass in tonnes.items() if mass >= 0.5)
        if speed < baseline.speed.value:
            speed = ordered_speed(speed)
        knots = figure(speed if baseline.speed.known else None, 1)
        return WorkingFigures(year.year, knots, figure(co2, 0), figure(per_mile, 1), burnt or "–")

    @property
    def working_figures(self) -> list[WorkingFigures]:
        known = self.base or self._plan.baseline.speed.known
        return [self._working_figures(year) for year in self._plan.years if known and year.target.known]

    @cached_property
    def results(self) -> list[Tracked]:
        return tracked(self._plan)[-3:]

    @property
    def reasons_for_misses(self) -> list[str]:
        """The company's own answers."""
        fields = {result.field: result.year.year for result in self.results if result.missed}
        answered = (one for one in self._assessment.document_findings("seemp3") if one.answer and one.field in fields)
        return [
            f"The company explains the miss as follows: {finding.answer}"
            for finding in answered
            if TARGET_MISSED.matches(finding)
        ]

    @property
    def corrective_ground(self) -> str:
        """Why the plan of corrective actions is drawn up, or why there is none."""
        cii, duty, coming = self._cii, self.duty, self._cii.looming or self._cii.doubtful
        parts = []
        if duty and cii.corrective:
            parts.append(
                f"The ship is {duty.reason}, so regulation 28.7 requires this plan. It is submitted for verification "
                f"within one month of the annual report, and no later than {long_date(duty.deadline)}."
            )
        elif not any(year.is_whole and year.rating for year in cii.years.values()):
            parts.append("The ship has no rating for a whole year on which such a plan could rest.")
        elif not cii.doubtful:
            parts.append(
                "Regulation 28.7 requires such a plan after a year rated E, or the third in a row rated D. The "
                "ship's ratings to date show neither."
            )
        if coming:
            ground = (
                "On the data so far the ship will be"
                if cii.looming
                else "Counting its first weeks in service, the ship is"
            )
            condition = "If that is confirmed" if cii.looming else "If the Administration counts those weeks"
            plan = "a revised plan" if cii.corrective else "a plan of corrective actions"
            parts.append(f"{ground} {coming.reason}. {condition}, {plan} is due by {long_date(coming.deadline)}.")
        if duty and not cii.corrective:
            parts.append("This plan is drawn up in advance.")
        return " ".join(parts)

    @property
    def corrective_effect(self) -> str:
        if self.duty is None:
            return ""
        year = self._plan.year(self.duty.target_year)
        aims = f"The actions aim at the required CII of {year.year}"
        if year.meets is None:
            return f"{aims}."
        return (
            f"{aims}, which is {year.bands.required.text}. With them and the other measures of section 4, the "
            f"targeted CII of that year is {year.target.text}, rated {year.rating}."
        )
