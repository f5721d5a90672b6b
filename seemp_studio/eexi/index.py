"""The attained index (MEPC.350(78) 2.1), for one plant and one way of finding Vref."""

from dataclasses import dataclass

from seemp_studio.eexi.factors import Corrections
from seemp_studio.eexi.machinery import (
    Plant,
    PowerPoint,
    Setting,
    cruise_plant,
    diesel_plant,
    lng_plant,
    movers,
    steam_plant,
    unsupported,
)
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.eexi.speed.law import SpeedLaw
from seemp_studio.model.design import Factor, TechnologyKind
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion, ShipType
from seemp_studio.rules import rule
from seemp_studio.working import Check, cached_property
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Severity
from seemp_studio.working.quantity import Quantity, given, positive, product, total, unknown, weighted_mean

_CLAUSES = {"EEXI": "MEPC.350(78) 2.1", "EEDI": "MEPC.364(79) 2.1"}

_PLANT_WITHOUT_FORMULA = Check(
    "plant-without-formula",
    Severity.ERROR,
    "The guidelines give no formula for this plant. If electric motors drive the shafts, choose diesel-electric; "
    "otherwise agree a method with the verifier.",
    _CLAUSES["EEXI"],
)
_EQUIPMENT_SAVES_MORE_THAN_EMITTED = Check(
    "equipment-saves-more-than-emitted", Severity.ERROR, "The equipment would save more CO₂ than the ship emits."
)


@dataclass(frozen=True)
class Index:
    value: Quantity
    vref: Quantity
    plant: Plant
    capacity: Quantity
    factors: dict[Factor, Quantity]


def build_plant(project: Project, particulars: Particulars, setting: Setting) -> Plant:
    driving = movers(project, setting)
    propulsion = project.ship.propulsion
    if not driving.each:
        return unsupported(driving, driving.installed)
    if propulsion is Propulsion.DIESEL:
        return diesel_plant(project, particulars, driving)
    builder = {
        (Propulsion.DIESEL_ELECTRIC, ShipType.CRUISE_PASSENGER): cruise_plant,
        (Propulsion.DIESEL_ELECTRIC, ShipType.LNG_CARRIER): lng_plant,
        (Propulsion.STEAM, ShipType.LNG_CARRIER): steam_plant,
    }.get((propulsion, particulars.type or ShipType.OTHER))
    if builder is None:
        return unsupported(driving, unknown(_PLANT_WITHOUT_FORMULA.at("ship.propulsion")))
    return builder(project, particulars, driving)


class Formula:
    """The parts of a ship's index that no limit or speed changes. `name` is EEXI or EEDI."""

    def __init__(self, project: Project, particulars: Particulars, name: str) -> None:
        self.project = project
        self.particulars = particulars
        self.name = name
        self.clause = _CLAUSES[name]
        self.corrections = Corrections(project, particulars)

    @cached_property
    def _divisors(self) -> dict[Factor, Quantity]:
        return {
            Factor.FI: self.corrections.fi(),
            Factor.FC: self.corrections.fc(for_eexi=self.name == "EEXI"),
            Factor.FL: self.corrections.fl(),
            Factor.FW: given(1, "f_w", "Weather factor", "", "MEPC.212(63) 2.9.1"),
            Factor.FM: self.corrections.fm(),
        }

    def attained(self, plant: Plant, law: SpeedLaw) -> Index:
        vref = law.vref(plant.point)
        fj = self.corrections.fj(plant.movers.rated, vref, lambda: self._design_speed(plant, law, vref))
        factors, capacity = {Factor.FJ: fj, **self._divisors}, self.particulars.capacity
        emission = self._emission(plant, fj)
        work = product(
            [
                factors[Factor.FI],
                factors[Factor.FC],
                factors[Factor.FL],
                capacity,
                factors[Factor.FW],
                vref,
                factors[Factor.FM],
            ]
        )
        value = (emission / work).named(self.name, f"Attained {self.name}", self.particulars.index_unit, self.clause)
        return Index(value, vref, plant, capacity, factors)

    def _design_speed(self, plant: Plant, law: SpeedLaw, vref: Quantity) -> Quantity:
        """The speed in a ro-ro ship's fj: at 75 % of MCR, unless the limit is permanent (IACS Rec. 172 6)."""
        if self.name == "EEDI" or (plant.movers.limited and not plant.movers.setting.kind.overridable):
            return vref
        entered = Entry(self.project.factors, "factors").optional("design_speed_kn", "V_ref,F")
        if entered:
            return entered
        clause = rule("fj_roro").clause
        power = (rule("main_power")["share"] * plant.movers.installed).named("P_75", "75 % of MCR", "kW", clause, 1)
        speed = law.speed(PowerPoint(power, power, ",F"))
        if vref.known and not speed.known:
            return Entry(self.project.factors, "factors").number("design_speed_kn", "V_ref,F")
        return speed.named("V_ref,F", "Speed at 75 % of MCR", "kn", clause, 3)

    def _emission(self, plant: Plant, fj: Quantity) -> Quantity:
        def named(term: Quantity, symbol: str, label: str) -> Quantity:
            return term.named(symbol, label, "g/h", self.clause, 0)

        terms = []
        if plant.main_emission:
            terms.append(fj * named(plant.main_emission, "E_ME", "CO₂ from propulsion"))
        if plant.p_ae:
            terms.append(named(self._auxiliary_emission(plant, plant.p_ae), "E_AE", "CO₂ from auxiliary power"))
        if plant.p_pti:
            terms.append(named(fj * plant.p_pti * plant.auxiliary_rate, "E_PTI", "CO₂ for the motors"))
        emission = total(terms)
        electrical, mechanical = self._savings
        if electrical:
            emission = emission - named(electrical * plant.auxiliary_rate, "E_AEeff", "CO₂ saved in auxiliary power")
        if mechanical:
            rate = plant.main_rate
            if plant.p_pti_shaft and plant.p_me:
                rate = weighted_mean([rate, plant.auxiliary_rate], [plant.p_me, plant.p_pti_shaft])
                rate = rate.named("c_eff", "CF × SFC of engines and shaft motors, by power", "g/kWh", self.clause, 2)
            emission = emission - named(mechanical * rate, "E_eff", "CO₂ saved in propulsion")
        if electrical or mechanical:
            return positive(emission, lambda: _EQUIPMENT_SAVES_MORE_THAN_EMITTED.at("equipment"))
        return emission

    def _auxiliary_emission(self, plant: Plant, p_ae: Quantity) -> Quantity:
        if plant.p_pto is None:
            return p_ae * plant.auxiliary_rate
        from_shaft: Quantity = rule("main_power")["share"] * plant.p_pto
        from_shaft = from_shaft.named("P_AE,PTO", "Part of P_AE from shaft generators", "kW", self.clause, 1)
        return from_shaft * plant.main_rate + (p_ae - from_shaft) * plant.auxiliary_rate

    @cached_property
    def _savings(self) -> tuple[Quantity | None, Quantity | None]:
        """Σ f_eff P_AEeff and Σ f_eff P_eff (MEPC.1/Circ.896)."""
        rows = entries(self.project.equipment, "equipment", "Equipment")

        def saved(kind: TechnologyKind, symbol: str) -> Quantity | None:
            terms = [
                row.number("availability", "f_eff") * row.number("power_kw", symbol)
                for row in rows
                if row.data.kind is kind
            ]
            return total(terms) if terms else None

        return saved(TechnologyKind.ELECTRICAL, "P_AEeff"), saved(TechnologyKind.MECHANICAL, "P_eff")
