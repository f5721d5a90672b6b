"""The consumers and fuels in the ship's records against its machinery and Part II."""

from collections.abc import Iterator

from seemp_studio.cii.rating import Observed, Year
from seemp_studio.model.fuels import FUEL_OILS, STANDARD_FUELS, Fuel
from seemp_studio.model.log import Consumer
from seemp_studio.model.operation import carries_lng
from seemp_studio.model.paperwork import ConsumerKind, Work
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion
from seemp_studio.review.checks._wording import fuel_named
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, thresholds
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("operation")
_PART_TWO = "MEPC.346(78) appendix 2, section 4"

_FUEL_WITHOUT_CONSUMER = Check(
    "fuel-without-consumer",
    Severity.WARNING,
    "{year:d} has {mass:0} t of {fuel}, which none of the ship's engines or other consumers burns. It may be in the "
    "wrong column, or an engine lacks that fuel.",
    _PART_TWO,
)
_CONSUMER_NOT_IN_PART_TWO = Check(
    "consumer-not-in-part-two",
    Severity.WARNING,
    "The log of {year:d} has fuel for “{consumer}”, but Part II lists none. "
    "[[Add them, so that the plan says how their fuel is measured.]]",
    _PART_TWO,
)
_BOILER_DEDUCTION_WITHOUT_BOILER = Check(
    "boiler-deduction-without-boiler",
    Severity.WARNING,
    "Boiler fuel is deducted in {year:d}, but Part II lists no boiler. [[Add it.]]",
    _PART_TWO,
)
_HEAVY_FUEL_NOT_IN_PART_TWO = Check(
    "heavy-fuel-not-in-part-two",
    Severity.WARNING,
    "Heavy fuel oil is {share:0} % of the fuel of {year:d}, but Part II does not list it for the main engines. "
    "[[Add it to their fuels, or check the fuel's grade.]]",
    _PART_TWO,
)
_CONSUMER_NOT_IN_LOG = Check(
    "consumer-not-in-log",
    Severity.WARNING,
    "The log of {year:d} names its consumers, but has no fuel for “{consumer}” in {days} days. A column may have been "
    "left out, which lowers the CII.",
    "MEPC.346(78) 7.1",
)


def can_burn(project: Project, fuel: str) -> bool:
    """Oils and biofuels go in any engine. A gas or an alcohol needs one built for it."""
    engines = [engine for engine in (*project.main_engines, *project.auxiliary_engines) if engine.mcr_kw]
    if fuel in FUEL_OILS or fuel not in STANDARD_FUELS or not engines or (fuel == "lng" and carries_lng(project)):
        return True
    listed = [own for engine in engines for own in (engine.fuel, *engine.service_fuels)]
    listed += [engine.gas_fuel for engine in engines if engine.dual_fuel]
    listed += [own for consumer in project.part2.consumers for own in consumer.fuels]
    liquefied_petroleum = {"propane", "butane"}
    return fuel in listed or (fuel in liquefied_petroleum and bool(liquefied_petroleum.intersection(listed)))


def _fuels(project: Project, year: Year) -> Iterator[Finding]:
    ledger = year.reported
    for key, mass in ledger.fuel.items():
        if mass.value > 0 and not can_burn(project, key):
            yield _FUEL_WITHOUT_CONSUMER.at(
                ledger.totals[0].field(f"{key}_t") if ledger.totals else "operation.log",
                year=year.year,
                mass=mass.value,
                fuel=fuel_named(key),
            )


def _lacking_in_part_two(project: Project, year: Year, seen: Observed) -> Iterator[Finding]:
    kinds = {row.kind for row in project.part2.consumers if row.kind}
    steam = project.ship.propulsion is Propulsion.STEAM
    listed = {
        Consumer.BOILER: steam or ConsumerKind.BOILER in kinds,
        Consumer.OTHER: bool(kinds - {ConsumerKind.BOILER}),
        Consumer.AUXILIARY: bool(entries(project.auxiliary_engines, "")),
    }
    for consumer, is_listed in listed.items():
        if not is_listed and seen.by_consumer[consumer] > 0:
            yield _CONSUMER_NOT_IN_PART_TWO.at(
                "auxiliary_engines" if consumer is Consumer.AUXILIARY else "part2.consumers",
                year=year.year,
                consumer=consumer,
            )
    if "boiler" in year.deductions.claimed and not listed[Consumer.BOILER] and not seen.by_consumer[Consumer.BOILER]:
        yield _BOILER_DEDUCTION_WITHOUT_BOILER.at("part2.consumers", year=year.year)


def _unlisted_heavy_fuel(project: Project, year: Year, seen: Observed) -> Iterator[Finding]:
    """Part II prints each consumer's fuels, and a verifier holds the reported fuel against them."""
    main, heavy = entries(project.main_engines, "main_engines"), seen.by_fuel.get(Fuel.HFO, 0)
    listed = [engine.data.service_fuels for engine in main]
    if project.ship.propulsion is not Propulsion.DIESEL or not (listed and all(listed)):
        return
    if heavy > _LIMITS["main_fuel_share"] * seen.fuel and not any(Fuel.HFO in fuels for fuels in listed):
        yield _HEAVY_FUEL_NOT_IN_PART_TWO.at(
            main[0].field("service_fuels"), share=100 * heavy / seen.fuel, year=year.year
        )


def _lacking_in_log(project: Project, year: Year, seen: Observed) -> Iterator[Finding]:
    if not (
        seen.names_consumers
        and seen.days >= _LIMITS["least_days_for_consumers"]
        and project.ship.propulsion is Propulsion.DIESEL
    ):
        return
    expected = {
        Consumer.MAIN: seen.distance > 0,
        Consumer.AUXILIARY: bool(entries(project.auxiliary_engines, "")) and not project.shaft_generators,
        Consumer.BOILER: seen.days >= _LIMITS["least_days_for_boiler"]
        and any(row.kind is ConsumerKind.BOILER for row in project.part2.consumers),
    }
    all_is_assigned = seen.by_consumer[Consumer.ALL] < _LIMITS["most_unassigned_share"] * seen.fuel
    for consumer, is_expected in expected.items():
        if is_expected and all_is_assigned and not seen.by_consumer[consumer]:
            yield _CONSUMER_NOT_IN_LOG.at("operation.log", year=year.year, consumer=consumer, days=seen.days)


def check_consumers(figures: Figures) -> Iterator[Finding]:
    project = figures.project
    has_part_two = project.job.wants(Work.SEEMP) and figures.applies.part2.possible
    for year, rated in figures._seen.items():
        seen = rated if year.ledger is year.reported else Observed().add(year.reported)
        yield from _fuels(project, year)
        yield from _lacking_in_log(project, year, seen)
        # Part II describes the ship as it is, so older years may have consumers that are gone.
        if has_part_two and year is figures.cii.latest:
            yield from _lacking_in_part_two(project, year, seen)
            yield from _unlisted_heavy_fuel(project, year, seen)
