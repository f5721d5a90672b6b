"""Reading exported files back."""

import io
import re
import zipfile
from html import unescape

import pypdfium2

from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree, written
from seemp_studio.review.assessment import Assessment


def pdf_pages(content):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(content)]


def docx_xml(content, part="document"):
    return zipfile.ZipFile(io.BytesIO(content)).read(f"word/{part}.xml").decode()


def text_of(content):
    if content.startswith(b"%PDF"):
        return " ".join(pdf_pages(content))
    return " ".join(unescape(re.sub("<[^>]+>", "", re.sub("</w:p>|<w:tab/>|<w:br/>", " ", docx_xml(content)))).split())


def exported(project, document, file_format="pdf", style=None, year=None, warn=print):
    return written(document_tree(Assessment(project, year), document, style or HouseStyle()), file_format, warn)
