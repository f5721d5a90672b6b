"""Exporting and previewing documents from the window."""

from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QDialog, QScrollArea, QVBoxLayout, QWidget

from seemp_studio.company import load_company
from seemp_studio.gui import ask
from seemp_studio.gui.look import label, main_button, size_for_screen, strip
from seemp_studio.gui.tasks import Progress, run_task
from seemp_studio.model.project import Project
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.scope import DOCUMENTS

_PAGE_SCALE, _GAP = 1.35, 12
_OPEN_FOLDER = "Open the folder"


def export_documents(
    parent: QWidget,
    ships: Callable[[], Sequence[tuple[Project, str]]],
    documents: Sequence[str],
    formats: Sequence[str],
    year: int | None = None,
) -> None:
    """`ships` gives each project with the stem of its files. With no `documents`, all that apply are written."""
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
    existing = sum(job.path(folder, suffix).exists() for job in jobs for suffix in job.formats)
    if (
        existing
        and ask.choose(
            parent, f"{existing} of these files are already in {folder}. Replace them?", "Replace", ask.CANCEL
        )
        == ask.CANCEL
    ):
        return
    from seemp_studio.documents.export import export

    result = run_task(parent, "Exporting", lambda progress: export(jobs, folder, load_company().style, progress))
    if result:
        drafts = (
            [f"{len(result.drafts)} of them are marked DRAFT, because entries are missing or wrong."]
            if result.drafts
            else []
        )
        text = "\n\n".join([f"{len(result.paths)} file(s) were written to {folder}.", *drafts, *result.warnings])
        if ask.choose(parent, text, _OPEN_FOLDER, "Close", icon=ask.INFORMATION) == _OPEN_FOLDER:
            QDesktopServices.openUrl(QUrl.fromLocalFile(str(folder)))


class Pages(QWidget):
    """A PDF's pages one under another. Each is rendered when it comes into view."""

    def __init__(self, content: bytes) -> None:
        import pypdfium2

        super().__init__()
        self._pdf = pypdfium2.PdfDocument(content)
        self.count = len(self._pdf)
        width, height = self._pdf.get_page_size(0)
        self._size = QSize(int(width * _PAGE_SCALE), int(height * _PAGE_SCALE))
        self.rendered: dict[int, QImage] = {}
        self.setFixedSize(self._size.width(), self.count * (self._size.height() + _GAP))
        self.setAccessibleName("Pages")

    def _image(self, number: int) -> QImage:
        if number not in self.rendered:
            ratio = self.devicePixelRatioF()
            picture = self._pdf[number].render(scale=_PAGE_SCALE * ratio).to_pil().convert("RGBA")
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


def preview_document(parent: QWidget, project: Project, document: str, year: int | None) -> None:
    warnings: list[str] = []

    def work(progress: Progress) -> bytes:
        from seemp_studio.documents.export import build, written

        tree = build(Assessment(project, year), document, load_company().style)
        progress(0.6)
        return written(tree, "pdf", warnings.append)

    if content := run_task(parent, "Laying out the pages", work):
        PreviewDialog(parent.window(), DOCUMENTS[document].title, content, warnings).open()
