"""Each year of fuel data against the ship's other years."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from statistics import median

from seemp_studio.cii.rating import Cii, Observed, Year
from seemp_studio.cii.records import Ledger
from seemp_studio.model.fuels import Fuel
from seemp_studio.review.checks._wording import fuel_named, joined
from seemp_studio.rules import first_rated_year
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("operation")
_CLAUSE = "MEPC.348(78) 4.2"
TELLING_DAYS = _LIMITS["least_telling_days"]

_YEAR_MISSING_BETWEEN = Check(
    "year-missing-between",
    Severity.WARNING,
    "There is fuel data for {before:d} and {after:d}, but none for {lacking}. Without it, three years rated D in a "
    "row cannot be seen. [[Add it, or look for a slip in a year.]]",
    "MARPOL Annex VI reg. 28.7",
)
_YEAR_COPIED = Check(
    "year-copied", Severity.WARNING, "{later:d} has the same {figures} as {earlier:d}. It looks copied.", _CLAUSE
)
_BURN_UNLIKE_OTHER_YEARS = Check(
    "burn-unlike-other-years",
    Severity.WARNING,
    "{year:d} burns {burn:0} kg of fuel a mile, against {usual:0} kg in the ship's other years. "
    "[[Look for a fuel left out or entered twice, a slipped digit, or fuel and distance of different periods.]]",
    _CLAUSE,
)
_FUELS_CHANGED_OVER = Check(
    "fuels-changed-over",
    Severity.WARNING,
    "Gas oil is {share:0} % of the fuel of {later:d}, and was {earlier_share:0} % in {earlier:d}. Heavy fuel oil and "
    "gas oil may be changed over.",
    _CLAUSE,
)
_HOURS_UNLIKE_OTHER_YEARS = Check(
    "hours-unlike-other-years",
    Severity.WARNING,
    "The mean speed of {year:d} is {speed:1} kn, against {usual:1} kn in the ship's other years, yet it burns the "
    "same a mile. [[Check the hours under way.]]",
    _CLAUSE,
)
_DISTANCE_UNLIKE_OTHER_YEARS = Check(
    "distance-unlike-other-years",
    Severity.WARNING,
    "The mean speed of {year:d} is {speed:1} kn, against {usual:1} kn in the ship's other years, yet it burns the "
    "same an hour, or less. [[Look for a slipped digit in the distance, or for kilometres.]]",
    _CLAUSE,
)
_TOTALS_COVER_PART_OF_YEAR = Check(
    "totals-cover-part-of-year",
    Severity.WARNING,
    "{year:d} has only {distance:0} nm in {days} days, far less than the ship's other years. "
    "[[If the totals cover a part of that time, give their dates.]]",
    _CLAUSE,
)
_ONE_FUEL_UNLIKE_OTHER_YEARS = Check(
    "one-fuel-unlike-other-years",
    Severity.WARNING,
    "{year:d} burns {times:0} times as much {fuel} a mile as any other year, with no less of the rest. "
    "[[Look for a digit too many.]]",
    _CLAUSE,
)
_GAS_OIL_LEFT_OUT = Check(
    "gas-oil-left-out",
    Severity.WARNING,
    "{year:d} has no gas oil, which the ship burnt in each of its other years. It may be left out.",
    _CLAUSE,
)


def field_of(ledger: Ledger, name: str) -> str:
    return ledger.totals[0].field(name) if ledger.totals else "operation.log"


def _missing_years(cii: Cii) -> Iterator[Finding]:
    for before, after in pairwise(cii.years):
        # Years before the ratings began, and long past, matter to no document.
        if after - before > 1 and after > max(first_rated_year(), max(cii.years) - 3):
            lacking = phrase(
                "{first:d}" if after - before == 2 else "{first:d} to {last:d}", first=before + 1, last=after - 1
            )
            yield _YEAR_MISSING_BETWEEN.at("operation.years", before=before, after=after, lacking=lacking)


def _copied(seen: dict[Year, Observed]) -> Iterator[Finding]:
    named = set()
    for (earlier, old), (later, new) in combinations(seen.items(), 2):
        same = [
            what
            for what, first, second in (
                ("distance", old.distance, new.distance),
                ("hours", old.hours, new.hours),
                ("fuel", max(old.by_fuel.values()), max(new.by_fuel.values())),
            )
            if first and second and abs(first - second) < _LIMITS["copied_figure_tolerance_share"] * first
        ]
        # One round figure may recur by chance; an exact one, or several fuels, do not.
        exact = "distance" in same and new.distance % _LIMITS["round_distance_nm"]
        every_fuel = len(new.by_fuel) > 1 and new.by_fuel == old.by_fuel
        if (len(same) > 1 or exact or every_fuel) and later not in named:
            named.add(later)
            words = {"distance": phrase("distance ({distance:0} nm)", distance=new.distance)}
            shared = joined("{first} and the same {second}", [words.get(what, phrase(what)) for what in same])
            yield _YEAR_COPIED.at(later.ledger.field, later=later.year, figures=shared, earlier=earlier.year)


def _unlike_other_years(seen: dict[Year, Observed]) -> Iterator[Finding]:
    per_mile = {year: own.fuel / own.distance for year, own in seen.items()}
    for place, (year, own) in enumerate(seen.items()):
        others = [other for other in seen if other is not year]
        ratios = [per_mile[year] / per_mile[other] for other in others]
        # Of two years that disagree, the later is named.
        if not ratios or (len(others) == 1 and place == 0):
            continue
        speeds = [speed for other in others if (speed := seen[other].speed)]
        by_speed = (own.speed / median(speeds)) ** 2 if own.speed and speeds else None
        slower, faster = _LIMITS["same_speed_squared_ratio"]
        at_one_speed = by_speed and slower < by_speed < faster
        most = _LIMITS["between_years_burn_ratio_at_one_speed" if at_one_speed else "between_years_burn_ratio"]
        if min(ratios) > most or max(ratios) < 1 / most:
            usual = median(per_mile[other] for other in others)
            explained = _LIMITS["burn_explained_by_speed_ratio"]
            if 1 / explained < per_mile[year] / usual / (by_speed or 1) < explained:
                continue
            yield _BURN_UNLIKE_OTHER_YEARS.at(
                year.ledger.field, year=year.year, burn=1000 * per_mile[year], usual=1000 * usual
            )
    for (earlier, old), (later, new) in pairwise(seen.items()):
        heavy, light = (old.by_fuel.get(fuel, 0) / old.fuel for fuel in (Fuel.HFO, Fuel.MGO))
        heavy_now, light_now = (new.by_fuel.get(fuel, 0) / new.fuel for fuel in (Fuel.HFO, Fuel.MGO))
        are_far_apart = abs(heavy - light) > _LIMITS["swapped_fuels_least_gap_share"]
        are_mirrored = max(abs(heavy - light_now), abs(light - heavy_now)) < _LIMITS["swapped_fuels_tolerance_share"]
        if are_far_apart and are_mirrored:
            yield _FUELS_CHANGED_OVER.at(
                field_of(later.ledger, "mgo_t"),
                share=100 * light_now,
                later=later.year,
                earlier_share=100 * light,
                earlier=earlier.year,
            )


def _odd_speed(year: Year, own: Observed, others: list[Observed]) -> Iterator[Finding]:
    """A real change of speed shows in the fuel, by the mile and still more by the hour."""
    speeds, odd_by = [one.speed for one in others if one.speed], _LIMITS["odd_mean_speed_ratio"]
    if not own.speed or len(speeds) < 2:
        return
    apart = max(min(speeds) / own.speed, own.speed / max(speeds))
    if apart < odd_by["distance"]:
        return
    a_mile = own.fuel / own.distance / median(one.fuel / one.distance for one in others)
    if abs(a_mile - 1) < _LIMITS["same_burn_a_mile_share"] and apart >= odd_by["hours"]:
        yield _HOURS_UNLIKE_OTHER_YEARS.at(
            field_of(year.ledger, "hours"), year=year.year, speed=own.speed, usual=median(speeds)
        )
    elif own.speed > max(speeds) and a_mile * own.speed / median(speeds) < _LIMITS["same_burn_an_hour_ratio"]:
        yield _DISTANCE_UNLIKE_OTHER_YEARS.at(
            field_of(year.ledger, "distance_nm"), year=year.year, speed=own.speed, usual=median(speeds)
        )


def _odd_one_out(seen: dict[Year, Observed]) -> Iterator[Finding]:
    """It takes two other years to say what is usual."""
    for year, own in seen.items() if len(seen) > 2 else ():
        others, ledger = [one for other, one in seen.items() if other is not year], year.ledger
        yield from _odd_speed(year, own, others)
        usual = min(one.distance / one.days for one in others)
        has_totals_alone = ledger.totals and not ledger.sums.rows
        if has_totals_alone and own.distance / own.days < _LIMITS["least_share_of_usual_daily_distance"] * usual:
            yield _TOTALS_COVER_PART_OF_YEAR.at(
                field_of(ledger, "distance_nm"), year=year.year, distance=own.distance, days=own.days
            )
        grown = own.fuel / own.distance > _LIMITS["grown_burn_ratio"] * max(one.fuel / one.distance for one in others)
        for key, mass in own.by_fuel.items() if grown else ():
            shares = [one.by_fuel.get(key, 0) / one.distance for one in others]
            if min(shares) > 0 and mass / own.distance > _LIMITS["most_growth_of_one_fuel_ratio"] * max(shares):
                yield _ONE_FUEL_UNLIKE_OTHER_YEARS.at(
                    ledger.field, year=year.year, times=mass / own.distance / max(shares), fuel=fuel_named(key)
                )
        lacks_gas_oil = year.is_whole and not own.by_fuel.get(Fuel.MGO)
        if lacks_gas_oil and all(
            one.by_fuel.get(Fuel.MGO, 0) > _LIMITS["least_regular_gas_oil_share"] * one.fuel for one in others
        ):
            yield _GAS_OIL_LEFT_OUT.at(field_of(ledger, "mgo_t"), year=year.year)


def check_other_years(cii: Cii, seen: dict[Year, Observed]) -> Iterator[Finding]:
    telling = {year: own for year, own in seen.items() if own.days >= TELLING_DAYS and own.distance * own.fuel > 0}
    yield from _missing_years(cii)
    yield from _copied(telling)
    yield from _unlike_other_years(telling)
    yield from _odd_one_out(telling)
