import zipfile
from hashlib import sha256
from io import BytesIO

import numpy as np
import pikepdf
import pytest
from pikepdf import Dictionary, Name

from seemp_studio import api
from seemp_studio.company import HouseStyle
from seemp_studio.documents.package.binder import Binder
from seemp_studio.documents.transmittal import export_package
from seemp_studio.model.citation import Box
from seemp_studio.model.paperwork._papers import Extent, PaperKind
from seemp_studio.model.paths import type_in
from seemp_studio.papers.citing import cite
from seemp_studio.papers.intake import paper_from
from seemp_studio.papers.reader import Reader
from seemp_studio.papers.sources import Enclosure
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.evidence import inputs, needs, uncited
from tests.papers.making import altered, paper, pdf
from tests.ships import curve, example, example_path, messages, run, ship, trial

MCR = "main_engines.0.mcr_kw"


def with_extras(document):
    """A script and a file at each place where a PDF can keep one, and a surveyor's stamp."""
    script = document.make_indirect(Dictionary(S=Name.JavaScript, JS="app.alert('SECRET')"))
    document.attachments["notes.txt"] = pikepdf.AttachedFileSpec(document, b"SECRET")
    attached, page = document.attachments["notes.txt"].obj, document.pages[0]
    look = document.make_stream(b"0 1 0 rg 0 0 1 1 re f", Subtype=Name.Form, BBox=[0, 0, 1, 1], AF=[attached])
    document.Root.OpenAction, page.AA, page.AF = script, Dictionary(O=script), [attached]
    page.Resources.Properties = Dictionary(Tag=Dictionary(Anything=[script, attached]))
    page.Annots = [
        document.make_indirect(Dictionary(Type=Name.Annot, Rect=[100, 100, 200, 200], F=4, **own))
        for own in (
            {"Subtype": Name.FileAttachment, "FS": attached},
            {"Subtype": Name.Link, "A": script},
            {"Subtype": Name.Stamp, "AP": Dictionary(N=look), "AA": Dictionary(E=script)},
        )
    ]


def bound(read, places=()):
    with Binder("Test") as binder:
        binder.add_enclosure(Enclosure(1, read, (1,)), places)
        return binder.written()


def test_scripts_and_files_go_and_stamps_stay():
    content = bound(paper_from(altered(pdf(["Text"]), with_extras), "a.pdf"))
    plain = altered(content, lambda _: None, qdf=True)
    assert [word for word in (b"SECRET", b"JavaScript", b"EmbeddedFile") if word in plain] == []
    assert Reader(content, "a").picture(1, 842).getpixel((150, 692)) == (0, 255, 0)


@pytest.mark.parametrize(("angle", "turn"), [(0, 0), (90, 0), (0, 270), (180, 90)])
def test_a_cited_place_is_outlined_where_it_is(angle, turn):
    def change(document):
        document.pages[0].Rotate, document.pages[0].CropBox = angle, [30, 300, 500, 800]

    read = paper_from(altered(pdf(["", "9,480"]), change), "a.pdf").but(turns={1: turn} if turn else {})
    picture = Reader(bound(read, [(1, Reader.of(read).find(1, "9,480")[0][0])]), "a").picture(1, 1000)
    red, green, blue = np.asarray(picture, dtype=int)[40:].transpose(2, 0, 1)
    text, outline = (np.array(np.nonzero(where)) for where in (red + green < 100, red - blue > 80))
    margins = [*(text.min(axis=1) - outline.min(axis=1)), *(outline.max(axis=1) - text.max(axis=1))]
    assert all(0 < margin < 14 for margin in margins)


@pytest.fixture(scope="module")
def project():
    nox = paper_from(pdf(*([f"NOx sheet {page}"] for page in range(1, 13))), "nox.pdf")
    papers = (
        paper_from(pdf(["Stability"]), "stability.pdf").but(key="book"),
        nox.but(key="nox", number="6S50-1142", extent=Extent.CITED),
        paper("tank", None, kind=PaperKind.MODEL_TEST, number="T-9"),
    )
    project = cite(example().but(papers=papers), MCR, "nox", 11, Box(0.1, 0.1, 0.3, 0.13))
    return cite(cite(project, "speed.stated", "tank"), "ship.dwt", "book", 1)


