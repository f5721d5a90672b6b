"""The deduction for an LNG carrier's excess natural boil-off (IACS Rec. 172 7.2, 7.5)."""

from seemp_studio.eexi.machinery._movers import NO_LIMIT_KW, Movers
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.rules import rule
from seemp_studio.working import Check, thresholds
from seemp_studio.working.findings import Finding, Severity
from seemp_studio.working.quantity import Quantity, greatest, positive, select

TOKEN_SHARE: float = thresholds("index")["token_limit_share"]

_BOIL_OFF_LEAVES_NO_POWER = Check(
    "boil-off-leaves-no-power",
    Severity.ERROR,
    "With this limit the excess boil-off leaves no P_ME. The limit must be higher.",
)
_BOIL_OFF_DEDUCTION_NEEDS_APPROVAL = Check(
    "boil-off-deduction-needs-approval",
    Severity.NOTE,
    "The boil-off deduction is subject to the verifier's approval.",
    "MEPC.350(78) 2.2.1",
)
TOKEN_LIMIT = Check(
    "token-limit",
    Severity.WARNING,
    "The limit takes off only {given_up:0} kW, yet it unlocks a boil-off deduction of {deduction:0} kW. The deduction "
    "is meant for a real limit, and a verifier may refuse it.",
)


def daily_boil_off(particulars: Particulars) -> Quantity:
    table = rule("boil_off")
    rate: Quantity = table["tonnes_a_day_per_m3"] * particulars.cargo_volume
    return rate.named("BOR_LNG", "Natural boil-off", "t/day", table.clause, 2)


def revised_power(p_me: Quantity, from_boil_off: Quantity, usable: Quantity, movers: Movers, clause: str) -> Quantity:
    """P_ME less the boil-off power that the limited plant cannot use."""
    field = movers.each[0].entry.field(movers.limit_field)
    excess = select(movers.installed - movers.available, [NO_LIMIT_KW], [0, greatest(from_boil_off - usable, 0)])
    excess = excess.named("P_Excessive", "Power from excess boil-off", "kW", clause, 1)
    revised = positive(p_me - excess, lambda: _BOIL_OFF_LEAVES_NO_POWER.at(field, clause=clause))
    if excess.value > 0:
        approval = _BOIL_OFF_DEDUCTION_NEEDS_APPROVAL.at(field)
        revised = revised.noting(approval, *_token_limit(movers, excess, field, clause))
    return revised.named("P_ME,revised", "P_ME less excess boil-off", "kW", clause, 1)


def _token_limit(movers: Movers, excess: Quantity, field: str, clause: str) -> list[Finding]:
    given_up = movers.installed.value - movers.available.value
    if given_up > TOKEN_SHARE * movers.installed.value or given_up > excess.value:
        return []
    return [TOKEN_LIMIT.at(field, clause=clause, given_up=given_up, deduction=excess.value)]
