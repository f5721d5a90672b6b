"""Letterheads, the table of contents, long equations and East Asian letters, in both kinds of file."""

import random
import re
import zipfile
from collections import Counter
from contextlib import closing
from io import BytesIO

import docx
import pypdfium2
import pytest

from seemp_studio import fonts
from seemp_studio.company import HouseStyle, check_letters
from seemp_studio.documents._building import written
from seemp_studio.documents.layout import pdf_fonts, tree
from seemp_studio.documents.layout._page import EQUATION_PT, plain_page
from seemp_studio.documents.letterhead import from_files
from seemp_studio.errors import InputError
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.states import State
from seemp_studio.working import notation
from seemp_studio.working.layout import lay_out
from seemp_studio.working.quantity import THIRD, exp, given, total
from tests.documents.letterheads import pdf_letterhead, word_letterhead
from tests.ships import edited, example, example_path, messages, run

NAMES = "远洋 さくら丸 한진"
has_fonts = pytest.mark.skipif(bool(fonts.without_font(NAMES)), reason="no East Asian font is installed")


def document(*blocks, header="Ship", **options):
    body = [tree.Paragraph([tree.Run("Cover")]), tree.PageBreak(), tree.Contents(), tree.PageBreak(), *blocks]
    return tree.Document("Report", header, "No. 1", "1F4E79", "a4", True, body, **options)


def sections(count=5):
    for number in range(1, count + 1):
        yield tree.Heading([tree.Run(f"Topic {number}")], 1, str(number), f"heading{number}")
        yield from [tree.Paragraph([tree.Run("Words of the body. " * 30)])] * 5


def parts(content):
    with zipfile.ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def pages(content):
    with closing(pypdfium2.PdfDocument(content)) as pdf:
        return [page.get_textpage().get_text_range() for page in pdf]


def test_the_contents_are_a_field_that_holds_its_page_numbers():
    report = document(*sections())
    files, printed = parts(written(report, "docx", print)), pages(written(report, "pdf", print))
    body = files["word/document.xml"].decode()
    expected = [next(place for place, text in enumerate(printed[2:], 3) if f"Topic {n}" in text) for n in range(1, 6)]
    assert list(map(int, re.findall(r"PAGEREF.*?(\d+)</w:t>", body))) == expected
    assert expected[-1] > expected[0] == 3
    assert body.count(" TOC ") == 1
    assert body.count('"begin"') == body.count('"end"') == 6
    assert b"updateFields" not in files["word/settings.xml"]


@pytest.mark.parametrize("name", ["head.docx", "head.dotx"])
def test_a_word_letterhead_gives_its_looks_but_no_macro_or_link(tmp_path, name):
    content = written(document(*sections(1), letterhead=from_files(word_letterhead(tmp_path / name))), "docx", print)
    file, files = docx.Document(BytesIO(content)), parts(content)
    section = file.sections[0]
    assert [round(margin.mm) for margin in (section.left_margin, section.top_margin, section.bottom_margin)] == [
        30,
        40,
        30,
    ]
    assert (file.styles["Normal"].font.name, file.styles["Heading 1"].font.name) == ("Cambria", "Calibri")
    for header in (section.header, section.first_page_header):
        assert (header.paragraphs[0].text, header.paragraphs[0].style.font.size.pt) == (
            " Example Marine Consultants",
            14,
        )
    own, theirs = (paragraph.text for paragraph in section.footer.paragraphs)
    assert re.fullmatch(r"Ship · No. 1\tDRAFT +Page 2 of 3", own)
    assert theirs == "1 Example Quay, Example Port"
    assert sum("media/" in name for name in files) == 1
    assert not re.search(
        b"example.invalid|External|vbaProject|Dear reader", b"".join([*files.values(), *map(str.encode, files)])
    )


def test_a_letterheads_own_first_page_goes_on_the_cover(tmp_path):
    letterhead = from_files(word_letterhead(tmp_path / "head.docx", cover=True))
    section = docx.Document(BytesIO(written(document(letterhead=letterhead), "docx", print))).sections[0]
    assert section.first_page_header.paragraphs[0].text == "Only on the cover"


def test_a_pdf_letterhead_lies_under_each_page_and_the_text_keeps_clear_of_it(tmp_path):
    one, two = (from_files(pdf_letterhead(tmp_path / f"{count}.pdf", count)) for count in (1, 2))
    kinds = [
        re.search(r"kind (\d)", text)[1]
        for text in pages(written(document(*sections(1), letterhead=two), "pdf", print))
    ]
    assert kinds == ["1", "2", "2"]
    content = written(document(*sections(), letterhead=one), "pdf", print)
    assert b"example.invalid" not in content
    with closing(pypdfium2.PdfDocument(content)) as pdf:
        text = pdf[2].get_textpage()
        assert not text.get_text_bounded(0, 842 - 115, 595, 842)
        assert text.get_text_bounded(0, 0, 595, 74) == "Example Quay, sheet kind 1"
        assert "DRAFT" in text.get_text_range()


