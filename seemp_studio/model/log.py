"""Noon reports and other logs. They are held by column, because a log can have 100,000 rows."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import Annotated, NamedTuple, Self

from pydantic import FailFast, Field, model_validator

from seemp_studio.model.fields import Option, Section

MINUTES_A_DAY = 1440
_EPOCH = datetime(1970, 1, 1)
_EPOCH_DAY = _EPOCH.toordinal()
LARGEST = 1e9


def minute_of(day: date) -> int:
    """Midnight at the start of a day, in the log's own time scale: minutes since 1970, UTC."""
    return (day.toordinal() - _EPOCH_DAY) * MINUTES_A_DAY


EARLIEST_MINUTE, LATEST_MINUTE = minute_of(date(1899, 1, 1)), minute_of(date(2201, 1, 1))


def moment(minute: int) -> datetime:
    return _EPOCH + timedelta(minutes=minute)


def stamp(minute: int) -> str:
    return moment(minute).isoformat(" ", "minutes")


class Consumer(Option):
    ALL = "all", "Not stated"
    MAIN = "main", "Main engines"
    AUXILIARY = "auxiliary", "Auxiliary engines"
    BOILER = "boiler", "Fired boilers"
    OTHER = "other", "Other consumers"


class Deduction(Option):
    """Fuel that MEPC.355(78) 4.3 to 4.5 lets a ship deduct in part."""

    ELECTRICAL = "electrical", "FC electrical"
    REEFER = "reefer", "Reefers"
    COOLING = "cooling", "Cargo cooling"
    PUMPS = "pumps", "Electric discharge pumps"
    BOILER = "boiler", "Boiler for cargo heating or discharge"
    OTHERS = "others", "Engine-driven cargo pumps"


class Quantity(Option):
    """A numeric column that names no fuel. The last three hold 1 for yes."""

    DISTANCE = "distance", "Distance (nm)"
    HOURS = "hours", "Hours under way"
    LADEN = "laden", "Laden distance (nm)"
    CARGO = "cargo", "Cargo (t)"
    TEU = "teu", "TEU on board"
    PASSENGERS = "passengers", "Passengers"
    SHORE = "shore", "Onshore power (kWh)"
    REEFER_KWH = "reefer_kwh", "Reefers (kWh)"
    COOLING_KWH = "cooling_kwh", "Cargo cooling (kWh)"
    PUMPS_KWH = "pumps_kwh", "Discharge pumps (kWh)"
    EXCEPTIONAL = "exceptional", "Safety (reg. 3.1)"
    ICE = "ice", "In ice"
    STS = "sts", "STS"


FLAGS = (Quantity.EXCEPTIONAL, Quantity.ICE, Quantity.STS)


class Remark(Option):
    """A column of text."""

    EVENT = "event", "Event"
    REMARKS = "remarks", "Remarks"
    GAP = "gap", "How the gap before was filled"
    FROM = "position_from", "Position at start"
    TO = "position_to", "Position at end"


class FuelColumn(NamedTuple):
    """Tonnes of one fuel: `burnt` by a consumer, or the part of that to `deduct` for a purpose."""

    role: str
    use: str
    fuel: str

    @property
    def key(self) -> str:
        return ":".join(self)

    @classmethod
    @lru_cache(maxsize=1024)
    def parse(cls, key: str) -> "FuelColumn | None":
        parts = key.split(":", 2)
        uses = {"burnt": tuple(Consumer), "deduct": tuple(Deduction)}
        return cls(*parts) if len(parts) == 3 and parts[1] in uses.get(parts[0], ()) else None


# Text typed into a log cell that is no value is kept in a text column under this prefix.
UNREAD = "unread:"


class Log(Section):
    """Row i covers the minutes from start[i] to end[i]. Every column has one entry a row."""

    # Without FailFast each bad cell would be described, and a log may have millions.
    start: Annotated[tuple[int, ...], FailFast()] = ()
    end: Annotated[tuple[int, ...], FailFast()] = ()
    numbers: dict[str, Annotated[tuple[float | None, ...], FailFast()]] = Field(default_factory=dict)
    texts: dict[str, Annotated[tuple[str, ...], FailFast()]] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _is_rectangular(self) -> Self:
        if any(len(column) != len(self.end) for column in (self.start, *self.numbers.values(), *self.texts.values())):
            raise ValueError("the log's columns differ in length")
        times = (*self.start, *self.end)
        if times and not EARLIEST_MINUTE <= min(times) <= max(times) <= LATEST_MINUTE:
            raise ValueError("the log holds an impossible date")
        for key, column in self.numbers.items():
            if key not in tuple(Quantity) and FuelColumn.parse(key) is None:
                raise ValueError(f"the log has an unknown column {key!r}")
            if max(map(abs, filter(None, column)), default=0) > LARGEST:
                raise ValueError(f"the log's column {key!r} holds an impossible number")
        for key in self.texts:
            if key not in tuple(Remark) and not key.startswith(UNREAD):
                raise ValueError(f"the log has an unknown column {key!r}")
        return self

    @property
    def size(self) -> int:
        return len(self.end)

    def fuel_columns(self) -> Iterator[tuple[FuelColumn, tuple[float | None, ...]]]:
        for key, values in self.numbers.items():
            if column := FuelColumn.parse(key):
                yield column, values

    def text(self, key: str, row: int) -> str:
        return self.texts[key][row] if key in self.texts else ""

    def row(self, row: int) -> dict[str, object]:
        """The cells that hold something, by column."""
        cells = {key: column[row] for key, column in (*self.numbers.items(), *self.texts.items())}
        filled = {key: cell for key, cell in cells.items() if cell not in (None, "")}
        return {"start": self.start[row], "end": self.end[row], **filled}

    def picked(self, rows: Iterable[int]) -> "Log":
        """A log of just these rows, in this order."""
        order = list(rows)
        return Log.model_construct(
            start=tuple(map(self.start.__getitem__, order)),
            end=tuple(map(self.end.__getitem__, order)),
            numbers={key: tuple(map(column.__getitem__, order)) for key, column in self.numbers.items()},
            texts={key: tuple(map(column.__getitem__, order)) for key, column in self.texts.items()},
        )

    def followed_by(self, other: "Log") -> "Log":
        return Log.model_construct(
            start=self.start + other.start,
            end=self.end + other.end,
            numbers={
                key: self.numbers.get(key, (None,) * self.size) + other.numbers.get(key, (None,) * other.size)
                for key in {**self.numbers, **other.numbers}
            },
            texts={
                key: self.texts.get(key, ("",) * self.size) + other.texts.get(key, ("",) * other.size)
                for key in {**self.texts, **other.texts}
            },
        )
