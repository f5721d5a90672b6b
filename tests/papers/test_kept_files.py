"""Pictures, papers and issued files: held once, read once, and never dropped without a word."""

import base64
import json
import pickle
import random
import zlib
from datetime import date

import pytest

from seemp_studio.authoring.text import Figure, written
from seemp_studio.company import HouseStyle
from seemp_studio.documents.issuing import copies_of, with_files
from seemp_studio.errors import InputError
from seemp_studio.fleet.batch import Done, Outcome, carry_out, planned
from seemp_studio.fleet.journal import Journal
from seemp_studio.fleet.members import read_folder, sister_of
from seemp_studio.model import storage
from seemp_studio.model._file import _container
from seemp_studio.model.paperwork._papers import PaperKind
from seemp_studio.model.paperwork._seemp import Passage
from seemp_studio.model.project import Drawing, IssuedFile
from seemp_studio.model.stored import StoredFile
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.issuing import _revisions as revisions
from seemp_studio.review.issuing._standing import Issued, standing
from tests.papers.making import paper
from tests.ships import edited, example, ship

PHOTO, SKETCH = (base64.b64encode(random.Random(seed).randbytes(150_000)).decode() for seed in (1, 2))


def issued(project, label):
    return revisions.issue(project, label, date(2026, 1, 1), {}, "", "")


def reopened(project):
    return storage.from_bytes(storage.to_bytes(project))


def with_pictures():
    text = Passage(own=written([Figure(SKETCH, "Sketch"), Figure(PHOTO, "Photo")]))
    return edited(ship(), drawings=(Drawing(picture=PHOTO), Drawing(picture=PHOTO)), part2__hours=text)


def assert_pictures(project):
    assert (project.drawings, project.part2.hours) == (with_pictures().drawings, with_pictures().part2.hours)


def test_a_picture_is_held_once_whatever_holds_it(tmp_path):
    project, path = with_pictures(), tmp_path / "ship.seemp"
    for label in "ABC":
        storage.save(issued(project, label), path)
        project = storage.load_entries(path)
    assert path.stat().st_size < 1.1 * (len(PHOTO) + len(SKETCH))
    assert_pictures(project)
    assert standing(Assessment(project), "eexi").kind is Issued.AS_IT_IS
    storage.save(edited(project, drawings=(), part2__hours=Passage()), path)
    for revision in pickle.loads(pickle.dumps(storage.load(path))).revisions:
        assert_pictures(storage.thaw(revision.snapshot))


def test_a_script_s_own_json_keeps_a_revision_s_pictures():
    assert_pictures(storage.thaw(json.loads(json.dumps(storage.freeze(with_pictures())))))
    project = edited(issued(with_pictures(), "A"), drawings=(), part2__hours=Passage())
    copy = reopened(type(project).model_validate_json(project.model_dump_json()))
    assert_pictures(storage.thaw(copy.revisions[0].snapshot))


def test_a_picture_that_is_removed_makes_room_although_several_revisions_had_it():
    project = edited(issued(issued(with_pictures(), "A"), "B"), drawings=(), part2__hours=Passage())
    outdated = revisions.outdated_files(project, project.revisions[0])
    assert [one.label for one in revisions.holding(project, outdated)] == ["A", "B"]
    assert len(storage.to_bytes(revisions.without_files(project, project.revisions[0], outdated))) < len(PHOTO) / 4


def test_a_recovery_copy_has_the_pictures(tmp_path):
    storage.save_apart(issued(with_pictures(), "A"), tmp_path / "copy.seemp", tmp_path / "files")
    project = storage.load_apart(tmp_path / "copy.seemp", tmp_path / "files")
    assert_pictures(project)
    assert_pictures(revisions.as_issued(project.revisions[0]))


@pytest.mark.parametrize("picture", ["not base64 é", "QUJD\nREVG", "stored:" + "0" * 64])
def test_a_damaged_picture_is_saved_as_it_is(picture):
    assert reopened(ship().but(drawings=(Drawing(picture=picture),))).drawings[0].picture == picture


def test_a_released_file_loses_its_copies_and_keeps_a_damaged_revision():
    def file_of(data):
        return json.dumps({"format": "seemp-studio", "version": 2, "project": data}).encode()

    data = with_pictures().model_dump(mode="json", exclude_defaults=True)
    packed = base64.b64encode(zlib.compress(file_of(data))).decode()
    old = [{"label": "A", "issued_on": "2026-01-01", "snapshot": one} for one in (packed, packed, "damaged")]
    content = storage.to_bytes(storage.from_bytes(file_of({**data, "revisions": old})))
    assert len(content) < 1.1 * (len(PHOTO) + len(SKETCH))
    _, second, third = storage.from_bytes(content).revisions
    assert_pictures(storage.thaw(second.snapshot))
    assert third.snapshot == "damaged"


