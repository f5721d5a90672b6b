"""What the columns of a noon report, an IMO data summary or an OVD log abstract mean."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from seemp_studio.model.fields import Option
from seemp_studio.model.fuels import Fuel
from seemp_studio.model.log import Consumer, Deduction, FuelColumn, Quantity, Remark
from seemp_studio.model.values import find_option, squash
from seemp_studio.tables.cells import HEADER_WITHIN, filled
from seemp_studio.tables.headings import Heading, read_heading
from seemp_studio.tables.log_times import looks_like_date
from seemp_studio.tables.records import Layout
from seemp_studio.tables.sheets import Sheet

IGNORE = "ignore"
# In place of a fuel's key: the name that follows must be put to the user, or each row names its fuel.
ASK = "?"
BY_ROW = "*"


class Role(Option):
    """A column that helps to read the others and is not itself kept."""

    DATE = "date", "Date, or end of the period"
    TIME = "time", "Time of day"
    START = "start", "Start of the period"
    START_TIME = "start_time", "Time of day at the start"
    DURATION = "duration", "Hours since the last report"
    IMO = "imo", "IMO number"
    ICE_HOURS = "ice_hours", "Hours in ice"
    VOYAGE_TYPE = "voyage_type", "Voyage type (STS)"
    ALL_FUEL = "all_fuel", "Sum of the fuel columns"


_STOCK = (
    "rob",
    "r o b",
    "stock",
    "remaining",
    "remain",
    "on board",
    "onboard",
    "sounding",
    "bunkered",
    "received",
    "supplied",
    "delivered",
    "inventory",
    "opening",
    "closing",
    "balance",
)
_NOT_FUEL = (
    "co2",
    "sulphur",
    "sulfur",
    "density",
    "price",
    "cost",
    "temp",
    "temperature",
    "lcv",
    "lhv",
    "viscosity",
    "water",
    "fw",
    "lube",
    "lub",
    "lo",
    "cylinder",
    "cyl",
    "sludge",
    "ballast",
    "urea",
    "displacement",
    "dwt",
    "deadweight",
    "cumulative",
    "ytd",
    "sfoc",
    "sfc",
    "dp",
    "per",
    # “GO” is also short for gas oil.
    "to go",
    "distance",
    "dist",
    "speed",
    "rpm",
)
_UNSETTLED = re.compile(r"[uv]?lsfo|ulsd|ifo|lpg|bio\w*|b\d{1,3}|fame|hvo|blend|ammonia|hydrogen|hybrid|fo")
_CONSUMPTION = ("consumption", "cons", "consumed", "burnt", "burned", "fuel", "foc", "used")
_CONSUMERS = {
    Consumer.MAIN: ("me", "m e", "main", "propulsion"),
    Consumer.AUXILIARY: (
        "ae",
        "a e",
        "aux",
        "auxiliary",
        "auxiliaries",
        "dg",
        "d g",
        "ge",
        "g e",
        "generator",
        "generators",
    ),
    Consumer.BOILER: ("boiler", "boilers", "blr"),
    Consumer.OTHER: ("inert", "igg", "incinerator", "gcu", "others"),
}
_METERED = {
    Deduction.REEFER: ("reefer", "reefers"),
    Deduction.COOLING: ("cooling",),
    Deduction.PUMPS: ("discharge pump", "discharge pumps"),
}
_OVD_LETTERS = {"m": Fuel.METHANOL, "e": Fuel.ETHANOL, "o": BY_ROW}


def fuel_named(name: str, own_fuels: Sequence[str], answers: Mapping[str, str]) -> str | None:
    """The key of a fuel that is standard, the ship's own or already answered for; or IGNORE."""
    own = next((fuel for fuel in own_fuels if squash(fuel) == squash(name)), None)
    return answers.get(f"fuel:{squash(name)}") or own or find_option(name, Fuel)


def _fuel_in(heading: Heading, own_fuels: Sequence[str]) -> str | None:
    words = heading.words
    phrases = ["".join(words[start : start + size]) for size in (3, 2, 1) for start in range(len(words) - size + 1)]
    for fuel in own_fuels:
        if squash(fuel) in phrases:
            return fuel
    standard = next(filter(None, (find_option(phrase, Fuel) for phrase in phrases)), None)
    unsettled = [word for word in words if _UNSETTLED.fullmatch(word)]
    settled = (unsettled, standard) in ((["lpg"], Fuel.PROPANE), (["lpg"], Fuel.BUTANE)) or (
        unsettled in (["ifo"], ["fo"]) and standard
    )
    if unsettled and not settled:
        return ASK + " ".join(word for word in words if word in unsettled or find_option(word, Fuel)).upper()
    if heading.says("consumption") and words[-1] in _OVD_LETTERS and words[-2] == "consumption":
        return _OVD_LETTERS[words[-1]]
    return standard


