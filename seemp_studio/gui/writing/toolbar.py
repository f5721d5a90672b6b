"""The buttons above a formatted text."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QKeyEvent, QResizeEvent, QTextCursor
from PySide6.QtWidgets import QHBoxLayout, QMenu, QToolButton, QWidget

from seemp_studio.authoring.pasted import figure_of
from seemp_studio.authoring.text import grid_of
from seemp_studio.errors import InputError
from seemp_studio.files import read_file
from seemp_studio.gui.widgets import ask, is_enter, theme, tooltip
from seemp_studio.gui.writing.editor import TextEditor
from seemp_studio.gui.writing.sheet import is_bold
from seemp_studio.model.pictures import LIMIT_MB
from seemp_studio.review.live_fields import FIELDS, GROUPS

_PICTURES = "Pictures (*.png *.jpg *.jpeg *.bmp *.gif *.tif *.tiff *.webp)"
_TABLE_CHANGES = {
    "Insert a row above": "row above",
    "Insert a row below": "row below",
    "Insert a column at the left": "column left",
    "Insert a column at the right": "column right",
    "Remove the row": "remove row",
    "Remove the column": "remove column",
    "Remove the table": "remove table",
}
_LONGEST_VALUE = 40


class Tool(QToolButton):
    def __init__(self, text: str, name: str, tip: str = "") -> None:
        super().__init__()
        self.setText(text)
        self.setProperty("kind", "tool")
        self.setAccessibleName(name)
        self.setToolTip(tooltip(tip or name))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def offer(self, fill: Callable[[QMenu], None]) -> None:
        """A menu that is filled each time it opens."""
        menu = QMenu(self)

        def refill() -> None:
            menu.clear()
            fill(menu)

        menu.aboutToShow.connect(refill)
        self.setMenu(menu)
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_enter(event):
            self.click()
        else:
            super().keyPressEvent(event)


def add_command(menu: QMenu, title: str, action: Callable[[], object]) -> None:
    menu.addAction(title.replace("&", "&&")).triggered.connect(lambda: action())


class Toolbar(QWidget):
    def __init__(self, editor: TextEditor, value: Callable[[str], str]) -> None:
        super().__init__()
        self._editor, self._value, self._row = editor, value, QHBoxLayout(self)
        self._row.setContentsMargins(0, 0, 0, 0)
        self._row.setSpacing(0)
        self.bold = self._tool("B", "Bold", editor.toggle_bold, "Bold (Ctrl+B)")
        self.italic = self._tool("I", "Italic", editor.toggle_italic, "Italic (Ctrl+I)")
        self.bold.setFont(theme.font(bold=True))
        slanted = theme.font()
        slanted.setItalic(True)
        self.italic.setFont(slanted)
        self.lines = {
            "heading": self._tool("Heading", "Subheading", partial(editor.toggle_line, "heading")),
            "bullet": self._tool("• List", "List with bullets", partial(editor.toggle_line, "bullet")),
            "number": self._tool("1. List", "Numbered list", partial(editor.toggle_line, "number")),
        }
        self.outdent = self._tool("", "Up a level", partial(editor.indent, -1), "Up a level (Shift+Tab in a list)")
        self.indent = self._tool("", "Down a level", partial(editor.indent, 1), "Down a level (Tab in a list)")
        self.outdent.setIcon(theme.icon("outdent"))
        self.indent.setIcon(theme.icon("indent"))
        self.table = Tool("Table", "Table", "Insert a table, or change the one that the cursor is in")
        self.table.offer(self._offer_tables)
        self._row.addWidget(self.table)
        self.picture = self._tool("Picture", "Picture", self._picture, "Insert a picture, or give one its caption")
        self.figure = Tool("Ship's figure ▾", "Ship's figure", "Insert a fact or figure that follows the ship's data")
        self.figure.offer(self._offer_fields)
        self._row.addWidget(self.figure)
        self._row.addStretch(1)
        self._full = {tool: tool.text() for tool in (self.lines["heading"], self.figure)}
        self._full_width = 0
        self.setMinimumWidth(200)
        for tool in (self.bold, self.italic, *self.lines.values()):
            tool.setCheckable(True)
        editor.cursorPositionChanged.connect(self._follow)
        editor.currentCharFormatChanged.connect(lambda _: self._follow())

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Beside the preview there is room for signs, but not for words."""
        self._full_width = self._full_width or self._row.sizeHint().width()
        narrow = self.width() < self._full_width
        icons = {self.lines["bullet"]: "list", self.lines["number"]: "numbered", self.table: "table"}
        icons[self.picture] = "picture"
        for tool, icon in icons.items():
            tool.setIcon(theme.icon(icon) if narrow else QIcon())
        for tool, short in ((self.lines["heading"], "H"), (self.figure, "Figure ▾")):
            tool.setText(short if narrow else self._full[tool])

    def _tool(self, text: str, name: str, action: Callable[[], object], tip: str = "") -> Tool:
        tool = Tool(text, name, tip)
        tool.clicked.connect(lambda: self._do(action))
        self._row.addWidget(tool)
        return tool

    def _do(self, action: Callable[[], object]) -> None:
        action()
        self._editor.setFocus()
        self._follow()

    def _follow(self) -> None:
        style, line = self._editor.currentCharFormat(), self._editor.line
        self.bold.setChecked(is_bold(style) and line.kind != "heading")
        self.italic.setChecked(style.fontItalic())
        for kind, tool in self.lines.items():
            tool.setChecked(line.kind == kind)

    def _offer_tables(self, menu: QMenu) -> None:
        if self._editor.textCursor().currentTable() is None:
            for columns in range(2, 6):
                add_command(menu, f"{columns} columns", partial(self._do, partial(self._new_table, columns)))
        else:
            for title, change in _TABLE_CHANGES.items():
                add_command(menu, title, partial(self._do, partial(self._editor.change_table, change)))

    def _new_table(self, columns: int) -> None:
        self._editor.insert_pieces([grid_of([[()] * columns] * 2)])
        self._editor.moveCursor(QTextCursor.MoveOperation.PreviousCharacter)
        self._editor.setTextCursor(self._editor.textCursor().currentTable().cellAt(0, 0).firstCursorPosition())

    def _offer_fields(self, menu: QMenu) -> None:
        groups = {group: menu.addMenu(title) for group, title in GROUPS.items()}
        for key, field in FIELDS.items():
            title = f"{field.label}\t{self._value(key)[:_LONGEST_VALUE] or 'not known'}"
            add_command(
                groups[key.partition(".")[0]], title, partial(self._do, partial(self._editor.insert_field, key))
            )

    def _picture(self) -> None:
        if self._editor.picture_at_cursor():
            self._editor.edit_caption()
        elif path := ask.file_to_open(self, "Insert a picture", _PICTURES):
            try:
                self._editor.insert_pieces([figure_of(read_file(path, LIMIT_MB), path.name)])
            except InputError as error:
                ask.complain(self, str(error))
