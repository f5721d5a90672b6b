"""Reading and changing the company's settings, with a message where that fails and a question where edits clash."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QWidget

from seemp_studio.company import ClashError, Company, company_for, save_company
from seemp_studio.errors import InputError
from seemp_studio.gui.widgets import ask

_MINE, _THEIRS = "Keep mine", "Keep theirs"


def settling_clashes(
    parent: QWidget, action: Callable[[Company], Company], company: Company, if_refused: str = ""
) -> Company | None:
    """What the action gives, once the user has settled any clash with a colleague's edits. None if it was not done."""
    while True:
        try:
            return action(company)
        except ClashError as clash:
            question = f"{clash.what}\n\nWhose should stand there? All other changes of both are kept."
            answer = ask.choose(parent, question, _THEIRS, _MINE, ask.CANCEL)
            if answer == ask.CANCEL:
                return None
            company = clash.keeping_mine if answer == _MINE else clash.keeping_theirs
        except InputError as error:
            ask.complain(parent, f"{if_refused} {error}".strip())
            return None


def saved_company(parent: QWidget, company: Company, beside: Path | None, if_refused: str = "") -> Company | None:
    """Save the edits of a company that was read earlier. Gives what the file now holds."""
    return settling_clashes(parent, lambda edited: save_company(edited, beside), company, if_refused)


def change_company(parent: QWidget, change: Callable[[Company], Company], beside: Path | None = None) -> bool:
    company = company_or_none(parent, beside)
    return company is not None and saved_company(parent, change(company), beside) is not None


def company_or_none(parent: QWidget, beside: Path | None = None) -> Company | None:
    try:
        return company_for(beside)
    except InputError as error:
        ask.complain(parent, str(error))
        return None
