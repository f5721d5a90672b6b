"""What is missing across a fleet, and the workbook that goes to the owner and comes back."""

from functools import partial

import pytest

from seemp_studio.fleet.batch import planned
from seemp_studio.fleet.folder import list_folder
from seemp_studio.fleet.missing import columns_for, is_field, missing_in, text_at, typed
from seemp_studio.fleet.missing_workbook import filled_from, is_returned_workbook, returned, workbook_bytes
from seemp_studio.model.paperwork._seemp import Method
from seemp_studio.model.storage import load, save
from seemp_studio.tables.files._sheets import read_sheets
from seemp_studio.tables.files._writing import xlsx_bytes
from tests.fleet.client import fleet_in, profile
from tests.ships import edited, example


@pytest.fixture
def ships(tmp_path):
    first, second = fleet_in(tmp_path / "fleet", 2, profile().but(measures=()))
    save(edited(load(first), ship__nt=None, ship__flag_state="", ship__name="=1+1"), first)
    save(edited(load(second), part2__methods=(Method.FLOW_METER,)), second)
    return first, second


def test_only_what_a_cell_can_hold_is_asked(ships):
    first, second = map(load, ships)
    assert missing_in(first) == {"ship.nt", "ship.flag_state"}
    assert missing_in(second) == {f"part2.meters.0.{name}" for name in ("name", "serves", "calibration")}
    assert (text_at(first, "part2.meters.0.name"), text_at(second, "ship.nt")) == (None, "27300")
    assert typed(second, "part2.meters.0.name", "FM-1").part2.meters[0].name == "FM-1"
    assert typed(first, "part2.meters.0.name", "FM-1") is first


def test_a_boiler_that_only_the_log_knows_of_is_asked_for():
    tanker = example("tanker-with-log")
    assert missing_in(tanker) == set()
    wanted = {f"part2.consumers.0.{name}" for name in ("kind", "model", "rating", "fuels")}
    assert missing_in(edited(tanker, part2__consumers=())) == wanted


def test_a_path_from_a_file_is_checked():
    assert is_field("main_engines.0.rpm")
    assert not any(map(is_field, ["", "revisions", "ship", "main_engines.rpm", "ship.0.name", "ship.name.x"]))


def test_the_workbook_goes_out_and_only_the_owners_entries_come_back(ships, tmp_path):
    projects = list(map(load, ships))
    missing, book = list(map(missing_in, projects)), tmp_path / "book.xlsx"
    book.write_bytes(workbook_bytes(projects, missing, columns_for(missing), "Example"))
    sheets = {sheet.title: [list(row) for row in sheet.rows] for sheet in read_sheets(book)}
    *top, titles, first, second = sheets["To fill in"]
    assert (titles[:4], first[:5]) == (["Ship", "IMO", "Flag", "Net tonnage"], ["=1+1", "1001001", "", "", "–"])
    first[2:4], second[4] = ["Liberia", "lots"], "6-12"
    stranger = ["Stranger", "", "Togo", *[""] * 4]
    # Sorted otherwise, with a column of the owner's own.
    sheets["To fill in"] = [*top, [*titles, "Remarks"], second, first, stranger]
    book.write_bytes(xlsx_bytes(sheets))
    # Corrected here while the workbook was away.
    save(edited(projects[1], ship__nt=27_000.0), ships[1])

    back, members = read_sheets(book), list_folder(ships[0].parent)
    texts, unplaced = returned(back, members, ships[0].parent)
    one, other = (step.outcome for step in planned(members, partial(filled_from, texts)))
    assert is_returned_workbook(back)
    assert [step.name for step in unplaced] == ["Column “Remarks”", "Stranger"]
    assert (one.project.ship.flag_state, one.project.ship.unread) == ("Liberia", {})
    assert (one.summary, "“lots” is not a number" in one.details[-1].after) == ("1 entry filled in; 1 not taken", True)
    assert (other.project.ship.nt, other.project.part2.meters[0].name) == (27_000, "6-12")
