"""The owner's questions about one ship's CII, answered in sentences. The window and the reports share them."""

from seemp_studio.cii.advice._cheapest import Cheapest
from seemp_studio.cii.advice._speed_keeping import SpeedKeeping
from seemp_studio.cii.advice._worth import PLAN_YEARS, Prices
from seemp_studio.cii.planning import Ahead, Plan, tracked
from seemp_studio.cii.rating import Cii, late_delivery_from
from seemp_studio.model.dates import long_date
from seemp_studio.model.numbers import figure, listed

MONTHS_ASSUMED = (
    "A month's target counts the measures in effect up to then. Corrections that name only the year are not in the "
    "months' figures."
)


def money(amount: float | None, currency: str = "") -> str:
    """To three figures: the estimates behind it have no more."""
    if amount is None:
        return "–"
    return f"{figure(float(f'{amount:.3g}'), 0)}\u00a0{currency}".rstrip("\u00a0")


def _costs(amount: float, currency: str) -> str:
    return f"costs {money(amount, currency)}" if amount >= 0 else f"saves {money(-amount, currency)}"


def corrective_answer(cii: Cii) -> str:
    """Whether a plan of corrective actions is due or coming, and by when. Empty if neither."""
    parts = []
    if duty := cii.corrective:
        submitted = any(done.due == duty.deadline for done in cii.project.deadlines_met)
        due = "was due by" if duty.deadline < cii.today else "is due by"
        late = ", and is overdue unless it has been submitted" if duty.deadline < cii.today and not submitted else ""
        parts.append(
            f"As the ship is {duty.reason}, a plan of corrective actions {due} {long_date(duty.deadline)}{late}."
        )
    if (duty := cii.looming) and cii.latest:
        heading = "an E" if cii.latest.rating == "E" else "a third D in a row"
        plan = "a further plan" if parts else "a plan of corrective actions"
        parts.append(f"{duty.year} heads for {heading}. If it ends so, {plan} is due by {long_date(duty.deadline)}.")
    if duty := cii.doubtful:
        parts.append(
            f"The ship is {duty.reason}, counting its first weeks after a delivery from {late_delivery_from()}. "
            "Whether they count is unconfirmed. If they do, a plan of corrective actions is due by "
            f"{long_date(duty.deadline)}."
        )
    return " ".join(parts)


def rating_answer(cii: Cii) -> str:
    """The latest ratings, what they call for, and what follows if nothing changes."""
    if not cii.applies.possible:
        return "The CII does not apply."
    last, latest = cii.latest_whole, cii.latest
    rated = [year for year in dict.fromkeys((last, latest)) if year and year.rating]
    if not rated:
        return "The CII rating is not known: it cannot be rated until a year's fuel and distance are supplied."
    ratings = " and ".join(f"for {year.year} is {year.marked_rating}" for year in rated)
    parts, year = [f"The CII rating {ratings}.", corrective_answer(cii)], rated[0]
    ahead = Ahead(cii)
    if not parts[1] and ahead.duty:
        duty = ahead.duty
        parts.append(
            f"If nothing changes, it will be {duty.reason}, and corrective actions fall due in {duty.deadline.year}."
        )
    elif not parts[1] and ahead.years and all(coming.rating for coming in ahead.years):
        so_far = "" if ahead.base and ahead.base.is_whole else ", which rests on a part of a year,"
        parts.append(f"At this performance{so_far} no corrective actions fall due up to {ahead.years[-1].year}.")
    if year.attained.value > year.required.value:
        less = figure(100 * (1 - year.required.value / year.attained.value), 1)
        parts.append(f"Reaching the required CII of {year.year} takes {less} % less CO₂ per mile.")
    return " ".join(filter(None, parts))