def _use(heading: Heading) -> tuple[str, str]:
    if heading.says("cargo heating", "fc boiler", "fcboiler") or (heading.says("deducted") and heading.says("boiler")):
        return "deduct", Deduction.BOILER
    if heading.says("dpp", "fc others", "fcothers") or (heading.says("deducted") and heading.says("pumps")):
        return "deduct", Deduction.OTHERS
    for deduction, phrases in _METERED.items():
        if heading.says(*phrases):
            return "deduct", deduction
    if heading.says("fc electrical", "fcelectrical") or (heading.says("deducted") and heading.says("electrical")):
        return "deduct", Deduction.ELECTRICAL
    # “Aux boiler” is a boiler.
    order = (Consumer.BOILER, Consumer.OTHER, Consumer.MAIN, Consumer.AUXILIARY)
    unnumbered = replace(heading, words=tuple(word.rstrip("0123456789") for word in heading.words))
    return "burnt", next((consumer for consumer in order if unnumbered.says(*_CONSUMERS[consumer])), Consumer.ALL)


def _when(heading: Heading) -> str | None:
    if heading.says("since", "duration", "period hours", "report hours") and not heading.says(
        "distance", *_CONSUMPTION
    ):
        return Role.DURATION
    if heading.says("ice") and heading.says("time", "hours"):
        return Role.ICE_HOURS
    if heading.says("under way", "underway", "steaming", "sailing", "at sea") and heading.says("time", "hours", "hrs"):
        return Quantity.HOURS
    if heading.name in ("hours", "hrs", "steaming", "underway"):
        return Quantity.HOURS
    if heading.says("eta", "etd", "elapsed", "zone"):
        return None
    starts = heading.says("from", "start", "begin")
    if heading.says("date", "datum", "datetime", "timestamp") or heading.name in (
        "from",
        "to",
        "until",
        "start",
        "end",
        "day",
    ):
        return Role.START if starts else Role.DATE
    if set(heading.words) - {"utc", "lt", "local", "report", "hh", "mm", "from", "to", "start", "end", "gmt"} == {
        "time"
    }:
        return Role.START_TIME if starts else Role.TIME
    return None


def _particular(heading: Heading) -> str | None:
    says = heading.says
    if says("distance", "dist", "miles") or heading.name == "nm":
        if says("laden"):
            return Quantity.LADEN
        return (
            None
            if says("to go", "remaining", "water", "log", "engine", "ballast", "ice", "cumulative", "deducted", "per")
            else Quantity.DISTANCE
        )
    if says("shore", "onshore", "ops") and (says("power", "electricity", "energy") or heading.unit in ("kwh", "mwh")):
        return Quantity.SHORE
    for deduction, phrases in _METERED.items():
        if says(*phrases) and (says("work", "energy") or heading.unit in ("kwh", "mwh")):
            return f"{deduction}_kwh"
        if says(*phrases) and says("sfoc"):
            return f"sfoc:{deduction}"
    if says("bdn", "type", "grade") and says("fuel", "consumption", "bdn") and not says(*_STOCK):
        return "name:" + ":".join(_use(heading)) + (":o" if says("o type") else "")
    simple: dict[str, bool] = {
        Quantity.EXCEPTIONAL: says("exceptional", "safety", "regulation 3 1"),
        Quantity.ICE: says("ice"),
        Quantity.STS: says("sts") and not says(*_CONSUMPTION, "mass"),
        Role.VOYAGE_TYPE: says("voyage type"),
        Role.IMO: heading.name in ("imo", "imono", "imonumber"),
        Quantity.TEU: says("teu") and not says("reefer", "full"),
        Quantity.PASSENGERS: heading.name in ("passengers", "pax"),
        Quantity.CARGO: heading.name
        in ("cargo", "cargoweight", "cargomass", "cargocarried", "cargoonboard", "cargoquantity"),
        Remark.EVENT: heading.name in ("event", "reporttype", "eventtype"),
        Remark.REMARKS: says("remarks", "remark", "comments", "comment", "notes"),
    }
    return next((meaning for meaning, holds in simple.items() if holds), None)


