"""A fleet table's rows as projects."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from seemp_studio.fleet.lists import (
    CALCULATED_FROM,
    UNREADABLE_CELL,
    FleetRow,
    Listed,
    Question,
    Wording,
    YearColumns,
    fleet_layout,
    stated,
    updated,
    with_decimal_mark,
    with_direct_columns,
    with_fuel_columns,
)
from seemp_studio.fleet.members import Member
from seemp_studio.model.design import (
    Auxiliary,
    AuxiliaryMethod,
    DesignTrial,
    Engine,
    Factors,
    Generator,
    Limitation,
    LimitKind,
    MainEngine,
    PropulsionMotor,
    Route,
    SfcSource,
    Speed,
    Trial,
)
from seemp_studio.model.fields import _blank, specs
from seemp_studio.model.operation import YearTotals
from seemp_studio.model.paperwork import Job, Work
from seemp_studio.model.project import Project
from seemp_studio.model.ship import Propulsion, Ship, ShipType
from seemp_studio.model.values import squash
from seemp_studio.tables.files import Cause, Sheet, cause_of, encoding_notes, read_sheets
from seemp_studio.tables.lists import Hints, Layout, Records, each_record, open_table, refuse
from seemp_studio.working import Check
from seemp_studio.working.findings import Finding, Severity

_SEA_WATER = 1.025
NEEDED = ("name", "ship_type")
JOB_OF_AN_APPROVED_SHIP = Job(wanted=(Work.SEEMP, Work.ANNUAL))

_LEFT_OUT = Check("list-cell-left-out", Severity.WARNING, "{problem} It was left out.")
_SAME_SHIP = Check("list-ship-repeated", Severity.WARNING, "an earlier row is for the same ship too.")
_NO_NAME = Check("list-name-missing", Severity.ERROR, "the ship has no name.")
_NO_CSR = Check(
    "list-csr-not-applied", Severity.NOTE, "The CSR factor is only for bulk carriers and tankers, so it is not applied."
)
_TOTAL_MCR = Check(
    "list-mcr-taken-as-total", Severity.NOTE, "The MCR of {mcr} kW is taken as the total of the {count} main engines."
)


def _take(row: FleetRow, section: Any, **names: str) -> Any:
    """A section whose fields come from the row's columns, with any text that could not be read."""
    values = {own: getattr(row, column) for own, column in names.items()}
    return section.model_copy(
        update={**values, "unread": {own: row.unread[column] for own, column in names.items() if column in row.unread}}
    )


def _same(*names: str) -> dict[str, str]:
    return {name: name for name in names}


_SHIP_COLUMNS = _same(*(name for name in FleetRow.__annotations__ if name in specs(Ship)))
_YEAR_COLUMNS = _same(*specs(YearTotals))
_BLANK, _ROW = _blank(Project), _blank(FleetRow)
_MAIN_ENGINE, _ENGINE, _YEAR = _blank(MainEngine), _blank(Engine), _blank(YearTotals)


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
    if row.has("approved_eexi") and not (row.has("sfc_me") or row.has("trial_speed_kn")):
        # An approximation would only contradict the approved value.
        changes["job"] = JOB_OF_AN_APPROVED_SHIP
        changes["speed"] = _BLANK.speed
    return with_direct_columns(_BLANK.but(**changes), row)


