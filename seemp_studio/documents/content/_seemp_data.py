"""The figures and lists of SEEMP Parts I and II, ready for their templates to lay out."""

from dataclasses import dataclass
from typing import NamedTuple

from seemp_studio.cii.planning import size_sentence
from seemp_studio.model.dates import long_date
from seemp_studio.model.fuels import Fuel, grades_in_brackets
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure, listed
from seemp_studio.model.paperwork import ConsumerKind, ConsumerMethod, MeterKind, Method
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion, ShipType
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.live_fields import live_value
from seemp_studio.working.entries import entries

_EEXI_UNIT = "g\u00a0CO₂/t·nm"
_METHODS = {
    Method.BDN: "bunker delivery notes",
    Method.FLOW_METER: "flow meters",
    Method.TANK: "monitoring of the bunker tanks",
    Method.LNG_CARGO: "monitoring of the LNG cargo tanks",
    Method.CARGO: "monitoring of the cargo tanks",
}
_YEARS_SHOWN = 3


class PastYear(NamedTuple):
    year: int
    distance: str
    speed: str
    fuel: str
    fuel_per_mile: str
    co2: str
    cii: str


class Group(NamedTuple):
    """Consumers whose fuel is reported together. `path` is that of their method."""

    name: str
    path: str


@dataclass(frozen=True)
class SeempData:
    propulsion: str
    limit: str
    described_measures: list[str]
    sizes: dict[str, str]
    daily_columns: list[str]
    voyage_columns: list[str]
    meter_columns: list[str]
    past_years: list[PastYear]
    engines: list[tuple[str, str]]
    groups: list[Group]
    methods: str
    metered: bool
    by_bunkers: bool
    burns_cargo: bool
    grades: dict[Fuel, str]
    index_unit: str
    eexi_source: str
    factor_year: int


def _propulsion(project: Project) -> str:
    electric = project.ship.propulsion is Propulsion.DIESEL_ELECTRIC
    sets = [(one.count, one.mpp_kw) for one in project.motors] if electric else []
    sets = sets or [(one.count, one.mcr_kw) for one in project.main_engines if not electric]
    powers = listed([f"{count} × {figure(power)}\u00a0kW" for count, power in sets if count and power])
    kinds = {
        Propulsion.DIESEL: "Diesel",
        Propulsion.DIESEL_ELECTRIC: "Diesel-electric",
        Propulsion.STEAM: "Steam turbine",
    }
    return ", ".join(filter(None, [kinds.get(project.ship.propulsion), powers]))


def _past_years(assessment: Assessment) -> list[PastYear]:
    found = []
    for year in [year for year in assessment.cii.years.values() if year.is_whole][-_YEARS_SHOWN:]:
        ledger = year.reported
        distance, hours = ledger.distance.number, ledger.hours.number if ledger.hours else None
        fuel = sum(mass.value for mass in ledger.fuel.values())
        if distance and fuel > 0:
            rated = f"{figure(year.attained.number, 3)} ({year.rating})" if year.rating else "–"
            found.append(
                PastYear(
                    year.year, figure(distance, 0), figure(distance / hours if hours else None, 1), figure(fuel, 0),
                    figure(1000 * fuel / distance, 1), figure(year.co2.number, 0), rated,
                )
            )  # fmt: skip
    return found


def _engines(project: Project) -> list[tuple[str, str]]:
    """The path of each, and what it is."""
    propulsion = project.ship.propulsion
    electric = propulsion is Propulsion.DIESEL_ELECTRIC
    main = "Main boilers, supplying the main turbine" if propulsion is Propulsion.STEAM else "Main engine"
    auxiliary = "Main generating engine" if electric else "Auxiliary engine"
    return [
        *((row.path, main) for row in entries(() if electric else project.main_engines, "main_engines")),
        *((row.path, auxiliary) for row in entries(project.auxiliary_engines, "auxiliary_engines")),
    ]


