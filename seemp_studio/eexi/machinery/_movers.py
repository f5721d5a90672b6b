"""The engines, turbines or motors that drive the ship, and the limit on each."""

from dataclasses import dataclass
from typing import Any

from seemp_studio.model.design import LimitKind
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion
from seemp_studio.working import Check, thresholds
from seemp_studio.working.entries import Entry, entries, missing
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, total, unknown

_LIMIT_ABOVE_RATING = Check(
    "limit-above-rating",
    Severity.ERROR,
    "The limit cannot be above the rating of {rating} kW. Enter it for each set, not in total.",
    "MEPC.350(78) 2.2.1",
)
LIMIT_EQUALS_RATING = Check(
    "limit-equals-rating",
    Severity.WARNING,
    "The limit equals the rating of {rating} kW, so it limits nothing and earns nothing. "
    "[[Enter the limited power, or leave it blank.]]",
    "MEPC.350(78) 2.2.1",
)


@dataclass(frozen=True)
class Setting:
    """The limit that a calculation assumes: the one entered, or a `total` shared in proportion to MCR."""

    kind: LimitKind
    total: Quantity | None = None


UNLIMITED = Setting(LimitKind.NONE)
NO_LIMIT_KW: float = thresholds("index")["no_limit_kw"]


@dataclass(frozen=True)
class Mover:
    """One kind of engine or motor. Powers are for each set."""

    entry: Entry[Any]
    rating: Quantity
    limit: Quantity | None

    @property
    def available(self) -> Quantity:
        return self.limit or self.rating


@dataclass(frozen=True)
class Movers:
    each: tuple[Mover, ...]
    installed: Quantity
    available: Quantity
    setting: Setting
    limit_field: str

    @property
    def limited(self) -> bool:
        return self.setting.kind is not LimitKind.NONE

    @property
    def rated(self) -> Quantity:
        """The MCR that feeds P_AE and the ice fj (IACS Rec. 172 6)."""
        return self.available if self.setting.kind.lowers_rating else self.installed


def movers(project: Project, setting: Setting) -> Movers:
    electric = project.ship.propulsion is Propulsion.DIESEL_ELECTRIC
    path, title, symbol = ("motors", "Motor", "MPP") if electric else ("main_engines", "Main engine", "MCR")
    rating_field, limit_field = f"{symbol.lower()}_kw", f"{symbol.lower()}_lim_kw"
    if project.ship.propulsion is Propulsion.STEAM:
        title = "Turbine"
    rows: list[Entry[Any]] = entries(getattr(project, path), path, title) or blank_first(project, path, title)
    if not rows:
        nothing = unknown(missing(project, path, path))
        return Movers((), nothing, nothing, setting, limit_field)
    ratings = [row.number(rating_field, symbol if electric else "MCR_ME") for row in rows]
    installed = _summed(rows, ratings, f"Σ{symbol}", "Installed propulsion power")
    limits: list[Quantity | None] = [None] * len(rows)
    if setting.total is not None:
        limits = [
            _share(setting.total, row, rating, installed, len(rows), symbol)
            for row, rating in zip(rows, ratings, strict=True)
        ]
    elif setting.kind is not LimitKind.NONE:
        limits = [_entered(row, limit_field, rating, symbol) for row, rating in zip(rows, ratings, strict=True)]
        if not any(limits):
            limits[0] = rows[0].number(limit_field, f"{symbol}_lim")
    each = tuple(map(Mover, rows, ratings, limits))
    available = installed
    if any(limits):
        available = _summed(rows, [mover.available for mover in each], f"Σ{symbol}_lim", "Limited propulsion power")
    return Movers(each, installed, available, setting, limit_field)


def blank_first(project: Project, path: str, title: str) -> list[Entry[Any]]:
    """The empty form of a new ship, so that findings point at its fields."""
    return [Entry(row, f"{path}.0", title) for row in getattr(project, path)[:1]]


def _summed(rows: list[Entry[Any]], powers: list[Quantity], symbol: str, label: str) -> Quantity:
    summed = total(row.times_count(power) for row, power in zip(rows, powers, strict=True))
    return summed if summed.name else summed.named(symbol, label, "kW", "MEPC.350(78) 2.2.1", 1)


def _share(
    limit: Quantity, row: Entry[Any], rating: Quantity, installed: Quantity, kinds: int, symbol: str
) -> Quantity:
    if kinds == 1 and row.data.count == 1:
        return limit
    each = limit / row.number("count", "n") if kinds == 1 else limit * rating / installed
    return row.step(each, f"{symbol}_lim", "share of the limit", "kW", "MEPC.350(78) 2.2.1", 1)


def _entered(row: Entry[Any], name: str, rating: Quantity, symbol: str) -> Quantity | None:
    limit = row.optional(name, f"{symbol}_lim")
    if limit and limit.value > rating.value:
        return unknown(_LIMIT_ABOVE_RATING.at(row.field(name), rating=rating.value))
    if limit and rating.value - limit.value < NO_LIMIT_KW:
        return limit.noting(LIMIT_EQUALS_RATING.at(row.field(name), rating=rating.value))
    return limit
