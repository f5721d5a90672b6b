"""What makes a document a draft, to check or ready, and whether it is still the one that was issued."""

from dataclasses import replace

import pytest

from seemp_studio.errors import InputError
from seemp_studio.model.paperwork import Passage, Work
from seemp_studio.model.project import Project, Scenario
from seemp_studio.review.answers import answered
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checklist import Item, Status, checked, checklist
from seemp_studio.review.documents import DOCUMENTS, FOR_THE_VERIFIER, HOLDERS
from seemp_studio.review.requirement import requirement
from seemp_studio.working.findings import Finding, Severity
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
        ({"control__revision": ""}, "draft", {"eexi", "omm", "annual", *SEEMP, *OWNERS}),
        ({"manual": Project().manual}, "draft", {"omm"}),
        ({"part2__methods": ()}, "draft", {"seemp2", "seemp", "annual"}),
        ({"part2__hours": Passage()}, "draft", {"seemp2", "seemp"}),
        ({"part1__goal": Passage(own="As on MV Another.")}, "to_check", {"seemp1", "seemp"}),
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
        ({"job": {"wanted": ["eedi"]}}, set()),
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


def test_the_whole_seemp_is_not_held_back_by_a_part_that_the_ship_does_not_need():
    small = edited(example("coaster-shaft-motor"), ship__flag_state="", job__wanted=(Work.SEEMP,))
    assert Assessment(small).states["seemp"] == "ready"


def test_a_gap_in_a_companys_own_template_makes_a_draft():
    assert Assessment(SOUND).is_draft("eexi", has_gap=True)


def test_an_entry_that_cannot_be_read_is_an_error_whether_or_not_a_document_prints_it():
    printed = SOUND.but(ship=SOUND.ship.but(lpp_m=None, unread={"lpp_m": "long"}))
    assert states(printed)["eexi"] == "draft"
    in_manual = SOUND.but(manual=SOUND.manual.but(release_minutes=None, unread={"release_minutes": "soon"}))
    assert states(in_manual) == {"omm": "draft"}
    unprinted = SOUND.but(scenarios=(Scenario(name="Slower", unread={"speed_pct": "some"}),))
    assert (states(unprinted), flagged(Assessment(unprinted).findings)) == ({}, {"scenarios.0.speed_pct"})


def test_doubts_and_notes_on_evidence_are_among_the_findings():
    doubtful = Assessment(edited(SOUND, measures__0__saving_pct=30.0))
    assert "measures.0.saving_pct" in flagged(doubtful.calculation_findings) & flagged(doubtful.findings)
    assert "main_engines.0.mcr_kw" in flagged(Assessment(ship(mcr=None)).calculation_findings)
    assert "papers" in flagged(doubtful.findings, "note")
    assert doubtful.summary(())["findings"] == [] != doubtful.summary()["findings"]


def test_a_requirements_own_finding_is_among_its_documents():
    assessment = Assessment(edited(SOUND, measures__0__procedure=""))
    (thin,) = checked(assessment, "seemp1")
    assert thin.field == "measures.0.procedure" and thin in assessment.document_findings("seemp1")


def test_a_checklist_item_leads_to_its_finding_or_else_to_its_first_entry():
    item = Item(requirement("", "Engines", "main_engines.*.sfc ship.dwt"), Status.MET)
    found = (Finding(Severity.ERROR, "", "ship.dwt"), Finding(Severity.ERROR, "", "main_engines.0.sfc"))
    assert (item.field, replace(item, findings=found).field) == ("main_engines", "ship.dwt")


def test_a_warning_leaves_a_checklist_item_to_check():
    items = checklist(Assessment(edited(SOUND, measures__0__responsible="TBD")), "seemp1")
    assert {item.status for item in items if item.findings} == {Status.TO_CHECK}


def test_which_documents_go_to_a_verifier_and_which_have_pages():
    assert FOR_THE_VERIFIER == ("eexi", "eedi", "omm", "ept", "trial", "seemp", "annual")
    assert {key for key, kind in DOCUMENTS.items() if not kind.is_issued} == {"package", *OWNERS}
    assert {key for key, kind in DOCUMENTS.items() if not kind.has_pages} == {"package", "workbook"}
    assert set(HOLDERS) == {"seemp1", "seemp2", "seemp3", "omm"}


@pytest.mark.parametrize("key", [key for key, kind in DOCUMENTS.items() if not kind.parts])
def test_a_document_that_is_not_bound_from_parts_has_the_cover_in_its_scope(key):
    # The state of a ship with a blank on its cover is given without looking at any scope.
    scope = Assessment(SOUND).scope(key)
    assert scope.covers("control.revision") and scope.covers("control.issued_on")
