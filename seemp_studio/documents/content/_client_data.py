"""The client report's values and sentences on one ship's CII and documents."""

from dataclasses import dataclass, replace
from functools import cached_property

from seemp_studio.cii.advice import (
    MONTHS_ASSUMED,
    Cheapest,
    SpeedKeeping,
    Standing,
    Worth,
    cheapest,
    cheapest_answer,
    cost_assumptions,
    money,
    plan_answer,
    progress_answer,
    rating_answer,
    speed_answer,
    worths,
)
from seemp_studio.cii.planning import Ahead, Tracked, size_words, tracked, why_it_differs
from seemp_studio.documents.content._carbon_plan import basis_of_the_rating
from seemp_studio.eexi.advice import advise
from seemp_studio.model.numbers import figure, listed
from seemp_studio.model.paperwork import Work
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.states import State
from seemp_studio.scenarios import Outcome, compare
from seemp_studio.working.findings import Finding, errors_in, warnings_in

_STATES = {State.DRAFT: "Draft", State.TO_CHECK: "To check", State.READY: "Ready for the verifier"}
_SUBJECTS = {
    "ship": "the ship's particulars",
    "approved": "the approved EEXI",
    "operation": "the fuel data",
    "measures": "the measures",
    "manual": "the manual's procedures",
    "control": "the revision",
    **dict.fromkeys(("part1", "part2", "part3"), "the plan's contents"),
}


@dataclass(frozen=True)
class MeasureLine:
    name: str
    size: str
    place: str
    worth: str
    fuel: str
    investment: str
    net_cost: str
    payback: str
    per_tonne: str


@dataclass(frozen=True)
class RouteLine:
    route: str
    vref: str
    attained: str
    complies: str
    limit: str
    top_speed: str


@dataclass(frozen=True)
class VariantLine:
    name: str
    power: str = "–"
    vref: str = "–"
    attained: str = "–"
    verdict: str = "–"
    cii: str = "–"
    rating: str = "–"


def _variant(outcome: Outcome) -> VariantLine:
    line, eexi, year = VariantLine(outcome.name), outcome.eexi, outcome.cii
    if eexi:
        power, vref = figure(eexi.plant.movers.available.number, 0), figure(eexi.index.vref.number, 2)
        line = replace(line, power=power, vref=vref, attained=figure(eexi.attained.number, 2), verdict=eexi.verdict)
    return replace(line, cii=figure(year.target.number, 3), rating=year.rating or "–") if year else line


@dataclass(frozen=True)
class IndexLine:
    name: str
    attained: str
    required: str
    unit: str
    result: str


@dataclass(frozen=True)
class DocumentLine:
    title: str
    state: str
    open_points: str


