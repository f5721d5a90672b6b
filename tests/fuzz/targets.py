"""Each reader, with its seeds, followed as far as a user would take what it read."""

import base64
import csv
import json
import zlib
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import NamedTuple

from PIL import Image

from seemp_studio.authoring.own_sections import with_own_section
from seemp_studio.authoring.pasted import from_html, from_plain_text
from seemp_studio.authoring.takeover import offered_sections
from seemp_studio.authoring.text import written
from seemp_studio.authoring.word_file import read_word_file
from seemp_studio.bundled import example_files
from seemp_studio.company import HouseStyle, Letterhead
from seemp_studio.documents import export
from seemp_studio.documents.layout.tree import Document
from seemp_studio.documents.letterhead import with_file
from seemp_studio.errors import InputError
from seemp_studio.fleet.summaries import summaries
from seemp_studio.fleet.table import read_fleet_file
from seemp_studio.model import pictures, storage
from seemp_studio.model.design._auxiliary import Load
from seemp_studio.model.design._speed import CurvePoint
from seemp_studio.model.project import Project
from seemp_studio.papers.intake import paper_from
from seemp_studio.papers.reader import Reader
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import _revisions as revisions
from seemp_studio.review.taking_over import taken_over
from seemp_studio.tables.files._sheets import read_sheets
from seemp_studio.tables.lists._opening import Hints
from seemp_studio.tables.lists._records import find_layout, read_records, upright
from seemp_studio.tables.logs.books._book import read_book
from seemp_studio.tables.logs.books._merge import context_of, with_log
from tests.documents.letterheads import pdf_letterhead, word_letterhead
from tests.fuzz import mutations
from tests.papers.making import encoded, paper
from tests.ships import CURVE, DATA, ship
from tests.tables.writers import WRITERS
from tests.writing.files import WORD_HTML, existing_seemp, png

_SMALL_BYTES = 60_000
_LOADS = "Group,Consumer,Units in use,Rated power (kW),Efficiency,kl,kd,kt\nC,Pump,2,55,0.9,0.8,1,1"


class Target(NamedTuple):
    seeds: Callable
    mutate: Callable
    read: Callable


def _saved(content, path):
    path.write_bytes(content)
    return path


def _project_seeds(_):
    for path in (*DATA.glob("ships/*.seemp"), *DATA.glob("*.seemp"), *example_files()):
        if path.stat().st_size < _SMALL_BYTES:
            yield path.read_bytes()
    with_paper = ship().but(papers=(paper(content=(DATA / "yard-report.pdf").read_bytes()),))
    yield storage.to_bytes(revisions.issue(with_paper, "0", date(2026, 1, 5), {}, "Office", "Master"))


def _project(content, _):
    project = storage.from_bytes(content)
    json.dumps(Assessment(project).summary(), allow_nan=False)
    storage.to_bytes(project)
    for revision in project.revisions:
        revisions.changes(revision, project)
    for file in storage.stored_files(project):
        file.read()


def _table_seeds(_):
    for path in DATA.rglob("*.csv"):
        yield b"\n".join(path.read_bytes().splitlines()[:8])
    yield "\n".join(["Speed (kn);Power (kW)", *(f"{speed};{power}" for speed, power in CURVE)]).encode()
    yield _LOADS.encode()


def _typed(cell):
    for kind in (float, date.fromisoformat):
        with suppress(ValueError):
            return kind(cell)
    return cell


def _workbook_seeds(scratch):
    yield from (path.read_bytes() for path in DATA.glob("logs/*.xls*") if path.stat().st_size < 10_000)
    for text in (_LOADS, *((DATA / name).read_text("utf-8") for name in ("fleet.csv", "noon-reports.csv"))):
        for kind, write in WRITERS.items():
            write(scratch / kind, [list(map(_typed, row)) for row in csv.reader(text.splitlines()[:4])])
            yield (scratch / kind).read_bytes()


