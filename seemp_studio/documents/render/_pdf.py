"""Writing the document tree as a PDF."""

import re
from collections.abc import Callable, Iterator
from io import BytesIO
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from reportlab import platypus, rl_config
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas

from seemp_studio import __version__
from seemp_studio.documents.layout import LEADING, Page, is_kept_whole, pdf_fonts, plain_page, tree
from seemp_studio.documents.layout.tree import INK, LOOKS, MARK, MUTED, RULE, SHADE
from seemp_studio.documents.render._pdf_flowables import ContentsLine, EquationBox, colour, header_and_footer, own_line

# The seven-bit encoding is slow, and makes the file larger.
rl_config.useA85 = 0

_PADDING = 4
_NUMBER_WIDTH = (0, 28, 32, 38)
# A table that may be split brings this much of itself along with its heading.
_BROUGHT_ALONG_PT = 75
_TALLER_IN_WORD = 1.1
# No line breaks between a number and its unit, or between a reference and its number.
_BINDING_UNIT = re.compile(r"(?<=\d) (?=(?:%|[mth]|kW|kn|knots|nm|rpm|GT)(?!\w))")
_BINDING_REFERENCE = re.compile(r"\b([Aa]nnex|[Ss]ection|[Pp]art|page|enclosure|regulation|Rec\.) (?=\d|[A-Z]{1,3}\b)")
_STEERING = (platypus.CondPageBreak, platypus.PageBreak, platypus.doctemplate.ActionFlowable)


class _Frame(platypus.Frame):  # type: ignore[misc]
    def __init__(self, left: float, bottom: float, width: float, height: float, draws_nothing: bool) -> None:
        super().__init__(left, bottom, width, height, 0, 0, 0, 0)
        self._draws_nothing = draws_nothing

    def add(self, flowable: Any, canv: Any, trySplit: int = 0) -> Any:
        if self._draws_nothing:
            flowable.drawOn = lambda *_, **__: None
        return super().add(flowable, canv, trySplit)


def write_pdf(document: tree.Document, warn: Callable[[str], None]) -> bytes:
    held, letterhead = document.letterhead, None
    if held.pdf:
        from seemp_studio.documents.letterhead.pdf_page import pdf_letterhead

        letterhead = pdf_letterhead(held.pdf, held.pdf_name)
    elif held.word:
        warn(f"The PDF files have no letterhead. Save {held.word_name} from Word as a PDF too, and give both.")
    page = letterhead.page if letterhead else plain_page(document.paper)
    writer = _Writer(document, _within_word_margins(page, document), has_letterhead=bool(letterhead))
    content = writer.write()
    if writer.unprintable:
        letters = " ".join(sorted(writer.unprintable)[:12])
        warn(f"The PDF cannot show these letters correctly: {letters}. Write them in Latin letters, or use the DOCX.")
    if letterhead is None:
        return content
    from seemp_studio.documents.letterhead.pdf_page import laid_over

    return laid_over(content, letterhead)


def _within_word_margins(page: Page, document: tree.Document) -> Page:
    """Where the letterhead is given in both forms, the text lines up with its header as it does in Word."""
    held = document.letterhead
    if not (held.pdf and held.word):
        return page
    from seemp_studio.documents.letterhead.word_file import word_letterhead

    word = word_letterhead(held.word, held.word_name).page(0)
    sides = ("left", "right", "top", "cover_top")
    narrowed = page._replace(**{side: max(getattr(page, side), getattr(word, side)) for side in sides})
    return narrowed if narrowed.has_room else page


class Pagination(NamedTuple):
    """The page of each heading by its anchor, the blocks that start a page by their place, and the number of pages."""

    pages: dict[str, int]
    starts: set[int]
    total: int


def paginate(document: tree.Document, page: Page, letter_width: float = 1) -> Pagination:
    """Where everything falls in Word, without drawing any of it. `letter_width` is its font's over Arial's."""
    writer = _Writer(document, page, is_for_word=True)
    writer.letter_width = letter_width
    writer.write()
    return writer.pagination


