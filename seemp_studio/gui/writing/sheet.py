"""A text's blocks in a Qt document, and back."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from PySide6.QtCore import QUrl
from PySide6.QtGui import (
    QFont,
    QImage,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextImageFormat,
    QTextLength,
    QTextListFormat,
    QTextTable,
    QTextTableFormat,
)

from seemp_studio.authoring.text import (
    DEEPEST,
    Figure,
    Grid,
    Line,
    Piece,
    Span,
    Spans,
    grid_of,
    regular,
    tidied,
    words_of,
)
from seemp_studio.gui.widgets import theme, tooltip
from seemp_studio.gui.writing.pictures import field_image, figure_image, figure_key
from seemp_studio.review.live_fields import live_label

LINE_BREAK, OBJECT = "\u2028", "\ufffc"
_FIELD, _FIGURE = "field:", "figure:"
_Style, _Align = QTextListFormat.Style, QTextCharFormat.VerticalAlignment
_SCRIPTS = {"sub": _Align.AlignSubScript, "sup": _Align.AlignSuperScript, "": _Align.AlignNormal}
_NUMBERED = (_Style.ListDecimal, _Style.ListLowerAlpha)
_PARAGRAPH_GAP, _ITEM_GAP = 8, 4
_LEAST_COLUMN, _FIELD_COLUMN = 30, 50


def is_bold(style: QTextCharFormat) -> bool:
    return style.fontWeight() >= QFont.Weight.DemiBold


def char_format(span: Span, heading: int = 0) -> QTextCharFormat:
    """`heading` is the level of the heading that it stands in, from 1."""
    style = QTextCharFormat()
    style.setFontWeight(theme.font(bold=bool(span.bold or heading)).weight())
    style.setFontItalic(span.italic)
    style.setVerticalAlignment(_SCRIPTS[span.script])
    style.setFontPointSize(theme.font(theme.TITLE if heading == 1 else 1).pointSizeF())
    return style


def _block_format(line: Line, in_cell: bool = False) -> QTextBlockFormat:
    form = QTextBlockFormat()
    form.setHeadingLevel((line.depth + 1) * (line.kind == "heading"))
    form.setTopMargin(0 if in_cell else _ITEM_GAP if line.is_item else _PARAGRAPH_GAP + 4 * (line.kind == "heading"))
    return form


def _list_format(line: Line) -> QTextListFormat:
    form = QTextListFormat()
    form.setIndent(line.depth + 1)
    lettered = line.kind == "number" and line.depth % 2
    styles = _NUMBERED if line.kind == "number" else (_Style.ListDisc, _Style.ListCircle)
    form.setStyle(styles[line.depth % 2])
    form.setNumberPrefix("(" if lettered else "")
    form.setNumberSuffix(")" if lettered else ".")
    form.setStart(max(line.number, 1))
    return form


def form_of(block: QTextBlock) -> Line:
    """What kind of line a block is, without its text."""
    listed = block.textList()
    if listed is None:
        level = block.blockFormat().headingLevel()
        return Line((), "heading", level - 1) if level else Line(())
    form = listed.format()
    if form.style() in _NUMBERED:
        return Line((), "number", form.indent() - 1, form.start() + listed.itemNumber(block))
    return Line((), "bullet", form.indent() - 1)


def set_form(block: QTextBlock, line: Line) -> None:
    cursor, was_heading = QTextCursor(block), block.blockFormat().headingLevel()
    if listed := block.textList():
        listed.remove(block)
    form = _block_format(line, in_cell=cursor.currentTable() is not None)
    cursor.setBlockFormat(form)
    if line.is_item:
        cursor.createList(_list_format(line))
    if was_heading or form.headingLevel():
        look = char_format(Span(), form.headingLevel())
        cursor.setBlockCharFormat(look)
        for name in (QTextFormat.Property.FontItalic, QTextFormat.Property.TextVerticalAlignment):
            look.clearProperty(name)
        cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
        cursor.mergeCharFormat(look)


def blocks_of(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def join_lists(document: QTextDocument) -> None:
    """Qt counts each of its lists apart, so items that print as one list are put in one."""
    open_items: list[QTextBlock] = []
    for block in list(blocks_of(document)):
        line = form_of(block)
        if not line.is_item:
            open_items = []
            continue
        depth = min(line.depth, len(open_items), DEEPEST)
        before = open_items[depth] if depth < len(open_items) else None
        if before is not None and form_of(before).kind == line.kind:
            if before.blockFormat().objectIndex() != block.blockFormat().objectIndex():
                before.textList().add(block)
        elif depth != line.depth or (depth and line.number > 1):
            set_form(block, replace(line, depth=depth, number=1))
        open_items[depth:] = [block]


def _column_widths(grid: Grid) -> list[QTextLength]:
    """By the longest entry of each, with room for a live field."""
    needs = [
        max(
            _FIELD_COLUMN if any(span.field for cell in column for span in cell) else _LEAST_COLUMN,
            max(len(words_of(cell)) for cell in column) ** 0.8,
        )
        for column in zip(*grid.rows, strict=True)
    ]
    return [QTextLength(QTextLength.Type.PercentageLength, 100 * need / sum(needs)) for need in needs]


def rule_table(table: QTextTable) -> None:
    for row in range(table.rows()):
        for column in range(table.columns()):
            cell = table.cellAt(row, column)
            look = cell.format().toTableCellFormat()
            look.setBorder(1)
            look.setBorderStyle(QTextTableFormat.BorderStyle.BorderStyle_Solid)
            look.setBorderBrush(theme.colour("line"))
            look.setBackground(theme.colour("note_wash")) if row == 0 else look.clearBackground()
            cell.setFormat(look)


class Sheet:
    """`value` gives a live field's present value, or nothing while it is not known."""

    def __init__(self, document: QTextDocument, value: Callable[[str], str], ratio: Callable[[], float]) -> None:
        self._document, self._value, self._ratio = document, value, ratio
        self._figures: dict[str, Figure] = {}
        self._shown: dict[str, str] = {}
        document.setIndentWidth(24)

    @property
    def is_stale(self) -> bool:
        """Whether a live field has changed since it was drawn."""
        return any(self._value(key) != value for key, value in self._shown.items())

    def show(self, pieces: Sequence[Piece]) -> None:
        self._document.clear()
        self._figures, self._shown = {}, {}
        cursor = QTextCursor(self._document)
        cursor.beginEditBlock()
        cursor.setBlockFormat(_block_format(Line(())))
        self.insert(cursor, pieces)
        cursor.endEditBlock()

    def insert(self, cursor: QTextCursor, pieces: Sequence[Piece]) -> None:
        """At a cursor that stands in an empty block."""
        in_empty_block = True
        for piece in pieces:
            if isinstance(piece, Grid):
                self._insert_table(cursor, piece)
            else:
                line = piece if isinstance(piece, Line) else Line(())
                if not in_empty_block:
                    cursor.insertBlock(QTextBlockFormat(), char_format(Span()))
                set_form(cursor.block(), line)
                self.insert_spans(cursor, line.spans)
                if isinstance(piece, Figure):
                    self.insert_figure(cursor, piece)
            in_empty_block = isinstance(piece, Grid)
        join_lists(self._document)

    def insert_spans(self, cursor: QTextCursor, spans: Spans, in_cell: bool = False) -> None:
        # A table that is still being inserted is not yet the cursor's.
        fills_cell = len(spans) == 1 and (in_cell or cursor.currentTable() is not None)
        for span in spans:
            style = char_format(span, cursor.blockFormat().headingLevel())
            if not span.field:
                cursor.insertText(span.text.replace("\n", LINE_BREAK), style)
                continue
            value = self._shown[span.field] = self._value(span.field)
            label = live_label(span.field)
            image = field_image(value or f"{label}?", bool(value), span.bold, self._ratio(), fills_cell)
            style.setToolTip(
                tooltip(f"{label}. It follows the ship's data." if value else f"{label} is not known yet.")
            )
            self._insert_image(cursor, f"{_FIELD}{span.field}/{span.bold:d}{fills_cell:d}", image, style)

    def insert_figure(self, cursor: QTextCursor, figure: Figure) -> None:
        name = _FIGURE + figure_key(figure)
        self._figures[name] = figure
        self._insert_image(cursor, name, figure_image(figure, self._ratio()), char_format(Span()))

    def _insert_image(self, cursor: QTextCursor, name: str, image: QImage, style: QTextCharFormat) -> None:
        self._document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
        style.setObjectType(QTextFormat.ObjectTypes.ImageObject)
        form: QTextImageFormat = style.toImageFormat()
        form.setName(name)
        form.setWidth(image.deviceIndependentSize().width())
        form.setHeight(image.deviceIndependentSize().height())
        form.setVerticalAlignment(_Align.AlignBaseline if name.startswith(_FIELD) else _Align.AlignNormal)
        cursor.insertImage(form)

    def _insert_table(self, cursor: QTextCursor, grid: Grid) -> None:
        form = QTextTableFormat()
        form.setWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
        form.setBorder(1)
        form.setBorderCollapse(True)
        form.setBorderBrush(theme.colour("line"))
        form.setCellPadding(5)
        form.setCellSpacing(0)
        form.setTopMargin(_PARAGRAPH_GAP)
        form.setBottomMargin(_PARAGRAPH_GAP)
        form.setColumnWidthConstraints(_column_widths(grid))
        table = cursor.insertTable(len(grid.rows), len(grid.rows[0]), form)
        for row, cells in enumerate(grid.rows):
            for column, spans in enumerate(cells):
                self.insert_spans(table.cellAt(row, column).firstCursorPosition(), spans, in_cell=True)
        rule_table(table)
        cursor.setPosition(table.lastPosition() + 1)
        set_form(cursor.block(), Line(()))

    def figure_in(self, style: QTextCharFormat) -> Figure | None:
        return self._figures.get(style.toImageFormat().name()) if style.isImageFormat() else None

    def pieces(self, start: int = 0, end: int | None = None) -> list[Piece]:
        """All, or those between two positions. A table of which more than one cell is taken comes whole."""
        end = self._document.characterCount() if end is None else end
        found: list[Piece] = []
        table_end = -1
        for block in blocks_of(self._document):
            if block.position() <= table_end or block.position() + block.length() <= start or block.position() > end:
                continue
            table = QTextCursor(block).currentTable()
            if table is not None and not _within_one_cell(table, start, end):
                found.append(self._grid(table))
                table_end = table.lastPosition()
            else:
                inside = list(self._inline(block, start, end))
                found.append(replace(form_of(block), spans=tuple(one for one in inside if isinstance(one, Span))))
                found += [one for one in inside if isinstance(one, Figure)]
        return regular(found)

    def _grid(self, table: QTextTable) -> Grid:
        def spans(row: int, column: int) -> Iterator[Span]:
            cell = table.cellAt(row, column)
            block = self._document.findBlock(cell.firstPosition())
            while block.isValid() and block.position() <= cell.lastPosition():
                yield from (one for one in self._inline(block, 0, cell.lastPosition()) if isinstance(one, Span))
                yield Span("\n")
                block = block.next()

        return grid_of([tidied(spans(row, column)) for column in range(table.columns())] for row in range(table.rows()))

    def _inline(self, block: QTextBlock, start: int, end: int) -> Iterator[Span | Figure]:
        # Qt counts positions in UTF-16 units.
        units, heading = block.text().encode("utf-16-le", "surrogatepass"), block.blockFormat().headingLevel()
        for part in block.textFormats():
            first = max(part.start, start - block.position())
            last = max(min(part.start + part.length, end - block.position()), first)
            text, style = units[2 * first : 2 * last].decode("utf-16-le", "replace"), part.format
            span = Span("", is_bold(style) and not heading, style.fontItalic())
            name = style.toImageFormat().name() if style.isImageFormat() else ""
            if figure := self.figure_in(style):
                yield from [figure] * text.count(OBJECT)
            elif name.startswith(_FIELD):
                yield from [span._replace(field=name.removeprefix(_FIELD).partition("/")[0])] * text.count(OBJECT)
            else:
                script = next((key for key, align in _SCRIPTS.items() if align == style.verticalAlignment()), "")
                yield span._replace(text=text.replace(LINE_BREAK, "\n").replace(OBJECT, ""), script=script)


def _within_one_cell(table: QTextTable, start: int, end: int) -> bool:
    first = table.cellAt(start)
    return first.isValid() and first.firstPosition() <= start and end <= first.lastPosition()
