"""The fuel burnt against the installed power, the ship's speed and ships of its size."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from seemp_studio.cii.limits import limits
from seemp_studio.cii.rating import Observed, Year, as_heavy_fuel
from seemp_studio.cii.records import ordered, review_log
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import Consumer, FuelColumn
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion
from seemp_studio.review.figures import Figures
from seemp_studio.working.findings import Finding, warning

_CLAUSE = "MEPC.348(78) 4.2"
_TELLING_DAYS = 30
_LISTED = 10
_TOO_MUCH = "Look for a slipped digit, cubic metres or litres for tonnes, or bunkers received counted as burnt."
_TOO_LITTLE = "Look for a fuel left out, a slipped digit, or fuel of only a part of the period."


@dataclass(frozen=True)
class _Plant:
    """Tonnes an hour at full power. On a diesel-electric ship the generating engines are the main ones."""

    main_kw: float
    sfc: float
    auxiliary: float

    @property
    def main(self) -> float:
        return self.main_kw * self.sfc / 1e6


def _plant(project: Project) -> _Plant:
    table = limits()["fuel"]
    main, auxiliary = (
        sum((engine.count or 1) * (engine.mcr_kw or 0) for engine in engines)
        for engines in (project.main_engines, project.auxiliary_engines)
    )
    if project.ship.propulsion is Propulsion.DIESEL_ELECTRIC:
        main, auxiliary = auxiliary, 0
    elif not auxiliary:
        auxiliary = 0.2 * main
    return _Plant(main, table["sfc"][project.ship.propulsion], auxiliary * table["auxiliary_sfc"] / 1e6)


def _fuel_field(year: Year) -> str:
    ledger = year.ledger
    if ledger.by_bunkers or not ledger.totals:
        return "operation.bunkers" if ledger.by_bunkers else "operation.log"
    largest = max(ledger.fuel, key=lambda key: ledger.fuel[key].value)
    return ledger.totals[0].field(f"{largest}_t" if largest in tuple(Fuel) else "other_t")


def _against_power(year: Year, seen: Observed, plant: _Plant) -> Finding | None:
    table, period = limits()["fuel"], 24 * seen.days
    hours = min(seen.hours or period, period)
    in_port = 0.35 if year.project.ship.propulsion is not Propulsion.DIESEL else table["boiler_share"]
    most = plant.main * (hours + in_port * period) + table["auxiliary_load"] * plant.auxiliary * period
    burnt = f"{year.year}: {figure(sum(mass.value for mass in year.ledger.fuel.values()), 0)} t of fuel"
    engines = f"{figure(plant.main_kw, 0)} kW in {figure(hours, 0)} hours"
    if seen.fuel > most:
        message = f"{burnt} is more than {engines} can burn at full power, with all else: {figure(most, 0)} t."
        return warning(f"{message} {_TOO_MUCH}", _fuel_field(year), _CLAUSE)
    main = seen.by_consumer[Consumer.MAIN]
    if seen.hours and year.project.ship.propulsion is Propulsion.DIESEL and main > 1.1 * plant.main * hours:
        message = (
            f"{year.year}: the main engines' {figure(main, 0)} t of fuel is more than {engines} can burn at full "
            "power. The column may hold the whole ship's fuel, or the MCR is wrong."
        )
        return warning(message, _fuel_field(year), _CLAUSE)
    if seen.hours and seen.fuel < table["least_load"] * plant.main * hours:
        message = f"{burnt} would run {engines} at {figure(100 * seen.fuel / (plant.main * hours), 0)} % load."
        return warning(f"{message} {_TOO_LITTLE}", _fuel_field(year), _CLAUSE)
    return None


def _against_speed(year: Year, seen: Observed, figures: Figures, plant: _Plant) -> Finding | None:
    eexi, speed = figures.eexi, seen.speed
    if eexi is None or speed is None or seen.hours is None or not (eexi.plant.p_me and eexi.index.vref.value > 0):
        return None
    vref, power = eexi.index.vref.value, eexi.plant.p_me.value
    needed = power * (speed / vref) ** 3
    # In ballast a ship needs about a fifth less power than at the draught of Vref.
    if 0.8 * needed > plant.main_kw and speed < 50:
        return warning(
            f"{year.year}: a mean speed of {figure(speed, 1)} kn needs about {figure(needed, 0)} kW, by the Vref of "
            f"{figure(vref, 2)} kn, and the ship has {figure(plant.main_kw, 0)} kW. Check the distance and the hours.",
            year.ledger.field,
            _CLAUSE,
        )
    calm = needed * plant.sfc / 1e6 * seen.hours
    if seen.fuel < limits()["fuel"]["least_share_of_calm_water"] * calm:
        return warning(
            f"{year.year}: {figure(seen.distance, 0)} nm at {figure(speed, 1)} kn take about {figure(calm, 0)} t of "
            f"fuel in calm water, by the ship's Vref, but only {figure(seen.fuel, 0)} t are recorded. {_TOO_LITTLE}",
            _fuel_field(year),
            _CLAUSE,
        )
    return None


def _against_similar_ships(year: Year, seen: Observed) -> Finding | None:
    if not (year.is_whole and year.attained.known and year.required.known and year.co2.value > 0):
        return None
    # A biofuel earns a low CII honestly, so the energy is compared.
    as_oil = year.attained.value * seen.fuel * year.ledger.book.cf(Fuel.HFO, year.year).value / year.co2.value
    ratio, (low, high) = as_oil / year.required.value, limits()["fuel"]["cii_ratio"]
    if low < ratio < high:
        return None
    return warning(
        f"The CII of {year.year} is very far from that of similar ships: {year.attained.text} against a required "
        f"{year.required.text}. Check fuel, distance and capacity. {_TOO_MUCH if ratio > 1 else _TOO_LITTLE}",
        year.ledger.field,
        _CLAUSE,
    )


def _days_above_full_power(figures: Figures, plant: _Plant) -> Iterator[Finding]:
    log, book = ordered(figures.project.operation.log), figures.cii.book
    review = review_log(figures.project.operation.log)
    # Boilers at full fire, as in a tanker's discharge, can match the main engine.
    most = 24 * (1.3 * plant.main + plant.auxiliary)
    named = {finding.field for _, finding in review.dated}

    def doubts() -> Iterator[Finding]:
        for row, hours in review.burn.above(most):
            columns = filter(None, map(FuelColumn.parse, log.burnt_keys()))
            burnt = sum(as_heavy_fuel(book, book.key(column.fuel), log.columns[column.key][row]) for column in columns)
            if burnt > most * hours / 24:
                message = (
                    f"{figure(log.burnt()[row], 1)} t of fuel in {figure(hours, 0)} hours is more than the ship's "
                    f"engines can burn at full power. {_TOO_MUCH}"
                )
                yield review.about(row, review.burn.largest_column(row), message)

    return (finding for finding in islice(doubts(), _LISTED) if finding.field not in named)


def check_fuel_and_power(figures: Figures) -> Iterator[Finding]:
    plant = _plant(figures.project)
    for year in figures.cii.years.values():
        seen, doubt = Observed().add(year.ledger), None
        if seen.days < _TELLING_DAYS or not seen.fuel > 0:
            continue
        if plant.main_kw:
            doubt = _against_power(year, seen, plant) or _against_speed(year, seen, figures, plant)
        # One slip fails all three, and is told once.
        if doubt := doubt or _against_similar_ships(year, seen):
            yield doubt
    if plant.main_kw:
        yield from _days_above_full_power(figures, plant)
