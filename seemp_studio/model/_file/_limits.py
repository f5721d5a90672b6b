"""How much a project may hold. Rows are counted before any is built, since a small file can stand for very many."""

from typing import Any

from seemp_studio.errors import InputError
from seemp_studio.model.fields import Kind, Section, specs

LIMIT_TABLE_ROWS = 100_000
LIMIT_ROWS = 250_000
LIMIT_VALUES = 20_000_000
LIMIT_LETTERS = 1_000_000
# No smaller file can pass any of the limits.
_SMALL_BYTES = 2 * LIMIT_TABLE_ROWS


def check_bulk(content: bytes, name: str) -> None:
    """Before the JSON is parsed."""
    if max(content.count(b"{"), content.count(b"[")) > LIMIT_ROWS:
        raise InputError(f"{name} has more than {LIMIT_ROWS:,} rows in its tables, the limit for a project.")
    if content.count(b",") > LIMIT_VALUES:
        raise InputError(f"{name} has more than {LIMIT_VALUES:,} values, the limit for a project.")


def check_entries(data: dict[str, Any], section: type[Section], size: int, name: str) -> None:
    """`size` is that of the file which the data came from."""
    if size > _SMALL_BYTES and _items(data, section, name, "") > LIMIT_ROWS:
        raise InputError(f"{name} has more than {LIMIT_ROWS:,} rows in its tables, the limit for a project.")


def _items(data: object, section: type[Section] | None, name: str, label: str) -> int:
    """The rows and other items of lists within the data. Whatever is of the wrong shape is left to the model."""
    if isinstance(data, list):
        if len(data) > LIMIT_TABLE_ROWS:
            raise InputError(f"{name} has {len(data):,} rows under “{label}”. A table may have {LIMIT_TABLE_ROWS:,}.")
        return len(data) + sum(_items(row, section, name, label) for row in data if isinstance(row, dict))
    if not isinstance(data, dict):
        return 0
    if label and len(data) > LIMIT_TABLE_ROWS:
        raise InputError(f"{name} has more than {LIMIT_TABLE_ROWS:,} entries under “{label}”.")
    declared, count = specs(section) if section else {}, 0
    for key, value in data.items():
        spec = declared.get(key)
        if isinstance(value, str):
            is_text = key != "snapshot" and not (spec and spec.kind is Kind.IMAGE)
            if is_text and len(value) > LIMIT_LETTERS:
                called = spec.label if spec else label
                raise InputError(f"{name} has {len(value):,} letters in “{called}”. A text may have {LIMIT_LETTERS:,}.")
        elif isinstance(value, list | dict) and not (key == "log" and isinstance(value, dict)):
            count += _items(value, spec.section if spec else None, name, spec.label if spec else label or key[:40])
    return count
