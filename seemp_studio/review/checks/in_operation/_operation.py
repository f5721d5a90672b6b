"""Fuel, distance and hours against the ship, its life and its other years."""

from collections.abc import Iterator
from datetime import date, timedelta

from seemp_studio.cii.limits import speed_range
from seemp_studio.cii.rating import BOILER, ELECTRICAL, Cii, Observed, Year
from seemp_studio.cii.records import FASTEST_KN, period_of
from seemp_studio.model.log import Consumer
from seemp_studio.review.checks.in_operation._consumers import check_consumers
from seemp_studio.review.checks.in_operation._fuel_and_power import check_fuel_and_power
from seemp_studio.review.checks.in_operation._fuel_entries import check_fuel_entries
from seemp_studio.review.checks.in_operation._log_rows import check_log_rows
from seemp_studio.review.checks.in_operation._other_years import TELLING_DAYS, check_other_years, field_of
from seemp_studio.review.checks.in_operation._plan import check_plan
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, advice, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("operation")
_CLAUSE = "MEPC.348(78) 4.2"
_KM_IN_A_MILE = 1.852
_BEFORE_DELIVERY = timedelta(days=_LIMITS["fuel_before_delivery_days"])

_MEAN_SPEED_IMPOSSIBLE = Check(
    "mean-speed-impossible",
    Severity.WARNING,
    "{year:d}: {distance:0} nm in {hours:0} hours under way is an impossible speed. The hours may be days, or lack a "
    "digit.",
    _CLAUSE,
)
_MEAN_SPEED_UNUSUAL = Check(
    "mean-speed-unusual",
    Severity.WARNING,
    "{year:d}: {distance:0} nm in {hours:0} hours under way is a mean speed of {speed:1} kn. Ships of this type make "
    "{low} to {high} kn. {cause}",
    _CLAUSE,
)
_NO_TIME_IN_PORT = Check(
    "no-time-in-port",
    Severity.WARNING,
    "{hours} hours under way leave no time in port: {first} to {last} has {available} hours. "
    "[[Enter only the hours under way, of that period.]]",
    _CLAUSE,
)
_DISTANCE_TOO_LONG_FOR_PERIOD = Check(
    "distance-too-long-for-period",
    Severity.WARNING,
    "{distance} nm from {first} to {last} would take {speed:1} kn without a stop. "
    "[[Check the distance and the dates.]]",
    _CLAUSE,
)
_LADEN_ABOVE_WHOLE_DISTANCE = Check(
    "laden-above-whole-distance",
    Severity.WARNING,
    "The laden distance of {year:d}, {laden:0} nm, is more than the whole distance of {distance:0} nm. They may be "
    "changed over.",
    _CLAUSE,
)
_MEAN_CARGO_ABOVE_DEADWEIGHT = Check(
    "mean-cargo-above-deadweight",
    Severity.WARNING,
    "The transport work of {year:d} means a mean cargo of {cargo:0} t, more than the deadweight of {deadweight} t. "
    "The cargo may be in barrels, cubic metres or kilograms.",
    _CLAUSE,
)
_SHORE_POWER_TOO_HIGH = Check(
    "shore-power-too-high",
    Severity.WARNING,
    "The {energy:0} kWh of onshore power in {year:d} is more than the ship's generators could make in that time. It "
    "may be in Wh.",
    _CLAUSE,
)
_DEDUCTION_ABOVE_LOGGED_FUEL = Check(
    "deduction-above-logged-fuel",
    Severity.WARNING,
    "{year:d}: {claimed:1} t are claimed as FC {group}, which is more than the {burnt:1} t that the log gives for the "
    "{consumer:lower}. The claim may be entered twice, or in another unit.",
    "MEPC.355(78) 4.3, 4.4",
)
_DEDUCTION_SHARE_TOO_HIGH = Check(
    "deduction-share-too-high",
    Severity.WARNING,
    "{year:d}: {claimed:1} t are claimed as FC {group}, which is more than {share} % of all the ship's fuel. The "
    "claim may be entered twice, or in another unit.",
    "MEPC.355(78) 4.3, 4.4",
)
_VOYAGE_ADJUSTMENT_WITHOUT_DISTANCE = Check(
    "voyage-adjustment-without-distance",
    Severity.WARNING,
    "{year:d}: the voyage adjustments take off {mass:1} t of fuel but only {distance:0} nm. The distance of those "
    "periods has to come off too.",
    "MEPC.355(78) 4.1",
)
_FUEL_DATA_BEFORE_DELIVERY = Check(
    "fuel-data-before-delivery",
    Severity.WARNING,
    "There is fuel data from {first}, before the ship's delivery on {delivery}. One of the dates is wrong, or the "
    "data is another ship's.",
    _CLAUSE,
)
_TOTALS_BEGIN_IN_FUTURE = Check(
    "totals-begin-in-future",
    Severity.WARNING,
    "These totals begin on {first}, which is in the future. [[Check the year.]]",
    _CLAUSE,
)
_TOTALS_END_IN_FUTURE = Check(
    "totals-end-in-future",
    Severity.WARNING,
    "These totals run to {last}, which has not come yet. [[Enter the last day that they cover under “Until”.]]",
    _CLAUSE,
)


