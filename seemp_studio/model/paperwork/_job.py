"""What is wanted for a ship, what has been approved already, and the user's answers to warnings."""

from datetime import date
from typing import Any

from pydantic import Field

from seemp_studio.model.fields import Option, Section, choices, day, number, text


class Work(Option):
    EEXI = "eexi", "EEXI Technical File"
    SEEMP = "seemp", "SEEMP"
    ANNUAL = "annual", "Annual fuel and CII report"
    EEDI = "eedi", "EEDI Technical File"


class Job(Section):
    FOUND_IN = "Your order or instruction"
    CLAUSE = "MARPOL Annex VI regs 22 to 28"

    wanted: tuple[Work, ...] = choices("What is wanted", Work, "With nothing ticked, all that applies to the ship.")

    def wants(self, *works: Work) -> bool:
        """Whether any of them is part of the job."""
        return not self.wanted or any(work in self.wanted for work in works)


def _entered(_: Any, approved: "ApprovedEexi") -> bool:
    return approved.attained is not None


class ApprovedEexi(Section):
    FOUND_IN = "Supplement to the IEE Certificate; approved EEXI Technical File"
    CLAUSE = "MARPOL Annex VI reg. 23.1, appendix VIII"

    attained: float | None = number("Approved attained EEXI", "g/t·nm", 0.5, 200, "As on the certificate.")
    certificate: str = text("IEE Certificate number", "Printed beside the value.", needed=True, when=_entered)
    issued_by: str = text("Certificate issued by", "The Administration or recognized organization.", when=_entered)
    issued_on: date | None = day("Certificate's date of issue", "Printed beside the value.", when=_entered)
    limit_kw: float | None = number(
        "Approved limited power", "kW", 20, 250_000, "Total over all main engines. Blank if there is no limit.",
        when=_entered,
    )  # fmt: skip


class MetDeadline(Section):
    """The user's word that something due was done. The program cannot know."""

    task: str
    due: date
    on: date
    code: str = ""


class Answer(Section):
    """Why a warning does not hold.

    `code` and `basis` are the warning's, `figures` is a digest of the entry that it pointed at, and `rows` are the keys
    of the rows along `field`. An answer of format 2 has no code, and is known by its `message`.
    """

    field: str
    message: str
    figures: str
    reason: str
    on: date
    code: str = ""
    basis: dict[str, str] = Field(default_factory=dict)
    rows: tuple[str, ...] = ()
