"""Whether a document is still the one that was issued."""

import tomllib
from datetime import date

import pytest

from seemp_studio.bundled import RESOURCES
from seemp_studio.model.paperwork import MetDeadline, OwnSection, Paper, Passage
from seemp_studio.model.paths import get, put
from seemp_studio.model.project import Drawing, Project, RemovedFile, Scenario
from seemp_studio.model.storage import freeze, thaw
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import _revisions as revisions
from seemp_studio.review.issuing._corrections import Correction
from seemp_studio.review.issuing._standing import Issued, Standing, on_cover, standing
from tests.review.test_document_states import SEEMP, SOUND, TWO_YEARS
from tests.ships import edited, ship


@pytest.mark.parametrize("judged", [standing, on_cover])
def test_an_annual_report_is_issued_for_its_own_year_only(judged):
    project = revisions.issue(ship(operation=TWO_YEARS), "A", date(2026, 3, 1), {}, "", "", year=2024)
    assert [judged(Assessment(project, year), "annual").kind for year in (2024, 2025, None)] == [
        Issued.AS_IT_IS,
        Issued.CHANGED,
        Issued.CHANGED,
    ]
    assert judged(Assessment(project, 2025), "seemp3").kind is Issued.AS_IT_IS


def issued(project, label, *documents):
    project = revisions.issue(project, label, date(2026, 12, 1), {}, "", "")
    *earlier, last = project.revisions
    went_out = tuple(RemovedFile(document=document, format="pdf") for document in documents)
    return project.but(revisions=(*earlier, last.but(removed=went_out)))


FIRST = issued(SOUND, "A")


def test_a_document_stands_against_the_last_issue_that_held_it():
    assessment = Assessment(issued(issued(SOUND, "A", "eexi", "seemp"), "B", "seemp2"))
    found = {key: standing(assessment, key) for key in ("eexi", "seemp1", "seemp2", "annual")}
    assert {key: (one.kind, one.revision and one.revision.label) for key, one in found.items()} == {
        "eexi": (Issued.AS_IT_IS, "A"),
        "seemp1": (Issued.AS_IT_IS, "A"),
        "seemp2": (Issued.AS_IT_IS, "B"),
        "annual": (Issued.NEVER, None),
    }
    assert found["annual"].words == "Not issued"
    assert on_cover(assessment, "eexi").revision.label == "B"
    assert [one.notice for one in found.values()] == [""] * 4


TECHNICAL = {"eexi", "eedi", "ept", "trial", "package"}
ISSUED = {"omm", "annual", *TECHNICAL, *SEEMP}
OWN_SECTION = {"key": "own-1", "title": "Ours", "text": "Our words."}


@pytest.mark.parametrize(
    ("changes", "changed"),
    [
        ({"control__issued_on": date(2026, 12, 2)}, ISSUED),
        ({"scenarios": (Scenario(name="Slower"),)}, set()),
        ({"deadlines_met": (MetDeadline(task="Report", due=date(2026, 3, 31), on=date(2026, 3, 1)),)}, set()),
        ({"operation__lower_berths": 10}, {"annual", *SEEMP}),
        ({"roles__technical": "Engineer"}, {"omm", "package", "annual", *SEEMP}),
        ({"part1__trading_area": "Baltic"}, {"seemp1", "seemp3", "seemp"}),
        ({"part3__main_pct": 70}, {"seemp1", "seemp3", "seemp", "annual"}),
        ({"measures": ()}, {"seemp1", "seemp3", "seemp", "annual"}),
        ({"manual": Project().manual}, {"eexi", "omm", "package"}),
        ({"drawings": (Drawing(caption="Lines"),)}, {"omm", *TECHNICAL}),
        ({"papers": (Paper(title="Shop test"),)}, {"omm", *TECHNICAL}),
        ({"writing__sections": (OwnSection(document="seemp2", **OWN_SECTION),)}, {"seemp2", "seemp"}),
    ],
)
def test_an_edit_undoes_the_issue_of_the_documents_that_may_print_it(changes, changed):
    assessment = Assessment(edited(FIRST, **changes))
    assert {key for key in ISSUED if standing(assessment, key).kind is Issued.CHANGED} == changed


@pytest.mark.parametrize("document", ["eexi", "annual"])
def test_a_figure_that_comes_out_otherwise_today_makes_a_reprint(document):
    figures = FIRST.revisions[0].figures | {"Attained EEXI": "9.9999"}
    found = standing(Assessment(edited(FIRST, revisions__0__figures=figures)), document)
    assert (found.kind, [one.issued for one in found.corrected]) == (Issued.REPRINTED, ["9.9999"])


