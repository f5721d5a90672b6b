"""The deduction for an LNG carrier's excess natural boil-off (IACS Rec. 172 7.2, 7.5)."""

from seemp_studio.eexi.movers import Movers
from seemp_studio.eexi.particulars import Particulars
from seemp_studio.rules import rule
from seemp_studio.working.findings import error, note
from seemp_studio.working.quantity import Quantity, greatest, positive


def daily_boil_off(particulars: Particulars) -> Quantity:
    table = rule("boil_off")
    rate: Quantity = table["tonnes_a_day_per_m3"] * particulars.cargo_volume
    return rate.named("BOR_LNG", "Natural boil-off", "t/day", table.clause, 2)


def revised_power(p_me: Quantity, from_boil_off: Quantity, usable: Quantity, movers: Movers, clause: str) -> Quantity:
    """P_ME less the boil-off power that the limited plant cannot use."""
    field = movers.each[0].entry.field(movers.limit_field)
    excess = greatest(from_boil_off - usable, 0).named("P_Excessive", "Power from excess boil-off", "kW", clause, 1)
    too_low = error("With this limit the excess boil-off leaves no P_ME. The limit must be higher.", field, clause)
    revised = positive(p_me - excess, too_low)
    if excess.value > 0:
        revised = revised.noting(
            note("The boil-off deduction needs the verifier's approval.", field, "MEPC.350(78) 2.2.1")
        )
    return revised.named("P_ME,revised", "P_ME less excess boil-off", "kW", clause, 1)
