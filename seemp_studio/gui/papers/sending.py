"""Writing the package from the window."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from seemp_studio.company import company_for
from seemp_studio.gui.dialogs import export_documents, report_export
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import Progress, ask, run_task
from seemp_studio.review.assessment import Assessment

if TYPE_CHECKING:
    from seemp_studio.documents.export import Exported

_ONE_PDF, _ZIP, _FOLDER = "One PDF", "A zip", "A folder"
_QUESTION = (
    "How is the package to be written?\n\n"
    "The PDF binds the documents and their enclosures, with each source as a link. "
    "A zip or a folder holds that PDF, each document and enclosure by itself, the workbook and a transmittal list."
)


def _folder(parent: QWidget, name: str) -> Path | None:
    place = ask.folder(parent, f"Make the folder {name} in")
    if place is None or not (place / name).exists():
        return place and place / name
    question = f"{place / name} exists. Replace the files in it?"
    return place / name if ask.choose(parent, question, "Replace", ask.CANCEL) != ask.CANCEL else None


def send_package(parent: QWidget, session: Session) -> None:
    project, stem, file = session.project, session.file_stem, session.file
    if reason := session.assessment.why_not("package"):
        ask.inform(parent, f"This ship has no package. {reason}")
        return
    answer = ask.choose(parent, _QUESTION, _ONE_PDF, _ZIP, _FOLDER, ask.CANCEL)
    if answer == _ONE_PDF:
        export_documents(parent, lambda: [(project, stem)], ["package"], (), file=file)
    if answer not in (_ZIP, _FOLDER):
        return
    name = f"{stem}-package"
    target = (
        _folder(parent, name)
        if answer == _FOLDER
        else ask.file_to_save(parent, "Write the package", f"{name}.zip", ("Zip", ".zip"))
    )
    if target is None:
        return

    def write(progress: Progress) -> "Exported":
        from seemp_studio.documents.transmittal import export_package

        return export_package(Assessment(project), stem, target, company_for(file).style, progress)

    report_export(
        parent, run_task(parent, "Writing the package", write), target if answer == _FOLDER else target.parent
    )
