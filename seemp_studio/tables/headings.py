"""What a column's heading says: its words and its unit."""

import re
import unicodedata
from dataclasses import dataclass

from seemp_studio.errors import InputError
from seemp_studio.model.values import squash

_KNOT_M_S = 1852 / 3600
_METRIC_HP_KW = 0.73549875
# For each unit that a field has, the units a heading may give and the factor that converts them.
_UNITS: dict[str, dict[str, float]] = {
    "kW": {"kw": 1, "kwe": 1, "ekw": 1, "mw": 1000, "w": 0.001, "ps": _METRIC_HP_KW},
    "kn": {"kn": 1, "kt": 1, "kts": 1, "knot": 1, "knots": 1, "m/s": 1 / _KNOT_M_S, "km/h": 1 / 1.852},
    "t": dict.fromkeys(
        ["t", "mt", "m/t", "mts", "ton", "tons", "tonne", "tonnes", "metrictons", "metrictonnes", "dwt"], 1.0
    )
    | {"kg": 0.001},
    "nm": dict.fromkeys(["nm", "nmi", "nmile", "nmiles", "miles", "nauticalmiles"], 1.0) | {"km": 1 / 1.852},
    "m": {"m": 1, "metres": 1, "meters": 1, "mm": 0.001, "ft": 0.3048},
    "m³": {"m3": 1, "cbm": 1},
    "g/kWh": {"g/kwh": 1, "gr/kwh": 1, "kg/kwh": 1000, "g/psh": 1 / _METRIC_HP_KW},
    "h": {"h": 1, "hr": 1, "hrs": 1, "hours": 1, "hh:mm": 1, "h:mm": 1, "min": 1 / 60, "minutes": 1 / 60, "days": 24},
    "min": {"min": 1, "minutes": 1},
    "kWh": {"kwh": 1, "mwh": 1000},
    "%": {"%": 1},
    "rpm": {"rpm": 1},
}
# Units that convert to none of those without a figure that the table does not hold.
_UNCONVERTIBLE = {
    "hp",
    "bhp",
    "shp",
    "kva",
    "l",
    "ltr",
    "litres",
    "liters",
    "gal",
    "bbl",
    "lb",
    "lbs",
    "kg/h",
    "l/h",
    "t/day",
    "mt/day",
    "t/d",
    "g/bhph",
    "g/hph",
    "kj/kwh",
    "mph",
    "longtons",
    "shorttons",
}
_ALL = {unit for units in _UNITS.values() for unit in units} | _UNCONVERTIBLE
# Too like ordinary words to be taken for a unit outside brackets.
_ONLY_IN_BRACKETS = {"dwt", "hours", "days", "miles", "ps", "w", "l", "h", "m", "kt", "rpm"}
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_QUOTED = re.compile(r"[\"“„']([A-Za-z]{1,6})[\"”“']")


def _as_unit(text: str) -> str:
    return re.sub(r"^in\b|[\s.·^]", "", unicodedata.normalize("NFKC", text).lower().strip())


def is_unit(text: str) -> bool:
    return _as_unit(text.strip(" ()[]")) in _ALL | {"-", "/"}


@dataclass(frozen=True)
class Heading:
    text: str
    words: tuple[str, ...]
    unit: str
    symbol: str

    @property
    def name(self) -> str:
        return "".join(self.words)

    @property
    def is_mass(self) -> bool:
        return self.unit in _UNITS["t"]

    def says(self, *phrases: str) -> bool:
        """Whether the heading holds one of the phrases, as whole words."""
        spaced = f" {' '.join(self.words)} "
        return any(f" {phrase} " in spaced for phrase in phrases)

    def scale_to(self, unit: str) -> float:
        if not self.unit or unit not in _UNITS:
            return 1.0
        if self.unit not in _UNITS[unit]:
            raise InputError(
                f"its unit “{self.unit}” cannot be converted to {unit} without a guess. Convert the column first."
            )
        return _UNITS[unit][self.unit]


def read_heading(text: str) -> Heading:
    text = " ".join(text.split())[:300]
    units = [_as_unit(inside) for inside in _BRACKETS.findall(text) if _as_unit(inside) in _ALL]
    bare = _BRACKETS.sub(lambda match: " " if is_unit(match[1]) else f" {match[1]} ", text).strip()
    if not units and (last := re.search(r"(?:[ _,/]|\bin )+([^ _,]+)$", bare)):
        unit = _as_unit(last[1])
        if unit in _ALL - _ONLY_IN_BRACKETS and squash(bare[: last.start()]):
            units, bare = [unit], re.sub(r"\bin$", "", bare[: last.start()])
    quoted = _QUOTED.search(bare)
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", bare)
    words = tuple(filter(None, map(squash, re.split(r"[\W_]+", spaced))))
    return Heading(text, words, units[-1] if units else "", squash(quoted[1]) if quoted else "")