def plan_answer(plan: Plan) -> str:
    if not plan.years:
        return "No three-year plan has been drawn up."
    span = f"The plan for {plan.span[0]} to {plan.span[-1]}"
    if plan.meets is None:
        return f"{span} cannot be judged yet, for lack of data."
    if plan.meets:
        ratings = listed(str(year.rating) for year in plan.years)
        return f"{span} reaches the required CII in every year, with the ratings {ratings}."
    short = listed(f"{year.year} by {figure(year.more_saving_pct, 1)} %" for year in plan.years if year.meets is False)
    return f"{span} falls short of the required CII in {short}."


def speed_answer(keeping: SpeedKeeping) -> str:
    if keeping.lacks or not keeping.years:
        return f"Not known: it needs {keeping.lacks[0] if keeping.lacks else 'the required CII'}."
    today, years = f"{figure(keeping.today_kn, 1)} kn", keeping.years
    slower = [year for year in years if not year.for_c.is_todays]
    possible = [year for year in slower if year.for_c.knots]
    if not slower:
        return f"Today's {today} keeps a C or better up to {years[-1].year}."
    parts = [f"Today's {today} keeps a C up to {slower[0].year - 1}."] if slower[0] is not years[0] else []
    if possible:
        ends = {year.year: year for year in (possible[0], possible[-1])}.values()
        speeds = listed(f"{figure(year.for_c.knots, 1)} kn in {year.year}" for year in ends)
        parts.append(f"By speed alone, a C takes {speeds}{'' if parts else f', against {today} today'}.")
    if lost := next((year for year in slower if year.for_c.knots is None), None):
        parts.append(f"From {lost.year} no speed keeps a C without other measures.")
    return " ".join(parts)


def cheapest_answer(plan: Plan, found: Cheapest) -> str:
    currency, span = plan.cii.project.economics.currency.strip(), f"{plan.span[0]} to {plan.span[-1]}"
    if found.obstacle or found.cost is None:
        return f"The cheapest set is not known. {found.obstacle}"
    if found.chosen:
        names = listed(f"“{measure.title}”" for measure in found.chosen)
        answer = (
            f"The cheapest set that reaches the required CII in every year is {names}. Over {span}, net of fuel, "
            f"it {_costs(found.cost, currency)}."
        )
    else:
        answer = "The required CII is reached in every year without any of the priced measures, and none of them pays."
    if not found.changes_the_plan:
        return f"{answer} That is the plan as it stands."
    if found.plan_cost is None:
        return answer
    short = ", and falls short" if plan.meets is False else ""
    return f"{answer} The plan as it stands {_costs(found.plan_cost, currency)}{short}."


def cost_assumptions(plan: Plan, found: Cheapest) -> list[str]:
    prices, base = Prices(plan), plan.baseline.year
    unit = f"{prices.currency} a tonne".strip()
    each = listed(f"{plan.cii.book.label(key)} {figure(price)}" for key, price in prices.by_fuel.items())
    assumed = [
        f"Fuel prices are the owner's, in {unit}: {each}." if prices.currency else f"Fuel prices a tonne: {each}.",
        f"Each measure is priced alone, for a full year of the trade of {base.year if base else 'the baseline'}. "
        "Together they save less than their sum. Each keeps the size and the dates that it is given.",
        f"An investment is spread evenly over its service life, or over {PLAN_YEARS} years if none is given. No "
        "interest and no price on CO₂ are counted.",
    ]
    if prices.day_cost is not None:
        assumed.append(
            f"Each further day at sea costs {money(prices.day_cost, prices.currency)}, for the same distance."
        )
    if found.kept:
        names = listed(f"“{measure.title}”" for measure in found.kept)
        assumed.append(f"Every set keeps the measures that have begun or have no price: {names}.")
    return assumed[not prices.by_fuel :]


def progress_answer(plan: Plan) -> str:
    results = tracked(plan)
    if not results:
        return "Not known yet: no year has both a target and fuel data."
    latest = results[-1]
    verdict = "No." if latest.missed else "Yes." if latest.year.is_whole else "So far, yes."
    return f"{verdict} {latest.sentence}"