def test_a_cover_whose_label_was_never_issued_is_not_issued():
    assert on_cover(Assessment(edited(FIRST, control__revision="B")), "eexi").kind is Issued.NEVER


def test_an_issue_of_a_document_that_this_version_lacks_stands_for_no_other():
    assert standing(Assessment(issued(SOUND, "A", "fueleu")), "eexi").kind is Issued.NEVER


@pytest.mark.parametrize(
    ("kind", "corrected", "words", "notice"),
    [
        (Issued.AS_IT_IS, (), "2026", ""),
        (Issued.CHANGED, (), "changed since", "this copy is not issued."),
        (Issued.REPRINTED, (), "2026", "It is not the copy that was issued."),
        (Issued.REPRINTED, (Correction("Vref", "14.0", "14.1"),), "corrected", "A new revision should be issued."),
    ],
)
def test_how_the_words_for_a_standing_end(kind, corrected, words, notice):
    found = Standing(kind, FIRST.revisions[0], corrected)
    assert found.words.startswith("Revision A, 1 December 2026") and found.words.endswith(words)
    assert found.notice.endswith(notice) and bool(found.notice) is bool(notice)


PATH = "part1.policy"
STANDARD = Assessment(SOUND).wordings[PATH].standard
OLD = "The standard text of an earlier version."


@pytest.mark.parametrize(
    ("then", "now", "same"),
    [
        (Passage(own=STANDARD), Passage(confirmed=STANDARD), True),
        (Passage(own=STANDARD), Passage(), False),
        (Passage(own=STANDARD), Passage(confirmed=STANDARD, left_out=True), False),
        (Passage(own=STANDARD), Passage(confirmed=STANDARD, own="Ours."), False),
        (Passage(own="Ours."), Passage(confirmed=STANDARD), False),
        (Passage(), Passage(), True),
        (Passage(), Passage(confirmed=STANDARD), False),
        (Passage(left_out=True), Passage(left_out=True), True),
        (Passage(left_out=True), Passage(), False),
        (Passage(left_out=True), Passage(confirmed=STANDARD), False),
        # The program's wording has changed since, and the user has done nothing.
        (Passage(own=OLD), Passage(confirmed=OLD), True),
        (Passage(own=OLD), Passage(confirmed=STANDARD), False),
        (Passage(own=OLD), Passage(confirmed=OLD, own="Ours."), False),
        (Passage(own=OLD), Passage(confirmed=OLD, left_out=True), False),
    ],
)
def test_only_the_users_own_change_to_a_text_undoes_its_issue(then, now, same):
    snapshot = freeze(put(thaw(FIRST.revisions[0].snapshot), PATH, then))
    project = put(edited(FIRST, revisions__0__snapshot=snapshot), PATH, now)
    assert standing(Assessment(project), "seemp1").kind is (Issued.AS_IT_IS if same else Issued.CHANGED)


@pytest.mark.parametrize(
    ("passage", "kept"),
    [
        (Passage(confirmed=STANDARD), Passage(own=STANDARD)),
        (Passage(), Passage()),
        (Passage(left_out=True), Passage(left_out=True)),
    ],
)
def test_an_issue_writes_out_the_text_that_was_confirmed_and_printed(passage, kept):
    assert get(thaw(issued(put(SOUND, PATH, passage), "A").revisions[0].snapshot), PATH) == kept


def first_edition(path):
    part, name = path.split(".")
    paragraphs = tomllib.loads((RESOURCES / "standard-text.toml").read_text(encoding="utf-8"))[part][name]
    return paragraphs[0]["text"]


@pytest.mark.parametrize(
    ("program", "path", "then", "has_texts", "changed"),
    [
        # Version 1.0 recorded no version, printed some texts unconfirmed, and lacked the later sections.
        ("", "part1.goal", Passage(own=first_edition("part1.goal")), True, False),
        ("1.1", "part1.goal", Passage(own=first_edition("part1.goal")), True, True),
        ("", "part1.goal", Passage(own="Our goal."), True, True),
        ("", PATH, Passage(left_out=True), False, False),
        ("", PATH, Passage(left_out=True), True, True),
        ("1.1", PATH, Passage(left_out=True), False, True),
        ("", PATH, Passage(own="Our policy."), False, True),
    ],
)
def test_a_text_that_version_1_0_issued_without_asking_is_no_change(program, path, then, has_texts, changed):
    project = put(SOUND, path, Passage())
    for other in () if has_texts else Assessment(SOUND).wordings:
        project = put(project, other, Passage())
    project = issued(project, "A")
    snapshot = freeze(put(thaw(project.revisions[0].snapshot), path, then))
    project = edited(project, revisions__0__snapshot=snapshot, revisions__0__program=program)
    assert (standing(Assessment(project), "seemp1").kind is Issued.CHANGED) is changed
