"""Dates against each other, the ship's life and today. The fuel years are checked with the ship's operation."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache
from typing import Any

from seemp_studio.model.fields import Kind, Section, _touched, specs
from seemp_studio.model.paperwork import Work
from seemp_studio.model.paths import describe, join
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("paperwork")
_YEAR = timedelta(days=365)
_SLIP = "[[Look for a slip in the year, or day and month changed over.]]"
_DATED_AHEAD = dict.fromkeys(("control", "part1", "part2", "part3"), _LIMITS["document_dated_ahead_days"])
# These happen to a ship in service, or are written about one.
_IN_SERVICE = ("speed.in_service.held_on", "manual.", "conversion.contract_date", "approved.issued_on")

_MEASUREMENT = "MEPC.1/Circ.901 3.1"

_BUILT_SLOWLY = Check(
    "build-too-long",
    Severity.WARNING,
    "The {event} is dated {day}, {years:d} years before the delivery on {delivery}. "
    + _SLIP
    + " These dates decide whether the EEDI applies.",
    "MARPOL Annex VI reg. 2.2.18",
)
_BUILT_QUICKLY = Check(
    "build-too-short",
    Severity.WARNING,
    "The building contract is dated {day}, only {days} days before the delivery on {delivery}. It may be a later "
    "contract of sale. These dates decide whether the EEDI applies.",
    "MARPOL Annex VI reg. 2.2.18",
)
_IN_THE_FUTURE = Check("event-in-future", Severity.WARNING, "“{entry}” is {day}, which has not come yet. " + _SLIP)
_BEFORE_DELIVERY = Check(
    "event-before-delivery", Severity.WARNING, "“{entry}” is {day}, before the ship's delivery on {delivery}. " + _SLIP
)
_YEARS_BEFORE_DELIVERY = Check(
    "document-long-before-delivery",
    Severity.WARNING,
    "“{entry}” is {day}, years before the delivery on {delivery}. " + _SLIP,
)
_BEFORE_ANY_DOCUMENT = Check(
    "document-before-guidelines", Severity.WARNING, "“{entry}” is {day}, before any such document existed. " + _SLIP
)
_AFTER_MEASUREMENT = Check(
    "event-after-measurement",
    Severity.WARNING,
    "“{entry}” is {day}, after the measurement on {measured}. [[Give the last one before it.]]",
    _MEASUREMENT,
)
_OLD_CALIBRATION = Check(
    "calibration-long-before-measurement",
    Severity.WARNING,
    "“{entry}” is {day}, {years:d} years before the measurement on {measured}. Its certificate has probably run out.",
    _MEASUREMENT,
)
_LAUNCH = Check(
    "launch-against-delivery",
    Severity.WARNING,
    "“{entry}” is {day}, which does not fit a delivery on {delivery}. " + _SLIP,
    _MEASUREMENT,
)

_DELIVERY_FAR_AHEAD = Check(
    "delivery-far-ahead", Severity.WARNING, "The delivery is dated {delivery}, more than a year from now. " + _SLIP
)
_TRIAL_BEFORE_LAUNCH = Check(
    "trial-before-launch",
    Severity.WARNING,
    "The sea trial is dated {day}, before the ship, delivered on {delivery}, can have been afloat. It may be a sister "
    "ship's trial. " + _SLIP,
    "IACS Rec. 172 4.4",
)
_TRIAL_LONG_AFTER_DELIVERY = Check(
    "trial-long-after-delivery",
    Severity.WARNING,
    "The sea trial is dated {day}, long after the delivery on {delivery}, so it is not the yard's. If it is a new, "
    "witnessed trial, mark it as one; otherwise look for a slip in the year.",
    "IACS Rec. 172 4.7",
)
_PART_ONE_ENDS_BEFORE_START = Check(
    "part-one-ends-before-start",
    Severity.ERROR,
    "Part I's period ends on {ends}, before it begins on {begins}.",
    "MEPC.346(78) appendix 1",
)
_PART_ONE_RUN_OUT = Check(
    "part-one-run-out",
    Severity.WARNING,
    "Part I ran out on {ended}. [[Evaluate it, and give it a new period.]]",
    "MEPC.346(78) appendix 1",
)
_EVALUATION_OVERDUE = Check(
    "evaluation-overdue",
    Severity.WARNING,
    "The evaluation of Part I, due on {due}, is overdue. [[Set the next one.]]",
    "MEPC.346(78) 4.4.3",
)
_EVALUATION_LONG_AFTER_PERIOD = Check(
    "evaluation-long-after-period",
    Severity.WARNING,
    "The next evaluation, on {due}, comes long after Part I runs out on {ends}.",
    "MEPC.346(78) 4.4.3",
)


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
    for name in _touched(section, _dated(type(section))):
        value = getattr(section, name)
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


def _years(threshold: str) -> timedelta:
    return _YEAR * float(_LIMITS[threshold])


def _said(check: Check, project: Project, event: _Event, **figures: Any) -> Finding:
    return check.at(event.path, entry=phrase(describe(project, event.path)), day=event.day, **figures)


def _building(figures: Figures) -> Iterator[Finding]:
    project, ship = figures.project, figures.project.ship
    delivered = ship.delivery_date
    if delivered is None:
        return
    for name, what in (("contract_date", "building contract"), ("keel_date", "keel laying")):
        if (day := getattr(ship, name)) is None:
            continue
        took = delivered - day
        if took > _years("slowest_build_years"):
            yield _BUILT_SLOWLY.at(f"ship.{name}", event=phrase(what), day=day, years=took // _YEAR, delivery=delivered)
        elif name == "contract_date" and 0 <= took.days < _LIMITS["quickest_build_days"]:
            yield _BUILT_QUICKLY.at("ship.contract_date", day=day, days=took.days, delivery=delivered)
    being_built = project.eedi.prepare or Work.EEDI in project.job.wanted
    if delivered > figures.today + _LIMITS["delivery_ahead_years"]["being_built" if being_built else "other"] * _YEAR:
        yield _DELIVERY_FAR_AHEAD.at("ship.delivery_date", delivery=delivered)


def _in_the_ships_life(figures: Figures, event: _Event) -> Iterator[Finding]:
    project, delivered = figures.project, figures.project.ship.delivery_date
    is_past = event.name == "on" or event.name.endswith("_on")
    is_in_service, is_of_document = event.path.startswith(_IN_SERVICE), event.path.startswith(("control", "part"))
    days_ahead = _DATED_AHEAD.get(event.path.partition(".")[0], _LIMITS["event_dated_ahead_days"])
    if is_past and (event.day - figures.today).days > days_ahead:
        yield _said(_IN_THE_FUTURE, project, event)
    elif delivered and is_in_service and event.day < delivered - _years("in_service_before_delivery_years"):
        yield _said(_BEFORE_DELIVERY, project, event, delivery=delivered)
    elif delivered and is_of_document and event.day < delivered - _years("document_before_delivery_years"):
        yield _said(_YEARS_BEFORE_DELIVERY, project, event, delivery=delivered)
    elif is_of_document and event.day.year < _LIMITS["first_documents_year"]:
        yield _said(_BEFORE_ANY_DOCUMENT, project, event)


def _sea_trial(project: Project, event: _Event) -> Iterator[Finding]:
    ship, trial = project.ship, getattr(project.speed, event.holder.rpartition(".")[2])
    delivered = ship.delivery_date
    if delivered is None or project.speed.sister_ship:
        return
    if event.day < max(ship.keel_date or date.min, delivered - _years("trial_before_delivery_years")):
        yield _TRIAL_BEFORE_LAUNCH.at(event.path, day=event.day, delivery=delivered)
    elif event.day > delivered + _years("trial_after_delivery_years") and not trial.new_trial:
        yield _TRIAL_LONG_AFTER_DELIVERY.at(event.path, day=event.day, delivery=delivered)


def _before_the_measurement(project: Project, event: _Event, held: date) -> Iterator[Finding]:
    """Calibrations, dockings and cleanings describe the ship as it was measured."""
    delivered = project.ship.delivery_date
    if event.day > held:
        yield _said(_AFTER_MEASUREMENT, project, event, measured=held)
    elif event.name == "calibrated_on" and event.day < held - _years("oldest_calibration_years"):
        yield _said(_OLD_CALIBRATION, project, event, years=(held - event.day) // _YEAR, measured=held)
    elif event.name == "launched_on" and delivered:
        if not delivered - _years("launch_before_delivery_years") <= event.day <= delivered:
            yield _said(_LAUNCH, project, event, delivery=delivered)
    elif event.name == "done_on" and delivered and event.day < delivered - _years("hull_work_before_delivery_years"):
        yield _said(_BEFORE_DELIVERY, project, event, clause=_MEASUREMENT, delivery=delivered)


def _part_one(figures: Figures) -> Iterator[Finding]:
    plan = figures.project.part1
    if plan.period_from and plan.period_until and plan.period_until < plan.period_from:
        yield _PART_ONE_ENDS_BEFORE_START.at("part1.period_until", ends=plan.period_until, begins=plan.period_from)
    elif plan.period_until and plan.period_until < figures.today:
        yield _PART_ONE_RUN_OUT.at("part1.period_until", ended=plan.period_until)
    grace = _years("evaluation_after_period_years")
    if plan.next_evaluation and plan.next_evaluation < figures.today:
        yield _EVALUATION_OVERDUE.at("part1.next_evaluation", due=plan.next_evaluation)
    elif plan.next_evaluation and plan.period_until and plan.next_evaluation > plan.period_until + grace:
        yield _EVALUATION_LONG_AFTER_PERIOD.at(
            "part1.next_evaluation", due=plan.next_evaluation, ends=plan.period_until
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
