"""From a project to finished files."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from seemp_studio._activity import logged
from seemp_studio.company import HouseStyle, house_colour
from seemp_studio.documents._building import Progress, document_tree, written
from seemp_studio.errors import InputError
from seemp_studio.files import make_folder, write_file
from seemp_studio.fleet.members import Member
from seemp_studio.model.project import Project
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS

FORMATS = ("pdf", "docx", "xlsx")
_MOST_LISTED = 30


@dataclass(frozen=True)
class Job:
    assessment: Assessment
    stem: str
    document: str
    formats: tuple[str, ...]

    @property
    def title(self) -> str:
        return DOCUMENTS[self.document].title

    def path(self, folder: Path, file_format: str) -> Path:
        return folder / f"{self.stem}-{self.document}.{file_format}"


@dataclass
class Exported:
    paths: list[Path] = field(default_factory=list)
    drafts: list[Path] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # Why each file that could not be written was not.
    failures: list[str] = field(default_factory=list)

    def write(self, path: Path, content: bytes, draft: bool) -> None:
        try:
            write_file(path, content)
        except InputError as error:
            self.failures.append(str(error))
        else:
            self.paths.append(path)
            self.drafts += [path] * draft

    def finished(self) -> Self:
        self.warnings = list(dict.fromkeys(self.warnings))
        if self.failures:
            raise PartlyExportedError(self)
        return self


class PartlyExportedError(InputError):
    def __init__(self, result: Exported) -> None:
        names = [path.name for path in result.paths]
        shown = ", ".join(names[:_MOST_LISTED]) + f" and {len(names) - _MOST_LISTED} more" * (len(names) > _MOST_LISTED)
        rest = f"The other files are new: {shown}." if names else "No file was written."
        super().__init__("\n".join([*result.failures[:_MOST_LISTED], rest]))
        self.result = result

    def __reduce__(self) -> tuple[type[Self], tuple[Exported]]:
        return type(self), (self.result,)


def jobs_for(
    assessment: Assessment, stem: str, documents: Iterable[str] = (), formats: Iterable[str] = (), strict: bool = True
) -> list[Job]:
    """By default every document that applies, in every format it has. `strict` refuses one that does not apply."""
    documents, formats = list(dict.fromkeys(documents)), tuple(formats) or FORMATS
    jobs = []
    for name in documents or assessment.documents:
        kind = DOCUMENTS[name]
        own = tuple(file_format for file_format in kind.formats if file_format in formats)
        reason = assessment.why_not(name)
        if strict and documents and reason:
            raise InputError(f"{stem} has no {kind.title}. {reason}")
        if strict and documents and not own:
            raise InputError(f"The {kind.title} comes as {' or '.join(kind.formats)}, not as {' or '.join(formats)}.")
        if own and not reason:
            if kind.is_yearly and assessment.report_year is None:
                raise InputError(
                    f"{stem} has no fuel data for that year. It has for {', '.join(map(str, assessment.cii.years))}."
                )
            jobs.append(Job(assessment, stem, name, own))
    return jobs


def rendered(job: Job, style: HouseStyle, warn: Callable[[str], None]) -> Iterator[tuple[bytes, bool]]:
    """The job's file in each of its formats, and whether it is marked DRAFT."""
    document = None
    for file_format in job.formats:
        if file_format == "xlsx":
            from seemp_studio.documents.workbook import WORKBOOKS

            yield (
                WORKBOOKS[job.document](job.assessment, style, house_colour(style)),
                job.assessment.is_draft(job.document),
            )
        elif DOCUMENTS[job.document].binds_files:
            from seemp_studio.documents.package.package import Package

            package = Package(job.assessment, style, warn)
            yield package.content, package.draft
        else:
            document = document or document_tree(job.assessment, job.document, style)
            if document.draft and not job.assessment.is_draft(job.document):
                warn(f"The {job.title} is marked DRAFT because its template marks a gap, in square brackets.")
            yield written(document, file_format, warn), document.draft


@logged("export documents")
def export(jobs: Sequence[Job], folder: Path, style: HouseStyle, progress: Progress = lambda *_: None) -> Exported:
    """A file that cannot be written does not stop the others: PartlyExportedError then says which are new."""
    make_folder(folder)
    result, total = Exported(), sum(len(job.formats) for job in jobs)
    for job in jobs:
        files = rendered(job, style, result.warnings.append)
        for file_format in job.formats:
            path = job.path(folder, file_format)
            progress((len(result.paths) + len(result.failures)) / total, path.name)
            result.write(path, *next(files))
    return result.finished()


@logged("export a fleet's report")
def export_fleet_report(members: Sequence[Member], path: Path, style: HouseStyle) -> list[str]:
    """Returns any warnings."""
    file_format = path.suffix.lower().removeprefix(".")
    if file_format not in ("pdf", "docx"):
        raise InputError(f"The report's name must end in .pdf or .docx; {path.name} does not.")
    if not members:
        raise InputError("The fleet has no ships to report on.")
    warnings: list[str] = []
    content = written(document_tree(Assessment(Project()), "client", style, members), file_format, warnings.append)
    make_folder(path.parent)
    write_file(path, content)
    return warnings
