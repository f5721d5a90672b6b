"""Issuing a revision, and comparing one with the project as it is now."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import zip_longest

from seemp_studio import __version__
from seemp_studio._activity import logged
from seemp_studio.authoring.reading import plain_words
from seemp_studio.authoring.text import is_formatted
from seemp_studio.errors import InputError
from seemp_studio.model._row_keys import without_keys
from seemp_studio.model.fields import Kind, Section, specs
from seemp_studio.model.log import Log
from seemp_studio.model.paperwork import Passage, Provision, Review
from seemp_studio.model.paths import get, join, put, within
from seemp_studio.model.project import Project, RemovedFile, Revision
from seemp_studio.model.storage import as_saved, check_savable, snapshot_of, thaw
from seemp_studio.model.stored import Snapshot, StoredFile, pictures_in
from seemp_studio.model.values import shown
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing._corrections import key_figures, same_figure
from seemp_studio.review.issuing._standing import as_compared, with_text_fixed

_PARTS = {DOCUMENTS[key].texts_in: key for key in DOCUMENTS["seemp"].parts}
# Beside its own entries, what each part prints.
_PRINTS = {
    "part1": ("ship.", "measures."),
    "part2": ("ship.", "main_engines.", "auxiliary_engines.", "operation.fuels."),
    "part3": ("ship.", "measures.", "operation."),
}
# A review log names what the reader finds changed, which is not always a field's label.
_PERIOD, _TARGETS = "Implementation period, next evaluation and goal", "Required CII, baseline and targets"
_SUBJECTS = {
    _PERIOD: "part1.period_from part1.period_until part1.next_evaluation",
    _TARGETS: "part3.first_year part3.baseline_year part3.baseline_cii part3.baseline_speed_kn part3.main_pct "
    "part3.auxiliary_pct part3.boiler_pct part3.earlier_targets",
    "Responsibilities": "part1.developed_by part1.implemented_by part3.responsible",
    "The ship and its trade": "part1.trading_area part1.cargoes part1.employment",
    "Methods of measuring fuel": "part2.methods part2.main_method part2.auxiliary_method part2.boiler_method "
    "part2.other_method",
    "Fuel consumers": "part2.consumers main_engines auxiliary_engines",
    "Ship particulars": "ship",
    "Emission factors": "operation.fuels",
    "Attained CII": "operation",
}
_BOOKKEEPING = ("control", "reviews", "provisions")


@dataclass(frozen=True)
class Change:
    path: str
    what: tuple[str, ...]
    before: str
    after: str


def _words(text: str) -> str:
    return plain_words(text) if is_formatted(text) else text


def _said(passage: Passage) -> str:
    return "Left out" if passage.left_out else _words(passage.own) or "Standard text, unconfirmed"


def _differences(old: Section, new: Section, path: str, words: tuple[str, ...]) -> Iterator[Change]:
    for name, spec in specs(type(new)).items():
        before, after, here, called = getattr(old, name), getattr(new, name), join(path, name), (*words, spec.label)
        if name in _BOOKKEEPING or (before == after and old.unread.get(name) == new.unread.get(name)):
            continue
        if isinstance(after, Log):
            yield Change(here, called, f"{before.size:,} rows", f"{after.size:,} rows, changed")
        elif isinstance(after, Passage):
            yield Change(here, called, _said(before), _said(after))
        elif spec.kind is Kind.PROSE:
            yield Change(here, called, _words(before), _words(after))
        elif spec.kind is Kind.PART:
            yield from _differences(before, after, here, called)
        elif spec.kind is Kind.ROWS:
            yield from _row_differences(before, after, here, called)
        elif spec.kind is Kind.IMAGE:
            yield Change(here, called, "A picture" if before else "", "Another picture" if after else "")
        else:
            yield Change(here, called, shown(old, name), shown(new, name))


def differences(old: Section, new: Section) -> list[Change]:
    """Of the entries, apart from the document control and the review logs."""
    return list(_differences(old, new, "", ()))


def _row_differences(
    old: tuple[Section, ...], new: tuple[Section, ...], path: str, words: tuple[str, ...]
) -> Iterator[Change]:
    old, new = without_keys(old), without_keys(new)
    # Rows that only moved are no change.
    gone, come = [row for row in old if row not in new], [row for row in new if row not in old]
    for before, after in zip_longest(gone, come):
        if before and after:
            number = new.index(after)
            yield from _differences(before, after, join(path, number), (*words, f"row {number + 1}"))
        else:
            yield Change(path + ".", words, _outline(before), _outline(after))


def _outline(row: Section | None) -> str:
    plain = (
        [name for name, spec in specs(type(row)).items() if spec.kind not in (Kind.ROWS, Kind.PART, Kind.IMAGE)]
        if row
        else []
    )
    return ", ".join([text for name in plain if row and (text := shown(row, name))][:3])[:120]


def changes(revision: Revision, project: Project) -> list[Change]:
    """Entries first, then the figures that follow from them."""
    assessment = Assessment(project)
    earlier = as_compared(revision, assessment)
    found = list(_differences(earlier, with_text_fixed(assessment), "", ()))
    # The first edition recorded fewer figures. Those that it lacks are worked out from its entries.
    then = revision.figures if revision.program else key_figures(Assessment(earlier)) | revision.figures
    now = key_figures(assessment)
    return found + [
        Change("", (name,), then.get(name, ""), now.get(name, ""))
        for name in {**then, **now}
        if not same_figure(then.get(name, ""), now.get(name, ""))
    ]


def _subject(change: Change, part: str) -> str:
    for subject, paths in _SUBJECTS.items():
        if any(within(change.path, path) for path in paths.split()):
            return subject
    return change.what[1 if within(change.path, part) else 0]


def _not_yet_issued(project: Project, part: str) -> list[Review]:
    """The log's rows since the last revision, such as the one that rolling the plan forward drafts."""
    if not project.revisions:
        return []
    issued = get(thaw(project.revisions[-1].snapshot), f"{part}.reviews")
    return [row for row in get(project, f"{part}.reviews")[len(issued) :] if row.parts.strip()]