def meaning_of(heading: Heading, own_fuels: Sequence[str], answers: Mapping[str, str]) -> str | None:
    if not heading.words:
        return None
    if remembered := answers.get(f"column:{squash(heading.text)}"):
        return None if remembered == IGNORE else remembered
    fuel = _fuel_in(heading, own_fuels)
    is_amount = heading.is_mass or heading.says("consumption", "cons")
    if (
        other := None
        if fuel and is_amount and not heading.says("type", "to go")
        else _when(heading) or _particular(heading)
    ):
        return other
    bunkering = heading.says("bunker", "bunkers", "bunkering") and not heading.says(*_CONSUMPTION[:5])
    if heading.says(*_STOCK, *_NOT_FUEL) or bunkering or heading.unit in ("kwh", "mwh", "kw", "%", "h", "hrs"):
        return None
    role, use = _use(heading)
    if fuel is None and not (heading.is_mass or heading.says(*_CONSUMPTION)):
        return None
    if fuel is None:
        generic = {
            *_CONSUMPTION,
            "total",
            "daily",
            "mass",
            "oil",
            "engine",
            "engines",
            "gas",
            "cargo",
            "heating",
            "pump",
            "dpp",
        }
        generic |= {word for phrases in _CONSUMERS.values() for phrase in phrases for word in phrase.split()}
        rest = [word for word in heading.words if word.rstrip("0123456789") not in {*generic, "", "no"}]
        if not rest and heading.says("total") and use is Consumer.ALL:
            return Role.ALL_FUEL
        fuel = ASK + " ".join(rest).upper() if rest else BY_ROW
    return FuelColumn(role, use, fuel).key


def _stacked(rows: Sequence[Sequence[str]], width: int) -> list[str]:
    """Each column's headings joined. A merged cell's text stands in its first column only, so it is carried right."""
    padded = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]
    carried = [list(row) for row in padded]
    for level, row in enumerate(carried[:-1]):
        for column in range(1, width):
            same_parent = not any(above[column] for above in padded[:level])
            if not row[column] and same_parent and any(below[column] for below in padded[level + 1 :]):
                row[column] = row[column - 1]
    return [" ".join(filter(None, texts)) for texts in zip(*carried, strict=True)]


def find_log_layout(sheet: Sheet, own_fuels: Sequence[str] = (), answers: Mapping[str, str] | None = None) -> Layout:
    answers, rows = answers or {}, sheet.rows
    width = max(map(len, rows), default=0)
    first = next(
        (number for number, row in enumerate(rows[: HEADER_WITHIN + 10]) if number and _is_data(rows, number)),
        min(len(rows), 1),
    )
    dated = [
        number
        for number, row in enumerate(rows[:first])
        if len(filled(row)) > 1
        and any(meaning_of(read_heading(cell), own_fuels, answers) in (Role.DATE, Role.START) for cell in row)
    ]
    top = dated[-1] if dated else max((number for number in range(first) if filled(rows[number])), default=0)
    above = rows[top - 1] if top else []
    # A row of group names over the columns starts past the date; a title starts at the left.
    if filled(above) and not above[0].strip():
        top -= 1
    stack = [
        row
        for row in rows[top:first]
        if filled(row) and (row is rows[top] or len(filled(row)) > 1 or not row[0].strip())
    ]
    headings = tuple(map(read_heading, _stacked(stack, width))) if stack else (read_heading(""),) * width
    meanings = [meaning_of(heading, own_fuels, answers) for heading in headings]
    # Of a UTC and a local date or time, UTC is the one that the rules ask for.
    for role in (Role.DATE, Role.TIME):
        same = [column for column, meaning in enumerate(meanings) if meaning == role]
        if sum(headings[column].says("utc") for column in same) == 1:
            meanings = [
                None if meaning == role and not heading.says("utc") else meaning
                for heading, meaning in zip(headings, meanings, strict=True)
            ]
    return Layout(top + max((rows[top:first].index(row) for row in stack), default=0) + 1, headings, tuple(meanings))


def _is_data(rows: Sequence[Sequence[str]], number: int) -> bool:
    """A dated row under a header. A line such as “Printed, 3 May 2025” above the header is not one."""
    has_header = any(len(filled(row)) > 2 for row in rows[:number])
    return has_header and len(filled(rows[number])) > 1 and any(map(looks_like_date, rows[number]))
