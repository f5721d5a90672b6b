"""The ship's size and form as quantities."""

from seemp_studio.model.design import rated_type
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import rule
from seemp_studio.working import Check, cached_property
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, unknown

_BLOCK_COEFFICIENT_ABOVE_ONE = Check(
    "block-coefficient-above-one",
    Severity.ERROR,
    "The displacement volume is more than length × breadth × draught. It must be in m³, not tonnes.",
)


class Particulars:
    def __init__(self, project: Project, for_eedi: bool = False) -> None:
        self.entry = Entry(project.ship, "ship")
        self.ship = project.ship
        self.type = project.ship.ship_type if for_eedi else rated_type(project)
        self.dwt = self.entry.number("dwt", "DWT")

    @cached_property
    def gt(self) -> Quantity:
        return self.entry.number("gt", "GT")

    @cached_property
    def lpp(self) -> Quantity:
        return self.entry.number("lpp_m", "L_pp")

    @cached_property
    def breadth(self) -> Quantity:
        return self.entry.number("breadth_m", "B_s")

    @cached_property
    def draught(self) -> Quantity:
        return self.entry.number("draught_m", "d_s")

    @cached_property
    def volume(self) -> Quantity:
        return self.entry.number("displacement_m3", "∇")

    @cached_property
    def cargo_volume(self) -> Quantity:
        return self.entry.number("cargo_volume_m3", "V_cargo")

    @cached_property
    def lightweight(self) -> Quantity:
        return self.entry.number("lightweight_t", "LWT")

    @cached_property
    def block(self) -> Quantity:
        block = self.volume / (self.lpp * self.breadth * self.draught)
        if block.value > 1:
            return unknown(_BLOCK_COEFFICIENT_ABOVE_ONE.at("ship.displacement_m3"))
        return block.named("C_b", "Block coefficient", "", "MEPC.364(79) 2.2.8.4")

    @cached_property
    def capacity(self) -> Quantity:
        """The capacity in the attained index (MEPC.364(79) 2.2.3)."""
        capacity = rule("capacity")
        if self.type is None:
            return unknown(self.entry.missing("ship_type"))
        if self.type in capacity["by_tonnage"]:
            return self.gt.named("Capacity", "Capacity", "GT", capacity.clause, 0)
        size = capacity["containership_share"] * self.dwt if self.type is ShipType.CONTAINERSHIP else self.dwt
        return size.named("Capacity", "Capacity", "t", capacity.clause, 1)

    def size(self, ship_type: ShipType) -> Quantity:
        """The size that reference lines and speed statistics go by."""
        return self.gt if ship_type is ShipType.CRUISE_PASSENGER else self.dwt

    @property
    def index_unit(self) -> str:
        return "gCO₂/GT·nm" if self.type in rule("capacity")["by_tonnage"] else "gCO₂/t·nm"
