"""The electric power table, with each load's result beside it."""

from dataclasses import replace

from seemp_studio.eexi.machinery import power_table
from seemp_studio.gui.forms.rows_model import RowsModel
from seemp_studio.gui.forms.table_model import Column
from seemp_studio.gui.widgets import tooltip
from seemp_studio.model.numbers import figure

_RESULT = Column(
    "needed_kw",
    "Load at\nsea (kW)",
    tooltip("Units × Pr × kl × kd × kt. This is what is summed.", "MEPC.212(63) appendix 2, 4.14"),
    7,
    numeric=True,
    calculated=True,
)
# Each heading in words, with IMO's symbol, and the column's width in letters.
_HEADINGS = {
    "ref": ("Id", 3),
    "group": ("Group", 14),
    "description": ("Description", 23),
    "tag": ("Tag", 5),
    "circuit": ("Circuit", 5),
    "pm_kw": ("Driven\nPm (kW)", 6),
    "motor_kw": ("Motor\n(kW)", 6),
    "efficiency": ("Motor\nefficiency", 6),
    "pr_kw": ("Rated\nPr (kW)", 6),
    "kl": ("Load\nfactor kl", 5),
    "kd": ("Duty\nfactor kd", 5),
    "kt": ("Time\nfactor kt", 5),
    "ku": ("Stated use\nfactor ku", 5),
    "pload_kw": ("Stated\nload (kW)", 6),
    "installed": ("Units\ninstalled", 4),
    "running": ("Units\nrunning", 4),
    "note": ("Note", 30),
}


class LoadsModel(RowsModel):
    frozen = 4

    def read_state(self) -> tuple[list[Column], int]:
        columns, size = super().read_state()
        self._needed = {result.row: result.needed_kw for result in power_table(self.place.value).loads}
        worded = [
            replace(column, title=_HEADINGS[column.key][0], letters=_HEADINGS[column.key][1])
            if column.key in _HEADINGS
            else column
            for column in columns
        ]
        return [*worded[: self.frozen - 1], _RESULT, *worded[self.frozen - 1 :]], size

    def text(self, row: int, column: int) -> str:
        if self.columns[column].calculated:
            needed = self._needed.get(row)
            return "" if needed is None else figure(needed, 1)
        return super().text(row, column)

    def display(self, row: int, column: int) -> str:
        """A third is shown as 0.333, and edited in full."""
        value = getattr(self.place.value[row], self.columns[column].key, None) if row < len(self.place.value) else None
        return figure(round(value, 3)) if isinstance(value, float) else self.text(row, column)
