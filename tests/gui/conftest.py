import pytest

from seemp_studio.gui.shell._window import MainWindow
from seemp_studio.gui.widgets import ask
from tests.gui.user import User


@pytest.fixture
def user(qtbot, monkeypatch):
    window = MainWindow()
    made = User(qtbot, window)
    monkeypatch.setattr(ask, "choose", made.is_asked)
    for dialog in ("file_to_open", "file_to_save", "folder"):
        monkeypatch.setattr(ask, dialog, lambda *_: made.paths.pop(0))
    window.show()
    qtbot.waitExposed(window)
    window.activateWindow()
    yield made
    made.answers = ["Discard"]
    window.close()
    window.deleteLater()
    qtbot.wait(1)
