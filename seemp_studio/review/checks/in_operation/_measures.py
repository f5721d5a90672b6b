"""What the measures claim, against the library's ranges and the ship's own records."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import combinations

from seemp_studio.authoring.library import LibraryEntry, standard_measures
from seemp_studio.cii.planning import Plan, in_knots
from seemp_studio.cii.rating import Observed, observe
from seemp_studio.model.log import Consumer
from seemp_studio.model.paperwork import Effect, Measure
from seemp_studio.model.values import squash
from seemp_studio.review.checks._wording import all_of, fuel_named
from seemp_studio.review.checks.in_operation._consumers import can_burn
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("plan")
_REALISTIC = "MEPC.347(78) 6.1.3"
_MONITORED = "MEPC.346(78) 12.4"
_A_YEAR = timedelta(days=365)
_ONE_DAY = timedelta(days=1)
_BEFORE_DELIVERY = timedelta(days=_LIMITS["measure_before_delivery_days"])
_MOVE_IT = "[[If it has not begun, move its date; the plan counts on it.]]"

_SAVING_ABOVE_ANY_MEASURE = Check(
    "saving-above-any-measure",
    Severity.WARNING,
    "“{measure}” claims {saving} %, more than any single measure usually saves. [[Check its evidence.]]",
    _REALISTIC,
)
_SAVING_TOO_HIGH = Check(
    "saving-too-high",
    Severity.WARNING,
    "“{measure}” claims {saving} %, and such a measure usually saves {low} to {high} %. "
    "[[Look for a slipped decimal mark, or a maker's best case.]]",
    _REALISTIC,
)
_SAVING_TOO_LOW = Check(
    "saving-too-low",
    Severity.WARNING,
    "“{measure}” claims {saving} %, and such a measure usually saves {low} to {high} %. It may be typed as a fraction.",
    _REALISTIC,
)
_SAVING_ON_WRONG_CONSUMERS = Check(
    "saving-on-wrong-consumers",
    Severity.WARNING,
    "“{measure}” claims {saving} % of fuel that includes the main engines', but it acts on the {consumers} alone.",
    _REALISTIC,
)
_SPEED_ORDER_ABOVE_BASELINE = Check(
    "speed-order-above-baseline",
    Severity.WARNING,
    "“{measure}” orders {speed} kn, but the ship made only {baseline:1} kn in the baseline year. It raises the CII.",
    _REALISTIC,
)
_SPEED_CUT_TOO_DEEP = Check(
    "speed-cut-too-deep",
    Severity.WARNING,
    "“{measure}” cuts the speed by {cut:0} %, to about {power:0} % of today's power. "
    "[[Check that the engine and the trade allow it.]]",
    _REALISTIC,
)
_SPEED_ORDER_NOT_SHOWN = Check(
    "speed-order-not-shown",
    Severity.WARNING,
    "“{measure}” is in effect from {start}, but the mean speed since then is {speed:1} kn, not {ordered:1} kn. "
    + _MOVE_IT,
    _MONITORED,
)
_FUEL_CHANGE_NOT_SHOWN = Check(
    "fuel-change-not-shown",
    Severity.WARNING,
    "“{measure}” is in effect from {start}, but {fuel} has replaced {share:0} % since then, not {planned} %. "
    + _MOVE_IT,
    _MONITORED,
)
_SAVING_NOT_SHOWN = Check(
    "saving-not-shown",
    Severity.WARNING,
    "“{measure}” is in effect from {start}, but the fuel that it acts on has changed by {change:1} % since then, "
    "speed allowed for, where a saving of {saving} % is claimed. " + _MOVE_IT,
    _MONITORED,
)
_MEASURE_LISTED_TWICE = Check(
    "measure-listed-twice",
    Severity.WARNING,
    "“{measure}” is listed twice for the same days, and both savings are counted.",
    _REALISTIC,
)
_COMBINED_SAVING_TOO_HIGH = Check(
    "combined-saving-too-high",
    Severity.WARNING,
    "Apart from speed and fuel, the measures together claim {saving:0} % by {year:d}. Measures that act on the same "
    "loss overlap, and few ships reach that.",
    _REALISTIC,
)
_NEW_FUEL_WITHOUT_ENGINE = Check(
    "new-fuel-without-engine",
    Severity.WARNING,
    "“{measure}” burns {fuel}, which none of the ship's engines can. [[If a conversion is planned, say so.]]",
    _REALISTIC,
)
_MEASURE_BEFORE_DELIVERY = Check(
    "measure-before-delivery",
    Severity.WARNING,
    "“{measure}” is in effect from {start}, before the ship's delivery on {delivery}. [[Look for a slip in the year.]]",
    _REALISTIC,
)


def _name(measure: Entry[Measure]) -> str:
    return measure.data.name.strip() or measure.called


def _library_entry(measure: Measure) -> LibraryEntry | None:
    library = standard_measures()
    by_name = (entry for entry in library.values() if squash(entry.measure.name) == squash(measure.name))
    return library.get(measure.library_key) or next(by_name, None)


def _saving(measure: Entry[Measure]) -> Iterator[Finding]:
    data, entry = measure.data, _library_entry(measure.data)
    if not data.saving_pct:
        return
    field = measure.field("saving_pct")
    if entry is None or not entry.indicative:
        if data.saving_pct > min(_LIMITS["highest_saving_pct"][key] for key in data.consumers or ("all",)):
            yield _SAVING_ABOVE_ANY_MEASURE.at(field, measure=_name(measure), saving=data.saving_pct)
        return
    low, high = entry.indicative
    is_misapplied = _reaches_main(data) and not _reaches_main(entry.measure)
    if data.saving_pct > _LIMITS["most_saving_over_library_range"] * high:
        yield _SAVING_TOO_HIGH.at(field, measure=_name(measure), saving=data.saving_pct, low=low, high=high)
    elif data.saving_pct < low / _LIMITS["fraction_below_library_range_ratio"]:
        yield _SAVING_TOO_LOW.at(field, measure=_name(measure), saving=data.saving_pct, low=low, high=high)
    elif is_misapplied and data.saving_pct > high / _LIMITS["misapplied_saving_below_range_ratio"]:
        own = all_of(phrase("{consumer:lower}", consumer=consumer) for consumer in entry.measure.consumers)
        yield _SAVING_ON_WRONG_CONSUMERS.at(
            measure.field("consumers"), measure=_name(measure), saving=data.saving_pct, consumers=own
        )


def _reaches_main(measure: Measure) -> bool:
    return not measure.consumers or Consumer.MAIN in measure.consumers


def _speed(measure: Entry[Measure], plan: Plan) -> Iterator[Finding]:
    data, base = measure.data, plan.baseline.speed.value
    knots = data.speed_kn if in_knots(data) and not plan.in_baseline(measure) else None
    cut, field = (100 * (1 - knots / base), "speed_kn") if knots else (data.speed_pct or 0, "speed_pct")
    follows_an_order = any(in_knots(other.data) and other.data.end for other in plan.measures)
    if knots and knots > round(base, 1) and not (follows_an_order or plan.is_superseded(measure)):
        yield _SPEED_ORDER_ABOVE_BASELINE.at(measure.field(field), measure=_name(measure), speed=knots, baseline=base)
    elif cut > _LIMITS["highest_speed_cut_pct"]:
        yield _SPEED_CUT_TOO_DEEP.at(
            measure.field(field), measure=_name(measure), cut=cut, power=100 * (1 - cut / 100) ** 3
        )


def _speed_not_shown(measure: Entry[Measure], before: Observed, since: Observed) -> Iterator[Finding]:
    data = measure.data
    if in_knots(data) and data.speed_kn:
        ordered = data.speed_kn
    elif data.speed_pct and before.speed and before.days >= _LIMITS["days_for_a_measure_to_show"]:
        ordered = before.speed * (1 - data.speed_pct / 100)
    else:
        return
    still_to_come = ((before.speed or 0) - ordered) * (1 - _LIMITS["least_share_of_measure_shown"])
    if since.speed is not None and since.speed > ordered + max(_LIMITS["least_speed_margin_kn"], still_to_come):
        yield _SPEED_ORDER_NOT_SHOWN.at(
            measure.field("start"), measure=_name(measure), start=data.start, speed=since.speed, ordered=ordered
        )


def _fuel_not_shown(measure: Entry[Measure], since: Observed, plan: Plan) -> Iterator[Finding]:
    data, book = measure.data, plan.cii.book
    old, new = (since.by_fuel.get(book.key(name), 0) for name in (data.old_fuel, data.new_fuel))
    if not (data.share_pct and data.new_fuel.strip() and old):
        return
    share = 100 * new / (old + new)
    if share < _LIMITS["least_share_of_measure_shown"] * data.share_pct:
        yield _FUEL_CHANGE_NOT_SHOWN.at(
            measure.field("start"),
            measure=_name(measure),
            start=data.start,
            fuel=fuel_named(book.key(data.new_fuel)),
            share=share,
            planned=data.share_pct,
        )


def _rate(seen: Observed, consumer: Consumer) -> float:
    """Fuel with the effect of speed and of time taken out."""
    if consumer is Consumer.ALL:
        return seen.fuel / seen.distance / (seen.speed or 1) ** 1.5
    mass = seen.by_consumer[consumer]
    return mass / seen.distance / (seen.speed or 1) ** 2 if consumer is Consumer.MAIN else mass / seen.days


def _saving_not_shown(measure: Entry[Measure], before: Observed, since: Observed) -> Iterator[Finding]:
    data = measure.data
    is_too_small = (data.saving_pct or 0) < _LIMITS["least_saving_that_shows_pct"]
    if is_too_small or min(before.days, since.days) < _LIMITS["days_for_a_saving_to_show"]:
        return
    if min(before.distance, since.distance) < 1 or (before.speed is None) != (since.speed is None):
        return
    consumers = data.consumers if before.names_consumers and since.names_consumers else ()
    if not consumers and data.consumers and Consumer.MAIN not in data.consumers:
        return
    ratios = [_rate(since, one) / was for one in consumers or (Consumer.ALL,) if (was := _rate(before, one))]
    if not ratios or min(ratios) < _LIMITS["saving_shown_below_ratio"]:
        return
    yield _SAVING_NOT_SHOWN.at(
        measure.field("start"),
        measure=_name(measure),
        start=data.start,
        change=100 * (min(ratios) - 1),
        saving=data.saving_pct,
    )


def _not_shown(measure: Entry[Measure], plan: Plan) -> Iterator[Finding]:
    data, cii = measure.data, plan.cii
    if data.start is None or cii.latest is None or data.start > cii.latest.reported.covered[1]:
        return
    # What the baseline holds in full is claimed no more, unless it is an order that should still be obeyed.
    if data.effect is Effect.SAVING and plan.in_baseline(measure):
        return
    since = observe(cii, data.start, data.end or date.max)
    if since.days < _LIMITS["days_for_a_measure_to_show"]:
        return
    before = observe(cii, min(data.start - _A_YEAR, date(data.start.year - 1, 1, 1)), data.start - _ONE_DAY)
    if data.effect is Effect.SPEED:
        yield from _speed_not_shown(measure, before, since)
    elif data.effect is Effect.FUEL:
        yield from _fuel_not_shown(measure, since, plan)
    else:
        yield from _saving_not_shown(measure, before, since)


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
            yield _MEASURE_LISTED_TWICE.at(second.field("name"), measure=_name(second))


def _combined(plan: Plan) -> Iterator[Finding]:
    savings = [measure for measure in plan.counted if measure.data.effect is Effect.SAVING]
    for year in plan.years[-1:] if len(savings) > 1 else ():
        saved = 100 * (1 - (plan.baseline.target(savings, year.year) / year.unchanged).value)
        if saved > _LIMITS["highest_combined_saving_pct"]:
            yield _COMBINED_SAVING_TOO_HIGH.at("measures", saving=saved, year=year.year)


def check_measures(figures: Figures) -> Iterator[Finding]:
    plan, project, delivered = figures.plan, figures.project, figures.project.ship.delivery_date
    for measure in plan.measures:
        data = measure.data
        if data.effect is Effect.SAVING:
            yield from _saving(measure)
        elif data.effect is Effect.SPEED:
            yield from _speed(measure, plan)
        elif data.effect is Effect.FUEL and not can_burn(project, new := plan.cii.book.key(data.new_fuel)):
            yield _NEW_FUEL_WITHOUT_ENGINE.at(measure.field("new_fuel"), measure=_name(measure), fuel=fuel_named(new))
        if data.start and delivered and data.start < delivered - _BEFORE_DELIVERY:
            yield _MEASURE_BEFORE_DELIVERY.at(
                measure.field("start"), measure=_name(measure), start=data.start, delivery=delivered
            )
        if data.effect is not Effect.NONE:
            yield from _not_shown(measure, plan)
    yield from _counted_twice(plan)
    yield from _combined(plan)
