"""A document's number."""

import re

from seemp_studio.company import HouseStyle
from seemp_studio.model.project import Project
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.documents import DOCUMENTS

_PLACE = re.compile(r"\{(imo|year|hull)\}")
_PART_AT_THE_END = re.compile(r"(?<=SEEMP)[-_ /](?:I{1,3})$", re.IGNORECASE)


def _code(assessment: Assessment, document: str) -> str:
    kind = DOCUMENTS[document]
    code = kind.code or document.upper()
    if kind.is_yearly and assessment.report_year:
        return f"{code}-{assessment.report_year.year}"
    if document == "client" and assessment.project.is_blank():
        return "FLEET-REPORT"
    return code


def _places(project: Project) -> dict[str, str]:
    ship, issued = project.ship, project.control.issued_on
    # A ship that has no IMO number yet is still told from its sisters.
    identity = re.sub(r"\D", "", ship.imo) or re.sub(r"\W+", "-", ship.hull_no.strip() or ship.name).upper()
    return {"imo": identity, "year": str(issued.year) if issued else "", "hull": ship.hull_no.strip() or identity}


def _pattern(project: Project, style: HouseStyle) -> str:
    own = project.control.number.strip()
    pattern = _PART_AT_THE_END.sub("", own or style.numbering.strip() or "{imo}")
    pattern += "" if "{doc}" in pattern else "-{doc}"
    if own or "{imo}" in pattern or "{hull}" in pattern:
        return pattern
    return pattern.replace("{doc}", "{imo}-{doc}", 1)


def document_number(assessment: Assessment, style: HouseStyle, document: str) -> str:
    pattern, places = _pattern(assessment.project, style), _places(assessment.project)
    code = _code(assessment, document)
    name, _, part = code.partition("-")
    if re.search(rf"(?<![a-z]){name}(?![a-z])", pattern, re.IGNORECASE):
        code = part
    before, _, after = pattern.partition("{doc}")
    before = before if code else before.rstrip("-_/. ")
    number = _PLACE.sub(lambda match: places[match[1]], before + code + after.replace("{doc}", ""))
    return re.sub("-{2,}", "-", number).strip("-")
