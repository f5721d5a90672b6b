"""The factors of the technical file that enlarge the capacity in the CII (MEPC.355(78) 4.6)."""

from seemp_studio.cii.records import open_factors
from seemp_studio.eexi.factors import Corrections
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.design import Factor
from seemp_studio.model.operation import CiiFactor, FactorClaim
from seemp_studio.model.project import Project
from seemp_studio.working import Check, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity, unknown

_CLAUSE = "MEPC.355(78) 4.6"
_SYMBOLS = {CiiFactor.FI: "f_i", CiiFactor.FM: "f_m", CiiFactor.FC: "f_c", CiiFactor.VSE: "f_i,VSE"}
_PART_OF = {CiiFactor.FI: Factor.FI, CiiFactor.FM: Factor.FM, CiiFactor.FC: Factor.FC, CiiFactor.VSE: Factor.FI}
_SAME_WITHIN = thresholds("records")["same_factor_within"]
_HIGHEST = {CiiFactor(key): value for key, value in thresholds("records")["highest_capacity_factor"].items()}

_NOT_OPEN = Check(
    "cii-factor-not-open", Severity.WARNING, "{factor} is not open to this ship, so it is not applied.", _CLAUSE
)
_UNCONFIRMED = Check(
    "cii-factor-unconfirmed",
    Severity.NOTE,
    "{factor} counts only once you confirm that the technical file holds it.",
    _CLAUSE,
)
_TWICE = Check("cii-factor-twice", Severity.ERROR, "{factor} is listed twice. Keep one row.", _CLAUSE)
_OVERRIDDEN = Check(
    "cii-factor-part-of-override",
    Severity.ERROR,
    "The technical file overrides the whole of fi, of which the CII takes only the part {factor}. Enter that part's "
    "value.",
    _CLAUSE,
)
_WRONG_FM = Check(
    "cii-fm-impossible",
    Severity.ERROR,
    "fm is {value}, but for ice classes IA and IA Super it can only be {only}.",
    "MEPC.364(79) 2.2.19",
)
_DIFFERS = Check(
    "cii-factor-differs",
    Severity.WARNING,
    "{factor} is entered as {value}, but this ship's particulars give {calculated:4}. "
    "[[Check the value against the technical file.]]",
    _CLAUSE,
)
_TOO_HIGH = Check(
    "cii-factor-too-high",
    Severity.WARNING,
    "{factor} is entered as {value}, far above that of other ships. [[Look for a slipped digit.]]",
    _CLAUSE,
)


def capacity_factors(project: Project) -> tuple[dict[CiiFactor, Quantity], list[Finding]]:
    """The factors that count, and why any other claimed one does not."""
    factors, found = {}, []
    for row in entries(project.operation.factors, "operation.factors"):
        factor = row.data.factor
        if factor is None:
            found.append(row.missing("factor"))
        elif factor not in open_factors(project):
            found.append(_NOT_OPEN.at(row.field("factor"), factor=factor))
        elif not row.data.confirmed:
            found.append(_UNCONFIRMED.at(row.field("confirmed"), factor=factor.value))
        elif factor in factors:
            found.append(_TWICE.at(row.field("factor"), factor=factor.value))
        else:
            row.index = ""
            factors[factor] = _claimed(project, row, factor)
    return factors, found


def _from_particulars(project: Project) -> dict[CiiFactor, Quantity | None]:
    corrections = Corrections(project, Particulars(project))
    return {
        CiiFactor.FI: corrections.fi_ice(),
        CiiFactor.FM: corrections.fm_ice(),
        CiiFactor.FC: corrections.fc_chemical(),
        CiiFactor.VSE: corrections.fi_enhancement(),
    }


def _in_technical_file(project: Project, row: Entry[FactorClaim], factor: CiiFactor) -> Quantity | None:
    """The value that this project's own technical file prints."""
    calculated = _from_particulars(project)
    overrides = entries(project.factors.overrides, "factors.overrides")
    override = next((entry for entry in overrides if entry.data.factor is _PART_OF[factor]), None)
    if override is None:
        return calculated[factor]
    other_part = calculated[CiiFactor.VSE if factor is CiiFactor.FI else CiiFactor.FI]
    if _PART_OF[factor] is Factor.FI and (other_part or project.factors.csr):
        return unknown(_OVERRIDDEN.at(row.field("value"), factor=factor))
    return Entry(override.data, override.path).number("value", f"{_SYMBOLS[factor]},file", f"{factor}, as overridden")


def _claimed(project: Project, row: Entry[FactorClaim], factor: CiiFactor) -> Quantity:
    in_file = _in_technical_file(project, row, factor)
    if in_file is None or row.data.has("value"):
        value = row.number("value", _SYMBOLS[factor], factor.label)
    else:
        value = in_file.named(_SYMBOLS[factor], factor.label, "", _CLAUSE)
    only = _from_particulars(project)[CiiFactor.FM] if factor is CiiFactor.FM else None
    if only and value.known and value.value not in (1, only.value):
        return unknown(_WRONG_FM.at(row.field("value"), value=value.text, only=only.text))
    if not only and in_file and abs(value.value / in_file.value - 1) > _SAME_WITHIN:
        return value.noting(
            _DIFFERS.at(row.field("value"), factor=factor.value, value=value.text, calculated=in_file.value)
        )
    if not (in_file and in_file.known) and value.value > _HIGHEST.get(factor, value.value):
        return value.noting(_TOO_HIGH.at(row.field("value"), factor=factor.value, value=value.text))
    return value