@pytest.fixture(scope="module")
def sent(project, tmp_path_factory):
    target = tmp_path_factory.mktemp("package") / "to class.zip"
    export_package(Assessment(project), "ship", target, HouseStyle())
    with zipfile.ZipFile(target) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_package_has_its_pieces_in_order_and_every_link_leads_to_its_page(sent):
    reader = Reader(sent["ship-package.pdf"], "package")
    with pikepdf.open(BytesIO(sent["ship-package.pdf"])) as document:

        def text_at(target):
            return reader.text(document.pages.index(pikepdf.Page(target[0])) + 1)

        bookmarks = {item.title: item for item in document.open_outline().root}
        links = [link for page in document.pages for link in page.get("/Annots", ())]
        led_to = {str(link.get("/Contents", "")): text_at(link.Dest) for link in links}
        assert list(bookmarks)[1:] == [
            "EEXI Technical File",
            "Onboard Management Manual",
            "Enclosure 1: Stability booklet",
            "Enclosure 2: NOx Technical File 6S50-1142",
        ]
        assert "Pages 1, 11 of 12" in text_at(bookmarks["Enclosure 2: NOx Technical File 6S50-1142"].destination)
        section = bookmarks["Onboard Management Manual"].children[1]
        assert section.title.split()[-1] in text_at(section.destination)
    assert "NOx sheet 11" in led_to["NOx Technical File 6S50-1142, page 11 (enclosure 2)"]
    assert "NOx sheet 11" in led_to["Page 11"]
    assert "Enclosure 2, page 11 of 12" in reader.text(len(reader.sizes))
    assert "T-9" in reader.text(1)


def test_the_transmittal_list_names_each_file_with_its_digest(sent):
    listed = Reader(sent["ship-transmittal.pdf"], "list")
    text = "".join("".join(listed.text(page + 1).split()) for page in range(len(listed.sizes)))
    others = {name: content for name, content in sent.items() if "transmittal" not in name}
    assert {"ship-workbook.xlsx", "enclosure-02-nox-technical-file-6s50-1142.pdf"} < set(others)
    assert all(sha256(content).hexdigest() in text for content in others.values())


def test_a_ship_with_no_papers_has_a_package_only_on_request(capsys, tmp_path):
    assert "package" not in Assessment(example()).states
    assert run(capsys, "export", example_path("imo-sample"), "--doc", "package", "--out", tmp_path)[0] == 0
    assert "no enclosures" in Reader((tmp_path / "imo-sample-package.pdf").read_bytes(), "a").text(1)


def test_the_route_decides_which_papers_are_needed():
    def titles(project):
        return [need.wanted.title for need in needs(Assessment(project))]

    engines = ["Approved stability booklet", "NOx Technical File", "NOx Technical File"]
    assert titles(ship()) == engines
    assert titles(ship(speed=trial(14, 11_000))) == [*engines, "Sea trial report"]
    assert titles(ship(speed={"route": "curve", "curves": [curve()]})) == [*engines, "Model test report"]
    assert titles(ship(engine={"sfc_source": "approximate"})) == engines[:2]


def test_one_engines_file_does_not_stand_for_anothers(project):
    lacking = messages(Assessment(project).document_findings("package"), "warning")
    assert "NOx Technical File (SFC of the auxiliary engine)" in lacking
    assert "Model test report T-9 is not enclosed" in lacking
    assert "main engine" not in lacking


def test_what_is_not_cited_is_a_note_and_what_was_edited_a_warning():
    bare = ship(speed={"route": "curve", "curves": [curve()]})
    assert set(inputs(Assessment(bare))) == {
        "ship.dwt", MCR, "main_engines.0.sfc", "auxiliary_engines.0.sfc", "speed.curves.0.points"
    }  # fmt: skip
    assert "The verifier will ask for: Approved stability booklet" in messages(Assessment(bare).findings, "note")
    cited = cite(bare.but(papers=(paper(),)), MCR, "nox", 14)
    assert MCR not in uncited(Assessment(cited))
    assert "Not cited to a paper: Deadweight" in messages(Assessment(cited).findings, "note")
    assert "was changed after" not in messages(Assessment(cited).findings)
    changed = Assessment(type_in(cited, MCR, "15100")).document_findings("eexi")
    assert "cited to NOx Technical File 6S50-1142, page 14, as 15000" in messages(changed, "warning")


def test_the_api_loads_saves_and_exports(tmp_path):
    api.save(api.load(str(example_path("imo-sample"))), tmp_path / "copy.seemp")
    project = api.load(tmp_path / "copy.seemp")
    assert api.assess(project).eexi.attained.known
    [path] = api.export(project, str(tmp_path / "out"), ["workbook"])
    assert zipfile.is_zipfile(path)
    with pytest.raises(api.InputError, match="no document “eexy”"):
        api.export(project, tmp_path, ["eexy"])


def test_each_input_of_the_example_is_cited_and_its_package_is_ready():
    assessment = Assessment(example("supramax-from-papers"))
    assert len(inputs(assessment)) > 5
    assert (uncited(assessment), assessment.states["package"]) == ([], "ready")
