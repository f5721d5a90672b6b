from PIL import Image
from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QLineEdit

from seemp_studio.authoring.reading import plain_words, read
from seemp_studio.authoring.text import Figure, Span, written
from seemp_studio.company import load_company
from seemp_studio.fleet.profile import with_profile
from seemp_studio.gui.pages.texts._desk import Desk
from seemp_studio.gui.writing.confirming import ConfirmDialog
from seemp_studio.gui.writing.editor import TextEditor
from seemp_studio.gui.writing.sections_dialog import SectionsDialog, arrange_sections
from seemp_studio.gui.writing.takeover_dialog import TakeoverDialog
from seemp_studio.model.paperwork._seemp import Passage
from seemp_studio.model.project import Project
from seemp_studio.review.assessment import Assessment
from tests.gui.user import CTRL
from tests.ships import edited, example
from tests.writing.files import WORD_HTML, existing_seemp
from tests.writing.test_bringing_in import shape

Key = Qt.Key


def desk_at(user, path, project=None):
    user.window.show_project(project or example())
    user.ship.go_to(path)
    return user.ship.page.findChild(Desk)


def from_menu(tool, title):
    tool.menu().aboutToShow.emit()
    next(action for action in tool.menu().actions() if action.text().startswith(title)).trigger()


def test_the_editor_gives_back_every_standard_text_unchanged(qtbot):
    editor = TextEditor(lambda key: key)
    qtbot.addWidget(editor)
    for wording in Assessment(example("tanker-with-log")).texts.values():
        editor.fill(wording.text)
        assert written(editor.sheet.pieces()) == written(read(wording.text))
        assert "**" not in editor.toPlainText()


def test_a_text_is_typed_as_in_word_then_undone_and_restored(user):
    card = desk_at(user, "part1.training").card
    editor, keys = card.text.editor, user.qtbot
    editor.selectAll()
    keys.keyClicks(editor, "Drills")
    card.text.toolbar.lines["heading"].click()
    enter, bold = Key.Key_Return, (Key.Key_B, CTRL)
    first = (enter, "1. Brief ", bold, "all", bold, enter, Key.Key_Tab, "on *deck*")
    for step in (*first, enter, enter, "Log", enter, enter, "For "):
        if isinstance(step, str):
            keys.keyClicks(editor, step)
        else:
            keys.keyClick(editor, *(step if isinstance(step, tuple) else (step,)))
    editor.insert_field("ship.name")
    keys.keyClicks(editor, ".")
    pieces = read(user.project.part1.training.own)
    assert shape(pieces) == [
        ("heading", 0, "Drills"),
        ("number", 0, "Brief all"),
        ("number", 1, "on *deck*"),
        ("number", 0, "Log"),
        ("paragraph", 0, "For {ship.name}."),
    ]
    assert (pieces[1].spans[1], pieces[3].number) == (Span("all", bold=True), 2)
    user.ship.session.history.undo()
    assert plain_words(user.project.part1.training.own).endswith("For {ship.name}")
    for _ in range(2):
        user.ship.session.history.undo()
    assert plain_words(user.project.part1.training.own).endswith("Log")
    from_menu(card.more, "Restore")
    assert card.confirm.isVisible() and "Within two weeks" in editor.toPlainText()


def test_a_paste_from_word_a_table_row_and_a_copy(user):
    card = desk_at(user, "manual.survey").card
    editor, data = card.text.editor, QMimeData()
    data.setHtml(WORD_HTML)
    editor.selectAll()
    editor.insertFromMimeData(data)
    editor.moveCursor(QTextCursor.MoveOperation.PreviousCharacter)
    user.qtbot.keyClick(editor, Key.Key_Tab)
    user.qtbot.keyClicks(editor, "No. 2")
    pieces = shape(read(user.project.manual.survey))
    assert pieces[2:4] == [("number", 0, "Stop transfers"), ("bullet", 1, "and purifiers")]
    assert pieces[-1][-1] == ["No. 2", ""]
    user.ship.go_to("manual.release")
    editor.selectAll()
    copied = editor.createMimeDataFromSelection()
    assert "9,940" in copied.text()
    user.ship.go_to("manual.survey")
    editor.selectAll()
    editor.insertFromMimeData(copied)
    assert read(user.project.manual.survey) == read(user.ship.session.assessment.texts["manual.release"].text)


