import base64
import json
import pickle
import random
from datetime import date

import pytest

from seemp_studio.errors import InputError
from seemp_studio.model import storage
from seemp_studio.review.issuing._revisions import as_issued, issue
from tests.papers.making import paper
from tests.ships import edited, ship

# Longer than one piece of the encoder, and no multiple of three.
CONTENT = random.Random(1).randbytes(1_000_001)
ENCODED = base64.b64encode(CONTENT)


def with_papers():
    return ship().but(papers=(paper("a", CONTENT), paper("b", b"second"), paper("c", CONTENT), paper("d", None)))


def issued(project, label):
    return issue(project, label, date(2026, 1, 1), {}, "", "")


def test_the_file_is_json_and_holds_each_paper_once():
    project = issued(issued(with_papers(), "A"), "B")
    content = storage.to_bytes(project)
    assert sorted(json.loads(content)["files"].values()) == sorted([ENCODED.decode(), "c2Vjb25k"])
    assert len(content) < len(ENCODED) + 30_000
    again = storage.from_bytes(content)
    assert again == project
    assert again.papers[2].file.read() == CONTENT
    assert again.papers[0].file.size() == len(CONTENT)


def test_a_removed_paper_stays_only_while_a_revision_needs_it():
    assert ENCODED not in storage.to_bytes(with_papers().but(papers=()))
    project = storage.from_bytes(storage.to_bytes(issued(with_papers(), "A").but(papers=())))
    assert as_issued(project.revisions[0]).papers[0].file.read() == CONTENT
    assert ENCODED not in storage.to_bytes(project.but(revisions=()))


@pytest.mark.parametrize("layout", [{}, {"indent": 1, "sort_keys": True}, {"indent": 4}])
def test_a_file_laid_out_anew_keeps_its_papers(layout, tmp_path):
    text = json.dumps(json.loads(storage.to_bytes(with_papers())), **layout).replace("/", "\\/")
    (tmp_path / "a.seemp").write_text(text)
    for load in (storage.load, storage.load_entries):
        assert load(tmp_path / "a.seemp").papers[0].file.read() == CONTENT


def test_a_ship_listed_without_its_papers_is_saved_with_them(tmp_path):
    path = tmp_path / "ship.seemp"
    storage.save(with_papers(), path)
    listed = storage.load_entries(path)
    assert len(pickle.dumps(listed)) < 20_000
    storage.save(edited(listed, ship__name="Renamed"), path)
    assert storage.load(path).papers[0].file.read() == CONTENT
    path.unlink()
    with pytest.raises(InputError, match="does not exist"):
        storage.save(listed, tmp_path / "other.seemp")
    assert list(tmp_path.iterdir()) == []


def test_a_damaged_paper_costs_no_other_work():
    project = storage.from_bytes(storage.to_bytes(with_papers()).replace(ENCODED[:40], b"A" * 40))
    assert project.papers[1].file.read() == b"second"
    with pytest.raises(InputError, match="Report is damaged inside the project"):
        project.papers[0].file.read("Report")


def test_a_file_cut_short_is_refused():
    with pytest.raises(InputError, match="damaged"):
        storage.from_bytes(storage.to_bytes(with_papers())[:-500])


def test_more_papers_than_a_project_holds_are_refused(monkeypatch):
    monkeypatch.setattr(storage, "STORED_LIMIT_MB", 0.5)
    with pytest.raises(InputError, match="at most"):
        storage.to_bytes(with_papers())
