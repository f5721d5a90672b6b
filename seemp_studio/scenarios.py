"""Named variants of a ship, compared side by side."""

from dataclasses import dataclass
from datetime import date

from seemp_studio.cii.planning import Baseline, PlanYear
from seemp_studio.eexi.limit import apply_limit
from seemp_studio.eexi.result import Eexi
from seemp_studio.model.design import Device, Retrofit, Route
from seemp_studio.model.log import Consumer
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.model.paths import put
from seemp_studio.model.project import Project, Scenario
from seemp_studio.review.assessment import Assessment
from seemp_studio.rules import first_rated_year
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import errors_in


@dataclass(frozen=True)
class Outcome:
    """`cii` is the latest year's trade, rated in the year after it. `row` is None for the ship as it is."""

    name: str
    row: int | None
    eexi: Eexi | None
    cii: PlanYear | None

    @property
    def obstacle(self) -> str:
        found = [*(self.eexi.attained.findings if self.eexi else ()), *(self.cii.target.findings if self.cii else ())]
        return " ".join(finding.message for finding in errors_in(found)[:2])


def _measures(scenario: Scenario) -> list[Measure]:
    """A limit is not among them: it lowers the CII only if the ship then sails slower, which the user says."""
    found = []
    if scenario.device_pct:
        found.append(
            Measure(
                name="Energy-saving device",
                effect=Effect.SAVING,
                saving_pct=scenario.device_pct,
                consumers=(Consumer.MAIN,),
            )
        )
    if scenario.speed_pct:
        found.append(Measure(name="Speed reduction", effect=Effect.SPEED, speed_pct=scenario.speed_pct))
    if scenario.has("new_fuel") or scenario.has("old_fuel"):
        change = {"old_fuel": scenario.old_fuel, "new_fuel": scenario.new_fuel, "share_pct": scenario.share_pct}
        found.append(Measure(name="Change of fuel", effect=Effect.FUEL).but(**change))
    return found


def _technical(project: Project, scenario: Scenario) -> Project:
    if scenario.device_pct:
        project = put(project, "speed.retrofit", Retrofit(device=Device.PROPULSION, saving_pct=scenario.device_pct))
    if route := scenario.route or (Route.RETROFIT if scenario.device_pct else None):
        project = put(project, "speed.route", route)
    return apply_limit(project, scenario.limit_kw) if scenario.limit_kw else project


def adopt(project: Project, row: int) -> Project:
    """The variant becomes the ship. Its effects on the CII become measures, which still need an owner and a date."""
    scenario = project.scenarios[row]
    adopted = _technical(project, scenario)
    return adopted.but(
        measures=(*project.measures, *_measures(scenario)),
        scenarios=project.scenarios[:row] + project.scenarios[row + 1 :],
    )


def compare(assessment: Assessment) -> list[Outcome]:
    project, cii = assessment.project, assessment.cii
    latest = cii.typical_year
    baseline = Baseline(cii, latest)

    def rated(measures: list[Measure], path: str) -> PlanYear | None:
        if latest is None or not cii.applies.possible:
            return None
        year = max(latest.year + 1, first_rated_year())
        dated = [Entry(measure.but(start=date(year, 1, 1)), path) for measure in measures]
        return PlanYear(
            year, cii.capacities.bands(year), baseline.unchanged(year), baseline.target(dated, year, always=True)
        )

    outcomes = [Outcome("As it is", None, assessment.eexi, rated([], ""))]
    for entry in entries(project.scenarios, "scenarios"):
        row = int(entry.path.rpartition(".")[2])
        name = entry.data.name.strip() or f"Scenario {row + 1}"
        if entry.data.unread:
            outcomes.append(Outcome(name, row, None, None))
            continue
        variant = _technical(project, entry.data)
        if (
            entry.data.limit_kw
            and assessment.eexi
            and entry.data.limit_kw > assessment.eexi.plant.movers.installed.value
        ):
            name += " (limit held at MCR)"
        outcomes.append(Outcome(name, row, Assessment(variant).eexi, rated(_measures(entry.data), entry.path)))
    return outcomes
