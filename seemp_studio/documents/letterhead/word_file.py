"""Reading a Word letterhead: its headers and footers with their pictures and styles, its margins and its fonts."""

import posixpath
import zipfile
import zlib
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from io import BytesIO
from typing import Any

from docx.oxml.ns import nsmap, qn
from lxml import etree

from seemp_studio.documents.layout import Page
from seemp_studio.documents.layout.tree import PAPER_PT
from seemp_studio.documents.letterhead.cleaning import RELATIONSHIPS, clean, numbers_its_pages
from seemp_studio.documents.letterhead.pdf_page import held_bytes
from seemp_studio.errors import InputError
from seemp_studio.files import MEGABYTE

_MOST_UNPACKED = 40 * MEGABYTE
_PICTURES = {"png": "png", "jpg": "jpeg", "jpeg": "jpeg", "gif": "gif", "bmp": "bmp", "tif": "tiff", "tiff": "tiff"}
_PICTURES |= {"emf": "x-emf", "wmf": "x-wmf"}
_STYLE_REFERENCES = tuple(qn(f"w:{name}") for name in ("pStyle", "rStyle", "tblStyle", "basedOn"))
_PREFIX = "Letterhead"
_UNITS = {"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "pc": 12, "pi": 12}
_EMU_PT = 12_700


@dataclass(frozen=True)
class Band:
    """A header or a footer. `pictures` gives each one's kind and bytes by its id; `height` is an estimate."""

    xml: bytes
    pictures: dict[str, tuple[str, bytes]]
    height: float
    numbers_pages: bool


@dataclass(frozen=True)
class WordLetterhead:
    """`bands` are keyed by ("header" or "footer", "default" or "first"). `margins` are Word's own, in points."""

    size: tuple[float, float]
    margins: dict[str, float]
    bands: dict[tuple[str, str], Band]
    styles: list[bytes]
    defaults: bytes
    theme: bytes
    body_font: str
    heading_font: str

    def reach(self, band: str, kind: str) -> float:
        """From the edge of the paper to the inner edge of a header or footer."""
        own = self.bands.get((band, kind))
        return self.margins[band] + (own.height if own else 0)

    def page(self, own_line: float) -> Page:
        """As Word will lay it out: a tall header or footer pushes the text in."""
        top, bottom = self.margins["top"], self.margins["bottom"]
        return Page(
            *self.size,
            self.margins["left"] + self.margins["gutter"],
            self.margins["right"],
            max(top, self.reach("header", "default")),
            max(bottom, self.reach("footer", "default")) + own_line,
            max(top, self.reach("header", "first")),
            max(bottom, self.reach("footer", "first")),
        )


def _first(root: Any, path: str) -> Any:
    return next(iter(root.xpath(path, namespaces=nsmap)), None) if root is not None else None


class _Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive, self._left = archive, _MOST_UNPACKED

    def read(self, name: str) -> bytes:
        with self._archive.open(name) as stream:
            content = stream.read(self._left + 1)
        self._left -= len(content)
        if self._left < 0:
            raise ValueError("it unpacks to too much")
        return content

    def xml(self, name: str) -> Any:
        parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
        root = etree.fromstring(self.read(name), parser)
        if root.getroottree().docinfo.doctype:
            raise ValueError("Word writes no document type")
        return root

    def related(self, name: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part inside the file that a part refers to, by id."""
        folder, file = posixpath.split(name)
        listing, names = posixpath.join(folder, "_rels", f"{file}.rels"), set(self._archive.namelist())
        found = {}
        for link in self.xml(listing) if listing in names else ():
            target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
            if link.get("TargetMode") != "External" and target in names:
                found[link.get("Id")] = link.get("Type", "").rpartition("/")[2], target
        return found

    def part(self, owner: str, kind: str) -> str:
        return next((name for own, name in self.related(owner).values() if own == kind), "")


class _Styles:
    """The letterhead's styles get new names, so that they and the document's own do not change each other."""

    def __init__(self, root: Any) -> None:
        styles = root.findall(qn("w:style")) if root is not None else []
        self._all = {style.get(qn("w:styleId")): style for style in styles}
        self.normal = _first(root, "w:style[@w:type='paragraph'][@w:default='1' or @w:default='true']/@w:styleId") or ""
        self.heading = _first(root, "w:style[w:name/@w:val='heading 1' or w:name/@w:val='Heading 1']/@w:styleId") or ""
        self.defaults = _first(root, "w:docDefaults")
        self.taken: dict[str, Any] = {}

    def inherited(self, style_id: str, path: str) -> Any:
        """The first thing at a path in a style, in those that it rests on, or in the defaults."""
        for _ in range(20):
            style = self._all.get(style_id)
            if (found := _first(style, path)) is not None:
                return found
            style_id = _first(style, "w:basedOn/@w:val") or ""
        return _first(self.defaults, f"*/{path}")

    def rename_in(self, root: Any) -> None:
        for paragraph in root.iter(qn("w:p")):
            if paragraph.find(qn("w:pPr")) is None:
                paragraph.insert(0, etree.Element(qn("w:pPr")))
            if _first(paragraph, "w:pPr/w:pStyle") is None:
                paragraph.find(qn("w:pPr")).insert(0, etree.Element(qn("w:pStyle"), {qn("w:val"): self.normal}))
        for reference in list(root.iter(*_STYLE_REFERENCES)):
            if (own := reference.get(qn("w:val"))) in self._all:
                reference.set(qn("w:val"), self._take(own))
            else:
                reference.getparent().remove(reference)

    def _take(self, style_id: str) -> str:
        if style_id not in self.taken:
            style = self.taken[style_id] = deepcopy(self._all[style_id])
            kind, number = style.get(qn("w:type"), "paragraph"), len(self.taken)
            style.attrib.clear()
            style.attrib.update({qn("w:type"): kind, qn("w:customStyle"): "1", qn("w:styleId"): f"{_PREFIX}{number}"})
            for unwanted in style.xpath(
                "w:name | w:aliases | w:next | w:link | w:qFormat | .//w:outlineLvl", namespaces=nsmap
            ):
                unwanted.getparent().remove(unwanted)
            style.insert(0, etree.Element(qn("w:name"), {qn("w:val"): f"{_PREFIX} {number}"}))
            clean(style, ())
            self.rename_in(style)
        return str(self.taken[style_id].get(qn("w:styleId")))


def _points(measure: str | None, otherwise: float) -> float:
    """Word writes twentieths of a point; other programs may add a unit."""
    if not measure:
        return otherwise
    return abs(float(measure[:-2]) * _UNITS[measure[-2:]] if measure[-2:] in _UNITS else float(measure) / 20)


def _height(holder: Any, styles: _Styles) -> float:
    total = 0.0
    for block in holder:
        if block.tag == qn("w:p") and _first(block, "w:pPr/w:framePr") is None:
            style = _first(block, "w:pPr/w:pStyle/@w:val") or styles.normal

            def setting(path: str, otherwise: float, block: Any = block, style: str = style) -> float:
                return _points(_first(block, path) or styles.inherited(style, path), otherwise)

            sizes = block.xpath("w:r/w:rPr/w:sz/@w:val", namespaces=nsmap)
            size = 10 * max((_points(size, 0) for size in sizes), default=setting("w:rPr/w:sz/@w:val", 1))
            line = 1.22 * size * min(setting("w:pPr/w:spacing/@w:line", 12) / 12, 2)
            pictures = [
                float(cy) / _EMU_PT + 3 for cy in block.xpath("w:r/w:drawing/wp:inline/wp:extent/@cy", namespaces=nsmap)
            ]
            breaks = len(block.xpath("w:r/w:br", namespaces=nsmap))
            spacing = sum(setting(f"w:pPr/w:spacing/@w:{side}", 0) for side in ("before", "after"))
            total += max(line, *pictures, 0) + breaks * line + spacing
        elif block.tag == qn("w:tr"):
            total += max((_height(cell, styles) for cell in block.findall(qn("w:tc"))), default=0)
        elif block.tag in (qn("w:tbl"), qn("w:sdt"), qn("w:sdtContent")):
            total += _height(block, styles)
    return total


def _band(package: _Package, name: str, styles: _Styles) -> Band:
    root = package.xml(name)
    kinds = {
        key: (_PICTURES.get(target.rpartition(".")[2].lower(), ""), target)
        for key, (kind, target) in package.related(name).items()
        if kind == "image"
    }
    clean(root, {key for key, (kind, _) in kinds.items() if kind})
    used = {value for one in root.iter() for key, value in one.attrib.items() if key.startswith(RELATIONSHIPS)}
    height = _height(root, styles)
    styles.rename_in(root)
    pictures = {key: (kinds[key][0], package.read(kinds[key][1])) for key in used}
    return Band(etree.tostring(root), pictures, height, numbers_its_pages(root))


def _font(styles: _Styles, style_id: str, theme: Any) -> str:
    fonts = styles.inherited(style_id, "w:rPr/w:rFonts[@w:ascii or @w:asciiTheme]")
    if fonts is None:
        return ""
    role = fonts.get(qn("w:asciiTheme"), "")[:5]
    by_theme = _first(theme, f".//a:{role}Font/a:latin/@typeface") if role in ("major", "minor") else None
    return str(by_theme or fonts.get(qn("w:ascii"), ""))[:31]


def _read(package: _Package) -> WordLetterhead:
    main = package.part("", "officeDocument")
    section, parts = _first(package.xml(main), "w:body//w:sectPr"), package.related(main)
    if section is None:
        raise ValueError("it has no section")
    sheets, theme = (package.xml(name) if (name := package.part(main, kind)) else None for kind in ("styles", "theme"))
    styles, bands = _Styles(sheets), {}
    has_cover = _first(section, "w:titlePg[not(@w:val='0' or @w:val='false')]") is not None
    for band in ("header", "footer"):
        for kind in ("default", "first"):
            key = _first(section, f"w:{band}Reference[@w:type='{kind if has_cover else 'default'}']/@r:id")
            if key in parts:
                bands[band, kind] = _band(package, parts[key][1], styles)
    usual = {"top": 72, "bottom": 72, "left": 72, "right": 72, "header": 36, "footer": 36, "gutter": 0}
    width, height = (
        _points(_first(section, f"w:pgSz/@w:{side}"), size) for side, size in zip("wh", PAPER_PT["a4"], strict=True)
    )
    is_plain = theme is not None and not theme.xpath("//@r:*", namespaces=nsmap)
    return WordLetterhead(
        (width, height),
        {side: _points(_first(section, f"w:pgMar/@w:{side}"), size) for side, size in usual.items()},
        bands,
        [etree.tostring(style) for style in styles.taken.values()],
        b"" if styles.defaults is None else etree.tostring(styles.defaults),
        etree.tostring(theme, xml_declaration=True, encoding="UTF-8", standalone=True) if is_plain else b"",
        _font(styles, styles.normal, theme),
        _font(styles, styles.heading or styles.normal, theme),
    )


@lru_cache(maxsize=4)
def word_letterhead(held: str, name: str) -> WordLetterhead:
    try:
        with zipfile.ZipFile(BytesIO(held_bytes(held, name))) as archive:
            letterhead = _read(_Package(archive))
    except (
        zipfile.BadZipFile,
        zlib.error,
        etree.LxmlError,
        LookupError,
        ValueError,
        OSError,
        EOFError,
        RuntimeError,
    ) as error:
        message = (
            f"{name} cannot be read as a letterhead. Open it in Word and save it as a plain .docx with no password."
        )
        raise InputError(message) from error
    if not letterhead.size[0] < letterhead.size[1] < 1300:
        raise InputError(f"{name} is not an upright sheet of A4, Letter or a like size.")
    if not letterhead.page(0).has_room:
        raise InputError(f"The margins, header and footer of {name} leave too little room for the text.")
    return letterhead
