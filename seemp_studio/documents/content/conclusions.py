"""The client report's conclusions, in sentences that an owner can act on."""

from collections.abc import Sequence

from seemp_studio.cii.advice import rating_answer
from seemp_studio.documents.content._eexi_advice import eexi_advice
from seemp_studio.fleet.members import Member
from seemp_studio.model.numbers import figure
from seemp_studio.review.assessment import Assessment


def _without_a_calculation(assessment: Assessment) -> str:
    verdict = assessment.eexi_verdict
    if not assessment.applies.eexi.possible:
        return f"The EEXI does not apply. {assessment.applies.eexi.reason}"
    if verdict.attained is None:
        return "The attained EEXI is not known: it is no part of this job, and no approved value has been supplied."
    approved = f"The approved attained EEXI is {figure(verdict.attained, 2)}"
    if verdict.compliant is None:
        return f"{approved}."
    return f"{approved}, which {'meets' if verdict.compliant else 'misses'} the required {figure(verdict.required, 2)}."


def advice(assessment: Assessment) -> dict[str, str]:
    calculated = None if assessment.eexi_verdict.approved else assessment.eexi
    eexi = " ".join(eexi_advice(calculated)) if calculated else _without_a_calculation(assessment)
    return {"eexi": eexi, "cii": rating_answer(assessment.cii)}


def ships_by_finding(members: Sequence[Member], severities: Sequence[str]) -> dict[str, list[str]]:
    """Each sentence once, with the ships that it concerns. A project's blank entries are counted, not listed."""
    found: dict[str, list[str]] = {}
    for member in members:
        own = [finding for finding in member.findings if finding.severity in severities]
        counted = [finding for finding in own if finding.blank and member.path]
        messages = [finding.message for finding in own if finding not in counted]
        for message in dict.fromkeys(
            [*messages, *[f"{len(counted)} entries are missing from the documents."] * bool(counted)]
        ):
            found.setdefault(message, []).append(member.name)
    return found
