"""The ship's type and the features that earn a factor, against its class notation and its age."""

import re
from collections.abc import Iterator
from datetime import date

from seemp_studio.model.project import Project
from seemp_studio.model.ship import IceClass, Ship, ShipType
from seemp_studio.rules import rule
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("particulars")
_CSR_CLAUSE = "MEPC.364(79) 2.2.11.3"
_CSR_FROM = rule("common_structural_rules")["contracts_from"]
_FIRST_CSR_DELIVERY = date(_CSR_FROM.year + _LIMITS["first_csr_delivery_after_years"], 1, 1)
_CSR_LENGTH_M = rule("common_structural_rules")["least_length_m"]

_CSR = re.compile(r"(?<![a-z])CSR|common structural", re.IGNORECASE)
_OUTSIDE_CSR = re.compile(r"\bore\b|chem|chip|cement|self.?unload|asphalt|bitumen|open.?hatch", re.IGNORECASE)
_ANY_ICE = re.compile(
    r"\bice|\b[1I] ?[ABC]S?\b|\bE[1-4]\b|\bPC ?\(?[1-7]|\barc ?\d|polar|\bIS\b|\bB[1-3]\b", re.IGNORECASE
)
_ICE_CLASS = re.compile(
    r"\bice[\s(-]*(?:class|strengthening)?[\s(:-]*[1I] ?(A ?(?:\*|super|S\b)|[ABC]\b)", re.IGNORECASE
)
_CHEMICALS = re.compile(r"chem|NLS|IBC|type [123I]", re.IGNORECASE)
_BULK = (ShipType.BULK_CARRIER, ShipType.COMBINATION_CARRIER, ShipType.GENERAL_CARGO)
_GAS = (ShipType.GAS_CARRIER, ShipType.LNG_CARRIER)
_RORO = (ShipType.VEHICLE_CARRIER, ShipType.RORO_CARGO, ShipType.RORO_PASSENGER)
_PASSENGER = (ShipType.RORO_PASSENGER, ShipType.CRUISE_PASSENGER, ShipType.PASSENGER)
# A service notation, and the types of regulation 2 that a ship with it can be.
_SERVICES = [
    (re.compile(words, re.IGNORECASE), kinds)
    for words, kinds in (
        (r"(?:bulk|ore) carrier", _BULK),
        (r"(?:oil|chemical|products?) (?:tanker|carrier)|tanker for (?:oil|chem)", (ShipType.TANKER, _BULK[1])),
        (r"(?:gas|LPG|LNG) (?:carrier|tanker)|tanker for liquefied", _GAS),
        (r"container ?(?:ship|carrier)", (ShipType.CONTAINERSHIP, ShipType.GENERAL_CARGO, ShipType.REFRIGERATED_CARGO)),
        (
            r"general (?:dry )?cargo|multi-?purpose",
            (*_BULK, *_RORO, ShipType.CONTAINERSHIP, ShipType.REFRIGERATED_CARGO),
        ),
        (r"(?:car|vehicles?) carrier|ro[-/ ]?ro|roll.on", (*_RORO, ShipType.GENERAL_CARGO, ShipType.CONTAINERSHIP)),
        (r"passenger|ferry", _PASSENGER),
    )
]

_SHIP_TOO_OLD_FOR_CSR = Check(
    "ship-too-old-for-csr",
    Severity.WARNING,
    "The ship was {built} on {day}, but the Common Structural Rules apply to contracts from {first_contracts}. "
    "[[Check the date, and the {factor_or_notation}.]]",
    _CSR_CLAUSE,
)
_SHIP_TOO_SHORT_FOR_CSR = Check(
    "ship-too-short-for-csr",
    Severity.WARNING,
    "The CSR factor is claimed at a length of {length} m, but those rules begin at {least} m.",
    _CSR_CLAUSE,
)
_CSR_NOT_IN_NOTATION = Check(
    "csr-not-in-notation",
    Severity.WARNING,
    "The CSR factor is claimed, but the class notation “{notation}” has no CSR. The factor needs it.",
    _CSR_CLAUSE,
)
_CSR_NOT_CLAIMED = Check(
    "csr-not-claimed",
    Severity.WARNING,
    "The class notation has CSR, but its factor is not claimed. It would lower the index by 1 to 2 %.",
    _CSR_CLAUSE,
)
_CSR_USUAL_FOR_SHIP = Check(
    "csr-usual-for-ship",
    Severity.NOTE,
    "Ships of this type, length and contract date are usually built to the Common Structural Rules. The class "
    "notation has no CSR, so that factor is not applied.",
    _CSR_CLAUSE,
)
_ICE_CLASS_AGAINST_NOTATION = Check(
    "ice-class-against-notation",
    Severity.WARNING,
    "The class notation gives ice class {classed}, but {entered} is chosen. The factors follow it.",
)
_ICE_CLASS_NOT_IN_NOTATION = Check(
    "ice-class-not-in-notation",
    Severity.WARNING,
    "Ice class {ice_class} is chosen and earns factors, but the class notation shows none.",
)
_TYPE_AGAINST_NOTATION = Check(
    "type-against-notation",
    Severity.WARNING,
    "The type is “{ship_type}”, but the class notation says “{service}”. The type sets the required values[[: correct "
    "it, or give its basis]].",
    "MARPOL Annex VI reg. 2.2",
)
_GAS_CARRIER_CARRIES_LNG = Check(
    "gas-carrier-carries-lng",
    Severity.WARNING,
    "By its {evidence} this gas carrier carries LNG. It is then an LNG carrier for the EEXI and the CII[[: tick “Gas "
    "carrier that carries LNG”]].",
    "IACS Rec. 172 7.1",
)
_CHEMICALS_NOT_IN_NOTATION = Check(
    "chemicals-not-in-notation",
    Severity.WARNING,
    "The chemical tanker's factor is claimed, but the class notation names no chemicals.",
    "MEPC.364(79) 2.2.12.1",
)