def _mean_speed(year: Year) -> Iterator[Finding]:
    ledger, ship, speed = year.ledger, year.project.ship, year.mean_speed
    if ledger.hours is None or not ledger.distance.value > 0:
        return
    low, high = speed_range(ship)
    if speed is None or speed > FASTEST_KN:
        if ledger.totals and ledger.hours.known:
            yield _MEAN_SPEED_IMPOSSIBLE.at(
                field_of(ledger, "hours"), year=year.year, distance=ledger.distance.value, hours=ledger.hours.number
            )
    elif speed > high or (speed < low and year.days >= TELLING_DAYS):
        if speed < low:
            cause = "The hours may include time in port, or some distance is missing."
        elif low < speed / _KM_IN_A_MILE < high:
            cause = "The distance may be in kilometres, or some hours are missing."
        else:
            cause = advice("Look for a slipped digit in either.")
        yield _MEAN_SPEED_UNUSUAL.at(
            field_of(ledger, "hours"),
            year=year.year,
            distance=ledger.distance.value,
            hours=ledger.hours.number,
            speed=speed,
            low=low,
            high=high,
            cause=phrase(cause),
        )


def _totals(year: Year) -> Iterator[Finding]:
    ship = year.project.ship
    for row in year.reported.totals:
        data, (first, last) = row.data, period_of(row.data)
        if ship.delivery_date and first < ship.delivery_date <= last:
            first = ship.delivery_date
        available = 24 * ((last - first).days + 1)
        needs_a_port = available > 24 * _LIMITS["longest_time_without_port_days"]
        most_hours = (_LIMITS["most_share_of_time_under_way"] if needs_a_port else 1) * available
        if data.hours and available > 0 and data.hours > most_hours:
            yield _NO_TIME_IN_PORT.at(row.field("hours"), hours=data.hours, first=first, last=last, available=available)
        elif data.distance_nm and not data.hours and available > 0:
            fastest = speed_range(ship)[1]
            if data.distance_nm > fastest * available:
                yield _DISTANCE_TOO_LONG_FOR_PERIOD.at(
                    row.field("distance_nm"),
                    distance=data.distance_nm,
                    first=first,
                    last=last,
                    speed=data.distance_nm / available,
                )


def _cargo(year: Year) -> Iterator[Finding]:
    ledger, dwt = year.reported, year.project.ship.dwt
    laden, work, distance = ledger.laden_distance, ledger.transport_work, ledger.distance
    if laden and laden.value > _LIMITS["most_laden_over_whole_distance"] * distance.value:
        yield _LADEN_ABOVE_WHOLE_DISTANCE.at(
            field_of(ledger, "laden_nm"), year=year.year, laden=laden.value, distance=distance.value
        )
    miles = laden.value if laden and 0 < laden.value < distance.value else distance.value
    if work and dwt and miles > 0 and work.value > _LIMITS["most_mean_cargo_over_deadweight"] * dwt * miles:
        yield _MEAN_CARGO_ABOVE_DEADWEIGHT.at(
            field_of(ledger, "tonne_miles"), year=year.year, cargo=work.value / miles, deadweight=dwt
        )


