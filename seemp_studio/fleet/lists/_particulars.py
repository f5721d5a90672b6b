"""Putting a row of a fleet list into a project, new or existing. A blank cell changes nothing."""

from typing import Any, NamedTuple

from seemp_studio.fleet.lists._row import BOILER, DIRECT, FleetRow
from seemp_studio.model.design import AuxiliaryMethod, LimitKind, Route, SfcSource, Speed
from seemp_studio.model.fields import Section
from seemp_studio.model.numbers import figure
from seemp_studio.model.operation import YearTotals
from seemp_studio.model.paperwork import ConsumerKind, OtherConsumer
from seemp_studio.model.paths import get, put, spec_at, split
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion

_GROUPS = ("main_engines", "auxiliary_engines", "generators")
# A total in the list, the group that it is shared over, and the field of one machine.
_TOTALS = (
    ("mcr_kw", "main_engines", "mcr_kw"),
    ("mcr_lim_kw", "main_engines", "mcr_lim_kw"),
    ("ae_total_kw", "auxiliary_engines", "mcr_kw"),
)
_EVERY_PROJECT_TAKES = frozenset(FleetRow.__annotations__) - {"ae_total_kw"}


class Listed(NamedTuple):
    row: FleetRow
    years: tuple[YearTotals, ...]


def stated(row: FleetRow, column: str) -> Any:
    """None where the cell is blank or could not be read, even if the field has a default."""
    value = getattr(row, column)
    is_stated = column in row.model_fields_set and column not in row.unread and value not in ("", ())
    return value if is_stated else None


def with_direct_columns(project: Project, row: FleetRow) -> Project:
    """For a project just made from the row."""
    if not any(column in DIRECT or column == "ae_total_kw" for column in row.model_fields_set - _EVERY_PROJECT_TAKES):
        return project
    return _with_totals(_with_direct(project, row, []), row, [])


def updated(project: Project, listed: Listed, speed: Speed, left: list[str]) -> Project:
    """`speed` is what the row alone gives. What the project knows better is kept, and named in `left`."""
    row = listed.row
    project = _with_totals(_with_direct(project, row, left), row, left)
    project = _with_consumption(project, row, left)
    if lightweight := stated(row, "csr_lightweight_t"):
        project = put(put(project, "ship.lightweight_t", lightweight), "factors.csr", True)
    if power := stated(row, "p_ae_kw"):
        if project.auxiliary.method is AuxiliaryMethod.TABLE:
            left.append("P_AE comes from the ship's power table.")
        elif project.auxiliary.method is AuxiliaryMethod.MONITORED:
            project = put(project, "auxiliary.p_ae_kw", power)
        else:
            project = project.but(auxiliary=project.auxiliary.but(method=AuxiliaryMethod.STATED, p_ae_kw=power))
    if speed.route in (Route.TRIAL_EEXI, Route.TRIAL_DESIGN):
        project = _with_trial(project, speed, left)
    for totals in listed.years:
        project = _with_year(project, totals)
    return project


def _with_direct(project: Project, row: FleetRow, left: list[str]) -> Project:
    for column in [column for column in DIRECT if column in row.model_fields_set]:
        value, path = stated(row, column), DIRECT[column][0]
        group = path.partition(".")[0]
        if value is None or (group == "main_engines" and project.ship.propulsion is Propulsion.DIESEL_ELECTRIC):
            continue
        if group in _GROUPS and len(getattr(project, group)) > 1:
            left.append(f"{spec_at(project, group).label} are of several kinds, which one row cannot describe.")
            continue
        if group in _GROUPS and not getattr(project, group):
            project = put(project, group, (spec_at(project, group).row_type(),))
        if path.startswith(BOILER):
            project, path = _with_boiler(project, split(path)[1])
        project = put(project, path, value)
    return project


def _with_boiler(project: Project, field: str) -> tuple[Project, str]:
    consumers = project.part2.consumers
    if not any(consumer.kind is ConsumerKind.BOILER for consumer in consumers):
        consumers = (*consumers, OtherConsumer(kind=ConsumerKind.BOILER))
    place = [consumer.kind for consumer in consumers].index(ConsumerKind.BOILER)
    return put(project, "part2.consumers", consumers), f"part2.consumers.{place}.{field}"


def _with_totals(project: Project, row: FleetRow, left: list[str]) -> Project:
    for column, group, field in _TOTALS:
        if group == "main_engines" and project.ship.propulsion is Propulsion.DIESEL_ELECTRIC:
            group, field = "motors", field.replace("mcr", "mpp")
        total, machines = stated(row, column), getattr(project, group)
        if total is None or abs(total - sum((getattr(one, field) or 0) * (one.count or 1) for one in machines)) < 0.5:
            continue
        path, each = f"{group}.0.{field}", total / (machines[0].count or 1) if machines else total
        if len(machines) != 1 or not spec_at(project, path).low <= each <= spec_at(project, path).high:
            left.append(
                f"The total of {figure(total)} kW cannot be shared over the {spec_at(project, group).label.lower()}."
            )
            continue
        project = put(project, path, each)
        if column == "mcr_lim_kw" and not project.limitation.fitted:
            project = put(project, "limitation.kind", LimitKind.EPL)
    return project


def _with_consumption(project: Project, row: FleetRow, left: list[str]) -> Project:
    for column, group in (("sfc_me", "main_engines"), ("sfc_ae", "auxiliary_engines")):
        sfc, engines = stated(row, column), getattr(project, group)
        if sfc is None or not engines:
            continue
        if len(engines) > 1 or engines[0].sfc_source is SfcSource.TEST_REPORT:
            left.append(f"The SFC of the {spec_at(project, group).label.lower()} is entered more fully in the project.")
            continue
        engine = engines[0]
        source = SfcSource.STATED if engine.sfc_source is SfcSource.APPROXIMATE else engine.sfc_source
        project = put(
            project, f"{group}.0", engine.but(sfc=sfc, sfc_source=source, fuel=stated(row, "fuel") or engine.fuel)
        )
    return project


def _with_trial(project: Project, speed: Speed, left: list[str]) -> Project:
    if project.speed.route not in (None, Route.APPROXIMATE, speed.route):
        left.append("Vref comes from other evidence than the list's trial.")
        return project
    trial = f"speed.{speed.route}"
    for field, value in getattr(speed, str(speed.route)):
        if isinstance(value, float):
            project = put(project, f"{trial}.{field}", value)
    if speed.eexi_displacement_t and not get(project, "speed.eexi_displacement_t"):
        project = put(project, "speed.eexi_displacement_t", speed.eexi_displacement_t)
    return put(project, "speed.route", speed.route)


def _with_year(project: Project, totals: YearTotals) -> Project:
    """A year's fuels are replaced together, so that one now given under another name does not count twice."""
    years = project.operation.years
    same = [place for place, year in enumerate(years) if (year.year, year.first_day) == (totals.year, totals.first_day)]
    if not same:
        return put(project, "operation.years", (*years, totals))
    given = {name: value for name, value in totals if name not in Section.model_fields and value not in (None, "")}
    if any(name.endswith("_t") for name in given):
        given = {name: value for name, value in totals if name.endswith("_t") or name == "other_fuel"} | given
    return put(project, f"operation.years.{same[0]}", years[same[0]].but(**given))
