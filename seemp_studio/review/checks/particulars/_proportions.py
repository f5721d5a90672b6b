"""A hull's figures against each other. Where some do not fit, the one slip that would mend them all is named."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache, partial
from itertools import combinations
from operator import itemgetter
from typing import Any, NamedTuple

from seemp_studio.model.fields import specs
from seemp_studio.model.ship import Ship, ShipType
from seemp_studio.review.checks._wording import any_of
from seemp_studio.review.checks.usual import Band, Slip, ships_like, typing_slips, unit_slip, usual
from seemp_studio.working import Check, Phrase, advice, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("particulars")
SEA_WATER = 1.025
LENGTHS = ("loa_m", "lpp_m", "breadth_m", "depth_m", "draught_m")
FIELDS = ("dwt", "gt", "nt", "lightweight_t", "displacement_m3", "cargo_volume_m3", *LENGTHS)
Hull = Mapping[str, float]
_OTHER_UNITS = {
    **{name: [(0.3048, "feet", "m")] for name in LENGTHS},
    "displacement_m3": [(1 / SEA_WATER, "tonnes", "m³")],
    "cargo_volume_m3": [(0.158987, "barrels", "m³"), (0.0283168, "cubic feet", "m³")],
}

_HULL = "a hull of {lpp_m} × {breadth_m} × {draught_m} m"
_LOADING = "A deadweight of {dwt} t is {percent:0} % of the water in the box around " + _HULL
_BLOCK_BY_VOLUME = "A displacement of {displacement_m3} m³ gives " + _HULL + " a block coefficient of {ratio:2}"
_BLOCK_BY_WEIGHT = (
    "Deadweight {dwt} t and lightweight {lightweight_t} t give " + _HULL + " a block coefficient of {ratio:2}"
)
_USUAL_RATIO = "; {ships} have {usual}. {cause}"
_USUAL_PERCENT = "; {ships} have {usual:0} %. {cause}"
_IMPOSSIBLE = ", which is impossible: no hull displaces more than its box. {cause}"

_WEIGHTS = Check(
    "weights-against-displacement",
    Severity.WARNING,
    "Deadweight {dwt} t and lightweight {lightweight_t} t add up to {percent:0} % of what {displacement_m3} m³ of sea "
    "water weighs; the two should agree. {cause}",
)
_DEADWEIGHT = Check("deadweight-against-dimensions", Severity.WARNING, _LOADING + _USUAL_PERCENT)
_DEADWEIGHT_BEYOND_BOX = Check("deadweight-exceeds-hull", Severity.WARNING, _LOADING + _IMPOSSIBLE)
_VOLUME = Check("displacement-against-dimensions", Severity.WARNING, _BLOCK_BY_VOLUME + _USUAL_RATIO)
_VOLUME_BEYOND_BOX = Check("displacement-exceeds-hull", Severity.WARNING, _BLOCK_BY_VOLUME + _IMPOSSIBLE)
_WEIGHT = Check("weights-against-dimensions", Severity.WARNING, _BLOCK_BY_WEIGHT + _USUAL_RATIO)
_WEIGHT_BEYOND_BOX = Check("weights-exceed-hull", Severity.WARNING, _BLOCK_BY_WEIGHT + _IMPOSSIBLE)
_LIGHTWEIGHT = Check(
    "lightweight-against-deadweight",
    Severity.WARNING,
    "With a deadweight of {dwt} t, a lightweight of {lightweight_t} t is {percent:0} % of the displacement"
    + _USUAL_PERCENT,
)
_LEFT_FOR_LIGHTWEIGHT = Check(
    "displacement-against-deadweight",
    Severity.WARNING,
    "A displacement of {displacement_m3} m³ less a deadweight of {dwt} t leaves {percent:0} % for the lightweight"
    + _USUAL_PERCENT,
)
_DENSITY = Check(
    "deadweight-against-tonnage",
    Severity.WARNING,
    "A deadweight of {dwt} t is {ratio:2} times the gross tonnage of {gt}" + _USUAL_RATIO,
)
_FULLNESS = Check(
    "tonnage-against-dimensions",
    Severity.WARNING,
    "A gross tonnage of {gt} is {ratio:2} of length × breadth × depth ({lpp_m} × {breadth_m} × {depth_m} m)"
    + _USUAL_RATIO,
)
_NET = Check(
    "net-against-gross-tonnage",
    Severity.WARNING,
    "A net tonnage of {nt} is {percent:0} % of the gross tonnage of {gt}" + _USUAL_PERCENT,
)
_STOWAGE = Check(
    "cargo-volume-against-deadweight",
    Severity.WARNING,
    "A cargo volume of {cargo_volume_m3} m³ and a deadweight of {dwt} t give {ratio:2} t/m³" + _USUAL_RATIO,
)
_OVERHANG = Check(
    "length-overall-against-lpp",
    Severity.WARNING,
    "The length overall of {loa_m} m is {percent:0} % of the length between perpendiculars of {lpp_m} m"
    + _USUAL_PERCENT,
)
_IMMERSION = Check(
    "draught-against-depth",
    Severity.WARNING,
    "A draught of {draught_m} m is {percent:0} % of the depth of {depth_m} m" + _USUAL_PERCENT,
)
_SLENDERNESS = Check(
    "length-against-breadth",
    Severity.WARNING,
    "A length of {lpp_m} m is {ratio:2} times the breadth of {breadth_m} m" + _USUAL_RATIO,
)
_FLATNESS = Check(
    "breadth-against-draught",
    Severity.WARNING,
    "A breadth of {breadth_m} m is {ratio:2} times the draught of {draught_m} m" + _USUAL_RATIO,
)
_SAME_DISPLACEMENT = Band(*_LIMITS["weights_over_moulded_displacement"])
# From a third to three times the figure entered, in steps of 2 %. The nearest are the likeliest to fit.
_OTHER_VALUES = [1.02**power for power in sorted(range(-60, 61), key=abs)]


class _Proportion(NamedTuple):
    """`beyond_box` is the check for a ratio of 1 or more, which no hull can have."""

    band: str
    fields: tuple[str, ...]
    ratio: Callable[..., float]
    check: Check
    in_percent: bool = False
    beyond_box: Check | None = None
    unless: str = ""


_BOX = ("lpp_m", "breadth_m", "draught_m")

# The first field of each is blamed where nothing tells the others from it.
# fmt: off
_PROPORTIONS = (
    _Proportion("displacement", ("displacement_m3", "dwt", "lightweight_t"),
                lambda volume, dwt, light: (dwt + light) / (SEA_WATER * volume), _WEIGHTS, in_percent=True),
    _Proportion("loading", ("dwt", *_BOX),
                lambda dwt, length, beam, draught: dwt / (SEA_WATER * length * beam * draught),
                _DEADWEIGHT, in_percent=True, beyond_box=_DEADWEIGHT_BEYOND_BOX),
    _Proportion("block", ("displacement_m3", *_BOX),
                lambda volume, length, beam, draught: volume / (length * beam * draught),
                _VOLUME, beyond_box=_VOLUME_BEYOND_BOX),
    _Proportion("block", ("dwt", "lightweight_t", *_BOX),
                lambda dwt, light, length, beam, draught: (dwt + light) / (SEA_WATER * length * beam * draught),
                _WEIGHT, beyond_box=_WEIGHT_BEYOND_BOX),
    _Proportion("light", ("lightweight_t", "dwt"), lambda light, dwt: light / (light + dwt),
                _LIGHTWEIGHT, in_percent=True),
    _Proportion("light", ("displacement_m3", "dwt"), lambda volume, dwt: 1 - dwt / (SEA_WATER * volume),
                _LEFT_FOR_LIGHTWEIGHT, in_percent=True, unless="lightweight_t"),
    _Proportion("density", ("dwt", "gt"), lambda dwt, gt: dwt / gt, _DENSITY),
    _Proportion("fullness", ("gt", "lpp_m", "breadth_m", "depth_m"),
                lambda gt, length, beam, depth: gt / (length * beam * depth), _FULLNESS),
    _Proportion("net", ("nt", "gt"), lambda nt, gt: nt / gt, _NET, in_percent=True),
    _Proportion("stowage", ("cargo_volume_m3", "dwt"), lambda volume, dwt: dwt / volume, _STOWAGE),
    _Proportion("overhang", ("lpp_m", "loa_m"), lambda lpp, loa: loa / lpp, _OVERHANG, in_percent=True),
    _Proportion("immersion", ("draught_m", "depth_m"), lambda draught, depth: draught / depth,
                _IMMERSION, in_percent=True),
    _Proportion("slenderness", ("breadth_m", "lpp_m"), lambda beam, length: length / beam, _SLENDERNESS),
    _Proportion("flatness", ("draught_m", "breadth_m"), lambda draught, beam: beam / draught, _FLATNESS),
)
# fmt: on


class _Reading(NamedTuple):
    proportion: _Proportion
    ratio: float
    band: Band

    @property
    def fits(self) -> bool:
        return self.band.holds(self.ratio)


class _Mend(NamedTuple):
    field: str
    changes: dict[str, float]
    question: Phrase
    # Slips with a reason of their own are preferred to slips of the fingers.
    rank: int


@lru_cache(maxsize=64)
def _proportions_of(known: tuple[str, ...]) -> list[_Proportion]:
    return [one for one in _PROPORTIONS if all(name in known for name in one.fields) and one.unless not in known]


def _readings(kind: ShipType | None, hull: Hull) -> list[_Reading]:
    bands = usual(kind, hull.get("dwt"))
    return [
        _Reading(one, one.ratio(*_picking(one.fields)(hull)), bands.get(one.band, _SAME_DISPLACEMENT))
        for one in _proportions_of(tuple(hull))
    ]


@cache
def _picking(fields: tuple[str, ...]) -> Callable[[Hull], tuple[float, ...]]:
    return itemgetter(*fields)


class _Search:
    """Tries other figures for a hull that has misfits. It is asked some hundred times, and nearly always says no."""

    def __init__(self, kind: ShipType | None, hull: Hull, readings: list[_Reading]) -> None:
        self.kind, self.hull = kind, hull
        self._failed = [reading.proportion.fields for reading in readings if not reading.fits]
        self._bands = usual(kind, hull.get("dwt"))
        failed_first = (reading.proportion for reading in sorted(readings, key=lambda reading: reading.fits))
        self._ratios = [(one.ratio, _picking(one.fields), one.band) for one in failed_first]

    def bears_on_all(self, name: str) -> bool:
        """Whether every misfit rests on this figure. The deadweight also picks the bands."""
        return name == "dwt" or all(name in fields for fields in self._failed)

    def fits(self, changes: Hull) -> bool:
        hull = {**self.hull, **changes}
        bands = usual(self.kind, hull["dwt"]) if "dwt" in changes else self._bands
        for ratio, pick, band in self._ratios:
            low, high = bands.get(band, _SAME_DISPLACEMENT)
            if not low <= ratio(*pick(hull)) <= high:
                return False
        return True

    def fits_as(self, name: str, value: float) -> bool:
        return self.fits({name: value})


@cache
def _label(name: str) -> Phrase:
    return phrase(specs(Ship)[name].label.lower().removesuffix(", moulded"))


def _unit_slips(name: str, hull: Hull, fits: Callable[[float], bool]) -> Iterator[Slip]:
    value = hull[name]
    for factor, unit, own_unit in _OTHER_UNITS.get(name, ()):
        if fits(value * factor):
            yield unit_slip(value, factor, unit, own_unit)
    if name in ("dwt", "lightweight_t"):
        other = hull.get("lightweight_t" if name == "dwt" else "dwt", value)
        if value > other and fits(value - other):
            question = "Is it the displacement? The {entry} is then {meant} t."
            yield Slip(value - other, phrase(question, entry=_label(name), meant=value - other))


def _mends(search: _Search, suspects: set[str]) -> Iterator[_Mend]:
    """Those after which all fits."""
    hull = search.hull
    for name in (name for name in hull if name in suspects and search.bears_on_all(name)):
        fits = partial(search.fits_as, name)
        for rank, slips in enumerate((_unit_slips(name, hull, fits), typing_slips(hull[name], fits))):
            for slip in slips:
                yield _Mend(name, {name: slip.meant}, phrase(slip.question), rank)
    for first, second in combinations(hull, 2):
        if (first in LENGTHS) != (second in LENGTHS) or not (first in suspects or second in suspects):
            continue
        if search.fits(swapped := {first: hull[second], second: hull[first]}):
            question = phrase(
                "Have the {first} and the {second} changed places?", first=_label(first), second=_label(second)
            )
            yield _Mend(first, swapped, question, 0)
    in_metres = {name: 0.3048 * hull[name] for name in LENGTHS if name in hull}
    if len(in_metres) > 1 and search.fits(in_metres):
        yield _Mend(next(iter(in_metres)), in_metres, phrase("Are the dimensions in feet?"), 0)


def _best_mend(search: _Search, suspects: set[str]) -> _Mend | None:
    def strangeness(mend: _Mend) -> tuple[int, float]:
        readings = _readings(search.kind, {**search.hull, **mend.changes})
        return mend.rank, sum(reading.band.off_centre(reading.ratio) ** 2 for reading in readings)

    return min(_mends(search, suspects), key=strangeness, default=None)


def _could_mend(search: _Search, name: str) -> bool:
    """Whether some other value of this one figure would make all fit."""
    entered = search.hull[name]
    return any(search.fits({name: entered * by}) for by in _OTHER_VALUES)


def _cause(search: _Search, failed: list[_Reading]) -> tuple[str, Phrase]:
    """The entry to blame, and why."""
    involved = [name for reading in failed for name in reading.proportion.fields]
    if mend := _best_mend(search, set(involved)):
        if len(mend.changes) > 1:
            return mend.field, mend.question
        return mend.field, phrase(
            "[[Look at the {entry}.]] {question}", entry=_label(mend.field), question=mend.question
        )
    in_all = [name for name in dict.fromkeys(involved) if involved.count(name) == len(failed)]
    if culprits := [name for name in in_all if _could_mend(search, name)]:
        names = any_of(map(_label, culprits[:3]))
        return culprits[0], phrase("A wrong {entries} would explain it[[; check the type too]].", entries=names)
    return involved[0], phrase(
        "No one slip explains it{then}.",
        then=advice(": check the ship type, and that all the particulars are this ship's"),
    )


def _misfit(kind: ShipType | None, hull: Hull, reading: _Reading, name: str, cause: Phrase | Finding) -> Finding:
    proportion, ratio, band = reading
    figures: dict[str, Any] = {entry: hull[entry] for entry in proportion.fields}
    figures |= {"percent": 100 * ratio} if proportion.in_percent else {"ratio": ratio}
    if proportion.beyond_box and ratio >= 1:
        return proportion.beyond_box.at(f"ship.{name}", cause=cause, **figures)
    if proportion.check is not _WEIGHTS:
        figures |= {"ships": ships_like(kind), "usual": band.times(100) if proportion.in_percent else band}
    return proportion.check.at(f"ship.{name}", cause=cause, **figures)


# Two checks ask, and a fleet runs each check for many ships before the next.
@lru_cache(maxsize=256)
def _misfits(kind: ShipType | None, entries: tuple[float | None, ...]) -> tuple[Finding, ...]:
    hull = {name: value for name, value in zip(FIELDS, entries, strict=True) if value}
    readings = _readings(kind, hull)
    failed = [reading for reading in readings if not reading.fits]
    if not failed:
        return ()
    name, cause = _cause(_Search(kind, hull, readings), failed)
    # A second misfit is told before the cause, since it narrows the search.
    rest = _misfit(kind, hull, failed[1], name, cause) if len(failed) > 1 else cause
    return (_misfit(kind, hull, failed[0], name, rest),)


def misfits(ship: Ship, kind: ShipType | None) -> tuple[Finding, ...]:
    # High-speed craft, often with two hulls, follow no type's proportions.
    return _misfits(None if ship.high_speed else kind, _picking(FIELDS)(vars(ship)))