def drafted_entries(project: Project) -> dict[str, str]:
    """For each part that applies and has changed, what its review log should say."""
    documents = Assessment(project).documents
    parts = [part for part, document in _PARTS.items() if document in documents]
    if not project.revisions:
        return {part: "" if getattr(project, part).reviews else "First issue" for part in parts}
    changed = changes(project.revisions[-1], project)
    drafts = {}
    for part in parts:
        own = [change for change in changed if change.path.startswith(f"{part}.")]
        shared = [change for change in changed if change.path.startswith(_PRINTS[part])]
        logged = [row.parts.strip() for row in _not_yet_issued(project, part)]
        subjects = dict.fromkeys(_subject(change, part) for change in (*own, *shared))
        unsaid = [subject for subject in subjects if subject.lower() not in " ".join(logged).lower()]
        drafts[part] = "; ".join([*logged, *unsaid])
    return drafts


@logged("issue a revision")
def issue(
    project: Project,
    label: str,
    on: date,
    entries: dict[str, str],
    developed_by: str,
    implemented_by: str,
    year: int | None = None,
) -> Project:
    """Log the changes, set the revision on the covers and keep a snapshot. documents/issuing.py adds the files."""
    label = label.strip()
    if not label or labelled(project, label):
        raise InputError("Give the revision a label that has not been issued before.")
    # The documents must show what the snapshot will hold.
    project = as_saved(project)
    for part, entry in entries.items():
        if entry.strip():
            review = Review(
                on=on, parts=f"Revision {label}: {entry}", developed_by=developed_by, implemented_by=implemented_by
            )
            # One row for each issue: a drafted row that the entry repeats gives way to it.
            repeated = [row for row in _not_yet_issued(project, part) if row.parts.strip() in entry]
            kept = [row for row in get(project, f"{part}.reviews") if not any(row is one for one in repeated)]
            project = put(project, f"{part}.reviews", (*kept, review))
    if entries.get("part2", "").strip() and project.revisions:
        project = put(
            project, "part2.provisions", (*project.part2.provisions, Provision(on=on, provision=entries["part2"]))
        )
    project = project.but(control=project.control.but(revision=label, issued_on=on))
    assessment = Assessment(project, year, on)
    revision = Revision(
        label=label,
        issued_on=on,
        snapshot=snapshot_of(with_text_fixed(assessment)),
        figures=key_figures(assessment),
        program=__version__,
        paper_files=tuple(paper.file for paper in project.papers if paper.file),
        year=assessment.report_year.year if assessment.report_year else None,
    )
    return savable_issue(project.but(revisions=(*project.revisions, revision)))


def savable_issue(project: Project) -> Project:
    """The project with its new revision, unless that would keep it from being saved."""
    try:
        check_savable(project)
    except InputError as error:
        raise InputError(f"Nothing is issued, because the ship could then not be saved. {error}") from error
    return project


def _papers_and_pictures(revision: Revision) -> set[StoredFile]:
    return {*revision.paper_files, *pictures_in(revision.snapshot)}


def outdated_files(project: Project, revision: Revision) -> set[StoredFile]:
    """The papers and pictures of a revision that the ship itself no longer has."""
    held = _papers_and_pictures(revision)
    present = {paper.file for paper in project.papers}
    return held - present - set(pictures_in(snapshot_of(project))) if held - present else set()


def without_files(project: Project, revision: Revision, also: Collection[StoredFile] = ()) -> Project:
    """Without the revision's issued files. It stays issued.

    The papers and pictures in `also` leave every revision, since no room is made while one still holds them.
    """
    removed = (RemovedFile(document=file.document, format=file.format, draft=file.draft) for file in revision.files)
    lighter = revision.but(files=(), removed=(*revision.removed, *removed))
    revisions = (lighter if one == revision else one for one in project.revisions)
    return project.but(revisions=tuple(_without(one, also) for one in revisions))


def _without(revision: Revision, files: Collection[StoredFile]) -> Revision:
    pictures = (file for file in pictures_in(revision.snapshot) if file not in files)
    papers = tuple(file for file in revision.paper_files if file not in files)
    return revision.but(paper_files=papers, snapshot=Snapshot.of(revision.snapshot, pictures))


def holding(project: Project, files: set[StoredFile]) -> list[Revision]:
    return [one for one in project.revisions if files & _papers_and_pictures(one)]


def as_issued(revision: Revision) -> Project:
    """The project of an issued revision. It holds that revision, so its documents can tell how they differ from it."""
    return thaw(revision.snapshot, revision.paper_files).but(revisions=(revision,))


def labelled(project: Project, label: str) -> Revision | None:
    return next((revision for revision in project.revisions if revision.label == label), None)


def next_label(project: Project) -> str:
    """0 is followed by 1, and A by B. Empty where the labels follow no such order."""
    if not project.revisions:
        return project.control.revision.strip() or "0"
    last = project.revisions[-1].label
    if last.isdecimal():
        return str(int(last) + 1).zfill(len(last))
    return chr(ord(last) + 1) if re.fullmatch("[A-Ya-y]", last) else ""