def _groups(project: Project) -> list[Group]:
    names = {group: group.label for group in Consumer}
    if project.ship.propulsion is Propulsion.DIESEL_ELECTRIC:
        names[Consumer.AUXILIARY] = "Main generating engines"
    elif project.ship.propulsion is Propulsion.STEAM:
        names[Consumer.BOILER] = "Fired boilers, including the main boilers"
    kinds = {row.kind for row in project.part2.consumers} - {None, ConsumerKind.BOILER, ConsumerKind.OTHER}
    if others := listed([kind.label.lower() for kind in ConsumerKind if kind in kinds]):
        names[Consumer.OTHER] += f": {others}"
    return [Group(names[group], f"part2.{group.value}_method") for group in project.part2.by_consumer(project)]


def _daily_columns(project: Project) -> list[str]:
    groups = [f"{group.name.partition(':')[0].partition(',')[0]} (t)" for group in _groups(project)]
    return ["Date and time (UTC)", "Under way (yes or no)", "Fuel type", *groups, "Total (t)", "Remaining on board (t)"]


def _voyage_columns(project: Project) -> list[str]:
    ship_type = project.ship.ship_type
    carried = {
        ShipType.CONTAINERSHIP: ["Cargo (t)", "Containers (TEU)"],
        ShipType.RORO_PASSENGER: ["Cargo (t)", "Passengers"],
        ShipType.CRUISE_PASSENGER: ["Passengers"],
        ShipType.PASSENGER: ["Passengers"],
    }.get(ship_type or ShipType.OTHER, ["Cargo (t)"])
    event = "Noon, or start or end of passage"
    return ["Date and time (UTC)", event, "Position", "Distance (nm)", "Under way (h)", *carried, "Onshore power (kWh)"]


def _meter_columns(project: Project) -> list[str]:
    by_mass = all(row.data.kind is MeterKind.MASS for row in entries(project.part2.meters, "part2.meters"))
    conversion = [] if by_mass else ["Temp. (°C)", "Density at 15 °C (kg/m³)", "Volume correction factor"]
    unit = "t" if by_mass else "m³ or t"
    return ["Date and time (UTC)", "Meter", "Fuel type", f"Counter ({unit})", *conversion, "Mass used (t)"]


def _eexi_source(assessment: Assessment) -> str:
    approved = assessment.project.approved
    if approved.attained is None:
        if assessment.eexi and assessment.eexi.stands_in:
            return "The verified attained EEDI is taken as the attained EEXI."
        return "As calculated in the EEXI Technical File." if assessment.attained_eexi else ""
    words = f"IEE Certificate {approved.certificate.strip()}".strip()
    words += f", issued by {approved.issued_by.strip()}" * bool(approved.issued_by.strip())
    words += f", dated {long_date(approved.issued_on)}" if approved.issued_on else ""
    limit = f" Propulsion power limited to {figure(approved.limit_kw)}\u00a0kW." if approved.limit_kw else ""
    return f"{words}.{limit}"


def seemp_data(assessment: Assessment) -> SeempData:
    project, plan = assessment.project, assessment.project.part2
    measures = entries(project.measures, "measures")
    by_tonnage = project.ship.ship_type in ("cruise_passenger", "passenger")
    return SeempData(
        propulsion=_propulsion(project),
        limit=live_value(assessment, "limit.power"),
        described_measures=[
            row.path for row in measures if (row.data.procedure + row.data.indicator + row.data.record).strip()
        ],
        sizes={row.path: size_sentence(assessment.plan, row.data) for row in measures},
        daily_columns=_daily_columns(project),
        voyage_columns=_voyage_columns(project),
        meter_columns=_meter_columns(project),
        past_years=_past_years(assessment),
        engines=_engines(project),
        groups=_groups(project),
        methods=listed([_METHODS[method] for method in Method if method in plan.methods]),
        metered=plan.is_metered(project),
        by_bunkers=any(method not in (Method.LNG_CARGO, Method.CARGO) for method in plan.methods)
        or ConsumerMethod.TANK in plan.by_consumer(project).values(),
        burns_cargo=Method.LNG_CARGO in plan.methods or Method.CARGO in plan.methods,
        grades={fuel: grades_in_brackets(fuel) for fuel in Fuel},
        index_unit=_EEXI_UNIT.replace("/t·", "/GT·") if by_tonnage else _EEXI_UNIT,
        eexi_source=_eexi_source(assessment),
        factor_year=project.part3.first_year or assessment.today.year,
    )
