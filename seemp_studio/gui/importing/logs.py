"""Adding logs to the open ship."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QDialog, QWidget

from seemp_studio.company import company_for, save_company
from seemp_studio.errors import InputError
from seemp_studio.gui.importing.dialog import ReadFile, Source, read_file
from seemp_studio.gui.importing.log_dialog import LogDialog
from seemp_studio.gui.session import Editing, Session
from seemp_studio.gui.widgets import ask
from seemp_studio.model.project import Project
from seemp_studio.tables.files import Sheet
from seemp_studio.tables.logs.books import Mappings


def mappings_for(parent: QWidget, beside: Path | None) -> Mappings:
    """A damaged profile is said so, and does not stop the import."""
    try:
        return company_for(beside).log_mappings
    except InputError as error:
        ask.complain(parent, str(error))
        return {}


def keep_mappings(parent: QWidget, beside: Path | None, mappings: Mappings) -> None:
    if not mappings:
        return
    try:
        company = company_for(beside)
        kept = company.log_mappings | {layout: dict(answers) for layout, answers in mappings.items()}
        if kept != company.log_mappings:
            save_company(company.but(log_mappings=kept), beside)
    except InputError as error:
        ask.complain(parent, f"The logs are imported, but their mapping is not kept for other ships. {error}")


def read_files(parent: QWidget, sources: Sequence[Source]) -> list[ReadFile | Sheet] | None:
    files = []
    for source in sources:
        file = read_file(parent, source) if isinstance(source, Path) else source
        if file is None:
            return None
        files.append(file)
    return files


def import_logs(parent: QWidget, editing: Editing[Project], sources: Sequence[Source]) -> None:
    files = read_files(parent, sources)
    if not files:
        return
    beside = editing.file if isinstance(editing, Session) else None
    dialog = LogDialog(parent, editing.root, files, mappings_for(parent, beside))
    if dialog.exec() == QDialog.DialogCode.Accepted and dialog.arrival:
        editing.replace(dialog.arrival.applied(dialog.keeping), "Import log", "operation.log")
        keep_mappings(parent, beside, dialog.arrival.book.mappings)
    dialog.deleteLater()
