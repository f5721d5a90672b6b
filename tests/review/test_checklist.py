from datetime import date

import pytest

from seemp_studio.model.factors import Conversion
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.machinery import Equipment
from seemp_studio.model.paths import get, put, split
from seemp_studio.model.seemp import Passage
from seemp_studio.model.speed import Route
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checklist import REQUIREMENTS, Status, checklist
from seemp_studio.review.deadlines import deadlines
from tests.ships import EXAMPLES, edited, example, messages

BULK, TANKER, FEEDER, FERRY = map(
    example, ("imo-sample", "tanker-with-log", "feeder-in-service", "ropax-shaft-generators")
)
STEAM, CRUISE, NEW = map(example, ("lng-steam", "cruise-diesel-electric", "dual-fuel-eedi"))
CONVERTED = BULK.but(
    conversion=Conversion(done=True, contract_date=date(2020, 1, 1), details="Lengthened", parameters="Deadweight")
)
ESTIMATED = put(FERRY, "auxiliary.method", type(FERRY.auxiliary.method)("approximate"))
BLANK = object()

# For each requirement: a ship that meets it, and the edit that makes it fail.
CASES = {
    "eexi: Deadweight or gross tonnage": (BULK, "ship.dwt"),
    "eexi: Rated power of the engines": (BULK, "auxiliary_engines.0.mcr_kw"),
    "eexi: Limited power": (BULK, "main_engines.0.mcr_lim_kw"),
    "eexi: Ship speed": (BULK, "speed.stated.document"),
    "eexi: Approximate speed and its calculation": (STEAM, "ship.dwt"),
    "eexi: Approved or estimated speed-power curve": (FERRY, "speed.curves"),
    "eexi: Estimation process of the curves": (FERRY, "speed.estimation"),
    "eexi: Sea trial report": (TANKER, "speed.trial_design.report"),
    "eexi: In-service measurement report": (FEEDER, "speed.in_service.runs"),
    "eexi: Type of fuel and SFC": (BULK, "main_engines.0.sfc"),
    "eexi: Electric power table": (FERRY, "auxiliary.loads"),
    "eexi: Record of the auxiliary load": (CRUISE, "auxiliary.record"),
    "eexi: Calculation of the approximate P_AE": (ESTIMATED, "ship.gt"),
    "eexi: Particulars, type and class notations": (BULK, "ship.imo", "1000010"),
    "eexi: Overview of propulsion and electricity supply": (BULK, "generators"),
    "eexi: Energy-saving equipment": (BULK, "equipment", (Equipment(name="Duct"),)),
    "eexi: Attained EEXI and its calculation": (BULK, "speed.route", Route.TRIAL_EEXI),
    "eexi: LNG carrier's plant and boil-off": (STEAM, "lng.boil_off_pct"),
    "eexi: Major conversion": (CONVERTED, "conversion.parameters"),
    "eexi: Plausible SFC and index": (BULK, "main_engines.0.sfc", 122.0),
    "eedi: Particulars and plant": (NEW, "propeller.blades"),
    "eedi: Attained EEDI and its calculation": (NEW, "tanks"),
    "omm: Technical description": (BULK, "manual.description"),
    "omm: Key components": (TANKER, "manual.components.0.serial"),
    "omm: Verification procedure": (TANKER, "manual.verification"),
    "omm: Design shaft power": (TANKER, "manual.design_power_kw"),
    "omm: Calibration and record book": (TANKER, "manual.calibration"),
    "omm: How the controller limits power": (TANKER, "manual.alarm"),
    "omm: Rated and limited power and speed": (BULK, "main_engines.0.rpm"),
    "omm: Sealing, or locking and monitoring": (BULK, "manual.securing"),
    "omm: Releasing the limit": (BULK, "manual.manning"),
    "omm: Time to release": (BULK, "manual.release_minutes"),
    "omm: Administrator and responsibilities": (BULK, "manual.responsibilities"),
    "omm: Reporting a release or a defect": (BULK, "manual.notification"),
    "omm: Survey procedure": (BULK, "manual.survey"),
    "omm: Records of the power reserve": (TANKER, "manual.reserve_uses.0.released_position"),
    "ept: Loads and service factors": (FERRY, "auxiliary.loads.0.kl"),
    "ept: Validation form": (FERRY, "auxiliary.form.applicant"),
    "trial: Runs and conditions": (FEEDER, "speed.in_service.sea_c"),
    "trial: Enclosures and torque meter": (FEEDER, "speed.in_service.report.enclosures"),
    "seemp1: Ship, period and review log": (BULK, "part1.reviews"),
    "seemp1: Measures, each with an owner and a date": (BULK, "measures.1.responsible"),
    "seemp1: Company measures and training": (BULK, "part1.training", Passage()),
    "seemp1: Monitoring": (BULK, "part1.monitoring", Passage()),
    "seemp1: Goal": (BULK, "part3.first_year"),
    "seemp1: Self-evaluation": (BULK, "part1.evaluation", Passage()),
    "seemp2: Particulars and review log": (BULK, "ship.nt"),
    "seemp2: Consumers and their fuels": (BULK, "main_engines.0.service_fuels"),
    "seemp2: Every fuel in the data is listed": (BULK, "operation.years.0.lng_t", 5.0),
    "seemp2: Method to measure fuel": (STEAM, "part2.methods", (STEAM.part2.methods[0],)),
    "seemp2: Method for each consumer": (BULK, "part2.boiler_method"),
    "seemp2: Distance and hours under way": (BULK, "part2.hours", Passage()),
    "seemp2: Reporting process": (BULK, "part2.reporting", Passage()),
    "seemp2: Data quality": (BULK, "part2.quality", Passage()),
    "seemp3: Particulars and review log": (BULK, "part3.reviews"),
    "seemp3: Calculation method and reporting": (BULK, "part3.methodology", Passage()),
    "seemp3: Every correction claimed is described": (
        TANKER,
        "part3.methodology",
        Passage(own="Rescue periods are left out."),
    ),
    "seemp3: Required CII for three years": (BULK, "part3.first_year", 2029),
    "seemp3: Measures with time and method": (BULK, "measures.1.start"),
    "seemp3: The measures reach the required CII": (BULK, "measures", BULK.measures[:1]),
    "seemp3: Responsible personnel": (BULK, "part3.responsible"),
    "seemp3: Impediments and contingencies": (BULK, "measures.1.contingency"),
    "seemp3: Realistic timelines": (BULK, "measures.1.due", date(2028, 1, 1)),
    "seemp3: Self-evaluation and improvement": (BULK, "part3.evaluation", Passage()),
    "seemp3: Corrective actions: causes": (TANKER, "part3.corrective.causes"),
    "seemp3: Corrective actions: past measures": (TANKER, "part3.corrective.measures"),
    "seemp3: Corrective actions: added measures": (TANKER, "measures", TANKER.measures[:1]),
    "seemp3: Corrective actions: owner and confirmation": (TANKER, "part3.corrective.able", False),
    "seemp3: Corrective actions: effect": (TANKER, "measures.1.speed_pct", 1.0),
    "annual: Particulars and method": (BULK, "part2.methods"),
    "annual: Fuel, distance, hours and the finer data": (BULK, "operation.years.2.hours"),
    "annual: Plausible fuel data": (BULK, "operation.years.2.distance_nm", 580.0),
}


