"""The fleet table, for the window and for export."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from seemp_studio.errors import InputError
from seemp_studio.files import write_file
from seemp_studio.fleet.members import Member, corrective_ahead
from seemp_studio.model.numbers import rounded
from seemp_studio.model.ship import IceClass, ShipType
from seemp_studio.tables.sheets import Progress, no_progress
from seemp_studio.tables.writing import Cell, csv_bytes, xlsx_bytes
from seemp_studio.working.findings import Severity


@dataclass(frozen=True)
class Column:
    title: str
    decimals: int | None = None
    identifies: bool = False


def two_digits(value: float) -> float:
    """167,430 becomes 170,000 (MEPC.349(78) 3.2)."""
    return float(rounded(value, 2 - len(str(int(value)))))


def rated_years(members: Sequence[Member]) -> list[int]:
    return sorted({year for member in members if member.usable for year in member.assessment.cii.years})


def _cells(member: Member, years: list[int], anonymous: bool) -> dict[Column, Cell]:
    ship, assessment = member.project.ship, member.assessment
    eexi = assessment.eexi if member.usable else None
    cii = assessment.cii.years if member.usable else {}

    def size(value: float | None) -> float | None:
        return two_digits(value) if anonymous and value else value

    def index(value: float | None, decimals: int) -> float | None:
        return float(rounded(value, decimals)) if anonymous and value is not None else value

    duty = corrective_ahead(assessment) if member.usable else None
    has_ice_class = "No" if ship.ice_class is IceClass.NONE else "Yes"
    kind = (
        "Others" if anonymous and ship.ship_type is ShipType.OTHER else ship.ship_type.label if ship.ship_type else None
    )
    limit = eexi.limit if eexi else None
    cells: dict[Column, Cell] = {
        Column("Ship", identifies=True): member.name,
        Column("Type"): kind,
        Column("DWT", 0): size(ship.dwt),
        Column("Attained EEXI", 2): index(eexi.attained.number if eexi else None, 2),
        # A margin or an exact limit would give the rounded size and power away.
        Column("Required EEXI", 2): index(eexi.required.number if eexi else None, 2),
        Column("Margin (%)", 1, identifies=True): eexi.margin.number if eexi else None,
        Column("EEXI verdict"): eexi.verdict if eexi else "Does not apply" if member.usable else "Cannot be read",
        Column("Highest limit (kW)", 0): (size(limit.total_kw) or limit.summary) if limit else None,
    }
    for year in years:
        cells[Column(f"Rating {year}")] = rating.value if year in cii and (rating := cii[year].rating) else None
    cells[Column("Corrective plan due")] = str(duty.deadline.year) if duty else None
    cells[Column("Open findings", 0)] = sum(finding.severity is not Severity.NOTE for finding in member.findings)
    cells[Column("Remarks", identifies=True)] = " ".join(fault.message for fault in member.faults) or None
    for year in years:
        cells[Column(f"Attained CII {year}", 3)] = index(cii[year].attained.number if year in cii else None, 1)
        cells[Column(f"Required CII {year}", 3)] = index(cii[year].required.number if year in cii else None, 1)
    return cells | {
        Column("GT", 0): size(ship.gt),
        Column("Installed power (kW)", 0): size(eexi.plant.movers.installed.number if eexi else None),
        Column("Ice class"): has_ice_class if anonymous else ship.ice_class.label,
        Column("IMO number", identifies=True): ship.imo,
        Column("Flag", identifies=True): ship.flag_state,
        Column("Company", identifies=True): ship.company,
    }


def overview(
    members: Sequence[Member], anonymous: bool = False, progress: Progress = no_progress
) -> tuple[list[Column], list[list[Cell]]]:
    """Anonymised as in MEPC.349(78) 3, with the ship's name and company left out too."""
    years = rated_years(members)
    ships = []
    for number, member in enumerate(members):
        progress(number / len(members))
        ships.append(_cells(member, years, anonymous))
    columns = [column for column in (ships[0] if ships else ()) if not (anonymous and column.identifies)]
    rows = [[ship[column] for column in columns] for ship in ships]
    # The order of the files is that of the ships' names.
    return columns, sorted(rows, key=str) if anonymous else rows


def export_rows(members: Sequence[Member], anonymous: bool) -> list[list[Cell]]:
    columns, rows = overview(members, anonymous)
    return [[column.title for column in columns], *rows]


def write_table(members: Sequence[Member], path: Path, anonymous: bool) -> None:
    suffix = path.suffix.lower()
    if suffix not in (".xlsx", ".csv"):
        raise InputError(f"The table's name must end in .xlsx or .csv; {path.name} does not.")
    rows = export_rows(members, anonymous)
    write_file(path, csv_bytes(rows) if suffix == ".csv" else xlsx_bytes({"Fleet": rows}))
