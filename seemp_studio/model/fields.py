"""Field declarations. One declaration drives validation, forms, tooltips and table import."""

# No postponed annotations here: pydantic would compile those of Section again for each of its hundred subclasses.
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, StrEnum, auto
from functools import partial
from typing import Any, ClassVar, Self, SupportsIndex, TypedDict, TypeVar, Unpack

from pydantic import BaseModel, ConfigDict, Field, model_validator

from seemp_studio.model.citation import Citation

# Called with the project and the section that holds the field.
Condition = Callable[[Any, Any], object]


class Option(StrEnum):
    """A choice with a stored key, a label and the other spellings users give it."""

    label: str
    spellings: tuple[str, ...]

    def __new__(cls, key: str, label: str = "", *spellings: str) -> Self:
        member = str.__new__(cls, key)
        member._value_ = key
        member.label = label
        member.spellings = (key, label, *spellings)
        return member


class Kind(Enum):
    TEXT = auto()
    PROSE = auto()
    NUMBER = auto()
    INTEGER = auto()
    FRACTION = auto()
    DATE = auto()
    FLAG = auto()
    CHOICE = auto()
    CHOICES = auto()
    IMAGE = auto()
    PART = auto()
    ROWS = auto()


class Details(TypedDict, total=False):
    needed: bool
    when: Condition
    clause: str
    found_in: str
    headers: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Spec:
    """What a field is. `needed` fields must be filled in for the documents; `when` says if one applies."""

    kind: Kind
    label: str
    help: str
    unit: str = ""
    low: float = 0
    high: float = 0
    options: tuple[Option, ...] = ()
    section: "type[Section] | None" = None
    needed: bool = False
    when: Condition | None = None
    clause: str = ""
    found_in: str = ""
    headers: tuple[str, ...] = ()

    def applies(self, project: "Section", holder: "Section") -> bool:
        return self.when is None or bool(self.when(project, holder))

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def row_type(self) -> "type[Section]":
        assert self.section is not None
        return self.section


