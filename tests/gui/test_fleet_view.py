"""A fleet as one job, through the window."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from seemp_studio.company import PROFILE_NAME, company_for
from seemp_studio.fleet.changes import confirm_texts
from seemp_studio.gui.fleet.missing_dialog import MissingDialog
from seemp_studio.gui.fleet.preview import PreviewDialog
from seemp_studio.gui.fleet.profile_dialog import ProfileDialog
from seemp_studio.gui.fleet.view import FleetView
from seemp_studio.gui.importing.dialog import ImportDialog
from seemp_studio.gui.keeping._recovery import take_lock
from seemp_studio.gui.keeping.locks import lock_file
from seemp_studio.gui.widgets import ask
from seemp_studio.model.paperwork._seemp import Effect
from seemp_studio.model.paths import put
from seemp_studio.model.storage import load, save
from tests.fleet.client import fleet_in, imo_of, profile
from tests.gui.user import CTRL
from tests.ships import edited


@pytest.fixture
def ships(user, tmp_path):
    paths = fleet_in(tmp_path / "fleet", 2, profile().but(measures=()))
    user.window.show_fleet(tmp_path / "fleet")
    return paths


def accepts(user, seen=None):
    def go(dialog):
        if seen is not None:
            seen.extend((step.name, step.outcome.summary) for step in dialog.steps)
        user.clicks(dialog.go)

    user.in_dialog(PreviewDialog, go)


def test_a_recent_fleet_is_one_click_away_and_one_that_has_gone_is_named(user, ships, tmp_path):
    view = FleetView(user.window.open_file, user.window.open_unsaved)
    user.qtbot.addWidget(view)
    view.show()
    (tmp_path / "fleet").rename(tmp_path / "moved")
    user.clicks("fleet", view)
    assert "fleet" in user.told[-1]
    (tmp_path / "moved").rename(tmp_path / "fleet")
    user.clicks("fleet", view)
    assert [member.name for member in view.members] == ["Amber Tern", "Slate Tern"]


def test_an_action_skips_a_ship_that_is_open_elsewhere_and_can_be_undone(user, ships):
    view, before, seen = user.window.fleet, ships[0].read_bytes(), []
    # Open in this window, which makes way, and in another program, which does not.
    user.window.open_file(ships[0])
    user.window.show_fleet()
    lock = take_lock(lock_file(ships[1]))
    accepts(user, seen)
    user.clicks(view.buttons["Confirm texts…"])
    lock.unlock()
    assert [name for name, _ in seen] == ["Slate Tern", "Amber Tern"]
    assert "slate-tern.seemp is open in" in seen[0][1]
    assert [bool(load(path).part1.policy.confirmed) for path in ships] == [True, False]
    user.clicks(view.undo_link)
    assert (ships[0].read_bytes(), view.undo_link.isVisible()) == (before, False)


def test_a_profile_reaches_the_ticked_ships_and_the_others_later(user, ships):
    view = user.window.fleet

    def untick(dialog):
        dialog.ships.topLevelItem(1).setCheckState(0, Qt.CheckState.Unchecked)
        user.clicks(dialog.go)

    def edit(dialog):
        dialog.session.type_in("part1.implemented_by", "Captain", None)
        user.in_dialog(PreviewDialog, untick)
        user.clicks(dialog.review)

    user.in_dialog(ProfileDialog, edit)
    user.clicks(view.buttons["Company profile…"])
    assert company_for(view.folder).shared.part1.implemented_by == "Captain"
    assert ([load(path).part1.implemented_by for path in ships], view.behind.shown) == (
        ["Captain", "Master"],
        "1 behind the profile",
    )
    accepts(user)
    user.clicks(view.behind)
    assert (load(ships[1]).part1.implemented_by, view.behind.isVisible()) == ("Captain", False)
    for _ in range(2):
        user.clicks(view.undo_link)
    assert not (view.folder / PROFILE_NAME).exists()


def test_what_is_missing_is_pasted_by_ships_name(user, ships):
    for path in ships:
        save(edited(load(path), ship__nt=None), path)

    def paste(dialog):
        assert ([column.key for column in dialog.model.columns], dialog.model.open_cells) == (["ship", "ship.nt"], 2)
        QGuiApplication.clipboard().setText("SLATE TERN\t27,300\nAmber Tern\t19,400\n")
        dialog.table.paste()
        user.clicks(dialog.save)

    user.in_dialog(MissingDialog, paste)
    user.clicks(user.window.fleet.buttons["Fill in what is missing…"])
    assert [load(path).ship.nt for path in ships] == [19_400, 27_300]


def test_ctrl_i_takes_a_list_asks_its_question_and_shows_the_differences(user, ships, tmp_path, monkeypatch):
    (tmp_path / "list.csv").write_text(f"IMO,Name,Type,Flag\n{imo_of(0)},,,Liberia\n,New One,Con-ro,Malta")
    monkeypatch.setattr(ask, "files_to_open", lambda *_: [tmp_path / "list.csv"])
    seen = []

    def answer(dialog):
        assert not dialog.buttons[0].isEnabled()
        user.selects(*dialog.choice_boxes.values(), "Ro-ro cargo")
        accepts(user, seen)
        user.clicks(dialog.buttons[0])

    user.in_dialog(ImportDialog, answer)
    user.window.activateWindow()
    user.qtbot.waitUntil(user.window.isActiveWindow)
    user.presses(Qt.Key.Key_I, CTRL)
    assert seen == [("Amber Tern", "1 entry changed"), ("New One", "A new ship")]
    assert [(one.outline.flag, one.outline.ship_type) for one in user.window.fleet.members[:2]] == [
        ("Liberia", "bulk_carrier"),
        ("Malta", "roro_cargo"),
    ]


def test_the_selected_ship_is_issued_and_exported_as_issued(user, ships, tmp_path):
    view, trim = user.window.fleet, profile().measures[0].but(effect=Effect.NONE)
    project = put(load(ships[0]), "measures", (trim,))
    save(confirm_texts(project, None).project, ships[0])
    view.show_folder(view.folder)
    view.table.selectRow(0)

    def word_only(dialog):
        dialog.options.formats["pdf"].click()
        user.clicks(dialog.go)

    user.paths = [tmp_path / "out"]
    for title in ("Issue…", "Export documents…"):
        user.in_dialog(PreviewDialog, word_only)
        user.clicks(view.buttons[title])
    (kept,) = load(ships[0]).revisions[0].files
    assert (tmp_path / "out" / "amber-tern-seemp.docx").read_bytes() == kept.content.read("")
    assert [(one.outline.seemp.state, one.outline.seemp.revision) for one in view.members] == [
        ("ready", "0"),
        ("draft", ""),
    ]
