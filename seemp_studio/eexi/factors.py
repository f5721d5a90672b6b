"""The correction factors fj, fi, fc, fl, fm and fw (MEPC.364(79) 2.2.8 to 2.2.14; MEPC.350(78) 2.2.6, 2.2.7)."""

from collections.abc import Callable

from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.design import Factor
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import rule
from seemp_studio.working import Check
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import (
    THIRD,
    Quantity,
    constant,
    given,
    greatest,
    least,
    ln,
    product,
    select,
    total,
    unknown,
    up_to,
)

_NAMES = {
    Factor.FJ: ("f_j", "Power correction factor", "2.2.8"),
    Factor.FI: ("f_i", "Capacity factor", "2.2.11"),
    Factor.FC: ("f_c", "Cubic capacity factor", "2.2.12"),
    Factor.FL: ("f_l", "Cargo gear factor", "2.2.14"),
    Factor.FM: ("f_m", "Ice class factor", "2.2.19"),
    Factor.FW: ("f_w", "Weather factor", "2.2.9"),
}

_FACTOR_OVERRIDDEN_TWICE = Check(
    "factor-overridden-twice", Severity.ERROR, "{factor} is overridden twice. Keep one row."
)
_FACTOR_OVERRIDDEN = Check("factor-overridden", Severity.NOTE, "{factor} is overridden: {reason}")
_SHUTTLE_FACTOR_OUTSIDE_SIZE = Check(
    "shuttle-factor-outside-size",
    Severity.NOTE,
    "The shuttle tanker factor is only for {low} to {high} DWT, so it is not applied.",
)
_REFERENCE_LIGHTWEIGHT_ABOVE_OWN = Check(
    "reference-lightweight-above-own",
    Severity.ERROR,
    "The lightweight without enhancement cannot be more than the ship's own lightweight.",
)
_DEADWEIGHT_WITHOUT_GEAR_SMALLER = Check(
    "deadweight-without-gear-smaller", Severity.ERROR, "Without this gear the deadweight must be larger, not smaller."
)
_NO_STANDARD_WEATHER_FACTOR = Check(
    "no-standard-weather-factor",
    Severity.ERROR,
    "There is no standard fw for this ship type. Enter one from a simulation as an override.",
)


