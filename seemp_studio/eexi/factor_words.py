"""Why a ship has a correction factor, in words."""

from seemp_studio.model.design import Factor
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.working.quantity import Quantity, working

FACTOR_WORDS = {
    Factor.FJ: "Design elements",
    Factor.FI: "Limits on capacity",
    Factor.FC: "Cubic capacity",
    Factor.FL: "Cargo gear",
    Factor.FW: "Weather",
    Factor.FM: "Ice class IA and IA Super",
}
_PARTS = {
    "f_j,ice": "ice class",
    "f_j,shuttle": "propulsion redundancy",
    "f_j,RoRo": "ro-ro hull form",
    "f_j,cargo": "general cargo hull form",
    "f_i,ice": "ice strengthening",
    "f_i,Cb": "ice-going hull form",
    "f_i,VSE": "voluntary structural enhancement",
    "f_i,CSR": "Common Structural Rules",
    "f_cranes": "cranes",
    "f_loaders": "side loaders",
    "f_ramps": "ro-ro ramps",
}
_CUBIC = {ShipType.TANKER: "chemical tanker's tank volume", ShipType.GAS_CARRIER: "LNG tank volume"}


def grounds(project: Project, factor: Factor, value: Quantity) -> str:
    """Nothing for a factor that the ship does not have."""
    overridden = [row.reason.strip() for row in project.factors.overrides if row.factor is factor]
    if overridden and factor is not Factor.FW:
        return f"Stated, not calculated: {overridden[0]}"
    if not value.args:
        return ""
    parts = [_PARTS[node.name.symbol] for node in working(value) if node.name and node.name.symbol in _PARTS]
    if factor is Factor.FC:
        parts = [_CUBIC.get(project.ship.ship_type or ShipType.OTHER, "volume for its deadweight")]
    elif factor is Factor.FM:
        parts = [f"ice class {project.ship.ice_class.label}"]
    words = "; ".join(dict.fromkeys(parts)) or FACTOR_WORDS[factor]
    return words[:1].upper() + words[1:]
