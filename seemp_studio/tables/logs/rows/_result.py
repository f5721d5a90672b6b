"""What reading a log gives: the log, or else the questions and problems; and an account of the file."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from seemp_studio.model.log import Log
from seemp_studio.tables.files import Cause, Problem, cause_of


@dataclass(frozen=True)
class Context:
    """What the ship's project knows. `answers` holds the user's earlier ones; `notes` maps BDN numbers to fuels."""

    own_fuels: Sequence[str] = ()
    answers: Mapping[str, str] = field(default_factory=dict)
    imo: str = ""
    notes: Mapping[str, str] = field(default_factory=dict)
    name: str = ""


class Choice(NamedTuple):
    label: str
    answers: Mapping[str, str]


@dataclass(frozen=True)
class Question:
    """Something only the user can settle. `hint` says how on the command line.

    One of the kind “fuel” is answered with a fuel and one of the kind “density” with a number, under `key`.
    """

    key: str
    text: str
    hint: str
    choices: tuple[Choice, ...] = ()
    kind: str = "choice"
    name: str = ""
    column: int | None = None
    heading: str = ""
    sheet: str = ""
    # How to find the answer. Several questions may share it, so the window shows it once.
    advice: str = ""

    @property
    def without_advice(self) -> str:
        return str(Problem(self.text, None, self.column, self.heading))

    def __str__(self) -> str:
        return f"{self.without_advice} {self.advice}" if self.advice else self.without_advice


class Check(NamedTuple):
    """A comparison of what was read with the file's own totals, stock or speed."""

    agrees: bool
    text: str


@dataclass
class ColumnRead:
    """`read_as` is None for a column that is not read. `totals` are by the year in which each report ends."""

    sheet: str
    column: int
    heading: str
    read_as: str | None = None
    totals: dict[int, float] | None = None
    unit: str = ""
    note: str = ""

    @property
    def cause(self) -> Cause | None:
        return cause_of(self.note)

    @property
    def total(self) -> float | None:
        return None if self.totals is None else sum(self.totals.values())


@dataclass
class LogImport:
    """`log` is None while there are problems, or `questions`: fuel names that the user must identify.

    `asked` holds every open question in full. `stocks` has a column for each stock and delivery, by the log's rows.
    """

    log: Log | None = None
    problems: list[Problem] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    asked: list[Question] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    columns: list[ColumnRead] = field(default_factory=list)
    stocks: dict[str, tuple[float | None, ...]] = field(default_factory=dict)
    # The rows under the header that are no reports of this ship.
    skipped: Container[int] = ()

    @property
    def has_no_rows(self) -> bool:
        return [cause_of(problem.message) for problem in self.problems] == [Cause.NO_ROWS]

    def ask(self, question: Question) -> None:
        if all(question.key != other.key for other in self.asked):
            self.asked.append(question)


class StopError(Exception):
    def __init__(self, problem: Problem) -> None:
        self.problem = problem


class NewHeaderError(StopError):
    """From the problem's row on, the sheet holds another table."""
