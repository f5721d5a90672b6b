"""Whether a document is still the one that was issued."""

from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

from seemp_studio import __version__
from seemp_studio.authoring.passages import with_passage
from seemp_studio.authoring.standard_text import Wording, needed_no_confirming
from seemp_studio.model.dates import long_date
from seemp_studio.model.fields import Section
from seemp_studio.model.paperwork import Passage
from seemp_studio.model.paths import get, split
from seemp_studio.model.project import Project, Revision
from seemp_studio.model.storage import thaw
from seemp_studio.review.documents import DOCUMENTS, DocumentKind
from seemp_studio.review.figures import Figures
from seemp_studio.review.issuing._corrections import Correction, corrections
from seemp_studio.review.live_fields import live_value
from seemp_studio.review.texts import _quoted_facts

_NEVER_PRINTED = ("revisions", "job", "unread", "profile")


class Issued(StrEnum):
    NEVER = "not issued"
    AS_IT_IS = "issued"
    CHANGED = "changed since issue"
    # The same entries, but another version of the program would lay them out or work them out.
    REPRINTED = "reprinted"


@dataclass(frozen=True)
class Standing:
    kind: Issued
    revision: Revision | None = None
    corrected: tuple[Correction, ...] = ()

    @property
    def words(self) -> str:
        """For a list of documents."""
        if self.revision is None:
            return "Not issued"
        issued = f"Revision {self.revision.label}, {long_date(self.revision.issued_on)}"
        if self.kind is Issued.CHANGED:
            return f"{issued}; changed since"
        return f"{issued}; a figure has since been corrected" if self.corrected else issued

    @property
    def mark(self) -> str:
        """What follows the revision and its date wherever the document prints them."""
        return {Issued.CHANGED: " (changed since issue)", Issued.REPRINTED: " (reprint)"}.get(self.kind, "")

    @property
    def notice(self) -> str:
        if self.revision is None or not self.mark:
            return ""
        issue = f"revision {self.revision.label} of {long_date(self.revision.issued_on)}"
        if self.kind is Issued.CHANGED:
            return f"This is not {issue}. The document has changed since that issue, and this copy is not issued."
        reprint = f"This is a reprint of {issue} from the data as issued. It is not the copy that was issued."
        return f"{reprint} {correction_notice(self.corrected)}".strip()


def correction_notice(corrected: tuple[Correction, ...]) -> str:
    if not corrected:
        return ""
    both = "; ".join(f"{one.name} was issued as {one.issued} and is now {one.now}" for one in corrected)
    return f"The program's calculation has since been corrected: {both}. A new revision should be issued."


def with_text_fixed(figures: Figures) -> Project:
    """Standard text written out, so that a later version's wording cannot change an issued revision."""
    project = figures.project
    for path, wording in figures.texts.items():
        if not (wording.unconfirmed or wording.left_out):
            project = with_passage(project, path, Passage(own=wording.text))
    return project


@lru_cache(maxsize=4)
def _thawed(snapshot: str) -> Project:
    # A section that is newer than the snapshot gets its text as the present project's does.
    return with_text_fixed(Figures(thaw(snapshot)))


def as_compared(revision: Revision, figures: Figures) -> Project:
    """The revision's project, to set beside `with_text_fixed(figures)`.

    A snapshot holds the standard text in the words of the version that issued it. Where the user has not touched
    such a section since, it is worded as today, or else every new wording would count as an edit.
    """
    then = _thawed(revision.snapshot)
    untouched = tuple(
        (path, wording.passage.confirmed)
        for path, wording in figures.wordings.items()
        if _is_untouched(figures.project, path, get(then, path), wording, by_first_edition=not revision.program)
    )
    return _reworded(revision.snapshot, untouched) if untouched else then


def _is_untouched(project: Project, path: str, issued: Passage, now: Wording, by_first_edition: bool) -> bool:
    if now.is_own or now.left_out or (issued.own == now.text and not now.unconfirmed):
        return False
    if now.passage.confirmed:
        return issued.own == now.passage.confirmed
    if issued.left_out:
        # Sections newer than the first edition were left out of its snapshots, but not out of a part with no text.
        passages = (value for _, value in get(project, split(path)[0]) if isinstance(value, Passage))
        return by_first_edition and all(passage.is_blank() for passage in passages)
    return by_first_edition and needed_no_confirming(path, issued.own)


@lru_cache(maxsize=4)
def _reworded(snapshot: str, confirmed: tuple[tuple[str, str], ...]) -> Project:
    project = _thawed(snapshot)
    for path, text in confirmed:
        project = with_passage(project, path, Passage(confirmed=text))
    return with_text_fixed(Figures(project))


def corrected_since(revision: Revision) -> tuple[Correction, ...]:
    return _corrected(revision.snapshot, tuple(revision.figures.items()))


@lru_cache(maxsize=16)
def _corrected(snapshot: str, issued: tuple[tuple[str, str], ...]) -> tuple[Correction, ...]:
    return tuple(corrections(dict(issued), Figures(_thawed(snapshot))))


def _differs(then: Section, now: Section, kind: DocumentKind) -> bool:
    left_out = (*_NEVER_PRINTED, *kind.never_prints)
    return any(getattr(then, name) != getattr(now, name) for name in type(now).model_fields if name not in left_out)


def _quotes_changed(then: Project, now: Project, figures: Figures, kind: DocumentKind) -> bool:
    """A text can quote any of the ship's facts, also from a part that its document does not print otherwise."""
    if all(getattr(then, name) == getattr(now, name) for name in kind.never_prints):
        return False
    earlier = Figures(then, today=figures.today)
    quoted = (fact for key in (kind.key, *kind.parts) for fact in _quoted_facts(figures, key).items())
    return any(live_value(earlier, key) != value for key, value in quoted)


def against(figures: Figures, document: str, revision: Revision) -> Standing:
    then, now = as_compared(revision, figures), with_text_fixed(figures)
    kind = DOCUMENTS[document]
    bound = (document, *kind.parts)
    then, now = (project.but(writing=project.writing.of(*bound)) for project in (then, now))
    # A later issue of other documents moves the revision on every cover, and changes nothing else.
    if now.control.revision != revision.label:
        now = now.but(control=now.control.but(revision=then.control.revision, issued_on=then.control.issued_on))
    year = figures.report_year.year if figures.report_year else None
    is_other_year = kind.is_yearly and revision.year not in (None, year)
    if is_other_year or _differs(then, now, kind) or _quotes_changed(then, now, figures, kind):
        return Standing(Issued.CHANGED, revision)
    prints_cii = "operation" not in kind.never_prints
    corrected = tuple(one for one in corrected_since(revision) if prints_cii or "CII" not in one.name)
    same_program = revision.program == __version__
    return Standing(Issued.AS_IT_IS if same_program and not corrected else Issued.REPRINTED, revision, corrected)


def on_cover(figures: Figures, document: str) -> Standing:
    """Against the issue whose label the cover carries."""
    project = figures.project
    revision = next((one for one in project.revisions if one.label == project.control.revision.strip()), None)
    return against(figures, document, revision) if revision else Standing(Issued.NEVER)


def standing(figures: Figures, document: str) -> Standing:
    """Against the last issue that held the document. One that recorded no files stands for every document."""
    for revision in reversed(figures.project.revisions):
        issued = {name for file in revision.went_out for name in (file.document, *_parts_of(file.document))}
        if not issued or document in issued:
            return against(figures, document, revision)
    return Standing(Issued.NEVER)


def _parts_of(document: str) -> tuple[str, ...]:
    return DOCUMENTS[document].parts if document in DOCUMENTS else ()
