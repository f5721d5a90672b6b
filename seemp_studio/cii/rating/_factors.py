"""The factors of the technical file that enlarge the capacity in the CII (MEPC.355(78) 4.6)."""

from seemp_studio.cii.records import open_factors
from seemp_studio.eexi.factors import Corrections
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.design import Factor
from seemp_studio.model.operation import CiiFactor, FactorClaim
from seemp_studio.model.project import Project
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, error, note, warning
from seemp_studio.working.quantity import Quantity, unknown

_CLAUSE = "MEPC.355(78) 4.6"
_SYMBOLS = {CiiFactor.FI: "f_i", CiiFactor.FM: "f_m", CiiFactor.FC: "f_c", CiiFactor.VSE: "f_i,VSE"}
_PART_OF = {CiiFactor.FI: Factor.FI, CiiFactor.FM: Factor.FM, CiiFactor.FC: Factor.FC, CiiFactor.VSE: Factor.FI}
# A technical file rounds its factors, often to three decimals.
_SAME_WITHIN = 0.005
# Above any ice-class, chemical-tanker or enhancement factor of a real ship of 5,000 GT.
_HIGHEST = {CiiFactor.FI: 1.35, CiiFactor.FC: 1.35, CiiFactor.VSE: 1.2}


def capacity_factors(project: Project) -> tuple[dict[CiiFactor, Quantity], list[Finding]]:
    """The factors that count, and why any other claimed one does not."""
    factors, found = {}, []
    for row in entries(project.operation.factors, "operation.factors"):
        factor = row.data.factor
        if factor is None:
            found.append(row.missing("factor"))
        elif factor not in open_factors(project):
            message = f"{factor.label} is not open to this ship, so it is not applied."
            found.append(warning(message, row.field("factor"), _CLAUSE))
        elif not row.data.confirmed:
            message = f"{factor} counts only once you confirm that the technical file holds it."
            found.append(note(message, row.field("confirmed"), _CLAUSE))
        elif factor in factors:
            found.append(error(f"{factor} is listed twice. Keep one row.", row.field("factor"), _CLAUSE))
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
        message = (
            f"The technical file overrides the whole of fi, of which the CII takes only the part {factor.label}. "
            "Enter that part's value."
        )
        return unknown(error(message, row.field("value"), _CLAUSE))
    return Entry(override.data, override.path).number("value", f"{_SYMBOLS[factor]},file", f"{factor}, as overridden")


def _claimed(project: Project, row: Entry[FactorClaim], factor: CiiFactor) -> Quantity:
    in_file = _in_technical_file(project, row, factor)
    if in_file is None or row.data.has("value"):
        value = row.number("value", _SYMBOLS[factor], factor.label)
    else:
        value = in_file.named(_SYMBOLS[factor], factor.label, "", _CLAUSE)
    only = _from_particulars(project)[CiiFactor.FM] if factor is CiiFactor.FM else None
    if only and value.known and value.value not in (1, only.value):
        message = f"fm is {value.text}, but for ice classes IA and IA Super it can only be {only.text}."
        return unknown(error(message, row.field("value"), "MEPC.364(79) 2.2.19"))
    if not only and in_file and abs(value.value / in_file.value - 1) > _SAME_WITHIN:
        message = (
            f"{factor} is entered as {value.text}, but this ship's particulars give {in_file.value:.4f}. "
            "Check the value against the technical file."
        )
        return value.noting(warning(message, row.field("value"), _CLAUSE))
    if not (in_file and in_file.known) and value.value > _HIGHEST.get(factor, value.value):
        message = f"{factor} is entered as {value.text}, far above that of other ships. Look for a slipped digit."
        return value.noting(warning(message, row.field("value"), _CLAUSE))
    return value
