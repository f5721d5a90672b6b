"""What the fleet report says, in sentences and tables that an owner can act on."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

from seemp_studio.eexi.advice import advise
from seemp_studio.fleet.calendar import fleet_deadlines
from seemp_studio.fleet.members import Member
from seemp_studio.fleet.outline import COMPLIES, FAILS, NOT_KNOWN, Outline
from seemp_studio.fleet.overview import STATE_COLUMNS
from seemp_studio.fleet.questions import Answer, Table, answers_for, some
from seemp_studio.model.dates import long_date
from seemp_studio.model.numbers import counted, figure, listed
from seemp_studio.review.progress import FILLED_BY_ISSUING
from seemp_studio.review.states import State
from seemp_studio.rules import first_rated_year, last_set_year

_NOTHING = "Nothing"
_STATE_WORDS = {State.READY: "Ready", State.TO_CHECK: "To be checked", State.DRAFT: "Draft"}


def _capital(words: str) -> str:
    return words[:1].upper() + words[1:]


def _eexi_action(member: Member) -> str:
    verdict = member.outline.eexi_verdict
    if verdict == NOT_KNOWN:
        return "Not known: supply the approved EEXI, or the engine and speed data"
    if verdict != FAILS:
        return _NOTHING
    eexi = member.assessment.eexi
    if eexi is None or member.outline.eexi_is_approved:
        return "The approved value is above the required: check the certificate"
    return f"Limit the power to {eexi.advice.summary}" if eexi.advice.total_kw else "A technical change is needed"


def _cii_action(member: Member) -> str:
    ship = member.outline
    duty = ship.corrective
    if duty is None:
        return "Not known: supply a year's fuel and distance" if ship.corrective_words == NOT_KNOWN else _NOTHING
    if ship.corrective_is_due:
        pending = [deadline for deadline in ship.deadlines if deadline.due == duty.deadline]
        if not pending:
            return "Carry out the corrective actions that were submitted"
        return f"Corrective actions by {long_date(duty.deadline)}" + ", overdue" * pending[0].overdue
    if duty.year in ship.years:
        return f"Heading to be {duty.reason}: prepare corrective actions for {long_date(duty.deadline)}"
    coming = [rating for year, rating in ship.planned.items() if year not in ship.years]
    verb = "Keep to the plan" if coming and max(coming) <= "C" else "Improve"
    return f"{verb}, or corrective actions fall due in {duty.deadline.year}"


def actions(members: Sequence[Member]) -> list[tuple[str, str, str]]:
    """For each ship that needs it: its name and what to do about its EEXI and its CII, the most urgent first."""
    found = []
    for member in members:
        ship = member.outline
        words = (
            (_eexi_action(member), _cii_action(member))
            if member.usable
            else ("Not known: its data cannot be read",) * 2
        )
        if words != (_NOTHING, _NOTHING):
            found.append(
                ((ship.eexi_verdict != FAILS, ship.corrective.year if ship.corrective else 9999), (ship.name, *words))
            )
    return [(name, first, second) for _, (name, first, second) in sorted(found)]


def _eexi_summary(ships: Sequence[Outline]) -> str:
    verdicts = Counter(ship.eexi_verdict for ship in ships if not ship.fault)
    line = f"EEXI: of {counted(len(ships), 'ship')}, the required value is met by {verdicts[COMPLIES]}"
    line += f" and missed by {verdicts[FAILS]}." if verdicts[FAILS] else "."
    unknown = verdicts[NOT_KNOWN] + sum(bool(ship.fault) for ship in ships)
    exempt = len(ships) - verdicts[COMPLIES] - verdicts[FAILS] - unknown
    return (
        line
        + f" There is no required value for {exempt}." * bool(exempt)
        + f" It is not known for {unknown}." * bool(unknown)
    )


def _rating_summary(ships: Sequence[Outline]) -> list[str]:
    rated = [(number, year) for ship in ships for number, year in ship.years.items() if year.rating]
    final = max((number for number, year in rated if not year.mark), default=0)
    lines = []
    for number in sorted({number for number, _ in rated if number >= final}):
        years = [year for same, year in rated if same == number]
        counts = listed(
            f"{count} {rating}" for rating, count in sorted(Counter(year.rating for year in years).items(), key=str)
        )
        unsettled = sum(bool(year.mark) for year in years)
        caveat = (
            " None of these is final yet."
            if unsettled == len(years)
            else f" Of these, {unsettled} are not final." * bool(unsettled)
        )
        lines.append(f"CII for {number}: the ratings are {counts}.{caveat}")
    if unknown := [ship.name for ship in ships if ship.corrective_words == NOT_KNOWN]:
        lines.append(f"The CII is not known for {some(unknown, len(ships))}, for lack of sound fuel data.")
    return lines


def fleet_summary(members: Sequence[Member]) -> list[str]:
    ships = [member.outline for member in members]
    lines = [_eexi_summary(ships)]
    failing = [member.assessment.eexi for member in members if member.outline.eexi_verdict == FAILS]
    if limited := sum(bool(eexi and eexi.advice.total_kw) for eexi in failing):
        lines.append(f"An overridable power limit is enough for {limited} of those that miss it.")
    lines += _rating_summary(ships)
    now = sum(ship.corrective_is_due for ship in ships)
    later = sum(ship.corrective is not None for ship in ships) - now
    others = counted(later, "further ship" if now else "ship")
    due = [f"Corrective actions are called for now on {counted(now, 'ship')}."] * bool(now)
    due += [f"If nothing changes, the ratings up to {last_set_year()} call for corrective actions on {others}."] * bool(
        later
    )
    lines += [" ".join(due)] * bool(due)
    if seemps := [ship.seemp for ship, member in zip(ships, members, strict=True) if ship.seemp and member.path]:
        ready = sum(seemp.state is State.READY for seemp in seemps)
        issued = sum(bool(seemp.revision) and not seemp.changed for seemp in seemps)
        lines.append(
            f"SEEMP: {ready} of {len(seemps)} are ready for the verifier, and {issued} are issued as they stand."
        )
    return lines


class FleetReport:
    def __init__(self, members: Sequence[Member]) -> None:
        self._members = members
        self._ships = [member.outline for member in members]

    @property
    def client(self) -> str:
        """Whom the ships name as the client, or else their one company."""
        projects = [member.project for member in self._members if member.usable]
        for names in ({one.control.client for one in projects}, {one.ship.company for one in projects}):
            if len(names) == 1 and (name := names.pop().strip()):
                return name
        return ""

    @property
    def address(self) -> str:
        addresses = {member.project.ship.company_address for member in self._members if member.usable}
        is_company = all(ship.company == self.client for ship in self._ships if not ship.fault)
        return addresses.pop() if len(addresses) == 1 and is_company else ""

    @cached_property
    def answers(self) -> list[Answer]:
        return answers_for(self._members)

    @property
    def actions(self) -> Table:
        """Ships with the same to do share a row. A column in which no ship has anything is left out."""
        alike: dict[tuple[str, str], list[str]] = {}
        for name, for_eexi, for_cii in actions(self._members):
            alike.setdefault((for_eexi, for_cii), []).append(name)
        rows = [[listed(names), *words] for words, names in alike.items()]
        kept = [0, *(place for place in (1, 2) if any(row[place] != _NOTHING for row in rows))]
        titles = [["Ships", "For the EEXI", "For the CII"][place] for place in kept]
        return Table(
            titles,
            [30, *[70 // max(len(kept) - 1, 1)] * (len(kept) - 1)],
            (),
            [[row[place] for place in kept] for row in rows],
        )

    @property
    def deadlines(self) -> Table:
        rows = [
            [
                long_date(deadline.due),
                deadline.what,
                _capital(some([ship.name for ship in ships], len(self._members))),
                deadline.clause,
            ]
            for deadline, ships in fleet_deadlines(self._members).items()
        ]
        return Table(["Due", "What", "Ships", "Rule"], [17, 36, 27, 20], (), rows)

    @property
    def eexi(self) -> Table:
        rows = [
            [
                ship.name,
                ship.ship_type.label if ship.ship_type else "–",
                figure(ship.dwt, 0),
                figure(ship.attained_eexi, 2),
                figure(ship.required_eexi, 2),
                figure(ship.margin_pct, 1),
                ship.eexi_verdict,
                "–" if ship.attained_eexi is None else "Certificate" if ship.eexi_is_approved else "Calculation",
            ]
            for ship in self._ships
        ]
        titles = ["Ship", "Type", "DWT", "Attained", "Required", "Margin (%)", "Verdict", "From"]
        return Table(titles, [19, 18, 9, 9, 9, 8, 16, 12], range(2, 6), rows)

    @property
    def years(self) -> list[int]:
        known = [year for ship in self._ships for year in ship.years]
        return list(range(max(min(known), first_rated_year()), last_set_year() + 1)) if known else []

    def ratings(self) -> list[tuple[str, list[tuple[str, bool]], str, str]]:
        """Each ship with a letter for each year and whether it is attained, its plan's letters, and its duty."""

        def letter(ship: Outline, number: int) -> tuple[str, bool]:
            if (year := ship.years.get(number)) and year.rating:
                return year.rating.value + {"": "", "provisional": "†"}.get(year.mark, "*"), True
            return str(ship.unchanged.get(number, "–")), False

        return [
            (
                ship.name,
                [letter(ship, number) for number in self.years],
                f"{' '.join(ship.planned.values())} from {min(ship.planned)}" if ship.planned else "–",
                long_date(ship.corrective.deadline) if ship.corrective else ship.corrective_words,
            )
            for ship in self._ships
            if ship.cii_applies
        ]

    @property
    def documents(self) -> Table:
        """Only for projects: a list's row has no documents."""
        ships = [member.outline for member in self._members if member.path and member.usable]
        keys = [key for key in STATE_COLUMNS if any(key in ship.documents for ship in ships)]
        rows = [
            [
                ship.name,
                _STATE_WORDS[ship.seemp.state] if ship.seemp else "–",
                ship.seemp.standing if ship.seemp else "–",
                *(_STATE_WORDS[ship.documents[key].state] if key in ship.documents else "–" for key in keys),
            ]
            for ship in ships
        ]
        return Table(
            ["Ship", "SEEMP", "Its issue", *map(STATE_COLUMNS.__getitem__, keys)],
            [22, 14, 34, *[15] * len(keys)],
            (),
            rows,
        )

    @cached_property
    def options(self) -> Table:
        rows = []
        for member in (member for member in self._members if member.outline.eexi_verdict == FAILS):
            eexi = member.assessment.eexi
            if eexi is None:
                continue
            for option in (option for option in eexi.options if option.index.value.known):
                advice = advise(eexi, option)
                speeds = figure(advice.index.vref.number if advice.index else None, 2), figure(advice.top_speed_kn, 1)
                rows.append([member.name, option.route.label, advice.summary, figure(advice.share_pct, 0), *speeds])
        titles = ["Ship", "Reference speed from", "Limit", "Share of MCR (%)", "Vref then (kn)", "Top speed then (kn)"]
        return Table(titles, [19, 30, 21, 10, 10, 10], range(2, 6), rows)

    @property
    def with_scenarios(self) -> list[Member]:
        return [member for member in self._members if member.usable and member.project.scenarios]

    def points(self, *severities: str) -> Table:
        """Each sentence once, with the ships that it concerns. Blank entries are counted, not listed."""
        found: dict[str, list[str]] = {}
        for member in self._members:
            own = [
                one
                for one in member.findings
                if one.severity in severities and not one.field.endswith(FILLED_BY_ISSUING)
            ]
            blank = [finding for finding in own if finding.blank and member.path]
            messages = [finding.message for finding in own if finding not in blank]
            messages += [f"Its documents lack {counted(len(blank), 'entry', 'entries')}."] * bool(blank)
            for message in dict.fromkeys(messages):
                found.setdefault(message, []).append(member.name)
        rows = [[_capital(some(names, len(self._members))), message] for message, names in found.items()]
        return Table(["Ships", "Point"], [25, 75], (), rows)
