"""Declaring a kind of finding."""

from dataclasses import dataclass

from seemp_studio.working._sentences import filled
from seemp_studio.working.findings import Finding, Severity


@dataclass(frozen=True, slots=True)
class Check:
    """It stands once, at the top of the module that finds it.

    The code never changes once it is released, and the sentence may. Renaming a figure, or printing it to other
    decimals, asks again for the answers that users gave. `blank` is for an entry that is missing.
    """

    code: str
    severity: Severity
    sentence: str
    clause: str = ""
    blank: bool = False

    def at(self, field: str = "", /, *, clause: str | None = None, subject: str = "", **figures: object) -> Finding:
        """The finding at a field. `clause` is given where it depends on the case, and a `subject` opens the message."""
        message, basis = filled(self.sentence, figures)
        message = f"{subject}: {message}" if subject else message
        cited = self.clause if clause is None else clause
        return Finding(
            self.severity, message, field, cited, self.blank, "", self.code, figures, basis, subject, self.sentence
        )

    def matches(self, finding: Finding) -> bool:
        return finding.code == self.code
