"""From a project to a document, and from a document to the bytes of its file."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date

from seemp_studio.company import HouseStyle, house_colour
from seemp_studio.documents.content.filters import printable
from seemp_studio.documents.layout import MarkupError, parse
from seemp_studio.documents.layout.tree import Document, PageBreak, Paragraph, Run
from seemp_studio.documents.templating import Arranger, build_context, sandbox
from seemp_studio.errors import InputError
from seemp_studio.fleet.members import Member
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.issuing import on_cover

# Told the share that is done and what comes next. It may raise to cancel.
Progress = Callable[[float, str], None]


def document_tree(
    assessment: Assessment,
    name: str,
    style: HouseStyle,
    members: Sequence[Member] = (),
    today: date | None = None,
    template: str = "",
    values: Mapping[str, object] | None = None,
) -> Document:
    """With `members`, the client report is that of the fleet. Another `template` may be named, and given `values`."""
    context, helpers = build_context(assessment, name, style, today or assessment.today, members)
    standing = on_cover(assessment, name)
    helpers.issue_mark = standing.mark
    context |= values or {}
    template = template or ("client/fleet.html" if members else f"{name}/document.html")
    folder = style.template_folder.strip()
    markup = sandbox.render(template, context, folder)
    if context["document"]["answered"]:
        # Added here, since a company's own copy of the base template cannot know of it.
        markup += sandbox.render("shared/answers.html", context, folder)
    arranger = Arranger(assessment.project.writing, name, helpers.passage)
    control = assessment.project.control
    footer = [
        style.company.strip(),
        context["document"]["number"],
        f"Revision {control.revision}{standing.mark}" if control.revision else "",
    ]
    document = Document(
        title=DOCUMENTS[name].title,
        header=" ".join(printable("Fleet" if members else assessment.project.title).split()),
        footer=" ".join(printable(" · ".join(filter(None, footer))).split()),
        colour=house_colour(style),
        paper=style.paper,
        letterhead=style.letterhead,
        draft=False,
    )
    try:
        parse(markup, document, helpers.pictures, helpers.equations, arranger)
    except MarkupError as error:
        if not folder:
            raise
        raise InputError(
            f"Mistake in the template {sandbox.place_of(error.line, template, context, folder)}: {error}"
        ) from error
    # A fleet's report is no one ship's document, and has no state.
    document.draft = helpers.has_placeholder if members else assessment.is_draft(name, helpers.has_placeholder)
    if standing.notice:
        _on_the_cover(document, standing.notice)
    return document


def _on_the_cover(document: Document, notice: str) -> None:
    """Put there whatever the template says, since a company's own copy cannot know of it."""
    end = next((place for place, block in enumerate(document.blocks) if isinstance(block, PageBreak)), 0)
    document.blocks.insert(end, Paragraph([Run(printable(notice), bold=True, marked=True)]))


def written(document: Document, file_format: str, warn: Callable[[str], None]) -> bytes:
    if file_format == "pdf":
        from seemp_studio.documents.render import write_pdf

        return write_pdf(document, warn)
    from seemp_studio.documents.render import write_docx

    if document.letterhead.pdf and not document.letterhead.word:
        warn("The DOCX files have no letterhead, since it is given only as a PDF. Give its Word file too.")
    return write_docx(document)
