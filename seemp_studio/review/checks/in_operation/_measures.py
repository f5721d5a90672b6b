"""What the measures claim, against the library's ranges and the ship's own records."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import combinations

from seemp_studio.authoring.library import LibraryEntry, standard_measures
from seemp_studio.cii.limits import limits
from seemp_studio.cii.planning import Plan, in_knots
from seemp_studio.cii.rating import Observed, observe
from seemp_studio.model.dates import long_date
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.model.values import squash
from seemp_studio.review.checks.in_operation._consumers import can_burn
from seemp_studio.review.figures import Figures
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, warning

_REALISTIC = "MEPC.347(78) 6.1.3"
_MONITORED = "MEPC.346(78) 12.4"
_A_YEAR = timedelta(days=365)
_ONE_DAY = timedelta(days=1)
# Speed and fuel type show within weeks. A saving has to stand out from weather and draught.
_DAYS_TO_SHOW, _DAYS_FOR_A_SAVING, _SAVING_THAT_SHOWS_PCT = 60, 120, 5
_MOVE_IT = "If it has not begun, move its date; the plan counts on it."


def _library_entry(measure: Measure) -> LibraryEntry | None:
    library = standard_measures()
    by_name = (entry for entry in library.values() if squash(entry.measure.name) == squash(measure.name))
    return library.get(measure.library_key) or next(by_name, None)


def _saving(measure: Entry[Measure]) -> Iterator[Finding]:
    data, table, entry = measure.data, limits()["plan"], _library_entry(measure.data)
    if not data.saving_pct:
        return
    claims, field = f"“{measure.title}” claims {figure(data.saving_pct)} %", measure.field("saving_pct")
    if entry is None or not entry.indicative:
        if data.saving_pct > min(table["highest_saving_pct"].get(key, 50) for key in data.consumers or ("all",)):
            yield warning(
                f"{claims}, more than any single measure usually saves. Check its evidence.", field, _REALISTIC
            )
        return
    low, high = entry.indicative
    usual = f"such a measure usually saves {figure(low)} to {figure(high)} %"
    if data.saving_pct > table["times_library_range"] * high:
        cause = "Look for a slipped decimal mark, or a maker's best case."
        yield warning(f"{claims}, and {usual}. {cause}", field, _REALISTIC)
    elif data.saving_pct < low / 10:
        yield warning(f"{claims}, and {usual}. It may be typed as a fraction.", field, _REALISTIC)
    elif _reaches_main(data) and not _reaches_main(entry.measure) and data.saving_pct > high / 3:
        own = " and ".join(consumer.label.lower() for consumer in entry.measure.consumers)
        message = f"{claims} of fuel that includes the main engines', but it acts on the {own} alone."
        yield warning(message, measure.field("consumers"), _REALISTIC)


def _reaches_main(measure: Measure) -> bool:
    return not measure.consumers or Consumer.MAIN in measure.consumers


def _speed(measure: Entry[Measure], plan: Plan) -> Iterator[Finding]:
    data, base = measure.data, plan.baseline.speed.value
    knots = data.speed_kn if in_knots(data) and not plan.in_baseline(measure) else None
    cut, field = (100 * (1 - knots / base), "speed_kn") if knots else (data.speed_pct or 0, "speed_pct")
    follows_an_order = any(in_knots(other.data) and other.data.end for other in plan.measures)
    if knots and knots > round(base, 1) and not (follows_an_order or plan.is_superseded(measure)):
        message = (
            f"“{measure.title}” orders {figure(knots)} kn, but the ship made only {figure(base, 1)} kn in the "
            "baseline year. It raises the CII."
        )
        yield warning(message, measure.field(field), _REALISTIC)
    elif cut > limits()["plan"]["highest_speed_cut_pct"]:
        yield warning(
            f"“{measure.title}” cuts the speed by {figure(cut, 0)} %, to about {figure(100 * (1 - cut / 100) ** 3, 0)} "
            "% of today's power. Check that the engine and the trade allow it.",
            measure.field(field),
            _REALISTIC,
        )


def _speed_not_shown(data: Measure, before: Observed, since: Observed) -> str:
    if since.speed is None:
        return ""
    if in_knots(data) and data.speed_kn:
        ordered, margin = data.speed_kn, max(0.3, ((before.speed or 0) - data.speed_kn) / 2)
    elif data.speed_pct and before.speed and before.days >= _DAYS_TO_SHOW:
        ordered = before.speed * (1 - data.speed_pct / 100)
        margin = max(0.3, (before.speed - ordered) / 2)
    else:
        return ""
    shown = f"the mean speed since then is {figure(since.speed, 1)} kn, not {figure(ordered, 1)} kn"
    return shown if since.speed > ordered + margin else ""


def _fuel_not_shown(data: Measure, since: Observed, plan: Plan) -> str:
    book = plan.cii.book
    old, new = (since.by_fuel.get(book.key(name), 0) for name in (data.old_fuel, data.new_fuel))
    if not (data.share_pct and data.new_fuel.strip() and old) or 100 * new / (old + new) >= data.share_pct / 2:
        return ""
    share = figure(100 * new / (old + new), 0)
    return f"{book.label(book.key(data.new_fuel))} has replaced {share} % since then, not {figure(data.share_pct)} %"


def _rate(seen: Observed, consumer: Consumer) -> float:
    """Fuel with the effect of speed and of time taken out."""
    if consumer is Consumer.ALL:
        return seen.fuel / seen.distance / (seen.speed or 1) ** 1.5
    mass = seen.by_consumer[consumer]
    return mass / seen.distance / (seen.speed or 1) ** 2 if consumer is Consumer.MAIN else mass / seen.days


def _saving_not_shown(data: Measure, before: Observed, since: Observed) -> str:
    if (data.saving_pct or 0) < _SAVING_THAT_SHOWS_PCT or min(before.days, since.days) < _DAYS_FOR_A_SAVING:
        return ""
    if min(before.distance, since.distance) < 1 or (before.speed is None) != (since.speed is None):
        return ""
    consumers = data.consumers if before.names_consumers and since.names_consumers else ()
    if not consumers and data.consumers and Consumer.MAIN not in data.consumers:
        return ""
    ratios = [_rate(since, one) / was for one in consumers or (Consumer.ALL,) if (was := _rate(before, one))]
    if not ratios or min(ratios) < 0.995:
        return ""
    return (
        f"the fuel that it acts on has changed by {figure(100 * (min(ratios) - 1), 1)} % since then, speed allowed "
        f"for, where a saving of {figure(data.saving_pct)} % is claimed"
    )


def _not_shown(measure: Entry[Measure], plan: Plan) -> Iterator[Finding]:
    data, cii = measure.data, plan.cii
    if data.start is None or cii.latest is None or data.start > cii.latest.reported.covered[1]:
        return
    # What the baseline holds in full is claimed no more, unless it is an order that should still be obeyed.
    if data.effect is Effect.SAVING and plan.in_baseline(measure):
        return
    since = observe(cii, data.start, data.end or date.max)
    if since.days < _DAYS_TO_SHOW:
        return
    before = observe(cii, min(data.start - _A_YEAR, date(data.start.year - 1, 1, 1)), data.start - _ONE_DAY)
    if data.effect is Effect.SPEED:
        shown = _speed_not_shown(data, before, since)
    elif data.effect is Effect.FUEL:
        shown = _fuel_not_shown(data, since, plan)
    else:
        shown = _saving_not_shown(data, before, since)
    if shown:
        message = f"“{measure.title}” is in effect from {long_date(data.start)}, but {shown}. {_MOVE_IT}"
        yield warning(message, measure.field("start"), _MONITORED)


def _counted_twice(plan: Plan) -> Iterator[Finding]:
    savings = [measure for measure in plan.measures if measure.data.effect is not Effect.NONE]
    for first, second in combinations(savings, 2):
        one, other = first.data, second.data
        overlap = (one.start or date.min) <= (other.end or date.max) and (other.start or date.min) <= (
            one.end or date.max
        )
        same = one.name.strip() and squash(one.name) == squash(other.name) and one.effect is other.effect
        stepped = one.effect is not Effect.SAVING and one.start != other.start
        if same and overlap and not stepped and not (in_knots(one) and in_knots(other)):
            message = f"“{second.title}” is listed twice for the same days, and both savings are counted."
            yield warning(message, second.field("name"), _REALISTIC)


def _combined(plan: Plan) -> Iterator[Finding]:
    savings = [measure for measure in plan.counted if measure.data.effect is Effect.SAVING]
    for year in plan.years[-1:] if len(savings) > 1 else ():
        saved = 100 * (1 - (plan.baseline.target(savings, year.year) / year.unchanged).value)
        if saved > limits()["plan"]["highest_combined_pct"]:
            yield warning(
                f"Apart from speed and fuel, the measures together claim {figure(saved, 0)} % by {year.year}. "
                "Measures that act on the same loss overlap, and few ships reach that.",
                "measures",
                _REALISTIC,
            )


def check_measures(figures: Figures) -> Iterator[Finding]:
    plan, project, delivered = figures.plan, figures.project, figures.project.ship.delivery_date
    for measure in plan.measures:
        data = measure.data
        if data.effect is Effect.SAVING:
            yield from _saving(measure)
        elif data.effect is Effect.SPEED:
            yield from _speed(measure, plan)
        elif data.effect is Effect.FUEL and not can_burn(project, new := plan.cii.book.key(data.new_fuel)):
            message = f"“{measure.title}” burns {plan.cii.book.label(new)}, which none of the ship's engines can."
            yield warning(f"{message} If a conversion is planned, say so.", measure.field("new_fuel"), _REALISTIC)
        if data.start and delivered and data.start < delivered - _A_YEAR:
            message = (
                f"“{measure.title}” is in effect from {long_date(data.start)}, before the ship's delivery on "
                f"{long_date(delivered)}. Look for a slip in the year."
            )
            yield warning(message, measure.field("start"), _REALISTIC)
        if data.effect is not Effect.NONE:
            yield from _not_shown(measure, plan)
    yield from _counted_twice(plan)
    yield from _combined(plan)
