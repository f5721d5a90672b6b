"""Every place that shows a document's state shows the same one."""

import json
import random

import pytest

from seemp_studio.bundled import RESOURCES
from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree
from seemp_studio.documents.layout.tree import Table, text_of
from seemp_studio.fleet.members import Member
from seemp_studio.gui.pages.overview import JobDocuments
from seemp_studio.gui.pages.submit._document_panels import Documents
from seemp_studio.gui.pages.submit._review_panels import Checklist
from seemp_studio.model.storage import save
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.checklist import Status, checklist
from seemp_studio.review.documents import DOCUMENTS
from tests.ships import EXAMPLES, example, run
from tests.strategies import scrambled

ANY_PICTURE = (RESOURCES / "icons" / "seemp-studio.png").read_bytes()
SMALL = [name for name in EXAMPLES if name != "tanker-with-log"]


def named(words):
    (state,) = [state for state in ("draft", "to_check", "ready") if state.replace("_", " ") in words.lower()]
    return state


def by_the_rule(assessment, document):
    severities = {finding.severity for finding in assessment.document_findings(document)}
    if "error" in severities or any(item.status is Status.MISSING for item in checklist(assessment, document)):
        return "draft"
    return "to_check" if "warning" in severities else "ready"


def by_title(rows):
    keys = {kind.title: key for key, kind in DOCUMENTS.items()}
    return {keys[title]: named(words) for title, words in rows if title in keys}


def in_the_window(user, project):
    user.window.show_project(project)
    overview = user.ship.open_page("Overview").findChild(JobDocuments).table.rows
    yield by_title((row[0].text, row[1].text) for row in overview)
    page = user.ship.open_page("Review and issue")
    chips, choice = page.findChild(Documents).states, page.findChild(Checklist).document
    yield {key: named(chip.text()) for key, chip in chips.items() if not chip.isHidden()}
    yield {choice.itemData(row): named(choice.itemText(row)) for row in range(choice.count())}


def in_the_client_report(report):
    tables = [block.rows for block in report.blocks if isinstance(block, Table)]
    (rows,) = [rows for rows in tables if text_of(rows[0][-1].runs) == "Open points"]
    return by_title([text_of(cell.runs) for cell in row[:2]] for row in rows if len(row) == 3)


@pytest.mark.parametrize("seed", range(10))
def test_every_place_gives_a_document_the_same_state(user, seed, capsys, tmp_path, monkeypatch):
    monkeypatch.setattr("seemp_studio.charts.style.png", lambda _: ANY_PICTURE)
    project = scrambled(example(SMALL[seed % len(SMALL)]), random.Random(seed), 1 + 2 * seed)
    assessment = Assessment(project)
    states = {document: by_the_rule(assessment, document) for document in assessment.documents}
    save(project, tmp_path / "ship.seemp")

    assert json.loads(run(capsys, "calc", tmp_path / "ship.seemp", "--json")[1])["documents"] == states
    assert run(capsys, "check", tmp_path / "ship.seemp")[0] == ("draft" in states.values())
    assert {key: named(line.words) for key, line in Member(project).outline.documents.items()}.items() <= states.items()
    for shown in in_the_window(user, project):
        assert shown.keys() >= states.keys() & {"eexi", "seemp1", "seemp3"}
        assert shown.items() <= states.items()
    built = {key: document_tree(assessment, key, HouseStyle()) for key in states if "docx" in DOCUMENTS[key].formats}
    assert {key: one.draft for key, one in built.items()} == {key: states[key] == "draft" for key in built}
    assert in_the_client_report(built["client"]).items() <= states.items()
