"""A log's first reports, by which its columns are judged."""

from collections.abc import Sequence
from functools import cached_property
from itertools import islice, pairwise

from seemp_studio.model.log import Quantity
from seemp_studio.tables.files import Sheet, decimal_marks, filled, is_total, looks_like_date
from seemp_studio.tables.lists import Heading
from seemp_studio.tables.logs.columns._claims import Claim, claim_of
from seemp_studio.tables.logs.columns._header import is_header
from seemp_studio.tables.logs.columns._roles import Role
from seemp_studio.tables.logs.columns._terms import said_by
from seemp_studio.tables.logs.columns._values import Values, middle

_ROWS = 200


class Sample:
    """Each column's heading, what it claims, and its values. The deciding steps amend `claims`."""

    def __init__(self, sheet: Sheet, first_row: int, headings: Sequence[Heading], own_fuels: Sequence[str]) -> None:
        self.headings, self.own_fuels = headings, own_fuels
        self.said = [said_by(heading, own_fuels) for heading in headings]
        self.claims = [claim_of(said) for said in self.said]
        self.columns = range(len(headings))
        # The columns that the user has said what they are.
        self.settled: set[int] = set()
        self._sheet, self._first_row = sheet, first_row
        self._values: dict[int, Values] = {}
        self.all_rows = self._reports()
        self.rows = self._of_one_ship(self.all_rows)
        marks = decimal_marks({cell for row in self.rows[:20] for cell in row})
        self._mark = next(iter(marks)) if len(marks) == 1 else "." if sheet.separator == "," else ""
        days = next((self.values(column).days for column in self.claiming(Role.DATE, Role.START)), [])
        if len(days) > 1 and days[0] > days[-1]:
            self.rows, self._values = self.rows[::-1], {}

    def _reports(self) -> list[list[str]]:
        width, rows = len(self.headings), []
        dated = self.claiming(Role.DATE, Role.START)
        for row in islice(self._sheet.rows, self._first_row, None):
            if not any(row):
                continue
            padded = row + [""] * (width - len(row))
            if any(padded[column][:1].isdigit() for column in dated):
                rows.append(padded)
            elif rows and is_header(row) and not any(map(looks_like_date, row)):
                break
            elif len(filled(row)) > 1 and not is_total(row) and "total" not in filled(row)[0].lower():
                rows.append(padded)
            if len(rows) == _ROWS:
                break
        return rows

    def _of_one_ship(self, rows: list[list[str]]) -> list[list[str]]:
        """A stock falls from row to row only within one ship."""
        for column in self.claiming(Role.IMO, Role.SHIP):
            if rows and all(row[column] for row in rows):
                return [row for row in rows if row[column] == rows[0][column]]
        return rows

    def values(self, column: int) -> Values:
        if column not in self._values:
            cells = [row[column] for row in self.rows]
            if not set(cells) - {"", "0", "0.0", "0,0", "0.00", "0,00", "-"}:
                cells = self._later(column) or cells
            self._values[column] = Values(cells, self._mark)
        return self._values[column]

    def _later(self, column: int) -> list[str]:
        """A column that is empty at first may be used further down, or by another ship."""
        if len(self.all_rows) < _ROWS:
            cells = (row[column] for row in self.all_rows)
        else:
            cells = (row[column] for row in islice(self._sheet.rows, self._first_row, None) if len(row) > column)
        found = list(islice((cell for cell in cells if cell.strip("0.,- ")), len(self.rows)))
        return found + [""] * (len(self.rows) - len(found)) if found else []

    def claiming(self, *meanings: str | None) -> list[int]:
        return [column for column in self.columns if self.claims[column].meaning in meanings]

    def give(self, column: int, meaning: str | None, reason: str = "") -> None:
        if column not in self.settled:
            self.claims[column] = Claim(meaning, self.claims[column].rank, reason=reason)

    def keep_best(self, columns: Sequence[int], reason: str) -> list[int]:
        """Drops all but the user's choice, or else those of the highest rank."""
        top = max((self.claims[column].rank for column in columns), default=0)
        best = [column for column in columns if column in self.settled]
        best = best or [column for column in columns if self.claims[column].rank == top]
        for column in set(columns) - set(best):
            self.give(column, None, reason)
        return best

    @cached_property
    def days_a_row(self) -> float:
        """How long a report may be, at the least a day. For use once the dates are decided."""
        if self.claiming(Role.MONTH) and not self.claiming(Role.DAY):
            return 31
        if self.claiming(Role.DAY):
            return 1
        days = [self.values(column).days for column in self.claiming(Role.START) + self.claiming(Role.DATE)]
        if len(days) == 2 and days[1]:
            return max(1, *(abs(end - start) for start, end in zip(*days, strict=False)), 1)
        apart = [after - before for before, after in pairwise(sorted(set(days[0])))] if days else []
        lengths = [middle(self.values(column).amounts) / 24 for column in self.claiming(Role.DURATION)]
        if len(self.rows) == 1:
            # Nothing but its distance tells how long a lone report is.
            lengths += [middle(self.values(column).amounts) / 200 for column in self.claiming(Quantity.DISTANCE)]
        return max(middle(apart), 1, *lengths)
