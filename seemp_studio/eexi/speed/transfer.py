"""Moving a speed from another loaded draught to the EEXI draught (IACS Rec. 172 4.1)."""

from dataclasses import dataclass

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.machinery import PowerPoint
from seemp_studio.eexi.speed.law import Basis, Speed, insist
from seemp_studio.model.design import Curve, DesignTrial
from seemp_studio.model.numbers import figure
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import rule
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import note, warning
from seemp_studio.working.quantity import THIRD, Quantity, constant, ratio, select, up_to

Loaded = Entry[Curve] | Entry[DesignTrial]


@dataclass(frozen=True)
class Transfer:
    factor: Quantity
    clause: str

    def moved(self, speed: Speed) -> Speed:
        def at_eexi_draught(point: PowerPoint) -> Quantity:
            there = speed(point).named(f"V_d{point.tag}", "Speed at the other draught", "kn", self.clause, 3)
            return self.factor * there

        return at_eexi_draught


def distance_from_eexi_draught(basis: Basis, loaded: Loaded) -> float:
    """For picking the nearest of several curves. One that cannot be moved comes last."""
    by_deadweight = basis.particulars.type in rule("scale_coefficient")
    own = loaded.data.dwt if by_deadweight else loaded.data.displacement_t
    wanted = basis.particulars.capacity.number if by_deadweight else basis.project.speed.eexi_displacement_t
    return abs(own - wanted) if own and wanted and not loaded.data.trimmed else float("inf")


def transfer(basis: Basis, loaded: Loaded, speed: Speed) -> Transfer:
    """The factor on speeds known at a loaded draught. `speed` gives them, for the Admiralty margin test."""
    if loaded.data.trimmed:
        message = "A trimmed condition can be moved to the EEXI draught only by model tests or calculation."
        raise RouteClosedError(message, loaded.field("trimmed"), "IACS Rec. 172 4.1")
    insist(basis.particulars.capacity)
    if basis.particulars.type in rule("scale_coefficient"):
        return _by_deadweight(basis, loaded)
    return _by_admiralty(basis, loaded, speed)


def _by_deadweight(basis: Basis, loaded: Loaded) -> Transfer:
    table, ship = rule("scale_coefficient"), basis.particulars
    assert ship.type is not None
    row, service = table[ship.type], loaded.number("dwt", "DWT_S,service")
    insist(service)
    share = service / ship.capacity
    k = up_to(ship.dwt, row["up_to"], *row["k"]).named("k", "Scale coefficient", "", "MEPC.350(78) 2.2.3.4", 2)
    moved = k**THIRD * share ** ratio(2, 9)
    deeper = moved
    if ship.type is not ShipType.CONTAINERSHIP and not basis.project.speed.draught_changed:
        message = "This draught is deeper than the summer draught. That is meant for a scantling or former draught."
        deeper = moved.noting(warning(message, loaded.field("dwt"), "IACS Rec. 172 4.1.2, 4.2"))
    message = f"The deadweight is {figure(100 * share.value, 1)} % of the capacity, so the speed is used unchanged."
    unmoved = constant(1).noting(note(message, loaded.field("dwt"), "IACS Rec. 172 4.1.3"))
    # 70 % of the deadweight is rarely exact in binary, and the band edges are.
    by_size = [
        select(share, [1 - 1e-9, top + 1e-9], [moved, unmoved, deeper]) for top in row.get("unmoved_up_to", [1, 1])
    ]
    factor = up_to(ship.dwt, row["up_to"], *by_size)
    return Transfer(factor.named("f_T", "Draught transfer factor", "", table.clause, 5), table.clause)


def admiralty_factor(displacement: Quantity, basis: Basis, clause: str) -> Quantity:
    eexi = Entry(basis.project.speed, "speed").number("eexi_displacement_t", "Δ_EEXI")
    insist(displacement, eexi)
    return ((displacement / eexi) ** ratio(2, 9)).named("f_T", "Admiralty transfer factor", "", clause, 5)


def _by_admiralty(basis: Basis, loaded: Loaded, speed: Speed) -> Transfer:
    table = rule("admiralty")
    factor = admiralty_factor(loaded.number("displacement_t", "Δ_S,service"), basis, table.clause)
    before = speed(basis.unlimited.point)
    insist(before)
    loss = before.value * (1 - factor.value)
    margin = min(table["margin_share"] * before.value, table["margin_kn"])
    change = f"{'gains' if loss < 0 else 'loses'} {figure(abs(loss), 2)} kn"
    test = f"With no limit, the Admiralty transfer {change} against a margin of {figure(margin, 2)} kn"
    if abs(loss) > margin:
        raise RouteClosedError(
            f"{test}, so it may not be used. Use Vref,app.", loaded.field("displacement_t"), table.clause
        )
    return Transfer(factor.noting(note(f"{test}.", loaded.field("displacement_t"), table.clause)), table.clause)
