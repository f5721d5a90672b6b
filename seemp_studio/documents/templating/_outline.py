"""A document's sections, found without drawing it."""

from markupsafe import Markup

from seemp_studio.company import HouseStyle
from seemp_studio.documents.layout import MarkupError, elements_of
from seemp_studio.documents.templating import sandbox
from seemp_studio.documents.templating._arranging import Arranger, Unit
from seemp_studio.documents.templating._context import build_context
from seemp_studio.errors import InputError
from seemp_studio.review.assessment import Assessment


def outline(assessment: Assessment, document: str, style: HouseStyle) -> list[Unit]:
    context, _ = build_context(assessment, document, style, assessment.today)
    context |= dict.fromkeys(("chart", "picture", "logo", "equation"), lambda *_, **__: 0)
    markup = sandbox.render(f"{document}/document.html", context, style.template_folder.strip())
    try:
        return Arranger(assessment.project.writing, document, lambda _: Markup("")).outline(elements_of(markup))
    except MarkupError as error:
        raise InputError(f"Mistake in a template: {error}. Export the document to see where it is.") from error
