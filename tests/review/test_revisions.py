import random
from datetime import date

import pytest

from seemp_studio.authoring.own_sections import with_own_section
from seemp_studio.authoring.text import Line, Span, written
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree
from seemp_studio.documents.issuing import with_files
from seemp_studio.documents.layout.tree import Picture
from seemp_studio.model.storage import from_bytes, load, save, to_bytes
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import _revisions as revisions
from seemp_studio.review.issuing._corrections import same_figure
from seemp_studio.review.issuing._standing import Issued, on_cover, standing
from seemp_studio.review.progress import progress_of
from tests.documents.reading import exported, text_of
from tests.ships import DATA, edited, example, run
from tests.strategies import scrambled

COASTER = example("coaster-shaft-motor")


def issued(project, label="A"):
    return revisions.issue(project, label, date(2026, 12, 1), {}, "", "")


def test_the_issued_files_come_back_unchanged_whatever_has_changed_since(capsys, tmp_path):
    project = with_files(issued(COASTER), ["seemp1"], ["pdf", "docx"], HouseStyle(company="First consultancy"))
    kept = {f"ship-seemp1.{file.format}": file.content.read() for file in project.revisions[0].files}
    save(edited(project, ship__name="Renamed"), tmp_path / "ship.seemp")
    code, _, said = run(capsys, "export", tmp_path / "ship.seemp", "--revision", "A", "--out", tmp_path / "out")
    assert (code, said) == (0, "")
    assert {path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()} == kept
    assert "First consultancy" in text_of(kept["ship-seemp1.pdf"])
    assert not {"reprint)", "issue)"} & set(text_of(kept["ship-seemp1.pdf"]).split())


def test_a_document_that_the_revision_did_not_keep_is_printed_from_its_data(capsys, tmp_path):
    project = with_files(issued(COASTER), ["seemp1"], ["docx"], HouseStyle())
    save(edited(project, ship__name="Renamed"), tmp_path / "ship.seemp")
    options = ("--revision", "A", "--doc", "client", "--doc", "seemp1", "--format", "docx", "--out", tmp_path)
    code, _, said = run(capsys, "export", tmp_path / "ship.seemp", *options)
    assert (code, "printed anew: client." in said) == (0, True)
    assert "Renamed" not in text_of((tmp_path / "ship-client.docx").read_bytes())


def test_a_revision_of_format_1_with_a_figure_since_corrected_exports_with_both_values(capsys, tmp_path):
    # 6,000 t x 3.114 over 50,000 t x 60,000 nm is 6.228; with 69 % of the boiler's 900 t deducted it is 5.583.
    options = ("--revision", "0", "--doc", "annual", "--format", "pdf", "--out", tmp_path)
    code, _, said = run(capsys, "export", DATA / "format-1-issued.seemp", *options)
    assert code == 0
    for text in (said, text_of((tmp_path / "format-1-issued-annual.pdf").read_bytes())):
        assert "Attained CII 2025 was issued as 6.228 C and is now 5.583 B" in text


def test_a_correction_is_noted_only_on_the_documents_that_it_touches():
    assessment = Assessment(revisions.as_issued(load(DATA / "format-1-issued.seemp").revisions[0]))
    assert on_cover(assessment, "eexi").kind is on_cover(assessment, "annual").kind is Issued.REPRINTED
    assert [len(on_cover(assessment, document).corrected) for document in ("eexi", "annual")] == [0, 1]


@pytest.mark.parametrize(
    ("then", "now", "same"),
    [
        ("2.4469", "2.44685", True),
        ("2.4469", "2.4468", False),
        ("11,133", "11,133.4", True),
        ("2.655 C", "2.655 D", False),
        ("–", "2.4", False),
        ("–", "–", True),
    ],
)
def test_more_digits_are_no_correction(then, now, same):
    assert same_figure(then, now) is same


@pytest.mark.parametrize("file_format", ["pdf", "docx"])
def test_a_changed_document_says_so_beside_the_revision_and_its_date(file_format):
    text = text_of(exported(edited(issued(COASTER), ship__name="Renamed"), "seemp1", file_format))
    assert "A (changed since issue)" in text and "2026 (changed since issue)" in text
    assert "This is not revision A of 1 December 2026" in text


def test_a_change_touches_only_the_documents_that_it_can_reach():
    project = from_bytes(to_bytes(issued(example())))
    assert {standing(Assessment(project), name).kind for name in ("eexi", "seemp")} == {Issued.AS_IT_IS}
    changed = Assessment(edited(project, measures__0__name="Another measure"))
    assert [standing(changed, name).kind for name in ("eexi", "seemp")] == [Issued.AS_IT_IS, Issued.CHANGED]


@pytest.mark.parametrize(
    ("document", "bound_in", "fact", "edit"),
    [
        ("eexi", "eexi", "role.technical", {"roles__technical": "Fleet Engineer"}),
        ("seemp1", "seemp", "limit.setting", {"manual__setting": "Fuel index 65"}),
        ("seemp2", "seemp2", "plan.next_evaluation", {"part1__next_evaluation": date(2027, 6, 1)}),
    ],
)
def test_a_fact_that_a_text_quotes_changes_its_document(document, bound_in, fact, edit):
    plain = example("tanker-with-log")
    quoting = with_own_section(plain, document, "Note", written([Line((Span(field=fact),))]))
    for project, expected in ((plain, Issued.AS_IT_IS), (quoting, Issued.CHANGED)):
        assessment = Assessment(edited(from_bytes(to_bytes(issued(project))), **edit))
        assert {standing(assessment, name).kind for name in (document, bound_in)} == {expected}


def test_a_figure_that_the_first_edition_did_not_record_is_no_change():
    project = issued(example())
    (revision,) = project.revisions
    assert revisions.changes(revision.but(program="", figures={}), project) == []


def test_the_next_step_follows_the_issue():
    steps = [COASTER, issued(COASTER), edited(issued(COASTER), ship__name="Renamed")]
    assert [progress_of(Assessment(one), "seemp1").next_step for one in steps] == [
        "Issue it",
        "",
        "Issue a new revision",
    ]


@pytest.mark.parametrize(("labels", "following"), [(["0"], "1"), (["08"], "09"), (["0", "A"], "B"), (["Final"], "")])
def test_the_next_label(labels, following):
    project = COASTER
    for label in labels:
        project = issued(project, label)
    assert revisions.next_label(project) == following


def content(project, document):
    blocks = document_tree(Assessment(project), document, HouseStyle()).blocks
    return [vars(block) for block in blocks if not isinstance(block, Picture)]


@pytest.mark.parametrize("document", ["eexi", "omm", "seemp1", "seemp2", "seemp3", "annual"])
def test_no_entry_that_a_document_is_taken_to_ignore_changes_it(document, monkeypatch):
    monkeypatch.setattr("seemp_studio.documents.templating._context.Helpers.chart", lambda *_, **__: None)
    project = changed = issued(example())
    other = scrambled(project, random.Random(document), 400)
    for name in type(project).model_fields.keys() - {"revisions", "job"}:
        candidate = project.but(**{name: getattr(other, name)})
        if candidate != project and on_cover(Assessment(candidate), document).kind is Issued.AS_IT_IS:
            changed = changed.but(**{name: getattr(other, name)})
    assert changed != project
    assert content(changed, document) == content(project, document)
