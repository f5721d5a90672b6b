"""The WordprocessingML for runs, tables, fields and equations."""

from xml.sax.saxutils import escape

from seemp_studio.documents.layout import is_kept_whole, tree
from seemp_studio.documents.layout.tree import LOOKS, RULE, SHADE
from seemp_studio.fonts import is_east_asian, region_of
from seemp_studio.working.notation import Math

_EAST_ASIAN = {"SC": ("Microsoft YaHei", "zh-CN"), "JP": ("Yu Gothic", "ja-JP"), "KR": ("Malgun Gothic", "ko-KR")}
_COMPATIBILITY = (
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"'
)


def _for_libreoffice(command: str) -> str:
    """LibreOffice sets every equation in 12 pt, whatever its runs say, but obeys its own formula language.

    It reads this fallback, which Word passes over.
    """
    run = f'<m:r><w:rPr><w:vanish/></w:rPr><m:t xml:space="preserve">{command} </m:t></m:r>'
    choices = f'<mc:Choice Requires="w15"/><mc:Fallback>{run}</mc:Fallback>'
    return f"<mc:AlternateContent {_COMPATIBILITY}>{choices}</mc:AlternateContent>"


def twips(points: float) -> int:
    return round(20 * points)


def style_id(look: str) -> str:
    return LOOKS[look].name.replace(" ", "")


def run_xml(run: tree.Run, bold: bool = False) -> str:
    properties = "<w:b/>" * (run.bold or bold) + "<w:i/>" * run.italic + '<w:highlight w:val="yellow"/>' * run.marked
    if run.script:
        properties += f'<w:vertAlign w:val="{"subscript" if run.script == "sub" else "superscript"}"/>'
    if is_east_asian(run.text):
        font, language = _EAST_ASIAN[region_of(run.text)]
        properties = f'<w:rFonts w:eastAsia="{font}"/>{properties}<w:lang w:eastAsia="{language}"/>'
    text = escape(run.text).replace("\n", '</w:t><w:br/><w:t xml:space="preserve">')
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


TAB = "<w:r><w:tab/></w:r>"


def runs_xml(runs: tree.Runs, bold: bool = False) -> str:
    return "".join(run_xml(run, bold) for run in runs)


def paragraph_xml(content: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def field_start(instruction: str) -> str:
    return (
        '<w:r><w:fldChar w:fldCharType="begin"/></w:r>'
        f'<w:r><w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText></w:r>'
        '<w:r><w:fldChar w:fldCharType="separate"/></w:r>'
    )


FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def field_xml(instruction: str, shown: str = " ") -> str:
    return field_start(instruction) + run_xml(tree.Run(shown)) + FIELD_END


def table_xml(table: tree.Table, width_pt: float) -> str:
    widths = [twips(share * width_pt) for share in table.widths]
    side, above = (50, 14) if table.small else (80, 43)
    borders = "".join(
        f'<w:{edge} w:val="single" w:sz="4" w:color="{RULE}"/>'
        for edge in ("top", "left", "bottom", "right", "insideH", "insideV")
    )
    margins = "".join(
        f'<w:{edge} w:w="{size}" w:type="dxa"/>'
        for edge, size in (("top", above), ("left", side), ("bottom", above), ("right", side))
    )
    parts = [
        f'<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:jc w:val="center"/><w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>",
        *(f'<w:gridCol w:w="{width}"/>' for width in widths),
        "</w:tblGrid>",
    ]
    style = style_id("small-cell" if table.small else "cell")
    lengths = [max((len(tree.text_of(cell.runs)) for cell in row), default=0) for row in table.rows]
    short = is_kept_whole(table)
    continued: dict[int, list[tree.Cell]] = {}
    for number, row in enumerate(table.rows):
        in_header = number < table.header_rows
        keep = "<w:keepNext/>" * (number < len(table.rows) - 1 and (short or number <= table.header_rows))
        parts.append(
            f"<w:tr><w:trPr>{'<w:cantSplit/>' * (lengths[number] < 900)}{'<w:tblHeader/>' * in_header}</w:trPr>"
        )
        for cell in sorted([*row, *continued.pop(number, [])], key=lambda cell: cell.column):
            own = any(cell is other for other in row)
            merge = "" if cell.rows == 1 else '<w:vMerge w:val="restart"/>' if own else "<w:vMerge/>"
            for below in range(1, cell.rows if own else 0):
                continued.setdefault(number + below, []).append(cell)
            span = f'<w:gridSpan w:val="{cell.columns}"/>' * (cell.columns > 1)
            shade = f'<w:shd w:val="clear" w:color="auto" w:fill="{SHADE}"/>' * cell.heading
            text = paragraph_xml(
                runs_xml(cell.runs, in_header) if own else "", style, keep + '<w:jc w:val="right"/>' * cell.numeric
            )
            size = sum(widths[cell.column : cell.column + cell.columns])
            parts.append(f'<w:tc><w:tcPr><w:tcW w:w="{size}" w:type="dxa"/>{span}{merge}{shade}</w:tcPr>{text}</w:tc>')
        parts.append("</w:tr>")
    return "".join([*parts, "</w:tbl>"])


def _math_text(text: str, literal: bool, italic: bool = False) -> str:
    # Literal text is not parsed again by LibreOffice, which would break on a comma or a bracket.
    properties = "<m:rPr><m:nor/></m:rPr>" if literal else ""
    font = f'<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>{"<w:i/>" * italic}</w:rPr>'
    return f'<m:r>{properties}{font}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'


def math_xml(math: Math) -> str:
    parts = [math_xml(child) for child in math.children]
    if math.tag == "mfrac":
        return f"<m:f><m:num>{parts[0]}</m:num><m:den>{parts[1]}</m:den></m:f>"
    if math.tag in ("msub", "msup"):
        script, holder = math.tag[1:], f"s{math.tag[1:].capitalize()}"
        return f"<m:{holder}><m:e>{parts[0]}</m:e><m:{script}>{parts[1]}</m:{script}></m:{holder}>"
    if math.tag == "mfenced":
        return f"<m:d><m:e>{parts[0]}</m:e></m:d>"
    if math.tag == "mrow":
        return "".join(parts)
    return _math_text(
        math.text.replace('"', "”"), literal=math.tag != "mo" or math.text == "/", italic=math.tag == "mi"
    )


def equation_xml(equation: tree.Equation, indent_pt: float = 0) -> str:
    """A paragraph for each line. `indent_pt` is that of the later ones, from the margin."""
    paragraphs = []
    for number, line in enumerate(equation.lines):
        # A continuation starts with an operator, which needs something on its left.
        content = (_math_text("\u200a", literal=True) if number else "") + math_xml(line)
        left = '<m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>'
        size, centred = _for_libreoffice(f"size {LOOKS[''].size:g} font sans"), _for_libreoffice("alignc")
        whole = f"{size}<m:eqArr><m:e>{centred}{content}</m:e></m:eqArr>"
        properties = "<w:keepNext/>" * (equation.stays_with_next or number < len(equation.lines) - 1)
        properties += f'<w:ind w:left="{twips(indent_pt)}"/>' * bool(number and indent_pt)
        paragraphs.append(
            paragraph_xml(f"<m:oMathPara>{left}<m:oMath>{whole}</m:oMath></m:oMathPara>", "Equation", properties)
        )
    return "".join(paragraphs)
