"""What the user should know about a ship's data."""

import dataclasses
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


_RANK = {severity: rank for rank, severity in enumerate(Severity)}


@dataclass(frozen=True, slots=True)
class Finding:
    """What a `Check` found. `field` is the dotted path it points at; `blank` marks a missing entry.

    The message is for people alone. Code goes by `code` and `figures`.
    """

    severity: Severity
    message: str
    field: str = ""
    clause: str = ""
    blank: bool = False
    # The reason that the user gave. It turns a warning into a note.
    answer: str = ""
    code: str = ""
    figures: Mapping[str, object] = dataclasses.field(default_factory=dict, compare=False, repr=False)
    # The figures by name, rounded as the sentence prints them and without its words. An answer holds on these.
    basis: tuple[tuple[str, str], ...] = dataclasses.field(default=(), compare=False, repr=False)
    # The row or machine with which the message opens, if it opens with one.
    subject: str = dataclasses.field(default="", compare=False, repr=False)
    # As it was declared, before its figures were filled in.
    sentence: str = dataclasses.field(default="", compare=False, repr=False)

    def is_same(self, other: "Finding") -> bool:
        """Whether it is the same fault, answered or not."""
        return (self.code, self.field, self.basis) == (other.code, other.field, other.basis)

    def under(self, subject: str) -> "Finding":
        """With its message opened by the row or machine that it is about."""
        return dataclasses.replace(self, message=f"{subject}: {self.message}", subject=subject)

    @property
    def headline(self) -> str:
        """The first sentence, for a line with little room."""
        return self.message.partition(". ")[0].removesuffix(".")

    @property
    def without_subject(self) -> str:
        """For a place that shows the subject already."""
        rest = self.message.removeprefix(f"{self.subject}: ")
        return rest[:1].upper() + rest[1:] if self.subject else rest


def errors_in(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.severity is Severity.ERROR]


def warnings_in(findings: Iterable[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.severity is Severity.WARNING]


def ranked(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Errors first, each finding once."""
    unique: dict[tuple[str, str], Finding] = {}
    for finding in sorted(findings, key=lambda finding: _RANK[finding.severity]):
        unique.setdefault((finding.field, "" if finding.blank else finding.message), finding)
    return tuple(unique.values())
