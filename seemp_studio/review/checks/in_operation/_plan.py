"""The three-year plan against today, the ship's ratings and what the ship then did."""

from collections.abc import Iterator
from datetime import date

from seemp_studio.cii.limits import limits
from seemp_studio.cii.planning import Plan, suggested_first_year, tracked
from seemp_studio.cii.rating import Cii, by_tonnage, late_delivery_from
from seemp_studio.model.dates import long_date
from seemp_studio.model.log import Consumer
from seemp_studio.model.numbers import figure
from seemp_studio.model.paperwork import Work
from seemp_studio.review.checks.in_operation._measures import check_measures
from seemp_studio.review.figures import Figures
from seemp_studio.rules import deadline_after, first_rated_year, rule
from seemp_studio.working.entries import entries
from seemp_studio.working.findings import Finding, error, note, warning

_YEARS = "MARPOL Annex VI reg. 26.3.1.2"
_PLAN = "MEPC.346(78) 12.3.2"
# Before this much of a year has passed, its rating is a hint and no more.
_TELLING_DAYS = 90


def _years(plan: Plan, today: date) -> Iterator[Finding]:
    project = plan.cii.project
    first = project.part3.first_year
    if first is None:
        return
    covers, delivered = f"The plan covers {first} to {first + 2}", project.ship.delivery_date
    latest_start = max(today.year + 1, suggested_first_year(project, today))
    earlier = max((row.year for row in project.part3.earlier_targets if row.year and row.year < first), default=None)
    if first + 2 < today.year:
        yield error(f"{covers}, and has run out. Roll it forward.", "part3.first_year", _YEARS)
    elif first + 2 == today.year and today.month >= 10:
        message = f"{covers}, and runs out on 31 December. Roll it forward, so that it is verified in time."
        yield warning(message, "part3.first_year", _YEARS)
    elif first > latest_start:
        message = f"{covers}, which skips {latest_start}. Each year needs its required CII and its measures."
        yield warning(message, "part3.first_year", _YEARS)
    elif delivered and first < delivered.year:
        message = f"{covers}, but the ship is delivered only on {long_date(delivered)}."
        yield warning(message, "part3.first_year", _YEARS)
    elif earlier and earlier + 1 < first <= earlier + 3 and earlier + 1 >= today.year:
        yield warning(
            f"{covers} and the one before ended with {earlier}, which skips a year.", "part3.first_year", _YEARS
        )


def _baseline(plan: Plan, today: date) -> Iterator[Finding]:
    cii, base, entered = plan.cii, plan.baseline.year, plan.cii.project.part3
    if not plan.years:
        return
    first, delivered = plan.years[0].year, cii.project.ship.delivery_date
    is_reported = today > deadline_after(today.year - 1, "report")
    due = min(first - 1, today.year - 1 if is_reported else today.year - 2)
    if (
        delivered
        and delivered.year < due
        and due >= first_rated_year()
        and max(cii.years, default=0) < due
        and plan.meets is not None
    ):
        rests = f"the year {base.year}" if base else "an estimate"
        message = f"The plan rests on {rests}, although the ship has since reported {due}. Add that year's data."
        yield warning(message, "part3.baseline_year" if base else "part3.baseline_cii", _PLAN)
    newer = [year for year in cii.years.values() if base and base.year < year.year < first and year.is_whole]
    if base and newer and newer[-1].attained.value > 1.03 * base.attained.value:
        yield warning(
            f"The baseline is {base.year}, with a CII of {base.attained.text}, although {newer[-1].year} is later "
            f"and worse, with {newer[-1].attained.text}. The targets may be too hopeful.",
            "part3.baseline_year",
            _PLAN,
        )
    required, (low, high) = plan.years[0].bands.required.number, limits()["fuel"]["cii_ratio"]
    if base is None and entered.baseline_cii and required and not low < entered.baseline_cii / required < high:
        yield warning(
            f"The estimated CII of {figure(entered.baseline_cii)} is far from the required {figure(required, 3)}. "
            "Look for a slipped digit, or another indicator such as the EEOI.",
            "part3.baseline_cii",
            _PLAN,
        )
    mean = base.mean_speed if base else None
    if mean and entered.baseline_speed_kn and abs(entered.baseline_speed_kn / mean - 1) > 0.05:
        yield warning(
            f"The baseline speed is entered as {figure(entered.baseline_speed_kn)} kn, but the baseline year's "
            f"distance and hours give {figure(mean, 1)} kn. It is the speed sailed that counts, not the design speed.",
            "part3.baseline_speed_kn",
            _PLAN,
        )


