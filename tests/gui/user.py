"""Working the window through its real widgets."""

import warnings
from functools import reduce
from operator import or_

from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

from seemp_studio.gui.forms.form import Field
from seemp_studio.gui.forms.grid import Grid
from seemp_studio.gui.widgets._look import plain_symbols
from tests.ships import example_path

CTRL = Qt.KeyboardModifier.ControlModifier
SHIFT = Qt.KeyboardModifier.ShiftModifier


class User:
    """`answers` and `paths` are what the next questions and file dialogs get; `told` is what the program said."""

    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        self.answers, self.paths, self.told = [], [], []

    def is_asked(self, parent, text, *answers, icon=None):
        self.told.append(text)
        return self.answers.pop(0) if self.answers and self.answers[0] in answers else answers[-1]

    @property
    def ship(self):
        return self.window.workspace

    @property
    def project(self):
        return self.ship.session.project

    def opens(self, name="imo-sample"):
        self.window.open_example(example_path(name))
        return self.ship

    def field(self, path):
        self.ship.go_to(path)
        return next(field for field in self.ship.page.findChildren(Field) if field.place.path == path)

    def grid(self, path):
        self.ship.go_to(path)
        return next(grid for grid in self.ship.page.findChildren(Grid) if grid.model.place.path == path)

    def types(self, **entries):
        """Paths are written with two underscores for each dot."""
        for path, text in entries.items():
            editor = self.field(path.replace("__", ".")).editor
            editor.selectAll()
            self.qtbot.keyClick(editor, Qt.Key.Key_Delete)
            self.qtbot.keyClicks(editor, text)
        self.qtbot.waitUntil(lambda: self.ship.session.is_reviewed)

    def presses(self, key, *held):
        """Through the window, so that shortcuts count."""
        modifiers = reduce(or_, held, Qt.KeyboardModifier.NoModifier)
        key = Qt.Key.Key_Backtab if key == Qt.Key.Key_Tab and SHIFT in held else key
        QTest.keyClick(QApplication.activeWindow().windowHandle(), key, modifiers)

    def settles(self):
        """Until the findings are in, and each of the nested layouts has had its turn."""
        self.qtbot.waitUntil(lambda: self.ship is None or self.ship.session.is_reviewed)
        for _ in range(12):
            QApplication.processEvents()

    def picks(self, path, option):
        self.selects(self.field(path).editor, plain_symbols(option.label))

    def selects(self, box, text):
        row = box.findText(text, Qt.MatchFlag.MatchStartsWith)
        assert row >= 0, text
        box.setCurrentIndex(row)
        box.activated.emit(row)

    def clicks(self, button, inside=None):
        if isinstance(button, str):
            buttons = (inside or self.ship.page).findChildren(QPushButton)
            button = next(one for one in buttons if button in (one.text(), one.accessibleName()) and one.isVisible())
        assert button.isEnabled()
        button.click()

    def pastes(self, path, text):
        view = self.grid(path).view
        QGuiApplication.clipboard().setText(text)
        view.setCurrentIndex(view.model().index(0, 0))
        self.qtbot.keyClick(view, Qt.Key.Key_V, CTRL)

    def drops(self, path, onto=None):
        at = onto.mapTo(self.window, onto.rect().center()) if onto else QPoint(300, 300)
        files = QMimeData()
        files.setUrls([QUrl.fromLocalFile(str(path))])
        held = Qt.DropAction.CopyAction, files, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            # Qt 6.8 takes a QPoint alone, which later versions frown on.
            entering = QDragEnterEvent(at, *held)
        for event in (entering, QDropEvent(QPointF(at), *held)):
            QApplication.sendEvent(self.window.windowHandle(), event)

    def in_dialog(self, kind, action):
        """Act in the next dialog of this kind, once it waits for the user."""

        def look():
            dialog = QApplication.activeModalWidget()
            if not isinstance(dialog, kind):
                QTimer.singleShot(10, self.window, look)
                return
            try:
                action(dialog)
            finally:
                if dialog.isVisible():
                    dialog.reject()

        QTimer.singleShot(0, self.window, look)
