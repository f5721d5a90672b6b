"""Which rows under a log's header are reports, and the date of each."""

import re
from collections.abc import Container, Mapping, Sequence
from itertools import compress
from operator import itemgetter
from typing import NamedTuple

from seemp_studio.model.log import Quantity, Remark
from seemp_studio.model.numbers import readings
from seemp_studio.model.values import YES, squash
from seemp_studio.rules.vocabulary import lookup
from seemp_studio.tables.files import (
    Problem,
    Sheet,
    bare,
    broken_problem,
    filled,
    is_broken,
    is_comment,
    is_total,
    looks_like_date,
    month_of,
    says_nothing,
    skipped_note,
)
from seemp_studio.tables.logs.columns import Flow, LogLayout, Role, amount_of, is_header, middle, said_by
from seemp_studio.tables.logs.rows._result import NewHeaderError, StopError
from seemp_studio.tables.logs.rows._row_labels import rows_beside_the_burn

# In a longer sheet, only the columns that are read are searched for the label of a total.
_SEARCHED_ROWS = 5000
_FOOTER_ROWS = 40
_TOTAL_WORD = re.compile(r"(?i)tot|\bsum|gesamt|average|toplam|合计|итого")
_CARRIED = re.compile(r"(?i)\b(?:[bc]\W?f(?:wd)?|(?:brought|carried) (?:forward|over)|übertrag)\b")


def skip_key(row: Sequence[str]) -> str:
    """An undated row is known by its label, which the next file may have too; any other by all its cells."""
    if row and squash(row[0]).isalpha() and not any(map(looks_like_date, row)):
        return f"skip:label {squash(row[0])[:60]}"
    return "skip:" + squash("".join(row))[:120]


class TotalRow(NamedTuple):
    """`after` is the number of reports above it."""

    number: int
    after: int
    cells: list[str]


def _is_summing(label: str) -> bool:
    said = said_by(label[:60])
    return (
        said.has("total", "running")
        and not said.has("status", "speed")
        and len(said.unknown) <= 1
        and len(said.terms) < 6
    )


def _is_void(cell: str) -> bool:
    return cell[:1].isalpha() and lookup("event", cell) == "void"


def _is_statistic(label: str) -> bool:
    said = said_by(label[:60])
    return not said.unknown and any(term.meaning == "rate" or term.text in ("min", "max") for term in said.terms)


