"""One editor for each kind of field."""

import base64

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QCompleter,
    QLabel,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QSizePolicy,
    QStyle,
    QStyleOptionButton,
    QStylePainter,
    QVBoxLayout,
    QWidget,
)

from seemp_studio.errors import InputError
from seemp_studio.gui.session import Place
from seemp_studio.gui.widgets import Button, ComboBox, ask, button, follow_cursor, plain_symbols, show_if, strip
from seemp_studio.model.fields import Kind, Section, Spec
from seemp_studio.model.pictures import read_picture
from seemp_studio.model.values import shown

_NEEDED = "Needed"
_HISTORY_KEYS = (QKeySequence.StandardKey.Undo, QKeySequence.StandardKey.Redo)


def is_history_key(event: QEvent) -> bool:
    """Undo and redo belong to the whole project, not to one box of text."""
    return (
        isinstance(event, QKeyEvent)
        and event.type() is QEvent.Type.ShortcutOverride
        and any(map(event.matches, _HISTORY_KEYS))
    )


def _is_the_windows_key(event: QEvent) -> bool:
    """On Linux, a box of text would also take Ctrl+E and Ctrl+K, for the end of its line."""
    return is_history_key(event) or (
        isinstance(event, QKeyEvent)
        and event.type() is QEvent.Type.ShortcutOverride
        and event.key() in (Qt.Key.Key_E, Qt.Key.Key_K)
        and event.modifiers() == Qt.KeyboardModifier.ControlModifier
    )


class LineEditor(QLineEdit):
    def __init__(self, place: Place, spec: Spec) -> None:
        super().__init__()
        self._place, self._latest = place, ""
        self.textEdited.connect(lambda text: place.editing.type_in(place.path, text, self))
        self.editingFinished.connect(self._tidy)
        if spec.kind is not Kind.TEXT:
            self.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 14)
        if spec.kind is Kind.DATE:
            self.setPlaceholderText("yyyy-mm-dd")
        if spec.options:
            completer = QCompleter([option.label for option in spec.options], self)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.activated.connect(lambda text: place.editing.type_in(place.path, text, self))
            self.setCompleter(completer)

    def event(self, event: QEvent) -> bool:
        return False if _is_the_windows_key(event) else super().event(event)

    def show_value(self, section: Section, name: str) -> None:
        self._latest = shown(section, name)
        if self._place.editing.source is not self:
            self._tidy()

    def _tidy(self) -> None:
        """Show the value as it was understood."""
        if self.text() != self._latest:
            self.setText(self._latest)
            self.setCursorPosition(len(self._latest) if self.hasFocus() else 0)


class TextBox(QPlainTextEdit):
    """As tall as its text."""

    def __init__(self) -> None:
        super().__init__(tabChangesFocus=True, undoRedoEnabled=False)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.filling = False
        self.cursorPositionChanged.connect(lambda: follow_cursor(self, self.cursorRect))
        self.document().documentLayout().documentSizeChanged.connect(lambda _: self.updateGeometry())

    def event(self, event: QEvent) -> bool:
        return False if _is_the_windows_key(event) else super().event(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        metrics, room = self.fontMetrics(), max(self.viewport().width() - 12, 120)
        height = metrics.boundingRect(0, 0, room, 0, Qt.TextFlag.TextWordWrap, self.toPlainText()[:6000] + " ").height()
        return QSize(200, min(max(height, 2 * metrics.height()), 24 * metrics.height()) + 22)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, self.sizeHint().height())

    def fill(self, text: str) -> None:
        if self.toPlainText() != text:
            self.filling = True
            self.setPlainText(text)
            self.filling = False
            self.updateGeometry()


class ProseEditor(TextBox):
    def __init__(self, place: Place, spec: Spec) -> None:
        super().__init__()
        self._place = place
        self.textChanged.connect(self._typed)

    def _typed(self) -> None:
        if not self.filling:
            self._place.editing.type_in(self._place.path, self.toPlainText(), self)

    def show_value(self, section: Section, name: str) -> None:
        if self._place.editing.source is not self:
            self.fill(shown(section, name))


class FlagEditor(QCheckBox):
    def __init__(self, place: Place, spec: Spec) -> None:
        super().__init__(plain_symbols(spec.label))
        self.clicked.connect(lambda checked: place.editing.put(place.path, checked))

    def show_value(self, section: Section, name: str) -> None:
        self.setChecked(getattr(section, name))


