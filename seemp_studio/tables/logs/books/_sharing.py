"""Sharing the sheets of several logs out among the ships of a fleet, by IMO number or name."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from seemp_studio.model.numbers import counted
from seemp_studio.tables.files import Progress, Sheet, looks_like_date, no_progress
from seemp_studio.tables.lists import Hints
from seemp_studio.tables.logs.books._mappings import Mappings
from seemp_studio.tables.logs.books._sheets import SheetRead, laid_out, upright
from seemp_studio.tables.logs.columns import Role, is_figures
from seemp_studio.tables.logs.rows import (
    Context,
    Named,
    Need,
    by_caption,
    imo_in,
    in_columns,
    in_title,
    is_ship,
    lacking,
    mentions,
    name_key,
    title_lines,
)


@dataclass(frozen=True)
class Unmatched:
    """Reports that are for none of the ships. `key` is what the user's choice of a ship is kept under."""

    key: str
    where: str
    text: str

    def __str__(self) -> str:
        return f"{self.where}: {self.text}"


@dataclass
class Shares:
    """By the place of each ship in the list: its sheets, and the answers that make their rows its own."""

    sheets: dict[int, list[Sheet]] = field(default_factory=dict)
    answers: dict[int, dict[str, str]] = field(default_factory=dict)
    unmatched: list[Unmatched] = field(default_factory=list)

    def give(self, place: int, sheet: Sheet, named: Named | None) -> None:
        if all(sheet is not other for other in self.sheets.setdefault(place, [])):
            self.sheets[place].append(sheet)
        self.answers.setdefault(place, {}).update({f"ship:{named.key}": "this"} if named else {})


def _matching(named: Named, ships: Sequence[Named], chosen: dict[str, int]) -> list[int]:
    if named.key in chosen:
        return [chosen[named.key]]
    fitting = [place for place, ship in enumerate(ships) if is_ship(named, ship.imo, ship.name)]
    return [place for place in fitting if named.imo and imo_in(ships[place].imo)] or fitting


def _mentioned(text: str, ships: Sequence[Named]) -> list[int]:
    """“Amber Tern II” in a file's name is not “Amber Tern”."""
    numbers = set(re.findall(r"(?<!\d)\d{7}(?!\d)", text))
    if by_number := [place for place, ship in enumerate(ships) if imo_in(ship.imo) in numbers]:
        return by_number
    found = {place: name_key(ship.name) for place, ship in enumerate(ships) if mentions(text, ship.name)}
    return [place for place, key in found.items() if not any(key in other and key != other for other in found.values())]


def _in_rows(laid: SheetRead) -> Counter[Named]:
    at = {meaning: column for column, meaning in enumerate(laid.layout.meanings)}
    width = len(laid.layout.meanings)
    rows = [row + [""] * (width - len(row)) for row in laid.sheet.rows[laid.layout.first_row :] if any(row)]
    if dated := [at[role] for role in (Role.DATE, Role.START) if role in at]:
        dates = set(filter(looks_like_date, {row[dated[0]] for row in rows}))
        rows = [row for row in rows if row[dated[0]] in dates] or rows
    imos, names = ([row[at[role]] for row in rows] if role in at else [] for role in (Role.IMO, Role.SHIP))
    numbers = (
        [number for number, row in enumerate(laid.sheet.rows) if number >= laid.layout.first_row and is_figures(row)]
        if not imos + names
        else []
    )
    return Counter(ship for ship in in_columns(imos, names) or by_caption(laid.sheet, laid.layout, numbers) if ship.key)


def _why(places: Sequence[int]) -> str:
    return "several ships of the fleet fit" if places else "no ship of the fleet has this name or number"


def share_out(
    files: Sequence[Sequence[Sheet]],
    ships: Sequence[Named],
    mappings: Mappings | None = None,
    chosen: dict[str, int] | None = None,
    progress: Progress = no_progress,
) -> Shares:
    """A sheet is for the ships in its column, or else for the one in its title, its tab's name or its file's name."""
    shares, chosen = Shares(), chosen or {}
    for number, sheets in enumerate(files):
        progress(number / len(files))
        owners, nameless, unmatched_before = set[int](), [], len(shares.unmatched)
        for sheet in sheets:
            laid = laid_out(upright(sheet), Context(), Hints(), mappings or {})
            found = _share_sheet(shares, sheet, laid, ships, chosen)
            if found is None:
                nameless.append((sheet, laid))
            owners |= set(found or ())
        file_name = sheets[0].file_name if sheets else ""
        key = f"file:{file_name}"
        has_strangers = len(shares.unmatched) > unmatched_before
        places = (
            [chosen[key]] if key in chosen else _mentioned(file_name, ships) or ([] if has_strangers else list(owners))
        )
        if len(places) == 1:
            for sheet, _ in nameless:
                shares.give(places[0], sheet, None)
        elif held := [
            sheet
            for sheet, laid in nameless
            if (laid.may_hold_reports and not laid.is_called_summary) or len(nameless) == len(sheets)
        ]:
            where = file_name if len(held) == len(sheets) else ", ".join(sheet.name for sheet in held[:3])
            shares.unmatched.append(Unmatched(key, where, "it names no ship of the fleet."))
    return shares


def _share_sheet(
    shares: Shares, sheet: Sheet, laid: SheetRead, ships: Sequence[Named], chosen: dict[str, int]
) -> list[int] | None:
    """The ships that it went to; None if it names none."""
    top = min(laid.layout.header_rows, default=0)
    named: dict[Named, int] = dict(_in_rows(laid))
    if named and not laid.may_hold_reports and Need.DATE in lacking(laid.layout):
        return []
    titled = None if named else in_title(sheet, top)
    if not named and not (titled and titled.is_sure):
        title = " ".join([sheet.title, *(" ".join(cells) for cells in title_lines(sheet, top))])
        if len(places := _mentioned(title, ships)) == 1:
            shares.give(places[0], sheet, titled)
            return places
    given = []
    for ship, rows in (named or ({titled: 0} if titled else {})).items():
        places = _matching(ship, ships, chosen)
        if len(places) == 1:
            shares.give(places[0], sheet, ship)
            given += places
        elif ship.is_sure:
            what = f"{counted(rows, 'row')} of {ship}" if rows else f"the log of {ship}"
            shares.unmatched.append(Unmatched(ship.key, sheet.name, f"{what}; {_why(places)}."))
    return given if given or named or (titled and titled.is_sure) else None