class _Writer:
    letter_width = 1.0

    def __init__(
        self, document: tree.Document, page: Page, has_letterhead: bool = False, is_for_word: bool = False
    ) -> None:
        self._document, self._page, self._width = document, page, page.text_width
        self._has_letterhead, self._is_for_word = has_letterhead, is_for_word
        self._pages: dict[str, int] = {}
        self._starts: set[int] = set()
        self._last_page = 0
        self._outline_level = -1
        self._has_parts = False
        self._styles: dict[tuple[str, float, bool], Any] = {}
        self.unprintable = pdf_fonts.unprintable(document.header + document.footer)

    @property
    def pagination(self) -> Pagination:
        return Pagination(self._pages, self._starts, self._last_page)

    def write(self) -> bytes:
        output, document, page = BytesIO(), self._document, self._page
        templates = [
            platypus.PageTemplate(
                name,
                [_Frame(page.left, bottom, self._width, page.height - top - bottom, self._is_for_word)],
                onPage=self._decorate,
                autoNextPageTemplate="later",
            )
            for name, top, bottom in (("cover", page.cover_top, page.cover_bottom), ("later", page.top, page.bottom))
        ]
        layout = platypus.BaseDocTemplate(
            output,
            pagesize=(page.width, page.height),
            pageTemplates=templates,
            title=f"{document.title}: {document.header}",
            author="",
            subject="",
            creator=f"SEEMP Studio {__version__}",
            initialFontName=pdf_fonts.face(),
            lang="en",
        )
        layout.afterFlowable = lambda flowable: self._placed(layout.canv, flowable, layout.frame)
        layout.build(self._story(), canvasmaker=self._canvas)
        return output.getvalue()

    def _canvas(self, *arguments: Any, **options: Any) -> Any:
        canvas = Canvas(*arguments, **options)
        save = canvas.save

        def fill_in_page_numbers() -> None:
            for anchor, text, size, shade in (
                ("total", canvas.getPageNumber() - 1, 8, MUTED),
                *((anchor, page, 9.5, INK) for anchor, page in self._pages.items()),
            ):
                canvas.beginForm(anchor, -40, -5, 40, 15)
                canvas.setFont(pdf_fonts.face(), size)
                canvas.setFillColor(colour(shade))
                (canvas.drawString if anchor == "total" else canvas.drawRightString)(0, 0, str(text))
                canvas.endForm()
            save()

        canvas.save = (lambda: None) if self._is_for_word else fill_in_page_numbers
        return canvas

    def _placed(self, canvas: Any, flowable: Any, frame: Any) -> None:
        if isinstance(flowable, _STEERING):
            return
        if canvas.getPageNumber() > self._last_page and hasattr(flowable, "block_place"):
            self._starts.add(flowable.block_place)
        self._last_page = canvas.getPageNumber()
        heading = getattr(flowable, "heading", None)
        if heading is None or heading.level > 2:
            return
        self._pages[heading.anchor] = canvas.getPageNumber()
        canvas.bookmarkHorizontalAbsolute(heading.anchor, frame._y + flowable.height + 20)
        self._has_parts |= heading.level == 0
        self._outline_level = min(heading.level - (not self._has_parts), self._outline_level + 1)
        canvas.addOutlineEntry(
            f"{heading.number} {tree.text_of(heading.runs)}".strip(), heading.anchor, self._outline_level
        )

    def _decorate(self, canvas: Any, _: Any) -> None:
        if self._is_for_word:
            return
        canvas.saveState()
        if canvas.getPageNumber() > 1:
            (own_line if self._has_letterhead else header_and_footer)(canvas, self._document, self._page)
        elif not self._has_letterhead:
            canvas.setFillColor(colour(self._document.colour))
            canvas.rect(0, self._page.height - 16, self._page.width, 16, stroke=0, fill=1)
        canvas.restoreState()

    def _style(self, look: str, indent: float = 0, right: bool = False) -> Any:
        if (look, indent, right) not in self._styles:
            own = LOOKS[look]
            font = pdf_fonts.face(own.bold)
            self._styles[look, indent, right] = ParagraphStyle(
                own.name, fontName=font, fontSize=own.size * self.letter_width,
                leading=LEADING * own.size, spaceBefore=own.before,
                spaceAfter=own.after, textColor=colour(own.colour or self._document.colour), leftIndent=indent,
                alignment=2 if right else 0, bulletFontName=font, bulletFontSize=own.size, allowWidows=0,
                bulletIndent=0 if look else max(indent - 18, 0),
            )  # fmt: skip
        return self._styles[look, indent, right]

    def _paragraph(
        self, runs: tree.Runs, look: str, indent: float = 0, bullet: str = "", right: bool = False, bold: bool = False
    ) -> Any:
        pieces = []
        for run in runs:
            self.unprintable |= pdf_fonts.unprintable(run.text)
            shade = f' backColor="#{MARK}"' if run.marked else ""
            for text, font in pdf_fonts.by_font(
                self._bound(run.text, look), pdf_fonts.face(bold or run.bold or LOOKS[look].bold, run.italic)
            ):
                piece = f'<font name="{font}"{shade}>{escape(text)}</font>'.replace("\n", "<br/>")
                script = f'<{run.script} rise="{0.25 * LOOKS[look].size}" size="{0.72 * LOOKS[look].size}">'
                pieces.append(f"{script}{piece}</{run.script}>" if run.script else piece)
        return platypus.Paragraph("".join(pieces), self._style(look, indent, right), bulletText=bullet or None)

    def _bound(self, text: str, look: str) -> str:
        """A narrow cell may have to break before a unit."""
        if self._is_for_word:
            return text
        text = _BINDING_REFERENCE.sub("\\1\u00a0", text)
        return text if look.endswith("cell") else _BINDING_UNIT.sub("\u00a0", text)

    def _story(self) -> list[Any]:
        story: list[Any] = []
        held: list[Any] = []
        for place, block in enumerate(self._document.blocks):
            if isinstance(block, tree.PageBreak) or (isinstance(block, tree.Heading) and block.level == 0):
                story += [*held, platypus.PageBreakIfNotEmpty()]
                held = []
            flowables = list(self._flowables(block))
            if flowables:
                flowables[0].block_place = place
            leads = (isinstance(block, tree.Paragraph) and LOOKS[block.look].keep) or (
                isinstance(block, tree.Equation) and block.stays_with_next
            )
            if leads or isinstance(block, tree.Heading):
                # The break that never happens keeps the gap after an equation the same as after any other.
                held += [*flowables, platypus.CondPageBreak(0)] if isinstance(block, tree.Equation) else flowables
            elif flowables:
                story += [
                    platypus.CondPageBreak(sum(map(self._height, held)) + self._start_of(block, flowables)),
                    *held,
                    *flowables,
                ]
                held = []
        return [*story, *held] or [platypus.Spacer(1, 1)]

    def _height(self, flowable: Any) -> float:
        return float(flowable.wrap(self._width, 1e6)[1] + flowable.getSpaceBefore() + flowable.getSpaceAfter())

    def _start_of(self, block: tree.Block, flowables: list[Any]) -> float:
        """How much of a block must fit on the page for it, and the headings before it, to start there."""
        if isinstance(block, tree.Picture | tree.Equation):
            return min(sum(map(self._height, flowables)), self._page.text_height - _BROUGHT_ALONG_PT)
        if isinstance(block, tree.Table):
            whole = self._height(flowables[0]) if is_kept_whole(block) else _BROUGHT_ALONG_PT
            return min(whole, self._page.text_height - _BROUGHT_ALONG_PT)
        return min(self._height(flowables[0]), 42)

    def _flowables(self, block: tree.Block) -> Iterator[Any]:
        if isinstance(block, tree.Paragraph):
            if block.look == "title":
                # Space before is dropped at the top of a page, and the title is often the first thing on it.
                yield platypus.Spacer(1, 1)
            yield self._paragraph(block.runs, block.look)
        elif isinstance(block, tree.Heading):
            paragraph = self._paragraph(block.runs, f"h{block.level}", _NUMBER_WIDTH[block.level], block.number)
            paragraph.heading = block
            yield paragraph
        elif isinstance(block, tree.Listing):
            for number, entry in enumerate(block.entries(), 1):
                paragraph = self._paragraph(entry.runs, "", 18 * (entry.depth + 1), entry.marker)
                paragraph.spaceAfter = 6 if number == len(block.items) else 2.5
                yield paragraph
        elif isinstance(block, tree.Table):
            yield self._table(block)
        elif isinstance(block, tree.Picture):
            size, side = self._page.size_of(block), "CENTER" if block.caption else "LEFT"
            picture = platypus.Image(BytesIO(block.content), *size, hAlign=side)
            picture.spaceBefore = picture.spaceAfter = 4
            yield picture
            if block.caption:
                yield self._paragraph(block.caption.runs, block.caption.look)
        elif isinstance(block, tree.Equation):
            yield EquationBox(block, self._page, _TALLER_IN_WORD if self._is_for_word else 1)
        elif isinstance(block, tree.Contents):
            yield self._paragraph([tree.Run("Contents")], "contents")
            yield from map(ContentsLine, self._document.outline)

    def _table(self, table: tree.Table) -> Any:
        look = "small-cell" if table.small else "cell"
        size, widths = LOOKS[look].size, [share * self._width for share in table.widths]
        padding = 2.5 if table.small else _PADDING
        whole = (0, 0), (-1, -1)
        commands: list[tuple[Any, ...]] = [
            ("FONT", *whole, pdf_fonts.face(), size, LEADING * size),
            ("TEXTCOLOR", *whole, colour(INK)),
            ("VALIGN", *whole, "TOP"),
            ("GRID", *whole, 0.4, colour(RULE)),
            *((f"{side}PADDING", *whole, padding) for side in ("LEFT", "RIGHT")),
            *((f"{side}PADDING", *whole, padding - 1.5) for side in ("TOP", "BOTTOM")),
        ]
        data: list[list[Any]] = [[""] * len(widths) for _ in table.rows]
        right_aligned = {cell.column for cell in table.rows[-1] if cell.numeric}
        commands += [("ALIGN", (column, 0), (column, -1), "RIGHT") for column in right_aligned]
        for number, row in enumerate(table.rows):
            for cell in row:
                area = (cell.column, number), (cell.column + cell.columns - 1, number + cell.rows - 1)
                text, room = (
                    tree.text_of(cell.runs),
                    sum(widths[cell.column : cell.column + cell.columns]) - 2 * padding,
                )
                in_header = number < table.header_rows
                # A plain string is ten times as quick as a paragraph, which matters in a year's log.
                plain = cell.runs in ([], [tree.Run(text)]) and text.isascii() and "\n" not in text and not in_header
                if (
                    plain
                    and cell.numeric == (cell.column in right_aligned)
                    and pdf_fonts.width(text, pdf_fonts.face(), size * self.letter_width) <= room
                ):
                    data[number][cell.column] = text
                else:
                    data[number][cell.column] = self._paragraph(cell.runs, look, right=cell.numeric, bold=in_header)
                if cell.heading:
                    commands.append(("BACKGROUND", *area, colour(SHADE)))
                if area[0] != area[1]:
                    commands.append(("SPAN", *area))
        # Only a row that could be taller than a page may be split.
        has_long_cell = any(
            len(tree.text_of(cell.runs)) > 6 * widths[cell.column] or tree.text_of(cell.runs).count("\n") > 30
            for row in table.rows
            for cell in row
        )
        return platypus.LongTable(
            data,
            widths,
            style=commands,
            repeatRows=table.header_rows,
            splitInRow=int(has_long_cell),
            spaceBefore=2,
            spaceAfter=9,
        )
