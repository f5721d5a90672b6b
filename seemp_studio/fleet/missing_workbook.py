"""The workbook in which an owner fills in what is missing, going out and coming back."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from seemp_studio.errors import InputError
from seemp_studio.fleet.batch import Detail, Outcome, Step
from seemp_studio.fleet.changes import changed, same_ship
from seemp_studio.fleet.members import Member
from seemp_studio.fleet.missing import Wanted, is_field, text_at, typed
from seemp_studio.model.fields import Kind
from seemp_studio.model.paths import get, split
from seemp_studio.model.project import Project
from seemp_studio.model.values import NUMERIC, complaint, squash
from seemp_studio.tables.files import Sheet, bare, broken_problem, is_broken, new_workbook, says_nothing, write_cell
from seemp_studio.tables.workbooks.values import Native

_FORM, _SENT, _LISTS = "To fill in", "As sent", "Choices"
_MARK = "SEEMP Studio: entries asked for"
_SHIP, _NUMBER = "Ship", "IMO"
_NOT_ASKED = "–"
_HEADER_ROW = 3
_GUIDE = (
    "Please fill in the yellow cells. White cells show what we have: correct any that is wrong. Grey cells do not "
    "apply. Rows may be sorted, but leave the headings as they are."
)

# For each ship's file, the text that came back by the path of its field.
Returned = dict[Path, dict[str, str]]


def _advice(wanted: Wanted) -> str:
    spec = wanted.spec
    form = {Kind.DATE: " As 2026-03-31.", Kind.FLAG: " Yes or no."}.get(spec.kind, "")
    if spec.kind is Kind.CHOICES:
        form = f" One or more, with ; between: {'; '.join(option.label for option in spec.options)}."
    return f"{spec.help}{form}" + f" See: {spec.found_in}." * bool(spec.found_in)


def workbook_bytes(
    projects: Sequence[Project], missing: Sequence[set[str]], columns: Sequence[Wanted], fleet: str
) -> bytes:
    """A hidden sheet keeps each column's field and what was sent, so that only the owner's own entries come back."""
    stream = io.BytesIO()
    book = new_workbook(stream)
    form, sent, lists = (book.add_worksheet(name) for name in (_FORM, _SENT, _LISTS))
    sent.hide()
    lists.hide()

    def style(**look: object) -> Any:
        return book.add_format({"border": 1, "border_color": "#C9CFD6", "valign": "top", **look})

    header = style(bold=True, text_wrap=True, bg_color="#1F4E79", font_color="#FFFFFF")
    advice, name = style(text_wrap=True, font_size=8, font_color="#5B6675"), style(bold=True, num_format="@")
    fills = {"asked": "#FFF4C2", "known": "#FFFFFF", "closed": "#E6E9ED"}
    # As text, a type such as 6-12 is not turned into a date.
    cells = {
        (state, is_text): style(bg_color=fill, num_format="@" if is_text else "General", align="left", indent=1)
        for state, fill in fills.items()
        for is_text in (True, False)
    }
    write_cell(form, 0, 0, f"Particulars needed: {fleet}", book.add_format({"bold": True, "font_size": 14}))
    form.merge_range(1, 0, 1, min(len(columns), 4) + 1, _GUIDE, book.add_format({"text_wrap": True, "valign": "top"}))
    form.set_row(1, 48)
    titles = [_SHIP, _NUMBER, *(wanted.title for wanted in columns)]
    for place, (title, path, words) in enumerate(
        zip(titles, [_MARK, "", *(one.path for one in columns)], ["", "", *map(_advice, columns)], strict=True)
    ):
        write_cell(form, _HEADER_ROW - 1, place, words, advice)
        write_cell(form, _HEADER_ROW, place, title, header)
        write_cell(sent, 0, place, path)
        write_cell(sent, 1, place, title)
    for line, (project, lacking) in enumerate(zip(projects, missing, strict=True), 1):
        for place, text in enumerate((project.title, project.ship.imo)):
            write_cell(form, _HEADER_ROW + line, place, text, name)
            write_cell(sent, line + 1, place, text)
        for place, wanted in enumerate(columns, 2):
            known = text_at(project, wanted.path)
            state = "closed" if known is None else "asked" if wanted.path in lacking else "known"
            text = _NOT_ASKED if known is None else known
            is_number = wanted.spec.kind in NUMERIC
            value = float(text) if is_number and text.replace(".", "", 1).isdecimal() else text or None
            write_cell(form, _HEADER_ROW + line, place, value, cells[state, not is_number])
            write_cell(sent, line + 1, place, value)
    _offer_choices(form, lists, columns, len(projects))
    form.set_column(0, 0, 26)
    form.set_column(1, 1, 10)
    form.set_column(2, len(columns) + 1, 24)
    form.set_row(_HEADER_ROW - 1, 56)
    form.set_row(_HEADER_ROW, 32)
    form.freeze_panes(_HEADER_ROW + 1, 1)
    form.set_landscape()
    form.repeat_columns(0)
    book.close()
    return stream.getvalue()


def _offer_choices(form: Any, lists: Any, columns: Sequence[Wanted], ships: int) -> None:
    from xlsxwriter.utility import xl_range_abs

    for place, wanted in enumerate(columns, 2):
        if wanted.spec.kind is Kind.CHOICE:
            options = wanted.spec.options
            lists.write_column(0, place, [option.label for option in options])
            source = f"={_LISTS}!{xl_range_abs(0, place, len(options) - 1, place)}"
            form.data_validation(
                _HEADER_ROW + 1, place, _HEADER_ROW + ships, place, {"validate": "list", "source": source}
            )


def is_returned_workbook(sheets: Sequence[Sheet]) -> bool:
    return any(sheet.rows[0][:1] == [_MARK] for sheet in sheets)


def returned(sheets: Sequence[Sheet], members: Sequence[Member], folder: Path) -> tuple[Returned, list[Step]]:
    """The cells that differ from what was sent, and a step that names each row or column that cannot be placed."""
    sent = next(sheet for sheet in sheets if sheet.rows[0][:1] == [_MARK])
    paths = {squash(title): path for path, title in zip(*sent.rows[:2], strict=True) if is_field(path)}
    as_sent = {(row[0], row[1]): dict(zip(sent.rows[0], row, strict=True)) for row in sent.rows[2:]}
    form, top = _form_in(sheets, sent)
    header = form.rows[top]
    name_at, number_at = header.index(_SHIP), header.index(_NUMBER)
    found: Returned = {}
    unplaced = [
        Step(
            f"Column “{title}”",
            folder,
            Outcome(None, "It was not asked for, or its heading was changed."),
            refused=True,
        )
        for place, title in enumerate(header)
        if title.strip() and squash(title) not in paths and place not in (name_at, number_at)
    ]
    for line, row in enumerate(form.rows[top + 1 :], top + 1):
        before, texts = as_sent.get((row[name_at], row[number_at]), {}), {}
        for place, (title, cell) in enumerate(zip(header, row, strict=True)):
            path = paths.get(squash(title))
            if path is None or (says_nothing(cell) and cell.lower() != "none") or cell.strip() == before.get(path):
                continue
            if is_broken(cell):
                unplaced.append(
                    Step(
                        row[name_at], folder, Outcome(None, str(broken_problem(form, line, place, title))), refused=True
                    )
                )
            else:
                texts[path] = bare(cell) if isinstance(cell, Native) else cell.strip()
        same = same_ship(row[number_at], row[name_at], members) if texts else []
        if len(same) == 1 and same[0].path:
            found.setdefault(same[0].path, {}).update(texts)
        elif texts:
            reason = "Several ships of the fleet fit this row." if same else "No ship of the fleet fits this row."
            unplaced.append(Step(row[name_at] or f"Row {line + 1}", folder, Outcome(None, reason), refused=True))
    return found, unplaced


def _form_in(sheets: Sequence[Sheet], sent: Sheet) -> tuple[Sheet, int]:
    for sheet in (sheet for sheet in sheets if sheet is not sent):
        for line, row in enumerate(sheet.rows[:20]):
            if _SHIP in row and _NUMBER in row:
                return sheet, line
    raise InputError(f"The workbook no longer has the headings “{_SHIP}” and “{_NUMBER}”. Put them back.")


def filled_from(texts: Returned, project: Project, path: Path) -> Outcome:
    """An entry that is no value is named and left out, so that it cannot replace a sound one."""
    after, waiting, refused = project, texts[path], []
    # One entry may open the field of another, as a method does its meters.
    for _ in range(2):
        now = {field: text for field, text in waiting.items() if text_at(after, field) is not None}
        waiting = {field: text for field, text in waiting.items() if field not in now}
        for field, text in now.items():
            tried = typed(after, field, text)
            holder, name = (get(tried, split(field)[0]), split(field)[1]) if tried is not after else (None, "")
            if holder is not None and name in holder.unread:
                refused.append(Detail(Wanted(field).title, "", f"Not taken. {complaint(holder, name)}"))
            else:
                after = tried
    refused += [
        Detail(Wanted(field).title, "", f"Not taken: “{text}” does not apply.") for field, text in waiting.items()
    ]
    outcome = changed(project, after, refused)
    return Outcome(
        outcome.project, outcome.summary.rstrip(".") + f"; {len(refused)} not taken" * bool(refused), outcome.details
    )