class Section(BaseModel):
    """An immutable part of a project."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    FOUND_IN: ClassVar[str] = ""
    CLAUSE: ClassVar[str] = ""
    # Rows of this kind are easier to fill in as a form than as a table.
    AS_FORM: ClassVar[bool] = False

    # Typed text that is not a valid value, by field. The field itself is then blank.
    unread: dict[str, str] = Field(default_factory=dict)
    cited: tuple[Citation, ...] = ()
    # Set on a row that an answer points at, to find it again when it has moved.
    row_key: str = ""

    @model_validator(mode="after")
    def _unread_names_fields(self) -> Self:
        for name in self.unread:
            if name not in specs(type(self)):
                raise ValueError(f"there is no field named {name!r}")
        return self

    def __reduce_ex__(self, protocol: SupportsIndex) -> str | tuple[Any, ...]:
        """A shared blank is sent to another process by name, and is the shared one there too."""
        return (_blank, (type(self),)) if is_untouched(self) else super().__reduce_ex__(protocol)

    def has(self, name: str) -> bool:
        """Whether the user has put anything in the field, valid or not."""
        return getattr(self, name) not in (None, "", ()) or name in self.unread

    def is_blank(self) -> bool:
        entries = {**self.__dict__, "cited": (), "row_key": ""} if self.cited or self.row_key else self.__dict__
        return entries == _blank(type(self)).__dict__

    def but(self, **changes: Any) -> Self:
        """A copy with some fields changed."""
        unread = {name: text for name, text in self.unread.items() if name not in changes}
        return self.model_copy(update={"unread": unread, **changes})


S = TypeVar("S", bound=Section)
_BLANKS: dict[type, Any] = {}


def _blank(section: type[S]) -> S:
    # Calling the class would build a validator for it, which takes longer than all else in opening a ship.
    blank: S = _BLANKS.get(section) or _BLANKS.setdefault(section, section.model_construct())
    return blank


def is_untouched(value: object) -> bool:
    """Whether it is the one blank that all projects share. A walk over the entries can pass it by at once."""
    return type(value) in _BLANKS and value is _BLANKS[type(value)]


def _touched(section: Section, names: Iterable[str]) -> list[str]:
    """Those of the fields that hold something, apart from a blank part that all projects share."""
    own, blank = section.__dict__, _blank(type(section)).__dict__
    return [name for name in names if own[name] is not blank[name] and own[name]]


def specs(section: type[Section]) -> dict[str, Spec]:
    """The declared fields of a section, in order."""
    if section not in _SPECS:
        _SPECS[section] = _declared(section)
    return _SPECS[section]


_SPECS: dict[type[Section], dict[str, Spec]] = {}


def _declared(section: type[Section]) -> dict[str, Spec]:
    return {
        name: replace(spec, clause=spec.clause or section.CLAUSE, found_in=spec.found_in or section.FOUND_IN)
        for name, info in section.model_fields.items()
        for spec in info.metadata
        if isinstance(spec, Spec)
    }


def _declare(spec: Spec, **constraints: Any) -> Any:
    info = Field(**constraints)
    info.metadata.append(spec)
    return info


def text(label: str, help: str, **details: Unpack[Details]) -> Any:
    return _declare(Spec(Kind.TEXT, label, help, **details), default="")


def prose(label: str, help: str, **details: Unpack[Details]) -> Any:
    return _declare(Spec(Kind.PROSE, label, help, **details), default="")


def number(label: str, unit: str, low: float, high: float, help: str, **details: Unpack[Details]) -> Any:
    spec = Spec(Kind.NUMBER, label, help, unit, low, high, **details)
    return _declare(spec, default=None, ge=low, le=high, strict=True)


def integer(label: str, low: int, high: int, help: str, default: int | None = None, **details: Unpack[Details]) -> Any:
    spec = Spec(Kind.INTEGER, label, help, "", low, high, **details)
    return _declare(spec, default=default, ge=low, le=high, strict=True)


def fraction(label: str, low: float, help: str, **details: Unpack[Details]) -> Any:
    """A share of at most 1, which may also be typed as 2/3 or 90 %."""
    spec = Spec(Kind.FRACTION, label, help, "", low, 1, **details)
    return _declare(spec, default=None, ge=low, le=1, strict=True)


def day(label: str, help: str, **details: Unpack[Details]) -> Any:
    return _declare(Spec(Kind.DATE, label, help, **details), default=None, ge=date(1900, 1, 1), le=date(2199, 12, 31))


def flag(label: str, help: str, **details: Unpack[Details]) -> Any:
    return _declare(Spec(Kind.FLAG, label, help, **details), default=False)


def choice(
    label: str, options: Iterable[Option], help: str, default: Option | None = None, **details: Unpack[Details]
) -> Any:
    return _declare(Spec(Kind.CHOICE, label, help, options=tuple(options), **details), default=default)


def choices(label: str, options: Iterable[Option], help: str, **details: Unpack[Details]) -> Any:
    return _declare(Spec(Kind.CHOICES, label, help, options=tuple(options), **details), default=())


def image(label: str, help: str, **details: Unpack[Details]) -> Any:
    """A PNG or JPEG held as base64, so that the project is one file."""
    return _declare(Spec(Kind.IMAGE, label, help, **details), default="")


def part(label: str, section: type[Section], **details: Unpack[Details]) -> Any:
    return _declare(Spec(Kind.PART, label, "", section=section, **details), default_factory=partial(_blank, section))


def rows(label: str, section: type[Section], help: str, **details: Unpack[Details]) -> Any:
    return _declare(Spec(Kind.ROWS, label, help, section=section, **details), default=())


def name_of(label: str, suggestions: Iterable[Option], help: str, **details: Unpack[Details]) -> Any:
    """Free text for which the usual answers are offered."""
    return _declare(Spec(Kind.TEXT, label, help, options=tuple(suggestions), **details), default="")
