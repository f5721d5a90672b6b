"""A fleet's deadlines, each with its ships."""

from collections.abc import Callable, Sequence

from seemp_studio.files import write_file
from seemp_studio.fleet.calendar import calendar_bytes, fleet_deadlines
from seemp_studio.fleet.members import Member, safe_stem
from seemp_studio.gui.fleet.ships import urgency
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.widgets import Cell, RowTable, ask, button, hint, row, run_task
from seemp_studio.model import clock
from seemp_studio.model.dates import long_date
from seemp_studio.model.numbers import counted

_MOST_LINES, _NAMED = 40, 5


class Deadlines(Part):
    def __init__(
        self, members: Callable[[], Sequence[Member]], fleet: Callable[[], str], tell: Callable[[str], None]
    ) -> None:
        super().__init__()
        self._members, self._fleet, self._tell = members, fleet, tell
        self.table = RowTable("Deadlines", ["When", "Date", "What is due", "Ships", "Rule"], stretch=3)
        self.export, self._about = button("Export as a calendar…", self._export), hint()
        self._about.setWordWrap(False)
        self.box.addLayout(row(self._about, None, self.export))
        self.box.addWidget(self.table)

    def refresh(self) -> None:
        members, today = self._members(), clock.today()
        found = fleet_deadlines(members)
        lines: list[list[Cell | str]] = []
        for deadline, ships in list(found.items())[:_MOST_LINES]:
            names = [ship.name for ship in ships]
            some = ", ".join(names[:_NAMED]) + f" and {len(names) - _NAMED} more" * (len(names) > _NAMED)
            who = Cell(f"All {len(names)}" if len(names) == len(members) > 1 else some, tip=", ".join(names[:80]))
            when = Cell(deadline.when(today).capitalize(), urgency(deadline.due), chip=True)
            lines.append([when, long_date(deadline.due), deadline.task, who, Cell(deadline.clause, "note")])
        self.table.show_rows(lines)
        later = f" The first {_MOST_LINES} are shown." if len(found) > _MOST_LINES else ""
        self._about.setText(f"{counted(len(found), 'deadline')}, for Outlook or any other calendar.{later}")
        self.export.setEnabled(bool(found))

    def _export(self) -> None:
        members, fleet = self._members(), self._fleet()
        path = ask.file_to_save(self, "Export the deadlines", f"{safe_stem(fleet)}-deadlines", ("Calendar", ".ics"))

        def write(_: object) -> bool:
            assert path is not None
            write_file(path, calendar_bytes(members, fleet, clock.today()))
            return True

        if path and run_task(self, "Writing the calendar", write):
            self._tell(f"The deadlines were written to {path}.")
