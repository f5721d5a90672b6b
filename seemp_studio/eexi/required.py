"""Reference lines, and the required EEXI and EEDI (MARPOL Annex VI regs 24 and 25)."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from seemp_studio.eexi.applicability import built_from
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.project import Project
from seemp_studio.model.ship import RATED_TYPES, Propulsion, ShipType
from seemp_studio.rules import Rule, last_eedi_phase, rule
from seemp_studio.working import Check, phrase
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Operand, Quantity, constant, least, select, unknown

NO_PHASE = "n/a"

_CONVENTIONAL_CRUISE_SHIP_EXEMPT = Check(
    "conventional-cruise-ship-exempt", Severity.NOTE, "Cruise ships with conventional propulsion have no required EEDI."
)
_NO_REQUIRED_VALUE_FOR_SIZE = Check(
    "no-required-value-for-size",
    Severity.NOTE,
    "There is no required {index} for a ship of this type {why}. Only the attained value is needed.",
)
_NO_REQUIRED_VALUE_FOR_TYPE = Check(
    "no-required-value-for-type", Severity.NOTE, "This ship type has no required value."
)
_LOWEST_REQUIRED_OF_OTHER_TYPE = Check(
    "lowest-required-of-other-type",
    Severity.WARNING,
    "The lowest required value is that of the type “{kind}”, which the IEE Certificate should then name. The attained "
    "value uses the capacity and factors of the type chosen here.",
    "MARPOL Annex VI appendix VIII",
)
_EEDI_PHASE_OVERRIDDEN = Check(
    "eedi-phase-overridden", Severity.NOTE, "Phase {phase:d} is applied for this reason: {reason}"
)
_EEDI_PHASE_BY_OFFSETS = Check(
    "eedi-phase-by-offsets",
    Severity.NOTE,
    "Phase {phase:d} follows from the circular's offsets, which give keel laying from {keel}, or delivery from "
    "{delivery}.",
)


@dataclass(frozen=True)
class Requirement:
    """`exempt` means that no required value exists, as against one that cannot be calculated yet."""

    value: Quantity
    reference: Quantity
    reduction: Quantity
    ship_type: ShipType | None = None
    phase: int | None = None
    exempt: bool = False


def _none(finding: Finding, exempt: bool = False) -> Requirement:
    nothing = unknown(finding)
    return Requirement(nothing, nothing, nothing, exempt=exempt)


def reference_line(ship_type: ShipType, size: Quantity, dwt_per_gt: Quantity, phase: int = 2) -> Quantity:
    line = rule("reference_line")[ship_type]
    if phase < 2 and "a_before_phase_2" in line:
        return constant(line["a_before_phase_2"]) * size ** constant(-line["c"])
    a: Operand = line["a"]
    if "light_below" in line:
        a = select(dwt_per_gt, [line["light_below"]], [dwt_per_gt ** line["light_exponent"] * line["light_a"], a])
    return a * (least(size, line["cap"]) if "cap" in line else size) ** constant(-line["c"])


def reduction(bands: list[dict[str, Any]], percentages: list[Any], size: Quantity) -> Quantity:
    """The reduction factor for a size; it has no value below the smallest band."""
    options: list[Operand] = [unknown()]
    for position, (band, pct) in enumerate(zip(bands, percentages, strict=True)):
        if isinstance(pct, list):
            rise = (pct[1] - pct[0]) * (size - band["from"]) / (bands[position + 1]["from"] - band["from"])
            options.append(pct[0] + rise if pct[0] else rise)
        else:
            options.append(unknown() if pct == NO_PHASE else pct)
    return select(size, [band["from"] for band in bands], options)


def required_eexi(particulars: Particulars) -> Requirement:
    table = rule("eexi_reduction")
    return _lowest(particulars, [_required(particulars, kind, table, None) for kind in _types(particulars)])


def required_eedi(project: Project, particulars: Particulars) -> Requirement:
    ship = project.ship
    if ship.ship_type is ShipType.CRUISE_PASSENGER and ship.propulsion is Propulsion.DIESEL:
        return _none(_CONVENTIONAL_CRUISE_SHIP_EXEMPT.at("ship.propulsion"), True)
    found = []
    for kind in _types(particulars):
        phase, findings = eedi_phase(project, kind, particulars.size(kind).number)
        if phase is None:
            found.append(_none(findings[0]))
        else:
            found.append(_required(particulars, kind, rule("eedi_reduction"), phase, findings))
    return _lowest(particulars, found)


def _types(particulars: Particulars) -> list[ShipType]:
    kinds = (particulars.type, *particulars.ship.other_types) if particulars.type else ()
    return [kind for kind in dict.fromkeys(kinds) if kind in RATED_TYPES]


def _required(
    particulars: Particulars, kind: ShipType, table: Rule, phase: int | None, findings: tuple[Finding, ...] = ()
) -> Requirement:
    index, symbol = ("EEXI", "Y") if phase is None else ("EEDI", "X")
    size, bands = particulars.size(kind), table[kind]
    percentages = [band["pct"] if phase is None else band["phases"][phase] for band in bands]
    percent = reduction(bands, percentages, size)
    if size.known and not percent.known:
        assert size.name is not None
        smallest = bands[0]["from"]
        why = (
            phrase("under {size} {measure}", size=smallest, measure=phrase(size.name.symbol))
            if size.value < smallest
            else phrase("in this phase")
        )
        return _none(
            _NO_REQUIRED_VALUE_FOR_SIZE.at(size.name.field, clause=table.clause, index=index, why=why), exempt=True
        )
    whose = f", {kind.label.lower()}" if particulars.ship.other_types else ""
    unit = particulars.index_unit
    line = reference_line(kind, size, particulars.dwt / particulars.gt, 2 if phase is None else phase)
    line = line.named("RLV", f"Reference line value{whose}", unit, rule("reference_line").clause)
    is_whole = percent.known and percent.value == round(percent.value)
    percent = percent.named(symbol, f"Reduction factor{whose}", "%", table.clause, 0 if is_whole else 3)
    value = ((1 - percent / 100) * line).noting(*findings)
    clause = table.clause.partition(",")[0]
    return Requirement(
        value.named(f"{index}_req", f"Required {index}{whose}", unit, clause), line, percent, kind, phase
    )


def _lowest(particulars: Particulars, found: list[Requirement]) -> Requirement:
    """The most stringent value for a ship of several types (reg. 24.4)."""
    if particulars.type is None:
        return _none(particulars.entry.missing("ship_type"))
    binding = [requirement for requirement in found if not requirement.exempt]
    if not binding:
        return found[0] if found else _none(_NO_REQUIRED_VALUE_FOR_TYPE.at("ship.ship_type"), True)
    lowest = min(binding, key=lambda requirement: requirement.value.value if requirement.value.known else -1)
    if len(found) == 1 or lowest.value.name is None or lowest.ship_type is None:
        return lowest
    value = binding[0].value
    for other in binding[1:]:
        value = least(value, other.value)
    if lowest.ship_type is not particulars.type:
        value = value.noting(_LOWEST_REQUIRED_OF_OTHER_TYPE.at("ship.ship_type", kind=lowest.ship_type))
    name = lowest.value.name
    value = value.named(name.symbol, name.label.partition(",")[0], name.unit, "MARPOL Annex VI reg. 24.4")
    return Requirement(value, lowest.reference, lowest.reduction, lowest.ship_type, lowest.phase)


def eedi_phase(project: Project, kind: ShipType, size: float | None) -> tuple[int | None, tuple[Finding, ...]]:
    """The latest phase whose dates the ship meets (MEPC.1/Circ.795)."""
    eedi, ship = Entry(project.eedi, "eedi"), project.ship
    if eedi.data.has("phase"):
        if eedi.data.phase is None:
            return None, (eedi.missing("phase"),)
        return eedi.data.phase, (
            _EEDI_PHASE_OVERRIDDEN.at("eedi.phase", phase=eedi.data.phase, reason=eedi.data.phase_reason),
        )
    phases, early = rule("eedi_phases"), rule("eedi_early_phase_3")
    is_early = (rule("eedi_reduction").band(kind, size or 0) or {}).get("early", False)
    starts: list[dict[str, date]] = [phases[f"phase_{number}"] for number in range(1, last_eedi_phase() + 1)]
    usual_start = starts[early["phase"] - 1]
    if kind in phases["later_types"]:
        starts[0] = rule("applicability")["later_types"]
    if is_early:
        starts[early["phase"] - 1] = early["dates"]
    if project.conversion.done and project.conversion.as_new_ship:
        converted = project.conversion.contract_date
        if converted is None:
            return None, (Entry(project.conversion, "conversion").missing("contract_date"),)
        return sum(converted >= start["contract"] for start in starts), ()
    if not (ship.contract_date or ship.keel_date):
        return None, (Entry(ship, "ship").missing("contract_date"),)
    phase = max((number for number, start in enumerate(starts, 1) if built_from(ship, start)), default=0)
    by_contract = ship.contract_date is not None and ship.contract_date >= early["dates"]["contract"]
    if is_early and phase == early["phase"] and not by_contract and not built_from(ship, usual_start):
        return phase, (
            _EEDI_PHASE_BY_OFFSETS.at(
                "eedi.phase",
                clause=early.clause,
                phase=phase,
                keel=early["dates"]["keel"],
                delivery=early["dates"]["delivery"],
            ),
        )
    return phase, ()
