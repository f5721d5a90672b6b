"""Bringing a PDF or a picture into the project as a paper."""

import re
from collections.abc import Sequence
from pathlib import Path

from seemp_studio._activity import logged
from seemp_studio.errors import InputError
from seemp_studio.files import MEGABYTE, read_file
from seemp_studio.model import pictures
from seemp_studio.model.paperwork import Paper, PaperKind, new_key
from seemp_studio.model.paths import put
from seemp_studio.model.project import Project
from seemp_studio.model.storage import check_room, stored_files
from seemp_studio.model.stored import StoredFile
from seemp_studio.papers.citing import citations, recited
from seemp_studio.papers.reader import Reader

LIMIT_MB = 200
PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".gif", ".webp")
SUFFIXES = (".pdf", *PICTURE_SUFFIXES)
# A paper says what it is within so many letters of its start, and before its first numbered section.
_HEAD_LETTERS = 300
_FIRST_SECTION = re.compile(r"^1\.? ", re.MULTILINE)


def likely_kind(*texts: str) -> PaperKind:
    """From the first of the texts that names a kind, the one named first. Almost anything is called a certificate."""
    for text in texts:
        words = " ".join(re.findall(r"[^\W_]+", text.casefold()))
        named = [
            (kind is PaperKind.CERTIFICATE, found.start(), kind)
            for kind in PaperKind
            for spelling in kind.spellings[2:]
            if (found := re.search(rf"\b{spelling}s?\b", words))
        ]
        if named:
            return min(named)[2]
    return PaperKind.OTHER


def paper_from(content: bytes, name: str) -> Paper:
    """Its kind is a guess, which the list of papers shows. With no kind to name it by, its title is the file's name."""
    from seemp_studio.papers.pdf_checks import check_pdf
    from seemp_studio.papers.scans import scan_as_pdf

    name = name.encode(errors="replace").decode()
    stem, suffix = Path(name).stem, Path(name).suffix.lower()
    if not content:
        raise InputError(f"{name} is empty. Fetch it again, or ask for another copy.")
    if b"%PDF-" not in content[:1024]:
        if suffix not in PICTURE_SUFFIXES and not content.startswith((b"\xff\xd8", b"\x89PNG")):
            raise InputError(f"{name} is damaged, or is neither a PDF nor a picture. Save or print it as a PDF first.")
        if len(content) > pictures.LIMIT_MB * MEGABYTE:
            raise InputError(f"{name} is larger than {pictures.LIMIT_MB} MB, the limit for a picture.")
        content = scan_as_pdf(content, name)
    pages, reader = check_pdf(content, name), Reader(content, name)
    try:
        if len(reader.sizes) != pages:
            raise InputError(f"{name} is damaged: some of its pages are missing. Ask for another copy.")
        kind = likely_kind(stem, _FIRST_SECTION.split(reader.text(1)[:_HEAD_LETTERS])[0])
    finally:
        reader.close()
    title = " ".join(stem.replace("_", " ").split()) if kind in (PaperKind.OTHER, PaperKind.CERTIFICATE) else ""
    return Paper(kind=kind, title=title, key=new_key(), file=StoredFile.of(content), file_name=name, pages=pages)


@logged("read a paper")
def read_paper(path: Path) -> Paper:
    return paper_from(read_file(path, LIMIT_MB), path.name)


def with_papers(project: Project, papers: Sequence[Paper]) -> Project:
    """The project with the papers at the end of its list. One that it has already is refused."""
    listed = list(project.papers)
    for paper in papers:
        if same := next((old for old in listed if paper.file and old.file == paper.file), None):
            raise InputError(f"{paper.file_name} is in the project already, as {same.name}.")
        listed.append(paper)
    check_room([*stored_files(project), *(paper.file for paper in papers if paper.file)])
    return project.but(papers=tuple(listed))


def with_file(project: Project, number: int, read: Paper) -> Project:
    """Give a listed paper a file. Its citations keep their pages, but the places marked in another file are dropped."""
    old = project.papers[number]
    found = [cited for cited in citations(project) if cited.paper is old]
    if beyond := [page for cited in found if (page := cited.citation.page or 0) > read.pages]:
        raise InputError(
            f"{read.file_name} ends at page {read.pages}, but page {max(beyond)} of {old.name} is cited. "
            "Attach the whole paper, or correct the citation first."
        )
    same = old.file == read.file
    changed = old.but(file=read.file, file_name=read.file_name, pages=read.pages, turns=old.turns if same else {})
    project = put(project, f"papers.{number}", changed)
    check_room(stored_files(project))
    for cited in () if same else found:
        project = recited(project, cited, box=None, trace=None)
    return project