def test_an_issue_that_could_not_be_saved_is_refused(monkeypatch):
    # Room for two pictures, and the first revision holds two that the ship has given up.
    monkeypatch.setattr(storage, "LIMIT_MB", 1)
    large = Drawing(picture=base64.b64encode(random.Random(3).randbytes(600_000)).decode())
    project = edited(issued(with_pictures(), "A"), drawings=(large,), part2__hours=Passage())
    with pytest.raises(InputError, match=r"Nothing is issued.*more than 1 MB"):
        issued(project, "B")
    outdated = revisions.outdated_files(project, project.revisions[0])
    assert len(outdated) == 2
    assert len(reopened(issued(revisions.without_files(project, project.revisions[0], outdated), "B")).revisions) == 2


def test_a_revision_is_whole_again_when_the_removal_of_its_pictures_is_undone():
    project = issued(with_pictures(), "Undone")
    outdated = revisions.outdated_files(ship(), project.revisions[0])
    lighter = revisions.without_files(project, project.revisions[0], outdated)
    assert [standing(Assessment(one), "eexi").kind for one in (lighter, project)] == [Issued.CHANGED, Issued.AS_IT_IS]


def test_issued_files_for_which_there_is_no_room_are_refused(monkeypatch):
    monkeypatch.setattr(storage, "STORED_LIMIT_MB", 0.001)
    with pytest.raises(InputError, match="Nothing is issued"):
        with_files(issued(example("coaster-shaft-motor"), "A"), ["seemp1"], ["docx"], HouseStyle())


def with_kept_file(project, label):
    *earlier, last = issued(project, label).revisions
    file = IssuedFile(document="seemp", format="pdf", content=StoredFile.of(label.encode() * 999))
    return issued(project, label).but(revisions=(*earlier, last.but(files=(file,))))


def test_a_revision_without_its_files_still_knows_what_it_issued():
    project = with_kept_file(example(), "A")
    project = reopened(revisions.without_files(project, project.revisions[0]))
    assert storage.stored_files(project) == ()
    kinds = [standing(Assessment(project), name).kind for name in ("seemp", "seemp2", "eexi")]
    assert kinds == [Issued.AS_IT_IS, Issued.AS_IT_IS, Issued.NEVER]
    assert copies_of(project.revisions[0], "ship").files == [("seemp", "pdf")]


@pytest.fixture
def original(tmp_path):
    papers = (paper("a", b"model test").but(kind=PaperKind.MODEL_TEST), paper("b", b"second"))
    storage.save(ship().but(papers=papers), tmp_path / "original.seemp")
    return tmp_path / "original.seemp"


def test_a_sister_needs_nothing_of_the_originals_file(original):
    sister = sister_of(storage.load_entries(original))
    original.unlink()
    assert reopened(sister).papers[0].file.read() == b"model test"


def test_a_ship_saved_under_another_name_needs_nothing_of_its_first_file(original, tmp_path):
    project = storage.load_entries(original)
    storage.save(project, tmp_path / "copy.seemp")
    original.unlink()
    assert reopened(project).papers[1].file.read() == b"second"


def test_a_file_replaced_on_disk_gives_the_papers_that_it_still_has_and_names_a_loss(original, tmp_path):
    project, whole = storage.load_entries(original), storage.load(original)
    assert project.papers[1].file.size() == len(b"second")
    storage.save(whole.but(papers=(paper("c", b"a third one"), whole.papers[1])), original)
    assert project.papers[1].file.read() == b"second"
    with pytest.raises(InputError, match="no longer holds one of its papers"):
        storage.save(project, tmp_path / "copy.seemp")
    assert list(tmp_path.iterdir()) == [original]


def test_a_copy_that_has_lost_a_paper_does_not_wipe_it_from_the_file(original, tmp_path):
    storage.save_apart(storage.load(original), tmp_path / "copy.seemp", tmp_path / "files")
    storage.save(storage.load_apart(tmp_path / "copy.seemp", tmp_path / "gone"), original)
    assert storage.load(original).papers[0].file.read() == b"model test"


def test_a_fleet_action_passes_each_kept_file_once(tmp_path, monkeypatch):
    project = ship()
    for label in "ABCDEF":
        project = with_kept_file(project, label)
    storage.save(project, tmp_path / "ship.seemp")
    passed, read_line = [], _container.read_line
    monkeypatch.setattr(_container, "read_line", lambda stream: passed.append(1) or read_line(stream))
    steps = planned(read_folder(tmp_path), lambda project, _: Outcome(issued(project, "G"), ""))
    carry_out(steps, Done(Journal("Issue")))
    assert len(passed) == 6
    kept = [file.content.read() for one in storage.load(tmp_path / "ship.seemp").revisions for file in one.files]
    assert kept == [label.encode() * 999 for label in "ABCDEF"]
