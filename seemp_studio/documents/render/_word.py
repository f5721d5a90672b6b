"""Writing the document tree as a DOCX with real Word styles."""

import math
from datetime import UTC, datetime
from io import BytesIO
from typing import TYPE_CHECKING, Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor

from seemp_studio import __version__
from seemp_studio.company import Letterhead
from seemp_studio.documents.layout import EQUATION_INDENT_PT, EQUATION_PT, LEADING, pdf_fonts, plain_page, tree
from seemp_studio.documents.layout.tree import ALERT, LOOKS, MUTED, RULE, Look, Run
from seemp_studio.documents.render import _word_xml as xml
from seemp_studio.documents.render._pdf import paginate
from seemp_studio.documents.render._pdf_flowables import fitted

if TYPE_CHECKING:
    from seemp_studio.documents.letterhead.word_file import WordLetterhead

# Liberation Sans, which the PDF embeds, has the same measures.
_FONT = "Arial"
_NUMBER_WIDTH = (0, 28, 32, 38)
_OTHER_LOOKS = (
    Look("Equation", EQUATION_PT, 0, 3),
    Look("Figure", 10, 4, 2, keep=True),
    Look("After Table", 3, 0, 0),
    Look("List Bullet", 10, 0, 2.5),
    Look("List Paragraph", 10, 0, 2.5),
    Look("Header", 8, 0, 0, colour=MUTED),
    Look("Footer", 8, 0, 0, colour=MUTED),
    Look("toc 1", 9.5, 2.4, 0),
    Look("toc 2", 9.5, 0, 0),
)
_HEADINGS = ("title", "company", "ship", "contents", "h0", "h1", "h2", "h3")
# Headings 1 and 2, and the parts and annexes by their outline level. No list of styles, whose separator is local.
_CONTENTS = r'TOC \o "1-2" \h \z \u'
_OWN_LINE_PT = 17
# The width of English text in a font, by how its name begins, over that in Arial.
_LETTER_WIDTHS = {
    ("arial narrow", "garamond", "times", "calibri", "carlito", "liberation serif"): 0.96,
    ("arial", "helvetica", "liberation sans", "aptos", "cambria"): 1,
    ("verdana", "dejavu", "century gothic", "montserrat", "bookman", "lucida"): 1.17,
}
_UNKNOWN_WIDTH = 1.06


def write_docx(document: tree.Document) -> bytes:
    return _Writer(document).write()


def _append(parent: Any, markup: str) -> None:
    parent.extend(parse_xml(f"<w:body {nsdecls('w', 'm')}>{markup}</w:body>"))


def _read_letterhead(held: Letterhead) -> "WordLetterhead | None":
    if not held.word:
        return None
    from seemp_studio.documents.letterhead.word_file import word_letterhead

    return word_letterhead(held.word, held.word_name)


