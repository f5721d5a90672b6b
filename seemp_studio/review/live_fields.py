"""The ship's facts and figures that a text can quote, so that it follows them and can serve another ship."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from seemp_studio.authoring.reading import read, with_spans
from seemp_studio.authoring.text import Span, Spans, written
from seemp_studio.cii.rating import Year
from seemp_studio.eexi.limit import limited_rpm
from seemp_studio.eexi.machinery import Movers, Setting, movers
from seemp_studio.model.numbers import figure, listed
from seemp_studio.model.paperwork import USUAL_TITLES
from seemp_studio.model.paths import get, spec_at, split
from seemp_studio.model.project import Project
from seemp_studio.model.values import printed
from seemp_studio.review.figures import Figures

_NBSP = "\u00a0"
# Shorter names, such as that of a ship called Sea, are ordinary words too.
_SHORTEST_NAME = 4


@dataclass(frozen=True)
class LiveField:
    """`value` is empty while it is not known. `path` is where it is entered, if it is not calculated."""

    label: str
    value: Callable[[Figures], str]
    path: str = ""


def _entry(project: Project, path: str) -> str:
    holder, name = split(path)
    text, unit = " ".join(printed(get(project, holder), name).split()), spec_at(project, path).unit
    return f"{text}{_NBSP}{unit}" if text and unit else text


def _entered(label: str, path: str, otherwise: str = "") -> LiveField:
    return LiveField(label, lambda figures: _entry(figures.project, path) or otherwise, path)


def _figure(label: str, number: Callable[[Figures], float | None], decimals: int, unit: str = "") -> LiveField:
    def value(figures: Figures) -> str:
        found = number(figures)
        return "" if found is None else f"{figure(found, decimals)}{_NBSP}{unit}".strip()

    return LiveField(label, value)


def _movers(figures: Figures) -> Movers:
    return movers(figures.project, Setting(figures.project.limitation.kind))


def _limited_kw(figures: Figures) -> float | None:
    found = _movers(figures)
    return (found.available.number if found.limited else None) or figures.project.approved.limit_kw


def _reserve_kw(figures: Figures) -> float | None:
    limited, installed = _limited_kw(figures), _movers(figures).installed.number
    return installed - limited if limited and installed else None


def _limited_rpm(figures: Figures) -> float | None:
    return next((limited_rpm(mover).number for mover in _movers(figures).each if mover.limit), None)


def _seals(figures: Figures) -> str:
    numbers = [seal.number.strip() for seal in figures.project.manual.seals_in_place]
    if len(numbers) > 1:
        return f"seals no.{_NBSP}{listed(numbers)}"
    return f"seal no.{_NBSP}{numbers[0]}" if numbers else ""


def _months(label: str, path: str) -> LiveField:
    def value(figures: Figures) -> str:
        months = get(figures.project, path)
        if months is None:
            return ""
        count, unit = (months, "month") if months % 12 else (months // 12, "year")
        return unit if count == 1 else f"{count}{_NBSP}{unit}s"

    return LiveField(label, value, path)


def _last_year(label: str, words: Callable[[Year], object]) -> LiveField:
    def value(figures: Figures) -> str:
        whole = [year for year in figures.cii.years.values() if year.is_whole and year.rating]
        return str(words(whole[-1])) if whole else ""

    return LiveField(label, value)


def _required_cii(figures: Figures) -> float | None:
    return figures.plan.years[0].bands.required.number if figures.plan.years else None


def _target_cii(figures: Figures) -> float | None:
    return figures.plan.years[0].target.number if figures.plan.years else None


GROUPS = {"ship": "Ship", "role": "Job titles", "plan": "Plan", "cii": "CII", "eexi": "EEXI", "limit": "Power limit"}
FIELDS = {
    "ship.name": _entered("Name of ship", "ship.name"),
    "ship.imo": LiveField("IMO number", lambda f: re.sub(r"(?i)^IMO\s*", "", f.project.ship.imo.strip()), "ship.imo"),
    "ship.type": _entered("Ship type", "ship.ship_type"),
    "ship.flag": _entered("Flag", "ship.flag_state"),
    "ship.port": _entered("Port of registry", "ship.port_of_registry"),
    "ship.call_sign": _entered("Call sign", "ship.call_sign"),
    "ship.company": _entered("Company", "ship.company"),
    "ship.owner": _entered("Shipowner", "ship.owner"),
    "ship.class": _entered("Classification society", "ship.class_society"),
    "ship.delivered": _entered("Date of delivery", "ship.delivery_date"),
    "ship.dwt": _entered("Deadweight", "ship.dwt"),
    "ship.gt": _entered("Gross tonnage", "ship.gt"),
    "ship.draught": _entered("Summer draught", "ship.draught_m"),
    "role.technical": _entered("Superintendent", "roles.technical", USUAL_TITLES["technical"]),
    "role.operations": _entered("Operations", "roles.operations", USUAL_TITLES["operations"]),
    "role.reporting": _entered("Fuel data and reporting", "roles.reporting", USUAL_TITLES["reporting"]),
    "role.management": _entered("Management", "roles.management", USUAL_TITLES["management"]),
    "plan.start": _entered("Start of Part I's period", "part1.period_from"),
    "plan.end": _entered("End of Part I's period", "part1.period_until"),
    "plan.next_evaluation": _entered("Next evaluation", "part1.next_evaluation"),
    "plan.first_year": _entered("First year of Part III", "part3.first_year"),
    "cii.metric": LiveField("Indicator (AER or cgDIST)", lambda figures: figures.cii.metric),
    "cii.year": _last_year("Last rated year", lambda year: year.year),
    "cii.attained": _last_year("Attained CII of the last rated year", lambda year: figure(year.attained.number, 3)),
    "cii.rating": _last_year("Rating of the last rated year", lambda year: year.rating),
    "cii.required": _figure("Required CII of the plan's first year", _required_cii, 3),
    "cii.target": _figure("Targeted CII of the plan's first year", _target_cii, 3),
    "eexi.attained": _figure("Attained EEXI", lambda figures: figures.attained_eexi, 2),
    "eexi.required": _figure("Required EEXI", lambda figures: figures.required_eexi, 2),
    "limit.power": _figure("Limited power", _limited_kw, 0, "kW"),
    "limit.full_power": _figure("Unlimited power", lambda figures: _movers(figures).installed.number, 0, "kW"),
    "limit.reserve": _figure("Power reserve", _reserve_kw, 0, "kW"),
    "limit.rpm": _figure("Engine speed at the limit", _limited_rpm, 1, "rpm"),
    "limit.setting": _entered("Setting at the limit", "manual.setting"),
    "limit.seal": LiveField("Seal in place", _seals, "manual.seals"),
    "limit.code_holder": _entered("Who holds the code", "manual.code_holder"),
    "limit.code_place": _entered("Where the spare code is kept", "manual.code_place"),
    "limit.administrator": _entered("Administrator of the system", "manual.administrator", "Chief Engineer"),
    "limit.release_time": _entered("Time to release", "manual.release_minutes"),
    "limit.calibrated": _entered("Sensors last calibrated", "manual.calibrated_on"),
    "limit.zero_interval": _months("Interval of the zero check", "manual.zero_check_months"),
    "limit.calibration_interval": _months("Interval of calibration", "manual.calibration_months"),
}


def live_value(figures: Figures, key: str) -> str:
    return FIELDS[key].value(figures) if key in FIELDS else ""


def live_label(key: str) -> str:
    return FIELDS[key].label if key in FIELDS else key


def generalised(text: str, project: Project) -> str:
    """The text with this ship's name, numbers and companies as live fields, so that it is true of another ship."""
    figures = Figures(project)
    keys = ("ship.owner", "ship.company", "ship.call_sign", "ship.imo", "ship.name")
    by_words = {live_value(figures, key).casefold(): key for key in keys}
    names = sorted((words for words in by_words if len(words) >= _SHORTEST_NAME), key=len, reverse=True)
    pattern = re.compile(rf"(?<!\w)({'|'.join(map(re.escape, names))})(?!\w)", re.IGNORECASE)

    def linked(spans: Spans) -> Iterator[Span]:
        for span in spans:
            for place, words in enumerate(pattern.split(span.text)):
                # In lower case it is an ordinary word: a ship called Progress does not own all progress.
                key = by_words.get(words.casefold()) if place % 2 and not words.islower() else None
                yield span._replace(text="", field=key) if key else span._replace(text=words)

    if not names:
        return text
    pieces = [with_spans(piece, lambda spans: tuple(linked(spans))) for piece in read(text)]
    return text if tuple(pieces) == read(text) else written(pieces)