class Corrections:
    """A ship's factors. Each is the product of the parts that apply, unless the user has overridden it."""

    def __init__(self, project: Project, particulars: Particulars) -> None:
        self._entry = Entry(project.factors, "factors")
        self._overrides = entries(project.factors.overrides, "factors.overrides")
        self._ship = particulars
        self._type = particulars.type or ShipType.OTHER
        self._ice = particulars.ship.ice_class

    def _factor(self, factor: Factor, parts: Callable[[], list[Quantity | None]]) -> Quantity:
        symbol, label, paragraph = _NAMES[factor]
        clause = f"MEPC.364(79) {paragraph}"
        for row in self._overrides:
            if row.data.factor is None:
                return unknown(row.missing("factor"))
        chosen = [Entry(row.data, row.path) for row in self._overrides if row.data.factor is factor]
        if len(chosen) > 1:
            return unknown(_FACTOR_OVERRIDDEN_TWICE.at(chosen[1].field("factor"), factor=factor.value))
        if chosen:
            row = chosen[0]
            value = row.number("value", symbol, f"{label}, as entered")
            if not row.data.reason.strip():
                return unknown(row.missing("reason")) * value
            return value.noting(
                _FACTOR_OVERRIDDEN.at(row.field("value"), clause=clause, factor=factor.value, reason=row.data.reason)
            )
        found = [part for part in parts() if part is not None]
        return product(found).named(symbol, label, "", clause) if found else given(1, symbol, label, "", clause)

    def fj(self, mcr: Quantity, vref: Quantity, design_speed: Callable[[], Quantity]) -> Quantity:
        return self._factor(
            Factor.FJ,
            lambda: [self._fj_ice(mcr), self._fj_shuttle(), self._fj_roro(design_speed), self._fj_cargo(vref)],
        )

    def fi(self) -> Quantity:
        return self._factor(Factor.FI, lambda: [self.fi_ice(), self.fi_enhancement(), self._fi_csr()])

    def fc(self, for_eexi: bool) -> Quantity:
        return self._factor(Factor.FC, lambda: [self.fc_chemical(), self._fc_lng(), self._fc_light(for_eexi)])

    def fl(self) -> Quantity:
        return self._factor(Factor.FL, self._cargo_gear)

    def fm(self) -> Quantity:
        return self._factor(Factor.FM, lambda: [self.fm_ice()])

    def fw(self) -> Quantity:
        return self._factor(Factor.FW, lambda: [self._standard_weather()])

    def _fj_ice(self, mcr: Quantity) -> Quantity | None:
        table = rule("fj_ice")
        if self._type not in table or self._ice not in table[self._type]:
            return None
        row, dwt = table[self._type], self._ship.dwt
        c, d = row[self._ice]
        value = least(1, greatest(row["a"] * dwt ** row["b"] / mcr, c * dwt**d))
        return value.named("f_j,ice", f"Power factor for ice class {self._ice.label}", "", table.clause)

    def _fj_shuttle(self) -> Quantity | None:
        table = rule("fj_shuttle")
        if self._type is not ShipType.TANKER or not self._entry.data.shuttle_redundancy:
            return None
        low, high = table["dwt"]
        factor = given(table["value"], "f_j,shuttle", "Power factor for a shuttle tanker", "", table.clause)
        outside = constant(1).noting(
            _SHUTTLE_FACTOR_OUTSIDE_SIZE.at("factors.shuttle_redundancy", clause=table.clause, low=low, high=high)
        )
        return select(self._ship.dwt, [low], [outside, up_to(self._ship.dwt, high, factor, outside)])

    def _froude(self, speed: Quantity, length: Quantity) -> Quantity:
        constants = rule("froude")
        return constant(constants["knot"]) * speed / (constant(constants["gravity"]) * length) ** 0.5

    def _fj_roro(self, design_speed: Callable[[], Quantity]) -> Quantity | None:
        table, ship = rule("fj_roro"), self._ship
        if self._type not in table:
            return None
        alpha, beta, gamma, delta = table[self._type]
        froude = self._froude(design_speed(), ship.lpp).named("F_nL", "Froude number", "", table.clause, 5)
        form = (
            froude**alpha
            * (ship.lpp / ship.breadth) ** beta
            * (ship.breadth / ship.draught) ** gamma
            * (ship.lpp / ship.volume**THIRD) ** delta
        )
        return least(1, 1 / form).named("f_j,RoRo", "Power factor for a ro-ro ship", "", table.clause)

    def _fj_cargo(self, vref: Quantity) -> Quantity | None:
        if self._type is not ShipType.GENERAL_CARGO:
            return None
        table, ship = rule("fj_general_cargo"), self._ship
        froude = least(table["froude_cap"], self._froude(vref, ship.volume**THIRD))
        froude = froude.named("F_n∇", "Volumetric Froude number", "", table.clause, 5)
        form = froude ** table["froude_exponent"] * ship.block ** table["block_exponent"]
        return least(1, table["numerator"] / form).named(
            "f_j,cargo", "Power factor for general cargo", "", table.clause
        )

    def fi_ice(self) -> Quantity | None:
        table, dwt = rule("fi_ice"), self._ship.dwt
        if self._ice not in table or self._type in rule("capacity")["by_tonnage"]:
            return None
        base, slope = table[self._ice]
        strengthening: Quantity = base + slope / dwt
        strengthening = strengthening.named(
            "f_i,ice", f"Capacity factor for ice class {self._ice.label}", "", table.clause
        )
        if self._type not in rule("reference_block"):
            return strengthening
        rows = rule("reference_block")[self._type]
        options = [row["cb"] for row in rows]
        form = greatest(1, select(dwt, [row["from"] for row in rows[1:]], options) / self._ship.block)
        return strengthening * form.named("f_i,Cb", "Capacity factor for an ice-going hull form", "", table.clause)

    def fi_enhancement(self) -> Quantity | None:
        reference = self._entry.optional("reference_lightweight_t", "LWT_ref")
        if reference is None:
            return None
        ship, clause = self._ship, "MEPC.212(63) 2.11.2"
        if reference.value > ship.lightweight.value:
            return unknown(_REFERENCE_LIGHTWEIGHT_ABOVE_OWN.at("factors.reference_lightweight_t", clause=clause))
        value = (ship.dwt + ship.lightweight - reference) / ship.dwt
        return value.named("f_i,VSE", "Factor for voluntary structural enhancement", "", clause)

    def _fi_csr(self) -> Quantity | None:
        if not self._entry.data.csr or self._type not in (ShipType.BULK_CARRIER, ShipType.TANKER):
            return None
        table = rule("fi_csr")
        value = 1 + constant(table["share"]) * self._ship.lightweight / self._ship.dwt
        return value.named("f_i,CSR", "Factor for the Common Structural Rules", "", table.clause)

    def _capacity_ratio(self) -> Quantity:
        return (self._ship.dwt / self._ship.cargo_volume).named("R", "Capacity ratio", "t/m³", rule("fc_tanks").clause)

    def fc_chemical(self) -> Quantity | None:
        if self._type is not ShipType.TANKER or not self._entry.data.chemical_tanker:
            return None
        row, ratio = rule("fc_tanks")["chemical"], self._capacity_ratio()
        return select(ratio, [row["below"]], [ratio ** row["exponent"] - row["offset"], 1])

    def _fc_lng(self) -> Quantity | None:
        if self._type is not ShipType.GAS_CARRIER or not self._entry.data.carries_lng:
            return None
        return self._capacity_ratio() ** constant(rule("fc_tanks")["lng_exponent"])

    def _fc_light(self, for_eexi: bool) -> Quantity | None:
        """Ships whose cargo is light for its volume."""
        table = rule("fc_vehicle" if for_eexi and self._type is ShipType.VEHICLE_CARRIER else "fc_light_cargo")
        if self._type not in table:
            return None
        row = table[self._type]
        if self._type is not ShipType.BULK_CARRIER:
            ratio = (self._ship.dwt / self._ship.gt).named("r", "Deadweight over gross tonnage", "", table.clause)
            return select(ratio, [row["below"]], [(ratio / row["below"]) ** row["exponent"], 1])
        # Ordinary bulk carriers are far above the threshold, so their hold volume is not asked for.
        if not self._ship.ship.has("cargo_volume_m3"):
            return None
        ratio = self._capacity_ratio()
        return select(ratio, [row["below"]], [ratio ** row["exponent"], 1])

    def _cargo_gear(self) -> list[Quantity | None]:
        if self._type is not ShipType.GENERAL_CARGO:
            return []
        table, capacity = rule("fl_cranes"), self._ship.capacity
        parts: list[Quantity | None] = []
        weights = [
            crane.times_count(
                table["slope"] * crane.number("swl_t", "SWL") * crane.number("reach_m", "Reach") + table["offset"],
                "n_crane",
            )
            for crane in entries(self._entry.data.cranes, "factors.cranes", "Crane")
        ]
        if weights:
            parts.append((1 + total(weights) / capacity).named("f_cranes", "Factor for cranes", "", table.clause))
        for name, gear in (("dwt_without_side_loaders", "loaders"), ("dwt_without_ramps", "ramps")):
            without = self._entry.optional(name, f"DWT_no {gear}")
            if without and without.value < capacity.value:
                parts.append(unknown(_DEADWEIGHT_WITHOUT_GEAR_SMALLER.at(f"factors.{name}")))
            elif without:
                parts.append((without / capacity).named(f"f_{gear}", f"Factor for {gear}", "", table.clause))
        return parts

    def fm_ice(self) -> Quantity | None:
        table = rule("fm")
        return constant(table[self._ice]) if self._ice in table else None

    def _standard_weather(self) -> Quantity:
        table = rule("fw")
        if self._type not in table:
            return unknown(_NO_STANDARD_WEATHER_FACTOR.at("factors.overrides", clause=table.clause))
        slope, offset = table[self._type]
        return constant(slope) * ln(self._ship.capacity) + constant(offset)
