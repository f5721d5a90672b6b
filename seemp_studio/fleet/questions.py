"""What an owner asks of a fleet, answered as tables. The window and the fleet report show the same."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Self

from seemp_studio.cii.advice import (
    MONTHS_ASSUMED,
    PLAN_YEARS,
    KeptSpeed,
    Prices,
    SpeedKeeping,
    Standing,
    Worth,
    cheapest,
    money,
    worths,
)
from seemp_studio.cii.planning import tracked
from seemp_studio.eexi.cost import Speeds, limit_cost
from seemp_studio.fleet.members import Member
from seemp_studio.model.dates import month_name
from seemp_studio.model.numbers import counted, figure, listed
from seemp_studio.tables.files import Progress, no_progress

_NAMED = 6
_ACTING = (Standing.COUNTED, Standing.LEFT_OUT)


class _Toned(str):
    tone: str

    def __new__(cls, text: str, tone: str = "") -> Self:
        cell = super().__new__(cls, text)
        cell.tone = tone
        return cell


_SAME_SPEED, _NO_LOG, _NO_FIGURE = _Toned("No change", "note"), _Toned("No log", "note"), _Toned("–", "note")


@dataclass
class Table:
    """`figures` are the columns of numbers, counted from 0, and `widths` their shares of a page."""

    titles: list[str]
    widths: list[int]
    figures: Sequence[int]
    rows: list[list[str]] = field(default_factory=list)

    def tone(self, row: int, column: int) -> str:
        """The colour in which the window shows a cell, if it stands out."""
        cell = self.rows[row][column]
        return cell.tone if isinstance(cell, _Toned) else ""


@dataclass
class Answer:
    question: str
    sentences: list[str] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return " ".join(self.sentences)


def some(names: Sequence[str], among: int = 0) -> str:
    """A few by name, many by number."""
    if len(names) == among > 2:
        return f"all {among} ships"
    return listed(names if len(names) <= _NAMED else [*names[: _NAMED - 1], f"{len(names) - _NAMED + 1} other ships"])


def _not_known(lacking: dict[str, list[str]], among: int) -> list[str]:
    whose = {what: "any ship" if len(names) == among > 2 else some(names) for what, names in lacking.items()}
    return [f"Not known for {ships}: it needs {what}." for what, ships in whose.items()]


def _span(values: Iterable[float], decimals: int) -> str:
    ends = sorted(values)
    return " to ".join(dict.fromkeys(figure(value, decimals) for value in (ends[0], ends[-1])))


def _rated(members: Sequence[Member]) -> list[Member]:
    return [member for member in members if member.usable and member.assessment.applies.cii.possible]


def _falls(before: float | None, after: float | None) -> str:
    return f"{figure(before, 1)} to {figure(after, 1)}" if before and after else _NO_FIGURE


def _speeds(speeds: Speeds | None) -> str:
    return _falls(speeds.before_kn, speeds.after_kn) + "*" * speeds.assumed if speeds else _NO_FIGURE


def limit_answer(members: Sequence[Member]) -> Answer:
    answer, losses, shares = Answer("What does the power limit cost?"), [], []
    titles = [
        "Ship",
        "Limit (kW)",
        "Top speed, laden (kn)",
        "In ballast (kn)",
        "Fuel at full power (t/day)",
        "Hours faster in the log",
    ]
    table, unknown, assumed = Table(titles, [22, 16, 16, 16, 16, 14], range(1, 6)), [], defaultdict(list)
    for member in (member for member in members if member.usable):
        cost = limit_cost(member.assessment.eexi)
        if cost is None:
            limit, installed = member.project.approved.limit_kw, member.outline.installed_kw
            if limit and installed and limit < installed:
                shares.append(limit / installed)
                falls = f"−{figure(100 * (1 - shares[-1] ** (1 / 3)), 0)} %†"
                table.rows.append(
                    [
                        member.name,
                        figure(limit, 0),
                        falls,
                        falls,
                        f"−{figure(100 * (1 - shares[-1]), 0)} %†",
                        _NO_FIGURE,
                    ]
                )
            elif limit or member.project.limitation.fitted:
                unknown.append(member.name)
            continue
        losses.append(cost.laden.loss_kn)
        table.rows.append(
            [
                member.name,
                figure(cost.after.power_kw, 0) + ", advised" * (not cost.fitted),
                _speeds(cost.laden),
                _speeds(cost.ballast),
                _falls(cost.before.fuel_t_day, cost.after.fuel_t_day),
                f"{figure(cost.logged.share_pct, 1)} %" if cost.logged else _NO_LOG,
            ]
        )
        for sentence in cost.assumptions:
            assumed[sentence].append(member.name)
    if losses:
        answer.sentences.append(
            f"It takes {_span(losses, 1)} kn off the laden top speed of {counted(len(losses), 'ship')}."
        )
        answer.assumptions = [
            sentence if len(names) == len(losses) else f"For {some(names)}: {sentence[0].lower()}{sentence[1:]}"
            for sentence, names in assumed.items()
        ]
        answer.assumptions += ["A speed marked * is assumed."] * any("*" in row[3] for row in table.rows)
    if shares:
        loss = _span((100 * (1 - share ** (1 / 3)) for share in shares), 0)
        answer.sentences.append(
            f"An approved limit takes about {loss} % off the top speed of {counted(len(shares), 'ship')}."
        )
        answer.assumptions.append(
            "A figure marked † follows from the limit's share of the installed power alone, by the cube law and at "
            "an unchanged SFC. Knots and tonnes need the ship's speed and power curve or sea trial."
        )
    answer.tables = [table] * bool(table.rows)
    if unknown:
        answer.sentences += _not_known(
            {"the ship's speed and power curve or sea trial, and its engine's SFC": unknown}, len(members)
        )
    answer.sentences = answer.sentences or ["No ship is known to have a power limit, or to need one."]
    return answer


def _speed_cell(speed: KeptSpeed) -> str:
    if speed.knots is None:
        return "None"
    return _SAME_SPEED if speed.is_todays else str(speed)


def speed_answer(members: Sequence[Member]) -> Answer:
    answer, lacking, found = Answer("What speed keeps a C?"), defaultdict(list), []
    for member in _rated(members):
        keeping = SpeedKeeping(member.assessment.plan)
        if keeping.years:
            found.append((member.name, keeping))
        else:
            lacking[keeping.lacks[0] if keeping.lacks else "the required CII"].append(member.name)
    years = sorted({year.year for _, keeping in found for year in keeping.years})[:5]
    table = Table(
        ["Ship", "Baseline", *map(str, years), "Rests on"], [22, 10, *[11] * len(years), 24], range(1, len(years) + 2)
    )
    for name, keeping in found:
        speeds = {year.year: _speed_cell(year.for_c) for year in keeping.years}
        curve = keeping.curve
        basis = f"Its log: power of {figure(curve.exponent, 1)}, scatter {figure(curve.scatter_pct, 0)} %"
        today = f"{figure(keeping.today_kn, 1)}\u00a0kn"
        table.rows.append(
            [
                name,
                today,
                *(speeds.get(year, _NO_FIGURE) for year in years),
                basis if keeping.from_log else "The cube law",
            ]
        )
    if found:
        shown = [year for _, keeping in found for year in keeping.years if year.year in years]
        slower = {number: sum(year.year == number and not year.for_c.is_todays for year in shown) for number in years}
        first, last = years[0], years[-1]
        answer.sentences.append(
            f"Of {counted(len(found), 'ship')}, the baseline year's speed keeps a C or better for "
            f"{len(found) - slower[first]} in "
            f"{first}, and for {len(found) - slower[last]} in {last}."
            + " The others have to slow down as shown, or take other measures."
            * any(slower.values())
        )
        answer.tables.append(table)
        answer.assumptions = [
            "Speeds are means under way. Each ship keeps the trade of its baseline year, and takes no other measure.",
            "The main engines' fuel a day follows the speed to the power that is fitted to the ship's own log, or the "
            "cube where the log does not support a curve. Other fuel rises with the time taken.",
            "A C is less than the plan must reach: the required CII lies in the middle of that band. The engine "
            "maker's limits for low load still apply.",
        ]
        if any(year.for_c.beyond_log for year in shown):
            answer.assumptions.append("A speed marked * is below those in the log.")
        if any(year.for_c.knots is None for year in shown):
            answer.assumptions.append("“None” means that no speed is enough alone.")
    answer.sentences += _not_known(lacking, len(members)) or ["The CII applies to no ship."] * (not found)
    return answer


def _measure_row(title: str, currency: str, priced: Sequence[Worth]) -> list[str]:
    investment = sum(worth.measure.data.investment or 0 for worth in priced)
    net, co2 = sum(worth.net_cost or 0 for worth in priced), sum(worth.co2_t or 0 for worth in priced)
    written_off = sum(
        (one.measure.data.investment or 0) / (one.measure.data.life_years or PLAN_YEARS) for one in priced
    )
    earned = written_off - net
    payback = (
        "Never" if earned <= 0 else f"{figure(max(investment / earned, 0.1), 1)} years" if investment else "At once"
    )
    return [
        title + f" ({currency})" * bool(currency),
        str(len(priced)),
        figure(sum(worth.fuel_t or 0 for worth in priced), 0),
        money(investment),
        _net(net),
        payback,
        figure(net / co2 if co2 > 0 else None, 0),
    ]


def cost_answer(members: Sequence[Member]) -> Answer:
    answer, lacking, prices = Answer("Which measures pay?"), defaultdict(list), defaultdict(list)
    obstacles: dict[str, list[str]] = defaultdict(list)
    priced: dict[tuple[str, str], list[Worth]] = defaultdict(list)
    sets = Table(
        [
            "Ship",
            "The cheapest set that reaches the required CII in every year",
            "Net cost over the plan",
            "The plan as it stands",
        ],
        [20, 44, 18, 18],
        (2, 3),
    )
    for member in _rated(members):
        plan = member.assessment.plan
        own = [worth for worth in worths(plan, with_candidates=True) if worth.standing in _ACTING] if plan.years else []
        currency = member.project.economics.currency.strip()
        # A later step of the same measure, such as a still lower speed, takes in the earlier.
        by_start = sorted(own, key=lambda worth: worth.measure.data.start or date.max)
        for name, worth in {worth.measure.data.name.strip(): worth for worth in by_start}.items():
            if worth.net_cost is not None:
                priced[name, currency].append(worth)
        if not any(worth.net_cost is not None for worth in own):
            lacking["the owner's fuel prices and the measures' costs" if own else "a plan with measures"].append(
                member.name
            )
            continue
        found = cheapest(plan)
        names = listed(measure.data.name for measure in found.chosen) or "No further measure is needed"
        if found.obstacle:
            obstacles[found.obstacle].append(member.name)
        else:
            sets.rows.append([member.name, names, *(_net(cost, currency) for cost in (found.cost, found.plan_cost))])
        each = listed(f"{plan.cii.book.label(key)} {figure(price)}" for key, price in Prices(plan).by_fuel.items())
        day = member.project.economics.day_cost
        at_sea = "" if day is None else f" A further day at sea costs {money(day, currency)}."
        prices[f"fuel prices are the owner's, in {currency or 'money'} a tonne: {each}.{at_sea}"].append(member.name)
    if priced:
        currencies = {currency for _, currency in priced}
        titles = [
            "Measure",
            "Ships",
            "Fuel saved (t a year)",
            "Investment",
            "Net cost a year",
            "Payback",
            "For a tonne of CO₂",
        ]
        net_costs = {key: sum(worth.net_cost or 0 for worth in same) for key, same in priced.items()}
        by_gain = sorted(priced, key=net_costs.__getitem__)
        rows = [
            _measure_row(title, currency * (len(currencies) > 1), priced[title, currency])
            for title, currency in by_gain
        ]
        paying = [row[0] for row, key in zip(rows, by_gain, strict=True) if net_costs[key] < 0]
        answer.sentences.append(
            f"Over the fleet, these pay for themselves: {'; '.join(paying)}."
            if paying
            else "Over the fleet, no priced measure pays for itself."
        )
        answer.sentences += [
            f"Sums of money are in {currency}." for currency in currencies if currency and len(currencies) == 1
        ]
        answer.sentences += [
            f"No cheapest set is given for {some(names, len(members))}. {why}" for why, names in obstacles.items()
        ]
        answer.tables = [Table(titles, [29, 7, 12, 13, 16, 11, 12], range(1, 7), rows), *[sets] * bool(sets.rows)]
        answer.assumptions = [
            *(
                words[0].upper() + words[1:] if len(prices) == 1 else f"For {some(names)}, {words}"
                for words, names in prices.items()
            ),
            "Each measure is priced alone, for a full year of each ship's baseline trade, on the ships with a cost "
            "for it. Together they save less than their sum.",
            f"An investment is spread evenly over its service life, or over {PLAN_YEARS} years if none is given. No "
            "interest and no price on CO₂ are counted. A set keeps the measures that have begun or have no price.",
        ]
    answer.sentences += _not_known(lacking, len(members)) or ["The CII applies to no ship."] * (not priced)
    return answer


def _net(cost: float | None, currency: str = "") -> str:
    if cost is None:
        return _NO_FIGURE
    return _Toned(f"Gains {money(-cost, currency)}", "good") if cost < 0 else money(cost, currency)


def progress_answer(members: Sequence[Member]) -> Answer:
    answer, missed, unknown = Answer("Is the plan working?"), [], []
    table = Table(
        ["Ship", "Year", "Target", "Attained", "Difference", "On target", "Months above the target"],
        [22, 14, 10, 10, 12, 10, 22],
        (2, 3, 4),
    )
    for member in _rated(members):
        results = tracked(member.assessment.plan)
        if not results:
            unknown.append(member.name)
            continue
        latest = results[-1]
        missed += [member.name] * latest.missed
        above = [month_name(month.end.month)[:3] for month in latest.months if month.missed]
        months = (
            _NO_LOG
            if not latest.months
            else f"All {len(above)}"
            if len(above) == len(latest.months) > 1
            else ", ".join(above) or "None"
        )
        table.rows.append(
            [
                member.name,
                f"{latest.year.year}" + f", {latest.year.mark}" * bool(latest.year.mark),
                figure(latest.target, 3),
                figure(latest.actual, 3),
                f"{'+' * (latest.off_pct > 0)}{figure(latest.off_pct, 1)} %",
                _Toned("No", "error") if latest.missed else _Toned("Yes", "good"),
                months,
            ]
        )
    if table.rows:
        met = f"The target is met by {len(table.rows) - len(missed)} of {counted(len(table.rows), 'ship')}"
        answer.sentences.append(met + (f", and missed by {some(missed)}." if missed else "."))
        answer.tables, answer.assumptions = [table], ["A month counts the year up to its end.", MONTHS_ASSUMED]
    lacking = {"a year that has both a target and fuel data": unknown} if unknown else {}
    answer.sentences += _not_known(lacking, len(members)) or ["The CII applies to no ship."] * (not table.rows)
    return answer


_QUESTIONS: tuple[Callable[[Sequence[Member]], Answer], ...] = (
    limit_answer,
    speed_answer,
    cost_answer,
    progress_answer,
)


def answers_for(members: Sequence[Member], progress: Progress = no_progress) -> list[Answer]:
    for number, member in enumerate(members):
        progress(0.6 * number / len(members))
        # Reading and rating take most of the time, and this is where it can be cancelled.
        if member.usable:
            _ = member.assessment.cii.ratings
    found = []
    for number, question in enumerate(_QUESTIONS):
        progress(0.6 + 0.1 * number)
        found.append(question(members))
    return found
