"""A fleet table's rows as projects."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from seemp_studio.fleet.members import Member
from seemp_studio.model.auxiliary import Auxiliary, AuxiliaryMethod
from seemp_studio.model.factors import Factors
from seemp_studio.model.fields import choice, flag, fraction, number, specs, text
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.limitation import Limitation, LimitKind
from seemp_studio.model.log import FuelColumn
from seemp_studio.model.machinery import Engine, Generator, MainEngine, PropulsionMotor, SfcSource
from seemp_studio.model.operation import YearTotals
from seemp_studio.model.project import Project
from seemp_studio.model.ship import IceClass, Propulsion, Ship, ShipType
from seemp_studio.model.speed import DesignTrial, Route, Speed, Trial
from seemp_studio.model.values import squash
from seemp_studio.tables.cells import says_nothing
from seemp_studio.tables.log_headings import meaning_of
from seemp_studio.tables.opening import refuse
from seemp_studio.tables.records import Layout, Records, each_record
from seemp_studio.tables.sheets import Sheet
from seemp_studio.working.findings import Finding, error, note

_SEA_WATER = 1.025
NEEDED = ("name", "ship_type")


def _like(name: str, *headers: str) -> Any:
    """A column with the limits of the ship's own field."""
    spec = specs(Ship)[name]
    return number(spec.label, spec.unit, spec.low, spec.high, spec.help, headers=headers)


def _power(label: str, *headers: str) -> Any:
    return number(label, "kW", 20, 120_000, "Total over all engines.", headers=headers)


class FleetRow(YearTotals):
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


def _take(row: FleetRow, section: Any, **names: str) -> Any:
    """A section whose fields come from the row's columns, with any text that could not be read."""
    values = {own: getattr(row, column) for own, column in names.items()}
    return section.model_copy(
        update={**values, "unread": {own: row.unread[column] for own, column in names.items() if column in row.unread}}
    )


def _same(*names: str) -> dict[str, str]:
    return {name: name for name in names}


_SHIP_COLUMNS = _same(*(name for name in specs(FleetRow) if name in specs(Ship)))
_YEAR_COLUMNS = _same(*specs(YearTotals))
_BLANK = Project()
_MAIN_ENGINE, _ENGINE, _YEAR = MainEngine(), Engine(), YearTotals()


def _engine(row: FleetRow, blank: Engine, sfc: str, **names: str) -> Any:
    engine = _take(row, blank, sfc=sfc, fuel="fuel", **names)
    return engine if row.has(sfc) else engine.but(sfc_source=SfcSource.APPROXIMATE)


def _speed(row: FleetRow) -> Speed:
    if not (row.has("trial_speed_kn") or row.has("trial_power_kw")):
        return _BLANK.speed.but(route=Route.APPROXIMATE)
    point = {"speed_kn": "trial_speed_kn", "power_kw": "trial_power_kw"}
    if not row.has("trial_dwt") or (row.trial_dwt == row.dwt and row.ship_type is not ShipType.CONTAINERSHIP):
        return _BLANK.speed.but(route=Route.TRIAL_EEXI, trial_eexi=_take(row, Trial(), **point))
    speed = _BLANK.speed.but(route=Route.TRIAL_DESIGN, trial_design=_take(row, DesignTrial(), **point, dwt="trial_dwt"))
    if row.displacement_m3 and row.dwt and row.trial_dwt:
        # The lightweight is the same at both draughts, which gives the displacement for the Admiralty formula.
        loaded = _SEA_WATER * row.displacement_m3
        at_trial = loaded - row.dwt + row.trial_dwt
        if 30 <= min(loaded, at_trial) <= max(loaded, at_trial) <= 900_000:
            return speed.but(eexi_displacement_t=loaded, trial_design=speed.trial_design.but(displacement_t=at_trial))
    return speed


def project_of(row: FleetRow) -> Project:
    changes: dict[str, Any] = {"ship": _take(row, _BLANK.ship, **_SHIP_COLUMNS), "speed": _speed(row)}
    if row.propulsion is Propulsion.DIESEL_ELECTRIC:
        # A motor's own field stops at the largest motor there is, so the total is shared between two.
        half = {name: value and value / 2 for name, value in (("mpp_kw", row.mcr_kw), ("mpp_lim_kw", row.mcr_lim_kw))}
        changes["motors"] = (_take(row, PropulsionMotor(count=2), efficiency="motor_efficiency").but(**half),)
        changes["generators"] = (_take(row, Generator(), efficiency="generator_efficiency"),)
        changes["auxiliary_engines"] = (_engine(row, _ENGINE, "sfc_ae" if row.has("sfc_ae") else "sfc_me"),)
    else:
        changes["main_engines"] = (_engine(row, _MAIN_ENGINE, "sfc_me", mcr_kw="mcr_kw", mcr_lim_kw="mcr_lim_kw"),)
        changes["auxiliary_engines"] = (_engine(row, _ENGINE, "sfc_ae"),)
    if row.has("mcr_lim_kw"):
        changes["limitation"] = Limitation(kind=LimitKind.EPL)
    if row.has("p_ae_kw"):
        changes["auxiliary"] = _take(row, Auxiliary(method=AuxiliaryMethod.STATED), p_ae_kw="p_ae_kw")
    if row.has("csr_lightweight_t"):
        changes["factors"] = Factors(csr=True)
        changes["ship"] = _take(row, _BLANK.ship, **_SHIP_COLUMNS, lightweight_t="csr_lightweight_t")
    year = _take(row, _YEAR, **_YEAR_COLUMNS)
    if not year.is_blank():
        changes["operation"] = _BLANK.operation.but(years=(year,))
    return _BLANK.but(**changes)


def read_fleet(sheet: Sheet, layout: Layout, notes: list[str]) -> Iterator[Member]:
    """Each row's ship with what is wrong in the row, as it is read. Remarks on the whole table go to `notes`."""
    records: Records[FleetRow] = Records(notes=notes)
    problems, filed = defaultdict(list), 0
    strange = [
        (column, heading.text)
        for column, (heading, meaning) in enumerate(zip(layout.headings, layout.meanings, strict=True))
        if meaning is None and (fuel := FuelColumn.parse(meaning_of(heading, (), {}) or "")) and fuel.role == "burnt"
    ]
    for line, row in each_record(sheet, layout, FleetRow, records, NEEDED, keep_lone=True):
        for problem in records.problems[filed:]:
            problems[problem.row].append(error(str(problem)))
        filed = len(records.problems)
        unknown = [name for column, name in strange if _holds_fuel(sheet.rows[line], column)]
        found = [*problems[line], *_row_findings(row, line, unknown)]
        if unknown:
            row = row.but(other_fuel=unknown[0], unread={**row.unread, "other_t": "See the fleet table"})
        yield Member(project_of(row), None, tuple(found))
    refuse(sheet, records.unusable)


def _holds_fuel(cells: list[str], column: int) -> bool:
    return column < len(cells) and not says_nothing(cells[column]) and bool(squash(cells[column]).strip("0"))


def _row_findings(row: FleetRow, number: int, unknown_fuels: list[str]) -> Iterator[Finding]:
    if not row.name:
        yield error(f"Row {number + 1}: the ship has no name.", "ship.name")
    for name in unknown_fuels:
        yield error(
            f"Row {number + 1}: “{name}” is not a known fuel. Head the column with its category, such as "
            "hfo_t or lfo_t."
        )
    if row.has("csr_lightweight_t") and row.ship_type not in (ShipType.BULK_CARRIER, ShipType.TANKER):
        yield note("The CSR factor is only for bulk carriers and tankers, so it is not applied.", "factors.csr")