def test_the_command_takes_a_letterhead_and_its_pdf_beside_it(tmp_path, capsys):
    head = word_letterhead(tmp_path / "head.docx")
    command = (
        "export",
        example_path("ropax-shaft-generators"),
        "--doc",
        "seemp2",
        "--format",
        "pdf",
        "--out",
        tmp_path,
    )
    assert "Save head.docx from Word as a PDF" in run(capsys, *command, "--letterhead", head)[2]
    pdf_letterhead(tmp_path / "head.pdf")
    assert run(capsys, *command, "--letterhead", head)[0] == 0
    assert "Example Quay" in pages((tmp_path / "ropax-shaft-generators-seemp2.pdf").read_bytes())[0]


@pytest.mark.parametrize(
    ("name", "make", "words"),
    [
        ("head.doc", lambda path: path.write_bytes(b"x"), "Save it as one in Word"),
        ("head.docx", lambda path: path.write_bytes(b"PK\x03\x04"), "cannot be read as a letterhead"),
        ("head.pdf", lambda path: path.write_bytes(b"%PDF-1.4"), "cannot be read as a letterhead"),
        ("head.pdf", lambda path: pdf_letterhead(path, 3), "has 3 pages"),
    ],
)
def test_a_file_that_will_not_serve_is_refused_when_it_is_chosen(tmp_path, name, make, words):
    make(tmp_path / name)
    with pytest.raises(InputError, match=words):
        from_files(tmp_path / name)


def long_formula(chance, depth=0):
    if depth == 3:
        return given(chance.uniform(1, 99_999), f"P_ME({chance.randrange(9)})", "")
    terms = [long_formula(chance, depth + 1) for _ in range(chance.randint(1, 4))]
    other = long_formula(chance, depth + 1)
    return chance.choice(
        [total(terms) * other, total(terms) / other, total(terms) ** THIRD, exp(other / 1e17) - terms[0]]
    )


@pytest.mark.parametrize("seed", range(12))
def test_an_equation_breaks_to_fit_and_loses_nothing(seed):
    page = plain_page("a4")
    lines = notation.equation(long_formula(random.Random(seed)).named("E", "", "g/h"))
    fitted, indent = page.lines_of(tree.Equation(lines))
    for number, line in enumerate(fitted):
        assert lay_out(line, EQUATION_PT, pdf_fonts.measure).width + indent * bool(number) <= page.text_width / 1.15
    before, after = (
        Counter(re.findall(r"[\w.,]+|[+−×/^=]", " ".join(map(notation.linear, own)))) for own in (lines, fitted)
    )
    assert before == after


def test_an_equation_longer_than_a_page_goes_on_over_it():
    step = total(given(10_000 + number, f"P_{number}", "") / 3 for number in range(260)).named("E", "")
    printed = pages(written(document(tree.Equation(notation.equation(step))), "pdf", print))
    assert len(printed) > 3
    assert "10,259" in printed[-1]


@has_fonts
def test_east_asian_names_print_from_the_systems_fonts():
    from seemp_studio.charts import style

    warnings, blocks = [], [tree.Paragraph([tree.Run(name)]) for name in NAMES.split()]
    text = pages(written(document(*blocks, header=NAMES), "pdf", warnings.append))[2]
    assert all(text.count(name) == 2 for name in NAMES.split())
    assert warnings == []
    assert b'w:eastAsia="ko-KR"' in parts(written(document(*blocks), "docx", print))["word/document.xml"]
    pictures = set()
    for letter in "远洋한진":
        figure = style.new_figure(0.5, 0.5, 50, style.LIGHT)
        figure.text(0.2, 0.2, letter)
        pictures.add(style.png(figure))
    assert len(pictures) == 4
    assert Assessment(edited(example("trial-analysis"), ship__name=NAMES)).state("trial") is State.READY


def test_a_font_with_no_bold_face_draws_without_a_remark(caplog):
    from seemp_studio.charts import style

    figure = style.new_figure(0.5, 0.5, 50, style.LIGHT)
    figure.text(0.2, 0.2, "C", family=["Liberation Sans", "DejaVu Sans Display"], weight="bold")
    assert style.png(figure).startswith(b"\x89PNG")
    assert caplog.messages == []


def test_a_letter_that_no_font_has_makes_a_draft_that_says_why():
    assessment = Assessment(edited(example("trial-analysis"), speed__trial_eexi__place="Bay \U0010fff0"))
    assert assessment.state("trial") is State.DRAFT
    assert "No font on this computer can print U+10FFF0" in messages(assessment.document_findings("trial"), "error")
    with pytest.raises(InputError, match="house style"):
        check_letters(HouseStyle(company="\U0010fff0"))
    assert fonts.without_font("Море Şükrü Ελλάς ☒\u200d") == []
