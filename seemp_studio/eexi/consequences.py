"""What a power limitation entails beyond the index (IACS Rec. 172 6.4 to 6.8)."""

from collections.abc import Iterator

from seemp_studio.eexi.limit import limited_rpm
from seemp_studio.eexi.machinery import Movers
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.design import Limitation
from seemp_studio.rules import rule
from seemp_studio.working import Check, phrase
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity

_KIND = "limitation.kind"

_MANAGEMENT_MANUAL_NEEDED = Check(
    "management-manual-needed",
    Severity.NOTE,
    "A verified Onboard Management Manual must be kept on board.",
    "MEPC.335(76) 4.1",
)
_BRIDGE_MUST_SHOW_LIMIT = Check(
    "bridge-must-show-limit",
    Severity.NOTE,
    "The pilot card, wheelhouse poster and manoeuvring booklet must show the limited power.",
    "IACS Rec. 172 6.5",
)
_MANOEUVRING_DATA_MUST_BE_RENEWED = Check(
    "manoeuvring-data-must-be-renewed",
    Severity.NOTE,
    "Stopping and turning data must come from new trials where they change, and the bridge's be updated.",
    "IACS Rec. 172 6.5",
)
_LIMIT_NEEDS_SEAL = Check(
    "limit-needs-seal",
    Severity.NOTE,
    "The limitation needs a permanent physical seal, checked at each annual survey.",
    "IACS Rec. 172 6",
)
_NOX_FILE_AFFECTED_BY_LIMIT = Check(
    "nox-file-affected-by-limit", Severity.WARNING, "The NOx Technical File must be {changed}."
)
_NOX_SETTINGS_CHANGED = Check(
    "nox-settings-changed",
    Severity.WARNING,
    "The NOx Technical File must be amended, and the engine recertified if the change goes beyond it.",
    "MEPC.335(76) 5.3",
)
_EIAPP_MUST_BE_REISSUED = Check(
    "eiapp-must-be-reissued",
    Severity.WARNING,
    "The EIAPP Certificate must be reissued and the engine's name plate changed.",
)
_TORSIONAL_VIBRATION_NEEDS_APPROVAL = Check(
    "torsional-vibration-needs-approval",
    Severity.WARNING,
    "New torsional vibration calculations must be approved.",
    "IACS Rec. 172 6.8",
)
_RECERTIFIED_UNDER_MINIMUM_POWER = Check(
    "recertified-under-minimum-power",
    Severity.WARNING,
    "If the engine is recertified, its certified power must still meet the minimum ({minimum:0} kW at level 1).",
    "MEPC.335(76) 5.3",
)
_MINIMUM_POWER_NEEDS_LEVEL_2 = Check(
    "minimum-power-needs-level-2",
    Severity.WARNING,
    "The minimum propulsion power must be verified by a level 2 assessment.",
)
_LIMIT_UNDER_MINIMUM_POWER = Check(
    "limit-under-minimum-power",
    Severity.WARNING,
    "The limited power is under the level 1 minimum of {minimum:0} kW, so a level 2 assessment is needed.",
)
_LIMIT_MEETS_MINIMUM_POWER = Check(
    "limit-meets-minimum-power",
    Severity.NOTE,
    "The minimum propulsion power must be verified. It meets level 1 ({minimum:0} kW).",
)
_BARRED_RANGE_NOT_DECLARED = Check(
    "barred-range-not-declared", Severity.NOTE, "No barred speed range is declared for the shafting."
)
_BARRED_RANGE_INCOMPLETE = Check(
    "barred-range-incomplete", Severity.ERROR, "Enter both ends of the barred speed range, the lower one first."
)
LIMIT_NEAR_BARRED_RANGE = Check(
    "limit-near-barred-range",
    Severity.WARNING,
    "At the limit the engine turns at {rpm:1} rpm, which is not {margin:0}% clear of the barred speed range ({low} to "
    "{high} rpm).",
)


