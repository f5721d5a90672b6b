"""A ship's particulars against each other."""

from collections.abc import Iterator

from seemp_studio.model.design import rated_type
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Ship, ShipType, imo_number_problem
from seemp_studio.review.checks.particulars._notation import check_notation
from seemp_studio.review.checks.particulars._proportions import misfits
from seemp_studio.review.checks.usual import Band, Slip, likely_cause, ships_like, unit_slip, usual
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("particulars")
_PITCH_RATIO = Band(*_LIMITS["pitch_ratio"])

_IMO_NUMBER = Check("imo-number-invalid", Severity.ERROR, "{problem}", "Resolution A.1117(30)")
_LATE_CONTRACT = Check(
    "contract-after-delivery", Severity.WARNING, "The building contract is dated after the delivery."
)
_LATE_KEEL = Check("keel-after-delivery", Severity.WARNING, "The keel is laid after the delivery.")
_DIAMETER = Check(
    "propeller-against-draught",
    Severity.WARNING,
    "A propeller of {diameter} m does not suit a draught of {draught} m; {ships} have {usual:1} m. {cause}",
)
_PITCH = Check(
    "pitch-against-diameter",
    Severity.WARNING,
    "A pitch of {pitch} m is {ratio:2} of the diameter; propellers have {usual}. {cause}",
)


def particulars(ship: Ship, kind: ShipType | None = None) -> Iterator[Finding]:
    if ship.imo.strip() and (problem := imo_number_problem(ship.imo)):
        yield _IMO_NUMBER.at("ship.imo", problem=phrase(problem))
    for name, check in (("contract_date", _LATE_CONTRACT), ("keel_date", _LATE_KEEL)):
        day = getattr(ship, name)
        if day and ship.delivery_date and day > ship.delivery_date:
            yield check.at(f"ship.{name}", delivery=ship.delivery_date)
    yield from misfits(ship, kind or ship.ship_type)


def _propeller(project: Project, kind: ShipType | None) -> Iterator[Finding]:
    ship, propeller = project.ship, project.propeller
    diameter = propeller.diameter_m
    if not diameter or propeller.kind == "waterjet":
        return
    if ship.draught_m:
        share = usual(kind, ship.dwt)["screw"]
        if propeller.count != 1:
            share = Band(
                _LIMITS["twin_screw_least_share"] * share.low, max(share.high, _LIMITS["twin_screw_most_of_draught"])
            )
        band = share.times(ship.draught_m)
        if not band.holds(diameter):
            slips = [unit_slip(diameter, 0.3048, "feet", "m"), Slip(2 * diameter, "Is it the radius?")]
            yield _DIAMETER.at(
                "propeller.diameter_m",
                diameter=diameter,
                draught=ship.draught_m,
                ships=ships_like(kind),
                usual=band,
                cause=likely_cause(diameter, band, slips),
            )
    if propeller.pitch_m and not _PITCH_RATIO.holds(ratio := propeller.pitch_m / diameter):
        slips = [Slip(propeller.pitch_m * diameter, "Is it the pitch ratio?")]
        cause = likely_cause(propeller.pitch_m, _PITCH_RATIO.times(diameter), slips)
        yield _PITCH.at("propeller.pitch_m", pitch=propeller.pitch_m, ratio=ratio, usual=_PITCH_RATIO, cause=cause)


def check_hull(figures: Figures) -> Iterator[Finding]:
    project, kind = figures.project, rated_type(figures.project)
    yield from particulars(project.ship, kind)
    # One wrong particular would otherwise be reported again through all that is held against it.
    if not misfits(project.ship, kind):
        yield from _propeller(project, kind)
    yield from check_notation(project)
