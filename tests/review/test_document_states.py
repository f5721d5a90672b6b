"""What makes a document a draft, to check or ready, and whether it is still the one that was issued."""

from datetime import date

import pytest

from seemp_studio.errors import InputError
from seemp_studio.model.project import Project, RemovedFile, Scenario
from seemp_studio.review.answers import answered
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checklist import checklist
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing import _revisions as revisions
from seemp_studio.review.issuing._standing import Issued, on_cover, standing
from tests.ships import edited, example, flagged, ship

TWO_YEARS = {"years": [{"year": year, "distance_nm": 60_000, "hfo_t": 8000} for year in (2024, 2025)]}


def findings_at(project, field):
    return [finding for finding in Assessment(project).findings if finding.field == field]


def test_an_answer_lapses_when_its_entry_changes_though_the_warning_reads_the_same():
    # Too few points are warned of in the same words, whatever the points are.
    field = "lng.heat_balance"
    points = [{"power_kw": 9000, "sfc": 350}, {"power_kw": 18_000, "sfc": 296}]
    project = ship("lng_carrier", 76_000, 18_000, {"propulsion": "steam"}, lng={"heat_balance": points})
    (warning,) = findings_at(project, field)
    project = answered(project, warning, "The maker gave two points only.")
    elsewhere = edited(project, ship__name="Renamed")
    assert [(one.severity, one.answer) for one in findings_at(elsewhere, field)] == [
        ("note", "The maker gave two points only.")
    ]
    assert findings_at(edited(project, lng__heat_balance__0__sfc=340), field) == [warning]


@pytest.mark.parametrize("judged", [standing, on_cover])
def test_an_annual_report_is_issued_for_its_own_year_only(judged):
    project = revisions.issue(ship(operation=TWO_YEARS), "A", date(2026, 3, 1), {}, "", "", year=2024)
    assert [judged(Assessment(project, year), "annual").kind for year in (2024, 2025, None)] == [
        Issued.AS_IT_IS,
        Issued.CHANGED,
        Issued.CHANGED,
    ]
    assert judged(Assessment(project, 2025), "seemp3").kind is Issued.AS_IT_IS


SOUND = example("tanker-with-log")
SEEMP = {"seemp1", "seemp2", "seemp3", "seemp"}
OWNERS = {"client", "workbook"}


def states(project):
    """Those of the documents that are not ready."""
    assessment = Assessment(project)
    assert all(assessment.is_draft(key) is (state == "draft") for key, state in assessment.states.items())
    return {key: state for key, state in assessment.states.items() if state != "ready"}


@pytest.mark.parametrize(
    ("changes", "state", "documents"),
    [
        ({}, "ready", set()),
        ({"ship__name": ""}, "draft", {"eexi", "omm", "annual", *SEEMP, *OWNERS}),
        ({"manual": Project().manual}, "draft", {"omm"}),
        ({"part2__methods": ()}, "draft", {"seemp2", "seemp", "annual"}),
        ({"measures__0__responsible": "TBD"}, "to_check", {"seemp1", "seemp3", "seemp", *OWNERS}),
    ],
)
def test_an_error_makes_a_draft_and_a_warning_a_document_to_check(changes, state, documents):
    assert states(edited(SOUND, **changes)) == dict.fromkeys(documents, state)


def test_open_points_are_listed_once_for_each_document_that_a_verifier_gets():
    assessment = Assessment(edited(SOUND, part2__main_method=None))
    listed = dict(assessment.open_points)
    assert set(listed) == {DOCUMENTS[key].title for key in ("eexi", "omm", "seemp1", "seemp2", "seemp3", "annual")}
    assert flagged(listed["SEEMP Part II"]) == flagged(assessment.findings) == {"part2.main_method"}
    assert [item.field for item in checklist(assessment, "seemp2") if item.findings] == ["part2.main_method"]


NEW_SHIP = {"contract_date": "2014-01-01", "delivery_date": "2016-01-01"}
STANDS_IN = {"verified": 2.5, "stands_in": True}


@pytest.mark.parametrize(
    ("sections", "had"),
    [
        ({}, {"eexi", "package", "workbook"}),
        ({"eedi": STANDS_IN}, {"workbook"}),
        ({"eedi": STANDS_IN | {"prepare": True}}, {"eedi", "package", "workbook"}),
        ({"ship_type": "other"}, set()),
        ({"ship_type": "other", "operation": TWO_YEARS}, {"annual", "workbook"}),
    ],
)
def test_which_documents_a_ship_can_have(sections, had):
    assessment = Assessment(ship(particulars=NEW_SHIP, **sections))
    assert {key for key in ("eexi", "eedi", "package", "workbook", "annual") if not assessment.why_not(key)} == had


