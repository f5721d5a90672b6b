"""Doing one thing to many ships, and listing them."""

import os
from contextlib import contextmanager
from datetime import date
from functools import partial

import pytest

from seemp_studio import parallel
from seemp_studio.errors import InputError
from seemp_studio.fleet import changes, folder
from seemp_studio.fleet.batch import Done, carry_out, planned
from seemp_studio.fleet.calendar import calendar_bytes
from seemp_studio.fleet.folder import list_folder
from seemp_studio.fleet.journal import Journal
from seemp_studio.fleet.members import Member
from seemp_studio.fleet.overview import export_rows
from seemp_studio.model.paperwork._seemp import Measure
from seemp_studio.model.paths import put
from seemp_studio.model.storage import load, save
from seemp_studio.review.assessment import Assessment
from tests.fleet.client import fleet_in, imo_of, profile, rows
from tests.ships import edited

TODAY = date(2026, 12, 20)
ADD = partial(changes.add_measures, [Measure(name="Trim")])


@pytest.fixture
def ships(tmp_path):
    return sorted(fleet_in(tmp_path / "fleet", 3, profile()))


def contents(ships):
    return [path.read_bytes() for path in ships]


def do(ships, change, **options):
    done = Done(Journal("Test"))
    carry_out(planned(list_folder(ships[0].parent), change), done, **options)
    return done


def test_a_preview_changes_nothing_and_undo_gives_back_every_byte(ships):
    before = contents(ships)
    steps = planned(list_folder(ships[0].parent), ADD)
    assert (contents(ships), steps[0].outcome.summary[:15]) == (before, "1 measure added")
    done = do(ships, ADD)
    assert [load(path).measures[-1].name for path in ships] == ["Trim"] * 3
    assert do(ships, ADD).changed == []
    assert (done.journal.undo(), contents(ships)) == ([], before)


def test_a_ship_that_is_open_or_has_changed_is_skipped_and_named(ships):
    @contextmanager
    def lock(path):
        if path == ships[0]:
            raise InputError(f"{path.name} is open elsewhere.")
        yield

    steps, done = planned(list_folder(ships[0].parent), ADD), Done(Journal("Test"))
    save(edited(load(ships[1]), ship__call_sign="9HA1"), ships[1])
    carry_out(steps, done, lock)
    assert done.changed == ["Slate Tern"]
    assert ("open elsewhere" in done.skipped[0], "changed since the preview" in done.skipped[1]) == (True, True)
    assert load(ships[1]).ship.call_sign == "9HA1"
    assert planned(list_folder(ships[0].parent), ADD, lock)[0].refused


def test_undo_leaves_a_file_that_was_edited_since(ships):
    done = do(ships, ADD)
    save(edited(load(ships[1]), ship__call_sign="9HA1"), ships[1])
    assert done.journal.undo() == ["ivory-tern.seemp has been changed since, so it was left as it is."]
    assert [len(load(path).measures) for path in ships] == [1, 2, 1]


def test_a_cancel_leaves_whole_files_and_can_be_undone(ships):
    def cancel(share, _):
        if share > 0.5:
            raise KeyboardInterrupt

    before, done = contents(ships), Done(Journal("Test"))
    with pytest.raises(KeyboardInterrupt):
        carry_out(planned(list_folder(ships[0].parent), ADD), done, progress=cancel)
    assert [len(load(path).measures) for path in ships] == [2, 2, 1]
    assert (done.journal.undo(), contents(ships), sorted(ships[0].parent.iterdir())) == ([], before, ships)


def test_confirming_issuing_and_rolling(ships):
    project = edited(load(ships[0]), part3__main_pct=85.0, part3__auxiliary_pct=12.0, part3__boiler_pct=3.0)
    issuing = partial(changes.issue_revision, changes.Issuing(("seemp",), TODAY))
    assert issuing(project, None).doubt
    confirmed = changes.confirm_texts(project, None)
    assert "policy of Example Shipmanagement Ltd" in str(confirmed.details)
    assert Member(confirmed.project, ships[0]).outline.seemp.words == "Draft: to issue"
    issued = issuing(confirmed.project, None)
    assert (issued.summary, Assessment(issued.project).state("seemp")) == ("Revision 0", "ready")
    assert issuing(issued.project, None).project is None
    rolled = changes.roll_plan(issued.project, None)
    assert (rolled.project.part3.first_year, rolled.doubt) == (2028, True)
    assert issuing(rolled.project, None).project.control.revision == "1"


