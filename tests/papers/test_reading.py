import random
import zlib
from io import BytesIO

import numpy as np
import pikepdf
import pytest
from PIL import Image

from seemp_studio.errors import InputError
from seemp_studio.model import pictures
from seemp_studio.model.citation import Box
from seemp_studio.model.design._machinery import SfcPoint
from seemp_studio.model.design._speed import CurvePoint
from seemp_studio.model.paperwork._papers import PaperKind
from seemp_studio.model.paths import get
from seemp_studio.papers import boxes, pdf_checks
from seemp_studio.papers.citing import citation_at, cite
from seemp_studio.papers.intake import paper_from, read_paper, with_file, with_papers
from seemp_studio.papers.page_tables import cells_of, sheet_of, words_in
from seemp_studio.papers.picking import filled, unit_beside
from seemp_studio.papers.reader import Reader
from seemp_studio.tables.lists._records import find_layout, read_records, upright
from tests.papers.making import altered, encoded, paper, pdf
from tests.ships import DATA, ship

PLAIN = pdf(["NOx Technical File", "Rated power 9,480 kW"], ["Second page"])


def unchanged(_):
    pass


def with_contents(content):
    def change(document):
        document.pages[0].Contents = document.make_stream(content, Filter=pikepdf.Name.FlateDecode)

    return altered(PLAIN, change, stream_decode_level=pikepdf.StreamDecodeLevel.none)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (altered(PLAIN, unchanged, encryption=pikepdf.Encryption(user="secret", owner="secret", R=4)), "encrypted"),
        (altered(PLAIN, unchanged, encryption=pikepdf.Encryption(owner="secret", R=4)), "encrypted"),
        (PLAIN[: len(PLAIN) * 3 // 4], "damaged"),
        (b"%PDF-1.7\nnothing\n%%EOF", "damaged"),
        (with_contents(b"x\x9c" + b"\xff" * 50), "damaged"),
        (b"", "empty"),
        (b"<html>Sign in to download</html>", "neither a PDF nor a picture"),
        (pdf(["Wide"], pagesize=(20_000, 800)), "5 m long"),
        (
            altered(PLAIN, lambda document: setattr(document.pages[1], "CropBox", [900, 900, 999, 999])),
            "page 2 is crop",
        ),
    ],
    ids=["password", "restricted", "cut short", "no pages", "bad page", "empty", "web page", "huge page", "cropped"],
)
def test_a_bad_pdf_is_refused_by_name(content, said):
    with pytest.raises(InputError, match=f"report.pdf .*{said}"):
        paper_from(content, "report.pdf")


@pytest.mark.parametrize(
    "content",
    [
        b"HTTP/1.1 200 OK\r\n\r\n" + PLAIN + bytes(9000),
        PLAIN.replace(b"startxref\n", b"startxref\n1"),
        altered(PLAIN, lambda document: setattr(document.pages[0], "Annots", [1, None, pikepdf.Dictionary()])),
        altered(PLAIN, lambda document: setattr(document.pages[0], "CropBox", "all")),
    ],
    ids=["padded", "wrong index", "bad annotations", "bad crop box"],
)
def test_a_flaw_that_viewers_pass_over_is_no_reason_to_refuse(content):
    assert paper_from(content, "a.pdf").pages == 2


def test_an_oversized_pdf_is_refused(monkeypatch, tmp_path):
    monkeypatch.setattr(pdf_checks, "_STREAM_LIMIT_MB", 1)
    with pytest.raises(InputError, match="unpacks to more"):
        paper_from(with_contents(zlib.compress(b" " * 2_000_000)), "a.pdf")
    monkeypatch.setattr(pdf_checks, "LIMIT_PAGES", 1)
    with pytest.raises(InputError, match="2 pages"):
        paper_from(PLAIN, "a.pdf")
    with (tmp_path / "large.pdf").open("wb") as stream:
        stream.truncate(201 * 1024 * 1024)
    with pytest.raises(InputError, match="larger than 200 MB"):
        read_paper(tmp_path / "large.pdf")


