"""Whose log it is: the ships that a sheet names, in a column or in its title."""

import re
from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from seemp_studio.rules.vocabulary import fold, lookup, meanings
from seemp_studio.tables.files import Sheet, filled, month_of
from seemp_studio.tables.logs.columns import LogLayout, Role, said_by
from seemp_studio.tables.logs.rows._result import Choice, Context, Question

THIS = "this"
_PREFIX = re.compile(r"(?i)^\W*(?:m\W{0,2}[vts]|s\W{0,2}s|lpg\W?c|lng\W?c)\b\W*")
_PREFIXED = re.compile(r"\b(?:M[./]?[VS]|M[./]T|m[./][vts]|(?<=^)MT)\b\.?\s+[\"“'‘]?(\w[\w .'’]*)")
_IMO = re.compile(r"(?i)\bimo\W*(?:no|nr|number)?\W*(\d{7})\b")
_LISTED = 5


class Named(NamedTuple):
    """A ship as a file names it. `is_sure` is False for words of a title that only seem to be a name."""

    imo: str = ""
    name: str = ""
    is_sure: bool = True

    @property
    def key(self) -> str:
        return self.imo or name_key(self.name)

    def __str__(self) -> str:
        return f"{self.name} (IMO {self.imo})" if self.name and self.imo else self.name or f"IMO {self.imo}"


def name_key(name: str) -> str:
    return fold(_PREFIX.sub("", name))


def imo_in(cell: str) -> str:
    return re.sub(r"\D", "", re.sub(r"[.,]0+$", "", cell.strip()))


def is_ship(named: Named, imo: str, name: str) -> bool | None:
    """Whether the file means this ship; None if nothing tells. An IMO number counts before a name."""
    if named.imo and imo_in(imo):
        return named.imo == imo_in(imo)
    if name_key(named.name) and name_key(name):
        return name_key(named.name) == name_key(name)
    return None


def _is_title_word(word: str) -> bool:
    return bool(lookup("title", word) or month_of(f"{word} 2020") or re.fullmatch(r"(?i)[qh]?[\d\W]*", word))


def _name_among(text: str) -> str:
    """What is left of a phrase without the words of titles at either end."""
    words = text.split()

    def is_plain(word: str) -> bool:
        said = said_by(word)
        return _is_title_word(word) or said.has(
            "report", "filler", "burnt", "fuel", "voyage", "year", "month", "emission"
        )

    while words and (is_plain(words[0]) or said_by(words[0]).has("ship")):
        words.pop(0)
    # A number may end a name, as in “Tern 2”; a year does not.
    while (
        words
        and is_plain(words[-1])
        and not (re.fullmatch(r"\d{1,2}", words[-1]) and len(words) > 1 and not is_plain(words[-2]))
    ):
        words.pop()
    return " ".join(words).strip("\"“”'‘’ ")


def _before_the_title(text: str) -> str:
    """A name ends where the words of a title begin."""
    words = text.split()
    ends = (
        place
        for place, word in enumerate(words)
        if place
        and (
            said_by(word).has("report", "voyage", "imo", "burnt", "fuel")
            or lookup("title", word) in ("log", "plain", "summary")
            or fold(word) in ("log", "daily")
        )
    )
    return _name_among(" ".join(words[: next(ends, len(words))]))


def _labelled_name(cells: Sequence[str]) -> str:
    for place, cell in enumerate(cells):
        label, _, value = cell.partition(":")
        said = said_by(label[:40])
        if (said.has("ship") and said.only("ship", "name")) or fold(label) in ("mv", "mt", "ms"):
            name = value.strip() or next(iter(cells[place + 1 :]), "")
            if not name.endswith(":") and not re.fullmatch(r"[\W_]*", name):
                return _before_the_title(re.split(r" {2,}| [-–|/] |[,;(]", name)[0]) or name
    return ""


def is_like_a_name(text: str) -> bool:
    """Two or three words with capitals, none of which means anything else."""
    words = text.split()
    is_strange = all(word[0].isupper() and word.isalpha() and not _is_title_word(word) for word in words)
    return 2 <= len(words) <= 3 and is_strange and len(said_by(text).unknown) == len(words)


def _seeming_name(line: str) -> str:
    kinds = (words for words, meaning in meanings("title").items() if meaning == "log" and len(words) > 3)
    if not any(words in fold(line) for words in kinds):
        phrases = map(_name_among, re.split(r" [-–—|/] |[,;()]", line)) if ":" not in line else ()
        return next(filter(is_like_a_name, phrases), "")
    for phrase in re.split(r" [-–—|/] |[:,;()]", line):
        name = _name_among(re.sub(r"(?i)\b(?:noon|log|abstract|engine|deck)\b", " report ", phrase))
        is_company = any(lookup("title", word) == "company" for word in phrase.split())
        if name and not is_company and said_by(name).unknown and len(name.split()) <= 4:
            return name
    return ""


def title_lines(sheet: Sheet, top: int) -> list[list[str]]:
    return [filled(row) for row in sheet.rows[:top] if row and filled(row)][-12:]


