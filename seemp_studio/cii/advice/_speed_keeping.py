"""What speed keeps a C, year by year."""

import math
from dataclasses import dataclass

from seemp_studio.cii.advice._speed_curve import speed_curve
from seemp_studio.cii.planning import CUBE, SLOWEST, Plan, fuel_per_mile
from seemp_studio.model.numbers import figure, rounded
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.rules import first_rated_year, last_set_year
from seemp_studio.working import cached_property
from seemp_studio.working.entries import Entry


@dataclass(frozen=True)
class KeptSpeed:
    """`knots` is None where no speed is enough. `beyond_log` marks one below those that the curve rests on."""

    knots: float | None
    is_todays: bool = False
    beyond_log: bool = False

    def __str__(self) -> str:
        if self.knots is None:
            return "None is enough"
        return "As today" if self.is_todays else f"{figure(self.knots, 1)}\u00a0kn{'*' * self.beyond_log}"


@dataclass(frozen=True)
class SpeedYear:
    """By speed alone, for a C and for the required CII; and for the required CII with the plan's other measures."""

    year: int
    for_c: KeptSpeed
    for_required: KeptSpeed
    with_measures: KeptSpeed


class SpeedKeeping:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._baseline = plan, plan.baseline
        self.curve, self.today_kn = speed_curve(plan.cii), plan.baseline.speed.number
        self.others = [measure for measure in plan.counted if measure.data.effect in (Effect.SAVING, Effect.FUEL)]

    @cached_property
    def _at_sea_share(self) -> float | None:
        """For a curve of the whole ship's fuel: the part of it that is burnt under way."""
        year = self._baseline.year
        if self.curve.exponent is None or self.curve.of_main or year is None or year.ledger.totals:
            return None
        ledger = year.ledger
        burnt, idle = (sum(ledger.logged(sums).values()) for sums in (ledger.sums.all, ledger.sums.part("idle")))
        return 1 - idle / burnt if burnt > 0 else None

    @property
    def from_log(self) -> bool:
        return self.curve.exponent is not None and (self.curve.of_main or self._at_sea_share is not None)

    @cached_property
    def lacks(self) -> tuple[str, str] | None:
        """What the answer needs, and the field for it."""
        if not self._baseline.unchanged(self._plan.span[0]).known:
            return "a year's fuel and distance", "operation.years"
        if self.today_kn is None:
            return "the baseline speed, or the baseline year's hours under way", "part3.baseline_speed_kn"
        if self._at_sea_share is None and not all(share.known for share in self._baseline.shares.values()):
            return "the main engines' share of the fuel", "part3.main_pct"
        return None

    def _highest(self, year: int, limit: float, measures: list[Entry[Measure]]) -> KeptSpeed:
        assert self.today_kn
        unslowed = self._baseline.target(measures, year).value
        exponent = self.curve.exponent if self.from_log and self.curve.exponent else CUBE
        falling, by_the_day = self._at_sea_share, 0.0
        if falling is None:
            falling = self._baseline.propulsion_share(measures, year)
            by_the_day = 1 - falling
        if not math.isfinite(unslowed):
            return KeptSpeed(None)
        if rounded(unslowed, 3) <= rounded(limit, 3):
            return KeptSpeed(self.today_kn, is_todays=True)
        for tenth in range(math.floor(10 * self.today_kn), math.floor(10 * SLOWEST * self.today_kn), -1):
            ratio = tenth / 10 / self.today_kn
            if unslowed * fuel_per_mile(ratio, falling, by_the_day, exponent) <= limit:
                return KeptSpeed(tenth / 10, beyond_log=self.from_log and tenth / 10 < self.curve.speeds[0])
        return KeptSpeed(None)

    @cached_property
    def years(self) -> list[SpeedYear]:
        cii, found = self._plan.cii, []
        first = max(min(self._plan.span[0], cii.today.year + 1), cii.today.year, first_rated_year())
        for year in () if self.lacks else range(first, max(last_set_year(), self._plan.span[-1]) + 1):
            bands = cii.capacities.bands(year)
            if bands.required.known:
                required = bands.required.value
                alone = [self._highest(year, limit, []) for limit in (bands.boundaries[2].value, required)]
                found.append(SpeedYear(year, alone[0], alone[1], self._highest(year, required, self.others)))
        return found

    @property
    def assumptions(self) -> list[str]:
        curve, base = self.curve, self._baseline.year
        trade = f"the trade of {base.year}" if base else "its estimated CII"
        found = [f"The ship keeps {trade}, in which its mean speed under way is {figure(self.today_kn, 1)} kn."]
        if self.from_log:
            low, high = (figure(speed, 1) for speed in curve.speeds)
            fuel = "The main engines' fuel" if curve.of_main else "The fuel burnt at sea"
            found.append(
                f"{fuel} a day follows the speed to the power of {figure(curve.exponent, 2)}. That is fitted to "
                f"{len(curve.reports):,} reports of the ship's own log, mostly from {low} to {high} kn, which scatter "
                f"about it by {figure(curve.scatter_pct, 0)}\u00a0%. "
                "The plan's targets use the cube, so they may differ."
            )
        else:
            why = curve.doubt or "the log does not cover the baseline year"
            found.append(f"The main engines' fuel a day is taken to follow the cube of the speed, because {why}.")
        rest = "Fuel in port stays as it is." if self._at_sea_share else "All other fuel rises with the time taken."
        found.append(f"{rest} The engine maker's limits for low load still apply.")
        if any(
            speed.beyond_log for year in self.years for speed in (year.for_c, year.for_required, year.with_measures)
        ):
            found.append("A speed marked * is lower than those in the log, so the curve is extended to reach it.")
        return found
