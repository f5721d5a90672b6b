"""The pages Parts I to III and Onboard manual."""

from seemp_studio.gui.pages.texts._desk import Desk
from seemp_studio.gui.panels import Page
from seemp_studio.gui.session import Session
from seemp_studio.gui.writing.topics import MANUAL, SEEMP


def parts(session: Session) -> Page:
    return Page(session, [Desk(session, SEEMP)])


def manual(session: Session) -> Page:
    return Page(session, [Desk(session, MANUAL)])
