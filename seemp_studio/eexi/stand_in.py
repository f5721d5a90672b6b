"""A verified EEDI stands in for the EEXI only while the ship is as it was verified (IACS Rec. 172 3.1)."""

from collections.abc import Iterator

from seemp_studio.model.project import Project
from seemp_studio.working import Check
from seemp_studio.working.findings import Finding, Severity

_CLAUSE = "IACS Rec. 172 3.1"
_FIELD = "eedi.stands_in"
_VERIFIED_AFTER = "The EEDI stands in only if it was verified after that[[; otherwise calculate the EEXI]]."

_EEDI_BEFORE_CONVERSION = Check(
    "eedi-before-conversion",
    Severity.ERROR,
    "The EEDI was verified on {verified}, before the major conversion of {converted}, so it cannot stand in. "
    "Calculate the EEXI of the converted ship, or enter the EEDI verified after it.",
    "MEPC.351(78) 4.3",
)
_EEDI_OR_CONVERSION_UNDATED = Check(
    "eedi-or-conversion-undated",
    Severity.WARNING,
    "The ship has had a major conversion, and an EEDI from before it cannot stand in for the EEXI. "
    "[[Enter the dates of the conversion and of the EEDI's verification, or calculate the EEXI.]]",
    _CLAUSE,
)
_DRAUGHT_CHANGED_SINCE_EEDI = Check(
    "draught-changed-since-eedi", Severity.WARNING, f"The summer draught has changed. {_VERIFIED_AFTER}", _CLAUSE
)
_PROPELLER_CROPPED_SINCE_EEDI = Check(
    "propeller-cropped-since-eedi",
    Severity.WARNING,
    f"The propeller's blades have been cropped. {_VERIFIED_AFTER}",
    _CLAUSE,
)
_POWER_LIMITED_SINCE_EEDI = Check(
    "power-limited-since-eedi", Severity.WARNING, f"The power has been limited permanently. {_VERIFIED_AFTER}", _CLAUSE
)


def outdated_eedi(project: Project) -> Finding | None:
    verified, converted = project.eedi.verified_on, project.conversion.contract_date
    if not (project.conversion.done and verified and converted and verified < converted):
        return None
    return _EEDI_BEFORE_CONVERSION.at(_FIELD, verified=verified, converted=converted)


def changes_since_eedi(project: Project) -> Iterator[Finding]:
    if project.conversion.done and not (project.eedi.verified_on and project.conversion.contract_date):
        yield _EEDI_OR_CONVERSION_UNDATED.at(_FIELD)
    kind = project.limitation.kind
    if project.speed.draught_changed:
        yield _DRAUGHT_CHANGED_SINCE_EEDI.at(_FIELD)
    if project.propeller.cropped:
        yield _PROPELLER_CROPPED_SINCE_EEDI.at(_FIELD)
    if project.limitation.fitted and not kind.overridable:
        yield _POWER_LIMITED_SINCE_EEDI.at(_FIELD, limitation=kind)