def test_a_plan_that_falls_short_gets_the_speed_that_is_just_enough(ships):
    project = edited(load(ships[2]), part3__main_pct=100.0, part3__auxiliary_pct=0.0, part3__boiler_pct=0.0).but(
        measures=()
    )
    speed = changes.reach_required(project, None).project.measures[0].speed_kn
    # With all fuel the main engine's, the CII goes with the square of the speed. The reduction for 2029 is 18.875 %.
    totals = project.operation.years[0]
    attained, required = totals.hfo_t * 3.114e6 / 82_000 / 60_000, (1 - 0.18875) * 4745 * 82_000**-0.622
    assert speed == pytest.approx(60_000 / totals.hours * (required / attained) ** 0.5 - 0.05, abs=0.051)


def test_a_list_updates_by_number_adds_a_new_ship_and_never_trusts_a_name_against_a_number(ships):
    members = list_folder(ships[0].parent)
    text = f"Name,IMO,Type,Flag\nRenamed,IMO {imo_of(0)},,Liberia\nIvory Tern,{imo_of(9)},Tanker,\n"
    text += "Nobody,,,\nSlate Tern,,,Malta"
    found, others = changes.matched(rows(text), members, ships[0].parent)
    assert [(step.outcome.summary[:10], step.refused) for step in others] == [
        ("A new ship", False),
        ("No ship of", True),
    ]
    first, last = planned([members[0], members[2]], partial(changes.update_from, found))
    assert first.outcome.details == (("Name of ship", "Amber Tern", "Renamed"), ("Flag", "Malta", "Liberia"))
    assert last.outcome.project is None


def test_a_second_listing_reads_only_what_changed_or_a_new_day(ships, monkeypatch):
    first, read = [member.outline for member in list_folder(ships[0].parent)], []
    monkeypatch.setattr(folder, "load_entries", lambda path: read.append(path) or load(path))
    assert ([member.outline for member in list_folder(ships[0].parent)], read) == (first, [])
    save(edited(load(ships[1]), ship__dwt=51_000.0), ships[1])
    ships[2].unlink()
    assert ([member.outline.dwt for member in list_folder(ships[0].parent)], read) == ([58_000, 51_000], [ships[1]])
    monkeypatch.setattr(folder.clock, "today", lambda: date(2027, 1, 5))
    assert list_folder(ships[0].parent)[0].outline.deadlines[0].due == date(2027, 3, 31)


def test_the_table_shows_the_one_state_marks_part_years_and_says_what_is_not_known(ships):
    part = put(load(ships[0]), "operation.years.0.last_day", date(2025, 6, 30))
    save(put(part, "operation.years.0.hours", None), ships[0])
    bare = load(ships[1])
    save(edited(bare, operation__years=(), approved__attained=None), ships[1])
    members = list_folder(ships[0].parent)
    titles, *lines = export_rows(members, False)
    first, second, _ = (dict(zip(titles, line, strict=True)) for line in lines)
    assert (first["Rating 2025"], first["SEEMP"]) == ("A (part year)", "Draft")
    assert (second["EEXI verdict"], second["Corrective plan due"]) == ("Not known", "Not known")
    for member in members:
        assert {key: one.state for key, one in member.outline.documents.items()} == Assessment(load(member.path)).states


def test_the_calendar(ships):
    save(edited(load(ships[0]), ship__name="Ωμέγα; 1,\nEND:VEVENT " + "é" * 60), ships[0])
    content = calendar_bytes(list_folder(ships[0].parent), "Example", TODAY)
    lines = content.split(b"\r\n")
    assert max(map(len, lines)) <= 75
    assert [line.decode() for line in lines].count("END:VEVENT") == content.count(b"BEGIN:VEVENT")
    text = content.decode().replace("\r\n ", "")
    assert "DTSTART;VALUE=DATE:20261231\r\nDTEND;VALUE=DATE:20270101\r\nSUMMARY:Part III for 2027 to 2029" in text
    assert "Ωμέγα\\; 1\\,\\nEND" in text


def test_work_is_shared_out_and_survives_where_no_process_may_start(monkeypatch):
    monkeypatch.setattr(parallel, "cores", lambda: 2)
    assert dict(parallel.shared_out(os.path.basename, ["a/b", "c/d", "e/f"], 1)) == {0: "b", 1: "d", 2: "f"}
    with pytest.raises(ValueError, match="invalid literal"):
        list(parallel.shared_out(int, ["x", "y"], 1))
    monkeypatch.setattr(parallel.ProcessPoolExecutor, "submit", lambda *_: (_ for _ in ()).throw(PermissionError))
    assert dict(parallel.shared_out(abs, [-1, -2, -3], 1)) == {0: 1, 1: 2, 2: 3}
