"""Shaft generators and shaft motors (MEPC.364(79) 2.2.5.2, 2.2.5.3)."""

from dataclasses import dataclass

from seemp_studio.eexi.machinery._auxiliary import generator_efficiency
from seemp_studio.eexi.machinery._movers import Movers
from seemp_studio.model.design import LimitKind
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.quantity import Quantity, greatest, least, total

GENERATOR_CLAUSE = "MEPC.364(79) 2.2.5.2"
MOTOR_CLAUSE = "MEPC.364(79) 2.2.5.3"


@dataclass(frozen=True)
class ShaftMotors:
    """P_PTI, as charged to the auxiliary engines, and what of it reaches the shaft."""

    charged: Quantity
    at_shaft: Quantity

    def within(self, room: Quantity) -> "ShaftMotors":
        """Cut back to the power that a design limit leaves after the engines."""
        at_shaft = least(self.at_shaft, greatest(room, 0))
        at_shaft = at_shaft.named("P_PTI,Shaft,lim", "Motors' shaft power within the limit", "kW", MOTOR_CLAUSE, 1)
        charged = self.charged * at_shaft / self.at_shaft
        return ShaftMotors(charged.named("P_PTI,lim", "P_PTI within the limit", "kW", MOTOR_CLAUSE, 1), at_shaft)


def shaft_motors(project: Project, share: float) -> ShaftMotors | None:
    rows = entries(project.shaft_motors, "shaft_motors", "Shaft motor")
    if not rows:
        return None
    taken = [row.times_count(row.number("consumption_kw", "P_SM"), "n_SM") for row in rows]
    charged = share * total(taken) / generator_efficiency(project)
    at_shaft = share * total(power * row.number("efficiency", "η_PTI") for row, power in zip(rows, taken, strict=True))
    return ShaftMotors(
        charged.named("P_PTI", "Power for the shaft motors", "kW", MOTOR_CLAUSE, 1),
        at_shaft.named("P_PTI,Shaft", "Motors' power at the shaft", "kW", MOTOR_CLAUSE, 1),
    )


def shaft_generator_power(project: Project, p_ae: Quantity) -> Quantity | None:
    rows = entries(project.shaft_generators, "shaft_generators", "Shaft generator")
    if not rows:
        return None
    share = rule("main_power")["share"]
    output = total(row.times_count(row.number("output_kw", "P_SG"), "n_SG") for row in rows)
    return least(share * output, p_ae / share).named("P_PTO", "Shaft generator power", "kW", GENERATOR_CLAUSE, 1)


def motor_cap(cap: Quantity | None, movers: Movers, share: float) -> Quantity | None:
    """What engines and motors may give together. A propeller's restricted power binds both."""
    if movers.setting.kind is not LimitKind.PROPELLER:
        return cap
    restricted = share * movers.available
    return least(cap, restricted) if cap else restricted


def with_motors(p_me: Quantity, motors: ShaftMotors, cap: Quantity | None) -> tuple[Quantity, ShaftMotors]:
    """The propulsion power, and the motors as far as the cap on both leaves them room."""
    motors = motors.within(cap - p_me) if cap else motors
    return (p_me + motors.at_shaft).named("P_prop", "Propulsion power", "kW", MOTOR_CLAUSE, 1), motors


def propulsion_cap(project: Project, share: float) -> Quantity | None:
    """The most propulsion power that counts where verified means limit it (option 2)."""
    limit = Entry(project, "").optional("propulsion_limit_kw", "P_limit")
    return share * limit if limit and (project.shaft_generators or project.shaft_motors) else None
