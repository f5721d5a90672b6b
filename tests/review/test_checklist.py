from datetime import date

import pytest

from seemp_studio.model.fuels import Fuel
from seemp_studio.model.paths import get, put, split
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checklist import Status, checklist
from seemp_studio.review.deadlines import deadlines
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.working.findings import errors_in
from tests.review.cases import BULK, TANKER, manual, operation, seemp, technical, trial
from tests.ships import EXAMPLES, edited, example, messages

BLANK = object()
CASES = technical.CASES | manual.CASES | trial.CASES | seemp.CASES | operation.CASES


def item(project, requirement):
    return next(
        found for found in checklist(Assessment(project), requirement.document) if found.requirement == requirement
    )


REQUIREMENTS = [requirement for kind in DOCUMENTS.values() for requirement in kind.requirements]


@pytest.mark.parametrize("requirement", REQUIREMENTS, ids=lambda requirement: requirement.key)
def test_each_requirement_fires_and_does_not(requirement):
    project, path, value = (*CASES[requirement.key], BLANK)[:3]
    if value is BLANK:
        holder, name = split(path)
        value = type(get(project, holder)).model_fields[name].get_default()
    assert item(project, requirement).status is Status.MET
    fired = item(put(project, path, value), requirement)
    assert fired.status is (Status.MISSING if errors_in(fired.findings) else Status.TO_CHECK)
    assert fired.field and fired.findings[0].message


def test_what_a_ship_does_not_need_is_not_applicable():
    statuses = {
        found.requirement.title: found.status
        for document in ("eexi", "seemp3")
        for found in checklist(Assessment(BULK), document)
    }
    assert statuses["Electric power table"] is statuses["Corrective actions: causes"] is Status.NOT_APPLICABLE


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_examples_are_complete_and_labelled(name):
    assessment = Assessment(example(name))
    assert [finding for finding in assessment.findings if finding.severity != "note"] == []
    assert "(invented)" in assessment.project.ship.name and assessment.project.control.invented


def test_standard_text_adapts_and_asks_again_when_it_changes():
    wordings = Assessment(TANKER).wordings
    assert "Flow meter readings" in wordings["part2.fuel"].text and "Tank monitoring" not in wordings["part2.fuel"].text
    assert "FC boiler" in wordings["part3.methodology"].text and not wordings["part3.methodology"].unconfirmed
    assert Assessment(edited(TANKER, operation__shuttle_tanker=True)).wordings["part3.methodology"].unconfirmed
    assert "fuel used per nautical mile" in Assessment(example("coaster-shaft-motor")).wordings["part1.monitoring"].text


def test_an_sfc_is_judged_by_its_fuel():
    methanol = edited(BULK, main_engines__0__fuel=Fuel.METHANOL)
    assert "outside the usual" in messages(Assessment(methanol).findings)
    assert "outside the usual" not in messages(Assessment(put(methanol, "main_engines.0.sfc", 350.0)).findings)


def test_deadlines():
    project = TANKER.but(
        operation=TANKER.operation.model_validate(
            TANKER.operation.model_dump() | {"transfers": [{"on": "2026-01-31", "kind": "company"}]}
        )
    )
    due = [(str(deadline.due), deadline.what[:16]) for deadline in deadlines(Assessment(project), date(2026, 4, 1))]
    assert due == [
        ("2026-01-31", "Report the data "),
        ("2026-02-28", "Hand the verifie"),
        ("2026-04-30", "Submit the plan "),
        ("2026-05-31", "Statement of Com"),
        ("2026-12-31", "Part III for 202"),
        ("2027-03-31", "Report the data "),
        ("2027-11-15", "Evaluate Part I"),
        ("2029-12-31", "Part III for 203"),
    ]
