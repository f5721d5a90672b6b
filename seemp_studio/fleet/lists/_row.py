"""The columns of a fleet list."""

from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar

from pydantic import create_model

from seemp_studio.model.fields import Kind, Section, Spec, choice, flag, fraction, number, specs, text
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.operation import YearTotals
from seemp_studio.model.project import Project
from seemp_studio.model.ship import IceClass, Propulsion, Ship, ShipType

BOILER = "part2.consumers.0"
# Columns that go to one field as they are: its path, and the column's label where the field's own would not do.
DIRECT: dict[str, tuple[str, str]] = {
    **{name: (f"ship.{name}", "") for name, spec in specs(Ship).items() if spec.kind not in (Kind.IMAGE, Kind.ROWS)},
    "me_maker": ("main_engines.0.maker", "Main engine maker"),
    "me_model": ("main_engines.0.model", "Main engine type"),
    "me_count": ("main_engines.0.count", "Number of main engines"),
    "me_each_kw": ("main_engines.0.mcr_kw", "Main engine MCR, each"),
    "me_rpm": ("main_engines.0.rpm", "Main engine speed"),
    "me_fuels": ("main_engines.0.service_fuels", "Main engine fuels"),
    "ae_maker": ("auxiliary_engines.0.maker", "Auxiliary engine maker"),
    "ae_model": ("auxiliary_engines.0.model", "Auxiliary engine type"),
    "ae_count": ("auxiliary_engines.0.count", "Number of auxiliary engines"),
    "ae_each_kw": ("auxiliary_engines.0.mcr_kw", "Auxiliary engine MCR, each"),
    "ae_rpm": ("auxiliary_engines.0.rpm", "Auxiliary engine speed"),
    "ae_fuels": ("auxiliary_engines.0.service_fuels", "Auxiliary engine fuels"),
    "generator_maker": ("generators.0.maker", "Generator maker"),
    "generator_count": ("generators.0.count", "Number of generators"),
    "generator_kw": ("generators.0.output_kw", "Generator output, each"),
    "generator_voltage": ("generators.0.voltage", "Generator voltage"),
    "boiler_model": (f"{BOILER}.model", "Boiler type"),
    "boiler_rating": (f"{BOILER}.rating", "Boiler capacity"),
    "boiler_fuels": (f"{BOILER}.fuels", "Boiler fuels"),
    "propeller_kind": ("propeller.kind", "Propeller type"),
    "propeller_diameter_m": ("propeller.diameter_m", "Propeller diameter"),
    "propeller_blades": ("propeller.blades", "Propeller blades"),
    "propeller_count": ("propeller.count", "Number of propellers"),
    "limit_kind": ("limitation.kind", ""),
    "approved_eexi": ("approved.attained", ""),
    "approved_limit_kw": ("approved.limit_kw", ""),
    "certificate": ("approved.certificate", ""),
    "certificate_by": ("approved.issued_by", ""),
    "certificate_on": ("approved.issued_on", ""),
    "attained_eedi": ("eedi.verified", ""),
    "baseline_cii": ("part3.baseline_cii", ""),
    "document_number": ("control.number", ""),
}


def _declared_like(path: str, label: str) -> tuple[Any, Any]:
    *holders, name = (step for step in path.split(".") if not step.isdigit())
    section: type[Section] = Project
    for holder in holders:
        section = specs(section)[holder].row_type
    field = copy(section.model_fields[name])
    field.metadata = [
        replace(item, label=label or item.label, when=None, headers=()) if isinstance(item, Spec) else item
        for item in field.metadata
    ]
    return field.annotation, field


if TYPE_CHECKING:
    _Particulars = YearTotals
else:
    _Particulars = create_model(
        "_Particulars", __base__=YearTotals, **{name: _declared_like(*target) for name, target in DIRECT.items()}
    )


def _like(name: str, *headers: str) -> Any:
    """A column with the limits of the ship's own field."""
    spec = specs(Ship)[name]
    return number(spec.label, spec.unit, spec.low, spec.high, spec.help, headers=headers)


def _power(label: str, *headers: str) -> Any:
    return number(label, "kW", 20, 120_000, "Total over all engines.", headers=headers)


class FleetRow(_Particulars):
    # “Previous ship name” is not the name.
    EVERY_WORD_COUNTS: ClassVar[bool] = True

    name: str = text("Name", "Of the ship.", headers=("ship", "ship name", "vessel", "vessel name", "name of ship"))
    imo: str = text("IMO number", "Seven digits.", headers=("imo no",))
    ship_type: ShipType | None = choice("Ship type", ShipType, "Its category.", headers=("type", "vessel type"))
    propulsion: Propulsion = choice("Propulsion", Propulsion, "Direct-drive diesel if blank.", Propulsion.DIESEL)
    ice_class: IceClass = choice("Ice class", IceClass, "None if blank.", IceClass.NONE)
    high_speed: bool = flag("High-speed craft", "For the CII of a ro-ro passenger ship.")
    flag_state: str = text("Flag", "The flag State.")
    owner: str = text("Shipowner", "The registered owner.")
    company: str = text("Company", "The ISM company.")
    dwt: float | None = _like("dwt")
    gt: float | None = _like("gt")
    lpp_m: float | None = _like("lpp_m", "lbp")
    breadth_m: float | None = _like("breadth_m", "beam")
    draught_m: float | None = _like("draught_m", "draft")
    displacement_m3: float | None = _like("displacement_m3")
    cargo_volume_m3: float | None = _like("cargo_volume_m3")
    csr_lightweight_t: float | None = number("CSR lightweight", "t", 10, 200_000, "Only for a ship built to the CSR.")
    mcr_kw: float | None = _power("MCR")
    mcr_lim_kw: float | None = _power("Limited MCR", "epl")
    sfc_me: float | None = number("Main engine SFC", "g/kWh", 100, 700, "Approximate if blank.", headers=("sfoc me",))
    sfc_ae: float | None = number("Auxiliary SFC", "g/kWh", 100, 700, "Approximate if blank.", headers=("sfoc ae",))
    fuel: Fuel = choice("Fuel of the SFC test", Fuel, "Gas oil if blank.", Fuel.MGO)
    p_ae_kw: float | None = number("P_AE", "kW", 1, 60_000, "By the formula if blank.")
    motor_efficiency: float | None = fraction("Motor efficiency", 0.5, "For a diesel-electric ship.")
    generator_efficiency: float | None = fraction("Generator efficiency", 0.5, "For a diesel-electric cruise ship.")
    trial_speed_kn: float | None = number("Trial speed", "kn", 1, 60, "Vref,app is used if there is no trial.")
    trial_power_kw: float | None = _power("Trial power")
    trial_dwt: float | None = number("Trial deadweight", "t", 20, 700_000, "The EEXI draught if blank.")
    ae_total_kw: float | None = _power("Auxiliary engines' total MCR")


# The figures rest on these. A bad cell in any other column costs the ship that entry alone.
CALCULATED_FROM = frozenset({*specs(YearTotals), *FleetRow.__annotations__, "me_count", "me_each_kw", "limit_kind"}) - {
    "ae_total_kw"
}
