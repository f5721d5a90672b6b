import base64
import io
import random
import re
import shutil

import docx
import pypdfium2
import pytest
from PIL import Image

from seemp_studio.bundled import MANUAL, TEMPLATES
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree
from seemp_studio.documents.content.filters import FILTERS
from seemp_studio.documents.layout import tree
from seemp_studio.documents.templating._context import build_context
from seemp_studio.errors import InputError
from seemp_studio.model.design._factors import Conversion
from seemp_studio.model.fields import Kind
from seemp_studio.model.operation import Operation
from seemp_studio.model.paperwork._seemp import Passage
from seemp_studio.model.paths import put
from seemp_studio.model.project import Drawing, new_project
from seemp_studio.model.values import TYPED
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.tables.logs.columns.cell_text import with_cells
from tests.documents.reading import docx_xml, exported, pdf_pages, text_of
from tests.ships import EXAMPLES, edited, example
from tests.strategies import HOSTILE, fields

both_formats = pytest.mark.parametrize("file_format", ["pdf", "docx"])


def in_order(text, *pieces):
    position = 0
    for piece in pieces:
        assert piece in text[position:], piece
        position = text.index(piece, position)
    return True


def picture():
    output = io.BytesIO()
    Image.new("RGB", (300, 200), "navy").save(output, "PNG")
    return base64.b64encode(output.getvalue()).decode()


@both_formats
def test_the_technical_file_follows_imos_sample(file_format):
    assert in_order(
        text_of(exported(example(), "eexi", file_format)),
        "not an approval",
        "Shipowner",
        "150,000 t",
        "15,000 kW × 80 rpm",
        "9,940 kW × 70 rpm",
        "166.5 g/kWh",
        "600 kW × 900 rpm",
        "220.0 g/kWh",
        "13.20 knots",
        "Power curve",
        "Fixed pitch propeller",
        "560 kW (700 kVA) × 900 rpm",
        "Schematic figure",
        "Estimation process",
        "Rudder bulb",
        "15,000 9,940 8,250",
        "625",
        "Attained EEXI: 2.45",
        "Required EEXI 2.61",
        "does not exceed",
        "Annex A: Working",
        "8,250.2",
        "supplement to the IEE Certificate",
    )


@both_formats
def test_the_seemp_has_every_section_of_the_sample_forms(file_format):
    assert in_order(
        text_of(exported(example("tanker-with-log"), "seemp", file_format)),
        "Planned date of next evaluation",
        "Review and update log",
        "Energy efficiency measures",
        "Monitoring",
        "Goal",
        "3.709",
        "Evaluation",
        "Ship particulars",
        "Attained EEXI (if applicable) 3.29",
        "Record of revision",
        "Boiler",
        "Emission factor",
        "3.114",
        "B30",
        "2.346",
        "Method to measure fuel oil",
        "distance travelled",
        "hours under way",
        "report the data",
        "Data quality",
        "Applicable CII",
        "2025 3.908",
        "5.070 E",
        "Calculation methodology",
        "Three-year implementation plan",
        "Contingencies",
        "Targeted rating",
        "Self-evaluation",
        "30 April 2026",
        "Analysis of causes",
        "Analysis of measures",
        "additional measures",
        "Confirmation of Compliance, SEEMP Part II",
        "Confirmation of Compliance, SEEMP Part III",
    )


@pytest.mark.parametrize(
    ("name", "document", "pieces"),
    [
        ("coaster-shaft-motor", "seemp", ["Part I:", "Parts II and III do not apply"]),
        (
            "dual-fuel-eedi",
            "eedi",
            ["Attained EEDI: 2.74", "Beaufort 6", "Phase 2", "Required EEDI 3.50", "meets level 1"],
        ),
        (
            "ropax-shaft-generators",
            "ept",
            ["Total load 1,525.5", "Chillers", "Diversity factor", "1,605.8", "Statement of validation"],
        ),
        (
            "tanker-with-log",
            "omm",
            [
                "10,900 kW",
                "Load diagram",
                "Torque and speed sensor",
                "Record book",
                "36°10'N 015°20'E",
                "blank for copying",
            ],
        ),
        (
            "feeder-in-service",
            "trial",
            ["16.33 knots", "Annex A", "Dry-docking", "Annex B", "torquemeter", "Annex C", "Bridge"],
        ),
        ("lng-steam", "eexi", ["140,000 m³", "0.15 %/day", "12,602", "260.42", "Attained EEXI: 7.26"]),
        (
            "imo-sample",
            "client",
            ["margin of 6.4 %", "Compliance status", "Slower by 5 %", "CII outlook to 2030", "Ready for the verifier"],
        ),
    ],
)
def test_the_other_documents(name, document, pieces):
    assert in_order(text_of(exported(example(name), document)), *pieces)


