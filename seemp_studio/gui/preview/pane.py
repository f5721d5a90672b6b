"""The real document beside the page. It is laid out again after each pause, and follows the field in use."""

from concurrent.futures import BrokenExecutor
from functools import partial
from itertools import count

from PySide6.QtCore import QTimer
from PySide6.QtGui import QImage, QShowEvent
from PySide6.QtWidgets import QMenu

from seemp_studio._activity import HOW_TO_REPORT, log_error
from seemp_studio.errors import InputError
from seemp_studio.gui.forms.part import Pane
from seemp_studio.gui.preview import press
from seemp_studio.gui.preview.clues import clue_for, document_for, previewable
from seemp_studio.gui.preview.errands import Errands, shop
from seemp_studio.gui.preview.finding import Clue, Heading, Place
from seemp_studio.gui.preview.sheets import Sheets
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import ComboBox, IconButton, hint, link, offer_commands, row, set_tone, show_if
from seemp_studio.review.documents import DOCUMENTS

PAUSE_MS = 200
# The text follows each pause, and the charts once the user has stopped for this long.
_CHARTS_MS = 1000
_CLIENTS = count(1)


class Preview(Pane):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._client = session, next(_CLIENTS)
        self.document, self.headings = "", list[Heading]()
        self._page_document = session.page_document
        self._sent: tuple[object, str, int | None] | None = None
        self._clue: Clue | None = None
        self._errands, self._pause = Errands(self), QTimer(self, singleShot=True, interval=PAUSE_MS)
        self.documents, self.sheets, self._count, self._warnings = ComboBox(), Sheets(), hint(), hint()
        self._old_charts, self._rest = False, QTimer(self, singleShot=True, interval=_CHARTS_MS)
        self._lay_out_controls()
        self.documents.activated.connect(lambda _: self.present(self.documents.currentData()))
        self.sheets.moved.connect(self._show_place)
        for signal in (self.sheets.moved, self._pause.timeout, self._rest.timeout, self._errands.idle):
            signal.connect(self._work)
        self._errands.failed.connect(self._failed)
        session.field_entered.connect(self._follow)
        session.heading_wanted.connect(self._seek_heading)

    def _lay_out_controls(self) -> None:
        self.documents.setAccessibleName("Document to preview")
        self.contents = IconButton("list", "Contents", self._offer_contents)
        self._zoom = link("", lambda: self.sheets.set_zoom(None), "Fit the width")
        self._zoom.setAccessibleName("Fit the width")
        smaller, larger = (partial(self.sheets.zoom_by, step) for step in (-1, 1))
        offer_commands(
            self.sheets, ("Zoom in", "+", larger), ("Zoom out", "-", smaller), ("Fit the width", "0", self._zoom.click)
        )
        self._count.setWordWrap(False)
        set_tone(self._warnings, "warning")
        zooming = IconButton("minus", "Zoom out", smaller), self._zoom, IconButton("plus", "Zoom in", larger)
        line = row(self.contents, self.documents, self._count, *zooming, spacing=4)
        line.setStretch(1, 1)
        self.box.addLayout(line)
        self.box.addWidget(self.sheets, 1)
        self.box.addWidget(self._warnings)
        self._warnings.hide()

    @property
    def is_current(self) -> bool:
        return self.has_current_text and not self._old_charts

    @property
    def has_current_text(self) -> bool:
        return not (self._is_outdated() or self._errands.is_busy or self._clue or self.sheets.wanted())

    def _is_outdated(self) -> bool:
        sent, session = self._sent, self._session
        return sent is None or sent[0] is not session.project or sent[1:] != (self.document, session.year)

    def present(self, subject: object) -> None:
        self._turn_to(str(subject))
        self._clue = None
        self._page_document = self._session.page_document
        self.refresh()

    def _turn_to(self, document: str) -> None:
        if document != self.document:
            self.document, self.headings = document, []
            self.sheets.show_message("Laying out the pages…")
            self.documents.setCurrentIndex(self.documents.findData(document))
            QTimer.singleShot(0, self, self._work)

    def _follow(self, path: str) -> None:
        if self.isVisible():
            assessment = self._session.assessment
            if not (self.document and DOCUMENTS[self.document].parts and path.startswith(("part", "measures"))):
                self._turn_to(document_for(assessment, path, (self.document, self._session.page_document)))
            self._clue = clue_for(assessment, path)
            QTimer.singleShot(0, self, self._work)

    def _seek_heading(self, title: str) -> None:
        if self.isVisible():
            self._clue = Clue(title)
            QTimer.singleShot(0, self, self._work)

    def showEvent(self, event: QShowEvent) -> None:
        if not self.document:
            self.refresh()

    def refresh(self) -> None:
        session = self._session
        if session.is_reviewed or not self.document:
            self._offer_documents()
        if session.source is not None and not session.is_reviewed:
            self._pause.start()
        else:
            QTimer.singleShot(0, self, self._work)

    def _offer_documents(self) -> None:
        session = self._session
        offered = previewable(session.assessment)
        if offered != [self.documents.itemData(at) for at in range(self.documents.count())]:
            self.documents.clear()
            for key in offered:
                self.documents.addItem(DOCUMENTS[key].title, key)
        own = session.page_document
        turned, self._page_document = self._page_document != own, own
        if self.document not in offered:
            self._turn_to(document_for(session.assessment, session.current_field, (own,)))
            self._clue = clue_for(session.assessment, session.current_field)
        elif turned and own in offered and self.document not in DOCUMENTS[own].parts:
            self._turn_to(document_for(session.assessment, "", (own,)))
        self.documents.setCurrentIndex(self.documents.findData(self.document))

    def _work(self) -> None:
        """The next errand: the layout, then the place, then the pictures."""
        if self._errands.is_busy or not self.isVisible() or not self.document:
            return
        if self._is_outdated() or (self.sheets.sizes and shop.client != self._client):
            if not self._pause.isActive():
                self._send_project(quick=True)
        elif self._clue and self.sheets.sizes:
            clue, self._clue = self._clue, None
            self._errands.send(partial(self._found, self.document), press.place_of, clue)
        elif wanted := self.sheets.wanted():
            self._errands.send(partial(self._pictured, self.document, *wanted), press.picture, *wanted)
        elif self._old_charts and not self._rest.isActive():
            self._send_project(quick=False)
        else:
            self._clue = None

    def _send_project(self, quick: bool) -> None:
        session = self._session
        quick = quick and shop.client == self._client and self._sent is not None and self._sent[1] == self.document
        if self.sheets.marked and not self._clue:
            self._clue = clue_for(session.assessment, session.current_field) if self._mark_is_in_view() else None
        entries, files = press.packed(session.project)
        new = {digest: None if digest in shop.files else file for digest, file in files.items()}
        self._sent, shop.files, shop.client = (session.project, self.document, session.year), set(files), self._client
        then = partial(self._laid_out, self.document)
        self._errands.send(then, press.lay_out, entries, new, self.document, session.year, session.file, quick)

    def _mark_is_in_view(self) -> bool:
        """A reader who has scrolled away is not pulled back."""
        return self.sheets.marked is not None and self.sheets.marked.page in self.sheets.in_view()

    def _laid_out(self, document: str, layout: press.Layout) -> None:
        if document == self.document:
            self.headings, self._old_charts = layout.headings, layout.old_charts
            self._rest.start()
            self._warnings.setText(" ".join(layout.warnings[:2]))
            show_if(self._warnings, layout.warnings)
            self.sheets.show_layout(layout.sizes)

    def _found(self, document: str, place: Place | None) -> None:
        if document == self.document:
            self.sheets.marked = None
            self.sheets.viewport().update()
            if place:
                self.sheets.go_to(place, mark=True)

    def _pictured(self, document: str, page: int, dots: int, picture: press.Picture) -> None:
        if document == self.document:
            self.sheets.take(page, dots, QImage(*picture, QImage.Format.Format_RGB32).copy())

    def _failed(self, error: BaseException) -> None:
        if isinstance(error, InputError):
            reason = str(error)
        elif isinstance(error, BrokenExecutor):
            reason = "Its process stopped. It is tried again at the next edit."
        else:
            log_error(error)
            reason = f"Something went wrong in the program ({type(error).__name__}). {HOW_TO_REPORT}"
        self.headings, self._old_charts = [], False
        self.sheets.show_message(f"The document could not be laid out. {reason}")

    def _show_place(self) -> None:
        current = self.sheets.current
        self._count.setText(f" {current.page + 1} / {len(self.sheets.sizes)} " if current else "")
        self._zoom.setText(f"{self.sheets.zoom:.0%}".replace("%", " %"))

    def contents_menu(self) -> QMenu:
        menu, here = QMenu(self), self.sheets.current
        menu.addAction("Cover", partial(self.sheets.go_to, Place(0, 0)))
        for heading in (heading for heading in self.headings if heading.level < 2):
            title = f"{'     ' * heading.level}{heading.title[:70]}\t{heading.place.page + 1}".replace("&", "&&")
            action = menu.addAction(title, partial(self.sheets.go_to, heading.place))
            if here and heading.place <= here:
                menu.setActiveAction(action)
        return menu

    def _offer_contents(self) -> None:
        menu = self.contents_menu()
        menu.aboutToHide.connect(menu.deleteLater)
        menu.popup(self.contents.mapToGlobal(self.contents.rect().bottomLeft()))
