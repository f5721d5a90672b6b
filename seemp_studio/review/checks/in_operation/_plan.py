"""The three-year plan against today, the ship's ratings and what the ship then did."""

from collections.abc import Iterator
from datetime import date

from seemp_studio.cii.planning import Plan, suggested_first_year, tracked
from seemp_studio.cii.rating import Cii, by_tonnage, late_delivery_from
from seemp_studio.model.fields import is_untouched
from seemp_studio.model.log import Consumer
from seemp_studio.model.paperwork import Work
from seemp_studio.review.checks.in_operation._measures import check_measures
from seemp_studio.review.figures import Figures
from seemp_studio.rules import deadline_after, first_rated_year, rule
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("plan")
_YEARS = "MARPOL Annex VI reg. 26.3.1.2"
_PLAN = "MEPC.346(78) 12.3.2"

_HEADS_FOR = (
    "{year:d} heads for {rating}: the CII so far is {attained}. If it ends so, a plan of corrective actions is due by "
    "{deadline}."
)
_CORRECTIVE = "MARPOL Annex VI reg. 28.7"
_CORRECTIVE_AHEAD = Check(
    "corrective-plan-ahead", Severity.WARNING, _HEADS_FOR + " It can be drafted now.", _CORRECTIVE
)
_CORRECTIVE_POSSIBLE = Check("corrective-plan-possible", Severity.NOTE, _HEADS_FOR, _CORRECTIVE)
_ON_FIRST_WEEKS = (
    "The ship is {rated}, which rests on its first weeks after a delivery from {late_delivery}. Whether they count is "
    "unconfirmed[[: ask the Administration]]. If they do, a plan of corrective actions is due by {deadline}."
)
_FIRST_WEEKS = Check("corrective-duty-doubtful", Severity.WARNING, _ON_FIRST_WEEKS)
_FIRST_WEEKS_DRAFTED = Check("corrective-duty-doubtful-drafted", Severity.NOTE, _ON_FIRST_WEEKS)
_MISSED = (
    "The plan's target is missed. The CII of {year:d}{so_far} is {attained:3}, {above:1} % above the target of "
    "{target:3}."
)
_EVALUATION = "MEPC.346(78) 12.4, 13.4.8"
TARGET_MISSED = Check(
    "target-missed",
    Severity.WARNING,
    _MISSED + " [[Find which measures fell short, and bring their contingencies forward.]]",
    _EVALUATION,
)
_TARGET_MISSED_NOTED = Check("target-missed-noted", Severity.NOTE, _MISSED, _EVALUATION)

_PLAN_RUN_OUT = Check(
    "plan-run-out", Severity.ERROR, "The plan covers {first:d} to {last:d}, and has run out. Roll it forward.", _YEARS
)
_PLAN_RUNS_OUT_SOON = Check(
    "plan-runs-out-soon",
    Severity.WARNING,
    "The plan covers {first:d} to {last:d}, and runs out on 31 December. "
    "[[Roll it forward, so that it is verified in time.]]",
    _YEARS,
)
_PLAN_STARTS_TOO_LATE = Check(
    "plan-starts-too-late",
    Severity.WARNING,
    "The plan covers {first:d} to {last:d}, which skips {skipped:d}. Each year needs its required CII and its "
    "measures.",
    _YEARS,
)
_PLAN_BEFORE_DELIVERY = Check(
    "plan-before-delivery",
    Severity.WARNING,
    "The plan covers {first:d} to {last:d}, but the ship is delivered only on {delivery}.",
    _YEARS,
)
_GAP_BETWEEN_PLANS = Check(
    "gap-between-plans",
    Severity.WARNING,
    "The plan covers {first:d} to {last:d} and the one before ended with {ended:d}, which skips a year.",
    _YEARS,
)
_BASELINE_OUT_OF_DATE = Check(
    "baseline-out-of-date",
    Severity.WARNING,
    "The plan rests on {baseline}, although the ship has since reported {reported:d}. [[Add that year's data.]]",
    _PLAN,
)
_LATER_YEAR_WORSE_THAN_BASELINE = Check(
    "later-year-worse-than-baseline",
    Severity.WARNING,
    "The baseline is {baseline:d}, with a CII of {baseline_cii}, although {later:d} is later and worse, with "
    "{later_cii}. The targets may be too hopeful.",
    _PLAN,
)
_ESTIMATED_CII_FAR_FROM_REQUIRED = Check(
    "estimated-cii-far-from-required",
    Severity.WARNING,
    "The estimated CII of {estimated} is far from the required {required:3}. "
    "[[Look for a slipped digit, or another indicator such as the EEOI.]]",
    _PLAN,
)
_BASELINE_SPEED_AGAINST_RECORDS = Check(
    "baseline-speed-against-records",
    Severity.WARNING,
    "The baseline speed is entered as {entered} kn, but the baseline year's distance and hours give {sailed:1} kn. It "
    "is the speed sailed that counts, not the design speed.",
    _PLAN,
)
_CONSUMER_SHARE_AGAINST_LOG = Check(
    "consumer-share-against-log",
    Severity.WARNING,
    "The share of the {consumer:lower} is entered as {entered} %, but the baseline year's log gives {logged:0} %. "
    "[[Clear it to use the log's.]]",
    _PLAN,
)
_MAIN_SHARE_TOO_LOW = Check(
    "main-share-too-low",
    Severity.WARNING,
    "The main engines' share is {share} %. On most ships it is 60 to 90 %.",
    _PLAN,
)
_CONSUMER_SHARES_TOO_LOW = Check(
    "consumer-shares-too-low",
    Severity.WARNING,
    "The consumers' shares add up to only {named} %, which leaves {rest} % of the fuel to other consumers. One of "
    "them may be too low.",
    _PLAN,
)
_EARLIER_TARGET_FAR_FROM_REQUIRED = Check(
    "earlier-target-far-from-required",
    Severity.WARNING,
    "The target of {target} for {year:d} is far from that year's required CII of {required:3}. "
    "[[Look for a slipped decimal mark.]]",
    _PLAN,
)
_FUEL_PRICE_UNUSUAL = Check(
    "fuel-price-unusual",
    Severity.WARNING,
    "The price of {fuel} is {price}, against {cheapest} for the cheapest other fuel. "
    "[[Look for a slipped digit or another currency in either.]]",
)
_CORRECTIVE_TARGET_YEAR_ASSUMED = Check(
    "corrective-target-year-assumed",
    Severity.NOTE,
    "The corrective actions for {year:d} are taken to aim at {target_year:d}. This reading is unconfirmed, and "
    "another year can be entered.",
)