def test_random_damage_gives_a_paper_or_a_refusal():
    chance, outcomes = random.Random(3), set()
    for _ in range(60):
        content, at = bytearray(PLAIN), chance.randrange(len(PLAIN))
        content[at : at + chance.randrange(40)] = chance.randbytes(chance.randrange(20))
        try:
            outcomes.add(Reader.of(paper_from(bytes(content), "a.pdf")).picture(1, 50).mode)
        except InputError:
            outcomes.add("refused")
    assert outcomes == {"RGB", "refused"}


def test_a_papers_kind_is_guessed_and_it_is_not_added_twice():
    read = paper_from(PLAIN, "scan0001.pdf")
    assert (read.kind, read.pages, read.file.read()) == (PaperKind.NOX_FILE, 2, PLAIN)
    assert paper_from(PLAIN, "H512_Sea_Trial.pdf").kind is PaperKind.SEA_TRIAL
    with pytest.raises(InputError, match="already, as NOx Technical File"):
        with_papers(with_papers(ship(), [read]), [paper_from(PLAIN, "copy.pdf")])


def test_a_file_for_a_listed_paper_keeps_the_cited_pages():
    project = cite(ship().but(papers=(paper("nox", None),)), "ship.dwt", "nox", 2)
    assert citation_at(with_file(project, 0, paper_from(PLAIN, "a.pdf")), "ship.dwt").citation.page == 2
    with pytest.raises(InputError, match="ends at page 1"):
        with_file(project, 0, paper_from(pdf(["One"]), "a.pdf"))


def halves(dark, light, dtype):
    return Image.fromarray(np.repeat(np.array([[dark, light]], dtype=dtype), 20, axis=1).repeat(20, axis=0))


@pytest.mark.parametrize(
    "content",
    [
        encoded(halves(64 * 257, 65535, np.uint16)),
        encoded(halves(64 * 257, 65535, ">u2"), "TIFF"),
        encoded(halves(1028, 4095, np.uint16), "TIFF"),
        encoded(halves(0.251, 1, np.float32), "TIFF"),
        encoded(halves(64, 0, np.uint8), transparency=0),
        encoded(halves(64, 255, np.uint8).convert("CMYK"), "JPEG", quality=98),
        encoded(halves(64, 255, np.uint8).convert("P"), "GIF"),
    ],
    ids=["16-bit", "big-endian", "12-bit", "fractions", "transparent", "CMYK", "palette"],
)
def test_an_odd_picture_keeps_its_greys(content):
    as_paper = Reader.of(paper_from(content, "scan.tif")).picture(1, 40)
    for picture in (Image.open(BytesIO(pictures.normalised(content, "scan"))), as_paper):
        assert (*picture.getpixel((5, 5)), *picture.getpixel((35, 5))) == pytest.approx((64,) * 3 + (255,) * 3, abs=3)


def test_a_picture_that_outgrows_the_memory_is_refused(monkeypatch):
    def exhausted(_):
        raise MemoryError

    monkeypatch.setattr("PIL.ImageOps.exif_transpose", exhausted)
    with pytest.raises(InputError, match="scan needs more memory"):
        pictures.normalised(encoded(Image.new("L", (8, 8))), "scan")


def test_each_page_of_a_tiff_is_kept_and_a_photo_is_set_upright():
    pages = [Image.new("1", (30, 50), 1), Image.new("1", (50, 30), 0)]
    reader = Reader.of(paper_from(encoded(pages[0], "TIFF", save_all=True, append_images=pages[1:]), "fax.tif"))
    assert [reader.picture(page, 50).getpixel((9, 9)) for page in (1, 2)] == [(255, 255, 255), (0, 0, 0)]
    exif = Image.Exif()
    exif[0x0112] = 6
    assert Reader.of(paper_from(encoded(Image.new("L", (80, 40)), "JPEG", exif=exif), "a.jpg")).size(1) == (421, 842)


