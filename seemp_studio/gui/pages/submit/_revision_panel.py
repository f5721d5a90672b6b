"""The issued revisions: issuing one, comparing it with the present, and getting its files back."""

from collections.abc import Iterable
from typing import Protocol

from PySide6.QtWidgets import QDialog, QVBoxLayout

from seemp_studio.company import company_for
from seemp_studio.errors import InputError
from seemp_studio.fleet.members import safe_stem
from seemp_studio.gui.dialogs import IssueDialog, export_revision
from seemp_studio.gui.forms.part import Part
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import (
    Line,
    Listing,
    Progress,
    ask,
    button,
    hint,
    label,
    main_button,
    primary_button,
    row,
    run_task,
    set_tone,
    show_if,
    size_for_screen,
    strip,
)
from seemp_studio.model.dates import long_date
from seemp_studio.model.numbers import counted
from seemp_studio.model.project import Project, Revision
from seemp_studio.model.stored import StoredFile
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing import (
    changes,
    corrected_since,
    correction_notice,
    holding,
    outdated_files,
    without_files,
)

WRITE_FILES = "Write the files…"
_REMOVE, _REMOVE_ALL = "Remove the issued files", "Remove all of these"


class _Choice(Protocol):
    def chosen(self) -> tuple[list[str], list[str]] | None: ...


def _files(revision: Revision) -> str:
    drafts = {file.document: file.draft for file in revision.went_out if file.document in DOCUMENTS}
    titles = [DOCUMENTS[document].title + " (draft)" * draft for document, draft in drafts.items()]
    if revision.removed:
        return f"Removed: {', '.join(titles)}"
    return ", ".join(titles) or "None kept; they are printed anew from its data"


def _size(files: Iterable[StoredFile]) -> str:
    return f"{max(sum(file.size() for file in set(files)) / 1e6, 0.1):.1f} MB"


class Revisions(Part):
    def __init__(self, session: Session, choice: _Choice) -> None:
        super().__init__()
        self._session, self._choice, self._corrected = session, choice, label()
        self.list = Listing("Issued revisions", ("Revision", "Issued", "Files"), most_rows=6)
        self.list.chosen.connect(self._compare)
        self.issue = primary_button("Issue a revision…", self._issue, "Issue the ticked documents.")
        self.compare = button("Compare with now", lambda: self._compare(self._picked))
        self.export = button("Export again…", self._export, "The files exactly as they were issued.")
        self.remove = button("Remove the files…", self._remove, "Make room. The revision itself stays.")
        self._about = hint("Issuing freezes the project, and keeps the ticked documents' files inside it.")
        set_tone(self._corrected, "warning")
        for widget in (self._about, self.list, self._corrected):
            self.box.addWidget(widget)
        self.box.addLayout(row(self.issue, self.compare, self.export, self.remove, None))

    @property
    def _picked(self) -> Revision:
        return self.list.current_target or self._session.project.revisions[-1]

    def _issue(self) -> None:
        if not (chosen := self._choice.chosen()):
            return
        try:
            dialog = IssueDialog(self, self._session.project, chosen[0], self._session.year)
        except InputError as error:
            ask.complain(self, str(error))
            return
        if dialog.exec() == QDialog.DialogCode.Accepted:
            self._keep_files(dialog.issued, *chosen)
        dialog.deleteLater()

    def _keep_files(self, issued: Project, documents: list[str], formats: list[str]) -> None:
        file = self._session.file

        def work(progress: Progress) -> Project:
            from seemp_studio.documents.issuing import with_files

            return with_files(issued, documents, formats, company_for(file).style, progress)

        if project := run_task(self, "Making the files", work):
            self._session.replace(project, "Issue revision")
            revision = project.revisions[-1]
            files = counted(len(revision.files), "file")
            done = f"Revision {revision.label} is issued with {files}. Save the project to keep it."
            if ask.choose(self, done, WRITE_FILES, "Later") == WRITE_FILES:
                self._write(revision)

    def _compare(self, revision: Revision) -> None:
        try:
            changed = changes(revision, self._session.project)
        except InputError as error:
            ask.complain(self, str(error))
            return
        if not changed:
            ask.inform(self, f"Nothing has changed since revision {revision.label}.")
            return
        dialog = QDialog(self)
        dialog.setWindowTitle(f"Changes since revision {revision.label}")
        size_for_screen(dialog, 980, 520)
        table = Listing("Changes", ("What", "As issued", "Now"))
        table.show_lines([Line((", ".join(change.what), change.before, change.after)) for change in changed])
        layout = QVBoxLayout(dialog)
        layout.addWidget(table)
        layout.addLayout(strip(main_button("Close", dialog.accept)))
        dialog.exec()
        dialog.deleteLater()

    def _export(self) -> None:
        self._write(self._picked)

    def _write(self, revision: Revision) -> None:
        # Where its files were never recorded, the ticks say which to print anew.
        if chosen := ([], []) if revision.went_out else self._choice.chosen():
            stem = f"{self._session.file_stem}-rev-{safe_stem(revision.label)}"
            export_revision(self, revision, stem, *chosen, self._session.file)

    def _remove(self) -> None:
        project, revision = self._session.project, self._picked
        outdated = run_task(self, "Reading the revision", lambda _: outdated_files(project, revision))
        if outdated is None:
            return
        lines, answers = [], []
        if revision.files:
            issued = f"{counted(len(revision.files), 'issued file')} ({_size(file.content for file in revision.files)})"
            lines.append(
                f"Revision {revision.label} keeps {issued}. Without them, its documents can only be printed anew "
                "from its data, so export them first if you have no copy."
            )
            answers.append(_REMOVE)
        if outdated:
            older = f"{counted(len(outdated), 'paper or picture', 'papers or pictures')} ({_size(outdated)})"
            others = ", ".join(one.label for one in holding(project, outdated) if one != revision)
            shared = f" They would also leave the other revisions that have them: {others}." if others else ""
            lines.append(
                f"The revision keeps {older} that the ship no longer has. Without those, a document that showed "
                f"them cannot be printed again.{shared}"
            )
            answers.append(_REMOVE_ALL)
        if not answers:
            ask.inform(self, f"Revision {revision.label} keeps no files of its own.")
            return
        lines.append("The revision stays issued, with its date, its data and the names of its documents.")
        answer = ask.choose(self, "\n\n".join(lines), *answers, ask.CANCEL)
        if answer != ask.CANCEL:
            lighter = without_files(project, revision, outdated if answer == _REMOVE_ALL else ())
            self._session.replace(lighter, f"Remove the files of revision {revision.label}")

    def _notice(self, revision: Revision) -> str:
        try:
            notice = correction_notice(corrected_since(revision))
        except InputError as error:
            notice = str(error)
        return f"Revision {revision.label}: {notice}" if notice else ""

    def refresh(self) -> None:
        issued = self._session.project.revisions
        self.list.show_lines([Line((one.label, long_date(one.issued_on), _files(one)), one) for one in issued])
        self._corrected.setText(self._notice(issued[-1]) if issued else "")
        show_if(self._corrected, self._corrected.text())
        show_if(self._about, not issued)
        for widget in (self.list, self.compare, self.export, self.remove):
            show_if(widget, issued)
