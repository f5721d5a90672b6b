"""Attaching papers, and saving a copy of one."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from seemp_studio.errors import InputError
from seemp_studio.files import write_file
from seemp_studio.fleet.members import safe_stem
from seemp_studio.gui.forms.pane_requests import PANE, ShowPaper
from seemp_studio.gui.session import Session
from seemp_studio.gui.widgets import Progress, ask, run_task
from seemp_studio.model.paperwork import Paper
from seemp_studio.model.project import Project
from seemp_studio.papers.citing import citations
from seemp_studio.papers.intake import SUFFIXES, read_paper, with_file, with_papers

_KINDS = f"PDFs and pictures ({' '.join(f'*{suffix}' for suffix in SUFFIXES)})"


def is_paper(path: Path) -> bool:
    return path.suffix.lower() in SUFFIXES and not path.is_dir()


def attach(parent: QWidget, session: Session, files: Sequence[Path]) -> bool:
    """One that is refused does not keep the others out. Tells whether any came in."""
    before = session.project

    def read(progress: Progress) -> tuple[Project, list[str]]:
        project, refusals = before, []
        for number, file in enumerate(files):
            progress(number / len(files), file.name)
            try:
                project = with_papers(project, [read_paper(file)])
            except InputError as error:
                refusals.append(str(error))
        return project, refusals

    project, refusals = run_task(parent, "Reading the papers", read) or (before, [])
    if project is not before:
        session.replace(session.project.but(papers=project.papers), "Attach papers", "papers")
        session.pane_wanted.emit(PANE, ShowPaper(len(before.papers)))
    if refusals:
        ask.complain(parent, "\n\n".join(refusals))
    return project is not before


def choose_papers(parent: QWidget, session: Session) -> bool:
    files = ask.files_to_open(parent, "Attach papers", _KINDS)
    return bool(files) and attach(parent, session, files)


def choose_file_for(parent: QWidget, session: Session, number: int) -> None:
    project = session.project
    paper = project.papers[number]
    marked = sum(cited.paper is paper and cited.citation.box is not None for cited in citations(project))
    question = f"The citations of {paper.name} keep their pages, but their outlines ({marked}) are lost. Go on?"
    if marked and ask.choose(parent, question, "Choose the file…", ask.CANCEL) == ask.CANCEL:
        return
    file = ask.file_to_open(parent, f"The file of {paper.name}", _KINDS)
    if file and (
        changed := run_task(parent, "Reading the paper", lambda _: with_file(project, number, read_paper(file)))
    ):
        session.replace(changed, "Attach a file", f"papers.{number}.title")
        session.pane_wanted.emit(PANE, ShowPaper(number))


def save_copy(parent: QWidget, paper: Paper) -> None:
    name = f"{safe_stem(Path(paper.file_name).stem or paper.name)}.pdf"
    if (file := paper.file) and (path := ask.file_to_save(parent, "Save a copy", name, ("PDF", ".pdf"))):
        run_task(parent, "Saving", lambda _: write_file(path, file.read(paper.name)))
