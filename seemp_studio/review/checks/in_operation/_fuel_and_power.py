"""The fuel burnt against the installed power, the ship's speed and ships of its size."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from seemp_studio.cii.rating import Observed, Year, as_heavy_fuel
from seemp_studio.cii.records import FASTEST_KN, QUALITY, ordered, review_log
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import Consumer, FuelColumn
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, advice, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("operation")
_CLAUSE = "MEPC.348(78) 4.2"
_LISTED = 10
_TOO_MUCH = "Look for a slipped digit, cubic metres or litres for tonnes, or bunkers received counted as burnt."
_TOO_LITTLE = "Look for a fuel left out, a slipped digit, or fuel of only a part of the period."

_REPORT_ABOVE_FULL_POWER = Check(
    "report-above-full-power",
    Severity.WARNING,
    "{mass:1} t of fuel in {hours:0} hours is more than the ship's engines can burn at full power. "
    f"[[{_TOO_MUCH}]]",
    QUALITY,
)

_FUEL_ABOVE_FULL_POWER = Check(
    "fuel-above-full-power",
    Severity.WARNING,
    "{year:d}: {mass:0} t of fuel is more than {power:0} kW in {hours:0} hours can burn at full power, with all else: "
    "{most:0} t. "
    f"[[{_TOO_MUCH}]]",
    _CLAUSE,
)
_MAIN_FUEL_ABOVE_FULL_POWER = Check(
    "main-fuel-above-full-power",
    Severity.WARNING,
    "{year:d}: the main engines' {mass:0} t of fuel is more than {power:0} kW in {hours:0} hours can burn at full "
    "power. The column may hold the whole ship's fuel, or the MCR is wrong.",
    _CLAUSE,
)
_FUEL_TOO_LITTLE_FOR_ENGINES = Check(
    "fuel-too-little-for-engines",
    Severity.WARNING,
    "{year:d}: {mass:0} t of fuel would run {power:0} kW in {hours:0} hours at {load:0} % load. "
    f"[[{_TOO_LITTLE}]]",
    _CLAUSE,
)
_MEAN_SPEED_ABOVE_POWER = Check(
    "mean-speed-above-power",
    Severity.WARNING,
    "{year:d}: a mean speed of {speed:1} kn needs about {needed:0} kW, by the Vref of {vref:2} kn, and the ship has "
    "{power:0} kW. [[Check the distance and the hours.]]",
    _CLAUSE,
)
_FUEL_TOO_LITTLE_FOR_SPEED = Check(
    "fuel-too-little-for-speed",
    Severity.WARNING,
    "{year:d}: {distance:0} nm at {speed:1} kn take about {needed:0} t of fuel in calm water, by the ship's Vref, but "
    "only {mass:0} t are recorded. "
    f"[[{_TOO_LITTLE}]]",
    _CLAUSE,
)
_CII_FAR_FROM_REQUIRED = Check(
    "cii-far-from-required",
    Severity.WARNING,
    "The CII of {year:d} is very far from that of similar ships: {attained} against a required {required}. "
    "[[Check fuel, distance and capacity.]] {cause}",
    _CLAUSE,
)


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
    main, auxiliary = (
        sum((engine.count or 1) * (engine.mcr_kw or 0) for engine in engines)
        for engines in (project.main_engines, project.auxiliary_engines)
    )
    if project.ship.propulsion is Propulsion.DIESEL_ELECTRIC:
        main, auxiliary = auxiliary, 0
    elif not auxiliary:
        auxiliary = _LIMITS["assumed_auxiliary_share_of_main"] * main
    return _Plant(
        main, _LIMITS["main_sfc_g_kwh"][project.ship.propulsion], auxiliary * _LIMITS["auxiliary_sfc_g_kwh"] / 1e6
    )


def _fuel_field(year: Year) -> str:
    ledger = year.ledger
    if ledger.by_bunkers or not ledger.totals:
        return "operation.bunkers" if ledger.by_bunkers else "operation.log"
    largest = max(ledger.fuel, key=lambda key: ledger.fuel[key].value)
    return ledger.totals[0].field(f"{largest}_t" if largest in tuple(Fuel) else "other_t")


def _against_power(year: Year, seen: Observed, plant: _Plant) -> Finding | None:
    period, is_motor_ship = 24 * seen.days, year.project.ship.propulsion is Propulsion.DIESEL
    hours = min(seen.hours or period, period)
    in_port = _LIMITS["most_boiler_share_of_main_burn" if is_motor_ship else "most_own_load_share_of_main_burn"]
    most = (
        plant.main * (hours + in_port * period) + _LIMITS["most_mean_auxiliary_load_share"] * plant.auxiliary * period
    )
    mass = sum(mass.value for mass in year.ledger.fuel.values())
    if seen.fuel > most:
        return _FUEL_ABOVE_FULL_POWER.at(
            _fuel_field(year), year=year.year, mass=mass, power=plant.main_kw, hours=hours, most=most
        )
    main = seen.by_consumer[Consumer.MAIN]
    if seen.hours and is_motor_ship and main > _LIMITS["most_main_burn_over_full_power"] * plant.main * hours:
        return _MAIN_FUEL_ABOVE_FULL_POWER.at(
            _fuel_field(year), year=year.year, mass=main, power=plant.main_kw, hours=hours
        )
    if seen.hours and seen.fuel < _LIMITS["least_mean_load_share"] * plant.main * hours:
        return _FUEL_TOO_LITTLE_FOR_ENGINES.at(
            _fuel_field(year),
            year=year.year,
            mass=mass,
            power=plant.main_kw,
            hours=hours,
            load=100 * seen.fuel / (plant.main * hours),
        )
    return None


def _against_speed(year: Year, seen: Observed, figures: Figures, plant: _Plant) -> Finding | None:
    eexi, speed = figures.eexi, seen.speed
    if eexi is None or speed is None or seen.hours is None or not (eexi.plant.p_me and eexi.index.vref.value > 0):
        return None
    vref, power = eexi.index.vref.value, eexi.plant.p_me.value
    needed = power * (speed / vref) ** 3
    if _LIMITS["ballast_share_of_power"] * needed > plant.main_kw and speed < FASTEST_KN:
        return _MEAN_SPEED_ABOVE_POWER.at(
            year.ledger.field, year=year.year, speed=speed, needed=needed, vref=vref, power=plant.main_kw
        )
    calm = needed * plant.sfc / 1e6 * seen.hours
    if seen.fuel < _LIMITS["least_share_of_calm_water_fuel"] * calm:
        return _FUEL_TOO_LITTLE_FOR_SPEED.at(
            _fuel_field(year), year=year.year, distance=seen.distance, speed=speed, needed=calm, mass=seen.fuel
        )
    return None


def _against_similar_ships(year: Year, seen: Observed) -> Finding | None:
    if not (year.is_whole and year.attained.known and year.required.known and year.co2.value > 0):
        return None
    # A biofuel earns a low CII honestly, so the energy is compared.
    as_oil = year.attained.value * seen.fuel * year.ledger.book.cf(Fuel.HFO, year.year).value / year.co2.value
    ratio, (low, high) = as_oil / year.required.value, _LIMITS["cii_over_required"]
    if low < ratio < high:
        return None
    return _CII_FAR_FROM_REQUIRED.at(
        year.ledger.field,
        year=year.year,
        attained=year.attained.text,
        required=year.required.text,
        cause=advice(_TOO_MUCH if ratio > 1 else _TOO_LITTLE),
    )


def _days_above_full_power(figures: Figures, plant: _Plant) -> Iterator[Finding]:
    log, book = ordered(figures.project.operation.log), figures.cii.book
    review = review_log(figures.project.operation.log)
    most = 24 * (_LIMITS["most_daily_burn_over_main"] * plant.main + plant.auxiliary)
    named = {finding.field for _, finding in review.dated}

    def doubts() -> Iterator[Finding]:
        for row, hours in review.burn.above(most):
            columns = filter(None, map(FuelColumn.parse, log.burnt_keys()))
            burnt = sum(as_heavy_fuel(book, book.key(column.fuel), log.columns[column.key][row]) for column in columns)
            if burnt > most * hours / 24:
                cell = review.burn.largest_column(row)
                yield review.placed(row, cell, _REPORT_ABOVE_FULL_POWER.at(mass=log.burnt()[row], hours=hours))

    return (finding for finding in islice(doubts(), _LISTED) if finding.field not in named)


def check_fuel_and_power(figures: Figures) -> Iterator[Finding]:
    plant = _plant(figures.project)
    for year, seen in figures._seen.items():
        doubt = None
        if seen.days < _LIMITS["least_days_against_power"] or not seen.fuel > 0:
            continue
        if plant.main_kw:
            doubt = _against_power(year, seen, plant) or _against_speed(year, seen, figures, plant)
        # One slip fails all three, and is told once.
        if doubt := doubt or _against_similar_ships(year, seen):
            yield doubt
    if plant.main_kw and figures.project.operation.log.start:
        yield from _days_above_full_power(figures, plant)
