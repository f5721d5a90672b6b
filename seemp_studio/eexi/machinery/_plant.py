"""What every kind of propulsion plant gives to the index formula."""

from dataclasses import dataclass, field
from typing import Any

from seemp_studio.eexi.machinery._movers import Mover, Movers, blank_first
from seemp_studio.eexi.machinery._sfc import Consumption, consumption, is_dual_fuel
from seemp_studio.model.design import AuxiliaryMethod, Engine
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion
from seemp_studio.working.entries import Entry, entries, missing
from seemp_studio.working.quantity import Quantity, constant, given, total, unknown, weighted_mean


@dataclass(frozen=True)
class PowerPoint:
    """Where a speed is read: at the `shaft` power, or for Vref,app at the `rating`. `tag` marks its symbols."""

    shaft: Quantity
    rating: Quantity
    tag: str = ""


@dataclass(frozen=True)
class EngineResult:
    """One kind of engine. `power` is P_ME of all its sets; auxiliaries have none of their own."""

    entry: Entry[Any]
    consumption: Consumption
    load: Quantity
    mover: Mover | None = None
    power: Quantity | None = None


@dataclass(frozen=True)
class Plant:
    """Powers in kW, rates (CF × SFC) in g/kWh and emissions in g/h. None marks a term the plant lacks."""

    movers: Movers
    point: PowerPoint
    p_me: Quantity | None
    p_ae: Quantity | None
    main_emission: Quantity | None
    main_rate: Quantity
    auxiliary_rate: Quantity
    p_pti: Quantity | None = None
    p_pto: Quantity | None = None
    gas_share: Quantity | None = None
    main: tuple[EngineResult, ...] = ()
    auxiliaries: tuple[EngineResult, ...] = ()
    details: dict[str, Quantity] = field(default_factory=dict)
    # What of the shaft motors' power reaches the shaft.
    p_pti_shaft: Quantity | None = None


def unsupported(movers: Movers, nothing: Quantity) -> Plant:
    return Plant(movers, PowerPoint(nothing, nothing), nothing, None, nothing, nothing, nothing)


class Gensets:
    """The auxiliary engines, which share P_AE in proportion to their MCR."""

    def __init__(self, project: Project) -> None:
        path, title = "auxiliary_engines", "Auxiliary engine"
        self.rows: list[Entry[Engine]] = entries(project.auxiliary_engines, path, title) or blank_first(
            project, path, title
        )
        self.powers = [row.times_count(row.number("mcr_kw", "MCR_AE"), "n_AE") for row in self.rows]
        self._absent = None if self.rows else unknown(missing(project, path, path))
        electric = project.ship.propulsion is Propulsion.DIESEL_ELECTRIC
        by_formula = project.auxiliary.method is AuxiliaryMethod.FORMULA and not electric
        self.load = given(50 if by_formula else 75, "x_AE", "Load for the auxiliaries' SFC", "%", "MEPC.212(63) 2.7")

    def on_gas(self, power: Quantity) -> list[Quantity]:
        """The part of a power that falls on dual-fuel engines."""
        dual = [mcr for row, mcr in zip(self.rows, self.powers, strict=True) if is_dual_fuel(row.data)]
        if not dual:
            return []
        return [power if len(dual) == len(self.rows) else power * total(dual) / total(self.powers)]

    def results(self, gas_share: Quantity | None) -> tuple[EngineResult, ...]:
        share = gas_share or constant(0)
        return tuple(EngineResult(row, consumption(row, self.load, share), self.load) for row in self.rows)

    def rate(self, results: tuple[EngineResult, ...]) -> Quantity:
        mean = self._absent or weighted_mean([result.consumption.rate for result in results], self.powers)
        if len(results) < 2:
            return mean
        return mean.named("c_AE", "Auxiliaries' CF × SFC, weighted by power", "g/kWh", "MEPC.212(63) 2.7", 2)
