"""Fuel, distance and hours against the ship, its life and its other years."""

from collections.abc import Iterator
from datetime import date, timedelta

from seemp_studio.cii.limits import speed_range
from seemp_studio.cii.rating import BOILER, ELECTRICAL, Cii, Observed, Year
from seemp_studio.cii.records import period_of
from seemp_studio.model.dates import long_date
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure
from seemp_studio.review.checks.in_operation._consumers import check_consumers
from seemp_studio.review.checks.in_operation._fuel_and_power import check_fuel_and_power
from seemp_studio.review.checks.in_operation._fuel_entries import check_fuel_entries
from seemp_studio.review.checks.in_operation._log_rows import check_log_rows
from seemp_studio.review.checks.in_operation._other_years import TELLING_DAYS, check_other_years, field_of
from seemp_studio.review.checks.in_operation._plan import check_plan
from seemp_studio.review.figures import Figures
from seemp_studio.working.findings import Finding, warning

_CLAUSE = "MEPC.348(78) 4.2"
_KM_IN_A_MILE = 1.852
# Sea trials and the first bunkers come before the delivery.
_BEFORE_DELIVERY = timedelta(days=31)


def _mean_speed(year: Year) -> Iterator[Finding]:
    ledger, ship, speed = year.ledger, year.project.ship, year.mean_speed
    if ledger.hours is None or not ledger.distance.value > 0:
        return
    low, high = speed_range(ship)
    sailed = f"{figure(ledger.distance.value, 0)} nm in {figure(ledger.hours.number, 0)} hours under way"
    if speed is None or speed > 50:
        if ledger.totals and ledger.hours.known:
            message = f"{year.year}: {sailed} is an impossible speed. The hours may be days, or lack a digit."
            yield warning(message, field_of(ledger, "hours"), _CLAUSE)
    elif speed > high or (speed < low and year.days >= TELLING_DAYS):
        if speed < low:
            cause = "The hours may include time in port, or some distance is missing."
        elif low < speed / _KM_IN_A_MILE < high:
            cause = "The distance may be in kilometres, or some hours are missing."
        else:
            cause = "Look for a slipped digit in either."
        yield warning(
            f"{year.year}: {sailed} is a mean speed of {figure(speed, 1)} kn. Ships of this type make "
            f"{figure(low)} to {figure(high)} kn. {cause}",
            field_of(ledger, "hours"),
            _CLAUSE,
        )


def _totals(year: Year) -> Iterator[Finding]:
    ship = year.project.ship
    for row in year.reported.totals:
        data, (first, last) = row.data, period_of(row.data)
        if ship.delivery_date and first < ship.delivery_date <= last:
            first = ship.delivery_date
        available = 24 * ((last - first).days + 1)
        if data.hours and available > 0 and data.hours > (0.97 if available > 24 * 120 else 1) * available:
            yield warning(
                f"{figure(data.hours)} hours under way leave no time in port: {long_date(first)} to "
                f"{long_date(last)} has {figure(available)} hours. Enter only the hours under way, of that period.",
                row.field("hours"),
                _CLAUSE,
            )
        elif data.distance_nm and not data.hours and available > 0:
            fastest = speed_range(ship)[1]
            if data.distance_nm > fastest * available:
                yield warning(
                    f"{figure(data.distance_nm)} nm from {long_date(first)} to {long_date(last)} would take "
                    f"{figure(data.distance_nm / available, 1)} kn without a stop. Check the distance and the dates.",
                    row.field("distance_nm"),
                    _CLAUSE,
                )


def _cargo(year: Year) -> Iterator[Finding]:
    ledger, dwt = year.reported, year.project.ship.dwt
    laden, work, distance = ledger.laden_distance, ledger.transport_work, ledger.distance
    if laden and laden.value > 1.001 * distance.value:
        yield warning(
            f"The laden distance of {year.year}, {figure(laden.value, 0)} nm, is more than the whole distance of "
            f"{figure(distance.value, 0)} nm. They may be changed over.",
            field_of(ledger, "laden_nm"),
            _CLAUSE,
        )
    miles = laden.value if laden and 0 < laden.value < distance.value else distance.value
    if work and dwt and miles > 0 and work.value > 1.02 * dwt * miles:
        yield warning(
            f"The transport work of {year.year} means a mean cargo of {figure(work.value / miles, 0)} t, more than "
            f"the deadweight of {figure(dwt)} t. The cargo may be in barrels, cubic metres or kilograms.",
            field_of(ledger, "tonne_miles"),
            _CLAUSE,
        )


