"""What a power limitation entails beyond the index (IACS Rec. 172 6.4 to 6.8)."""

from collections.abc import Iterator

from seemp_studio.eexi.limit import limited_rpm
from seemp_studio.eexi.machinery import Movers
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.design import Limitation
from seemp_studio.model.numbers import figure
from seemp_studio.rules import rule
from seemp_studio.working.findings import Finding, error, note, warning
from seemp_studio.working.quantity import Quantity

_KIND = "limitation.kind"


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
        yield note("A verified Onboard Management Manual must be kept on board.", _KIND, "MEPC.335(76) 4.1")
        message = "The pilot card, wheelhouse poster and manoeuvring booklet must show the limited power."
        yield note(message, _KIND, "IACS Rec. 172 6.5")
    else:
        message = "Stopping and turning data must come from new trials where they change, and the bridge's be updated."
        yield note(message, _KIND, "IACS Rec. 172 6.5")
    if limitation.kind in ("turbo_plate", "fuel_index"):
        yield note(
            "The limitation needs a permanent physical seal, checked at each annual survey.", _KIND, "IACS Rec. 172 6"
        )
    if "nox_file" in entails:
        yield warning(f"The NOx Technical File must be {entails['nox_file']}.", _KIND, table.clause)
    elif limitation.nox_settings_changed and limitation.kind.overridable:
        message = "The NOx Technical File must be amended, and the engine recertified if the change goes beyond it."
        yield warning(message, "limitation.nox_settings_changed", "MEPC.335(76) 5.3")
    if entails.get("eiapp"):
        yield warning(
            "The EIAPP Certificate must be reissued and the engine's name plate changed.", _KIND, table.clause
        )
    if entails.get("vibration"):
        yield warning("New torsional vibration calculations must be approved.", _KIND, "IACS Rec. 172 6.8")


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
            message = (
                f"If the engine is recertified, its certified power must still meet the minimum ({least.text} kW "
                "at level 1)."
            )
            yield warning(message, "limitation.nox_settings_changed", "MEPC.335(76) 5.3")
    elif level == 2:
        yield warning("The minimum propulsion power must be verified by a level 2 assessment.", _KIND, f"{clause}, 6.7")
    elif below:
        message = (
            f"The limited power is under the level 1 minimum of {least.text} kW, so a level 2 assessment is needed."
        )
        yield warning(message, _KIND, clause)
    elif movers.available.known:
        yield note(f"The minimum propulsion power must be verified. It meets level 1 ({least.text} kW).", _KIND, clause)


def _barred_range(limitation: Limitation, movers: Movers) -> Iterator[Finding]:
    table, field = rule("barred_range"), "limitation.barred_to_rpm"
    low, high = limitation.barred_from_rpm, limitation.barred_to_rpm
    if low is None and high is None:
        yield note("No barred speed range is declared for the shafting.", field, table.clause)
        return
    if low is None or high is None or low > high:
        yield error("Enter both ends of the barred speed range, the lower one first.", field, table.clause)
        return
    for mover in movers.each:
        rpm = limited_rpm(mover).value
        if mover.limit and low / (1 + table["margin"]) < rpm < high * (1 + table["margin"]):
            message = (
                f"At the limit the engine turns at {figure(rpm, 1)} rpm, which is not {table['margin']:.0%} "
                "clear of the "
                f"barred speed range ({figure(low)} to {figure(high)} rpm)."
            )
            yield warning(message, field, table.clause)
