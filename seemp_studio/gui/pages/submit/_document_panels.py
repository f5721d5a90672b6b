"""Choosing, previewing and exporting documents."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QVBoxLayout, QWidget

from seemp_studio.gui.dialogs import export_documents, preview_document
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    SIGNS,
    ChipButton,
    ShortenedLabel,
    ask,
    button,
    hint,
    label,
    link,
    row,
    rule,
    set_tone,
    show_if,
    tooltip,
)
from seemp_studio.review.documents import DOCUMENTS, FOR_THE_VERIFIER
from seemp_studio.review.issuing import Issued, Standing
from seemp_studio.review.progress import progress
from seemp_studio.review.states import State

_TICKED_AT_FIRST = ("eexi", "seemp")
_FORMATS = {"pdf": "PDF", "docx": "Word", "xlsx": "Excel"}
_PARTS = DOCUMENTS["seemp"].parts
_TONES = {State.DRAFT: "error", State.TO_CHECK: "warning", State.READY: "good"}
_INDENT = 22


def _in_order() -> list[str]:
    """The verifier's documents first, with the SEEMP's parts after it."""
    first = [name for key in FOR_THE_VERIFIER for name in (key, *DOCUMENTS[key].parts)]
    return list(dict.fromkeys([*first, *DOCUMENTS]))


def _issue_words(standing: Standing) -> str:
    if standing.revision is None:
        return "Not issued"
    since = "changed" if standing.kind is Issued.CHANGED else "corrected" if standing.corrected else "issued"
    return f"Rev. {standing.revision.label}, {since}"


class DocumentChoice(QWidget):
    """Which documents, in which formats. In `grid`, a document's line is twice its place in `documents`."""

    def __init__(self, ticked: Iterable[str] = _TICKED_AT_FIRST) -> None:
        super().__init__()
        self.grid, ticked = QGridLayout(), set(ticked)
        self.grid.setVerticalSpacing(1)
        self.grid.setHorizontalSpacing(0)
        self.grid.setColumnMinimumWidth(0, _INDENT)
        self.documents = {
            key: QCheckBox("SEEMP, all parts" if key == "seemp" else DOCUMENTS[key].title) for key in _in_order()
        }
        self.formats = {name: QCheckBox(title) for name, title in _FORMATS.items()}
        for place, (key, box) in enumerate(self.documents.items()):
            box.setChecked(key in ticked)
            self.grid.addWidget(box, 2 * place, int(key in _PARTS), 1, 1 if key in _PARTS else 2)
        for box in self.formats.values():
            box.setChecked(True)
        self.foot = row(label("As", wrap=False), *self.formats.values(), None, spacing=10)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(10)
        layout.addLayout(self.grid)
        layout.addLayout(self.foot)

    def chosen(self) -> tuple[list[str], list[str]] | None:
        """None, with a message, if either is empty."""
        documents, formats = (
            [key for key, box in boxes.items() if box.isChecked() and not box.isHidden()]
            for boxes in (self.documents, self.formats)
        )
        if documents and formats:
            return documents, formats
        ask.inform(self, "Tick at least one document and one format.")
        return None


class Documents(Part):
    """`picked` announces the document whose state was pressed."""

    picked = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.choice = session, DocumentChoice(FOR_THE_VERIFIER)
        self.states = {key: ChipButton("", partial(self.picked.emit, key), "Show its open points") for key in DOCUMENTS}
        self.previews = {
            key: link("Preview", partial(self._preview, key))
            for key, kind in DOCUMENTS.items()
            if "pdf" in kind.formats
        }
        self._issues, self._rules = {key: ShortenedLabel() for key in DOCUMENTS}, {key: rule() for key in DOCUMENTS}
        grid = self.choice.grid
        for place, key in enumerate(self.choice.documents):
            self.states[key].setAccessibleName(f"State: {DOCUMENTS[key].title}")
            grid.addWidget(self.states[key], 2 * place, 3, Qt.AlignmentFlag.AlignLeft)
            grid.addWidget(self._issues[key], 2 * place, 5)
            grid.addWidget(self._rules[key], 2 * place + 1, 0, 1, 7)
            if key in self.previews:
                self.previews[key].setAccessibleName(f"Preview: {DOCUMENTS[key].title}")
                grid.addWidget(self.previews[key], 2 * place, 6)
        for gap in (2, 4):
            grid.setColumnMinimumWidth(gap, 12)
        grid.setColumnStretch(5, 1)
        self.export = button("Export…", self._export, "Write the ticked documents as they stand, without issuing them.")
        self.choice.foot.addWidget(self.export)
        self._legend = hint("A draft has errors or missing items. “To check” has warnings to mend or answer.")
        self.box.addWidget(self.choice)
        self.box.addWidget(self._legend)

    def _preview(self, key: str) -> None:
        # Binding the papers takes too long to follow each edit.
        if DOCUMENTS[key].binds_files:
            preview_document(self, self._session.project, key, self._session.year, self._session.file)
        else:
            self._session.pane_wanted.emit("Preview", key)

    def _export(self) -> None:
        ships = [(self._session.project, self._session.file_stem)]
        if chosen := self.choice.chosen():
            export_documents(self, lambda: ships, *chosen, self._session.year, self._session.file)

    def refresh(self) -> None:
        if not self._session.is_reviewed:
            return
        steps = {step.document: step for step in progress(self._session.assessment)}
        for key in DOCUMENTS:
            line = (self.choice.documents, self.states, self._issues, self._rules, self.previews)
            for widget in filter(None, (widgets.get(key) for widgets in line)):
                show_if(widget, key in steps)
        for key, step in steps.items():
            tone = _TONES[step.state]
            self.states[key].show_state(f"{SIGNS[tone]} {step.words}", tone)
            self._issues[key].setText(_issue_words(step.standing))
            self._issues[key].setToolTip(tooltip(step.standing.words))
            outdated = step.standing.kind is Issued.CHANGED or step.standing.corrected
            set_tone(self._issues[key], "warning" if outdated else "note")
        show_if(self._legend, any(step.state is not State.READY for step in steps.values()))