def _years(plan: Plan, today: date) -> Iterator[Finding]:
    project = plan.cii.project
    first = project.part3.first_year
    if first is None:
        return
    delivered = project.ship.delivery_date
    latest_start = max(today.year + 1, suggested_first_year(project, today))
    earlier = max((row.year for row in project.part3.earlier_targets if row.year and row.year < first), default=None)
    if first + 2 < today.year:
        yield _PLAN_RUN_OUT.at("part3.first_year", first=first, last=first + 2)
    elif first + 2 == today.year and today.month >= _LIMITS["roll_forward_from_month"]:
        yield _PLAN_RUNS_OUT_SOON.at("part3.first_year", first=first, last=first + 2)
    elif first > latest_start:
        yield _PLAN_STARTS_TOO_LATE.at("part3.first_year", first=first, last=first + 2, skipped=latest_start)
    elif delivered and first < delivered.year:
        yield _PLAN_BEFORE_DELIVERY.at("part3.first_year", first=first, last=first + 2, delivery=delivered)
    elif earlier and earlier + 1 < first <= earlier + 3 and earlier + 1 >= today.year:
        yield _GAP_BETWEEN_PLANS.at("part3.first_year", first=first, last=first + 2, ended=earlier)


def _baseline(plan: Plan, today: date) -> Iterator[Finding]:
    cii, base, entered = plan.cii, plan.baseline.year, plan.cii.project.part3
    if not plan.years:
        return
    first, delivered = plan.years[0].year, cii.project.ship.delivery_date
    is_reported = today > deadline_after(today.year - 1, "report")
    due = min(first - 1, today.year - 1 if is_reported else today.year - 2)
    was_rated = delivered and delivered.year < due and due >= first_rated_year()
    if was_rated and max(cii.years, default=0) < due and plan.meets is not None:
        rests = phrase("the year {year:d}", year=base.year) if base else phrase("an estimate")
        yield _BASELINE_OUT_OF_DATE.at(
            "part3.baseline_year" if base else "part3.baseline_cii", baseline=rests, reported=due
        )
    newer = [year for year in cii.years.values() if base and base.year < year.year < first and year.is_whole]
    if base and newer and newer[-1].attained.value > _LIMITS["later_year_worse_ratio"] * base.attained.value:
        yield _LATER_YEAR_WORSE_THAN_BASELINE.at(
            "part3.baseline_year",
            baseline=base.year,
            baseline_cii=base.attained.text,
            later=newer[-1].year,
            later_cii=newer[-1].attained.text,
        )
    required, (low, high) = plan.years[0].bands.required.number, thresholds("operation")["cii_over_required"]
    if base is None and entered.baseline_cii and required and not low < entered.baseline_cii / required < high:
        yield _ESTIMATED_CII_FAR_FROM_REQUIRED.at(
            "part3.baseline_cii", estimated=entered.baseline_cii, required=required
        )
    mean = base.mean_speed if base else None
    tolerance = _LIMITS["baseline_speed_tolerance_share"]
    if mean and entered.baseline_speed_kn and abs(entered.baseline_speed_kn / mean - 1) > tolerance:
        yield _BASELINE_SPEED_AGAINST_RECORDS.at(
            "part3.baseline_speed_kn", entered=entered.baseline_speed_kn, sailed=mean
        )


