"""The year in progress: the CII month by month, and what the rest of the year may burn."""

import calendar
from dataclasses import dataclass
from datetime import date

from seemp_studio.cii.rating._year import Year
from seemp_studio.model.operation import Rating
from seemp_studio.working.quantity import Quantity, given, product, total

_METHOD = "Projection at the rate so far"


@dataclass(frozen=True)
class Outlook:
    """If the ship goes on as it has, the year ends at the CII to date. `allowed` is negative if the aim is lost."""

    aim: Rating
    distance: Quantity
    fuel: Quantity
    fuel_per_mile: Quantity
    allowed: Quantity


def by_month(year: Year) -> list[tuple[date, float]]:
    """The CII from the start of the year to the end of each month that has data."""
    first, last = year.ledger.covered
    ends = [
        min(date(year.year, month, calendar.monthrange(year.year, month)[1]), last)
        for month in range(first.month, last.month + 1)
    ]
    values = [(end, year.up_to(end).value.number) for end in ends]
    return [(end, value) for end, value in values if value is not None]


def outlook(year: Year) -> Outlook | None:
    if not (year.in_progress and year.attained.known and year.required.known):
        return None
    calculation, (first, last) = year.calculation, year.ledger.covered
    gone = given((last - first).days + 1, "t_gone", "Days with data", "d")
    left = given((date(year.year, 12, 31) - last).days, "t_left", "Days left in the year", "d")
    aim = year.project.operation.aim
    aim = Rating.D if aim is Rating.E else aim
    boundary = year.bands.boundaries[tuple(Rating).index(aim)]
    burnt = total(year.ledger.fuel.values())
    so_far = (burnt / year.ledger.distance).named("F_now", "Fuel per mile so far", "t/nm", _METHOD, 4)
    # Equal miles a day make the year's CII the mean of its two parts, weighted by days.
    rest = (boundary * (gone + left) - calculation.value * gone) / left
    rest = rest.named("CII_rest", f"CII that the rest of the year may have for {aim}", "", _METHOD, 3)
    return Outlook(
        aim,
        (year.ledger.distance * (gone + left) / gone).named("D_year", "Projected distance", "nm", _METHOD, 0),
        (burnt * (gone + left) / gone).named("FC_year", "Projected fuel", "t", _METHOD, 0),
        so_far,
        (product([so_far, rest]) / calculation.value).named(
            "F_rest", f"Fuel per mile allowed for {aim}", "t/nm", _METHOD, 4
        ),
    )
