"""Each year of fuel data against the ship's other years."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from statistics import median

from seemp_studio.cii.limits import limits
from seemp_studio.cii.rating import Cii, Observed, Year
from seemp_studio.cii.records import Ledger
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.numbers import figure
from seemp_studio.rules import first_rated_year
from seemp_studio.working.findings import Finding, warning

_CLAUSE = "MEPC.348(78) 4.2"
# Less than this is a voyage or two, and may be unlike the ship's year.
TELLING_DAYS = 90


def field_of(ledger: Ledger, name: str) -> str:
    return ledger.totals[0].field(name) if ledger.totals else "operation.log"


def _missing_years(cii: Cii) -> Iterator[Finding]:
    for before, after in pairwise(cii.years):
        # Years before the ratings began, and long past, matter to no document.
        if after - before > 1 and after > max(first_rated_year(), max(cii.years) - 3):
            lacking = f"{before + 1}" if after - before == 2 else f"{before + 1} to {after - 1}"
            yield warning(
                f"There is fuel data for {before} and {after}, but none for {lacking}. Without it, three years rated "
                "D in a row cannot be seen. Add it, or look for a slip in a year.",
                "operation.years",
                "MARPOL Annex VI reg. 28.7",
            )


def _copied(seen: dict[Year, Observed]) -> Iterator[Finding]:
    named = set()
    for (earlier, old), (later, new) in combinations(seen.items(), 2):
        same = [
            what
            for what, first, second in (
                (f"distance ({figure(new.distance, 0)} nm)", old.distance, new.distance),
                ("hours", old.hours, new.hours),
                ("fuel", max(old.by_fuel.values()), max(new.by_fuel.values())),
            )
            if first and second and abs(first - second) < 1e-6 * first
        ]
        # One round figure may recur by chance; an exact one, or several fuels, do not.
        exact = any(what.startswith("distance") for what in same) and new.distance % 1000
        every_fuel = len(new.by_fuel) > 1 and new.by_fuel == old.by_fuel
        if (len(same) > 1 or exact or every_fuel) and later not in named:
            named.add(later)
            yield warning(
                f"{later.year} has the same {' and the same '.join(same)} as {earlier.year}. It looks copied.",
                later.ledger.field,
                _CLAUSE,
            )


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
        most = limits()["fuel"]["between_years_at_one_speed" if by_speed and 0.9 < by_speed < 1.1 else "between_years"]
        if min(ratios) > most or max(ratios) < 1 / most:
            usual = median(per_mile[other] for other in others)
            if 1 / 1.15 < per_mile[year] / usual / (by_speed or 1) < 1.15:
                continue
            yield warning(
                f"{year.year} burns {figure(1000 * per_mile[year], 0)} kg of fuel a mile, against "
                f"{figure(1000 * usual, 0)} kg in the ship's other years. Look for a fuel left out or entered twice, "
                "a slipped digit, or fuel and distance of different periods.",
                year.ledger.field,
                _CLAUSE,
            )
    for (earlier, old), (later, new) in pairwise(seen.items()):
        heavy, light = (old.by_fuel.get(fuel, 0) / old.fuel for fuel in (Fuel.HFO, Fuel.MGO))
        heavy_now, light_now = (new.by_fuel.get(fuel, 0) / new.fuel for fuel in (Fuel.HFO, Fuel.MGO))
        if abs(heavy - light) > 0.6 and abs(heavy - light_now) < 0.05 and abs(light - heavy_now) < 0.05:
            yield warning(
                f"Gas oil is {figure(100 * light_now, 0)} % of the fuel of {later.year}, and was "
                f"{figure(100 * light, 0)} % in {earlier.year}. Heavy fuel oil and gas oil may be changed over.",
                field_of(later.ledger, "mgo_t"),
                _CLAUSE,
            )


def _odd_one_out(seen: dict[Year, Observed]) -> Iterator[Finding]:
    """It takes two other years to say what is usual."""
    for year, own in seen.items() if len(seen) > 2 else ():
        others, ledger = [one for other, one in seen.items() if other is not year], year.ledger
        speeds = [one.speed for one in others if one.speed]
        if own.speed and len(speeds) > 1 and not min(speeds) / 1.15 < own.speed < max(speeds) * 1.15:
            by_fuel = own.fuel / own.distance / median(one.fuel / one.distance for one in others)
            odd = (
                f"The mean speed of {year.year} is {figure(own.speed, 1)} kn, against "
                f"{figure(median(speeds), 1)} kn in the ship's other years, yet it burns the same"
            )
            # A real change of speed shows in the fuel, by the mile and still more by the hour.
            if abs(by_fuel - 1) < 0.1 and not min(speeds) / 1.2 < own.speed < max(speeds) * 1.2:
                yield warning(f"{odd} a mile. Check the hours under way.", field_of(ledger, "hours"), _CLAUSE)
            elif own.speed > max(speeds) and by_fuel * own.speed / median(speeds) < 1.1:
                message = f"{odd} an hour, or less. Look for a slipped digit in the distance, or for kilometres."
                yield warning(message, field_of(ledger, "distance_nm"), _CLAUSE)
        usual = min(one.distance / one.days for one in others)
        if ledger.totals and not ledger.sums.rows and own.distance / own.days < 0.6 * usual:
            yield warning(
                f"{year.year} has only {figure(own.distance, 0)} nm in {own.days} days, far less than the ship's other "
                "years. If the totals cover a part of that time, give their dates.",
                field_of(ledger, "distance_nm"),
                _CLAUSE,
            )
        # A change of fuel leaves the total as it was.
        grown = own.fuel / own.distance > 1.12 * max(one.fuel / one.distance for one in others)
        for key, mass in own.by_fuel.items() if grown else ():
            shares = [one.by_fuel.get(key, 0) / one.distance for one in others]
            if min(shares) > 0 and mass / own.distance > 6 * max(shares):
                yield warning(
                    f"{year.year} burns {figure(mass / own.distance / max(shares), 0)} times as much "
                    f"{ledger.book.label(key)} a mile as any other year, with no less of the rest. Look for a "
                    "digit too many.",
                    ledger.field,
                    _CLAUSE,
                )
        lacks_gas_oil = year.is_whole and not own.by_fuel.get(Fuel.MGO)
        if lacks_gas_oil and all(one.by_fuel.get(Fuel.MGO, 0) > 0.02 * one.fuel for one in others):
            message = (
                f"{year.year} has no gas oil, which the ship burnt in each of its other years. It may be left out."
            )
            yield warning(message, field_of(ledger, "mgo_t"), _CLAUSE)


def check_other_years(cii: Cii, seen: dict[Year, Observed]) -> Iterator[Finding]:
    telling = {year: own for year, own in seen.items() if own.days >= TELLING_DAYS and own.distance * own.fuel > 0}
    yield from _missing_years(cii)
    yield from _copied(telling)
    yield from _unlike_other_years(telling)
    yield from _odd_one_out(telling)
