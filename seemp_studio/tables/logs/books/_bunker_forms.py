"""Bunker summaries with a column for each fuel, as in MEPC.348(78) appendix 1."""

import re
from collections.abc import Sequence

from seemp_studio.model.numbers import readings
from seemp_studio.model.operation import BunkerEntry, Movement
from seemp_studio.model.values import find_option
from seemp_studio.tables.files import Sheet, bare, filled, looks_like_date
from seemp_studio.tables.lists import find_layout
from seemp_studio.tables.logs.columns import ASK, BY_ROW, Amount, Flow, Role, claim_of, find_log_layout, said_by

_STOCK = "stock"
_SECTIONS = (("remaining", _STOCK), ("other corrections", Movement.CORRECTION.label), ("bdn", Movement.DELIVERY.label))


def one_entry_a_row(sheet: Sheet, own_fuels: Sequence[str] = ()) -> Sheet:
    """The sheet itself if it already has that form."""
    if {"fuel", "mass_t"} <= set(find_layout(sheet, BunkerEntry).meanings):
        return sheet
    layout = find_log_layout(sheet, own_fuels)
    fuels = {}
    for column, heading in enumerate(layout.headings):
        # “Fuel oil type” spans the fuels in IMO's form, and is no column of names.
        name = re.sub(r"(?i)fuel oil type\W*mass", "", heading.text)
        claim = claim_of(said_by(name, own_fuels))
        found = Amount.parse(claim.meaning)
        is_strange = claim.is_open or (not said_by(name, own_fuels).fuel_name and not heading.is_mass)
        if found and found.flow in (Flow.BURNT, Flow.RECEIVED) and found.fuel != BY_ROW and not is_strange:
            fuels[column] = found.fuel.removeprefix(ASK)
    units = {layout.headings[column].unit for column in fuels} - {""}
    if Role.DATE not in layout.meanings or not fuels or len(units) > 1:
        return sheet
    day = layout.meanings.index(Role.DATE)
    rows, section, stock_days = (
        [[layout.headings[day].text, "Entry", "Fuel", f"Mass ({next(iter(units), 't')})", "Note"]],
        Movement.DELIVERY.label,
        0,
    )
    for row in sheet.rows[layout.first_row :]:
        cells = row + [""] * (len(layout.headings) - len(row))
        if not looks_like_date(cells[day]):
            title = " ".join(filled(row)[:1]).lower()
            if any(char.isalpha() for char in title) and not re.match(r"\d+\W\w+\W\d+", title):
                section = next((kind for word, kind in _SECTIONS if word in title), section)
                continue
        words = [
            cell.strip() for column, cell in enumerate(cells) if column != day and column not in fuels and cell.strip()
        ]
        stated = next((word for word in words if find_option(word, Movement)), None)
        movement = stated or section
        if movement == _STOCK:
            movement, stock_days = (Movement.CLOSING if stock_days % 2 else Movement.OPENING).label, stock_days + 1
        note = "; ".join(word for word in words if word is not stated)
        for column, fuel in fuels.items():
            is_zero = set(readings(bare(cells[column])).values()) == {0}
            if cells[column].strip() and not (is_zero and movement == Movement.DELIVERY.label):
                rows.append([cells[day], movement, fuel, cells[column], note])
    return Sheet(sheet.name, rows, sheet.separator, sheet.guessed_encoding)
