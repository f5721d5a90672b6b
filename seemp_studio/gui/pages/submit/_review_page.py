"""Review and issue: the job's documents, what is open in each, and the revisions."""

from PySide6.QtWidgets import QWidget

from seemp_studio.gui.dialogs import edit_house_style
from seemp_studio.gui.pages.fuel import YearPicker
from seemp_studio.gui.pages.submit._document_panels import Documents
from seemp_studio.gui.pages.submit._review_panels import Checklist, Deadlines
from seemp_studio.gui.pages.submit._revision_panel import Revisions
from seemp_studio.gui.panels import Card, Fold, Page, When, group
from seemp_studio.gui.papers.sending import send_package
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import link
from seemp_studio.review.documents import DOCUMENTS


def _arrange(parent: QWidget, session: Session) -> None:
    from seemp_studio.gui.writing.sections_dialog import arrange_sections

    arrange_sections(parent, session)


def page(session: Session) -> Page:
    documents, checklist = Documents(session), Checklist(session)
    documents.picked.connect(checklist.show_document)
    year = When(
        lambda: any(DOCUMENTS[key].is_yearly for key in session.assessment.documents),
        YearPicker(session, "Year of the annual report"),
    )
    cover = Fold(session, "Cover: revision, date and names", group(session, "", "control"))
    package = link("Package…", lambda: send_package(documents, session), "The technical file with its enclosures.")
    package.setMinimumHeight(24)
    tools = (
        When(lambda: not session.assessment.why_not("package"), package),
        link("Sections…", lambda: _arrange(documents, session), "Add, order and hide a document's sections."),
        link("House style…", lambda: edit_house_style(documents, session.file)),
    )
    return Page(
        session,
        [
            Card("Documents", documents, year, corner=tools),
            Card("Revisions", Revisions(session, documents.choice), cover),
            Card("Deadlines", Deadlines(session)),
        ],
        beside=[Card("Review before submission", checklist)],
        share=0.5,
    )
