"""Small invented papers."""

from io import BytesIO

import pikepdf
from reportlab.pdfgen.canvas import Canvas

from seemp_studio.model.paperwork._papers import Paper, PaperKind
from seemp_studio.model.stored import StoredFile


def paper(key="nox", content=b"%PDF-1.4 not read", **about):
    file = StoredFile.of(content) if content else None
    usual = {"kind": PaperKind.NOX_FILE, "number": "6S50-1142", "pages": 20 if file else 0}
    return Paper(key=key, file=file, **(usual | about))


def pdf(*pages, **canvas_options):
    """A page is its lines, from 100 points below the top of A4 and 20 apart. A line is text, or (x, text) cells."""
    output = BytesIO()
    canvas = Canvas(output, invariant=True, **canvas_options)
    for lines in pages:
        for number, line in enumerate(lines):
            for x, text in [(72, line)] if isinstance(line, str) else line:
                canvas.drawString(x, 742 - 20 * number, text)
        canvas.showPage()
    canvas.save()
    return output.getvalue()


def altered(content, change, **saving):
    output = BytesIO()
    with pikepdf.open(BytesIO(content)) as document:
        change(document)
        document.save(output, **saving)
    return output.getvalue()


def encoded(picture, file_format="PNG", **options):
    output = BytesIO()
    picture.save(output, file_format, **options)
    return output.getvalue()