def test_texts_are_confirmed_one_by_one_or_together(user):
    blank = dict.fromkeys(("part1__policy", "part1__training", "part2__hours", "part2__quality"), Passage())
    desk = desk_at(user, "part1.policy", edited(example(), **blank))
    user.clicks(desk.card.confirm)
    assert user.project.part1.policy.confirmed and desk.card.topic.title == "Training"

    def all_but_one(dialog):
        dialog.ticks["part2.hours"].setChecked(False)
        user.clicks(dialog.confirm)

    user.in_dialog(ConfirmDialog, all_but_one)
    user.clicks("Confirm 3 texts…")
    assert [path for path, text in user.ship.session.assessment.texts.items() if text.unconfirmed] == ["part2.hours"]


def test_a_company_text_carries_no_ships_name(user):
    project = edited(example(), part1__goal=Passage(own=f"{example().ship.name} aims high."))
    from_menu(desk_at(user, "part1.goal", project).card.more, "Keep as company text")
    assert plain_words(load_company().texts["part1.goal"]) == "{ship.name} aims high."


def test_a_linked_text_is_changed_only_on_purpose(user):
    profile = edited(Project(), part1__goal=Passage(own="The fleet's goal."))
    card = desk_at(user, "part1.goal", with_profile(example(), profile)).card
    user.qtbot.keyClicks(card.text.editor, "x")
    assert (card.source.text(), user.project.part1.goal.own) == ("Company text, linked", "The fleet's goal.")
    user.clicks("Change for this ship only")
    user.qtbot.keyClicks(card.text.editor, "x")
    assert card.source.text() == "Written for this ship" and "x" in plain_words(user.project.part1.goal.own)


def test_sections_are_added_moved_and_hidden(user):
    desk_at(user, "part1.goal")

    def arrange(dialog):
        user.clicks(dialog.add)
        user.qtbot.keyClicks(dialog.title.findChild(QLineEdit), "Scope")
        user.qtbot.keyClicks(dialog.text.editor, "As ordered by the owner.")
        user.clicks(dialog.up)
        dialog.list.item(2).setCheckState(Qt.CheckState.Unchecked)
        user.qtbot.waitUntil(lambda: dialog.units[2].hidden)
        seen.extend(unit.title for unit in dialog.units)

    seen = []
    user.in_dialog(SectionsDialog, arrange)
    arrange_sections(user.ship, user.ship.session, "eexi")
    writing = user.project.writing
    assert (seen[0], writing.arrangement("eexi").hidden) == ("Scope", (seen[2],))
    assert plain_words(writing.sections[0].text) == "As ordered by the owner."


def test_nothing_is_taken_from_a_word_file_unasked(user, tmp_path):
    desk_at(user, "part1.goal")
    path, offered = existing_seemp(tmp_path / "old.docx"), []

    def take(dialog):
        offered.append((dialog.chosen, dialog.take.isEnabled()))
        user.clicks("Tick all that match one of ours", dialog)
        user.clicks(dialog.take)

    user.in_dialog(TakeoverDialog, take)
    user.window.take_file(path)
    assert offered == [({}, False)]
    own = [path for path, text in user.ship.session.assessment.texts.items() if text.is_own]
    assert own == ["part1.policy", "part1.training", "part2.responsibilities"] and not user.project.writing.sections


def test_a_picture_dropped_on_a_text_goes_into_it(user, tmp_path):
    Image.new("RGB", (40, 30), "teal").save(tmp_path / "meter.png")
    desk = desk_at(user, "part1.policy")
    user.settles()
    editor = next(one for one in desk.findChildren(TextEditor) if one.isVisible())
    user.drops(tmp_path / "meter.png", onto=editor)
    assert sum(isinstance(piece, Figure) for piece in read(user.project.part1.policy.own)) == 1
    assert not user.project.papers
