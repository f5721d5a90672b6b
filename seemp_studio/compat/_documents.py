"""Lists that the documents' declarations have replaced, and `build`."""

from collections.abc import Mapping, Sequence
from datetime import date

from seemp_studio.company import HouseStyle
from seemp_studio.documents._building import document_tree
from seemp_studio.documents.layout.tree import Document
from seemp_studio.fleet.members import Member
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS
from seemp_studio.review.requirement import Requirement


def _of(*documents: str) -> list[Requirement]:
    return [requirement for document in documents for requirement in DOCUMENTS[document].requirements]


DOCUMENT_NAMES = tuple(DOCUMENTS)
TECHNICAL = _of("eexi", "eedi", "ept")
MANUAL = _of("omm")
TRIAL = _of("trial")
SEEMP = _of("seemp1", "seemp2")
OPERATION = _of("seemp3", "annual")
REQUIREMENTS = [*TECHNICAL, *MANUAL, *TRIAL, *SEEMP, *OPERATION]


def build(
    assessment: Assessment,
    name: str,
    style: HouseStyle,
    members: Sequence[Member] = (),
    today: date | None = None,
    template: str = "",
    values: Mapping[str, object] | None = None,
) -> Document:
    if name == "package" and values is None:
        from seemp_studio.documents.package.package import Package

        values = Package(assessment, style, lambda _: None).contents()
    return document_tree(assessment, name, style, members, today, template, values)
