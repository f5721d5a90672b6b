"""Which of chapter 4's requirements apply to a ship, and why."""

from dataclasses import dataclass
from datetime import date
from functools import cache

from seemp_studio.model.dates import long_date
from seemp_studio.model.design import rated_type
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.model.ship import RATED_TYPES, Propulsion, Ship, ShipType
from seemp_studio.rules import rule


@dataclass(frozen=True)
class Verdict:
    """`applies` is None while an entry that decides it is missing. `ground` names an exemption."""

    applies: bool | None
    reason: str
    paragraph: str
    ground: str = ""

    @property
    def possible(self) -> bool:
        return self.applies is not False

    @property
    def answer(self) -> str:
        return {True: "Applies", False: "Does not apply", None: "Not known yet"}[self.applies]

    @property
    def clause(self) -> str:
        return self.paragraph if self.paragraph.startswith("IACS") else f"MARPOL Annex VI reg. {self.paragraph}"


@dataclass(frozen=True)
class Applicability:
    eedi: Verdict
    eexi: Verdict
    dcs: Verdict
    cii: Verdict
    part1: Verdict
    part2: Verdict
    part3: Verdict

    @property
    def listed(self) -> list[tuple[str, Verdict]]:
        return [
            ("EEDI", self.eedi),
            ("EEXI", self.eexi),
            ("Fuel data collection (DCS)", self.dcs),
            ("CII", self.cii),
            ("SEEMP Part I", self.part1),
            ("SEEMP Part II", self.part2),
            ("SEEMP Part III", self.part3),
        ]


# There are only some dozens, and they are the same for every ship.
_verdict = cache(Verdict)


def built_from(ship: Ship, dates: dict[str, date]) -> bool | None:
    """Annex VI's test by contract, else keel, or delivery. None if no date is entered."""
    if ship.delivery_date and ship.delivery_date >= dates["delivery"]:
        return True
    if ship.contract_date:
        return ship.contract_date >= dates["contract"]
    if ship.keel_date:
        return ship.keel_date >= dates["keel"]
    # A ship delivered before the contract date cannot have been ordered after it.
    return False if ship.delivery_date and ship.delivery_date < dates["contract"] else None


def applicability(project: Project) -> Applicability:
    ship = project.ship
    kind, limits = rated_type(project), rule("applicability")
    outside = _outside_chapter(ship) or _too_small(ship, limits["chapter_4_gt"], "19.1")
    small = _too_small(ship, limits["reporting_gt"], "27.1")
    large = f"The ship is of {figure(limits['reporting_gt'])} GT or more"
    unreported = _first(outside, small)
    unrated = _first(unreported, _polar(ship) or _unlisted(ship, RATED_TYPES, "28.1"))
    return Applicability(
        eedi=_first(outside, _polar(ship), _eedi_exemption(project)) or _eedi_verdict(project),
        eexi=_first(outside, _polar(ship), _unlisted(ship, RATED_TYPES, "23.1"), _propulsion(ship, kind), _cruise(ship))
        or _verdict(True, "The ship's type and propulsion are covered.", "23.1"),
        dcs=unreported or _verdict(True, f"{large}.", "27.1"),
        cii=unrated or _verdict(True, f"{large} and of a rated type.", "28.1"),
        part1=outside or _verdict(True, f"The ship is of {limits['chapter_4_gt']} GT or more.", "26.1"),
        part2=unreported or _verdict(True, f"{large}.", "26.2"),
        part3=unrated or _verdict(True, f"{large} and of a rated type.", "26.3"),
    )


def _first(*verdicts: Verdict | None) -> Verdict | None:
    """A certain exemption wins over a doubt."""
    doubt = None
    for verdict in filter(None, verdicts):
        if verdict.applies is False:
            return verdict
        doubt = doubt or verdict
    return doubt


def _outside_chapter(ship: Ship) -> Verdict | None:
    if ship.domestic_only:
        return _verdict(False, "The ship trades only in its flag State's waters; national rules may apply.", "19.2.1")
    if ship.platform:
        return _verdict(False, "It is a platform, or is not mechanically propelled.", "19.2.2")
    return None


def _too_small(ship: Ship, least_gt: float, paragraph: str) -> Verdict | None:
    if ship.gt is None:
        return _verdict(None, "Enter the gross tonnage.", paragraph)
    return _verdict(False, f"The ship is under {figure(least_gt)} GT.", paragraph) if ship.gt < least_gt else None


def _polar(ship: Ship) -> Verdict | None:
    return _verdict(False, "Polar Code category A ships are exempt.", "19.3", "type") if ship.polar_category_a else None


def _unlisted(ship: Ship, covered: tuple[ShipType, ...], paragraph: str) -> Verdict | None:
    if ship.ship_type is None:
        return _verdict(None, "Choose the ship type.", paragraph)
    if ship.ship_type not in covered:
        return _verdict(False, "The regulation does not list this ship type.", paragraph, "type")
    return None


def _propulsion(ship: Ship, kind: ShipType | None) -> Verdict | None:
    if ship.propulsion is Propulsion.DIESEL or kind in (None, ShipType.LNG_CARRIER, ShipType.CRUISE_PASSENGER):
        return None
    reason = "Non-conventional propulsion is exempt, except on LNG carriers and cruise ships."
    return _verdict(False, reason, "19.3", "propulsion")


def _cruise(ship: Ship) -> Verdict | None:
    if ship.ship_type is ShipType.CRUISE_PASSENGER and ship.propulsion is Propulsion.DIESEL:
        return _verdict(False, "Cruise ships with conventional propulsion have no EEXI.", "IACS Rec. 172 2", "type")
    return None


def _eedi_exemption(project: Project) -> Verdict | None:
    ship = project.ship
    if project.eedi.waived and not built_from(ship, rule("applicability")["no_waiver"]):
        return _verdict(False, "The Administration has waived it.", "19.4", "waived")
    return _first(_unlisted(ship, (*RATED_TYPES, ShipType.PASSENGER), "22.1"), _propulsion(ship, ship.ship_type))


def _eedi_verdict(project: Project) -> Verdict:
    ship = project.ship
    if project.conversion.done and project.conversion.as_new_ship:
        return _verdict(True, "After its conversion the ship is regarded as newly built.", "22.1.3")
    later = ship.ship_type is ShipType.LNG_CARRIER or ship.propulsion is not Propulsion.DIESEL
    is_new = built_from(ship, rule("applicability")["later_types" if later else "new_ship"])
    if is_new is None:
        return _verdict(None, "Enter the dates of the building contract, or keel, and of delivery.", "2.2.18")
    if is_new:
        return _verdict(True, "By its building dates it is a new ship.", "22.1")
    if later:
        since = long_date(rule("applicability")["later_types"]["delivery"])
        return _verdict(False, f"It does not count as delivered on or after {since}.", "19.3", "existing")
    return _verdict(False, "By its building dates it is not a new ship.", "22.1", "existing")