@pytest.mark.parametrize("angle", [0, 90, 180, 270])
def test_a_word_is_found_where_it_is_drawn_on_a_turned_and_cropped_page(angle):
    def turn(document):
        document.pages[0].Rotate, document.pages[0].CropBox = angle, [50, 600, 400, 800]

    reader = Reader(altered(pdf(["Power"]), turn), "a.pdf")
    [[box]] = reader.find(1, "POWER")
    picture = reader.picture(1, 700).convert("L")
    rows, columns = np.nonzero(np.asarray(picture) < 100)
    inked = Box(columns.min(), rows.min(), columns.max(), rows.max())
    assert np.array(box) * (picture.size * 2) == pytest.approx(inked, abs=8)


def table_between(reader, first, last, section):
    page = next(page for page in (1, 2) if reader.find(page, first))
    top, bottom = (reader.find(page, words)[0][0] for words in (first, last))
    words = words_in(reader.words(page), Box(0, top.top, 1, bottom.bottom))
    sheet = upright(sheet_of(cells_of(words, 0, 0.707), "page"), section)
    return read_records(sheet, find_layout(sheet, section), section).rows


def test_the_tables_of_a_yards_report_are_read_across_and_down():
    reader = Reader((DATA / "yard-report.pdf").read_bytes(), "report")
    across = table_between(reader, "2 Shop test", "ISO corrected", SfcPoint)
    assert [(row.load_pct, row.sfc) for row in across] == [(25, 182.4), (50, 175.6), (75, 173), (100, 176.7)]
    down = table_between(reader, "Vs (kn)", "132.5", CurvePoint)
    assert [(row.speed_kn, row.power_kw) for row in down[::9]] == [(11, 3060), (15.5, 9579)]


def test_blank_cells_and_spaced_thousands_keep_their_columns_on_a_sideways_page():
    lines = [
        [(72, "Ship speed"), (200, "Trial"), (300, "Brake power")],
        [(90, "11,0"), (320, "3 060")],
        [(90, "12,0"), (205, "yes"), (320, "4 060")],
    ]
    reader = Reader(altered(pdf(lines), lambda document: setattr(document.pages[0], "Rotate", 270)), "a.pdf")
    assert sheet_of(cells_of(reader.words(1), 90, 0.707), "page").rows == [
        ["Ship speed", "Trial", "Brake power"],
        ["11,0", "", "3 060"],
        ["12,0", "yes", "4 060"],
    ]
    assert boxes.turned(Box(0.1, 0.2, 0.3, 0.6), 90) == Box(0.4, 0.1, 0.8, 0.3)


MCR = "main_engines.0.mcr_kw"


@pytest.mark.parametrize(
    ("path", "text", "beside", "value"),
    [
        ("ship.dwt", "57,000 t", "", 57_000),
        ("ship.dwt", "57 000", "t", 57_000),
        (MCR, "9,480 kW x 127 rpm", "", 9480),
        ("main_engines.0.rpm", "9,480kWx127rpm", "", 127),
        (MCR, "6S50MC-C: 9.48 MW", "", 9480),
        (MCR, "21.000", "kW", 21_000),
        (MCR, "10,000", "PS", 7354.9875),
        ("main_engines.0.sfc", "173,5", "g/kWh", 173.5),
        ("ship.name", "Example  Trader,", "", "Example Trader"),
    ],
)
def test_selected_text_becomes_the_entry(path, text, beside, value):
    assert get(filled(ship(), path, text, beside)[0], path) == value


@pytest.mark.parametrize(
    ("path", "text", "said"),
    [
        (MCR, "127 rpm", "is in rpm"),
        (MCR, "12,900 BHP", "is in BHP"),
        (MCR, "2,370 4,740", "Several numbers"),
        (MCR, "power", "not a number"),
        ("ship.lpp_m", "9480", "out of range"),
    ],
)
def test_selected_text_that_does_not_fit_is_refused(path, text, said):
    with pytest.raises(InputError, match=said):
        filled(ship(), path, text)


def test_the_unit_is_seen_after_a_number_or_at_the_head_of_its_row():
    words = Reader(pdf(["MCR 12,900 PS", [(72, "Power (kW)"), (200, "2,370"), (250, "4,740")]]), "a").words(1)
    assert [unit_beside(words, [word]) for word in words if word.text in ("12,900", "2,370")] == ["PS", "kW"]
