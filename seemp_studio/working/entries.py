"""Reading a project's fields as quantities."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Generic, TypeVar

from seemp_studio.model.fields import Kind, Section, Spec, specs
from seemp_studio.model.values import complaint
from seemp_studio.working._checks import Check
from seemp_studio.working._sentences import Phrase, phrase
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import UNKNOWN, Quantity, _name

S = TypeVar("S", bound=Section, covariant=True)

UNREADABLE = Check("entry-unreadable", Severity.ERROR, "{complaint}", blank=True)
_NO_ROWS = Check("table-empty", Severity.ERROR, "Fill in at least one entry under “{label}”.", blank=True)
_NO_CHOICE = Check("choice-missing", Severity.ERROR, "Make a choice for “{label}”.", blank=True)
_NO_ENTRY = Check("entry-missing", Severity.ERROR, "Enter “{label}”{in_unit}.", blank=True)


def missing(section: Section, name: str, field: str, severity: Severity = Severity.ERROR) -> Finding:
    """The finding for a field that is blank, or holds text that is no value."""
    spec = specs(type(section))[name]
    if name in section.unread:
        return UNREADABLE.at(field, clause=spec.clause, complaint=phrase(complaint(section, name)))
    return _blank(spec, field, severity)


@lru_cache(maxsize=2048)
def _blank(spec: Spec, field: str, severity: Severity) -> Finding:
    """Kept, since the ships of a fleet's list all lack the same entries."""
    label = phrase(spec.label)
    if spec.kind is Kind.ROWS:
        found = _NO_ROWS.at(field, clause=spec.clause, label=label)
    elif spec.kind in (Kind.CHOICE, Kind.CHOICES, Kind.IMAGE):
        found = _NO_CHOICE.at(field, clause=spec.clause, label=label)
    else:
        found = _NO_ENTRY.at(field, clause=spec.clause, label=label, in_unit=phrase(spec.unit and f" in {spec.unit}"))
    return replace(found, severity=severity)


class Entry(Generic[S]):
    """A section with its path. `title` and `index` tell one of several rows from the others in the working."""

    __slots__ = ("data", "index", "path", "title")

    def __init__(self, data: S, path: str, title: str = "", index: str = "") -> None:
        self.data = data
        self.path = path
        self.title = title
        self.index = index

    @property
    def called(self) -> Phrase:
        """The title, for a finding. It changes with the row's place, so an answer does not rest on it."""
        return phrase(self.title)

    def field(self, name: str) -> str:
        return f"{self.path}.{name}" if self.path else name

    def missing(self, name: str) -> Finding:
        return missing(self.data, name, self.field(name))

    def unreadable(self, *names: str) -> list[Finding]:
        """Findings for those of the fields that hold text which is no value."""
        return [self.missing(name) for name in names if name in self.data.unread]

    def symbol(self, symbol: str) -> str:
        if not self.index:
            return symbol
        return f"{symbol}({self.index})" if "_" in symbol else f"{symbol}_{self.index}"

    def label(self, label: str) -> str:
        return f"{self.title}: {label}" if self.title else label

    def number(self, name: str, symbol: str, label: str = "") -> Quantity:
        spec = specs(type(self.data))[name]
        naming = _name(self.symbol(symbol), self.label(label or spec.label), spec.unit, "", None, self.field(name))
        value = getattr(self.data, name)
        if value is None:
            return Quantity(UNKNOWN, "input", (), naming, (self.missing(name),))
        return Quantity(value, "input", (), naming)

    def optional(self, name: str, symbol: str, label: str = "") -> Quantity | None:
        """None if the field is blank. Text that is no value is never taken for blank."""
        return self.number(name, symbol, label) if self.data.has(name) else None

    def step(self, value: Quantity, symbol: str, label: str, unit: str, clause: str, decimals: int) -> Quantity:
        return value.named(self.symbol(symbol), self.label(label), unit, clause, decimals)

    def times_count(self, each: Quantity, symbol: str = "n") -> Quantity:
        """A machine's figure for all the identical sets that this row stands for."""
        return each if getattr(self.data, "count", 1) == 1 else self.number("count", symbol) * each


def entries(rows: Sequence[S], path: str, title: str = "") -> list[Entry[S]]:
    """The rows that hold something."""
    # Most tables are empty or have one row.
    if len(rows) < 2:
        return [Entry(rows[0], f"{path}.0", title)] if rows and not rows[0].is_blank() else []
    filled = [(number, row) for number, row in enumerate(rows) if not row.is_blank()]
    if len(filled) == 1:
        return [Entry(row, f"{path}.{number}", title) for number, row in filled]
    return [Entry(row, f"{path}.{number}", f"{title} {number + 1}", str(number + 1)) for number, row in filled]
