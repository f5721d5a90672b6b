"""The corrections and factors that a ship may use (MEPC.355(78) 4)."""

from seemp_studio.model.log import Deduction
from seemp_studio.model.operation import CiiFactor, Claim, Indicator
from seemp_studio.model.project import Project
from seemp_studio.model.ship import IceClass, ShipType
from seemp_studio.rules import rule

_GAS = (ShipType.GAS_CARRIER, ShipType.LNG_CARRIER)
_RO_RO = (ShipType.RORO_CARGO, ShipType.RORO_PASSENGER, ShipType.VEHICLE_CARRIER)


def is_shuttle(project: Project) -> bool:
    return project.ship.ship_type is ShipType.TANKER and project.operation.shuttle_tanker


def open_claims(project: Project) -> list[Claim]:
    ship = project.ship
    tanker = ship.ship_type is ShipType.TANKER
    # The shuttle factor takes the place of every other tanker correction.
    ordinary_tanker = tanker and not is_shuttle(project)
    reefers = not tanker and ship.ship_type not in _GAS
    allowed = {
        Claim.SAFETY: True,
        Claim.ICE: ship.ice_class is not IceClass.NONE,
        Claim.STS: ordinary_tanker,
        Claim.REEFER: reefers,
        Claim.REEFER_DAYS: reefers,
        Claim.COOLING: ship.ship_type in _GAS,
        Claim.PUMPS: ordinary_tanker,
        Claim.BOILER: ordinary_tanker,
        Claim.OTHERS: ordinary_tanker,
    }
    return [claim for claim in Claim if allowed[claim]]


def may_deduct(project: Project, deduction: Deduction) -> bool:
    # Every ship type has some electrical deduction, so a column that does not say which is open to all.
    return (
        not is_shuttle(project) if deduction is Deduction.ELECTRICAL else Claim(deduction.value) in open_claims(project)
    )


def open_factors(project: Project) -> list[CiiFactor]:
    ship = project.ship
    allowed = {
        CiiFactor.FI: ship.ice_class in rule("fi_ice") and ship.ship_type is not ShipType.CRUISE_PASSENGER,
        CiiFactor.FM: ship.ice_class in rule("fm"),
        CiiFactor.FC: ship.ship_type is ShipType.TANKER and project.factors.chemical_tanker,
        CiiFactor.VSE: ship.ship_type is ShipType.BULK_CARRIER and project.operation.self_unloading,
    }
    return [factor for factor in CiiFactor if allowed[factor]]


def open_indicators(project: Project) -> list[Indicator]:
    kind = project.ship.ship_type
    limited = {Indicator.CB_DIST: kind is ShipType.CRUISE_PASSENGER, Indicator.CL_DIST: kind in _RO_RO}
    return [indicator for indicator in Indicator if limited.get(indicator, True)]