def read_fleet(
    sheet: Sheet,
    layout: Layout,
    notes: list[str],
    answers: Mapping[str, str] | None = None,
    questions: list[Question] | None = None,
    needed: Sequence[str] = NEEDED,
) -> Iterator[Member]:
    """Each row's ship with what is wrong in the row, as it is read.

    Remarks on the whole table go to `notes`, and what `answers` would settle to `questions`.
    """
    layout, words = (
        with_decimal_mark(sheet, with_fuel_columns(layout)),
        Wording(answers or {}, [] if questions is None else questions),
    )
    years = YearColumns(sheet, layout, words)
    records: Records[FleetRow] = Records(problems=years.problems)
    notes += [*encoding_notes(sheet), *layout.unused()]
    filed, seen = 0, set()
    for line, row in each_record(sheet, years.others, FleetRow, records, needed, True, words.translate):
        found = []
        for problem in records.problems[filed:]:
            name = None if problem.column is None else layout.meanings[problem.column]
            if name is None or name in CALCULATED_FROM:
                found.append(UNREADABLE_CELL.at(problem=str(problem)))
            else:
                found.append(_LEFT_OUT.at(problem=str(problem)))
                row = row.but(**{name: getattr(_ROW, name)})
        filed = len(records.problems)
        row, further = years.read(line, row, found)
        found += words.doubts(sheet, layout, line)
        found += _row_findings(row, line, "name" in needed)
        if (identity := (row.imo or row.name, row.year, row.first_day)) in seen and identity[0]:
            found.append(_SAME_SHIP.at(subject=f"Row {line + 1}"))
        seen.add(identity)
        project = project_of(row)
        if further:
            project = project.but(operation=project.operation.but(years=(*project.operation.years, *further)))
        yield Member(project, None, tuple(found), Listed(row, project.operation.years))
    notes += [note for note in records.notes if cause_of(note) is Cause.ROW_SKIPPED]
    refuse(sheet, records.unusable)


def _row_findings(row: FleetRow, number: int, needs_name: bool) -> Iterator[Finding]:
    if needs_name and not row.name:
        yield _NO_NAME.at("ship.name", subject=f"Row {number + 1}")
    if row.has("csr_lightweight_t") and row.ship_type not in (ShipType.BULK_CARRIER, ShipType.TANKER):
        yield _NO_CSR.at("factors.csr")
    if row.mcr_kw and (count := stated(row, "me_count") or 1) > 1 and not row.has("me_each_kw"):
        yield _TOTAL_MCR.at(mcr=row.mcr_kw, count=count)


def ship_sheets(
    sheets: Sequence[Sheet], notes: list[str], needed: Sequence[str] = NEEDED
) -> list[tuple[Sheet, Layout]]:
    """Each sheet that lists ships; failing any, the likeliest. The others are named in `notes`."""
    found = [(sheet, fleet_layout(sheet)) for sheet in sheets]
    lists = [(sheet, layout) for sheet, layout in found if set(needed) <= set(layout.meanings) and not sheet.hidden]
    lists = lists or [max(found, key=lambda pair: len(set(pair[1].meanings)))]
    notes += unread_sheets_note(sheets, [sheet for sheet, _ in lists])
    return lists


def unread_sheets_note(sheets: Sequence[Sheet], read: Sequence[Sheet]) -> list[str]:
    names = {sheet.name for sheet in read}
    others = ", ".join(f"“{sheet.title}”" for sheet in sheets if sheet.name not in names)
    return [f"Sheets not read, being hidden or without a ship's name and type: {others}."] if others else []


def read_fleet_file(path: Path, hints: Hints, notes: list[str]) -> Iterator[Member]:
    if hints.sheet:
        lists = [open_table(path, fleet_layout, hints)]
    else:
        lists = ship_sheets(read_sheets(path, hints.encoding), notes)
    for sheet, layout in lists:
        yield from read_fleet(
            sheet, replace(layout, decimal_mark=hints.decimal_mark, date_order=hints.date_order), notes
        )


def updated_by(project: Project, member: Member, left: list[str]) -> Project:
    """The project with what the member's row of a list says."""
    return updated(project, member.listed, member.project.speed, left) if member.listed else project


def one_for_each_ship(members: Sequence[Member]) -> list[Member]:
    """A list with a row for each year of a ship, as the MRV data has, still makes one project of it."""
    ships: list[Member] = []
    places: dict[str, int] = {}
    for member in members:
        ship, years = member.project.ship, member.project.operation.years
        place = places.setdefault(ship.imo.strip() or squash(ship.name), len(ships))
        earlier = ships[place] if place < len(ships) else None
        known = {(year.year, year.first_day) for year in earlier.project.operation.years} if earlier else set()
        if earlier and earlier.listed and years and known.isdisjoint((year.year, year.first_day) for year in years):
            project = updated_by(earlier.project, member, [])
            listed = earlier.listed._replace(years=project.operation.years)
            ships[place] = Member(project, None, (*earlier.faults, *member.faults), listed)
        else:
            ships.append(member)
    return ships