def test_the_annual_report_prints_gaps_adjustments_bunkers_and_transfers():
    project = example("tanker-with-log")
    log = with_cells(project.operation.log, [(100, "gap", "From the soundings")], TYPED)
    operation = Operation.model_validate(
        dict(project.operation) | {"log": log, "transfers": [{"on": "2025-01-03", "kind": "company"}]}
    )
    two_days = sum(log.numbers["distance"][:2])
    assert in_order(
        text_of(exported(project.but(operation=operation), "annual", "docx", year=2025)),
        "☒ E",
        "5.070",
        "01/01/2025",
        "Hours under way",
        "Main engines",
        "Attained annual EEOI",
        "11/02/2025 00:00, 36°10'N",
        "From the soundings",
        "Annual supply amount",
        "Type of transfer Company",
        f"Distance travelled (nm) {two_days:.1f}",
        "Annual total",
        "Draft Statement of Compliance",
    )


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_example_has_a_placeholder(name, monkeypatch):
    monkeypatch.setattr(
        "seemp_studio.documents.templating._context.Helpers.chart",
        lambda self, *_: self._keep(base64.b64decode(picture())),
    )
    assessment = Assessment(example(name))
    printed = [key for key in assessment.documents if DOCUMENTS[key].has_pages]
    assert [key for key in printed if document_tree(assessment, key, HouseStyle()).draft] == []


@both_formats
def test_a_missing_entry_is_a_placeholder_in_a_draft(file_format):
    project = edited(example(), ship__owner="", main_engines__0__sfc=None)
    assert in_order(
        text_of(exported(project, "eexi", file_format)),
        "DRAFT",
        "[Shipowner missing]",
        "Attained EEXI: [not calculated]",
        "Enter “Shipowner”",
    )


def test_an_empty_ship_still_exports():
    assert "[Name of ship missing]" in text_of(exported(new_project(), "seemp"))


def test_pdf_has_bookmarks_page_numbers_and_no_blank_page():
    content = exported(example(), "eexi")
    pages, pdf = pdf_pages(content), pypdfium2.PdfDocument(content)
    assert all(len(page) > 200 for page in pages)
    assert all(f"Page {number} of" in page and str(len(pages)) in page for number, page in enumerate(pages[1:], 2))
    power_curve = next(mark for mark in pdf.get_toc() if mark.get_title() == "2 Power curve").get_dest().get_index()
    assert "Figure 1." in pages[power_curve]
    assert re.search(rf"2 Power curve {power_curve + 1} ", pages[1])


def test_docx_has_real_styles_native_equations_and_repeating_headers():
    content = exported(example(), "eexi", "docx")
    styles = {paragraph.style.name for paragraph in docx.Document(io.BytesIO(content)).paragraphs}
    assert {"Title", "Heading 1", "Heading 2", "Caption", "Equation"} <= styles
    assert all(tag in docx_xml(content) for tag in ("<m:f>", "<w:tblHeader/>", "PAGEREF"))


@both_formats
@pytest.mark.parametrize("text", [" ".join(HOSTILE), "Ωμέγα Şişli Ёж"])
def test_users_text_stays_text_in_every_field(file_format, text):
    project = example("tanker-with-log")
    for path, spec, _ in list(fields(project)):
        if (
            spec.kind in (Kind.TEXT, Kind.PROSE)
            and not spec.options
            and not path.endswith(("confirmed", "fuels.0.name"))
        ):
            project = put(project, path, text)
    style = HouseStyle(company=text, prepared_by=text)
    for document in ("eexi", "seemp", "omm"):
        printed = text_of(exported(project, document, file_format, style))
        assert printed.count(text) > 8
        assert " 49 " not in printed


