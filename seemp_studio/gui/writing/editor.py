"""The editor of a formatted text. It shows formatting as it prints, and answers to Word's keys."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Literal

from PySide6.QtCore import QBuffer, QEvent, QMimeData, QSize, Qt, Signal
from PySide6.QtGui import QImage, QKeyEvent, QMouseEvent, QTextBlock, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QInputDialog, QSizePolicy, QTextEdit

from seemp_studio.authoring.pasted import Brought, figure_of, from_html, from_plain_text, in_one_cell
from seemp_studio.authoring.reading import read, with_spans
from seemp_studio.authoring.text import DEEPEST, Figure, Line, Piece, Span, Spans, written
from seemp_studio.errors import InputError
from seemp_studio.files import read_file
from seemp_studio.gui.forms.editors import is_history_key
from seemp_studio.gui.widgets import TAKES_PICTURES, are_pictures, ask, files_in, follow_cursor, theme
from seemp_studio.gui.writing.sheet import Sheet, char_format, form_of, is_bold, join_lists, rule_table, set_form
from seemp_studio.model.numbers import counted
from seemp_studio.model.pictures import LIMIT_MB

LineKind = Literal["paragraph", "heading", "bullet", "number"]
_OWN_FORMAT = "application/x-seemp-studio-text"
_Key, _Move = Qt.Key, QTextCursor.MoveOperation
# What starts a list or a heading when a space is typed after it.
_TYPED_STARTS: dict[str, LineKind] = {"-": "bullet", "*": "bullet", "•": "bullet", "1.": "number", "1)": "number"}
_ARROWS = (_Key.Key_Left, _Key.Key_Right, _Key.Key_Up, _Key.Key_Down, _Key.Key_Home, _Key.Key_End)
_LEAST_LINES = 4


class TextEditor(QTextEdit):
    """As tall as its text. `paused` marks where one step for Undo ends and the next begins."""

    edited = Signal(str)
    paused = Signal()

    def __init__(self, value: Callable[[str], str], read_only: bool = False) -> None:
        super().__init__(undoRedoEnabled=False, tabChangesFocus=True, readOnly=read_only)
        self._value, self._text, self._quiet = value, "", False
        self.sheet = Sheet(self.document(), value, self.devicePixelRatioF)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setProperty(TAKES_PICTURES, not read_only)
        self.document().setDocumentMargin(8)
        self.document().documentLayout().documentSizeChanged.connect(lambda _: self.updateGeometry())
        self.cursorPositionChanged.connect(lambda: follow_cursor(self, self.cursorRect))
        self.textChanged.connect(self._announce)

    def sizeHint(self) -> QSize:
        height = max(self.document().size().height(), _LEAST_LINES * self.fontMetrics().height())
        return QSize(200, round(height) + 2 * self.frameWidth() + 2)

    def minimumSizeHint(self) -> QSize:
        return QSize(120, self.sizeHint().height())

    def fill(self, text: str, again: bool = False) -> None:
        if text == self._text and not again and not self.sheet.is_stale:
            return
        self._text, self._quiet, position = text, True, self.textCursor().position()
        try:
            self.sheet.show(read(text))
        finally:
            self._quiet = False
        cursor = self.textCursor()
        cursor.setPosition(min(position, self.document().characterCount() - 1))
        self.setTextCursor(cursor)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() is QEvent.Type.PaletteChange and self.isVisible():
            self.fill(self._text, again=True)

    def _announce(self) -> None:
        if self._quiet:
            return
        text = written(self.sheet.pieces())
        # A space at the end of a line changes nothing that prints, so a standard text stays the standard one.
        if text != written(read(self._text)):
            self._text = text
            self.edited.emit(text)

    @contextmanager
    def step(self) -> Iterator[QTextCursor]:
        """Changes that are undone together. The editor goes on from where the cursor is left."""
        self.paused.emit()
        cursor, self._quiet = self.textCursor(), True
        cursor.beginEditBlock()
        try:
            yield cursor
            join_lists(self.document())
        finally:
            cursor.endEditBlock()
            self._quiet = False
        self.setTextCursor(cursor)
        self._announce()
        self.paused.emit()

    @property
    def line(self) -> Line:
        """The kind of line that the cursor is in."""
        return form_of(self.textCursor().block())

    def _selected_blocks(self, cursor: QTextCursor) -> Iterator[QTextBlock]:
        block = self.document().findBlock(cursor.selectionStart())
        while block.isValid() and block.position() <= max(cursor.selectionEnd() - 1, cursor.selectionStart()):
            if QTextCursor(block).currentTable() is None:
                yield block
            block = block.next()

    def toggle_bold(self) -> None:
        style = QTextCharFormat()
        style.setFontWeight(theme.font(bold=not is_bold(self.currentCharFormat())).weight())
        self._restyle(style)

    def toggle_italic(self) -> None:
        style = QTextCharFormat()
        style.setFontItalic(not self.currentCharFormat().fontItalic())
        self._restyle(style)

    def _restyle(self, style: QTextCharFormat) -> None:
        word = self.textCursor()
        if not word.hasSelection():
            word.select(QTextCursor.SelectionType.WordUnderCursor)
            # At the edge of a word it is what comes next that changes.
            if not word.selectionStart() < self.textCursor().position() < word.selectionEnd():
                word.clearSelection()
        with self.step():
            word.mergeCharFormat(style)
        if not self.textCursor().hasSelection():
            self.mergeCurrentCharFormat(style)

    def toggle_line(self, kind: LineKind) -> None:
        wanted = "paragraph" if self.line.kind == kind else kind
        with self.step() as cursor:
            for block in list(self._selected_blocks(cursor)):
                was = form_of(block)
                set_form(block, Line((), wanted, was.depth if was.is_item and wanted in ("bullet", "number") else 0))

    def indent(self, steps: int) -> None:
        """A list item or a heading goes a level down or up; an item at the top becomes a paragraph."""
        with self.step() as cursor:
            for block in list(self._selected_blocks(cursor)):
                line = form_of(block)
                depth = min(line.depth + steps, DEEPEST if line.is_item else 1)
                if line.is_item and depth < 0:
                    set_form(block, Line(()))
                elif line.kind != "paragraph":
                    set_form(block, replace(line, kind=_kind_at(block, line, depth), depth=max(depth, 0), number=1))

    def insert_pieces(self, pieces: Sequence[Piece]) -> None:
        """A single paragraph goes into the line that the cursor is in."""
        with self.step() as cursor:
            cursor.removeSelectedText()
            first, table = pieces[0], cursor.currentTable()
            if len(pieces) == 1 and isinstance(first, Line) and (first.kind == "paragraph" or cursor.block().text()):
                self.sheet.insert_spans(cursor, first.spans)
                return
            if table is not None and all(isinstance(piece, Line) for piece in pieces):
                self.sheet.insert_spans(cursor, in_one_cell(pieces))
                return
            if table is not None:
                cursor.setPosition(table.lastPosition() + 1)
            if not cursor.atBlockEnd():
                cursor.insertBlock()
                cursor.movePosition(_Move.PreviousCharacter)
            if cursor.block().text():
                cursor.insertBlock()
            set_form(cursor.block(), Line(()))
            self.sheet.insert(cursor, pieces)

    def insert_field(self, key: str) -> None:
        self.insert_pieces([Line((Span(field=key, bold=is_bold(self.currentCharFormat())),))])

    def change_table(self, change: str) -> None:
        with self.step() as cursor:
            table = cursor.currentTable()
            cell = table.cellAt(cursor)
            row, column, rows, columns = cell.row(), cell.column(), table.rows(), table.columns()
            if change == "remove table" or (change, 1) in (("remove row", rows), ("remove column", columns)):
                table.removeRows(0, rows)
                return
            if change.startswith("remove"):
                table.removeRows(row, 1) if change == "remove row" else table.removeColumns(column, 1)
            elif change.startswith("row"):
                table.insertRows(row := row + (change == "row below"), 1)
                cursor.setPosition(table.cellAt(row, 0).firstPosition())
            else:
                table.insertColumns(column + (change == "column right"), 1)
            if table.columns() != columns:
                form = table.format()
                form.clearColumnWidthConstraints()
                table.setFormat(form)
            rule_table(table)

    def event(self, event: QEvent) -> bool:
        if is_history_key(event):
            return False
        if isinstance(event, QKeyEvent):
            command = self._command(event)
            if event.type() is QEvent.Type.ShortcutOverride and (command or _is_control(event, _Key.Key_E, _Key.Key_K)):
                # Ctrl+I is italics here, and Ctrl+E and Ctrl+K stay the window's.
                event.setAccepted(command is not None)
                return command is not None
            if event.type() is QEvent.Type.KeyPress and command:
                command()
                return True
        return super().event(event)

    def _command(self, event: QKeyEvent) -> Callable[[], object] | None:
        if self.isReadOnly():
            return None
        if _is_control(event, _Key.Key_B, _Key.Key_I):
            return self.toggle_bold if event.key() == _Key.Key_B else self.toggle_italic
        key, cursor, line = event.key(), self.textCursor(), self.line
        if event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier):
            return None
        if key in (_Key.Key_Tab, _Key.Key_Backtab):
            steps = 1 if key == _Key.Key_Tab else -1
            if cursor.currentTable() is not None:
                return self._cell_step(steps)
            # Elsewhere Tab leaves the editor, so that the keyboard is never caught in it.
            at_start = cursor.atBlockStart() and cursor.position() > 0
            return (lambda: self.indent(steps)) if line.is_item and at_start and self._can_indent(steps) else None
        if cursor.hasSelection() or cursor.currentTable() is not None:
            return None
        if key in (_Key.Key_Return, _Key.Key_Enter) and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            return (lambda: self.indent(-1)) if line.is_item and not cursor.block().text() else self._new_line
        if key == _Key.Key_Backspace and cursor.atBlockStart() and line.kind != "paragraph":
            return lambda: self.toggle_line(line.kind)
        typed = cursor.block().text()[: cursor.positionInBlock()]
        if key == _Key.Key_Space and line.kind == "paragraph" and typed in _TYPED_STARTS:
            return lambda: self._start_list(_TYPED_STARTS[typed])
        return None

    def _can_indent(self, steps: int) -> bool:
        line, above = self.line, form_of(self.textCursor().block().previous())
        return line.depth > 0 if steps < 0 else above.is_item and line.depth <= above.depth and line.depth < DEEPEST

    def _cell_step(self, steps: int) -> Callable[[], object] | None:
        """Past the last cell Tab adds a row, unless the last row is still empty."""
        cursor = self.textCursor()
        table = cursor.currentTable()
        if cursor.movePosition(_Move.NextCell if steps > 0 else _Move.PreviousCell):
            return lambda: self.setTextCursor(cursor)
        last_row = (table.cellAt(table.rows() - 1, column) for column in range(table.columns()))
        in_use = any(cell.lastPosition() > cell.firstPosition() for cell in last_row)
        return (lambda: self.change_table("row below")) if steps > 0 and in_use else None

    def _new_line(self) -> None:
        with self.step() as cursor:
            ends_heading = self.line.kind == "heading" and cursor.atBlockEnd()
            cursor.insertBlock()
            if ends_heading:
                set_form(cursor.block(), Line(()))
                cursor.setCharFormat(char_format(Span()))

    def _start_list(self, kind: LineKind) -> None:
        with self.step() as cursor:
            cursor.movePosition(_Move.StartOfBlock, QTextCursor.MoveMode.KeepAnchor)
            cursor.removeSelectedText()
            set_form(cursor.block(), Line((), kind))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        blocks = self.document().blockCount()
        # Text typed after a live field would take on its place in the line.
        if event.text() and self.textCursor().charFormat().isImageFormat() and not self.textCursor().hasSelection():
            style = self.textCursor().charFormat()
            span = Span(bold=is_bold(style), italic=style.fontItalic())
            self.setCurrentCharFormat(char_format(span, self.textCursor().blockFormat().headingLevel()))
        if self.textCursor().hasSelection() or event.key() in _ARROWS or self._starts_sentence(event):
            self.paused.emit()
        super().keyPressEvent(event)
        if self.document().blockCount() != blocks:
            with self.step():
                pass

    def _starts_sentence(self, event: QKeyEvent) -> bool:
        return event.text() == " " and self.document().characterAt(self.textCursor().position() - 1) == "."

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        super().mouseDoubleClickEvent(event)
        self.edit_caption()

    def picture_at_cursor(self) -> tuple[QTextCursor, Figure] | None:
        block = self.textCursor().block()
        for part in block.textFormats():
            if figure := self.sheet.figure_in(part.format):
                cursor = QTextCursor(block)
                cursor.setPosition(block.position() + part.start)
                cursor.movePosition(_Move.NextCharacter, QTextCursor.MoveMode.KeepAnchor)
                return cursor, figure
        return None

    def edit_caption(self) -> None:
        found = None if self.isReadOnly() else self.picture_at_cursor()
        if found is None:
            return
        place, figure = found
        caption, accepted = QInputDialog.getText(self, "Caption", "Printed under the picture:", text=figure.caption)
        if accepted:
            with self.step():
                place.removeSelectedText()
                self.sheet.insert_figure(place, replace(figure, caption=caption))

    def createMimeDataFromSelection(self) -> QMimeData:
        cursor, data = self.textCursor(), QMimeData()
        pieces = self.sheet.pieces(cursor.selectionStart(), cursor.selectionEnd())
        data.setData(_OWN_FORMAT, written(pieces).encode())
        # Other programs get the live fields' values.
        plain = TextEditor(self._value)
        plain.fill(written(with_spans(one, self._with_values) for one in pieces if not isinstance(one, Figure)))
        data.setText(plain.toPlainText())
        data.setHtml(plain.toHtml())
        plain.deleteLater()
        return data

    def _with_values(self, spans: Spans) -> Spans:
        return tuple(span._replace(text=self._value(span.field), field="") if span.field else span for span in spans)

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        return source.hasText() or source.hasHtml() or source.hasImage()

    def insertFromMimeData(self, source: QMimeData) -> None:
        try:
            brought = _brought(source)
        except InputError as error:
            ask.complain(self, str(error))
            return
        pieces, words = brought.pieces, source.text()
        if len(pieces) == 1 and isinstance(first := pieces[0], Line) and "\n" not in words:
            # Words pasted into a sentence keep the spaces around them.
            before, after = (Span(" " * edge.isspace()) for edge in (words[:1], words[-1:]))
            pieces = [replace(first, spans=(before, *first.spans, after))]
        if pieces:
            self.insert_pieces(pieces)
        if brought.lost_pictures:
            lost = counted(brought.lost_pictures, "picture")
            ask.inform(self, f"{lost} could not be pasted with the text. Copy a picture by itself, or use Picture.")


def _is_control(event: QKeyEvent, *keys: Qt.Key) -> bool:
    return event.modifiers() == Qt.KeyboardModifier.ControlModifier and event.key() in keys


def _kind_at(block: QTextBlock, line: Line, depth: int) -> LineKind:
    """An item that comes up a level joins the list that is there."""
    while depth < line.depth and line.is_item and (above := form_of(block := block.previous())).is_item:
        if above.depth == depth:
            return above.kind
    return line.kind


def _brought(source: QMimeData) -> Brought:
    if source.hasFormat(_OWN_FORMAT):
        return Brought(list(read(bytes(source.data(_OWN_FORMAT).data()).decode("utf-8", "replace"))))
    if are_pictures(paths := files_in(source)):
        return Brought([figure_of(read_file(path, LIMIT_MB), path.name) for path in paths])
    formatted = from_html(source.html()) if source.hasHtml() else Brought([])
    if formatted.pieces:
        return formatted
    if source.hasImage():
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        QImage(source.imageData()).save(buffer, "PNG")  # type: ignore[call-overload]
        return Brought([figure_of(bytes(buffer.data().data()), "The picture")])
    return replace(from_plain_text(source.text()), lost_pictures=formatted.lost_pictures)
