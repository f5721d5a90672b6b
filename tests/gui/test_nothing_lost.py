import subprocess
import sys

import pytest
from PySide6.QtGui import QGuiApplication

from seemp_studio import __version__
from seemp_studio.files import settings_folder
from seemp_studio.gui.application import ErrorReporter
from seemp_studio.gui.keeping._keeper import Keeper
from seemp_studio.gui.keeping._recovery import orphans
from seemp_studio.model.storage import load, save
from tests.ships import edited, example

CRASH = """
import os, sys
from pathlib import Path
from seemp_studio.gui.keeper import Keeper
keeper = Keeper()
project = keeper.open(Path(sys.argv[1]))
keeper.keep_copy(project.but(ship=project.ship.but(name="Unsaved name")))
keeper.wait()
os._exit(9)
"""


@pytest.fixture
def file(tmp_path):
    save(example(), tmp_path / "ship.seemp")
    return tmp_path / "ship.seemp"


def test_closing_unsaved_work_asks_first(user, file):
    user.window.open_file(file)
    user.types(ship__name="Changed")
    user.answers = ["Cancel"]
    assert not user.window.close()
    assert load(file) == example()
    user.answers = ["Save"]
    assert user.window.close()
    assert load(file).ship.name == "Changed"
    assert user.window.recent_files == [file]
    assert [path.name for path in file.parent.iterdir()] == ["ship.seemp"]


def test_a_file_changed_on_disk_is_not_overwritten_unasked(user, file):
    user.window.open_file(file)
    user.types(ship__name="Mine")
    save(edited(example(), ship__name="Theirs"), file)
    assert not user.window.save()
    assert "changed on disk" in user.told[-1]
    assert load(file).ship.name == "Theirs"
    user.answers = ["Overwrite"]
    assert user.window.save()
    assert load(file).ship.name == "Mine"


def test_a_file_open_elsewhere_is_warned_of(user, file):
    colleague = Keeper()
    colleague.open(file)
    user.window.open_file(file)
    assert "also open" in user.told[-1]
    assert not user.window.save()
    colleague.close()
    assert user.window.save()


def test_work_is_recovered_after_a_crash(user, file):
    assert subprocess.run([sys.executable, "-c", CRASH, file], check=False).returncode == 9
    user.answers = ["Recover"]
    user.window.start(None)
    assert (user.project.ship.name, user.window.is_modified) == ("Unsaved name", True)
    assert load(file) == example()
    assert orphans() == []


def test_autosave_keeps_a_copy_until_the_work_is_saved(user, file):
    user.window.open_file(file)
    user.types(ship__name="Changed")
    user.window.autosave.timeout.emit()
    user.window.keeper.wait()
    (copy,) = (settings_folder() / "recovery").glob("*.seemp")
    assert load(copy).ship.name == "Changed"
    user.window.save()
    assert not copy.exists()


def test_a_failed_save_says_what_to_do_and_offers_another_place(user, tmp_path):
    user.opens()
    (tmp_path / "a-file").touch()
    user.paths, user.answers = [tmp_path / "a-file" / "ship.seemp", tmp_path / "ship.seemp"], ["Save as…"]
    assert user.window.save()
    assert "ship.seemp" in user.told[0]
    assert load(tmp_path / "ship.seemp") == example()


def test_a_damaged_file_leaves_the_open_ship_alone(user, file):
    user.opens()
    file.write_bytes(file.read_bytes()[:500])
    user.window.open_file(file)
    assert "damaged" in user.told[-1]
    assert (user.project, file.stat().st_size) == (example(), 500)


def test_an_unexpected_error_is_shown_and_logged_and_the_work_still_saves(user, tmp_path):
    user.opens()
    error = ZeroDivisionError("in a chart")
    ErrorReporter()(ZeroDivisionError, error, None)
    assert "save them now" in user.told[-1]
    next(hit for hit in user.window.menus.hits() if hit.title == "Copy details for a report").go()
    details = QGuiApplication.clipboard().text()
    assert (f"SEEMP Studio {__version__}" in details, "unexpected ZeroDivisionError" in details) == (True, True)
    assert "in a chart" not in details
    user.paths = [tmp_path / "ship.seemp"]
    assert user.window.save()