class _Writer:
    """The page numbers in the contents are those of the same layout as the PDF's. Word's lines and rows are never
    taller than its, and a section that starts a page there starts one here, so that the two do not drift apart."""

    def __init__(self, document: tree.Document) -> None:
        self._document, self._file = document, docx.Document()
        self._letterhead = _read_letterhead(document.letterhead)
        self._page = self._letterhead.page(_OWN_LINE_PT) if self._letterhead else plain_page(document.paper)
        self._pagination = paginate(document, self._page, self._letter_width())
        self._pending: list[str] = []
        self._break_due = False

    def write(self) -> bytes:
        self._define_styles()
        self._set_up_pages()
        body = self._file.element.body
        section = body.sectPr
        for place, block in enumerate(self._document.blocks):
            self._break_due |= place > 0 and place in self._pagination.starts and _is_title(block)
            self._add(block)
        self._flush()
        body.append(section)
        properties = self._file.core_properties
        properties.title, properties.author = f"{self._document.title}: {self._document.header}"[:250], ""
        properties.comments, properties.last_modified_by = f"SEEMP Studio {__version__}", ""
        properties.created = properties.modified = datetime.now(UTC)
        output = BytesIO()
        self._file.save(output)
        return output.getvalue()

    def _define_styles(self) -> None:
        styles = self._file.styles
        existing = {style.name: style for style in styles}
        defined = {}
        for look in (*LOOKS.values(), *_OTHER_LOOKS):
            style = defined[look.name] = existing.get(look.name) or styles.add_style(look.name, WD_STYLE_TYPE.PARAGRAPH)
            # The default template's theme fonts, borders and tabs would win over what is set here.
            for tag in ("w:rPr", "w:pPr/w:pBdr", "w:pPr/w:tabs", "w:pPr/w:contextualSpacing"):
                for element in style.element.xpath(tag):
                    element.getparent().remove(element)
            font, spacing = style.font, style.paragraph_format
            font.name, font.size, font.bold = self._font(look), Pt(look.size), look.bold
            font.color.rgb = RGBColor.from_string(look.colour or self._document.colour)
            spacing.space_before, spacing.space_after = Pt(look.before), Pt(look.after)
            spacing.line_spacing = Pt(math.floor(20 * LEADING * look.size) / 20)
            # At least, so that a picture or a larger letter that is put in later is not cut off.
            spacing.line_spacing_rule = WD_LINE_SPACING.AT_LEAST
            spacing.alignment = WD_ALIGN_PARAGRAPH.LEFT
            spacing.keep_with_next, spacing.widow_control = look.keep, True
        for level in (1, 2, 3):
            spacing = defined[f"Heading {level}"].paragraph_format
            spacing.left_indent, spacing.first_line_indent = Pt(_NUMBER_WIDTH[level]), Pt(-_NUMBER_WIDTH[level])
        for name, left, after_number in (("toc 1", 0, 24), ("toc 2", 24, 52)):
            entry = defined[name].paragraph_format
            entry.left_indent = Pt(left)
            entry.tab_stops.add_tab_stop(Pt(after_number))
            entry.tab_stops.add_tab_stop(Pt(self._page.text_width), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        _append(defined["Part Heading"].element.pPr, '<w:outlineLvl w:val="0"/>')
        defined["Equation"].paragraph_format.left_indent = Pt(EQUATION_INDENT_PT)
        for name in ("Header", "Footer"):
            tabs = defined[name].paragraph_format.tab_stops
            if name == "Header":
                tabs.add_tab_stop(Pt(self._page.text_width / 2), WD_TAB_ALIGNMENT.CENTER)
            tabs.add_tab_stop(Pt(self._page.text_width), WD_TAB_ALIGNMENT.RIGHT)

    def _letter_width(self) -> float:
        font = self._font(LOOKS[""]).lower()
        return next((width for names, width in _LETTER_WIDTHS.items() if font.startswith(names)), _UNKNOWN_WIDTH)

    def _font(self, look: Look) -> str:
        own, is_heading = self._letterhead, any(LOOKS[name] is look for name in _HEADINGS)
        return (own and (own.heading_font if is_heading else own.body_font)) or _FONT

    def _set_up_pages(self) -> None:
        for setting in self._file.settings.element.iter(qn("w:compatSetting")):
            if setting.get(qn("w:name")) == "compatibilityMode":
                setting.set(qn("w:val"), "15")
        if self._letterhead:
            from seemp_studio.documents.letterhead.word_pages import apply_letterhead

            apply_letterhead(self._file, self._letterhead, self._own_line(self._letterhead))
        else:
            self._set_up_plain_pages()

    def _draft_mark(self) -> str:
        return f'<w:r><w:rPr><w:b/><w:color w:val="{ALERT}"/></w:rPr><w:t>DRAFT</w:t></w:r>' * self._document.draft

    def _page_number(self) -> str:
        number, total = xml.field_xml("PAGE", "2"), xml.field_xml("NUMPAGES", str(self._pagination.total))
        return xml.run_xml(Run("Page ")) + number + xml.run_xml(Run(" of ")) + total

    def _own_line(self, letterhead: "WordLetterhead") -> str:
        """It stands at the foot of the text, clear of whatever the letterhead has in its margin."""
        document = self._document
        words = fitted(f"{document.header} · {document.footer}", pdf_fonts.face(), 8, 0.9 * self._page.text_width - 100)
        is_numbered = any(band.numbers_pages for (_, kind), band in letterhead.bands.items() if kind == "default")
        end = self._draft_mark() + ("" if is_numbered else xml.run_xml(Run("  ")) + self._page_number())
        gap = max(letterhead.margins["bottom"] - letterhead.reach("footer", "default"), 0) + 2
        spacing = f'<w:spacing w:before="80" w:after="{xml.twips(gap)}"/>'
        return xml.paragraph_xml(xml.run_xml(Run(words)) + xml.TAB + end, "Footer", spacing)

    def _set_up_plain_pages(self) -> None:
        document, section, page = self._document, self._file.sections[0], self._page
        section.page_width, section.page_height = Pt(page.width), Pt(page.height)
        section.left_margin, section.right_margin = Pt(page.left), Pt(page.right)
        section.top_margin, section.bottom_margin = Pt(page.top), Pt(page.bottom)
        section.different_first_page_header_footer = True
        draft, pages = self._draft_mark(), self._page_number()
        rule = f'<w:pBdr><w:bottom w:val="single" w:sz="4" w:space="3" w:color="{RULE}"/></w:pBdr>'
        band = f'<w:pBdr><w:top w:val="single" w:sz="48" w:space="0" w:color="{document.colour}"/></w:pBdr>'
        top = xml.run_xml(Run(document.header[:48])) + xml.TAB + draft + xml.TAB + xml.run_xml(Run(document.title))
        for part, markup in (
            (section.header, xml.paragraph_xml(top, "Header", rule)),
            (section.first_page_header, xml.paragraph_xml("", "Header", band)),
            (section.footer, xml.paragraph_xml(xml.run_xml(Run(document.footer[:95])) + xml.TAB + pages, "Footer")),
        ):
            empty = part.paragraphs[0]._p
            _append(empty.getparent(), markup)
            empty.getparent().remove(empty)

    def _flush(self) -> None:
        _append(self._file.element.body, "".join(self._pending))
        self._pending = []

    def _paragraph(self, content: str, style: str, properties: str = "") -> None:
        # A break as a property of the next paragraph can never leave a blank page.
        self._pending.append(xml.paragraph_xml(content, style, "<w:pageBreakBefore/>" * self._break_due + properties))
        self._break_due = False

    def _add(self, block: tree.Block) -> None:
        if isinstance(block, tree.PageBreak):
            self._break_due = True
        elif isinstance(block, tree.Paragraph):
            self._paragraph(xml.runs_xml(block.runs), xml.style_id(block.look))
        elif isinstance(block, tree.Heading):
            self._break_due |= block.level == 0
            mark = block.anchor.removeprefix("heading")
            start, end = f'<w:bookmarkStart w:id="{mark}" w:name="_Toc{mark}"/>', f'<w:bookmarkEnd w:id="{mark}"/>'
            self._paragraph(start + _numbered(block) + end, xml.style_id(f"h{block.level}"))
        elif isinstance(block, tree.Listing):
            for entry in block.entries():
                indent = f'<w:ind w:left="{360 * (entry.depth + 1)}" w:hanging="360"/>'
                if entry.ordered or entry.depth:
                    marker = xml.run_xml(Run(entry.marker)) + xml.TAB
                    self._paragraph(marker + xml.runs_xml(entry.runs), "ListParagraph", indent)
                else:
                    self._paragraph(xml.runs_xml(entry.runs), "ListBullet")
        elif isinstance(block, tree.Contents):
            self._contents()
        else:
            if self._break_due:
                self._paragraph("", "AfterTable")
            if isinstance(block, tree.Table):
                self._pending += [xml.table_xml(block, self._page.text_width), xml.paragraph_xml("", "AfterTable")]
            elif isinstance(block, tree.Equation):
                lines, inset = self._page.lines_of(block)
                fitting = tree.Equation(lines, block.stays_with_next)
                self._pending.append(xml.equation_xml(fitting, EQUATION_INDENT_PT + inset))
            else:
                self._picture(block)

    def _picture(self, picture: tree.Picture) -> None:
        self._paragraph("", "Figure", '<w:jc w:val="center"/>' if picture.caption else "")
        self._flush()
        run = self._file.paragraphs[-1].add_run()
        shape = run.add_picture(BytesIO(picture.content), *map(Pt, self._page.size_of(picture)))
        shape._inline.docPr.set("descr", picture.description)
        if picture.caption:
            self._add(picture.caption)

    def _contents(self) -> None:
        self._paragraph(xml.run_xml(Run("Contents")), xml.style_id("contents"))
        outline = self._document.outline
        for heading in outline:
            mark, is_part = "_Toc" + heading.anchor.removeprefix("heading"), heading.level == 0
            page = xml.field_xml(f"PAGEREF {mark} \\h", str(self._pagination.pages[heading.anchor]))
            entry = f'<w:hyperlink w:anchor="{mark}">{_numbered(heading, is_part)}{xml.TAB}{page}</w:hyperlink>'
            field = (
                xml.field_start(_CONTENTS) * (heading is outline[0]) + entry + xml.FIELD_END * (heading is outline[-1])
            )
            self._paragraph(field, f"toc{max(heading.level, 1)}", '<w:spacing w:before="148"/>' * is_part)


def _is_title(block: tree.Block) -> bool:
    return isinstance(block, tree.Heading) or (isinstance(block, tree.Paragraph) and block.look == "step")


def _numbered(heading: tree.Heading, bold: bool = False) -> str:
    return (xml.run_xml(Run(heading.number)) + xml.TAB if heading.number else "") + xml.runs_xml(heading.runs, bold)
