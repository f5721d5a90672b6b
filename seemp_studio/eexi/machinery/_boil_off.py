"""The deduction for an LNG carrier's excess natural boil-off (IACS Rec. 172 7.2, 7.5)."""

from seemp_studio.eexi.machinery._movers import NO_LIMIT_KW, Movers
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.model.numbers import figure
from seemp_studio.rules import rule
from seemp_studio.working.findings import Finding, error, note, warning
from seemp_studio.working.quantity import Quantity, greatest, positive, select

TOKEN_SHARE = 0.05


def daily_boil_off(particulars: Particulars) -> Quantity:
    table = rule("boil_off")
    rate: Quantity = table["tonnes_a_day_per_m3"] * particulars.cargo_volume
    return rate.named("BOR_LNG", "Natural boil-off", "t/day", table.clause, 2)


def revised_power(p_me: Quantity, from_boil_off: Quantity, usable: Quantity, movers: Movers, clause: str) -> Quantity:
    """P_ME less the boil-off power that the limited plant cannot use."""
    field = movers.each[0].entry.field(movers.limit_field)
    excess = select(movers.installed - movers.available, [NO_LIMIT_KW], [0, greatest(from_boil_off - usable, 0)])
    excess = excess.named("P_Excessive", "Power from excess boil-off", "kW", clause, 1)
    too_low = error("With this limit the excess boil-off leaves no P_ME. The limit must be higher.", field, clause)
    revised = positive(p_me - excess, too_low)
    if excess.value > 0:
        approval = note("The boil-off deduction is subject to the verifier's approval.", field, "MEPC.350(78) 2.2.1")
        revised = revised.noting(approval, *_token_limit(movers, excess, field, clause))
    return revised.named("P_ME,revised", "P_ME less excess boil-off", "kW", clause, 1)


def _token_limit(movers: Movers, excess: Quantity, field: str, clause: str) -> list[Finding]:
    given_up = movers.installed.value - movers.available.value
    if given_up > TOKEN_SHARE * movers.installed.value or given_up > excess.value:
        return []
    message = (
        f"The limit takes off only {figure(given_up, 0)} kW, yet it unlocks a boil-off deduction of "
        f"{figure(excess.value, 0)} kW. The deduction is meant for a real limit, and a verifier may refuse it."
    )
    return [warning(message, field, clause)]
