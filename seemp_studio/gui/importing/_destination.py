"""Finding where a table belongs in a project."""

from seemp_studio.model.design import CurvePoint, Load
from seemp_studio.model.operation import BunkerEntry, YearTotals
from seemp_studio.tables.files import Sheet
from seemp_studio.tables.lists import Hints, find_layout, upright
from seemp_studio.tables.logs.books import is_bunker_report, laid_out, one_entry_a_row, upright as log_upright
from seemp_studio.tables.logs.rows import Context, Need, lacking

LOG = "operation.log"


def destination(sheet: Sheet) -> str | None:
    logged = laid_out(log_upright(sheet), Context(), Hints(), {})
    if not {Need.DATE, Need.DISTANCE} & set(lacking(logged.layout)) or is_bunker_report(logged.layout):
        return LOG
    for path, section, needed in (
        ("auxiliary.loads", Load, {"kl", "kd", "kt"}),
        ("operation.years", YearTotals, {"year", "distance_nm"}),
        ("speed.curves", CurvePoint, {"speed_kn", "power_kw"}),
    ):
        if needed <= set(find_layout(upright(sheet, section), section).meanings):
            return path
    return (
        "operation.bunkers"
        if {"on", "fuel", "mass_t"} <= set(find_layout(one_entry_a_row(sheet), BunkerEntry).meanings)
        else None
    )
