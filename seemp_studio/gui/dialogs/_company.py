"""Reading and changing the company's settings, with a message where that fails."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from seemp_studio.company import Company, company_for, save_company
from seemp_studio.errors import InputError
from seemp_studio.gui.widgets import (
    ask,
)


def change_company(parent: QWidget, change: Callable[[Company], Company], beside: Path | None = None) -> bool:
    try:
        save_company(change(company_for(beside)), beside)
    except InputError as error:
        ask.complain(parent, str(error))
        return False
    return True


def company_or_none(parent: QWidget, beside: Path | None = None) -> Company | None:
    try:
        return company_for(beside)
    except InputError as error:
        ask.complain(parent, str(error))
        return None