def minimum_power(particulars: Particulars) -> Quantity | None:
    """Level 1 of the minimum propulsion power assessment, for the ships it covers."""
    table = rule("minimum_power")
    row = table.band(particulars.type or "", particulars.dwt.value)
    if row is None:
        return None
    power: Quantity = row["a"] * particulars.dwt + row["b"]
    return power.named("P_min", "Minimum propulsion power, level 1", "kW", table.clause, 0)


def consequences(limitation: Limitation, particulars: Particulars, movers: Movers, eedi_ship: bool) -> list[Finding]:
    if not limitation.fitted:
        return []
    return [
        *_papers(limitation),
        *_minimum_power(limitation, particulars, movers, eedi_ship),
        *_barred_range(limitation, movers),
    ]


def _papers(limitation: Limitation) -> Iterator[Finding]:
    table = rule("limit_consequences")
    entails = table[limitation.kind]
    if limitation.kind.overridable:
        yield _MANAGEMENT_MANUAL_NEEDED.at(_KIND)
        yield _BRIDGE_MUST_SHOW_LIMIT.at(_KIND)
    else:
        yield _MANOEUVRING_DATA_MUST_BE_RENEWED.at(_KIND)
    if limitation.kind in ("turbo_plate", "fuel_index"):
        yield _LIMIT_NEEDS_SEAL.at(_KIND)
    if "nox_file" in entails:
        yield _NOX_FILE_AFFECTED_BY_LIMIT.at(_KIND, clause=table.clause, changed=phrase(entails["nox_file"]))
    elif limitation.nox_settings_changed and limitation.kind.overridable:
        yield _NOX_SETTINGS_CHANGED.at("limitation.nox_settings_changed")
    if entails.get("eiapp"):
        yield _EIAPP_MUST_BE_REISSUED.at(_KIND, clause=table.clause)
    if entails.get("vibration"):
        yield _TORSIONAL_VIBRATION_NEEDS_APPROVAL.at(_KIND)


def _minimum_power(
    limitation: Limitation, particulars: Particulars, movers: Movers, eedi_ship: bool
) -> Iterator[Finding]:
    least, clause = minimum_power(particulars), "IACS Rec. 172 6.4"
    if least is None:
        return
    below = movers.available.value < least.value
    level = rule("limit_consequences")[limitation.kind].get("minimum_power")
    if level is None:
        if below and eedi_ship and limitation.nox_settings_changed:
            yield _RECERTIFIED_UNDER_MINIMUM_POWER.at(
                "limitation.nox_settings_changed", minimum=least.value, power=movers.available.value
            )
    elif level == 2:
        yield _MINIMUM_POWER_NEEDS_LEVEL_2.at(_KIND, clause=f"{clause}, 6.7")
    elif below:
        yield _LIMIT_UNDER_MINIMUM_POWER.at(_KIND, clause=clause, minimum=least.value, power=movers.available.value)
    elif movers.available.known:
        yield _LIMIT_MEETS_MINIMUM_POWER.at(_KIND, clause=clause, minimum=least.value)


def _barred_range(limitation: Limitation, movers: Movers) -> Iterator[Finding]:
    table, field = rule("barred_range"), "limitation.barred_to_rpm"
    low, high = limitation.barred_from_rpm, limitation.barred_to_rpm
    if low is None and high is None:
        yield _BARRED_RANGE_NOT_DECLARED.at(field, clause=table.clause)
        return
    if low is None or high is None or low > high:
        yield _BARRED_RANGE_INCOMPLETE.at(field, clause=table.clause)
        return
    for mover in movers.each:
        rpm = limited_rpm(mover).value
        if mover.limit and low / (1 + table["margin"]) < rpm < high * (1 + table["margin"]):
            yield LIMIT_NEAR_BARRED_RANGE.at(
                field, clause=table.clause, rpm=rpm, margin=100 * table["margin"], low=low, high=high
            )