def _table(content, scratch):
    path, project = _saved(content, scratch / "table"), ship()
    sheets = read_sheets(path)
    for section in (Load, CurvePoint):
        with suppress(InputError):
            sheet = upright(sheets[0], section)
            read_records(sheet, find_layout(sheet, section), section)
    with suppress(InputError):
        json.dumps(summaries(read_fleet_file(path, Hints(), [])), allow_nan=False)
    book = read_book(sheets, context_of(project))
    if book.log and not book.problems and not book.questions:
        project = with_log(project.but(operation=project.operation.but(fuels=tuple(book.fuels))), book.log, {})
        _project(storage.to_bytes(project), scratch)


def _paper_seeds(scratch):
    picture = Image.linear_gradient("L").resize((24, 16))
    for kind, mode in (("PNG", "LA"), ("JPEG", "RGB"), ("GIF", "P"), ("BMP", "1"), ("WEBP", "RGB"), ("TIFF", "I")):
        yield encoded(picture.convert(mode), kind, dpi=(200, 100))
    yield encoded(picture, "TIFF", save_all=True, append_images=[picture], compression="tiff_lzw")
    yield (DATA / "yard-report.pdf").read_bytes()
    yield pdf_letterhead(scratch / "seed.pdf", pages=2).read_bytes()


def _on_letterhead(path, file_format):
    letterhead = with_file(Letterhead(), path)
    export.written(
        Document("Title", "Ship", "Page", "1F4E79", "a4", draft=False, letterhead=letterhead), file_format, str
    )


def _paper(content, scratch):
    with suppress(InputError):
        pictures.normalised(content, "picture")
    reader = Reader.of(paper_from(content, "paper.png"))
    reader.picture(1, 100)
    reader.words(1)
    reader.close()
    _on_letterhead(_saved(content, scratch / "letterhead.pdf"), "pdf")


def _word_seeds(scratch):
    for path in (existing_seemp(scratch / "plan.docx"), word_letterhead(scratch / "head.docx", cover=True)):
        parts = mutations.parts_of(path.read_bytes())
        parts.pop("word/stylesWithEffects.xml")
        # Hundreds of unused table styles would take most of the damage.
        styles = parts["word/styles.xml"]
        parts["word/styles.xml"] = styles[: styles.index(b'<w:style w:type="table" w:styleId="LightShading"')]
        parts["word/styles.xml"] += b"</w:styles>"
        yield mutations.zipped(parts)


def _word(content, scratch):
    path = _saved(content, scratch / "file.docx")
    with suppress(InputError):
        sections = offered_sections(read_word_file(path).pieces)
        taken_over(Project(), sections, dict.fromkeys(range(len(sections)), "seemp1"))
    _on_letterhead(path, "docx")


def _text_seeds(scratch):
    yield b"Keep **watch**.\n\n- one\n- two\n\n1. first\n2. second\na\tb"
    yield b'<ol start="3"><li>One<ul><li><img src="data:,%s">' % base64.b64encode(png())
    yield written(read_word_file(existing_seemp(scratch / "plan.docx")).pieces).encode()
    yield b"<!--formatted-->\n# Aim\n\n*{ship.name}* <sub>2</sub>\n\n1. a\n   - b\n\n| a | b |\n|---|---|\n| 1 | 2 |"
    yield WORD_HTML.encode()


def _text(content, scratch):
    text = content.decode(errors="replace")
    if not text.startswith("<!--formatted"):
        text = written(from_html(text).pieces) if text.startswith("<") else text + written(from_plain_text(text).pieces)
    (scratch / "own.html").write_text("<h1>Text</h1>")
    project = with_own_section(Project(), "seemp1", "Own", text)
    document = export.build(
        Assessment(project), "seemp1", HouseStyle(template_folder=str(scratch)), template="own.html"
    )
    export.written(document, ("pdf", "docx")[zlib.crc32(content) % 4 == 0], str)


TARGETS = {
    "project": Target(_project_seeds, mutations.in_json, _project),
    "table": Target(_table_seeds, mutations.words, _table),
    "workbook": Target(_workbook_seeds, mutations.in_zip, _table),
    "paper": Target(_paper_seeds, mutations.in_pdf, _paper),
    "word": Target(_word_seeds, mutations.in_zip, _word),
    "text": Target(_text_seeds, mutations.words, _text),
}
