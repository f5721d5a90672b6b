"""The required CII, the rating boundaries and the rating (MARPOL Annex VI reg. 28)."""

from dataclasses import dataclass
from typing import Any

from seemp_studio.model.design import rated_type
from seemp_studio.model.numbers import rounded
from seemp_studio.model.operation import Rating
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Ship, ShipType
from seemp_studio.rules import first_rated_year, rule
from seemp_studio.working import Check
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Severity
from seemp_studio.working.memo import same_objects
from seemp_studio.working.quantity import Quantity, constant, given, select, unknown

_BOUNDARIES = ("superior", "lower", "upper", "inferior")


_RATINGS = tuple(Rating)

FIXED_CAPACITY = Check(
    "cii-reference-fixed-capacity",
    Severity.NOTE,
    "The reference line uses a fixed capacity of {capacity}. The attained CII uses the ship's real capacity "
    "(MEPC.352(78) 4.2), although MEPC.355(78) 4 can be read otherwise.",
)
DISPUTED_CONSTANT = Check(
    "cii-reference-constant-disputed",
    Severity.NOTE,
    "The reference line uses {constant} as printed in {printed:d}. The {earlier:d} table has {other}, which is "
    "{stricter} % stricter; ask your verifier which it applies.",
)
_BEFORE_RATINGS = Check(
    "year-before-ratings",
    Severity.NOTE,
    "Ratings began in {first:d}, so {year:d} has none.",
    "MARPOL Annex VI reg. 28.1",
)
_ASSUMED_FACTOR = Check(
    "reduction-factor-assumed", Severity.NOTE, "The reduction factor for {year:d} is an assumption; IMO has set none."
)
_NO_FACTOR = Check(
    "reduction-factor-missing", Severity.ERROR, "IMO has set no reduction factor for {year:d}. Enter an assumption."
)
_RATED_AS_LNG = Check(
    "rated-as-lng-carrier", Severity.NOTE, "A gas carrier that carries LNG is rated as an LNG carrier."
)


@dataclass(frozen=True)
class Bands:
    year: int
    required: Quantity
    boundaries: tuple[Quantity, ...]

    def rate(self, attained: float | None) -> Rating | None:
        """Three decimals on both sides; a value on a boundary gets the better letter (MEPC.348(78) 5.7)."""
        if attained is None or not self.required.known:
            return None
        value = rounded(attained, 3)
        return _RATINGS[sum(value > rounded(boundary.value, 3) for boundary in self.boundaries)]


def by_tonnage(ship: Ship) -> bool:
    return ship.ship_type in rule("cii_capacity")["by_tonnage"]


def cii_unit(ship: Ship) -> str:
    return "gCO₂/gt·nm" if by_tonnage(ship) else "gCO₂/dwt·nm"


def reference_value(ship: Ship, capacity: Quantity, year: int | None = None) -> Quantity:
    """By the lines in force in that year; with no year, by the first."""
    year = year or first_rated_year()
    fast = ship.high_speed and ship.ship_type is ShipType.RORO_PASSENGER
    lines = rule("cii_reference").at(year, "high_speed" if fast else ship.ship_type or "")
    return _reference_value(ship, capacity, lines.value, lines.clause, rule("cii_base_year").at(year, "year").value)


@same_objects
def _reference_value(
    ship: Ship, capacity: Quantity, rows: list[dict[str, Any]], clause: str, base_year: int
) -> Quantity:
    def line(row: dict[str, Any]) -> Quantity:
        size = constant(row["capacity"]) if "capacity" in row else capacity
        value: Quantity = row["a"] * size ** -row["c"] if row["c"] else constant(row["a"])
        if "capacity" in row:
            field = "ship.gt" if by_tonnage(ship) else "ship.dwt"
            value = value.noting(FIXED_CAPACITY.at(field, clause=clause, capacity=row["capacity"]))
        if "disputed" in row:
            value = value.noting(DISPUTED_CONSTANT.at("ship.dwt", clause=clause, **row["disputed"]))
        return value

    value = select(capacity, [row["from"] for row in rows[1:]], [line(row) for row in rows])
    return value.named("CII_ref", f"Reference line value of {base_year}", cii_unit(ship), clause)


def reduction_factor(project: Project, year: int) -> Quantity:
    if set_by_imo := rule("cii_reduction").on(year):
        return given(set_by_imo.value, f"Z_{year}", f"Reduction factor for {year}", "%", set_by_imo.clause)
    if year < (first := first_rated_year()):
        return unknown(_BEFORE_RATINGS.at("operation.years", first=first, year=year))
    for row in entries(project.operation.assumptions, "operation.assumptions"):
        if row.data.year == year:
            factor = row.number("reduction_pct", f"Z_{year}", f"Assumed reduction factor for {year}")
            return factor.noting(_ASSUMED_FACTOR.at(row.field("reduction_pct"), year=year))
    return unknown(_NO_FACTOR.at("operation.assumptions", year=year))


@same_objects
def _boundary_factors(rows: list[dict[str, Any]], capacity: Quantity) -> list[Quantity]:
    edges = [row["from"] for row in rows[1:]]
    return [select(capacity, edges, factors) for factors in zip(*(row["d"] for row in rows), strict=True)]


@same_objects
def _as_type(ship: Ship, kind: ShipType | None) -> Ship:
    return ship.but(ship_type=kind)


def rated_ship(project: Project) -> Ship:
    """The ship with the type that it has for the DCS and the CII."""
    kind = rated_type(project)
    return project.ship if kind is project.ship.ship_type else _as_type(project.ship, kind)


def bands(project: Project, year: int, capacity: Quantity) -> Bands:
    ship = rated_ship(project)
    table, unit = rule("cii_boundaries").on(year, ship.ship_type or ""), cii_unit(ship)
    if table is None:
        return Bands(year, unknown(), ())
    required = (1 - reduction_factor(project, year) / 100) * reference_value(ship, capacity, year)
    if ship is not project.ship:
        required = required.noting(_RATED_AS_LNG.at("factors.carries_lng", clause=rule("cii_lng_cargo_type").clause))
    required = required.named(f"CII_req,{year}", f"Required CII for {year}", unit, "MARPOL Annex VI reg. 28.4", 3)
    boundaries = tuple(
        (factor * required).named(
            f"CII_{name}",
            f"{name.capitalize()} boundary, {'ABCD'[position]} to {'BCDE'[position]}",
            unit,
            table.clause,
            3,
        )
        for position, (name, factor) in enumerate(
            zip(_BOUNDARIES, _boundary_factors(table.value, capacity), strict=True)
        )
    )
    return Bands(year, required, boundaries)
