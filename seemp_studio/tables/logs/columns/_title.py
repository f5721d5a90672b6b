"""What a sheet's title and footnotes say of its columns: the month, the units and the fuel."""

import re
from typing import NamedTuple

from seemp_studio.model.dates import month_name
from seemp_studio.tables.files import Sheet, filled, month_of
from seemp_studio.tables.logs.columns._terms import said_by

_FOOTNOTE_ROWS = 12
_OF_FUEL = re.compile(r"(?i)fuel|cons|bunker|figures|quantit|values|\bunits?\b|\ball\b")


class Title(NamedTuple):
    """`calendar` is “Jan 2025” or “2025”, where the title and the tab name just one."""

    calendar: str
    fuel_unit: str
    distance_unit: str
    fuel_name: str


def _calendar(text: str) -> str:
    years = set(re.findall(r"(?<![\d.,])20[1-5]\d(?!\d)", text))
    if len(years) != 1:
        return ""
    (year,) = years
    months = list(filter(None, {month_of(f"{word} {year}") for word in re.findall(r"[A-Za-z]{3,9}", text)}))
    return f"{month_name(months[0].month)[:3]} {year}" if len(months) == 1 else year


def _only(found: set[str]) -> str:
    return next(iter(found)) if len(found) == 1 else ""


def _subject(text: str) -> str:
    """The fuel that a tab or a title such as “MGO consumption 2025” is all about."""
    said = said_by(re.sub(r"(?i)\b(?:20[1-5]\d|log|records?|sheet)\b", " ", text))
    is_about_it = said.words <= {"fuel", "fuel_oil", "burnt", "bunker", "stock", "report", "filler"}
    return said.fuel_name if is_about_it and not said.unknown else ""


def title_of(sheet: Sheet, top: int) -> Title:
    lines = [" ".join(filled(row))[:200] for row in sheet.rows[:top] if row]
    notes = [cells[0][:200] for row in sheet.rows[top:][-_FOOTNOTE_ROWS:] if len(cells := filled(row)) == 1]
    phrases = [phrase for line in (*lines, *notes) for phrase in re.split(r"[;,|]|\. ", line)]
    about_fuel = [said_by(phrase) for phrase in phrases if _OF_FUEL.search(phrase) and not re.search(r"\d\d", phrase)]
    units = {said.unit for said in about_fuel if said.is_amount and not said.has("substance", "cargo")}
    in_km = any(re.search(r"(?i)dist.*\b(?:km|kilomet)", phrase) for phrase in phrases)
    stated = (
        said_by(phrase.partition(":")[2])
        for phrase in phrases
        if said_by(phrase.partition(":")[0]).only("fuel", "fuel_oil", "type", "burnt")
    )
    names = {said.fuel_name for said in stated if said.fuel_name and not said.unknown}
    names = names or set(filter(None, map(_subject, (sheet.title, *lines))))
    return Title(_calendar(" | ".join([sheet.title, *lines])), _only(units), "km" * in_km, _only(names))
