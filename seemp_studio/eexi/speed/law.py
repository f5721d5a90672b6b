"""Speed as a function of power, and the refusal of a route."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.machinery import Plant, PowerPoint
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.project import Project
from seemp_studio.working.findings import Finding
from seemp_studio.working.quantity import Quantity, unknown

Speed = Callable[[PowerPoint], Quantity]


@dataclass(frozen=True)
class SpeedLaw:
    """`estimate` stands in for the solver where `speed` holds at one power only. `sources` are the entries used."""

    speed: Speed
    clause: str
    sources: tuple[str, ...] = ()
    estimate: Speed | None = None
    refusal: Finding | None = None

    def vref(self, point: PowerPoint) -> Quantity:
        return self.speed(point).named("V_ref", "Reference speed", "kn", self.clause, 3)


def closed(finding: Finding) -> SpeedLaw:
    return SpeedLaw(lambda _: unknown(finding), finding.clause, refusal=finding)


def insist(*quantities: Quantity) -> None:
    """Close the route with the first thing that is missing."""
    for quantity in quantities:
        if not quantity.known:
            cause = next(finding for finding in quantity.findings if finding.severity == "error")
            raise RouteClosedError(replace(cause, blank=False))


@dataclass(frozen=True)
class Basis:
    """What the routes know of a ship. `eedi_ship` is True only if regulation 22 is known to apply."""

    project: Project
    particulars: Particulars
    eedi_ship: bool
    unlimited: Plant
    fitted: Plant
