"""The consumers and fuels in the ship's records against its machinery and Part II."""

from collections.abc import Iterator

from seemp_studio.cii.rating import Observed, Year
from seemp_studio.model.fuels import FUEL_OILS, STANDARD_FUELS, Fuel
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import carries_lng
from seemp_studio.model.paperwork import ConsumerKind, Work
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion
from seemp_studio.review.figures import Figures
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, warning

_PART_TWO = "MEPC.346(78) appendix 2, section 4"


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
            yield warning(
                f"{year.year} has {figure(mass.value, 0)} t of {ledger.book.label(key)}, which none of the ship's "
                "engines or other consumers burns. It may be in the wrong column, or an engine lacks that fuel.",
                ledger.totals[0].field(f"{key}_t") if ledger.totals else "operation.log",
                _PART_TWO,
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
            yield warning(
                f"The log of {year.year} has fuel for “{consumer.label}”, but Part II lists none. "
                "Add them, so that the plan says how their fuel is measured.",
                "auxiliary_engines" if consumer is Consumer.AUXILIARY else "part2.consumers",
                _PART_TWO,
            )
    if "boiler" in year.deductions.claimed and not listed[Consumer.BOILER] and not seen.by_consumer[Consumer.BOILER]:
        message = f"Boiler fuel is deducted in {year.year}, but Part II lists no boiler. Add it."
        yield warning(message, "part2.consumers", _PART_TWO)


def _unlisted_heavy_fuel(project: Project, year: Year, seen: Observed) -> Iterator[Finding]:
    """Part II prints each consumer's fuels, and a verifier holds the reported fuel against them."""
    main, heavy = entries(project.main_engines, "main_engines"), seen.by_fuel.get(Fuel.HFO, 0)
    listed = [engine.data.service_fuels for engine in main]
    if project.ship.propulsion is not Propulsion.DIESEL or not (listed and all(listed)):
        return
    if heavy > 0.5 * seen.fuel and not any(Fuel.HFO in fuels for fuels in listed):
        yield warning(
            f"Heavy fuel oil is {figure(100 * heavy / seen.fuel, 0)} % of the fuel of {year.year}, but Part II does "
            "not list it for the main engines. Add it to their fuels, or check the fuel's grade.",
            main[0].field("service_fuels"),
            _PART_TWO,
        )


def _lacking_in_log(project: Project, year: Year, seen: Observed) -> Iterator[Finding]:
    if not (seen.names_consumers and seen.days >= 30 and project.ship.propulsion is Propulsion.DIESEL):
        return
    expected = {
        Consumer.MAIN: seen.distance > 0,
        Consumer.AUXILIARY: bool(entries(project.auxiliary_engines, "")) and not project.shaft_generators,
        Consumer.BOILER: seen.days >= 180 and any(row.kind is ConsumerKind.BOILER for row in project.part2.consumers),
    }
    for consumer, is_expected in expected.items():
        if is_expected and not seen.by_consumer[consumer] and seen.by_consumer[Consumer.ALL] < 0.001 * seen.fuel:
            yield warning(
                f"The log of {year.year} names its consumers, but has no fuel for “{consumer.label}” in "
                f"{seen.days} days. A column may have been left out, which lowers the CII.",
                "operation.log",
                "MEPC.346(78) 7.1",
            )


def check_consumers(figures: Figures) -> Iterator[Finding]:
    project = figures.project
    has_part_two = project.job.wants(Work.SEEMP) and figures.applies.part2.possible
    for year in figures.cii.years.values():
        seen = Observed().add(year.reported)
        yield from _fuels(project, year)
        yield from _lacking_in_log(project, year, seen)
        # Part II describes the ship as it is, so older years may have consumers that are gone.
        if has_part_two and year is figures.cii.latest:
            yield from _lacking_in_part_two(project, year, seen)
            yield from _unlisted_heavy_fuel(project, year, seen)
