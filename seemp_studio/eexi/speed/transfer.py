"""Moving a speed from another loaded draught to the EEXI draught (IACS Rec. 172 4.1)."""

from dataclasses import dataclass

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.machinery import PowerPoint
from seemp_studio.eexi.speed.law import Basis, Speed, insist
from seemp_studio.model.design import Curve, DesignTrial
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import rule
from seemp_studio.working import Check, phrase
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import THIRD, Quantity, constant, ratio, select, up_to

Loaded = Entry[Curve] | Entry[DesignTrial]

_TRIMMED_CONDITION_NOT_TRANSFERABLE = Check(
    "trimmed-condition-not-transferable",
    Severity.ERROR,
    "A trimmed condition can be moved to the EEXI draught only by model tests or calculation.",
    "IACS Rec. 172 4.1",
)
_DRAUGHT_DEEPER_THAN_SUMMER = Check(
    "draught-deeper-than-summer",
    Severity.WARNING,
    "This draught is deeper than the summer draught. That is meant for a scantling or former draught.",
    "IACS Rec. 172 4.1.2, 4.2",
)
_SPEED_NOT_TRANSFERRED = Check(
    "speed-not-transferred",
    Severity.NOTE,
    "The deadweight is {share:1} % of the capacity, so the speed is used unchanged.",
    "IACS Rec. 172 4.1.3",
)
_ADMIRALTY_BEYOND_MARGIN = Check(
    "admiralty-beyond-margin",
    Severity.ERROR,
    "With no limit, the Admiralty transfer {gains_or_loses} {change:2} kn against a margin of {margin:2} kn, so it "
    "may not be used. Use Vref,app.",
)
_ADMIRALTY_WITHIN_MARGIN = Check(
    "admiralty-within-margin",
    Severity.NOTE,
    "With no limit, the Admiralty transfer {gains_or_loses} {change:2} kn against a margin of {margin:2} kn.",
)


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
        raise RouteClosedError(_TRIMMED_CONDITION_NOT_TRANSFERABLE.at(loaded.field("trimmed")))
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
        deeper = moved.noting(_DRAUGHT_DEEPER_THAN_SUMMER.at(loaded.field("dwt"), capacity=ship.capacity.value))
    unmoved = constant(1).noting(_SPEED_NOT_TRANSFERRED.at(loaded.field("dwt"), share=100 * share.value))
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
    is_beyond = abs(loss) > margin
    verdict = (_ADMIRALTY_BEYOND_MARGIN if is_beyond else _ADMIRALTY_WITHIN_MARGIN).at(
        loaded.field("displacement_t"),
        clause=table.clause,
        gains_or_loses=phrase("gains" if loss < 0 else "loses"),
        change=abs(loss),
        margin=margin,
    )
    if is_beyond:
        raise RouteClosedError(verdict)
    return Transfer(factor.noting(verdict), table.clause)
