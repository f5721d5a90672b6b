"""An invented client: its fleet list, and the profile that a consultant would enter."""

from datetime import date

from seemp_studio.authoring.library import standard_measures
from seemp_studio.fleet.lists._layout import fleet_layout
from seemp_studio.fleet.members import create_projects
from seemp_studio.fleet.profile import first_profile, new_ship_with
from seemp_studio.fleet.table import read_fleet
from seemp_studio.model.paperwork._job import Work
from seemp_studio.model.paths import type_in
from seemp_studio.tables.files._sheets import sheet_from_text

COMPANY = "Example Shipmanagement Ltd"
# Type, DWT, GT, NT, engine, MCR, rpm, the approved EEXI and limit, speed, and the CII reference line's a and c.
DESIGNS = (
    ("Supramax bulk carrier", 58_000, 32_500, 19_400, "6S50MC-C", 8400, 113, 4.05, 6100, 11.8, 4745, 0.622),
    ("Kamsarmax bulker", 82_000, 44_000, 27_300, "6S60ME-C", 9800, 90, 3.44, 7600, 11.6, 4745, 0.622),
    ("Oil/chemical tanker", 50_000, 29_700, 13_800, "6G50ME-B", 8700, 99, 4.90, None, 12.2, 5247, 0.610),
)
COLOURS, BIRDS = ("Amber", "Slate", "Ivory", "Coral", "Umber"), ("Tern", "Petrel", "Skua", "Gannet", "Fulmar")
HEADINGS = (
    "Vessel;IMO No.;Vessel type;Flag;Registered owner;ISM manager;Delivered;Summer DWT;GT;NT;M/E maker;M/E type;"
    "M/E MCR (kW);M/E rpm;M/E fuel;A/E maker;A/E type;No. of A/E;A/E power each (kW);A/E rpm;A/E fuel;Boiler;"
    "Boiler capacity;Boiler fuel;Attained EEXI;Approved limit (kW);IEE certificate no."
)


def name_of(number):
    return f"{COLOURS[number % 5]} {BIRDS[number // 5 % 5]}" + f" {number // 25 + 1}" * (number >= 25)


def imo_of(number):
    digits = f"{100_100 + number}"
    return digits + str(sum(int(digit) * (7 - place) for place, digit in enumerate(digits)) % 10)


def _tonnes_a_mile(number):
    """From a little better than the required CII of 2025 to well short of it."""
    _, dwt, *_, a, c = DESIGNS[number % 3]
    return 0.91 * a * dwt**-c * (0.8 + 0.035 * (number * 7 % 11)) * dwt / 3.114e6


def fleet_list(ships, year=None):
    lines = [HEADINGS + ";Year;Distance (nm);Hours under way;HFO (t)" * bool(year)]
    for number in range(ships):
        kind, dwt, gt, nt, engine, mcr, rpm, eexi, limit, speed, *_ = DESIGNS[number % 3]
        cells = [
            name_of(number), imo_of(number), kind, "Malta", f"{name_of(number)} Shipping Ltd", COMPANY,
            f"{2007 + number % 6}-03-14", dwt, gt, nt, "Example Engines", engine, mcr, rpm, "HFO/MGO", "Example Diesel",
            "AUX-700", 3, 700, 900, "HFO/MGO", "Composite, EB-1500", "1,500 kg/h", "HFO/MGO", eexi, limit or "",
            f"IEE-{imo_of(number)}",
        ]  # fmt: skip
        if year:
            cells += [year, 60_000, round(60_000 / speed), round(60_000 * _tonnes_a_mile(number))]
        lines.append(";".join(map(str, cells)))
    return "\n".join(lines)


def profile(**typed):
    made = first_profile(COMPANY, date(2026, 12, 20))
    entries = {
        "part1.developed_by": "Fleet Performance Manager",
        "part1.implemented_by": "Master",
        "part3.responsible": "Fleet Manager and Master",
        "part2.methods": "bdn",
        **{f"part2.{consumer}_method": "tank" for consumer in ("main", "auxiliary", "boiler")},
    }
    for path, text in (entries | {path.replace("__", "."): text for path, text in typed.items()}).items():
        made = type_in(made, path, text)
    speed = next(entry.measure for entry in standard_measures().values() if entry.measure.effect == "speed")
    return made.but(
        job=made.job.but(wanted=(Work.SEEMP,)), measures=(speed.but(start=date(2027, 1, 1), speed_pct=12.0),)
    )


def rows(text):
    sheet = sheet_from_text(text)
    return list(read_fleet(sheet, fleet_layout(sheet), [], needed=()))


def fleet_in(folder, ships=3, shared=None):
    """With a year's totals each, and linked to the profile if one is given."""
    members = rows(fleet_list(ships, 2025))
    for member in members:
        member.project = new_ship_with(member.project, shared)
    return create_projects(members, folder)
