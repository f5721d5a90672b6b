"""A hull's figures against each other. Where some do not fit, the one slip that would mend them all is named."""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from seemp_studio.model.fields import specs
from seemp_studio.model.numbers import figure
from seemp_studio.model.ship import Ship, ShipType
from seemp_studio.review.checks.usual import Band, Slip, ships_like, typing_slips, unit_slip, usual
from seemp_studio.working.findings import Finding, warning

SEA_WATER = 1.025
LENGTHS = ("loa_m", "lpp_m", "breadth_m", "depth_m", "draught_m")
FIELDS = ("dwt", "gt", "nt", "lightweight_t", "displacement_m3", "cargo_volume_m3", *LENGTHS)
# Shell plating and appendages add up to 2 % to the moulded displacement.
_SAME_DISPLACEMENT = Band(0.985, 1.03)
Hull = Mapping[str, float]


class Proportion(NamedTuple):
    """`words` is a sentence up to its band; in it {0} is the ratio, {1} that in per cent and {dwt} an entry."""

    band: str
    fields: tuple[str, ...]
    ratio: Callable[..., float]
    words: str
    unless: str = ""


_BOX = ("lpp_m", "breadth_m", "draught_m")
_HULL = "a hull of {lpp_m} × {breadth_m} × {draught_m} m"

# The first field of each is blamed where nothing tells the others from it.
# fmt: off
_PROPORTIONS = (
    Proportion("displacement", ("displacement_m3", "dwt", "lightweight_t"),
               lambda volume, dwt, light: (dwt + light) / (SEA_WATER * volume),
               "Deadweight {dwt} t and lightweight {lightweight_t} t add up to {1} of what {displacement_m3} m³ of sea "
               "water weighs"),
    Proportion("loading", ("dwt", *_BOX),
               lambda dwt, length, beam, draught: dwt / (SEA_WATER * length * beam * draught),
               f"A deadweight of {{dwt}} t is {{1}} of the water in the box around {_HULL}"),
    Proportion("block", ("displacement_m3", *_BOX),
               lambda volume, length, beam, draught: volume / (length * beam * draught),
               f"A displacement of {{displacement_m3}} m³ gives {_HULL} a block coefficient of {{0}}"),
    Proportion("block", ("dwt", "lightweight_t", *_BOX),
               lambda dwt, light, length, beam, draught: (dwt + light) / (SEA_WATER * length * beam * draught),
               f"Deadweight {{dwt}} t and lightweight {{lightweight_t}} t give {_HULL} a block coefficient of {{0}}"),
    Proportion("light", ("lightweight_t", "dwt"), lambda light, dwt: light / (light + dwt),
               "With a deadweight of {dwt} t, a lightweight of {lightweight_t} t is {1} of the displacement"),
    Proportion("light", ("displacement_m3", "dwt"), lambda volume, dwt: 1 - dwt / (SEA_WATER * volume),
               "A displacement of {displacement_m3} m³ less a deadweight of {dwt} t leaves {1} for the lightweight",
               unless="lightweight_t"),
    Proportion("density", ("dwt", "gt"), lambda dwt, gt: dwt / gt,
               "A deadweight of {dwt} t is {0} times the gross tonnage of {gt}"),
    Proportion("fullness", ("gt", "lpp_m", "breadth_m", "depth_m"),
               lambda gt, length, beam, depth: gt / (length * beam * depth),
               "A gross tonnage of {gt} is {0} of length × breadth × depth ({lpp_m} × {breadth_m} × {depth_m} m)"),
    Proportion("net", ("nt", "gt"), lambda nt, gt: nt / gt,
               "A net tonnage of {nt} is {1} of the gross tonnage of {gt}"),
    Proportion("stowage", ("cargo_volume_m3", "dwt"), lambda volume, dwt: dwt / volume,
               "A cargo volume of {cargo_volume_m3} m³ and a deadweight of {dwt} t give {0} t/m³"),
    Proportion("overhang", ("lpp_m", "loa_m"), lambda lpp, loa: loa / lpp,
               "The length overall of {loa_m} m is {1} of the length between perpendiculars of {lpp_m} m"),
    Proportion("immersion", ("draught_m", "depth_m"), lambda draught, depth: draught / depth,
               "A draught of {draught_m} m is {1} of the depth of {depth_m} m"),
    Proportion("slenderness", ("breadth_m", "lpp_m"), lambda beam, length: length / beam,
               "A length of {lpp_m} m is {0} times the breadth of {breadth_m} m"),
    Proportion("flatness", ("draught_m", "breadth_m"), lambda draught, beam: beam / draught,
               "A breadth of {breadth_m} m is {0} times the draught of {draught_m} m"),
)
# fmt: on


class _Reading(NamedTuple):
    proportion: Proportion
    ratio: float
    band: Band

    @property
    def fits(self) -> bool:
        return self.band.holds(self.ratio)


class _Mend(NamedTuple):
    field: str
    changes: dict[str, float]
    question: str
    # Slips with a reason of their own are preferred to slips of the fingers.
    rank: int


@lru_cache(maxsize=64)
def _proportions_of(known: tuple[str, ...]) -> list[Proportion]:
    return [one for one in _PROPORTIONS if all(name in known for name in one.fields) and one.unless not in known]


