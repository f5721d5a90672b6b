"""Ships that each release itself issued: they stay issued until they are edited."""

import subprocess
import sys
from datetime import date

import pytest

from seemp_studio.model.paperwork._seemp import Passage
from seemp_studio.model.storage import from_bytes, load, to_bytes
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import _revisions as revisions
from seemp_studio.review.issuing._standing import Issued, on_cover, standing
from tests.ships import edited

SHIPS = (
    "imo-sample",
    "tanker-with-log",
    "coaster-shaft-motor",
    "lng-steam",
    "cruise-diesel-electric",
    "dual-fuel-eedi",
)
# Beside the examples as they ship: one with no text confirmed, and one with a text of its own and a picture.
VARIANTS = ("unconfirmed", "own-text")
ISSUING = """
import sys
from datetime import date
from pathlib import Path
from seemp_studio.model.paths import put
from seemp_studio.model.project import Drawing
from seemp_studio.model.seemp import Passage
from seemp_studio.model.storage import load, save
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.revisions import drafted_entries, issue

ships = {name: load(Path(f"resources/examples/{name}.seemp")) for name in sys.argv[1:]}
plain = sample = ships["imo-sample"]
for path in Assessment(sample).wordings:
    plain = put(plain, path, Passage())
ships["unconfirmed"] = plain
ships["own-text"] = put(sample, "part1.goal", Passage(own="Our own goal.")).but(drawings=(Drawing(picture="QUJD"),))
for name, ship in ships.items():
    save(issue(ship, "R1", date(2026, 12, 1), drafted_entries(ship), "Office", "Master"), Path(f"{name}.seemp"))
"""


@pytest.fixture(scope="module")
def folder(released):
    folder = released
    subprocess.run([sys.executable, "-c", ISSUING, *SHIPS], cwd=folder, check=True, timeout=300)
    return folder


def not_issued(project):
    assessment = Assessment(project)
    assert assessment.documents
    return {
        document
        for document in assessment.documents
        for found in (standing(assessment, document), on_cover(assessment, document))
        if found.kind not in (Issued.AS_IT_IS, Issued.REPRINTED)
    }


def reopened(project):
    return from_bytes(to_bytes(project))


@pytest.mark.parametrize("name", [*SHIPS, *VARIANTS])
def test_every_document_is_still_issued_until_it_is_edited(folder, name):
    project = load(folder / f"{name}.seemp")
    assert not_issued(project) == not_issued(reopened(project)) == set()
    assert [change for change in revisions.changes(project.revisions[0], project) if change.path] == []
    renamed = reopened(edited(project, ship__name="Renamed"))
    assert not_issued(renamed) == set(Assessment(renamed).documents)
    assert not_issued(reopened(revisions.issue(renamed, "R2", date(2026, 12, 2), {}, "", ""))) == set()


@pytest.mark.parametrize(
    ("name", "path", "passage"),
    [
        ("imo-sample", "part1__goal", Passage(own="Another goal.")),
        ("imo-sample", "part1__training", Passage()),
        ("own-text", "part1__goal", Passage()),
        ("unconfirmed", "part1__purpose", Passage(own="A purpose.")),
    ],
)
def test_an_edit_of_a_text_changes_the_part_that_prints_it(folder, name, path, passage):
    changed = not_issued(edited(load(folder / f"{name}.seemp"), **{path: passage}))
    assert changed & {"seemp1", "seemp", "seemp2", "eexi"} == {"seemp1", "seemp"}
