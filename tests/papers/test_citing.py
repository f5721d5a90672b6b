import pytest

from seemp_studio.model import storage
from seemp_studio.model.citation import Box
from seemp_studio.model.design._machinery import MainEngine
from seemp_studio.model.paperwork._papers import Extent, Paper, PaperKind
from seemp_studio.model.paths import put, type_in
from seemp_studio.papers.citing import citation_at, citations, cite, confirm, uncite, without_paper
from seemp_studio.papers.sources import enclosures, referenced, source_words, told_apart
from tests.papers.making import paper
from tests.ships import curve, edited, ship

MCR = "main_engines.0.mcr_kw"
POINTS = "speed.curves.0.points"


@pytest.fixture
def project():
    papers = (
        paper("book", None, kind=PaperKind.STABILITY, number="S-1"),
        paper("tank", b"tank", kind=PaperKind.MODEL_TEST, number="Y-57", extent=Extent.CITED),
        paper("nox"),
    )
    return cite(ship(speed={"curves": [curve()]}).but(papers=papers), MCR, "nox", 14, Box(0.1, 0.2, 0.3, 0.25))


def test_a_source_is_named_with_its_page_and_enclosure(project):
    project = cite(project, "ship.dwt", "book", where="table 4")
    project = storage.from_bytes(storage.to_bytes(project))
    assert source_words(project, MCR) == "NOx Technical File 6S50-1142, page 14 (enclosure 2)"
    assert source_words(project, "ship.dwt") == "Stability booklet S-1, table 4 (not enclosed)"
    assert source_words(project, "ship.gt") == source_words(project, "main_engines.7.sfc") == ""
    assert [listed.key for listed in referenced(project)] == ["book"]


def test_a_citation_goes_with_its_row(project):
    moved = project.but(main_engines=(MainEngine(mcr_kw=900), *project.main_engines))
    assert [cited.path for cited in citations(moved)] == ["main_engines.1.mcr_kw"]
    assert citations(moved.but(main_engines=moved.main_engines[:1])) == []


def test_an_edit_is_marked_until_it_is_undone_or_confirmed(project):
    changed = type_in(project, MCR, "15100")
    cited = citation_at(changed, MCR)
    assert (cited.edited, cited.earlier_value) == (True, "15000")
    assert "amended" in source_words(changed, MCR)
    assert not citation_at(type_in(changed, MCR, "15000.0"), MCR).edited
    assert not citation_at(confirm(changed, cited), MCR).edited


def test_a_table_lends_its_citation_to_its_cells(project):
    project = cite(project, POINTS, "tank", 7)
    cell = f"{POINTS}.2.power_kw"
    assert source_words(project, cell) == "Model test report Y-57, page 7 (enclosure 1)"
    assert not citation_at(cite(project, cell, "nox", 1), POINTS).edited
    assert not citation_at(storage.from_bytes(storage.to_bytes(project)), POINTS).edited
    assert citation_at(put(project, cell, 7851.0), cell).edited


def test_a_row_is_cited_as_a_whole(project):
    project = cite(project, "auxiliary_engines.0", "nox", 3)
    assert citation_at(project, "auxiliary_engines.0.sfc").path == "auxiliary_engines.0"
    assert citation_at(edited(project, auxiliary_engines__0__sfc=221.0), "auxiliary_engines.0").edited


def test_a_cited_row_that_is_emptied_is_blank():
    assert cite(ship().but(main_engines=(MainEngine(),)), MCR, "nox").main_engines[0].is_blank()


def test_only_the_cover_and_the_cited_pages_are_enclosed(project):
    assert [enclosure.extent for enclosure in enclosures(project)] == ["20 pages", "20 pages"]
    for path, page in ((POINTS, 7), ("ship.dwt", 8), ("ship.gt", 9)):
        project = cite(project, path, "tank", page)
    assert enclosures(project)[0].extent == "Pages 1, 7 to 9 of 20"


def test_a_removed_paper_takes_its_citations_along(project):
    assert without_paper(project, 2).main_engines == uncite(project, MCR).main_engines == ship().main_engines
    assert citation_at(project.but(papers=project.papers[:2]), MCR) is None


def test_papers_of_one_name_are_told_apart_by_their_files():
    papers = [Paper(title="Test", file_name="main.pdf"), Paper(title="Test", file_name="aux.pdf"), Paper(title="Plan")]
    assert told_apart(papers) == ["Test (main.pdf)", "Test (aux.pdf)", "Plan"]