def _shares(plan: Plan) -> Iterator[Finding]:
    entered, logged = plan.cii.project.part3, plan.baseline.logged_shares
    for consumer in (Consumer.MAIN, Consumer.AUXILIARY, Consumer.BOILER):
        share = getattr(entered, f"{consumer}_pct")
        if share is not None and consumer in logged and abs(share - 100 * logged[consumer].value) > 7:
            yield warning(
                f"The share of the {consumer.label.lower()} is entered as {figure(share)} %, but the baseline year's "
                f"log gives {figure(100 * logged[consumer].value, 0)} %. Clear it to use the log's.",
                f"part3.{consumer}_pct",
                _PLAN,
            )
    if logged or entered.main_pct is None:
        return
    ship, table = plan.cii.project.ship, limits()["plan"]
    named = entered.main_pct + (entered.auxiliary_pct or 0) + (entered.boiler_pct or 0)
    unnamed = table["most_other_share_pct"] + table["most_boiler_share_pct"] * (entered.boiler_pct is None)
    least = table["least_passenger_main_share_pct" if by_tonnage(ship) else "least_main_share_pct"]
    if ship.propulsion in ("diesel", "steam") and entered.main_pct < least:
        message = f"The main engines' share is {figure(entered.main_pct)} %. On most ships it is 60 to 90 %."
        yield warning(message, "part3.main_pct", _PLAN)
    elif entered.auxiliary_pct is not None and 100 - named > unnamed:
        message = (
            f"The consumers' shares add up to only {figure(named)} %, which leaves {figure(100 - named)} % of the "
            "fuel to other consumers. One of them may be too low."
        )
        yield warning(message, "part3.main_pct", _PLAN)


def _earlier_targets(plan: Plan) -> Iterator[Finding]:
    for row in entries(plan.cii.project.part3.earlier_targets, "part3.earlier_targets"):
        required = plan.cii.capacities.bands(row.data.year).required.number if row.data.year else None
        if required and row.data.target and not 0.4 < row.data.target / required < 2:
            message = (
                f"The target of {figure(row.data.target)} for {row.data.year} is far from that year's required CII "
                f"of {figure(required, 3)}. Look for a slipped decimal mark."
            )
            yield warning(message, row.field("target"), _PLAN)


def _prices(cii: Cii) -> Iterator[Finding]:
    """The currency is the owner's, so prices can only be held against each other."""
    rows = [row for row in entries(cii.project.economics.prices, "economics.prices") if row.data.price]
    for row in rows if len(rows) > 1 else ():
        price, others = row.data.price or 0, [other.data.price or 0 for other in rows if other is not row]
        times = limits()["plan"]["most_price_ratio"]
        if price > times * max(others) or (len(others) > 1 and price * times < min(others)):
            message = (
                f"The price of {row.data.fuel} is {figure(price)}, against {figure(min(others))} for the cheapest "
                "other fuel. Look for a slipped digit or another currency in either."
            )
            yield warning(message, row.field("price"))


def _corrective_to_come(cii: Cii) -> Iterator[Finding]:
    drafted = cii.corrective_plan is not None
    if (duty := cii.looming) and cii.latest:
        heading = "an E" if cii.latest.rating == "E" else "a third D in a row"
        message = (
            f"{duty.year} heads for {heading}: the CII so far is {cii.latest.attained.text}. If it ends so, a plan "
            f"of corrective actions is due by {long_date(duty.deadline)}."
        )
        urgent = not drafted and cii.latest.days >= _TELLING_DAYS
        say = warning if urgent else note
        yield say(message + " It can be drafted now." * urgent, "part3.corrective.early", "MARPOL Annex VI reg. 28.7")
    if duty := cii.doubtful:
        message = (
            f"The ship is {duty.reason}, which rests on its first weeks after a delivery from "
            f"{late_delivery_from()}. Whether they count is unconfirmed: ask the Administration. If they do, a plan "
            f"of corrective actions is due by {long_date(duty.deadline)}."
        )
        yield (note if drafted else warning)(message, "part3.corrective.early", rule("plan_years").clause)
    if (duty := cii.corrective_plan) and duty.chosen_year is None:
        message = (
            f"The corrective actions for {duty.year} are taken to aim at {duty.target_year}. This reading is "
            "unconfirmed, and another year can be entered."
        )
        yield note(message, "part3.corrective.target_year", rule("plan_years").clause)


def _misses(plan: Plan) -> Iterator[Finding]:
    duty, results = plan.cii.corrective_plan, tracked(plan)
    last_whole = max((result.year.year for result in results if result.year.is_whole), default=0)
    for result in results:
        if result.missed:
            # The plan of corrective actions analyses the causes already.
            explained = duty is not None and bool(plan.cii.project.part3.corrective.causes)
            settled = explained or result.year.year < last_whole or result.year.days < 60
            cause = "" if settled else " Find which measures fell short, and bring their contingencies forward."
            message = f"The plan's target is missed. {result.sentence}{cause}"
            yield (note if settled else warning)(message, result.field, "MEPC.346(78) 12.4, 13.4.8")


def check_plan(figures: Figures) -> Iterator[Finding]:
    job = figures.project.job
    if figures.applies.cii.possible and job.wants(Work.SEEMP, Work.ANNUAL):
        yield from _corrective_to_come(figures.cii)
    if not job.wants(Work.SEEMP):
        return
    yield from check_measures(figures)
    if figures.applies.part3.possible:
        yield from _years(figures.plan, figures.today)
        yield from _baseline(figures.plan, figures.today)
        yield from _shares(figures.plan)
        yield from _earlier_targets(figures.plan)
        yield from _prices(figures.cii)
        yield from _misses(figures.plan)
