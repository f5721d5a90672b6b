"""Exporting and previewing documents from the window."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QScrollArea, QVBoxLayout, QWidget

from seemp_studio.company import company_for
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import Progress, ask, label, main_button, run_task, size_for_screen, strip
from seemp_studio.model.numbers import counted
from seemp_studio.model.project import Project, Revision
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS, FOR_THE_VERIFIER

if TYPE_CHECKING:
    from seemp_studio.documents.export import Exported

_PAGE_SCALE, _GAP = 1.35, 12
_OPEN_FOLDER = "Open the folder"
_MOST_NAMED = 6


def export_documents(
    parent: QWidget,
    ships: Callable[[], Sequence[tuple[Project, str]]],
    documents: Sequence[str],
    formats: Sequence[str],
    year: int | None = None,
    file: Path | None = None,
) -> None:
    """`ships` gives each project with the stem of its files. With no `documents`, all that apply are written.

    `file` is where the ships are saved, which decides the house style.
    """
    folder = ask.folder(parent, "Export the documents to")
    if folder is None:
        return

    def plan(progress: Progress) -> list[Any]:
        from seemp_studio.documents.export import jobs_for

        # Fresh assessments, so that nothing is shared with the window's thread.
        return [
            job
            for project, stem in ships()
            for job in jobs_for(Assessment(project, year), stem, documents, formats, strict=False)
        ]

    jobs = run_task(parent, "Preparing the export", plan)
    if jobs is None:
        return
    if not jobs:
        ask.inform(parent, "None of the chosen documents comes in the chosen formats.")
        return
    if _may_write(parent, [job.path(folder, suffix) for job in jobs for suffix in job.formats], folder):
        from seemp_studio.documents.export import export

        result = run_task(parent, "Exporting", lambda progress: export(jobs, folder, company_for(file).style, progress))
        report_export(parent, result, folder)


def export_job(parent: QWidget, session: Session) -> None:
    """The documents of the ship's job that go to a verifier, in every format."""
    documents = session.assessment.documents
    ships = [(session.project, session.file_stem)]
    chosen = [document for document in documents if document in FOR_THE_VERIFIER] or documents
    export_documents(parent, lambda: ships, chosen, (), session.year, session.file)


def export_revision(
    parent: QWidget,
    revision: Revision,
    stem: str,
    documents: Sequence[str],
    formats: Sequence[str],
    file: Path | None = None,
) -> None:
    from seemp_studio.documents.issuing import copies_of, export_copies

    folder = ask.folder(parent, f"Write revision {revision.label} to")
    if folder is None:
        return
    copies = run_task(parent, "Preparing", lambda _: copies_of(revision, stem, documents, formats, strict=False))
    if copies and not copies.files:
        ask.inform(parent, f"Revision {revision.label} has none of the chosen documents in the chosen formats.")
    elif copies and _may_write(parent, [copies.path(folder, *one) for one in copies.files], folder):
        result = run_task(
            parent, "Exporting", lambda progress: export_copies([copies], folder, company_for(file).style, progress)
        )
        report_export(parent, result, folder)


def _may_write(parent: QWidget, paths: Sequence[Path], folder: Path) -> bool:
    existing = sum(path.exists() for path in paths)
    question = f"{folder} already holds {existing} of these files. Replace them?"
    return not existing or ask.choose(parent, question, "Replace", ask.CANCEL) != ask.CANCEL


def report_export(parent: QWidget, result: "Exported | None", folder: Path) -> None:
    if result is None:
        return
    names = ", ".join(path.name for path in result.drafts[:_MOST_NAMED]) + " and others" * (
        len(result.drafts) > _MOST_NAMED
    )
    drafts = [f"Marked DRAFT, because entries are missing or wrong: {names}."] if result.drafts else []
    text = "\n\n".join([f"{counted(len(result.paths), 'file')} written to {folder}.", *drafts, *result.warnings])
    if ask.choose(parent, text, _OPEN_FOLDER, "Close", icon=ask.INFORMATION) == _OPEN_FOLDER:
        QDesktopServices.openUrl(QUrl.fromLocalFile(str(folder)))


class Pages(QWidget):
    """A PDF's pages one under another. Each is rendered when it comes into view."""

    def __init__(self, content: bytes) -> None:
        from seemp_studio.papers.reader import Reader

        super().__init__()
        self._pdf = Reader(content, "The document")
        self.count = len(self._pdf.sizes)
        width, height = self._pdf.sizes[0]
        self._size = QSize(int(width * _PAGE_SCALE), int(height * _PAGE_SCALE))
        self.rendered: dict[int, QImage] = {}
        self.setFixedSize(self._size.width(), self.count * (self._size.height() + _GAP))
        self.setAccessibleName("Pages")

    def _image(self, number: int) -> QImage:
        if number not in self.rendered:
            ratio = self.devicePixelRatioF()
            width, height = self._pdf.sizes[number]
            # An enclosure may be larger than the first page, or lie on its side.
            scale = ratio * min(self._size.width() / width, self._size.height() / height)
            picture = self._pdf.picture(number + 1, scale * max(width, height)).convert("RGBA")
            image = QImage(picture.tobytes(), picture.width, picture.height, QImage.Format.Format_RGBA8888).copy()
            image.setDevicePixelRatio(ratio)
            self.rendered = {page: kept for page, kept in self.rendered.items() if abs(page - number) < 3} | {
                number: image
            }
        return self.rendered[number]

    def paintEvent(self, event: QPaintEvent) -> None:
        painter, pitch = QPainter(self), self._size.height() + _GAP
        for number in range(event.rect().top() // pitch, min(event.rect().bottom() // pitch + 1, self.count)):
            painter.drawImage(0, number * pitch, self._image(number))


class PreviewDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, content: bytes, warnings: Sequence[str]) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.pages = Pages(content)
        self.setWindowTitle(f"{title}: {self.pages.count} pages")
        size_for_screen(self, self.pages.width() + 70, 1200)
        area = QScrollArea(alignment=Qt.AlignmentFlag.AlignHCenter)
        area.setWidget(self.pages)
        layout = QVBoxLayout(self)
        layout.addWidget(area)
        for warning in warnings:
            layout.addWidget(label(warning))
        layout.addLayout(strip(main_button("Close", self.accept)))


def preview_document(
    parent: QWidget, project: Project, document: str, year: int | None, file: Path | None = None
) -> None:
    warnings: list[str] = []

    def work(progress: Progress) -> bytes:
        from seemp_studio.documents.export import Job, rendered

        job = Job(Assessment(project, year), "", document, ("pdf",))
        return next(rendered(job, company_for(file).style, warnings.append))[0]

    if content := run_task(parent, "Laying out the pages", work):
        PreviewDialog(parent.window(), DOCUMENTS[document].title, content, warnings).open()