def item(project, requirement):
    return next(
        found for found in checklist(Assessment(project), requirement.document) if found.requirement is requirement
    )


@pytest.mark.parametrize("requirement", REQUIREMENTS, ids=lambda requirement: requirement.key)
def test_each_requirement_fires_and_does_not(requirement):
    project, path, value = (*CASES[requirement.key], BLANK)[:3]
    if value is BLANK:
        holder, name = split(path)
        value = type(get(project, holder)).model_fields[name].get_default()
    assert item(project, requirement).status is Status.MET
    fired = item(put(project, path, value), requirement)
    assert fired.status is Status.MISSING
    assert fired.field and fired.findings[0].message


def test_what_a_ship_does_not_need_is_not_applicable():
    statuses = {
        found.requirement.title: found.status
        for document in ("eexi", "seemp3")
        for found in checklist(Assessment(BULK), document)
    }
    assert statuses["Electric power table"] is statuses["Corrective actions: causes"] is Status.NOT_APPLICABLE


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_are_complete_and_labelled(name):
    assessment = Assessment(example(name))
    assert [finding for finding in assessment.findings if finding.severity != "note"] == []
    assert "(invented)" in assessment.project.ship.name and assessment.project.control.invented


def test_standard_text_adapts_and_asks_again_when_it_changes():
    wordings = Assessment(TANKER).wordings
    assert "Flow meters" in wordings["part2.fuel"].text and "Tank monitoring" not in wordings["part2.fuel"].text
    assert "FC boiler" in wordings["part3.methodology"].text and not wordings["part3.methodology"].unconfirmed
    assert Assessment(edited(TANKER, operation__shuttle_tanker=True)).wordings["part3.methodology"].unconfirmed
    assert "fuel used per mile" in Assessment(example("coaster-shaft-motor")).wordings["part1.monitoring"].text


def test_an_sfc_is_judged_by_its_fuel():
    methanol = edited(BULK, main_engines__0__fuel=Fuel.METHANOL)
    assert "outside the usual" in messages(Assessment(methanol).findings)
    assert "outside the usual" not in messages(Assessment(put(methanol, "main_engines.0.sfc", 350.0)).findings)


def test_deadlines():
    project = TANKER.but(
        operation=TANKER.operation.model_validate(
            TANKER.operation.model_dump() | {"transfers": [{"on": "2026-01-31", "kind": "company"}]}
        )
    )
    due = [(str(deadline.due), deadline.what[:16]) for deadline in deadlines(Assessment(project), date(2026, 4, 1))]
    assert due == [
        ("2026-01-31", "Report the data "),
        ("2026-02-28", "Hand the verifie"),
        ("2026-04-30", "Submit the plan "),
        ("2026-05-31", "Statement of Com"),
        ("2026-12-31", "Part III for 202"),
        ("2027-03-31", "Report the data "),
        ("2027-11-15", "Evaluate Part I"),
        ("2029-12-31", "Part III for 203"),
    ]
