"""Reading a fleet list through the preview."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from seemp_studio.errors import InputError
from seemp_studio.fleet.lists import FleetRow, Question, describe, fleet_layout
from seemp_studio.fleet.members import Member
from seemp_studio.fleet.table import NEEDED, one_for_each_ship, read_fleet, ship_sheets, unread_sheets_note
from seemp_studio.gui.importing.dialog import Importer, ReadFile, Reading, preview, read_file
from seemp_studio.gui.widgets import Progress, plain_symbols
from seemp_studio.model.numbers import counted
from seemp_studio.tables.files import Problem, Sheet
from seemp_studio.tables.lists import Layout, columns_of

# Past this many, the file is the wrong one or a column is mapped wrongly, and the problems say so.
_MOST_QUESTIONS = 10


def read_fleet_list(parent: QWidget, source: Path | ReadFile, updating: bool = False) -> list[Member] | None:
    """A list that updates ships need only say which ship each row is."""
    file = read_file(parent, source) if isinstance(source, Path) else source
    if file is None:
        return None

    def read(sheet: Sheet, layout: Layout, answers: dict[str, str], _: Progress) -> Reading:
        notes: list[str] = []
        questions: list[Question] = []
        needed = NEEDED if not updating else ("imo",) if "imo" in layout.meanings else ("name",)
        lists = [(sheet, layout)]
        if len(file.sheets) > 1:
            others = [pair for pair in ship_sheets(file.sheets, []) if pair[0].name != sheet.name]
            marks = {"decimal_mark": layout.decimal_mark, "date_order": layout.date_order}
            lists += [(other, replace(found, **marks)) for other, found in others if set(NEEDED) <= {*found.meanings}]  # type: ignore[arg-type]
            notes += unread_sheets_note(file.sheets, [listed for listed, _ in lists])
        try:
            rows = [ship for pair in lists for ship in read_fleet(*pair, notes, answers, questions, needed)]
        except InputError as error:
            return Reading(None, "Nothing can be imported yet.", [Problem(str(error))])
        ships, questions = one_for_each_ship(rows), questions[:_MOST_QUESTIONS]
        faults = [fault for ship in rows for fault in ship.faults]
        problems = [Problem(fault.message) for fault in faults if fault.severity == "error"]
        notes += [fault.message for fault in faults if fault.severity != "error"]
        if len(questions) < _MOST_QUESTIONS and any(question.key not in answers for question in questions):
            return Reading(None, "Answer the questions above.", (), notes, choices=questions)
        sheets = f" from {len(lists)} sheets" if len(lists) > 1 else ""
        return Reading(ships, f"Read{sheets}: {counted(len(ships), 'ship')}.", problems, notes, choices=questions)

    meanings = sorted((plain_symbols(spec.title), name) for name, spec in columns_of(FleetRow).items())
    action = "Show the differences…" if updating else "Create the projects…"
    importer = Importer("Import: fleet list", fleet_layout, read, meanings, (action,), describe=describe)
    chosen = preview(parent, importer, file)
    return chosen[0] if chosen else None
