"""The package as a folder or a zip of separate files, with the workbook and a list of what is sent."""

import zipfile
from collections.abc import Callable
from hashlib import sha256
from io import BytesIO
from pathlib import Path

from seemp_studio._activity import logged
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import Progress
from seemp_studio.documents.content import document_number
from seemp_studio.documents.content.filters import printable
from seemp_studio.documents.export import Exported, jobs_for, rendered
from seemp_studio.documents.package.binder import Binder
from seemp_studio.documents.package.package import Package
from seemp_studio.files import make_folder
from seemp_studio.fleet.members import safe_stem
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS


def _files(package: Package, stem: str, warn: Callable[[str], None]) -> dict[str, bytes]:
    assessment, style = package.assessment, package.style
    rows: list[dict[str, object]] = []
    files: dict[str, bytes] = {}

    def add(name: str, content: bytes, title: str, reference: str, extent: str) -> None:
        files[name] = content
        digest = sha256(content).hexdigest()
        rows.append({"file": name, "title": title, "reference": reference, "extent": extent, "digest": digest})

    def add_own(key: str, suffix: str, content: bytes, extent: str) -> None:
        add(f"{stem}-{key}.{suffix}", content, DOCUMENTS[key].title, document_number(assessment, style, key), extent)

    add_own("package", "pdf", package.content, "The documents and enclosures below, bound and linked")
    for document in package.documents:
        add_own(document.key, "pdf", document.content, f"{document.sheets} pages{', draft' * document.draft}")
    for job in jobs_for(assessment, stem, ["workbook"], strict=False):
        add_own("workbook", "xlsx", next(rendered(job, style, warn))[0], "With live formulas")
    for enclosure in package.enclosures:
        paper = enclosure.paper
        with Binder(printable(paper.name)) as binder:
            binder.add_enclosure(enclosure, package.places_in(enclosure))
            name = f"enclosure-{enclosure.number:02}-{safe_stem(paper.name)}.pdf"
            add(
                name, binder.written(), f"Enclosure {enclosure.number}: {paper.heading}", paper.number, enclosure.extent
            )
    listed = package.printed("package", "package/transmittal.html", files=rows, **package.not_enclosed())
    return {f"{stem}-transmittal.pdf": listed.content, **files}


@logged("export the package")
def export_package(
    assessment: Assessment, stem: str, target: Path, style: HouseStyle, progress: Progress = lambda *_: None
) -> Exported:
    """`target` is a file that ends in .zip, or else a folder."""
    jobs_for(assessment, stem, ["package"])
    result = Exported()
    package = Package(assessment, style, result.warnings.append, progress)
    files = _files(package, stem, result.warnings.append)
    progress(0.95, target.name)
    if target.suffix.lower() == ".zip" and not target.is_dir():
        output = BytesIO()
        # PDFs and workbooks are packed already.
        with zipfile.ZipFile(output, "w", zipfile.ZIP_STORED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        make_folder(target.parent)
        result.write(target, output.getvalue(), package.draft)
        return result.finished()
    make_folder(target)
    if stale := sorted(path.name for path in target.glob("enclosure-*.pdf") if path.name not in files):
        result.warnings.append(f"The folder also holds files that are not part of this package: {', '.join(stale)}.")
    for name, content in files.items():
        result.write(target / name, content, package.draft and name == f"{stem}-package.pdf")
    return result.finished()
