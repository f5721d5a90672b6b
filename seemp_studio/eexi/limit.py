"""The highest overridable limit with which a ship complies."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import partial

from seemp_studio.eexi.index import Formula, Index, build_plant
from seemp_studio.eexi.machinery import Mover, Plant, PowerPoint, Setting, movers
from seemp_studio.eexi.required import Requirement
from seemp_studio.eexi.speed.law import SpeedLaw
from seemp_studio.model.design import LimitKind, MainEngine
from seemp_studio.model.numbers import figure
from seemp_studio.model.paths import put
from seemp_studio.model.project import Project
from seemp_studio.rules import rule
from seemp_studio.working import cached_property
from seemp_studio.working.findings import errors_in
from seemp_studio.working.quantity import THIRD, Quantity, constant, given
from seemp_studio.working.search import Search


class Outcome(Enum):
    FOUND = auto()
    NOT_NEEDED = auto()
    NO_HELP = auto()
    UNKNOWN = auto()

    def summary(self, total_kw: float | None, is_estimate: bool) -> str:
        if total_kw is not None:
            return f"{figure(total_kw)} kW{' (estimate)' if is_estimate else ''}"
        return {Outcome.NOT_NEEDED: "None needed", Outcome.NO_HELP: "No limit helps"}.get(self, "–")


@dataclass(frozen=True)
class Solution:
    """`estimated` marks a limit that rests on the cube law through a stated speed."""

    outcome: Outcome
    total_kw: int | None = None
    speed_kn: float | None = None
    # Of the first kind of engine.
    rpm: float | None = None
    estimated: bool = False
    obstacle: str = ""
    work_out: Callable[[], Index] | None = None
    # The speed at the whole limited power. `speed_kn` is Vref, which is read at a part of it.
    top_speed: Callable[[], float | None] | None = None

    @cached_property
    def top_speed_kn(self) -> float | None:
        return self.top_speed() if self.top_speed else None

    @cached_property
    def index(self) -> Index | None:
        """The whole working at the limit."""
        return self.work_out() if self.work_out else None

    @property
    def summary(self) -> str:
        return self.outcome.summary(self.total_kw, self.estimated)


def limit_of(total_kw: float) -> Setting:
    return Setting(LimitKind.EPL, given(total_kw, "MCR_lim", "Limit on all propulsion power", "kW"))


def limited_rpm(mover: Mover, estimate: bool = False) -> Quantity:
    """The engine speed at the limit: as entered, or by the propeller law."""
    entry = mover.entry
    if not estimate and isinstance(entry.data, MainEngine) and entry.data.has("rpm_lim"):
        return entry.number("rpm_lim", "N_lim")
    speed = entry.number("rpm", "N_MCR") * (mover.available / mover.rating) ** THIRD
    return entry.step(speed, "N_lim", "speed at the limit, by the propeller law", "rpm", "MEPC.335(76) 4.3.2.2", 1)


def full_power_kw(plant: Plant) -> float:
    """All the power that the propeller can have: any shaft motor in, any shaft generator out."""
    shares = rule("main_power")
    steam = "sgc" in plant.details
    motors = plant.p_pti_shaft.value / shares["limited_share" if steam else "share"] if plant.p_pti_shaft else 0
    return plant.movers.available.value + float(motors)


def speed_at(plant: Plant, law: SpeedLaw, power_kw: float) -> Quantity:
    """The calm-water speed at the EEXI draught at any shaft power."""
    point = plant.point
    return (law.estimate or law.speed)(PowerPoint(constant(power_kw), point.rating * power_kw / point.shaft))


class Solver:
    """Limits are overridable, take the place of any that is fitted, and are shared in proportion to MCR."""

    def __init__(self, formula: Formula, unlimited: Plant, requirement: Requirement) -> None:
        self._formula = formula
        self._unlimited = unlimited
        self._requirement = requirement

    def with_limit(self, law: SpeedLaw, total_kw: float | None) -> Index:
        plant = self._unlimited if total_kw is None else self._plant(limit_of(total_kw))
        return self._formula.attained(plant, _for_any_power(law))

    def _top_speed(self, law: SpeedLaw, total_kw: float) -> float | None:
        plant = self._plant(limit_of(total_kw))
        return speed_at(plant, law, full_power_kw(plant)).number

    def _plant(self, setting: Setting) -> Plant:
        return build_plant(self._formula.project, self._formula.particulars, setting)

    @cached_property
    def _template(self) -> Plant:
        """A plant whose expression the search varies. Its own limit is mild, so that it shows what is missing."""
        return self._plant(limit_of(0.85 * self._unlimited.movers.installed.value))

    @cached_property
    def _search(self) -> Search:
        variable = self._template.movers.setting.total
        assert variable is not None
        return Search(variable)

    def solve(self, law: SpeedLaw, margin_pct: float = 0, fitted: Index | None = None) -> Solution:
        """With a margin, the limit keeps the index that far under the required one.

        `fitted` is the index by this law with the ship's own limit, where the caller has it.
        """
        if law.refusal:
            return Solution(Outcome.UNKNOWN)
        if self._requirement.exempt:
            return Solution(Outcome.NOT_NEEDED)
        if fitted is None or fitted.plant is not self._unlimited or law.estimate:
            fitted = self.with_limit(law, None)
        unlimited, required = fitted.value, self._requirement.value
        if not (unlimited.known and required.known):
            return Solution(Outcome.UNKNOWN)
        if unlimited.value <= required.value:
            return Solution(Outcome.NOT_NEEDED, estimated=law.estimate is not None)
        index, search = self._formula.attained(self._template, _for_any_power(law)), self._search
        varying, top = index.value, math.ceil(self._unlimited.movers.installed.value) - 1
        found = search.highest_passing(varying, required.value * (1 - margin_pct / 100), top)
        if found is not None:
            speed = search.value_at(index.vref, found)
            mover = self._template.movers.each[0]
            rpm = search.value_at(limited_rpm(mover, estimate=True), found) if mover.entry.data.has("rpm") else None
            work_out = partial(self.with_limit, law, found)
            fastest = partial(self._top_speed, law, found)
            estimated = law.estimate is not None
            return Solution(Outcome.FOUND, found, speed, rpm, estimated, work_out=work_out, top_speed=fastest)
        if varying.known:
            return Solution(Outcome.NO_HELP)
        return Solution(Outcome.UNKNOWN, obstacle=" ".join(finding.message for finding in errors_in(varying.findings)))


def _for_any_power(law: SpeedLaw) -> SpeedLaw:
    return replace(law, speed=law.estimate) if law.estimate else law


def apply_limit(project: Project, total_kw: float, step_kw: float = 0.01) -> Project:
    """The project with an overridable limit of this total fitted, each engine's share rounded down to a step."""
    if not project.limitation.kind.overridable:
        project = put(project, "limitation.kind", LimitKind.EPL)
    limited = movers(project, limit_of(total_kw))
    for mover in limited.each:
        if mover.available.known:
            # Rounding up could tip the ship over the required value.
            steps = math.floor(min(mover.available.value, mover.rating.value) / step_kw + 1e-6)
            project = put(project, mover.entry.field(limited.limit_field), max(round(steps * step_kw, 2), 0.01))
        if isinstance(mover.entry.data, MainEngine):
            project = put(project, mover.entry.field("rpm_lim"), None)
    return project
