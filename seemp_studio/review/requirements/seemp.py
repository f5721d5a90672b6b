"""What Parts I and II of the SEEMP need."""

from collections.abc import Iterator

from seemp_studio.model.fuels import STANDARD_FUELS, Fuel
from seemp_studio.model.paperwork import Method
from seemp_studio.model.paths import spec_at
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.review.requirement import Scope, engine_fields, requirement, ship_fields, verified_eedi
from seemp_studio.working import Check, phrase
from seemp_studio.working.findings import Finding, Severity

_SEEMP = "MEPC.346(78)"

_NO_APPROVED_EEXI = Check(
    "approved-eexi-missing",
    Severity.ERROR,
    "{why}Enter the approved attained EEXI from the IEE Certificate.",
    f"{_SEEMP} appendix 2",
    blank=True,
)
_UNCONFIRMED = Check(
    "standard-text-unconfirmed",
    Severity.ERROR,
    "Confirm that the standard text of “{section}” is true of this ship, or edit it.",
    blank=True,
)
_UNLISTED_FUEL = Check(
    "fuel-not-in-part-two",
    Severity.ERROR,
    "{fuel} is in the fuel data, but Part II lists no consumer that burns it.",
    f"{_SEEMP} appendix 2, section 4",
)
_UNLISTED_METHOD = Check(
    "method-not-in-part-two",
    Severity.ERROR,
    "The fuel data uses “{method}”, which Part II does not list.",
    f"{_SEEMP} 7.1",
)
_THIN_MEASURE = Check(
    "measure-without-procedure", Severity.NOTE, "Part I prints no {entries} for “{measure}”.", f"{_SEEMP} 4.2.1, 4.2.2"
)


def seemp1_scope(figures: Figures) -> Scope:
    goal = ("part3.first_year",) if figures.applies.part3.possible else ()
    required = [year.bands.required for year in figures.plan.years] if goal else []
    found = tuple(finding for value in required if not value.known for finding in value.findings)
    return Scope((*ship_fields(), "part1", "roles", "measures", *goal), calculated=found)


def seemp2_scope(figures: Figures) -> Scope:
    engines = engine_fields(figures, "maker", "model", "mcr_kw", "service_fuels")
    driven = "auxiliary_engines" if figures.project.ship.propulsion == "diesel_electric" else "main_engines"
    generating = () if figures.project.ship.propulsion == "steam" else ("auxiliary_engines",)
    particulars = ship_fields("company", "flag_state", "delivery_date", "nt", "call_sign", "port_of_registry")
    return Scope(
        (*particulars, *engines, "part2", "roles", "approved", "operation.fuels"),
        also=("ship.nt", driven, *generating, *engines, *verified_eedi(figures)),
        calculated=tuple(quoted_eexi(figures)),
    )


def quoted_eexi(figures: Figures) -> Iterator[Finding]:
    """For a document that prints the attained EEXI among the particulars, and never an approximation."""
    if figures.applies.eexi.possible and figures.attained_eexi is None:
        approximated = figures.eexi and figures.eexi.attained.known
        why = "The calculation here rests on an approximation, which is not printed in its place. "
        yield _NO_APPROVED_EEXI.at("approved.attained", why=phrase(why if approximated else ""))


def listed_fuels(project: Project) -> list[Fuel]:
    """The standard fuels that Part II names."""
    named = {fuel for engine in (*project.main_engines, *project.auxiliary_engines) for fuel in engine.service_fuels}
    named |= {fuel for consumer in project.part2.consumers for fuel in consumer.fuels}
    return [fuel for fuel in Fuel if fuel in named]


def unconfirmed_text(assessment: Figures) -> Iterator[Finding]:
    for path, wording in assessment.texts.items():
        if wording.unconfirmed:
            spec = spec_at(assessment.project, path)
            yield _UNCONFIRMED.at(path, clause=spec.clause, section=phrase(spec.label))


def unlisted_fuels(assessment: Figures) -> Iterator[Finding]:
    cii, listed = assessment.cii, listed_fuels(assessment.project)
    field = (
        "main_engines.0.service_fuels"
        if assessment.project.main_engines and assessment.project.ship.propulsion != "diesel_electric"
        else "auxiliary_engines"
    )
    for key in dict.fromkeys(key for year in cii.years.values() for key in year.reported.fuel):
        if listed and key in STANDARD_FUELS and key not in listed:
            yield _UNLISTED_FUEL.at(field, fuel=cii.book.label(key))


def undescribed_method(assessment: Figures) -> Iterator[Finding]:
    project, methods = assessment.project, assessment.project.part2.methods
    cargo = any(year.reported.cargo_burnt for year in assessment.cii.years.values())
    for used, method in ((project.operation.from_bunkers, Method.BDN), (cargo, Method.LNG_CARGO)):
        if used and methods and method not in methods:
            yield _UNLISTED_METHOD.at("part2.methods", method=method)


def _thin_measures(figures: Figures) -> Iterator[Finding]:
    for measure in figures.plan.measures:
        lacking = [name for name in ("procedure", "indicator", "record") if not getattr(measure.data, name).strip()]
        if lacking and measure.data.name.strip():
            yield _THIN_MEASURE.at(
                measure.field(lacking[0]), entries=phrase(" and no ".join(lacking)), measure=measure.data.name.strip()
            )


# fmt: off
PART_ONE = (
    requirement("MARPOL Annex VI reg. 26.1", "Ship, period and review log",
                "part1.developed_* part1.implemented_by part1.period_* part1.next_evaluation part1.reviews ship"),
    requirement(f"{_SEEMP} 4.1.2, 4.2.1", "Purpose, trade, policy and responsibilities",
                "part1.policy part1.responsibilities part1.purpose part1.trade roles"),
    requirement(f"{_SEEMP} 4.2.1", "Measures, each with an owner and a date", "measures",
                check=_thin_measures),
    requirement(f"{_SEEMP} 4.1.5, 4.1.6", "Company measures and training", "part1.company part1.training"),
    requirement(f"{_SEEMP} 4.3", "Monitoring", "part1.monitoring"),
    requirement(f"{_SEEMP} 4.1.7, 9.7", "Goal", "part1.goal part3.first_year"),
    requirement(f"{_SEEMP} 4.4", "Self-evaluation", "part1.evaluation"),
)

PART_TWO = (
    requirement(f"{_SEEMP} appendix 2", "Particulars and review log", "part2.reviews part2.provisions ship"),
    requirement(f"{_SEEMP} appendix 2", "Attained EEXI", "approved", lambda f: f.applies.eexi.possible),
    requirement(f"{_SEEMP} appendix 2", "Consumers and their fuels", "part2.consumers *_engines"),
    requirement(f"{_SEEMP} 7.1, 7.3", "Every fuel in the data is listed", "operation.fuels",
                check=unlisted_fuels),
    requirement("MARPOL Annex VI reg. 26.2", "Method to measure fuel",
                "part2.methods part2.fuel part2.meters part2.tanks part2.density", check=undescribed_method),
    requirement("MEPC.385(81)", "Method for each consumer", "part2.finer_data part2.*_method"),
    requirement(f"{_SEEMP} 7.4, 7.5", "Distance and hours under way", "part2.distance part2.hours"),
    requirement("MARPOL Annex VI reg. 26.2", "Reporting process",
                "part2.reporting part2.responsibilities"),
    requirement(f"{_SEEMP} 7.6", "Data quality", "part2.quality"),
)
# fmt: on
