"""Reading the company's mappings alone. The window now keeps the whole company, to tell its edits from others'."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from seemp_studio.gui.keeping._company import company_or_none


def mappings_for(parent: QWidget, beside: Path | None) -> dict[str, dict[str, str]]:
    company = company_or_none(parent, beside)
    return company.log_mappings if company else {}
