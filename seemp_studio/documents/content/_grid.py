"""A table of the annual report, as the printed report and its workbook both take it."""

from dataclasses import dataclass

from seemp_studio.model.log import moment
from seemp_studio.model.numbers import figure
from seemp_studio.working.quantity import Quantity

NOT_RECORDED = "Not recorded"


@dataclass(frozen=True)
class Figure:
    value: float | None
    decimals: int | None = None

    def __str__(self) -> str:
        return figure(self.value, self.decimals)


Cell = str | Figure


@dataclass(frozen=True)
class Grid:
    """With no `header`, each row is a label and its value. `totals` are the places of the rows that are sums."""

    rows: list[list[Cell]]
    header: tuple[str, ...] = ()
    remark: str = ""
    totals: tuple[int, ...] = ()

    @property
    def numeric(self) -> list[bool]:
        return [
            title.endswith("(hh:mm)") or any(isinstance(row[column], Figure) for row in self.rows)
            for column, title in enumerate(self.header)
        ]

    @property
    def widths(self) -> str:
        """In letters: room for the longest word of a column, and some for its longest text."""

        def width(column: int) -> int:
            texts = [str(row[column]) for row in self.rows]
            longest_word = max(
                len(word) for text in (self.header[column], "....", *texts) for word in text.split() or [""]
            )
            return max(longest_word, min(max(map(len, texts), default=0), 28)) + 3

        return " ".join(str(width(column)) for column in range(len(self.header)))


def cell_of(quantity: Quantity | None, decimals: int, otherwise: str = NOT_RECORDED) -> Cell:
    return Figure(quantity.value, decimals) if quantity and quantity.known else otherwise


def clock(hours: float | None) -> str:
    return "" if hours is None else "{}:{:02}".format(*divmod(round(60 * hours), 60))


def when(minute: int) -> str:
    return f"{moment(minute):%d/%m/%Y %H:%M}"
