"""Reading the runs as they were logged, on the form of a sea trial or on that of MEPC.1/Circ.901."""

import re
from dataclasses import dataclass
from datetime import date
from itertools import pairwise

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.trial.hull import KNOT, folded
from seemp_studio.model.design import InService, Run, Trial, TrialRun
from seemp_studio.model.fields import Section, specs
from seemp_studio.model.numbers import narrow
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Severity

Measurement = Entry[Trial | InService]
Row = Entry[Run | TrialRun]
DAY_S = 86_400
_DOUBLE_RUNS = "MEPC.1/Circ.901 4.5"
_MOST_RUNS = thresholds("trials")["most_runs_at_a_setting"]
_START = re.compile(r"(?:(\d{4}-\d\d-\d\d)[ T]+)?(\d\d?)[:.h]?(\d\d)(?::(\d\d))? ?(?:([ap])m)?", re.IGNORECASE)

_ANALYSIS_LACKS_ENTRY = Check("analysis-lacks-entry", Severity.ERROR, "{step} needs “{label}”{of_run}.", blank=True)
_SETTING_NOT_IN_DOUBLE_RUNS = Check(
    "setting-not-in-double-runs",
    Severity.ERROR,
    "Setting {setting:d} has {runs:d} run(s). It needs from one to six complete double runs.",
    _DOUBLE_RUNS,
)
_EVERY_RUN_LEFT_OUT = Check("every-run-left-out", Severity.ERROR, "Every run is left out.")
_NO_RUNS = Check("no-runs", Severity.ERROR, "No runs are entered.")


class LackingError(RouteClosedError):
    """A step of the analysis lacks an input. The finding marks the blank field."""

    def __init__(self, entry: Entry[Section], name: str, step: str) -> None:
        if name in entry.data.unread:
            finding = entry.missing(name)
        else:
            spec = specs(type(entry.data))[name]
            whose = f" of {entry.title.lower()}" if isinstance(entry.data, Run | TrialRun) else ""
            finding = _ANALYSIS_LACKS_ENTRY.at(
                entry.field(name), clause=spec.clause, step=phrase(step), label=phrase(spec.label), of_run=phrase(whose)
            )
        super().__init__(finding)


def need(entry: Entry[Section], name: str, step: str) -> float:
    value: float | None = getattr(entry.data, name)
    if value is None:
        raise LackingError(entry, name, step)
    return value


def runs_field(measurement: Measurement) -> str:
    return measurement.field("runs" if isinstance(measurement.data, InService) else "raw_runs")


def logged_rows(measurement: Measurement) -> list[Row]:
    data, field = measurement.data, runs_field(measurement)
    return (
        [*entries(data.runs, field, "Run")] if isinstance(data, InService) else [*entries(data.raw_runs, field, "Run")]
    )


def by_setting(measurement: Measurement) -> tuple[dict[int, list[Row]], list[tuple[Row, str]]]:
    """The runs that count, and those left out with the reason. A run takes the other half of its double run along."""
    logged: dict[int, list[Row]] = {}
    dropped: list[tuple[Row, str]] = []
    for row in logged_rows(measurement):
        if row.data.setting is None and row.data.left_out.strip():
            dropped.append((row, row.data.left_out.strip()))
        else:
            logged.setdefault(int(need(row, "setting", "The analysis")), []).append(row)
    kept: dict[int, list[Row]] = {}
    for setting, rows in sorted(logged.items()):
        reasons = {place: row.data.left_out.strip() for place, row in enumerate(rows) if row.data.left_out.strip()}
        if not _pairs_up([row for place, row in enumerate(rows) if place not in reasons]) and len(rows) % 2 == 0:
            for place in list(reasons):
                reasons.setdefault(place ^ 1, f"The other half of its double run, run {rows[place].index}, is left out")
        dropped += [(rows[place], reason) for place, reason in sorted(reasons.items())]
        counted = [row for place, row in enumerate(rows) if place not in reasons]
        if len(counted) % 2 or len(counted) > _MOST_RUNS:
            raise RouteClosedError(
                _SETTING_NOT_IN_DOUBLE_RUNS.at(counted[-1].field("setting"), setting=setting, runs=len(counted))
            )
        if counted:
            kept[setting] = counted
    if dropped and not kept:
        raise RouteClosedError(_EVERY_RUN_LEFT_OUT.at(runs_field(measurement)))
    if not kept:
        raise RouteClosedError(_NO_RUNS.at(runs_field(measurement)))
    return kept, dropped


def _pairs_up(rows: list[Row]) -> bool:
    headings = [row.data.heading for row in rows if row.data.heading is not None]
    return len(rows) % 2 == 0 and all(folded(out - back) > 90 for out, back in pairwise(headings))


def start_time(text: str) -> tuple[date | None, int] | None:
    """The day, if it is written, and the seconds since midnight."""
    match = _START.fullmatch(narrow(text).strip())
    if match is None:
        return None
    hour, minute, second = int(match[2]), int(match[3]), int(match[4] or 0)
    if match[5]:
        hour = hour % 12 + 12 * (match[5].lower() == "p")
    try:
        day = date.fromisoformat(match[1]) if match[1] else None
    except ValueError:
        return None
    return (day, 3600 * hour + 60 * minute + second) if hour < 24 and minute < 60 and second < 60 else None


def mid_times(rows: list[Row]) -> dict[str, float]:
    """Seconds from the middle of the first run, by each row's path. A time before the last is on the next day."""
    starts: dict[str, float] = {}
    days, last, first_day = 0, 0, None
    for row in rows:
        start = start_time(row.data.start)
        if start is None:
            continue
        day, seconds = start
        if day and first_day is None:
            first_day = day.toordinal() - days - (seconds < last)
        days = day.toordinal() - first_day if day and first_day else days + (seconds < last)
        last = seconds
        starts[row.path] = days * DAY_S + seconds + 30 * (row.data.minutes or 0)
    first = min(starts.values(), default=0)
    return {path: time - first for path, time in starts.items()}


@dataclass(frozen=True)
class Sailed:
    """A run that counts. `seconds` is None if its start is not known."""

    row: Row
    setting: int
    seconds: float | None
    power_kw: float
    ground: float

    @property
    def number(self) -> str:
        return self.row.index

    def heading(self, step: str) -> float:
        return need(self.row, "heading", step)

    @property
    def wind_field(self) -> str:
        return "wind_kn" if isinstance(self.row.data, Run) else "wind_ms"

    def wind_speed(self, step: str) -> float:
        return need(self.row, self.wind_field, step) * (KNOT if isinstance(self.row.data, Run) else 1)

    def wave_angle(self, system: str, step: str) -> float:
        """Off the bow, of the `wave` or the `swell`. The circular's form logs where they go to."""
        if isinstance(self.row.data, Run):
            return folded(need(self.row, f"{system}_to", step) + 180 - self.heading(step))
        return folded(need(self.row, f"{system}_from", step) - self.heading(step))


def read_runs(measurement: Measurement) -> tuple[list[Sailed], list[tuple[Row, str]]]:
    """In pairs, setting by setting."""
    kept, dropped = by_setting(measurement)
    counted = {row.path for rows in kept.values() for row in rows}
    times, step = mid_times([row for row in logged_rows(measurement) if row.path in counted]), "The analysis"
    sailed = [
        Sailed(row, setting, times.get(row.path), need(row, "power_kw", step), KNOT * need(row, "gps_kn", step))
        for setting, rows in kept.items()
        for row in rows
    ]
    return sailed, dropped
