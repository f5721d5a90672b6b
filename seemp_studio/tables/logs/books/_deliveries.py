"""A sheet of bunker deliveries beside a log, such as OVD's bunker report."""

from dataclasses import dataclass, field, replace
from itertools import pairwise

from seemp_studio.model.fuels import STANDARD_FUELS, fuel_label
from seemp_studio.model.numbers import readings
from seemp_studio.model.operation import BunkerEntry, Movement, OtherFuel
from seemp_studio.model.values import squash
from seemp_studio.rules.vocabulary import lookup
from seemp_studio.tables.files import Problem, Sheet, bare
from seemp_studio.tables.lists import Layout, Records, columns_of, each_record, find_layout
from seemp_studio.tables.logs.books._bunker_forms import one_entry_a_row
from seemp_studio.tables.logs.columns import (
    BY_ROW,
    IGNORE,
    Amount,
    Flow,
    LogLayout,
    Role,
    Values,
    fuel_named,
    middle,
    said_by,
)
from seemp_studio.tables.logs.fuel import which_fuel
from seemp_studio.tables.logs.rows import ColumnRead, Context, LogImport, Need, imo_in, lacking

_OVD_FIELDS = {"bdnnumber": "note", "bunkerdeliverydate": "on", "fueltype": "fuel", "mass": "mass_t"}
_NEEDED = ("on", "fuel", "mass_t")


@dataclass
class Deliveries:
    """`fuels` are those that the sheet gives a CF of their own, and `notes` maps each BDN number to its fuel."""

    result: LogImport
    entries: list[BunkerEntry] = field(default_factory=list)
    fuels: list[OtherFuel] = field(default_factory=list)
    notes: dict[str, str] = field(default_factory=dict)


def is_about_deliveries(sheet: Sheet, layout: LogLayout) -> bool:
    said = [said_by(heading) for heading in layout.headings]
    if Need.DISTANCE not in lacking(layout) or any(one.has("burnt") for one in said):
        return False
    lines = [sheet.title, *(" ".join(row) for row in sheet.rows[: min(layout.header_rows, default=0)])]
    is_titled = any(said_by(line[:80]).has("bunker", "bdn", "received") for line in lines)
    amounts = list(filter(None, map(Amount.parse, layout.meanings)))
    flows = {amount.flow for amount in amounts if amount.fuel != BY_ROW or amount.flow != Flow.BURNT}
    is_headed = any(one.has("bdn") or (one.has("received") and one.has("date")) for one in said)
    if {Flow.BURNT, Flow.RECEIVED} <= flows:
        return False
    return Flow.RECEIVED in flows or is_headed or (is_titled and not _is_daily(sheet, layout))


def _is_daily(sheet: Sheet, layout: LogLayout) -> bool:
    """A tab called “Bunkers” with a row for each day holds what was burnt or left, not what was delivered."""
    column = layout.meanings.index(Role.DATE) if Role.DATE in layout.meanings else 0
    days = sorted(set(Values([row[column] for row in sheet.rows[layout.first_row :][:200] if len(row) > column]).days))
    return len(days) > 2 and middle([after - before for before, after in pairwise(days)]) <= 2


def is_bunker_report(layout: Layout) -> bool:
    """Whether the headings are those of OVD's."""
    return set(_OVD_FIELDS) <= {squash(heading.text) for heading in layout.headings}


def _layout(sheet: Sheet, logged: LogLayout, context: Context) -> tuple[Sheet, Layout]:
    names = [squash(heading.text) for heading in logged.headings]
    if is_bunker_report(logged):
        return sheet, Layout(logged.first_row, logged.headings, tuple(map(_OVD_FIELDS.get, names)))
    plain = one_entry_a_row(sheet, context.own_fuels)
    return plain, find_layout(plain, BunkerEntry)


def read_deliveries(sheet: Sheet, logged: LogLayout, context: Context) -> Deliveries | None:
    """None if the sheet has no such table after all."""
    table, layout = _layout(sheet, logged, context)
    if not set(_NEEDED) <= set(layout.meanings):
        return None
    layout = replace(layout, decimal_mark=logged.decimal_mark, date_order=logged.date_order)
    names = [squash(heading.text) for heading in layout.headings]
    records: Records[BunkerEntry] = Records()
    found = Deliveries(LogImport(problems=records.problems))
    ships: set[str] = set()

    def cell(row: int, name: str) -> str:
        return table.rows[row][names.index(name)].strip() if name in names[: len(table.rows[row])] else ""

    for row, entry in each_record(table, layout, BunkerEntry, records, _NEEDED, keep_lone=False):
        imo = imo_in(cell(row, "imo")) if Role.IMO in logged.meanings else ""
        if imo and imo_in(context.imo) not in ("", imo):
            continue
        ships.add(imo)
        if "bunkerdeliverydate" in names and (entry.mass_t or 0) < 0:
            entry = entry.but(movement=Movement.OFFLOADED, mass_t=-(entry.mass_t or 0))
        grades = [cell(row, "grade"), cell(row, "isograde"), cell(row, "iso8217grade")]
        _add(found, entry, context, " ".join(grades), cell(row, "ttwco2cf"), "bunkerdeliverydate" in names)
    if len(ships - {""}) > 1:
        records.problems.append(
            Problem("The deliveries are for several ships, and this ship's IMO number is not given.")
        )
    specs, mass = columns_of(BunkerEntry), layout.meanings.index("mass_t")
    found.result.columns = [
        ColumnRead(sheet.title, column, heading.text, meaning and f"Bunker notes: {specs[meaning].label}")
        for column, (heading, meaning) in enumerate(zip(layout.headings, layout.meanings, strict=True))
        if heading.text
    ]
    for column in found.result.columns:
        if column.column == mass:
            column.totals, column.unit = {}, "t"
            for entry in (entry for entry in found.entries if entry.movement is Movement.DELIVERY):
                year = entry.on.year if entry.on else 0
                column.totals[year] = column.totals.get(year, 0) + (entry.mass_t or 0)
    return found


def _add(found: Deliveries, entry: BunkerEntry, context: Context, grade: str, cf_text: str, is_ovd: bool) -> None:
    name = entry.fuel.strip()
    key = fuel_named(name, context.own_fuels, context.answers) or (lookup("ovd_fuel", name) if is_ovd else None)
    if key is None and said_by(grade).of("iso_grade"):
        key = said_by(f"{name} {grade}").fuel
    cf = min(readings(bare(cf_text)).values(), default=None)
    if cf is not None and 0 <= cf <= 4 and (key is None or (key not in STANDARD_FUELS and key != IGNORE)):
        # Each batch of a biofuel has its own factor.
        is_taken = any(fuel.name == name and fuel.cf != cf for fuel in found.fuels)
        key = f"{name} ({entry.note})" if is_taken else name
        if all(fuel.name != key for fuel in found.fuels):
            found.fuels.append(OtherFuel(name=key, cf=cf, evidence=f"Bunker delivery note {entry.note}".strip()))
    if key is None and name:
        found.result.ask(which_fuel(name))
    found.notes[squash(entry.note)] = key or IGNORE
    if key != IGNORE:
        found.entries.append(entry.but(fuel=fuel_label(key)) if key else entry)