class Reports:
    """`source` holds each report's row in the sheet, and `dates` the cell that dates it, completed where need be."""

    def __init__(self, sheet: Sheet, layout: LogLayout, answers: Mapping[str, str]) -> None:
        self._sheet, self._layout = sheet, layout
        self._at = {meaning: column for column, meaning in enumerate(layout.meanings) if meaning}
        self.date_column = next(
            self._at[role] for role in (Role.START, Role.DATE, Role.DAY, Role.MONTH) if role in self._at
        )
        self._figures = [
            column
            for column, meaning in enumerate(layout.meanings)
            if meaning in (Quantity.DISTANCE, Role.RUN)
            or ((amount := amount_of(meaning)) and amount.flow in (Flow.BURNT, Flow.RUNNING, Flow.RECEIVED))
        ]
        self.notes: list[str] = []
        self.totals: list[TotalRow] = []
        width = len(layout.headings)
        self.rows = sheet.rows[layout.first_row :]
        self.source: Sequence[int] = range(layout.first_row, len(sheet.rows))
        if set(map(len, self.rows)) != {width}:
            self.rows = [row if len(row) == width else row + [""] * (width - len(row)) for row in self.rows]
        self.dates = self.completed(list(map(itemgetter(self.date_column), self.rows)))
        self._sort_out(answers)

    def completed(self, cells: list[str]) -> list[str]:
        """With the month and year that stand in other columns or in the title."""
        at, calendar = self._at, self._layout.calendar
        if Role.DATE in at or Role.START in at:
            sample = next((cell for cell in cells if any(map(str.isdigit, cell))), "")
            if not calendar or looks_like_date(sample):
                return cells
            whole = {cell: f"{cell} {calendar[-4:]}" for cell in set(cells) if not looks_like_date(cell)}
            return [whole[cell] if looks_like_date(whole.get(cell, "")) else cell for cell in cells]
        month, year, dates = calendar[:-4].strip(), calendar[-4:], []
        for cell, row in zip(cells, self.rows, strict=True):
            month = (row[at[Role.MONTH]].strip() if Role.MONTH in at else "") or month
            year = (row[at[Role.YEAR]].strip() if Role.YEAR in at else "") or year
            first = month_of(month) or month_of(f"{month} {year}")
            if Role.DAY not in at:
                dates.append(first.isoformat() if first and cell.strip() and not looks_like_date(cell) else cell)
            else:
                dates.append(f"{first:%Y-%m}-{cell.strip():0>2}" if first and cell.strip().isdigit() else cell)
        return dates

    def _sort_out(self, answers: Mapping[str, str]) -> None:
        dates, rows = self.dates, self.rows
        # Nearly every date starts with a digit; only the other rows need a closer look.
        if len(rows) > _SEARCHED_ROWS:
            is_plain = all(map(str.isdigit, set(map(itemgetter(slice(1)), dates))))
            odd = set() if is_plain else {cell for cell in set(dates) if not cell[:1].isdigit()}
        else:
            odd = set(dates)
        undated = {cell for cell in odd if not looks_like_date(cell)}
        labelled = self._labelled_totals()
        skipped = self._unused_end() | self._skipped_by_user(answers) | self._withdrawn() | self._not_burnt()
        closer = labelled | ({place for place, cell in enumerate(dates) if cell in undated} if undated else set())
        left_out = set(skipped)
        for place in sorted(closer - skipped):
            if not self._is_report(place, place in labelled):
                left_out.add(place)
        if left_out:
            keep = [place not in left_out for place in range(len(rows))]
            self.totals = [total._replace(after=sum(keep[: total.after])) for total in self.totals]
            self.rows, self.dates = list(compress(rows, keep)), list(compress(dates, keep))
            self.source = list(compress(self.source, keep))

    def _skipped_by_user(self, answers: Mapping[str, str]) -> set[int]:
        if not any(key.startswith("skip:") for key in answers):
            return set()
        skipped = {place for place, row in enumerate(self.rows) if any(row) and answers.get(skip_key(row))}
        self.notes += [f"Row {self.source[place] + 1} is skipped, as you chose." for place in sorted(skipped)]
        return skipped

    def _withdrawn(self) -> set[int]:
        found = set[int]()
        for column, heading in enumerate(self._layout.headings):
            is_ticked = any(map(_is_void, heading.words)) and len({*heading.words} - {"is", "report", "flag"}) == 1
            if is_ticked or said_by(heading).has("status", "event", "type", "report"):
                cells = list(map(itemgetter(column), self.rows))
                void = {cell for cell in set(cells) if _is_void(cell) or (is_ticked and squash(cell) in YES)}
                found.update(place for place, cell in enumerate(cells if void else ()) if cell in void)
        if found:
            self.notes.append(f"Reports that are marked as rejected or cancelled are skipped: {len(found):,}.")
        return found

    def _not_burnt(self) -> set[int]:
        found = set[int]()
        for label, places in rows_beside_the_burn(self._layout, self.rows, self.dates):
            self.notes.append(f"Rows for “{label[:60]}” are no fuel burnt, and are skipped: {len(places):,}.")
            found.update(places)
        return found

    def _labelled_totals(self) -> set[int]:
        """Rows, dated or not, that are totals by a label outside the date's column or by their size."""
        found, suspects = set[int](), set[int]()
        is_short = len(self.rows) <= _SEARCHED_ROWS
        for column, meaning in enumerate(self._layout.meanings):
            is_text = meaning in (Remark.EVENT, Role.STATUS, Role.CONSUMER) or str(meaning).startswith("name:")
            if is_text or (is_short and meaning in (None, Remark.REMARKS, Role.SHIP, Role.TIME)):
                cells = list(map(itemgetter(column), self.rows))
                texts = {cell: is_total([cell]) for cell in set(cells) if _TOTAL_WORD.search(cell)}
                for place in (place for place, cell in enumerate(cells if texts else ()) if cell in texts):
                    (found if texts[cells[place]] else suspects).add(place)
        if is_short and Quantity.DISTANCE in self._at:
            miles = [self._value(row, self._at[Quantity.DISTANCE]) for row in self.rows]
            usual = middle(list(filter(None, miles)))
            suspects.update(place for place, own in enumerate(miles) if own > 2.5 * usual)
        for place in sorted(suspects):
            if self._adds_up(place, found):
                found.add(place)
        return found

    def _unused_end(self) -> set[int]:
        """A form's last rows, whose dates or formulas are filled in ahead."""
        place, dated = len(self.rows), 0
        distance = self._at.get(Quantity.DISTANCE)
        unused = set()
        while place and self._figures:
            place -= 1
            row = self.rows[place]
            if not looks_like_date(self.dates[place]):
                continue
            is_blank = distance is None or says_nothing(row[distance])
            if not is_blank or any(row[column].strip("0.,- ") for column in self._figures):
                break
            if any(row[column].strip() for column in self._stock_columns()) and distance is None:
                break
            unused.add(place)
            dated += 1
        if dated:
            self.notes.append(f"The last {dated:,} dated rows have no figures, and were skipped.")
        return unused

    def _stock_columns(self) -> list[int]:
        return [column for column, meaning in enumerate(self._layout.meanings) if str(meaning).startswith("stock")]

    def _is_report(self, place: int, is_labelled: bool) -> bool:
        """For a row with no date. One that goes on with the date above it is given that."""
        row, number, date = self.rows[place], self.source[place], self.dates[place]
        cells = filled(row)
        if not cells or any(filled(header) == cells for header in self._sheet.rows[: self._layout.first_row]):
            return False
        if is_header(row) and not is_labelled and len(cells) > 1:
            raise NewHeaderError(Problem("another table, with other headings, starts here.", number))
        texts = [cell for cell in cells if not readings(bare(cell)) and not says_nothing(cell)]
        has_figures = any(any(readings(bare(row[column])).values()) for column in self._figures)
        is_summed = bool(texts) and _is_summing(texts[0]) and (row[0].strip() == texts[0] or not has_figures)
        if is_labelled or is_total(row) or is_total([date]) or _is_summing(date) or is_summed:
            if has_figures and not re.search(r"(?i)av(?:era)?ge?|mean", " ".join(texts[:2])):
                self.totals.append(TotalRow(number, place, row))
            return self._skip(number, cells, quietly=has_figures)
        is_aside = is_comment(row) or (texts and (_CARRIED.search(texts[0]) or _is_statistic(texts[0])))
        if is_aside or not any(row[column].strip("0.,- ") for column in self._figures):
            return self._skip(number, cells, quietly=not any(map(str.isdigit, "".join(cells))))
        if is_broken(date):
            raise StopError(broken_problem(self._sheet, number, self.date_column, self._heading))
        if not any(map(str.isdigit, "".join(row[column] for column in self._figures))):
            return self._skip(number, cells)
        if not date.strip() and place and looks_like_date(self.dates[place - 1]) and self._goes_on(row):
            self.dates[place] = self.dates[place - 1]
            for role in (Role.TIME, Role.START_TIME, Role.DATE):
                if role in self._at and not row[self._at[role]].strip() and self._names_a_part(row):
                    self.rows[place] = row = [*row]
                    row[self._at[role]] = self.rows[place - 1][self._at[role]]
            return True
        if self._is_footer(place):
            return self._skip(number, cells)
        if self._adds_up(place):
            self.totals.append(TotalRow(number, place, row))
            return self._skip(number, cells)
        message = (
            f"“{date}” is not a date." if date.strip() else "the date is missing. If this row is a total, label it so."
        )
        raise StopError(Problem(message, number, self.date_column, self._heading))

    @property
    def _heading(self) -> str:
        return self._layout.headings[self.date_column].text

    def _is_footer(self, place: int) -> bool:
        """A line of working under the reports, such as the CO₂ factor, set off by a blank row or a total."""
        label = self.dates[place].strip()
        if not label[:1].isalpha() or len(re.findall(r"\d+", label)) > 1 or len(self.dates) - place > _FOOTER_ROWS:
            return False
        last = next((row for row in range(len(self.dates) - 1, -1, -1) if looks_like_date(self.dates[row])), place)
        is_set_off = any(not any(row) or is_total(row) for row in self.rows[last + 1 : place])
        return last < place and is_set_off

    def _skip(self, number: int, cells: list[str], quietly: bool = False) -> bool:
        if not quietly:
            self.notes.append(skipped_note(number, cells))
        return False

    def _names_a_part(self, row: list[str]) -> bool:
        return any(
            row[column].strip()
            for meaning, column in self._at.items()
            if meaning.startswith("name:") or meaning in (Role.CONSUMER, Role.ENTRY)
        )

    def _goes_on(self, row: list[str]) -> bool:
        """A date in merged cells stands only in the first of its rows."""
        own = (Role.TIME, Remark.EVENT, Role.STATUS)
        return self._names_a_part(row) or any(row[self._at[role]].strip() for role in own if role in self._at)

    @staticmethod
    def _value(row: list[str], column: int) -> float:
        """1,250 is taken for a thousand and more, as in a total."""
        return max(readings(bare(row[column])).values(), default=0)

    def _adds_up(self, place: int, totals: Container[int] = ()) -> bool:
        """Whether a row holds the sums of two or more reports right above it."""
        stated = {column: readings(bare(self.rows[place][column])).values() for column in self._figures}
        sums = {column: 0.0 for column, values in stated.items() if any(values)}
        above = (row for row in range(place - 1, max(place - _SEARCHED_ROWS, -1), -1) if row not in totals)
        for count, row in enumerate(row for row in above if looks_like_date(self.dates[row])):
            for column in sums:
                sums[column] += min(readings(bare(self.rows[row][column])).values(), default=0)
            if any(total > 1.01 * max(stated[column]) + 0.1 for column, total in sums.items()):
                return False
            agree = (any(abs(own - total) <= 0.001 * total + 0.06 for own in stated[at]) for at, total in sums.items())
            if count and sums and all(agree):
                return True
        return False
