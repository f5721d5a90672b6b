"""Keeping the files of an issued revision, and giving them back."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from seemp_studio._activity import logged
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import Progress
from seemp_studio.documents.export import FORMATS, Exported, Job, jobs_for, rendered
from seemp_studio.errors import InputError
from seemp_studio.files import make_folder
from seemp_studio.model.project import IssuedFile, Project, Revision
from seemp_studio.model.stored import StoredFile
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing import as_issued, corrected_since, correction_notice, savable_issue


@logged("make a revision's files")
def with_files(
    project: Project,
    documents: Iterable[str],
    formats: Iterable[str],
    style: HouseStyle,
    progress: Progress = lambda *_: None,
) -> Project:
    """A project that `revisions.issue` has just returned, with that revision's files made and kept in it."""
    *earlier, revision = project.revisions
    jobs = jobs_for(Assessment(project, revision.year), project.title, documents, formats, strict=False)
    # The package would hold each paper once more. It is bound anew from the revision when it is asked for.
    jobs = [job for job in jobs if not DOCUMENTS[job.document].binds_files]
    if not jobs:
        raise InputError("None of the chosen documents comes in the chosen formats, so there is nothing to issue.")
    files: list[IssuedFile] = []
    for number, job in enumerate(jobs):
        progress(number / len(jobs), job.title)
        made = zip(job.formats, rendered(job, style, lambda _: None), strict=True)
        files += [
            IssuedFile(document=job.document, format=file_format, content=StoredFile.of(content), draft=draft)
            for file_format, (content, draft) in made
        ]
    return savable_issue(project.but(revisions=(*earlier, revision.but(files=tuple(files)))))


@dataclass(frozen=True)
class Copies:
    """What exporting a revision writes: the files that it kept, and reprints of any others that are asked for."""

    revision: Revision
    stem: str
    kept: tuple[IssuedFile, ...]
    reprints: tuple[Job, ...]

    def path(self, folder: Path, document: str, file_format: str) -> Path:
        return folder / f"{self.stem}-{document}.{file_format}"

    @property
    def files(self) -> list[tuple[str, str]]:
        """Each document with its format."""
        reprinted = [(job.document, file_format) for job in self.reprints for file_format in job.formats]
        return [*((file.document, file.format) for file in self.kept), *reprinted]


def _is_yearly(file: IssuedFile) -> bool:
    return file.document in DOCUMENTS and DOCUMENTS[file.document].is_yearly


def copies_of(
    revision: Revision,
    stem: str,
    documents: Sequence[str] = (),
    formats: Sequence[str] = (),
    year: int | None = None,
    strict: bool = True,
) -> Copies:
    """By default the files that were issued, or every document where none were recorded."""
    if revision.removed and not documents:
        documents = list(dict.fromkeys(file.document for file in revision.removed))
        formats = formats or list(dict.fromkeys(file.format for file in revision.removed))
        strict = False
    kept = tuple(
        file
        for file in revision.files
        if file.document in (documents or (file.document,))
        and file.format in (formats or FORMATS)
        and not (_is_yearly(file) and year not in (None, revision.year))
    )
    held = {(file.document, file.format) for file in kept}
    # Without a format named, a document that was kept is given as it was kept.
    others = [name for name in documents if formats or all(name != document for document, _ in held)]
    if kept and not others:
        return Copies(revision, stem, kept, ())
    assessment = Assessment(as_issued(revision), year or revision.year, revision.issued_on)
    jobs = [
        replace(job, formats=tuple(one for one in job.formats if (job.document, one) not in held))
        for job in jobs_for(assessment, stem, others, formats, strict)
    ]
    return Copies(revision, stem, kept, tuple(job for job in jobs if job.formats))


@logged("export a revision")
def export_copies(
    all_copies: Sequence[Copies], folder: Path, style: HouseStyle, progress: Progress = lambda *_: None
) -> Exported:
    make_folder(folder)
    result = Exported()
    for number, copies in enumerate(all_copies):
        revision = copies.revision
        for file in copies.kept:
            path = copies.path(folder, file.document, file.format)
            result.write(path, file.content.read(f"{path.name} of revision {revision.label}"), file.draft)
        for done, job in enumerate(copies.reprints):
            progress((number + done / len(copies.reprints)) / len(all_copies), job.title)
            for file_format, made in zip(job.formats, rendered(job, style, result.warnings.append), strict=True):
                result.write(job.path(folder, file_format), *made)
        if copies.reprints:
            names = ", ".join(job.document for job in copies.reprints)
            result.warnings.append(f"Revision {revision.label} kept no such file, so this was printed anew: {names}.")
        if notice := correction_notice(corrected_since(revision)):
            result.warnings.append(f"Revision {revision.label} of {copies.stem}: {notice}")
    return result.finished()
