"""The limit to fit: on the best evidence, with the user's margin and rounding, and complying as printed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from seemp_studio.eexi._calculation import Calculation, SpeedOption
from seemp_studio.eexi.consequences import LIMIT_NEAR_BARRED_RANGE, consequences
from seemp_studio.eexi.index import Index
from seemp_studio.eexi.limit import Outcome, apply_limit, full_power_kw, limited_rpm, speed_at
from seemp_studio.eexi.machinery import LIMIT_EQUALS_RATING, TOKEN_LIMIT, TOKEN_SHARE
from seemp_studio.eexi.printed import complies_as_printed
from seemp_studio.eexi.speed.curve import CURVE_EXTRAPOLATED
from seemp_studio.eexi.speed.fit import FITTED_CURVE_EXTRAPOLATED
from seemp_studio.model.design import AuxiliaryMethod, Route, SfcSource
from seemp_studio.model.numbers import figure
from seemp_studio.model.paths import put
from seemp_studio.model.project import Project
from seemp_studio.working import cached_property, thresholds

USUAL_STEP_KW = 10
# Each try takes off one step or 0.05 %, so these reach well past any rounding.
_TRIES = 60
_SAME_LOAD_PCT = thresholds("index")["advised_load_shift_pct"]


@dataclass(frozen=True)
class Advice:
    """`project` and `index` are the ship with the advised limit fitted and the `option` chosen."""

    outcome: Outcome
    option: SpeedOption | None = None
    project: Project | None = None
    index: Index | None = None
    # What is assumed for want of the ship's own data, each as a noun phrase.
    rests_on: tuple[str, ...] = ()
    # What speaks against the limit although it complies, each as a sentence.
    cautions: tuple[str, ...] = ()

    @property
    def total_kw(self) -> float | None:
        return self.index.plant.movers.available.number if self.index else None

    @property
    def share_pct(self) -> float | None:
        return 100 * self.total_kw / self.index.plant.movers.installed.value if self.index and self.total_kw else None

    @cached_property
    def top_speed_kn(self) -> float | None:
        if not (self.index and self.option):
            return None
        return speed_at(self.index.plant, self.option.law, full_power_kw(self.index.plant)).number

    @property
    def rpm(self) -> float | None:
        """Of the first kind of engine, at the whole limited power."""
        return limited_rpm(self.index.plant.movers.each[0]).number if self.index else None

    @property
    def can_be_applied(self) -> bool:
        """A stated speed says nothing of another power, so a limit estimated from it has no Vref to go with it."""
        return self.project is not None and self.option is not None and self.option.law.estimate is None

    @property
    def summary(self) -> str:
        return self.outcome.summary(self.total_kw, bool(self.rests_on))

    @property
    def caveat(self) -> str:
        if not self.rests_on:
            return " ".join(self.cautions)
        *first, last = self.rests_on
        return " ".join([f"This rests on {'; on '.join(first)}{'; and on ' if first else ''}{last}.", *self.cautions])


def advise(eexi: Calculation, option: SpeedOption | None = None) -> Advice:
    """By the best option, unless one is given. A stated speed gives no advice where the ship has better evidence."""
    if eexi.stands_in:
        return Advice(Outcome.NOT_NEEDED)
    option = option or eexi.best_option
    if option is None or (option.law.estimate and eexi.measured_option):
        return Advice(Outcome.UNKNOWN)
    margin_pct = eexi.project.limitation.margin_pct or 0
    solved = eexi.solver.solve(option.law, margin_pct) if margin_pct else option.limit
    if solved.total_kw is None:
        unlimited = eexi.solver.with_limit(option.law, None)
        return Advice(solved.outcome, option, rests_on=tuple(assumptions(eexi, option, unlimited)))
    step_kw = eexi.project.limitation.step_kw or USUAL_STEP_KW
    chosen, total_kw = put(eexi.project, "speed.route", option.route), float(solved.total_kw)
    for _ in range(_TRIES):
        fitted = apply_limit(chosen, total_kw, step_kw)
        index = eexi.index_of(fitted, option.law)
        if _is_token(index):
            total_kw = min(total_kw, (1 - TOKEN_SHARE) * index.plant.movers.installed.value) - step_kw
            continue
        keeps_margin = index.value.value <= eexi.required.value * (1 - margin_pct / 100)
        if keeps_margin and complies_as_printed(index, eexi.required):
            rests_on = tuple(assumptions(eexi, option, index))
            return Advice(Outcome.FOUND, option, fitted, index, rests_on, _cautions(eexi, fitted, index))
        total_kw -= step_kw * max(1, math.floor(total_kw / 2000 / step_kw))
        if total_kw < step_kw:
            break
    return Advice(Outcome.NO_HELP, option)


def _cautions(eexi: Calculation, fitted: Project, index: Index) -> tuple[str, ...]:
    """That a barred speed range lies too near."""
    found = consequences(fitted.limitation, eexi.particulars, index.plant.movers, eexi.basis.eedi_ship)
    return tuple(dict.fromkeys(finding.message for finding in found if LIMIT_NEAR_BARRED_RANGE.matches(finding)))


def _is_token(index: Index) -> bool:
    """Whether the limit does little but unlock an LNG carrier's boil-off deduction. None such is advised."""
    plant = index.plant
    found = plant.p_me.findings if plant.p_me and "p_bog" in plant.details else ()
    return any(TOKEN_LIMIT.matches(finding) or LIMIT_EQUALS_RATING.matches(finding) for finding in found)


def assumptions(eexi: Calculation, option: SpeedOption, index: Index) -> Iterator[str]:
    """The defaults and stand-ins behind an index."""
    if option.route is Route.APPROXIMATE:
        yield "IMO's cautious approximation of the speed, in place of a curve or trial"
    elif option.law.estimate and index.plant.movers.limited:
        yield "the cube law through the one stated speed, which a curve or trial must confirm"
    if any(
        CURVE_EXTRAPOLATED.matches(found) or FITTED_CURVE_EXTRAPOLATED.matches(found) for found in index.vref.findings
    ):
        yield "a speed-power curve extended beyond its points"
    plant = index.plant
    if any(engine.entry.data.sfc_source is SfcSource.APPROXIMATE for engine in (*plant.main, *plant.auxiliaries)):
        yield "IMO's default fuel consumption, in place of the engines' test reports"
    single = (SfcSource.STATED, SfcSource.MAKER)
    fitted = {engine.entry.path: engine.load.value for engine in eexi.plant.main}
    for engine in plant.main:
        load_has_moved = abs(engine.load.value - fitted[engine.entry.path]) > _SAME_LOAD_PCT
        if engine.entry.data.sfc_source in single and load_has_moved:
            yield f"the one SFC entered holding at {figure(engine.load.value, 0)} % of MCR too"
            break
    if eexi.project.auxiliary.method is AuxiliaryMethod.APPROXIMATE:
        yield "IMO's approximation of the auxiliary power from gross tonnage"