def _readings(kind: ShipType | None, hull: Hull) -> list[_Reading]:
    bands = usual(kind, hull.get("dwt")) | {"displacement": _SAME_DISPLACEMENT}
    return [
        _Reading(proportion, proportion.ratio(*(hull[name] for name in proportion.fields)), bands[proportion.band])
        for proportion in _proportions_of(tuple(hull))
    ]


def _all_fit(kind: ShipType | None, hull: Hull) -> bool:
    """It stops at the first misfit, since a search asks this some hundred times."""
    bands = usual(kind, hull.get("dwt")) | {"displacement": _SAME_DISPLACEMENT}
    for proportion in _proportions_of(tuple(hull)):
        ratio = proportion.ratio(*map(hull.__getitem__, proportion.fields))
        if not _Reading(proportion, ratio, bands[proportion.band]).fits:
            return False
    return True


def _label(name: str) -> str:
    return specs(Ship)[name].label.lower().removesuffix(", moulded")


def _unit_slips(name: str, hull: Hull) -> Iterator[Slip]:
    value = hull[name]
    if name in LENGTHS:
        yield unit_slip(value, 0.3048, "feet", "m")
    if name == "displacement_m3":
        yield unit_slip(value, 1 / SEA_WATER, "tonnes", "m³")
    if name == "cargo_volume_m3":
        yield unit_slip(value, 0.158987, "barrels", "m³")
        yield unit_slip(value, 0.0283168, "cubic feet", "m³")
    if name in ("dwt", "lightweight_t"):
        other = hull.get("lightweight_t" if name == "dwt" else "dwt", value)
        if value > other:
            yield Slip(value - other, f"Is it the displacement? The {_label(name)} is then {figure(value - other)} t.")


def _mends(hull: Hull, suspects: set[str]) -> Iterator[_Mend]:
    for name in (name for name in hull if name in suspects):
        about = f"Look at the {_label(name)}."
        for rank, slips in enumerate((_unit_slips(name, hull), typing_slips(hull[name]))):
            for slip in slips:
                yield _Mend(name, {name: slip.meant}, f"{about} {slip.question}", rank)
    for first, second in combinations(hull, 2):
        if (first in LENGTHS) == (second in LENGTHS) and (first in suspects or second in suspects):
            question = f"Have the {_label(first)} and the {_label(second)} changed places?"
            yield _Mend(first, {first: hull[second], second: hull[first]}, question, 0)
    in_metres = {name: 0.3048 * hull[name] for name in LENGTHS if name in hull}
    if len(in_metres) > 1:
        yield _Mend(next(iter(in_metres)), in_metres, "Are the dimensions in feet?", 0)


def _best_mend(kind: ShipType | None, hull: Hull, suspects: set[str]) -> _Mend | None:
    found = []
    for mend in _mends(hull, suspects):
        if _all_fit(kind, mended := {**hull, **mend.changes}):
            readings = _readings(kind, mended)
            found.append((mend.rank, sum(reading.band.off_centre(reading.ratio) ** 2 for reading in readings), mend))
    return min(found, key=lambda ranked: ranked[:2])[2] if found else None


def _could_mend(kind: ShipType | None, hull: Hull, name: str) -> bool:
    """Whether some other value of this one figure would make all fit."""
    factors = (1.02**power for power in range(-60, 61))
    return any(_all_fit(kind, {**hull, name: hull[name] * by}) for by in factors)


def _sentence(kind: ShipType | None, hull: Hull, reading: _Reading) -> str:
    proportion, ratio, band = reading
    entries = {name: figure(value) for name, value in hull.items()}
    said = proportion.words.format(figure(ratio, 2), f"{figure(100 * ratio, 0)} %", **entries)
    if proportion.band == "displacement":
        return f"{said}; the two should agree."
    if proportion.band in ("loading", "block") and ratio >= 1:
        return f"{said}, which is impossible: no hull displaces more than its box."
    span = f"{band.times(100).words(0)} %" if "{1}" in proportion.words else band.words()
    return f"{said}; {ships_like(kind)} have {span}."


@lru_cache(maxsize=64)
def _misfits(kind: ShipType | None, entries: tuple[tuple[str, float], ...]) -> tuple[Finding, ...]:
    hull = dict(entries)
    failed = [reading for reading in _readings(kind, hull) if not reading.fits]
    if not failed:
        return ()
    said = " ".join(_sentence(kind, hull, reading) for reading in failed[:2])
    involved = [name for reading in failed for name in reading.proportion.fields]
    if mend := _best_mend(kind, hull, set(involved)):
        return (warning(f"{said} {mend.question}", f"ship.{mend.field}"),)
    in_all = [name for name in dict.fromkeys(involved) if involved.count(name) == len(failed)]
    culprits = [name for name in in_all if _could_mend(kind, hull, name)]
    if culprits:
        names = " or ".join(map(_label, culprits[:3]))
        return (warning(f"{said} A wrong {names} would explain it; check the type too.", f"ship.{culprits[0]}"),)
    cause = "No one slip explains it: check the ship type, and that all the particulars are this ship's."
    return (warning(f"{said} {cause}", f"ship.{involved[0]}"),)


def misfits(ship: Ship, kind: ShipType | None) -> tuple[Finding, ...]:
    entries = tuple((name, value) for name in FIELDS if (value := getattr(ship, name)))
    # High-speed craft, often with two hulls, follow no type's proportions.
    return _misfits(None if ship.high_speed else kind, entries)