def _shore_power(year: Year) -> Iterator[Finding]:
    taken, engines = year.reported.shore_power, year.project.auxiliary_engines
    most = sum((engine.count or 1) * (engine.mcr_kw or 0) for engine in engines) * 24 * year.days
    if taken and 0 < most < taken.value:
        message = (
            f"The {figure(taken.value, 0)} kWh of onshore power in {year.year} is more than the ship's generators "
            "could make in that time. It may be in Wh."
        )
        yield warning(message, field_of(year.reported, "shore_kwh"), _CLAUSE)


def _deductions(year: Year, seen: Observed) -> Iterator[Finding]:
    deducted = {group: sum(mass.value for mass in fuels.values()) for group, fuels in year.deductions.fuel.items()}
    ledger = year.ledger
    for group, consumer, most in ((BOILER, Consumer.BOILER, 0.45), (ELECTRICAL, Consumer.AUXILIARY, 0.45)):
        claimed = deducted.get(group, 0)
        burnt = sum(ledger.logged(ledger.sums.all, use=consumer).values())
        # A shaft generator makes the cargo's electricity from the main engine's fuel.
        metered = seen.names_consumers and not (group == ELECTRICAL and year.project.shaft_generators)
        if metered and claimed > 1.01 * burnt:
            against = f"the {figure(burnt, 1)} t that the log gives for the {consumer.label.lower()}"
        elif not metered and claimed > most * seen.fuel:
            against = f"{figure(100 * most)} % of all the ship's fuel"
        else:
            continue
        yield warning(
            f"{year.year}: {figure(claimed, 1)} t are claimed as FC {group}, which is more than {against}. "
            "The claim may be entered twice, or in another unit.",
            "operation.corrections" if year.deductions.rows else "operation.log",
            "MEPC.355(78) 4.3, 4.4",
        )
    excluded = year.deductions.distance
    if excluded and seen.distance > excluded.value and deducted.get("voyage", 0) > 0.02 * seen.fuel:
        mass = deducted["voyage"]
        if mass * seen.distance > 8 * seen.fuel * excluded.value:
            yield warning(
                f"{year.year}: the voyage adjustments take off {figure(mass, 1)} t of fuel but only "
                f"{figure(excluded.value, 0)} nm. The distance of those periods has to come off too.",
                "operation.corrections" if year.deductions.rows else "operation.log",
                "MEPC.355(78) 4.1",
            )


def _in_the_ships_life(year: Year, today: date) -> Iterator[Finding]:
    delivered, ledger = year.project.ship.delivery_date, year.reported
    field = field_of(ledger, "year")
    dated = bool(ledger.sums.rows) or any(row.data.first_day for row in ledger.totals)
    if delivered and (year.year < delivered.year or (dated and ledger.covered[0] < delivered - _BEFORE_DELIVERY)):
        yield warning(
            f"There is fuel data from {long_date(ledger.covered[0])}, before the ship's delivery on "
            f"{long_date(delivered)}. One of the dates is wrong, or the data is another ship's.",
            field,
            _CLAUSE,
        )
    for row in ledger.totals:
        first, last = period_of(row.data)
        if first > today:
            message = f"These totals begin on {long_date(first)}, which is in the future. Check the year."
            yield warning(message, row.field("year"), _CLAUSE)
        elif last > today:
            yield warning(
                f"These totals run to {long_date(last)}, which has not come yet. Enter the last day that they "
                "cover under “Until”.",
                row.field("last_day"),
                _CLAUSE,
            )


def fuel_data(cii: Cii) -> Iterator[Finding]:
    seen = {year: Observed().add(year.ledger) for year in cii.years.values()}
    for year, own in seen.items():
        yield from _in_the_ships_life(year, cii.today)
        yield from _mean_speed(year)
        yield from _totals(year)
        yield from _cargo(year)
        yield from _shore_power(year)
        yield from _deductions(year, own) if own.fuel > 0 else ()
    yield from check_other_years(cii, seen)


def check_operation(figures: Figures) -> Iterator[Finding]:
    project = figures.project
    main_has_other_loads = bool(project.shaft_generators) or project.operation.shuttle_tanker
    yield from fuel_data(figures.cii)
    yield from check_log_rows(project.operation.log, project.ship, project.auxiliary_engines, main_has_other_loads)
    yield from check_fuel_entries(figures.cii)
    yield from check_fuel_and_power(figures)
    yield from check_consumers(figures)
    yield from check_plan(figures)