class ClientReport:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment, self._plan, self._cii = assessment, assessment.plan, assessment.cii
        self.ahead = Ahead(assessment.cii)
        self.is_rated = assessment.applies.cii.possible and bool(
            assessment.cii.years or assessment.project.job.wants(Work.SEEMP, Work.ANNUAL)
        )
        self.has_plan = self.is_rated and bool(assessment.plan.years)
        self.currency = assessment.project.economics.currency.strip()
        self.is_priced = bool(assessment.project.economics.prices)

    @property
    def rating(self) -> str:
        return rating_answer(self._cii)

    @property
    def plan(self) -> str:
        return plan_answer(self._plan)

    @property
    def indices(self) -> list[IndexLine]:
        assessment, verdict, lines = self._assessment, self._assessment.eexi_verdict, []
        if assessment.applies.eexi.possible:
            result = {True: "Complies", False: "Does not comply", None: "Not known"}[verdict.compliant]
            if assessment.eexi and verdict.attained is not None and not verdict.approved:
                result = assessment.eexi.verdict
            figures = (figure(verdict.attained, 2), figure(verdict.required, 2))
            lines.append(IndexLine("EEXI", *figures, "gCO₂/t·nm", result + ", as approved" * verdict.approved))
        for year in self._cii.years.values() if assessment.applies.cii.possible else ():
            result = f"Rating {year.marked_rating}" if year.rating else year.marked_rating.capitalize()
            lines.append(IndexLine(f"CII {year.year}", year.attained.text, year.required.text, self._cii.unit, result))
        return lines

    @property
    def routes(self) -> list[RouteLine]:
        eexi, lines = self._assessment.eexi, []
        for option in eexi.options if eexi else ():
            if eexi and option.index.value.known:
                advice, attained = advise(eexi, option), option.index.value.value
                lines.append(
                    RouteLine(
                        option.route.label + " (used)" * (option.route is eexi.project.speed.route),
                        figure(option.index.vref.number, 2),
                        figure(attained, 2),
                        "–" if not eexi.required.known else "Yes" if attained <= eexi.required.value else "No",
                        advice.summary,
                        figure(advice.top_speed_kn if advice.total_kw else None, 2),
                    )
                )
        return lines

    @cached_property
    def _outcomes(self) -> list[Outcome]:
        return compare(self._assessment) if self._assessment.project.scenarios else []

    @property
    def variants(self) -> list[VariantLine]:
        return [_variant(outcome) for outcome in self._outcomes] if len(self._outcomes) > 1 else []

    @property
    def variants_basis(self) -> str:
        rated, base = self._outcomes[0].cii, self.ahead.base
        if rated is None or base is None:
            return ""
        own = self._cii.years.get(rated.year)
        differs = f", and so differs from the {own.attained.text} that {rated.year} has attained so far" if own else ""
        return f"The CII repeats the trade of {base.year} under the rules of {rated.year}{differs}."

    @property
    def outlook_basis(self) -> str:
        base, latest, years = self.ahead.base, self._cii.latest, self.ahead.years
        if not (base and latest and years):
            return ""
        so_far = "" if base.is_whole else " so far"
        parts = [f"The outlook repeats the distance, fuel and corrections of {base.year}{so_far}."]
        parts.append(why_it_differs(base, years[0]))
        if latest is not base and latest.attained.known:
            parts.append(f"It does not use {latest.year}, which is unfinished and stands at {latest.attained.text}.")
        planned = self._plan.baseline.year
        if self.has_plan and planned and planned is not base:
            parts.append(f"The plan starts from {planned.year} instead, so its figures without measures differ.")
        return " ".join(filter(None, parts))

    @cached_property
    def speeds(self) -> SpeedKeeping:
        return SpeedKeeping(self._plan)

    @property
    def speed(self) -> str:
        return speed_answer(self.speeds)

    @cached_property
    def _cheapest(self) -> Cheapest:
        return cheapest(self._plan)

    @property
    def cheapest(self) -> str:
        if not self.is_priced:
            return "No prices have been supplied, and none is assumed, so the measures are compared by their effect."
        return cheapest_answer(self._plan, self._cheapest)

    @property
    def cost_assumptions(self) -> list[str]:
        return cost_assumptions(self._plan, self._cheapest) if self.is_priced else []

    def _line(self, worth: Worth) -> MeasureLine:
        measure = worth.measure
        return MeasureLine(
            measure.title,
            size_words(self._plan, measure.data),
            "Candidate" if measure.path.startswith("economics") else "In the plan",
            figure(worth.pct, 1),
            figure(worth.fuel_t, 0),
            figure(measure.data.investment, 0),
            "Not priced" if worth.net_cost is None else money(worth.net_cost),
            worth.payback_words,
            figure(worth.cost_a_tonne, 0),
        )

    @cached_property
    def measures(self) -> list[MeasureLine]:
        """The cheapest tonne of CO₂ first; without prices, the largest effect."""
        every = worths(self._plan, with_candidates=True) if self.is_rated else []
        acting = [one for one in every if one.standing in (Standing.COUNTED, Standing.LEFT_OUT) and one.pct is not None]
        acting.sort(key=lambda one: (one.cost_a_tonne is None, one.cost_a_tonne or 0, -(one.pct or 0)))
        return [self._line(worth) for worth in acting]

    @cached_property
    def results(self) -> list[Tracked]:
        return tracked(self._plan)[-3:]

    @property
    def progress(self) -> str:
        return progress_answer(self._plan)

    @property
    def months_assumed(self) -> str:
        return MONTHS_ASSUMED

    @property
    def basis(self) -> list[str]:
        assessment, said = self._assessment, []
        if assessment.eexi:
            said.append(
                "A limit is overridable and is shared between the engines in proportion to their MCR. Vref is a "
                "calm-water reference speed, not a service speed."
            )
            said += [one.message for one in assessment.eexi.attained.findings if one.severity == "note"]
        if self.is_rated:
            said += basis_of_the_rating(assessment)
            said += self._plan.assumptions if self.has_plan and self._plan.counted else []
        return [*said, "The figures rest on the data supplied. The verifier's findings prevail."]

    @property
    def queries(self) -> list[Finding]:
        return warnings_in(self._assessment.document_findings("client"))

    def _open_points(self, document: str) -> str:
        findings = self._assessment.document_findings(document)
        errors, warnings = errors_in(findings), warnings_in(findings)
        blank = [finding for finding in errors if finding.blank]
        wrong = [finding.headline for finding in errors if not finding.blank]
        parts = [f"{sentence}." for sentence in wrong[:2]]
        if len(wrong) > 2:
            parts.append(f"In all, {len(wrong)} points are to be corrected.")
        if blank:
            subjects = dict.fromkeys(_SUBJECTS.get(one.field.partition(".")[0], "the technical data") for one in blank)
            entries = "One entry is" if len(blank) == 1 else f"{len(blank)} entries are"
            parts.append(f"{entries} still to be supplied, on {listed(subjects)}.")
        if warnings:
            parts.append(f"{'One figure is' if len(warnings) == 1 else f'{len(warnings)} figures are'} in doubt.")
        return " ".join(parts) or "–"

    @property
    def documents(self) -> list[DocumentLine]:
        shown = [key for key, kind in DOCUMENTS.items() if kind.binds_files or kind.is_reviewed_alone]
        states = {key: state for key, state in self._assessment.states.items() if key in shown}
        return [
            DocumentLine(DOCUMENTS[key].title, _STATES[state], self._open_points(key)) for key, state in states.items()
        ]

    @property
    def readiness(self) -> str:
        lines = self.documents
        waiting = [line for line in lines if line.state != _STATES[State.READY]]
        if not lines:
            return "None is required of this ship for this job."
        if not waiting:
            return "All are ready for submission." if len(lines) > 1 else "It is ready for submission."
        return f"Not yet ready: {listed(f'{line.title} ({line.state.lower()})' for line in waiting)}."
