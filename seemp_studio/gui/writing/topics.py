"""The entries of a writing page's outline: each a section's text, the facts that it rests on, or both."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from seemp_studio.model.paths import get, join, spec_at, split, within
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import HOLDERS

GROUPS = {"seemp1": "Part I", "seemp2": "Part II", "seemp3": "Part III", "omm": "Onboard manual"}


@dataclass(frozen=True)
class Topic:
    """`fields` are paths. `heading` is how the document heads it, where that differs from its title."""

    document: str
    title: str
    text: str = ""
    fields: tuple[str, ...] = ()
    heading: str = ""
    about: str = ""
    applies: Callable[[Assessment], object] | None = None
    # That of a section of the user's own.
    own_key: str = ""
    chart: str = ""

    @property
    def key(self) -> str:
        return self.own_key or f"{self.document} {self.title}"

    def claims(self, path: str) -> bool:
        return any(within(path, own) for own in (self.text, *self.fields) if own)

    def is_shown(self, assessment: Assessment) -> bool:
        if self.document not in assessment.documents:
            return False
        if self.applies:
            return bool(self.applies(assessment))
        project = assessment.project
        applying = (spec_at(project, path).applies(project, get(project, split(path)[0])) for path in self.fields)
        return self.text in assessment.texts or any(applying)


def _topics(document: str) -> Callable[..., Topic]:
    holder = HOLDERS[document]

    def topic(title: str, text: str = "", fields: str = "", **rest: str) -> Topic:
        paths = tuple(name if "." in name else join(holder, name) for name in fields.split())
        return Topic(
            document, title, text and join(holder, text), paths, rest.get("heading", ""), rest.get("about", "")
        )

    return topic


def _needs_corrective_plan(assessment: Assessment) -> object:
    cii = assessment.cii
    return cii.corrective_plan or cii.looming or cii.doubtful


_one, _two, _three, _manual = map(_topics, GROUPS)
_ROLES = "roles.technical roles.operations roles.reporting roles.management"

# The first topic of each document also gets every field of its part that no other names.
SEEMP = (
    _one("Period and review log", heading="Part I: Ship management plan"),
    _one("Purpose and scope", "purpose"),
    _one("The ship and its trade", "trade", "trading_area cargoes employment"),
    _one("Company policy", "policy"),
    _one("Responsibilities", "responsibilities", _ROLES, about="The job titles are used in every standard text."),
    _one("Company measures", "company"),
    _one("Training", "training"),
    _one("Monitoring", "monitoring"),
    _one("Goal", "goal"),
    _one("Evaluation", "evaluation"),
    _two("Fuel consumers", heading="Ship engines and other fuel oil consumers",
         about="The engines and their fuels come from Machinery. The texts that follow describe the methods chosen."),
    _two("Meters and tanks", "", "meters tanks", heading="Tanks"),
    _two("Measuring fuel", "fuel", heading="Method to measure fuel oil consumption"),
    _two("Density", "density", heading="Density and temperature"),
    _two("Fuel by consumer", "finer_data"),
    _two("Distance", "distance", heading="Method to measure distance"),
    _two("Hours under way", "hours", heading="Method to measure hours"),
    _two("Reporting", "reporting", heading="Processes that will be used to report"),
    _two("Data quality", "quality"),
    _two("Responsibilities", "responsibilities"),
    _two("Revisions", "", "reviews provisions", heading="Record of revision"),
    _three("Plan and review log", heading="Part III: Ship operational",
           about="The plan's years, baseline and measures are on Measures and plan."),
    _three("Methodology", "methodology", heading="Calculation methodology"),
    _three("Implementation", "plan", heading="Three-year implementation plan"),
    _three("Self-evaluation", "evaluation"),
    replace(_three("Corrective actions", "", "corrective", heading="Plan of corrective actions",
                   about="Mark the added and revised measures on Measures and plan."), applies=_needs_corrective_plan),
)  # fmt: skip

MANUAL = (
    replace(_manual("The system", heading="Ship and limited power",
                    about="The manual's texts are written from these facts."), chart="load_diagram"),
    _manual("Description", "description", "components", heading="Technical description"),
    _manual("Controller", "controller", heading="How the controller limits"),
    _manual("Bridge alarm", "alarm"),
    _manual("Seal or lock", "securing", "seals code_holder code_place", heading="Method for"),
    _manual("Tampering", "tampering", heading="Protection against tampering"),
    _manual("Responsibilities", "responsibilities", "administrator roles.technical", heading="Administrator and"),
    _manual("Normal operation", "operation", heading="Operation within the limit"),
    _manual("Pilot card", "", "orders", heading="Information for the pilot card",
            about="The greatest speeds are calculated. Enter the engine orders if the manual is to list them too."),
    _manual("Release and restore", "release", heading="Use of the power reserve",
            about="The manual itself gives the authority to the Master and the officer of the watch. "
                  "These steps are also printed on the bridge card."),
    _manual("Manning", "manning", heading="Manning of the engine control room"),
    _manual("Reporting", "notification", "flag_contact organization organization_contact company_contact",
            heading="Recording and reporting"),
    _manual("Exceedance", "exceedance", heading="Accidental exceedance"),
    _manual("Malfunction", "malfunction"),
    _manual("Calibration", "calibration", "calibrated_on calibration_months zero_check_months",
            heading="Service, maintenance and calibration"),
    _manual("Verification", "verification"),
    _manual("Survey", "survey"),
    _manual("Record book", "", "service_records"),
    _manual("Uses of the reserve", "", "reserve_uses", heading="Log of the use of the power reserve"),
)  # fmt: skip


def own_topics(assessment: Assessment, document: str) -> list[Topic]:
    return [
        Topic(
            document, " ".join(section.title.split()) or "Untitled section", f"writing.sections.{number}.text",
            (f"writing.sections.{number}.title",), own_key=section.key,
        )
        for number, section in enumerate(assessment.project.writing.sections)
        if section.document == document
    ]  # fmt: skip
