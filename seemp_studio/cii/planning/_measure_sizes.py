"""A measure's size in words."""

import math

from seemp_studio.cii.planning._baseline import in_knots
from seemp_studio.cii.planning._plan import Plan
from seemp_studio.model.dates import long_date
from seemp_studio.model.fuels import STANDARD_FUELS
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure
from seemp_studio.model.paperwork import Effect, Measure

_USES = {Consumer.MAIN: "main engine", Consumer.AUXILIARY: "auxiliary engine", Consumer.BOILER: "boiler"}
_SHORT_NAMES = {"hfo": "HFO", "lfo": "LFO", "mgo": "gas oil"}


def fuel_name(plan: Plan, name: str) -> str:
    key = plan.cii.book.key(name)
    return _SHORT_NAMES.get(key) or (STANDARD_FUELS[key].label if key in STANDARD_FUELS else key)


def fuel_acted_on(measure: Measure) -> str:
    return " and ".join(_USES.get(consumer, "other") for consumer in measure.consumers or ()) or "all"


def ordered_speed(knots: float) -> float:
    """Rounded down to a tenth, so that a ship which keeps the printed speed meets its target."""
    return math.floor(10 * knots + 1e-6) / 10


def speeds_kn(plan: Plan, measure: Measure) -> tuple[float | None, float | None]:
    """The mean speed before the measure and with it, as far as they are known."""
    base, then = plan.baseline.speed.number, plan.baseline.share_then(measure)
    if in_knots(measure):
        return None if then == 1 else base, measure.speed_kn
    if base is None or measure.speed_pct is None:
        return base, None
    before = base / (1 - then * measure.speed_pct / 100)
    return before, ordered_speed(before * (1 - measure.speed_pct / 100))


def size_words(plan: Plan, measure: Measure) -> str:
    """For a table: “12.0 to 10.7 kn”, “7 % of main engine fuel”. Empty while the size is not given."""
    if measure.effect is Effect.SAVING and measure.saving_pct is not None:
        return f"{figure(measure.saving_pct)}\u00a0% of {fuel_acted_on(measure)} fuel"
    if measure.effect is Effect.FUEL and measure.share_pct is not None and measure.new_fuel and measure.old_fuel:
        new, old = fuel_name(plan, measure.new_fuel), fuel_name(plan, measure.old_fuel)
        return f"{new} for {figure(measure.share_pct)}\u00a0% of {old}"
    if measure.effect is not Effect.SPEED:
        return ""
    before, after = speeds_kn(plan, measure)
    if after is None:
        return "" if measure.speed_pct is None else f"Speed lowered by {figure(measure.speed_pct)}\u00a0%"
    return f"{figure(before, 1)} to {figure(after, 1)}\u00a0kn" if before else f"{figure(after, 1)}\u00a0kn"


def size_sentence(plan: Plan, measure: Measure) -> str:
    """For a document: what changes, by how much and when. Empty while the size is not given."""
    if not (size := size_words(plan, measure)):
        return ""
    when = f" from {long_date(measure.start)}" if measure.start else ""
    when += f" until {long_date(measure.end)}" if measure.end else ""
    set_off = f",{when}" if when else ""
    if measure.effect is Effect.SAVING:
        return f"It is estimated to save {size}{when}."
    if measure.effect is Effect.FUEL:
        new, old = fuel_name(plan, measure.new_fuel), fuel_name(plan, measure.old_fuel)
        return (
            f"{new[:1].upper()}{new[1:]} replaces {figure(measure.share_pct)}\u00a0% of the {old}, by energy{set_off}."
        )
    before, after = speeds_kn(plan, measure)
    if after is None:
        return f"The mean speed under way is lowered by {figure(measure.speed_pct)}\u00a0%{when}."
    if before is None or after > before:
        return f"The mean speed under way is held at {figure(after, 1)}\u00a0kn{when}."
    by = "" if in_knots(measure) else f" by {figure(measure.speed_pct)}\u00a0%,"
    return f"The mean speed under way falls{by} from {size}{set_off}."
