"""Exporting the documents of many ships, on all cores."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from pathlib import Path

from seemp_studio._activity import logged
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import Progress
from seemp_studio.documents.export import Exported, Job, rendered
from seemp_studio.documents.issuing import with_files
from seemp_studio.errors import InputError
from seemp_studio.files import make_folder
from seemp_studio.fleet.journal import Journal
from seemp_studio.model.project import Project
from seemp_studio.parallel import shared_out
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import Issued, standing

# A helper takes about as long to start as this many ships take to export.
_SHIPS_A_HELPER = 3


@dataclass(frozen=True)
class Order:
    """One ship's documents, each with its formats. Unlike a Job, it can be sent to another process.

    With `as_issued`, a document that has not changed since its issue is given as the file that was kept then.
    """

    project: Project
    stem: str
    documents: tuple[tuple[str, tuple[str, ...]], ...]
    style: HouseStyle
    year: int | None = None
    today: date | None = None
    as_issued: bool = False


def orders_for(jobs: Sequence[Job], style: HouseStyle, as_issued: bool = False) -> list[Order]:
    orders = []
    for (assessment, stem), own in groupby(jobs, lambda job: (job.assessment, job.stem)):
        year = assessment.report_year.year if assessment.report_year else None
        documents = tuple((job.document, job.formats) for job in own)
        orders.append(Order(assessment.project, stem, documents, style, year, assessment.today, as_issued))
    return orders


def _kept(job: Job) -> list[tuple[bytes, bool]] | None:
    issued = standing(job.assessment, job.document)
    if issued.revision is None or issued.kind is Issued.CHANGED or issued.corrected:
        return None
    files = {file.format: file for file in issued.revision.files if file.document == job.document}
    if not set(job.formats) <= set(files):
        return None
    return [(files[suffix].content.read(job.title), files[suffix].draft) for suffix in job.formats]


def issued_with_files(documents: Sequence[str], formats: Sequence[str], style: HouseStyle, project: Project) -> Project:
    """`with_files` in the form that can be shared out."""
    return with_files(project, documents, formats, style)


def _made(order: Order) -> tuple[list[tuple[str, bytes, bool]], list[str], list[str]]:
    """Each file's name, content and whether it is a draft; then the warnings, and what could not be made."""
    assessment = Assessment(order.project, order.year, order.today)
    files, failures, warnings = [], [], list[str]()
    for document, formats in order.documents:
        job = Job(assessment, order.stem, document, formats)
        try:
            kept = _kept(job) if order.as_issued else None
            made = zip(formats, kept or rendered(job, order.style, warnings.append), strict=True)
            files += [(job.path(Path(), file_format).name, *file) for file_format, file in made]
        except InputError as error:
            failures.append(f"{order.stem}, {job.title}: {error}")
    return files, warnings, failures


@logged("export a fleet's documents")
def export_orders(
    orders: Sequence[Order], folder: Path, progress: Progress = lambda *_: None, journal: Journal | None = None
) -> Exported:
    """Only this process writes, so a cancel leaves whole files. One ship's failure does not stop the others."""
    make_folder(folder)
    result, places = Exported(), {}
    for count, (place, (files, warnings, failures)) in enumerate(shared_out(_made, orders, _SHIPS_A_HELPER)):
        progress(count / len(orders), orders[place].project.title)
        result.warnings += warnings
        result.failures += failures
        for name, content, draft in files:
            places[folder / name] = place
            with journal.writing(folder / name) if journal else nullcontext():
                result.write(folder / name, content, draft)
    for paths in (result.paths, result.drafts):
        paths.sort(key=places.__getitem__)
    return result.finished()
