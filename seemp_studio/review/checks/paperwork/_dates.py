"""Dates against each other, the ship's life and today. The fuel years are checked with the ship's operation."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache

from seemp_studio.model.dates import long_date
from seemp_studio.model.fields import Kind, Section, is_untouched, specs
from seemp_studio.model.paperwork import Work
from seemp_studio.model.paths import describe, join
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.working.findings import Finding, error, warning

_YEAR = timedelta(days=365)
_SLIP = "Look for a slip in the year, or day and month changed over."
# A document may be dated for the day on which it is to be signed.
_DATED_AHEAD = dict.fromkeys(("control", "part1", "part2", "part3"), timedelta(days=62))
# These happen to a ship in service, or are written about one.
_IN_SERVICE = ("speed.in_service.held_on", "manual.", "conversion.contract_date", "approved.issued_on")
_QUICKEST_BUILD, _SLOWEST_BUILD = timedelta(days=120), 10 * _YEAR
_OLDEST_CALIBRATION = 3 * _YEAR
# The first, voluntary guidance on the EEDI and the SEEMP is of this year.
_FIRST_DOCUMENTS = 2009


@dataclass(frozen=True)
class _Event:
    path: str
    day: date

    @property
    def name(self) -> str:
        return self.path.rpartition(".")[2]

    @property
    def holder(self) -> str:
        return self.path.rpartition(".")[0]


@cache
def _dated(section: type[Section]) -> tuple[str, ...]:
    """The fields that are dates or hold some, so that long tables without any are never walked."""
    return tuple(
        name
        for name, spec in specs(section).items()
        if spec.kind is Kind.DATE or (spec.section and _dated(spec.section))
    )


def _events(project: Project, section: Section, path: str = "") -> Iterator[_Event]:
    for name in _dated(type(section)):
        value = getattr(section, name)
        if not value or is_untouched(value):
            continue
        spec, here = specs(type(section))[name], join(path, name)
        if here == "operation" or not spec.applies(project, section):
            continue
        if spec.kind is Kind.DATE:
            yield _Event(here, value)
        elif spec.kind is Kind.PART:
            yield from _events(project, value, here)
        else:
            for number, row in enumerate(value):
                yield from _events(project, row, join(here, number))


def _said(project: Project, event: _Event) -> str:
    return f"“{describe(project, event.path)}” is {long_date(event.day)}"


def _building(figures: Figures) -> Iterator[Finding]:
    project, ship = figures.project, figures.project.ship
    if ship.delivery_date is None:
        return
    delivered = long_date(ship.delivery_date)
    for name, what in (("contract_date", "building contract"), ("keel_date", "keel laying")):
        day = getattr(ship, name)
        took = ship.delivery_date - day if day else None
        if took is not None and took > _SLOWEST_BUILD:
            span = f"{took.days // 365} years before the delivery on {delivered}. {_SLIP}"
        elif took is not None and timedelta(0) <= took < _QUICKEST_BUILD and name == "contract_date":
            span = f"only {took.days} days before the delivery on {delivered}. It may be a later contract of sale."
        else:
            continue
        message = f"The {what} is dated {long_date(day)}, {span} These dates decide whether the EEDI applies."
        yield warning(message, f"ship.{name}", "MARPOL Annex VI reg. 2.2.18")
    being_built = project.eedi.prepare or Work.EEDI in project.job.wanted
    if ship.delivery_date > figures.today + (7 if being_built else 1) * _YEAR:
        yield warning(f"The delivery is dated {delivered}, more than a year from now. {_SLIP}", "ship.delivery_date")


def _in_the_ships_life(figures: Figures, event: _Event) -> Iterator[Finding]:
    project, ship = figures.project, figures.project.ship
    is_past = event.name == "on" or event.name.endswith("_on")
    if is_past and event.day > figures.today + _DATED_AHEAD.get(event.path.partition(".")[0], timedelta(days=1)):
        yield warning(f"{_said(project, event)}, which has not come yet. {_SLIP}", event.path)
    elif ship.delivery_date and event.path.startswith(_IN_SERVICE) and event.day < ship.delivery_date - _YEAR / 4:
        message = f"{_said(project, event)}, before the ship's delivery on {long_date(ship.delivery_date)}. {_SLIP}"
        yield warning(message, event.path)
    elif (
        ship.delivery_date and event.path.startswith(("control", "part")) and event.day < ship.delivery_date - 6 * _YEAR
    ):
        message = f"{_said(project, event)}, years before the delivery on {long_date(ship.delivery_date)}. {_SLIP}"
        yield warning(message, event.path)
    elif event.path.startswith(("control", "part")) and event.day.year < _FIRST_DOCUMENTS:
        yield warning(f"{_said(project, event)}, before any such document existed. {_SLIP}", event.path)


def _sea_trial(project: Project, event: _Event) -> Iterator[Finding]:
    ship, trial = project.ship, getattr(project.speed, event.holder.rpartition(".")[2])
    if ship.delivery_date is None or project.speed.sister_ship:
        return
    delivered = long_date(ship.delivery_date)
    if event.day < max(ship.keel_date or date.min, ship.delivery_date - 2 * _YEAR):
        yield warning(
            f"The sea trial is dated {long_date(event.day)}, before the ship, delivered on {delivered}, can have been "
            f"afloat. It may be a sister ship's trial. {_SLIP}",
            event.path,
            "IACS Rec. 172 4.4",
        )
    elif event.day > ship.delivery_date + _YEAR / 2 and not trial.new_trial:
        yield warning(
            f"The sea trial is dated {long_date(event.day)}, long after the delivery on {delivered}, so it is not the "
            "yard's. If it is a new, witnessed trial, mark it as one; otherwise look for a slip in the year.",
            event.path,
            "IACS Rec. 172 4.7",
        )


def _before_the_measurement(project: Project, event: _Event, held: date) -> Iterator[Finding]:
    """Calibrations, dockings and cleanings describe the ship as it was measured."""
    measured, delivered = f"the measurement on {long_date(held)}", project.ship.delivery_date
    if event.day > held:
        cause = f"after {measured}. Give the last one before it."
    elif event.name == "calibrated_on" and event.day < held - _OLDEST_CALIBRATION:
        cause = f"{(held - event.day).days // 365} years before {measured}. Its certificate has probably run out."
    elif event.name == "launched_on" and delivered and not delivered - 5 * _YEAR <= event.day <= delivered:
        cause = f"which does not fit a delivery on {long_date(delivered)}. {_SLIP}"
    elif event.name == "done_on" and delivered and event.day < delivered - _YEAR:
        cause = f"before the ship's delivery on {long_date(delivered)}. {_SLIP}"
    else:
        return
    yield warning(f"{_said(project, event)}, {cause}", event.path, "MEPC.1/Circ.901 3.1")


def _part_one(figures: Figures) -> Iterator[Finding]:
    plan, clause = figures.project.part1, "MEPC.346(78) appendix 1"
    if plan.period_from and plan.period_until and plan.period_until < plan.period_from:
        begins, ends = long_date(plan.period_from), long_date(plan.period_until)
        yield error(f"Part I's period ends on {ends}, before it begins on {begins}.", "part1.period_until", clause)
    elif plan.period_until and plan.period_until < figures.today:
        message = f"Part I ran out on {long_date(plan.period_until)}. Evaluate it, and give it a new period."
        yield warning(message, "part1.period_until", clause)
    if plan.next_evaluation and plan.next_evaluation < figures.today:
        message = f"The evaluation of Part I, due on {long_date(plan.next_evaluation)}, is overdue. Set the next one."
        yield warning(message, "part1.next_evaluation", "MEPC.346(78) 4.4.3")
    elif plan.next_evaluation and plan.period_until and plan.next_evaluation > plan.period_until + _YEAR / 2:
        yield warning(
            f"The next evaluation, on {long_date(plan.next_evaluation)}, comes long after Part I runs out on "
            f"{long_date(plan.period_until)}.",
            "part1.next_evaluation",
            "MEPC.346(78) 4.4.3",
        )


def check_dates(figures: Figures) -> Iterator[Finding]:
    project = figures.project
    yield from _building(figures)
    if project.job.wants(Work.SEEMP):
        yield from _part_one(figures)
    held = project.speed.in_service.held_on
    for event in _events(project, project):
        if found := list(_in_the_ships_life(figures, event)):
            yield from found
        elif event.holder in ("speed.trial_eexi", "speed.trial_design", "speed.trial_ballast"):
            yield from _sea_trial(project, event)
        elif held and event.path.startswith("speed.in_service.report."):
            yield from _before_the_measurement(project, event, held)