def _too_old_for_csr(ship: Ship) -> tuple[str, date] | None:
    """The event that shows it, with its date."""
    if ship.contract_date:
        return ("ordered", ship.contract_date) if ship.contract_date < _CSR_FROM else None
    if ship.keel_date and ship.keel_date < _CSR_FROM:
        return "laid down", ship.keel_date
    if ship.delivery_date and ship.delivery_date < _FIRST_CSR_DELIVERY:
        return "delivered", ship.delivery_date
    return None


def _csr(project: Project) -> Iterator[Finding]:
    ship, claimed = project.ship, project.factors.csr
    if ship.ship_type is None or ship.ship_type not in _CSR_LENGTH_M:
        return
    notation, least = ship.class_notation.strip(), _CSR_LENGTH_M[ship.ship_type]
    classed, too_old = bool(_CSR.search(notation)), _too_old_for_csr(ship)
    of_csr_kind = notation and not _OUTSIDE_CSR.search(notation) and (ship.lpp_m or 0) >= least
    if (claimed or classed) and too_old:
        event, day = too_old
        yield _SHIP_TOO_OLD_FOR_CSR.at(
            "factors.csr" if claimed else "ship.class_notation",
            built=phrase(event),
            day=day,
            first_contracts=_CSR_FROM,
            factor_or_notation=phrase("CSR factor" if claimed else "notation CSR"),
        )
    elif claimed and ship.lpp_m and ship.lpp_m < least:
        yield _SHIP_TOO_SHORT_FOR_CSR.at("factors.csr", length=ship.lpp_m, least=least)
    elif claimed and notation and not classed:
        yield _CSR_NOT_IN_NOTATION.at("factors.csr", notation=notation)
    elif classed and not claimed:
        yield _CSR_NOT_CLAIMED.at("factors.csr")
    elif not claimed and of_csr_kind and ship.contract_date and not too_old:
        yield _CSR_USUAL_FOR_SHIP.at("factors.csr")


def _ice(ship: Ship) -> Iterator[Finding]:
    notation = ship.class_notation.strip()
    match = _ICE_CLASS.search(notation)
    classed = None if match is None else IceClass.IA_SUPER if len(match[1]) > 1 else IceClass(f"I{match[1].upper()}")
    if classed and ship.ice_class is not classed:
        entered = phrase(
            "no ice class" if ship.ice_class is IceClass.NONE else "ice class {chosen}", chosen=ship.ice_class
        )
        yield _ICE_CLASS_AGAINST_NOTATION.at("ship.ice_class", classed=classed, entered=entered)
    elif notation and ship.ice_class not in (IceClass.NONE, IceClass.OTHER) and not _ANY_ICE.search(notation):
        yield _ICE_CLASS_NOT_IN_NOTATION.at("ship.ice_class", ice_class=ship.ice_class, notation=notation)


def _type(project: Project) -> Iterator[Finding]:
    ship, factors = project.ship, project.factors
    named = [(match[0], kinds) for words, kinds in _SERVICES if (match := words.search(ship.class_notation))]
    own = (ship.ship_type, *ship.other_types)
    explained = ship.type_basis.strip() or ship.ship_type in (None, ShipType.OTHER)
    if named and ship.ship_type and not explained and not any(kind in kinds for _, kinds in named for kind in own):
        yield _TYPE_AGAINST_NOTATION.at("ship.ship_type", ship_type=ship.ship_type, service=named[0][0])
    if ship.ship_type is ShipType.GAS_CARRIER and not factors.carries_lng:
        by_name = re.search(r"LNG (?:carrier|tanker)|methane|163 ?°? ?C", ship.class_notation, re.IGNORECASE)
        if by_name or (ship.cargo_volume_m3 or 0) > _LIMITS["largest_lpg_carrier_m3"]:
            yield _GAS_CARRIER_CARRIES_LNG.at(
                "ship.ship_type",
                evidence=phrase("class notation" if by_name else "cargo volume"),
                shown_by=by_name[0] if by_name else ship.cargo_volume_m3,
            )
    claims_chemicals = ship.ship_type is ShipType.TANKER and factors.chemical_tanker
    if claims_chemicals and ship.class_notation.strip() and not _CHEMICALS.search(ship.class_notation):
        yield _CHEMICALS_NOT_IN_NOTATION.at("factors.chemical_tanker", notation=ship.class_notation.strip())


def check_notation(project: Project) -> Iterator[Finding]:
    yield from _type(project)
    yield from _ice(project.ship)
    yield from _csr(project)
