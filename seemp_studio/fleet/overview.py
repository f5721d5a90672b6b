"""The fleet table, for the window and for export."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from seemp_studio._activity import logged
from seemp_studio.errors import InputError
from seemp_studio.files import write_file
from seemp_studio.fleet.members import Member
from seemp_studio.model import clock
from seemp_studio.model.numbers import rounded
from seemp_studio.model.ship import IceClass, ShipType
from seemp_studio.tables.files import Cell, Progress, csv_bytes, no_progress, xlsx_bytes

# The documents, beside the SEEMP, that go to a verifier.
STATE_COLUMNS = {
    "eexi": "EEXI Technical File",
    "omm": "Onboard Management Manual",
    "eedi": "EEDI Technical File",
    "annual": "Annual report",
}


@dataclass(frozen=True)
class Column:
    title: str
    decimals: int | None = None
    identifies: bool = False


def two_digits(value: float) -> float:
    """167,430 becomes 170,000 (MEPC.349(78) 3.2)."""
    return float(rounded(value, 2 - len(str(int(value)))))


def rated_years(members: Sequence[Member]) -> list[int]:
    return sorted({year for member in members for year in member.outline.years})


def _highest_limit(member: Member) -> float | str | None:
    eexi = member.assessment.eexi if "eexi" in member.outline.documents else None
    if eexi is None:
        return None
    limit = eexi.best_option.limit if eexi.best_option and not eexi.stands_in else eexi.limit
    return limit.total_kw or limit.summary


def _cells(member: Member, years: list[int], coming: int, anonymous: bool) -> dict[Column, Cell]:
    ship = member.outline

    def size(value: float | None) -> float | None:
        return two_digits(value) if anonymous and value else value

    def index(value: float | None, decimals: int) -> float | None:
        return float(rounded(value, decimals)) if anonymous and value is not None else value

    has_ice_class = "No" if ship.ice_class is IceClass.NONE else "Yes"
    kind = (
        "Others" if anonymous and ship.ship_type is ShipType.OTHER else ship.ship_type.label if ship.ship_type else None
    )
    limit = _highest_limit(member)
    cells: dict[Column, Cell] = {
        Column("Ship", identifies=True): ship.name,
        Column("Type"): kind,
        Column("DWT", 0): size(ship.dwt),
        Column("Attained EEXI", 2): index(ship.attained_eexi, 2),
        # A margin or an exact limit would give the rounded size and power away.
        Column("Required EEXI", 2): index(ship.required_eexi, 2),
        Column("Margin (%)", 1, identifies=True): ship.margin_pct,
        Column("EEXI verdict"): ship.eexi_verdict,
        Column("Highest limit (kW)", 0): limit if isinstance(limit, str) else size(limit),
    }
    for year in years:
        cells[Column(f"Rating {year}")] = ship.years[year].words if year in ship.years else None
    cells[Column("Corrective plan due")] = ship.corrective_words
    cells[Column("Open findings", 0)] = ship.open_findings if member.usable else len(member.faults)
    cells[Column("Remarks", identifies=True)] = " ".join(fault.message for fault in member.faults) or None
    for year in years:
        known = ship.years.get(year)
        cells[Column(f"Attained CII {year}", 3)] = index(known.attained if known else None, 1)
        cells[Column(f"Required CII {year}", 3)] = index(known.required if known else None, 1)
    deadline = ship.deadlines[0] if ship.deadlines else None
    return cells | {
        Column("GT", 0): size(ship.gt),
        Column("Installed power (kW)", 0): size(ship.installed_kw),
        Column("Ice class"): has_ice_class if anonymous else ship.ice_class.label,
        Column("IMO number", identifies=True): ship.imo,
        Column("Flag", identifies=True): ship.flag,
        Column("Company", identifies=True): ship.company,
        Column(f"Rating {coming} if nothing changes"): ship.unchanged.get(coming),
        Column(f"Rating {coming} with the plan"): ship.planned.get(coming),
        **{
            Column(title): ship.documents[key].state.label if key in ship.documents else None
            for key, title in STATE_COLUMNS.items()
        },
        Column("SEEMP"): ship.seemp.state.label if ship.seemp else None,
        Column("SEEMP revision", identifies=True): ship.seemp.standing if ship.seemp else None,
        Column("Next deadline", identifies=True): deadline.due.isoformat() if deadline else None,
        Column("What is due", identifies=True): deadline.what if deadline else None,
    }


def overview(
    members: Sequence[Member], anonymous: bool = False, progress: Progress = no_progress
) -> tuple[list[Column], list[list[Cell]]]:
    """Anonymised as in MEPC.349(78) 3, with the ship's name and company left out too."""
    years = rated_years(members)
    ships = []
    for number, member in enumerate(members):
        progress(number / len(members))
        ships.append(_cells(member, years, clock.today().year + 1, anonymous))
    columns = [column for column in (ships[0] if ships else ()) if not (anonymous and column.identifies)]
    rows = [[ship[column] for column in columns] for ship in ships]
    # The order of the files is that of the ships' names.
    return columns, sorted(rows, key=str) if anonymous else rows


def export_rows(members: Sequence[Member], anonymous: bool, progress: Progress = no_progress) -> list[list[Cell]]:
    columns, rows = overview(members, anonymous, progress)
    return [[column.title for column in columns], *rows]


@logged("export a fleet's table")
def write_table(members: Sequence[Member], path: Path, anonymous: bool, progress: Progress = no_progress) -> None:
    suffix = path.suffix.lower()
    if suffix not in (".xlsx", ".csv"):
        raise InputError(f"The table's name must end in .xlsx or .csv; {path.name} does not.")
    rows = export_rows(members, anonymous, progress)
    write_file(path, csv_bytes(rows) if suffix == ".csv" else xlsx_bytes({"Fleet": rows}))
