"""Everything that follows from one project: its figures, then the checks, then each document's state."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Any

from seemp_studio.model.fields import Section, specs
from seemp_studio.model.paths import get, split
from seemp_studio.model.project import Project
from seemp_studio.review.answers import settled
from seemp_studio.review.blanks import blanks, is_filled
from seemp_studio.review.checklist import own_findings
from seemp_studio.review.checks import CHECKS
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.evidence import evidence_notes
from seemp_studio.review.figures import Figures
from seemp_studio.review.requirement import OwnCheck, Requirement, Scope
from seemp_studio.review.requirements.seemp import unconfirmed_text
from seemp_studio.review.states import State, state_of
from seemp_studio.review.summary import ship_summary
from seemp_studio.review.texts import text_findings
from seemp_studio.working import cached_property
from seemp_studio.working.entries import missing
from seemp_studio.working.findings import Finding, errors_in, ranked


def _needed_blanks(section: Section, path: str) -> Iterator[str]:
    for name, spec in specs(type(section)).items():
        if spec.needed and spec.when is None and not is_filled(section, name):
            yield f"{path}.{name}"


class Assessment(Figures):
    def __init__(self, project: Project, year: int | None = None, today: date | None = None) -> None:
        super().__init__(project, year, today)
        self._scopes: dict[str, Scope] = {}
        self._required: dict[str, dict[Requirement, list[Finding] | None]] = {}
        self._by_check: dict[OwnCheck, list[Finding]] = {}
        self._by_document: dict[str, tuple[Finding, ...]] = {}

    @cached_property
    def documents(self) -> list[str]:
        """Those of the project's job that apply to the ship."""
        return [key for key, kind in DOCUMENTS.items() if not self.why_not(key) and kind.usual(self)]

    def why_not(self, document: str) -> str:
        """Empty for a document that the project has."""
        kind = DOCUMENTS[document]
        if not self.project.job.wants(*kind.works):
            return "It is not part of the project's job. Add it to the job first."
        return kind.absent(self)

    def scope(self, document: str) -> Scope:
        if document not in self._scopes:
            self._scopes[document] = DOCUMENTS[document].scope(self)
        return self._scopes[document]

    def required(self, document: str) -> dict[Requirement, list[Finding] | None]:
        if document not in self._required:
            self._required[document] = own_findings(self, document)
        return self._required[document]

    def _reviewed(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        return ranked(settled(self.project, findings))

    @cached_property
    def _blanks(self) -> tuple[list[Finding], list[Finding]]:
        return blanks(self.project)

    def _found_by(self, check: OwnCheck) -> list[Finding]:
        if check not in self._by_check:
            self._by_check[check] = list(check(self))
        return self._by_check[check]

    @cached_property
    def _doubts(self) -> list[Finding]:
        return [finding for check in CHECKS for finding in self._found_by(check)]

    @cached_property
    def _entry_findings(self) -> list[Finding]:
        unreadable, absent = self._blanks
        return [*unreadable, *absent, *self._doubts, *unconfirmed_text(self)]

    @cached_property
    def calculation_findings(self) -> tuple[Finding, ...]:
        """Those that bear on the figures, whatever documents are wanted."""
        return self._reviewed([*self.calculated, *self._doubts])

    def document_findings(self, document: str) -> tuple[Finding, ...]:
        if document not in self._by_document:
            scope = self.scope(document)
            found = [*scope.calculated, *(finding for finding in self._entry_findings if scope.covers(finding.field))]
            if scope.every_doubt:
                found += self._doubts
            for path in scope.also:
                holder, name = split(path)
                if not is_filled(get(self.project, holder), name):
                    found.append(missing(get(self.project, holder), name, path))
            found += [finding for own in self.required(document).values() for finding in own or ()]
            found += text_findings(self, document)
            for part in DOCUMENTS[document].parts:
                if not self.why_not(part):
                    found += self.document_findings(part)
            self._by_document[document] = self._reviewed(found)
        return self._by_document[document]

    @cached_property
    def _blank_particulars(self) -> list[str]:
        """One is enough for a draft, and a long list has many."""
        return list(_needed_blanks(self.project.ship, "ship"))

    @cached_property
    def _cover_has_blank(self) -> bool:
        return any(_needed_blanks(self.project.control, "control"))

    def state(self, document: str) -> State:
        parts = [part for part in DOCUMENTS[document].parts if not self.why_not(part)]
        # Only what is bound from parts has no cover of its own. So a list of new ships needs no scopes.
        if self._cover_has_blank and (parts or not DOCUMENTS[document].parts):
            return State.DRAFT
        if any(self.scope(one).covers(path) for one in (*parts, document) for path in self._blank_particulars):
            return State.DRAFT
        return state_of(self.document_findings(document))

    @cached_property
    def states(self) -> dict[str, State]:
        return {document: self.state(document) for document in self.documents}

    @property
    def open_points(self) -> list[tuple[str, list[Finding]]]:
        """The title and errors of each document that goes to a verifier."""
        keys = [key for key in self.documents if DOCUMENTS[key].is_reviewed_alone]
        return [(DOCUMENTS[key].title, errors_in(self.document_findings(key))) for key in keys]

    def is_draft(self, document: str, has_gap: bool = False) -> bool:
        """`has_gap` is for a company's own template, which can mark a gap that no check knows of."""
        return has_gap or self.state(document) is State.DRAFT

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        by_document = [finding for document in self.documents for finding in self.document_findings(document)]
        return ranked([*self.calculation_findings, *self._blanks[0], *by_document, *evidence_notes(self)])

    def summary(self, findings: tuple[Finding, ...] | None = None) -> dict[str, Any]:
        """The ship object of the command line's JSON."""
        return ship_summary(self, self.states, self.findings if findings is None else findings)
