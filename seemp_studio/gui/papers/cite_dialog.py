"""Citing a paper by its page or in words, whether or not it is attached."""

from PySide6.QtGui import QIntValidator
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QVBoxLayout, QWidget

from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import ComboBox, ask, button, heading, label, main_button, row, set_tone, show_if
from seemp_studio.model.paperwork import Paper, PaperKind, new_key
from seemp_studio.papers.citing import cite, entry_name, keyed, own_citation

_MOST_PAGES = 100_000


class CiteDialog(QDialog):
    """It starts at the entry's present citation, or else at the paper and page that are on show."""

    def __init__(self, parent: QWidget, session: Session, path: str, number: int, page: int) -> None:
        super().__init__(parent)
        self.setWindowTitle("Cite a source")
        self.setMinimumWidth(460)
        self._session, self._path = session, path
        project = session.project
        self._before = own_citation(project, path)
        self.paper, self.kind = ComboBox(), ComboBox()
        self.paper.addItems([*(paper.name for paper in project.papers), "Another paper, which is not attached"])
        self.kind.addItems([kind.label for kind in PaperKind])
        self.kind.setCurrentIndex(list(PaperKind).index(PaperKind.OTHER))
        self.title, self.number, self.issuer, self.page, self.where = (QLineEdit() for _ in range(5))
        self.page.setValidator(QIntValidator(1, _MOST_PAGES, self))
        self.where.setPlaceholderText("For example: table 4")
        self._problem, self._form = label(), QFormLayout()
        set_tone(self._problem, "error")
        self._problem.hide()
        lines = {
            "Paper": self.paper, "Kind": self.kind, "Title": self.title, "Number": self.number,
            "Issued by": self.issuer, "Page": self.page, "Place, in words": self.where,
        }  # fmt: skip
        for name, editor in lines.items():
            editor.setAccessibleName(name)
            self._form.addRow(name, editor)
        layout = QVBoxLayout(self)
        layout.addWidget(heading(entry_name(project, path)))
        layout.addLayout(self._form)
        layout.addWidget(self._problem)
        layout.addLayout(row(None, button(ask.CANCEL, self.reject), main_button("Cite", self.accept)))
        if self._before:
            number, page = project.papers.index(self._before.paper), self._before.citation.page or 0
            self.where.setText(self._before.citation.where)
        self.paper.setCurrentIndex(number if 0 <= number < len(project.papers) else len(project.papers))
        self.page.setText(str(page or ""))
        self.paper.currentIndexChanged.connect(lambda _: self.page.clear())
        self.paper.currentIndexChanged.connect(lambda _: self._show_new())
        self._show_new()

    @property
    def _is_new(self) -> bool:
        return self.paper.currentIndex() == self.paper.count() - 1

    def _show_new(self) -> None:
        for editor in (self.kind, self.title, self.number, self.issuer):
            self._form.setRowVisible(editor, self._is_new)
        self.adjustSize()

    def _refuse(self, problem: str) -> None:
        self._problem.setText(problem)
        show_if(self._problem, True)

    def accept(self) -> None:
        project, number = self._session.project, self.paper.currentIndex()
        if self._is_new:
            title, reference, issuer = (editor.text().strip() for editor in (self.title, self.number, self.issuer))
            kind = list(PaperKind)[self.kind.currentIndex()]
            if kind is PaperKind.OTHER and not title:
                return self._refuse("Choose the paper's kind, or give its title.")
            new = Paper(kind=kind, title=title, number=reference, issuer=issuer, key=new_key())
            project = project.but(papers=(*project.papers, new))
        project, key = keyed(project, number)
        paper, typed = project.papers[number], self.page.text()
        last = paper.pages or _MOST_PAGES
        if typed and not (typed.isdecimal() and 1 <= int(typed) <= last):
            return self._refuse(f"Give a page from 1 to {last}, counted from the first page of the file.")
        page = int(typed) if typed else None
        before = self._before.citation if self._before else None
        box, trace = (
            (before.box, before.trace) if before and (before.paper, before.page) == (key, page) else (None, None)
        )
        self._session.replace(cite(project, self._path, key, page, box, self.where.text(), trace), "Cite", self._path)
        return super().accept()
