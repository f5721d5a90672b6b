"""What an import would do, in words."""

from seemp_studio.gui.widgets import SIGNS
from seemp_studio.model.log import Log, Quantity
from seemp_studio.model.numbers import counted, figure
from seemp_studio.tables.files import Cause, cause_of
from seemp_studio.tables.logs.books import Arrival
from seemp_studio.tables.logs.columns.cell_text import short_name

_LISTED = 30


def tonnes_by_fuel(log: Log) -> dict[str, float]:
    tonnes: dict[str, float] = {}
    for column, values in log.fuel_columns():
        if column.role == "burnt":
            tonnes[short_name(column.fuel)] = tonnes.get(short_name(column.fuel), 0) + sum(filter(None, values))
    return tonnes


def figures_of(log: Log) -> list[tuple[str, str, str]]:
    """Each with its caption and its unit."""
    sums = [
        (caption, sum(filter(None, log.numbers[key])), unit)
        for key, caption, unit in ((Quantity.DISTANCE, "Distance", "nm"), (Quantity.HOURS, "Under way", "h"))
        if key in log.numbers
    ]
    fuels = [(name, figure(tonnes, 1), "t") for name, tonnes in tonnes_by_fuel(log).items()]
    return [(caption, figure(total, 0), unit) for caption, total, unit in sums] + fuels


def report_lines(arrival: Arrival, with_other_ships: bool = True) -> list[tuple[str, str]]:
    """Each with its tone, the gravest first."""
    book, clashes = arrival.book, arrival.clashes
    lines = [("error", problem) for problem in book.problems[:_LISTED]]
    if clashes.corrected:
        lines.append(("warning", "The log has these reports with other figures (in the log → in the file):"))
        lines += [("", f"      {loss}") for loss in arrival.losses(_LISTED)]
        lines += [("", f"      and {len(clashes.corrected) - _LISTED:,} more")] * (len(clashes.corrected) > _LISTED)
    lines += [("good" if check.agrees else "warning", check.text) for check in book.checks[:_LISTED]]
    if clashes.same:
        lines.append(
            ("note", f"They replace {counted(len(clashes.same), 'row')} that the log has with the same figures.")
        )
    if clashes.beside:
        lines.append(
            ("note", f"The log has other reports for {counted(len(clashes.beside), 'date')} of these. Both are kept.")
        )
    if entries := len(book.deliveries) + len(book.stock):
        lines.append(("note", f"Stock and deliveries fill the bunker balance, with {counted(entries, 'line')}."))
    notes = [note for note in book.notes if with_other_ships or cause_of(note) is not Cause.OTHER_SHIP]
    lines += [("note", note) for note in notes[:_LISTED]]
    return [(tone, f"{SIGNS[tone]} {text}" if tone else text) for tone, text in lines]
