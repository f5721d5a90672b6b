"""Adding logs to the open ship."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QDialog, QWidget

from seemp_studio.company import Company
from seemp_studio.gui.importing.dialog import ReadFile, Source, read_file
from seemp_studio.gui.importing.log_dialog import LogDialog
from seemp_studio.gui.keeping import company_or_none, saved_company
from seemp_studio.gui.session import Editing, Session
from seemp_studio.model.project import Project
from seemp_studio.tables.files import Sheet
from seemp_studio.tables.logs.books import Mappings


def keep_mappings(parent: QWidget, beside: Path | None, mappings: Mappings, company: Company | None = None) -> None:
    """`company` is the one that was read when the import began."""
    company = (company or company_or_none(parent, beside)) if mappings else None
    if company is None:
        return
    kept = company.log_mappings | {layout: dict(answers) for layout, answers in mappings.items()}
    if kept != company.log_mappings:
        if_refused = "The logs are imported, but their mapping is not kept for other ships."
        saved_company(parent, company.but(log_mappings=kept), beside, if_refused)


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
    # A damaged profile is said so, and does not stop the import.
    company = company_or_none(parent, beside)
    dialog = LogDialog(parent, editing.root, files, company.log_mappings if company else {})
    if dialog.exec() == QDialog.DialogCode.Accepted and dialog.arrival:
        editing.replace(dialog.arrival.applied(dialog.keeping), "Import log", "operation.log")
        keep_mappings(parent, beside, dialog.arrival.book.mappings, company)
    dialog.deleteLater()
