"""In the window, no saved work is lost to an older copy, and what is removed on purpose can be brought back."""

from datetime import date

import pytest

from seemp_studio.company import PROFILE_NAME, Company, HouseStyle, company_for, save_company
from seemp_studio.documents.issuing import with_files
from seemp_studio.gui.dialogs._house_style import StyleDialog, edit_house_style
from seemp_studio.gui.fleet.preview import PreviewDialog
from seemp_studio.gui.fleet.profile_dialog import ProfileDialog
from seemp_studio.gui.importing.logs import keep_mappings
from seemp_studio.model.paperwork._papers import PaperKind
from seemp_studio.model.storage import load, save
from seemp_studio.review.issuing._revisions import issue
from tests.fleet.client import fleet_in, profile
from tests.papers.making import paper
from tests.ships import edited, example


@pytest.fixture
def ships(user, tmp_path):
    paths = fleet_in(tmp_path / "fleet", 2, profile().but(measures=()))
    shared = edited(profile(), measures=(), part1__implemented_by="Captain")
    save_company(Company(shared=shared), tmp_path / "fleet", as_profile=True)
    user.window.show_fleet(tmp_path / "fleet")
    return paths


def colleague_saves(folder, **changes):
    save_company(edited(company_for(folder), **changes), folder)


def test_catching_up_passes_on_the_file_as_it_is_and_does_not_write_it(user, ships):
    view = user.window.fleet
    user.in_dialog(StyleDialog, lambda dialog: (dialog.editing.put("company", "Our style"), dialog.accept()))
    edit_house_style(user.window, view.folder)
    colleague_saves(view.folder, shared__part1__implemented_by="Chief Engineer")
    before = (view.folder / PROFILE_NAME).read_bytes()
    user.in_dialog(PreviewDialog, lambda dialog: user.clicks(dialog.go))
    user.clicks(view.behind)
    assert (b"Our style" in before, (view.folder / PROFILE_NAME).read_bytes()) == (True, before)
    assert [load(path).part1.implemented_by for path in ships] == ["Chief Engineer"] * 2


def test_a_profile_that_changes_during_the_preview_is_kept_and_not_passed_on_stale(user, ships):
    view = user.window.fleet

    def accept(dialog):
        colleague_saves(view.folder, shared__part1__implemented_by="Chief Engineer")
        user.clicks(dialog.go)

    user.in_dialog(PreviewDialog, accept)
    user.clicks(view.behind)
    assert "changed elsewhere during the preview" in user.told[-1]
    assert company_for(view.folder).shared.part1.implemented_by == "Chief Engineer"
    assert load(ships[0]).part1.implemented_by == "Master"


@pytest.mark.parametrize(("answer", "kept"), [("Keep mine", "Mine"), ("Keep theirs", "Theirs")])
def test_a_clash_in_the_profile_is_asked_and_the_other_edits_are_joined(user, ships, answer, kept):
    view = user.window.fleet

    def edit(dialog):
        dialog.session.type_in("part1.implemented_by", "Mine", None)
        dialog.session.type_in("ship.owner", "My owner", None)
        colleague_saves(view.folder, shared__part1__implemented_by="Theirs", style__colour="112233")
        user.answers = [answer]
        user.in_dialog(PreviewDialog, lambda preview: user.clicks(preview.go))
        user.clicks(dialog.review)

    user.in_dialog(ProfileDialog, edit)
    user.clicks(view.buttons["Company profile…"])
    now = company_for(view.folder)
    assert len(user.told) == 1
    assert (now.shared.part1.implemented_by, now.shared.ship.owner, now.style.colour) == (kept, "My owner", "112233")
    assert (load(ships[0]).part1.implemented_by, view.behind.isVisible()) == (kept, False)


def test_the_house_style_keeps_what_was_saved_while_it_was_open(user):
    def edit(dialog):
        dialog.editing.put("company", "Ours")
        colleague_saves(None, style__colour="112233")
        dialog.accept()

    user.in_dialog(StyleDialog, edit)
    edit_house_style(user.window)
    assert company_for(None).style == HouseStyle(company="Ours", colour="112233")


def test_a_mapping_does_not_replace_a_newer_one_unasked(user):
    at_the_start = company_for(None)
    colleague_saves(None, log_mappings={"a|b": {"unit:a": "kg"}})
    keep_mappings(user.window, None, {"a|b": {"unit:a": "t"}}, at_the_start)
    assert "unit:a" in user.told[-1]
    assert company_for(None).log_mappings == {"a|b": {"unit:a": "kg"}}


def test_a_sister_from_the_fleet_is_made_from_the_file_as_it_is_and_outlives_it(user, ships, tmp_path):
    view = user.window.fleet
    assert view.members[0].project.papers == ()
    save(load(ships[0]).but(papers=(paper("a", b"model test").but(kind=PaperKind.MODEL_TEST),)), ships[0])
    view.table.selectRow(0)
    user.clicks(view.buttons["Duplicate as a sister"])
    ships[0].unlink()
    user.paths = [tmp_path / "sister.seemp"]
    assert user.window.save()
    assert load(tmp_path / "sister.seemp").papers[0].file.read() == b"model test"


def test_a_revisions_files_are_removed_once_confirmed_and_undo_brings_them_back(user):
    issued = issue(example("coaster-shaft-motor"), "A", date(2026, 12, 1), {}, "", "")
    user.window.show_project(with_files(issued, ["seemp1"], ["docx"], HouseStyle()))
    user.ship.go_to("control.revision")
    user.clicks("Remove the files…")
    assert len(user.project.revisions[0].files) == 1
    user.answers = ["Remove the issued files"]
    user.clicks("Remove the files…")
    (revision,) = user.project.revisions
    assert (revision.files, [file.document for file in revision.removed]) == ((), ["seemp1"])
    user.window.history.undo()
    assert user.project.revisions[0].files[0].content.read().startswith(b"PK")
