"""What a log's column can be taken for, and where each stands in a sheet."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from seemp_studio.model.fields import Option
from seemp_studio.model.values import squash
from seemp_studio.tables.lists import Layout
from seemp_studio.tables.workbooks.extent import column_letter

IGNORE = "ignore"
# In place of a fuel's key: the name that follows must be put to the user, or each row names its fuel.
ASK = "?"
BY_ROW = "*"
NAMES_FUEL = "name:burnt:all"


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
    YEAR = "year", "Year"
    MONTH = "month", "Month"
    DAY = "day", "Day of the month"
    MINUTES = "minutes", "Minutes, beside the hours"
    RUN = "run", "Distance as a running total"
    SPEED = "speed", "Speed (kn), as a check"
    STATUS = "status", "Status: at sea or in port"
    SHIP = "ship", "Ship's name"
    CONSUMER = "consumer", "Names the consumer of each row"
    ENTRY = "entry", "Says whether each row is burnt, stock or received"
    EVENT_ID = "event_id", "Tells reports of the same minute apart"
    UNIT = "unit", "Names the unit of each row"
    OFFHIRE = "offhire", "Reason for off-hire (emergency)"


class Flow(Option):
    """What a column's amounts of fuel are."""

    BURNT = "burnt", "burnt"
    DEDUCT = "deduct", "to deduct"
    RUNNING = "running", "running total or meter"
    STOCK = "stock", "stock"
    OPENING = "opening", "stock at the start"
    RECEIVED = "received", "received"
    OFFLOADED = "offloaded", "offloaded"
    FALL = "fall", "stock, whose fall is the burn"
    DENSITY = "density", "density"


class Amount(NamedTuple):
    """A column of fuel. `fuel` is a key, or ASK and a name, or BY_ROW."""

    flow: str
    use: str
    fuel: str

    @property
    def key(self) -> str:
        return ":".join(self)

    @classmethod
    def parse(cls, meaning: str | None) -> "Amount | None":
        parts = (meaning or "").split(":", 2)
        return cls(*parts) if len(parts) == 3 and parts[0] in tuple(Flow) and parts[2] else None


class Doubt(NamedTuple):
    """Why a column is not counted until the user has said what it is. `about` chooses the answers."""

    about: str
    reason: str


@dataclass(frozen=True)
class LogLayout(Layout):
    """`reasons` say why columns are not read. `calendar` completes dates that lack a year, or a month and a year."""

    header_rows: tuple[int, ...] = ()
    doubts: Mapping[int, Doubt] = field(default_factory=dict)
    reasons: Mapping[int, str] = field(default_factory=dict)
    calendar: str = ""

    def meaning(self, column: int, meaning: str | None) -> "LogLayout":
        doubts = {other: doubt for other, doubt in self.doubts.items() if other != column}
        return replace(self, meanings=super().meaning(column, meaning).meanings, doubts=doubts)


def as_log_layout(layout: Layout) -> LogLayout:
    if isinstance(layout, LogLayout):
        return layout
    return LogLayout(layout.first_row, layout.headings, layout.meanings, layout.decimal_mark, layout.date_order)


def column_keys(layout: Layout) -> list[str]:
    """What each column's answers are kept under: its heading, made unique."""
    names = [squash(heading.text) for heading in layout.headings]
    return [
        f"#{column_letter(column)}" if not name else f"{name}#{before + 1}" if before else name
        for column, name in enumerate(names)
        for before in [names[:column].count(name)]
    ]


def is_log_abstract(layout: Layout) -> bool:
    """Whether the headings are those of DNV's OVD."""
    names = {squash(heading.text) for heading in layout.headings}
    return {"dateutc", "timeutc"} <= names and not names.isdisjoint({"imo", "timesincepreviousreport"})