class ChoiceEditor(ComboBox):
    def __init__(self, place: Place, spec: Spec) -> None:
        super().__init__()
        self._options = spec.options
        self.setPlaceholderText("Choose…")
        self.addItems([plain_symbols(option.label) for option in spec.options])
        self.activated.connect(lambda row: place.editing.put(place.path, spec.options[row]))

    def show_value(self, section: Section, name: str) -> None:
        value = getattr(section, name)
        self.setCurrentIndex(
            self._options.index(value) if value in self._options and name not in section.unread else -1
        )


class _Ticks(QMenu):
    """It stays open while its entries are ticked, since most answers take more than one."""

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if action := self.actionAt(event.position().toPoint()):
            action.trigger()
        else:
            super().mouseReleaseEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self.activeAction():
            self.activeAction().trigger()
        else:
            super().keyPressEvent(event)


class ChoicesEditor(Button):
    def __init__(self, place: Place, spec: Spec) -> None:
        super().__init__()
        self._place, self._options = place, spec.options
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setProperty("kind", "choices")
        self.setMenu(_Ticks(self))
        for option in spec.options:
            action = self.menu().addAction(option.label)
            action.setCheckable(True)
            action.triggered.connect(self._chosen)

    def paintEvent(self, event: QPaintEvent) -> None:
        """Qt leaves out the padding of a button that has a menu."""
        option = QStyleOptionButton()
        self.initStyleOption(option)
        painter = QStylePainter(self)
        with painter:
            painter.drawControl(QStyle.ControlElement.CE_PushButtonBevel, option)
            room = self.rect().adjusted(9, 0, -22, 0)
            text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, room.width())
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, text)

    def _chosen(self) -> None:
        ticked = tuple(
            option for option, action in zip(self._options, self.menu().actions(), strict=True) if action.isChecked()
        )
        self._place.editing.put(self._place.path, ticked)

    def show_value(self, section: Section, name: str) -> None:
        chosen, text = getattr(section, name), shown(section, name)
        self.setText("None chosen" if not text else text if len(text) < 46 else f"{len(chosen)} chosen")
        for option, action in zip(self._options, self.menu().actions(), strict=True):
            action.setChecked(option in chosen)


class ImageEditor(QWidget):
    def __init__(self, place: Place, spec: Spec) -> None:
        super().__init__()
        self._place, self._shown, self._picture = place, "", QLabel()
        choose, self._remove = (
            button("Choose a picture…", self._choose),
            button("Remove", lambda: place.editing.put(place.path, "")),
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self._picture)
        layout.addLayout(strip(choose, self._remove))
        self.setFocusProxy(choose)

    def _choose(self) -> None:
        if path := ask.file_to_open(
            self, "Choose a picture", "Pictures (*.png *.jpg *.jpeg *.bmp *.gif *.tif *.tiff *.webp)"
        ):
            try:
                self._place.editing.put(self._place.path, read_picture(path))
            except InputError as error:
                ask.complain(self, str(error))

    def show_value(self, section: Section, name: str) -> None:
        stored = getattr(section, name)
        show_if(self._picture, stored)
        self._remove.setEnabled(bool(stored))
        if stored and stored is not self._shown:
            self._shown, pixmap = stored, QPixmap()
            try:
                pixmap.loadFromData(base64.b64decode(stored))
            except ValueError:
                self._picture.setText("The picture is damaged.")
            else:
                self._picture.setPixmap(
                    pixmap.scaled(
                        300, 170, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
                    )
                )


Editor = LineEditor | ProseEditor | FlagEditor | ChoiceEditor | ChoicesEditor | ImageEditor
_BY_KIND: dict[Kind, type[Editor]] = {
    Kind.PROSE: ProseEditor,
    Kind.FLAG: FlagEditor,
    Kind.CHOICE: ChoiceEditor,
    Kind.CHOICES: ChoicesEditor,
    Kind.IMAGE: ImageEditor,
}


def show_needed(editor: QWidget, needed: bool) -> None:
    """An empty box says so in a word, since its colour must not be the only sign."""
    if isinstance(editor, QLineEdit | QPlainTextEdit) and editor.placeholderText() in ("", _NEEDED):
        editor.setPlaceholderText(_NEEDED if needed else "")


def editor_for(place: Place, spec: Spec) -> Editor:
    return _BY_KIND.get(spec.kind, LineEditor)(place, spec)