def in_title(sheet: Sheet, top: int) -> Named | None:
    """The ship that the rows above the header name."""
    rows = title_lines(sheet, top)
    lines = [" | ".join(cells)[:300] for cells in rows]
    imo = next((match[1] for line in lines if (match := _IMO.search(line))), "")
    prefixed = (_before_the_title(match[1]) for line in lines if (match := _PREFIXED.search(line)))
    name = next(filter(None, [*map(_labelled_name, rows), *prefixed]), "")
    if imo or name:
        return Named(imo, name)
    seeming = next(filter(None, map(_seeming_name, lines)), "")
    return Named("", seeming, is_sure=False) if seeming else None


def by_caption(sheet: Sheet, layout: LogLayout, numbers: Sequence[int]) -> list[Named]:
    """The ship of each of these rows, where lines between the reports name several; else nothing."""
    if len(numbers) == len(sheet.rows) - layout.first_row:
        return []
    others = sorted(set(range(layout.first_row, len(sheet.rows))).difference(numbers))
    captions: dict[int, Named] = {}
    for number in (number for number in others if 0 < len(filled(sheet.rows[number])) <= 4):
        named = in_title(replace(sheet, rows=[sheet.rows[number]]), 1)
        if named and (named.is_sure or _starts_again(sheet, layout, numbers, number)):
            captions[number] = named
    above = sheet.rows[layout.first_row : min(numbers, default=0)]
    first = in_title(sheet, min(layout.header_rows, default=0)) or in_title(replace(sheet, rows=above), len(above))
    if not captions or len({named.key for named in (*captions.values(), *filter(None, [first]))}) < 2:
        return []
    starts = sorted(captions)
    ships = [first or Named("", "the first ship"), *map(captions.__getitem__, starts)]
    alike = {ship.key: ship for ship in ships}
    return [alike[ships[bisect(starts, number)].key] for number in numbers]


def _starts_again(sheet: Sheet, layout: LogLayout, numbers: Sequence[int], caption: int) -> bool:
    """Under a bare name that is a port's the dates go on; under a ship's they come round again."""
    place = bisect(numbers, caption)
    dated = [column for column, meaning in enumerate(layout.meanings) if meaning in (Role.DATE, Role.START)][:1]
    days = [sheet.rows[number][column : column + 1] for number in numbers[: place + 2] for column in dated]
    return len(days) > place + 1 and all(day in days[:place] for day in days[place:])


def mentions(text: str, name: str) -> bool:
    """Whether the name stands in the text as whole words."""
    words = [fold(word) for word in re.findall(r"[^\W_]+", text)]
    key = name_key(name)
    return bool(key) and any(
        "".join(words[start:end]) == key for start in range(len(words)) for end in range(start + 1, start + 7)
    )


def is_accepted(named: Named, context: Context) -> bool | None:
    if context.answers.get(f"ship:{named.key}") == THIS:
        return True
    return is_ship(named, context.imo, context.name)


def own_words(context: Context) -> str:
    return str(Named(imo_in(context.imo), context.name)) if context.imo or context.name else ""


def another_ship(named: Named, context: Context, *sheet_keys: str) -> Question:
    choices = (
        Choice("It is this ship's log all the same", {f"ship:{named.key}": THIS}),
        Choice("It is another ship's: leave it out", dict.fromkeys(sheet_keys, "ignore")),
    )
    text = f"The title names {named}, and this ship is {own_words(context)}."
    hint = f'If it is the same ship, add --ship "{named.imo or named.name}".'
    return Question(f"ship:{named.key}", text, hint, choices)


def which_ship(ships: Sequence[Named], context: Context, column: int | None = None, heading: str = "") -> Question:
    more = f" and {len(ships) - _LISTED} more" if len(ships) > _LISTED else ""
    if all(ship.imo for ship in ships):
        listed = ", ".join(sorted(ship.imo for ship in ships)[:_LISTED])
        text = f"the rows are for IMO {listed}{more}, and this ship's number is {imo_in(context.imo) or 'not given'}."
    else:
        listed = ", ".join(f"“{ship}”" for ship in ships[:_LISTED])
        text = f"the rows are for {listed}{more}, and this ship is {own_words(context) or 'not named'}."
    choices = [Choice(f"This ship is {ship}", {f"ship:{ship.key}": THIS}) for ship in ships]
    if len(ships) > 1:
        choices.append(Choice("They are all this ship", {f"ship:{ship.key}": THIS for ship in ships}))
    hint = f'Choose with --imo, or with --ship "{ships[0].name or ships[0].imo}".'
    key = "ship:" + "+".join(sorted(ship.key for ship in ships))[:200]
    return Question(
        key, text if heading else text[0].upper() + text[1:], hint, tuple(choices), column=column, heading=heading
    )


def in_columns(imos: Sequence[str], names: Sequence[str]) -> list[Named]:
    """Each row's ship. A blank cell goes on with the ship above it."""
    pairs = list(zip(imos or [""] * len(names), names or [""] * len(imos), strict=True))
    distinct = {pair: Named(imo_in(pair[0]), pair[1].strip()) for pair in dict.fromkeys(pairs)}
    by_name = {name_key(named.name): named for named in distinct.values() if named.imo and named.name}
    by_key: dict[str, Named] = {}
    for pair, named in distinct.items():
        known = named if named.imo else by_name.get(name_key(named.name), named)
        distinct[pair] = by_key.setdefault(known.key, known)
    ships = list(map(distinct.__getitem__, pairs))
    if "" in by_key:
        last = next((ship for ship in ships if ship.key), Named())
        for row, ship in enumerate(ships):
            ships[row] = last = ship if ship.key else last
    return ships