def _shore_power(year: Year) -> Iterator[Finding]:
    taken, engines = year.reported.shore_power, year.project.auxiliary_engines
    if taken is None:
        return
    most = sum((engine.count or 1) * (engine.mcr_kw or 0) for engine in engines) * 24 * year.days
    if 0 < most < taken.value:
        yield _SHORE_POWER_TOO_HIGH.at(field_of(year.reported, "shore_kwh"), energy=taken.value, year=year.year)


def _deductions(year: Year, seen: Observed) -> Iterator[Finding]:
    deducted = {group: sum(mass.value for mass in fuels.values()) for group, fuels in year.deductions.fuel.items()}
    ledger = year.ledger
    field = "operation.corrections" if year.deductions.rows else "operation.log"
    for group, consumer in ((BOILER, Consumer.BOILER), (ELECTRICAL, Consumer.AUXILIARY)):
        most = _LIMITS["most_deduction_share_of_fuel"][consumer]
        claimed = deducted.get(group, 0)
        burnt = sum(ledger.logged(ledger.sums.all, use=consumer).values())
        # A shaft generator makes the cargo's electricity from the main engine's fuel.
        metered = seen.names_consumers and not (group == ELECTRICAL and year.project.shaft_generators)
        if metered and claimed > _LIMITS["most_claimed_over_logged"] * burnt:
            yield _DEDUCTION_ABOVE_LOGGED_FUEL.at(
                field, year=year.year, claimed=claimed, group=group, burnt=burnt, consumer=consumer
            )
        elif not metered and claimed > most * seen.fuel:
            yield _DEDUCTION_SHARE_TOO_HIGH.at(field, year=year.year, claimed=claimed, group=group, share=100 * most)
    excluded = year.deductions.distance
    is_telling = deducted.get("voyage", 0) > _LIMITS["least_telling_voyage_adjustment_share"] * seen.fuel
    if is_telling and excluded and seen.distance > excluded.value:
        mass = deducted["voyage"]
        if mass * seen.distance > _LIMITS["most_adjusted_burn_per_mile_ratio"] * seen.fuel * excluded.value:
            yield _VOYAGE_ADJUSTMENT_WITHOUT_DISTANCE.at(field, year=year.year, mass=mass, distance=excluded.value)


def _in_the_ships_life(year: Year, today: date) -> Iterator[Finding]:
    delivered, ledger = year.project.ship.delivery_date, year.reported
    field = field_of(ledger, "year")
    dated = bool(ledger.sums.rows) or any(row.data.first_day for row in ledger.totals)
    if delivered and (year.year < delivered.year or (dated and ledger.covered[0] < delivered - _BEFORE_DELIVERY)):
        yield _FUEL_DATA_BEFORE_DELIVERY.at(field, first=ledger.covered[0], delivery=delivered)
    for row in ledger.totals:
        first, last = period_of(row.data)
        if first > today:
            yield _TOTALS_BEGIN_IN_FUTURE.at(row.field("year"), first=first)
        elif last > today:
            yield _TOTALS_END_IN_FUTURE.at(row.field("last_day"), last=last)


def fuel_data(cii: Cii, seen: dict[Year, Observed] | None = None) -> Iterator[Finding]:
    seen = seen or {year: Observed().add(year.ledger) for year in cii.years.values()}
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
    yield from fuel_data(figures.cii, figures._seen)
    yield from check_log_rows(project.operation.log, project.ship, project.auxiliary_engines, main_has_other_loads)
    yield from check_fuel_entries(figures.cii)
    yield from check_fuel_and_power(figures)
    yield from check_consumers(figures)
    yield from check_plan(figures)