def test_letters_that_the_pdf_lacks_are_reported():
    warnings = []
    exported(edited(example(), ship__name="אב\x0b"), "seemp1", warn=warnings.append)
    assert "א ב" in warnings[0]


def test_own_text_drawings_and_a_conversion_reach_the_pages():
    project = edited(example(), part1__goal=Passage(own="Be **lean**:\n- one\n- two"))
    blocks = document_tree(Assessment(project), "seemp1", HouseStyle()).blocks
    assert tree.Paragraph([tree.Run("Be "), tree.Run("lean", bold=True), tree.Run(":")], "lead") in blocks
    assert tree.Listing([[tree.Run("one")], [tree.Run("two")]], False) in blocks
    project = project.but(
        drawings=(Drawing(caption="Midship section", picture=picture()),),
        conversion=Conversion(done=True, details="Lengthened by 20 m"),
    )
    assert in_order(text_of(exported(project, "eexi")), "Lengthened by 20 m", "Drawings and photos", "Midship section")


def test_a_very_long_entry_runs_over_pages():
    words = " ".join(random.Random(1).choices(["hull", "propeller", "inspection"], k=2500))
    assert "THE END" in text_of(exported(edited(example(), measures__1__method=f"{words} THE END"), "seemp"))


def test_house_style():
    style = HouseStyle(
        company="Example Consulting", colour="#aa0011", paper="letter", numbering="EC-{year}-{imo}", logo=picture()
    )
    content = exported(example(), "seemp1", style=style)
    assert pypdfium2.PdfDocument(content).get_page_size(0) == (612, 792)
    assert "Example Consulting · EC-2026-1000019-SEEMP-I" in pdf_pages(content)[1]
    word = exported(example(), "seemp1", "docx", style)
    assert "AA0011" in docx_xml(word, "styles")
    assert len(docx.Document(io.BytesIO(word)).inline_shapes) == 1


def with_template(tmp_path, line):
    (tmp_path / "seemp1").mkdir()
    shutil.copy(TEMPLATES / "seemp1" / "part.html", tmp_path / "seemp1")
    path = tmp_path / "seemp1" / "part.html"
    first, *rest = path.read_text(encoding="utf-8").split("\n")
    path.write_text("\n".join([first, "<p>Ours</p>", line, *rest]), encoding="utf-8")
    return HouseStyle(template_folder=str(tmp_path))


def test_a_companys_template_replaces_the_programs(tmp_path):
    assert "Ours Hull 12345" in text_of(
        exported(example(), "seemp1", style=with_template(tmp_path, "<p>Hull {{ ship.hull_no }}</p>"))
    )


@pytest.mark.parametrize(
    "line",
    [
        "{% if %}",
        "<p>{{ ship.colour }}</p>",
        "<p>{{ field('ship.colour') }}</p>",
        "<p><b>unclosed</p>",
        "<blink>x</blink>",
        "{% include '../../secret' %}",
        "<p>{{ ship.__class__.__mro__ }}</p>",
        "<p>{{ ship.parse_file('x') }}</p>",
        "<p>{{ field.__globals__ }}</p>",
        "<p>{{ value('ship.__class__') }}</p>",
        '<figure src="/etc/hosts"/>',
    ],
)
def test_a_mistake_or_an_escape_in_a_template_is_reported_with_file_and_line(tmp_path, line):
    with pytest.raises(InputError, match=r"part\.html, line 3"):
        exported(example(), "seemp1", style=with_template(tmp_path, line))


def test_the_manual_lists_all_that_a_template_can_use():
    names = build_context(Assessment(example()), "eexi", HouseStyle(), example().control.issued_on)[0]
    manual = (MANUAL / "templates.md").read_text(encoding="utf-8")
    assert [name for name in (*names, *FILTERS) if not re.search(rf"`{name}\b", manual)] == []