@pytest.mark.parametrize(
    ("severity", "reason"), [("error", "As built."), ("note", "As built."), ("warning", " "), ("warning", "TBD.")]
)
def test_only_a_warning_is_answered_and_only_with_a_reason(severity, reason):
    project = ship()
    finding = next(one for one in Assessment(project).findings if one.severity == severity)
    with pytest.raises(InputError):
        answered(project, finding, reason)


def test_a_second_answer_replaces_the_first_and_leaves_those_to_other_warnings():
    # These warnings all point at the one field.
    project = ship(engine={"mcr_lim_kw": 9000}, limitation={"kind": "derating"})
    first, second, *others = [one for one in Assessment(project).eexi.consequences if one.severity == "warning"]
    project = answered(answered(project, first, "Done in dock."), second, "Applied for.")
    (settled,) = [one for one in Assessment(project).findings if one.answer == "Applied for."]
    found = Assessment(answered(project, settled, "Received.")).findings
    assert sorted(one.answer for one in found if one.answer) == ["Done in dock.", "Received."]
    assert others and all(one in found for one in others)


def issued(project, label, *documents):
    project = revisions.issue(project, label, date(2026, 12, 1), {}, "", "")
    *earlier, last = project.revisions
    went_out = tuple(RemovedFile(document=document, format="pdf") for document in documents)
    return project.but(revisions=(*earlier, last.but(removed=went_out)))


def test_a_document_stands_against_the_last_issue_that_held_it():
    assessment = Assessment(issued(issued(SOUND, "A", "eexi", "seemp"), "B", "seemp2"))
    found = {key: standing(assessment, key) for key in ("eexi", "seemp1", "seemp2", "annual")}
    assert {key: (one.kind, one.revision and one.revision.label) for key, one in found.items()} == {
        "eexi": (Issued.AS_IT_IS, "A"),
        "seemp1": (Issued.AS_IT_IS, "A"),
        "seemp2": (Issued.AS_IT_IS, "B"),
        "annual": (Issued.NEVER, None),
    }
    assert on_cover(assessment, "eexi").revision.label == "B"
    assert [one.notice for one in found.values()] == [""] * 4


@pytest.mark.parametrize(
    ("changes", "changed"),
    [
        ({"control__issued_on": date(2026, 12, 2)}, {"eexi", "omm", "ept", "annual", *SEEMP}),
        ({"scenarios": (Scenario(name="Slower"),)}, set()),
        ({"operation__lower_berths": 10}, {"annual", *SEEMP}),
        ({"part1__trading_area": "Baltic"}, {"seemp1", "seemp3", "seemp"}),
        ({"part3__main_pct": 70}, {"seemp1", "seemp3", "seemp", "annual"}),
        ({"measures": ()}, {"seemp1", "seemp3", "seemp", "annual"}),
        ({"manual": Project().manual}, {"eexi", "omm"}),
    ],
)
def test_an_edit_undoes_the_issue_of_the_documents_that_may_print_it(changes, changed):
    assessment = Assessment(edited(issued(SOUND, "A"), **changes))
    keys = ("eexi", "omm", "ept", "annual", *SEEMP)
    assert {key for key in keys if standing(assessment, key).kind is Issued.CHANGED} == changed


@pytest.mark.parametrize("document", ["eexi", "annual"])
def test_a_figure_that_comes_out_otherwise_today_makes_a_reprint(document):
    project = issued(SOUND, "A")
    figures = project.revisions[0].figures | {"Attained EEXI": "9.9999"}
    found = standing(Assessment(edited(project, revisions__0__figures=figures)), document)
    assert (found.kind, [one.issued for one in found.corrected]) == (Issued.REPRINTED, ["9.9999"])


@pytest.mark.parametrize("key", [key for key, kind in DOCUMENTS.items() if not kind.parts])
def test_a_document_that_is_not_bound_from_parts_has_the_cover_in_its_scope(key):
    # The state of a ship with a blank on its cover is given without looking at any scope.
    scope = Assessment(SOUND).scope(key)
    assert scope.covers("control.revision") and scope.covers("control.issued_on")