def _shares(plan: Plan) -> Iterator[Finding]:
    entered, logged = plan.cii.project.part3, plan.baseline.logged_shares
    for consumer in (Consumer.MAIN, Consumer.AUXILIARY, Consumer.BOILER):
        share = getattr(entered, f"{consumer}_pct")
        if share is None or consumer not in logged:
            continue
        if abs(share - 100 * logged[consumer].value) > _LIMITS["consumer_share_tolerance_pct"]:
            yield _CONSUMER_SHARE_AGAINST_LOG.at(
                f"part3.{consumer}_pct", consumer=consumer, entered=share, logged=100 * logged[consumer].value
            )
    if logged or entered.main_pct is None:
        return
    ship = plan.cii.project.ship
    named = entered.main_pct + (entered.auxiliary_pct or 0) + (entered.boiler_pct or 0)
    unnamed = _LIMITS["most_other_share_pct"] + (_LIMITS["most_boiler_share_pct"] if entered.boiler_pct is None else 0)
    least = _LIMITS["least_passenger_main_share_pct" if by_tonnage(ship) else "least_main_share_pct"]
    if ship.propulsion in ("diesel", "steam") and entered.main_pct < least:
        yield _MAIN_SHARE_TOO_LOW.at("part3.main_pct", share=entered.main_pct)
    elif entered.auxiliary_pct is not None and 100 - named > unnamed:
        yield _CONSUMER_SHARES_TOO_LOW.at("part3.main_pct", named=named, rest=100 - named)


def _earlier_targets(plan: Plan) -> Iterator[Finding]:
    low, high = _LIMITS["earlier_target_over_required"]
    for row in entries(plan.cii.project.part3.earlier_targets, "part3.earlier_targets"):
        required = plan.cii.capacities.bands(row.data.year).required.number if row.data.year else None
        if required and row.data.target and not low < row.data.target / required < high:
            yield _EARLIER_TARGET_FAR_FROM_REQUIRED.at(
                row.field("target"), target=row.data.target, year=row.data.year, required=required
            )


def _prices(cii: Cii) -> Iterator[Finding]:
    """The currency is the owner's, so prices can only be held against each other."""
    rows = [row for row in entries(cii.project.economics.prices, "economics.prices") if row.data.price]
    for row in rows if len(rows) > 1 else ():
        price, others = row.data.price or 0, [other.data.price or 0 for other in rows if other is not row]
        times = _LIMITS["most_price_ratio"]
        if price > times * max(others) or (len(others) > 1 and price * times < min(others)):
            yield _FUEL_PRICE_UNUSUAL.at(row.field("price"), fuel=row.data.fuel, price=price, cheapest=min(others))


def _corrective_to_come(cii: Cii) -> Iterator[Finding]:
    drafted = cii.corrective_plan is not None
    if (duty := cii.looming) and cii.latest:
        urgent = not drafted and cii.latest.days >= _LIMITS["least_days_for_rating_so_far"]
        yield (_CORRECTIVE_AHEAD if urgent else _CORRECTIVE_POSSIBLE).at(
            "part3.corrective.early",
            year=duty.year,
            rating=phrase("an E" if cii.latest.rating == "E" else "a third D in a row"),
            letter=cii.latest.rating,
            attained=cii.latest.attained.text,
            deadline=duty.deadline,
        )
    if duty := cii.doubtful:
        yield (_FIRST_WEEKS_DRAFTED if drafted else _FIRST_WEEKS).at(
            "part3.corrective.early",
            clause=rule("plan_years").clause,
            rated=phrase(duty.reason),
            late_delivery=late_delivery_from(),
            deadline=duty.deadline,
        )
    if (duty := cii.corrective_plan) and duty.chosen_year is None:
        yield _CORRECTIVE_TARGET_YEAR_ASSUMED.at(
            "part3.corrective.target_year",
            clause=rule("plan_years").clause,
            year=duty.year,
            target_year=duty.target_year,
        )


def _misses(plan: Plan) -> Iterator[Finding]:
    duty, results = plan.cii.corrective_plan, tracked(plan)
    last_whole = max((result.year.year for result in results if result.year.is_whole), default=0)
    for result in results:
        if result.missed:
            # The plan of corrective actions analyses the causes already.
            explained = duty is not None and bool(plan.cii.project.part3.corrective.causes)
            is_too_early = result.year.days < _LIMITS["least_days_for_a_miss"]
            settled = explained or is_too_early or result.year.year < last_whole
            yield (_TARGET_MISSED_NOTED if settled else TARGET_MISSED).at(
                result.field,
                year=result.year.year,
                so_far=phrase("" if result.year.is_whole else " so far"),
                attained=result.actual,
                above=abs(result.off_pct),
                target=result.target,
            )


def check_plan(figures: Figures) -> Iterator[Finding]:
    job = figures.project.job
    if figures.applies.cii.possible and job.wants(Work.SEEMP, Work.ANNUAL):
        yield from _corrective_to_come(figures.cii)
    if not job.wants(Work.SEEMP):
        return
    if figures.project.measures:
        yield from check_measures(figures)
    if not figures.applies.part3.possible:
        return
    if is_untouched(figures.project.part3):
        yield from _prices(figures.cii)
    else:
        yield from _years(figures.plan, figures.today)
        yield from _baseline(figures.plan, figures.today)
        yield from _shares(figures.plan)
        yield from _earlier_targets(figures.plan)
        yield from _prices(figures.cii)
        yield from _misses(figures.plan)
