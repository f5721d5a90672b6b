"""A ship's particulars against each other."""

from collections.abc import Iterator

from seemp_studio.model.design import rated_type
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Ship, ShipType, imo_number_problem
from seemp_studio.review.checks.particulars._notation import check_notation
from seemp_studio.review.checks.particulars._proportions import misfits
from seemp_studio.review.checks.usual import Band, Slip, likely_cause, ships_like, unit_slip, usual
from seemp_studio.review.figures import Figures
from seemp_studio.working.findings import Finding, error, warning

_PITCH_RATIO = Band(0.5, 1.7)


def particulars(ship: Ship, kind: ShipType | None = None) -> Iterator[Finding]:
    if ship.imo.strip() and (problem := imo_number_problem(ship.imo)):
        yield error(problem, "ship.imo", "Resolution A.1117(30)")
    for earlier, later, message in (
        ("contract_date", "delivery_date", "The building contract is dated after the delivery."),
        ("keel_date", "delivery_date", "The keel is laid after the delivery."),
    ):
        first, last = getattr(ship, earlier), getattr(ship, later)
        if first and last and first > last:
            yield warning(message, f"ship.{earlier}")
    yield from misfits(ship, kind or ship.ship_type)


def _propeller(project: Project, kind: ShipType | None) -> Iterator[Finding]:
    ship, propeller = project.ship, project.propeller
    diameter = propeller.diameter_m
    if not diameter or propeller.kind == "waterjet":
        return
    if ship.draught_m:
        share = usual(kind, ship.dwt)["screw"]
        # Twin screws are smaller on a deep ship, and fill more of a shallow one's draught.
        share = share if propeller.count == 1 else Band(0.7 * share.low, max(share.high, 0.9))
        band = share.times(ship.draught_m)
        if not band.holds(diameter):
            slips = [unit_slip(diameter, 0.3048, "feet", "m"), Slip(2 * diameter, "Is it the radius?")]
            message = (
                f"A propeller of {figure(diameter)} m does not suit a draught of {figure(ship.draught_m)} m; "
                f"{ships_like(kind)} have {band.words(1)} m. {likely_cause(diameter, band, slips)}"
            )
            yield warning(message, "propeller.diameter_m")
    if propeller.pitch_m and not _PITCH_RATIO.holds(ratio := propeller.pitch_m / diameter):
        slips = [Slip(propeller.pitch_m * diameter, "Is it the pitch ratio?")]
        message = (
            f"A pitch of {figure(propeller.pitch_m)} m is {figure(ratio, 2)} of the diameter; propellers have "
            f"{_PITCH_RATIO.words()}. {likely_cause(propeller.pitch_m, _PITCH_RATIO.times(diameter), slips)}"
        )
        yield warning(message, "propeller.pitch_m")


def check_hull(figures: Figures) -> Iterator[Finding]:
    project, kind = figures.project, rated_type(figures.project)
    yield from particulars(project.ship, kind)
    # One wrong particular would otherwise be reported again through all that is held against it.
    if not misfits(project.ship, kind):
        yield from _propeller(project, kind)
    yield from check_notation(project)
