"""The ship's particulars and its job, and the shorter form with which a new ship begins."""

from collections.abc import Callable

from PySide6.QtWidgets import QLabel, QWidget

from seemp_studio.gui.forms.form import Group
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.pages.ship._job_panels import JobChoice, WhatApplies
from seemp_studio.gui.panels import Card, Columns, Page, Stack, When, group
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import heading, hint, primary_button, row, theme
from seemp_studio.model.fields import specs
from seemp_studio.model.paperwork import Work
from seemp_studio.model.ship import Ship

_NAMES = {
    "Identity": "name imo ship_type propulsion high_speed ice_class flag_state port_of_registry call_sign",
    "Owner and class": "owner company company_address class_society class_notation",
    "Size": "dwt gt nt loa_m lpp_m breadth_m depth_m draught_m lightweight_t displacement_m3 cargo_volume_m3",
    "Building": "builder hull_no contract_date keel_date delivery_date",
}
_DECIDING = "name imo ship_type propulsion dwt gt contract_date delivery_date"
_APPROVED = "From the IEE Certificate. A SEEMP or an annual report can quote it with no calculation."


def _quotes_eexi(session: Session) -> bool:
    job = session.project.job
    return session.assessment.applies.eexi.possible and not job.wants(Work.EEXI) and job.wants(Work.SEEMP, Work.ANNUAL)


class _Approved(Part):
    """It is open where the job has no EEXI of its own to quote."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._quoted, self.paths = session, False, ("approved",)
        self._group = group(session, "Approved EEXI", "approved", folded=True, about=_APPROVED)
        self.box.addWidget(self._group)

    def refresh(self) -> None:
        quoted, self._quoted = self._quoted, _quotes_eexi(self._session)
        if self._quoted and not quoted:
            self._group.set_open(True)
        self._group.refresh()

    def reveal(self, path: str) -> bool:
        return self._group.reveal(path)


def _others(session: Session) -> Group:
    listed = " ".join(_NAMES.values()).split()
    names = " ".join(name for name in specs(Ship) if name not in listed)
    return group(session, "Several types, and exemptions", "ship", names, folded=True)


def page(session: Session) -> Page:
    cards = {title: Card(title, group(session, "", "ship", names)) for title, names in _NAMES.items()}
    conversion = group(session, "Major conversion", "conversion", folded=True)
    folded = (Card("", part) for part in (_Approved(session), _others(session), conversion))
    entries = Columns(
        Stack(cards["Identity"], cards["Owner and class"], *folded), Stack(cards["Size"], cards["Building"]), least=440
    )
    job = Columns(
        Card("The job", JobChoice(session)), Card("What applies to this ship", WhatApplies(session)), least=440
    )
    return Page(session, [Columns(entries, Stack(job), shares=(2, 1), least=700)])


def _line(first: QWidget, remark: QLabel) -> QWidget:
    made, line = QWidget(), row(first, remark, spacing=theme.GAP)
    line.setContentsMargins(2, 0, 0, 0)
    line.setStretch(1, 1)
    made.setLayout(line)
    return made


def start(session: Session, begin: Callable[[], object]) -> Page:
    title = _line(
        heading("A new ship", 1.5), hint("Say what is wanted, and the few particulars that decide what applies.")
    )
    end = _line(primary_button("Start", begin), hint("All of it can be changed later, under Particulars."))
    approved = When(lambda: _quotes_eexi(session), group(session, "", "approved", "attained certificate"))
    ship = Card("The ship", group(session, "", "ship", _DECIDING), approved)
    # Room for the approved EEXI's two fields, so that Start stays where it is when they appear.
    ship.setMinimumHeight(400)
    body = Columns(ship, Card("What applies to this ship", WhatApplies(session)), least=440)
    return Page(session, [Stack(title, Card("What is wanted", JobChoice(session, across=4)), body, end)])
