"""Values that a field cannot hold, such as a script can set. Each is kept as text and marked, as a typed one is."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cache
from numbers import Integral, Real
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from seemp_studio.model.fields import Kind, Option, Section, specs
from seemp_studio.model.log import EARLIEST_MINUTE, LARGEST, LATEST_MINUTE, UNREAD, Log, minute_of

S = TypeVar("S", bound=Section)

_SIMPLE = frozenset({str, float, int, bool, date, type(None)})
_NOT_TYPED = (Kind.PART, Kind.ROWS, Kind.IMAGE)
# Where a report is put if no time in its log can be read.
_NO_TIME = minute_of(date(2000, 1, 1))


def as_set(value: Any) -> Any:
    """A section as dictionaries and lists, with each value as it was set. A dump would drop or convert bad ones."""
    if isinstance(value, BaseModel):
        given = value.model_fields_set
        return {
            name: entry if type(entry) in _SIMPLE else as_set(entry)
            for name, entry in value.__dict__.items()
            # A dictionary can be filled where it stands.
            if name in given or (type(entry) is dict and entry)
        }
    if isinstance(value, tuple | list):
        return value if set(map(type, value)) <= _SIMPLE else [as_set(item) for item in value]
    if isinstance(value, dict):
        return {key: as_set(item) for key, item in value.items()}
    # NumPy's numbers and arrays, and the like.
    if hasattr(value, "tolist"):
        return value.tolist()
    if type(value) in _SIMPLE or not isinstance(value, Real | Decimal):
        return value
    return int(value) if isinstance(value, Integral) else float(value)


def validated(section: type[S], data: dict[str, Any], context: object = None) -> S:
    """Raises ValidationError only for what no field could keep. It changes `data`."""
    try:
        return section.model_validate(data, context=context)
    except ValidationError as error:
        places = {_field_at(section, data, fault["loc"]) for fault in error.errors(include_url=False)}
    for kind, path, name in filter(None, places):
        holder: Any = data
        for step in path:
            holder = holder[step]
        if kind is Log:
            _mark_cells(holder)
        else:
            _mark(kind, holder, name)
    return section.model_validate(data, context=context)


def place_and_fault(error: ValidationError) -> str:
    first = error.errors()[0]
    return f"{'.'.join(map(str, first['loc']))[:200]!a}: {first['msg']}"


@cache
def _inner(section: type[Section], name: str) -> type[Section] | None:
    """The kind of section that a field holds, alone or in rows."""
    annotation = section.model_fields[name].annotation
    kinds = (annotation, *get_args(annotation))
    return next((kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Section)), None)


def _field_at(
    section: type[Section], data: Any, location: Sequence[int | str]
) -> tuple[type[Section], tuple[int | str, ...], str] | None:
    """The kind of section in which a fault lies, the way to it, and the field. A log is taken as a whole."""
    for depth, step in enumerate((*location, "")):
        if isinstance(step, int):
            if not isinstance(data, list | tuple):
                return None
        elif not isinstance(data, dict):
            return None
        elif section is Log:
            return Log, tuple(location[:depth]), ""
        elif step not in data or step not in section.model_fields:
            return None
        elif (inner := _inner(section, step)) is None:
            return section, tuple(location[:depth]), step
        else:
            section = inner
        data = data[step]
    return None


def _text(value: object) -> str:
    if isinstance(value, Option):
        return value.label
    if isinstance(value, list | tuple):
        return "; ".join(map(_text, value))
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _mark(section: type[Section], holder: dict[str, Any], name: str) -> None:
    spec, unread = specs(section).get(name), holder.get("unread", {})
    if spec is None or spec.kind in _NOT_TYPED or not isinstance(unread, dict):
        return
    value = holder.pop(name)
    if spec.kind is Kind.INTEGER:
        # Its default may be a count of one, which must not stand in for the value.
        holder[name] = None
    if value is not None and (text := _text(value)):
        holder["unread"] = {**unread, name: text}


def _number(cell: object, low: float, high: float) -> float | None:
    """Written as text, it is a number too, as it is for the model."""
    with suppress(TypeError, ValueError, OverflowError):
        if low <= (number := float(cell)) <= high:  # type: ignore[arg-type]
            return number
    return None


def _minute(cell: object) -> int | None:
    number = _number(cell, EARLIEST_MINUTE, LATEST_MINUTE)
    return int(number) if number is not None and number.is_integer() else None


def _mark_cells(log: dict[str, Any]) -> None:
    times = {key: log.get(key, ()) for key in ("start", "end")}
    numbers, texts = log.get("numbers", {}), log.get("texts", {})
    if not (isinstance(numbers, dict) and isinstance(texts, dict)):
        return
    columns = (*times.values(), *numbers.values(), *texts.values())
    if not all(isinstance(column, list | tuple) for column in columns) or len(set(map(len, columns))) > 1:
        return
    texts = {key: ["" if cell is None else _text(cell) for cell in column] for key, column in texts.items()}

    def keep(key: str, row: int, cell: object) -> None:
        if (marks := f"{UNREAD}{key}") not in texts:
            texts[marks] = [""] * len(times["end"])
        texts[marks][row] = _text(cell)

    log["numbers"] = {key: [_number(cell, -LARGEST, LARGEST) for cell in column] for key, column in numbers.items()}
    for key, column in numbers.items():
        for row, (cell, number) in enumerate(zip(column, log["numbers"][key], strict=True)):
            if number is None and cell is not None:
                keep(key, row, cell)
    log["start"], log["end"] = [], []
    # A report needs its times, so one that cannot be read takes the time before it.
    last = next((minute for cell in (*times["start"], *times["end"]) if (minute := _minute(cell))), _NO_TIME)
    for row in range(len(times["end"])):
        for key, column in times.items():
            if (minute := _minute(column[row])) is None:
                keep(key, row, column[row])
            else:
                last = minute
            log[key].append(last)
    log["texts"] = texts
